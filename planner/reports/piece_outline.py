"""This module gives the lines of a piece in plan, for its drawing and for its marking-out.

A point is a distance from the first end and a distance from edge 0, in mm. The piece's `edge_0_side` says which way
the second runs: to the left from an edge 0 that is on the right, and to the right from one that is on the left.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_uppercase

from planner.design.section.shape import end_at, snapped_openings
from planner.model.panel import Opening, Piece

Point = tuple[float, float]


@dataclass(frozen=True)
class PieceOutline:
    """This is a piece in plan, at the width that is cast."""

    piece: Piece
    width: float

    def across_second_end(self, back: float = 0) -> list[Point]:
        """Return the line that runs from edge 0 to the far edge, at a distance back from the second end."""
        return [(end_at(self.piece, self.width, across) - back, across) for across in (0, self.width)]

    @property
    def corners(self) -> list[Point]:
        return [(0, 0), *self.across_second_end(), (0, self.width)]

    @property
    def openings(self) -> dict[str, Opening]:
        """Return the openings by letter, in the order of the order line."""
        return dict(zip(ascii_uppercase, snapped_openings(self.piece, self.width), strict=False))

    def corners_of(self, opening: Opening) -> list[Point]:
        """Return the corners of the part of an opening that lies within the piece."""
        (start, end), (near, far) = opening.along, opening.across
        return self._before_second_end([(start, near), (end, near), (end, far), (start, far)])

    @property
    def fills(self) -> list[list[Point]]:
        """Return the corners of the zone at each end in which cores are filled."""
        if not self.piece.filled_cores:
            return []
        length = self.piece.filled_length_mm
        first = [(0, 0), (length, 0), (length, self.width), (0, self.width)]
        second = [*self.across_second_end(), *reversed(self.across_second_end(length))]
        return [self._before_second_end(first), [(max(along, 0), across) for along, across in second]]

    def _before_second_end(self, corners: Sequence[Point]) -> list[Point]:
        """Cut off the part of a convex polygon that lies beyond a skew end."""
        kept = []
        for first, second in pairwise([*corners, corners[0]]):
            here, there = (end_at(self.piece, self.width, across) - along for along, across in (first, second))
            if here >= 0:
                kept.append(first)
            if here * there < 0:
                share = here / (here - there)
                kept.append((first[0] + share * (second[0] - first[0]), first[1] + share * (second[1] - first[1])))
        return kept


def middle(corners: Sequence[Point]) -> Point:
    """Return the mean of a polygon's corners."""
    return sum(x for x, _ in corners) / len(corners), sum(y for _, y in corners) / len(corners)
