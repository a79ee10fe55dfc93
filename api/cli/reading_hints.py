"""This module says how a refused table was understood, and which flags would settle it."""

import re
import shlex
from collections.abc import Iterator

from planner.files.problems import InputProblem
from planner.files.readers.orders import TableError
from planner.files.tables.header import Header
from planner.reports.terminal.text import page

# A remedy names its setting, and this is the flag for it.
_FLAGS = {
    "date_order": "--date-order day_first|month_first",
    "decimal_mark": "--decimal-mark point|comma",
    "header_row": "--header-row NUMBER",
    "hidden_rows": "--hidden-rows read|skip",
    "struck_rows": "--struck-rows read|skip",
    "hidden_columns": "--hidden-columns read|skip",
    "week_year": "--week-year YEAR",
    "week_day": "--week-day DAY",
}


def _headings(header: Header) -> str:
    meanings = {at: found.column.key for at, found in header.known.items()}
    found = [f"  {typed!r}: {meanings.get(at, 'not read')}" for at, typed in enumerate(header.typed) if typed]
    return "\n".join((f"Headings found in row {header.row} of {header.grid.place}:", *found)) if found else ""


def _flags(problem: InputProblem) -> Iterator[str]:
    yield from (flag for setting, flag in _FLAGS.items() if setting in problem.remedy)
    value = (problem.value or "")[1:-1]
    if (column := re.search(r", column (\w+)$", problem.place)) and problem.value is None:
        yield f"--column HEADING={column[1]}, or --set {column[1]}=VALUE"
    elif column or problem.place.endswith(", heading"):
        yield f"--column {shlex.quote(f'{value}=COLUMN')}, or --column {shlex.quote(f'{value}=')} to ignore it"
    elif problem.place.endswith(", section") and "is not defined" in problem.cause:
        yield f"--section-name {shlex.quote(f'{value}=SECTION')}"
    elif "too few are known" in problem.cause:
        yield "--column HEADING=COLUMN"


def reading_hints(error: TableError) -> str:
    if not error.headers:
        return ""
    flags = [f"  {flag}" for flag in dict.fromkeys(flag for each in error.problems for flag in _flags(each))]
    return page(*map(_headings, error.headers), "\n".join(("These flags may settle it:", *flags))) if flags else ""
