"""These routes show a plant's present state across all its released plans, and move its casts."""

from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field

from api.http.casts import Cast, CastSummary, HoldShown, cast_shown, summary_of
from api.http.common.dependencies import MAX_ID, Anyone, Db, Everyone, Id, Manager
from api.http.pieces import PieceShown, pieces_shown
from api.http.plans import Edits
from planner.model.base import Day
from planner.model.edits import Edited
from planner.model.savings import PeriodSavings
from planner.reports.exports.workbook import materials_xlsx
from planner.reports.materials import Materials
from planner.store.tables import CastRow
from planner.workflow.casts import board, materials, moves, queues, revisions, savings, tickets
from planner.workflow.casts.holds import Hold
from planner.workflow.plant_state import PlantState

router = APIRouter(prefix="/plants/{plant_id}", tags=["Board"])

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

From = Annotated[Day | None, Query(alias="from", description="The first day, at the plant.")]
To = Annotated[Day | None, Query(description="The last day, which is included.")]


class BoardShown(BaseModel):
    now: datetime
    beds: list[board.BoardBed]
    casts: list[CastSummary]


class Scanned(BaseModel):
    replaced: bool
    notice: str | None = Field(description="Why the scanned ticket is void, if it is.")
    cast: Cast


class QueuedCast(BaseModel):
    id: int
    number: int
    bed: str
    holds: list[HoldShown]


class QueueShown(BaseModel):
    role: str
    total: int
    casts: list[QueuedCast] = Field(description="The casts with a hold that the role can clear.")
    overdue: list[QueuedCast]
    pieces: list[PieceShown]
    layouts: int = Field(description="How many layouts of live casts and the newest proposed plan are pending.")
    design_data: bool = Field(description="Design data waits for the engineer, or has come back to the manager.")


def _shown(found: board.Board) -> BoardShown:
    return BoardShown(now=found.now, beds=found.beds, casts=list(map(summary_of, found.casts)))


@router.get("/board")
def get_board(plant_id: Id, _: Everyone, database: Db, first: From = None, to: To = None) -> BoardShown:
    """Give the casts of every released plan. The period starts this Monday and has no end, unless it is stated."""
    with database.read() as session:
        return _shown(board.between(PlantState.open(session, plant_id), first, to))


@router.get("/today")
def get_todays_work(plant_id: Id, _: Everyone, database: Db) -> BoardShown:
    """Give the casts that are on a bed, overdue, due to start today or released today."""
    with database.read() as session:
        return _shown(board.today(PlantState.open(session, plant_id)))


@router.get("/casts/{number}")
def scan_ticket(
    plant_id: Id, number: Id, _: Everyone, database: Db, revision: Annotated[int | None, Query(ge=1, le=MAX_ID)] = None
) -> Scanned:
    """Find a cast by its lasting number, and say whether a ticket of this revision still stands."""
    with database.read() as session:
        found = revisions.scan(PlantState.open(session, plant_id), number, revision)
        return Scanned(replaced=found.notice is not None, notice=found.notice, cast=cast_shown(session, found.cast))


def _queued(plant_state: PlantState, cast: CastRow, holds: list[Hold]) -> QueuedCast:
    shown = list(map(HoldShown.model_validate, holds))
    return QueuedCast(id=cast.id, number=cast.number, bed=plant_state.bed_of(cast), holds=shown)


@router.get("/queue")
def get_queue(plant_id: Id, actor: Everyone, database: Db) -> QueueShown:
    """Give what waits for the caller's role."""
    with database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        found = queues.for_role(plant_state, actor.role)
        held = [_queued(plant_state, cast, holds) for cast, holds in found.casts]
        overdue = [_queued(plant_state, cast, []) for cast in found.overdue]
        pieces = pieces_shown(session, found.pieces.items)
        return QueueShown(
            role=actor.role,
            total=found.total,
            casts=held,
            overdue=overdue,
            pieces=pieces,
            layouts=found.layouts,
            design_data=found.design_data,
        )


@router.get("/calendar", response_class=Response)
def get_calendar(plant_id: Id, _: Anyone, request: Request, database: Db) -> Response:
    """Give the casts from a week ago onwards as iCalendar events, which replace their earlier selves."""
    with database.read() as session:
        text = tickets.calendar(PlantState.open(session, plant_id), str(request.base_url))
    return Response(text, media_type="text/calendar")


@router.get("/savings")
def get_savings(plant_id: Id, _: Anyone, database: Db, first: From = None, to: To = None) -> PeriodSavings:
    """Give the savings of the casts poured in a period, and apart from them those of casts that are only planned."""
    with database.read() as session:
        return savings.between(PlantState.open(session, plant_id), first, to)


@router.get("/materials")
def get_materials(plant_id: Id, _: Anyone, database: Db, first: From = None, to: To = None) -> Materials:
    """Give the strand, concrete and heat by day, in SI units. The period starts today and has no end, unless stated."""
    with database.read() as session:
        return materials.between(PlantState.open(session, plant_id), first, to)


@router.get("/materials/workbook", response_class=Response)
def get_materials_workbook(plant_id: Id, _: Anyone, database: Db, first: From = None, to: To = None) -> Response:
    with database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        workbook = materials_xlsx(plant_state.plant, materials.between(plant_state, first, to))
    return Response(workbook, media_type=XLSX)


@router.post("/moves/preview")
def preview_moves(plant_id: Id, body: Edits, _: Manager, database: Db) -> Edited:
    """Show what the edits would break and cost. Each names its cast by the lasting number, as text."""
    with database.read() as session:
        return moves.try_moves(PlantState.open(session, plant_id), body.edits)


@router.post("/moves")
def keep_moves(plant_id: Id, body: Edits, actor: Manager, database: Db) -> Edited:
    """Save the edits, and change nothing else. The answer is 409 if they break something."""
    with database.write() as session:
        return moves.keep_moves(session, actor.name, plant_id, body.edits)
