"""This module reads numbers with their separators and units."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from math import floor, isfinite

from planner.files.tables.columns import Column
from planner.files.tables.grid import Cell, NumberCell, text
from planner.files.tables.headings import unit_named
from planner.files.tables.vocabulary import PIECES, unaccented
from planner.model.base import Refused
from planner.model.units import FOOT_MM, IMPERIAL, INCH_MM, UNIT_KEYS, factors_to

# A smaller size was probably typed in metres. It is refused later, with its decimals.
_LEAST_ROUNDED_MM = 100
_PLAIN = re.compile(r"[0-9]{1,15}(\.([0-9]{1,2}|[0-9]{4,15}))?")
_WITH_UNIT = re.compile(r"([+-]?[0-9.,][0-9.,' ]*?(?:[eE][+-]?[0-9]{1,3})?) ?([A-Za-z].*)?")
_INCHES = r"(?:(?P<inches>\d+(?:\.\d+)?)(?:[ -]|(?![\d/])))?(?:(?P<over>\d+)/(?P<under>[1-9]\d*))?"
_FEET = re.compile(rf"(?P<feet>\d+(?:\.\d+)?) ?(?:'|ft\.?|feet)(?: ?-? ?{_INCHES} ?(?:\"|in\.?|inches)?)?")
_INCHES_ALONE = re.compile(rf"(?=\d)(?P<feet>){_INCHES} ?(?:\"|in\.?|inches)")
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "″": '"', "⁄": "/"})  # noqa: RUF001
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}([{other} '])[0-9]{{3}}(?:\1[0-9]{{3}})*)"
        rf"(?:[{mark}][0-9]*)?(?:[eE][+-]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}


def _tidied(written: str) -> str:
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", written[:80].translate(_SIGNS))
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_SIGNS).replace("''", '"').split())


def _readings(digits: str) -> dict[str, float]:
    """Return the value under each decimal mark that allows the digits."""
    return {
        mark: float(re.sub(rf"[^0-9eE+\-{mark}]", "", digits).replace(",", "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(digits) and re.match(r"[^eE]*[0-9]", digits)
    }


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """Return the decimal mark that the cells show, if they agree."""
    marked = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    found = (_readings(parts[1]) for cell in marked if (parts := _WITH_UNIT.fullmatch(_tidied(cell))))
    marks = {mark for readings in found if len(readings) == 1 for mark in readings}
    return marks.pop() if len(marks) == 1 else None


def _feet_and_inches(written: str) -> float | None:
    """Return a length in feet and inches as mm.

    With no inch mark, 6'150 may be a Swiss 6150, and 150 inches are no part of a foot.
    """
    if not (parts := _FEET.fullmatch(written) or _INCHES_ALONE.fullmatch(written)):
        return None
    inches = float(parts["inches"] or 0) + (int(parts["over"]) / int(parts["under"]) if parts["over"] else 0)
    if re.fullmatch(r"\d+'\d{3}(\.\d+)?", written):
        return None
    if (parts["feet"] and inches >= 12) or (parts["over"] and int(parts["over"]) >= int(parts["under"])):
        raise Refused("is not a length in feet and inches", "write it like 24'-6 1/2\"")
    return float(parts["feet"] or 0) * FOOT_MM + inches * INCH_MM


def approximate(cell: Cell, mark: str | None) -> float | None:
    """Return a cell's number without regard to its unit, or None. It serves as evidence, and never as a value."""
    if isinstance(cell, NumberCell):
        return cell.value if isfinite(cell.value) else None
    if not isinstance(cell, str) or not cell or len(cell) > 80:
        return None
    if _PLAIN.fullmatch(cell):
        return float(cell)
    written = _tidied(cell)
    with suppress(Refused):
        if (millimetres := _feet_and_inches(written.lower())) is not None:
            return millimetres
    readings = _readings(parts[1]) if (parts := _WITH_UNIT.fullmatch(written)) else {}
    value = readings.get(mark or "", max(readings.values(), default=None))
    return value if value is not None and isfinite(value) else None


def has_unit(cell: Cell) -> bool:
    if isinstance(cell, NumberCell):
        return bool(cell.unit) and unit_named(cell.unit) in UNIT_KEYS
    return isinstance(cell, str) and bool(re.search(r"[A-DF-Za-df-z'\"]", _tidied(cell)))


def _settled(digits: str, mark: str | None, column: Column, factor: float) -> float:
    """1,500 is settled by the file's decimal mark, or else because only one reading is a possible value."""
    readings = _readings(digits)
    if not readings:
        raise Refused("is not a number", "write it like 1.5")
    if len(set(readings.values())) == 1:
        return readings.popitem()[1]
    small, large = sorted(readings.values(), key=abs)
    is_count = column.kind == "whole" and not column.unit
    if mark and not (is_count and readings[mark] == small):
        return readings[mark]
    possible = [each for each in (small, large) if column.least <= each * factor <= column.greatest]
    if len(possible) != 1 or (is_count and mark):
        raise Refused(
            f"could be {small:g} or {large:g}",
            "write it with no thousands separator, or give the setting decimal_mark as point or comma",
        )
    return possible[0]


def _value(cell: Cell, column: Column, unit: str | None, mark: str | None) -> tuple[float, str | None]:
    """Return the value in the column's own unit, and the unit that it was written in.

    A cell's unit wins over its heading's.
    """
    factors = factors_to(column.unit) if column.unit else {}
    if isinstance(cell, NumberCell):
        unit = unit_named(cell.unit) if cell.unit and unit_named(cell.unit) in factors else unit
        return cell.value * factors.get(unit or "", 1), unit
    written = _tidied(text(cell))
    if "mm" in factors and (millimetres := _feet_and_inches(written.lower())) is not None:
        return millimetres * factors["mm"], "in"
    if re.fullmatch(r"[+-]?(nan|inf|infinity|∞)", written.lower()):
        raise Refused("is not a finite number", "write a number")
    if not isinstance(cell, str) or len(cell) > 80 or not (parts := _WITH_UNIT.fullmatch(written)):
        raise Refused("is not a number", "write it like 1.5")
    if parts[2] and not (column.key == "quantity" and re.fullmatch(PIECES, unaccented(parts[2]).rstrip("."))):
        unit = unit_named(parts[2])
        if unit not in factors:
            remedy = f"use {', '.join(factors)}" if factors else "write the number alone"
            raise Refused("has a unit that does not fit", remedy.replace("_", "/"))
    factor = factors.get(unit or "", 1)
    return _settled(parts[1], mark, column, factor) * factor, unit


def number(cell: Cell, column: Column, unit: str | None, mark: str | None) -> str:
    """Return digits with a decimal point, in the column's own unit. Sizes go to the nearest whole mm."""
    is_size = column.kind == "whole" and column.unit == "mm"
    is_plain = unit == column.unit and isinstance(cell, str) and _PLAIN.fullmatch(cell)
    if is_plain and (not is_size or re.fullmatch(r"\d+(\.[05]0*)?", text(cell))):
        return text(cell)  # A typed half has no nearest mm, so it is refused later.
    value, unit = _value(cell, column, unit, mark)
    if not isfinite(value):
        raise Refused("is not a finite number", "write a number")
    if abs(value) >= 1e12:
        raise Refused("is too large", "check the number")
    if column.kind == "whole" and unit in IMPERIAL:
        value = round(value)
    elif is_size and value >= _LEAST_ROUNDED_MM:
        value = floor(value + 0.5)
    return f"{value:.12g}"
