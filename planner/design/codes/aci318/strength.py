"""ACI 318's resistances to bending and shear. Forces are in N and lengths in mm."""

from dataclasses import dataclass

import numpy as np

from planner.design.arrays import Check
from planner.design.codes.aci318.materials import PCF, root
from planner.design.codes.aci318.service import Serviceability
from planner.design.codes.states import (
    Reserve,
    Value,
    Web,
    shown,
)
from planner.model.panel import Interface
from planner.model.units import INCH_MM, PSI_MPA


@dataclass(frozen=True, kw_only=True)
class Strength(Serviceability):
    def stress_block(self, grade: Value) -> tuple[Value, Value, Value]:
        """Return 0.85 f'c in MPa, β1 and the crushing strain (22.2.2)."""
        depth = np.interp(grade, (4000 * PSI_MPA, 8000 * PSI_MPA), (0.85, 0.65))
        return self.block_stress * grade, depth, self.crushing_strain

    def strand_stress(self, fpu: Value, modulus: Value, strain: Value) -> Value:
        """Return the stress in MPa on PCI's curve for 270 ksi strand, with this strand's strength and modulus."""
        return np.minimum(modulus * strain, fpu - 40 * PSI_MPA / (np.maximum(strain, 0.0085) - 0.007))

    def flexure_factor(self, strain: Value, developed: Value) -> Value:
        """φ follows the strain (table 21.2.2). It is 0.75 up to the transfer length, and then rises (table 21.2.3)."""
        brittle, undeveloped, ductile = self.flexure_phi
        by_strain = brittle + (ductile - brittle) * np.minimum(np.maximum((strain - 0.002) / 0.003, 0), 1)
        return np.minimum(by_strain, undeveloped + (by_strain - undeveloped) * developed)

    def cracking_stress(self, grade: Value) -> Value:
        """Return fr in MPa (19.2.3.1)."""
        return self.cracking_tension * root(grade)

    def least_capacity(self, midspan: Reserve) -> Value:
        """1.2 Mcr is waived where the strengths in flexure and in shear are both twice what is needed (7.6.2.2)."""
        waiving = self.waiving_strength * midspan.used * midspan.capacity
        return np.minimum(self.least_capacity_factor * midspan.cracking_moment, waiving)

    def _tensile_root(self, web: Web, grade: Value) -> Value:
        """Return λ √f'c in MPa, where λ lowers the tensile strength of lightweight concrete (19.2.4.1)."""
        if not self._is_lightweight(web.unit_weight):
            return root(grade)
        factor = np.minimum(self.lightweight_factor * web.unit_weight / (100 * PCF), 1)
        return shown("λ", "Factor for lightweight concrete", factor, "", "ACI 318, 19.2.4.1") * root(grade)

    def _web(self, web: Web, grade: Value) -> tuple[Value, Value]:
        """Return λ √f'c in MPa, where the root stops at 100 psi, and the web's area in mm², with d at least 0.8 h."""
        area = shown("A_w", "Area of the web", web.width * np.maximum(web.d, 0.8 * web.depth), "mm²")
        return shown(
            "f_r", "λ √f'c, as a stress", self._tensile_root(web, np.minimum(grade, 10_000 * PSI_MPA)), "MPa"
        ), area

    def _design_shear(self, web: Web, concrete: Value) -> Value:
        """A beam without links may use half its capacity, unless it is shallow (9.6.3.2)."""
        if not (links := web.links):
            is_exempt = web.proportions.is_slab or web.depth <= self.shallow_beam_mm
            return self.shear_phi * concrete if is_exempt else self.shear_phi * concrete / 2
        held = links.area_mm2 * min(links.yield_mpa, 60_000 * PSI_MPA) * web.d / links.spacing_mm
        # Closer links could carry the whole of it. These are spaced for half (9.7.6.2.2).
        share = 1 if links.spacing_mm <= min(3 / 8 * web.section.depth_mm, 12 * INCH_MM) else 0.5
        held = np.minimum(held, share * self.max_link_shear * root(web.weaker_grade) * web.width * web.d)
        return self.shear_phi * (concrete + shown("V_s", "Shear that the links carry", held, "kN", "ACI 318, 22.5.8"))

    def _web_shear_checks(self, web: Web) -> list[Check]:
        strength, area = self._web(web, web.web_grade)
        capacity = (self.web_shear[0] * strength + self.web_shear[1] * web.at_centroid) * area
        capacity = shown("V_cw", "Shear that cracks the web", capacity, "kN")
        found = [Check("shear_uncracked", "ACI 318, 22.5.6.3.2", web.shear, self._design_shear(web, capacity), "kN")]
        if web.proportions.is_hollow_core and web.section.depth_mm > self.deep_hollow_core_mm and not web.links:
            found.append(Check("deep_hollow_core", "ACI 318, 7.6.3.1", web.shear, self.shear_phi * capacity / 2, "kN"))
        return found

    def _flexure_shear_checks(self, web: Web) -> list[Check]:
        """Check Vci (22.5.6.3.1). The dead load of Vd and Mcre is what the unit carries alone."""
        strength, area = self._web(web, web.weaker_grade)
        basic, cracking, least = self.flexure_shear
        to_crack = web.at_soffit + cracking * self._tensile_root(web, web.grade)
        moment = shown("M_ct", "Moment to crack", web.moment_for(to_crack), "kNm")
        per_moment = np.maximum(web.shear - web.locked_shear, 0) / np.maximum(web.moment - web.locked_moment, 1)
        capacity = basic * strength * area + web.locked_shear + np.maximum(moment - web.locked_moment, 0) * per_moment
        capacity = shown("V_ci", "Shear where cracked in flexure", np.maximum(capacity, least * strength * area), "kN")
        return [Check("shear_cracked", "ACI 318, 22.5.6.3.1", web.shear, self._design_shear(web, capacity), "kN")]

    def shear_checks(self, web: Web) -> list[Check]:
        return self._web_shear_checks(web) + self._flexure_shear_checks(web)

    def interface_clause(self, surface: Interface) -> str:
        if surface != "as_cast":
            return self.clauses["interface"]
        return "set by the file; ACI 318 gives none" if self.as_cast_share else "ACI 318, 16.4.4.2: none as cast"

    def interface_shear(self, surface: Interface, grade: Value) -> Value:
        """Return φ Vnh as a stress in MPa, for a joint without ties (table 16.4.4.2)."""
        return self.shear_phi * self.interface_mpa * (self.as_cast_share if surface == "as_cast" else 1)
