"""These functions take a plant and an order book to a verified plan."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from time import monotonic
from zoneinfo import ZoneInfo

from planner.model.base import Refused
from planner.model.deliveries import whole_marks
from planner.model.order import LineKey, OrderBook
from planner.model.plan import Packed, Plan, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import Terms
from planner.optimise.baseline.manual_plan import drawn_layouts, manual_plan
from planner.optimise.budget import Budget
from planner.optimise.problem.booking import prepared_just_before
from planner.optimise.problem.candidates import for_any_wait
from planner.optimise.problem.casts import Cast, total
from planner.optimise.problem.definition import PlanningProblem, checked_problem
from planner.optimise.problem.working_time import next_work_day
from planner.optimise.results.assemble import Outcome, assemble
from planner.optimise.results.lateness import Lateness, Reason
from planner.optimise.results.planned_casts import to_planned_casts
from planner.optimise.results.replanning import Previous, carry_over
from planner.optimise.results.yardsticks import yardsticks
from planner.optimise.verify import pinned_findings, plan_faults

# This much time is kept back to write out and verify the plan.
FINISHING_SECONDS = 0.5
FINISHING_SECONDS_PER_CAST = 0.008


@dataclass(frozen=True)
class Progress:
    """`stage` is "checking", "searching" or "verifying". The costs are None until there is a plan."""

    stage: str
    seconds: float
    cost: float | None = None
    lower_bound: float | None = None


class InvalidPlanError(RuntimeError):
    """The solver made a plan that the verifier refuses. It is a fault of Longline, never of the input."""


def first_day(plant: Plant, start: date | None) -> date:
    """Return the stated day, or else the plant's next working day."""
    start = start or next_work_day(plant.calendar, datetime.now(ZoneInfo(plant.timezone)).date())
    if not 2000 <= start.year < 2100:
        raise Refused("is outside the years 2000 to 2099", "check the year", "start", start)
    return start


def verified(problem: PlanningProblem, book: OrderBook, plan: Plan) -> Plan:
    """Return the plan, or raise `InvalidPlanError` if the verifier finds a fault in it."""
    if faults := plan_faults(problem.plant, book, plan, problem.terms):
        raise InvalidPlanError("\n".join(faults))
    return plan


def refuse_bad_pins(plant: Plant, book: OrderBook, start: date, terms: Terms) -> None:
    """Raise `Refused` if a pinned cast of the previous plan now breaks a rule."""
    waiting = OrderBook(orders=tuple(for_any_wait(book.orders, start)))
    findings = pinned_findings(plant, waiting, start, terms) if any(cast.pinned for cast in terms.previous) else []
    if findings:
        reasons = (f"{each.cast}: {each.sentence}" if each.cast else each.sentence for each in findings[:5])
        raise Refused(f"holds casts that cannot stay ({' '.join(reasons)})", "unpin them", "pin")


def late_reasons(problem: PlanningProblem, names: Mapping[Cast, str]) -> dict[tuple[str, LineKey], Reason]:
    """Return why each late mark is late, by the cast's id and the order line's key."""
    lateness = Lateness(problem, list(names))
    late = ((cast, mark) for cast in names for mark in cast.batch.pieces if cast.ready > mark.due)
    return {(names[cast], mark.order.line_key): lateness.reason(cast, mark) for cast, mark in late}


def _by_start(casts: Sequence[PlannedCast]) -> list[PlannedCast]:
    return sorted(casts, key=lambda cast: cast.steps.prepare.start)


def solve(
    whole: PlanningProblem,
    book: OrderBook,
    began: float,
    time_limit_s: float,
    progress: Callable[[Progress], bool | None],
) -> Plan:
    """Search for the cheapest plan of a checked problem, and verify it.

    The time limit runs from `began`, on the monotonic clock. Begun casts are part of the baseline too, but pinned casts
    are part of the plan alone.
    """
    # OR-Tools takes a second to import, and `check` has no need of it.
    from planner.optimise.search.coordinator import Search

    terms = whole.terms
    drawn = drawn_layouts(whole)
    begun = [cast for cast in terms.previous if cast.begun]
    pinned = [cast for cast in terms.previous if cast.pinned]
    problem = whole.remaining(drawn, [*begun, *pinned])
    measured_by = yardsticks(whole, drawn).with_as_drawn(time_limit_s)
    is_as_baseline = measured_by.problem is whole and not pinned
    first = (measured_by.manual if is_as_baseline else manual_plan(problem, drawn)).casts
    previous = Previous(problem)
    if previous.casts:
        repriced = [problem.pricing.cast(c.batch, c.bed, c.cure, c.starts, c.machine) for c in first]
        first = min(previous.repaired(drawn), repriced, key=total)
    spent = (
        FINISHING_SECONDS + FINISHING_SECONDS_PER_CAST * len(first) + (0 if terms.repeatable else monotonic() - began)
    )
    search = Search(problem, first, Budget(time_limit_s - spent, terms.repeatable))
    search.run(lambda cost, bound: progress(Progress("searching", monotonic() - began, cost, bound)))
    names = previous.named(prepared_just_before(problem, search.casts))
    casts = _by_start([*begun, *pinned, *to_planned_casts(problem, list(names), list(names.values()))])
    outcome = Outcome(casts, measured_by, search.bound.value, late_reasons(problem, names))
    plan, _, _ = assemble(whole, book, drawn, outcome)
    progress(Progress("verifying", monotonic() - began, plan.cost.total, plan.lower_bound))
    return verified(whole, book, plan)


