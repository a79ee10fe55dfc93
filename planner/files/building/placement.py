"""This module compares where units lie, to find the parts of one cast unit and the units that are drawn twice.

It needs shapely, which comes with the extra `ifc`.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import shapely

from planner.files.building.measured import Solid, Unit

# Two bodies are in one place if they share this much of the larger one's plan.
SAME_PLACE = 0.8
TOUCHING_MM = 20


def _stacked(units: Sequence[Unit]) -> Iterator[tuple[int, int, Solid, Solid, float, float]]:
    """Yield each two units whose plans meet, their bodies, and the share of each plan that the other covers."""
    bodies = [(at, unit.body) for at, unit in enumerate(units) if unit.body]
    plans = [shapely.MultiPoint(body.footprint).convex_hull for _, body in bodies]
    for one, other in zip(*shapely.STRtree(plans).query(plans), strict=True) if plans else ():
        if one != other and (shared := plans[one].intersection(plans[other]).area):
            (at, body), (other_at, other_body) = bodies[one], bodies[other]
            yield at, other_at, body, other_body, shared / plans[one].area, shared / plans[other].area


def cast_units(units: Sequence[Unit]) -> tuple[list[Unit], list[Unit]]:
    """Return the units, and the parts that lie on or in a larger part of their assembly.

    An assembly that is left with one unit is a cast unit, and gives that unit its mark.
    """
    lesser = set()
    for at, other_at, body, other, covered, _ in _stacked(units):
        touches = abs(body.level - other.level) <= (body.depth + other.depth) / 2 + TOUCHING_MM
        is_smaller = body.length * body.width * body.depth < 0.99 * other.length * other.width * other.depth
        if units[at].assembly and units[at].assembly == units[other_at].assembly and touches:
            lesser |= {at} if is_smaller and covered >= SAME_PLACE else set()
    kept = [unit for at, unit in enumerate(units) if at not in lesser]
    parts = Counter(unit.assembly for unit in kept)
    marks = (unit.assembly_mark if parts[unit.assembly] == 1 else "" for unit in kept)
    marked = [unit.model_copy(update={"mark": mark or unit.mark}) for unit, mark in zip(kept, marks, strict=True)]
    return marked, [units[at] for at in sorted(lesser)]


def doubled(units: Sequence[Unit]) -> set[int]:
    """Return the indices of the units that lie in the same place as another."""
    return {
        at
        for at, _, body, other, covered, covering in _stacked(units)
        if min(covered, covering) >= SAME_PLACE and abs(body.level - other.level) < min(body.depth, other.depth) / 2
    }
