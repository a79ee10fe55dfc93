"""This module releases a plan to the shop floor, says what stands in the way of that, and cancels casts."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from planner.model.plan import Plan, PlannedCast
from planner.model.terms import Booked
from planner.optimise.verify import casting_findings
from planner.reports.wording import when
from planner.store import audit
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import ConflictError
from planner.store.tables import CastRow, LayoutRow, PlanRow
from planner.workflow import layouts, plans
from planner.workflow.casts import cast_figures, forecast, holds, revisions
from planner.workflow.casts.holds import Hold
from planner.workflow.plant_state import PlantState, locked_cast
from planner.workflow.tracking import serials

# The forecast of late work moves with the clock. For this long, a plan is judged by the clock at its request.
TIME_TO_RELEASE = timedelta(hours=2)

_PLAN_AGAIN = "A manager can plan again."


def _overclaimed(plant_state: PlantState, plan: Plan, replacing: int | None) -> list[str]:
    still_open = plant_state.open_quantities(replacing)
    wanted = Counter(piece.key for cast in plan.casts for piece in cast.pieces)
    return [f"{' '.join(key)}: it casts {wanted[key]}, and {still_open[key]} are open." for key in wanted - still_open]


def _booked(plant_state: PlantState, row: PlanRow, plan: Plan) -> tuple[Booked, ...]:
    if plant_state.now - row.created_at < TIME_TO_RELEASE:
        plant_state = replace(plant_state, now=row.created_at)
    return forecast.booked(plant_state, row.replaces_id, plans.history_since(plant_state, row, plan))


def _clashes(plan: Plan, booked: tuple[Booked, ...]) -> Iterator[str]:
    for cast in plan.casts:
        start = cast.steps.prepare.start
        for other in (each for each in booked if each.bed == cast.bed):
            if other.steps.prepare.start < cast.steps.release.end and start < other.steps.release.end:
                yield f"{cast.id}: {cast.bed} is already taken until {when(other.steps.release.end)}."


def _obstacle(plant_state: PlantState, row: PlanRow, plan: Plan, held: dict[str, list[Hold]]) -> ConflictError | None:
    """Return why a plan that is not released could not be, even with every approval. `plan` is restated."""
    if row.stage != "proposed":
        return ConflictError(f"Plan {row.id} is {row.stage}.")
    if row.inputs.get("what_if"):
        return ConflictError(f"Plan {row.id} is a what-if. Change the plant itself, and plan again.")
    if found := _overclaimed(plant_state, plan, row.replaces_id):
        return ConflictError("Some of its pieces are in a released plan, or no longer ordered. Plan again.", found)
    passed = [cast for cast in plan.casts if cast.steps.prepare.end < plant_state.now]
    if passed and not plans.history_since(plant_state, row, plan):
        found = [f"{cast.id} was to start on {when(cast.steps.prepare.start)}." for cast in passed]
        return ConflictError("The time of some of its casts has passed. Plan again.", found)
    booked = _booked(plant_state, row, plan)
    lasting = (hold.text for each in held.values() for hold in each if hold.kind != "approval")
    found = list(dict.fromkeys([*lasting, *_clashes(plan, booked)]))
    if not found and not any(hold.role == "manager" for each in held.values() for hold in each):
        terms = layouts.engineers_terms(plant_state, booked=booked)
        findings = casting_findings(plant_state.plant, plant_state.book, plan, terms)
        found = [f"{each.cast}: {each.sentence}" for each in findings]
    return ConflictError("It can no longer be cast as it stands. Plan again.", found) if found else None


@dataclass(frozen=True)
class Approvals:
    """This is how a plan's casts stand now. `plan` has the casts' present figures, and `holds` are by cast.

    `layouts` are by cast, project and mark, where one is needed.
    """

    plan: Plan
    layouts: dict[tuple[str, str, str], LayoutRow | None]
    holds: dict[str, list[str]]

    @property
    def stamped(self) -> frozenset[str]:
        """Return the casts that may not be made."""
        return frozenset(self.holds)


def _rows(session: Session, plan_id: int) -> list[CastRow]:
    return list(session.scalars(select(CastRow).where(CastRow.plan_id == plan_id).order_by(CastRow.id)))


def holds_of_cancelled(cast: CastRow) -> list[Hold]:
    return [Hold("plan", "manager", "This cast is cancelled, or a later plan has replaced it.")] * (
        cast.state == "cancelled"
    )


def _standing(plant_state: PlantState, row: PlanRow) -> tuple[Plan, dict[str, list[Hold]]]:
    """Return a plan with its casts' present figures, and their holds by name."""
    plan = plans.result(row)
    if row.inputs.get("what_if"):
        hold = holds.for_manager("plan", "This plan is a what-if", "A manager can change the plant and plan again.")
        return plan, {cast.id: [hold] for cast in plan.casts}
    if row.stage != "proposed":
        rows = _rows(plant_state.session, row.id)
        found = holds.of_casts(plant_state, rows)
        casts = tuple(cast_figures.after_pour(cast, cast_figures.for_crew(plant_state, cast)) for cast in rows)
        held = {cast.name: found.get(cast.id) or holds_of_cancelled(cast) for cast in rows}
        return plan.model_copy(update={"casts": casts}), held
    plan = cast_figures.restated_plan(plant_state, plan, row.plant_version)
    held = holds.of_planned(plant_state, plan.casts)
    if obstacle := _obstacle(plant_state, row, plan, held):
        cause = str(obstacle).removesuffix(" Plan again.").removesuffix(".")
        hold = holds.for_manager("plan", f"This cast's plan cannot be released. {cause}", _PLAN_AGAIN)
        held = {cast.id: [*held.get(cast.id, ()), hold] for cast in plan.casts}
    return plan, held


