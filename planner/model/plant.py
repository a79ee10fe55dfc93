"""These models describe the plant: what it makes, on which beds, when, and at what prices."""

import re
from itertools import pairwise
from typing import Annotated, Literal, get_args
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field, field_validator

from planner.model.base import Day, Frozen, Name, Number, Price, Refused, Whole
from planner.model.catalogue import Catalogue
from planner.model.import_settings import PlantReading
from planner.model.materials import Climate

Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)
DAY_MIN = 1440
Minutes = Annotated[Number, Field(ge=1, le=1440)]
MinutesEach = Annotated[Number, Field(ge=0, le=240)]
CrewCount = Annotated[Whole, Field(ge=1, le=1000)]


def _shift(text: str) -> str:
    clock = r"([01]\d|2[0-3]):[0-5]\d"
    if not re.fullmatch(rf"{clock}-({clock}|24:00)", text):
        raise Refused("is not a shift", 'write it like "06:00-14:00"')
    if text[:5] == text[6:]:
        raise Refused("ends when it starts", 'write a whole day as "00:00-24:00"')
    return text


def _minutes_after_midnight(clock: str) -> int:
    hours, minutes = clock.split(":")
    return 60 * int(hours) + int(minutes)


def _timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise Refused("is not a time zone", 'use an IANA name such as "Europe/London"') from None
    return name


class Calendar(Frozen):
    """A shift that runs past midnight belongs to the day on which it starts."""

    work_days: Annotated[tuple[Weekday, ...], Field(min_length=1)]
    shifts: Annotated[tuple[Annotated[str, AfterValidator(_shift)], ...], Field(min_length=1)]
    holidays: tuple[Day, ...] = ()

    @property
    def shift_minutes(self) -> list[tuple[int, int]]:
        """Return each shift's start and end, in minutes after midnight on its day."""
        shifts = []
        for text in self.shifts:
            start, end = map(_minutes_after_midnight, text.split("-"))
            if end <= start:
                end += DAY_MIN
            shifts.append((start, end))
        return sorted(shifts)

    @property
    def longest_stretch_min(self) -> int:
        """Return the longest unbroken working time.

        Adjoining shifts count as one, and work that never stops counts as a fortnight.
        """
        days = [day for day in range(14) if WEEKDAYS[day % 7] in self.work_days]
        shifts = [(DAY_MIN * day + start, DAY_MIN * day + end) for day in days for start, end in self.shift_minutes]
        longest = 0
        opened = 0
        closed = -1
        for start, end in sorted(shifts):
            if start > closed:
                opened = start
            closed = max(closed, end)
            longest = max(longest, closed - opened)
        return longest


class Crews(Frozen):
    prepare: CrewCount
    cast: CrewCount
    release: CrewCount


class Cycle(Frozen):
    prepare_min: Minutes
    prepare_min_per_strand: MinutesEach = 0
    cast_min: Minutes
    cast_m_per_min: Annotated[Number, Field(ge=0.01, le=1000)] | None = None
    release_min: Minutes
    release_min_per_piece: MinutesEach = 0
    saw_min_per_opening: MinutesEach = 0
    saw_min_per_skew_end: MinutesEach = 0
    saw_min_per_rip_m: MinutesEach = 0
    changeover_min: Annotated[Whole, Field(ge=0, le=1440)] = 0
    buffer_min: Annotated[Whole, Field(ge=0, le=1440)] = 0

    def prepare_minutes(self, strands: int) -> float:
        return self.prepare_min + self.prepare_min_per_strand * strands

    def travel_minutes(self, length_mm: float) -> float:
        """Return what this length of pieces adds to the cast step."""
        return length_mm / 1000 / self.cast_m_per_min if self.cast_m_per_min else 0

    def cast_minutes(self, length_mm: float) -> float:
        return self.cast_min + self.travel_minutes(length_mm)

    def release_minutes(self, pieces: int) -> float:
        return self.release_min + self.release_min_per_piece * pieces


