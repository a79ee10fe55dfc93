"""These functions compare a plan with its baseline: in all, by cause, by need of approval and by order line."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from planner.model.order import LineKey
from planner.model.plan import Causes, PlannedCast, Savings
from planner.model.plant import Plant
from planner.model.savings import MONEY, PENALTIES, BaselineLine, ByApproval, Usage, cents, percent, weighted_sum
from planner.optimise.problem.costs import COSTS, Cause
from planner.optimise.problem.material_use import bed_of, cast_strands, strand_length_m
from planner.optimise.results.costing import Costing, cast_costs, crew_hours, percentiles


@dataclass(frozen=True)
class Compared:
    """These costings cover the same pieces, with any that are deferred. `as_drawn` has no changed layout."""

    plan: Costing
    baseline: Costing
    as_drawn: Costing | None


def usage_of(costs: dict[str, float], **quantities: float) -> Usage:
    """Return the costs that pieces share, out of what each cost item charges."""
    return Usage(**{name: costs[name] for name in (*MONEY, *PENALTIES)}, **quantities)


def cast_usage(plant: Plant, cast: PlannedCast) -> Usage:
    """Return what a cast as a whole costs and uses, apart from its pieces' topping and dates."""
    strand_m = cast.strands * cast.abreast * strand_length_m(bed_of(plant, cast))
    return usage_of(cast_costs(plant, cast), strand_m=strand_m, crew_hours=crew_hours(plant, cast))


def ordered_mm(cast: PlannedCast) -> int:
    """Return the length of the pieces among which a cast is shared."""
    return sum(piece.length_mm for piece in cast.pieces if not piece.surplus)


def _by_line(costing: Costing) -> dict[LineKey, Usage]:
    plant = costing.plant
    of_casts = {cast.id: cast_usage(plant, cast) for cast in costing.casts}
    parts: dict[LineKey, list[tuple[float, Usage]]] = defaultdict(list)
    for use in costing.uses:
        share = use.quantity * use.order.length_mm / ordered_mm(use.cast)
        own = usage_of(use.costs(plant), extra_topping_m3=use.quantity * use.verdict.extra_topping_m3)
        parts[use.order.line_key] += [(share, of_casts[use.cast.id]), (1, own)]
    return {key: weighted_sum(own) for key, own in parts.items()}


def baseline_lines(compared: Compared) -> Iterator[BaselineLine]:
    """Yield what each order line takes in the baseline, so that any cast of its pieces can be measured later."""
    plan = _by_line(compared.plan)
    as_drawn = _by_line(compared.as_drawn) if compared.as_drawn else plan
    quantities = Counter[LineKey]()
    for use in compared.baseline.uses:
        quantities[use.order.line_key] += use.quantity
    baseline = _by_line(compared.baseline)
    for key, order in {use.order.line_key: use.order for use in compared.baseline.uses}.items():
        planned = plan.get(key, Usage())
        yield BaselineLine(
            project=order.project,
            mark=order.mark,
            delivery=order.delivery,
            due=order.due,
            quantity=quantities[key],
            usage=baseline[key],
            plan_extra_topping_m3=planned.extra_topping_m3,
            changed_layouts=round(as_drawn.get(key, planned).money - planned.money, 4),
        )


def _fewer_strands(plan: Costing, baseline: Costing) -> float:
    """Return how much more the plan's casts would cost with the baseline's mean strands for their section."""
    plant = plan.plant
    strand_m: dict[str, float] = defaultdict(float)
    strand_cost: dict[str, float] = defaultdict(float)
    bed_m: dict[str, float] = defaultdict(float)
    for cast in baseline.casts:
        length = strand_length_m(bed_of(plant, cast))
        strand_m[cast.section] += length * cast.strands
        strand_cost[cast.section] += length * cast_strands(plant, cast).price_per_m
        bed_m[cast.section] += length
    stressing = plant.cycle.prepare_min_per_strand * plant.prices.crew_per_hour / 60
    saved = 0.0
    for cast in plan.casts:
        if cast.section in bed_m:
            fewer = (strand_m[cast.section] / bed_m[cast.section] - cast.strands) * cast.abreast
            cheaper_per_m = strand_cost[cast.section] / bed_m[cast.section] - cast_strands(plant, cast).price_per_m
            saved += cheaper_per_m * strand_length_m(bed_of(plant, cast)) + fewer * stressing
    return cents(saved)


def _saved(plan: Costing, baseline: Costing) -> dict[str, float]:
    """Return the baseline's cost less the plan's, for each field of `Cost`."""
    return {name: cents(before - getattr(plan.cost, name)) for name, before in baseline.cost}


def causes(plan: Costing, baseline: Costing) -> Causes:
    """Split the saving by the decision that made it."""
    saved = _saved(plan, baseline)
    by_cause: dict[Cause, float] = defaultdict(float)
    for item in COSTS:
        by_cause[item.cause] += saved[item.name]
    fewer_strands = _fewer_strands(plan, baseline)
    return Causes(
        fewer_strands=fewer_strands,
        fuller_beds=cents(by_cause["fuller_beds"] - fewer_strands),
        flatter_floors=cents(by_cause["flatter_floors"]),
        timing=cents(by_cause["timing"]),
        engineering=cents(by_cause["engineering"]),
    )


def _sum(costing: Costing, names: tuple[str, ...]) -> float:
    return float(sum(getattr(costing.cost, name) for name in names))


def _by_approval(compared: Compared) -> ByApproval | None:
    if compared.as_drawn is None:
        return None
    as_drawn = _sum(compared.as_drawn, MONEY)
    return ByApproval(
        no_approval=cents(_sum(compared.baseline, MONEY) - as_drawn),
        changed_layouts=cents(as_drawn - _sum(compared.plan, MONEY)),
    )


def savings(plan: Costing, baseline: Costing, whole: Compared) -> Savings:
    """Return what the plan saves. `plan` and `baseline` are the parts of `whole` that lie within any horizon."""
    saved = _saved(plan, baseline)
    money = _sum(whole.baseline, MONEY) - _sum(whole.plan, MONEY)
    return Savings(
        total=saved["total"],
        total_pct=percent(saved["total"], baseline.cost.total),
        money_not_spent=cents(money),
        money_not_spent_pct=percent(money, _sum(whole.baseline, MONEY)),
        penalties_avoided=cents(_sum(whole.baseline, PENALTIES) - _sum(whole.plan, PENALTIES)),
        strand_m=round(baseline.strand_m - plan.strand_m, 3),
        topping_m3=round(baseline.topping_m3 - plan.topping_m3, 4),
        topping_range_m3=percentiles(baseline.topping_outcomes - plan.topping_outcomes),
        crew_hours=round(baseline.crew_hours - plan.crew_hours, 3),
        heated_hours=baseline.heated_hours - plan.heated_hours,
        late_piece_days=baseline.late_piece_days - plan.late_piece_days,
        deferred_cost=saved["deferred"],
        by_cause=causes(whole.plan, whole.baseline),
        by_approval=_by_approval(whole),
        **{item.saving_name: saved[item.name] for item in COSTS},
    )
