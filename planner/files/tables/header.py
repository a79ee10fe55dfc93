"""This module finds a table's sheet and its header, and what each heading means."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from planner.files.problems import InputError, InputProblem, choose_from, refusal, shown
from planner.files.source.limits import MOST_COLUMNS
from planner.files.tables import header_rows
from planner.files.tables.columns import Column
from planner.files.tables.features import suggests_feature
from planner.files.tables.grid import CellGrid, Row, column_letters, some_of, within_limits
from planner.files.tables.header_rows import ROWS_ABOVE_HEADER, HeaderRows
from planner.files.tables.headings import Heading, Headings, Rank, near_miss, qualified
from planner.model.import_settings import ALL_SHEETS, Reading

_ROWS_BELOW_HEADER = 10


@dataclass
class Header:
    """`typed` is every heading as it stands, and `known` the meaning of some, by position. Data follows `last_row`.

    Attributes:
        found_row: The header would be found in this row if no setting pointed at one.
        rivals: These ignored columns could mean the same as a known one.
        is_usable: Enough headings are known to read the rows.
    """

    grid: CellGrid
    headings: Headings
    top: list[Row]
    row: int
    last_row: int
    typed: list[str]
    found_row: int
    is_usable: bool = True
    known: dict[int, Heading] = field(default_factory=dict)
    ignored: dict[int, str] = field(default_factory=dict)
    rivals: dict[int, Heading] = field(default_factory=dict)
    problems: list[InputProblem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def position(self, key: str) -> int:
        """Return the position of a known column, or -1 if the table lacks it."""
        return next((at for at, found in self.known.items() if found.column.key == key), -1)

    def refuse(self, at: int, cause: str, remedy: str) -> None:
        place = f"row {self.row}, heading"
        self.problems.append(InputProblem(self.grid.place, place, shown(self.typed[at]), cause, remedy))


def _header_of(grid: CellGrid, headings: Headings, header_row: int | None) -> tuple[HeaderRows, Header]:
    last = max(ROWS_ABOVE_HEADER, header_row or 0) + _ROWS_BELOW_HEADER
    rows = (row for row in grid.rows() if not row.is_skipped)
    top = [replace(row, cells=row.cells[: MOST_COLUMNS + 1]) for row in islice(rows, last)]
    found = list(header_rows.candidates(top, headings))
    best = header_rows.best_of(found)
    if not best.fits and "length_mm" not in best.keys:
        unknown = header_rows.unknown_header(top, headings)
        is_too_little = len(best.keys) < headings.least
        if unknown and (is_too_little or unknown.row > best.last_row):
            best = unknown
        elif is_too_little:
            best = HeaderRows(0, 0, [])
    chosen = best if header_row is None else header_rows.pointed_at(top, header_row, headings)
    is_usable = len(chosen.keys) >= headings.least
    header = Header(grid, headings, top, chosen.row, chosen.last_row, chosen.typed, best.row, is_usable)
    above = [each.row for each in found if each.heads_pieces and each.last_row < chosen.row]
    if above and header_row is None:
        cause = f"heads a table, and so does row {chosen.row}"
        remedy = "give both the same headings, or choose one with the setting header_row"
        header.problems.append(InputProblem(grid.place, f"row {above[-1]}", None, cause, remedy))
        header.found_row = -1
    return chosen, header


def _named(file: str, grids: Sequence[CellGrid], sheet: str | None) -> Sequence[CellGrid]:
    if not sheet or sheet == ALL_SHEETS or not any(grid.name for grid in grids):
        return [grid for grid in grids if not grid.hidden]
    if named := [grid for grid in grids if grid.name.strip().casefold() == sheet.strip().casefold()]:
        return named
    raise refusal(file, f"has no sheet {sheet!r}", choose_from(sheet, [grid.name for grid in grids]))


def _chosen(file: str, grids: Sequence[CellGrid], headings: Headings, reading: Reading) -> list[Header]:
    """Return the header of each sheet that is to be read. For delimited text, the headings choose the delimiter."""
    found = []
    refused = None
    for grid in _named(file, grids, reading.sheet):
        try:
            found.append(_header_of(grid, headings, reading.header_row))
        except InputError as error:  # With the wrong delimiter, a sound file may seem to be damaged.
            if not grid.delimiter:
                raise
            refused = error
    if not found:
        raise refused or refusal(file, "has no sheet that is shown", "show one, or name it with the setting sheet")
    best, header = max(found, key=lambda each: (each[0].merit, each[0].width, _widest(each[1])))
    if refused and not header.is_usable:
        raise refused
    if header.grid.delimiter or not header.is_usable:
        return [header]
    enough = min(len(best.keys), max(2, len(headings.required) // 2))
    rivals = [own for rows, own in found if len(rows.keys) >= enough and rows.merit[:2] >= best.merit[:2]]
    lists = [own for rows, own in found if rows.heads_pieces or any(own is each for each in rivals)]
    if reading.sheet == ALL_SHEETS:
        if others := [repr(own.grid.name) for _, own in found if own.top and all(own is not each for each in lists)]:
            lists[0].warnings.append(f"No table was found on these sheets of {file}: {some_of(others)}.")
        return lists
    if len(rivals) > 1:
        names = ", ".join(repr(each.grid.name) for each in rivals)
        raise refusal(file, f"has a table on each of the sheets {names}", "name one as sheet, or * to read them all")
    if others := [repr(each.grid.name) for each in lists if each is not header]:
        header.warnings.append(f"These sheets of {file} seem to list pieces too, and were not read: {some_of(others)}.")
    return [header]


def _widest(header: Header) -> int:
    return max((len(row.cells) for row in header.top), default=0)


def _meanings(header: Header, filled: Collection[str]) -> dict[int, Heading]:
    """Return the meaning of each known heading by its position. With no other due date, "Delivery" is that date."""
    headings = header.headings
    meanings = {
        at: found
        for at, typed in enumerate(header.typed)
        if (found := headings.meaning(typed))
        if found.rank > Rank.LOOSE or found.column.key == "section" or found.column.key not in filled
    }
    if any(found.column.key == "due" and found.rank > Rank.LOOSE for found in meanings.values()):
        return meanings
    for at, found in meanings.items():
        is_meant = found.rank is Rank.MAPPED and ("due" in filled or headings.is_storey(header.typed[at]))
        if found.column.key == "delivery" and not is_meant:
            meanings[at] = Heading(headings.columns["due"], None, Rank.OTHER_NAME)
    return meanings


def _without_concealed(header: Header, meanings: dict[int, Heading], setting: str | None) -> dict[int, Heading]:
    """Return the meanings of the columns that are to be read, of which some may be hidden or struck out."""
    rows = [row for row in header.top if header.row <= row.number <= header.last_row] or header.top[:1]
    struck = {at for row in rows if header.row for at in row.struck}
    concealed = struck.union(*(row.hidden_columns for row in rows))
    in_view = {found.column.key for at, found in meanings.items() if at not in concealed}
    kept = dict(meanings)
    for at in sorted(concealed & meanings.keys()):
        column = meanings[at].column
        state = "struck out" if at in struck else "hidden"
        named = f"Column {column_letters(at)} of {header.grid.place}, {header.typed[at]!r}, is {state}"
        has_no_other_reading = column.required and column.kind in ("name", "date") and at not in struck
        if setting == "skip" or column.key in in_view:
            header.warnings.append(f"{named}, and was left out.")
            header.ignored[at] = header.typed[at]
            del kept[at]
        elif setting == "read" or has_no_other_reading or header.headings.is_mapped(header.typed[at]):
            header.warnings.append(f"{named}, and was read.")
        else:
            remedy = "show or delete the column, or give the setting hidden_columns as read or skip"
            header.refuse(at, f"is {state}, in column {column_letters(at)}", remedy)
    return kept


def _assign(header: Header, meanings: Mapping[int, Heading]) -> None:
    """Give each column to its surest heading. A lesser heading of figures is a rival, unless the user has chosen."""
    for at, found in sorted(meanings.items(), key=lambda each: -each[1].rank):
        taken = header.position(found.column.key)
        if taken < 0:
            header.known[at] = found
        elif header.known[taken].rank == found.rank:
            header.refuse(at, f"stands twice, with {header.typed[taken]!r}", "keep one, or map one to nothing")
        else:
            header.ignored[at] = header.typed[at]
            if found.rank > Rank.LOOSE:
                header.rivals[at] = found
    header.known = dict(sorted(header.known.items()))


def _unknown(header: Header, meanings: Mapping[int, Heading]) -> Iterator[tuple[int, str]]:
    return ((at, typed) for at, typed in enumerate(header.typed) if typed and at not in {*meanings, *header.ignored})


def _interpret(header: Header, reading: Reading, filled: Collection[str]) -> None:
    """Fill in which of a header's columns are known and which are ignored, and what is wrong with them."""
    headings = header.headings
    meanings = _without_concealed(header, _meanings(header, filled), reading.hidden_columns)
    _assign(header, meanings)
    present = {found.column.key for found in meanings.values()}
    # Many lists have headings such as "Delivery note" or "Delivered", which are no misspelling of "delivery".
    absent = [column for key, column in headings.columns.items() if key not in present and key != "delivery"]
    for at, typed in list(_unknown(header, meanings)):
        is_feature = "unchecked_features" in headings.columns and suggests_feature(typed)
        is_open = not (is_feature or headings.is_mapped(typed) or headings.meaning(typed))
        if is_open and (near := near_miss(typed, absent)):
            header.refuse(at, "is an unknown column", f"did you mean {near}? If not, rename it, or map it to nothing")
            continue
        header.ignored[at] = typed
        if is_open and (rival := qualified(typed, headings.columns)) and rival.column.key in present:
            header.rivals[at] = rival
    header.ignored = dict(sorted(header.ignored.items()))


def _refuse_unknown(header: Header) -> None:
    list(within_limits(header.grid.place, header.top))
    wanted = ", ".join(header.headings.required)
    if typed := [shown(each) for each in header.typed if each]:
        cause = f"has headings of which too few are known: {some_of(typed)}"
        remedy = f"map them to columns such as {wanted}, or point at another row with the setting header_row"
        header.problems = [InputProblem(header.grid.place, f"row {header.row}", None, cause, remedy)]
    else:
        remedy = f"start it with headings such as {wanted}, or give the setting header_row as 0 and map its columns"
        header.problems = [InputProblem(header.grid.place, "", None, "has no header row", remedy)]


def find_headers(
    file: str, grids: Sequence[CellGrid], columns: Mapping[str, Column], reading: Reading, filled: Collection[str]
) -> list[Header]:
    """Return the header of each sheet that is to be read. `filled` are the columns for which a value is given."""
    headers = _chosen(file, grids, Headings(columns, reading.columns), reading)
    for header in headers:
        if header.is_usable:
            _interpret(header, reading, filled)
        else:
            _refuse_unknown(header)
    return headers
