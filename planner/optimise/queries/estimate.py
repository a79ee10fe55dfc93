"""An estimate prices some order lines quickly, by first fit in an idle plant and with no search."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta

from planner.design.stated_layouts import allowed_forces_kn, standard_force_kn
from planner.model.deliveries import lines_by_mark, whole_marks
from planner.model.estimate import Estimate, EstimatedCast, EstimatedMark, EstimatedSavings, Price, Quantities
from planner.model.order import Order, OrderBook
from planner.model.plan import Plan
from planner.model.plant import Plant
from planner.model.savings import MONEY, PENALTIES
from planner.model.terms import NO_TERMS, Terms
from planner.optimise.baseline.first_fit import first_fit
from planner.optimise.baseline.manual_plan import drawn_layouts
from planner.optimise.planning import InvalidPlanError, late_reasons
from planner.optimise.problem.candidates import check_marks, for_any_wait, plant_choices
from planner.optimise.problem.castable import first_castable
from planner.optimise.problem.casts import Cast, Layout, Mark, total
from planner.optimise.problem.costs import COSTS
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.material_use import area_m2, plan_m2
from planner.optimise.problem.placed_pieces import fill_m3, placed, tonnes
from planner.optimise.problem.strengths import StrengthSet
from planner.optimise.results.assemble import Outcome, assemble
from planner.optimise.results.costing import Costing, cast_costs
from planner.optimise.results.planned_casts import numbered, to_planned_casts
from planner.optimise.results.yardsticks import yardsticks

# An estimate tries fewer release strengths than a plan does. Each layout still gets the full check.
STRENGTH_LEVELS = 6


def no_hurry(start: date, pieces: int) -> date:
    """Return a due date for lines that have none, so far ahead that no heating is bought to meet it."""
    return min(start + timedelta(min(60 + pieces, 3650)), date(2099, 12, 31))


def _with_pattern(problem: PlanningProblem, mark: Mark, layout: Layout, count_index: int) -> Layout:
    """Return the layout with another pattern. It keeps its force if that pattern allows it."""
    grid = problem.choices[layout.section].grid
    number = grid.counts[count_index]
    force = problem.layouts.force_kn(layout)
    if force not in allowed_forces_kn(problem.plant, mark.order, number):
        force = standard_force_kn(problem.plant, mark.order, number)
    return Layout(layout.section, count_index, grid.forces_kn.index(force))


def lightest(problem: PlanningProblem, drawn: Mapping[Mark, Layout]) -> dict[Mark, Layout]:
    """Return each mark's layout with the fewest strands that pass at its force in the first two bands of strength."""
    found = {}
    for mark, layout in drawn.items():
        lighter = (_with_pattern(problem, mark, layout, count) for count in range(layout.count_index))
        prompt = (
            each for each in lighter if (mark.bands[each.count_index, each.force_index] & StrengthSet.below(2)).all()
        )
        found[mark] = first_castable(problem, mark, prompt) or layout
    return found


def _prices(costed: Costing, undated: Collection[Order]) -> dict[Order, dict[str, float]]:
    """Return the parts of each order's price. A cast's cost is shared among its pieces by their length."""
    plant = costed.plant
    quote = costed.plant.quote
    parts: dict[Order, dict[str, float]] = defaultdict(lambda: dict.fromkeys(Price.model_fields, 0))
    for use in costed.uses:
        share = use.quantity * use.order.length_mm / sum(piece.length_mm for piece in use.cast.pieces)
        of_cast = cast_costs(plant, use.cast)
        of_pieces = use.costs(plant)
        for item in COSTS:
            if item.name in Price.model_fields and not (item.depends_on_due_date and use.order in undated):
                parts[use.order][item.name] += share * of_cast[item.name] + of_pieces[item.name]
    for order, own in parts.items():
        own["concrete"] = _concrete_m3(plant, order) * (plant.mix_of(order.section).price_per_m3 or 0)
        own["overhead"] = sum(own.values()) * quote.overhead_pct / 100
        own["haulage"] = _tonnes(plant, order) * quote.haulage_per_tonne
        own["margin"] = sum(own.values()) * quote.margin_pct / (100 - quote.margin_pct)
    return parts


def _concrete_m3(plant: Plant, order: Order) -> float:
    """Return the order's concrete as cast. A narrow or shaped piece is sawn from a full-width rectangle."""
    slab_m3 = area_m2(plant, order.section) * order.length_mm / 1000
    return order.quantity * (slab_m3 + fill_m3(plant, order.section, placed(plant, order)))


def _tonnes(plant: Plant, order: Order) -> float:
    return order.quantity * tonnes(plant, order.section, placed(plant, order))


def _plan_m2(plant: Plant, order: Order) -> float:
    return order.quantity * plan_m2(plant, order)


