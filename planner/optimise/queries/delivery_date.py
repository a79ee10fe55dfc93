"""These functions find a delivery date by fitting an enquiry in around the casts that are already planned."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from math import ceil

from planner.design.stated_layouts import allowed_forces_kn, is_drawn, is_offered, number_of
from planner.design.trials import verdicts
from planner.model.estimate import Promise, PromisedCast
from planner.model.order import Order, OrderBook
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.model.terms import CLOSE, Terms
from planner.optimise.baseline.first_fit import first_fit
from planner.optimise.baseline.manual_plan import drawn_layouts
from planner.optimise.problem.castable import unplanned
from planner.optimise.problem.casts import FixedCast, Layout, Mark
from planner.optimise.problem.costs import COSTS, topping_cost
from planner.optimise.problem.definition import PlanningProblem, booking_of
from planner.optimise.problem.material_use import bed_of, concrete_m3
from planner.optimise.problem.placed_pieces import release_minutes
from planner.optimise.problem.resources import Timeline
from planner.optimise.problem.steps import PerStep, StepTime
from planner.optimise.queries.estimate import lightest, quick_problem
from planner.optimise.results.costing import cost_casts, trial_in
from planner.optimise.results.planned_casts import numbered, to_planned_casts


def _with_more(
    problem: PlanningProblem, cast: PlannedCast, rows: int, length_mm: int, sawing_min: float
) -> list[FixedCast] | None:
    """Return the bookings if the cast takes more rows and no other cast moves, or None if it cannot take them.

    Its steps take longer, so either it ends later or the whole cast starts that much sooner.
    """
    own = problem.to_fixed_cast(booking_of(problem.plant, cast))
    others = problem.remaining(())
    others.booked = [each for each in problem.booked if (each.bed, each.steps) != (own.bed, own.steps)]
    timeline = Timeline(others)
    bed = own.bed or 0
    all_rows = len(cast.rows) + rows
    all_length_mm = sum(row.length_mm for row in cast.rows) + length_mm
    if all_rows > problem.limits.max_pieces or all_length_mm > problem.limits.max_length_mm(bed, cast.section):
        return None
    prepare, pour, release = own.steps
    more_min = rows * problem.plant.cycle.release_min_per_piece + sawing_min
    minutes = ceil(release_minutes(problem.plant, cast) + more_min - 1e-9)
    if minutes > problem.longest_step:
        return None
    pour_end = max(pour.start + ceil(problem.plant.cycle.cast_minutes(all_length_mm) - 1e-9), pour.end)
    delay = pour_end - pour.end
    pour = StepTime(pour.start, pour_end)
    longer = StepTime(release.start + delay, release.start + delay + minutes)
    volume = own.concrete_m3 + concrete_m3(problem.plant, cast.section, length_mm)
    gaps = timeline.gaps(bed, cast.section)
    for sooner in (0, longer.end - release.end):
        steps = PerStep(*(StepTime(step.start - sooner, step.end - sooner) for step in (prepare, pour, longer)))
        crews_are_free = all(
            crew.earliest(step.start, step.end - step.start) == step.start
            for crew, step in zip(timeline.crews, steps, strict=True)
        )
        bed_is_free = any(
            max(start, problem.now) <= steps.prepare.start and steps.release.end <= end for start, end in gaps
        )
        has_machine = timeline.has_machine(own.machine, steps.pour, cast.section)
        if crews_are_free and bed_is_free and has_machine and timeline.can_pour(steps.pour.start, volume):
            return [*others.booked, replace(own, concrete_m3=volume, steps=steps)]
    return None


def _may_use(plant: Plant, order: Order, cast: PlannedCast) -> bool:
    """Say whether the order allows the cast's pattern and force."""
    section = plant.sections[cast.section]
    if not is_offered(section, cast) or (order.is_only_as_drawn and not is_drawn(plant, order, cast)):
        return False
    forces = allowed_forces_kn(plant, order, number_of(section, cast))
    return any(abs(force - cast.jacking_force_kn) < CLOSE for force in forces)


