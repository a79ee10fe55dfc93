"""The planners that are compared. Each takes the morning's problem, and returns the begun casts and its own."""

from collections.abc import Callable, Sequence
from time import monotonic
from unittest.mock import patch

from planner.model.order import OrderBook
from planner.model.plan import PlannedCast
from planner.optimise.baseline.manual_plan import drawn_layouts, manual_plan
from planner.optimise.bound.proof import LowerBound
from planner.optimise.planning import solve
from planner.optimise.problem.booking import prepared_just_before
from planner.optimise.problem.casts import total
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.layout_charges import LayoutCharges
from planner.optimise.results.planned_casts import to_planned_casts
from planner.optimise.results.replanning import Previous

Planner = Callable[[PlanningProblem], Sequence[PlannedCast]]


def longline(whole: PlanningProblem, time_limit_s: float) -> Sequence[PlannedCast]:
    """Return the casts of Longline's verified plan. The lower bound is not raised, because no figure here uses it."""
    book = OrderBook(orders=tuple(mark.order for mark in whole.marks))
    with patch.object(LowerBound, "prove"):
        return solve(whole, book, monotonic(), time_limit_s, lambda _: None).casts


def baseline(whole: PlanningProblem, mends: bool) -> Sequence[PlannedCast]:
    """Return the simulated manual plan around the begun casts.

    With `mends`, the planner also fits the new work around yesterday's plan, and keeps that if it is the cheaper of
    the two once changes are priced.
    """
    drawn = drawn_layouts(whole)
    begun = [cast for cast in whole.terms.previous if cast.begun]
    problem = whole.remaining(drawn, begun)
    casts = manual_plan(problem, drawn).casts
    previous = Previous(problem)
    if mends and previous.casts:
        repriced = [problem.pricing.cast(c.batch, c.bed, c.cure, c.starts, c.machine) for c in casts]
        charges = LayoutCharges(problem)
        casts = min(previous.repaired(drawn), repriced, key=lambda plan: total(plan) + charges.total(plan))
    names = previous.named(prepared_just_before(problem, casts))
    return [*begun, *to_planned_casts(problem, list(names), list(names.values()))]
