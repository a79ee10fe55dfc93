"""These functions find bed, crew and machine time for one batch, and leave every other cast where it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

from planner.optimise.problem.candidates import Cure, ReleaseWindow
from planner.optimise.problem.casts import Batch, Cast, Span
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline
from planner.optimise.problem.steps import PerStep

# How often a cast is moved on when its release would come too late for the check. Each try passes a break.
TRIES = 40


@dataclass(frozen=True)
class _Booking:
    """A batch to be booked on one bed."""

    timeline: Timeline
    section: str
    minutes: PerStep[int]
    earliest: int
    volume: float
    gaps: list[Span]

    @staticmethod
    def of(problem: PlanningProblem, timeline: Timeline, batch: Batch, bed: int) -> "_Booking":
        minutes = problem.layouts.minutes_of(batch)
        gaps = timeline.gaps(bed, batch.layout.section)
        return _Booking(timeline, batch.layout.section, minutes, batch.earliest, timeline.volume(batch, bed), gaps)

    def first_pour(self, after: int) -> int:
        """Return the first start from `after` on that has a crew, a machine and enough of the day's concrete."""
        clock = self.timeline.problem.clock
        while True:
            start = self.timeline.crews.pour.earliest(after, self.minutes.pour)
            if not self.timeline.can_pour(start, self.volume):
                after = clock.midnight(clock.day(start) + 1)
            elif clashes := self.timeline.machine_clashes((start, start + self.minutes.pour), self.section):
                after = min(end for _, end in clashes)
            else:
                return start

    def last_pour(self, ends_by: int) -> int:
        """Return the last such start for a pour that ends by a minute, or a negative number if there is none."""
        clock = self.timeline.problem.clock
        while True:
            start = self.timeline.crews.pour.latest(ends_by, self.minutes.pour)
            if start < 0:
                return start
            if not self.timeline.can_pour(start, self.volume):
                ends_by = clock.midnight(clock.day(start)) - 1 + self.minutes.pour
            elif clashes := self.timeline.machine_clashes((start, start + self.minutes.pour), self.section):
                ends_by = max(begins for begins, _ in clashes)
            else:
                return start

    def forward(self, gap: Span, window: ReleaseWindow) -> PerStep[int] | None:
        """Return the earliest starts within a gap of the bed that release the cast within the window."""
        crews = self.timeline.crews
        minutes = self.minutes
        gap_start, gap_end = gap
        pour = max(crews.prepare.earliest(gap_start, minutes.prepare) + minutes.prepare, self.earliest)
        for _ in range(TRIES):
            pour = self.first_pour(pour)
            release = crews.release.earliest(pour + minutes.pour + window.shortest, minutes.release)
            if release + minutes.release > gap_end:
                return None
            if release - pour - minutes.pour <= window.longest:
                return PerStep(crews.prepare.latest(pour, minutes.prepare), pour, release)
            pour = release - window.longest - minutes.pour
        return None

    def backward(self, gap: Span, window: ReleaseWindow) -> PerStep[int] | None:
        """Return the latest starts within a gap of the bed that release the cast within the window."""
        crews = self.timeline.crews
        minutes = self.minutes
        gap_start, ends_by = gap
        for _ in range(TRIES):
            release = crews.release.latest(ends_by, minutes.release)
            pour = self.last_pour(release - window.shortest)
            prepare = crews.prepare.latest(pour, minutes.prepare)
            if prepare < gap_start or pour < self.earliest:
                return None
            if release - pour - minutes.pour <= window.longest:
                return PerStep(prepare, pour, release)
            ends_by = pour + minutes.pour + window.longest + minutes.release
        return None

    def first_starts(self, windows: Sequence[ReleaseWindow]) -> PerStep[int] | None:
        for (start, end), window in product(self.gaps, windows):
            is_long_enough = end - start >= sum(self.minutes) + window.shortest
            if is_long_enough and (starts := self.forward((start, end), window)):
                return starts
        return None

    def last_starts(self, windows: Sequence[ReleaseWindow], deadline: int) -> PerStep[int] | None:
        for (start, end), window in product(reversed(self.gaps), windows):
            end = min(end, deadline)
            is_long_enough = end - start >= sum(self.minutes) + window.shortest
            if is_long_enough and (starts := self.backward((start, end), window)):
                return starts
        return None


