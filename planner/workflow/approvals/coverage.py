"""This module brings the stored layouts into line with the standing approvals that are in force."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from sqlalchemy import select

from planner.design.authority import Authority
from planner.model.plan import Plan
from planner.store import audit
from planner.store.tables import LayoutRow, PlanRow, StandingRow, UseRow
from planner.workflow import layouts
from planner.workflow.approvals import in_force
from planner.workflow.casts import live_checks
from planner.workflow.layouts import Use
from planner.workflow.plant_state import Key, PlantState

# A pending layout is narrowed to suit the live casts and this many of the newest proposed plans.
PLANS_CONSIDERED = 3


def end(plant_state: PlantState, actor: str, row: StandingRow, state: str, reason: str | None) -> None:
    """End a standing approval. Its layouts keep their state until `follow` is called."""
    row.state = state
    row.ended_by = actor
    row.ended_at = plant_state.now
    row.ended_reason = reason
    details = {"number": row.number, "version": row.version, "reason": reason}
    audit.record(plant_state.session, actor, f"standing approval {state}", f"standing approval {row.id}", **details)


def lapse_outdated(plant_state: PlantState) -> list[StandingRow]:
    """End the standing approvals whose basis has changed. Changing it back revives none."""
    lapsed = []
    for row in in_force.active(plant_state):
        if changed := in_force.changed_since(plant_state.plant, row):
            end(plant_state, audit.SERVICE, row, "lapsed", f"There was a change to {', '.join(changed)}.")
            lapsed.append(row)
    return lapsed


def _withdraw_cover(plant_state: PlantState, rows: Sequence[LayoutRow]) -> None:
    """Put before an engineer the layouts that a live cast or a proposed plan has, and void the others."""
    session = plant_state.session
    for row in rows:
        row.state = "pending"
        row.decided_by = None
        row.decided_at = None
    proposed = (PlanRow.plant_id == plant_state.row.id) & (PlanRow.stage == "proposed")
    needed = {
        *session.scalars(layouts.for_live_casts(plant_state)),
        *session.scalars(select(UseRow.layout_id).join(PlanRow).where(proposed)),
    }
    for row in rows:
        if row.id not in needed:
            row.state = "void"
        details = {"standing_approval": row.standing_id, "now": row.state}
        audit.record(session, audit.SERVICE, "layout no longer covered", f"layout {row.id}", **details)


def _planned_uses(plant_state: PlantState) -> Iterator[Use]:
    yield from live_checks.unpoured_uses(plant_state)
    proposed = select(PlanRow).where(PlanRow.plant_id == plant_state.row.id, PlanRow.stage == "proposed")
    for row in plant_state.session.scalars(proposed.order_by(PlanRow.id.desc()).limit(PLANS_CONSIDERED)).all():
        for cast in Plan.model_validate(row.result).casts:
            yield from live_checks.uses_in(plant_state, cast)


def _narrow(plant_state: PlantState, row: LayoutRow, authority: Authority, uses: Sequence[Use]) -> bool:
    """Narrow a layout to conditions that a standing approval covers, and say whether all its casts lie within some."""
    for use in uses:
        scoped = use.scoped(plant_state.plant, authority)
        if layouts.is_covered(authority, scoped) and all(each.covered_by(scoped.scope) for each in uses):
            row.scope = scoped.scope.model_dump(mode="json")
            row.findings = row.findings | layouts.findings_of(scoped)
            return layouts.approve_if_covered(plant_state, row, authority)
    return False


def _under_ended_rules(plant_state: PlantState) -> list[LayoutRow]:
    ended = (StandingRow.plant_id == plant_state.row.id) & (StandingRow.state != "active")
    return list(
        plant_state.session.scalars(select(LayoutRow).join(StandingRow).where(ended, LayoutRow.state == "approved"))
    )


def follow(plant_state: PlantState, narrow: bool = False) -> None:
    """Approve each layout that a standing approval covers, and take that back from each that none covers any more.

    A layout is stored with the widest conditions under which it passes. With `narrow`, it gives up those that no cast
    needs, if a standing approval then covers it. The plant must be locked, and its state fresh.
    """
    authorities = layouts.authorities(plant_state)
    uncovered = []
    too_wide = []
    for key, rows in layouts.live_by_mark(plant_state).items():
        if key not in plant_state.orders:
            continue
        authority = authorities.of(plant_state.orders[key])
        for row in (each for each in rows if each.state == "pending" or layouts.is_under_standing(each)):
            is_needless = authority.is_settled_by_drawing(layouts.scope(row))
            if is_needless or layouts.approve_if_covered(plant_state, row, authority):
                continue
            if narrow and not row.findings["failures"] and authority.standing_for(layouts.scope(row)):
                too_wide.append((row, authority))
            if row.state == "approved":
                uncovered.append(row)
    uses: dict[Key, list[Use]] = defaultdict(list)
    for use in _planned_uses(plant_state) if too_wide else ():
        uses[use.order.key].append(use)
    for row, authority in too_wide:
        own = [use for use in uses[row.project, row.mark] if use.covered_by(layouts.scope(row))]
        if _narrow(plant_state, row, authority, own) and row in uncovered:
            uncovered.remove(row)
    if lost := list(dict.fromkeys([*uncovered, *_under_ended_rules(plant_state)])):
        _withdraw_cover(plant_state, lost)
