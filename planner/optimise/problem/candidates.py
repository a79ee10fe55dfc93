"""These functions list the candidates of each mark, and put them all through the full design check."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from math import ceil, floor, prod

import numpy as np

from planner.design.arrays import Array, Ints, Mask
from planner.design.mechanics.maturity import MaturityCurve, heat_rise, maturity
from planner.design.mechanics.member import families
from planner.design.section.patterns import SectionStrands, pattern_numbers, strand_count
from planner.design.stated_layouts import allowed_forces_kn
from planner.design.trials import Grid, analyse_grid, release_strengths
from planner.model.order import Order
from planner.model.plant import Plant
from planner.optimise.problem.costs import COSTS
from planner.optimise.problem.strengths import StrengthSet, StrengthSets, to_sets, with_next_level

# A batch is large enough to spread numpy's overhead, and small enough to stay in the processor's cache.
CANDIDATES_PER_BATCH = 12_000
FOREVER = 10**9
# These waits are few and far apart, so that a new date seldom means a new check.
YARD_DAYS = (30, 90, 365, 36_525)


@dataclass(frozen=True)
class ReleaseWindow:
    """The minutes of curing between which a release may be booked. `shortest` includes the plant's buffer.

    `strength_mpa` is the least strength at release.
    """

    shortest: int
    longest: int
    strength_mpa: float


@dataclass(frozen=True, eq=False)
class Cure:
    """One step of heating for one section. `heat_index` indexes the grid's heat rises."""

    regime: str
    hours: float
    cost: float
    heat_index: int
    heat_off_min: int
    buffer_min: int
    maturity: MaturityCurve
    strengths_mpa: tuple[float, ...]
    reached_min: tuple[float, ...]


@lru_cache(maxsize=100_000)
def windows(cure: Cure, bands: StrengthSet) -> tuple[ReleaseWindow, ...]:
    """Return the curing times that a set of passing bands allows. Release waits until the heat is off."""
    found = []
    for run in bands.runs():
        # Half a minute either way keeps rounding out of the verdict.
        shortest = max(ceil(cure.reached_min[run.start] + 0.5), cure.heat_off_min) + cure.buffer_min
        longest = FOREVER if run.stop == len(cure.reached_min) else floor(cure.reached_min[run.stop] - 0.5)
        if shortest <= longest:
            found.append(ReleaseWindow(shortest, longest, cure.strengths_mpa[run.start]))
    return tuple(found)


@dataclass(frozen=True)
class Choices:
    """The candidates and cures of one section.

    The patterns run from the fewest strands to the most, and the cures from the cheapest to the dearest.
    """

    grid: Grid
    cures: tuple[Cure, ...]


@dataclass(frozen=True)
class Reasons:
    """The governing check of each candidate of a mark, as an index into `names`, and its utilisation."""

    names: tuple[str, ...]
    governing: Ints
    utilisation: Array


@dataclass(frozen=True)
class CheckedCandidates:
    """The results for one mark, indexed by pattern, jacking force and heat rise.

    `passes` holds the levels of release strength at which the check passes. `under` is the camber in mm that a level
    topping has to make up, and `deviation` is its scatter. Those two have two more axes: the first is the youngest and
    the oldest age at topping, and the last is the level of strength. `decided` holds the levels that need no
    engineer's decision. It is None until the rulings are applied.
    """

    passes: StrengthSets
    under: Array
    deviation: Array
    reasons: Reasons | None = None
    decided: StrengthSets | None = None

    @property
    def bands(self) -> StrengthSets:
        """Return the bands of strength that pass at both ends."""
        return with_next_level(self.passes, levels=self.under.shape[-1])

    @property
    def decided_bands(self) -> StrengthSets:
        """Return the bands of strength that pass and need no engineer's decision."""
        decided = np.zeros_like(self.passes) if self.decided is None else self.decided & self.passes
        return with_next_level(decided, levels=self.under.shape[-1])


