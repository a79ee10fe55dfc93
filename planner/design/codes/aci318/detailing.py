"""ACI 318's rules for bearings, links, spacing, cover and fire, in mm."""

from dataclasses import dataclass

import numpy as np

from planner.design.arrays import Check
from planner.design.codes.aci318.materials import root
from planner.design.codes.aci318.strength import Strength
from planner.design.codes.base import for_fire
from planner.design.codes.states import (
    Condition,
    Detail,
    Value,
    shown,
)
from planner.model.panel import Exposure
from planner.model.units import INCH_MM, PSI_MPA

SEVERE = ("severe", "very_severe", "extreme")


@dataclass(frozen=True, kw_only=True)
class ACI318(Strength):
    def bearing_needed(self, detail: Detail) -> Value:
        """Return the length in mm, by the bearing stress (22.8.3.2) and the least lengths (16.2.6.2)."""
        grade = detail.grade if detail.piece.support == "steel" else np.minimum(detail.grade, self.support_strength_mpa)
        least = np.maximum(detail.span / 180, self.min_bearing_mm[not detail.proportions.is_slab])
        net = np.maximum(detail.reaction / (detail.soffit_width * self.bearing_stress * grade), least)
        return shown("l_n", "Net bearing", net, "mm") + self.bearing_tolerance_mm

    def least_links(self, detail: Detail, yield_mpa: float) -> tuple[Value, Value]:
        """A beam that is well prestressed may take the lesser of two areas (table 9.6.3.4)."""
        depth, counted_yield = detail.section.depth_mm, min(yield_mpa, 60_000 * PSI_MPA)
        divisor, least_prestress = self.prestressed_links
        usual = np.maximum(0.75 * root(detail.grade), 50 * PSI_MPA) * detail.web / counted_yield
        d = np.maximum(detail.d, 0.8 * depth)
        prestressed = detail.steel * detail.fpu / (max(divisor, 1) * counted_yield * d) * np.sqrt(d / detail.web)
        per_mm = np.where(detail.effective >= least_prestress * detail.fpu, np.minimum(usual, prestressed), usual)
        return per_mm, min(0.75 * depth, 24 * INCH_MM)

    def links_are_needed(self, detail: Detail) -> Condition:
        """Links that a member could do without cannot fail it (7.6.3.1 and 9.6.3.2)."""
        return detail.needs_links

    def least_gaps(self, detail: Detail) -> tuple[Value, Value]:
        """Centres are 4 diameters apart, or 5 for wire. Strand may lie closer from 4,000 psi at release (25.2.4)."""
        of_strand, of_wire = (diameters * detail.diameter for diameters in self.strand_centres)
        up_to_half_inch, larger = self.strong_strand_centres_mm
        closer = np.minimum(of_strand, np.where(detail.diameter <= 13.3, up_to_half_inch, larger))
        is_closer = (detail.strength >= 4000 * PSI_MPA - 1e-6) & (detail.diameter <= 15.8)
        centres = np.where(detail.has_wire, of_wire, np.where(is_closer, closer, of_strand))
        gap = np.maximum(detail.aggregate + self.strand_gap_margin_mm, centres - detail.diameter)
        return gap, gap

    def _needs_more_cover(self, detail: Detail) -> Condition:
        """A member is of class T only if its stress says so. It needs no more cover if sustained load closes it."""
        class_u = self.class_tension[0] * root(detail.grade)
        return (detail.tension > class_u) & (detail.sustained_tension > 0)

    def durability_cover(self, exposure: Exposure, detail: Detail) -> Value:
        """Return the cover in mm (20.5.1.3.3), with more for class T in severe exposure (20.5.1.4.2)."""
        cover = super().durability_cover(exposure, detail)
        if exposure not in SEVERE:
            return cover
        return np.where(self._needs_more_cover(detail), self.cracked_cover_factor * cover, cover)

    def remarks(self, detail: Detail) -> list[str]:
        found = []
        if self._is_lightweight(detail.unit_weight):
            found.append(
                f"Concrete up to {self.lightweight_pcf:g} pcf is lightweight: it has less shear strength and stiffness."
            )
        if detail.piece.service_class == 3 and detail.piece.exposure in SEVERE:
            rule = (
                f"Class T needs {self.cracked_cover_factor:g} times the cover in severe exposure (ACI 318, 20.5.1.4.2)."
            )
            if np.all(self._needs_more_cover(detail)):
                found.append(f"{rule} That is applied here.")
            else:
                found.append(f"{rule} This member does not: it is of class U, or has no tension under sustained load.")
        return found

    def corner_ratio(self) -> float:
        return self.corner_strand_ratio

    def fire_checks(self, minutes: int, detail: Detail) -> list[Check]:
        """A beam's cover is the mean over its strands, and the tables hold only from a least size (IBC 722.2.3.3)."""
        clause = self.clauses["fire"]
        if detail.proportions.is_slab:
            return [Check("fire_cover", clause, for_fire(self.fire_slab_mm, minutes), detail.soffit_cover, "mm")]
        wide, narrow = for_fire(self.fire_beam_mm, minutes), for_fire(self.fire_narrow_beam_mm, minutes)
        needed = np.where(detail.stem_width >= self.fire_beam_width_mm, wide, narrow)
        needed = shown("c_t", "Cover that the fire tables ask of this beam", needed, "mm")
        area = detail.stem_width * detail.section.depth_mm
        return [
            Check("fire_cover", clause, needed, detail.mean_fire_cover, "mm"),
            Check(
                "fire_least_cover", clause, np.maximum(needed / 2, self.fire_least_cover_mm), detail.outer_cover, "mm"
            ),
            Check("fire_size", clause, self.fire_beam_area_in2 * INCH_MM**2, area, "mm²"),
        ]

    def flange_width(self, detail: Detail) -> Value:
        """Return the effective width in mm (6.3.2.1)."""
        overhang: Value = np.minimum(8 * detail.piece.topping_mm, detail.span / 8)
        return detail.top_width + 2 * overhang
