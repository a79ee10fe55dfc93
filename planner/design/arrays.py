"""Array types, and the record of one check over any number of candidates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Values = Array | float

TINY = 1e-9


def scalar(value: Values) -> float:
    """Return the one number in the result for a single candidate."""
    return float(np.asarray(value).item())


def stacked(values: Sequence[Values]) -> Array:
    """Broadcast the values together, and return them along a new first axis."""
    found = np.empty((len(values), *np.broadcast_shapes(*{np.shape(each) for each in values})))
    for index, each in enumerate(values):
        found[index] = each
    return found


@dataclass(frozen=True)
class Check:
    """A check holds a demand that may not exceed its limit.

    A check made along the span has `at_mm`, and its first axis runs over those stations.
    `others` holds the same check of a shaped piece's other sections.
    """

    name: str
    clause: str
    demand: Values
    limit: Values
    unit: str
    at_mm: Array | None = None
    others: tuple["Check", ...] = ()

    @property
    def passed(self) -> Mask:
        # Written so that a NaN fails.
        within: Mask = np.asarray(self.demand <= self.limit + TINY)
        own = within if self.at_mm is None else np.asarray(within.all(axis=0))
        return reduce(np.logical_and, (other.passed for other in self.others), own)

    @property
    def utilisation(self) -> Array:
        """Return demand over limit. Against a limit of zero, each unit of demand adds 1 to a utilisation of 1."""
        scale = np.where(self.limit > TINY, self.limit, 1.0)
        return np.asarray(1 + (self.demand - self.limit) / scale)

    @property
    def worst_utilisation(self) -> Array:
        own = self.utilisation if self.at_mm is None else np.asarray(self.utilisation.max(axis=0))
        return reduce(np.maximum, (other.worst_utilisation for other in self.others), own)

    def worst_section(self) -> "Check":
        """Return, for a single candidate, this check of the section that uses most of it. A tie goes to the first."""
        sections = [replace(self, others=()), *self.others]
        return max(sections, key=lambda each: (not each.passed.all(), round(scalar(each.worst_utilisation), 9)))
