"""The verifier keeps its own calendar and maturity here."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from math import exp
from zoneinfo import ZoneInfo

import numpy as np

from planner.model.order import Order
from planner.model.plan import PlannedCast, Step
from planner.model.plant import Plant

WEEK = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


def hours(start: datetime, end: datetime) -> float:
    return (end.astimezone(UTC) - start.astimezone(UTC)).total_seconds() / 3600


def _shifts(plant: Plant, day: date) -> Iterator[tuple[datetime, datetime]]:
    if WEEK[day.weekday()] in plant.calendar.work_days and day not in plant.calendar.holidays:
        midnight = datetime.combine(day, time(), ZoneInfo(plant.timezone))
        for shift in plant.calendar.shifts:
            start, end = (timedelta(hours=int(text[:2]), minutes=int(text[3:])) for text in shift.split("-"))
            if end <= start:
                end += timedelta(days=1)
            yield (midnight + start).astimezone(UTC), (midnight + end).astimezone(UTC)


def in_working_time(plant: Plant, first_day: date, step: Step) -> bool:
    day = max(step.start.date() - timedelta(2), first_day)
    days = (day + timedelta(ahead) for ahead in range((step.end.date() - day).days + 2))
    covered = step.start
    for start, end in sorted(shift for each in days for shift in _shifts(plant, each)):
        if start <= covered:
            covered = max(covered, end)
    return covered >= step.end


def cured(plant: Plant, cast: PlannedCast, sooner_min: int = 0) -> tuple[float, float]:
    """Return the strength at the start of release, or that much sooner, and how far above ambient the concrete got."""
    regime = plant.curing[cast.curing]
    ambient = plant.climate.temperature_c
    mix = plant.mix_of(cast.section)
    waited = hours(cast.steps.cast.end, cast.steps.release.start) - sooner_min / 60
    heated = max(min(cast.heated_hours, waited - regime.delay_hours), 0)
    hottest = max(min(regime.temperature_c or ambient, ambient + regime.ramp_c_per_hour * heated), ambient)
    slices = max(round(heated * 120), 1)
    temperatures = (min(ambient + regime.ramp_c_per_hour * heated * (i + 0.5) / slices, hottest) for i in range(slices))
    age = sum(exp(13.65 - 4000 / (273 + each)) for each in temperatures) * heated / slices
    age += exp(13.65 - 4000 / (273 + ambient)) * (waited - heated)
    gained = np.interp(age, [age for age, _ in mix.strength_gain], [mpa for _, mpa in mix.strength_gain])
    return min(float(gained), mix.strength_mpa), hottest - ambient


def sawing_min(plant: Plant, openings: int, is_skew: bool, ripped_mm: int) -> float:
    """Return the time that the shape of one piece adds to the release."""
    cycle = plant.cycle
    cuts = cycle.saw_min_per_opening * openings + cycle.saw_min_per_skew_end * is_skew
    return cuts + cycle.saw_min_per_rip_m * ripped_mm / 1000


def pour_min(plant: Plant, length_mm: int) -> float:
    """Return how long it takes to cast this length of pieces."""
    speed = plant.cycle.cast_m_per_min
    return plant.cycle.cast_min + (length_mm / (1000 * speed) if speed else 0)


def step_minutes(plant: Plant, cast: PlannedCast) -> tuple[float, float, float]:
    cycle = plant.cycle
    rows = {piece.offset_mm: piece for piece in cast.pieces}.values()
    sawing = sum(
        sawing_min(plant, len(row.openings), bool(row.other_length_mm), row.length_mm if row.kept_edge else 0)
        for row in rows
    )
    return (
        cycle.prepare_min + cycle.prepare_min_per_strand * cast.strands * plant.sections[cast.section].abreast,
        pour_min(plant, sum(row.length_mm for row in rows)),
        cycle.release_min + cycle.release_min_per_piece * len(rows) + sawing,
    )


def day_of(plant: Plant, moment: datetime) -> date:
    return moment.astimezone(ZoneInfo(plant.timezone)).date()


def days_late(plant: Plant, cast: PlannedCast, order: Order) -> int:
    return (day_of(plant, cast.steps.release.end) - order.due).days + order.min_days_in_yard


def has_stretch(plant: Plant, start: datetime, end: datetime, minutes: float) -> bool:
    """Say whether there is an unbroken working time of that length between two moments."""
    days = (day_of(plant, start) + timedelta(ahead) for ahead in range(-1, min((end - start).days, 400) + 2))
    opened = closed = start
    for opens, closes in sorted(shift for day in days for shift in _shifts(plant, day)):
        opened = opened if opens <= closed else opens
        closed = max(closed, closes)
        if 60 * hours(opened, min(closed, end)) >= minutes:
            return True
    return False
