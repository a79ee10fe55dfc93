"""This module checks rule 3 by running the design check."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from planner.design.authority import Authorities, Authority, margin_of
from planner.design.section.patterns import pattern_numbers
from planner.design.stated_layouts import (
    allowed_forces_kn,
    drawn_number,
    is_drawn,
    number_of,
    standard_force_kn,
    stated,
)
from planner.design.trials import Grid, Trial, Verdict, analyse_grid, verdicts
from planner.model.findings import Finding, finding
from planner.model.order import Order
from planner.model.plan import WAIVER_TOLERANCE, ChosenLayout, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import Terms
from planner.optimise.verify.bed import Orders, could_cast_layout, could_cast_piece
from planner.optimise.verify.times import cured, days_late


def _layouts_allowed(plant: Plant, order: Order) -> set[tuple[int, float]]:
    """Return each pattern number and force that the order may be cast with."""
    numbers = pattern_numbers(plant.sections[order.section])
    if order.is_only_as_drawn:
        drawn = drawn_number(plant, order)
        return {(number, standard_force_kn(plant, order, number)) for number in numbers if number == drawn}
    return {(number, force) for number in numbers for force in allowed_forces_kn(plant, order, number)}


def can_be_made(plant: Plant, order: Order) -> bool:
    """Say whether a bed could cast the piece and leave it until it has its full strength, which needs no timing."""
    section = plant.sections[order.section]
    mix = plant.mix_of(order.section)
    layouts = _layouts_allowed(plant, order)
    if not layouts:
        return False
    counts = tuple({number for number, _ in layouts})
    ambient = plant.climate.temperature_c
    forces = tuple({force for _, force in layouts})
    at_any_age = [order.model_copy(update={"days_in_yard": 36_525})]
    _, final_mpa = mix.strength_gain[-1]
    for bed in plant.beds:
        if not could_cast_piece(plant, bed, order):
            continue
        regimes = [plant.curing[name] for name in bed.curing]
        rises = tuple(
            max(min((each.temperature_c or 0) - ambient, each.ramp_c_per_hour * each.step_hours), 0) for each in regimes
        )
        grid = Grid(counts, forces, rises, (min(mix.strength_mpa, final_mpa),))
        analysis = analyse_grid(plant, at_any_age, grid)
        _, used = analysis.governing()
        for at in np.argwhere(analysis.passed):
            _, count, force, _, _ = at
            layout = counts[count], forces[force]
            is_within_margin = used[*at] <= margin_of(plant, order) or is_drawn(plant, order, stated(section, *layout))
            if is_within_margin and layout in layouts and could_cast_layout(plant, bed, order.section, *layout):
                return True
    return False


def as_released(plant: Plant, cast: PlannedCast, orders: Orders) -> Iterator[tuple[Order, int, Trial]]:
    """Yield each mark with its quantity and a trial at its real strength, after its real wait in the yard."""
    strength, rise = cured(plant, cast)
    number = number_of(plant.sections[cast.section], cast)
    for key, quantity in cast.load_by_line.items():
        order = orders[key]
        wait = max(-days_late(plant, cast, order), 0) + order.min_days_in_yard
        yield (
            order,
            quantity,
            Trial(order, number, cast.jacking_force_kn, max(strength, 1), rise).after_days_in_yard(wait),
        )


def _unaccepted(
    plant: Plant,
    terms: Terms,
    authority: Authority,
    carried: Collection[str],
    cast: PlannedCast,
    trial: Trial,
    verdict: Verdict,
) -> Iterator[str]:
    """Yield the failed checks that no engineer has waived, and the layouts that are not allowed."""
    order = authority.order
    rulings = authority.rulings
    name = f"{order.project} {order.mark}"
    section = plant.sections[cast.section]
    approvals = [each for each in rulings if each.allows(section, cast, trial.release_strength_mpa, trial.heat_rise_c)]
    for check, utilisation in verdict.failures.items():
        waivers = (waiver for each in approvals for waiver in each.waivers)
        if check not in carried or not any(waiver.covers(check, utilisation) for waiver in waivers):
            yield f"{name} fails {check} at {trial.release_strength_mpa:.2f} MPa"
    if cast.begun:
        return
    margin = authority.margin(cast)
    is_waived = any(each.waivers for each in approvals)
    if verdict.passed and not is_waived and verdict.utilisation > margin + WAIVER_TOLERANCE:
        yield f"{name} uses {verdict.utilisation:.1%} of a check, and only its drawn layout may use over {margin:.1%}"
    if not authority.is_settled_by_drawing(cast):
        is_covered = verdict.passed and authority.covers(cast, verdict.utilisation - WAIVER_TOLERANCE)
        if any(each.forbids(section, cast) for each in rulings):
            yield f"{name} has a layout that an engineer rejected"
        elif terms.approved_only and not approvals and not is_covered:
            yield f"{name} has a layout that is neither drawn nor approved"


def design_faults(
    plant: Plant, orders: Orders, casts: Sequence[PlannedCast], layouts: Sequence[ChosenLayout] | None, terms: Terms
) -> Iterator[Finding]:
    """Check each piece over the wait that `layouts` state, or over its real wait if that is longer.

    The layouts must also carry each waiver. They are None while the plan is still to be written.
    """
    written = {(each.cast, each.project, each.mark): each for each in layouts or ()}
    authorities = Authorities(plant, terms)
    cases = []
    for cast in casts:
        for order, _, real in as_released(plant, cast, orders):
            layout = written.get((cast.id, *order.key))
            own = authorities.of(order)
            wait = max(real.piece.days_in_yard, order.days_in_yard, layout.days_in_yard_checked if layout else 0)
            if layouts is None:
                carried = {waiver.check for ruling in own.rulings for waiver in ruling.waivers}
            else:
                carried = {waiver.check for waiver in layout.waivers} if layout else set()
            for strength in (cast.release_strength_mpa, real.release_strength_mpa):
                trial = Trial(order, real.strands, cast.jacking_force_kn, max(strength, 1), real.heat_rise_c)
                cases.append((own, carried, cast, trial.after_days_in_yard(wait)))
    checked = verdicts(plant, [trial for _, _, _, trial in cases])
    for (own, carried, cast, trial), verdict in zip(cases, checked, strict=True):
        for fault in _unaccepted(plant, terms, own, carried, cast, trial, verdict):
            yield finding(3, f"{fault}").of(cast.id)
