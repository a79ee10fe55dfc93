"""What the mechanics tell a code. Each quantity has the symbol, meaning and unit that a calculation sheet gives it.

A code's rules run twice: on arrays of candidates, and for a sheet on expressions that remember their formula.
So they use operators and numpy's functions alone, and name their steps with `shown`.
"""

from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from planner.design.arrays import Array, Mask
from planner.design.section.proportions import Proportions
from planner.model.materials import Cement, Form
from planner.model.panel import Piece
from planner.model.section import Links, Section

# A quantity is a float or an array of candidates, in N and mm whatever unit it is shown in. For a sheet, `traced` puts
# an expression in its place, which answers to the same operators.
Value = Array | float
# A condition holds for all the candidates or for none, or has an answer for each.
Condition = Mask | bool
Quantity = TypeVar("Quantity", bound=Value)


def shown(symbol: str, about: str, value: Quantity, unit: str = "", clause: str = "") -> Quantity:
    """Return the value itself. On a sheet it gets a line of its own, with this symbol and meaning."""
    named: Quantity = value.named(symbol, about, unit, clause) if hasattr(value, "named") else value
    return named


def given(symbol: str, about: str, unit: str = "") -> Any:
    """Declare a quantity of a state, with the symbol, the meaning and the unit that a sheet gives it."""
    return field(metadata={"symbol": symbol, "about": about, "unit": unit})


@dataclass(frozen=True)
class Drying:
    """This describes a concrete to the laws of creep and shrinkage."""

    cement: Cement
    grade: Value = given("f_ck", "Strength of the concrete", "MPa")
    size: Value = given("h_0", "Notional size: twice the area over the outer perimeter", "mm")
    humidity: Value = given("RH", "Relative humidity, in per cent")


@dataclass(frozen=True)
class StrandOnBed:
    """This describes the strand from the jack until release."""

    jacked: Value = given("f_pj", "Jacking stress", "MPa")
    fpu: Value = given("f_pu", "Strand strength", "MPa")
    modulus: Value = given("E_p", "Strand modulus", "GPa")
    relaxation: Value = given("ρ", "Relaxation in 1000 h at 70% of the strand's strength", "%")
    age: Value = given("t_0", "Equivalent age at release", "days")
    heat_rise: Value = given("ΔT", "Rise in temperature in curing", "°C")
    ambient: Value = given("T_a", "Ambient temperature", "°C")
    heated_hours: Value = given("t_h", "The longest heating that the plant allows", "h")


@dataclass(frozen=True)
class Released:
    """This describes the strand and the concrete just after release, for the later losses."""

    strand: StrandOnBed
    drying: Drying
    transfer: Value = given("f_pi", "Stress after release", "MPa")
    elastic: Value = given("Δf_e", "Loss by elastic shortening", "MPa")
    concrete_stress: Value = given("f_co", "Concrete stress beside the strands", "MPa")
    own_effect: Value = given("k", "Concrete stress at the strands, over strand stress")
    modulus: Value = given("E_c", "Modulus of the unit", "GPa")
    strength: Value = given("f_ci", "Strength at release", "MPa")


@dataclass(frozen=True)
class Bonded:
    """This describes one group of strands to the rules for bond."""

    form: Form
    in_good_bond: bool
    diameter: Value = given("φ", "Diameter", "mm")
    grade: Value = given("f_ck", "Strength of the unit", "MPa")
    strength: Value = given("f_ci", "Strength at release", "MPa")
    transfer: Value = given("f_pi", "Stress after release", "MPa")
    effective: Value = given("f_pe", "Effective stress", "MPa")


@dataclass(frozen=True)
class AtRelease:
    """This describes the young concrete. `at_end` says whether a station lies in the end zone."""

    service_class: int
    at_end: Condition
    grade: Value = given("f_ck", "Strength of the unit", "MPa")
    strength: Value = given("f_ci", "Strength at release", "MPa")
    uniformity: Value = given("u_p", "Lesser prestress of the top and the soffit, over the greater")


@dataclass(frozen=True)
class End:
    """This describes the end of the unit just after release."""

    concrete: AtRelease
    section: Section
    proportions: Proportions
    transfer: Value = given("f_pi", "Stress after release", "MPa")
    steel_per_web: Value = given("a_w", "Area of strand over the width of its web, in the worst web", "mm")
    eccentricity: Value = given("e_0", "Eccentricity of the lower strands", "mm")
    kern: Value = given("k_0", "Section modulus at the soffit over the area", "mm")
    transmission: Value = given("l_t1", "Transmission length at release", "mm")


