"""This module decides which of the rows below the header are lines."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from planner.files.problems import InputProblem, shown
from planner.files.source.limits import MOST_PROBLEMS
from planner.files.tables import appearance
from planner.files.tables.grid import (
    Cell,
    NumberCell,
    Row,
    column_letters,
    is_figure,
    rows_named,
    some_of,
    text,
    within_limits,
)
from planner.files.tables.header import Header
from planner.files.tables.totals import Totals, Verdict
from planner.model.import_settings import Reading

_DIGITS = re.compile(r"[-+\d.,' ]*")
_SETTINGS = {"hidden or filtered out": "hidden_rows", "struck out": "struck_rows"}
_REMARKS = {
    "corrected": "These cells of {} were corrected: {}.",
    "skipped": "These rows of {} were left out, as asked: {}.",
    "unconfirmed": "These formulas of {} give zero or nothing, and may never have been calculated: {}.",
    "total": "These rows of {} add up those above them, and were taken as totals: {}.",
    "sum": "These rows of {} add up those above them, but were read as lines. Leave out any that is a total: {}.",
    "note": "These rows of {} were taken as notes: {}.",
}


@dataclass
class Body:
    """The body holds the rows by number, each with its known columns' cells by position. Empty cells are left out.

    `unread` holds the cells of the ignored columns in the same way.
    """

    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    unread: dict[int, dict[int, Cell]] = field(default_factory=dict)
    problems: list[InputProblem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _plain(row: Row) -> str:
    return "\t".join(map(text, row.cells)).rstrip("\t").casefold()


def _misshapen(header: Header, cells: list[Cell], width: int) -> tuple[str | None, str, str] | None:
    delimiter = header.grid.delimiter
    if delimiter and any(text(cell).partition("\n")[2].count(delimiter) >= max(width // 2, 1) for cell in cells):
        return None, "opens a quote that takes in the rows below it", "close the quote, or remove it"
    if delimiter and (len(cells) <= max(header.known, default=0) or (header.row and any(cells[width:]))):
        remedy = f"give one cell for each heading, and quote any cell that holds {delimiter!r}"
        return None, f"has {len(cells)} cells under {width} headings", remedy
    first = next(at for at, typed in enumerate(header.typed) if typed)  # Left of it may stand row numbers.
    for cell, typed in zip(cells[first:width], header.typed[first:], strict=False):
        if cell and not typed:
            return shown(text(cell)), "stands under no heading", "name its column"
    return None


class _Reader:
    """This class goes down the rows, and sorts them into lines, totals, notes and faults."""

    def __init__(self, header: Header, reading: Reading) -> None:
        self.header = header
        self.reading = reading
        self.body = Body()
        self.rows = list(within_limits(header.grid.place, header.grid.rows()))
        self.unconfirmed = appearance.accept_saved_results(self.rows)
        self.totals = Totals(header, self.rows)
        self.width = max(at for at, typed in enumerate(header.typed) if typed) + 1
        self.numeric = {at for at, found in header.known.items() if found.column.kind in ("whole", "number")}
        self.titles = {_plain(row) for row in header.top if row.number < header.row}
        self.header_rows = {_plain(row) for row in header.top if header.row <= row.number <= header.last_row}
        self.remarks: dict[str, list[str]] = defaultdict(list)
        self.concealed: dict[str, list[int]] = defaultdict(list)
        self.above: dict[int, Cell] = {}
        self.last_read = 0

    def _remark(self, kind: str, row: Row) -> None:
        self.remarks[kind].append(f"row {row.number}, {shown(text(next(filter(None, row.cells), '')))}")

    def _refuse(self, row: Row, value: str | None, cause: str, remedy: str) -> None:
        self.body.problems.append(InputProblem(self.header.grid.place, f"row {row.number}", value, cause, remedy))

    def _has_figures(self, known: dict[int, Cell]) -> bool:
        return any(is_figure(known[at]) for at in self.numeric & known.keys())

    def _is_note(self, row: Row, known: dict[int, Cell]) -> bool:
        """Say whether a row is a remark, the name of a group or a footer, none of which looks like a line."""
        filled = [cell for cell in row.cells if cell]
        first = text(filled[0])
        delimiter = self.header.grid.delimiter or "\0"
        if any(text(cell).count(delimiter) >= 2 and "\n" in text(cell) for cell in filled):
            return False
        if len(filled) == 1 and self.width > 2:
            is_number = isinstance(filled[0], NumberCell) or (bool(first) and bool(_DIGITS.fullmatch(first)))
            return not is_number and first.count(delimiter) < 2
        if not self.above:
            return False
        length = self.header.position("length_mm")
        if first.endswith(":") and length >= 0 and not is_figure(row.cell(length)):
            return True
        if self._has_figures(known) or first.count(delimiter) >= 2:
            return False
        return _plain(row) in self.titles or not self.totals.resembles_a_line(known)

    def _is_other_header(self, row: Row) -> bool:
        texts = list(map(text, row.cells))
        is_labelled = any(each.endswith(":") for each in texts) and any(map(is_figure, row.cells))
        return len(self.header.headings.keys(texts)) >= 2 and not is_labelled and _plain(row) not in self.titles

    def _take_total(self, row: Row, known: dict[int, Cell], verdict: Verdict) -> None:
        if verdict is Verdict.TOTAL_BY_SUM:
            self._remark("total", row)
        elif not self.totals.agrees(known):
            self.body.warnings.append(
                f"Row {row.number} of {self.header.grid.place} gives a total of "
                f"{text(known[self.totals.quantity])} pieces, but the rows above it have {self.totals.pieces:g}."
            )
        self.totals.begin_group()

    def _continue_line(self, row: Row) -> None:
        """Add a row to the line above, with which all its known cells are merged."""
        unread = self.body.unread.get(self.last_read, {})
        for at in (at for at in self.header.ignored if row.cell(at) and at not in row.copied):
            unread[at] = f"{text(unread.get(at, ''))} {text(row.cell(at))}".strip()

    def _is_left_out(self, row: Row, known: dict[int, Cell]) -> bool:
        """Say whether a line is left out because it is hidden or struck out. Until a setting decides, it is."""
        is_struck = bool(row.struck) and appearance.is_struck_line(self.header, row, known)
        states = [state for state, holds in zip(_SETTINGS, (row.is_hidden, is_struck), strict=True) if holds]
        left_out = [state for state in states if getattr(self.reading, _SETTINGS[state]) != "read"]
        for state in left_out or states:
            self.concealed[state].append(row.number)
        return bool(left_out)

    def _take_line(self, row: Row, known: dict[int, Cell]) -> None:
        appearance.repeat_dittos(known, self.above, self.body.rows.get(self.last_read, {}))
        is_left_out = row.is_skipped or self._is_left_out(row, known)
        self.totals.add(known, not is_left_out)
        self.above = known
        if is_left_out:
            return
        if fault := _misshapen(self.header, row.cells, self.width):
            self._refuse(row, *fault)
            return
        appearance.break_doubtful_cells(self.header, row, known, self.reading.struck_rows == "read")
        self.body.rows[row.number] = known
        self.body.unread[row.number] = {at: cell for at in self.header.ignored if (cell := row.cell(at))}
        self.last_read = row.number
        doubtful = (at for at in self.unconfirmed.get(row.number, ()) if at in self.header.known)
        self.remarks["unconfirmed"] += [f"{column_letters(at)}{row.number}" for at in doubtful]

    def _take(self, row: Row) -> None:
        known = {at: cell for at in self.header.known if (cell := row.cell(at))}
        has_figures = self._has_figures(known)
        if not any(row.cells) or (not has_figures and _plain(row) in self.header_rows):
            return
        if has_figures and self.above and row.copied >= known.keys():
            self._continue_line(row)
        elif not has_figures and not row.is_skipped and self._is_other_header(row):
            cause = f"has other headings than row {self.header.row}"
            self._refuse(row, None, cause, "give every part of the table the same headings, or a sheet of its own")
        elif (verdict := self.totals.judge(row, known)) in (Verdict.TOTAL, Verdict.TOTAL_BY_SUM):
            self._take_total(row, known, verdict)
        elif self._is_note(row, known):
            self._remark("note", row)
            self.totals.begin_group()
        else:
            if verdict is Verdict.LINE_THAT_SUMS and not row.is_skipped:
                self._remark("sum", row)
            self._take_line(row, known)

    def _report_answers(self, row: Row) -> None:
        if row.is_skipped:
            self._remark("skipped", row)
        for at, cell in enumerate(row.cells if row.original is not None else ()):
            was = Row(0, row.original or []).cell(at)
            if was != cell:
                change = f"from {shown(text(was))} to {shown(text(cell))}"
                self.remarks["corrected"].append(f"{column_letters(at)}{row.number} {change}")

    def _report_concealed(self) -> None:
        place = self.header.grid.place
        for state, numbers in self.concealed.items():
            setting = _SETTINGS[state]
            if chosen := getattr(self.reading, setting):
                done = "read" if chosen == "read" else "left out"
                self.body.warnings.append(f"These rows of {place} are {state}, and were {done}: {some_of(numbers)}.")
            else:
                cause = f"{'is' if len(numbers) == 1 else 'are'} {state}"
                remedy = f"say whether such rows are ordered, with the setting {setting} as read or skip"
                self.body.problems.append(InputProblem(place, rows_named(numbers), None, cause, remedy))

    def read(self) -> Body:
        previous = 0
        for row in self.rows:
            self._report_answers(row)
            if row.number > previous + 1:
                self.totals.begin_group()
            if row.number in self.body.rows:
                self._refuse(row, None, "stands twice in the workbook", "save it again")
            elif row.number > self.header.last_row:
                self._take(row)
            previous = row.number
            if len(self.body.problems) >= MOST_PROBLEMS:
                break
        self._report_concealed()
        for kind, remark in _REMARKS.items():
            if self.remarks[kind]:
                self.body.warnings.append(remark.format(self.header.grid.place, some_of(self.remarks[kind], "; ")))
        return self.body


def read_body(header: Header, reading: Reading) -> Body:
    return _Reader(header, reading).read()
