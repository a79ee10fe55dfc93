"""These functions assemble the planned casts and their costing into a plan."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import floor

from planner.design.camber.forecast import P90
from planner.design.stated_layouts import as_drawn_reason, drawn_layout, is_drawn
from planner.design.trials import verdicts
from planner.model.order import LineKey, OrderBook
from planner.model.plan import Baseline, ChosenLayout, Deferred, Late, Plan, PlannedCast, Waiver
from planner.model.section import Section
from planner.model.terms import Ruling, is_same_layout
from planner.optimise.baseline.manual_plan import faults_of_drawings
from planner.optimise.problem.castable import unplanned
from planner.optimise.problem.casts import Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.results.caveats import not_checked_for, top_finish_notes, warnings_for
from planner.optimise.results.costing import Costing, MarkInCast, cost_casts, percentiles, trial_in
from planner.optimise.results.differential_camber import camber_steps
from planner.optimise.results.lateness import Reason
from planner.optimise.results.replanning import changes
from planner.optimise.results.savings import Compared, baseline_lines, savings
from planner.optimise.results.yardsticks import Yardsticks

OPTIMAL_GAP = 1e-3
KEPT = Reason("kept cast", "It is in a cast that was begun or pinned.")


@dataclass(frozen=True)
class Outcome:
    """The plan's casts and its yardsticks. `bound` covers only the casts that are not begun or pinned."""

    casts: Sequence[PlannedCast]
    yardsticks: Yardsticks
    bound: float = 0
    reasons: Mapping[tuple[str, LineKey], Reason] = field(default_factory=dict)


def _late(uses: Sequence[MarkInCast], outcome: Outcome) -> Iterator[Late]:
    for use in (use for use in uses if use.days_late > 0):
        order = use.order
        why = outcome.reasons.get((use.cast.id, use.order.line_key), KEPT)
        yield Late(
            project=order.project,
            mark=order.mark,
            cast=use.cast.id,
            quantity=use.quantity,
            due=order.due,
            ready=use.cast.ready,
            days=use.days_late,
            resource=why.resource,
            reason=why.text,
            delivery=order.delivery,
        )


def _greatest_waivers(
    section: Section, rulings: Sequence[Ruling], cast: PlannedCast, failed: Container[str]
) -> tuple[Waiver, ...]:
    """Return the waiver that accepts most of each failed check, among all the approvals of the cast's layout."""
    approvals = [each for each in rulings if each.approved and is_same_layout(section, each.scope, cast)]
    waivers = [waiver for each in approvals for waiver in each.waivers if waiver.check in failed]
    waivers.sort(key=lambda each: each.utilisation)
    return tuple({waiver.check: waiver for waiver in waivers}.values())


def _whole_marks(uses: Sequence[MarkInCast]) -> list[MarkInCast]:
    """Merge the deliveries of a mark in a cast into the one that waits longest in the yard."""
    merged: dict[tuple[str, str, str], MarkInCast] = {}
    for use in uses:
        key = (use.cast.id, *use.order.key)
        if other := merged.get(key):
            longest = max(other, use, key=lambda each: each.order.wait(each.cast.ready))
            use = replace(longest, quantity=other.quantity + use.quantity)
        merged[key] = use
    return list(merged.values())


def _layouts(
    problem: PlanningProblem, uses: Sequence[MarkInCast], drawn: Mapping[Mark, Layout], faults: Mapping[Mark, str]
) -> Iterator[ChosenLayout]:
    """Yield each mark's layout in each cast, checked at its least and expected strengths for any wait in the yard."""
    marks = {mark.order.key: mark for mark in problem.marks}
    uses = sorted(_whole_marks(uses), key=lambda use: marks[use.order.key].index)
    strengths = (
        (use, each) for use in uses for each in (use.cast.release_strength_mpa, use.cast.expected_strength_mpa)
    )
    checked = verdicts(problem.plant, [trial_in(problem.plant, use.cast, use.order, each) for use, each in strengths])
    for use, at_least, as_expected in zip(uses, checked[::2], checked[1::2], strict=True):
        order = use.order
        cast = use.cast
        mark = marks[use.order.key]
        worse = max(at_least, as_expected, key=lambda each: each.utilisation)
        drawing = drawn_layout(problem.plant, order)
        camber = use.verdict.camber_mm
        spread = P90 * use.verdict.camber_deviation_mm
        failures = at_least.failures | as_expected.failures
        section = problem.plant.sections[order.section]
        waivers = _greatest_waivers(section, problem.rulings.get(order.key, ()), cast, failures)
        yield ChosenLayout(
            project=order.project,
            mark=order.mark,
            section=order.section,
            cast=cast.id,
            quantity=use.quantity,
            drawn_strands=drawing.strands if drawing else None,
            drawn_pattern=drawing.pattern if drawing else None,
            as_drawn_only=as_drawn_reason(order),
            drawn_fails=faults.get(mark),
            baseline_strands=problem.layouts.strands(drawn[mark]) if mark in drawn else cast.strands,
            strands=cast.strands,
            pattern=cast.pattern,
            jacking_force_kn=cast.jacking_force_kn,
            release_strength_mpa=cast.release_strength_mpa,
            differs_from_drawing=not is_drawn(problem.plant, order, cast),
            drawing_in_doubt=problem.authorities.of(order).is_drawing_in_doubt,
            governing=worse.governing,
            utilisation=round(worse.utilisation, 4),
            days_in_yard=order.wait(cast.ready),
            days_in_yard_checked=order.days_in_yard,
            camber_before_topping_mm=round(camber, 1),
            camber_range_mm=(round(camber - spread, 1), round(camber + spread, 1)),
            waivers=waivers,
        )


