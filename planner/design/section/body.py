"""The concrete of a piece: its lengths, the section that is checked, and the strands that it keeps. Sizes are in mm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from planner.design.arrays import Array
from planner.design.section.geometry import rings, twice_area
from planner.design.section.patterns import PlacedStrand, SectionStrands
from planner.design.section.properties import Profile, Properties, Sideways, profile, sideways
from planner.design.section.proportions import Proportions
from planner.design.section.shape import (
    Interval,
    Stretch,
    Strips,
    divided_lengths,
    merged,
    net_area_mm2,
    total_width,
)
from planner.model.materials import Strand
from planner.model.panel import Opening, Piece
from planner.model.section import Links, Section

WHOLE_WEB_SHARE = 0.99


@dataclass(frozen=True)
class Body:
    """A body holds the shape of pieces that differ only in length. It knows no code and no load.

    `openings` are measured from the edge that is kept as cast, and divide the piece into `stretches`. The section
    that is checked has the `strips` of the width. A net section holds only over its `reach` along the piece.
    """

    piece: Piece
    section_strands: SectionStrands
    width: float
    openings: tuple[Opening, ...]
    stretches: tuple[Stretch, ...]
    strips: Strips
    reach: Interval | None
    topping_strips: Strips
    proportions: Proportions
    profile: Profile
    precast: Properties
    length: Array

    @property
    def section(self) -> Section:
        return self.section_strands.section

    @property
    def strand(self) -> Strand:
        """Return the section's own strand. Other sizes are of the same steel."""
        return self.section_strands.strands[0]

    @cached_property
    def span(self) -> Array:
        return self.supported_length - self.piece.bearing_mm

    @cached_property
    def supported_length(self) -> Array:
        """Return the length from the first end to the back of the second bearing."""
        overhang = self.piece.cantilever_mm
        return self.length - overhang + self.piece.bearing_mm / 2 if overhang else self.length

    @property
    def second_support(self) -> Array:
        """Return the distance from the first end to the centre of the second bearing."""
        return self.supported_length - self.piece.bearing_mm / 2

    @property
    def bends_sideways(self) -> bool:
        """Return whether the strands may lie off the centre of the section."""
        return self.sawn or bool(self.openings)

    @property
    def edges(self) -> Interval:
        """Return the positions of the section's two outermost faces."""
        return self.strips[0][0], self.strips[-1][1]

    @property
    def topping_width(self) -> float:
        return total_width(self.topping_strips)

    @cached_property
    def gross_profile(self) -> Profile:
        return profile(self.section, self.width)

    @property
    def skew_slope(self) -> float:
        """Return the tangent of the angle by which the second end is out of square."""
        return (self.piece.length_mm - (self.piece.other_length_mm or self.piece.length_mm)) / self.width

    @cached_property
    def filled_area(self) -> float:
        """Return the area of the filled cores in mm². They are taken to be the smallest of the piece's whole cores."""
        areas = sorted(-twice_area(core) / 2 for core in rings(self.section)[1:] if core[:, 0].max() < self.width)
        return sum(areas[: self.piece.filled_cores])

    def within_reach(self, along: Array) -> Array:
        """Move stations to the nearest place at which this section holds."""
        if not self.piece.is_shaped:
            return along
        start, end = self.reach or (0, self.length)
        return np.minimum(np.maximum(along, start), end)

    def from_end(self, along: Array) -> Array:
        """Return the distance to the nearer end of the piece."""
        return np.minimum(along, self.length - along)

    @property
    def topped(self) -> bool:
        return self.piece.topping_mm > 0

    @cached_property
    def precast_sideways(self) -> Sideways:
        return sideways(self.section, self.strips)

    @property
    def links(self) -> Links | None:
        """Return the links that count. A saw cut opens them, and so does an opening that narrows the web."""
        is_cut = self.sawn or self.profile.web < WHOLE_WEB_SHARE * self.gross_profile.web
        return None if is_cut else self.section.links

    @property
    def sawn(self) -> bool:
        return self.width < self.section.width_mm

    @property
    def contact_width(self) -> float:
        return min(float(self.profile.widths[-1]), self.topping_width)

    @property
    def topping_m2(self) -> Array:
        """Return the area that is topped. A slab's topping also fills the joint between its shaped edges."""
        width = max(self.topping_width, self.width) if self.proportions.is_slab else self.topping_width
        share = (
            net_area_mm2(self.piece, self.width) / (self.piece.length_mm * self.width) if self.piece.is_shaped else 1
        )
        return self.length * width * share / 1e6

    def inset(self, from_end_mm: float) -> Array:
        """Supports under a short piece stand no further in than a fifth of its length."""
        return np.minimum(from_end_mm, self.length / 5)

    def working_strands(self, number: int) -> list[PlacedStrand]:
        """Return the strands of a pattern that this section keeps, with their cover to every cut."""
        section, cover = self.section, self.piece.min_side_cover_mm
        return [each for each in self.section_strands.placed(number) if each.lies_in(section, self.strips, cover)]

    def gaps(self, strand: PlacedStrand) -> tuple[Interval, ...]:
        """Return the lengths of the piece over which openings cut a strand, or leave it without its cover.

        Separate strips cannot pass force to each other, so a strand that is lost there is lost for their whole length.
        """
        cover = self.piece.min_side_cover_mm
        cut = [
            (each.start, each.end) for each in self.stretches if not strand.lies_in(self.section, each.strips, cover)
        ]
        if not cut:
            return ()
        parted = [
            (start, end)
            for start, end in divided_lengths(self.stretches)
            if any(first <= end and start <= last for first, last in cut)
        ]
        return merged([*cut, *parted])
