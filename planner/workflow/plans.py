"""A plan is requested with a copy of its inputs, made by a job, and then proposed."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.design.approval_scope import Scoped
from planner.engine import engine_version
from planner.files.readers.what_if import varied
from planner.files.source.limits import MOST_PIECES
from planner.files.source.text import Upload
from planner.model.base import Refused
from planner.model.edits import Edit, Edited
from planner.model.order import OrderBook
from planner.model.plan import ChosenLayout, Plan, PlannedCast, Savings
from planner.model.plant import Plant
from planner.model.terms import Terms
from planner.optimise.planning import first_day, refuse_bad_pins, to_plant_time
from planner.optimise.problem.candidates import check_batch, for_any_wait, plant_choices
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.working_time import next_work_day
from planner.optimise.queries.edits import edited
from planner.optimise.results.candidate_outcomes import Explained, explained
from planner.reports.wording import when
from planner.store import audit, check_cache, jobs
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import ConflictError, NotFoundError
from planner.store.tables import OrderRow, PlanRow, PlantRow
from planner.workflow import layouts
from planner.workflow.casts import cast_figures, forecast
from planner.workflow.casts.bed_readings import CLOCK_SLACK
from planner.workflow.plant_state import Key, PlantState, plant_at
from planner.workflow.setup import proposals

MOST_SECONDS = 600


@dataclass(frozen=True)
class Start:
    """A plan starts on `day`, and nothing new starts before `now`. `history` is that moment if it is in the past."""

    day: date
    now: datetime | None
    history: datetime | None

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.history is None:
            return ()
        return (f"This plan starts on {when(self.history)}, which has passed. Use it only to enter work already done.",)


def _past_start(plant_state: PlantState, day: date, now: datetime | None, asked_at: datetime) -> datetime | None:
    first = max(filter(None, (now, datetime.combine(day, time(), plant_state.zone))))
    return first if first < asked_at - CLOCK_SLACK else None


def starting(plant_state: PlantState, day: date | None, now: datetime | None, followed: date | None = None) -> Start:
    """Decide when new work may start. That is the present time, unless the caller states an earlier day or time.

    `followed` is the first day of the plan that is followed. To repeat that day does not state a start in the past.
    """
    today = plant_state.today
    now = to_plant_time(plant_state.plant, now)
    is_history = day is not None and day < today and day != followed
    day = day or followed or (now.date() if now else next_work_day(plant_state.plant.calendar, today))
    day = first_day(plant_state.plant, day)
    if now is None and day <= today and not is_history:
        now = forecast.next_start(plant_state.now).astimezone(plant_state.zone)
    return Start(day, now, _past_start(plant_state, day, now, plant_state.now))


def history_since(plant_state: PlantState, row: PlanRow, plan: Plan) -> datetime | None:
    """Return the start of a plan that was asked to start in the past, or None for any other plan."""
    return _past_start(plant_state, plan.start, plan.now, row.created_at)


def _varied(plant: Plant, what_if: str | None) -> Plant:
    return varied(plant, Upload("what_if", what_if.encode(errors="replace"))) if what_if else plant


def plant_of(session: Session, row: PlanRow) -> Plant:
    """Return the plant that the plan was made for, with any what-if applied."""
    return _varied(plant_at(session, row.plant_id, row.plant_version), row.inputs.get("what_if"))


def with_unstarted_casts(plant_state: PlantState, row: PlanRow) -> Plan:
    """Return the plan with only the casts that could still change."""
    plan = result(row)
    if row.plant_id != plant_state.row.id or row.stage == "superseded" or row.inputs.get("what_if"):
        raise ConflictError(f"Plan {row.id} is not a proposed or released plan of this plant.")
    if row.stage == "proposed":
        return cast_figures.restated_plan(plant_state, plan, row.plant_version)
    unstarted = (cast for cast in plant_state.live_casts if cast.plan_id == row.id and cast.state == "planned")
    return plan.model_copy(update={"casts": tuple(cast_figures.as_now(plant_state, cast) for cast in unstarted)})


def _replaced_by_following(row: PlanRow) -> int | None:
    return row.id if row.stage == "released" else row.replaces_id


def try_edits(plant_state: PlantState, row: PlanRow, edits: Sequence[Edit], start: Start | None = None) -> Edited:
    """Say what the edits would break and cost, from the plant's present state. Nothing is saved."""
    start = start or starting(plant_state, None, None, row.start)
    booked = forecast.booked(plant_state, _replaced_by_following(row), start.history)
    terms = layouts.engineers_terms(plant_state, booked=booked, now=start.now)
    book = OrderBook(orders=tuple(for_any_wait(plant_state.book.orders, row.start)))
    return edited(plant_state.plant, book, with_unstarted_casts(plant_state, row), edits, terms)


def pieces_left_out(plant_state: PlantState, row: PlanRow, tried: Edited) -> int:
    """Return how many open pieces are in none of the edited casts. A plan that keeps the edits fits them in."""
    held = sum(not piece.surplus for cast in tried.casts for piece in cast.pieces)
    return max(plant_state.open_lines(_replaced_by_following(row)).total() - held, 0)


