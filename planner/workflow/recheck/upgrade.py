"""This module checks each plant's work with this engine once, however many processes try at the same time."""

from dataclasses import dataclass, field
from itertools import chain

from sqlalchemy import select

from planner.design.approval_scope import Scoped, fingerprint
from planner.engine import engine_version
from planner.files.problems import InputError
from planner.store import audit
from planner.store.database import Database
from planner.store.tables import LayoutRow, PlantRow
from planner.workflow import layouts
from planner.workflow.approvals import coverage
from planner.workflow.casts import holds, revisions
from planner.workflow.plant_state import PlantState
from planner.workflow.recheck.history import OrderHistory
from planner.workflow.recheck.layouts import check_scope, unwaived
from planner.workflow.recheck.pieces import Made, carry_waivers_of_plans, check_pieces, poured_casts
from planner.workflow.tracking import piece_review, serials


@dataclass
class _Results:
    """This holds what has been calculated so far. A layout's result is None if it cannot be checked."""

    layouts: dict[int, Scoped | None] = field(default_factory=dict)
    casts: set[tuple[int, str]] = field(default_factory=set)
    pieces: dict[Made, str] = field(default_factory=dict)


def _standing(plant_state: PlantState) -> list[LayoutRow]:
    return list(chain.from_iterable(layouts.live_by_mark(plant_state).values()))


def _check_layout(plant_state: PlantState, history: OrderHistory, row: LayoutRow) -> Scoped | None:
    """Check a layout. That of a withdrawn mark counts too, because it applies again if the mark is ordered again."""
    order = plant_state.orders.get((row.project, row.mark))
    if order is None:
        order = history.order((row.project, row.mark), plant_state.row.version)
        if order is None or fingerprint(plant_state.plant, order) != row.fingerprint:
            return None
    return check_scope(plant_state.plant, order, layouts.scope(row))


def _calculate(plant_state: PlantState, results: _Results) -> None:
    """Add whatever `results` lacks."""
    history = OrderHistory(plant_state)
    for row in _standing(plant_state):
        if row.id not in results.layouts:
            results.layouts[row.id] = _check_layout(plant_state, history, row)
    casts = [cast for cast in poured_casts(plant_state) if (cast.id, cast.state) not in results.casts]
    results.pieces |= check_pieces(plant_state, history, casts)
    results.casts |= {(cast.id, cast.state) for cast in casts}


def _void(plant_state: PlantState, row: LayoutRow, reason: str) -> None:
    audit.record(plant_state.session, audit.SERVICE, "layout voided", f"layout {row.id}", was=row.state, reason=reason)
    row.state = "void"
    row.void_reason = reason


def _update_layout(plant_state: PlantState, row: LayoutRow, checked: Scoped | None) -> None:
    """Give a layout its fresh findings, and void an approval that they no longer support. A rejection stays."""
    if checked is None:
        if row.state != "rejected":
            _void(
                plant_state, row, "It cannot be checked again after an upgrade: its mark or strand pattern has changed."
            )
        return
    if row.state == "approved" and row.waived is None:
        row.waived = row.findings["failures"]
    row.findings = row.findings | layouts.findings_of(checked)
    # The design is as it was, but another engine may take its fingerprint in another way.
    row.fingerprint = plant_state.fingerprints.get((row.project, row.mark), row.fingerprint)
    if row.state == "approved" and (failed := unwaived(checked.failures, layouts.waivers(row))):
        _void(plant_state, row, f"It was checked again after an upgrade, and now fails {failed}.")


def _update_layouts(plant_state: PlantState, results: _Results) -> list[str]:
    """Return the approvals that become void, as subjects of the audit trail."""
    rows = _standing(plant_state)
    approved = [row for row in rows if row.state == "approved"]
    for row in rows:
        _update_layout(plant_state, row, results.layouts[row.id])
    return [f"layout {row.id}" for row in approved if row.state == "void"]


