"""This module applies a user's corrections to a grid: cells that read otherwise, and rows that are left out.

A place such as D5 or 5 may be followed by a seal of the row's text, as in D5@1c291ca3. It then holds only while the row
reads the same, so that an answer that is saved for a customer cannot change another list.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from planner.files.tables.grid import Cell, CellGrid, Row, column_at, text
from planner.model.import_settings import Reading


def seal(cells: Sequence[Cell]) -> str:
    """Return a checksum of the text of some cells."""
    content = "\t".join(map(text, cells)).rstrip("\t")
    return f"{zlib.crc32(content.encode(errors='replace')):08x}"


def _correct(row: Row, at: int, content: str) -> None:
    if content and content == text(row.cell(at)) and at not in row.copied:
        return
    if row.original is None:
        row.original = list(row.cells)
    row.put(at, content)
    row.struck -= {at}
    row.copied -= {at}
    row.merges = tuple(merge for merge in row.merges if not merge.first < at <= merge.last)


def _rows(grid: CellGrid, reading: Reading) -> Iterator[Row]:
    changes: dict[int, list[tuple[str, str, str]]] = defaultdict(list)
    for place, content in (*reading.cells.items(), *((str(row), "") for row in reading.skip_rows)):
        if parts := re.fullmatch(r"([A-Z]*)(\d+)@?(\w*)", place):
            changes[int(parts[2])].append((parts[1], parts[3], content.strip()))
    for row in grid.rows():
        own = seal(row.cells) if row.number in changes else ""
        for letters, sealed, content in changes.get(row.number, ()):
            if sealed not in ("", own):
                continue
            if letters:
                _correct(row, column_at(letters), content)
            else:
                row.is_skipped = True
        yield row


def corrected(grid: CellGrid, reading: Reading) -> CellGrid:
    return replace(grid, rows=partial(_rows, grid, reading)) if reading.cells or reading.skip_rows else grid
