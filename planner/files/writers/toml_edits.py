"""This module changes a TOML text to hold other data, and leaves every line that need not change as it was typed."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any, Literal

import tomlkit

from planner.files.problems import Location
from planner.files.rules.draft import Table
from planner.model.base import Refused

LINE_WIDTH = 100


@dataclass(frozen=True)
class _Statement:
    """A statement is a heading, a key with its value, or a line with neither.

    `path` leads to what it defines, and `table` to the heading that it stands under. `rest` follows its value.
    """

    kind: Literal["heading", "pair", "other"]
    rest: str
    path: Location = ()
    table: Location = ()
    key: str = ""
    value: str = ""

    def __str__(self) -> str:
        return self.key + self.value + self.rest

    def is_within(self, path: Location) -> bool:
        return self.kind != "other" and self.path[: len(path)] == path


def _parses(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _chunks(text: str) -> Iterator[str]:
    """Yield the text's statements, each of which is the fewest whole lines that are TOML by themselves."""
    chunk = ""
    for line in re.findall(r"[^\n]*\n", text):
        may_end = not chunk or any(mark in line for mark in "]}\"'")
        chunk += line
        if may_end and _parses(chunk):
            yield chunk
            chunk = ""


def _keys(dotted: str) -> tuple[str, ...]:
    found = []
    level = tomllib.loads(f"{dotted} = 0")
    while isinstance(level, dict):
        ((key, level),) = level.items()
        found.append(key)
    return tuple(found)


def _statements(text: str) -> list[_Statement]:
    found = []
    table: Location = ()
    entries = Counter[Location]()
    for chunk in _chunks(text):
        if not chunk.strip() or chunk.lstrip().startswith("#"):
            found.append(_Statement("other", chunk))
            continue
        last_line = chunk.rfind("\n", 0, -1) + 1
        hashes = (at for at in range(last_line, len(chunk)) if chunk[at] == "#" and _parses(chunk[:at]))
        code = chunk[: next(hashes, len(chunk))].rstrip()
        rest = chunk[len(code) :]
        if code.lstrip().startswith("["):
            *parents, own = _keys(code.strip().strip("[]"))
            table = ()
            for key in parents:
                table += (key, entries[*table, key] - 1) if entries[*table, key] else (key,)
            table += (own,)
            if code.lstrip().startswith("[["):
                entries[table] += 1
                table += (entries[table] - 1,)
            found.append(_Statement("heading", rest, table, table, code))
        else:
            equals = next(each for each in re.finditer(r"=[ \t]*", code) if _parses(f"{code[: each.end()]}0"))
            path = table + _keys(code[: equals.start()])
            found.append(_Statement("pair", rest, path, table, code[: equals.end()], code[equals.end() :]))
    return found