def _priced(timeline: Timeline, batch: Batch, bed: int, cure: Cure, starts: PerStep[int]) -> Cast:
    """Return the cast at starts that were found free, with a machine if it needs one."""
    problem = timeline.problem
    pour = starts.pour, starts.pour + problem.layouts.minutes_of(batch).pour
    return problem.pricing.cast(batch, bed, cure, starts, timeline.free_machine(pour, batch.layout.section))


def can_book(problem: PlanningProblem, timeline: Timeline, batch: Batch, bed: int, cure: Cure) -> bool:
    """Say whether the batch can be booked on this bed with this cure at any time."""
    return bool(_Booking.of(problem, timeline, batch, bed).first_starts(batch.windows(cure)))


def latest(problem: PlanningProblem, timeline: Timeline, batch: Batch, bed: int, cure: Cure, day: int) -> Cast | None:
    """Return the last booking that is ready by the end of `day`."""
    starts = _Booking.of(problem, timeline, batch, bed).last_starts(
        batch.windows(cure), problem.clock.midnight(day + 1) - 1
    )
    return _priced(timeline, batch, bed, cure, starts) if starts else None


def soonest(problem: PlanningProblem, timeline: Timeline, batch: Batch, beds: Iterable[int]) -> Cast | None:
    """Return the first booking. It is heated only as much as saves a day for its pieces or for the bed's next cast."""
    clock = problem.clock
    minutes = problem.layouts.minutes_of(batch)
    prepare, pour, release = minutes

    def days_then_cost(option: tuple[int, Cure, PerStep[int]]) -> tuple[int, int, float, int]:
        _, cure, starts = option
        end = starts.release + release
        next_pour = clock.earliest(clock.earliest(end + problem.buffer, prepare) + prepare, pour)
        return clock.day(end), clock.day(next_pour), cure.cost, end

    options = []
    for bed in beds:
        if not problem.limits.allows(bed, batch):
            continue
        booking = _Booking.of(problem, timeline, batch, bed)
        for cure in problem.cures(bed, batch.layout.section):
            if starts := booking.first_starts(batch.windows(cure)):
                options.append((bed, cure, starts))
    return _priced(timeline, batch, *min(options, key=days_then_cost)) if options else None


def cheapest(problem: PlanningProblem, timeline: Timeline, batch: Batch, beds: Iterable[int], day: int) -> Cast | None:
    """Return the cheapest of the last bookings that are ready by `day`."""
    best = None
    floor = sum(quantity * mark.work_price for mark, quantity in batch.pieces.items())
    for bed in beds:
        if not problem.limits.allows(bed, batch):
            continue
        for cure in problem.cures(bed, batch.layout.section):
            if best and floor + problem.pricing.setup_cost(bed, batch.layout) + cure.cost >= best.cost:
                break
            if (cast := latest(problem, timeline, batch, bed, cure, day)) and (not best or cast.cost < best.cost):
                best = cast
    return best


def just_in_time(problem: PlanningProblem, casts: Iterable[Cast]) -> list[Cast]:
    """From the last cast to the first, move each toward its due date and drop needless heat, at no more cost."""
    ordered = sorted(casts, key=lambda cast: cast.end, reverse=True)
    timeline = Timeline(problem, ordered)
    settled = []
    for cast in ordered:
        timeline.remove(cast)
        moved = cheapest(problem, timeline, cast.batch, [cast.bed], max(cast.ready, cast.batch.due))
        settled.append(moved if moved and moved.cost <= cast.cost + 1e-6 else cast)
        timeline.add(settled[-1])
    return settled[::-1]


def prepared_just_before(problem: PlanningProblem, casts: Sequence[Cast]) -> list[Cast]:
    """Move each prepare step up to its pour, so that strands stand stressed no longer than they must."""
    timeline = Timeline(problem, casts)
    tidied = []
    for cast in sorted(casts, key=lambda each: each.steps.pour, reverse=True):
        timeline.remove(cast)
        prepare, pour, release = cast.steps
        prepare_start = timeline.crews.prepare.latest(pour.start, prepare.end - prepare.start)
        starts = PerStep(prepare_start, pour.start, release.start)
        tidied.append(problem.pricing.cast(cast.batch, cast.bed, cast.cure, starts, cast.machine))
        timeline.add(tidied[-1])
    return sorted(tidied, key=lambda each: (each.start, each.bed))
