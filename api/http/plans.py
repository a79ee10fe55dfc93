"""These routes request plans, follow their progress and release them."""

from datetime import date, datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Body, Query
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from api.http.common.bodies import JobState, RequestBody, example
from api.http.common.dependencies import MAX_ID, Anyone, Creating, Db, Id, Manager, Page, Paging, page, sliced
from planner.model.base import Day, Name, Number
from planner.model.edits import Edit, Edited
from planner.model.order import OrderBook
from planner.model.plan import Plan
from planner.model.terms import Terms
from planner.optimise.results.candidate_outcomes import Explained, Outcome
from planner.reports.exports.html import report_html
from planner.reports.side_by_side import SideBySide, side_by_side
from planner.store import jobs
from planner.store.database import one
from planner.store.tables import Json, PlanRow
from planner.workflow import plans
from planner.workflow.casts import production
from planner.workflow.plant_state import PlantState

router = APIRouter(tags=["Plans"])


class PlanAsked(RequestBody):
    model_config = example(start="2027-01-04", time_limit_s=10)

    start: Day | None = Field(default=None, description="The next working day, if it is left out.")
    time_limit_s: Annotated[Number, Field(gt=0, le=plans.MOST_SECONDS)] = 10
    approved_only: bool = Field(default=False, description="Use only drawn and approved layouts.")
    replaces: int | None = Field(
        default=None,
        ge=1,
        le=MAX_ID,
        description="A released plan, whose casts that are not begun are planned again.",
    )
    previous: int | None = Field(
        default=None,
        ge=1,
        le=MAX_ID,
        description="A plan to change as little as is worthwhile. Default: `replaces`.",
    )
    now: datetime | None = Field(default=None, description="No new cast starts before this. Default: the present time.")
    edits: Annotated[list[Edit], Field(max_length=500)] = Field(default=[], description="Pins and moves in `previous`.")
    horizon_days: int | None = Field(default=None, ge=1, le=3650, description="Casts that start later are deferred.")
    mend: bool = Field(
        default=True,
        description="If `previous` has a rejected layout and the same pieces, change only what must, with no search.",
    )
    repeatable: bool = False
    what_if: str | None = Field(default=None, max_length=100_000, description="TOML with the plant's keys that differ.")


class Edits(RequestBody):
    model_config = example(edits=[{"cast": "C1", "pinned": True}])

    edits: Annotated[list[Edit], Field(min_length=1, max_length=500)]


class PlanSummary(JobState):
    id: int
    plant_id: int
    plant_version: int
    start: date
    time_limit_s: float
    requested_by: str
    replaces: int | None
    stage: Literal["proposed", "released", "superseded"] | None
    engine: str | None
    cost: float | None
    saving: float | None = Field(description="Money, penalties and the engineer's time together.")
    money_not_spent: float | None
    penalties_avoided: float | None


class PlanShown(PlanSummary):
    plan: Plan | None


class PlanInputs(BaseModel):
    plant_id: int
    plant_version: int
    book: OrderBook
    terms: Terms
    what_if: str | None = None


def _summary(session: Session, row: PlanRow) -> PlanSummary:
    columns = {name: getattr(row, name) for name in PlanSummary.model_fields if hasattr(PlanRow, name)}
    saved = plans.savings_of(session, [row]).get(row.id)
    return PlanSummary(
        **columns,
        **vars(jobs.status(session, row.job)),
        requested_by=row.job.created_by,
        replaces=row.replaces_id,
        money_not_spent=saved.money_not_spent if saved else None,
        penalties_avoided=saved.penalties_avoided if saved else None,
    )


@router.post("/plants/{plant_id}/plans", status_code=202, response_model=PlanSummary)
def request_plan(
    plant_id: Id, actor: Manager, creating: Creating, body: Annotated[PlanAsked, Body(default_factory=PlanAsked)]
) -> Json:
    """Plan every piece that no released plan holds, around the bed time that released plans take."""
    creating.then_dispatch()
    return creating(
        body, lambda session: _summary(session, plans.request_plan(session, actor.name, plant_id, **dict(body)))
    )


