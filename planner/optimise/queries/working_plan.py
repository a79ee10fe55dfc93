"""A working plan holds named casts on their beds, so that one at a time can be changed, and the change taken back."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import inf

from planner.design.stated_layouts import is_offered, number_of
from planner.model.order import LineKey
from planner.model.plan import PlannedCast
from planner.model.terms import StatedLayout
from planner.optimise.problem.booking import cheapest, soonest
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline

# So many casts with time in hand are asked to make way for a new cast that would be late.
CASTS_ASKED = 3


class NotMendableError(Exception):
    """A cast has a bed, a curing, a layout or a piece that the plant and its orders no longer have."""


def layout_of(problem: PlanningProblem, section: str, stated: StatedLayout) -> Layout:
    grid = problem.choices[section].grid
    if not is_offered(problem.plant.sections[section], stated) or stated.jacking_force_kn not in grid.forces_kn:
        raise NotMendableError
    number = number_of(problem.plant.sections[section], stated)
    return Layout(section, grid.counts.index(number), grid.forces_kn.index(stated.jacking_force_kn))


def to_cast(problem: PlanningProblem, marks: Mapping[LineKey, Mark], planned: PlannedCast) -> Cast:
    """Return a planned cast in the solver's terms. It costs infinity if its layout is no longer allowed."""
    beds = [bed.name for bed in problem.plant.beds]
    rows = [marks.get(piece.line_key) for piece in planned.rows]
    pieces = Counter(mark for mark in rows if mark and mark.order.section == planned.section)
    if planned.bed not in beds or pieces.total() < len(rows):
        raise NotMendableError
    bed = beds.index(planned.bed)
    cures = {(cure.regime, cure.hours): cure for cure in problem.cures(bed, planned.section)}
    if (planned.curing, planned.heated_hours) not in cures:
        raise NotMendableError
    batch = Batch(layout_of(problem, planned.section, planned), dict(pieces))
    starts = [problem.clock.minute(step.start) for _, step in planned.steps]
    machine = problem.machine_index(planned.section, planned.machine)
    return problem.pricing.cast(batch, bed, cures[planned.curing, planned.heated_hours], starts, machine)


class WorkingPlan:
    """`casts` are those that have their bed, crews and machine. A cast that has lost its time is left out at first."""

    def __init__(self, problem: PlanningProblem, casts: Mapping[str, Cast]) -> None:
        self.problem = problem
        self.beds = range(len(problem.plant.beds))
        self.casts: dict[str, Cast] = {}
        self._timeline = Timeline(problem)
        for name, cast in casts.items():
            if self._timeline.fits(cast):
                self.put(name, cast)

    def put(self, name: str, cast: Cast | None) -> None:
        if name in self.casts:
            self._timeline.remove(self.casts.pop(name))
        if cast:
            self.casts[name] = cast
            self._timeline.add(cast)

    def restore(self, casts: Mapping[str, Cast]) -> None:
        """Make these the plan's casts, in their order."""
        for name in self.changes_since(casts):
            self.put(name, casts.get(name))
        self.casts = dict(casts)

    def changes_since(self, before: Mapping[str, Cast]) -> dict[str, Cast | None]:
        """Return the casts that have changed, by name. One that was given up is None."""
        names = dict.fromkeys([*before, *self.casts])
        return {name: self.casts.get(name) for name in names if self.casts.get(name) is not before.get(name)}

    def _booked(self, batch: Batch, day: int, beds: Sequence[int]) -> Cast | None:
        """Return the cheapest booking that is ready by a day, or else the soonest."""
        problem = self.problem
        return cheapest(problem, self._timeline, batch, beds, day) or soonest(problem, self._timeline, batch, beds)

    def _in_place(self, old: Cast, batch: Batch) -> Cast | None:
        """Return the batch with the bed, the curing and the pour of an old cast, if it fits there."""
        problem = self.problem
        if not problem.limits.allows(old.bed, batch):
            return None
        minutes = problem.layouts.minutes_of(batch)
        pour = old.steps.pour.start
        for prepare in (old.start, self._timeline.crews.prepare.latest(pour, minutes.prepare)):
            cast = problem.pricing.cast(batch, old.bed, old.cure, (prepare, pour, old.steps.release.start), old.machine)
            is_worked = all(problem.clock.earliest(max(start, 0), end - start) == start for start, end in cast.steps)
            if is_worked and cast.steps.prepare.end <= pour and cast.cost < inf and self._timeline.fits(cast):
                return cast
        return None

    def refit(self, name: str, old: Cast, batch: Batch, may_move: bool) -> bool:
        """Give a cast another batch, and say whether that fits. Unless it `may_move`, it keeps its bed and its day."""
        was = self.casts.get(name)
        self.put(name, None)
        cast = self._in_place(old, batch)
        if cast is None and may_move:
            cast = self._booked(batch, max(old.ready, batch.due), self.beds)
        elif cast is None:
            cast = cheapest(self.problem, self._timeline, batch, [old.bed], old.ready)
            cast = cast if cast and cast.ready == old.ready else None
        self.put(name, cast or was)
        return cast is not None

    def room(self, bed: int, batch: Batch, mark: Mark) -> int:
        """Return how many rows of a mark could join a batch on a bed."""
        limits = self.problem.limits
        free_mm = limits.fillable(bed, mark.order.section) - batch.length - batch.size * limits.gap(bed)
        rows = min(free_mm // (mark.length + limits.gap(bed)), limits.more_pieces(mark, batch.size, batch.sawing_min))
        return max(rows, 0) if limits.allows_piece(bed, mark) and limits.allows_layout(bed, batch.layout) else 0

    def add(self, name: str, batch: Batch) -> bool:
        """Add a cast, and say whether it could be booked. If it would be late, another may move to make way."""
        cast = self._booked(batch, batch.due, self.beds)
        if cast is None:
            return False
        best = cast.cost, {name: cast}
        in_the_way = [
            (other_name, other)
            for other_name, other in self.casts.items()
            if other.ready <= batch.due < cast.ready and other.ready < other.batch.due and other.cost < inf
            if self.problem.limits.allows(other.bed, batch)
        ]
        in_the_way.sort(key=lambda each: -each[1].batch.due)
        for other_name, other in in_the_way[:CASTS_ASKED]:
            self.put(other_name, None)
            own = cheapest(self.problem, self._timeline, batch, [other.bed], batch.due)
            self.put(name, own)
            moved = own and self._booked(other.batch, other.batch.due, self.beds)
            if (
                own
                and moved
                and (cost := own.cost + moved.cost - other.cost + self.problem.pricing.change_price) < best[0]
            ):
                best = cost, {name: own, other_name: moved}
            self.put(name, None)
            self.put(other_name, other)
        _, chosen = best
        self.restore(self.casts | chosen)
        return True
