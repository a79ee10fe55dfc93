"""An engineer may propose a layout, in order to approve one that no plan chose, or to waive a check that it fails."""

from planner.design.approval_scope import SPARE_DAYS, scope_of
from planner.design.authority import margin_of
from planner.design.mechanics.maturity import heat_rise
from planner.design.section.patterns import pattern_number, pattern_numbers
from planner.design.stated_layouts import (
    allowed_forces_kn,
    as_drawn_reason,
    drawn_layout,
    is_drawn,
    standard_force_kn,
    stated,
)
from planner.design.trials import Trial
from planner.model.base import Refused
from planner.model.section import Section
from planner.model.terms import layout_text
from planner.store import audit
from planner.store.errors import NotFoundError
from planner.store.tables import LayoutRow
from planner.workflow.layouts import live_by_mark, new_row, scope
from planner.workflow.plant_state import Key, PlantState


def _offered_number(section: Section, strands: int | None, pattern: str | None) -> int:
    """Return the number of a proposed pattern, and refuse one that a plan could not choose."""
    offered = pattern_numbers(section)
    if pattern is None:
        if strands is None:
            raise Refused("is missing", "give it, or the name of a pattern", "strands")
        if strands not in section.strand_counts:
            remedy = f"use one of {', '.join(map(str, section.strand_counts))}"
            raise Refused("is not one of the section's counts", remedy, "strands", strands)
        return strands
    number = pattern_number(section, strands, pattern)
    if number is None or number not in offered:
        raise Refused("is not among the section's strand_counts", "add its count there", "pattern", pattern)
    return number


def propose(
    plant_state: PlantState,
    actor: str,
    key: Key,
    strands: int | None,
    force_kn: float | None,
    strength_mpa: float | None,
    heated: bool,
    pattern: str | None = None,
) -> LayoutRow:
    """Check and store an engineer's own layout. It may fail checks, but has to be one of the mark's candidates."""
    if key not in plant_state.orders:
        project, mark = key
        raise NotFoundError(f"The order book has no mark {mark!r} in project {project!r}.")
    plant = plant_state.plant
    order = plant_state.orders[key]
    section = plant.sections[order.section]
    number = _offered_number(section, strands, pattern)
    mix = plant.mix_of(order.section)
    forces = allowed_forces_kn(plant, order, number)
    asked = force_kn or standard_force_kn(plant, order, number)
    force = min(forces, key=lambda each: abs(each - asked))
    strength = strength_mpa or order.min_release_strength_mpa
    if order.is_only_as_drawn and not is_drawn(plant, order, stated(section, number, force)):
        drawn = drawn_layout(plant, order)
        remedy = f"propose its drawn {layout_text(drawn)}" if drawn else "give its strands or pattern in the order book"
        raise Refused(f"is cast only as drawn ({as_drawn_reason(order)})", remedy, "mark", order.mark)
    if abs(force - asked) > 0.06:
        raise Refused(
            "is not a step of jacking force",
            f"use one of {', '.join(f'{each:g}' for each in forces)}",
            "jacking_force_kn",
            asked,
        )
    if not order.min_release_strength_mpa <= strength <= mix.strength_mpa:
        remedy = f"give from {order.min_release_strength_mpa:g} to {mix.strength_mpa:g}"
        raise Refused("is outside the mark's strengths", remedy, "release_strength_mpa", strength)
    rise = max((heat_rise(each, plant.climate, each.max_hours) for each in plant.curing.values() if heated), default=0)
    scoped = scope_of(
        plant,
        Trial(order, number, force, strength, rise).after_days_in_yard(max(order.days_in_yard, SPARE_DAYS[-1])),
        or_cooler=True,
        limit=1 if is_drawn(plant, order, stated(section, number, force)) else margin_of(plant, order),
    )
    row = next((each for each in live_by_mark(plant_state)[key] if scope(each) == scoped.scope), None)
    if row is None:
        row = new_row(plant_state, plant, order, scoped)
        audit.record(plant_state.session, actor, "layout proposed", f"layout {row.id}", **row.scope)
    return row
