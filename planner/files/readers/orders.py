"""This module reads order books."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from pydantic import ValidationError

from planner.files.building.lines import model_sheet
from planner.files.building.measured import is_model
from planner.files.problems import InputError, InputProblem, choose_from, problem, refusals, shown
from planner.files.readers.plant import plant_from, read_draft
from planner.files.rules.design_rules import piece_rules
from planner.files.rules.doubts import doubts_of
from planner.files.rules.draft import Draft, Table, table, try_validate, valid_fields
from planner.files.source.limits import MOST_PIECES, MOST_PROBLEMS
from planner.files.source.text import Source
from planner.files.tables.columns import columns_of
from planner.files.tables.grid import some_of
from planner.files.tables.header import Header
from planner.files.tables.headings import Rank
from planner.files.tables.table import Sheet, not_yet_reported, read_tables
from planner.model.base import Refused
from planner.model.import_settings import AS_FOUND, PlantReading, Reading
from planner.model.order import Order, OrderBook
from planner.model.panel import Piece
from planner.model.plant import Plant

COLUMNS = columns_of(Order)
_LINE_KEY = ("project", "mark", "delivery", "due")
_DEFINED_UNDER = {"section": "sections", "topping_mix": "mixes"}


def _order(draft: Draft, stated: Table) -> tuple[Order | None, list[Refused]]:
    order = None
    refused = []
    try:
        order = Order.model_validate(draft.defaults | stated)
    except ValidationError as error:
        refused = [
            Refused(each.cause, each.remedy, str(at[0] if at else ""), each.value)
            for at, each in refusals(error.errors(), lambda _: list(COLUMNS))
        ]
    refused += piece_rules(draft, stated, order or valid_fields(Piece, draft.defaults | stated))
    return order, refused


def _design_differences(order: Order, first: Order, place: str) -> list[Refused]:
    """Refuse each value in which a further line of a mark departs from the design on its first line."""
    cause = f"differs from {place}, which has the same mark"
    remedy = "give every delivery of a mark the same design, or rename one mark"
    keys = (key for key in Piece.model_fields if getattr(order, key) != getattr(first, key))
    return [Refused(cause, remedy, key, order.model_dump(mode="json")[key]) for key in keys]


def order_book(
    file: str,
    lines: Mapping[str, Table],
    draft: Draft,
    known_problems: Sequence[InputProblem] = (),
    most_pieces: int | None = MOST_PIECES,
) -> OrderBook:
    """Make an order book from what each line states. A line's key is its place, such as "row 2"."""
    problems = list(known_problems)
    is_new = not_yet_reported(known_problems)
    orders = []
    total = 0
    first_place: dict[tuple[str, ...], str] = {}
    first_of_mark: dict[tuple[str, str], tuple[Order, str]] = {}
    for place, stated in lines.items():
        if len(problems) >= MOST_PROBLEMS:
            problems.append(InputProblem(file, "", None, "has more problems than can be listed", "mend these first"))
            break
        order, refused = _order(draft, stated)
        key = tuple(str(stated.get(name)) for name in _LINE_KEY)
        if "mark" in stated and (first := first_place.setdefault(key, place)) != place:
            cause = f"is a duplicate of {first} in the same project"
            refused.append(
                Refused(cause, "merge the two, rename one, or give each its delivery", "mark", stated["mark"])
            )
        elif order:
            refused += _design_differences(order, *first_of_mark.setdefault(order.key, (order, place)))
        problems += [problem(file, f"{place}, {each.key}", each) for each in refused if is_new(place, each.key)]
        orders += [order] if order else []
        total += order.quantity if order else 0
        if most_pieces and total > most_pieces:
            cause = f"takes the book beyond {most_pieces:,} pieces"
            problems.append(InputProblem(file, place, None, cause, "plan fewer at a time"))
            break
    if problems:
        raise InputError(problems)
    return OrderBook(orders=tuple(orders))


