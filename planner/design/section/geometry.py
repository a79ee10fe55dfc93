"""The outline and the voids of each shape of section, and where a level line meets them."""

from functools import lru_cache

import numpy as np

from planner.design.arrays import Array, Ints
from planner.model.section import Section

CIRCLE_SIDES = 128
# The sizes that each ready shape needs, and those that it may have.
SIZES: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "solid": ((), ("outline_mm",)),
    "hollow_core": ((), ("outline_mm", "voids_mm", "cores")),
    "beam": ((), ()),
    "lintel": ((), ()),
    "purlin": ((), ("web_bottom_mm",)),
    "tee": (("web_mm", "flange_mm"), ("web_bottom_mm",)),
    "inverted_tee": (("web_mm", "bottom_flange_mm"), ()),
    "i_beam": (("web_mm", "flange_mm", "bottom_flange_mm"), ()),
    "double_tee": (("web_mm", "flange_mm", "stem_spacing_mm"), ("web_bottom_mm",)),
    "polygon": (("outline_mm",), ("voids_mm", "cores")),
}


def _right_half(section: Section) -> list[tuple[float, float]]:
    """Return the corners of a ready shape's right half, from the soffit up, as distances from the middle."""
    half, depth = section.width_mm / 2, section.depth_mm
    web = (section.web_mm or section.width_mm) / 2
    foot, stem = (section.web_bottom_mm or 2 * web) / 2, (section.stem_spacing_mm or 0) / 2
    under, over = depth - (section.flange_mm or 0), section.bottom_flange_mm or 0
    lower = [(half, 0), (half, over), (web, over)] if over else [(stem + foot, 0.0)]
    inner = [(stem - web, under), (stem - foot, 0.0)] if stem else []
    upper = [(stem + web, under), (half, under), (half, depth)] if section.flange_mm else [(web, depth)]
    return [*inner, *lower, *upper]


def twice_area(ring: Array) -> float:
    """Return twice a ring's area. It is positive if the ring runs anticlockwise."""
    following = np.roll(ring, -1, axis=0)
    return float(ring[:, 0] @ following[:, 1] - ring[:, 1] @ following[:, 0])


def _circle(diameter: float, level: float) -> Array:
    """Return a polygon with the same area as the circle."""
    angles = (np.arange(CIRCLE_SIDES) + 0.5) * (step := 2 * np.pi / CIRCLE_SIDES)
    radius = diameter / 2 * np.sqrt(step / np.sin(step))
    return np.transpose([radius * np.cos(angles), level + radius * np.sin(angles)])


@lru_cache(maxsize=256)
def rings(section: Section) -> tuple[Array, ...]:
    """Return the outline, anticlockwise, and then the voids, clockwise."""
    half = _right_half(section)
    ready = np.array([*half, *((-x, y) for x, y in reversed(half))]) + np.array([section.width_mm / 2, 0])
    found = [np.array(each, dtype=float) for each in (section.outline_mm or ready, *section.voids_mm)]
    if cores := section.cores:
        core = np.array(cores.outline_mm) if cores.outline_mm else _circle(cores.diameter_mm or 0, section.depth_mm / 2)
        found += [core + np.array([centre, 0]) for centre in section.core_centres_mm]
    return tuple(ring if (twice_area(ring) > 0) == (index == 0) else ring[::-1] for index, ring in enumerate(found))


def _edges(some: tuple[Array, ...]) -> tuple[Array, Array]:
    return np.concatenate(some), np.concatenate([np.roll(ring, -1, axis=0) for ring in some])


def crossings(some: tuple[Array, ...], levels: Array) -> tuple[Ints, Array, Array]:
    """Return where rising levels meet the rings: the level's index, the position, and 1 where concrete ends or -1."""
    start, end = _edges(some)
    first, last = np.searchsorted(levels, np.sort([start[:, 1], end[:, 1]], axis=0))
    edge = np.repeat(np.arange(len(start)), last - first)
    level = first[edge] + np.arange(len(edge)) - np.searchsorted(edge, edge)
    (x, y), (run, rise) = start[edge].T, (end - start)[edge].T
    at = x + run * (levels[level] - y) / rise
    order = np.lexsort((at, level))
    return level[order], at[order], np.sign(rise)[order]


def spans_at(some: tuple[Array, ...], level: float) -> list[tuple[float, float]]:
    """Return the start and the end of each stretch of concrete at a level."""
    at = crossings(some, np.array([level]))[1].tolist()
    return list(zip(at[::2], at[1::2], strict=True))


def distance(some: tuple[Array, ...], position: float, level: float) -> float:
    """Return the distance from a point to the nearest face."""
    start, end = _edges(some)
    along, to_point = end - start, np.array([position, level]) - start
    share = np.clip((along * to_point).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-12), 0, 1)
    return float(np.linalg.norm(to_point - share[:, None] * along, axis=1).min())


@lru_cache(maxsize=256)
def outer_perimeter(section: Section) -> float:
    """Return the length of the outline in mm."""
    start, end = _edges(rings(section)[:1])
    return float(np.linalg.norm(end - start, axis=1).sum())
