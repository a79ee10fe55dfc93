"""The solver works with these records. Times are minutes from the plan's start, and days count from 0."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import and_

from planner.design.arrays import Array
from planner.model.order import Order
from planner.optimise.problem.candidates import CheckedCandidates, Cure, ReleaseWindow, windows
from planner.optimise.problem.steps import PerStep, StepTime
from planner.optimise.problem.strengths import StrengthSet, StrengthSets


@dataclass(frozen=True, eq=False)
class Mark:
    """An order line with the candidates that pass and are allowed.

    Where units lie abreast, the solver's piece is a row of them. `due` is the day on which it has to be ready.
    `topping` prices a piece's expected extra topping, and `topping_growth` prices what its longest wait adds. All
    prices are for a row of the mean size. A last, short row may cost as little as `least_share` of that.
    `sawing_min` is what its shape adds to the release, and `work_price` is for all the crew time that it adds.
    """

    index: int
    order: Order
    length: int
    due: int
    earliest: int
    tonnes: float
    sawing_min: float
    work_price: float
    late_price: float
    storage_price: float
    least_share: float
    passes_check: bool
    checked: CheckedCandidates
    bands: StrengthSets
    topping: Array
    topping_growth: Array

    def __hash__(self) -> int:
        return self.index

    def can_use(self, layout: "Layout") -> bool:
        """Say whether the mark passes with the layout in some band of release strength."""
        return bool(self.bands[layout.count_index, layout.force_index].any())


@dataclass(frozen=True, order=True)
class Layout:
    """A section, with indices into its grid's patterns and jacking forces."""

    section: str
    count_index: int
    force_index: int


@dataclass(frozen=True, eq=False)
class Batch:
    """The pieces that share a cast, and their layout."""

    layout: Layout
    pieces: dict[Mark, int]

    @cached_property
    def size(self) -> int:
        return sum(self.pieces.values())

    @cached_property
    def length(self) -> int:
        return sum(mark.length * quantity for mark, quantity in self.pieces.items())

    @cached_property
    def sawing_min(self) -> float:
        return sum(mark.sawing_min * quantity for mark, quantity in self.pieces.items())

    @cached_property
    def due(self) -> int:
        return min(mark.due for mark in self.pieces)

    @cached_property
    def earliest(self) -> int:
        return max(mark.earliest for mark in self.pieces)

    @cached_property
    def bands(self) -> list[StrengthSet]:
        """Return the bands of release strength in which every piece passes, for each heat rise."""
        shared = reduce(and_, (mark.bands[self.layout.count_index, self.layout.force_index] for mark in self.pieces))
        return list(map(StrengthSet, shared.tolist()))

    def windows(self, cure: Cure) -> tuple[ReleaseWindow, ...]:
        return windows(cure, self.bands[cure.heat_index])


# A span is the minutes at which some time starts and ends.
Span = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Cast:
    """A batch with its bed, cure, times and cost. `ready` is the day on which its release ends.

    `machine` is an index into the plant's machines, or None if the section needs none.
    """

    batch: Batch
    bed: int
    cure: Cure
    steps: PerStep[StepTime]
    ready: int
    cost: float
    machine: int | None = None

    @property
    def starts(self) -> PerStep[int]:
        return PerStep(self.steps.prepare.start, self.steps.pour.start, self.steps.release.start)

    @property
    def start(self) -> int:
        return self.steps.prepare.start

    @property
    def end(self) -> int:
        return self.steps.release.end

    @property
    def curing_min(self) -> int:
        return self.steps.release.start - self.steps.pour.end

    @cached_property
    def level(self) -> int:
        """Return the highest level of strength that the concrete has reached at release."""
        return bisect_right(self.cure.reached_min, self.curing_min) - 1

    @property
    def window(self) -> ReleaseWindow:
        """Return the window that the cast is released in."""
        return next(each for each in self.batch.windows(self.cure) if each.shortest <= self.curing_min <= each.longest)

    def fewest_decisions(self) -> tuple[ReleaseWindow, list[Mark]]:
        """Return the cast's window, narrowed wherever that spares a decision, and the marks that still need one.

        An approval may hold only for stronger concrete than the check needs. The cast then states that strength.
        """
        candidate = self.batch.layout.count_index, self.batch.layout.force_index, self.cure.heat_index
        bands = self.batch.bands[self.cure.heat_index]
        window = self.window
        undecided = []
        for mark in self.batch.pieces:
            narrower = StrengthSet(bands & mark.checked.decided_bands.item(candidate))
            within = [each for each in windows(self.cure, narrower) if each.shortest <= self.curing_min <= each.longest]
            if within:
                bands = narrower
                (window,) = within
            else:
                undecided.append(mark)
        return window, undecided


def total(casts: Iterable[Cast]) -> float:
    return sum(cast.cost for cast in casts)


@dataclass(frozen=True)
class FixedCast:
    """A cast that is not the solver's to move. Its bed is None if the plant no longer has it."""

    bed: int | None
    section: str
    concrete_m3: float
    steps: PerStep[StepTime]
    machine: int | None = None
