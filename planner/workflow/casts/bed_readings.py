"""This module records and assesses the readings taken at the bed. An entry is never changed, only withdrawn."""

from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.calibration.bed_assessment import assess
from planner.model.base import Refused
from planner.model.bed_readings import Assessment, Readings
from planner.store import audit
from planner.store.clock import now
from planner.store.errors import ConflictError
from planner.store.tables import CastRow, ReadingRow
from planner.workflow.casts import cast_figures
from planner.workflow.plant_state import PlantState

# This allows for a tablet whose clock runs fast.
CLOCK_SLACK = timedelta(minutes=5)


def refuse_future(key: str, at: datetime) -> None:
    if at > now() + CLOCK_SLACK:
        raise Refused("is in the future", "give the time at which it happened", key, at.isoformat())


def entries_of(session: Session, cast: CastRow) -> list[ReadingRow]:
    """Return every entry of a cast's readings in the order of entry, with those that were withdrawn."""
    return list(session.scalars(select(ReadingRow).where(ReadingRow.cast_id == cast.id).order_by(ReadingRow.id)))


def readings_of(session: Session, cast: CastRow) -> Readings:
    each = [Readings.model_validate(row.readings) for row in entries_of(session, cast) if not row.withdrawn_at]
    return Readings.model_construct(
        elongations_mm=next((entry.elongations_mm for entry in reversed(each) if entry.elongations_mm), ()),
        cubes=tuple(cubes for entry in each for cubes in entry.cubes),
        temperatures=tuple(reading for entry in each for reading in entry.temperatures),
        slips=tuple({(slip.piece, slip.end): slip for entry in each for slip in entry.slips}.values()),
    )


def assess_cast(plant_state: PlantState, cast: CastRow, at: datetime | None = None) -> Assessment:
    """Assess a cast's readings as they are now, or as they were when it was released.

    The plant may have been corrected while the cast cured. The version that gives the least strength then counts.
    """
    found = readings_of(plant_state.session, cast)
    planned = cast_figures.as_worked(plant_state, cast)
    at = at or cast.released_at or plant_state.now
    judged = [
        assess(plant, planned, cast.cast_at, found.elongations_mm, found.cubes, found.temperatures, at)
        for plant in cast_figures.plants_while_curing(plant_state, cast)
    ]
    weakest = min(judged, key=lambda each: (each.may_release, each.strength_mpa or 0))
    latest = max(filter(None, (each.earliest_release for each in judged)), default=None)
    return weakest.model_copy(update={"earliest_release": latest})


def assessment(session: Session, cast: CastRow, at: datetime | None = None) -> Assessment:
    return assess_cast(PlantState.open(session, cast.plant_id), cast, at)


def _refuse_bad_slips(cast: CastRow, readings: Readings) -> None:
    strands = cast.planned["strands"]
    for slip in readings.slips:
        if cast.state != "released":
            raise ConflictError(
                f"Cast {cast.number} is {cast.state}, and its strands can slip only once it is released."
            )
        if slip.piece > len(cast.pieces):
            raise Refused("is not in the cast", f"give 1 to {len(cast.pieces)}", "piece", slip.piece)
        if len(slip.slips_mm) > strands:
            raise Refused(
                f"has {len(slip.slips_mm)} values", f"give at most {strands}, one for each strand", "slips_mm"
            )


def add(plant_state: PlantState, actor: str, cast: CastRow, readings: Readings) -> None:
    """Add an entry of readings to a cast. The plant must be locked."""
    session = plant_state.session
    _refuse_bad_slips(cast, readings)
    strands = cast.planned["strands"]
    timed = [each.at for each in readings.cubes] + [each.at for each in readings.temperatures]
    if not (timed or readings.elongations_mm or readings.slips):
        raise Refused("are empty", "give elongations_mm, cubes, temperatures or slips", "readings")
    if readings.elongations_mm and len(readings.elongations_mm) != strands:
        raise Refused(
            f"has {len(readings.elongations_mm)} values",
            f"give one for each of the {strands} strands",
            "elongations_mm",
        )
    if cast.state == "cancelled" or (timed and not cast.cast_at):
        raise ConflictError(f"Cast {cast.number} is {cast.state}, so it cannot have these readings.")
    if timed and cast.cast_at:
        refuse_future("at", max(timed))
        if min(timed) < cast.cast_at:
            raise Refused(
                "is before the cast was poured",
                f"give {cast.cast_at.isoformat()} or later",
                "at",
                min(timed).isoformat(),
            )
    session.add(ReadingRow(cast_id=cast.id, readings=readings.model_dump(mode="json"), created_by=actor))
    counts = {name: len(values) for name, values in readings if values}
    audit.record(
        session,
        actor,
        "readings recorded",
        f"cast {cast.id}",
        warnings=assess_cast(plant_state, cast).warnings,
        **counts,
    )