def with_plant_names(stated: Table, draft: Draft) -> Table:
    """Spell a line's names as the plant does.

    For example, hc 200 and HC-200 are the section HC200, unless the plant has two that differ only in that way.
    """

    def bare(name: object, dropped: str) -> str:
        return re.sub(dropped, "", str(name).casefold())

    for key, among in _DEFINED_UNDER.items():
        defined = table(draft.raw.get(among))
        for dropped in (r"\s", r"[\s_-]"):
            if isinstance(stated.get(key), str) and stated[key] not in defined:
                alike = [name for name in defined if bare(name, dropped) == bare(stated[key], dropped)]
                stated = stated | {key: alike[0]} if len(alike) == 1 else stated
    return stated


def _counted(lines: Mapping[str, Table], sheet: Sheet) -> dict[str, Table]:
    """Merge the rows of a list that has one row for each piece.

    The rows of a mark with one delivery and due date become one line, and have to agree.
    """
    counted: dict[str, Table] = {}
    first_place: dict[tuple[object, ...], str] = {}
    for place, stated in lines.items():
        first = first_place.setdefault(tuple(map(stated.get, _LINE_KEY)), place) if stated.get("mark") else place
        line = counted.setdefault(first, stated | {"quantity": 0})
        line["quantity"] += 1
        for key in (key for key in COLUMNS if key != "quantity" and not _same(line.get(key), stated.get(key), key)):
            cause = f"differs from {first}, which has the same mark"
            sheet.problems.append(
                InputProblem(sheet.place, f"{place}, {key}", shown(stated.get(key)), cause, "correct one")
            )
    return counted


def _same(one: str | None, other: str | None, key: str) -> bool:
    if one and other and COLUMNS[key].kind in ("whole", "number"):
        return float(one) == float(other)
    return one == other


class TableError(InputError):
    """This error also holds the headers that were found, so that a way in can show how the table was understood."""

    def __init__(self, problems: Sequence[InputProblem], headers: Sequence[Header] = ()) -> None:
        super().__init__(problems)
        self.headers = headers


@dataclass(frozen=True)
class Lines:
    """This holds what each row of a file states, by its place, without the plant's defaults.

    `book` is None if any row is wrong. `doubts` has what is unlikely about a row, and `headers` is empty for a model.
    """

    stated: dict[str, Table]
    headers: list[Header]
    book: OrderBook | None
    problems: tuple[InputProblem, ...]
    doubts: dict[str, list[str]] = field(default_factory=dict)

    def to_book(self) -> OrderBook:
        if self.book is None:
            raise TableError(self.problems, self.headers)
        return self.book


def reading_for(draft: Draft, customer: str | None, own: Reading) -> Reading:
    """Return the plant's import settings, overridden by the customer's and then by the caller's own."""
    plant = try_validate(PlantReading, draft.raw.get("reading")) or PlantReading()
    if customer is not None and customer not in plant.customers:
        remedy = choose_from(customer, plant.customers)
        raise Refused("is not defined under [reading.customers]", remedy, "customer", customer)
    return plant.then(plant.customers.get(customer or "", AS_FOUND)).then(own)


def _sheets(path: Source, draft: Draft, reading: Reading) -> list[Sheet]:
    """Read a file's sheets. A column headed Type gives way to a section that is filled in, if it names no section."""
    if is_model(path):
        return [model_sheet(path, reading, {name: section.depth_mm for name, section in draft.sections.items()})]
    sheets = read_tables(path, Order, reading)
    header = sheets[0].header
    at = header.position("section") if header else -1
    if header and at >= 0 and header.known[at].rank is Rank.LOOSE and "section" in reading.values:
        named = (with_plant_names(row, draft).get("section") for sheet in sheets for row in sheet.rows.values())
        if not any(name in draft.sections for name in named):
            sheets = read_tables(path, Order, reading.then(Reading(columns={header.typed[at]: ""})))
            sheets[0].ignored.append(header.typed[at])
    return sheets


