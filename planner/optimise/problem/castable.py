"""These functions find which layouts of a mark the plant can really cast, and say why a mark has none."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import replace

import numpy as np

from planner.design.authority import margin_of
from planner.design.stated_layouts import as_drawn_reason, drawn_layout, is_offered, number_of, stated
from planner.design.trials import Trial, analyse_grid, verdicts
from planner.model.deliveries import whole_marks
from planner.model.plan import Unplanned
from planner.model.terms import layout_text
from planner.optimise.problem.booking import can_book
from planner.optimise.problem.candidates import FOREVER, own_forces
from planner.optimise.problem.casts import Batch, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline
from planner.optimise.problem.strengths import StrengthSet


def first_castable(
    problem: PlanningProblem, mark: Mark, layouts: Iterable[Layout], curing_min: int = FOREVER
) -> Layout | None:
    """Return the first of the layouts with which an idle plant could make one piece within that curing time."""
    for layout in layouts:
        if not mark.can_use(layout):
            continue
        batch = Batch(layout, {mark: 1})
        for bed, *_ in problem.alike_beds:
            if not problem.limits.allows(bed, batch):
                continue
            for cure in problem.cures(bed, layout.section):
                found = [window for window in batch.windows(cure) if window.shortest <= curing_min]
                if not found:
                    continue
                if found[-1].longest == FOREVER or can_book(problem, Timeline(problem, idle=True), batch, bed, cure):
                    return layout
    return None


def nearest_miss(problem: PlanningProblem, mark: Mark, count: int | None = None) -> str:
    """Describe the candidate that fails by least. `count` keeps to one index into the grid's patterns."""
    plant = problem.plant
    order = mark.order
    grid = problem.choices[order.section].grid
    grid = replace(grid, counts=grid.counts if count is None else grid.counts[count : count + 1])
    worst = np.broadcast_to(analyse_grid(plant, [order], grid).utilisations.max(axis=0)[0], grid.shape)
    worst = np.where(own_forces(plant, order, grid), worst, np.inf)
    strands, force, heat, level = np.unravel_index(worst.argmin(), grid.shape)
    trial = Trial(
        order, grid.counts[strands], grid.forces_kn[force], grid.strengths_mpa[level], grid.heat_rises_c[heat]
    )
    (verdict,) = verdicts(plant, [trial])
    layout = layout_text(stated(plant.sections[order.section], trial.strands, trial.jacking_force_kn))
    return f"{layout} fail {verdict.governing} with a utilisation of {verdict.utilisation:.3f}"


def _narrow_range(problem: PlanningProblem, mark: Mark, layout: Layout) -> str:
    """Describe the strengths at which a layout passes, and the checks that fail on either side of them."""
    grid = problem.choices[layout.section].grid
    passes = mark.checked.passes[layout.count_index, layout.force_index]
    number = problem.layouts.number(layout)
    force = problem.layouts.force_kn(layout)
    rise = grid.heat_rises_c[passes.argmax()]
    tried = verdicts(problem.plant, [Trial(mark.order, number, force, mpa, rise) for mpa in grid.strengths_mpa])
    levels = StrengthSet(passes.max())
    beside = [tried[level].governing for level in (levels.lowest - 1, levels.highest + 1) if 0 <= level < len(tried)]
    least = grid.strengths_mpa[levels.lowest]
    greatest = grid.strengths_mpa[levels.highest]
    beyond = f" (beyond it: {', '.join(beside)})" if beside else ""
    return (
        f"in a narrow range, such as {layout_text(problem.layouts.stated(layout))} with {rise:g} °C of heat, "
        f"released at {least:g} to {greatest:g} MPa{beyond}"
    )


def objection_to_drawing(problem: PlanningProblem, mark: Mark) -> str | None:
    """Say why a plan may not use a mark's drawn layout, whatever the check says, or return None if it may."""
    authority = problem.authorities.of(mark.order)
    drawn = drawn_layout(problem.plant, mark.order)
    if drawn and authority.forbids(drawn):
        return "was rejected by an engineer"
    return "has still to be approved" if authority.is_drawing_in_doubt and problem.terms.approved_only else None


def _drawing_fault(problem: PlanningProblem, mark: Mark) -> str:
    """Say why a mark has no drawn layout that passes."""
    section = problem.plant.sections[mark.order.section]
    drawn = drawn_layout(problem.plant, mark.order)
    if drawn is None:
        return "it has no drawn layout"
    if not is_offered(section, drawn):
        return f"section {mark.order.section} is not made with its drawn {layout_text(drawn)}"
    if objection := objection_to_drawing(problem, mark):
        return f"its drawn layout of {layout_text(drawn)} {objection}"
    grid = problem.choices[mark.order.section].grid
    trials = [
        Trial(mark.order, number_of(section, drawn), drawn.jacking_force_kn, mpa, grid.heat_rises_c[0])
        for mpa in grid.strengths_mpa
    ]
    nearest = min(verdicts(problem.plant, trials), key=lambda verdict: verdict.utilisation)
    return f"its drawn {layout_text(drawn)} fail {nearest.governing} with a utilisation of {nearest.utilisation:.3f}"


def _why_not(problem: PlanningProblem, mark: Mark) -> str:
    """Say why a mark cannot be made: a limit of the plant, the rulings, the design check or the time of release."""
    layouts = problem.layouts.of_section(mark.order.section)
    passing = [each for each in layouts if mark.checked.passes[each.count_index, each.force_index].any()]
    if refusal := problem.limits.refusal(mark, passing):
        return refusal
    if not passing and (reason := as_drawn_reason(mark.order)):
        return (
            f"It waits for an engineer. It may be cast only as drawn ({reason}), and {_drawing_fault(problem, mark)}."
        )
    if mark.passes_check and not passing:
        margin = margin_of(problem.plant, mark.order)
        has_rejections = any(not each.approved for each in problem.authorities.of(mark.order).rulings)
        conditions = (
            (problem.terms.approved_only, "drawn or approved"),
            (has_rejections, "left after the engineers' rejections"),
            (margin < 1, f"within the margin, which is {100 * margin:g}% of each check"),
        )
        only = " and ".join(words for applies, words in conditions if applies)
        return f"Some layouts pass the check, but none of them is {only}."
    if not passing:
        return f"No layout passes the check. At best, {nearest_miss(problem, mark)}."
    return f"It passes only {_narrow_range(problem, mark, passing[0])}, which no release in working time hits."


def unplanned(
    problem: PlanningProblem, castable: Container[Mark], made: Mapping[tuple[str, str], int] | None = None
) -> tuple[Unplanned, ...]:
    """List the marks that cannot be made, with their reasons. `made` counts their pieces in casts already begun."""
    found = []
    orders = whole_marks(mark.order for mark in problem.marks)
    for key, mark in {mark.order.key: mark for mark in problem.marks if mark not in castable}.items():
        order = orders[key]
        if quantity := order.quantity - (made or {}).get(key, 0):
            reason = _why_not(problem, mark)
            found.append(Unplanned(project=order.project, mark=order.mark, quantity=quantity, reason=reason))
    return tuple(found)
