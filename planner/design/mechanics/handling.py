"""Stresses while a piece is lifted, stored and carried; and the finished floor's natural frequency."""

from collections.abc import Mapping, Sequence

import numpy as np

from planner.design.arrays import Array, Check, Values, stacked
from planner.design.mechanics.actions import distinct, shape_moment, shape_stations
from planner.design.mechanics.faces import prestressed
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.stresses import release_state
from planner.design.mechanics.topping_load import Topping, mean_weight

GRAVITY_MM_S2 = 9810
MIDSPAN_SHARES = (0.15, 0.3, 0.5)


def _carried(member: Member, force: Prestress, inset_mm: float, impacts: Mapping[str, float]) -> list[Check]:
    """Check a piece on two supports at its release strength, as it may leave the yard at once.

    `impacts` has the factor on self-weight of each stage at which the piece rests on those supports.
    """
    code, length, inset = member.code, member.length, member.inset(inset_mm)
    ends = (np.minimum(each, length / 2) for each in force.transmission_ends)
    points: list[Values] = [inset, *ends, *(share * length for share in MIDSPAN_SHARES)]
    if member.openings:
        places = distinct(member, [*points, *(length - each for each in points), *shape_stations(member, force)])
        points = [places[0] + np.zeros_like(length), *places[1:]]
    at = stacked(points)
    from_end = member.from_end(at)
    moment = member.self_weight * (length * np.maximum(from_end - inset, 0) - from_end**2) / 2
    moment = moment + shape_moment(member, inset, at)
    acting = force.acting(at, early=True)
    top, bottom = (prestressed(member, level, force.transfer_force, acting) for level in (member.precast.depth, 0))
    limits = code.release_limits(release_state(member, force, at))
    checks = []
    for name, impact in impacts.items():
        bounce = code.handling_relief if impact > 1 else 1
        eased, jolted = bounce * moment, impact * moment
        least, most = np.minimum(eased, jolted), np.maximum(eased, jolted)
        compression = np.maximum(bottom.on_unit(least).greatest, top.on_unit(most).greatest)
        tension = -np.minimum(top.on_unit(least).least, bottom.on_unit(most).least)
        for kind, demand, limit in zip(("compression", "tension"), (compression, tension), limits, strict=True):
            checks.append(Check(f"{name}_{kind}", code.clauses[f"release_{kind}"], demand, limit, "MPa", at))
    return checks


def handling_checks(member: Member, force: Prestress) -> list[Check]:
    """Check the piece while it is lifted, stored and carried."""
    code, piece = member.code, member.piece
    impacts = {piece.lifting_from_end_mm: {"lifting": code.lifting_impact}}
    impacts.setdefault(piece.dunnage_from_end_mm, {}).update(storage=1, transport=code.transport_impact)
    return [check for inset_mm, stages in impacts.items() for check in _carried(member, force, inset_mm, stages)]


def natural_frequency(member: Member, pours: Sequence[Topping], flexibility: float) -> Array:
    """Return the frequency in Hz of the uncracked floor, with its permanent load and a little of the imposed."""
    superimposed, imposed = member.with_points(lambda at: 2 * np.sin(np.pi * at) ** 2)
    permanent = member.self_weight + superimposed + mean_weight(pours)
    mass = (permanent + member.code.vibrating_imposed * imposed) / GRAVITY_MM_S2
    rigidity = member.modulus * member.composite.inertia / flexibility
    return np.asarray(np.pi / (2 * member.span**2) * np.sqrt(rigidity / mass))
