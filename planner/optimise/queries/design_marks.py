"""These functions find the best layout and release time for each mark on its own, as if it filled its beds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from planner.design.stated_layouts import as_drawn_reason, drawn_layout
from planner.design.trials import Trial, verdicts
from planner.model.base import Refused
from planner.model.deliveries import whole_marks
from planner.model.order import OrderBook
from planner.model.plant import Plant
from planner.model.results import Designs, MarkDesign, MarkLayout
from planner.model.terms import strands_text
from planner.optimise.baseline.manual_plan import drawn_layouts, faults_of_drawings
from planner.optimise.problem.candidates import Cure, check_marks, plant_choices, windows
from planner.optimise.problem.castable import nearest_miss, unplanned
from planner.optimise.problem.casts import Layout, Mark
from planner.optimise.problem.definition import PlanningProblem, cores
from planner.optimise.problem.strengths import StrengthSet
from planner.optimise.results.caveats import not_checked_for, warnings_for

# No result depends on the date, but the calendar has to start somewhere.
ANY_START = date(2027, 1, 4)


@dataclass(frozen=True)
class _Option:
    cost: float
    minutes: int
    layout: Layout
    cure: Cure
    strength_mpa: float


def _options(problem: PlanningProblem, mark: Mark) -> Iterator[_Option]:
    """Yield every passing layout with every step of heating, priced in a full cast that is released as soon as it may
    be.
    """
    section = mark.order.section
    beds = [
        (
            bed,
            min(
                problem.limits.fillable(bed, section) // (mark.length + problem.limits.gap(bed)),
                problem.limits.more_pieces(mark, 0, 0),
            ),
        )
        for bed, *_ in problem.alike_beds
        if problem.limits.allows_piece(bed, mark)
    ]
    for count, force in np.argwhere(mark.bands.any(axis=-1)).tolist():
        layout = Layout(section, count, force)
        usable = [
            (problem.plant.beds[bed].curing, problem.pricing.setup_cost(bed, layout), n)
            for bed, n in beds
            if n and problem.limits.allows_layout(bed, layout)
        ]
        for cure in problem.choices[section].cures:
            shares = [(setup + cure.cost) / pieces for regimes, setup, pieces in usable if cure.regime in regimes]
            bands = StrengthSet(mark.bands.item(count, force, cure.heat_index))
            if shares and (found := windows(cure, bands)):
                window = found[0]
                topping = mark.topping.item(
                    count, force, cure.heat_index, cure.strengths_mpa.index(window.strength_mpa)
                )
                yield _Option(
                    min(shares) + mark.work_price + topping,
                    window.shortest,
                    layout,
                    cure,
                    window.strength_mpa,
                )


def _described(problem: PlanningProblem, mark: Mark, options: list[_Option]) -> list[MarkLayout]:
    rises = problem.choices[mark.order.section].grid.heat_rises_c
    trials = [
        Trial(
            mark.order,
            problem.layouts.number(each.layout),
            problem.layouts.force_kn(each.layout),
            each.strength_mpa,
            rises[each.cure.heat_index],
        )
        for each in options
    ]
    return [
        MarkLayout(
            strands=problem.layouts.strands(option.layout),
            pattern=problem.layouts.stated(option.layout).pattern,
            jacking_force_kn=trial.jacking_force_kn,
            curing=option.cure.regime,
            heated_hours=option.cure.hours,
            release_hours=round(option.minutes / 60, 2),
            release_strength_mpa=option.strength_mpa,
            governing=verdict.governing,
            utilisation=round(verdict.utilisation, 4),
            camber_before_topping_mm=round(verdict.camber_mm, 1),
            topping_m3=round(verdict.topping_m3, 4),
            cost_per_piece=round(option.cost * mark.least_share, 2),
        )
        for option, trial, verdict in zip(options, trials, verdicts(problem.plant, trials), strict=True)
    ]


def _why_not_fewer(problem: PlanningProblem, mark: Mark, options: list[_Option], best: _Option) -> str:
    if reason := as_drawn_reason(mark.order):
        return f"It is cast only as drawn. {reason}."
    before = (replace(best.layout, count_index=index) for index in reversed(range(best.layout.count_index)))
    most = problem.layouts.strands(best.layout)
    lighter = next((layout for layout in before if problem.layouts.strands(layout) < most), None)
    if lighter is None:
        return "The section is not made with fewer strands."
    count = lighter.count_index
    stated = problem.layouts.stated(lighter)
    strands = strands_text(stated.strands, stated.pattern)
    if fewer := [option for option in options if option.layout.count_index == count]:
        soonest = min(fewer, key=lambda option: option.minutes)
        when = f"from {soonest.strength_mpa:g} MPa, after {soonest.minutes / 60:.0f} h"
        return f"{strands} pass {when}, but cost more or take too long."
    if mark.checked.passes[count].any():
        return f"{strands} pass, but no bed can cast them."
    return f"{nearest_miss(problem, mark, count)}."


def _design(problem: PlanningProblem, mark: Mark, max_release_min: float) -> MarkDesign:
    options = list(_options(problem, mark))
    fastest = min(options, key=lambda option: (option.minutes, option.cost))

    def rank(option: _Option) -> tuple[float, int, float]:
        return round(option.cost, 2), option.minutes, problem.layouts.off_standard(option.layout, mark)

    timely = (option for option in options if option.minutes <= max_release_min)
    cheapest = min(timely, key=rank, default=fastest)
    best, quickest = _described(problem, mark, [cheapest, fastest])
    order = mark.order
    drawing = drawn_layout(problem.plant, order)
    return MarkDesign(
        **dict(best),
        project=order.project,
        mark=order.mark,
        section=order.section,
        length_mm=order.length_mm,
        quantity=order.quantity,
        drawn_strands=drawing.strands if drawing else None,
        drawn_pattern=drawing.pattern if drawing else None,
        as_drawn_only=as_drawn_reason(order),
        strength_basis=problem.plant.mix_of(order.section).basis,
        why_not_fewer=_why_not_fewer(problem, mark, options, cheapest),
        fastest=quickest,
    )


def design_marks(plant: Plant, book: OrderBook, *, max_release_hours: float = 72) -> Designs:
    """Design each mark on its own, as if it filled its beds. Due dates and the other marks play no part.

    Args:
        plant: The plant, as `read_plant` returns it.
        book: The orders, as `read_orders` returns them.
        max_release_hours: The longest curing time to accept, in hours from the end of the pour.

    Returns:
        Each mark's cheapest layout that can be released in that time (or its fastest, if none can), with its fastest
        layout beside it. A mark that cannot be made is listed in `unplanned` with the reason.

    Raises:
        Refused: `max_release_hours` is not above 0.
    """
    if not max_release_hours > 0:
        raise Refused("is not a time", "give more than 0 hours", "max_release_hours", max_release_hours)
    book = book.model_copy(update={"orders": tuple(whole_marks(book.orders).values())})
    choices = plant_choices(plant, book.orders)
    problem = PlanningProblem(plant, book.orders, ANY_START, choices, check_marks(plant, book.orders, choices, cores()))
    drawn = drawn_layouts(problem)
    return Designs(
        currency=plant.currency,
        units=plant.units,
        marks=tuple(_design(problem, mark, 60 * max_release_hours) for mark in drawn),
        unplanned=unplanned(problem, drawn),
        candidates_checked=problem.candidates,
        warnings=warnings_for(problem, book, drawn, faults_of_drawings(problem, drawn)),
        not_checked=not_checked_for(plant, book),
    )
