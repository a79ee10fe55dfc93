"""Each kind of job has a handler, which works outside any transaction and returns a function that saves the result."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import astuple
from math import prod
from time import monotonic

from sqlalchemy.orm import Session

from planner.design.mechanics.member import families
from planner.design.trials import Grid
from planner.model.base import Refused
from planner.model.order import Order
from planner.model.plan import Plan
from planner.optimise.planning import Progress, solve
from planner.optimise.problem.candidates import Choices, check_marks, for_any_wait, plant_choices
from planner.optimise.problem.definition import PlanningProblem, checked_problem
from planner.optimise.queries.keep_edits import keep_edits
from planner.optimise.queries.rejections import losses, mend_plan
from planner.store import audit, check_cache, jobs
from planner.store.database import Database, one
from planner.store.errors import TooManyError
from planner.store.tables import Json, PlanRow
from planner.workflow import estimates, layouts, plans, quotes
from planner.workflow.plant_state import plant_at
from workers.heartbeat import Heartbeat

Save = Callable[[Session], object]

# This many candidates take about half a second to check, and a job takes some milliseconds to hand out.
CANDIDATES_PER_JOB = 60_000
# To find what this many rejections would lose takes a second or two.
MOST_LOSSES_AT_ONCE = 50


def _if_still_held(job: jobs.Claim, save: Save) -> Save:
    return lambda session: jobs.finish(session, job) and save(session)


def _check_jobs(row: PlanRow, orders: Sequence[Order], choices: Mapping[str, Choices]) -> list[Json]:
    """Return the payloads of the check jobs. Each holds marks of one section, with those of a family side by side."""
    payloads = []
    for section, offered in choices.items():
        own = [order for order in orders if order.section == section]
        dumped = [own[index].model_dump(mode="json") for family in families(own) for index in family]
        size = max(CANDIDATES_PER_JOB // prod(offered.grid.shape), 1)
        shared = {"plant_id": row.plant_id, "plant_version": row.plant_version, "grid": astuple(offered.grid)}
        payloads += [shared | {"orders": dumped[at : at + size]} for at in range(0, len(dumped), size)]
    return payloads


def check(database: Database, job: jobs.Claim, beat: Heartbeat) -> Save:
    with database.read() as session:
        plant = plant_at(session, job.payload["plant_id"], job.payload["plant_version"])
    orders = [Order.model_validate(each) for each in job.payload["orders"]]
    counts, forces, rises, strengths, _ = job.payload["grid"]
    grid = Grid(tuple(counts), tuple(forces), tuple(rises), tuple(strengths))
    checked = check_marks(plant, orders, {orders[0].section: Choices(grid, ())}, threads=1, explain=True)
    arrays = {
        check_cache.key_for(plant, order, grid): check_cache.packed(each)
        for order, each in zip(orders, checked, strict=True)
    }
    return _if_still_held(job, lambda session: check_cache.save(session, arrays))


def plan(database: Database, job: jobs.Claim, beat: Heartbeat) -> Save:
    """Hand out the unchecked marks as child jobs on the first run. When none is left, make the plan."""
    began = monotonic()
    with database.read() as session:
        row = plans.of_job(session, job.id)
        given = plans.inputs(session, row)
        handed_out = bool(jobs.counts(session, job.id))
        plant = given.plant
        orders = for_any_wait(given.book.orders, row.start)
        choices = plant_choices(plant, orders)
        keys = [check_cache.key_for(plant, order, choices[order.section].grid) for order in orders]
        stored = check_cache.load(session, keys)
        edited = plans.edited_plan(session, row, given.terms)
        to_mend = plans.plan_to_mend(session, row)
    unchecked = {key: order for key, order in zip(keys, orders, strict=True) if key not in stored}
    if unchecked and not handed_out:
        return lambda session: jobs.fan_out(session, job, "check", _check_jobs(row, list(unchecked.values()), choices))
    # Any that are still missing were checked by workers of another version, whose results are not used.
    stored |= zip(unchecked, check_marks(plant, list(unchecked.values()), choices, threads=1), strict=True)

    def report(progress: Progress) -> bool:
        share = 0.2 + 0.79 * min(progress.seconds / row.time_limit_s, 1)
        return beat.report(share, step=progress.stage, cost=progress.cost, lower_bound=progress.lower_bound)

    report(Progress("searching", 0))
    book = given.book
    problem = PlanningProblem(plant, orders, row.start, choices, [stored[key] for key in keys], given.terms)
    made = None
    if edited:
        try:
            made = keep_edits(plant, book, edited, edited.casts, given.terms, row.time_limit_s)
        except Refused as refused:
            warning = f"The other casts were planned again, because {refused.value} {refused.cause}."
            book = book.model_copy(update={"warnings": (*book.warnings, warning)})
    if to_mend and (made := mend_plan(problem, book, to_mend, row.time_limit_s)) is None:
        warning = "The whole plan was searched again, because more has changed than the rejected layouts."
        book = book.model_copy(update={"warnings": (*book.warnings, warning)})
    if made is None:
        made = solve(problem, book, began, row.time_limit_s, report)
    return _if_still_held(job, _saving_plan(row, problem, made))


def _saving_plan(row: PlanRow, problem: PlanningProblem, made: Plan) -> Save:
    """Find the scopes of a plan's layouts, and what their rejection would lose. A large plan leaves that to a job."""
    plant = problem.plant
    authorities = problem.authorities
    to_approve = layouts.uses_to_approve(plant, (mark.order for mark in problem.marks), made, authorities)
    uses = [(chosen, use, use.scoped(plant, authorities.of(use.order))) for chosen, use in to_approve]
    undecided = [chosen for chosen, use, scoped in uses if not use.is_decided(authorities.of(use.order), scoped)]
    marks = 0 if row.inputs.get("what_if") else len({(each.project, each.mark) for each in undecided})
    lost = losses(problem, made, undecided) if 0 < marks <= MOST_LOSSES_AT_ONCE else {}

    def save(session: Session) -> None:
        plans.save_result(session, row.id, plant, made, uses)
        layouts.save_losses(session, row.id, lost)
        if marks > MOST_LOSSES_AT_ONCE:
            payload = {"plan_id": row.id, "layouts": [made.layouts.index(each) for each in undecided]}
            with suppress(TooManyError):
                jobs.enqueue(session, audit.SERVICE, "losses", payload)

    return save


def find_losses(database: Database, job: jobs.Claim, beat: Heartbeat) -> Save:
    with database.read() as session:
        row = one(session, PlanRow, job.payload["plan_id"])
        given = plans.inputs(session, row)
        made = plans.result(row)
    problem = checked_problem(given.plant, given.book.orders, row.start, given.terms)
    lost = losses(problem, made, [made.layouts[index] for index in job.payload["layouts"]])
    return _if_still_held(job, lambda session: layouts.save_losses(session, row.id, lost))


def estimate(database: Database, job: jobs.Claim, beat: Heartbeat) -> Save:
    beat.report(0.1, step="estimating")
    with database.read() as session:
        enquiry = estimates.from_payload(session, job.payload)
    result = enquiry.answer().model_dump(mode="json")
    return lambda session: jobs.finish(session, job, result)


def quote(database: Database, job: jobs.Claim, beat: Heartbeat) -> Save:
    beat.report(0.1, step="pricing")
    with database.read() as session:
        price = quotes.pricing_for_job(session, job.id)
    priced = price()
    return _if_still_held(job, lambda session: quotes.save_price(quotes.of_job(session, job.id), priced))


HANDLERS = {"check": check, "plan": plan, "losses": find_losses, "estimate": estimate, "quote": quote}
