"""These functions cost planned casts. Each piece is checked again at its cast's own strength."""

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
from planner.model.plan import Cost, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import NO_TERMS, Terms
from planner.optimise.problem.costs import COSTS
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
        of_one = piece_costs(plant, self.order, self.verdict.extra_topping_m3, self.days_late)
        return {name: self.quantity * cost for name, cost in of_one.items()}


def piece_costs(plant: Plant, order: Order, extra_topping_m3: float, days_late: int) -> dict[str, float]:
    """Return what each cost item charges for one piece's topping and date. An early piece has negative days."""
    return {
        item.name: item.of_topping(plant, extra_topping_m3)
        + item.of_days_late(plant, order, max(days_late, 0))
        + item.of_days_early(plant, order, max(-days_late, 0))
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
