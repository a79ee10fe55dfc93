"""The forecast times each live cast from what has been recorded, the present time and the plant as it is now."""

from bisect import insort
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from sqlalchemy import select

from planner.model.plan import PlannedCast, Step, Steps
from planner.model.terms import Booked
from planner.optimise.problem.definition import booking_of
from planner.optimise.problem.resources import MachineTime, Occupancy
from planner.optimise.problem.working_time import Clock
from planner.store.tables import CastRow
from planner.workflow.casts import bed_readings, cast_figures
from planner.workflow.plant_state import PlantState

MINUTE = timedelta(minutes=1)

# Work that is late is forecast to start at the next quarter of an hour, and so is new work.
START_EVERY_MIN = 15


@dataclass(frozen=True)
class TimedCast:
    """A timed cast has `steps` as they were recorded, or else as they are forecast. `planned` keeps its planned times.

    It is `overdue` if its next step should have ended by now, and has no record.
    """

    row: CastRow
    planned: PlannedCast
    steps: Steps
    overdue: bool

    @property
    def ready(self) -> date:
        return self.steps.release.end.date()

    @property
    def at_real_times(self) -> PlannedCast:
        return self.planned.model_copy(update={"steps": self.steps})


def next_start(moment: datetime) -> datetime:
    """Round a moment up to a time at which work can be asked to start."""
    whole = moment.replace(second=0, microsecond=0)
    return whole + MINUTE * (-whole.minute % START_EVERY_MIN)


def _records(cast: CastRow) -> list[datetime]:
    return [at for at in (cast.stressed_at, cast.cast_at, cast.released_at) if at]


def _recorded_steps(plant_state: PlantState, cast: CastRow, planned: PlannedCast) -> list[Step]:
    """Return the steps that are done. A record gives a step's end, and the step is taken to last as planned."""
    steps: list[Step] = []
    for (_, step), at in zip(planned.steps, _records(cast), strict=False):
        start = max([at - (step.end - step.start), *(each.end for each in steps)])
        steps.append(Step(start=start.astimezone(plant_state.zone), end=at.astimezone(plant_state.zone)))
    return steps


def _steps(steps: list[Step]) -> Steps:
    return Steps(**dict(zip(Steps.model_fields, steps, strict=True)))


