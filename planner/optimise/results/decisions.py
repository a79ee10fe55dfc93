"""These functions count the layouts that an engineer has still to decide, and those beyond a mark's first."""

from collections.abc import Iterable, Iterator, Sequence

from planner.design.authority import Authorities, Authority
from planner.design.stated_layouts import number_of
from planner.design.trials import Trial, verdicts
from planner.model.order import Order
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.model.terms import Terms
from planner.optimise.problem.costs import COSTS

# A mark's layout is known by the project, the mark, the pattern number and the jacking force.
MarkLayout = tuple[str, str, int, float]


def _mark_layout(plant: Plant, key: tuple[str, str], cast: PlannedCast) -> MarkLayout:
    return *key, number_of(plant.sections[cast.section], cast), cast.jacking_force_kn


def _open_trials(plant: Plant, authority: Authority, cast: PlannedCast) -> Iterator[Trial]:
    """Yield the mark at the cast's least and expected strength, unless the drawing or an approval settles that."""
    if authority.is_settled_by_drawing(cast):
        return
    section = plant.sections[cast.section]
    number = number_of(section, cast)
    for strength in (cast.release_strength_mpa, cast.expected_strength_mpa):
        if not any(ruling.allows(section, cast, strength, cast.heat_rise_c) for ruling in authority.rulings):
            yield Trial(authority.order, number, cast.jacking_force_kn, max(strength, 1), cast.heat_rise_c)


def undecided_layouts(
    plant: Plant, orders: Iterable[Order], casts: Sequence[PlannedCast], terms: Terms
) -> set[MarkLayout]:
    """Return the layouts that need an engineer's decision. A begun cast needs none."""
    marks = {order.key: order for order in orders}
    authorities = Authorities(plant, terms)
    undecided = set()
    to_check = []
    for cast in (each for each in casts if not each.begun):
        for key in cast.load:
            authority = authorities.of(marks[key])
            for trial in _open_trials(plant, authority, cast):
                if authority.standing_for(cast):
                    to_check.append((authority, cast, trial))
                else:
                    undecided.add(_mark_layout(plant, key, cast))
    checked = verdicts(plant, [trial for _, _, trial in to_check])
    for (authority, cast, _), verdict in zip(to_check, checked, strict=True):
        if not (verdict.passed and authority.covers(cast, verdict.utilisation)):
            undecided.add(_mark_layout(plant, authority.order.key, cast))
    return undecided


def extra_layouts(plant: Plant, casts: Sequence[PlannedCast]) -> int:
    """Count the layouts that marks have beyond their first."""
    layouts = {_mark_layout(plant, key, cast) for cast in casts for key in cast.load}
    return len(layouts) - len({key for cast in casts for key in cast.load})


def layout_costs(plant: Plant, orders: Iterable[Order], casts: Sequence[PlannedCast], terms: Terms) -> dict[str, float]:
    """Return what each cost item charges for the layouts of all these casts together."""
    undecided = len(undecided_layouts(plant, orders, casts, terms))
    extra = extra_layouts(plant, casts)
    return {item.name: item.of_decisions(plant, undecided) + item.of_extra_layouts(plant, extra) for item in COSTS}
