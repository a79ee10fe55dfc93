"""This module reads and writes CSV and other delimited text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from planner.files.problems import refusal
from planner.files.tables.grid import Cell, CellGrid, Row

DELIMITERS = ",;\t|"
LONGEST_LINE = 1_000_000
_FORMULA = ("=", "+", "-", "@")


def _unguarded(cell: str) -> str:
    """Remove the two devices that keep text from becoming a number or a formula: ="007" and '=A1."""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA) else cell


def _lines(file: str, text: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n|.+", text), start=1):
        if line.end() - line.start() > LONGEST_LINE:
            raise refusal(file, f"is longer than {LONGEST_LINE:,} characters", "give a table", f"row {number}")
        yield line[0]


def _rows(file: str, text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(_lines(file, text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for raw in reader:
            cells: list[Cell] = [_unguarded(cell.strip()) for cell in raw]
            if any(cells):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise refusal(file, f"is not a table ({error})", "check its quotes", f"row {line}") from None


def delimited_grids(file: str, text: str) -> list[CellGrid]:
    """Split the text by each delimiter in turn. The headings will tell which grid is right."""
    used = [each for each in DELIMITERS if each in text] or [";"]
    return [CellGrid(file, partial(_rows, file, text, each), delimiter=each) for each in used]


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe, which the reader takes off again."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA) else cell for cell in row] for row in rows
    )
    return out.getvalue()
