"""A plan is measured against two others: the baseline, and a quick plan with no changed layout.

Neither knows of any approval or rejection. Both make the same pieces as the plan, around the same begun casts.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from planner.design.stated_layouts import number_of
from planner.model.plan import PlannedCast
from planner.model.terms import Terms
from planner.optimise.baseline.as_drawn import as_drawn_plan
from planner.optimise.baseline.manual_plan import ManualPlan, drawn_layouts, manual_plan
from planner.optimise.problem.casts import Cast, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.results.costing import Costing, cost_casts
from planner.optimise.results.planned_casts import numbered, to_planned_casts

# The quick plan gets this many tries for each second of the time limit, up to the most.
TRIES_PER_SECOND = 20
MOST_TRIES = 400


@dataclass(frozen=True)
class Yardsticks:
    """`problem` is the whole problem without its rulings, and `layouts` has the baseline's layout of each mark."""

    problem: PlanningProblem
    layouts: Mapping[Mark, Layout]
    manual: ManualPlan
    baseline: Costing
    as_drawn: Costing | None = None

    def layouts_of(self, problem: PlanningProblem) -> dict[Mark, Layout]:
        """Return the baseline's layouts by the marks of the plan's own problem."""
        return {problem.marks[mark.index]: layout for mark, layout in self.layouts.items()}

    def with_as_drawn(self, time_limit_s: float) -> "Yardsticks":
        """Add the quick plan. Its work is counted and not timed, so that the same input gives the same plan."""
        begun = _begun(self.problem)
        rest = self.problem.remaining(self.layouts, begun)
        casts = as_drawn_plan(rest, self.layouts, min(int(TRIES_PER_SECOND * time_limit_s), MOST_TRIES))
        return replace(self, as_drawn=_costed(rest, begun, casts))

    def without_changes(self, plan: Costing) -> Costing | None:
        """Return the cheapest plan known with no changed layout.

        If the plan changes few casts, its other casts may beat the quick plan, with the changed pieces fitted in again.
        """
        if self.as_drawn is None:
            return None
        kept = self._unchanged(plan.casts)
        if len(kept) == len(plan.casts):
            return plan
        if 2 * len(kept) < len(plan.casts):
            return self.as_drawn
        rest = self.problem.remaining(self.layouts, kept)
        mended = _costed(rest, kept, as_drawn_plan(rest, self.layouts, tries=0))
        return min(self.as_drawn, mended, key=lambda each: each.cost.total)

    def _unchanged(self, casts: Sequence[PlannedCast]) -> list[PlannedCast]:
        table = self.problem.layouts
        own = {mark.order.line_key: (table.number(each), table.force_kn(each)) for mark, each in self.layouts.items()}

        def is_unchanged(cast: PlannedCast) -> bool:
            layout = number_of(self.problem.plant.sections[cast.section], cast), cast.jacking_force_kn
            return all(own.get(key) == layout for key in cast.load_by_line)

        return [cast for cast in casts if cast.begun or is_unchanged(cast)]


def _begun(problem: PlanningProblem) -> list[PlannedCast]:
    return [cast for cast in problem.terms.previous if cast.begun]


def _costed(problem: PlanningProblem, kept: Sequence[PlannedCast], casts: Sequence[Cast]) -> Costing:
    added = to_planned_casts(problem, casts, [f"B{each}" for each in numbered(len(casts))])
    return cost_casts(problem.plant, [mark.order for mark in problem.marks], [*kept, *added])


def _unruled(whole: PlanningProblem, drawn: Mapping[Mark, Layout]) -> tuple[PlanningProblem, dict[Mark, Layout]]:
    """Return the problem without its rulings, and the baseline's layouts for the marks that the plan can make.

    A mark that can be made only under a waiver keeps its approvals, because the baseline has to make it too.
    """
    terms = whole.terms
    bare = Terms(
        booked=terms.booked,
        previous=terms.previous,
        now=terms.now,
        horizon_days=terms.horizon_days,
        repeatable=terms.repeatable,
    )
    if bare == terms:
        return whole, dict(drawn)
    problem = whole.with_terms(bare)
    layouts = drawn_layouts(problem)
    if waived := {mark.order.key for mark in drawn if problem.marks[mark.index] not in layouts}:
        approvals = tuple(each for each in terms.rulings if each.approved and (each.project, each.mark) in waived)
        problem = whole.with_terms(bare.model_copy(update={"rulings": approvals}))
        layouts = drawn_layouts(problem)
    return problem, {mark: layout for mark, layout in layouts.items() if whole.marks[mark.index] in drawn}


def yardsticks(whole: PlanningProblem, drawn: Mapping[Mark, Layout]) -> Yardsticks:
    """Simulate the baseline for the marks of `drawn`, which are those that the plan can make."""
    problem, layouts = _unruled(whole, drawn)
    begun = _begun(problem)
    rest = problem.remaining(layouts, begun)
    manual = manual_plan(rest, layouts)
    return Yardsticks(problem, layouts, manual, _costed(rest, begun, manual.casts))
