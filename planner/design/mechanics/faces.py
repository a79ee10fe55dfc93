"""The stress on the top or the soffit of a unit, with its extremes. Compression is positive.

A plain unit has one stress across each face. A saw cut or an opening leaves the strands off its centre, so it also
bends sideways, and its extremes are at its corners.
A code may also ask for a lower and a higher value of the prestress.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import reduce
from math import isclose
from typing import NamedTuple

import numpy as np

from planner.design.arrays import Array, Values, stacked
from planner.design.mechanics.losses import Acting
from planner.design.mechanics.member import Member
from planner.design.mechanics.strand_groups import CONCENTRIC_MM

ROUNDING = 1e-11


class Point(NamedTuple):
    """A point of the section holds the stress there for a unit of each moment."""

    per_unit_moment: float
    per_composite_moment: float
    per_sideways_moment: float = 0

    def bends_like(self, other: "Point") -> bool:
        """Return whether a sagging moment stresses both points alike, as it does across a symmetric section."""
        on_unit = isclose(self.per_unit_moment, other.per_unit_moment, rel_tol=ROUNDING)
        return on_unit and isclose(self.per_composite_moment, other.per_composite_moment, rel_tol=ROUNDING)


def points_at(member: Member, level: float) -> list[Point]:
    """Return the point above the centroid at a level. If the piece bends sideways, add those at its two edges."""
    unit, whole = member.precast, member.composite
    centre = Point(unit.per_moment(level), whole.per_moment(level))
    if not member.bends_sideways:
        return [centre]
    bare, topped = member.precast_sideways, member.composite_sideways

    def at_edge(position: float) -> Point:
        on_unit = bare.per_moment(position, level - unit.centroid)
        on_whole = topped.per_moment(position, level - whole.centroid)
        return Point(
            centre.per_unit_moment - bare.skew * on_unit, centre.per_composite_moment - topped.skew * on_whole, on_unit
        )

    return [centre, *map(at_edge, member.edges)]


@dataclass
class Face:
    """A face holds the stresses at one level in MPa. It calls `find` for each one when that is first needed.

    The first of the `points` is the centre, under the mean prestress. `lowest` and `highest` index those at which the
    stress can be least and greatest.
    """

    points: Sequence[Point]
    lowest: Sequence[int]
    highest: Sequence[int]
    find: Callable[[int], Array]
    _found: dict[int | np.ufunc, Array] = field(default_factory=dict)

    def stress_at(self, index: int) -> Array:
        """Return the stress at one of the points."""
        if index not in self._found:
            self._found[index] = self.find(index)
        return self._found[index]

    @property
    def centre(self) -> Array:
        return self.stress_at(0)

    @property
    def least(self) -> Array:
        return self._extreme(np.minimum, self.lowest)

    @property
    def greatest(self) -> Array:
        return self._extreme(np.maximum, self.highest)

    def _extreme(self, pick: np.ufunc, among: Sequence[int]) -> Array:
        # Python 3.11's cached_property would make every thread wait for this one.
        if pick not in self._found:
            self._found[pick] = reduce(pick, map(self.stress_at, among))
        return self._found[pick]

    def on_unit(self, moment: Values) -> "Face":
        """Add a sagging moment that the precast unit carries alone."""
        return self._plus(moment, [point.per_unit_moment for point in self.points])

    def on_composite(self, moment: Values) -> "Face":
        """Add a sagging moment that the finished floor carries."""
        return self._plus(moment, [point.per_composite_moment for point in self.points])

    def worst_point(self, moment: Values, least: bool) -> tuple[Array, Array]:
        """Find the point that is stressed least, or most, once the unit also carries a sagging moment.

        Return its stress without that moment, and its stress for a unit moment.
        """
        among = self.lowest if least else self.highest
        loaded = stacked(list(map(self.on_unit(moment).stress_at, among)))
        index = loaded.argmin(axis=0) if least else loaded.argmax(axis=0)
        per_moment = np.array([self.points[at].per_unit_moment for at in among])[index]
        return np.take_along_axis(loaded, index[None], axis=0)[0] - moment * per_moment, per_moment

    def _plus(self, moment: Values, per_moment: Sequence[float]) -> "Face":
        return Face(self.points, self.lowest, self.highest, lambda at: self.stress_at(at) + moment * per_moment[at])


def prestressed(member: Member, level: float, force: Array, acting: Acting, factors: Sequence[float] = ()) -> Face:
    """Return the face at a level under prestress alone: the `acting` share of `force`, and that times each factor.

    Of the points that bend alike, only those with the least and the greatest prestress can hold an extreme. They are
    found for one newton, where the arrays are still small.
    """
    unit, across = member.precast, points_at(member, level)
    eccentricity = unit.centroid - acting.level
    off_centre = acting.position - member.precast_sideways.centroid if member.bends_sideways else 0.0
    if len(across) > 1 and all(map(across[0].bends_like, across)) and np.abs(off_centre).max() < CONCENTRIC_MM:
        across = across[:1]

    def for_one_newton(point: Point) -> list[Array]:
        stress = 1 / unit.area - eccentricity * point.per_unit_moment
        if point.per_sideways_moment:
            stress = stress + off_centre * point.per_sideways_moment
        mean = acting.share * stress
        return [mean, *(factor * mean for factor in factors)]

    alike: dict[Point, list[Array]] = {}
    for point in across:
        first = next((each for each in alike if each.bends_like(point)), point)
        alike.setdefault(first, []).extend(for_one_newton(point))
    points, per_newton = [across[0]], [alike[across[0]][0]]

    def index_of(point: Point, stress: Array) -> int:
        if stress is not per_newton[-1]:
            points.append(point)
            per_newton.append(stress)
        return len(points) - 1

    lowest, highest = [], []
    for point, stresses in alike.items():
        lowest.append(index_of(point, reduce(np.minimum, stresses)))
        highest.append(index_of(point, reduce(np.maximum, stresses)))
    return Face(points, lowest, highest, lambda at: force * per_newton[at])
