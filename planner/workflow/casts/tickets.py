"""This module gives the tickets, labels and calendar events of casts as they stand now."""

from collections.abc import Sequence
from datetime import date, timedelta
from hashlib import sha256

from sqlalchemy import select

from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.reports.cast_record import CastRecord
from planner.reports.exports.icalendar import casts_ics
from planner.reports.pdf.tickets import cast_labels_pdf, cast_ticket_pdf
from planner.store.tables import CastRow
from planner.workflow.casts import board, cast_figures, holds, revisions
from planner.workflow.casts.board import BoardCast
from planner.workflow.plant_state import PlantState


def _uid(plant_state: PlantState, cast: CastRow) -> str:
    """Return the lasting id of a cast's events. The time at which the plant was added tells installations apart."""
    plant = sha256(f"{plant_state.row.id} {plant_state.row.created_at.isoformat()}".encode()).hexdigest()[:12]
    return f"{plant}-cast-{cast.number}"


def _sequence(plant_state: PlantState, cast: CastRow) -> int:
    """Count the minutes since the plant was added. A forecast moves with the clock, so a later copy is a newer one."""
    return max((plant_state.now - plant_state.row.created_at) // timedelta(minutes=1), 0) + cast.revision


def record_of(plant_state: PlantState, cast: BoardCast, site: str) -> CastRecord:
    """Return what a cast's papers need. `site` is the address of the service, for their QR codes."""
    row = cast.row
    site = site.rstrip("/")
    orders = (plant_state.orders.get(piece.key) for piece in cast.planned.pieces)
    return CastRecord(
        number=str(row.number),
        revision=row.revision,
        printed_at=plant_state.now.astimezone(plant_state.zone),
        holds=holds.texts(cast.holds),
        cancelled=row.state == "cancelled",
        plant=plant_state.plant_at(cast_figures.version_of_work(plant_state, row, row.stressed_at)),
        at_bed=cast_figures.after_pour(row, cast.planned).at_bed,
        bed=cast.planned.bed,
        serials=[piece.serial for piece in cast.pieces],
        url=f"{site}/plants/{row.plant_id}/casts/{row.number}?revision={row.revision}",
        piece_urls=[f"{site}/pieces/{piece.serial}" for piece in cast.pieces],
        uid=_uid(plant_state, row),
        sequence=_sequence(plant_state, row),
        side_covers_mm={order.key: order.min_side_cover_mm for order in orders if order},
    )


def _to_print(plant_state: PlantState, cast: BoardCast, site: str) -> tuple[Plant, PlannedCast, CastRecord]:
    as_planned = cast.planned.model_copy(update={"bed": cast.row.planned["bed"]})
    return plant_state.plant_at(cast.row.plant_version), as_planned, record_of(plant_state, cast, site)


def ticket(plant_state: PlantState, row: CastRow, site: str) -> bytes:
    (cast,) = board.of_casts(plant_state, [row])
    return cast_ticket_pdf(*_to_print(plant_state, cast, site))


def labels(plant_state: PlantState, row: CastRow, site: str) -> bytes:
    (cast,) = board.of_casts(plant_state, [row])
    return cast_labels_pdf(*_to_print(plant_state, cast, site))


def records_of_plan(plant_state: PlantState, plan_id: int, site: str) -> dict[str, CastRecord]:
    """Return the records of a released plan's casts, by their ids in the plan."""
    rows = plant_state.session.scalars(select(CastRow).where(CastRow.plan_id == plan_id)).all()
    return {cast.row.name: record_of(plant_state, cast, site) for cast in board.of_casts(plant_state, rows)}


def _cancelled_since(plant_state: PlantState, first: date) -> Sequence[CastRow]:
    """Return the casts from that day on that were cancelled, and that no later plan has carried on."""
    query = select(CastRow).where(CastRow.plant_id == plant_state.row.id, CastRow.state == "cancelled")
    rows = plant_state.session.scalars(
        query.where(CastRow.planned["steps"]["release"]["end"].as_string() >= str(first))
    )
    return [row for row in rows if revisions.by_number(plant_state, row.number) is row]


def calendar(plant_state: PlantState, site: str) -> str:
    """Return a calendar of the casts from a week ago onwards, at their recorded or forecast times."""
    first = plant_state.today - timedelta(weeks=1)
    casts = [
        *board.between(plant_state, first).casts,
        *board.of_casts(plant_state, _cancelled_since(plant_state, first)),
    ]
    events = []
    for cast in casts:
        plant, planned, record = _to_print(plant_state, cast, site)
        events.append((plant, planned.model_copy(update={"steps": cast.steps}), record))
    return casts_ics(f"{plant_state.plant.name}: casts", events)
