"""The full check, for one layout or a hundred thousand at once. There is no other."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from planner.design.arrays import Array, Check, Ints, Mask
from planner.design.camber import deflection
from planner.design.camber.deflection import Camber, Erected
from planner.design.camber.topping import expected_extra_mm, extra_topping_mm
from planner.design.codes.rule_call import RuleCall
from planner.design.mechanics import actions, losses
from planner.design.mechanics.actions import Stations
from planner.design.mechanics.clearances import Clearances, clearances
from planner.design.mechanics.cracking import crack_onsets
from planner.design.mechanics.detailing import detail, detailing_checks
from planner.design.mechanics.flexure import Flexure, flanged_rules, flexure_check, flexures, reserve_rule
from planner.design.mechanics.handling import handling_checks, natural_frequency
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Layouts, Member
from planner.design.mechanics.shear import interface_check, needs_links, shear_rules
from planner.design.mechanics.stresses import (
    Stresses,
    end_rule,
    release_checks,
    release_stage,
    service_rule,
    stress_checks,
    stresses,
)
from planner.design.mechanics.topping_load import Topping
from planner.design.shapes.cantilever import hogging_rules, overhang_rule
from planner.design.shapes.cuts import cut_rules
from planner.design.shapes.net_sections import further_members
from planner.design.shapes.tipping import tipping_rules

AT_LIMIT_BY_CHOICE = {
    "jacking_stress",
    "transfer_stress",
    "unsawn_transfer_stress",
    "concrete_grade",
    "release_strength",
    "working_strands",
    "strand_spacing",
    "side_cover",
    "bond_cover",
    "durability_cover",
    "fire_cover",
    "fire_least_cover",
    "fire_size",
    "normal_weight_concrete",
    "bonded_at_support",
    "bearing",
    "least_links",
    "link_spacing",
    "torsion_link_spacing",
    "transverse_steel",
    "flange_width",
    "pattern_force",
    "saw_cut",
    "rip_zone",
    "skew_angle",
    "strip_without_strand",
    "stem_cut",
    "bearing_notch",
}


@dataclass(frozen=True)
class SectionAnalysis:
    """This is the check of some candidates on one cross-section: the gross one, or a net one at an opening."""

    member: Member
    force: Prestress
    stations: Stations
    erected: list[Erected]
    stress: Stresses
    flexure: Flexure
    wet_flexure: Flexure
    clearances: Clearances
    rules: dict[str, list[RuleCall]]
    own_checks: list[Check]


@dataclass(frozen=True)
class Analysis(SectionAnalysis):
    """This is the whole check of some candidates. `camber` and `topping` are for the oldest age at topping.

    It is itself the check of the gross section. `further` has those of a shaped piece's other sections, and `checks`
    takes in all of them.
    """

    camber: Camber
    frequency: Array
    further: list[SectionAnalysis]
    checks: list[Check]

    @property
    def passed(self) -> Mask:
        return reduce(np.logical_and, sorted((check.passed for check in self.checks), key=np.size))

    @property
    def utilisations(self) -> Array:
        """Return every check's worst utilisation. The first axis runs over the checks."""
        return np.stack(np.broadcast_arrays(*(check.worst_utilisation for check in self.checks)))

    def governing(self) -> tuple[Ints, Array]:
        """Return, for each candidate, the index of the check that governs it, and its utilisation.

        The worst failure governs. Where none fails, the checks that sit at their limits by choice
        are passed over, so that the answer says what the span and the loads use up.
        """
        by_choice = np.array([check.name in AT_LIMIT_BY_CHOICE for check in self.checks])
        ranked = np.where(np.logical_and.outer(by_choice, self.passed), -np.inf, self.utilisations)
        return ranked.argmax(axis=0), ranked.max(axis=0)

    @property
    def at_midspan(self) -> SectionAnalysis:
        """Return the check of the section that lies at midspan."""
        middle, length = float(self.member.supported_length.max()) / 2, self.member.piece.length_mm
        net = (each for each in self.further if each.member.reach and each.member.piece.length_mm == length)
        return next((each for each in net if each.member.within_reach(np.array(middle)) == middle), self)

    @property
    def soffit_tensions(self) -> tuple[Array, Array]:
        """Return the tension that decides cracked deflection: under the permanent load, and under the full load."""
        return greatest_soffit_tensions([self, *self.further])

    @property
    def topping(self) -> Topping:
        return self.erected[-1].topping

    @property
    def nominal_topping_m3(self) -> Array:
        return self.member.piece.topping_mm * self.member.topping_m2 / 1000

    @property
    def extra_topping_m3(self) -> Array:
        """Return the topping beyond its nominal thickness, at the predicted camber."""
        return extra_topping_mm(self.topping.under) * self.member.topping_m2 / 1000

    @property
    def expected_extra_m3(self) -> Array:
        """Return the topping beyond its nominal thickness, averaged over the scatter in camber."""
        return expected_extra_mm(self.topping.under, self.topping.deviation) * self.member.topping_m2 / 1000


def _unsawn_checks(slab: Member, force: Prestress) -> list[Check]:
    """A narrow piece is released as part of a full-width slab, with every strand at work."""
    at = actions.stations(slab, force)
    checks = [losses.transfer_check(slab, force), *release_checks(slab, at, release_stage(slab, force, at))]
    return [replace(check, name=f"unsawn_{check.name}") for check in checks]


def _checks_of(rules: Sequence[RuleCall]) -> list[Check]:
    return [check for rule in rules for check in rule.checks()]


