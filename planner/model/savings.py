"""These models hold savings in detail: by order line within a plan, and by cast over a period."""

from collections.abc import Iterable
from datetime import date
from typing import Literal

from planner.model.base import Frozen
from planner.model.order import LineKey

# These costs are money that the plant pays out. Penalties are prices that it puts on being late or early.
MONEY = ("strand", "labour", "heating", "waste", "extra_topping")
PENALTIES = ("lateness", "storage")


class Usage(Frozen):
    """This is what some pieces cost, and what they use. A cast is shared among its pieces by their length."""

    strand: float = 0
    labour: float = 0
    heating: float = 0
    waste: float = 0
    extra_topping: float = 0
    lateness: float = 0
    storage: float = 0
    strand_m: float = 0
    crew_hours: float = 0
    extra_topping_m3: float = 0

    @property
    def money(self) -> float:
        return float(sum(getattr(self, name) for name in MONEY))

    @property
    def penalties(self) -> float:
        return float(sum(getattr(self, name) for name in PENALTIES))


def weighted_sum(parts: Iterable[tuple[float, Usage]]) -> Usage:
    """Add up usages, each times its weight."""
    sums = dict.fromkeys(Usage.model_fields, 0.0)
    for weight, usage in parts:
        for name, amount in vars(usage).items():
            sums[name] += weight * amount
    return Usage(**{name: round(amount, 5) for name, amount in sums.items()})


def cents(amount: float) -> float:
    """Round an amount of money, and never to a negative zero."""
    return round(amount, 2) + 0.0


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 2) + 0.0 if whole else 0


class ByApproval(Frozen):
    """These two parts add up to the money not spent. The first is what a quick plan with no changed layout saves."""

    no_approval: float
    changed_layouts: float


class BaselineLine(Frozen):
    """This is the baseline's `usage` for all the pieces of an order line, against which a cast of them is measured.

    `plan_extra_topping_m3` is what the plan's layouts need. `changed_layouts` is the line's part of that saving.
    """

    project: str
    mark: str
    delivery: str | None
    due: date
    quantity: int
    usage: Usage
    plan_extra_topping_m3: float
    changed_layouts: float

    @property
    def line_key(self) -> LineKey:
        return self.project, self.mark, self.delivery, self.due


class Saved(Frozen):
    """This is what some pieces saved. Scrapped pieces are left out of both `baseline` and `actual`.

    The money not spent is the sum of `no_approval`, `changed_layouts` and `not_split`, which is from earlier plans.
    """

    pieces: int
    late_pieces: int
    scrapped_pieces: int
    money_not_spent: float
    penalties_avoided: float
    no_approval: float
    changed_layouts: float
    not_split: float
    baseline: Usage
    actual: Usage


# A plan from before baselines were kept by line shares its saving by length, unless its baseline was not a fair one.
Basis = Literal["by line", "by length", "no baseline"]


class CastSavings(Saved):
    """This is one cast's saving. `poured` is the day that was recorded, or else the day that is forecast."""

    id: int
    number: int
    plan_id: int
    name: str
    bed: str
    state: str
    poured: date
    basis: Basis


class TotalSavings(Saved):
    casts: int
    money_not_spent_pct: float

    @staticmethod
    def of(casts: Iterable[Saved]) -> "TotalSavings":
        every = list(casts)
        baseline = weighted_sum((1, cast.baseline) for cast in every)
        actual = weighted_sum((1, cast.actual) for cast in every)
        numbers = Saved.model_fields.keys() - {"baseline", "actual"}
        sums = {name: round(sum(getattr(cast, name) for cast in every), 2) for name in numbers}
        share = percent(sums["money_not_spent"], baseline.money)
        return TotalSavings(**sums, baseline=baseline, actual=actual, casts=len(every), money_not_spent_pct=share)


class PeriodSavings(Frozen):
    """`made` adds up the casts that were poured in a period, and `planned` the issued ones that are forecast in it."""

    currency: str
    first_day: date | None
    last_day: date | None
    made: TotalSavings
    planned: TotalSavings
    made_casts: tuple[CastSavings, ...]
    planned_casts: tuple[CastSavings, ...]
