"""A cast saves what its pieces take in the baseline of their plan, less what the cast itself takes.

The cast is costed as it stands, so a move by hand counts, and so does the day on which it was really released.
"""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import date

from planner.model.order import LineKey, Order
from planner.model.plan import PlacedPiece, Plan, PlannedCast
from planner.model.plant import Plant
from planner.model.savings import MONEY, PENALTIES, BaselineLine, Basis, Saved, Usage, cents, weighted_sum
from planner.optimise.results.costing import piece_costs
from planner.optimise.results.savings import cast_usage, ordered_mm, usage_of


@dataclass(frozen=True)
class PieceBasis:
    """This is what one piece of an order line is measured by.

    A plan of an earlier version gives only its own share of the plan's costs, as `actual`.
    """

    order: Order
    baseline: Usage
    extra_topping_m3: float = 0
    changed_layouts: float = 0
    actual: Usage | None = None


@dataclass(frozen=True)
class PlanBasis:
    kind: Basis
    lines: dict[LineKey, PieceBasis]

    def of(self, piece: PlacedPiece) -> PieceBasis | None:
        """Return the basis of a piece's line. If the line has since been revised, another of its mark stands in."""
        of_mark = (each for each in self.lines.values() if each.order.key == piece.key)
        return self.lines.get(piece.line_key) or next(of_mark, None)


def basis_by_line(orders: Sequence[Order], lines: Sequence[BaselineLine]) -> PlanBasis:
    ordered = {order.line_key: order for order in orders}
    found = {
        line.line_key: PieceBasis(
            order=ordered[line.line_key],
            baseline=weighted_sum([(1 / line.quantity, line.usage)]),
            extra_topping_m3=line.plan_extra_topping_m3 / line.quantity,
            changed_layouts=line.changed_layouts / line.quantity,
        )
        for line in lines
    }
    return PlanBasis("by line", found)


def _whole_saving(plan: Plan) -> Usage:
    """Return a plan's saving by cost, with that of its deferred work. Only its causes tell how that is made up."""
    saved = plan.savings
    causes = saved.by_cause
    quantities = {"strand_m": saved.strand_m, "crew_hours": saved.crew_hours, "extra_topping_m3": saved.topping_m3}
    return Usage(
        strand=causes.fewer_strands + causes.fuller_beds - saved.labour_cost - saved.waste_cost,
        labour=saved.labour_cost,
        heating=saved.heating_cost,
        waste=saved.waste_cost,
        extra_topping=causes.flatter_floors,
        lateness=saved.penalties_avoided - saved.storage_cost,
        storage=saved.storage_cost,
        **({} if plan.deferred else quantities),
    )


def basis_by_length(orders: Sequence[Order], plan: Plan, is_fair: bool) -> PlanBasis:
    """Share the costs and the saving of a plan that has no baseline by line. An unfair baseline gives no saving."""
    lengths = {order.key: order.length_mm for order in orders}
    cast_mm = sum(map(ordered_mm, plan.casts))
    whole_mm = cast_mm + sum(each.quantity * lengths[each.project, each.mark] for each in plan.deferred)
    crew_hours = plan.baseline.crew_hours - plan.savings.crew_hours
    costs = {name: getattr(plan.cost, name) for name in (*MONEY, *PENALTIES)}
    used = usage_of(costs, strand_m=plan.strand_m, crew_hours=crew_hours)
    saved = _whole_saving(plan) if is_fair else Usage()
    found = {}
    for order in orders if cast_mm else ():
        actual = weighted_sum([(order.length_mm / cast_mm, used)])
        baseline = weighted_sum([(1, actual), (order.length_mm / whole_mm, saved)])
        found[order.line_key] = PieceBasis(order, baseline, actual=actual)
    return PlanBasis("by length" if is_fair else "no baseline", found)


def cast_saving(
    plant: Plant,
    cast: PlannedCast,
    ready: date,
    scrapped: Collection[int],
    basis_of: Callable[[PlacedPiece], PieceBasis],
) -> Saved:
    """Return what a cast saves if it is ready on that day.

    `scrapped` has the places of pieces, counted from 1. They are left out, because they count when they are made again.
    """
    good = [piece for place, piece in enumerate(cast.pieces, start=1) if not piece.surplus and place not in scrapped]
    quantities = Counter(piece.line_key for piece in good)
    shared = cast_usage(plant, cast)
    before = []
    after: list[tuple[float, Usage]] = []
    late = 0
    changed = 0.0
    not_split = 0.0
    for key, piece in {piece.line_key: piece for piece in good}.items():
        quantity = quantities[key]
        basis = basis_of(piece)
        days_late = basis.order.days_late(ready)
        late += quantity if days_late > 0 else 0
        before.append((quantity, basis.baseline))
        if basis.actual:
            after.append((quantity, basis.actual))
            not_split += quantity * (basis.baseline.money - basis.actual.money)
            continue
        costs = piece_costs(plant, basis.order, basis.extra_topping_m3, days_late)
        after.append((quantity, usage_of(costs, extra_topping_m3=basis.extra_topping_m3)))
        after.append((quantity * piece.length_mm / ordered_mm(cast), shared))
        changed += quantity * basis.changed_layouts
    baseline = weighted_sum(before)
    actual = weighted_sum(after)
    money = cents(baseline.money - actual.money)
    return Saved(
        pieces=len(good),
        late_pieces=late,
        scrapped_pieces=len(scrapped),
        money_not_spent=money,
        penalties_avoided=cents(baseline.penalties - actual.penalties),
        no_approval=cents(money - cents(changed) - cents(not_split)),
        changed_layouts=cents(changed),
        not_split=cents(not_split),
        baseline=baseline,
        actual=actual,
    )
