"""A mark pays once for each layout that it is made with, however many casts and pieces have that layout."""

from collections.abc import Iterable

import numpy as np

from planner.design.arrays import Array, Mask
from planner.design.stated_layouts import is_offered, number_of, standard_force_kn
from planner.model.terms import CLOSE
from planner.optimise.problem.casts import Batch, Cast, Mark
from planner.optimise.problem.costs import COSTS
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.strengths import to_mask

# Whatever the plant's prices, the search leaves a drawing, the standard force or a mark's one layout only if that
# saves the cost of this many minutes of a crew.
UNDECIDED_MIN = 1.0
OTHER_FORCE_MIN = 0.5
EXTRA_LAYOUT_MIN = 0.5


class LayoutCharges:
    """The charges of one problem. Each array is by pattern and force."""

    def __init__(self, problem: PlanningProblem) -> None:
        self._problem = problem
        self._approval = sum(item.of_decisions(problem.plant, 1) for item in COSTS)
        self._extra = sum(item.of_extra_layouts(problem.plant, 1) for item in COSTS)
        self._crew_minute = problem.plant.prices.crew_per_hour / 60
        self._pieces = problem.rows_by_key()
        self._kept = {key: [cast for cast in problem.kept if key in cast.load] for key in self._kept_marks()}

    def _kept_marks(self) -> set[tuple[str, str]]:
        return {key for cast in self._problem.kept for key in cast.load} & self._pieces.keys()

    def _in_kept_casts(self, mark: Mark) -> Mask:
        """Return the layouts that begun or pinned casts have already paid for."""
        grid = self._problem.choices[mark.order.section].grid
        section = self._problem.plant.sections[mark.order.section]
        found = np.zeros(grid.shape[:2], dtype=bool)
        for cast in (each for each in self._kept.get(mark.order.key, ()) if is_offered(section, each)):
            is_force = np.abs(np.subtract(grid.forces_kn, cast.jacking_force_kn)) < CLOSE
            found[grid.counts.index(number_of(section, cast)), is_force] = True
        return found

    def _undecided(self, mark: Mark) -> Mask:
        """Return the layouts that need a decision at every strength."""
        decided = mark.checked.decided
        return ~self._in_kept_casts(mark) & (True if decided is None else ~decided.any(axis=-1))

    def least_per_piece(self, mark: Mark) -> Array:
        """Return a piece's share of a decision, if all the mark's pieces share it. No plan pays less."""
        return np.asarray(self._approval * self._undecided(mark) / self._pieces[mark.order.key])

    def with_preferences(self, mark: Mark) -> Array:
        """Return what the search charges for each layout: the plant's prices, and its own small preferences."""
        plant = self._problem.plant
        grid = self._problem.choices[mark.order.section].grid
        standard = [standard_force_kn(plant, mark.order, number) for number in grid.counts]
        is_other_force = np.abs(np.subtract.outer(standard, grid.forces_kn)) > CLOSE
        deciding = self._approval + self._crew_minute * (UNDECIDED_MIN + OTHER_FORCE_MIN * is_other_force)
        drawing = self._extra + self._crew_minute * EXTRA_LAYOUT_MIN
        return np.asarray(deciding * self._undecided(mark) + drawing * ~self._in_kept_casts(mark))

    def of_batch(self, batch: Batch) -> float:
        """Return what the search would charge for a batch's layout, if no other cast shared it."""
        layout = batch.layout
        return sum(self.with_preferences(mark).item(layout.count_index, layout.force_index) for mark in batch.pieces)

    def beyond_approval(self, mark: Mark) -> Array | float:
        """Return a piece's share of a new decision, at each heat and level that its layout's approval leaves out."""
        decided = mark.checked.decided
        if decided is None:
            return 0
        is_partly_decided = np.asarray(decided.any(axis=-1))
        uncovered = np.where(is_partly_decided[..., None], mark.checked.passes & ~decided, 0)
        if not uncovered.any():
            return 0
        share = (self._approval + self._crew_minute * UNDECIDED_MIN) / self._pieces[mark.order.key]
        return np.asarray(share * to_mask(uncovered, mark.topping.shape[-1]))

    def total(self, casts: Iterable[Cast]) -> float:
        """Return what the plant's prices charge for the layouts of these casts."""
        if not (self._approval or self._extra):
            return 0
        used = {(mark.order.key, cast.batch.layout): mark for cast in casts for mark in cast.batch.pieces}
        cost = -self._extra * len({key for key, _ in used} - self._kept.keys())
        for (_, layout), mark in used.items():
            at = layout.count_index, layout.force_index
            cost += self._approval * self._undecided(mark)[at] + self._extra * ~self._in_kept_casts(mark)[at]
        return float(cost)