def _update_pieces(plant_state: PlantState, results: _Results) -> list[str]:
    """Return the pieces that begin to fail. One that is rejected is no longer the engineer's concern."""
    found = []
    for cast in poured_casts(plant_state):
        for piece in cast.pieces:
            failure = results.pieces.get((cast.id, (piece.project, piece.mark)))
            if failure and not piece.failure and not piece.rejection:
                found.append(f"cast {cast.id} piece {piece.number}")
                details = {"number": piece.number, "project": piece.project, "mark": piece.mark, "reason": failure}
                audit.record(plant_state.session, audit.SERVICE, "piece fails", f"cast {cast.id}", **details)
            piece.failure = failure
    return found


def _update_serials(plant_state: PlantState) -> None:
    """Give serials to ordered pieces that lack them, and hold the made pieces that fail.

    Pieces that are not yet delivered are also checked against the present orders, as an earlier release did not do.
    """
    serials.match_orders(plant_state, plant_state.orders.keys())
    casts = poured_casts(plant_state)
    carry_waivers_of_plans(plant_state, casts)
    pieces = serials.of_casts(plant_state, casts)
    to_review = [
        piece
        for cast in casts
        for piece, place in zip(pieces[cast.id], cast.pieces, strict=True)
        if piece.stage in serials.MADE and (piece.stage != "delivered" or piece.findings or place.failure)
    ]
    piece_review.review(plant_state, to_review)
    revisions.revise_tickets(plant_state, plant_state.live_casts)


def _note_holds(plant_state: PlantState) -> list[str]:
    held = holds.held_casts(plant_state)
    for cast, reasons in held:
        audit.record(plant_state.session, audit.SERVICE, "cast held", f"cast {cast.id}", reasons=holds.texts(reasons))
    return [f"cast {cast.id}" for cast, _ in held]


def _save(plant_state: PlantState, results: _Results) -> str:
    """Store the results and the engine's stamp, and return a summary. `plant_state` is locked."""
    row = plant_state.row
    voided = _update_layouts(plant_state, results)
    lapsed = [f"standing approval {each.id}" for each in coverage.lapse_outdated(plant_state)]
    coverage.follow(plant_state)
    failing = _update_pieces(plant_state, results)
    _update_serials(plant_state)
    held = _note_holds(plant_state)
    counts = {"voided_approvals": len(voided), "held_casts": len(held), "failing_pieces": len(failing)}
    stamps = {"was": row.engine, "engine": engine_version()}
    audit.record(plant_state.session, audit.SERVICE, "plant checked again", f"plant {row.id}", **stamps, **counts)
    row.unseen = {"subjects": sorted({*row.unseen_subjects, *voided, *lapsed, *held, *failing})}
    row.engine = engine_version()
    return (
        f"Plant {row.id} was checked again. Approvals made void: {len(voided)}. Casts held: {len(held)}. "
        f"Pieces already made that now fail: {len(failing)}."
    )


def _recheck_plant(database: Database, plant_id: int) -> str | None:
    """Return a summary, or None if another process has done the work."""
    results = _Results()
    # The slow part takes no lock, because SQLite would make every other process wait for it and give up.
    with database.read() as session:
        plant_state = PlantState.open(session, plant_id).with_finished()
        if plant_state.row.engine == engine_version():
            return None
        _calculate(plant_state, results)
    with database.write() as session:
        plant_state = PlantState.open(session, plant_id, lock=True).with_finished()
        if plant_state.row.engine == engine_version():
            return None
        _calculate(plant_state, results)
        return _save(plant_state, results)


def recheck_plants(database: Database) -> list[str]:
    """Check the work of each plant that another engine checked last, and return a summary for each.

    A plant whose stored inputs this engine refuses is left as it is, and does not stop the others.
    """
    with database.read() as session:
        stale = select(PlantRow.id).where(PlantRow.engine.is_distinct_from(engine_version()))
        plant_ids = session.scalars(stale.order_by(PlantRow.id)).all()
    summaries = []
    for plant_id in plant_ids:
        try:
            if summary := _recheck_plant(database, plant_id):
                summaries.append(summary)
        except InputError as error:
            summaries.append(f"Plant {plant_id} could not be checked again: {error}")
    return summaries
