"""The daily round: read the mail, plan again, ask the engineer, and work."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import count
from zoneinfo import ZoneInfo

from benchmarks.simulation.chance import Chance
from benchmarks.simulation.drawing_office import DrawingOffice
from benchmarks.simulation.floor import Floor
from benchmarks.simulation.orders import Mail, work_day
from benchmarks.simulation.planners import Planner
from benchmarks.simulation.yard import Yard
from planner.design.approval_scope import scope_of
from planner.model.deliveries import whole_marks
from planner.model.order import Order
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.model.terms import Ruling, Terms
from planner.optimise.results.costing import trial_in
from planner.optimise.results.decisions import undecided_layouts
from planner.optimise.results.replanning import carry_over


@dataclass
class History:
    """What happened in one run. `changed_soon` counts the changed casts that were to start that day or the next."""

    plant: Plant
    yard: Yard
    approvals: int = 0
    changed: int = 0
    changed_soon: int = 0


def _starts_by(casts: Sequence[PlannedCast], day: date) -> list[PlannedCast]:
    return [cast for cast in casts if not cast.begun and cast.steps.prepare.start.date() <= day]


def _changed(old: Sequence[PlannedCast], new: Sequence[PlannedCast]) -> list[PlannedCast]:
    """Return the old casts that the new plan does not pour on the same bed and day, with the same layout and pieces."""

    def essence(cast: PlannedCast) -> tuple[object, ...]:
        return cast.bed, cast.steps.cast.start.date(), cast.strands, cast.jacking_force_kn, cast.load

    kept = list(map(essence, new))
    return [cast for cast in old if essence(cast) not in kept]


def _approvals(plant: Plant, orders: Sequence[Order], casts: Sequence[PlannedCast], terms: Terms) -> Iterator[Ruling]:
    """Yield an approval of each layout of these casts that is neither drawn nor approved. The engineer refuses none."""
    marks = whole_marks(orders)
    for cast in casts:
        for project, mark, _, _ in sorted(undecided_layouts(plant, orders, [cast], terms)):
            trial = trial_in(plant, cast, marks[project, mark], cast.release_strength_mpa)
            scope = scope_of(plant, trial, cast.expected_strength_mpa).scope
            ruling = Ruling(project=project, mark=mark, scope=scope, approved=True)
            terms = terms.model_copy(update={"rulings": (*terms.rulings, ruling)})
            yield ruling


def simulate(
    plant: Plant, mail: Mail, office: DrawingOffice, chance: Chance, planner: Planner, days_in_hand: int = 0
) -> History:
    """Run the plant until the mail has ended and every piece is made.

    The planner is asked to have each piece ready `days_in_hand` before it is due. The accounts use the real due date.
    """
    floor = Floor(plant, chance)
    yard = Yard(plant, chance)
    history = History(plant, yard)
    rulings: list[Ruling] = []
    waiting: list[PlannedCast] = []
    for number in count():
        today, tomorrow = work_day(number), work_day(number + 1)
        redesigned = yard.take_orders(mail.get(today, ()))
        rulings = [each for each in rulings if (each.project, each.mark) not in redesigned]
        orders = [order.model_copy(update={"min_days_in_yard": days_in_hand}) for order in yard.outstanding()]
        if not orders and today >= max(mail):
            break
        # Only the floor says which casts are begun, so a cast that missed its start is free to change.
        plan = previous = carry_over(plant, whole_marks(orders), [*floor.forecast(today), *waiting], now=None)
        if orders:
            now = datetime.combine(today, time(), ZoneInfo(plant.timezone))
            terms = Terms(rulings=tuple(rulings), previous=previous, now=now, repeatable=True)
            problem = office.problem(plant, orders, today, terms)
            plan = tuple(planner(problem))
            checked = [mark.order for mark in problem.marks]
            approved = list(_approvals(plant, checked, _starts_by(plan, tomorrow), terms))
            rulings += approved
            history.approvals += len(approved)
        changed = _changed(waiting, plan)
        history.changed += len(changed)
        history.changed_soon += len(_starts_by(changed, tomorrow))
        released = floor.work(today, plan)
        for cast in released:
            yard.take_cast(cast)
        begun = {cast.id for cast in (*released, *floor.forecast(tomorrow))}
        waiting = [cast for cast in plan if cast.id not in begun]
    return history
