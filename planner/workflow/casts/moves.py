"""A manager moves casts and pieces on the live board, across plans. Keeping a move changes nothing else.

An edit here names a cast by its lasting number, as text.
"""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from planner.model.edits import Edit, Edited
from planner.model.order import OrderBook
from planner.model.plan import PlannedCast
from planner.optimise.problem.candidates import for_any_wait
from planner.optimise.problem.definition import booking_of
from planner.optimise.queries.edits import edited
from planner.store import audit
from planner.store.database import one
from planner.store.errors import ConflictError
from planner.store.tables import CastRow, PlanRow
from planner.workflow import layouts, plans
from planner.workflow.casts import forecast, live_checks, revisions
from planner.workflow.casts.forecast import TimedCast
from planner.workflow.plant_state import PlantState
from planner.workflow.tracking import serials


def _can_move(plant_state: PlantState, cast: TimedCast) -> bool:
    """Say whether a cast is unstarted, and still has its bed and its orders. Any other only takes up time."""
    has_bed = any(bed.name == cast.planned.bed for bed in plant_state.plant.beds)
    return cast.row.state == "planned" and has_bed and cast.planned.load.keys() <= plant_state.orders.keys()


def _movable(plant_state: PlantState, cast: TimedCast) -> PlannedCast:
    """Return a cast where the board shows it, under its lasting number."""
    planned = cast.planned
    later = cast.steps.cast.end - planned.steps.cast.end
    latest = planned.at_bed.latest_release
    release_between = {
        "earliest_release": planned.at_bed.earliest_release + later,
        "latest_release": latest and latest + later,
    }
    at_bed = planned.at_bed.model_copy(update=release_between)
    return planned.model_copy(update={"id": str(cast.row.number), "steps": cast.steps, "at_bed": at_bed})


def _tried(plant_state: PlantState, edits: Sequence[Edit]) -> tuple[dict[str, CastRow], Edited]:
    live = forecast.live(plant_state)
    free = [cast for cast in live if _can_move(plant_state, cast)]
    if not free:
        raise ConflictError("No released plan has a cast that can still be moved.")
    fixed = (booking_of(plant_state.plant, cast.at_real_times) for cast in live if not _can_move(plant_state, cast))
    terms = layouts.engineers_terms(plant_state, booked=tuple(fixed), now=forecast.next_start(plant_state.now))
    start = min(plant_state.today, *(cast.steps.prepare.start.date() for cast in free))
    casts = tuple(_movable(plant_state, cast) for cast in free)
    newest = plans.result(one(plant_state.session, PlanRow, max(cast.row.plan_id for cast in free)))
    plan = newest.model_copy(update={"casts": casts, "start": start, "now": terms.now, "layouts": (), "late": ()})
    book = OrderBook(orders=tuple(for_any_wait(plant_state.book.orders, start)))
    return {str(cast.row.number): cast.row for cast in free}, edited(plant_state.plant, book, plan, edits, terms)


def try_moves(plant_state: PlantState, edits: Sequence[Edit]) -> Edited:
    """Say what the edits would break and cost, and save nothing."""
    _, tried = _tried(plant_state, edits)
    return tried


def keep_moves(session: Session, actor: str, plant_id: int, edits: Sequence[Edit]) -> Edited:
    """Save the edits, unless they break something. A cast that loses all its pieces is cancelled."""
    plant_state = PlantState.open(session, plant_id, lock=True)
    rows, tried = _tried(plant_state, edits)
    if tried.faults:
        raise ConflictError("This move cannot be made.", tried.faults)
    after = {cast.id: cast for cast in tried.casts}
    named = {name for edit in edits if edit.to_cast for name in (edit.cast, edit.to_cast)}
    changed = {name: rows[name] for name in sorted({change.cast for change in tried.changes} | named)}
    for name in {edit.cast for edit in edits} & after.keys() - changed.keys():
        rows[name].planned = rows[name].planned | {"pinned": after[name].pinned}
        audit.record(session, actor, "cast pinned" if after[name].pinned else "cast unpinned", f"cast {rows[name].id}")
    earlier = serials.take_out(plant_state, list(changed.values()))
    for name, row in changed.items():
        if name in after:
            _store(plant_state, row, after[name])
        else:
            row.state = "cancelled"
    kept = [row for row in changed.values() if row.state == "planned"]
    serials.put_in(plant_state, kept, earlier)
    for change in tried.changes:
        audit.record(session, actor, "cast moved", f"cast {rows[change.cast].id}", change=change.text)
    live_checks.queue_missing_layouts(plant_state.fresh())
    revisions.revise_tickets(plant_state, kept)
    return tried


def _store(plant_state: PlantState, row: CastRow, cast: PlannedCast) -> None:
    row.planned = cast.model_copy(update={"id": row.name}).model_dump(mode="json")
    row.plant_version = plant_state.row.version
    row.pieces.clear()
    plant_state.session.flush()
    row.pieces.extend(serials.places(cast))
