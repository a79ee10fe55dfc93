"""This module builds the form of any model from a table of the plant file, and reads it back into such a table.

A field that was not changed leaves its key exactly as the file has it, in the file's own unit.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from api.web.setup.keys import Key, keys_of
from api.web.setup.labels import NOUNS
from api.web.setup.values import as_text, from_text
from planner.files.problems import Location
from planner.files.rules.draft import Table
from planner.model.base import Frozen, Refused

MOST_ROWS = 200


@dataclass
class Node:
    """A node is a field, a group of nodes, or a list of groups. `location` is its place in the plant file.

    `kind` is "group", "rows", "select", "ticks", "area", "list", or the type of an input.
    """

    kind: str
    name: str
    location: Location
    label: str
    key: Key | None = None
    text: str = ""
    unit: str = ""
    hint: str = ""
    choices: Sequence[tuple[str, str]] = ()
    children: list["Node"] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    is_new: bool = False
    is_changed: bool = False
    is_unreadable: bool = False

    @property
    def is_touched(self) -> bool:
        """Return whether anything in the node was changed or is at fault."""
        return any(each.is_changed or each.errors for each in self.walk())

    @property
    def faults(self) -> list[str]:
        """Return every fault in the node as a sentence that can stand apart from its field."""
        return [
            text if each.children or text.startswith(each.label) else f"{each.label}: {text}"
            for each in self.walk()
            for text in each.errors
        ]

    @property
    def is_used(self) -> bool:
        return any(each.text or each.errors for each in self.walk())

    @property
    def noun(self) -> str:
        """Return what one entry of a list of groups is called."""
        return NOUNS.get(self.key.name, "entry") if self.key else ""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(frozen=True)
class FormBuilder:
    """This class builds forms in a plant's units.

    Attributes:
        offered: These are the choices of each key that names something of the plant's, such as a mix.
        sent: These are the values of each field that was posted. A field that is not among them is unchanged.
    """

    units: str
    currency: str
    offered: Mapping[str, Sequence[str]]
    sent: Mapping[str, Sequence[str]]

    def group(
        self, model: type[Frozen], raw: Table, location: Location, name: str = "", keys: Sequence[str] = ()
    ) -> tuple[Node, Table]:
        """Return the form of a table, or of some of its keys, and the table as the form now has it."""
        node = Node("group", name, location, "")
        edited = dict(raw)
        for key in (keys_of(model)[each] for each in keys or keys_of(model)):
            build = self._field if not key.table else self._rows if key.depth else self._subgroup
            node.children.append(build(key, edited, (*location, key.name), f"{name}." if name else ""))
        return node, edited

    def _subgroup(self, key: Key, table: Table, location: Location, prefix: str) -> Node:
        stated = table.get(key.name, {})
        node, edited = self.group(key.leaf, stated, location, prefix + key.name)
        node.key = key
        node.label = key.label
        if edited != stated:
            _put(table, key.name, edited or None)
        return node

    def _row_ids(self, name: str, stated: int, needs_one: bool) -> list[str]:
        """Return the rows to show. A row of the file is known by its index, and a new one by a higher number."""
        ids = [str(at) for at in range(stated or needs_one)]
        if name in self.sent:
            ids = list(dict.fromkeys(each for each in self.sent[name] if re.fullmatch(r"0|[1-9][0-9]{0,5}", each)))
        if name in self.sent.get("add", ()):
            ids.append(str(max([stated - 1, *map(int, ids)]) + 1))
        return [each for each in ids[:MOST_ROWS] if f"{name}.{each}" not in self.sent.get("drop", ())]

    def _rows(self, key: Key, table: Table, location: Location, prefix: str) -> Node:
        node = Node("rows", prefix + key.name, location, key.label, key)
        stated = table.get(key.name, [])
        kept: list[Table] = []
        for row_id in self._row_ids(node.name, len(stated), key.required):
            raw = stated[int(row_id)] if int(row_id) < len(stated) else {}
            row, edited = self.group(key.leaf, raw, (*location, len(kept)), f"{node.name}.{row_id}")
            row.text = row_id
            row.label = f"{node.noun.capitalize()} {len(node.children) + 1}"
            node.children.append(row)
            if edited or any(each.errors for each in row.walk()):
                kept.append(edited)
            else:
                for blank in row.walk():
                    blank.location = ()
        if node.children and node.name in self.sent.get("add", ()):
            node.children[-1].children[0].is_new = True
        node.is_changed = kept != stated
        if node.is_changed:
            _put(table, key.name, kept or None)
        return node

    def _field(self, key: Key, table: Table, location: Location, prefix: str) -> Node:
        spelling, unit = key.spelling(self.units, table)
        stated = next((each for each in key.spellings if each in table), key.name)
        shown = as_text(key, key.converted(table.get(stated), stated, spelling))
        node = Node("text", prefix + spelling, location, key.label, key, shown, unit.replace("¤", self.currency))
        node.hint = as_text(key, key.converted(key.default, key.name, spelling))
        self._choose_control(node, key)
        if node.name not in self.sent:
            return node
        sent = self.sent[node.name]
        text = "\n".join(filter(None, sent)) if node.kind == "ticks" else sent[-1].replace("\r\n", "\n")
        is_same = set(text.split("\n")) == set(shown.split("\n")) if node.kind == "ticks" else text == shown
        node.text = text
        node.is_changed = not is_same
        if node.is_changed:
            try:
                value = from_text(key, text if node.choices else text.strip())
            except Refused as refused:
                node.is_unreadable = True
                node.errors.append(f"“{refused.value}” {refused.cause}. {refused.remedy.capitalize()}.")
            else:
                if stated != spelling:
                    table.pop(stated, None)
                _put(table, spelling, value)
        return node

    def _choose_control(self, node: Node, key: Key) -> None:
        options = ("no", "yes") if key.leaf is bool else key.options or self.offered.get(key.name)
        if options is not None and not key.is_number:
            node.kind = "ticks" if key.depth else "select"
            stated = filter(None, node.text.split("\n"))
            words = str.capitalize if key.leaf is bool else key.option_words
            node.choices = [(each, words(each)) for each in dict.fromkeys([*options, *stated])]
            node.hint = node.hint and words(node.hint)
        elif key.depth:
            node.kind = "list" if key.is_number and key.depth == 1 else "area"
        elif key.leaf is date:
            node.kind = "date"


def _put(table: Table, name: str, value: object) -> None:
    if value is None:
        table.pop(name, None)
    else:
        table[name] = value
