"""This module records engineers' approvals and rejections of layouts."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.engine import engine_version
from planner.model.section import Section
from planner.model.terms import Ruling, is_same_layout
from planner.store import audit
from planner.store.clock import now
from planner.store.database import one
from planner.store.errors import ConflictError
from planner.store.tables import LayoutRow, PlantRow
from planner.workflow.approvals import coverage, drawings
from planner.workflow.casts import live_checks
from planner.workflow.layouts import is_under_standing, scope, waivers
from planner.workflow.plant_state import PlantState, plant_at


def _locked(session: Session, layout_ids: Sequence[int]) -> list[LayoutRow]:
    for plant_id in sorted({one(session, LayoutRow, each).plant_id for each in layout_ids}):
        one(session, PlantRow, plant_id, lock=True)
    rows = [one(session, LayoutRow, each, lock=True) for each in dict.fromkeys(layout_ids)]
    if void := [f"Layout {row.id} ({row.project} {row.mark}): {row.void_reason}" for row in rows if row.void_reason]:
        raise ConflictError("This layout has been void since an upgrade. Plan again, or propose it anew.", void)
    if void := [f"Layout {row.id} ({row.project} {row.mark})" for row in rows if row.state == "void"]:
        raise ConflictError("The mark has changed since this layout was checked. Plan again.", void)
    return rows


def _decide(session: Session, actor: str, row: LayoutRow, state: str, reason: str | None) -> None:
    row.state = state
    row.reason = reason
    row.decided_by = actor
    row.decided_at = now()
    row.waived = None
    row.standing = None
    row.standing_id = None
    details = {
        "reason": reason,
        "waived": [each.check for each in waivers(row)],
        "project": row.project,
        "mark": row.mark,
    }
    audit.record(session, actor, f"layout {state}", f"layout {row.id}", **details, **row.scope)


def _section(session: Session, row: LayoutRow) -> Section:
    """Return the layout's section, from the newest version of the plant that has it."""
    versions = range(one(session, PlantRow, row.plant_id).version, 0, -1)
    plants = (plant_at(session, row.plant_id, version) for version in versions)
    name = row.findings["section"]
    return next(plant.sections[name] for plant in plants if name in plant.sections)


def _forbids(session: Session, row: LayoutRow, other: LayoutRow) -> bool:
    ruling = Ruling(
        project=row.project,
        mark=row.mark,
        scope=scope(row),
        approved=row.state != "rejected",
        every_force=row.every_force,
    )
    return other is not row and not ruling.approved and ruling.forbids(_section(session, row), scope(other))


def _siblings(session: Session, row: LayoutRow) -> list[LayoutRow]:
    same = (LayoutRow.plant_id == row.plant_id) & (LayoutRow.project == row.project) & (LayoutRow.mark == row.mark)
    return list(session.scalars(select(LayoutRow).where(same, LayoutRow.state != "void")))


def _follow(session: Session, rows: Sequence[LayoutRow], changes_rejections: bool) -> None:
    """Carry decisions through to what rests on them: the trust in drawings, and the reach of standing approvals."""
    for plant_id in {row.plant_id for row in rows}:
        plant_state = PlantState.open(session, plant_id).with_finished({row.project for row in rows})
        if changes_rejections:
            drawings.refer_marks(plant_state)
        coverage.follow(plant_state)
        if changes_rejections:
            live_checks.queue_missing_layouts(plant_state)


def approve(
    session: Session, actor: str, layout_ids: Sequence[int], reason: str | None = None, waive: Sequence[str] = ()
) -> list[LayoutRow]:
    """Approve all the layouts, or none. One that fails is accepted only with each failed check named, and a reason."""
    rows = _locked(session, layout_ids)
    lifts = any(other.state == "rejected" for row in rows for other in _siblings(session, row))
    for row in (row for row in rows if row.state != "approved" or is_under_standing(row)):
        if one(session, PlantRow, row.plant_id).engine != engine_version():
            raise ConflictError("This version has not checked the plant's layouts. Run `longline migrate` to see why.")
        failures = row.findings["failures"]
        if failures and (set(failures) - set(waive) or not reason):
            found = [
                f"Layout {row.id} fails {name} with a utilisation of {used:.3f}." for name, used in failures.items()
            ]
            raise ConflictError(
                "To accept a layout that fails, name each failed check in `waive` and give a `reason`.", found
            )
        for other in (other for other in _siblings(session, row) if _forbids(session, other, row)):
            if other.every_force and not is_same_layout(_section(session, row), scope(other), scope(row)):
                raise ConflictError(
                    f"Layout {other.id} rules out these strands at every force. Lift or narrow it first."
                )
            _decide(session, actor, other, "pending", f"Its rejection was lifted with the approval of layout {row.id}.")
        row.every_force = False
        _decide(session, actor, row, "approved", reason)
    _follow(session, rows, lifts)
    return rows


def reject(
    session: Session, actor: str, layout_ids: Sequence[int], reason: str, every_force: bool = False
) -> list[LayoutRow]:
    """Reject the layouts, and with them the same strands and force over any other range of strength."""
    rows = _locked(session, layout_ids)
    for row in rows:
        row.every_force = every_force
        _decide(session, actor, row, "rejected", reason)
        for other in _siblings(session, row):
            if other.state != "rejected" and _forbids(session, row, other):
                _decide(session, actor, other, "rejected", reason)
    _follow(session, rows, True)
    return rows
