"""This module finds how a planned piece lies on its bed.

Seen from above and looking along the bed from its zero, strand 1 and line 1 are on the right. A point on the bed is a
distance from that zero and a distance from that side, in mm. A piece is turned end for end where it must be, and is
never mirrored.
"""

from dataclasses import dataclass

from planner.design.section.sawing import mirrored
from planner.model.panel import Piece
from planner.model.plan import PlacedPiece, PlannedCast
from planner.model.plant import Plant
from planner.model.section import Section
from planner.reports.piece_outline import PieceOutline, Point


@dataclass(frozen=True)
class PieceOnBed:
    """This is a planned piece, with its `number` on the saw list and its shape as it is `drawn`."""

    number: int
    placed: PlacedPiece
    drawn: Piece
    section: Section

    @property
    def outline(self) -> PieceOutline:
        return PieceOutline(self.drawn, self.placed.width_mm)

    @property
    def is_sawn(self) -> bool:
        return self.placed.width_mm < self.section.width_mm

    @property
    def keeps_edge_0(self) -> bool:
        return self.placed.kept_edge != "far edge"

    @property
    def from_far_side(self) -> bool:
        """Return whether the piece is taken from the slab's other edge, as only that puts the cut in a rip zone."""

        def in_zone(place: float) -> bool:
            return any(start <= place <= end for start, end in self.section.rip_zones_mm)

        width = self.placed.width_mm
        return self.is_sawn and not in_zone(width) and in_zone(self.section.width_mm - width)

    @property
    def has_edge_0_by_strand_1(self) -> bool:
        """Return whether edge 0 is the piece's edge that is nearer to strand 1."""
        return self.keeps_edge_0 != self.from_far_side

    @property
    def is_turned(self) -> bool:
        """Return whether the piece's second end is the one nearer to the bed's zero."""
        return self.has_edge_0_by_strand_1 != (self.drawn.edge_0_side == "right")

    @property
    def slab_sides(self) -> tuple[float, float]:
        """Return the two sides of the piece's line. Lines abreast are taken to touch."""
        return (self.placed.line - 1) * self.section.width_mm, self.placed.line * self.section.width_mm

    @property
    def sides(self) -> tuple[float, float]:
        near, far = self.slab_sides
        return (far - self.placed.width_mm, far) if self.from_far_side else (near, near + self.placed.width_mm)

    def at(self, point: Point) -> Point:
        """Return the place on the bed of a point of the piece's drawing."""
        along, across = point
        if self.is_turned:
            along = self.placed.length_mm - along
        if not self.has_edge_0_by_strand_1:
            across = self.placed.width_mm - across
        return self.placed.offset_mm + along, self.sides[0] + across


def _as_drawn(plant: Plant, cast: PlannedCast, placed: PlacedPiece) -> Piece:
    """Return the piece without its loads. A plan measures openings from the kept edge, and a drawing from edge 0."""
    is_far_edge_kept = placed.kept_edge == "far edge"
    return Piece(
        mark=placed.mark,
        section=cast.section,
        length_mm=placed.length_mm,
        width_mm=placed.width_mm,
        width_tolerance_mm=0,
        other_length_mm=placed.other_length_mm,
        edge_0_side=placed.edge_0_side,
        openings=mirrored(placed.openings, placed.width_mm) if is_far_edge_kept else placed.openings,
        filled_cores=placed.filled_cores,
        filled_length_mm=placed.filled_length_mm,
        cantilever_mm=placed.cantilever_mm,
        min_side_cover_mm=placed.min_side_cover_mm or plant.design.min_side_cover_mm,
        superimposed_dead_kn_m2=0,
        imposed_kn_m2=0,
    )


def pieces_on_bed(plant: Plant, cast: PlannedCast) -> list[PieceOnBed]:
    """Return the cast's pieces in the order of its saw list."""
    section = plant.sections[cast.section]
    return [
        PieceOnBed(number, placed, _as_drawn(plant, cast, placed), section)
        for number, placed in enumerate(cast.pieces, start=1)
    ]