def section_choices(plant: Plant, name: str, orders: Sequence[Order], strength_levels: int | None) -> Choices:
    """Return a section's choices. `strength_levels` thins the release strengths to that many, most of them low."""
    section_strands = SectionStrands.of(plant, name)
    mix = plant.mix_of(name)
    allowed = {regime for bed in plant.beds if name in bed.sections for regime in bed.curing}
    steps = [
        (regime, hours, heat_rise(curing, plant.climate, hours))
        for regime, curing in plant.curing.items()
        if regime in allowed
        for hours in curing.heating_steps
    ]
    numbers = sorted(
        pattern_numbers(section_strands.section),
        key=lambda number: (strand_count(number), section_strands.share_of_force(number), number),
    )
    by_ratios = {order.jacking_ratios: order for order in orders}.values()
    forces = {force for order in by_ratios for number in numbers for force in allowed_forces_kn(plant, order, number)}
    _, final_mpa = mix.strength_gain[-1]
    strongest = min(mix.strength_mpa, final_mpa)
    strengths = release_strengths(min(order.min_release_strength_mpa for order in orders), strongest)
    if strength_levels:
        kept = np.linspace(0, 1, strength_levels) ** 2 * (len(strengths) - 1)
        strengths = tuple(strengths[index] for index in np.unique(kept.round().astype(int)))
    grid = Grid(
        counts=tuple(numbers),
        forces_kn=tuple(sorted(forces)),
        heat_rises_c=tuple(sorted({rise for _, _, rise in steps})) or (0,),
        strengths_mpa=strengths,
    )

    def cure(regime: str, hours: float, rise: float) -> Cure:
        curing = plant.curing[regime]
        ageing = maturity(curing, plant.climate, hours)
        return Cure(
            regime=regime,
            hours=hours,
            cost=sum(item.of_curing(plant, regime, hours) for item in COSTS),
            heat_index=grid.heat_rises_c.index(rise),
            heat_off_min=ceil(60 * (curing.delay_hours + hours)) if hours else 0,
            buffer_min=plant.cycle.buffer_min,
            maturity=ageing,
            strengths_mpa=grid.strengths_mpa,
            reached_min=tuple((60 * ageing.hours_to(mix, np.array(grid.strengths_mpa))).tolist()),
        )

    return Choices(grid, tuple(sorted((cure(*step) for step in steps), key=lambda each: (each.cost, each.hours))))


def for_any_wait(orders: Sequence[Order], start: date) -> list[Order]:
    """Return the orders, set to be checked for any time in the yard that a plan from `start` could give them.

    Every line of a mark gets the longest wait of them all, so that one approval covers all its deliveries.
    """
    longest: dict[tuple[str, str], float] = {}
    for order in orders:
        days = next(days for days in YARD_DAYS if days >= order.wait(start))
        longest[order.key] = max(order.days_in_yard, days, longest.get(order.key, 0))
    return [order.model_copy(update={"days_in_yard": longest[order.key]}) for order in orders]


def plant_choices(plant: Plant, orders: Sequence[Order], strength_levels: int | None = None) -> dict[str, Choices]:
    sections = dict.fromkeys(order.section for order in orders)
    return {
        name: section_choices(plant, name, [each for each in orders if each.section == name], strength_levels)
        for name in sections
    }


def own_forces(plant: Plant, order: Order, grid: Grid) -> Mask:
    """Return a mask of the forces that this order allows with each pattern, shaped to broadcast against the grid."""
    allowed = (allowed_forces_kn(plant, order, number) for number in grid.counts)
    return np.array([[force in own for force in grid.forces_kn] for own in allowed])[:, :, None, None]


def check_batch(plant: Plant, orders: Sequence[Order], grid: Grid, explain: bool = False) -> list[CheckedCandidates]:
    """Check every candidate of marks that are all of one family. With `explain`, keep each governing check."""
    analysis = analyse_grid(plant, orders, grid)
    shape = (len(orders), *grid.shape)
    passes = to_sets(np.broadcast_to(analysis.passed, shape) & own_forces(plant, orders[0], grid))
    pours = analysis.erected[0].topping, analysis.erected[-1].topping
    under = np.stack([np.broadcast_to(each.under, shape) for each in pours], axis=1, dtype=np.float32)
    deviation = np.stack([np.broadcast_to(each.deviation, shape) for each in pours], axis=1, dtype=np.float32)
    reasons: list[Reasons | None] = [None] * len(orders)
    if explain:
        names = tuple(check.name for check in analysis.checks)
        reasons = [Reasons(names, *each) for each in zip(*analysis.governing(), strict=True)]
    return list(map(CheckedCandidates, passes, under, deviation, reasons))


def check_marks(
    plant: Plant, orders: Sequence[Order], offered: Mapping[str, Choices], threads: int, explain: bool = False
) -> list[CheckedCandidates]:
    """Check every candidate of every order, in batches on that many threads."""
    batches: list[list[int]] = []
    for family in families(orders):
        size = max(CANDIDATES_PER_BATCH // prod(offered[orders[family[0]].section].grid.shape), 1)
        batches += [family[at : at + size] for at in range(0, len(family), size)]

    def check(batch: list[int]) -> list[CheckedCandidates]:
        return check_batch(plant, [orders[index] for index in batch], offered[orders[batch[0]].section].grid, explain)

    found: dict[int, CheckedCandidates] = {}
    with ThreadPoolExecutor(threads) as pool:
        for batch, results in zip(batches, pool.map(check, batches), strict=True):
            found.update(zip(batch, results, strict=True))
    return [found[index] for index in range(len(orders))]
