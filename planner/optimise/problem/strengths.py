"""Sets of release strengths, held as bits so that the search can intersect them quickly.

A level is an index into a grid's release strengths, and bit i of a set stands for level i. Band i is the range of
strength from level i up to the next. `StrengthSet` is one set. `StrengthSets` is an array of them, in which `&` is the
intersection, `|` is the union, and 0 is the empty set.
"""

from collections.abc import Iterator

import numpy as np

from planner.design.arrays import Ints, Mask

StrengthSets = Ints
MOST_LEVELS = 64


class StrengthSet(int):
    """A set of levels, or of the bands that start at them."""

    __slots__ = ()

    @staticmethod
    def below(level: int) -> "StrengthSet":
        """Return the set of all the levels below this one."""
        return StrengthSet((1 << level) - 1)

    def __contains__(self, level: int) -> bool:
        return bool(self >> level & 1)

    @property
    def lowest(self) -> int:
        """Return the lowest level in the set, or -1 if it is empty."""
        return (self & -self).bit_length() - 1

    @property
    def highest(self) -> int:
        """Return the highest level in the set, or -1 if it is empty."""
        return self.bit_length() - 1

    def from_level(self, level: int) -> "StrengthSet":
        """Return the set without the levels below this one."""
        return StrengthSet(self >> level << level)

    def runs(self) -> Iterator[range]:
        """Yield each run of consecutive levels, from the lowest up."""
        rest = self
        while rest:
            stop = rest.lowest
            while stop in rest:
                stop += 1
            yield range(rest.lowest, stop)
            rest = rest.from_level(stop)


def to_sets(passed: Mask) -> StrengthSets:
    """Turn the last axis of a mask, which is the level, into sets."""
    return np.asarray(passed @ (1 << np.arange(passed.shape[-1], dtype=np.int64)))


def to_mask(sets: StrengthSets, levels: int) -> Mask:
    """Turn sets into a mask whose last axis is the level."""
    return np.asarray((sets[..., None] >> np.arange(levels)) & 1 == 1)


def with_next_level(sets: StrengthSets, levels: int) -> StrengthSets:
    """Keep each level whose next level is in the set too. The last level needs none, since strength stops there."""
    last = 1 << (levels - 1)
    return np.asarray(sets & (sets >> 1 | last))
