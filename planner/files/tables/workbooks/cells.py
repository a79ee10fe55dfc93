"""This module holds what all formats of workbook share: number formats, struck text, formulas and merged cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache

from planner.files.source.limits import MOST_COLUMNS
from planner.files.tables.grid import Broken, Cell, Merge, NumberCell, Row

EPOCHS = date(1899, 12, 30), date(1904, 1, 1)
UNCALCULATED = Broken(
    "",
    "is a formula that was never calculated",
    "open the workbook in a spreadsheet, have it calculate everything, and save it again",
)
# These are the built-in number formats that matter here (ECMA-376, part 1, 18.8.30).
_BUILT_IN = {0: "General", 1: "0", 2: "0.00", 49: "@"}
_BUILT_IN |= dict.fromkeys((*range(14, 18), 22, *range(27, 32), *range(34, 37), *range(50, 59)), "yyyy-mm-dd")
_BUILT_IN |= dict.fromkeys((*range(18, 22), 32, 33, 45, 46, 47), "h:mm")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_WITH_UNIT = re.compile(r'(?:[#0,.]*[#0]|General)((?: |"[^"]*"|\\.)+)')

# A run of text has its own strike, or None if it takes the cell's.
Run = tuple[str, bool | None]


@dataclass(frozen=True)
class Style:
    number_format: str = "General"
    is_struck: bool = False


def built_in_format(number: int) -> str:
    return _BUILT_IN.get(number, "#")


@lru_cache(maxsize=1024)
def _kind(code: str) -> tuple[str, str]:
    """Return what a number format makes of a number, and any text that it adds after it."""
    if re.fullmatch(r";+@?", code):
        return "nothing", ""
    positive = _LITERAL.sub("", code).partition(";")[0].lower()
    if re.search("[dy]", positive) or ("mm" in positive and not re.search("[hs0#]", positive)):
        return "date", ""
    if re.search("[hs]", positive) and not re.search("#|standard", positive):
        return "time", ""
    with_unit = _WITH_UNIT.fullmatch(code.partition(";")[0])
    return "number", re.sub(r'["\\]', "", with_unit[1]).strip() if with_unit else ""


def number_cell(value: float, code: str, epoch: date) -> Cell:
    """Return a number as its format shows it.

    7 shown as 007 is the mark 007, but 1E3 is lost once a spreadsheet has made it 1.00E+03.
    """
    kind, unit = _kind(code)
    plain = f"{value:.15g}"
    if kind == "nothing":
        return Broken(plain, "is hidden by its number format", "show it, or empty the cell")
    if kind == "date" and 1 <= value < 2_900_000:
        return epoch + timedelta(int(value + 1e-8))
    if kind != "number":
        return Broken(plain, f"is shown as a {kind}, which it cannot be", "format the cell again, and check it")
    if padded := re.fullmatch(r"(0+)(?:\.(0+))?", code):
        places = len(padded[2] or "")
        return NumberCell(value, f"{value:0{len(code)}.{places}f}" if round(value, places) == value else None)
    return NumberCell(value, plain if code.lower() in ("general", "@") and abs(value) < 1e15 else None, unit)


def standing_text(runs: Sequence[Run], is_struck: bool) -> tuple[str, bool]:
    """Return the text that is not struck out. If none is left, return all the text and say that it is struck."""
    standing = "".join(part for part, own in runs if not (is_struck if own is None else own)).strip()
    if standing:
        return standing, False
    whole = "".join(part for part, _ in runs).strip()
    return whole, bool(whole)


def runs_at(whole: str, starts: Sequence[tuple[int, bool]]) -> list[Run]:
    """Divide a text at the places where its font changes."""
    places = [0, *(start for start, _ in starts), len(whole)]
    strikes = [None, *(is_struck for _, is_struck in starts)]
    return [(whole[start:end], own) for start, end, own in zip(places, places[1:], strikes, strict=False)]


def formula_result(row: Row, result: Cell, was_calculated: bool) -> Cell:
    """Return a formula's result. A program that cannot calculate saves a zero or an empty text in its place."""
    is_blank = result == "" or (isinstance(result, NumberCell) and result.value == 0)
    if is_blank and not was_calculated:
        return replace(UNCALCULATED, saved=result)
    row.has_result |= not is_blank and not isinstance(result, Broken)
    return result


def columns_between(first: int, last: int) -> frozenset[int]:
    return frozenset(range(max(first, 0), min(last, MOST_COLUMNS) + 1))


def with_merges(rows: Iterable[Row], merges: Iterable[Merge]) -> Iterator[Row]:
    """Give each row the merges that begin in it, for a format that lists them apart from its rows."""
    waiting = sorted(merges, reverse=True)
    for row in rows:
        begun = []
        while waiting and waiting[-1].first_row <= row.number:
            begun.append(waiting.pop())
        row.merges = tuple(begun)
        yield row


def as_merged(rows: Iterable[Row]) -> Iterator[Row]:
    """Yield the rows that show anything. A merged cell hides what lies under it, and holds for each of its rows."""
    active: dict[int, tuple[Merge, Cell, bool]] = {}
    for row in rows:
        for merge in (each for each in row.merges if 0 <= each.first < MOST_COLUMNS):
            cell = row.cell(merge.first) if merge.first_row == row.number else ""
            active[merge.first] = merge, cell, merge.first in row.struck
        active = {at: each for at, each in active.items() if each[0].last_row >= row.number}
        for merge, _, _ in active.values():
            first = merge.first + 1 if merge.first_row == row.number else merge.first
            row.cells[first : merge.last + 1] = [""] * len(row.cells[first : merge.last + 1])
        if not any(row.cells):
            continue
        for merge, cell, is_struck in active.values():
            if cell and merge.first_row < row.number:
                row.put(merge.first, cell, is_struck)
                row.copied |= {merge.first}
        row.merges = tuple(merge for merge, cell, _ in active.values() if cell)
        yield row
