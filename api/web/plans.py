"""These pages start a plan, follow its progress, show it and issue it."""

from datetime import date, timedelta
from typing import Annotated, Literal

from fastapi import APIRouter, BackgroundTasks, Response
from pydantic import BaseModel, Field, Json
from sqlalchemy.orm import Session

from api.http.common.dependencies import MAX_ID, Id, sliced
from api.http.plans import PlanAsked
from api.web.common.rendering import download
from api.web.common.request_context import Anyone, Manager, RequestContext, validated
from api.web.setup.words import Change, changes_in_words
from planner.model.design_data import differences
from planner.model.edits import Edit
from planner.model.plan import Plan
from planner.reports.exports.cast_savings import savings_csv
from planner.reports.figures.gantt import gantt
from planner.reports.side_by_side import side_by_side
from planner.store import jobs
from planner.store.database import PageRange, one
from planner.store.tables import PlanRow
from planner.workflow import plans
from planner.workflow.approvals import mends
from planner.workflow.casts import production, savings
from planner.workflow.plant_state import PlantState, plant_at
from workers.sweeper import dispatch

router = APIRouter()

# A plan of more days than this is shown a week at a time.
MOST_DAYS_AT_ONCE = 12
# The Savings page opens with this period. It has no end, so that every planned cast is shown too.
RECENT = "Last 90 days"


class Kept(BaseModel):
    edits: Json[list[Edit]] = []


class Chosen(BaseModel):
    plans: Annotated[list[Annotated[int, Field(ge=1, le=MAX_ID)]], Field(min_length=2, max_length=6)]


