"""This module reads any table as rows of named values.

It gives the same as from a clean file, or a problem that names the cause.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache, partial
from itertools import pairwise
from typing import TypeVar

from pydantic import ValidationError

from planner.files.problems import InputError, InputProblem, choose_from, problem, refusal, refusals, shown
from planner.files.source.limits import MOST_PROBLEMS
from planner.files.source.text import Source, read_bytes
from planner.files.tables import appearance, dates, features, numbers, rivals
from planner.files.tables.body import Body, read_body
from planner.files.tables.columns import Column, columns_of
from planner.files.tables.corrections import corrected
from planner.files.tables.grid import Broken, Cell, CellGrid, NumberCell, column_letters, some_of, text
from planner.files.tables.header import Header, find_headers
from planner.files.tables.headings import Heading, Rank, heading, words
from planner.files.tables.vocabulary import NO, YES, unaccented
from planner.files.tables.workbooks.formats import grids_of
from planner.model.base import Frozen, Refused
from planner.model.import_settings import AS_FOUND, Reading

Model = TypeVar("Model", bound=Frozen)

_YES_NO = dict.fromkeys(YES, "true") | dict.fromkeys(NO, "false")
_DECIMAL_MARKS = {"point": ".", "comma": ",", None: None}
# A size above this can only be in mm: in cm, no plant could cast it.
_SURELY_MM = {"length_mm": 4000, "width_mm": 500}


@dataclass
class Sheet:
    """A sheet holds rows by their number in the file.

    Values are plain text in each key's own unit, and empty ones are left out. A model's sheet has no `header`.
    """

    place: str
    header_row: int
    headings: list[str]
    columns: set[str]
    ignored: list[str]
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    problems: list[InputProblem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    header: Header | None = None

    def require(self, keys: Collection[str]) -> None:
        absent = [key for key in keys if key not in self.columns]
        place = f"row {self.header_row}, column"
        self.problems[:0] = [InputProblem(self.place, f"{place} {key}", None, "is missing", "add it") for key in absent]


def _name(cell: Cell) -> str:
    if isinstance(cell, date) or (isinstance(cell, NumberCell) and cell.shown is None):
        kind = "date" if isinstance(cell, date) else "number"
        raise Refused(f"was made a {kind} by the spreadsheet", "format the column as text, and type it again")
    seen = re.sub("[\xad\u200b\u2060\ufeff]", "", unicodedata.normalize("NFC", text(cell)))
    return seen.replace("\xa0", " ").strip()


def plant_section(name: str, reading: Reading) -> str:
    """Return the plant's name for a customer's section, whatever its case and spaces, or else the name as it is."""
    alike = (own for theirs, own in reading.sections.items() if theirs.casefold().split() == name.casefold().split())
    return reading.sections.get(name) or next(alike, name)


def _delivery(cell: Cell) -> str:
    """Return the name of a delivery, which may well be a date."""
    return f"{cell:%Y-%m-%d}" if isinstance(cell, date) else _name(cell)


def _openings(cell: Cell) -> str:
    """Return a list of openings in its plain form. In a spreadsheet, each may stand on its own line of the cell."""
    if features.says_nothing(cell):
        return ""
    return re.sub(r"\s*[\r\n]\s*", "; ", _name(cell)).replace("@", " at ").replace("*", "x")


def _yes_no(cell: Cell) -> str:
    if (found := _YES_NO.get(unaccented(text(cell)))) is None:
        raise Refused("is not yes or no", "write yes or no")
    return found


def _bare_unit(found: Heading, cells: Sequence[Cell], mark: str | None) -> str | None:
    """Return the unit of the numbers in a column whose heading gives none. Refuse it unless there is just one."""
    column = found.column
    if found.unit or not column.unit:
        return found.unit
    try:
        bare = [
            float(numbers.number(cell, column, column.unit, mark)) for cell in set(cells) if not numbers.has_unit(cell)
        ]
    except Refused:
        bare = [1]
    if any(bare) and not (min(bare) >= 100 and max(bare) > _SURELY_MM.get(column.key, float("inf"))):
        example = f"{column.stem} ({column.unit.replace('kn_', 'kN/')})"
        raise Refused("has no unit", f"give it in the heading, like {example!r}, or in each cell")
    return column.unit


def _converter(
    found: Heading, cells: Sequence[Cell], reading: Reading, mark: str | None, epoch: date
) -> Callable[[Cell], str]:
    match found.column.kind:
        case "name" if found.column.key == "delivery":
            return _delivery
        case "name" if found.column.key == "openings":
            return _openings
        case "name" if found.column.key == "section":
            return cache(lambda cell: plant_section(_name(cell), reading))
        case "name":
            return _name
        case "choice":
            return lambda cell: words(text(cell))
        case "yes_no":
            return _yes_no
        case "date":
            reading = reading.model_copy(update={"date_order": found.date_order or reading.date_order})
            order = dates.date_order(cells, reading.date_order)
            dates.check_weeks(cells, found.in_weeks)
            return cache(partial(dates.day, order=order, epoch=epoch, reading=reading, in_weeks=found.in_weeks))
    return partial(numbers.number, column=found.column, unit=_bare_unit(found, cells, mark), mark=mark)


def _decimal_mark(header: Header, body: Body, reading: Reading) -> str | None:
    numeric = {at for at, found in header.known.items() if found.column.kind in ("whole", "number")}
    mark = numbers.decimal_mark(cell for row in body.rows.values() for at, cell in row.items() if at in numeric)
    return mark or _DECIMAL_MARKS[reading.decimal_mark]


def _convert(sheet: Sheet, header: Header, body: Body, converter: rivals.Converter) -> None:
    sheet.rows = {number: {} for number in body.rows}
    for at, found in header.known.items():
        key = found.column.key
        cells = {number: row[at] for number, row in body.rows.items() if at in row}
        try:
            convert = converter(found, [cell for cell in cells.values() if not isinstance(cell, Broken)])
        except Refused as refused:
            refused.value = header.typed[at]
            sheet.problems.append(problem(sheet.place, f"row {header.row}, column {key}", refused))
            continue
        for number, cell in cells.items():
            try:
                if isinstance(cell, Broken):
                    raise Refused(f"{cell.cause} (cell {column_letters(at)}{number})", cell.remedy)
                sheet.rows[number][key] = convert(cell)
            except Refused as refused:
                if len(sheet.problems) < MOST_PROBLEMS:
                    refused.value = text(cell) or None
                    sheet.problems.append(problem(sheet.place, f"row {number}, {key}", refused))


def plain_values(
    stated: Mapping[str, object], columns: Mapping[str, Column], reading: Reading, file: str
) -> dict[str, str]:
    """Read values that are typed one by one as the cells of a table, with their keys as headings."""
    values = {}
    problems = []
    has_due = any(found.column.key == "due" for typed in stated if (found := heading(typed, columns)))
    for typed, value in stated.items():
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        cell = NumberCell(float(str(value)), str(value)) if is_number else str(value).strip()
        try:
            if not (found := heading(typed, columns)):
                raise Refused("is an unknown column", choose_from(typed, columns))
            if found.column.key == "delivery" and not has_due and re.search(r"(?<!\d)20\d\d(?!\d)", str(value)):
                found = Heading(columns["due"], None, Rank.OTHER_NAME)
            if cell:
                mark = _DECIMAL_MARKS[reading.decimal_mark]
                values[found.column.key] = _converter(found, [cell], reading, mark, CellGrid.epoch)(cell)
        except Refused as refused:
            problems.append(InputProblem(file, typed, shown(value), refused.cause, refused.remedy))
    if problems:
        raise InputError(problems)
    return values


def _mark_unread_features(sheet: Sheet, unread: Mapping[int, str], body: Body) -> None:
    """Set `unchecked_features` on each row that has something in an unread column about its shape."""
    suspects = {at: typed for at, typed in unread.items() if features.suggests_feature(typed)}
    used: dict[str, None] = {}
    marked = 0
    for number, row in sheet.rows.items():
        cells = {
            suspects[at]: cell
            for at, cell in body.unread[number].items()
            if at in suspects and not features.says_nothing(cell)
        }
        if cells:
            row["unchecked_features"] = features.described(row.get("unchecked_features"), cells)
            used |= dict.fromkeys(cells)
            marked += 1
    if marked:
        sheet.warnings.append(
            f"These columns seem to describe shapes, and are not checked: {', '.join(map(repr, used))}. "
            f"Rows with something in them ({marked}) are cast only as drawn. "
            "To have a shape checked, give it as openings, other_length_mm, filled_cores or cantilever_mm."
        )


def _leave_out_cancelled(header: Header, body: Body) -> None:
    """Leave out each line whose quantity is zero. A table with no other line is more likely wrong, and is refused."""
    at = header.position("quantity")
    cancelled = [number for number, row in body.rows.items() if numbers.approximate(row.get(at, ""), None) == 0]
    if 0 < len(cancelled) < len(body.rows):
        mark = header.position("mark")
        named = [f"row {number} {text(body.rows[number].get(mark, ''))}".strip() for number in cancelled]
        body.warnings.append(
            f"These lines of {header.grid.place} have a quantity of 0, and were left out as cancelled: "
            f"{some_of(named)}."
        )
        for number in cancelled:
            del body.rows[number]
            del body.unread[number]


def _take_storeys_as_deliveries(sheet: Sheet, header: Header, body: Body, unread: dict[int, str]) -> None:
    """Read a column of storeys as the delivery, if a mark stands on several lines and nothing else names theirs."""
    storeys = [at for at, typed in unread.items() if header.headings.is_storey(typed)]
    marks = {(row.get("project"), row.get("mark")) for row in sheet.rows.values()}
    if len(storeys) == 1 and len(marks) < len(sheet.rows):
        sheet.columns.add("delivery")
        del unread[storeys[0]]
        del header.ignored[storeys[0]]
        header.known[storeys[0]] = Heading(header.headings.columns["delivery"], None, Rank.LOOSE)
        above: dict[int, Cell] = {}
        for number, row in sheet.rows.items():
            own = {at: cell for at, cell in body.unread[number].items() if at == storeys[0]}
            appearance.repeat_dittos(own, above, above)
            if name := text(own.get(storeys[0], "")):
                row["delivery"] = name
            above = own


def _title_warnings(header: Header, filled: Mapping[str, str]) -> Iterator[str]:
    """Yield a warning if the title block gives a value for a column that the table lacks, and it was not used."""
    stated = []
    for row in (row for row in header.top if row.number < header.row):
        cells = [text(cell) for cell in row.cells if cell]
        labelled = (cell.partition(":")[::2] for cell in cells)
        for label, value in (*pairwise(cells), *labelled):
            found = header.headings.meaning(label) if value.strip() and not header.headings.meaning(value) else None
            is_absent = found and found.rank > Rank.LOOSE and header.position(found.column.key) < 0
            if found and is_absent and words(filled.get(found.column.key, "")) != words(value):
                stated.append(f"{label.rstrip(': ')} = {shown(value.strip())}")
    if stated:
        yield f"The title block of {header.grid.place} was not read, but it gives {some_of(stated)}."


def _week_warnings(header: Header, body: Body, reading: Reading) -> Iterator[str]:
    """Yield a warning for weeks without a year, because a saved setting for it goes out of date."""
    for at, found in header.known.items():
        if found.column.kind == "date" and reading.week_year:
            weeks = (dates.week_of(cell, found.in_weeks) for cell in {row.get(at, "") for row in body.rows.values()})
            if any(week and not week[1] for week in weeks):
                yield f"The weeks under {header.typed[at]!r} were taken to be in {reading.week_year}."


def _sheet(header: Header, reading: Reading, filled: Mapping[str, str]) -> Sheet:
    columns = header.headings.columns
    keys = {found.column.key for found in header.known.values()} | filled.keys()
    sheet = Sheet(header.grid.place, header.row, header.typed, keys, [], header=header)
    if not header.is_usable:
        sheet.problems = header.problems
        return sheet
    body = read_body(header, reading)
    _leave_out_cancelled(header, body)
    mark = _decimal_mark(header, body, reading)
    converter = partial(_converter, reading=reading, mark=mark, epoch=header.grid.epoch)
    _convert(sheet, header, body, converter)
    unmapped = {at: typed for at, typed in header.ignored.items() if not header.headings.is_mapped(typed)}
    rivals.ask_about_rivals(header, body, sheet.rows, converter)
    if "quantity" in columns.keys() - keys:
        rivals.ask_about_counts(header, body, unmapped)
    elif "delivery" in columns.keys() - keys:
        _take_storeys_as_deliveries(sheet, header, body, unmapped)
    sheet.ignored = list(unmapped.values())
    sheet.problems[:0] = header.problems + body.problems
    sheet.warnings = header.warnings + header.grid.warnings() + body.warnings
    sheet.warnings += [*_title_warnings(header, filled), *_week_warnings(header, body, reading)]
    if filled:
        sheet.rows = {number: dict(filled) | row for number, row in sheet.rows.items()}
    if "unchecked_features" in columns:
        _mark_unread_features(sheet, unmapped, body)
    return sheet


def read_tables(source: Source, model: type[Frozen], reading: Reading = AS_FOUND) -> list[Sheet]:
    """Read a file's table, or one from each sheet if the settings ask for all. The columns are the model's fields."""
    file = str(source)
    columns = columns_of(model)
    grids, warning = grids_of(file, read_bytes(source), reading.encoding)
    filled = plain_values(reading.values, columns, reading, "the values to fill in")
    headers = find_headers(file, [corrected(grid, reading) for grid in grids], columns, reading, filled)
    if len(headers) > 1 and any("@" not in str(place) for place in (*reading.cells, *reading.skip_rows)):
        raise refusal(file, "has several sheets, so a correction's place is not clear", "read one sheet at a time")
    sheets = [_sheet(header, reading, filled) for header in headers]
    sheets[0].warnings += filter(None, [warning])
    return sheets


def read_table(source: Source, model: type[Frozen], reading: Reading = AS_FOUND) -> Sheet:
    """Read a file's one table, whose columns are the fields of `model`."""
    sheet, *others = read_tables(source, model, reading)
    if others:
        raise refusal(str(source), "has a table on several sheets, and only one can be read here", "name one as sheet")
    if sheet.header and not sheet.header.is_usable:
        raise InputError(sheet.problems)
    return sheet


def not_yet_reported(known: Sequence[InputProblem]) -> Callable[[str, str], bool]:
    """Return a test of whether a row's key has no problem yet.

    A cell that could not be read is then not also called missing.
    """
    places = {each.place for each in known}
    columns = {place.rpartition(", column ")[2] for place in places}
    return lambda row, key: key not in columns and f"{row}, {key}" not in places


def models_of(sheet: Sheet, model: type[Model]) -> Iterator[tuple[int, Model]]:
    """Yield the valid rows with their numbers. The problems of the others are added to the sheet."""
    sheet.require([key for key, column in columns_of(model).items() if column.required])
    is_new = not_yet_reported(sheet.problems)
    for number, cells in sheet.rows.items():
        try:
            yield number, model.model_validate(cells)
        except ValidationError as error:
            sheet.problems += [
                problem(sheet.place, f"row {number}, {at[0]}", refused)
                for at, refused in refusals(error.errors(), lambda _: ())
                if is_new(f"row {number}", str(at[0]))
            ]
            if len(sheet.problems) >= MOST_PROBLEMS:
                return
