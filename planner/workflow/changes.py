"""This module carries a change to the plant or its orders through to approvals, tickets and pieces, or previews it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from sqlalchemy.orm import Session

from planner.store.database import PageRange
from planner.workflow import layouts, pattern_changes
from planner.workflow.approvals import coverage, drawings
from planner.workflow.casts import holds, live_checks, revisions
from planner.workflow.plant_state import Key, PlantState
from planner.workflow.tracking import piece_review, pieces, serials

_ALL = PageRange(0, 2**31 - 1)


def follow_orders(
    plant_state: PlantState, actor: str, keys: Collection[Key], redesigned: Collection[Key]
) -> tuple[list[int], list[str]]:
    """Follow a change to these marks. The plant must be locked.

    Return the layouts whose rulings it voids, and a warning for each drawing that it puts in doubt.
    """
    serials.match_orders(plant_state, keys)
    with_these = plant_state.with_finished({project for project, _ in keys})
    voided = layouts.void_outdated(with_these, actor)
    doubts = drawings.refer_marks(with_these)
    coverage.follow(with_these)
    piece_review.review_marks(plant_state, redesigned)
    live_checks.queue_missing_layouts(plant_state.with_finished(()))
    return voided, doubts


def follow_plant(plant_state: PlantState, actor: str, designs_before: dict[Key, str]) -> list[int]:
    """Follow a new plant version, and return the layouts whose rulings it voids. Delivered pieces are left alone."""
    whole = plant_state.with_finished()
    pattern_changes.keep_unaffected(whole, designs_before)
    voided = layouts.void_outdated(whole, actor)
    coverage.lapse_outdated(whole)
    drawings.refer_marks(whole)
    coverage.follow(whole)
    redesigned = {key for key, design in whole.fingerprints.items() if designs_before.get(key) != design}
    piece_review.review_marks(whole, redesigned, ("poured", "in the yard"))
    working = plant_state.with_finished(())
    live_checks.queue_missing_layouts(working)
    revisions.revise_tickets(working, working.live_casts)
    return voided


@dataclass(frozen=True)
class HeldCast:
    id: int
    number: int
    bed: str
    holds: list[str]


@dataclass(frozen=True)
class HeldPiece:
    serial: str
    project: str
    mark: str
    holds: list[str]


@dataclass(frozen=True)
class WouldHold:
    """These are the live casts and the made pieces that a change would hold, each with only its new holds."""

    casts: list[HeldCast]
    pieces: list[HeldPiece]


def _held(plant_state: PlantState) -> WouldHold:
    return WouldHold(
        [
            HeldCast(cast.id, cast.number, plant_state.bed_of(cast), holds.texts(found))
            for cast, found in holds.held_casts(plant_state)
        ],
        [
            HeldPiece(piece.serial, piece.project, piece.mark, pieces.holds_on(piece))
            for piece in pieces.of_plant(plant_state, _ALL, state="held").items
        ],
    )


def preview(session: Session, plant_id: int, change: Callable[[], object]) -> WouldHold:
    """Make a change, see what it holds, and take it back. `session` must be one that writes, and `change` uses it."""
    before = _held(PlantState.open(session, plant_id, lock=True))
    known_of_casts = {(cast.id, text) for cast in before.casts for text in cast.holds}
    known_of_pieces = {(piece.serial, text) for piece in before.pieces for text in piece.holds}
    savepoint = session.begin_nested()
    try:
        change()
        after = _held(PlantState.open(session, plant_id))
    finally:
        savepoint.rollback()
    for cast in after.casts:
        cast.holds[:] = [text for text in cast.holds if (cast.id, text) not in known_of_casts]
    for piece in after.pieces:
        piece.holds[:] = [text for text in piece.holds if (piece.serial, text) not in known_of_pieces]
    return WouldHold([cast for cast in after.casts if cast.holds], [piece for piece in after.pieces if piece.holds])
