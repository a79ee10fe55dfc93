"""This module words a saving, so that every report keeps money not spent apart from penalties avoided."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from planner.model.plan import Plan
from planner.model.savings import MONEY, PENALTIES, CastSavings, TotalSavings
from planner.reports.display_units import DisplayUnits
from planner.reports.wording import counted, fixed

_NAMES = {
    "strand": "Strand",
    "labour": "Crew time",
    "heating": "Heating",
    "waste": "End waste",
    "extra_topping": "Extra topping",
    "lateness": "Lateness",
    "storage": "Storage",
    "approvals": "Engineer's decisions",
    "extra_layouts": "Extra layouts",
}
_ENGINEERING = ("approvals", "extra_layouts")
MONEY_NOT_SPENT = "Money not spent"
PENALTIES_AVOIDED = "Penalties avoided"
NO_APPROVAL = "As drawn, with no approval"
CHANGED_LAYOUTS = "Added by changed layouts"
HOW_SPLIT = "The split is an estimate, from a quick plan in which every mark keeps its drawn layout."
WHY_NEGATIVE = (
    "Such a plan can spend more than the baseline, which may let pieces ride along on more strands than are drawn. "
    "That needs an approval too."
)


@dataclass(frozen=True)
class Figure:
    """A figure of a headline is never negative: a loss has a label of its own."""

    label: str
    amount: float
    is_loss: bool
    share: str = ""


def money_figure(saved: float, pct: float | None) -> Figure:
    share = "" if pct is None else f"{abs(pct):.1f}%"
    return Figure("Extra money spent" if saved < 0 else MONEY_NOT_SPENT, abs(saved), saved < 0, share)


def penalties_figure(avoided: float) -> Figure:
    return Figure("Extra penalties" if avoided < 0 else PENALTIES_AVOIDED, abs(avoided), avoided < 0)


@dataclass(frozen=True)
class SavingRow:
    """A row has a cost in the baseline and in the plan, where those are known. `is_sum` marks a subtotal or total."""

    name: str
    baseline: float | None
    plan: float | None
    saved: float
    quantity: str = ""
    is_sum: bool = False


def _row(name: str, baseline: float, plan: float, quantity: str = "", is_sum: bool = False) -> SavingRow:
    return SavingRow(name, baseline, plan, round(baseline - plan, 2), quantity, is_sum)


def _length(metres: float, display: DisplayUnits) -> str:
    return f"{display.value(metres, 'm'):z,.0f} {display.unit('m')}"


def cost_rows(plan: Plan) -> dict[str, SavingRow]:
    """Return a row for each cost by its key. The engineer's costs have one only if they are priced."""
    saved = plan.savings
    display = DisplayUnits(plan.units)
    quantities = {
        "strand": _length(saved.strand_m, display),
        "labour": f"{saved.crew_hours:z,.1f} h",
        "heating": f"{saved.heated_hours:,g} h",
        "waste": counted(plan.baseline.casts - len(plan.casts), "cast"),
        "extra_topping": f"{display(saved.topping_m3, 'm³', 2)} ({display.between(saved.topping_range_m3, 'm³', 2)})",
        "lateness": counted(saved.late_piece_days, "piece-day"),
    }
    rows = {
        key: _row(name, getattr(plan.baseline.cost, key), getattr(plan.cost, key), quantities.get(key, ""))
        for key, name in _NAMES.items()
    }
    return {key: row for key, row in rows.items() if key not in _ENGINEERING or row.baseline or row.plan}


def _group(plan: Plan, rows: list[SavingRow], name: str, saved: float, share: str = "") -> list[SavingRow]:
    """Return some rows and their sum. Of deferred work, only the saving is known by its kind."""
    if plan.cost.deferred or plan.baseline.cost.deferred:
        deferred = SavingRow("In deferred work", None, None, round(saved - sum(row.saved for row in rows), 2))
        return [*rows, deferred, SavingRow(name, None, None, saved, share, is_sum=True)]
    baseline = round(sum(row.baseline or 0 for row in rows), 2)
    total = _row(name, baseline, round(baseline - saved, 2), share, is_sum=True)
    return [*rows, total] if len(rows) > 1 else [total]


