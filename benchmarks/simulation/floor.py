"""The shop floor carries out each day's plan, with the steps' real durations and the concrete's real strength."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from math import ceil

from benchmarks.generator import START
from benchmarks.simulation.chance import Chance
from planner.design.mechanics.maturity import MaturityCurve, maturity
from planner.model.plan import PlannedCast, Step, Steps
from planner.model.plant import Plant
from planner.optimise.problem.placed_pieces import step_minutes
from planner.optimise.problem.resources import Resource
from planner.optimise.problem.steps import StepTime
from planner.optimise.problem.working_time import Clock

PREPARE, POUR, RELEASE = range(3)
# The crews begin a step if its standard time would end no later than this after the shift.
OVERTIME_MIN = 60


@dataclass
class Job:
    """A cast on the floor, with the real times of the steps that are done."""

    ticket: PlannedCast
    done: list[StepTime] = field(default_factory=list)
    slowness: float = 1


def _with_overtime(plant: Plant) -> Plant:
    ((opens, closes),) = plant.calendar.shift_minutes
    shift = "-".join(f"{minute // 60:02}:{minute % 60:02}" for minute in (opens, closes + OVERTIME_MIN))
    return plant.model_copy(update={"calendar": plant.calendar.model_copy(update={"shifts": (shift,)})})


class Floor:
    """The beds and crews of a plant that has one shift, and no machines, changeovers or limit on concrete."""

    def __init__(self, plant: Plant, chance: Chance) -> None:
        self._plant = plant
        self._chance = chance
        self._clock = Clock(_with_overtime(plant), START)
        self._on_bed: dict[str, Job] = {}

    def _crews(self) -> list[Resource]:
        return [Resource(self._clock, count) for _, count in self._plant.crews]

    def _in_planned_order(self, jobs: Iterable[Job]) -> list[tuple[int, int, Job]]:
        """Return the planned start, the step and the job of all that is still to do."""
        waiting = (
            (self._clock.minute(times.start), step, job)
            for job in jobs
            for step, (_, times) in enumerate(job.ticket.steps)
            if step >= len(job.done)
        )
        return sorted(waiting, key=lambda each: each[0])

    def _maturity(self, job: Job) -> MaturityCurve:
        usual = maturity(self._plant.curing[job.ticket.curing], self._plant.climate, job.ticket.heated_hours)
        return MaturityCurve(usual.hours, usual.ages / job.slowness)

    def _next_step_from(self, job: Job) -> int:
        """Return when a begun cast can go on. Its release waits for the ticket's strength, and for the heat to end."""
        if len(job.done) == POUR:
            return job.done[PREPARE].end
        ticket = job.ticket
        strong = float(self._maturity(job).hours_to(self._plant.mix_of(ticket.section), ticket.release_strength_mpa))
        heat_off = self._plant.curing[ticket.curing].delay_hours + ticket.heated_hours if ticket.heated_hours else 0
        return job.done[POUR].end + ceil(60 * max(strong, heat_off))

    def _as_made(self, job: Job) -> PlannedCast:
        """Return the ticket with the job's times, and with the strength that they give."""
        moment = self._clock.moment
        prepare, pour, release = (Step(start=moment(start), end=moment(end)) for start, end in job.done)
        hours = (job.done[RELEASE].start - job.done[POUR].end) / 60
        strength = float(self._maturity(job).strength(self._plant.mix_of(job.ticket.section), hours))
        steps = Steps(prepare=prepare, cast=pour, release=release)
        return job.ticket.model_copy(
            update={"steps": steps, "expected_strength_mpa": round(strength, 2), "begun": True}
        )

    def forecast(self, today: date) -> list[PlannedCast]:
        """Return the begun casts as they stand in the morning, when the cubes have shown which concrete is slow.

        A step keeps its planned time if it can, and otherwise takes the first that is free.
        """
        morning = self._clock.midnight((today - START).days)
        jobs = [replace(job, done=list(job.done)) for job in self._on_bed.values()]
        crews = self._crews()
        for planned, step, job in self._in_planned_order(jobs):
            minutes = step_minutes(self._plant, job.ticket)[step]
            start = crews[step].earliest(max(morning, planned, self._next_step_from(job)), minutes)
            job.done.append(StepTime(start, start + minutes))
            crews[step].add(job.done[-1])
        # A plan states the strength of the plant's usual concrete at those times.
        return [self._as_made(replace(job, slowness=1)) for job in jobs]

    def _real_time(self, crew: Resource, job: Job, after: int, day: int) -> StepTime:
        """Return the first time from `after` on at which the crew can do the job's next step."""
        step = len(job.done)
        standard = step_minutes(self._plant, job.ticket)[step]
        real = round(standard * self._chance.overrun(job.ticket.bed, day, step))
        start = crew.earliest(after, standard)
        while busy := crew.clash(start, start + real):
            start = crew.earliest(busy[1], standard)
        return StepTime(start, start + real)

    def work(self, today: date, plan: Sequence[PlannedCast]) -> list[PlannedCast]:
        """Work through the day's steps in their planned order, each as soon as it can start.

        A step that no longer fits the day is left for the next plan. The casts that were released are returned.
        """
        day = (today - START).days
        morning, night = self._clock.midnight(day), self._clock.midnight(day + 1)
        for cast in (each for each in plan if each.begun):
            self._on_bed[cast.bed].ticket = cast
        jobs = [*self._on_bed.values(), *(Job(cast) for cast in plan if not cast.begun)]
        crews = self._crews()
        free_from: dict[str, int] = {}
        released = []
        for planned, step, job in self._in_planned_order(jobs):
            bed = job.ticket.bed
            if planned >= night or step != len(job.done) or self._on_bed.get(bed, job) is not job:
                continue
            after = self._next_step_from(job) if job.done else free_from.get(bed, morning)
            time = self._real_time(crews[step], job, max(after, morning), day)
            if time.start >= night:
                continue
            crews[step].add(time)
            job.done.append(time)
            self._on_bed[bed] = job
            if step == POUR:
                job.slowness = self._chance.slowness(bed, day)
            elif step == RELEASE:
                released.append(self._as_made(self._on_bed.pop(bed)))
                free_from[bed] = time.end
        return released