@router.get("/plants/{plant_id}/plans")
def list_plans(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        found = plans.of_plant(session, plant_id, context.page_range)
        values = {"start": plans.starting(plant_state, None, None).day, "open": plant_state.open_quantities().total()}
        saved = plans.savings_of(session, found.items)
        return context.show(
            "plans.html", plant_state, plans=found, saved=saved, page_range=context.page_range, **values
        )


def start_once(context: RequestContext, plant_id: int, tasks: BackgroundTasks, **values: object) -> Response:
    """Start the plan that a form asks for. A double click sends the form twice, and both lead to the one plan."""
    asked = dict(context.parsed(PlanAsked, edits=context.parsed(Kept).edits, **values))
    page = context.once(
        lambda session: f"/plans/{plans.request_plan(session, context.actor.name, plant_id, **asked).id}"
    )
    tasks.add_task(dispatch, context.service)
    return context.go(page)


@router.post("/plants/{plant_id}/plans")
def start_plan(plant_id: Id, context: Manager, tasks: BackgroundTasks) -> Response:
    with context.attempt():
        return start_once(context, plant_id, tasks)
    previous = context.number("previous")
    return _plan_page(previous, context, "replan") if previous else list_plans(plant_id, context)


@router.get("/plans/{plan_id}/progress")
def progress(plan_id: Id, context: Anyone) -> jobs.Status:
    with context.database.read() as session:
        return jobs.status(session, one(session, PlanRow, plan_id).job)


def _board(context: RequestContext, plant_state: PlantState, row: PlanRow, plan: Plan) -> dict[str, object]:
    if not plan.casts:
        return {"gantt": None}
    first = min(cast.steps.prepare.start for cast in plan.casts).date()
    last = max(cast.ready for cast in plan.casts)
    monday = first - timedelta(first.weekday())
    is_long = (last - first).days >= MOST_DAYS_AT_ONCE
    busy = sorted(
        {(day - monday).days // 7 for cast in plan.casts for day in (cast.steps.prepare.start.date(), cast.ready)}
    )
    weeks = {each + 1: monday + timedelta(7 * each) for each in busy} if is_long else {}
    week = context.number("week") if context.number("week") in (0, *weeks) else min(weeks, default=0)
    days = (weeks[week], weeks[week] + timedelta(6)) if week else None
    states = {
        cast.name: cast.state for cast in production.casts_of(plant_state.session, row.id, PageRange(0, 100_000)).items
    }
    return {
        "gantt": gantt(plans.plant_of(plant_state.session, row), plan, days),
        "weeks": weeks,
        "week": week,
        "states": states,
    }


def _what_differs(session: Session, row: PlanRow) -> dict[str, list[Change]]:
    plant = plant_at(session, row.plant_id, row.plant_version)
    return changes_in_words(differences(plant, plans.plant_of(session, row)), plant)


def _plan_page(plan_id: int, context: RequestContext, tab: str) -> Response:
    with context.database.read() as session:
        row = plans.read_with_job(session, plan_id)
        plant_state = PlantState.open(session, row.plant_id)
        if not row.stage:
            return context.show("running.html", plant_state, row=row, status=jobs.status(session, row.job))
        approvals = production.approvals(plant_state, row)
        plan = plans.result(row)
        values = _board(context, plant_state, row, plan) if tab == "board" else {}
        start = plans.Start(plan.start, plan.now, plans.history_since(plant_state, row, plan))
        values |= {"what_if": row.inputs.get("what_if"), "approvals": approvals, "start_warnings": start.warnings}
        values["cast_name"] = production.cast_namer(session, plan_id)
        values["differs"] = _what_differs(session, row) if values["what_if"] else {}
        is_current = row.stage != "superseded" and not row.inputs.get("what_if")
        values["rejected"] = plans.rejected_marks(plant_state, row) if is_current and approvals.stamped else {}
        values["mend_id"] = mends.newest_mend(session, row) if values["rejected"] else None
        return context.show(f"plan-{tab}.html", plant_state, row=row, plan=plan, tab=tab, **values)


@router.get("/plans/{plan_id}")
def show_plan(
    plan_id: Id, context: Anyone, tab: Literal["board", "layouts", "savings", "replan"] = "board"
) -> Response:
    return _plan_page(plan_id, context, tab)


@router.post("/plans/{plan_id}")
def act_on_plan(plan_id: Id, context: Manager) -> Response:
    with context.attempt(), context.database.write() as session:
        action = context.action("release", "stop", "cancel")
        if action == "release":
            production.release_plan(session, context.actor.name, plan_id)
            return context.go(f"/plans/{plan_id}", "The plan is issued. Its tickets may go to the beds.")
        end = jobs.cancel if action == "cancel" else jobs.hurry
        end(session, context.actor.name, one(session, PlanRow, plan_id).job, f"plan {plan_id}")
        return context.go(f"/plans/{plan_id}")
    return _plan_page(plan_id, context, "board")


@router.get("/plants/{plant_id}/comparison")
def compare(plant_id: Id, context: Anyone) -> Response:
    with context.attempt(), context.database.read() as session:
        rows = [
            one(session, PlanRow, each) for each in sorted(validated(Chosen, {"plans": context.each("plans")}).plans)
        ]
        compared = side_by_side({f"Plan {row.id}": plans.result(row) for row in rows})
        differs = {row.id: _what_differs(session, row) for row in rows if row.inputs.get("what_if")}
        plant_state = PlantState.open(session, plant_id)
        return context.show("comparison.html", plant_state, rows=rows, compared=compared, differs=differs)
    return list_plans(plant_id, context)


def _periods(today: date) -> dict[str, tuple[date | None, date | None]]:
    monday = today - timedelta(today.weekday())
    month = today.replace(day=1)
    next_month = (month + timedelta(31)).replace(day=1)
    end_of_last_month = month - timedelta(1)
    return {
        RECENT: (today - timedelta(90), None),
        "This week": (monday, monday + timedelta(6)),
        "This month": (month, next_month - timedelta(1)),
        "Last month": (end_of_last_month.replace(day=1), end_of_last_month),
        "This year": (date(today.year, 1, 1), date(today.year, 12, 31)),
        "All time": (None, None),
    }


@router.get("/plants/{plant_id}/savings")
def show_savings(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        periods = _periods(plant_state.today)
        found = None
        with context.attempt():
            is_stated = "from" in context.typed or "to" in context.typed
            found = savings.between(plant_state, *(context.period if is_stated else periods[RECENT]))
        return context.show(
            "savings.html",
            plant_state,
            found=found,
            periods=periods,
            made_casts=sliced(list(reversed(found.made_casts)) if found else [], context.page_range),
            page_range=context.page_range,
        )


@router.get("/plants/{plant_id}/savings.csv")
def download_savings(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        found = savings.between(PlantState.open(session, plant_id), *context.period)
    return download(savings_csv(found).encode("utf-8-sig"), f"plant-{plant_id}-savings.csv", "text/csv")
