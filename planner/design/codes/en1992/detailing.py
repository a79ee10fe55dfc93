"""EN 1992's rules for bearings, cover, spacing and links, in mm; and what it asks that is not checked."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from planner.design.arrays import Check
from planner.design.codes.base import by_name, for_fire
from planner.design.codes.en1992.strength import Strength
from planner.design.codes.states import Condition, Detail, Value, shown
from planner.design.section.proportions import Proportions
from planner.model.materials import Strand
from planner.model.panel import Exposure, Piece, Support
from planner.model.section import Section

# Each structural class adds this much to cmin,dur, which is never less than the second figure (table 4.5N).
COVER_PER_CLASS_MM, LEAST_DURABLE_COVER_MM = 5, 15
COARSE_AGGREGATE_MM = 32
DEEPEST_HOLLOW_CORE_MM = 500


@dataclass(frozen=True, kw_only=True)
class EN1992(Strength):
    def _bearing_classes(self, kind: Proportions, support: Support) -> list[tuple[float, float, float]]:
        """Return, for each class of bearing stress, its greatest stress over fcd, the least a1, and a2."""
        stresses = [min(each, self.bearing_stress) for each in (*self.bearing_stress_classes, self.bearing_stress)]
        rows = self.light_net_bearing_mm, self.min_net_bearing_mm, self.heavy_net_bearing_mm
        least = (
            self.ribbed_net_bearing_mm if kind.is_ribbed else [slab if kind.is_slab else beam for slab, beam in rows]
        )
        lost = self.light_beam_spalling_mm, self.beam_spalling_mm, self.heavy_beam_spalling_mm
        if kind.is_slab:
            lost = self.light_spalling_mm, self.spalling_mm, self.heavy_spalling_mm
        classes = list(zip(stresses, least, (by_name(row, Support, support) for row in lost), strict=True))
        return classes if stresses[2] > stresses[1] else classes[:2]

    def bearing_needed(self, detail: Detail) -> Value:
        """Return the nominal length (10.6), in whichever class of bearing stress makes it shortest."""
        support, kind = detail.piece.support, detail.proportions
        grade = detail.grade if support == "steel" else np.minimum(detail.grade, self.support_strength_mpa)
        crushed = detail.reaction / (np.minimum(detail.soffit_width, 600) * self.design_strength(grade))
        crushed = shown("a_c", "Net bearing that would be stressed to fcd", crushed, "mm")
        lengths = (
            np.maximum(crushed / stress, least) + lost for stress, least, lost in self._bearing_classes(kind, support)
        )
        net = shown("a_12", "Net bearing, with what the support's edge loses", reduce(np.minimum, lengths), "mm")
        more = by_name(self.inaccuracy_mm, Support, support)
        apart = np.minimum(np.maximum(detail.span / 1200, 10), 30 + more) + more
        tolerance = shown("Δa", "Allowance for tolerances", np.sqrt(apart**2 + (detail.length / 2500) ** 2), "mm")
        of_slab, of_beam = self.end_spalling_mm
        return net + (of_slab if kind.is_slab else of_beam) + tolerance

    def least_links(self, detail: Detail, yield_mpa: float) -> tuple[Value, Value]:
        """Return the least area in mm² for each mm (9.5N), and the greatest spacing (9.6N)."""
        return self.least_link_ratio * np.sqrt(
            detail.grade
        ) / yield_mpa * detail.web, self.link_spacing_ratio * detail.d

    def links_are_needed(self, detail: Detail) -> Condition:
        """A beam that is not minor needs the least links even where its concrete carries the shear (6.2.1(4))."""
        return (
            detail.needs_links
            if detail.proportions.is_slab
            else detail.needs_links | (detail.span > self.minor_span_mm)
        )

    def flange_width(self, detail: Detail) -> Value:
        """Return beff (5.7)."""
        overhang = np.maximum(detail.loaded_width - detail.top_width, 0) / 2
        effective: Value = np.minimum(0.2 * overhang + 0.1 * detail.span, 0.2 * detail.span)
        return detail.top_width + 2 * effective

    def bond_cover(self, strand: Strand, aggregate_mm: float) -> float:
        """Return cmin,b (4.4.1.2(3) and table 4.2)."""
        return super().bond_cover(strand, aggregate_mm) + (5 if aggregate_mm > COARSE_AGGREGATE_MM else 0)

    def least_gaps(self, detail: Detail) -> tuple[Value, Value]:
        """Return the gaps of figure 8.14."""
        beside, _ = super().least_gaps(detail)
        return np.maximum(beside, 20), np.maximum(detail.aggregate, 2 * detail.diameter)

    def durability_cover(self, exposure: Exposure, detail: Detail) -> Value:
        """Return cnom (4.1 and 4.2). A strong concrete and a slab each lower the structural class (table 4.3N)."""
        is_strong = float(detail.grade) >= by_name(self.durable_strength_mpa, Exposure, exposure)
        structural_class = max(self.structural_class - is_strong - detail.proportions.is_slab, 1)
        durable = super().durability_cover(exposure, detail) + COVER_PER_CLASS_MM * (structural_class - 3)
        return np.maximum(max(durable, LEAST_DURABLE_COVER_MM), detail.bond_needed) + self.cover_deviation_mm

    def fire_checks(self, minutes: int, detail: Detail) -> list[Check]:
        """Check the axis distance, and a beam's width (EN 1992-1-2, tables 5.5 and 5.8)."""
        clause, is_slab = self.clauses["fire"], detail.proportions.is_slab
        needed = for_fire(self.fire_slab_mm if is_slab else self.fire_beam_mm, minutes) + self.fire_strand_mm
        if is_slab:
            return [Check("fire_cover", clause, needed, detail.soffit_axis, "mm")]
        axis = np.maximum(np.minimum(detail.outer_axis, detail.side_axis - self.fire_corner_mm), 0)
        return [
            Check("fire_cover", clause, needed, axis, "mm"),
            Check("fire_size", clause, for_fire(self.fire_beam_width_mm, minutes), detail.stem_width, "mm"),
        ]

    def detail_checks(self, detail: Detail) -> list[Check]:
        """Add the check that enough of the lower strands are bonded over the bearing (9.2.1.4 and 9.3.1.2)."""
        if detail.is_net:
            return super().detail_checks(detail)
        in_slab, in_beam = self.bonded_at_support
        needed = (in_slab if detail.proportions.is_slab else in_beam) * detail.steel
        bonded = Check("bonded_at_support", "EN 1992-1-1, 9.2.1.4 and 9.3.1.2", needed, detail.end_steel, "mm²")
        return [*super().detail_checks(detail), bonded]

    def not_checked(self, piece: Piece, section: Section, kind: Proportions) -> list[str]:
        is_solid_slab = kind.is_slab and not kind.is_hollow_core
        is_beyond_scope = kind.is_hollow_core and section.depth_mm > DEEPEST_HOLLOW_CORE_MM
        conditional = (
            (not piece.exposure, "Decompression: no exposure is stated"),
            (section.links and not piece.bearing_mm, "The tie at the support: no bearing_mm is stated"),
            (not kind.is_slab and not section.links, "Whether this beam may go without links (EN 1992-1-1, 6.2.1(4))"),
            (not kind.is_slab, "The 20 mm more bearing that an isolated member needs (EN 1992-1-1, 10.9.5.3)"),
            (is_solid_slab, "Transverse steel, and the greatest spacing of strands (EN 1992-1-1, 9.3.1.1)"),
            (piece.service_class == 3, "The least steel for crack control (EN 1992-1-1, 7.3.2)"),
            (is_beyond_scope, f"EN 1168's rules for this depth: they cover units up to {DEEPEST_HOLLOW_CORE_MM} mm"),
        )
        return [text for applies, text in conditional if applies]
