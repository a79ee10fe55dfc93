"""A cast type is a layout with a release strength. The bound chooses among cast types."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf

import numpy as np

from planner.design.arrays import Array
from planner.design.camber.topping import CHEAPEST_CAMBER, expected_extra_mm
from planner.optimise.problem.casts import Layout, Mark
from planner.optimise.problem.costs import topping_cost
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.layout_charges import LayoutCharges
from planner.optimise.problem.material_use import topped_m2
from planner.optimise.problem.strengths import MOST_LEVELS, StrengthSet, to_mask

# Where creep and losses nearly cancel, camber can turn between two ages by a hair. The bound allows for it.
BETWEEN_AGES = 0.98


@dataclass(frozen=True, eq=False)
class CastType:
    """A layout, the grid level of its release strength, and a piece's cost for each mark that passes."""

    layout: Layout
    level: int
    marks: dict[Mark, float]


def _is_dominated(problem: PlanningProblem, cast_type: CastType, lighter: CastType) -> bool:
    """Say whether the lighter cast type makes every cast of this one at no more cost, and no later."""
    if lighter.layout.section != cast_type.layout.section or lighter.layout.count_index >= cast_type.layout.count_index:
        return False
    if lighter.level > cast_type.level or not cast_type.marks.keys() <= lighter.marks.keys():
        return False
    topping_per_mm = max(max(lighter.marks[mark] - cost, 0) / mark.length for mark, cost in cast_type.marks.items())
    return all(
        problem.limits.allows_layout(bed, lighter.layout)
        and problem.pricing.setup_cost(bed, lighter.layout) + topping_per_mm * problem.limits.room(bed)
        <= problem.pricing.setup_cost(bed, cast_type.layout)
        for bed, *_ in problem.alike_beds
        if problem.limits.allows_layout(bed, cast_type.layout)
    )


def undominated(problem: PlanningProblem, cast_types: Sequence[CastType]) -> list[CastType]:
    """Return the cast types that no lighter one dominates."""
    return [
        cast_type
        for cast_type in cast_types
        if not any(_is_dominated(problem, cast_type, other) for other in cast_types)
    ]


def _least_costs(problem: PlanningProblem, mark: Mark, classes: Sequence[range], deciding: Array) -> list[list[float]]:
    """Return a piece's least cost at any force, heat and age, by class of release strength and pattern.

    That is its topping, and what `deciding` charges it for each pattern and force.
    """
    passes = mark.checked.passes
    under = mark.checked.under
    every = np.arange(under.shape[-1])
    per_mm = topping_cost(problem.plant, topped_m2(problem.plant, mark.order) / 1000)
    passing = to_mask(passes, len(every))
    found = []
    for levels in classes:
        passed = passing & np.isin(every, levels)
        # A real strength may lie up to a step beyond the passing ones.
        passed[..., 1:] |= passed[..., :-1].copy()
        # A real age lies anywhere between the two that were checked.
        lowest, deviation = (np.where(passed, each, 1e6).min(axis=(0, -1)) for each in (under, mark.checked.deviation))
        highest = np.where(passed, under, -1e6).max(axis=(0, -1))
        extra = expected_extra_mm(np.minimum(np.maximum(CHEAPEST_CAMBER * deviation, lowest), highest), deviation)
        costs = BETWEEN_AGES * extra * per_mm + deciding[..., None]
        found.append(np.where(passed.any(axis=-1), costs, inf).min(axis=(1, 2)).tolist())
    return found


def relaxed_cast_types(problem: PlanningProblem, first_levels: Sequence[int]) -> list[CastType]:
    """Return the bound's cast types: one for each pattern, in which each mark has its best force and strength.

    They are split into classes of release strength that begin at `first_levels`, so that a mark pays for the time that
    its own strength takes.
    """
    classes = [range(first, stop) for first, stop in pairwise((*first_levels, MOST_LEVELS))]
    charges = LayoutCharges(problem)
    members: dict[tuple[str, int, int], dict[Mark, float]] = {}
    for mark in problem.wanted:
        by_class = _least_costs(problem, mark, classes, charges.least_per_piece(mark))
        for levels, costs in zip(classes, by_class, strict=True):
            for count, cost in enumerate(costs):
                if cost < inf:
                    members.setdefault((mark.order.section, count, levels.start), {})[mark] = cost
    cast_types = []
    for (section, count, least), marks in members.items():
        by_force = np.bitwise_or.reduce([mark.checked.passes[count] for mark in marks], axis=(0, 2))
        passes = StrengthSet(np.bitwise_or.reduce(by_force))
        lowest_force = Layout(section, count, int(np.flatnonzero(by_force)[0]))
        cast_types.append(CastType(lowest_force, max(passes.lowest, least), marks))
    return undominated(problem, cast_types)
