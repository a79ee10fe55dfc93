"""Vertical shear, and shear on the interface with the topping."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from planner.design.arrays import TINY, Array, Check, Mask, Values
from planner.design.codes.rule_call import RuleCall
from planner.design.codes.states import Web
from planner.design.mechanics import actions
from planner.design.mechanics.actions import Effects, Stations
from planner.design.mechanics.cracking import ultimate_face
from planner.design.mechanics.faces import prestressed
from planner.design.mechanics.flexure import Flexure, anchored_forces
from planner.design.mechanics.losses import Acting, Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.topping_load import Topping
from planner.design.section.properties import first_moment_above
from planner.design.section.proportions import web_layers


def _ultimate(member: Member, effects: Effects, wet: bool) -> Array:
    return actions.ultimate_at_topping(member, effects) if wet else actions.ultimate(member, effects)


def _support_shears(member: Member, force: Prestress, at: Stations, pours: Sequence[Topping]) -> dict[bool, Array]:
    """Return the shear at the nearer support for each critical section, and zero for the other stations.

    The key says whether the topping is wet.
    """
    is_critical = np.abs(at.from_end - actions.critical_section(member)) < 1e-6
    if not is_critical.any():
        return dict.fromkeys((False, True), np.zeros_like(at.along))
    support = member.piece.bearing_mm / 2 + np.zeros_like(member.length)
    ends = [support, member.supported_length - support] if member.halves_differ else [support]
    shears = actions.shears(member, actions.stations_at(member, force, np.stack(ends)), pours)

    def at_nearer(found: Array) -> Array:
        return np.where(at.along <= member.supported_length / 2, found[0], found[1]) if member.halves_differ else found

    return {wet: at_nearer(_ultimate(member, shears, wet)) * is_critical for wet in (False, True)}


def _anchored_at_support(member: Member, force: Prestress, at: Stations) -> Array:
    """Return the force in N that the lower strands can hold at the edge of the nearer bearing."""
    edge = member.piece.bearing_mm + np.zeros_like(member.length)
    if member.piece.is_shaped:
        edge = np.where(at.along <= member.supported_length / 2, edge, member.supported_length - edge)
    held = anchored_forces(member, force, edge)
    return np.asarray(sum(each * group.is_lower for each, group in zip(held, force.steel.groups, strict=True)))


def _filled_shear(member: Member, at: Stations) -> Array:
    """Return the shear in N that filled cores add at each station."""
    is_filled = member.from_end(at.along) <= actions.fill_reach(member)
    return np.asarray(member.code.filled_core_shear_mpa * member.filled_area * is_filled)


def _prestress_in_web(member: Member, force: Prestress, at: Stations) -> Acting:
    """Return the share of the prestress that the code lets help the web."""
    pairs = zip(force.bonded_lengths(at.along), force.bonds, strict=True)
    return force.resultant(
        [member.code.prestress_in_web(bonded, bond.late, member.precast.depth) for bonded, bond in pairs]
    )


def _prestress_at_centroid(member: Member, force: Prestress, in_web: Acting, level: float) -> Array:
    """Return the prestress that helps the web. If the piece bends sideways, it is that of the weaker edge."""
    stress = prestressed(member, level, force.effective_force, in_web).least
    return np.asarray(np.maximum(stress, 0) * (level <= member.precast.depth))


def _worst_axis(
    member: Member, force: Prestress, at: Stations, moments: Effects, shear: Array, on_unit: Values, wet: bool
) -> tuple[Values, Values] | None:
    """Return I b / S and the normal stress at the level of a flanged web that has the greatest principal tension.

    `on_unit` is the share of the shear that the precast unit carries alone. A plain section has no such level.
    """
    unit, whole = member.precast, member.precast if wet else member.composite
    shape, whole_shape = member.profile, member.profile if wet else member.composite_profile
    areas, stresses = [], []
    for layer in web_layers(whole_shape, whole.centroid):
        if layer < len(shape.widths):
            level = float(shape.levels[layer : layer + 2].mean())
            flow = on_unit * first_moment_above(shape, level) / unit.inertia
            flow = flow + (1 - on_unit) * first_moment_above(whole_shape, level) / whole.inertia
            stresses.append(ultimate_face(member, force, at, moments, level, wet).least)
            areas.append(shape.widths[layer] / flow + np.zeros_like(stresses[-1]))
    if not areas:
        return None
    area, stress = np.stack(areas), np.stack(stresses)
    worst = (np.hypot(stress / 2, shear / area) - stress / 2).argmax(axis=0, keepdims=True)
    return np.take_along_axis(area, worst, axis=0)[0], np.take_along_axis(stress, worst, axis=0)[0]


def shear_rules(
    member: Member,
    force: Prestress,
    at: Stations,
    moments: Effects,
    pours: Sequence[Topping],
    stages: Sequence[Flexure],
) -> list[RuleCall]:
    """Describe the web that resists shear at each stage: the finished floor's, or the bare unit's under wet topping."""
    code, unit = member.code, member.precast
    shears, support_shears = actions.shears(member, at, pours), _support_shears(member, force, at, pours)
    locked, locked_moment = actions.locked_in(member, shears), actions.locked_in(member, moments)
    is_checked = at.from_end >= actions.critical_section(member) - 1e-6
    anchored = _anchored_at_support(member, force, at) if member.links else 0.0
    steel, passed_in = force.steel.lower_area(at.along), force.effective_force * at.late.share
    in_web = _prestress_in_web(member, force, at)
    at_soffit = prestressed(member, 0, force.effective_force, at.late).least

    def rule(bending: Flexure) -> RuleCall:
        wet = not bending.is_finished
        carrier = unit if wet else member.composite
        weaker = min(member.grade, member.topping_grade) if carrier != unit else member.grade
        lighter = min(
            member.mix.unit_weight_kn_m3, (member.topping_mix if carrier != unit else member.mix).unit_weight_kn_m3
        )
        shear = _ultimate(member, shears, wet)
        on_unit: Values = 1.0
        if carrier != unit:
            on_unit = np.minimum(code.dead_factor * locked / np.maximum(shear, TINY), 1)
        soffit_tension: Values = 0.0
        axis = None
        if code.cracking_tensions(member.grade):
            soffit_tension = -ultimate_face(member, force, at, moments, 0, wet).least
            if not member.proportions.is_hollow_core:
                axis = _worst_axis(member, force, at, moments, shear, on_unit, wet)
        axis_area, axis_stress = axis or (0.0, 0.0)
        web = Web(
            section=member.section,
            proportions=member.proportions,
            links=member.links,
            has_bearing=member.piece.bearing_mm > 0,
            has_flanges=axis is not None,
            link_yield=member.links.yield_mpa if member.links else 0.0,
            torsion=0.0 if wet else 1e6 * member.piece.torsion_knm,
            from_end=at.from_end,
            span=member.span,
            shear=shear * is_checked,
            whole_shear=shear,
            support_shear=support_shears[wet],
            anchored_at_support=anchored,
            moment=bending.moment,
            peak_moment=bending.peak,
            capacity=bending.capacity,
            locked_shear=locked,
            locked_moment=locked_moment,
            width=member.profile.web,
            depth=carrier.depth,
            d=carrier.depth - force.steel.lower_level,
            lever=1 / (on_unit / unit.shear_lever + (1 - on_unit) / carrier.shear_lever),
            area=carrier.area,
            unit_modulus=-1 / unit.per_moment(0),
            soffit_modulus=-1 / carrier.per_moment(0),
            grade=member.grade,
            weaker_grade=weaker,
            web_grade=member.grade if carrier.centroid <= unit.depth else weaker,
            unit_weight=lighter / 1e6,
            steel=steel,
            effective=force.effective,
            fpu=member.strand.fpu_mpa,
            force=passed_in,
            at_centroid=_prestress_at_centroid(member, force, in_web, carrier.centroid),
            at_soffit=at_soffit,
            soffit_tension=soffit_tension,
            axis_area=axis_area,
            axis_stress=axis_stress,
            filled_shear=_filled_shear(member, at) if member.piece.filled_cores and not wet else 0.0,
        )
        return RuleCall(code.shear_checks_with_fill, web, "topping_" if wet else "", at.along)

    return [rule(each) for each in stages]


def needs_links(member: Member, rules: Sequence[RuleCall]) -> Mask:
    """Return where a member with links would fail in shear without them, or carries a torque."""
    if not member.links or member.piece.torsion_knm:
        return np.asarray(member.links is not None)
    unlinked = (replace(rule, state=replace(rule.state, links=None)) for rule in rules)
    return ~reduce(np.logical_and, (check.passed for rule in unlinked for check in rule.checks()))


def interface_spread(member: Member, pours: Sequence[Topping], bending: Flexure, web: Web) -> Array:
    """Return the greatest shear flow over the topping's compression, in 1/mm. A net section has its own."""
    spread = 4 / member.span
    if member.piece.point_loads or member.piece.cantilever_mm or member.piece.is_skew:
        spread = np.maximum(spread, actions.reaction(member, pours) / bending.peak)
    if member.reach:
        spread = np.minimum(spread, np.max(web.whole_shear, axis=0) / bending.peak)
    return np.asarray(spread)


def interface_check(member: Member, pours: list[Topping], bending: Flexure, web: Web) -> Check:
    """Check the topping's compression over half the span, spread as the shear is. Point loads raise its peak."""
    code, peak = member.code, bending.peak
    lever_arm = np.maximum(bending.full_capacity / bending.full_factor, 1) / np.maximum(bending.strand_force, 1)
    whole_topping = code.stress_block(member.topping_grade)[0] * member.topping_width * member.structural_topping_mm
    compression = np.minimum(peak / lever_arm, whole_topping)
    spread = interface_spread(member, pours, bending, web)
    limit = code.interface_shear(member.piece.interface, min(member.grade, member.topping_grade))
    clause = code.interface_clause(member.piece.interface)
    return Check("interface_shear", clause, compression * spread / member.contact_width, limit, "MPa")
