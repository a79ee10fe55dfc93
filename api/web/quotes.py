"""These pages price an enquiry, keep and print it as a quote, and compare the prices of a bay."""

import json
import re
import shlex
import tomllib
from dataclasses import dataclass, replace
from importlib.resources import files

from fastapi import APIRouter, BackgroundTasks, Response
from pydantic import BaseModel

from api.http.common.dependencies import Id
from api.web.common.fields import LOADS, as_cells, piece_fields
from api.web.common.rendering import download
from api.web.common.request_context import FORM, Anyone, RequestContext
from api.web.setup.parts import builder_for
from api.web.setup.words import attach
from planner.files.problems import InputError
from planner.files.readers.members import bay_from
from planner.files.readers.orders import COLUMNS, with_plant_names
from planner.files.rules.draft import Draft, Table
from planner.files.source.text import Upload
from planner.files.tables.table import plain_values, read_table
from planner.model.base import Day, Name, Refused
from planner.model.import_settings import Reading
from planner.model.order import Order
from planner.model.plant import Plant
from planner.optimise.planning import first_day
from planner.posttensioned.bay import BayFile, compare_bay
from planner.reports.quote_lines import quote_lines
from planner.store.database import one
from planner.store.tables import QuoteRow
from planner.workflow import estimates, quotes
from planner.workflow.plant_state import PlantState
from workers.sweeper import dispatch

router = APIRouter()

KEYS = ("mark", "section", "length_mm", "quantity", *LOADS)
FIRST_ROWS = 5
MORE_ROWS = 10
# A form of more rows would hold more fields than a request may. A longer enquiry comes as a file.
MOST_ROWS = 500


class Dated(BaseModel):
    start: Day | None = None


class Addressed(BaseModel):
    customer: Name
    project: Name | None = None


class Search(BaseModel):
    search: Name | None = None


@dataclass(frozen=True)
class Stated:
    """These are the lines of an enquiry by their places in the form or the file, and what to say of that file."""

    file: str
    lines: dict[str, Table]
    warnings: tuple[str, ...] = ()


def _as_json(key: str, text: str) -> object:
    return text if COLUMNS[key].kind not in ("whole", "number") else int(text) if text.isdecimal() else float(text)


def _line(cells: dict[str, str]) -> Table:
    return {key: _as_json(key, text) for key, text in cells.items() if text}


def _rows_sent(context: RequestContext) -> int:
    numbers = (re.fullmatch(r"length_mm-([0-9]{1,4})", name) for name in context.typed)
    return max((int(each[1]) for each in numbers if each), default=0)


def _typed_lines(context: RequestContext, plant: Plant) -> Stated:
    fields = piece_fields(plant, KEYS, {})
    lines = {}
    problems = []
    for row in range(1, min(_rows_sent(context), MOST_ROWS) + 1):
        cells = as_cells(fields, context.typed, f"-{row}")
        try:
            if any(text for key, text in cells.items() if key != "section"):
                lines[f"line {row}"] = {"mark": str(row)} | _line(plain_values(cells, COLUMNS, Reading(), FORM))
        except InputError as error:
            problems += [replace(each, place=f"line {row}, {each.place}") for each in error.problems]
    if problems:
        raise InputError(problems)
    return Stated(FORM, lines)


def _filed_lines(file: Upload, plant: Plant) -> Stated:
    sheet = read_table(file, Order, plant.reading)
    sheet.require(["section", "length_mm", "quantity"])
    if sheet.problems:
        raise InputError(sheet.problems)
    draft = Draft.of(plant)
    lines = {f"row {row}": with_plant_names(_line(cells), draft) for row, cells in sheet.rows.items()}
    ignored = [f"These columns were ignored: {', '.join(map(repr, sheet.ignored))}."] if sheet.ignored else []
    return Stated(sheet.place, lines, (*sheet.warnings, *ignored))


def _enquiry(context: RequestContext, plant_state: PlantState, stated: Stated) -> estimates.Enquiry:
    if not stated.lines:
        raise Refused("are missing", "give at least one, with its length and number of pieces", "lines")
    start = context.parsed(Dated).start
    asked = estimates.enquiry(plant_state, list(stated.lines.values()), start, list(stated.lines), stated.file)
    return replace(asked, book=asked.book.model_copy(update={"warnings": stated.warnings}))


def _call(context: RequestContext, plant_id: int, body: object) -> str:
    url = shlex.quote(f"{context.request.base_url}api/v1/plants/{plant_id}/estimates")
    headers = '-H "Authorization: Bearer $TOKEN" -H "Content-Type: application/json"'
    return f"curl {url} \\\n  {headers} \\\n  -d {shlex.quote(json.dumps(body))}"


def _form(
    context: RequestContext, plant_state: PlantState, typed: dict[str, str], count: int, **found: object
) -> Response:
    fields = [replace(each, required=each.name == "section") for each in piece_fields(plant_state.plant, KEYS, {})]
    count = min(max(count, FIRST_ROWS), MOST_ROWS)
    rows = [[replace(each, name=f"{each.name}-{row}") for each in fields] for row in range(1, count + 1)]
    more = min(MORE_ROWS, MOST_ROWS - count)
    return context.show("quote.html", plant_state, rows=rows, more=more, typed_again=typed, **{"priced": None} | found)