def rejected_marks(plant_state: PlantState, row: PlanRow) -> dict[str, set[Key]]:
    """Return the marks whose layout is rejected, by the id of each unstarted cast of the plan that has any."""
    authorities = layouts.authorities(plant_state)
    found = {}
    for cast in with_unstarted_casts(plant_state, row).casts:
        orders = (plant_state.orders[key] for key in cast.load if key in plant_state.orders)
        if marks := {
            each.key for each in orders if each.section == cast.section and authorities.of(each).forbids(cast)
        }:
            found[cast.id] = marks
    return found


def _lapsed_pins(plant_state: PlantState, row: PlanRow, edits: Sequence[Edit], start: Start) -> list[str]:
    """Return the pinned casts that events have overtaken: their time has passed, or the forecast has moved them."""
    timed = forecast.live(plant_state, since=start.history)
    displaced = {each.row.name for each in timed if each.row.plan_id == row.id and each.steps != each.planned.steps}
    edited_now = {edit.cast for edit in edits}
    return [
        cast.id
        for cast in with_unstarted_casts(plant_state, row).casts
        if cast.pinned and cast.id not in edited_now
        if cast.id in displaced or (start.now and cast.steps.prepare.start < start.now)
    ]


def _previous(
    plant_state: PlantState, row: PlanRow | None, edits: Sequence[Edit], start: Start, lapsed: Sequence[str]
) -> tuple[PlannedCast, ...]:
    """Return the casts to follow, with the edits made and without the pins that have lapsed."""
    if row is None and edits:
        raise Refused("have no plan to change", "give previous too", "edits")
    casts = with_unstarted_casts(plant_state, row).casts if row else ()
    if row and edits:
        if (tried := try_edits(plant_state, row, edits, start)).faults:
            raise ConflictError("These changes would break the plan.", list(tried.faults))
        casts = tried.casts
    return tuple(cast.model_copy(update={"pinned": False}) if cast.id in lapsed else cast for cast in casts)


def _has_finished_lines(plant_state: PlantState) -> bool:
    return (
        plant_state.session.scalar(select(OrderRow.id).where(plant_state.with_finished().in_book).limit(1)) is not None
    )


def request_plan(
    session: Session,
    actor: str,
    plant_id: int,
    start: date | None,
    time_limit_s: float,
    approved_only: bool = False,
    replaces: int | None = None,
    previous: int | None = None,
    now: datetime | None = None,
    edits: Sequence[Edit] = (),
    horizon_days: int | None = None,
    repeatable: bool = False,
    what_if: str | None = None,
    mend: bool = True,
) -> PlanRow:
    """Queue a plan of every piece that no released plan holds, around the recorded and forecast casts.

    One that follows a released plan replaces it, and one that follows a proposed plan replaces what that would.
    With `mend`, one that follows a plan with a rejected layout changes only the casts that must change.
    """
    plant_state = PlantState.open(session, plant_id, lock=True)
    proposals.require_approved_design(plant_state.row)
    followed = one(session, PlanRow, previous or replaces or 0) if previous or replaces else None
    replaces = replaces or (_replaced_by_following(followed) if followed else None)
    if replaces and ((old := one(session, PlanRow, replaces)).plant_id, old.stage) != (plant_id, "released"):
        raise ConflictError(f"Plan {replaces} is not a released plan of this plant, so it cannot be replaced.")
    if not plant_state.orders and not _has_finished_lines(plant_state):
        raise ConflictError("The order book is empty. Upload one first.")
    wanted = plant_state.open_lines(replaces)
    if wanted.total() > MOST_PIECES:
        raise ConflictError(
            f"{wanted.total()} pieces are open, and a plan takes at most {MOST_PIECES}. Withdraw some lines."
        )
    begins = starting(plant_state, start, now, followed.start if followed else None)
    lapsed = _lapsed_pins(plant_state, followed, edits, begins) if followed else []
    warnings = (*begins.warnings, *(f"{name} can no longer keep its times, so its pin has lapsed." for name in lapsed))
    rejected = rejected_marks(plant_state, followed) if followed else {}
    nothing_open = "Every ordered piece is already in a released plan. To plan them again, replace that plan."
    book = OrderBook(
        orders=tuple(plant_state.ordered[key].model_copy(update={"quantity": count}) for key, count in wanted.items()),
        warnings=warnings if wanted else (nothing_open, *warnings),
    )
    plant = _varied(plant_state.plant, what_if)
    terms = layouts.engineers_terms(
        plant_state,
        approved_only=approved_only,
        booked=forecast.booked(plant_state, replaces, begins.history),
        previous=_previous(plant_state, followed, edits, begins, [*lapsed, *rejected]),
        now=begins.now,
        horizon_days=horizon_days,
        repeatable=repeatable,
    )
    refuse_bad_pins(plant, book, begins.day, terms)
    row = PlanRow(
        plant_id=plant_id,
        plant_version=plant_state.row.version,
        job=jobs.enqueue(session, actor, "plan", {}),
        replaces_id=replaces,
        start=begins.day,
        time_limit_s=time_limit_s,
        inputs={"book": book.model_dump(mode="json"), "terms": terms.model_dump(mode="json"), "what_if": what_if},
    )
    if followed and edits and not what_if:
        row.inputs["edited_plan"] = followed.id
    elif followed and rejected and mend and not (what_if or approved_only):
        row.inputs["mended_plan"] = followed.id
    session.add(row)
    session.flush()
    audit.record(
        session,
        actor,
        "plan requested",
        f"plan {row.id}",
        plant=plant_id,
        approved_only=approved_only,
        replaces=replaces,
    )
    return row


