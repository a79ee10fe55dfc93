"""These functions cost planned casts and their savings. Each piece is checked again at its cast's own strength."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from planner.design.arrays import Array
from planner.design.camber.topping import QUANTILES, extra_topping_mm
from planner.design.stated_layouts import number_of
from planner.design.trials import Trial, Verdict, verdicts
from planner.model.deliveries import with_deliveries
from planner.model.order import Order
from planner.model.plan import Causes, Cost, PlannedCast, Savings
from planner.model.plant import Plant
from planner.model.terms import NO_TERMS, Terms
from planner.optimise.problem.costs import COSTS, Cause
from planner.optimise.problem.material_use import bed_of, cast_strands, strand_length_m, topped_m2
from planner.optimise.problem.placed_pieces import cast_sawing_minutes, release_minutes
from planner.optimise.results.decisions import layout_costs

Orders = Mapping[tuple[str, str], Order]


@dataclass(frozen=True)
class MarkInCast:
    """An order line in a cast. `verdict` is at the expected strength, after its real wait in the yard."""

    cast: PlannedCast
    order: Order
    quantity: int
    verdict: Verdict

    @property
    def days_late(self) -> int:
        return self.order.days_late(self.cast.ready)

    def costs(self, plant: Plant) -> dict[str, float]:
        """Return what each cost item charges for these pieces."""
        extra_m3 = self.quantity * self.verdict.extra_topping_m3
        late = self.quantity * max(self.days_late, 0)
        early = self.quantity * max(-self.days_late, 0)
        return {
            item.name: item.of_topping(plant, extra_m3)
            + item.of_days_late(plant, self.order, late)
            + item.of_days_early(plant, self.order, early)
            for item in COSTS
        }


def trial_in(plant: Plant, cast: PlannedCast, order: Order, strength_mpa: float) -> Trial:
    number = number_of(plant.sections[cast.section], cast)
    return Trial(order, number, cast.jacking_force_kn, max(strength_mpa, 1), cast.heat_rise_c)


def uses_of(plant: Plant, orders: Sequence[Order], casts: Sequence[PlannedCast]) -> list[MarkInCast]:
    lines = {order.line_key: order for order in orders}
    held = [(cast, lines[key], quantity) for cast in casts for key, quantity in cast.load_by_line.items()]
    trials = [
        trial_in(plant, cast, order, cast.expected_strength_mpa).after_days_in_yard(order.wait(cast.ready))
        for cast, order, _ in held
    ]
    return [MarkInCast(*each, verdict) for each, verdict in zip(held, verdicts(plant, trials), strict=True)]


def crew_hours(plant: Plant, cast: PlannedCast) -> float:
    cycle = plant.cycle
    preparing = cycle.prepare_minutes(cast.strands * cast.abreast)
    return (preparing + cycle.cast_minutes(cast.poured_mm) + release_minutes(plant, cast)) / 60


def cast_costs(plant: Plant, cast: PlannedCast) -> dict[str, float]:
    """Return what each cost item charges for the cast as a whole, apart from what `MarkInCast.costs` charges."""
    bed = bed_of(plant, cast)
    strands = cast_strands(plant, cast)
    rows = len(cast.rows)
    sawing_min = cast_sawing_minutes(plant, cast)
    return {
        item.name: item.of_setup(plant, bed, cast.section, strands)
        + item.of_curing(plant, cast.curing, cast.heated_hours)
        + item.of_rows(plant, rows)
        + item.of_length(plant, cast.poured_mm)
        + item.of_sawing(plant, sawing_min)
        for item in COSTS
    }


def percentiles(outcomes: Array) -> tuple[float, float]:
    low, high = np.percentile(outcomes, (10, 90))
    return round(float(low), 4), round(float(high), 4)


@dataclass(frozen=True)
class Costing:
    """The cost and quantities of some casts. `deferred` is the cost of the casts that are left to a later plan.

    The `terms` say which layouts an engineer has already approved.
    """

    plant: Plant
    casts: Sequence[PlannedCast]
    uses: Sequence[MarkInCast]
    deferred: float = 0
    terms: Terms = NO_TERMS

    def of(self, casts: Sequence[PlannedCast]) -> "Costing":
        """Return the costing of these casts, with the rest deferred."""
        names = {cast.id for cast in casts}
        some = replace(self, casts=casts, uses=[use for use in self.uses if use.cast.id in names], deferred=0)
        return replace(some, deferred=round(self.cost.total - some.cost.total, 2))

    @cached_property
    def cost(self) -> Cost:
        costs = layout_costs(self.plant, (use.order for use in self.uses), self.casts, self.terms)
        for each in (
            *(cast_costs(self.plant, cast) for cast in self.casts),
            *(use.costs(self.plant) for use in self.uses),
        ):
            for name, cost in each.items():
                costs[name] += cost
        rounded = {name: round(cost, 2) for name, cost in costs.items()} | {"deferred": self.deferred}
        return Cost(total=round(sum(rounded.values()), 2), **rounded)

    @property
    def strand_m(self) -> float:
        return round(sum(c.strands * c.abreast * strand_length_m(bed_of(self.plant, c)) for c in self.casts), 3)

    @property
    def topping_m3(self) -> float:
        return round(sum(use.quantity * use.verdict.topping_m3 for use in self.uses), 4)

    @cached_property
    def topping_outcomes(self) -> Array:
        """Return equally likely total volumes for the widest case, in which all the pieces stray the same way."""
        outcomes = np.zeros_like(QUANTILES)
        for use in self.uses:
            extra = extra_topping_mm(use.verdict.under_mm + use.verdict.under_deviation_mm * QUANTILES)
            area = topped_m2(self.plant, use.order)
            outcomes += use.quantity * area * (use.order.topping_mm + extra) / 1000
        return outcomes

    @property
    def crew_hours(self) -> float:
        return round(sum(crew_hours(self.plant, cast) for cast in self.casts), 3)

    @property
    def heated_hours(self) -> float:
        return sum(cast.heated_hours for cast in self.casts)

    @property
    def late_piece_days(self) -> int:
        return sum(use.quantity * max(use.days_late, 0) for use in self.uses)


def cost_casts(plant: Plant, orders: Sequence[Order], casts: Sequence[PlannedCast], terms: Terms = NO_TERMS) -> Costing:
    casts = with_deliveries(orders, casts)
    return Costing(plant, casts, uses_of(plant, orders, casts), terms=terms)


def _fewer_strands(plan: Costing, baseline: Costing) -> float:
    """Return how much more the plan's casts would cost with the baseline's mean strands for their section."""
    plant = plan.plant
    strand_m: dict[str, float] = defaultdict(float)
    strand_cost: dict[str, float] = defaultdict(float)
    bed_m: dict[str, float] = defaultdict(float)
    for cast in baseline.casts:
        length = strand_length_m(bed_of(plant, cast))
        strand_m[cast.section] += length * cast.strands
        strand_cost[cast.section] += length * cast_strands(plant, cast).price_per_m
        bed_m[cast.section] += length
    stressing = plant.cycle.prepare_min_per_strand * plant.prices.crew_per_hour / 60
    saved = 0.0
    for cast in plan.casts:
        if cast.section in bed_m:
            fewer = (strand_m[cast.section] / bed_m[cast.section] - cast.strands) * cast.abreast
            cheaper_per_m = strand_cost[cast.section] / bed_m[cast.section] - cast_strands(plant, cast).price_per_m
            saved += cheaper_per_m * strand_length_m(bed_of(plant, cast)) + fewer * stressing
    return round(saved, 2)


def _saved(plan: Costing, baseline: Costing) -> dict[str, float]:
    """Return the baseline's cost less the plan's, for each field of `Cost`."""
    return {name: round(before - getattr(plan.cost, name), 2) for name, before in baseline.cost}


def causes(plan: Costing, baseline: Costing) -> Causes:
    """Split the saving by the decision that made it."""
    saved = _saved(plan, baseline)
    by_cause: dict[Cause, float] = defaultdict(float)
    for item in COSTS:
        by_cause[item.cause] += saved[item.name]
    fewer_strands = _fewer_strands(plan, baseline)
    return Causes(
        fewer_strands=fewer_strands,
        fuller_beds=round(by_cause["fuller_beds"] - fewer_strands, 2),
        flatter_floors=round(by_cause["flatter_floors"], 2),
        timing=round(by_cause["timing"], 2),
        engineering=round(by_cause["engineering"], 2),
    )


def savings(plan: Costing, baseline: Costing, by_cause: Causes) -> Savings:
    """Return what the plan saves against the baseline, in money and in quantities."""
    saved = _saved(plan, baseline)
    return Savings(
        total=saved["total"],
        total_pct=round(100 * saved["total"] / baseline.cost.total, 2) if baseline.cost.total else 0,
        strand_m=round(baseline.strand_m - plan.strand_m, 3),
        topping_m3=round(baseline.topping_m3 - plan.topping_m3, 4),
        topping_range_m3=percentiles(baseline.topping_outcomes - plan.topping_outcomes),
        crew_hours=round(baseline.crew_hours - plan.crew_hours, 3),
        heated_hours=baseline.heated_hours - plan.heated_hours,
        late_piece_days=baseline.late_piece_days - plan.late_piece_days,
        deferred_cost=saved["deferred"],
        by_cause=by_cause,
        **{item.saving_name: saved[item.name] for item in COSTS},
    )
