"""Moment capacity by strain compatibility, limited near the ends by what the strands can anchor."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from planner.design.arrays import TINY, Array, Check, Mask, Values
from planner.design.codes.rule_call import RuleCall
from planner.design.codes.states import Flanged, Reserve
from planner.design.mechanics import actions
from planner.design.mechanics.actions import MIDSPAN, Effects, Stations
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.stress_block import Block, block, centre_of_pull
from planner.design.mechanics.stresses import Stresses
from planner.design.section.proportions import flange_depth

BISECTIONS = 14


@dataclass(frozen=True)
class Flexure:
    """This is one stage's bending, in N and N mm. `axis`, `pulls` and the `full_` values are for full anchorage.

    `pulls` and `held` have the force of each group of strands. `factor` is the code's on the capacity.
    `held_block` balances the forces that are held, and `peak` is the greatest moment anywhere on the piece.
    """

    is_finished: bool
    block: Block
    held_block: Block
    moment: Array
    peak: Array
    capacity: Array
    held: list[Array]
    factor: Values
    axis: Array
    pulls: list[Array]
    full_factor: Values
    full_capacity: Array

    @property
    def strand_force(self) -> Array:
        return sum(self.pulls[1:], self.pulls[0])


def at_failure(member: Member, force: Prestress, concrete: Block) -> tuple[Array, list[Array]]:
    """Return the neutral axis and each group's force. The strain of decompression is left out, which is safe."""
    code, groups = member.code, force.steel.groups
    fpu, modulus = member.strand.fpu_mpa, member.strand.modulus_mpa
    levels = sorted({group.level for group in groups})
    strain_at_axis = force.effective / modulus - concrete.crushing_strain
    shape = np.broadcast(strain_at_axis, force.steel.area).shape
    areas = [sum((group.area for group in groups if group.level == level), np.zeros(shape)) for level in levels]

    def stresses(axis: Array) -> list[Values]:
        strains = (strain_at_axis + concrete.crushing_strain * (concrete.top - level) / axis for level in levels)
        return [code.strand_stress(fpu, modulus, strain) for strain in strains]

    def push(axis: Array) -> Array:
        return concrete.force(concrete.share * axis)

    step = (concrete.top - force.steel.least([group.level for group in groups], otherwise=0)) / 2
    axis = step + np.zeros(shape)
    for _ in range(BISECTIONS):
        step = step / 2
        first, *others = map(np.multiply, areas, stresses(axis))
        axis += np.copysign(step, sum(others, first) - push(axis))
    # The neutral axis lies within a step either way, so these are never above the true forces.
    axis = axis + step
    at_level = dict(zip(levels, stresses(axis), strict=True))
    found = [group.area * at_level[group.level] for group in groups]
    balanced = np.minimum(push(axis) / np.maximum(sum(found), TINY), 1)
    return axis, [each * balanced for each in found]


def anchored_forces(member: Member, force: Prestress, along: Array) -> list[Array]:
    """Return what bond can hold of each group at some stations, in N (EN 1992-1-1, figure 8.17)."""
    found = []
    for group, bond, bonded in zip(force.steel.groups, force.bonds, force.bonded_lengths(along), strict=True):
        counted = bonded / member.code.debonded_anchorage() if group.debonded else bonded
        beyond = member.code.anchorage_rate(bond.state) * np.maximum(counted - bond.late, 0)
        found.append(group.area * (force.effective * np.minimum(counted / bond.late, 1) + beyond))
    return found


def _developed(member: Member, force: Prestress, pulls: Sequence[Array], along: Array) -> Values:
    """Return how far the least developed group has come from its transfer length to its development length, 0 to 1."""
    shares = []
    bonded_lengths = force.bonded_lengths(along)
    for group, bond, bonded, pull in zip(force.steel.groups, force.bonds, bonded_lengths, pulls, strict=True):
        gain = np.maximum(pull / np.maximum(group.area, TINY) - force.effective, 0)
        development = bond.late + gain / member.code.anchorage_rate(bond.state)
        if group.debonded:
            development = development * member.code.debonded_anchorage()
        shares.append(np.clip((bonded - bond.late) / np.maximum(development - bond.late, 1), 0, 1))
    return force.steel.least(shares, otherwise=0)


def _resisted(
    member: Member, force: Prestress, concrete: Block, held: list[Array], pulls: list[Array], topping_mm: float
) -> tuple[Block, Array]:
    """Return the block that balances the forces which are held at each station, and their moment in N mm."""
    steel, levels = force.steel, [group.level for group in force.steel.groups]
    if not any(group.gaps for group in steel.groups):
        return concrete, np.maximum(concrete.moment(held, levels), 0)
    # The stations at which every strand is fully anchored are alike, so one of them stands for all.
    falls_short: Mask = reduce(np.logical_or, map(np.less, held, pulls))
    slips = np.asarray(falls_short.reshape(len(falls_short), -1).any(axis=1))
    stands_for = np.where(slips, np.arange(len(slips)), slips.argmin())
    worked, index = np.unique(stands_for, return_inverse=True)
    held = [each[worked] for each in held]
    if steel.is_concentric:
        return concrete, np.maximum(concrete.moment(held, levels), 0)[index]
    moved = block(member, centre_of_pull(member, steel, held), topping_mm)
    every = replace(moved, row=moved.row[index]) if moved.row.ndim else moved
    return every, np.maximum(moved.moment(held, levels), 0)[index]


