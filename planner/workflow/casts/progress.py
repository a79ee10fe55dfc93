"""This module records what happens to a cast at its bed, and corrects wrong entries."""

from datetime import datetime
from typing import Literal

from sqlalchemy.orm import Session

from planner.model.base import Refused
from planner.model.bed_readings import Readings
from planner.store import audit
from planner.store.database import one
from planner.store.errors import ConflictError, NotFoundError
from planner.store.tables import CastRow, ReadingRow
from planner.workflow.casts import bed_readings, forecast, holds, live_checks, revisions
from planner.workflow.plant_state import PlantState, locked_cast
from planner.workflow.tracking import piece_review, serials

Milestone = Literal["stressed", "cast", "released"]

_STATES = ("planned", "stressed", "cast", "released")


def _when(plant_state: PlantState, at: datetime) -> str:
    return f"{at.astimezone(plant_state.zone):%a %d %b %Y %H:%M}"


def _refuse_shared_bed(plant_state: PlantState, cast: CastRow, first: datetime, last: datetime | None) -> None:
    """Refuse to have the cast on its bed between two moments, or from the first on, if another was there."""
    bed = plant_state.bed_of(cast)
    released = (each.row for each in forecast.released_between(plant_state, first, last) if each.planned.bed == bed)
    for other in (*released, *plant_state.on_same_bed(cast)):
        came_after = last and other.stressed_at and other.stressed_at >= last
        if other is not cast and not came_after and other.released_at != first:
            until = f"until {_when(plant_state, other.released_at)}" if other.released_at else "and is still there"
            since = _when(plant_state, other.stressed_at or first)
            raise ConflictError(
                f"Two casts cannot be on one bed. Cast {other.number} was on {bed} from {since} {until}."
            )


def _refuse_if_held(plant_state: PlantState, cast: CastRow) -> None:
    found = holds.of_casts(plant_state, [cast]).get(cast.id) or holds.bed_holds(plant_state, cast)
    if found:
        raise ConflictError(f"Cast {cast.number} may not go ahead until these are settled.", holds.texts(found))


def _refuse_if_weak(plant_state: PlantState, cast: CastRow, at: datetime) -> None:
    judged = bed_readings.assess_cast(plant_state, cast, at)
    if not judged.may_release:
        found = [f"By {judged.strength_from} it has {judged.strength_mpa:g} MPa.", *judged.warnings]
        least = cast.planned["release_strength_mpa"]
        raise ConflictError(f"Cast {cast.number} may not be released below {least:g} MPa.", found)


def mark_cast(session: Session, actor: str, cast_id: int, milestone: Milestone, at: datetime | None = None) -> CastRow:
    """Record a cast's next step, with the time at which it ended. A held cast is neither stressed nor poured."""
    plant_state, cast = locked_cast(session, cast_id)
    at = at or plant_state.now
    bed_readings.refuse_future("at", at)
    before = _STATES[_STATES.index(milestone) - 1]
    if cast.state == milestone:
        return cast
    if cast.state != before:
        raise ConflictError(
            f"Cast {cast.number} is {cast.state}, and only one that is {before} can be marked {milestone}."
        )
    if at < (previous := cast.cast_at or cast.stressed_at or at):
        raise ConflictError(f"Cast {cast.number} was {before} at {previous:%Y-%m-%d %H:%M} UTC, which is later.")
    if milestone == "released":
        _refuse_if_weak(plant_state, cast, at)
        cast.released_version = plant_state.row.version
    else:
        _refuse_if_held(plant_state, cast)
    if milestone == "stressed":
        _refuse_shared_bed(plant_state, cast, at, None)
    if milestone == "cast":
        piece_review.carry_waivers(plant_state, cast)
    cast.state = milestone
    setattr(cast, f"{milestone}_at", at)
    details = {"plan": cast.plan_id, "name": cast.name, "number": cast.number, "at": at.isoformat()}
    audit.record(session, actor, f"cast {milestone}", f"cast {cast.id}", **details)
    serials.follow_cast(plant_state, cast)
    is_doubtful = milestone == "cast" and bed_readings.assess_cast(plant_state, cast).strands_outside_band
    if milestone == "released" or is_doubtful:
        piece_review.review_cast(plant_state, cast)
    return cast