class Prices(Frozen):
    crew_per_hour: Price
    topping_per_m3: Price
    late_per_piece_day: Price
    storage_per_m2_day: Price
    change_per_cast: Price | None = None
    approval: Price = 0
    extra_layout: Price = 0


class Limits(Frozen):
    concrete_m3_per_day: Annotated[Number, Field(gt=0, le=100_000)] | None = None


class Quote(Frozen):
    """This table holds what an estimate adds. Overhead is a share of the cost, and margin a share of the price."""

    overhead_pct: Annotated[Number, Field(ge=0, le=1000)] = 0
    haulage_per_tonne: Price = 0
    margin_pct: Annotated[Number, Field(ge=0, le=90)] = 0


class Tolerances(Frozen):
    camber_step_mm: Annotated[Number, Field(gt=0, le=200)] = 10


class Jack(Frozen):
    """This table describes the stressing gear. Without the two temperatures, both are ambient."""

    wedge_seating_mm: Annotated[Number, Field(ge=0, le=30)] = 6
    preload_kn: Annotated[Number, Field(ge=0, le=30)] = 0
    strand_c: Annotated[Number, Field(ge=-30, le=60)] | None = None
    fresh_concrete_c: Annotated[Number, Field(ge=0, le=60)] | None = None
    calibration_kn_bar: tuple[tuple[Number, Number], ...] = ()

    @field_validator("calibration_kn_bar")
    @classmethod
    def _rises(cls, points: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        rises = all(kn < next_kn and bar < next_bar for (kn, bar), (next_kn, next_bar) in pairwise(points))
        if len(points) == 1 or not rises:
            raise Refused("does not rise", "list at least two [kN, bar], by rising force")
        return points


class Downtime(Frozen):
    """A bed is out of use for these whole days, of which the first and the last are included."""

    first_day: Day
    last_day: Day
    reason: Name | None = None


class Bed(Frozen):
    name: Name
    length_m: Annotated[Number, Field(ge=1, le=500)]
    end_waste_m: Annotated[Number, Field(ge=0, le=50)]
    strand_tail_m: Annotated[Number, Field(ge=0, le=50)]
    gap_mm: Annotated[Whole, Field(ge=0, le=5000)]
    abutment_kn: Annotated[Number, Field(ge=10, le=100_000)]
    sections: Annotated[tuple[Name, ...], Field(min_length=1)]
    curing: Annotated[tuple[Name, ...], Field(min_length=1)]
    releases_all_at_once: bool = False
    crane_t: Annotated[Number, Field(gt=0, le=1000)] | None = None
    downtime: tuple[Downtime, ...] = ()


class Machine(Frozen):
    """A casting machine moves between beds. It takes `change_min` of working time to change from one section."""

    name: Name
    sections: Annotated[tuple[Name, ...], Field(min_length=1)]
    change_min: Annotated[Whole, Field(ge=0, le=1440)] = 0


class Plant(Catalogue):
    name: Name
    currency: Name
    timezone: Annotated[Name, AfterValidator(_timezone)]
    design_needs_approval: bool = False
    calendar: Calendar
    climate: Climate
    crews: Crews
    cycle: Cycle
    prices: Prices
    limits: Limits = Limits()
    quote: Quote = Quote()
    tolerances: Tolerances = Tolerances()
    jack: Jack = Jack()
    reading: PlantReading = PlantReading()
    beds: Annotated[tuple[Bed, ...], Field(min_length=1)]
    machines: tuple[Machine, ...] = ()

    def machine_of(self, section: str, name: str | None) -> Machine | None:
        """Return the machine that a cast takes: the one that it names, or else the first for its section.

        A section that no machine lists is cast without one.
        """
        able = [machine for machine in self.machines if section in machine.sections]
        return next((machine for machine in able if machine.name == name), able[0] if able else None)
