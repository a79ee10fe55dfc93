"""This module writes a key's value as the text of a field, and reads it back.

Numbers in a list have commas between them. A list of lists has one on each line, and an empty line parts those again.
"""

import re
from datetime import date
from typing import Any

from api.web.setup.keys import Key
from planner.model.base import Refused

_DECIMAL = r"[-+]?(?:[0-9]{1,12}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})"
_FRACTION = r"(?:([0-9]{1,6})[ -])?([0-9]{1,3})/([1-9][0-9]{0,2})"
_JOINS = ("", ", ", "\n", "\n\n")


def _leaf_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10f}".rstrip("0").rstrip(".") if isinstance(value, float) else str(value)


def as_text(key: Key, value: Any, depth: int | None = None) -> str:
    depth = key.depth if depth is None else depth
    if not isinstance(value, list):
        return "" if value is None else _leaf_text(value)
    return (_JOINS[depth] if key.is_number else "\n").join(as_text(key, each, depth - 1) for each in value)


def _number(text: str) -> float:
    if fraction := re.fullmatch(_FRACTION, text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    if not re.fullmatch(_DECIMAL, text):
        raise Refused("is not a number", "write it like 1.5, with no unit or thousands separator", value=text)
    return float(text) if "." in text else int(text)


def _numbers(line: str) -> list[float]:
    parts = [each.strip() for each in re.split(r"[,;\t\n]", line) if each.strip()]
    if len(parts) == 1 and not re.fullmatch(_FRACTION, parts[0]):
        parts = parts[0].split()
    if re.search(r"\d,\d", line) and re.search(r"[\s;]", line.strip()):
        raise Refused("has a comma inside a number", "write decimals like 1.5, and a space after a comma", value=line)
    return [_number(each) for each in parts]


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _leaf(key: Key, text: str) -> object:
    """Return a single value. Text that is no date or no yes is left for the model to refuse."""
    if key.is_number:
        return _number(text)
    if key.leaf is bool:
        return {"yes": True, "no": False}.get(text, text)
    if key.leaf is date and re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        try:
            return date.fromisoformat(text)
        except ValueError:
            return text
    return text


def from_text(key: Key, text: str) -> Any:
    """Return the value that a field holds, or None if it is empty."""
    if not text:
        return None
    if not key.depth:
        return _leaf(key, text)
    if not key.is_number:
        return [_leaf(key, line) for line in _lines(text)]
    if key.depth == 1:
        return _numbers(text)
    blocks = re.split(r"\n\s*\n", text) if key.depth == 3 else [text]
    lists = [[_numbers(line) for line in _lines(block)] for block in blocks]
    return lists if key.depth == 3 else lists[0]