def plan_rows(plan: Plan) -> list[SavingRow]:
    """Return a plan's costs beside the baseline's, with a sum for each kind of saving."""
    saved = plan.savings
    costs = cost_rows(plan)
    share = "" if saved.money_not_spent_pct is None else f"{fixed(saved.money_not_spent_pct)}%"
    rows = _group(plan, [costs[key] for key in MONEY], MONEY_NOT_SPENT, saved.money_not_spent, share)
    rows += _group(plan, [costs[key] for key in PENALTIES], PENALTIES_AVOIDED, saved.penalties_avoided)
    if engineering := [costs[key] for key in _ENGINEERING if key in costs]:
        rows += _group(plan, engineering, "Engineer's time", saved.by_cause.engineering)
    return [*rows, _row("All together", plan.baseline.cost.total, plan.cost.total, is_sum=True)]


def period_rows(total: TotalSavings, display: DisplayUnits) -> list[SavingRow]:
    """Return the costs of some casts beside the baseline's, with a sum for money and another for penalties."""
    baseline = total.baseline
    actual = total.actual
    quantities = {
        "strand": _length(baseline.strand_m - actual.strand_m, display),
        "labour": f"{baseline.crew_hours - actual.crew_hours:z,.1f} h",
        "extra_topping": display(baseline.extra_topping_m3 - actual.extra_topping_m3, "m³", 2),
    }

    def rows(keys: Sequence[str]) -> list[SavingRow]:
        return [_row(_NAMES[k], getattr(baseline, k), getattr(actual, k), quantities.get(k, "")) for k in keys]

    share = f"{fixed(total.money_not_spent_pct)}%"
    return [
        *rows(MONEY),
        SavingRow(MONEY_NOT_SPENT, baseline.money, actual.money, total.money_not_spent, share, is_sum=True),
        *rows(PENALTIES),
        SavingRow(PENALTIES_AVOIDED, baseline.penalties, actual.penalties, total.penalties_avoided, is_sum=True),
    ]


def causes(plan: Plan) -> list[tuple[str, float]]:
    """Split the money not spent by the decision that saved it."""
    saved = plan.savings
    named = [
        ("Fewer strands in each cast", saved.by_cause.fewer_strands),
        ("Fewer and fuller beds", saved.by_cause.fuller_beds),
        ("Flatter floors", saved.by_cause.flatter_floors),
    ]
    return [*named, ("Less heating", round(saved.money_not_spent - sum(amount for _, amount in named), 2))]


def by_approval(plan: Plan) -> list[tuple[str, float]]:
    """Split the money not spent by whether it needs a changed layout. A plan of an earlier version has no split."""
    split = plan.savings.by_approval
    return [(NO_APPROVAL, split.no_approval), (CHANGED_LAYOUTS, split.changed_layouts)] if split else []


def period_by_approval(total: TotalSavings) -> list[tuple[str, float]]:
    earlier = [("From earlier plans, not split", total.not_split)] if total.not_split else []
    return [(NO_APPROVAL, total.no_approval), (CHANGED_LAYOUTS, total.changed_layouts), *earlier]


def approval_notes(plan: Plan) -> list[str]:
    """Say how the split by approval is found, and what a reader could mistake in it."""
    split = plan.savings.by_approval
    if split is None:
        return []
    notes = [HOW_SPLIT, WHY_NEGATIVE] if split.no_approval < 0 else [HOW_SPLIT]
    if undrawn := {(each.project, each.mark) for each in plan.layouts if not each.drawn_strands or each.drawn_fails}:
        notes.append(
            f"With no usable drawing, {counted(len(undrawn), 'mark')} would need an engineer in any plan. "
            "The baseline's layout stands in for the drawing."
        )
    return notes


def by_month(casts: Sequence[CastSavings]) -> dict[date, TotalSavings]:
    """Add up casts by the first day of the month in which they are poured."""
    months = defaultdict(list)
    for cast in casts:
        months[cast.poured.replace(day=1)].append(cast)
    return {month: TotalSavings.of(own) for month, own in months.items()}
