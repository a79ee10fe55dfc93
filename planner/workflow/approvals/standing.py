"""An engineer signs, revises and revokes standing approvals here. Every version is kept."""

from collections.abc import Sequence
from typing import get_args

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from planner.engine import engine_version
from planner.model.base import Refused
from planner.model.terms import LayoutKind
from planner.store import audit
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import ConflictError
from planner.store.tables import Json, LayoutRow, PlantRow, StandingRow
from planner.workflow.approvals import coverage, in_force
from planner.workflow.casts import live_checks
from planner.workflow.plant_state import PlantState


def _rule(
    plant_state: PlantState, covers: Sequence[LayoutKind], max_utilisation: float, sections: Sequence[str] | None
) -> Json:
    """Return a rule as it is stored. With no sections it names all that the plant now has, and so no later one."""
    known = list(plant_state.plant.sections)
    for name in (each for each in sections or () if each not in known):
        raise Refused("is not a section of the plant", f"use one of {', '.join(known)}", "sections", name)
    return {
        "covers": [kind for kind in get_args(LayoutKind) if kind in covers],
        "max_utilisation": max_utilisation,
        "sections": [name for name in known if sections is None or name in sections],
    }


def _follow(plant_state: PlantState) -> None:
    coverage.follow(plant_state.fresh(), narrow=True)
    live_checks.queue_missing_layouts(plant_state.fresh())


def _add(plant_state: PlantState, actor: str, number: int, version: int, rule: Json, reason: str | None) -> StandingRow:
    if plant_state.row.engine != engine_version():
        raise ConflictError("This version has not checked the plant's layouts. Run `longline migrate` to see why.")
    row = StandingRow(
        plant_id=plant_state.row.id,
        number=number,
        version=version,
        rule=rule,
        basis=in_force.basis_of(plant_state.plant, rule["sections"]),
        reason=reason,
        signed_by=actor,
    )
    plant_state.session.add(row)
    plant_state.session.flush()
    details = {"plant": row.plant_id, "plant_version": plant_state.row.version, "number": number, "version": version}
    subject = f"standing approval {row.id}"
    audit.record(plant_state.session, actor, "standing approval signed", subject, **details, **rule, reason=reason)
    _follow(plant_state)
    return row


def sign(
    session: Session,
    actor: str,
    plant_id: int,
    covers: Sequence[LayoutKind],
    max_utilisation: float,
    sections: Sequence[str] | None = None,
    reason: str | None = None,
) -> StandingRow:
    """Sign a new standing approval. It at once approves the pending layouts that it covers.

    To sign the same again adds nothing, so that no twin stays in force when the first is revoked.
    """
    plant_state = PlantState.open(session, plant_id, lock=True)
    rule = _rule(plant_state, covers, max_utilisation, sections)
    if same := next((row for row in in_force.active(plant_state) if (row.rule, row.signed_by) == (rule, actor)), None):
        return same
    last = session.scalar(select(func.max(StandingRow.number)).where(StandingRow.plant_id == plant_id)) or 0
    return _add(plant_state, actor, last + 1, 1, rule, reason)


def _locked_newest(session: Session, standing_id: int) -> tuple[PlantState, StandingRow]:
    plant_state = PlantState.open(session, one(session, StandingRow, standing_id).plant_id, lock=True)
    row = one(session, StandingRow, standing_id, lock=True)
    newest, *_ = versions(session, row)
    if newest is not row:
        raise ConflictError(f"Version {newest.version} has replaced {row.name}. Use that one, whose id is {newest.id}.")
    return plant_state, row


def revise(
    session: Session,
    actor: str,
    standing_id: int,
    covers: Sequence[LayoutKind],
    max_utilisation: float,
    sections: Sequence[str] | None = None,
    reason: str | None = None,
) -> StandingRow:
    """Sign the next version of a standing approval, which may have lapsed or been revoked."""
    plant_state, old = _locked_newest(session, standing_id)
    rule = _rule(plant_state, covers, max_utilisation, sections)
    if old.state == "active":
        coverage.end(plant_state, actor, old, "replaced", f"Version {old.version + 1} took its place.")
    return _add(plant_state, actor, old.number, old.version + 1, rule, reason)


def revoke(session: Session, actor: str, standing_id: int, reason: str | None = None) -> StandingRow:
    """Revoke a standing approval. Each unpoured cast that relied on it alone is held until an engineer decides.

    To revoke one that has lapsed only ends the reminder to sign it again.
    """
    plant_state, row = _locked_newest(session, standing_id)
    if row.state in ("active", "lapsed"):
        coverage.end(plant_state, actor, row, "revoked", reason)
        _follow(plant_state)
    return row


def versions(session: Session, row: StandingRow) -> list[StandingRow]:
    """Return every version of a standing approval, with the newest first."""
    query = select(StandingRow).where(StandingRow.plant_id == row.plant_id, StandingRow.number == row.number)
    return list(session.scalars(query.order_by(StandingRow.version.desc())))


def newest_versions(plant_state: PlantState) -> list[StandingRow]:
    """Return the newest version of each of the plant's standing approvals, with the newest first."""
    query = select(StandingRow).where(StandingRow.plant_id == plant_state.row.id).order_by(StandingRow.id)
    newest = {row.number: row for row in plant_state.session.scalars(query)}
    return sorted(newest.values(), key=lambda row: -row.id)


def of_plant(
    session: Session, plant_id: int, page_range: PageRange, states: Sequence[str] = ()
) -> ResultPage[StandingRow]:
    """Return the plant's standing approvals in every version, with the newest first."""
    query = select(StandingRow).where(StandingRow.plant_id == one(session, PlantRow, plant_id).id)
    query = query.where(StandingRow.state.in_(states)) if states else query
    return result_page(session, query.order_by(StandingRow.id.desc()), page_range)


def layouts_under(session: Session, row: StandingRow, page_range: PageRange) -> ResultPage[LayoutRow]:
    """Return the layouts that a version approves, and those that it did until it ended."""
    query = select(LayoutRow).where(LayoutRow.standing_id == row.id)
    return result_page(session, query.order_by(LayoutRow.project, LayoutRow.mark, LayoutRow.id), page_range)