def _within_horizon(problem: PlanningProblem, whole: Costing) -> Costing:
    """Return the costing of the casts that start within the horizon or are pinned."""
    if problem.terms.horizon_days is None:
        return whole
    end = problem.clock.date(problem.clock.day(problem.now) + problem.terms.horizon_days)
    return whole.of([cast for cast in whole.casts if cast.steps.prepare.start.date() < end or cast.pinned])


def _deferred(whole: Costing, plan_costing: Costing) -> Iterator[Deferred]:
    planned = {cast.id for cast in plan_costing.casts}
    later = sorted((use for use in whole.uses if use.cast.id not in planned), key=lambda use: use.cast.ready)
    counts = Counter[tuple[str, str]]()
    for use in later:
        counts[use.order.key] += use.quantity
    for (project, mark), use in {use.order.key: use for use in later}.items():
        yield Deferred(project=project, mark=mark, quantity=counts[project, mark], ready=use.cast.ready)


def _lower_bound(whole: Costing, bound: float) -> float:
    """Add the begun and pinned casts to the bound, and allow for the solver's tolerance and for rounding."""
    kept = whole.of([cast for cast in whole.casts if cast.begun or cast.pinned]).cost
    return max(floor(100 * (bound + kept.total - kept.deferred) * (1 - 1e-5)) - 8, 0) / 100


def assemble(
    problem: PlanningProblem, book: OrderBook, drawn: Mapping[Mark, Layout], outcome: Outcome
) -> tuple[Plan, Costing, Costing]:
    """Return the plan, its costing and the baseline's costing."""
    plant = problem.plant
    terms = problem.terms
    orders = {mark.order.key: mark.order for mark in problem.marks}
    lines = [mark.order for mark in problem.marks]
    whole = cost_casts(plant, lines, outcome.casts, terms)
    whole_baseline = outcome.yardsticks.baseline
    compared = Compared(whole, whole_baseline, outcome.yardsticks.without_changes(whole))
    baseline_layouts = outcome.yardsticks.layouts_of(problem)
    plan_costing = _within_horizon(problem, whole)
    baseline_costing = _within_horizon(problem, whole_baseline)
    faults = faults_of_drawings(problem, baseline_layouts)
    layouts = tuple(_layouts(problem, plan_costing.uses, baseline_layouts, faults))
    waived = [(each.cast, f"{each.project} {each.mark} {waiver}") for each in layouts for waiver in each.waivers]
    notes = list(waived)
    for cast in plan_costing.casts:
        cast_orders = [orders[key] for key in cast.load if key in orders]
        notes += [(cast.id, note) for note in top_finish_notes(plant, cast_orders)]
    casts = [
        cast.model_copy(update={"notes": tuple(note for own, note in notes if own == cast.id)})
        for cast in plan_costing.casts
    ]
    at_beds = (f"{cast.id}: {warning}" for cast in casts for warning in cast.at_bed.warnings)
    surplus = Counter((cast.id, *piece.key) for cast in casts for piece in cast.pieces if piece.surplus)
    steps = tuple(camber_steps(plant, plan_costing.uses))
    lower_bound = _lower_bound(whole, outcome.bound)
    gap = 1 - lower_bound / plan_costing.cost.total if plan_costing.cost.total else 0
    made = sum((cast.load for cast in whole.casts), Counter[tuple[str, str]]())
    plan = Plan(
        plant=plant.name,
        currency=plant.currency,
        code=plant.code,
        units=plant.units,
        start=problem.clock.start,
        now=terms.now,
        horizon_days=terms.horizon_days,
        status="optimal" if gap <= OPTIMAL_GAP else "feasible",
        lower_bound=lower_bound,
        gap=gap,
        cost=plan_costing.cost,
        strand_m=plan_costing.strand_m,
        topping_m3=plan_costing.topping_m3,
        topping_range_m3=percentiles(plan_costing.topping_outcomes),
        casts=tuple(casts),
        unplanned=unplanned(problem, drawn, made),
        deferred=tuple(_deferred(whole, plan_costing)),
        changes=changes(terms.previous, casts) if terms.previous else (),
        late=tuple(_late(plan_costing.uses, outcome)),
        layouts=layouts,
        camber_steps=steps,
        baseline=Baseline(
            method=outcome.yardsticks.manual.method,
            cost=baseline_costing.cost,
            casts=len(baseline_costing.casts),
            strand_m=baseline_costing.strand_m,
            topping_m3=baseline_costing.topping_m3,
            crew_hours=baseline_costing.crew_hours,
            heated_hours=baseline_costing.heated_hours,
            late_piece_days=baseline_costing.late_piece_days,
            lines=tuple(baseline_lines(compared)),
        ),
        savings=savings(plan_costing, baseline_costing, compared),
        candidates_checked=problem.candidates,
        warnings=(
            *dict.fromkeys(note for _, note in waived),
            *warnings_for(problem, book, baseline_layouts, faults),
            *(
                f"{cast}: {count} of {project} {mark} no longer serve the order."
                for (cast, project, mark), count in surplus.items()
            ),
            *at_beds,
            *map(str, steps),
        ),
        not_checked=not_checked_for(plant, book),
    )
    return plan, plan_costing, baseline_costing