def _analyse_section(
    pieces: Member,
    layouts: Layouts,
    force: Prestress,
    erected: list[Erected],
    gross: SectionAnalysis | None = None,
) -> SectionAnalysis:
    """Run the checks of one cross-section. Any other than the gross one takes the greatest moments from that."""
    pours = [unit.topping for unit in erected]
    at = actions.stations(pieces, force, crack_onsets(pieces, force, pours))
    moments = actions.moments(pieces, at, pours)
    stress = stresses(pieces, force, at, moments)
    clear = clearances(pieces, layouts.strands)

    bending, wet = flexures(pieces, force, at, moments)
    if gross:
        bending, wet = replace(bending, peak=gross.flexure.peak), replace(wet, peak=gross.wet_flexure.peak)
    bending_checks = [flexure_check(pieces, force, at, each) for each in (bending, wet)]
    webs = shear_rules(pieces, force, at, moments, pours, (bending, wet))
    shear_checks = _checks_of(webs)
    details = detail(pieces, force, clear, pours, stress, needs_links(pieces, webs))
    reserve = reserve_rule(pieces, force, moments, stress, bending, [*bending_checks, *shear_checks])
    rules = {
        "service": [service_rule(pieces, force, at, stress, clear)],
        "reserve": [reserve] if _may_crack_first(pieces) else [],
        "flexure": flanged_rules(pieces, force, bending),
        "shear": webs,
        "hogging": hogging_rules(pieces, force, at, pours, moments, webs[1].state)
        if pieces.piece.cantilever_mm
        else [],
        "detailing": [RuleCall(pieces.code.detail_checks, details)],
    }
    checks = [
        *losses.strand_checks(pieces, force),
        *stress_checks(pieces, at, stress),
        *_checks_of(rules["service"]),
        *handling_checks(pieces, force),
        *bending_checks,
        *_checks_of(rules["reserve"] + rules["flexure"]),
        *shear_checks,
        *([interface_check(pieces, pours, bending, webs[0].state)] if pieces.is_composite else ()),
        *_checks_of(rules["hogging"]),
        *detailing_checks(pieces, force, clear),
        *_checks_of(rules["detailing"]),
    ]
    return SectionAnalysis(pieces, force, at, erected, stress, bending, wet, clear, rules, checks)


def _may_crack_first(member: Member) -> bool:
    """Return whether a section reaches into the middle half of the span, where the rule on brittle failure applies."""
    start, end = member.reach or (0, np.inf)
    return bool(np.all((start < 0.75 * member.supported_length) & (end > 0.25 * member.supported_length)))


def _inserted(checks: list[Check], before: str, more: Sequence[Check]) -> list[Check]:
    index = [check.name for check in checks].index(before)
    return [*checks[:index], *more, *checks[index:]]


def _merged(checks: Sequence[Check], further: Sequence[SectionAnalysis]) -> list[Check]:
    """Return one check of each name, which holds those of the other sections."""
    found = {check.name: check for check in checks}
    for check in (check for section in further for check in section.own_checks):
        first = found.get(check.name)
        found[check.name] = replace(first, others=(*first.others, check)) if first else check
    return list(found.values())


def greatest_soffit_tensions(sections: Sequence[SectionAnalysis]) -> tuple[Array, Array]:
    """Return the greatest tension in any section, under the permanent load and under the full load."""
    permanent, full = zip(*(each.stress.greatest_soffit_tensions for each in sections), strict=True)
    return reduce(np.maximum, permanent), reduce(np.maximum, full)


def analyse(pieces: Member, layouts: Layouts) -> Analysis:
    """Run every check on each combination of the pieces and the layouts."""
    force = losses.prestress(pieces, layouts)
    erected = [deflection.erect(pieces, force, day) for day in pieces.topping_days]
    pours = [unit.topping for unit in erected]
    gross = _analyse_section(pieces, layouts, force, erected)
    further = [
        _analyse_section(each, layouts, losses.prestress(each, layouts), erected, gross)
        for each in further_members(pieces)
    ]
    tensions = greatest_soffit_tensions([gross, *further]) if deflection.may_crack(pieces) else (0.0, 0.0)
    cambers = [deflection.stages(unit, *tensions) for unit in erected]
    frequency = natural_frequency(pieces, pours, erected[-1].forecast.stiffness.flexibility)

    slab = pieces.unsawn() if pieces.sawn else pieces
    slab_force = losses.prestress(slab, layouts) if pieces.sawn else force
    rules = {"ends": [end_rule(slab, layouts.strands, slab_force)], "shape": cut_rules(pieces, layouts.strands)}
    rules["shape"] += tipping_rules(pieces, pours)
    if pieces.piece.cantilever_mm:
        least_inertia = min(each.member.precast.inertia for each in (gross, *further))
        rules["shape"].append(overhang_rule(pieces, force, pours, cambers, least_inertia))
    on_bed = [*(_unsawn_checks(slab, slab_force) if pieces.sawn else ()), *_checks_of(rules["ends"])]
    movement = [
        *deflection.deflection_checks(pieces, erected, cambers),
        Check("natural_frequency", "stated by the plant", pieces.piece.min_frequency_hz, frequency, "Hz"),
    ]
    own = _inserted(_inserted(gross.own_checks, "lifting_compression", on_bed), "concrete_grade", movement)
    own += [*losses.pattern_force_checks(pieces, layouts), *_checks_of(rules["shape"])]
    whole = vars(replace(gross, rules=gross.rules | rules, own_checks=own))
    return Analysis(**whole, camber=cambers[-1], frequency=frequency, further=further, checks=_merged(own, further))
