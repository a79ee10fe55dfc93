"""These functions apply the engineers' rulings to a mark's checked candidates."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from planner.design.arrays import Mask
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


def apply_rulings(
    plant: Plant, order: Order, grid: Grid, checked: CheckedCandidates, rulings: Sequence[Ruling], approved_only: bool
) -> CheckedCandidates:
    """Return the candidates that a plan may use, and which of them need no decision.

    No rejection takes away the drawn layout, and no approval gives another to a piece that is cast only as drawn.
    """
    section = plant.sections[order.section]
    drawn = _drawn(plant, order, grid)
    decided: StrengthSets = np.where(drawn[..., None], checked.passes, 0)
    for ruling in (each for each in rulings if each.approved):
        within = _within(section, ruling, grid)
        if ruling.waivers:
            decided |= to_sets(
                within & _passes_with_waivers(plant, order, grid, ruling) & own_forces(plant, order, grid)
            )
        decided |= to_sets(within) & checked.passes
    passes = decided.copy() if approved_only else decided | checked.passes
    if order.is_only_as_drawn:
        passes[~drawn] = 0
    for ruling in (each for each in rulings if not each.approved):
        passes[_layouts_where(section, grid, partial(ruling.forbids, section)) & ~drawn] = 0
    return replace(checked, passes=passes, decided=decided & passes)
