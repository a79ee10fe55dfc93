"""These classes record when the beds, the three crews, the machines and the mixer are busy."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from planner.model.plant import Machine
from planner.optimise.problem.candidates import FOREVER
from planner.optimise.problem.casts import Batch, Cast, Span
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.steps import PerStep
from planner.optimise.problem.working_time import Clock


class Resource:
    """A bed or a crew, which serves `capacity` steps at once."""

    def __init__(self, clock: Clock, capacity: int) -> None:
        self.clock = clock
        self.capacity = capacity
        self.spans: list[Span] = []
        self._longest = 0

    def add(self, span: Span) -> None:
        insort(self.spans, span)
        start, end = span
        self._longest = max(self._longest, end - start)

    def remove(self, span: Span) -> None:
        del self.spans[bisect_left(self.spans, span)]

    def during(self, start: int, end: int) -> list[Span]:
        """Return the spans that overlap the time from `start` to `end`."""
        first = bisect_left(self.spans, (start - self._longest, 0))
        last = bisect_left(self.spans, (end, 0))
        return [(begins, ends) for begins, ends in self.spans[first:last] if ends > start]

    def clash(self, start: int, end: int) -> Span | None:
        """Return a time between `start` and `end` throughout which the resource is full, if there is one."""
        overlapping = self.during(start, end)
        for index in range(self.capacity - 1, len(overlapping)):
            begins, _ = overlapping[index]
            moment = max(begins, start)
            ends = [until for _, until in overlapping[: index + 1] if until > moment]
            if len(ends) >= self.capacity:
                return begins, min(ends)
        return None

    def earliest(self, after: int, minutes: int) -> int:
        """Return the first start, from `after` on, at which the resource is free in working time."""
        start = self.clock.earliest(after, minutes)
        while full := self.clash(start, start + minutes):
            _, full_until = full
            start = self.clock.earliest(full_until, minutes)
        return start

    def latest(self, ends_by: int, minutes: int) -> int:
        """Return the last such start that ends by a minute, or a negative number if there is none."""
        start = self.clock.latest(ends_by, minutes)
        while start >= 0 and (full := self.clash(start, start + minutes)):
            full_from, _ = full
            start = self.clock.latest(full_from, minutes)
        return start

    def gaps(self) -> list[Span]:
        """Return the free times of a resource that serves one step at a time."""
        edges = [0, *(edge for span in self.spans for edge in span), FOREVER]
        return [(max(start, 0), end) for start, end in zip(edges[::2], edges[1::2], strict=True) if end > max(start, 0)]


def _merged(spans: Iterable[Span]) -> list[Span]:
    found: list[Span] = []
    for start, end in sorted(spans):
        if found:
            last_start, last_end = found[-1]
            if start < last_end:
                found[-1] = last_start, max(end, last_end)
                continue
        found.append((start, end))
    return found


def downtime(problem: PlanningProblem, bed: int) -> list[Span]:
    clock = problem.clock
    days = (
        ((each.first_day - clock.start).days, (each.last_day - clock.start).days)
        for each in problem.plant.beds[bed].downtime
    )
    return [(clock.midnight(first), clock.midnight(last + 1)) for first, last in days if last >= 0]


class Occupancy(NamedTuple):
    """The time for which one cast takes a bed or a machine, and its section."""

    start: int
    end: int
    section: str


class MachineTime:
    """The pours of one casting machine."""

    def __init__(self, clock: Clock, machine: Machine) -> None:
        self.clock = clock
        self.machine = machine
        self.pours: list[Occupancy] = []

    def _blocked(self, pour: Occupancy, section: str) -> Span:
        """Return the time that a pour denies to a section. It includes the change to and from another section."""
        minutes = self.machine.change_min
        if pour.section == section or not minutes:
            return pour.start, pour.end
        return self.clock.latest(max(pour.start, 0), minutes), self.clock.earliest(max(pour.end, 0), minutes) + minutes

    def clash(self, start: int, end: int, section: str) -> Span | None:
        """Return a time between `start` and `end` in which the machine cannot cast the section, if there is one."""
        first = max(bisect_left(self.pours, (start, 0, "")) - 1, 0)
        last = bisect_left(self.pours, (end, 0, ""))
        blocked = (self._blocked(pour, section) for pour in self.pours[first : last + 1])
        return next(((begins, ends) for begins, ends in blocked if begins < end and start < ends), None)

    def needs_change(self, start: int, section: str) -> bool:
        """Say whether the machine's last pour before that minute is of another section."""
        at = bisect_left(self.pours, (start, 0, ""))
        return at > 0 and self.pours[at - 1].section != section


