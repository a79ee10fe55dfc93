"""These functions list what each cast of the plain CP-SAT model may become."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from planner.design.arrays import Mask
from planner.optimise.baseline.manual_plan import WEEKEND_CURE_MIN
from planner.optimise.bound.cast_types import CastType, undominated
from planner.optimise.problem.candidates import Cure, ReleaseWindow, windows
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.strengths import to_mask, with_next_level

SPEED_WEIGHT = 0.02
OTHER_DAYS = 7


@dataclass(frozen=True)
class Opening:
    """What one cast of the baseline may become."""

    old: Cast
    cast_types: Sequence[CastType]
    beds: Sequence[int]
    days: Sequence[int]


def release_windows(cast_type: CastType, cures: Sequence[Cure]) -> dict[Cure, ReleaseWindow]:
    """Return the first release window at the type's strength or above, for each cure that suits all its marks."""
    bands = Batch(cast_type.layout, dict.fromkeys(cast_type.marks, 1)).bands
    found = {cure: windows(cure, bands[cure.heat_index].from_level(cast_type.level)) for cure in cures}
    return {cure: each[0] for cure, each in found.items() if each}


def _suits(problem: PlanningProblem, marks: Sequence[Mark], heat: int, margin_levels: int) -> Mask:
    """Return a mask by mark, count, force and level of what passes with any heat up to the index `heat`.

    A candidate must also pass for `margin_levels` further levels of strength.
    """
    section = marks[0].order.section
    levels = problem.choices[section].grid.shape[-1]
    bands = np.array([np.bitwise_and.reduce(mark.bands[..., : heat + 1], axis=-1) for mark in marks])
    for _ in range(margin_levels):
        bands = with_next_level(bands, levels)
    suits = to_mask(bands, levels)
    for layout in problem.layouts.of_section(section):
        suits[:, layout.count_index, layout.force_index] &= any(
            problem.limits.allows_layout(bed, layout) for bed, *_ in problem.alike_beds
        )
    return suits


def section_cast_types(problem: PlanningProblem, pieces: Mapping[Mark, int]) -> list[CastType]:
    """Return, for each strand count, the force and strength that suit the most metres of one section's pieces.

    `SPEED_WEIGHT` is the share of those metres that would be given up to release one level of strength sooner. These
    cast types suit any heating. Marks that they leave out get further cast types, which may
    need the least heat, a long wait, or a narrow window for release.
    """
    marks = list(pieces)
    section = marks[0].order.section
    choices = problem.choices[section]
    counts, forces, heats, levels = choices.grid.shape
    quantities = np.array(list(pieces.values()))
    lengths = quantities * [mark.length for mark in marks]
    urgency = (1 - SPEED_WEIGHT) ** np.arange(levels)
    prompt = np.where(np.array(choices.cures[0].reached_min) > WEEKEND_CURE_MIN / (50 * SPEED_WEIGHT), 0, urgency)
    cast_types = []
    unserved = np.ones(len(marks), dtype=bool)
    # Each round gives the weight of marks already served, the heat index, the margin, and the weight of each level.
    rounds = (
        (0.25, heats - 1, 2, prompt),
        (0, heats - 1, 2, prompt),
        (0, 0, 2, urgency),
        (0, 0, 0, urgency),
    )
    for served_weight, heat, margin_levels, by_level in rounds:
        if not unserved.any():
            break
        suits = _suits(problem, marks, heat, margin_levels)
        topping = np.array([mark.topping[:, :, heat] for mark in marks])
        for count in range(counts):
            suited = suits[:, count]
            score = np.tensordot(lengths * np.where(unserved, 1, served_weight), suited, 1) * by_level
            if score.max() > 0:
                best = score >= score.max() * (1 - 1e-9)
                cost = np.where(best, np.tensordot(quantities, topping[:, count] * suited, 1), inf)
                force, level = map(int, np.unravel_index(cost.argmin(), (forces, levels)))
                members = np.flatnonzero(suited[:, force, level]).tolist()
                costs = {marks[index]: topping.item(index, count, force, level) for index in members}
                cast_types.append(CastType(Layout(section, count, force), level, costs))
                unserved[members] = False
    return undominated(problem, cast_types)


def by_section(pieces: Mapping[Mark, int]) -> dict[str, dict[Mark, int]]:
    sections: dict[str, dict[Mark, int]] = {}
    for mark, quantity in pieces.items():
        sections.setdefault(mark.order.section, {})[mark] = quantity
    return sections


def _own_cast_type(cast: Cast, pieces: Mapping[Mark, int]) -> CastType:
    """Return the cast's own layout, with every mark that passes at the strengths that the cast passes at now."""
    level = cast.cure.strengths_mpa.index(cast.window.strength_mpa)
    needed = (2 << max(cast.level, level)) - (1 << level)
    at = cast.batch.layout.count_index, cast.batch.layout.force_index
    passing = (mark for mark in pieces if mark.bands.item(*at, cast.cure.heat_index) & needed == needed)
    return CastType(cast.batch.layout, level, {mark: mark.topping.item(*at, -1, level) for mark in passing})


def openings(problem: PlanningProblem, casts: Sequence[Cast]) -> list[Opening]:
    """Let each cast take any pieces of its section, any bed, and any day near its own."""
    pools = by_section(sum((Counter(cast.batch.pieces) for cast in casts), Counter()))
    offered = {section: section_cast_types(problem, pool) for section, pool in pools.items()}
    found = []
    for cast in casts:
        section = cast.batch.layout.section
        beds = [index for index, bed in enumerate(problem.plant.beds) if section in bed.sections]
        days = problem.clock.ready_days(cast.ready - OTHER_DAYS, cast.ready + OTHER_DAYS)
        found.append(Opening(cast, [_own_cast_type(cast, pools[section]), *offered[section]], beds, days))
    return found
