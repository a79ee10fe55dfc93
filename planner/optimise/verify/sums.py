"""This module checks rules 6 and 7, and adds up the plan's cost again with its own copy of the costs."""

from collections import Counter
from collections.abc import Iterator

from planner.design.authority import ROUNDING, Authorities
from planner.design.section.patterns import SectionStrands
from planner.design.section.shape import net_area_mm2
from planner.design.stated_layouts import number_of
from planner.design.trials import Trial, verdicts
from planner.model.findings import Finding, finding
from planner.model.plan import Cost, Plan
from planner.model.plant import Plant
from planner.model.terms import Terms
from planner.optimise.verify.bed import Orders, poured_m3
from planner.optimise.verify.design import as_released, can_be_made
from planner.optimise.verify.times import days_late, step_minutes


def quantity_faults(plant: Plant, orders: Orders, plan: Plan, terms: Terms) -> Iterator[Finding]:
    planned = Counter(piece.key for cast in plan.casts for piece in cast.pieces if not piece.surplus)
    left = Counter[tuple[str, str]]()
    rulings = terms.by_mark()
    for later in plan.deferred if plan.horizon_days else ():
        planned[later.project, later.mark] += later.quantity
    for each in plan.unplanned:
        left[each.project, each.mark] += each.quantity
    marks = {order.key: order for order in orders.values()}
    quantities = Counter[tuple[str, str]]()
    served = Counter(piece.line_key for cast in plan.casts for piece in cast.pieces if not piece.surplus)
    for order in orders.values():
        quantities[order.key] += order.quantity
    for line, order in orders.items():
        if quantities[order.key] > order.quantity < served[line]:
            name = f"{order.project} {order.mark} for {order.delivery or order.due}"
            yield finding(7, f"{name}: {order.quantity} ordered, {served[line]} planned")
    for key in dict.fromkeys([*marks, *left, *planned]):
        ordered = quantities[key]
        if planned[key] + left[key] != ordered:
            yield finding(7, f"{' '.join(key)}: {ordered} ordered, {planned[key]} planned, {left[key]} unplanned")
        elif left[key] and not (terms.approved_only or key in rulings) and can_be_made(plant, marks[key]):
            yield finding(7, f"{' '.join(key)} is unplanned, but it can be made")
    if len({cast.id for cast in plan.casts}) < len(plan.casts):
        yield finding(None, "two casts have one id")
    if bool(plan.deferred) != (plan.cost.deferred > 0.05) and plan.cost.strand:
        yield finding(None, "cost: deferred pieces and their cost do not go together")


def _layout_counts(plant: Plant, orders: Orders, plan: Plan, terms: Terms) -> tuple[int, int]:
    """Return how many layouts need an engineer's decision, and how many are not the first of their mark."""
    authorities = Authorities(plant, terms)
    waits = {(each.cast, each.project, each.mark): each.days_in_yard_checked for each in plan.layouts}
    cases = []
    used = set()
    undecided = set()
    for cast in plan.casts:
        section = plant.sections[cast.section]
        for order in map(orders.__getitem__, cast.load_by_line):
            layout = order.key, number_of(section, cast), cast.jacking_force_kn
            used.add(layout)
            authority = authorities.of(order)
            for strength in (cast.release_strength_mpa, cast.expected_strength_mpa):
                approvals = (each.allows(section, cast, strength, cast.heat_rise_c) for each in authority.rulings)
                if cast.begun or authority.is_settled_by_drawing(cast) or any(approvals):
                    continue
                if limit := authority.standing_limit(cast):
                    number = number_of(section, cast)
                    trial = Trial(order, number, cast.jacking_force_kn, max(strength, 1), cast.heat_rise_c)
                    cases.append((layout, limit, trial.after_days_in_yard(waits.get((cast.id, *order.key), 0))))
                else:
                    undecided.add(layout)
    for (layout, limit, _), verdict in zip(cases, verdicts(plant, [trial for _, _, trial in cases]), strict=True):
        if verdict.failures or verdict.utilisation > limit + ROUNDING:
            undecided.add(layout)
    return len(undecided), len(used) - len({key for key, _, _ in used})


def _costs(plant: Plant, orders: Orders, plan: Plan, terms: Terms) -> dict[str, float]:
    prices = plant.prices
    beds = {bed.name: bed for bed in plant.beds}
    costs = {name: 0.0 for name in Cost.model_fields if name not in ("total", "deferred")}
    undecided, extra = _layout_counts(plant, orders, plan, terms)
    costs["approvals"] = undecided * prices.approval
    costs["extra_layouts"] = extra * prices.extra_layout
    trials = []
    for cast in plan.casts:
        bed = beds[cast.bed]
        abreast = plant.sections[cast.section].abreast
        number = number_of(plant.sections[cast.section], cast)
        per_metre = sum(each.strand.price_per_m or 0 for each in SectionStrands.of(plant, cast.section).placed(number))
        costs["strand"] += abreast * per_metre * (bed.length_m + bed.strand_tail_m)
        costs["labour"] += sum(step_minutes(plant, cast)) / 60 * prices.crew_per_hour
        costs["heating"] += cast.heated_hours * plant.curing[cast.curing].price_per_hour
        costs["waste"] += poured_m3(plant, cast.section, bed.end_waste_m) * (
            plant.mix_of(cast.section).price_per_m3 or 0
        )
        for order, quantity, trial in as_released(plant, cast, orders):
            days = days_late(plant, cast, order)
            area = net_area_mm2(order, plant.width_mm(order)) / 1e6
            costs["lateness"] += quantity * max(days, 0) * order.priority * prices.late_per_piece_day
            costs["storage"] += quantity * max(-days, 0) * area * prices.storage_per_m2_day
            trials.append((quantity, trial))
    for (quantity, _), verdict in zip(trials, verdicts(plant, [trial for _, trial in trials]), strict=True):
        costs["extra_topping"] += quantity * verdict.extra_topping_m3 * prices.topping_per_m3
    return costs


def cost_faults(plant: Plant, orders: Orders, plan: Plan, terms: Terms) -> Iterator[Finding]:
    late = {
        (cast.id, *key, quantity, days)
        for cast in plan.casts
        for key, quantity in cast.load_by_line.items()
        if (days := days_late(plant, cast, orders[key])) > 0
    }
    listed = {
        (each.cast, each.project, each.mark, each.delivery, each.due, each.quantity, each.days)
        for each in plan.late
        if each.reason
    }
    if late != listed:
        yield finding(6, "the list of late pieces is not that of the pieces that are late")
    costs = _costs(plant, orders, plan, terms)
    for name, cost in (*costs.items(), ("total", sum(costs.values()) + plan.cost.deferred)):
        stated = getattr(plan.cost, name)
        if abs(stated - cost) > 0.04 + (5e-4 if name == "extra_topping" else 1e-4) * cost:
            yield finding(None, f"cost: {name} is stated as {stated:.2f} and comes to {cost:.2f}")
    if plan.lower_bound > plan.cost.total:
        yield finding(None, "cost: the lower bound is above the plan's own cost")
    if abs(plan.baseline.cost.total - plan.cost.total - plan.savings.total) > 0.011:
        yield finding(None, "cost: the saving is not the baseline less the plan")
    saved = plan.savings
    if abs(saved.money_not_spent + saved.penalties_avoided + saved.by_cause.engineering - saved.total) > 0.05:
        yield finding(None, "cost: money, penalties and the engineer's time do not add up to the saving")
