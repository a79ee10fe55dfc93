"""Camber at the stages that matter, and the limits on it. Upward is positive."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from planner.design.arrays import TINY, Array, Check, Values
from planner.design.camber.forecast import P90, Bias, Forecast, sag
from planner.design.camber.history import STEPS_PER_PHASE, Action, history
from planner.design.camber.topping import pour
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.topping_load import Topping


@dataclass(frozen=True)
class Erected:
    """This is a unit of one age as it is topped: its camber just before, the scatter of that, and the pour."""

    forecast: Forecast
    camber: Array
    deviation: Array
    topping: Topping


@dataclass(frozen=True)
class Camber:
    """These are the cambers in mm, each of midspan against the line through the ends."""

    release: Array
    before_topping: Array
    after_topping: Array
    with_finishes: Array
    final: Array
    fully_loaded: Array
    imposed_sag: Array


def erect(member: Member, force: Prestress, topping_day: Array, steps: int = STEPS_PER_PHASE) -> Erected:
    """Follow a unit from release to the day on which it is topped."""
    forecast = Forecast(member, force, history(member, force.release, topping_day, steps), Bias.of(member.calibration))
    slopes = forecast.slopes(forecast.history.events.topped - 1)
    camber, deviation = -slopes[0], forecast.deviation(slopes)  # Camber falls in proportion as the modulus rises.
    return Erected(forecast, camber, deviation, pour(forecast, camber, deviation))


def may_crack(member: Member) -> bool:
    """Return whether the floor is of the class that may crack in service, and so sag more."""
    return member.piece.service_class == 3


def cracking_sag(member: Member, force: Prestress, soffit_tension: Values) -> Values:
    """Return what a class 3 floor sags beyond its uncracked deflection, in mm, by the bilinear method.

    The moment beyond the class 2 limit acts on the cracked section, taken as a rectangle of topping.
    """
    if not may_crack(member):
        return 0.0
    code, whole = member.code, member.composite
    beyond = np.maximum(soffit_tension - code.service_tension(2, member.grade, whole.depth), 0)
    moment = beyond / -whole.per_moment(0)
    modulus = code.modulus(member.topping_mix)
    d = whole.depth - force.steel.lower_level
    steel = np.maximum(force.steel.lower_area(), 1) * member.strand.modulus_mpa / modulus
    width = member.topping_width if member.is_composite else member.profile.widths[-1]
    axis = steel / width * (np.sqrt(1 + 2 * width * d / steel) - 1)
    cracked = modulus * (width * axis**3 / 3 + steel * (d - axis) ** 2)
    softening = np.maximum(1 / cracked - 1 / (member.modulus * whole.inertia), 0)
    return np.asarray(5 / 48 * moment * member.span**2 * softening)


def camber_at(unit: Erected, step: int, cracking: Values) -> Array:
    """Return the camber at a step under permanent load. Cracking comes with the finishes, and creeps as they do."""
    forecast, events = unit.forecast, unit.forecast.history.events
    creep = forecast.per_moment(step, Action.FINISHES) / forecast.per_moment(events.finished, Action.FINISHES)
    return forecast.parts(step).total + forecast.later(step, unit.topping.load) - creep * cracking


def stages(unit: Erected, permanent_tension: Values, tension: Values) -> Camber:
    """Return the camber at each stage, given the soffit's tension under the permanent load and under the full load."""
    forecast, member, events = unit.forecast, unit.forecast.member, unit.forecast.history.events
    cracking = cracking_sag(member, forecast.force, permanent_tension)
    elastic, crept = (forecast.per_moment(step, Action.FINISHES) for step in (events.finished, events.final))
    more_cracking = cracking_sag(member, forecast.force, tension) - cracking
    imposed = sag(member.span, elastic, member.sagging_loads[1]) + more_cracking
    final = camber_at(unit, events.final, cracking)
    sustained = member.imposed_shares[2]
    counted = member.code.imposed_share_in_deflection(sustained)
    return Camber(
        release=forecast.parts(events.release, inset_mm=0).total,
        before_topping=unit.camber,
        after_topping=unit.camber + forecast.later(events.topped, unit.topping.load),
        with_finishes=camber_at(unit, events.finished, cracking),
        final=final,
        fully_loaded=final - (counted + sustained * (crept / elastic - 1)) * imposed,
        imposed_sag=imposed,
    )


def _greatest(*values: Array) -> Array:
    return reduce(np.maximum, values)


def deflection_checks(member: Member, units: Sequence[Erected], cambers: Sequence[Camber]) -> list[Check]:
    """Check camber and deflection at the worst of the ages at which the unit may be topped."""
    code, piece, span = member.code, member.piece, member.span
    clause = code.clauses["deflection"]
    highest = _greatest(*(mm for each in cambers for mm in (each.after_topping, each.with_finishes, each.final)))
    lowest = _greatest(*(-mm for each in cambers for mm in (each.with_finishes, each.fully_loaded)))
    checks = [
        Check("camber", clause, highest, span / code.camber_span_ratio, "mm"),
        Check("deflection", clause, lowest, span / code.sag_span_ratio, "mm"),
    ]
    if (limit := code.imposed_sag_limit(span)) is not None:
        checks.append(
            Check("imposed_deflection", clause, _greatest(*(each.imposed_sag for each in cambers)), limit, "mm")
        )
    if piece.max_camber_mm:
        likely_most = _greatest(*(unit.camber + P90 * unit.deviation for unit in units))
        checks.append(Check("camber_limit", "stated by the plant", likely_most, piece.max_camber_mm, "mm"))
    if piece.finishes:
        moves = (
            mm for each in cambers for mm in (each.with_finishes - each.fully_loaded, each.final - each.with_finishes)
        )
        checks.append(
            Check(
                "deflection_after_finishes", clause, _greatest(*moves), code.movement_limit(piece.finishes, span), "mm"
            )
        )
    if (ponding := units[0].topping.ponding).max() > TINY:
        checks.append(Check("topping_ponding", "stability of a level pour", ponding, 0.99, "mm/mm"))
    return checks