@dataclass(frozen=True)
class Loaded:
    """This describes the stations of the finished floor in service. Compression is positive."""

    piece: Piece
    frequent: Value = given("ψ_1", "Frequent share of the imposed load")
    sustained: Value = given("ψ_2", "Sustained share of the imposed load")
    grade: Value = given("f_ck", "Strength of the unit", "MPa")
    dead_top: Value = given("σ_tdw", "Greatest stress in the top of the unit, under dead load", "MPa")
    dead_bottom: Value = given("σ_bdl", "Least stress in the soffit, under dead load", "MPa")
    greatest_dead_bottom: Value = given("σ_bdw", "Greatest stress in the soffit, under dead load", "MPa")
    top: Value = given("σ_t2w", "Greatest stress in the top of the unit, in service", "MPa")
    bottom: Value = given("σ_b2l", "Least stress in the soffit, in service", "MPa")
    soffit_modulus: Value = given("Z_c", "Section modulus of the floor at the soffit", "10⁶ mm³")
    depth: Value = given("h_c", "Overall depth", "mm")
    d: Value = given("d", "Effective depth", "mm")
    soffit_width: Value = given("b_s", "Width of the soffit", "mm")
    steel: Value = given("A_s", "Area of the lower strands that are bonded here", "mm²")
    effective: Value = given("f_pe", "Effective stress", "MPa")
    fpu: Value = given("f_pu", "Strand strength", "MPa")
    strand_modulus: Value = given("E_p", "Strand modulus", "GPa")
    cover: Value = given("c_b", "Cover below the strands", "mm")
    diameter: Value = given("φ_m", "The greatest diameter", "mm")
    spacing: Value = given("s_m", "Mean spacing of the lowest strands", "mm")

    @property
    def sustained_compression(self) -> Value:
        """Return the greater of the top's stress under the sustained load and the soffit's under dead load."""
        return np.maximum(self.dead_top + self.sustained * (self.top - self.dead_top), self.greatest_dead_bottom)


@dataclass(frozen=True)
class Web:
    """This describes the stations under ultimate load, of the finished floor or of the unit under wet topping.

    `shear` is zero nearer to a support than the critical section, and `support_shear` is zero except at that section.
    The two values of the worst axis are given only where `has_flanges`.
    """

    section: Section
    proportions: Proportions
    links: Links | None
    has_bearing: bool
    has_flanges: bool
    link_yield: Value = given("f_yw", "Yield strength of the links", "MPa")
    torsion: Value = given("T", "Ultimate torque", "kNm")
    from_end: Value = given("x_e", "From the nearer end", "mm")
    span: Value = given("L_e", "Span", "mm")
    shear: Value = given("V", "Ultimate shear", "kN")
    whole_shear: Value = given("V", "Ultimate shear, counted up to the support", "kN")
    support_shear: Value = given(
        "V_0", "Ultimate shear at the support, which is checked with the critical section", "kN"
    )
    anchored_at_support: Value = given("F_a", "Force that the lower strands anchor within the bearing", "kN")
    moment: Value = given("M", "Ultimate moment", "kNm")
    peak_moment: Value = given("M_max", "The greatest ultimate moment", "kNm")
    capacity: Value = given("M_Rx", "Moment capacity here, with the force that bond can hold", "kNm")
    locked_shear: Value = given("V_1", "Unfactored shear on the unit alone", "kN")
    locked_moment: Value = given("M_1", "Locked into the unit alone", "kNm")
    width: Value = given("b_w", "Least width of concrete", "mm")
    depth: Value = given("h_v", "Depth that carries the shear", "mm")
    d: Value = given("d", "Effective depth", "mm")
    lever: Value = given("z_v", "I / S at the centroid, weighted by the shear on each section", "mm")
    area: Value = given("A_v", "Area that carries the shear", "mm²")
    unit_modulus: Value = given("Z_b", "Section modulus of the unit at the soffit", "10⁶ mm³")
    soffit_modulus: Value = given("Z_v", "Section modulus at the soffit of what carries the shear", "10⁶ mm³")
    grade: Value = given("f_ck", "Strength of the unit", "MPa")
    weaker_grade: Value = given("f_cv", "The weaker concrete", "MPa")
    web_grade: Value = given("f_cw", "Strength of the concrete at the centroid", "MPa")
    unit_weight: Value = given("γ_v", "Weight of the lighter concrete", "kN/m³")
    steel: Value = given("A_s", "Area of the lower strands that are bonded here", "mm²")
    effective: Value = given("f_pe", "Effective stress", "MPa")
    fpu: Value = given("f_pu", "Strand strength", "MPa")
    force: Value = given("P_x", "Effective force passed in", "kN")
    at_centroid: Value = given("σ_cp", "Prestress at the centroid", "MPa")
    at_soffit: Value = given("σ_pb", "Prestress at the soffit, at its weaker corner if the piece is sawn", "MPa")
    soffit_tension: Value = given("σ_u", "Tension in the soffit under the ultimate load, if it were uncracked", "MPa")
    axis_area: Value = given("A_y", "I b / S at the level of the web that has the greatest principal tension", "mm²")
    axis_stress: Value = given("σ_y", "Stress at that level of the web, from prestress and the ultimate moment", "MPa")
    filled_shear: Value = given("V_f", "Shear that the filled cores add", "kN")

    def moment_for(self, change: Value) -> Value:
        """Return the total moment that takes `change` MPa off the soffit."""
        on_unit = change * self.unit_modulus
        if float(self.soffit_modulus) == float(self.unit_modulus):
            return on_unit
        on_unit = shown("M_01", "Moment that does so to the unit alone", on_unit, "kNm")
        return on_unit + (self.soffit_modulus / self.unit_modulus - 1) * np.maximum(on_unit - self.locked_moment, 0)


