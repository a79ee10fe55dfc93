"""The prestress: from the jack, through its losses, to the effective force; and how it passes into the concrete."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from planner.design.arrays import Array, Check, Values
from planner.design.codes.states import Bonded, Released, StrandOnBed
from planner.design.mechanics.member import Layouts, Member
from planner.design.mechanics.strand_groups import Group, Steel, by_count, steel
from planner.model.materials import Mix, Strand

ASSUMED_RELEASE_DAYS = 2.0
SAME_FORCE_KN = 0.01


@dataclass(frozen=True)
class Release:
    """This describes the strands and the young concrete at release. Stresses are in the strand."""

    steel: Steel
    jacking_stress: Array
    heat_rise: Values
    strength: Array
    age_days: Array
    modulus: Array
    modulus_is_stated: bool


@dataclass(frozen=True)
class Bond:
    """This holds one group's transmission length, and those to take at release (`early`) and under load (`late`)."""

    state: Bonded
    length: Values
    early: Values
    late: Values


@dataclass(frozen=True)
class Acting:
    """This is the share of the prestress that is passed in, with the level and the position at which it acts."""

    share: Array
    level: Values
    position: Values


@dataclass(frozen=True)
class Prestress:
    """These are the strand stresses in MPa. They are alike in every strand, with the losses at their centroid.

    The loss from heat curing depends on the plant's technique, and the heating may fail. So `transfer`,
    which loads the young concrete, takes no credit for it; `expected_transfer` and `effective` do.
    """

    release: Release
    losses: dict[str, Values]
    transfer: Array
    expected_transfer: Array
    effective: Array
    bonds: tuple[Bond, ...]
    released: Released | None = None

    @property
    def steel(self) -> Steel:
        return self.release.steel

    @property
    def transfer_force(self) -> Array:
        return self.transfer * self.steel.area

    @property
    def effective_force(self) -> Array:
        return self.effective * self.steel.area

    @cached_property
    def _kinds(self) -> list[tuple[float, Bond, Array]]:
        """Return the debonding, the bond and the area of each kind of strand. Openings may cut one into many groups."""
        found: dict[object, tuple[float, Bond, Array]] = {}
        for group, bond in zip(self.steel.groups, self.bonds, strict=True):
            kind = group.strand, group.level, group.debonded
            found[kind] = group.debonded, bond, group.area + (found[kind][2] if kind in found else 0)
        return list(found.values())

    def _if_present(self, place: Values, area: Array) -> Values:
        """Return a place, or infinity for the candidates that have no strand of its kind."""
        return place if len(self._kinds) == 1 else np.where(area > 0, place, np.inf)

    @property
    def transmission_ends(self) -> list[Values]:
        """Return where each kind of strand has passed in its whole force at release, from the end of the piece."""
        return [self._if_present(debonded + bond.early, area) for debonded, bond, area in self._kinds]

    @property
    def bond_changes(self) -> list[Values]:
        """Return the other places where a strand's force changes its slope: its debonding and its length under load."""
        starts = [self._if_present(debonded, area) for debonded, _, area in self._kinds if debonded]
        ends = [
            self._if_present(debonded + bond.late, area)
            for debonded, bond, area in self._kinds
            if bond.late is not bond.early
        ]
        return [*starts, *ends]

    @property
    def beyond_cuts(self) -> list[Values]:
        """Return where each cut group has its whole force again, on both sides of each gap.

        The candidates that have none of that group get midspan.
        """
        found: list[Values] = []
        for group, bond in zip(self.steel.groups, self.bonds, strict=True):
            lengths = [bond.early] if bond.late is bond.early else [bond.early, bond.late]
            places = (place for start, end in group.gaps for each in lengths for place in (start - each, end + each))
            found += [np.where(group.area > 0, place, self.steel.length / 2) for place in places]
        return found

    def bonded_lengths(self, along: Array) -> list[Array]:
        """Return how far each group is bonded from a station, which is measured from the first end."""
        return [group.bonded_length(self.steel.length, along) for group in self.steel.groups]

    def acting(self, along: Array, early: bool) -> Acting:
        """Return the prestress at stations, as it grows linearly: at release if `early`, or else under load."""
        pairs = zip(self.bonded_lengths(along), self.bonds, strict=True)
        return self.resultant([np.minimum(bonded / (bond.early if early else bond.late), 1) for bonded, bond in pairs])

    def resultant(self, shares: Sequence[Values]) -> Acting:
        """Return the prestress where each group has passed in this share of its force."""
        steel = self.steel
        level = steel.mean([group.level for group in steel.groups], shares)
        position = steel.mean([group.position for group in steel.groups], shares)
        return Acting(np.asarray(steel.mean(shares)), level, position)


def elastic_loss(concrete_stress: Values, concrete_modulus: Values, strand: Strand) -> Values:
    """Return the loss of strand stress in MPa by the concrete's elastic shortening."""
    return concrete_stress / concrete_modulus * strand.modulus_mpa


def release_age(mix: Mix, strength_mpa: Array) -> Array:
    """Return the equivalent age in days at which the mix has this strength. It stands for the cast's curing."""
    if not mix.strength_gain:
        return np.asarray(ASSUMED_RELEASE_DAYS)
    hours, strengths = np.transpose(mix.strength_gain)
    return np.asarray(np.clip(np.interp(strength_mpa, strengths, hours) / 24, 0.5, 28))


