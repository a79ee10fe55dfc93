"""These functions mend a plan after an engineer's rejection, and say beforehand what each rejection would lose."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from itertools import count

from planner.model.base import Refused
from planner.model.edits import Loss
from planner.model.order import OrderBook
from planner.model.plan import ChosenLayout, Plan
from planner.model.terms import StatedLayout
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.queries.keep_edits import keep_edits
from planner.optimise.queries.mending import Key, Mender
from planner.optimise.queries.working_plan import NotMendableError

MENDED = "Its cast was changed when the plan was mended after a rejection."


def _has_same_pieces(book: OrderBook, followed: Plan, in_casts: Counter[Key]) -> bool:
    """Say whether the book has all the pieces in the casts, and no others but those that the plan left out."""
    ordered = Counter[Key]()
    for order in book.orders:
        ordered[order.key] += order.quantity
    unplanned = Counter({(each.project, each.mark): each.quantity for each in followed.unplanned})
    deferred = Counter({(each.project, each.mark): each.quantity for each in followed.deferred})
    return in_casts <= ordered <= in_casts + unplanned + deferred


def mend_plan(problem: PlanningProblem, book: OrderBook, followed: Plan, time_limit_s: float = 10) -> Plan | None:
    """Return the verified plan in which only the previous casts that must change do.

    It is None if more has changed than a mend can put right, such as the orders, so that a search is needed.
    """
    terms = problem.terms
    in_casts = sum((cast.load for cast in terms.previous), Counter[Key]())
    if terms.horizon_days != followed.horizon_days or not _has_same_pieces(book, followed, in_casts):
        return None
    last = max((int(each) for cast in followed.casts for each in re.findall(r"\d{1,9}", cast.id)), default=0)
    plan = followed.model_copy(update={"casts": terms.previous, "start": problem.clock.start, "now": terms.now})
    try:
        casts = Mender(problem, terms.previous).mended(f"C{number}" for number in count(last + 1))
        made = keep_edits(problem.plant, book, plan, casts, terms, time_limit_s)
    except (NotMendableError, Refused):
        return None
    changed = {change.cast for change in made.changes}
    known = {(each.cast, each.project, each.mark, each.ready) for each in followed.late}
    late = tuple(
        each.model_copy(update={"resource": "mended cast", "reason": MENDED})
        if each.cast in changed and (each.cast, each.project, each.mark, each.ready) not in known
        else each
        for each in made.late
    )
    return made.model_copy(update={"late": late})


def losses(problem: PlanningProblem, plan: Plan, undecided: Iterable[ChosenLayout]) -> dict[Key, Loss]:
    """Return what the plan would lose by the rejection of each mark's undecided layouts, one mark at a time."""
    by_mark: dict[tuple[Key, str], list[StatedLayout]] = defaultdict(list)
    for layout in undecided:
        by_mark[(layout.project, layout.mark), layout.section].append(layout)
    found = {}
    with suppress(NotMendableError):
        # A rejection ends the pin of a cast that has the layout.
        mender = Mender(problem, [cast.model_copy(update={"pinned": False}) for cast in plan.casts])
        for (key, section), layouts in by_mark.items():
            if loss := mender.loss_without(key, section, layouts):
                found[key] = loss
    return found
