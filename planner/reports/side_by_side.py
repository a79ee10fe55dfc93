"""This module sets plans side by side."""

from collections.abc import Mapping

from planner.model.base import Frozen
from planner.model.plan import Plan
from planner.reports.display_units import DisplayUnits
from planner.reports.savings import MONEY_NOT_SPENT, PENALTIES_AVOIDED, cost_rows
from planner.reports.wording import fill


class Measure(Frozen):
    """A measure has one value for each plan."""

    name: str
    values: tuple[float, ...]


class SideBySide(Frozen):
    plans: tuple[str, ...]
    measures: tuple[Measure, ...]


def _measures(plan: Plan) -> dict[str, float]:
    display = DisplayUnits(plan.units)
    amounts = {
        **{row.name: row.plan or 0 for row in cost_rows(plan).values()},
        **({"Deferred work": plan.cost.deferred} if plan.horizon_days else {}),
        "Total": plan.cost.total,
        MONEY_NOT_SPENT: plan.savings.money_not_spent,
        PENALTIES_AVOIDED: plan.savings.penalties_avoided,
    }
    return {
        **{f"{name}, {plan.currency}": amount for name, amount in amounts.items()},
        "Gap, %": 100 * plan.gap,
        "Casts": len(plan.casts),
        "Pieces": sum(cast.load.total() for cast in plan.casts),
        "Mean fill, %": 100 * sum(map(fill, plan.casts)) / max(len(plan.casts), 1),
        f"Strand used, {display.unit('m')}": display.value(plan.strand_m, "m"),
        "Heating, h": sum(cast.heated_hours for cast in plan.casts),
        "Late pieces": sum(each.quantity for each in plan.late),
        "Late piece-days": sum(each.quantity * each.days for each in plan.late),
        "Unplanned pieces": sum(each.quantity for each in plan.unplanned),
    }


def side_by_side(plans: Mapping[str, Plan]) -> SideBySide:
    columns = list(map(_measures, plans.values()))
    names = max(columns, key=len) | {name: 0 for column in columns for name in column}
    measures = (Measure(name=name, values=tuple(round(each.get(name, 0), 2) for each in columns)) for name in names)
    return SideBySide(plans=tuple(plans), measures=tuple(measures))
