"""This module describes a unit's outline in plan as openings and a skew end. Sizes are in mm.

It needs shapely, which comes with the extra `ifc`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from planner.files.building.measured import Solid
from planner.files.rules.shape_rules import LEAST_OPENING_MM

Geometry = Any
# A rectangle has its least distances along and across, and then its greatest.
Rectangle = tuple[float, float, float, float]

# A cut or a skew of less than this is drawing error.
TOLERANCE_MM = 4
CHAMFER_MM = 50
# A cut is taken as its bounding rectangle if it fills this share of it. A circle fills 0.785.
WELL_COVERED = 0.7
STEPS = 4
MOST_OPENINGS = 20


@dataclass(frozen=True, order=True)
class Shape:
    """A shape has no openings and no skew end by default.

    Seen from above and from the first end, edge 0 is on the right. `is_mirrored` says that the skew end puts it on
    the left, and so tells a piece from its mirror image.
    """

    unchecked: tuple[str, ...] = ()
    rectangles: tuple[Rectangle, ...] = ()
    other_length: int | None = None
    is_mirrored: bool = False
    has_enlarged_cut: bool = False

    @property
    def columns(self) -> dict[str, str | int]:
        """Return the cells of an order line that the shape fills."""
        openings = (f"{end - at} x {far - near} at {at}, {near}" for at, near, end, far in self.rectangles)
        cells: dict[str, str | int | None] = {
            "other_length_mm": self.other_length,
            "edge_0_side": "left" if self.is_mirrored else None,
            "openings": "; ".join(openings),
            "unchecked_features": "; ".join(self.unchecked),
        }
        return {key: value for key, value in cells.items() if value}


def _whole(size: float) -> int:
    """Round a size so that numerical noise cannot send two equal halves different ways."""
    return round(round(size, 1))


def _polygons(geometry: Geometry) -> list[Geometry]:
    return [part for part in shapely.get_parts(geometry) if part.area > 0]


def _without_slivers(geometry: Geometry) -> Geometry:
    core = geometry.buffer(-TOLERANCE_MM / 2, join_style="mitre")
    return core.buffer(TOLERANCE_MM / 2, join_style="mitre", mitre_limit=1000).intersection(geometry)


def _blank(length: float, width: float, other_length: float) -> Geometry:
    """Return the piece before its openings are cut."""
    return shapely.Polygon([(0, 0), (length, 0), (other_length, width), (0, width)])


def _other_length(outline: Geometry) -> float | None:
    """Return the length of the far edge, if one straight cut from the tip of edge 0 forms the second end."""
    _, _, length, width = outline.bounds
    for (x1, y1), (x2, y2) in pairwise(outline.exterior.coords):
        if abs(y2 - y1) < width / 4:
            continue
        slope = (x2 - x1) / (y2 - y1)
        near = x1 - slope * y1
        far = near + slope * width
        if abs(near - length) > TOLERANCE_MM or not TOLERANCE_MM < far < length - TOLERANCE_MM:
            continue
        if _blank(length, width, far).buffer(TOLERANCE_MM).covers(outline):
            return float(far)
    return None


def _strips(cut: Geometry, axis: int, faces: list[float]) -> Iterator[Geometry]:
    """Yield the parts of a cut between each two faces. The faces are distances along one axis."""
    for start, end in pairwise(faces):
        bounds = list(cut.bounds)
        bounds[axis] = start
        bounds[axis + 2] = end
        yield from _polygons(cut.intersection(shapely.box(*bounds)))


def _exact_rectangles(cut: Geometry, outline: Geometry) -> list[Rectangle] | None:
    """Return the fewest strips that make up a cut, or None if rectangles would take some of the piece too."""
    corners = shapely.get_coordinates(cut)
    if len(corners) > 4 * MOST_OPENINGS:
        return None
    options = [[cut.bounds]]
    for axis in (0, 1):
        faces = sorted(set(corners[:, axis].round(1).tolist()))
        options.append([strip.bounds for strip in _strips(cut, axis, faces)])
    for rectangles in sorted(options, key=len):
        taken = shapely.union_all([shapely.box(*each) for each in rectangles]).intersection(outline)
        if taken.buffer(-0.5).is_empty:
            return rectangles
    return None


def _steps(cut: Geometry) -> Iterator[Rectangle]:
    """Yield a few rectangles that follow a cut and have its area. They stay against an edge that it touches."""
    start, near, end, far = cut.bounds
    for strip in _strips(cut, 0, np.linspace(start, end, STEPS + 1).tolist()):
        at, low, to, high = strip.bounds
        width = strip.area / (to - at)
        if strip.centroid.y > (low + high) / 2 and high > far - 1:
            low = high - width
        elif low > near + 1:
            low = (low + high - width) / 2
        yield at, low, to, low + width


def _is_chamfer(cut: Geometry, blank: Geometry) -> bool:
    at, near, end, far = cut.bounds
    is_small = max(end - at, far - near) <= CHAMFER_MM
    at_corner = cut.distance(shapely.MultiPoint(blank.exterior.coords)) < TOLERANCE_MM
    return bool(is_small and at_corner and cut.area < WELL_COVERED * cut.envelope.area)


def _described(outline: Geometry, other_length: float | None, is_mirrored: bool) -> Shape:
    """Describe an outline as it lies, with its first end and edge 0 on the axes."""
    _, _, length, width = outline.bounds
    blank = _blank(length, width, other_length or length)
    rectangles: list[Rectangle] = []
    stepped = 0
    has_enlarged_cut = False
    for cut in _polygons(_without_slivers(blank.difference(outline))):
        if _is_chamfer(cut, blank):
            continue
        if exact := _exact_rectangles(cut, outline):
            rectangles += exact
        elif cut.area >= WELL_COVERED * cut.envelope.area and not _spans(cut.bounds, length, width):
            rectangles.append(cut.bounds)
            has_enlarged_cut = True
        else:
            rectangles += _steps(cut)
            stepped += 1
    rounded = ((_whole(at), _whole(near), _whole(end), _whole(far)) for at, near, end, far in rectangles)
    kept = sorted(each for each in rounded if _is_opening(each))
    unchecked = []
    if other_length and _other_length_at_first_end(outline):
        unchecked.append("both ends are skew, and the first is given as steps")
    elif stepped:
        cuts = "a slanted or curved cut is" if stepped == 1 else f"{stepped} slanted or curved cuts are"
        unchecked.append(f"{cuts} given as steps")
    if len(kept) > MOST_OPENINGS:
        unchecked = [f"its cuts need more than {MOST_OPENINGS} rectangles, and only the largest are given"]
        kept = sorted(sorted(kept, key=lambda each: shapely.box(*each).area)[-MOST_OPENINGS:])
    other = _whole(other_length) if other_length else None
    return Shape(tuple(unchecked), tuple(kept), other, is_mirrored, has_enlarged_cut)


def _is_opening(rectangle: Rectangle) -> bool:
    """Return whether a rectangle is large enough for an order book to take it."""
    at, near, end, far = rectangle
    return min(end - at, far - near) > 0 and max(end - at, far - near) >= LEAST_OPENING_MM


def _spans(rectangle: Rectangle, length: float, width: float) -> bool:
    """Return whether a rectangle would take a whole end or a whole edge of the piece."""
    at, near, end, far = rectangle
    return end - at > length - TOLERANCE_MM or far - near > width - TOLERANCE_MM


def _flipped(outline: Geometry, along: int, across: int) -> Geometry:
    """Return the outline with each axis kept (1) or reversed (-1)."""
    return affinity.scale(outline, along, across, origin="center")


def _other_length_at_first_end(outline: Geometry) -> float | None:
    return _other_length(_flipped(outline, -1, 1)) or _other_length(_flipped(outline, -1, -1))


def shape_of(body: Solid, spans_short_way: bool) -> Shape:
    """Describe a body. The result is the same however the unit is turned in the model."""
    if not body.outline:
        return Shape(("its openings could not be cut from its body",))
    if len(body.outline) > 1:
        return Shape(("its body is in several parts, so its openings are not given",))
    outside, *holes = body.outline[0]
    outline = shapely.Polygon(outside, holes)
    if spans_short_way:
        outline = affinity.affine_transform(outline, [0, -1, 1, 0, body.width, 0])
    ways = [(_flipped(outline, along, across), along != across) for along in (1, -1) for across in (1, -1)]
    skew = [_described(way, other, is_mirrored) for way, is_mirrored in ways if (other := _other_length(way))]
    square = (_described(way, None, False) for way, is_mirrored in ways if not is_mirrored)
    shape = min(skew or square, key=lambda each: (each.is_mirrored, each))
    if body.has_recess[spans_short_way]:
        return replace(shape, unchecked=(*shape.unchecked, "it has a recess or a step of part depth"))
    return shape
