"""This module holds a sheet of cells, before anything is known of their meaning."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from planner.files.problems import refusal
from planner.files.source.limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS

MOST_NAMED = 12
_FIGURE = re.compile(r"[-+−]?[.,]?\d")


@dataclass(frozen=True, slots=True)
class NumberCell:
    """This is a number in a workbook.

    `shown` is what people see, or None where a name could not be told from it. `unit` is text that its format adds.
    """

    value: float
    shown: str | None
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Broken:
    """A broken cell has no value that can be trusted. `saved` is a formula's result that may be a mere placeholder."""

    text: str
    cause: str = "is an error, not a value"
    remedy: str = "mend the formula, and save the workbook again"
    saved: "Cell | None" = None


Cell = str | NumberCell | date | Broken


class Merge(NamedTuple):
    """A merge joins a block of cells. Rows count from 1, and columns from 0."""

    first_row: int
    last_row: int
    first: int
    last: int


@dataclass(slots=True)
class Row:
    """A row holds its cells by position, and all else that decides what a person sees of them.

    Attributes:
        struck: The cells at these positions are struck out.
        copied: The cells at these positions belong to a merged cell that begins in a row above.
        has_result: A formula in the row has a result that is no placeholder.
        original: These are the cells as the file has them, if the user has corrected any.
        is_skipped: The user has asked to leave the row out.
    """

    number: int
    cells: list[Cell] = field(default_factory=list)
    is_hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()
    struck: frozenset[int] = frozenset()
    copied: frozenset[int] = frozenset()
    merges: tuple[Merge, ...] = ()
    has_result: bool = False
    original: list[Cell] | None = None
    is_skipped: bool = False

    def cell(self, at: int) -> Cell:
        return self.cells[at] if 0 <= at < len(self.cells) else ""

    def put(self, at: int, cell: Cell, is_struck: bool = False) -> None:
        """Set a cell. All those beyond the limit share one position, where they are refused."""
        at = min(at, MOST_COLUMNS)
        if cell or at < min(len(self.cells), MOST_COLUMNS):
            self.cells += [""] * (at + 1 - len(self.cells))
            self.cells[at] = cell
        if cell and is_struck:
            self.struck |= {at}


def text(cell: Cell) -> str:
    match cell:
        case str():
            return cell
        case NumberCell():
            return cell.shown or f"{cell.value:.15g}"
        case Broken():
            return cell.text
    return cell.isoformat()


def is_figure(cell: Cell) -> bool:
    """Say whether a cell is anything but words: a number with or without a unit, a date, or a formula's error."""
    return not isinstance(cell, str) or bool(_FIGURE.match(cell))


def column_letters(at: int) -> str:
    """Return a column's name in a spreadsheet, such as AB."""
    return (column_letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def column_at(letters: str) -> int:
    """Return the position of the column with this name in a spreadsheet."""
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def some_of(items: Sequence[object], separator: str = ", ") -> str:
    """Return the first few items as text, and how many more there are."""
    more = f", and {len(items) - MOST_NAMED} more" if len(items) > MOST_NAMED else ""
    return separator.join(map(str, items[:MOST_NAMED])) + more


def rows_named(numbers: Sequence[int]) -> str:
    return f"row {numbers[0]}" if len(numbers) == 1 else f"rows {some_of(numbers)}"


@dataclass(frozen=True)
class CellGrid:
    """`rows` gives the rows that are not empty. Serial dates count from `epoch`."""

    place: str
    rows: Callable[[], Iterator[Row]]
    name: str = ""
    hidden: bool = False
    delimiter: str = ""
    epoch: date = date(1899, 12, 30)
    warnings: Callable[[], list[str]] = list


def within_limits(place: str, rows: Iterable[Row]) -> Iterator[Row]:
    cells = 0
    for count, row in enumerate(rows, start=1):
        if any(row.cells[MOST_COLUMNS:]):
            cause = f"has more than {MOST_COLUMNS} columns"
            raise refusal(place, cause, "remove those not needed", f"row {row.number}")
        del row.cells[MOST_COLUMNS:]
        cells += len(row.cells)
        if count > MOST_ROWS or cells > MOST_CELLS:
            raise refusal(place, f"has more than {MOST_ROWS:,} rows or {MOST_CELLS:,} cells", "split it")
        yield row