class Timeline:
    """The bookings of every bed, crew and machine, and the concrete poured on each day."""

    def __init__(
        self, problem: PlanningProblem, casts: Iterable[Cast] = (), idle: bool = False, down: bool = True
    ) -> None:
        """An idle timeline leaves out even the casts of other plans, and the downtime."""
        self.problem = problem
        crews = problem.plant.crews
        clock = problem.clock
        self.beds = [Resource(clock, 1) for _ in problem.plant.beds]
        self.crews = PerStep(
            Resource(clock, crews.prepare), Resource(clock, crews.cast), Resource(clock, crews.release)
        )
        self.machines = [MachineTime(clock, machine) for machine in problem.plant.machines]
        self.poured: dict[int, float] = defaultdict(float)
        self.daily_m3 = problem.plant.limits.concrete_m3_per_day
        # Changeovers depend on the sections of each bed's casts.
        self.occupancy: list[list[Occupancy]] = [[] for _ in self.beds]
        closed = [[(0, problem.now)] if problem.now else [] for _ in self.beds]
        for each in () if idle else problem.booked:
            for crew, step in zip(self.crews, each.steps, strict=True):
                crew.add(step)
            self.poured[clock.day(each.steps.pour.start)] += each.concrete_m3
            if each.machine is not None:
                insort(self.machines[each.machine].pours, Occupancy(*each.steps.pour, each.section))
            if each.bed is not None:
                closed[each.bed].append((each.steps.prepare.start, each.steps.release.end))
                insort(self.occupancy[each.bed], Occupancy(*closed[each.bed][-1], each.section))
        for bed, spans in enumerate(closed):
            for span in _merged([*spans, *(downtime(problem, bed) if down and not idle else ())]):
                self.beds[bed].add(span)
        for cast in casts:
            self.add(cast)

    def _uses(self, cast: Cast) -> list[tuple[Resource, Span]]:
        return [(self.beds[cast.bed], (cast.start, cast.end)), *zip(self.crews, cast.steps, strict=True)]

    def volume(self, batch: Batch, bed: int) -> float:
        """Return the batch's concrete, or 0 if the plant does not limit concrete."""
        return self.problem.concrete_m3(bed, batch.layout.section, batch.length) if self.daily_m3 else 0

    def add(self, cast: Cast) -> None:
        for resource, span in self._uses(cast):
            resource.add(span)
        insort(self.occupancy[cast.bed], (Occupancy(cast.start, cast.end, cast.batch.layout.section)))
        if cast.machine is not None:
            insort(self.machines[cast.machine].pours, Occupancy(*cast.steps.pour, cast.batch.layout.section))
        if self.daily_m3:
            self.poured[self.problem.clock.day(cast.steps.pour.start)] += self.volume(cast.batch, cast.bed)

    def remove(self, cast: Cast) -> None:
        for resource, span in self._uses(cast):
            resource.remove(span)
        self.occupancy[cast.bed].remove(Occupancy(cast.start, cast.end, cast.batch.layout.section))
        if cast.machine is not None:
            self.machines[cast.machine].pours.remove(Occupancy(*cast.steps.pour, cast.batch.layout.section))
        if self.daily_m3:
            self.poured[self.problem.clock.day(cast.steps.pour.start)] -= self.volume(cast.batch, cast.bed)

    def can_pour(self, minute: int, volume: float) -> bool:
        return not self.daily_m3 or self.poured[self.problem.clock.day(minute)] + volume <= self.daily_m3 + 1e-9

    def machines_for(self, section: str) -> list[MachineTime]:
        return [each for each in self.machines if section in each.machine.sections]

    def machine_clashes(self, pour: Span, section: str) -> list[Span]:
        """Return a clash for each machine that can cast the section, or none if one is free or none is needed."""
        clashes = [each.clash(*pour, section) for each in self.machines_for(section)]
        return [clash for clash in clashes if clash] if all(clashes) else []

    def free_machine(self, pour: Span, section: str) -> int | None:
        """Return a machine for the pour. It needs no change of section if possible, and casts the fewest others."""
        free = [each for each in self.machines_for(section) if not each.clash(*pour, section)]
        free.sort(key=lambda each: (each.needs_change(pour[0], section), len(each.machine.sections)))
        return self.machines.index(free[0]) if free else None

    def _trimmed(self, bed: int, section: str, gap: Span) -> Span:
        """Return the gap less the buffers, and less the time to change the bed over from and to other sections."""
        clock = self.problem.clock
        minutes = self.problem.changeover
        buffer = self.problem.buffer
        occupancy = self.occupancy[bed]
        start, end = gap
        at = bisect_left(occupancy, (end, 0, ""))
        if at:
            free = max(occupancy[at - 1].end + buffer, 0)
            if minutes and occupancy[at - 1].section != section:
                free = clock.earliest(free, minutes) + minutes
            start = max(start, free)
        if at < len(occupancy):
            needed = occupancy[at].start
            if minutes and occupancy[at].section != section:
                needed = clock.latest(needed, minutes)
            end = min(end, needed - buffer)
        return start, end

    def gaps(self, bed: int, section: str) -> list[Span]:
        """Return the times at which the bed is free for this section."""
        gaps = self.beds[bed].gaps()
        if self.problem.changeover or self.problem.buffer:
            return [self._trimmed(bed, section, gap) for gap in gaps]
        return gaps

    def has_machine(self, machine: int | None, pour: Span, section: str) -> bool:
        """Say whether this machine is free for the pour, or else whether the section needs none."""
        return not (self.machines_for(section) if machine is None else self.machines[machine].clash(*pour, section))

    def fits(self, cast: Cast) -> bool:
        """Say whether the bed, the crews, the machine and the day's concrete are free for the cast."""
        span = cast.start, cast.end
        section = cast.batch.layout.section
        return (
            not any(resource.clash(*span) for resource, span in self._uses(cast))
            and self.can_pour(cast.steps.pour.start, self.volume(cast.batch, cast.bed))
            and self.has_machine(cast.machine, cast.steps.pour, section)
            and self._trimmed(cast.bed, section, span) == span
        )

    def free_from(self, bed: int) -> int:
        """Return the minute at which the bed's last cast ends."""
        return max(self.occupancy[bed][-1].end if self.occupancy[bed] else 0, self.problem.now)
