"""This module finds pieces, and records that they are delivered, accepted or scrapped."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.model.bed_readings import Assessment, Readings
from planner.model.plan import JackedSize
from planner.store import audit, clock
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import ConflictError, NotFoundError
from planner.store.tables import CastRow, SerialRow
from planner.workflow.casts import bed_readings, cast_figures
from planner.workflow.plant_state import PlantState, locked_cast
from planner.workflow.tracking import piece_review, serials

State = Literal["ordered", "planned", "poured", "in the yard", "delivered", "held", "scrapped"]

_LONGEST_SERIAL = 9


def find(session: Session, serial: str) -> SerialRow:
    is_number = serial.isascii() and serial.isdecimal() and len(serial) <= _LONGEST_SERIAL
    piece = session.get(SerialRow, int(serial)) if is_number else None
    if piece is None:
        raise NotFoundError(f"There is no piece with the serial {serial!r}.")
    return piece


def of_plant(
    plant_state: PlantState, page_range: PageRange, project: str | None = None, state: State | None = None
) -> ResultPage[SerialRow]:
    query = select(SerialRow).where(SerialRow.plant_id == plant_state.row.id, SerialRow.stage != "withdrawn")
    if project is not None:
        query = query.where(SerialRow.project == project)
    if state is not None:
        query = query.where(SerialRow.held == (state == "held"))
    if state not in (None, "held"):
        query = query.where(SerialRow.stage == state)
    return result_page(plant_state.session, query.order_by(SerialRow.id), page_range)


def _locked(session: Session, numbers: Sequence[str]) -> tuple[PlantState, list[SerialRow]]:
    ids = list(dict.fromkeys(find(session, serial).id for serial in numbers))
    plant_ids = {one(session, SerialRow, each).plant_id for each in ids}
    if len(plant_ids) != 1:
        raise ConflictError("Give the serials of one or more pieces of one plant.")
    plant_state = PlantState.open(session, plant_ids.pop(), lock=True)
    return plant_state, [one(session, SerialRow, each, lock=True) for each in ids]


def _refuse_unless(pieces: Sequence[SerialRow], states: Sequence[str], message: str) -> None:
    if wrong := [f"Piece {piece.serial} is {piece.state}." for piece in pieces if piece.state not in states]:
        raise ConflictError(message, wrong)


def deliver(
    session: Session, actor: str, numbers: Sequence[str], at: datetime | None = None, note: str | None = None
) -> list[SerialRow]:
    """Record that pieces have left the yard, all of them or none. `note` names the lorry or the delivery note."""
    _, pieces = _locked(session, numbers)
    at = at or clock.now()
    bed_readings.refuse_future("at", at)
    _refuse_unless(pieces, ("in the yard", "delivered"), "Only pieces that are in the yard can be delivered.")
    for piece in (each for each in pieces if each.stage != "delivered"):
        if at < (one(session, CastRow, piece.cast_id or 0).released_at or at):
            raise ConflictError(f"Piece {piece.serial} was still on its bed at that time.")
        piece.stage = "delivered"
        piece.delivered_at = at
        piece.delivery_note = note
        audit.record(session, actor, "piece delivered", f"piece {piece.serial}", at=at.isoformat(), note=note)
    return pieces


def undo_delivery(session: Session, actor: str, numbers: Sequence[str], reason: str) -> list[SerialRow]:
    """Put pieces back in the yard, because they have come back or were entered by mistake."""
    _, pieces = _locked(session, numbers)
    if wrong := [f"Piece {piece.serial} is {piece.stage}." for piece in pieces if piece.stage != "delivered"]:
        raise ConflictError("Only a delivery that was recorded can be undone.", wrong)
    for piece in pieces:
        was = {"at": piece.delivered_at and piece.delivered_at.isoformat(), "note": piece.delivery_note}
        audit.record(session, actor, "delivery undone", f"piece {piece.serial}", was=was, reason=reason)
        piece.stage = "in the yard"
        piece.delivered_at = None
        piece.delivery_note = None
    return pieces


def accept(session: Session, actor: str, numbers: Sequence[str], reason: str) -> list[SerialRow]:
    """Accept held pieces with their present findings. A new or a worse finding holds them again."""
    plant_state, pieces = _locked(session, numbers)
    _refuse_unless(pieces, ["held"], "Only pieces that are held can be accepted.")
    for piece in pieces:
        findings = piece.findings or {}
        piece.accepted = (piece.accepted or {}) | {name: each["value"] for name, each in findings.items()}
        piece.held = False
        accepted = [each["text"] for each in findings.values()]
        audit.record(session, actor, "piece accepted", f"piece {piece.serial}", findings=accepted, reason=reason)
    serials.update_finished(plant_state, {(piece.project, piece.mark) for piece in pieces})
    return pieces


def scrap(session: Session, actor: str, numbers: Sequence[str], reason: str) -> list[SerialRow]:
    """Scrap made pieces. Each keeps its serial, and a piece with a new serial is ordered in its place."""
    plant_state, pieces = _locked(session, numbers)
    _refuse_unless(pieces, (*serials.MADE, "held", "scrapped"), "Only pieces that are poured can be scrapped.")
    for piece in (each for each in pieces if each.stage != "scrapped"):
        piece.stage = "scrapped"
        piece.held = False
        one(session, CastRow, piece.cast_id or 0).pieces[(piece.place or 1) - 1].rejection = reason
        details = {"number": piece.place, "project": piece.project, "mark": piece.mark, "serial": piece.serial}
        audit.record(session, actor, "piece rejected", f"cast {piece.cast_id}", **details, reason=reason)
    serials.match_orders(plant_state, {(piece.project, piece.mark) for piece in pieces})
    return pieces


def reject_piece(session: Session, actor: str, cast_id: int, number: int, reason: str) -> CastRow:
    """Scrap the piece at a place in a cast."""
    plant_state, cast = locked_cast(session, cast_id)
    if not 1 <= number <= len(cast.pieces):
        raise NotFoundError(f"Cast {cast.number} has pieces 1 to {len(cast.pieces)}.")
    if cast.state not in ("cast", "released"):
        raise ConflictError(f"Cast {cast.number} is {cast.state}, so it has no pieces to reject.")
    scrap(session, actor, [serials.of_casts(plant_state, [cast])[cast.id][number - 1].serial], reason)
    return cast


def holds_on(piece: SerialRow) -> list[str]:
    return piece_review.open_findings(piece) if piece.held else []


def cast_numbers(session: Session, pieces: Sequence[SerialRow]) -> dict[int, int]:
    """Return the lasting numbers of these pieces' casts, by the cast's id."""
    query = select(CastRow.id, CastRow.number).where(CastRow.id.in_({piece.cast_id for piece in pieces}))
    return {row.id: row.number for row in session.execute(query)}


@dataclass(frozen=True)
class AsMade:
    """This is how a piece was really made. `readings` are those of its cast, with the slips of this piece alone."""

    bed: str
    section: str
    length_mm: int
    width_mm: int
    strands: int
    pattern: str | None
    strand_positions_mm: tuple[float, ...]
    jacking_force_kn: float
    jack_force_kn: float
    gauge_bar: float | None
    sizes: tuple[JackedSize, ...]
    curing: str
    heated_hours: float
    stressed_at: datetime | None
    cast_at: datetime
    released_at: datetime | None
    readings: Readings
    assessment: Assessment


def as_made(plant_state: PlantState, piece: SerialRow) -> AsMade | None:
    """Return how a piece was made, or None if it is not yet poured."""
    row = one(plant_state.session, CastRow, piece.cast_id) if piece.cast_id else None
    if row is None or row.cast_at is None:
        return None
    cast = cast_figures.as_worked(plant_state, row)
    placed = cast.pieces[(piece.place or 1) - 1]
    readings = bed_readings.readings_of(plant_state.session, row)
    return AsMade(
        bed=cast.bed,
        section=cast.section,
        length_mm=placed.length_mm,
        width_mm=placed.width_mm,
        strands=cast.strands,
        pattern=cast.pattern,
        strand_positions_mm=cast.strand_positions_mm,
        jacking_force_kn=cast.jacking_force_kn,
        jack_force_kn=cast.at_bed.jack_force_kn,
        gauge_bar=cast.at_bed.gauge_bar,
        sizes=cast.at_bed.sizes,
        curing=cast.curing,
        heated_hours=cast.heated_hours,
        stressed_at=row.stressed_at,
        cast_at=row.cast_at,
        released_at=row.released_at,
        readings=readings.model_copy(
            update={"slips": tuple(each for each in readings.slips if each.piece == piece.place)}
        ),
        assessment=bed_readings.assess_cast(plant_state, row),
    )
