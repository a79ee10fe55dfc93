"""The solver's price for a cast. It adds up the items of `costs.py`, and a penalty for changing a previous plan."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, reduce
from math import inf, log1p
from operator import and_

import numpy as np

from planner.model.plant import Plant
from planner.optimise.problem.candidates import Cure
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark
from planner.optimise.problem.costs import COSTS
from planner.optimise.problem.layouts import LayoutTable
from planner.optimise.problem.limits import CastLimits
from planner.optimise.problem.steps import PerStep, step_times
from planner.optimise.problem.working_time import Clock

# Unless the plant prices it, changing a cast of the previous plan costs this many crew hours.
CHANGE_HOURS = 0.5


class Pricing:
    """The prices of one plant's casts. A bed is given by its index in the plant."""

    def __init__(self, plant: Plant, clock: Clock, layouts: LayoutTable, limits: CastLimits) -> None:
        self._plant = plant
        self._clock = clock
        self._layouts = layouts
        self._limits = limits
        self.setup_cost = cache(self._setup_cost)
        # This holds the pieces of each cast of the previous plan, by its bed, layout and day of pouring.
        self.previous: dict[tuple[int, Layout, int], dict[Mark, int]] = {}
        stated = plant.prices.change_per_cast
        self.change_price = CHANGE_HOURS * plant.prices.crew_per_hour if stated is None else stated

    def _setup_cost(self, bed: int, layout: Layout) -> float:
        """Return what a cast costs however little it holds."""
        strands = self._layouts.on_bed(layout)
        return sum(item.of_setup(self._plant, self._plant.beds[bed], layout.section, strands) for item in COSTS)

    def date_cost(self, mark: Mark, ready: int) -> float:
        """Return the lateness or storage of one piece that is ready on that day."""
        if ready > mark.due:
            return (ready - mark.due) * mark.late_price
        return (mark.due - ready) * mark.storage_price

    def _change_cost(self, batch: Batch, bed: int, poured: int) -> float:
        """Charge nothing for a cast of the previous plan, half if only its pieces differ, and in full otherwise."""
        if not self.previous:
            return 0
        pieces = self.previous.get((bed, batch.layout, self._clock.day(poured)))
        if pieces is None:
            return self.change_price
        return 0 if pieces == batch.pieces else 0.5 * self.change_price

    def _add_pieces(self, cost: float, batch: Batch, cure: Cure, curing_min: int, ready: int) -> float:
        """Return the cost with each piece's share added. Topping is interpolated between two levels of strength."""
        reached = cure.reached_min
        level = bisect_right(reached, curing_min) - 1
        above = min(level + 1, len(reached) - 1)
        share = (curing_min - reached[level]) / (reached[above] - reached[level]) if above > level else 0
        candidate = batch.layout.count_index, batch.layout.force_index, cure.heat_index
        for mark, quantity in batch.pieces.items():
            by_level = mark.topping[candidate]
            topping = by_level.item(level) * (1 - share) + by_level.item(above) * share
            if ready < mark.due:
                age = mark.order.topping_age_days
                waited = log1p((mark.due - ready) / age) / log1p(max(mark.order.days_in_yard, 1) / age)
                topping += waited * mark.topping_growth.item(*candidate, level)
            cost += quantity * (topping + mark.work_price + self.date_cost(mark, ready))
        return cost

    def cast(self, batch: Batch, bed: int, cure: Cure, starts: Sequence[int], machine: int | None = None) -> Cast:
        """Return the priced cast whose three steps have these starts.

        It costs infinity if a piece is poured too early, or fails the check at the strength that it is released at.
        """
        steps = step_times(PerStep(*starts), self._layouts.minutes_of(batch))
        ready = self._clock.day(steps.release.end)
        curing_min = steps.release.start - steps.pour.end
        passes = any(window.shortest <= curing_min <= window.longest for window in batch.windows(cure))
        if not passes or steps.pour.start < batch.earliest:
            return Cast(batch, bed, cure, steps, ready, inf, machine)
        cost = self.setup_cost(bed, batch.layout) + cure.cost + self._change_cost(batch, bed, steps.pour.start)
        cost = self._add_pieces(cost, batch, cure, curing_min, ready)
        return Cast(batch, bed, cure, steps, ready, cost, machine)

    def with_cheapest_layout(self, cast: Cast) -> Cast:
        """Return the same pieces at the same times, with the cheapest layout that has no more strands."""
        pieces = cast.batch.pieces
        own = cast.batch.layout
        shared = reduce(and_, (mark.bands[: own.count_index + 1, :, cast.cure.heat_index] for mark in pieces))
        options = [cast]
        for count_index, force_index in np.argwhere(shared).tolist():
            layout = Layout(own.section, count_index, force_index)
            if self._limits.allows_layout(cast.bed, layout):
                options.append(self.cast(Batch(layout, pieces), cast.bed, cast.cure, cast.starts, cast.machine))
        # At equal cost the standard force wins, since another one needs an approval.
        mark = next(iter(pieces))
        return min(options, key=lambda each: (round(each.cost, 6), self._layouts.off_standard(each.batch.layout, mark)))
