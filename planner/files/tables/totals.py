"""This module tells rows of totals from lines, by their figures and in any language."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from math import isclose
from typing import NamedTuple

from planner.files.tables import numbers
from planner.files.tables.grid import Cell, Row, is_figure, text
from planner.files.tables.header import Header
from planner.files.tables.vocabulary import TOTAL, unaccented

# A CAD schedule ends a group with its name and the number of its rows, as in "Level 1: 12".
_COUNTED = re.compile(r".*: +([0-9]{1,6})")
_MOST_GROUPS = 200


class Verdict(Enum):
    LINE = auto()
    LINE_THAT_SUMS = auto()
    TOTAL_BY_SUM = auto()
    TOTAL = auto()


class _Sums(NamedTuple):
    """These are the sums over some lines. `run` is that of each length times its quantity."""

    rows: int = 0
    quantity: float = 0
    length: float = 0
    run: float = 0

    def plus(self, quantity: float, length: float) -> "_Sums":
        return _Sums(self.rows + 1, self.quantity + quantity, self.length + length, self.run + quantity * length)

    def since(self, start: "_Sums") -> "_Sums":
        return _Sums(self.rows - start.rows, *(now - then for now, then in zip(self[1:], start[1:], strict=True)))

    def has_length(self, length: float) -> bool:
        """Say whether a figure is the total length, in the lines' unit or in metres, but for rounding."""
        totals = (total / scale for total in (self.length, self.run) for scale in (1, 1000))
        return any(isclose(length, total, rel_tol=0.002) for total in totals)


def _form(mark: str) -> tuple[bool, bool, bool]:
    """Return whether a mark has a digit, a whole word and a colon. A total's label seldom has the form of the marks."""
    return bool(re.search(r"\d", mark)), bool(re.search(r"[^\W\d_]{4}|[^\W\x00-\u024f]", mark)), ": " in mark


def _stem(mark: str) -> str:
    return re.split(r"[\d\s:]", mark.casefold(), maxsplit=1)[0]