def _priced_form(context: RequestContext, plant_state: PlantState) -> Response:
    with context.attempt():
        stated = _typed_lines(context, plant_state.plant)
        enquiry = _enquiry(context, plant_state, stated)
        enquiry.refuse_unless_small("save the quote, and it will be priced in the background")
        priced = quotes.pricing(plant_state, enquiry)()
        body = {"orders": list(stated.lines.values()), "start": enquiry.start.isoformat()}
        found = {
            "priced": priced,
            "lines": quote_lines(plant_state.plant, enquiry.book.orders, priced.estimate),
            "call": _call(context, plant_state.row.id, body),
        }
        return _form(context, plant_state, context.typed, _rows_sent(context), **found)
    return _form(context, plant_state, context.typed, _rows_sent(context))


def _fits_the_form(row: QuoteRow) -> bool:
    lines = row.lines["orders"]
    return len(lines) <= MOST_ROWS and all(line.keys() <= set(KEYS) for line in lines)


def _copied(plant: Plant, row: QuoteRow) -> dict[str, str]:
    """Return what would have been typed in the form for a saved quote."""
    typed = {"customer": row.customer, "project": row.project}
    for number, line in enumerate(row.lines["orders"], start=1):
        typed |= {f"{each.name}-{number}": each.value for each in piece_fields(plant, KEYS, line)}
    return typed


@router.get("/plants/{plant_id}/quote")
def new_quote(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        if _rows_sent(context):
            return _priced_form(context, plant_state)
        with context.attempt():
            if copy := context.number("copy"):
                row = one(session, QuoteRow, copy)
                if row.plant_id != plant_id or not _fits_the_form(row):
                    raise Refused("does not fit this form", "send its lines again as a file", "quote", copy)
                return _form(context, plant_state, _copied(plant_state.plant, row), len(row.lines["orders"]) + 1)
        return _form(context, plant_state, {}, FIRST_ROWS)


def _save(plant_id: int, context: RequestContext, file: Upload | None, tasks: BackgroundTasks) -> Response:
    to = context.parsed(Addressed)
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        stated = _filed_lines(file, plant_state.plant) if file else _typed_lines(context, plant_state.plant)
        enquiry = _enquiry(context, plant_state, stated)
        price = quotes.pricing(plant_state, enquiry) if enquiry.is_small else None
    lines = list(stated.lines.values())
    draft = quotes.Draft(to.customer, to.project or "", lines, enquiry, price() if price else None)
    page = context.once(lambda session: f"/quotes/{quotes.save(session, context.actor.name, draft).id}")
    tasks.add_task(dispatch, context.service)
    return context.go(page, "The quote is saved.")


@router.post("/plants/{plant_id}/quote")
def send_quote(plant_id: Id, context: Anyone, tasks: BackgroundTasks) -> Response:
    action = ""
    with context.attempt():
        action = context.action("price", "add", "save", "upload")
        if action in ("save", "upload"):
            return _save(plant_id, context, context.files("file")[0] if action == "upload" else None, tasks)
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        if action == "price":
            return _priced_form(context, plant_state)
        return _form(context, plant_state, context.typed, _rows_sent(context) + (MORE_ROWS if action == "add" else 0))


@router.get("/plants/{plant_id}/quotes")
def list_quotes(plant_id: Id, context: Anyone) -> Response:
    search = None
    with context.attempt():
        search = context.parsed(Search).search
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        found = quotes.of_plant(session, plant_id, context.page_range, search)
        return context.show("quotes.html", plant_state, quotes=found, page_range=context.page_range, search=search)


@router.get("/quotes/{quote_id}")
def show_quote(quote_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        row = one(session, QuoteRow, quote_id)
        plant_state = PlantState.open(session, row.plant_id)
        status = quotes.status(session, row)
        values: dict[str, object] = {"priced": None}
        if status.state == "done":
            plant, quote = quotes.as_saved(session, row)
            values = {"priced": quote, "lines": quote_lines(plant, quote.orders, quote.estimate)}
        is_outdated = row.enquiry["plant_version"] != plant_state.row.version
        values |= {"can_copy": _fits_the_form(row), "is_outdated": is_outdated}
        return context.show("saved-quote.html", plant_state, row=row, status=status, **values)


@router.post("/quotes/{quote_id}")
def cancel_quote(quote_id: Id, context: Anyone) -> Response:
    with context.attempt(), context.database.write() as session:
        context.action("cancel")
        quotes.cancel(session, context.actor, quote_id)
        return context.go(f"/quotes/{quote_id}")
    return show_quote(quote_id, context)


@router.get("/quotes/{quote_id}/quote.pdf")
def print_quote(quote_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        return download(quotes.printed(session, quote_id), f"quote-{quote_id}.pdf", "application/pdf")


@router.get("/plants/{plant_id}/bay")
def bay(plant_id: Id, context: Anyone) -> Response:
    example = tomllib.loads((files("planner.files") / "examples" / "bay.toml").read_text(encoding="utf-8"))
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        plant = plant_state.plant
        builder = builder_for(plant, {name: [text] for name, text in context.typed.items()})
        form, raw = builder.group(BayFile, example, (), keys=("bay", "prices"))
        found = None
        with context.attempt():
            try:
                file = bay_from(FORM, raw)
            except InputError as error:
                elsewhere = attach(form, error.problems, raw, plant.units)
                context.refuse("Correct what is marked.", [*form.faults, *elsewhere])
            else:
                if form.faults:
                    context.refuse("Correct what is marked.", form.faults)
                elif context.typed:
                    found = compare_bay(plant, file, first_day(plant, None))
        return context.show("bay.html", plant_state, form=form, found=found)