@router.get("/plants/{plant_id}/plans")
def list_plans(plant_id: Id, _: Anyone, page_range: Paging, database: Db) -> Page[PlanSummary]:
    """List the plant's plans, newest first."""
    with database.read() as session:
        return page(plans.of_plant(session, plant_id, page_range), page_range, lambda row: _summary(session, row))


@router.get("/plans/{plan_id}")
def get_plan(plan_id: Id, _: Anyone, database: Db) -> PlanShown:
    """`plan` is null until `state` is `done`."""
    with database.read() as session:
        row = plans.read_with_job(session, plan_id)
        return PlanShown(**dict(_summary(session, row)), plan=plans.result(row) if row.stage else None)


@router.get("/plans/{plan_id}/inputs")
def get_inputs(plan_id: Id, _: Anyone, database: Db) -> PlanInputs:
    """Return exactly the inputs that the plan was made from."""
    with database.read() as session:
        row = one(session, PlanRow, plan_id)
        return PlanInputs(plant_id=row.plant_id, plant_version=row.plant_version, **row.inputs)


@router.get("/plans/{plan_id}/report", response_class=HTMLResponse)
def get_report(plan_id: Id, _: Anyone, database: Db) -> str:
    with database.read() as session:
        row = one(session, PlanRow, plan_id)
        return report_html(plans.plant_of(session, row), plans.result(row))


@router.get("/plans/{plan_id}/candidates")
def list_candidates(
    plan_id: Id,
    project: Annotated[Name, Query(examples=["J2601"])],
    mark: Annotated[Name, Query(examples=["01-01"])],
    _: Anyone,
    page_range: Paging,
    database: Db,
    strands: int | None = None,
    pattern: Name | None = None,
    outcome: Outcome | None = None,
) -> Page[Explained]:
    """List every candidate of one mark, with its governing check and why it won or lost."""
    with database.read() as session:
        found = plans.candidates(session, one(session, PlanRow, plan_id), (project, mark))
    wanted = [each for each in found if strands in (None, each.strands) and outcome in (None, each.outcome)]
    wanted = [each for each in wanted if pattern in (None, each.pattern)]
    return page(sliced(wanted, page_range), page_range, lambda each: each)


@router.post("/plans/{plan_id}/edits")
def try_edits(plan_id: Id, body: Edits, _: Manager, database: Db) -> Edited:
    """Show what the changes would break and cost. Nothing is saved: to keep them, ask for a plan with these `edits`."""
    with database.read() as session:
        row = one(session, PlanRow, plan_id)
        return plans.try_edits(PlantState.open(session, row.plant_id), row, body.edits)


@router.get("/plans/{plan_id}/comparison")
def compare_plans(
    plan_id: Id,
    other: Annotated[list[Annotated[int, Field(ge=1, le=MAX_ID)]], Query(max_length=10, examples=[[1]])],
    _: Anyone,
    database: Db,
) -> SideBySide:
    with database.read() as session:
        return side_by_side({f"Plan {each}": plans.result(one(session, PlanRow, each)) for each in (plan_id, *other)})


@router.post("/plans/{plan_id}/cancel")
def cancel_plan(plan_id: Id, actor: Manager, database: Db) -> PlanSummary:
    with database.write() as session:
        row = one(session, PlanRow, plan_id)
        jobs.cancel(session, actor.name, row.job, f"plan {plan_id}")
        return _summary(session, row)


@router.post("/plans/{plan_id}/stop")
def stop_search(plan_id: Id, actor: Manager, database: Db) -> PlanSummary:
    """End the search early, and keep the best plan so far."""
    with database.write() as session:
        row = one(session, PlanRow, plan_id)
        jobs.hurry(session, actor.name, row.job, f"plan {plan_id}")
        return _summary(session, row)


@router.post("/plans/{plan_id}/release")
def release_plan(plan_id: Id, actor: Manager, database: Db) -> PlanSummary:
    """Release the plan for production.

    The answer is 409 while a layout is unapproved, or if another released plan claims the same pieces or bed time.
    """
    with database.write() as session:
        return _summary(session, production.release_plan(session, actor.name, plan_id))