class Totals:
    """This class follows the lines of a table, and judges each next row by them."""

    def __init__(self, header: Header, rows: Sequence[Row]) -> None:
        columns = {at: each.column for at, each in header.known.items()}
        self._sums_up = "quantity" in header.headings.columns
        self.quantity = header.position("quantity")
        self._length = header.position("length_mm")
        self._naming = {at for at, column in columns.items() if column.kind in ("name", "date")}
        self._mark = header.position("mark") if "mark" in header.headings.columns else min(self._naming, default=-1)
        self._required = {at for at, column in columns.items() if column.required} | {self.quantity}
        self._designing = {at for at in self._required & columns.keys() if columns[at].kind in ("date", "number")}
        self._decimal_mark = numbers.decimal_mark(row.cell(self._length) for row in rows)
        # A total may or may not count the lines that are hidden or struck out, so both sums are kept.
        self._now = (_Sums(), _Sums())
        self._starts = [self._now]
        self._forms: set[tuple[bool, bool, bool]] = set()
        self._stems: set[str] = set()
        self._labels: set[str] = set()
        self._last: dict[int, Cell] = {}

    @property
    def pieces(self) -> float:
        return self._now[1].quantity

    def _figures(self, known: dict[int, Cell]) -> tuple[float | None, float | None]:
        quantity = numbers.approximate(known.get(self.quantity, ""), None)
        return quantity, numbers.approximate(known.get(self._length, ""), self._decimal_mark)

    def add(self, known: dict[int, Cell], is_read: bool) -> None:
        quantity, length = self._figures(known)
        figures = (quantity or 0 if self.quantity >= 0 else 1), length or 0
        every, read = self._now
        self._now = every.plus(*figures), read.plus(*figures) if is_read else read
        mark = text(known.get(self._mark, ""))
        self._forms.add(_form(mark))
        self._stems.add(_stem(mark))
        self._last = known

    def begin_group(self) -> None:
        if self._starts[-1] != self._now:
            self._starts.append(self._now)
            del self._starts[1:-_MOST_GROUPS]

    def _groups(self) -> Iterator[_Sums]:
        """Yield the sums of the lines since each place where a group may have begun."""
        for start in reversed(self._starts):
            yield from (now.since(then) for now, then in zip(self._now, start, strict=True))

    def agrees(self, known: dict[int, Cell]) -> bool:
        quantity, _ = self._figures(known)
        return quantity is None or any(group.quantity == quantity for group in self._groups())

    def resembles_a_line(self, known: dict[int, Cell]) -> bool:
        """Say whether a row has a mark like those above, or a name or a date of the line above."""
        mark = text(known.get(self._mark, ""))
        is_like = bool(mark) and _form(mark) in self._forms and (_stem(mark) in self._stems or _form(mark)[0])
        return is_like or any(known[at] == self._last.get(at) for at in self._naming & known.keys())

    def _is_labelled(self, row: Row, known: dict[int, Cell]) -> bool:
        """Say whether a row is called a total. A line for a project that is named "Total" has its other names too."""
        names = ((at, cell) for at, cell in enumerate(row.cells) if isinstance(cell, str) and not is_figure(cell))
        labels = {at for at, cell in names if TOTAL.search(unaccented(cell[:200]))}
        if not labels or not (labels & known.keys() or self._required - {self.quantity} - known.keys()):
            return False
        named = (self._naming & known.keys()) - labels
        is_line = self._mark in named and self._length in known and not self.agrees(known)
        return len(named) <= (len(self._naming) > 2) and not is_line

    def _rows_summed(self, known: dict[int, Cell], counted: int | None) -> int:
        """Return how many lines above a row add up to all of its figures, or 0 if none do."""
        quantity, length = self._figures(known)
        if quantity is None and length is None and counted is None:
            return 0
        matching = (
            group.rows
            for group in self._groups()
            if quantity in (None, group.quantity) and counted in (None, group.rows, group.quantity)
            if length is None or group.has_length(length)
        )
        return max(matching, default=0)

    def _by_figures(self, row: Row, known: dict[int, Cell]) -> Verdict:
        """Judge a row that is not called a total. A sum may be chance, so the row must also differ from a line."""
        mark = text(known.get(self._mark, ""))
        given = {at for at in known if at not in (self._length, self.quantity) or is_figure(known[at])}
        lacking = (self._required & self._last.keys()) - given
        is_whole = bool(self._designing & given) and not lacking - {self._mark}
        is_odd = _form(mark) not in self._forms if mark else bool(lacking)
        if not is_odd and (is_whole or not mark):
            return Verdict.LINE
        counts = (_COUNTED.fullmatch(cell) for cell in row.cells if isinstance(cell, str))
        counted = next((int(found[1]) for found in counts if found and is_odd), None)
        summed = self._rows_summed(known, counted)
        if not summed:
            return Verdict.LINE
        if not is_odd:
            stands_alone = self._naming & given == {self._mark} and len(lacking) > 1 and _stem(mark) not in self._stems
            if summed > 1 and stands_alone:
                return Verdict.TOTAL_BY_SUM
            return Verdict.LINE_THAT_SUMS if summed > 1 and self.quantity in given else Verdict.LINE
        if is_whole:
            return Verdict.LINE_THAT_SUMS if summed > 1 else Verdict.LINE
        if lacking or summed > 1 or counted or _stem(mark) in self._labels:
            self._labels.add(_stem(mark))
            is_bare = summed > 1 and all(is_figure(cell) for cell in row.cells if cell)
            return Verdict.TOTAL if is_bare else Verdict.TOTAL_BY_SUM
        return Verdict.LINE_THAT_SUMS

    def judge(self, row: Row, known: dict[int, Cell]) -> Verdict:
        if self._is_labelled(row, known):
            return Verdict.TOTAL
        return self._by_figures(row, known) if self._sums_up and self._last else Verdict.LINE