def _add_to_cast(problem: PlanningProblem, cast: PlannedCast, left: Counter[Mark]) -> tuple[Counter[Mark], float]:
    """Book the pieces that fit in the cast's spare length and pass with its layout. Return them and their cost."""
    plant = problem.plant
    bed = bed_of(problem.plant, cast)
    poured = problem.clock.minute(cast.steps.cast.start)
    marks = [
        mark
        for mark in sorted(left, key=lambda each: -each.length)
        if mark.order.section == cast.section
        and mark.earliest <= poured
        and problem.limits.allows_piece(plant.beds.index(bed), mark)
        and _may_use(plant, mark.order, cast)
    ]
    strengths = cast.release_strength_mpa, cast.expected_strength_mpa
    checked = verdicts(plant, [trial_in(plant, cast, mark.order, each) for mark in marks for each in strengths])
    spare = cast.usable_length_mm - max(piece.offset_mm + piece.length_mm for piece in cast.pieces)
    taken = Counter[Mark]()
    cost = 0.0
    rows = 0
    length = 0
    sawing_min = 0.0
    booked = problem.booked
    for mark, at_least, expected in zip(marks, checked[::2], checked[1::2], strict=True):
        while at_least.passed and expected.passed and taken[mark] < left[mark] and mark.length + bed.gap_mm <= spare:
            if not (grown := _with_more(problem, cast, rows + 1, length + mark.length, sawing_min + mark.sawing_min)):
                break
            count = min(cast.abreast, left[mark] - taken[mark])
            taken[mark] += count
            rows = rows + 1
            length = length + mark.length
            sawing_min = sawing_min + mark.sawing_min
            spare = spare - mark.length - bed.gap_mm
            booked = grown
            cost += mark.work_price + topping_cost(plant, count * expected.extra_topping_m3)
    problem.booked = booked
    return taken, cost


def _new_casts(problem: PlanningProblem, left: Counter[Mark], layouts: dict[Mark, Layout]) -> list[PlannedCast]:
    rest = problem.remaining(left)
    rest.quantities = left
    casts = sorted(first_fit(rest, rest.rows_of(left), layouts, ride_along=True), key=lambda cast: cast.start)
    return to_planned_casts(rest, casts, numbered(len(casts)))


def promise(plant: Plant, book: OrderBook, start: date, terms: Terms, open_casts: Sequence[PlannedCast]) -> Promise:
    """Return when the book could be delivered, and at what marginal cost. Its due dates are ignored.

    `terms` must book every planned cast. `open_casts` are those that could still take more pieces.
    """
    asked = [each.model_copy(update={"due": start + timedelta(each.min_days_in_yard)}) for each in book.orders]
    problem = quick_problem(plant, asked, start, terms)
    layouts = lightest(problem, drawn_layouts(problem))
    left = Counter({mark: mark.order.quantity for mark in layouts})
    latest = max((cast.ready for cast in _new_casts(problem, left, layouts)), default=start)
    found = []
    cost = 0.0
    beds = {bed.name for bed in plant.beds}
    for cast in sorted(open_casts, key=lambda each: each.ready):
        if left and cast.ready <= latest and cast.bed in beds and cast.section in problem.choices:
            taken, extra = _add_to_cast(problem, cast, left)
            if taken:
                left = left - taken
                cost = cost + extra
                found.append(PromisedCast(cast=cast.id, bed=cast.bed, ready=cast.ready, pieces=taken.total()))
    casts = _new_casts(problem, left, layouts)
    own = cost_casts(plant, [mark.order for mark in problem.marks], casts).cost
    cost += own.total
    for item in COSTS:
        if item.depends_on_due_date:
            cost -= getattr(own, item.name)
    found += [PromisedCast(cast=None, bed=cast.bed, ready=cast.ready, pieces=len(cast.pieces)) for cast in casts]
    ready = max((each.ready for each in found), default=None)
    volumes = (
        (mark.order, concrete_m3(plant, mark.order.section, mark.length * rows))
        for mark, rows in problem.remaining(layouts).wanted.items()
    )
    return Promise(
        currency=plant.currency,
        ready=ready,
        delivery=ready and ready + timedelta(max(mark.order.min_days_in_yard for mark in layouts)),
        marginal_cost=round(cost, 2),
        concrete_cost=round(sum(m3 * (plant.mix_of(order.section).price_per_m3 or 0) for order, m3 in volumes), 2),
        casts=tuple(found),
        unplanned=unplanned(problem, layouts),
    )
