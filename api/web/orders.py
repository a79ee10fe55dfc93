"""These pages show the order book, and change it line by line or from a file."""

import json
import re
import tomllib
from collections import defaultdict
from functools import partial
from typing import Annotated, get_args

from fastapi import APIRouter, Path, Response
from pydantic import BaseModel, Json
from sqlalchemy.orm import Session

from api.http.common.dependencies import MAX_ID, Id, sliced
from api.web.common.fields import DETAILS, LOADS, SHAPE, Field, as_cells, pairs, piece_fields
from api.web.common.file_answers import answers, digest, file_view
from api.web.common.holds_preview import save_or_ask
from api.web.common.request_context import FORM, Anyone, Manager, RequestContext, validated
from planner.files.problems import InputProblem
from planner.files.readers.orders import COLUMNS, Lines, order_book, with_plant_names
from planner.files.rules.draft import Draft, Table
from planner.files.source.text import Upload
from planner.files.tables.table import plain_values
from planner.files.writers.toml_edits import rewritten
from planner.model.base import Name, Refused
from planner.model.import_settings import Reading, Weekday
from planner.store.errors import NotFoundError
from planner.store.tables import OrderRow
from planner.workflow import layouts, orders, plants
from planner.workflow.approvals import in_force
from planner.workflow.plant_state import PlantState, version_row

router = APIRouter(prefix="/plants/{plant_id}/orders")

LineId = Annotated[int, Path(ge=0, le=MAX_ID)]
MAIN = ("project", "mark", "section", "length_mm", "width_mm", "quantity", "due", "delivery", *LOADS, "propped")
DRAWN = ("strands", "pattern", "fixed_layout")
MORE = ("earliest_cast", "priority", "min_days_in_yard", *DETAILS)
ON_THE_FORM = (*MAIN, *DRAWN, *SHAPE, *MORE)
FILLED = ("project", "section", "due", *LOADS)
MAX_ROWS_SHOWN = 1000


class Confirmed(BaseModel):
    """The form sends back the lines that the preview read, so that exactly what was seen is saved."""

    lines: Json[dict[str, dict[str, str | int]]]
    reading: Json[Reading]
    withdraw_missing: bool = False
    save_as: Name | None = None


@router.get("")
def order_lines(plant_id: Id, context: Anyone) -> Response:
    wanted = context.typed.get("find", "").casefold()
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        found = [
            (plant_state.lines[key].id, order)
            for key, order in plant_state.ordered.items()
            if wanted in " ".join((*order.key, order.delivery or "")).casefold()
        ]
        lines = sliced(found, context.page_range)
        referrals = in_force.referrals(plant_state, layouts.live_by_mark(plant_state))
        page_range = context.page_range
        return context.show(
            "orders.html",
            plant_state,
            lines=lines,
            doubts=[f"{each.project} {each.mark}: {each.reason}" for each in referrals if each.drawing_in_doubt],
            page_range=page_range,
            open=plant_state.open_lines(),
            find=wanted,
        )


def _upload_page(context: RequestContext, plant_state: PlantState, **found: object) -> Response:
    values = {"lines": None, "typed_again": context.typed, "filled": piece_fields(plant_state.plant, FILLED, {})}
    return context.show("upload.html", plant_state, weekdays=get_args(Weekday), **values | found)


@router.get("/upload")
def upload_form(plant_id: Id, context: Manager) -> Response:
    with context.database.read() as session:
        return _upload_page(context, PlantState.open(session, plant_id))


def _rows(lines: Lines) -> dict[str, object]:
    """Return the preview's rows with their problems. If not all can be shown, those with problems are preferred."""
    by_row: dict[str, list[InputProblem]] = defaultdict(list)
    for each in lines.problems:
        row = re.match(r"(sheet .*?, )?row \d+", each.place)
        by_row[row[0] if row and row[0] in lines.stated else ""].append(each)
    shown = set(sorted(lines.stated, key=lambda place: place not in by_row)[:MAX_ROWS_SHOWN])
    keys = [
        key
        for key in dict.fromkeys((*MAIN, *DRAWN, *SHAPE, *COLUMNS))
        if any(key in each for each in lines.stated.values())
    ]
    rows = [(place, line) for place, line in lines.stated.items() if place in shown]
    return {"by_row": dict(by_row), "keys": keys, "rows": rows}


@router.post("/upload")
def preview(plant_id: Id, context: Manager) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        with context.attempt():
            filled = {
                key: text
                for key, text in as_cells(piece_fields(plant_state.plant, FILLED, {}), context.typed).items()
                if text
            }
            reading = context.parsed(Reading, columns=pairs(context.typed, "columns"), values=filled)
            file = context.files("file")[0]
            reading = reading.then(validated(Reading, answers(context.typed, file)))
            lines = orders.read_for(plant_state, file, context.typed.get("customer") or None, reading)
            if all(header.found_row == header.row for header in lines.headers):
                reading = reading.model_copy(update={"header_row": None})  # The next list may have a longer title.
            return _upload_page(
                context,
                plant_state,
                lines=lines,
                view=file_view(lines, reading),
                about=digest(file),
                changes=lines.book and orders.changes(plant_state, lines.book),
                as_read=json.dumps(lines.stated),
                reading=reading.model_dump_json(exclude_defaults=True, exclude={"values"}),
                **_rows(lines),
            )
        return _upload_page(context, plant_state)