def approvals(plant_state: PlantState, row: PlanRow) -> Approvals:
    plan, held = _standing(plant_state, row)
    with_its_marks = plant_state.with_finished({piece.project for cast in plan.casts for piece in cast.pieces})
    stored = layouts.live_by_mark(with_its_marks)
    ended = layouts.once_covered(with_its_marks)
    authorities = layouts.authorities(with_its_marks)
    needed = {}
    for _, use in layouts.uses_to_approve(plant_state.plant, with_its_marks.book.orders, plan, authorities):
        past = (each for each in ended[use.order.key] if use.covered_by(layouts.scope(each)))
        needed[use.cast.id, *use.order.key] = layouts.covering(stored[use.order.key], use) or next(past, None)
    return Approvals(plan, needed, {name: holds.texts(each) for name, each in held.items() if each})


def cast_named(session: Session, plan_id: int, name: str) -> CastRow | None:
    """Return the plan's cast of this name, or None until the plan is released."""
    return session.scalar(select(CastRow).where(CastRow.plan_id == plan_id, CastRow.name == name))


def cast_namer(session: Session, plan_id: int) -> Callable[[str], str]:
    """Return what names a plan's casts for people: by their numbers once the plan is released, as the board does."""
    rows = session.execute(select(CastRow.name, CastRow.number).where(CastRow.plan_id == plan_id))
    names = {name: f"Cast {number}" for name, number in rows}
    return lambda name: names.get(name, name)


def _supersede(plant_state: PlantState, actor: str, row: PlanRow) -> list[CastRow]:
    """Supersede the plan that `row` replaces, if there is one, and return the casts that this cancels."""
    old = one(plant_state.session, PlanRow, row.replaces_id, lock=True) if row.replaces_id else None
    if old is None or old.stage != "released":
        return []
    old.stage = "superseded"
    cancelled = [cast for cast in plant_state.live_casts if cast.plan_id == old.id and cast.state == "planned"]
    for cast in cancelled:
        cast.state = "cancelled"
    audit.record(plant_state.session, actor, "plan superseded", f"plan {old.id}", by=row.id)
    return cancelled


def _add_casts(plant_state: PlantState, row: PlanRow, plan: Plan, cancelled: list[CastRow]) -> list[CastRow]:
    """Store a plan's casts. One that carries on a cancelled cast keeps its number, and the others get new numbers."""
    session = plant_state.session
    last = session.scalar(select(func.max(CastRow.number)).where(CastRow.plant_id == row.plant_id)) or 0
    followed = {cast["id"] for cast in row.inputs["terms"].get("previous", ())}
    earlier = {cast.name: cast for cast in cancelled if cast.name in followed}
    added = []
    for cast in plan.casts:
        new = _cast_row(plant_state, row, cast)
        if old := earlier.get(cast.id):
            new.number = old.number
            new.revision = old.revision
            new.ticket_digest = old.ticket_digest
        else:
            last += 1
            new.number = last
        added.append(new)
    session.add_all(added)
    session.flush()
    return added


def _cast_row(plant_state: PlantState, row: PlanRow, cast: PlannedCast) -> CastRow:
    return CastRow(
        plant_id=row.plant_id,
        plan_id=row.id,
        plant_version=plant_state.row.version,
        name=cast.id,
        planned=cast.model_dump(mode="json"),
        pieces=serials.places(cast),
    )


def release_plan(session: Session, actor: str, plan_id: int) -> PlanRow:
    """Release a plan, if it can be cast from the plant's present state and every layout in it is approved."""
    plant_state = PlantState.open(session, one(session, PlanRow, plan_id).plant_id, lock=True)
    row = one(session, PlanRow, plan_id, lock=True)
    plan = plans.result(row)
    if row.stage == "released":
        return row
    plan = cast_figures.restated_plan(plant_state, plan, row.plant_version)
    held = holds.of_planned(plant_state, plan.casts)
    if obstacle := _obstacle(plant_state, row, plan, held):
        raise obstacle
    if found := list(dict.fromkeys(hold.text for each in held.values() for hold in each)):
        raise ConflictError("Some of its layouts are not approved.", found)
    cancelled = _supersede(plant_state, actor, row)
    earlier = serials.take_out(plant_state, cancelled)
    added = _add_casts(plant_state, row, plan, cancelled)
    serials.put_in(plant_state, added, earlier)
    serials.match_orders(plant_state, serials.marks_in(cancelled))
    revisions.revise_tickets(plant_state, added)
    row.stage = "released"
    audit.record(session, actor, "plan released", f"plan {row.id}", casts=len(plan.casts))
    return row


def casts_of(session: Session, plan_id: int, page_range: PageRange) -> ResultPage[CastRow]:
    query = select(CastRow).where(CastRow.plan_id == one(session, PlanRow, plan_id).id)
    return result_page(session, query.order_by(CastRow.id), page_range)


def abandon_cast(session: Session, actor: str, cast_id: int, reason: str) -> CastRow:
    """Give up a cast that is not poured. Its bed is free again, and its pieces return to the order book."""
    plant_state, cast = locked_cast(session, cast_id)
    if cast.state in ("cast", "released"):
        raise ConflictError(f"Cast {cast.number} is already poured. Reject its pieces instead.")
    if cast.state != "cancelled":
        cast.state = "cancelled"
        serials.take_out(plant_state, [cast])
        serials.match_orders(plant_state, serials.marks_in([cast]))
        audit.record(session, actor, "cast cancelled", f"cast {cast.id}", reason=reason)
    return cast
