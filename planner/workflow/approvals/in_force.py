"""This module reads which standing approvals are in force, and which marks are referred to an engineer."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from sqlalchemy import select

from planner.design.design_basis import design_basis
from planner.design.stated_layouts import drawn_layout
from planner.engine import check_version
from planner.model.order import Order
from planner.model.plant import Plant
from planner.model.terms import Referral, Scope, StandingApproval, is_same_layout, is_same_pattern
from planner.store.tables import LayoutRow, StandingRow
from planner.workflow.plant_state import Key, PlantState

DRAWN_AS_REJECTED = "It is drawn with a layout that an engineer rejected."


def basis_of(plant: Plant, sections: Iterable[str]) -> dict[str, str]:
    """Return a digest of each thing whose change ends a standing approval of these sections."""
    return design_basis(plant, sections) | {"the design check": check_version()}


def rule_of(row: StandingRow) -> StandingApproval:
    return StandingApproval(id=row.id, **row.rule)


def changed_since(plant: Plant, row: StandingRow) -> list[str]:
    """Name what has changed since a standing approval was signed."""
    present = basis_of(plant, row.rule["sections"])
    return [part for part in row.basis | present if row.basis.get(part) != present.get(part)]


def active(plant_state: PlantState) -> list[StandingRow]:
    query = select(StandingRow).where(StandingRow.plant_id == plant_state.row.id, StandingRow.state == "active")
    return list(plant_state.session.scalars(query.order_by(StandingRow.number)))


def standing(plant_state: PlantState) -> tuple[StandingApproval, ...]:
    """Return the standing approvals in force. One whose basis has changed is not, even before its lapse is recorded."""
    return tuple(rule_of(row) for row in active(plant_state) if not changed_since(plant_state.plant, row))


def _drawing_verdict(plant: Plant, order: Order, rows: Sequence[LayoutRow]) -> str | None:
    """Return "approved" or "rejected" if an engineer has decided on the layout that is now the drawn one.

    To reject the drawn strands at every other force is no verdict on the drawing.
    """
    drawn = drawn_layout(plant, order) if rows else None
    if drawn is None:
        return None
    section = plant.sections[order.section]
    found = None
    for row in (each for each in rows if each.state != "pending" and each.standing_id is None):
        scope = Scope.model_validate(row.scope)
        is_exact = is_same_layout(section, scope, drawn)
        was_drawn = (row.findings["drawn_strands"], row.findings.get("drawn_pattern") or drawn.pattern) == drawn[:2]
        is_ruled_out = row.every_force and not was_drawn and is_same_pattern(section, scope, drawn)
        if row.state == "rejected" and (is_exact or is_ruled_out):
            return "rejected"
        if row.state == "approved" and is_exact:
            found = "approved"
    return found


def referrals(plant_state: PlantState, layouts: Mapping[Key, Sequence[LayoutRow]]) -> Iterator[Referral]:
    """Yield the marks that are referred to an engineer. `layouts` are those that are not void, by mark."""
    from_history = {key[:2]: line.referral for key, line in plant_state.lines.items() if line.referral}
    for key, order in plant_state.orders.items():
        verdict = _drawing_verdict(plant_state.plant, order, layouts.get(key, ()))
        history = from_history.get(key, {})
        doubt = DRAWN_AS_REJECTED if verdict == "rejected" else None if verdict else history.get("drawing")
        if reason := doubt or history.get("standing"):
            yield Referral(project=order.project, mark=order.mark, reason=reason, drawing_in_doubt=bool(doubt))
