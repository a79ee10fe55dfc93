"""This module times a planned cast again, and finds where it fits among the other casts."""

from collections.abc import Iterable, Iterator
from datetime import timedelta

from planner.model.plan import PlannedCast
from planner.optimise.problem.definition import PlanningProblem, booking_of
from planner.optimise.problem.placed_pieces import step_minutes
from planner.optimise.problem.resources import Timeline
from planner.optimise.problem.steps import PerStep, StepTime
from planner.optimise.problem.working_time import DAY

MINUTE = timedelta(minutes=1)
# Starts are tried this far apart, and up to this far from the time that was asked for.
STEP_MIN = 15
REACH_MIN = 90 * DAY


class FreeSlots:
    """These are the times at which one cast could be made, around the other casts and the problem's bookings."""

    def __init__(self, problem: PlanningProblem, cast: PlannedCast, others: Iterable[PlannedCast]) -> None:
        self.problem = problem
        self.cast = cast
        self.minutes = step_minutes(problem.plant, cast)
        self.timeline = Timeline(problem.remaining((), list(others)))

    def steps_from(self, start: int) -> PerStep[StepTime]:
        """Time the cast from a start. It keeps its curing time, and its later steps wait for crews and a machine."""
        plant = self.problem.plant
        cast = self.cast
        crews = self.timeline.crews
        longest = plant.calendar.longest_stretch_min
        preparing, pouring, releasing = self.minutes
        curing = (cast.at_bed.earliest_release - cast.steps.cast.end) // MINUTE + self.problem.buffer
        pour = crews.pour.earliest(start + preparing, min(pouring, longest))
        while clashes := self.timeline.machine_clashes((pour, pour + pouring), cast.section):
            pour = crews.pour.earliest(min(end for _, end in clashes), min(pouring, longest))
        release = crews.release.earliest(pour + pouring + curing, min(releasing, longest))
        return PerStep(
            StepTime(start, start + preparing), StepTime(pour, pour + pouring), StepTime(release, release + releasing)
        )

    def machine_at(self, pour: StepTime) -> str | None:
        """Return the name of a machine that is free for the pour, or None if the section needs none."""
        machine = self.timeline.free_machine(pour, self.cast.section)
        return None if machine is None else self.problem.plant.machines[machine].name

    def _is_free(self, start: int, bed_free_until: int, concrete_m3: float) -> bool:
        prepare, pour, release = self.steps_from(start)
        latest = self.cast.at_bed.latest_release
        return (
            release.end <= bed_free_until
            and self.timeline.crews.prepare.clash(*prepare) is None
            and self.timeline.can_pour(pour.start, concrete_m3)
            and (latest is None or release.start - pour.end <= (latest - self.cast.steps.cast.end) // MINUTE)
        )

    def is_undisturbed(self) -> bool:
        """Say whether the cast still has its bed, crews, machine, concrete and working time at its own times."""
        own = self.problem.to_fixed_cast(booking_of(self.problem.plant, self.cast))
        gaps = self.timeline.gaps(own.bed or 0, own.section)
        release = own.steps.release
        in_working_time = self.problem.clock.stretches(*release) == [release]
        return (
            in_working_time
            and any(start <= own.steps.prepare.start and own.steps.release.end <= end for start, end in gaps)
            and not any(crew.clash(*step) for crew, step in zip(self.timeline.crews, own.steps, strict=True))
            and self.timeline.has_machine(own.machine, own.steps.pour, own.section)
            and self.timeline.can_pour(own.steps.pour.start, own.concrete_m3)
        )

    def near(self, bed_name: str, wanted: int, not_before: int = 0) -> Iterator[int]:
        """Yield the free starts on a bed, with the nearest to `wanted` first."""
        problem = self.problem
        bed = [each.name for each in problem.plant.beds].index(bed_name)
        first = max(wanted - REACH_MIN, not_before, problem.now)
        last = max(wanted, first) + REACH_MIN
        prepare = self.steps_from(first).prepare
        preparing = prepare.end - prepare.start
        starts = {}
        for free_from, free_until in self.timeline.gaps(bed, self.cast.section):
            for opens, closes in problem.clock.stretches(max(free_from, first), min(free_until, last)):
                round_times = range(opens + -opens % STEP_MIN, closes, STEP_MIN)
                for start in (opens, wanted, *round_times):
                    if opens <= start <= closes - preparing:
                        starts[start] = free_until
        concrete_m3 = booking_of(problem.plant, self.cast).concrete_m3
        for start in sorted(starts, key=lambda each: (abs(each - wanted), -each)):
            if self._is_free(start, starts[start], concrete_m3):
                yield start
