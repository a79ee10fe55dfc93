"""Stations along the piece, and the moment and shear of each load at them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, reduce

import numpy as np

from planner.design.arrays import Array, Values, stacked
from planner.design.mechanics.losses import Acting, Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.topping_load import Topping, mean_weight
from planner.design.mechanics.weights import patch_moment, patch_shear
from planner.design.section.properties import properties

SPAN_FRACTIONS = (0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
OVERHANG_FRACTIONS = (0, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9)

# Indices of the stations with a meaning of their own.
TRANSMISSION_END = 0
SHEAR_SECTION = 1
MIDSPAN = -1


@dataclass(frozen=True)
class Stations:
    """These arrays have a first axis that runs over the stations. They cover half of a symmetric piece.

    `along` is from the first end, and `from_end` from the back of the nearer bearing. `early` is the prestress that
    is passed in at release, and `late` that under load.
    """

    along: Array
    from_end: Array
    force: Prestress

    @cached_property
    def early(self) -> Acting:
        return self.force.acting(self.along, early=True)

    @cached_property
    def late(self) -> Acting:
        is_same = all(bond.early is bond.late for bond in self.force.bonds)
        return self.early if is_same else self.force.acting(self.along, early=False)


@dataclass(frozen=True)
class Effects:
    """These are unfactored moments (N mm) or shears (N) at the stations. The topping is the heaviest at any age."""

    self_weight: Array
    topping: Array
    construction: Array
    superimposed: Array
    imposed: Array

    @property
    def dead(self) -> Array:
        return self.self_weight + self.superimposed + self.topping

    def each(self) -> list[Array]:
        """Return the effect of each load, in the order of the fields."""
        return [getattr(self, field.name) for field in fields(self)]


def critical_section(member: Member) -> Array:
    """Return where shear is first checked: the centroid's height, at most half the depth, from the bearing."""
    unit = properties(member.gross_profile)
    return np.minimum(member.piece.bearing_mm + min(unit.centroid, unit.depth / 2), member.supported_length / 2)


def load_points(member: Member, nearest: Values) -> list[Array]:
    """Return each point load's place from the first end. One that is nearer to an end than `nearest` is moved there."""
    return [np.clip(load.at_mm, nearest, member.supported_length - nearest) for load in member.piece.point_loads]


def stations_at(member: Member, force: Prestress, along: Array) -> Stations:
    """Return stations at these distances from the first end."""
    from_end = np.maximum(np.minimum(along, member.supported_length - along), 0) if member.halves_differ else along
    return Stations(along, from_end, force)


def fill_reach(member: Member) -> float:
    """Return how far from each end the filled cores help in shear. It is a depth less than the fill."""
    return member.piece.filled_length_mm - member.precast.depth if member.reach is None else 0


def shape_stations(member: Member, force: Prestress) -> list[Values]:
    """Return the places at which a shape changes the section, the prestress or the support."""
    found = [*(each.start for each in member.stretches[1:]), *(member.reach or ()), *force.beyond_cuts]
    if member.piece.filled_cores and fill_reach(member) > 0:
        found += [fill_reach(member) + 1, member.length - fill_reach(member) - 1]
    if overhang := member.piece.cantilever_mm:
        found += [
            member.second_support - 1,
            *(member.second_support + share * overhang for share in OVERHANG_FRACTIONS),
        ]
        found += [member.length - np.minimum(each, member.length / 2) for each in force.transmission_ends]
    return found


def distinct(member: Member, places: Sequence[Values], besides: Sequence[Array] = ()) -> list[Values]:
    """Return the places within a shaped member's reach, each only once, and without those that stand `besides`."""
    start, end = member.reach or (0, member.piece.length_mm)

    def keyed(place: Values) -> tuple[object, Values]:
        values = np.asarray(place)
        least, greatest = (values.item(),) * 2 if values.size == 1 else (values.min(), values.max())
        fixed = float(min(max(least, start), end))
        if fixed == min(max(greatest, start), end):
            return fixed, fixed
        moved = member.within_reach(values)
        return (moved.shape, moved.tobytes()), moved

    found = dict(map(keyed, places))
    for key, _ in map(keyed, besides):
        found.pop(key, None)
    return list(found.values())


