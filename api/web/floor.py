"""These pages serve the shop floor: today's work at each bed, and the cast that a ticket's QR code opens."""

from typing import Literal

from fastapi import APIRouter, Response

from api.http.common.dependencies import Id
from api.web import recording
from api.web.cast_log import cast_log
from api.web.common.rendering import download
from api.web.common.request_context import Everyone, Recorder, RequestContext
from planner.design.stated_layouts import number_of
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.reports.cast_record import as_it_stands
from planner.reports.figures.drawings import section_svg
from planner.reports.pdf.tickets import release_figures, stressing_figures
from planner.workflow.casts import bed_readings, board, forecast, revisions, tickets
from planner.workflow.plant_state import PlantState

router = APIRouter()


@router.get("/plants/{plant_id}/floor")
def show_floor(plant_id: Id, context: Everyone) -> Response:
    if number := context.number("cast"):
        return context.go(f"/plants/{plant_id}/casts/{number}")
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        today = board.today(plant_state)
        shown = {cast.row.id for cast in today.casts}
        later = [cast for cast in forecast.live(plant_state) if cast.row.id not in shown]
        curing = [cast.row for cast in today.casts if cast.row.state == "cast"]
        return context.show(
            "floor.html",
            plant_state,
            today=today,
            later=sorted(later, key=lambda cast: cast.steps.prepare.start),
            assessments={row.id: bed_readings.assess_cast(plant_state, row) for row in curing},
        )


def _as_on_ticket(plant_state: PlantState, cast: board.BoardCast) -> tuple[Plant, PlannedCast]:
    as_planned = cast.planned.model_copy(update={"bed": cast.row.planned["bed"]})
    record = tickets.record_of(plant_state, cast, site="")
    return as_it_stands(plant_state.plant_at(cast.row.plant_version), as_planned, record)


def _cast_page(plant_id: int, number: int, context: RequestContext, revision: int | None = None) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        scanned = revisions.scan(plant_state, number, revision)
        log = cast_log(plant_state, scanned.cast)
        plant, cast = _as_on_ticket(plant_state, log.cast)
        return context.show(
            "floor-cast.html",
            plant_state,
            log=log,
            void=scanned.notice,
            scanned_revision=revision,
            section=section_svg(plant, cast.section, number_of(plant.sections[cast.section], cast)),
            figures={"Stressing": stressing_figures(plant, cast), "Release": release_figures(plant, cast)},
            typed_boxes=context.each,
        )


@router.get("/plants/{plant_id}/casts/{number}")
def show_cast(plant_id: Id, number: Id, context: Everyone) -> Response:
    """Show a cast by its lasting number. A ticket's QR code adds the revision that was printed."""
    return _cast_page(plant_id, number, context, context.number("revision"))


@router.post("/plants/{plant_id}/casts/{number}")
def record(plant_id: Id, number: Id, context: Recorder) -> Response:
    with context.attempt(), context.database.write() as session:
        plant_state = PlantState.open(session, plant_id, lock=True)
        notice = recording.record(context, plant_state, revisions.by_number(plant_state, number))
        page = "floor" if context.typed.get("back") == "floor" else f"casts/{number}"
        return context.go(f"/plants/{plant_id}/{page}", notice)
    return _cast_page(plant_id, number, context)


@router.get("/plants/{plant_id}/casts/{number}/{paper}.pdf")
def print_paper(plant_id: Id, number: Id, paper: Literal["ticket", "labels"], context: Everyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        render = tickets.ticket if paper == "ticket" else tickets.labels
        pdf = render(plant_state, revisions.by_number(plant_state, number), str(context.request.base_url))
    return download(pdf, f"cast-{number}-{paper}.pdf", "application/pdf")