def release(member: Member, layouts: Layouts) -> Release:
    """Describe the candidates at release."""
    strength, stated = member.code.strength(member.mix, layouts.release_strength_mpa), layouts.release_modulus_gpa
    modulus = stated * 1000.0 if stated else member.code.release_modulus(member.modulus, member.grade, strength)
    return Release(
        steel=steel(member, layouts.strands),
        jacking_stress=layouts.jacking_force_kn * 1000 / member.strand.area_mm2,
        heat_rise=layouts.heat_rise_c,
        strength=strength,
        age_days=release_age(member.mix, layouts.release_strength_mpa),
        modulus_is_stated=bool(stated),
        modulus=np.asarray(modulus),
    )


def _bonds(member: Member, at: Release, transfer: Array, effective: Array) -> tuple[Bond, ...]:
    def bond(group: Group) -> Bond:
        form, diameter = group.strand.form, group.strand.diameter_mm
        in_good_bond = member.code.has_good_bond(group.level, member.precast.depth)
        state = Bonded(form, in_good_bond, diameter, member.grade, at.strength, transfer, effective)
        length = member.code.transmission_length(state)
        return Bond(state, length, *member.code.transmission_range(state, length))

    return tuple(map(bond, at.steel.groups))


def itemised(member: Member, at: Release) -> Prestress:
    """Return the prestress with the code's losses. Only self-weight relieves them, so load never raises the force."""
    code, strand, unit, level = member.code, member.strand, member.precast, at.steel.level
    stressed = StrandOnBed(
        jacked=at.jacking_stress,
        fpu=strand.fpu_mpa,
        modulus=strand.modulus_mpa,
        relaxation=strand.relaxation_1000h_pct / 100,
        age=at.age_days,
        heat_rise=at.heat_rise,
        ambient=member.ambient_c,
        heated_hours=member.longest_heating_hours,
    )
    early, heat = code.early_relaxation(stressed), code.heat_loss(stressed)
    anchored, own_effect = at.jacking_stress - early, at.steel.area * unit.per_force(level, level)
    relief = unit.per_moment(level) * code.relieving_share * member.self_weight * member.length**2 / 8
    # The concrete shortens under the force that is left after it has shortened.
    concrete_stress = np.maximum(anchored * own_effect + relief, 0) / (1 + elastic_loss(own_effect, at.modulus, strand))
    elastic = elastic_loss(concrete_stress, at.modulus, strand)
    transfer = anchored - elastic
    released = Released(
        stressed, member.drying, transfer, elastic, concrete_stress, own_effect, member.modulus, at.strength
    )
    relaxation, creep, shrinkage = code.later_losses(released)
    losses = {
        "relaxation": early + relaxation,
        "heat_curing": heat,
        "elastic_shortening": elastic,
        "creep": creep,
        "shrinkage": shrinkage,
    }
    effective = np.maximum(transfer - relaxation - creep - shrinkage - heat, 0)
    return Prestress(
        at, losses, transfer, transfer - heat, effective, _bonds(member, at, transfer, effective), released
    )


def lump(member: Member, at: Release) -> Prestress:
    """Return the prestress with the losses that the designer states."""
    transfer = at.jacking_stress * (1 - (member.loss_method.to_transfer_pct or 0) / 100)
    effective = transfer * (1 - (member.loss_method.after_transfer_pct or 0) / 100)
    losses: dict[str, Values] = {"to_transfer": at.jacking_stress - transfer, "after_transfer": transfer - effective}
    return Prestress(at, losses, transfer, transfer, effective, _bonds(member, at, transfer, effective))


def prestress(member: Member, layouts: Layouts) -> Prestress:
    """Return the prestress, by the file's method for losses."""
    return (lump if member.loss_method.method == "lump" else itemised)(member, release(member, layouts))


def transfer_check(member: Member, force: Prestress) -> Check:
    """Check the strand's stress just after release."""
    limit = member.code.strand_limits(member.strand.fpu_mpa)[1]
    return Check("transfer_stress", member.code.clauses["strand_stress"], force.transfer, limit, "MPa")


def pattern_force_checks(member: Member, layouts: Layouts) -> list[Check]:
    """Check that a pattern whose force the plant fixes is jacked to it. A section with no such pattern has no check."""
    if not any(named.jacking_force_kn for named in member.section.patterns):
        return []
    (stated,) = by_count(layouts.strands, lambda number: [member.section_strands.stated_force_kn(number) or 0])
    apart = np.abs(layouts.jacking_force_kn - stated) * (stated > 0)
    return [Check("pattern_force", "stated by the plant", apart, SAME_FORCE_KN, "kN")]


def strand_checks(member: Member, force: Prestress) -> list[Check]:
    """Check the strand's stress at the jack and after release, and any effective force that the designer asks for."""
    limit = member.code.strand_limits(member.strand.fpu_mpa)[0]
    checks = [
        Check("jacking_stress", member.code.clauses["strand_stress"], force.release.jacking_stress, limit, "MPa"),
        transfer_check(member, force),
    ]
    if member.piece.required_pe_kn and member.reach is None:
        at_midspan = force.effective_force * force.acting(member.supported_length / 2, early=False).share
        stated = member.piece.required_pe_kn
        checks.append(Check("required_pe", "stated by the designer", stated, at_midspan / 1e3, "kN"))
    return checks
