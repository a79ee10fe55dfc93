"""This module writes edited casts out as a plan, with no search, so that nothing else in the plan changes."""

from collections.abc import Sequence

from planner.model.base import Refused
from planner.model.order import OrderBook
from planner.model.plan import Plan, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import NO_TERMS, Terms
from planner.optimise.baseline.manual_plan import drawn_layouts, manual_plan
from planner.optimise.planning import late_reasons, verified
from planner.optimise.problem.casts import Layout, Mark
from planner.optimise.problem.definition import PlanningProblem, checked_problem
from planner.optimise.results.assemble import Outcome, assemble
from planner.optimise.results.lateness import Reason
from planner.optimise.results.planned_casts import numbered, to_planned_casts
from planner.optimise.results.replanning import changes
from planner.optimise.results.yardsticks import yardsticks
from planner.optimise.verify import casting_findings


def _still_needed(whole: PlanningProblem, drawn: dict[Mark, Layout]) -> PlanningProblem:
    """Return the problem of the pieces that no cast holds. They start beyond the horizon, if there is one."""
    rest = whole.remaining(drawn, whole.terms.previous)
    if whole.terms.horizon_days:
        rest.now = whole.clock.midnight(whole.clock.day(whole.now) + whole.terms.horizon_days)
    return rest


def _unused_ids(count: int, casts: Sequence[PlannedCast]) -> list[str]:
    used = {cast.id for cast in casts}
    return [name for name in numbered(count + len(used), len(used)) if name not in used][:count]


def keep_edits(
    plant: Plant,
    book: OrderBook,
    plan: Plan,
    casts: Sequence[PlannedCast],
    terms: Terms = NO_TERMS,
    time_limit_s: float = 10,
) -> Plan:
    """Return the verified plan that has these casts in place of its own, with its costs and lateness worked out again.

    `casts` come from `edited`. None of them moves. Ordered pieces that no cast holds are fitted in around them.
    `time_limit_s` sets only the work on the quick plan by which the saving is split.

    Raises:
        Refused: The casts break a rule.
    """
    terms = terms.model_copy(update={"previous": tuple(casts), "now": plan.now, "horizon_days": plan.horizon_days})
    if found := casting_findings(plant, book, plan.model_copy(update={"casts": casts}), terms, {c.id for c in casts}):
        raise Refused(f"cannot be kept ({found[0].sentence})", "move it, or plan again", "cast", found[0].cast)
    whole = checked_problem(plant, book.orders, plan.start, terms)
    kept = whole.terms.previous
    drawn = drawn_layouts(whole)
    measured_by = yardsticks(whole, drawn).with_as_drawn(time_limit_s)
    rest = _still_needed(whole, drawn)
    added = manual_plan(rest, drawn).casts
    names = _unused_ids(len(added), [*plan.casts, *casts])
    every = sorted([*kept, *to_planned_casts(rest, added, names)], key=lambda cast: cast.steps.prepare.start)
    ready = {cast.id: cast.ready for cast in kept}
    reasons = late_reasons(rest, dict(zip(added, names, strict=True)))
    for late in plan.late:
        if ready.get(late.cast) == late.ready:
            reasons[late.cast, (late.project, late.mark, late.delivery, late.due)] = Reason(late.resource, late.reason)
    result, _, _ = assemble(whole, book, drawn, Outcome(every, measured_by, reasons=reasons))
    # With no search, the lower bound counts only the begun and pinned casts.
    return verified(whole, book, result.model_copy(update={"changes": changes(plan.casts, result.casts)}))