def _dotted(path: Location) -> str:
    return ".".join(tomlkit.key(part).as_string() for part in path if isinstance(part, str))


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_dotted((key,))} = {_inline(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return tomlkit.item(value).as_string()


def _value_text(value: object) -> str:
    text = _inline(value)
    if len(text) > LINE_WIDTH and isinstance(value, list) and isinstance(value[0], dict | list):
        return "[\n" + "".join(f"  {_inline(each)},\n" for each in value) + "]"
    return text


def _block(path: Location, value: Any) -> str:
    """Return a table, or a list of tables, under headings."""
    if isinstance(value, list):
        return "".join(_block((*path, at), each) for at, each in enumerate(value))
    if value and len(path) < 3 and all(isinstance(each, dict) for each in value.values()):
        return "".join(_block((*path, key), each) for key, each in value.items())
    heading = f"[[{_dotted(path)}]]" if isinstance(path[-1], int) else f"[{_dotted(path)}]"
    return f"\n{heading}\n" + "".join(f"{_dotted((key,))} = {_value_text(each)}\n" for key, each in value.items())


def _aligned(old: list[Any], new: list[Any]) -> list[tuple[int, Any, Any]]:
    """Return the steps from one list to another, last first. Each is an index, and its entry before and after."""
    steps = []
    before, after = ([repr(each) for each in entries] for entries in (old, new))
    for tag, start, end, first, last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        for offset in range(0 if tag == "equal" else max(end - start, last - first)):
            was = old[start + offset] if start + offset < end else None
            steps.append((min(start + offset, end), was, new[first + offset] if first + offset < last else None))
    return steps[::-1]


def _changed_value(text: str, old: Any, new: Any) -> str:
    """Return a value's new text. Only a list that has comments among its entries is changed entry by entry."""
    if "#" not in text or not (isinstance(old, list) and isinstance(new, list)):
        return _value_text(new)
    array: Any = tomlkit.value(text)
    for at, was, entry in _aligned(old, new):
        if entry is None:
            del array[at]
        elif was is None:
            array.insert(at, tomlkit.value(_inline(entry)))
        else:
            array[at] = tomlkit.value(_changed_value(array[at].as_string(), was, entry))
    return str(array.as_string())


def _successors(old: Table, new: Table) -> dict[str, str]:
    """Return the new name of each key that is renamed: one table for another, or a figure in another unit."""
    gone = [key for key in old if key not in new]
    added = [key for key in new if key not in old]
    if len(gone) == len(added) == 1 and isinstance(old[gone[0]], dict) and isinstance(new[added[0]], dict):
        return {gone[0]: added[0]}
    found: dict[str, str] = {}
    for key in (each for each in gone if not isinstance(old[each], dict)):
        alike = (each for each in added if key.rsplit("_", 1)[0] in (each, each.rsplit("_", 1)[0]))
        if name := next((each for each in alike if each not in found.values()), None):
            found[key] = name
    return found


class _Editor:
    def __init__(self, text: str) -> None:
        self.statements = _statements(text)

    def __str__(self) -> str:
        return "".join(map(str, self.statements))

    def _replace(self, texts: dict[int, str]) -> None:
        self.statements = _statements("".join(texts.get(at, str(each)) for at, each in enumerate(self.statements)))

    def _within(self, path: Location) -> list[int]:
        return [at for at, each in enumerate(self.statements) if each.is_within(path)]

    def _with_comments(self, at: int) -> int:
        """Return the index of the first of the comments that stand directly above a statement."""
        while at and self.statements[at - 1].kind == "other" and self.statements[at - 1].rest.strip():
            at -= 1
        return at

    def _insert_after(self, at: int, text: str) -> None:
        self._replace({at: f"{self.statements[at]}{text}"})

    def _remove(self, path: Location) -> None:
        """Remove what is at a path. A table takes its own comments with it, and the blank line above it."""
        removed = set(self._within(path))
        for at in sorted(removed):
            statement = self.statements[at]
            if statement.table[: len(path)] == path and (first := self._with_comments(at)):
                is_spaced = statement.kind == "heading" and self.statements[first - 1].kind == "other"
                removed.update(range(first - is_spaced, at))
        self._replace(dict.fromkeys(removed, ""))

    def _rename(self, path: Location, name: str) -> None:
        texts = {}
        for at in self._within(path):
            each = self.statements[at]
            renamed = (*path[:-1], name, *each.path[len(path) :])
            if each.kind == "heading":
                depth = 2 if isinstance(renamed[-1], int) else 1
                texts[at] = f"{'[' * depth}{_dotted(renamed)}{']' * depth}{each.rest}"
            elif len(each.table) < len(path):
                texts[at] = f"{_dotted(renamed[len(each.table) :])} = {each.value}{each.rest}"
        self._replace(texts)

    def _add(self, path: Location, value: Any) -> None:
        parent = path[:-1]
        within = self._within(parent)
        own = [at for at in within if len(self.statements[at].table) <= len(parent)]
        is_tables = isinstance(value, list) and value and isinstance(value[0], dict)
        if isinstance(path[-1], int) and (following := self._within(path)):
            at = self._with_comments(following[0])
            self._replace({at: f"{_block(path, value).lstrip()}\n{self.statements[at]}"})
        elif (isinstance(value, dict) or is_tables) and not (parent and own):
            self._insert_after(within[-1], _block(path, value))
        elif own:
            key = _dotted(path[len(self.statements[own[-1]].table) :])
            self._insert_after(own[-1], f"{key} = {_value_text(value)}\n")
        else:
            self._insert_after(within[-1], _block(parent, {path[-1]: value}))

    def update(self, path: Location, old: Any, new: Any) -> None:
        """Change what is at a path. None stands for a key or an entry that is not there."""
        if old == new:
            return
        pairs = (at for at, each in enumerate(self.statements) if each.kind == "pair" and each.path == path)
        if old is None:
            self._add(path, new)
        elif new is None:
            self._remove(path)
        elif (at := next(pairs, None)) is not None:
            pair = self.statements[at]
            self._replace({at: pair.key + _changed_value(pair.value, old, new) + pair.rest})
        elif isinstance(old, dict) and isinstance(new, dict):
            successors = _successors(old, new)
            for key, name in successors.items():
                self._rename((*path, key), name)
            old = {successors.get(key, key): value for key, value in old.items()}
            for key in new | old:
                self.update((*path, key), old.get(key), new.get(key))
        elif isinstance(old, list) and isinstance(new, list) and new:
            for at, was, entry in _aligned(old, new):
                self.update((*path, at), was, entry)
        else:
            self._remove(path)
            self._add(path, new)


def rewritten(text: str, wanted: Table) -> str:
    """Return the text, changed as little as it must be to hold the wanted data.

    Raises:
        Refused: The text is laid out in a way that cannot be changed line by line.
    """
    stated = tomllib.loads(text)
    if stated == wanted:
        return text
    editor = _Editor(text.removesuffix("\n") + "\n")
    editor.update((), stated, wanted)
    result = str(editor)
    if not _parses(result) or tomllib.loads(result) != wanted:
        raise Refused("cannot take this change as it is laid out", "download it, change it and upload it", "The file")
    return result