def _recorded_time(cast: CastRow, milestone: Milestone) -> datetime:
    at: datetime | None = getattr(cast, f"{milestone}_at")
    if at is None or cast.state == "cancelled":
        raise ConflictError(f"Cast {cast.number} is {cast.state}, and has no record of being {milestone} to correct.")
    return at


def correct_time(
    session: Session, actor: str, cast_id: int, milestone: Milestone, at: datetime, reason: str
) -> CastRow:
    """Correct the time of a recorded step. If the release then proves to have been too early, the pieces are held."""
    plant_state, cast = locked_cast(session, cast_id)
    was = _recorded_time(cast, milestone)
    bed_readings.refuse_future("at", at)
    setattr(cast, f"{milestone}_at", at)
    times = [each for each in (cast.stressed_at, cast.cast_at, cast.released_at) if each]
    if times != sorted(times):
        raise Refused("puts the steps out of order", "keep stressing, pour and release in turn", "at", at.isoformat())
    if milestone == "stressed" and at < was:
        _refuse_shared_bed(plant_state, cast, at, was)
    if milestone == "released" and at > was:
        _refuse_shared_bed(plant_state, cast, was, at)
    details = {"state": milestone, "was": was.isoformat(), "now": at.isoformat(), "reason": reason}
    audit.record(session, actor, "progress corrected", f"cast {cast.id}", **details)
    piece_review.review_cast(plant_state, cast)
    return cast


def undo(session: Session, actor: str, cast_id: int, milestone: Milestone, reason: str) -> CastRow:
    """Take back the last step that was recorded. It is named, so that a repeated request takes back no other."""
    plant_state, cast = locked_cast(session, cast_id)
    was = _recorded_time(cast, milestone)
    if cast.state != milestone:
        raise ConflictError(f"Cast {cast.number} has since been marked {cast.state}. Undo that first.")
    stages = {piece.stage for piece in serials.of_casts(plant_state, [cast])[cast.id]}
    readings = bed_readings.readings_of(session, cast)
    if milestone == "released":
        if "delivered" in stages:
            raise ConflictError(f"Pieces of cast {cast.number} are delivered. Undo their delivery first.")
        _refuse_shared_bed(plant_state, cast, was, None)
    if milestone == "cast" and "scrapped" in stages:
        raise ConflictError(f"Pieces of cast {cast.number} are scrapped, so it must have been poured.")
    if milestone == "cast" and (readings.cubes or readings.temperatures or readings.slips):
        raise ConflictError(f"Cast {cast.number} has readings of its concrete. Withdraw them first.")
    cast.state = _STATES[_STATES.index(milestone) - 1]
    cast.released_version = None
    setattr(cast, f"{milestone}_at", None)
    details = {"state": milestone, "was": was.isoformat(), "now": None, "reason": reason}
    audit.record(session, actor, "progress undone", f"cast {cast.id}", **details)
    serials.follow_cast(plant_state, cast)
    piece_review.review_cast(plant_state, cast)
    live_checks.queue_missing_layouts(plant_state.fresh())
    revisions.revise_tickets(plant_state, [cast])
    return cast


def record_readings(session: Session, actor: str, cast_id: int, readings: Readings) -> CastRow:
    """Add readings to a cast. If they show a wrong elongation or too early a release, its pieces are held."""
    plant_state, cast = locked_cast(session, cast_id)
    bed_readings.add(plant_state, actor, cast, readings)
    if cast.cast_at:
        piece_review.review_cast(plant_state, cast)
    return cast


def correct_readings(
    session: Session, actor: str, cast_id: int, entry_id: int, readings: Readings | None, reason: str
) -> CastRow:
    """Withdraw an entry of readings, and add the right ones if they are given."""
    plant_state, cast = locked_cast(session, cast_id)
    entry = one(session, ReadingRow, entry_id, lock=True)
    if entry.cast_id != cast.id:
        raise NotFoundError(f"Cast {cast.number} has no entry of readings {entry_id}.")
    if entry.withdrawn_at:
        raise ConflictError(f"Entry {entry_id} has already been corrected or withdrawn.")
    entry.withdrawn_at = plant_state.now
    if readings:
        bed_readings.add(plant_state, actor, cast, readings)
    details = {"entry": entry.id, "was": entry.readings, "now": readings and readings.model_dump(mode="json")}
    audit.record(session, actor, "readings corrected", f"cast {cast.id}", **details, reason=reason)
    if cast.cast_at:
        piece_review.review_cast(plant_state, cast)
    return cast