class _Forecaster:
    """A forecaster books casts one after another on beds, crews and machines, and never brings a cast forward."""

    def __init__(self, plant_state: PlantState, since: datetime) -> None:
        self.state = plant_state
        self.plant = plant_state.plant
        self.clock = Clock(self.plant, min(since, plant_state.now).date() - timedelta(days=14))
        self.downtime = {bed.name: bed.downtime for bed in self.plant.beds}
        self.last_on_bed: dict[str, TimedCast] = {}
        self.crew_steps: dict[str, list[Step]] = defaultdict(list)
        self.machines = {machine.name: MachineTime(self.clock, machine) for machine in self.plant.machines}

    def _slot(self, crew: str, after: datetime, lasting: timedelta) -> Step:
        """Return the first step from `after` on that is in working time and has a crew."""
        minutes = min(lasting // MINUTE, self.plant.calendar.longest_stretch_min)
        while True:
            first = self.clock.minute(after - timedelta.resolution) + 1  # A record may end within a minute.
            start = self.clock.moment(self.clock.earliest(first, minutes))
            end = start + minutes * MINUTE
            busy = [each.end for each in self.crew_steps[crew] if each.start < end and start < each.end]
            if len(busy) < getattr(self.plant.crews, crew):
                return Step(start=start, end=end)
            after = min(busy)

    def _next_step(self, crew: str, planned: Step, after: datetime, now: datetime) -> Step:
        """Time a step that has no record. It may be under way, but if it should have ended it is still to start."""
        lasting = planned.end - planned.start
        step = self._slot(crew, max(after, now - lasting - timedelta(days=1)), lasting)
        return step if step.end >= now and after + lasting >= now else self._slot(crew, next_start(now), lasting)

    def _pour(self, cast: PlannedCast, after: datetime, now: datetime) -> Step:
        """Time a pour that has no record. It waits for its machine, and for the machine's change of section."""
        machine = self._machine_of(cast)
        while True:
            step = self._next_step("cast", cast.steps.cast, after, now)
            clash = machine and machine.clash(self.clock.minute(step.start), self.clock.minute(step.end), cast.section)
            if not clash:
                return step
            after = self.clock.moment(clash[1])

    def _machine_of(self, cast: PlannedCast) -> MachineTime | None:
        machine = self.plant.machine_of(cast.section, cast.machine)
        return self.machines[machine.name] if machine else None

    def _strong_by_plan(self, row: CastRow, cast: PlannedCast, poured: datetime) -> datetime:
        """Return when the cast is strong enough with its planned curing, by the most cautious version of the plant."""
        plants = cast_figures.plants_while_curing(self.state, row)
        return poured + max(cast_figures.curing_time(plant, cast, cast.release_strength_mpa) for plant in plants)

    def _cured(self, row: CastRow, cast: PlannedCast, poured: datetime) -> datetime:
        """Return when the release can start. Planned heat is counted on until the time comes to prove it."""
        strong = self._strong_by_plan(row, cast, poured)
        if row.cast_at:
            judged = bed_readings.assess_cast(self.state, row)
            if judged.may_release:
                strong = min(strong, self.state.now)
            elif strong <= self.state.now and judged.earliest_release:
                strong = max(judged.earliest_release, next_start(self.state.now))
        as_planned = min(cast.steps.release.start, poured + (cast.steps.release.start - cast.steps.cast.end))
        return max(strong, as_planned)

    def _from(self, row: CastRow, cast: PlannedCast, start: datetime, now: datetime) -> Steps:
        steps = _recorded_steps(self.state, row, cast)
        if not steps:
            steps.append(self._next_step("prepare", cast.steps.prepare, start, now))
        if len(steps) == 1:
            steps.append(self._pour(cast, max(steps[0].end, cast.steps.cast.start), now))
        steps.append(self._next_step("release", cast.steps.release, self._cured(row, cast, steps[1].end), now))
        return _steps(steps)

    def _bed_free(self, cast: PlannedCast) -> datetime:
        before = self.last_on_bed.get(cast.bed)
        if before is None:
            return cast.steps.prepare.start
        free = before.steps.release.end
        if before.planned.section != cast.section and self.plant.cycle.changeover_min:
            minutes = min(self.plant.cycle.changeover_min, self.plant.calendar.longest_stretch_min)
            free = self.clock.moment(self.clock.earliest(self.clock.minute(free), minutes) + minutes)
        return max(free, cast.steps.prepare.start)

    def _back_in_service(self, bed: str, steps: Steps) -> datetime | None:
        """Return the end of the downtime that the steps run into, if they do."""
        first = steps.prepare.start.date()
        last = (steps.release.end - MINUTE).date()
        days = [
            down.last_day for down in self.downtime.get(bed, ()) if down.first_day <= last and first <= down.last_day
        ]
        return self.clock.moment(self.clock.midnight((min(days) - self.clock.start).days + 1)) if days else None

    def _is_overdue(self, row: CastRow, cast: PlannedCast) -> bool:
        """Say whether the next record is due. After a late step, that waits for working time and for the curing."""
        step = (cast.steps.prepare, cast.steps.cast, cast.steps.release)[len(_records(row))]
        lasting = step.end - step.start
        can_start = self._strong_by_plan(row, cast, row.cast_at) if row.cast_at else row.stressed_at or step.start
        due: datetime = max(step.end, can_start + lasting)
        if step.end < due < self.state.now and self.clock.minute(due) > 0:
            minutes = min(lasting // MINUTE, self.plant.calendar.longest_stretch_min)
            due = self.clock.moment(self.clock.earliest(self.clock.minute(due) - minutes, minutes) + minutes)
        return due < self.state.now

    def add(self, row: CastRow, cast: PlannedCast, now: datetime) -> TimedCast:
        steps = self._from(row, cast, self._bed_free(cast), now)
        while row.state == "planned" and (start := self._back_in_service(cast.bed, steps)):
            steps = self._from(row, cast, start, now)
        for crew, step in steps:
            self.crew_steps[crew].append(step)
        if machine := self._machine_of(cast):
            pour = steps.cast
            insort(machine.pours, Occupancy(self.clock.minute(pour.start), self.clock.minute(pour.end), cast.section))
        timed = TimedCast(row, cast, steps, overdue=self._is_overdue(row, cast))
        before = self.last_on_bed.get(cast.bed)
        if before is None or before.steps.release.end < steps.release.end:
            self.last_on_bed[cast.bed] = timed
        return timed


def live(plant_state: PlantState, replacing: int | None = None, since: datetime | None = None) -> list[TimedCast]:
    """Time the live casts, but for the unstarted ones of plan `replacing`. Those on their beds are timed first.

    `since` is for entering history: unstarted casts are then timed as if it were that moment.
    """
    rows = [row for row in plant_state.live_casts if row.plan_id != replacing or row.state != "planned"]
    casts = [(row, cast_figures.for_crew(plant_state, row)) for row in rows]
    casts.sort(key=lambda each: (each[0].state == "planned", each[1].steps.prepare.start))
    since = since or plant_state.now
    forecaster = _Forecaster(plant_state, since)
    return [forecaster.add(row, cast, since if row.state == "planned" else plant_state.now) for row, cast in casts]


def _off_the_bed(plant_state: PlantState, row: CastRow) -> TimedCast:
    cast = cast_figures.for_crew(plant_state, row)
    steps = _steps(_recorded_steps(plant_state, row, cast)) if row.state == "released" else cast.steps
    return TimedCast(row, cast, steps, overdue=False)


def of_casts(plant_state: PlantState, rows: list[CastRow]) -> list[TimedCast]:
    """Time these casts, whatever their states. A cancelled cast keeps its planned times."""
    timed = {each.row.id: each for each in live(plant_state)}
    return [timed.get(row.id) or _off_the_bed(plant_state, row) for row in rows]


def released_between(plant_state: PlantState, first: datetime, last: datetime | None = None) -> list[TimedCast]:
    """Return the casts that were on a bed between two moments, and have since been released."""
    released = (CastRow.plant_id == plant_state.row.id) & (CastRow.state == "released") & (CastRow.released_at >= first)
    query = select(CastRow).where(released & (CastRow.stressed_at <= last) if last else released)
    return [_off_the_bed(plant_state, row) for row in plant_state.session.scalars(query)]


def booked(plant_state: PlantState, replacing: int | None = None, since: datetime | None = None) -> tuple[Booked, ...]:
    """Return the bed, crew and concrete that casts take from a new plan. `replacing` and `since` are as for `live`."""
    midnight = (since or plant_state.now).astimezone(plant_state.zone).replace(hour=0, minute=0)
    casts = [*live(plant_state, replacing, since), *released_between(plant_state, midnight)]
    return tuple(booking_of(plant_state.plant, each.at_real_times) for each in casts)
