"""This module makes a line's cells say what a person reads in them, or else breaks them with the cause.

It deals with formulas that may not be calculated, ditto marks, merged cells and cells that are struck out.
"""

from collections.abc import Mapping, Sequence

from planner.files.tables.grid import Broken, Cell, Row, column_letters, is_figure, text
from planner.files.tables.header import Header
from planner.files.tables.vocabulary import DITTO


def accept_saved_results(rows: Sequence[Row]) -> dict[int, list[int]]:
    """Take zeros and blanks as the true results of formulas, if other formulas have results. Return their places."""
    accepted: dict[int, list[int]] = {}
    if any(row.has_result for row in rows):
        for row in rows:
            for at, cell in enumerate(row.cells):
                if isinstance(cell, Broken) and cell.saved is not None:
                    row.cells[at] = cell.saved
                    accepted.setdefault(row.number, []).append(at)
    return accepted


def repeat_dittos(known: dict[int, Cell], above: Mapping[int, Cell], last_read: Mapping[int, Cell]) -> None:
    """Replace each ditto mark by the cell above. If the line above is left out, the last one read has to agree."""
    for at, cell in known.items():
        if not isinstance(cell, str) or len(cell) > 20 or not DITTO.fullmatch(cell):
            continue
        if at not in above:
            known[at] = Broken(cell, "is a ditto mark with nothing above it", "write the value")
        elif last_read.get(at, above[at]) != above[at]:
            known[at] = Broken(cell, "is a ditto mark below a row that is left out", "write the value")
        else:
            known[at] = above[at]


def is_struck_line(header: Header, row: Row, known: Mapping[int, Cell]) -> bool:
    """Say whether a line is struck out as a whole: its mark is, or most of its cells are."""
    struck = row.struck & known.keys()
    return header.position("mark") in struck or 2 * len(struck) > len(known)


def break_doubtful_cells(header: Header, row: Row, known: dict[int, Cell], reads_struck: bool) -> None:
    """Break each cell of a line that could be read in two ways because it is merged or struck out."""
    if not reads_struck:
        for at in row.struck & known.keys():
            remedy = "replace it or empty the cell, or give the setting struck_rows as read"
            known[at] = Broken(text(known[at]), "is struck out", remedy)
    for merge in row.merges:
        cell = row.cell(merge.first)
        block = f"{column_letters(merge.first)}{merge.first_row}:{column_letters(merge.last)}{merge.last_row}"
        if merge.first in row.copied and merge.first == header.position("quantity"):
            cause = f"is merged over {block}, so it could count each line or all of them"
            known[merge.first] = Broken(text(cell), cause, "give each line its own")
        if merge.first in known or is_figure(cell):
            for at in (at for at in header.known if merge.first < at <= merge.last):
                cause = f"is merged over {block}, so it could belong to either column"
                known[at] = Broken(text(cell), cause, "give each column its own cell")
