"""These functions say why a plan did or did not use each candidate of a mark."""

from collections.abc import Iterator, Sequence
from typing import Literal

from planner.design.stated_layouts import as_drawn_reason, is_drawn, number_of
from planner.model.base import Frozen
from planner.model.plan import ChosenLayout
from planner.model.terms import is_same_pattern, strands_text
from planner.optimise.problem.candidates import Reasons, own_forces
from planner.optimise.problem.casts import Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.material_use import bed_strands
from planner.optimise.problem.strengths import StrengthSet

Outcome = Literal["chosen", "passes", "fails", "not_allowed", "not_castable"]


class Explained(Frozen):
    strands: int
    pattern: str | None = None
    jacking_force_kn: float
    heat_rise_c: float
    release_strength_mpa: float
    governing: str
    utilisation: float
    outcome: Outcome
    reason: str


def _why_passed_over(problem: PlanningProblem, mark: Mark, layout: Layout, chosen: Sequence[ChosenLayout]) -> str:
    if not chosen:
        return "It passes, but no curing reaches this strength within working time."
    section = problem.plant.sections[layout.section]
    own = problem.layouts.stated(layout)
    force = own.jacking_force_kn

    def distance(other: ChosenLayout) -> tuple[int, bool, float]:
        is_other_pattern = not is_same_pattern(section, own, other)
        return abs(other.strands - own.strands), is_other_pattern, abs(other.jacking_force_kn - force)

    nearest = min(chosen, key=distance)
    if not is_same_pattern(section, own, nearest):
        theirs = bed_strands(problem.plant, layout.section, number_of(section, nearest))
        extra = (problem.layouts.on_bed(layout).price_per_m - theirs.price_per_m) / section.abreast * mark.length / 1000
        strands = strands_text(nearest.strands, nearest.pattern)
        if extra > 0:
            return f"It passes, but each piece takes {extra:.2f} more in strand than with {strands}."
        return f"It passes, but riding along in {nearest.cast} with {strands} made a cheaper plan."
    if force != nearest.jacking_force_kn:
        return f"It passes, but {nearest.jacking_force_kn:g} kN suits all the pieces of {nearest.cast}."
    return f"It passes, but {nearest.cast} has another curing or least release strength."


def _obstacle(problem: PlanningProblem, mark: Mark, layout: Layout) -> tuple[Outcome, str] | None:
    """Return what rules out a layout at every strength, whatever the check says."""
    order = mark.order
    grid = problem.choices[layout.section].grid
    if not own_forces(problem.plant, order, grid)[layout.count_index, layout.force_index].all():
        return "not_allowed", "The force is not one of this mark's jacking ratios."
    if order.is_only_as_drawn and not is_drawn(problem.plant, order, problem.layouts.stated(layout)):
        return "not_allowed", f"The mark is cast only as drawn. {as_drawn_reason(order)}."
    beds = range(len(problem.plant.beds))
    if not any(
        problem.limits.allows_layout(bed, layout) and mark.length + problem.limits.gap(bed) <= problem.limits.room(bed)
        for bed in beds
    ):
        return "not_castable", "No bed that is long enough can take this section with this jacking force."
    return None


def explained(
    problem: PlanningProblem, mark: Mark, reasons: Reasons, chosen: Sequence[ChosenLayout], heat_rises: dict[str, float]
) -> Iterator[Explained]:
    """Yield each candidate's outcome. `chosen` are the mark's layouts in the plan, and `heat_rises` are by cast id."""
    grid = problem.choices[mark.order.section].grid
    section = problem.plant.sections[mark.order.section]
    used = {
        (number_of(section, each), each.jacking_force_kn, heat_rises[each.cast], each.release_strength_mpa): each.cast
        for each in chosen
    }
    authority = problem.authorities.of(mark.order)
    for layout in problem.layouts.of_section(mark.order.section):
        own = problem.layouts.stated(layout)
        force = own.jacking_force_kn
        obstacle = _obstacle(problem, mark, layout)
        passed_over = _why_passed_over(problem, mark, layout, chosen)
        rejected = authority.forbids(own)
        margin = authority.margin(own)
        for heat, rise in enumerate(grid.heat_rises_c):
            for level, strength in enumerate(grid.strengths_mpa):
                at = layout.count_index, layout.force_index, heat
                governing = reasons.names[reasons.governing[*at, level]]
                utilisation = reasons.utilisation.item(*at, level)
                allowed = level in StrengthSet(mark.checked.passes.item(*at))
                outcome: Outcome
                if cast := used.get((problem.layouts.number(layout), force, rise, strength)):
                    outcome = "chosen"
                    reason = f"It is cast in {cast}."
                elif utilisation > 1 + 1e-9 and not allowed:
                    outcome = "fails"
                    reason = f"It fails {governing}."
                elif obstacle:
                    outcome, reason = obstacle
                elif not allowed and not rejected and utilisation > margin + 1e-9:
                    outcome = "not_allowed"
                    reason = f"It uses more of a check than the {100 * margin:g}% that the plant allows."
                elif not allowed:
                    outcome = "not_allowed"
                    reason = "An engineer rejected it." if rejected else "It is neither drawn nor approved."
                else:
                    outcome = "passes"
                    reason = passed_over
                yield Explained(
                    strands=own.strands,
                    pattern=own.pattern,
                    jacking_force_kn=force,
                    heat_rise_c=rise,
                    release_strength_mpa=strength,
                    governing=governing,
                    utilisation=round(utilisation, 4),
                    outcome=outcome,
                    reason=reason,
                )
