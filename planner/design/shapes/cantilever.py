"""The hogging of a cantilever and of the span behind it. The precast unit carries it alone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from planner.design.arrays import TINY, Array, Check, Values
from planner.design.camber.deflection import Camber
from planner.design.codes.rule_call import RuleCall
from planner.design.codes.states import Value, Web, given
from planner.design.mechanics import actions
from planner.design.mechanics.actions import Effects, Stations
from planner.design.mechanics.faces import prestressed
from planner.design.mechanics.flexure import anchored_forces
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.topping_load import Topping
from planner.design.section.shape import total_width

# This share of the unit's own weight on the span is counted against the overhang.
STEADYING_SHARE = 0.9
LEAST_WIDTH_SHARE = 0.01
BAR_ANCHORAGE_MM = 800
BAR_SAFETY_FACTOR = 1.15
# The stress block may be this share of the top steel's height, so that the steel gains at least this strain.
DEEPEST_BLOCK_SHARE, LEAST_STRAIN_GAIN = 0.35, 0.004


@dataclass(frozen=True)
class Hogging:
    """This describes the stations. A moment is zero where the piece sags."""

    tension_clause: str
    compression_clause: str
    flexure_clause: str
    service_moment: Value = given("M_h", "Hogging moment in service", "kNm")
    top_prestress: Value = given("σ_ph", "Prestress at the top, at its worse corner", "MPa")
    top_modulus: Value = given("Z_th", "Section modulus of that corner", "10⁶ mm³")
    soffit_prestress: Value = given("σ_sh", "Prestress at the soffit, at its worse corner", "MPa")
    soffit_modulus: Value = given("Z_bh", "Section modulus of that corner", "10⁶ mm³")
    tension_limit: Value = given("f_th", "Limit on tension, for a top that stays uncracked", "MPa")
    compression_limit: Value = given("f_ch", "Limit on compression", "MPa")
    moment: Value = given("M_u", "Ultimate hogging moment", "kNm")
    pull: Value = given("F_u", "Force that the top strands and bars can hold here", "kN")
    lever_arm: Value = given("z_u", "Their lever arm, with any factor of the code on the capacity", "mm")


@dataclass(frozen=True)
class Overhang:
    """This describes the cantilever as a whole."""

    deflection_clause: str
    length: Value = given("l_c", "Overhang", "mm")
    span: Value = given("L_e", "Span", "mm")
    overturning: Value = given("M_o", "Ultimate moment of the overhang about its support", "kNm")
    steadying: Value = given("M_st", "Moment of 90% of the unit's weight on the span, about that support", "kNm")
    lasting: Value = given("M_l", "Moment at the support that lasts", "kNm")
    passing: Value = given("M_p", "The rest of the moment there in service", "kNm")
    creep: Value = given("φ_c", "Creep coefficient")
    modulus: Value = given("E_c", "Modulus of the unit", "GPa")
    inertia: Value = given("I_min", "The least second moment of area of any section", "10⁶ mm⁴")
    camber: Value = given("δ_s", "The greatest camber of the span, which turns the tip down", "mm")
    span_ratio: Value = given("k_d", "The code's ratio of span to deflection")


def _hogging_checks(at: Hogging) -> list[Check]:
    hogs = at.service_moment > 0
    tension = np.where(hogs, at.service_moment / at.top_modulus - at.top_prestress, 0)
    compression = np.where(hogs, at.service_moment / at.soffit_modulus + at.soffit_prestress, 0)
    return [
        Check("top_tension", at.tension_clause, tension, at.tension_limit, "MPa"),
        Check("compression", at.compression_clause, compression, at.compression_limit, "MPa"),
        Check("flexure", at.flexure_clause, at.moment, at.pull * at.lever_arm, "kNm"),
    ]


def _overhang_checks(whole: Overhang) -> list[Check]:
    """Bending of the overhang is taken as under a load at its tip, which gives the most for one moment."""
    moment = (1 + whole.creep) * whole.lasting + whole.passing
    from_load = moment * whole.length * (whole.length + whole.span) / (3 * whole.modulus * whole.inertia)
    from_camber = 4 * whole.camber * whole.length * (whole.length + whole.span) / whole.span**2
    limit = 2 * whole.length / whole.span_ratio
    return [
        Check("uplift", "equilibrium", whole.overturning, whole.steadying, "kNm"),
        Check("deflection", whole.deflection_clause, from_load + from_camber, limit, "mm"),
    ]


def _in_service(effects: Effects) -> Array:
    return effects.dead + np.maximum(effects.imposed, effects.construction)


def _ultimate(member: Member, effects: Effects) -> Array:
    return np.maximum(actions.ultimate(member, effects), actions.ultimate_at_topping(member, effects))


def _top_steel(member: Member, force: Prestress, along: Array) -> tuple[Array, Array, Array]:
    """Return the area of the top steel in mm², the force that it can hold in N, and the height of that force."""
    code, strand = member.code, member.strand
    stress = code.strand_stress(
        strand.fpu_mpa, strand.modulus_mpa, force.effective / strand.modulus_mpa + LEAST_STRAIN_GAIN
    )
    parts: list[tuple[Values, Values, float]] = [
        (group.area * (anchored > 0), np.minimum(group.area * stress, anchored), group.level)
        for group, anchored in zip(force.steel.groups, anchored_forces(member, force, along), strict=True)
        if not group.is_lower
    ]
    # An opening cuts its share of the bars, which then anchor again from its faces.
    whole = np.clip(np.minimum(along, member.length - along) / BAR_ANCHORAGE_MM, 0, 1)
    share = whole * member.width / member.section.width_mm
    for opening in member.openings:
        developed = np.clip(np.maximum(opening.along[0] - along, along - opening.along[1]) / BAR_ANCHORAGE_MM, 0, 1)
        share = np.maximum(share - np.maximum(whole - developed, 0) * opening.width_mm / member.section.width_mm, 0)
    for bar in member.section.bars:
        if bar.height_mm > member.precast.depth / 2:
            parts.append(
                (bar.area_mm2 * share, bar.area_mm2 * share * bar.yield_mpa / BAR_SAFETY_FACTOR, bar.height_mm)
            )
    none = np.zeros_like(along)
    area, pull = sum((each[0] for each in parts), none), sum((each[1] for each in parts), none)
    moment = sum((each[1] * each[2] for each in parts), none)
    return (
        np.asarray(area),
        np.asarray(pull),
        np.where(pull > TINY, moment / np.maximum(pull, TINY), 0.8 * member.precast.depth),
    )


def _capacity(member: Member, force: Prestress, at: Stations, pull: Array, height: Array) -> tuple[Array, Array]:
    """Return the pull in N that the soffit can balance beside the lower strands' prestress, and its lever arm.

    Where the strands lie off centre, only the width that is centred on them counts.
    """
    code, shape, steel = member.code, member.profile, force.steel
    off_centre = np.abs(at.late.position - member.precast_sideways.centroid) if member.bends_sideways else 0.0
    width_share = np.maximum(1 - 2 * off_centre / total_width(member.strips), LEAST_WIDTH_SHARE)
    layers = code.stress_block(member.grade)[0] * shape.widths * np.diff(shape.levels)
    forces = np.append(0, np.cumsum(layers))
    moments = np.append(0, np.cumsum(layers * (shape.levels[1:] + shape.levels[:-1]) / 2))
    lower = force.effective * steel.lower_area(at.along)
    push = np.minimum(pull + lower, width_share * np.interp(DEEPEST_BLOCK_SHARE * height, shape.levels, forces))
    counted = np.maximum(push - lower, 0)
    centre = width_share * np.interp(push / width_share, forces, moments) / np.maximum(push, TINY)
    adverse = lower * np.maximum(centre - steel.lower_level, 0)
    lever_arm = np.maximum(height - centre - adverse / np.maximum(counted, TINY), 0)
    return counted, lever_arm * code.flexure_factor(LEAST_STRAIN_GAIN, 0)


def hogging_rules(
    member: Member, force: Prestress, at: Stations, pours: Sequence[Topping], moments: Effects, web: Web
) -> list[RuleCall]:
    """Describe each station under the loaded overhang. `web` is that of the unit alone."""
    code, unit, support = member.code, member.precast, member.second_support
    overhang_moments, overhang_shears = actions.overhang(member, pours, np.maximum(at.along, support))
    behind = np.clip((at.along - member.piece.bearing_mm / 2) / member.span, 0, 1)
    relief = STEADYING_SHARE * moments.self_weight * (at.along < support)
    in_service = np.maximum(behind * _in_service(overhang_moments) - relief, 0)
    moment = np.maximum(behind * _ultimate(member, overhang_moments) - relief, 0)

    factors = code.service_prestress_factors()
    top, soffit = (prestressed(member, level, force.effective_force, at.late, factors) for level in (unit.depth, 0))
    top_prestress, per_top_moment = top.worst_point(-in_service, least=True)
    soffit_prestress, per_soffit_moment = soffit.worst_point(-in_service, least=False)
    area, pull, height = _top_steel(member, force, at.along)
    pull, lever_arm = _capacity(member, force, at, pull, height)
    hogging = Hogging(
        tension_clause=code.clauses["tension"],
        compression_clause=code.clauses["compression"],
        flexure_clause=code.clauses["flexure"],
        service_moment=in_service,
        top_prestress=top_prestress,
        top_modulus=1 / per_top_moment,
        soffit_prestress=soffit_prestress,
        soffit_modulus=-1 / per_soffit_moment,
        tension_limit=code.service_tension(min(member.piece.service_class, 2), member.grade, unit.depth),
        compression_limit=min(code.service_compression_limits(member.grade)),
        moment=moment,
        pull=pull,
        lever_arm=lever_arm,
    )

    in_span, in_overhang = (_ultimate(member, each) for each in (actions.shears(member, at, pours), overhang_shears))
    shear = np.where(at.along < support, in_span, in_overhang * member.shear_factor) * (moment > 0)
    at_ultimate = prestressed(member, unit.depth, code.ultimate_prestress() * force.effective_force, at.late)
    top_modulus = 1 / unit.per_moment(unit.depth)
    inverted = replace(
        web,
        has_bearing=False,
        has_flanges=False,
        shear=shear,
        whole_shear=shear,
        support_shear=shear,
        moment=np.maximum(moment, 1),
        peak_moment=_ultimate(member, actions.overhang(member, pours, support)[0]),
        capacity=pull * lever_arm,
        locked_shear=0.0,
        locked_moment=0.0,
        d=height,
        unit_modulus=top_modulus,
        soffit_modulus=top_modulus,
        steel=area,
        at_soffit=prestressed(member, unit.depth, force.effective_force, at.late).least,
        soffit_tension=-at_ultimate.on_unit(-moment).least * (moment > 0),
        filled_shear=0.0,
    )
    return [
        RuleCall(_hogging_checks, hogging, "cantilever_", at.along),
        RuleCall(code.shear_checks, inverted, "cantilever_", at.along),
    ]


def patches_about_support(member: Member) -> Values:
    """Return the moment in N mm about the second support of what openings and filled cores add to the span."""
    return sum(
        each.load * (each.end - each.start) * (member.second_support - (each.start + each.end) / 2)
        for each in member.patches_in_span
    )


def overhang_rule(
    member: Member, force: Prestress, pours: Sequence[Topping], cambers: Sequence[Camber], least_inertia: float
) -> RuleCall:
    """Describe the overturning of the piece, and the drop of its tip."""
    code, span = member.code, member.span
    moments, _ = actions.overhang(member, pours, member.second_support)
    lasting = moments.dead + member.imposed_shares[2] * moments.imposed
    stages = (mm for each in cambers for mm in (each.before_topping, each.final))
    whole = Overhang(
        deflection_clause=code.clauses["deflection"],
        length=member.piece.cantilever_mm,
        span=span,
        overturning=_ultimate(member, moments),
        steadying=STEADYING_SHARE * (member.self_weight * span**2 / 2 + patches_about_support(member)),
        lasting=lasting,
        passing=moments.dead + moments.imposed - lasting,
        creep=code.final_creep(member.drying, force.release.age_days),
        modulus=member.modulus,
        inertia=least_inertia,
        camber=np.maximum.reduce(np.broadcast_arrays(0.0, *stages)),
        span_ratio=code.sag_span_ratio,
    )
    return RuleCall(_overhang_checks, whole, "cantilever_")