def to_plant_time(plant: Plant, moment: datetime | None) -> datetime | None:
    """Return the moment in the plant's time zone, cut to the whole minute. A time with no offset is the plant's own."""
    if moment is None:
        return None
    if not 2000 <= moment.year < 2100:
        raise Refused("is outside the years 2000 to 2099", "check the year", "now", moment)
    zone = ZoneInfo(plant.timezone)
    return (moment.astimezone(zone) if moment.tzinfo else moment.replace(tzinfo=zone)).replace(second=0, microsecond=0)


def _refuse_bad_limit(time_limit_s: float) -> None:
    if not 0 < time_limit_s <= 86_400:
        raise Refused("is not a time from 0 to 86400 seconds", "give such a time", "time_limit_s", time_limit_s)


def pack(cuts: Mapping[int, int], bed_length_mm: int, *, gap_mm: int = 0, time_limit_s: float = 10) -> Packed:
    """Pack pieces on the fewest beds of one length, with no design check and no dates.

    Args:
        cuts: The number of pieces of each length, by the length in mm.
        bed_length_mm: The usable length of a bed, from the longest piece up to 10,000,000.
        gap_mm: The gap between two neighbouring pieces, from 0 to 1,000,000.
        time_limit_s: The longest time to search, above 0 and up to 86,400. It stops sooner once no better can exist.

    Returns:
        The lengths on each bed, and a lower bound on the number of beds. The packing is optimal if it meets the bound.

    Raises:
        Refused: `cuts` is empty or has a length below 1 or a negative quantity, or another argument is out of range.
    """
    from planner.optimise.packing.column_generation import fewest_beds

    _refuse_bad_limit(time_limit_s)
    if not 0 <= gap_mm <= 1_000_000:
        raise Refused("is not from 0 to 1000000", "give millimetres", "gap_mm", gap_mm)
    if not cuts or min(cuts) < 1 or min(cuts.values()) < 0:
        raise Refused("are not lengths and quantities above 0", "give such numbers", "cuts")
    if not max(cuts) <= bed_length_mm <= 10_000_000:
        raise Refused(
            f"is not from the longest piece, {max(cuts)}, to 10000000",
            "give millimetres",
            "bed_length_mm",
            bed_length_mm,
        )
    budget = Budget(time_limit_s)
    return fewest_beds(cuts, bed_length_mm, gap_mm, lambda: budget.left <= 0)


def plan_casts(
    plant: Plant,
    book: OrderBook,
    *,
    start: date | None = None,
    time_limit_s: float = 10,
    progress: Callable[[Progress], bool | None] = lambda _: None,
    previous: Plan | None = None,
    now: datetime | None = None,
    pin: Collection[str] = (),
    unpin: Collection[str] = (),
    remake: Mapping[tuple[str, str], int] | None = None,
    horizon_days: int | None = None,
    repeatable: bool = False,
) -> Plan:
    """Plan an order book, choosing layouts, packing and times together.

    Args:
        plant: The plant, as `read_plant` returns it.
        book: The orders, as `read_orders` returns them.
        start: The plan's first day. It defaults to that of `previous`, or else the day of `now`, or else the plant's
            next working day.
        time_limit_s: The time for the whole call, above 0 and up to 86,400. Only the search gives way to it: the
            design check, the baseline and the verifier always run.
        progress: A function that is called with a `Progress` now and then. If it returns True during the search, the
            search stops and keeps the best plan so far.
        previous: The plan to follow. Its begun and pinned casts stay, and changing any other cast has a price.
        now: The present moment, which defaults to that of `previous`. Casts that start before it count as begun, and
            nothing new starts before it. A time with no offset is the plant's own.
        pin: The ids of casts of `previous` that must stay as they are.
        unpin: The ids of pinned casts of `previous` that may change again.
        remake: How many pieces of begun casts must be made again, by project and mark.
        horizon_days: The number of days, from 1 to 3650, for which to list casts. Later work is listed as deferred.
        repeatable: Whether to limit the search by counted work and not by the clock, so that the same input gives the
            same plan. Such a run may take longer than `time_limit_s`.

    Returns:
        The verified plan, with its cost, a lower bound, and its savings against a simulated manual plan. A mark that
        cannot be made is no error: it is listed in `unplanned` with the reason.

    Raises:
        Refused: A number is out of range, or a date is outside the years 2000 to 2099; `pin`, `unpin` or `remake` does
            not match `previous`; a pinned cast now breaks a rule; or the plant no longer has what a begun cast uses.
        InvalidPlanError: The verifier refused the solver's plan. This is a fault of Longline, never of the input.
    """
    began = monotonic()
    now = to_plant_time(plant, now or (previous.now if previous else None))
    _refuse_bad_limit(time_limit_s)
    if horizon_days is not None and not 1 <= horizon_days <= 3650:
        raise Refused("is not from 1 to 3650 days", "give such a number", "horizon_days", horizon_days)
    start = first_day(plant, start or (previous.start if previous else None) or (now.date() if now else None))
    orders = whole_marks(for_any_wait(book.orders, start))
    casts = carry_over(plant, orders, previous.casts if previous else (), now, pin, unpin, Counter(remake))
    terms = Terms(previous=casts, now=now, horizon_days=horizon_days, repeatable=repeatable)
    refuse_bad_pins(plant, book, start, terms)
    progress(Progress("checking", 0))
    return solve(checked_problem(plant, book.orders, start, terms), book, began, time_limit_s, progress)
