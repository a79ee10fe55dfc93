"""The verifier holds a plan to the seven rules, from the plant file and the order book alone.

It shares no code with the solver. It has its own calendar, maturity, limits and costs, written for plainness and not
for speed. It shares the design check, because that check is the rule.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime

from planner.design.stated_layouts import has_pattern, is_offered
from planner.model.deliveries import with_deliveries
from planner.model.findings import Finding, finding
from planner.model.order import OrderBook
from planner.model.plan import ChosenLayout, Plan, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import NO_TERMS, Terms, strands_text
from planner.optimise.verify.bed import Orders, delivery_faults, layout_faults, packing_faults, timing_faults
from planner.optimise.verify.design import design_faults
from planner.optimise.verify.sharing import buffer_faults, sharing_faults
from planner.optimise.verify.sums import cost_faults, quantity_faults


def _unknown_names(plant: Plant, orders: Orders, casts: Sequence[PlannedCast]) -> Iterator[Finding]:
    beds = {bed.name: bed for bed in plant.beds}
    for cast in casts:
        bed = beds.get(cast.bed)
        sections, regimes = (bed.sections, bed.curing) if bed and not cast.begun else (plant.sections, plant.curing)
        if bed is None:
            yield finding(1, f"there is no bed {cast.bed}").of(cast.id)
        elif cast.section not in sections or cast.curing not in regimes:
            yield finding(1, f"{bed.name} does not allow section {cast.section} with curing {cast.curing}").of(cast.id)
        elif not (has_pattern if cast.begun else is_offered)(plant.sections[cast.section], cast):
            strands = strands_text(cast.strands, cast.pattern)
            yield finding(1, f"section {cast.section} is not made with {strands}").of(cast.id)
        able = [machine.name for machine in plant.machines if cast.section in machine.sections]
        if cast.machine and cast.machine not in able and not cast.begun:
            yield finding(1, f"there is no machine {cast.machine} that casts {cast.section}").of(cast.id)
        for key in cast.load_by_line:
            if key not in orders or orders[key].section != cast.section:
                yield finding(7, f"{' '.join(key[:2])} is not ordered in section {cast.section}").of(cast.id)


def _cast_faults(
    plant: Plant,
    orders: Orders,
    casts: Sequence[PlannedCast],
    since: tuple[date, datetime | None],
    layouts: Sequence[ChosenLayout] | None,
    terms: Terms,
    only: Collection[str] | None = None,
) -> Iterator[Finding]:
    """Yield the faults of the casts. A begun cast's bed and times are not judged, but its pieces still have to pass."""
    start, now = since
    beds = {bed.name: bed for bed in plant.beds}
    own = [cast for cast in casts if only is None or cast.id in only]
    for cast in own:
        given = plant, orders, cast, beds[cast.bed]
        if not cast.begun:
            faults = (*layout_faults(*given), *packing_faults(*given), *timing_faults(*given, start, now))
            yield from (fault.of(cast.id) for fault in faults)
        elif now is None or cast.steps.prepare.start >= now:
            yield finding(4, "it is called begun before it starts").of(cast.id)
    yield from design_faults(plant, orders, own, layouts, terms)
    yield from sharing_faults(plant, casts, terms.booked)


def casting_findings(
    plant: Plant, book: OrderBook, plan: Plan, terms: Terms, only: Collection[str] | None = None
) -> list[Finding]:
    """Return what would stop the casts being made, by rules 1 to 5. With `only`, other casts are taken to be valid."""
    orders = {order.line_key: order for order in book.orders}
    layouts = plan.layouts if only is None else None
    casts = with_deliveries(book.orders, plan.casts)
    unknown = list(_unknown_names(plant, orders, casts))
    return unknown or list(_cast_faults(plant, orders, casts, (plan.start, plan.now), layouts, terms, only))


def casting_faults(
    plant: Plant, book: OrderBook, plan: Plan, terms: Terms, only: Collection[str] | None = None
) -> list[str]:
    """Return the messages of `casting_findings`."""
    return list(map(str, casting_findings(plant, book, plan, terms, only)))


def pinned_findings(plant: Plant, book: OrderBook, start: date, terms: Terms) -> list[Finding]:
    """Return the reasons why the pinned casts of a previous plan cannot stay."""
    orders = {order.line_key: order for order in book.orders}
    kept = with_deliveries(book.orders, [c for c in terms.previous if c.begun or c.pinned])
    made = sum((cast.load for cast in kept), Counter[tuple[str, str]]())
    pinned = {c.id for c in kept if c.pinned}
    return list(_unknown_names(plant, orders, kept)) or [
        *_cast_faults(plant, orders, kept, (start, terms.now), None, terms, pinned),
        *(
            finding(None, f"{count} of {' '.join(key)} are more than are ordered")
            for key, count in made.items()
            if count > sum(order.quantity for order in book.orders if order.key == key)
        ),
    ]


def plan_findings(plant: Plant, book: OrderBook, plan: Plan, terms: Terms = NO_TERMS) -> list[Finding]:
    """Return every fault of the plan under these terms."""
    orders = {order.line_key: order for order in book.orders}
    # The pieces of a mark with one line can only serve that line. The others have to name theirs.
    lines = Counter(order.key for order in book.orders)
    sole_lines = [order for order in book.orders if lines[order.key] == 1]
    plan = plan.model_copy(update={"casts": with_deliveries(sole_lines, plan.casts)})
    free = [cast for cast in plan.casts if not (cast.begun or cast.pinned)]
    return list(_unknown_names(plant, orders, plan.casts)) or [
        *casting_findings(plant, book, plan, terms),
        *(fault.of(cast.id) for cast in free for fault in delivery_faults(cast)),
        *buffer_faults(plant, plan.casts),
        *quantity_faults(plant, orders, plan, terms),
        *cost_faults(plant, orders, plan, terms),
    ]


def plan_faults(plant: Plant, book: OrderBook, plan: Plan, terms: Terms) -> list[str]:
    """Return the messages of `plan_findings`."""
    return list(map(str, plan_findings(plant, book, plan, terms)))


def verify_plan(plant: Plant, book: OrderBook, plan: Plan) -> list[str]:
    """Check a plan against the seven rules, and add up its cost again.

    It knows of no engineers' rulings and no other plans, so it reports a waived check as a fault, and it expects
    the price of an approval for every layout that is not drawn.

    Args:
        plant: The plant in which the plan is to be cast.
        book: The orders that the plan has to meet.
        plan: The plan, as `plan_casts` returns it or as it was read from a file.

    Returns:
        One message for each way in which the plan breaks a rule or misstates its cost. The list is empty if the plan
        can be cast as it stands. A faulty plan raises no error.
    """
    return plan_faults(plant, book, plan, NO_TERMS)