def _price(parts: Sequence[Mapping[str, float]]) -> Price:
    """Add up prices. Each mark is rounded first, so that the marks add up to the whole."""
    sums = {name: round(sum(round(each[name], 2) for each in parts), 2) for name in Price.model_fields}
    return Price(**sums | {"total": round(sum(sums.values()), 2)})


def _saved(price: Price, baseline: Price, names: Sequence[str]) -> float:
    return round(float(sum(getattr(baseline, name) - getattr(price, name) for name in names)), 2)


def _mark(
    plant: Plant, lines: Sequence[Order], parts: Mapping[Order, Mapping[str, float]], plan: Plan
) -> EstimatedMark:
    (order,) = whole_marks(lines).values()
    area = _plan_m2(plant, order)
    price = _price([parts[line] for line in lines])
    return EstimatedMark(
        project=order.project,
        mark=order.mark,
        quantity=order.quantity,
        area_m2=round(area, 3),
        layouts=tuple(each for each in plan.layouts if (each.project, each.mark) == (order.project, order.mark)),
        cost=price,
        cost_per_piece=round(price.total / order.quantity, 2),
        cost_per_m2=round(price.total / area, 2),
    )


def _best_casts(problem: PlanningProblem, drawn: Mapping[Mark, Layout], manual: Sequence[Cast]) -> list[Cast]:
    plans = (manual, first_fit(problem, problem.wanted, lightest(problem, drawn), ride_along=True, eager=False))
    return min(([problem.pricing.with_cheapest_layout(cast) for cast in casts] for casts in plans), key=total)


def quick_problem(plant: Plant, orders: Sequence[Order], start: date, terms: Terms = NO_TERMS) -> PlanningProblem:
    """Return a problem with fewer release strengths, checked on one thread."""
    choices = plant_choices(plant, orders, STRENGTH_LEVELS)
    orders = for_any_wait(orders, start)
    return PlanningProblem(plant, orders, start, choices, check_marks(plant, orders, choices, threads=1), terms)


def estimate(plant: Plant, book: OrderBook, start: date, undated: Collection[int] = ()) -> Estimate:
    """Price the book. `undated` indexes the lines whose due date is only nominal, which pay no lateness or storage."""
    whole = quick_problem(plant, book.orders, start)
    drawn = drawn_layouts(whole)
    problem = whole.remaining(drawn)
    measured_by = yardsticks(whole, drawn)
    casts = _best_casts(problem, drawn, measured_by.manual.casts)
    names = dict(zip(casts, numbered(len(casts)), strict=True))
    planned_casts = to_planned_casts(problem, casts, numbered(len(casts)))
    outcome = Outcome(planned_casts, measured_by, reasons=late_reasons(problem, names))
    plan, *costings = assemble(whole, book, drawn, outcome)
    if any(layout.utilisation > 1 for layout in plan.layouts):
        raise InvalidPlanError("A layout of the estimate fails the check.")
    plan_prices, baseline_prices = (_prices(each, {whole.marks[index].order for index in undated}) for each in costings)
    price = _price(list(plan_prices.values()))
    baseline = _price(list(baseline_prices.values()))
    orders = [mark.order for mark in drawn]
    area = sum(_plan_m2(plant, order) for order in orders)
    unquoted = (
        ()
        if "quote" in plant.model_fields_set
        else ("The plant file has no [quote], so overhead, haulage and margin are 0.",)
    )
    return Estimate(
        currency=plant.currency,
        quantities=Quantities(
            pieces=sum(order.quantity for order in orders),
            area_m2=round(area, 3),
            casts=len(casts),
            strand_m=plan.strand_m,
            concrete_m3=round(sum(_concrete_m3(plant, order) for order in orders), 3),
            topping_m3=plan.topping_m3,
            crew_hours=round(plan.baseline.crew_hours - plan.savings.crew_hours, 3),
            tonnes=round(sum(_tonnes(plant, order) for order in orders), 3),
        ),
        cost=price,
        cost_per_m2=round(price.total / area, 2) if area else 0,
        baseline_cost=baseline,
        savings=EstimatedSavings(
            total=round(baseline.total - price.total, 2),
            money_not_spent=_saved(price, baseline, MONEY),
            penalties_avoided=_saved(price, baseline, PENALTIES),
            strand_cost=round(baseline.strand - price.strand, 2),
            strand_m=plan.savings.strand_m,
            topping_m3=plan.savings.topping_m3,
            crew_hours=plan.savings.crew_hours,
        ),
        marks=tuple(_mark(plant, lines, plan_prices, plan) for lines in lines_by_mark(orders).values()),
        casts=tuple(
            EstimatedCast(
                id=cast.id,
                bed=cast.bed,
                section=cast.section,
                strands=cast.strands,
                pattern=cast.pattern,
                pieces=len(cast.pieces),
            )
            for cast in plan.casts
        ),
        late=plan.late,
        unplanned=plan.unplanned,
        warnings=(*unquoted, *plan.warnings),
        not_checked=plan.not_checked,
    )
