"""This module describes the lines of a quote, for its page and for its paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from planner.model.deliveries import whole_marks
from planner.model.estimate import Estimate, EstimatedMark
from planner.model.order import Order
from planner.model.plant import Plant
from planner.reports.display_units import DisplayUnits
from planner.reports.wording import counted


@dataclass(frozen=True)
class QuoteLine:
    """A line is one mark. It is either `priced`, or has the `reason` why it cannot be made."""

    name: str
    piece: str
    loads: str
    quantity: int
    priced: EstimatedMark | None
    reason: str


def _piece(plant: Plant, order: Order, display: DisplayUnits) -> str:
    parts = [f"{order.section}, {display.size(order.length_mm, plant.width_mm(order))}"]
    if order.openings:
        parts.append(counted(len(order.openings), "opening"))
    if order.is_skew:
        parts.append("a skew end")
    if order.filled_cores:
        parts.append(counted(order.filled_cores, "filled core"))
    if order.cantilever_mm:
        parts.append(f"a cantilever of {display.tape(order.cantilever_mm, with_unit=True)}")
    if order.unchecked_features:
        parts.append(f"not checked: {order.unchecked_features}")
    return ", ".join(parts)


def _loads(order: Order, display: DisplayUnits) -> str:
    dead = display.number(order.superimposed_dead_kn_m2, "kN/m²")
    parts = [f"{dead} dead + {display(order.imposed_kn_m2, 'kN/m²')} imposed"]
    if order.line_dead_kn_m or order.line_imposed_kn_m:
        line_dead = display.number(order.line_dead_kn_m, "kN/m")
        parts.append(f"line load {line_dead} + {display(order.line_imposed_kn_m, 'kN/m')}")
    if order.point_loads:
        parts.append(counted(len(order.point_loads), "point load"))
    if order.topping_mm:
        parts.append(f"{display(order.topping_mm, 'mm')} topping")
    return ", ".join(parts)


def quote_lines(plant: Plant, orders: Sequence[Order], estimate: Estimate) -> list[QuoteLine]:
    """Return a line for each mark, in the order of the enquiry. It names its project only if there are several."""
    display = DisplayUnits(plant.units)
    priced = {(each.project, each.mark): each for each in estimate.marks}
    reasons = {(each.project, each.mark): each.reason for each in estimate.unplanned}
    has_projects = len({order.project for order in orders}) > 1
    return [
        QuoteLine(
            name=" ".join(key) if has_projects else order.mark,
            piece=_piece(plant, order, display),
            loads=_loads(order, display),
            quantity=order.quantity,
            priced=priced.get(key),
            reason=reasons.get(key, ""),
        )
        for key, order in whole_marks(orders).items()
    ]
