"""Column generation, with diving on its patterns, finds the fewest beds of one length for a list of pieces."""

from collections import Counter
from collections.abc import Callable, Mapping
from math import ceil, inf
from random import Random

import numpy as np

from planner.model.plan import Packed
from planner.optimise.packing.exact_filling import one_bed_fewer
from planner.optimise.packing.knapsack import Knapsack
from planner.optimise.solvers import Simplex

# A pattern counts the pieces of each size on one bed, by the index of the size.
Pattern = Counter[int]
ROUGH_CELLS = 12_000
EXACT_WORK = 60_000_000
PATTERNS_AT_ONCE = 12
SLACK = 1e-6


def _first_fit(sizes: list[int], left: Pattern, room: int) -> list[Pattern]:
    """Pack by first fit decreasing, one bed at a time. `sizes` must be in falling order."""
    wanted = dict(sorted(left.items()))
    beds = []
    while wanted:
        bed = Pattern()
        free = room
        for index, count in wanted.items():
            if sizes[index] <= free:
                bed[index] = min(count, free // sizes[index])
                free -= bed[index] * sizes[index]
        repeats = min(wanted[index] // count for index, count in bed.items())
        beds += [bed] * repeats
        for index, count in bed.items():
            wanted[index] -= repeats * count
            if not wanted[index]:
                del wanted[index]
    return beds


class _Packer:
    def __init__(self, sizes: list[int], wanted: Pattern, room: int, stopped: Callable[[], bool]) -> None:
        self.sizes = sizes
        self.wanted = wanted
        self.room = room
        self.stopped = stopped
        self.random = Random(0)
        self.best = _first_fit(sizes, wanted, room)
        self.bound = -(-sum(sizes[index] * count for index, count in wanted.items()) // room)
        self.programme = Simplex()
        self.rows = [self.programme.row() for _ in sizes]
        self.patterns: dict[int, Pattern] = {}
        self._known: set[frozenset[tuple[int, int]]] = set()

    @property
    def is_done(self) -> bool:
        return len(self.best) <= self.bound or self.stopped()

    def _add(self, pattern: Pattern) -> bool:
        """Add a pattern as a column unless it is known, and say whether it was new."""
        key = frozenset(pattern.items())
        if key in self._known:
            return False
        self._known.add(key)
        column = self.programme.variable(1, [(self.rows[at], count) for at, count in pattern.items()])
        self.patterns[column] = pattern
        return True

    def _knapsack(self, prices: list[float], left: Pattern, cells: int = ROUGH_CELLS) -> Knapsack:
        return Knapsack(self.sizes, prices, [left[index] for index in range(len(self.sizes))], self.room, cells)

    def _offer(self, beds: list[Pattern], left: Pattern) -> None:
        beds = beds + _first_fit(self.sizes, left, self.room)
        if len(beds) < len(self.best):
            self.best = beds

    def fill_in_turn(self) -> None:
        """Fill each bed in turn as full as can be, starting with the longest piece and slightly favouring long ones."""
        left = self.wanted.copy()
        beds = []
        power = self.random.uniform(1.0, 1.15)
        prices = [size**power * self.random.uniform(1, 1.002) for size in self.sizes]
        while left and not self.stopped():
            longest = min(left)
            first = Pattern([longest])
            bed = first + self._knapsack(prices, left - first).chosen(self.sizes[longest])
            for _ in range(min(left[index] // count for index, count in bed.items())):
                beds.append(bed)
                left -= bed
            self._add(bed)
        self._offer(beds, left)

    def fill_exactly(self) -> None:
        """Save beds by trading pieces between those of the best packing, for as long as that works."""
        indices = {size: index for index, size in enumerate(self.sizes)}
        while not self.is_done:
            beds = [[self.sizes[index] for index in bed.elements()] for bed in self.best]
            fewer = one_bed_fewer(beds, self.room, Random(len(beds)), self.stopped)
            if fewer is None:
                return
            self.best = [Pattern(map(indices.__getitem__, bed)) for bed in fewer]

    def _price(self, prices: list[float], left: Pattern) -> tuple[bool, float]:
        """Add the patterns of negative reduced cost.

        Return whether any was added, and the best value (infinity if inexact).
        """
        filled = self._knapsack(prices, left)
        added = filled.value > 1 + SLACK and self._add(filled.chosen())
        # The same table gives the best company for any one piece.
        indices = np.array(list(left))
        spare = np.maximum(len(filled.best) - 1 + -np.array(self.sizes)[indices] // filled.step, 0)
        worth = np.array(prices)[indices] + filled.best[spare]
        for at in np.argsort(-worth)[: 3 * PATTERNS_AT_ONCE : 2] if added else ():
            pattern = (filled.chosen(self.sizes[indices[at]]) + Pattern([int(indices[at])])) & left
            if sum(prices[index] * count for index, count in pattern.items()) > 1 + SLACK:
                self._add(pattern)
        return added, filled.value if filled.is_exact else inf

    def relax(self, left: Pattern, enough: float) -> tuple[float, list[float]]:
        """Return the fractional number of beds for what is left, and the price of each size.

        It may stop at `enough`.
        """
        for index, row in enumerate(self.rows):
            self.programme.bound_row(row, left[index], inf)
        for bed in _first_fit(self.sizes, left, self.room):
            self._add(bed)
        for variable, pattern in self.patterns.items():
            self.programme.bound_variable(variable, 0 if any(0 < left[at] < n for at, n in pattern.items()) else inf)
        while True:
            beds = self.programme.solve()
            prices = self.programme.duals(self.rows)
            if beds <= enough or self.stopped():
                return beds, prices
            added, most = self._price(prices, left)
            if not added or ceil(beds / most - SLACK) >= len(self.best):
                return beds, prices

    def prove(self) -> None:
        """Raise the lower bound by Farley's method, which scales the prices so that no bed is worth more than 1."""
        _, prices = self.relax(self.wanted, 0)
        prices = [max(each, 0) for each in prices]
        filled = self._knapsack(prices, self.wanted, EXACT_WORK // len(self.sizes))
        if filled.is_exact and filled.value > 0:
            worth = sum(prices[index] * count for index, count in self.wanted.items())
            self.bound = max(self.bound, ceil(worth / filled.value - SLACK))

    def dive(self, beds: list[Pattern], noise: float) -> list[Pattern]:
        """Fix the most used patterns in turn until the best packing cannot be beaten, and return the fixed beds."""
        left = self.wanted - sum(beds, Pattern())
        while left and not self.is_done:
            spare = len(self.best) - 1 - len(beds)
            needed, _ = self.relax(left, spare - 0.3)
            if needed > spare + SLACK:
                break
            used = [(share, self.patterns[each] & left) for each, share in self.programme.used().items()]
            whole = [pattern for share, pattern in used for _ in range(int(share + SLACK))]
            scores = [share + noise * self.random.random() for share, _ in used]
            _, most = used[scores.index(max(scores))]
            for pattern in whole if self.random.random() > noise and whole else [most]:
                if bed := pattern & left:
                    beds = [*beds, bed]
                    left = left - bed
            self._offer(beds, left)
        return beds

    def run(self) -> None:
        if not self.is_done:
            self.fill_in_turn()
        self.fill_exactly()
        if not self.is_done:
            self.prove()
        beds = self.dive([], 0)
        while not self.is_done:
            # Give up some of the last dive's beds, most often its later ones, and dive again.
            share = self.random.choice((0.1, 0.3, 0.6, 1))
            kept = [bed for at, bed in enumerate(beds[:-1]) if self.random.random() > 2 * share * (at + 1) / len(beds)]
            beds = self.dive(kept, self.random.choice((0.1, 0.3, 0.6)))


def fewest_beds(cuts: Mapping[int, int], bed_mm: int, gap_mm: int, stopped: Callable[[], bool]) -> Packed:
    """Return the best packing found. `cuts` has the number of pieces of each length, none longer than the bed."""
    lengths = sorted(cuts, reverse=True)
    wanted = Pattern({index: cuts[length] for index, length in enumerate(lengths)})
    packer = _Packer([length + gap_mm for length in lengths], +wanted, bed_mm + gap_mm, stopped)
    packer.run()
    return Packed(
        beds=[[lengths[at] for at in sorted(bed.elements())] for bed in packer.best], lower_bound=packer.bound
    )