def stations(member: Member, force: Prestress, further: Sequence[Array] = ()) -> Stations:
    """Return the stations of every check, with any `further` ones. Those of unused strand groups fall at midspan."""
    middle, critical = member.supported_length / 2, critical_section(member)
    first, *others = force.transmission_ends
    nearest = reduce(np.minimum, others, first)
    half = [np.minimum(nearest, middle), critical]
    half += [np.minimum(each, middle) for each in (*([first, *others] if others else []), *force.bond_changes)]
    half += [member.piece.bearing_mm / 2 + fraction * member.span for fraction in SPAN_FRACTIONS[:-1]]
    if member.halves_differ:
        half += [*(member.supported_length - each for each in half), *load_points(member, critical)]
    places: list[Values] = [*half, *further, middle]
    if member.piece.is_shaped:
        # No station stands nearer to an end than on a plain piece: the very end has no moment and no anchored force.
        margin = np.minimum(member.piece.bearing_mm / 2 + SPAN_FRACTIONS[0] * member.span, critical)
        last = member.length - margin
        shaped = [np.minimum(np.maximum(each, margin), last) for each in shape_stations(member, force)]
        named = [member.within_reach(each) for each in (*half[: SHEAR_SECTION + 1], middle)]
        unnamed = distinct(member, [*half[SHEAR_SECTION + 1 :], *shaped, *further], besides=named)
        places = [*named[:MIDSPAN], *unnamed, named[MIDSPAN]]
    return stations_at(member, force, stacked(places))


def shape_moment(member: Member, inset: Values, along: Array) -> Values:
    """Return what openings and filled cores add to the moment of self-weight, on supports so far from the ends."""
    return patch_moment(member.patches, inset, member.length - inset, along) if member.patches else 0.0


def release_moment(member: Member, at: Stations) -> Array:
    """At release the piece cambers off the bed and rests on its very ends."""
    return member.self_weight * at.along * (member.length - at.along) / 2 + shape_moment(member, 0, at.along)


def _fraction(member: Member, at: Stations) -> Array:
    return np.maximum(at.from_end - member.piece.bearing_mm / 2, 1) / member.span


def _effects(
    member: Member, pours: Sequence[Topping], of_uniform: Array, of_parabolic: Array, of_points: Sequence[Array]
) -> Effects:
    points = list(zip(member.piece.point_loads, of_points, strict=True))
    return Effects(
        self_weight=member.self_weight * of_uniform,
        topping=reduce(np.maximum, (each.uniform * of_uniform + each.parabolic * of_parabolic for each in pours)),
        construction=member.construction * of_uniform,
        superimposed=sum((1000 * load.dead_kn * each for load, each in points), member.superimposed * of_uniform),
        imposed=sum((1000 * load.imposed_kn * each for load, each in points), member.imposed * of_uniform),
    )


def moments(member: Member, at: Stations, pours: Sequence[Topping]) -> Effects:
    """Return the moment of each load at the stations, in N mm."""
    x, span, support = _fraction(member, at), member.span, member.piece.bearing_mm / 2
    points = [
        np.maximum(np.minimum((at.along - support) * (span - a), a * (span - at.along + support)), 0) / span
        for a in (each - support for each in load_points(member, support))
    ]
    found = _effects(member, pours, span**2 * x * (1 - x) / 2, span**2 * (x - 2 * x**3 + x**4) / 3, points)
    return replace(found, self_weight=found.self_weight + span_shape_moment(member, at)) if member.patches else found


def span_shape_moment(member: Member, at: Stations) -> Array:
    """Return what openings and filled cores add to the moment of self-weight, on the bearings."""
    first, second = member.piece.bearing_mm / 2, member.second_support
    added = patch_moment(member.patches_in_span, first, second, at.along)
    return np.asarray(added * ((at.along > first) & (at.along < second)))


