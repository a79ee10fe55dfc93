"""Like panels are those that will lie side by side, so that a difference in their cambers shows as a step."""

from planner.model.order import Order

ALIKE_LENGTH = 0.02


def floor_of(order: Order) -> tuple[str, str, float]:
    """Return what like panels share: their project, section and topping."""
    return order.project, order.section, order.topping_mm


def are_alike(order: Order, other: Order) -> bool:
    """Say whether two panels of one floor are close enough in length to be neighbours."""
    return abs(other.length_mm - order.length_mm) <= ALIKE_LENGTH * order.length_mm