def _save_reading(plant_state: PlantState, actor: str, name: str, reading: Reading) -> None:
    text = version_row(plant_state.session, plant_state.row.id, plant_state.row.version).text
    raw = tomllib.loads(text)
    customers = raw.setdefault("reading", {}).setdefault("customers", {})
    customers[name] = (
        Reading.model_validate(customers.get(name, {})).then(reading).model_dump(mode="json", exclude_defaults=True)
    )
    text = rewritten(text, raw)
    plants.revise_plant(plant_state.session, actor, plant_state.row.id, Upload("the plant", text.encode()))


def _save_upload(context: RequestContext, session: Session, plant_id: int) -> Response:
    plant_state = PlantState.open(session, plant_id, lock=True)
    actor = context.actor.name
    asked = context.parsed(Confirmed)
    book = order_book("the upload", asked.lines, Draft.of(plant_state.plant))
    saved = orders.save_lines(plant_state, actor, list(asked.lines.values()), book, asked.withdraw_missing)
    if asked.save_as:
        _save_reading(plant_state, actor, asked.save_as, asked.reading)
    counts = (
        f"{saved.added} added, {saved.revised} revised, {saved.withdrawn} withdrawn and {saved.unchanged} unchanged"
    )
    return context.go(f"/plants/{plant_id}/orders", f"Order lines: {counts}.")


@router.post("/confirm")
def confirm(plant_id: Id, context: Manager) -> Response:
    with context.attempt(), context.database.write() as session:
        save = partial(_save_upload, context, session, plant_id)
        return save_or_ask(context, session, plant_id, save, f"/plants/{plant_id}/orders")
    return upload_form(plant_id, context)


def _with_line(plant_state: PlantState, line_id: int) -> PlantState:
    """Return a state whose order book has this line even if it is finished."""
    row = plant_state.session.get(OrderRow, line_id)
    return plant_state.with_finished([row.project]) if row and row.finished else plant_state


def _line(plant_state: PlantState, line_id: int) -> OrderRow | None:
    """Return the current order line with this id, or None for id 0, which means a new line."""
    found = next((each for each in plant_state.lines.values() if each.id == line_id), None)
    if line_id and not found:
        raise NotFoundError("This order line has been revised or withdrawn. Open it again from the order book.")
    return found


def _fields(plant_state: PlantState, line: OrderRow | None) -> list[Field]:
    """Return the fields of an order line. Its project and mark identify it, so only a new line offers them."""
    return piece_fields(plant_state.plant, ON_THE_FORM[2 if line else 0 :], line.stated if line else {})


@router.get("/{line_id}")
def line_form(plant_id: Id, line_id: LineId, context: Manager) -> Response:
    with context.database.read() as session:
        plant_state = _with_line(PlantState.open(session, plant_id), line_id)
        line = _line(plant_state, line_id)
        others = "\n".join(
            f"{key} = {text}" for key, text in (line.stated if line else {}).items() if key not in ON_THE_FORM
        )
        fields = _fields(plant_state, line)
        groups = {"main": (*MAIN, *DRAWN), "shape": SHAPE, "more": MORE}
        grouped = {name: [field for field in fields if field.name in keys] for name, keys in groups.items()}
        return context.show("line.html", plant_state, line=line, others=others, **grouped)


def _stated(context: RequestContext, plant_state: PlantState, line: OrderRow | None) -> Table:
    """Return the line as the form states it. A field that is left as it was shown keeps its exact value."""
    fields = _fields(plant_state, line)
    old = line.stated if line else {}
    changed = as_cells([each for each in fields if context.typed.get(each.name, "") != each.value], context.typed)
    kept = {key: value for key, value in old.items() if key in ON_THE_FORM and key not in changed}
    stated = plain_values(pairs(context.typed, "others"), COLUMNS, Reading(), FORM) | kept
    return with_plant_names(stated | plain_values(changed, COLUMNS, Reading(), FORM), Draft.of(plant_state.plant))


def _save_line(context: RequestContext, session: Session, plant_id: int, line_id: int) -> Response:
    plant_state = _with_line(PlantState.open(session, plant_id, lock=True), line_id)
    line = _line(plant_state, line_id)
    if line and "withdraw" in context.typed:
        orders.withdraw_line(session, context.actor.name, plant_id, line_id)
        return context.go(f"/plants/{plant_id}/orders", f"{line.project} {line.mark} is withdrawn.")
    stated = _stated(context, plant_state, line)
    book = order_book(FORM, {"the line": stated}, Draft.of(plant_state.plant))
    (order,) = book.orders
    same = plant_state.with_finished([order.project]).lines.get(order.line_key)
    if same and same is not line:
        remedy = "edit that line, or use another mark, delivery or due date"
        raise Refused("is already in this project", remedy, "mark", order.mark)
    old = [plant_state.ordered[key] for key, each in plant_state.lines.items() if each is line]
    saved = orders.save_lines(plant_state, context.actor.name, [stated], book, revising=old)
    return context.go(f"/plants/{plant_id}/orders", " ".join([f"{' '.join(order.key)} is saved.", *saved.warnings]))


@router.post("/{line_id}")
def save_line(plant_id: Id, line_id: LineId, context: Manager) -> Response:
    with context.attempt(), context.database.write() as session:
        save = partial(_save_line, context, session, plant_id, line_id)
        return save_or_ask(context, session, plant_id, save, f"/plants/{plant_id}/orders")
    return line_form(plant_id, line_id, context)