def overhang(member: Member, pours: Sequence[Topping], along: Array) -> tuple[Effects, Effects]:
    """Return the hogging moments in N mm and the shears in N on a cantilever. Openings do not lighten it."""
    arm, none = member.length - along, np.zeros_like(along)
    loads = member.piece.point_loads
    hogging = _effects(member, pours, arm**2 / 2, none, [np.maximum(load.at_mm - along, 0) for load in loads])
    shear = _effects(member, pours, arm, none, [np.where(load.at_mm > along, 1.0, 0.0) for load in loads])
    filled = np.minimum(member.piece.filled_length_mm, arm)
    fill = filled * member.filled_area * member.mix.unit_weight_kn_m3 / 1e6
    return (
        replace(hogging, self_weight=hogging.self_weight + fill * (arm - filled / 2)),
        replace(shear, self_weight=shear.self_weight + fill),
    )


def point_shears(member: Member, at: Stations) -> list[Array]:
    """Return the size of the shear from each point load, for one newton. Under the load it is the greater side's.

    A load between the bearing and the critical section still counts in full at that section.
    One that stands over the bearing goes straight into it.
    """
    found, bearing = [], member.piece.bearing_mm
    for real, moved in zip(
        load_points(member, bearing / 2), load_points(member, critical_section(member)), strict=True
    ):
        place = np.select([real <= bearing, real >= member.supported_length - bearing], [-np.inf, np.inf], moved)
        beyond = (real - bearing / 2) / member.span
        found.append(np.maximum((1 - beyond) * (at.along <= place + 1e-6), beyond * (at.along >= place - 1e-6)))
    return found


def plain_shears(member: Member, at: Stations, pours: Sequence[Topping]) -> Effects:
    """Return the size of each load's shear in N on a plain piece, so that no load relieves another."""
    x, span = _fraction(member, at), member.span
    return _effects(member, pours, span * (0.5 - x), span * (1 - 6 * x**2 + 4 * x**3) / 3, point_shears(member, at))


def shears(member: Member, at: Stations, pours: Sequence[Topping]) -> Effects:
    """Return the size of each load's shear in N, with what the piece's weight, cantilever, skew end and twist add."""
    found = plain_shears(member, at, pours)
    if member.patches:
        added = patch_shear(member.patches_in_span, member.piece.bearing_mm / 2, member.second_support, at.along)
        sign = np.where(at.along <= member.supported_length / 2, 1, -1)
        found = replace(found, self_weight=np.abs(found.self_weight + sign * added))
    if member.piece.cantilever_mm:
        hogging, _ = overhang(member, pours, member.second_support)
        found = Effects(*(own + more / member.span for own, more in zip(found.each(), hogging.each(), strict=True)))
    return Effects(*(member.shear_factor * each for each in found.each())) if member.shear_factor != 1 else found


def locked_in(member: Member, effects: Effects) -> Array:
    """Return what the precast unit carries alone for good. Props take the whole topping until it has set."""
    return effects.self_weight if member.propped else effects.self_weight + effects.topping


def ultimate(member: Member, effects: Effects) -> Array:
    """Return the factored effect on the finished floor."""
    return member.ultimate(effects.dead, effects.imposed)


def ultimate_at_topping(member: Member, effects: Effects) -> Array:
    """Return the factored effect on the precast unit alone, while the topping is wet."""
    construction = 0.0 if member.propped else effects.construction
    return np.asarray(member.code.ultimate(locked_in(member, effects), construction))


def reaction(member: Member, pours: Sequence[Topping]) -> Array:
    """Return the greater of the two ultimate reactions, in N."""
    shares = [lambda at: 2 * at]
    if member.piece.point_loads:
        shares.append(lambda at: 2 - 2 * at)
    found = []
    for share in shares:
        superimposed, imposed = member.with_points(share)
        dead = member.self_weight + superimposed + mean_weight(pours)
        found.append(member.ultimate(dead, np.maximum(imposed, member.construction)) * member.supported_length / 2)
    greatest: Array = reduce(np.maximum, found)
    if member.piece.filled_cores:
        fill = member.filled_area * member.piece.filled_length_mm * member.mix.unit_weight_kn_m3 / 1e6
        greatest = greatest + member.ultimate(fill, 0)
    if member.piece.cantilever_mm:
        hogging, shear = (ultimate(member, each) for each in overhang(member, pours, member.second_support))
        greatest = greatest + shear + hogging / member.span
    return greatest * member.shear_factor
