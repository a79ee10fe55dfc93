"""These functions add up what a run really cost."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import timedelta

from benchmarks.simulation.days import History
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.optimise.problem.material_use import concrete_m3
from planner.optimise.results.costing import cast_costs

# An hour after the shift costs this much more than an hour within it.
OVERTIME_PREMIUM = 0.5


@dataclass(frozen=True)
class Accounts:
    """`spent` is money by its item. Lateness and storage are penalties, and are kept apart from it."""

    spent: dict[str, float]
    lateness: float
    storage: float
    on_time: float

    @property
    def money(self) -> float:
        return sum(self.spent.values())

    @property
    def total(self) -> float:
        return self.money + self.lateness + self.storage


def fullness(cast: PlannedCast) -> float:
    """Return the share of the bed's usable length that the pieces take."""
    return cast.poured_mm / cast.usable_length_mm


def _labour(plant: Plant, cast: PlannedCast) -> float:
    """Return the cost of the time that the three steps really took."""
    ((_, closes),) = plant.calendar.shift_minutes
    paid = timedelta()
    for _, step in cast.steps:
        shift_end = step.start.replace(hour=closes // 60, minute=closes % 60)
        overtime = max(step.end - max(step.start, shift_end), timedelta())
        paid += step.end - step.start + OVERTIME_PREMIUM * overtime
    return paid / timedelta(hours=1) * plant.prices.crew_per_hour


def _concrete(plant: Plant, section: str, length_mm: int) -> float:
    return concrete_m3(plant, section, length_mm) * (plant.mix_of(section).price_per_m3 or 0)


def accounts(history: History) -> Accounts:
    """Cost the casts as they were made, and the good pieces against their last due dates."""
    plant = history.plant
    costs: dict[str, float] = defaultdict(float)
    for cast in history.yard.casts:
        for name, cost in (cast_costs(plant, cast) | {"labour": _labour(plant, cast)}).items():
            costs[name] += cost
        costs["scrap"] += _concrete(plant, cast.section, cast.poured_mm)
    good = [piece for pieces in history.yard.good.values() for piece in pieces]
    for piece in good:
        for name, cost in piece.costs(plant).items():
            costs[name] += cost
        costs["scrap"] -= _concrete(plant, piece.order.section, piece.order.length_mm)
    spent = {name: costs[name] for name in ("strand", "labour", "heating", "waste", "extra_topping", "scrap")}
    on_time = sum(piece.days_late <= 0 for piece in good) / len(good)
    return Accounts(spent, costs["lateness"], costs["storage"], on_time)