@dataclass(frozen=True)
class Flanged:
    """This describes an untopped rectangle or T at its greatest moment."""

    moment: Value = given("M_max", "The greatest ultimate moment", "kNm")
    width: Value = given("b", "Width", "mm")
    web: Value = given("b_w", "Least width of concrete", "mm")
    flange: Value = given("h_f", "Depth of the flange", "mm")
    d: Value = given("d", "Effective depth", "mm")
    steel: Value = given("A_s", "Area of the lower strands", "mm²")
    fpu: Value = given("f_pu", "Strand strength", "MPa")
    grade: Value = given("f_ck", "Strength of the unit", "MPa")


@dataclass(frozen=True)
class Reserve:
    """This describes midspan of the finished floor, for the rule that cracks must warn of failure."""

    cracking_moment: Value = given("M_cr", "Moment to crack the floor", "kNm")
    capacity: Value = given("M_R", "Moment capacity", "kNm")
    used: Value = given("u_s", "The greatest utilisation in flexure and shear")
    tension_width: Value = given("b_m", "Mean width of the tension zone", "mm")
    d: Value = given("d", "Effective depth", "mm")
    grade: Value = given("f_ck", "Strength of the unit", "MPa")


@dataclass(frozen=True)
class Detail:
    """This describes a member's covers, gaps, links and bearing. `needs_links` is false if concrete alone will do.

    A net section `is_net`. It stands for one stretch, so the rules on the strands of the whole piece pass it over.
    """

    piece: Piece
    section: Section
    proportions: Proportions
    links: Links | None
    is_composite: bool
    is_net: bool
    needs_links: Condition
    has_wire: Condition
    grade: Value = given("f_ck", "Strength of the unit", "MPa")
    strength: Value = given("f_ci", "Strength at release", "MPa")
    unit_weight: Value = given("γ_v", "Weight of the lighter structural concrete", "kN/m³")
    aggregate: Value = given("d_g", "Size of the aggregate", "mm")
    diameter: Value = given("φ_m", "The greatest diameter", "mm")
    gap: Value = given("s_p", "Least clear gap between strands", "mm")
    stacked_gap: Value = given("s_v", "Least clear gap between strands that lie one above the other", "mm")
    bond_needed: Value = given("c_bm", "The most cover that any strand needs for bond", "mm")
    soffit_cover: Value = given("c_b", "Cover below the strands", "mm")
    outer_cover: Value = given("c_o", "Least cover to an outer face", "mm")
    soffit_axis: Value = given("a_b", "Least distance from a strand's centre to the soffit", "mm")
    side_axis: Value = given("a_s", "Least distance from a strand's centre to a side", "mm")
    outer_axis: Value = given("a_o", "Least distance from a strand's centre to an outer face", "mm")
    mean_fire_cover: Value = given("c_f", "Mean cover of the lower strands, with a corner strand's at half", "mm")
    stem_width: Value = given("b_f", "Width of concrete around the lowest strands", "mm")
    length: Value = given("L", "Length", "mm")
    span: Value = given("L_e", "Span", "mm")
    reaction: Value = given("R", "Ultimate reaction", "kN")
    soffit_width: Value = given("b_s", "Width of the soffit", "mm")
    top_width: Value = given("b_i", "Width of the unit's top", "mm")
    loaded_width: Value = given("b_l", "Width that is loaded", "mm")
    web: Value = given("b_w", "Least width of concrete", "mm")
    d: Value = given("d", "Effective depth", "mm")
    steel: Value = given("A_s", "Area of the lower strands", "mm²")
    end_steel: Value = given("A_se", "Area of the lower strands that are bonded over the bearing", "mm²")
    effective: Value = given("f_pe", "Effective stress", "MPa")
    fpu: Value = given("f_pu", "Strand strength", "MPa")
    tension: Value = given("σ_m", "The greatest tension in the soffit in service", "MPa")
    sustained_tension: Value = given("σ_ms", "The greatest tension in the soffit under the sustained load", "MPa")
