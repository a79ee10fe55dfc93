"""These functions count the layouts that an engineer has still to decide, and those beyond a mark's first."""

from collections.abc import Iterable, Sequence

from planner.design.stated_layouts import is_drawn, number_of
from planner.model.order import Order
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.model.terms import Ruling, Terms
from planner.optimise.problem.costs import COSTS

# A mark's layout is known by the project, the mark, the pattern number and the jacking force.
MarkLayout = tuple[str, str, int, float]


def _mark_layout(plant: Plant, key: tuple[str, str], cast: PlannedCast) -> MarkLayout:
    return *key, number_of(plant.sections[cast.section], cast), cast.jacking_force_kn


def _is_decided(plant: Plant, order: Order, cast: PlannedCast, rulings: Sequence[Ruling]) -> bool:
    """Say whether the cast's layout is drawn, or is approved at both its least and its expected strength."""
    section = plant.sections[cast.section]
    return is_drawn(plant, order, cast) or all(
        any(ruling.allows(section, cast, strength, cast.heat_rise_c) for ruling in rulings)
        for strength in (cast.release_strength_mpa, cast.expected_strength_mpa)
    )


def undecided_layouts(
    plant: Plant, orders: Iterable[Order], casts: Sequence[PlannedCast], terms: Terms
) -> set[MarkLayout]:
    """Return the layouts that need an engineer's decision. A begun cast needs none."""
    marks = {order.key: order for order in orders}
    rulings = terms.by_mark()
    return {
        _mark_layout(plant, key, cast)
        for cast in casts
        for key in cast.load
        if not cast.begun and not _is_decided(plant, marks[key], cast, rulings.get(key, ()))
    }


def extra_layouts(plant: Plant, casts: Sequence[PlannedCast]) -> int:
    """Count the layouts that marks have beyond their first."""
    layouts = {_mark_layout(plant, key, cast) for cast in casts for key in cast.load}
    return len(layouts) - len({key for cast in casts for key in cast.load})


def layout_costs(plant: Plant, orders: Iterable[Order], casts: Sequence[PlannedCast], terms: Terms) -> dict[str, float]:
    """Return what each cost item charges for the layouts of all these casts together."""
    undecided = len(undecided_layouts(plant, orders, casts, terms))
    extra = extra_layouts(plant, casts)
    return {item.name: item.of_decisions(plant, undecided) + item.of_extra_layouts(plant, extra) for item in COSTS}
