"""The working strands of many candidates, in groups that act alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from planner.design.arrays import TINY, Array, Ints, Mask, Values
from planner.design.mechanics.member import Member
from planner.design.section.patterns import StrandKind
from planner.design.section.shape import Interval
from planner.model.materials import Strand

# Positions that differ by less than this differ only by rounding.
CONCENTRIC_MM = 1e-6


@dataclass(frozen=True)
class Group:
    """A group holds strands of one size, level and debonding, which openings cut over the same `gaps`.

    `position` is that of their centroid, from edge 0.
    The area is zero for the candidates that have none of them. Such a group must not touch their results.
    """

    strand: Strand
    level: float
    debonded: float
    area: Array
    position: Array
    is_lower: bool
    gaps: tuple[Interval, ...] = ()

    def bonded_length(self, length: Array, along: Values) -> Array:
        """Return how far the strands are bonded from a station, to the nearest end, sleeve or cut face."""
        found = np.minimum(along, length - along) - self.debonded
        for start, end in self.gaps:
            found = np.minimum(found, np.maximum(start - along, along - end))
        return np.maximum(found, 0) if self.is_interrupted else found

    @property
    def is_interrupted(self) -> bool:
        return bool(self.debonded or self.gaps)


@dataclass(frozen=True)
class Steel:
    """This holds all the working strands of some candidates, in pieces of this `length`.

    `usual_level` is that of the section's own row. It stands in for a candidate that has no lower strands left.
    """

    groups: tuple[Group, ...]
    length: Array
    usual_level: float

    @cached_property
    def area(self) -> Array:
        return np.asarray(sum(group.area for group in self.groups))

    def mean(self, values: Sequence[Values], weights: Sequence[Values] | None = None) -> Values:
        """Return the mean by area of a value for each group. With no area at all, return the first group's."""
        if len(self.groups) == 1:
            return values[0]
        areas = [group.area for group in self.groups]
        if weights:
            areas = list(map(np.multiply, areas, weights))
        areas[0] = areas[0] + TINY
        return np.asarray(reduce(np.add, map(np.multiply, areas, values)) / reduce(np.add, areas))

    @cached_property
    def level(self) -> Values:
        return self.mean([group.level for group in self.groups])

    @cached_property
    def lower_level(self) -> Values:
        """Return the level of the centroid of the strands up to mid-depth."""
        level = self.mean([group.level for group in self.groups], [group.is_lower for group in self.groups])
        has_any = self.lower_area() > 0
        return level if has_any.all() else np.where(has_any, level, self.usual_level)

    @cached_property
    def is_interrupted(self) -> Mask:
        """Return which candidates have any strands that are debonded or cut."""
        return np.asarray(sum(group.area * group.is_interrupted for group in self.groups) > 0)

    @cached_property
    def is_concentric(self) -> bool:
        """Return whether each candidate's groups share one position, so that the pull cannot move sideways."""
        centre = self.mean([group.position for group in self.groups])
        return all(
            np.all((np.abs(group.position - centre) < CONCENTRIC_MM) | (group.area == 0)) for group in self.groups
        )

    def least(self, values: Sequence[Values], otherwise: float = np.inf) -> Values:
        """Return the least of a value for each group, among the groups that a candidate has."""
        if len(self.groups) == 1:
            return values[0]
        pairs = zip(self.groups, values, strict=True)
        found = reduce(np.minimum, (np.where(group.area > 0, value, np.inf) for group, value in pairs))
        return np.where(np.isinf(found), otherwise, found)

    def lower_area(self, along: Values | None = None) -> Array:
        """Return the area of the lower strands, or of those that are bonded at a station."""

        def bonded(group: Group) -> Array:
            if along is None or not group.is_interrupted:
                return group.area
            return group.area * (group.bonded_length(self.length, along) > 0)

        return np.asarray(sum(bonded(group) for group in self.groups if group.is_lower))


def by_count(strands: Ints, find: Callable[[int], Sequence[Values]]) -> Array:
    """Return, for each candidate, values that depend on the pattern alone. The first axis runs over the values."""
    numbers = sorted(set(strands.ravel().tolist()))
    return np.asarray(
        np.array([find(number) for number in numbers], dtype=float).T[:, np.searchsorted(numbers, strands)]
    )


def steel(member: Member, strands: Ints) -> Steel:
    """Group the working strands of these patterns. The lowest of those that are bonded to the end come first."""
    section_strands = member.section_strands
    members: dict[tuple[StrandKind, tuple[Interval, ...]], dict[int, list[float]]] = {}
    gaps_of: dict[tuple[float, float], tuple[Interval, ...]] = {}
    for number in sorted(set(strands.ravel().tolist())):
        working = member.working_strands(number)
        for each in working:
            if (place := (each.position, each.strand.diameter_mm)) not in gaps_of:
                gaps_of[place] = member.gaps(each)
            members.setdefault((each.kind, gaps_of[place]), {}).setdefault(number, []).append(each.position)
        # A pattern that keeps no strand still has its groups, with no area.
        for each in () if working else section_strands.placed(number):
            members.setdefault((each.kind, ()), {})

    def group(kind: StrandKind, gaps: tuple[Interval, ...]) -> Group:
        strand = section_strands.strand(kind.name)

        def area_and_position(number: int) -> tuple[float, float]:
            positions = members[kind, gaps].get(number, [])
            return len(positions) * strand.area_mm2, sum(positions) / max(len(positions), 1)

        area, position = by_count(strands, area_and_position)
        is_lower = kind.level <= member.section.depth_mm / 2
        return Group(strand, kind.level, kind.debonded, area, position, is_lower, gaps)

    return Steel(tuple(group(*key) for key in sorted(members)), member.length, section_strands.own_kind.level)
