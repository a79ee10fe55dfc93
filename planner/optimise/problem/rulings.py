"""These functions apply the engineers' rulings, standing approvals and margin to a mark's checked candidates."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from planner.design.arrays import Array, Mask
from planner.design.authority import ROUNDING, Authority, margin_of
from planner.design.stated_layouts import drawn_layout, number_of, stated
from planner.design.trials import Grid, analyse_grid
from planner.model.order import Order
from planner.model.plant import Plant
from planner.model.section import Section
from planner.model.terms import CLOSE, NamedLayout, Ruling, is_same_layout
from planner.optimise.problem.candidates import CheckedCandidates, own_forces
from planner.optimise.problem.strengths import StrengthSets, to_sets


def _layouts_where(section: Section, grid: Grid, test: Callable[[NamedLayout], bool]) -> Mask:
    """Return a mask by pattern and force."""
    return np.array([[test(stated(section, number, force)) for force in grid.forces_kn] for number in grid.counts])


def _drawn(plant: Plant, order: Order, grid: Grid) -> Mask:
    """Return a mask by pattern and force that holds only the drawn layout."""
    drawn = drawn_layout(plant, order)
    if drawn is None:
        return np.zeros(grid.shape[:2], dtype=bool)
    is_pattern = np.equal(grid.counts, number_of(plant.sections[order.section], drawn))
    is_force = np.abs(np.subtract(grid.forces_kn, drawn.jacking_force_kn)) < CLOSE
    return np.asarray(np.logical_and.outer(is_pattern, is_force))


def _within(section: Section, ruling: Ruling, grid: Grid) -> Mask:
    layouts = _layouts_where(section, grid, partial(is_same_layout, section, ruling.scope))
    conditions = [[ruling.scope.covers(mpa, rise) for mpa in grid.strengths_mpa] for rise in grid.heat_rises_c]
    return np.asarray(np.logical_and.outer(layouts, conditions))


def _passes_with_waivers(plant: Plant, order: Order, grid: Grid, ruling: Ruling) -> Mask:
    analysis = analyse_grid(plant, [order], grid)
    accepted = {waiver.check: waiver.greatest_utilisation for waiver in ruling.waivers}
    limits = np.array([accepted.get(check.name, 1 + 1e-9) for check in analysis.checks])
    within = np.less_equal(analysis.utilisations.T, limits)
    return np.asarray(within.all(axis=-1).T[0])


def _within_limits(plant: Plant, order: Order, grid: Grid, checked: CheckedCandidates, limits: Array) -> StrengthSets:
    """Return the candidates that pass within a utilisation. The `limits` are by pattern and force."""
    if checked.reasons:
        utilisation = checked.reasons.utilisation
    else:
        _, (utilisation,) = analyse_grid(plant, [order], grid).governing()
    return to_sets(utilisation <= limits[..., None, None] + ROUNDING) & checked.passes


def _standing_limits(authority: Authority, grid: Grid) -> Array:
    """Return how far standing approvals cover each pattern and force. It is below zero where none does."""
    section = authority.catalogue.sections[authority.order.section]
    layouts = ([stated(section, number, force) for force in grid.forces_kn] for number in grid.counts)
    return np.array([[authority.standing_limit(layout) or -np.inf for layout in row] for row in layouts])


def apply_rulings(
    plant: Plant, authority: Authority, grid: Grid, checked: CheckedCandidates, approved_only: bool
) -> CheckedCandidates:
    """Return the candidates that a plan may use, and which of them need no decision.

    The margin binds every layout but the drawn one and those with a waiver. No rejection takes away a drawn layout that
    is not in doubt, and no approval gives another to a piece that is cast only as drawn.
    """
    order = authority.order
    section = plant.sections[order.section]
    drawn = _drawn(plant, order, grid)
    settled = drawn & (not authority.is_drawing_in_doubt)
    margin = margin_of(plant, order)
    allowed = checked.passes
    if margin < 1:
        allowed = _within_limits(plant, order, grid, checked, np.where(drawn, np.inf, margin))
    decided: StrengthSets = np.where(settled[..., None], allowed, 0)
    if authority.standing:
        decided |= _within_limits(plant, order, grid, checked, _standing_limits(authority, grid))
    for ruling in (each for each in authority.rulings if each.approved):
        within = _within(section, ruling, grid)
        if ruling.waivers:
            decided |= to_sets(
                within & _passes_with_waivers(plant, order, grid, ruling) & own_forces(plant, order, grid)
            )
        decided |= to_sets(within) & allowed
    passes = decided.copy() if approved_only else decided | allowed
    if order.is_only_as_drawn:
        passes[~drawn] = 0
    for ruling in (each for each in authority.rulings if not each.approved):
        passes[_layouts_where(section, grid, partial(ruling.forbids, section)) & ~settled] = 0
    return replace(checked, passes=passes, decided=decided & passes)
