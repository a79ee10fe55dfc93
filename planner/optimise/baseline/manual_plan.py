"""The baseline is a simulated manual plan, made under the same rules and prices as the optimised plan."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from planner.design.mechanics.member import families
from planner.design.section.patterns import strand_count
from planner.design.stated_layouts import drawn_layout, drawn_number, is_drawn, number_of, standard_force_kn
from planner.design.trials import Trial, analyse_grid, verdicts
from planner.model.catalogue import LossMethod
from planner.model.plan import Method
from planner.optimise.baseline.first_fit import first_fit
from planner.optimise.problem.candidates import FOREVER
from planner.optimise.problem.castable import first_castable, objection_to_drawing
from planner.optimise.problem.casts import Cast, Layout, Mark, total
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.layout_charges import LayoutCharges
from planner.optimise.problem.working_time import DAY

WEEKEND_CURE_MIN = 72 * 60
RULE_OF_THUMB = LossMethod(method="lump", to_transfer_pct=10, after_transfer_pct=20)

METHODS: tuple[Method, ...] = get_args(Method)


@dataclass(frozen=True)
class ManualPlan:
    method: Method
    casts: list[Cast]


def _rule_of_thumb(problem: PlanningProblem, marks: Sequence[Mark]) -> dict[Mark, int]:
    """Return the number of the first pattern with which each mark passes under lump losses, or else of the last."""
    plant = problem.plant.model_copy(update={"losses": RULE_OF_THUMB})
    found = {}
    for family in families([mark.order for mark in marks]):
        some = [marks[index] for index in family]
        grid = problem.choices[some[0].order.section].grid
        standard = [standard_force_kn(plant, some[0].order, number) for number in grid.counts]
        grid = replace(grid, forces_kn=tuple(sorted(set(standard))), heat_rises_c=(0,))
        at_any_force = analyse_grid(plant, [mark.order for mark in some], grid).passed.any(axis=(3, 4))
        passed = (at_any_force & np.equal.outer(standard, grid.forces_kn)).any(axis=2)
        for mark, row in zip(some, np.asarray(passed), strict=True):
            found[mark] = grid.counts[int(row.argmax()) if row.any() else -1]
    return found


def _distance(problem: PlanningProblem, mark: Mark, layout: Layout, number: int) -> tuple[bool, int, bool, float]:
    """Return a key that sorts layouts by how far they are from a pattern at its standard force."""
    off_standard = problem.layouts.off_standard(layout, mark)
    more_strands = problem.layouts.strands(layout) - strand_count(number)
    return off_standard > 0, abs(more_strands), problem.layouts.number(layout) != number, off_standard


def drawn_layouts(problem: PlanningProblem) -> dict[Mark, Layout]:
    """Return the drawn layout of each mark that can be made at all, or else the nearest layout that can be cast."""
    numbers = {mark: drawn_number(problem.plant, mark.order) for mark in problem.marks}
    undrawn = _rule_of_thumb(problem, [mark for mark in problem.marks if not numbers[mark]])
    found = {}
    for mark in problem.marks:
        number = numbers[mark] or undrawn[mark]
        distances = {
            layout: _distance(problem, mark, layout, number)
            for layout in problem.layouts.of_section(mark.order.section)
            if mark.can_use(layout)
        }
        # No planner would hold a bed for weeks, and miss the date, for a layout that passes only then.
        ordered = sorted(distances, key=distances.__getitem__)
        longest_wait = max(WEEKEND_CURE_MIN, mark.due * DAY // 2)
        waits = (*(longest_wait * times for times in (1, 2, 4)), FOREVER)
        if nearest := next(filter(None, (first_castable(problem, mark, ordered, wait) for wait in waits)), None):
            found[mark] = nearest
    return found


def faults_of_drawings(problem: PlanningProblem, layouts: Mapping[Mark, Layout]) -> dict[Mark, str]:
    """Say why the baseline could not use a drawn layout, for each mark where it could not."""
    faults = {}
    for mark, layout in layouts.items():
        drawn = drawn_layout(problem.plant, mark.order)
        if drawn is None or is_drawn(problem.plant, mark.order, problem.layouts.stated(layout)):
            continue
        if objection := objection_to_drawing(problem, mark):
            faults[mark] = objection
            continue
        number = number_of(problem.plant.sections[layout.section], drawn)
        grid = problem.choices[layout.section].grid
        trials = [
            Trial(mark.order, number, drawn.jacking_force_kn, mpa, grid.heat_rises_c[0]) for mpa in grid.strengths_mpa
        ]
        tried = verdicts(problem.plant, trials)
        nearest = tried[int(np.argmin([verdict.utilisation for verdict in tried]))]
        faults[mark] = (
            "cannot be cast in this plant in good time"
            if any(each.passed for each in tried)
            else f"fails {nearest.governing}"
        )
    return faults


def manual_plan(problem: PlanningProblem, layouts: Mapping[Mark, Layout]) -> ManualPlan:
    """Simulate each manual method, and return the cheapest plan."""
    # Preferring the cheapest bed to the soonest can differ only if the beds do.
    eagerness = (True, False) if len(problem.alike_beds) > 1 else (True,)
    plans = (
        ManualPlan(method, first_fit(problem, problem.wanted, layouts, ride_along=method != METHODS[0], eager=eager))
        for eager in eagerness
        for method in METHODS
    )
    charges = LayoutCharges(problem)
    return min(plans, key=lambda plan: total(plan.casts) + charges.total(plan.casts))