def flexure(
    member: Member, force: Prestress, at: Stations, anchored: list[Array], moment: Array, is_finished: bool
) -> Flexure:
    """Return the capacity of the finished floor, or of the unit alone, with the force that bond can hold."""
    topping_mm = member.structural_topping_mm if is_finished else 0
    concrete = block(member, centre_of_pull(member, force.steel) if member.bends_sideways else None, topping_mm)
    levels = [group.level for group in force.steel.groups]
    axis, pulls = at_failure(member, force, concrete)
    held = list(map(np.minimum, pulls, anchored))
    held_block, capacity = _resisted(member, force, concrete, held, pulls, topping_mm)
    factor: Values = 1.0
    full_factor: Values = 1.0
    if member.code.reduces_capacity:
        strain = concrete.crushing_strain * ((concrete.top - force.steel.lower_level) / axis - 1)
        factor = member.code.flexure_factor(strain, _developed(member, force, pulls, at.along))
        full_factor = member.code.flexure_factor(strain, 1)
        capacity = factor * capacity
    full = full_factor * np.maximum(concrete.moment(pulls, levels), 0)
    peak = moment.max(axis=0)
    return Flexure(
        is_finished, concrete, held_block, moment, peak, capacity, held, factor, axis, pulls, full_factor, full
    )


def flexures(member: Member, force: Prestress, at: Stations, moments: Effects) -> tuple[Flexure, Flexure]:
    """Return the bending of the finished floor, and of the unit under wet topping."""
    anchored = anchored_forces(member, force, at.along)
    finished = flexure(member, force, at, anchored, actions.ultimate(member, moments), is_finished=True)
    wet_moment = actions.ultimate_at_topping(member, moments)
    if member.is_composite:
        return finished, flexure(member, force, at, anchored, wet_moment, is_finished=False)
    return finished, replace(finished, is_finished=False, moment=wet_moment, peak=wet_moment.max(axis=0))


def takes_full_capacity(member: Member, force: Prestress) -> Mask:
    """Return which candidates are checked at their full capacity, because the code checks their anchorage apart.

    A strand holds nothing where it is sleeved or cut, whether or not the concrete is cracked there.
    """
    return ~force.steel.is_interrupted & member.code.checks_anchorage_apart


def checked_capacity(member: Member, force: Prestress, bending: Flexure) -> Array:
    """Return the capacity at each station that the check of flexure takes."""
    is_full = takes_full_capacity(member, force)
    return bending.full_capacity[None] if is_full.all() else np.where(is_full, bending.full_capacity, bending.capacity)


def flexure_check(member: Member, force: Prestress, at: Stations, bending: Flexure) -> Check:
    """Check the ultimate moment at every station."""
    name = "flexure" if bending.is_finished else "topping_flexure"
    capacity = checked_capacity(member, force, bending)
    return Check(name, member.code.clauses["flexure"], bending.moment / 1e6, capacity / 1e6, "kNm", at.along)


def flanged_rules(member: Member, force: Prestress, bending: Flexure) -> list[RuleCall]:
    """Describe an untopped rectangle, or a section with a flat flange over its webs. Other shapes have no such rule."""
    flange, depth = flange_depth(member.profile), member.precast.depth
    if member.is_composite or member.section.cores or member.section.voids_mm or flange is None:
        return []
    state = Flanged(
        moment=bending.moment.max(axis=0),
        width=member.profile.widths[-1] if flange < depth else member.profile.web,
        web=member.profile.web,
        flange=flange,
        d=depth - force.steel.lower_level,
        steel=force.steel.lower_area(),
        fpu=member.strand.fpu_mpa,
        grade=member.grade,
    )
    return [RuleCall(member.code.flanged_checks, state)]


def reserve_rule(
    member: Member, force: Prestress, moments: Effects, stress: Stresses, bending: Flexure, strength: Sequence[Check]
) -> RuleCall:
    """Describe midspan to the rule against brittle failure. `strength` holds the checks of flexure and shear."""
    unit, whole, shape = member.precast, member.composite, member.profile
    to_crack = stress.prestress_bottom.centre[MIDSPAN] + member.code.cracking_stress(member.grade)
    on_unit = to_crack / -unit.per_moment(0)
    gain = unit.per_moment(0) / whole.per_moment(0) - 1
    in_tension = shape.levels[:-1] < whole.centroid
    state = Reserve(
        cracking_moment=on_unit + gain * np.maximum(on_unit - actions.locked_in(member, moments)[MIDSPAN], 0),
        capacity=np.where(force.steel.is_interrupted, bending.capacity[MIDSPAN], bending.full_capacity),
        used=reduce(np.maximum, (check.worst_utilisation for check in strength)) if member.code.waives_reserve else 1.0,
        tension_width=float(np.average(shape.widths[in_tension], weights=np.diff(shape.levels)[in_tension])),
        d=whole.depth - force.steel.lower_level,
        grade=member.grade,
    )
    return RuleCall(member.code.reserve_checks, state)