@dataclass(frozen=True)
class Inputs:
    plant: Plant
    book: OrderBook
    terms: Terms


def inputs(session: Session, row: PlanRow) -> Inputs:
    plant = plant_of(session, row)
    return Inputs(plant, OrderBook.model_validate(row.inputs["book"]), Terms.model_validate(row.inputs["terms"]))


def edited_plan(session: Session, row: PlanRow, terms: Terms) -> Plan | None:
    """Return the followed plan with its edits made, if `row` is to keep them. Any other request needs a search."""
    if "edited_plan" not in row.inputs:
        return None
    followed = result(one(session, PlanRow, row.inputs["edited_plan"]))
    changed = {"casts": terms.previous, "start": row.start, "now": terms.now, "horizon_days": terms.horizon_days}
    return followed.model_copy(update=changed)


def plan_to_mend(session: Session, row: PlanRow) -> Plan | None:
    return result(one(session, PlanRow, row.inputs["mended_plan"])) if "mended_plan" in row.inputs else None


def of_job(session: Session, job_id: int) -> PlanRow:
    return session.scalars(select(PlanRow).where(PlanRow.job_id == job_id)).one()


def result(row: PlanRow) -> Plan:
    if row.result is None:
        raise ConflictError(
            f"Plan {row.id} has no result: it is {'running' if row.job.state == 'waiting' else row.job.state}."
        )
    return Plan.model_validate(row.result)


def save_result(
    session: Session,
    plan_id: int,
    plant: Plant,
    plan: Plan,
    uses: Sequence[tuple[ChosenLayout, layouts.Use, Scoped]],
) -> None:
    row = one(session, PlanRow, plan_id)
    if not row.inputs.get("what_if"):
        plant_state = PlantState.open(session, row.plant_id, lock=True)
        layouts.attach(plant_state, plan_id, plant, uses)
        if plant_state.row.engine != engine_version():
            # This worker is of another version, so its findings have to be checked again.
            plant_state.row.engine = None
    row.result = plan.model_dump(mode="json")
    row.stage = "proposed"
    row.engine = engine_version()
    row.cost = plan.cost.total
    row.saving = plan.savings.total
    audit.record(session, audit.SERVICE, "plan proposed", f"plan {row.id}", cost=row.cost, engine=row.engine)


def of_plant(session: Session, plant_id: int, page_range: PageRange) -> ResultPage[PlanRow]:
    query = select(PlanRow).where(PlanRow.plant_id == one(session, PlantRow, plant_id).id)
    return result_page(session, query.order_by(PlanRow.id.desc()), page_range)


def newest(session: Session, plant_id: int, stage: str) -> PlanRow | None:
    query = select(PlanRow).where(PlanRow.plant_id == plant_id, PlanRow.stage == stage)
    return session.scalar(query.order_by(PlanRow.id.desc()).limit(1))


def savings_of(session: Session, rows: Sequence[PlanRow]) -> dict[int, Savings]:
    """Return the savings of each of these plans that has a result, by its id."""
    query = select(PlanRow.id, PlanRow.result["savings"]).where(PlanRow.id.in_([row.id for row in rows if row.stage]))
    return {plan_id: Savings.model_validate(saved) for plan_id, saved in session.execute(query)}


def candidates(session: Session, row: PlanRow, key: Key) -> list[Explained]:
    """Explain a mark's candidates from the stored checks. If those are gone or out of date, check the mark again."""
    plan = result(row)
    given = inputs(session, row)
    order = next(
        (each for each in for_any_wait(given.book.orders, row.start) if (each.project, each.mark) == key), None
    )
    if order is None:
        project, mark = key
        raise NotFoundError(f"Plan {row.id} has no mark {mark!r} in project {project!r}.")
    choices = plant_choices(given.plant, [each for each in given.book.orders if each.section == order.section])
    grid = choices[order.section].grid
    stored = check_cache.load(session, [check_cache.key_for(given.plant, order, grid)])
    (checked,) = stored.values() or check_batch(given.plant, [order], grid, explain=True)
    assert checked.reasons
    problem = PlanningProblem(given.plant, [order], row.start, choices, [checked], given.terms)
    chosen = [each for each in plan.layouts if (each.project, each.mark) == key]
    return list(
        explained(
            problem, problem.marks[0], checked.reasons, chosen, {cast.id: cast.heat_rise_c for cast in plan.casts}
        )
    )


def read_with_job(session: Session, plan_id: int) -> PlanRow:
    """Return the plan, consistent with its job. The two are read in turn, and the job may finish in between."""
    row = one(session, PlanRow, plan_id)
    if row.job.state == "done" and not row.stage:
        session.refresh(row)
    return row