def _sheet_lines(sheet: Sheet, draft: Draft) -> dict[str, Table]:
    """Return a sheet's lines by their place, and add to it what is wrong with them as a whole."""
    if sheet.header and not sheet.header.is_usable:
        return {}
    lines = {f"row {row}": with_plant_names(cells, draft) for row, cells in sheet.rows.items()}
    if "quantity" not in sheet.columns:
        lines = _counted(lines, sheet)
        sheet.warnings.append(f"{sheet.place} has no quantity column, so each row was taken as one piece.")
    sheet.require([key for key in COLUMNS if COLUMNS[key].required and key not in {"quantity", *draft.defaults}])
    if not lines and not sheet.problems:
        remedy = "add one row for each mark below the header"
        sheet.problems.append(InputProblem(sheet.place, "", None, "has no order lines", remedy))
    if sheet.ignored:
        sheet.warnings.append(f"These columns of the order book were ignored: {', '.join(map(repr, sheet.ignored))}.")
    return lines


def _joined(file: str, sheets: Sequence[Sheet], draft: Draft) -> tuple[dict[str, Table], Sheet]:
    """Return the lines of several sheets, and one sheet with all their problems. A sheet's name is its delivery."""
    lines: dict[str, Table] = {}
    whole = Sheet(file, 0, [], set(), [])
    names = [sheet.header.grid.name if sheet.header else "" for sheet in sheets]
    whole.warnings.append(f"These sheets were read and added together: {some_of(list(map(repr, names)))}.")
    for name, sheet in zip(names, sheets, strict=True):
        own = _sheet_lines(sheet, draft)
        lines |= {f"sheet {name!r}, {place}": {"delivery": name} | line for place, line in own.items()}
        places = (f"sheet {name!r}, {each.place}".removesuffix(", ") for each in sheet.problems)
        whole.problems += [replace(each, file=file, place=at) for each, at in zip(sheet.problems, places, strict=True)]
        whole.warnings += [each for each in sheet.warnings if each not in whole.warnings]
    return lines, whole


def read_lines(path: Source, draft: Draft, reading: Reading = AS_FOUND) -> Lines:
    """Read the lines of a table or a building model. Raise an error only if no rows can be made out at all."""
    sheets = _sheets(path, draft, reading)
    headers = [sheet.header for sheet in sheets if sheet.header]
    if len(sheets) > 1:
        lines, sheet = _joined(str(path), sheets, draft)
    else:
        (sheet,) = sheets
        lines = _sheet_lines(sheet, draft)
    try:
        orders = order_book(sheet.place, lines, draft, sheet.problems).orders
    except InputError as error:
        return Lines(lines, headers, None, error.problems)
    doubts, warnings = doubts_of(dict(zip(lines, orders, strict=True)), draft)
    return Lines(lines, headers, OrderBook(orders=orders, warnings=(*sheet.warnings, *warnings)), (), doubts)


def read_orders(path: Source, plant: Plant, *, customer: str | None = None, reading: Reading = AS_FOUND) -> OrderBook:
    """Read an order book for a plant.

    Args:
        path: This is the path of a delimited text file, a workbook or an IFC building model.
        plant: The plant gives the sections, the design defaults and the import settings.
        customer: This names a customer whose import settings in the plant file override the plant's own.
        reading: These import settings override both the plant's and the customer's.

    Returns:
        The order book holds the order lines, and any warnings about how the file was read.

    Raises:
        InputError: The file cannot be read, or a line is not valid. The error lists every problem that was found.
        ValueError: The plant file does not define that customer.
    """
    draft = Draft.of(plant)
    return read_lines(path, draft, reading_for(draft, customer, reading)).to_book()


def read_plant_and_orders(
    plant_path: Source, orders_path: Source, customer: str | None = None, reading: Reading = AS_FOUND
) -> tuple[Plant, OrderBook]:
    """Read a plant file and an order book, so that the problems of both are reported at once."""
    problems: list[InputProblem] = []
    # If the plant file cannot be parsed at all, the orders are read as if it held any default they need.
    draft = Draft({"design": {"superimposed_dead_kn_m2": 0, "imposed_kn_m2": 0, "topping_mix": "any"}})
    try:
        draft = read_draft(plant_path)
        plant = plant_from(plant_path, draft)
    except InputError as error:
        problems += error.problems
    headers: Sequence[Header] = ()
    try:
        book = read_lines(orders_path, draft, reading_for(draft, None if problems else customer, reading)).to_book()
    except InputError as error:
        problems += error.problems
        headers = error.headers if isinstance(error, TableError) else ()
    if problems:
        raise TableError(problems, headers)
    return plant, book
