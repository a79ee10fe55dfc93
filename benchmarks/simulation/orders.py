"""The orders and revisions that reach the plant. They depend on the seed alone, and not on what has been made."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from random import Random

from benchmarks.generator import LONGEST_MM, START
from benchmarks.simulation.drawing_office import DrawingOffice
from planner.model.order import Order
from planner.model.plant import Plant

# Each day's mail holds new order lines, and lines that replace the earlier one of their mark.
Mail = dict[date, list[Order]]

# A project has two deliveries, each due this many working days after its order arrives.
LEAD_DAYS = range(4, 16)
REVISED_SHARE = 0.15
# A revision leaves at least this many working days until the line is due.
NOTICE_DAYS = 3


def work_day(number: int) -> date:
    """Return the date of a working day, counting Monday to Friday from 0."""
    weeks, days = divmod(number, 5)
    return START + timedelta(weeks=weeks, days=days)


def _project(random: Random, plant: Plant, name: str, arrives: int) -> Iterator[tuple[Order, int]]:
    """Yield the lines of a project of one section and loading, each with the working day on which it is due."""
    section = random.choice(list(LONGEST_MM))
    shared = plant.design.model_dump(exclude_unset=True) | {
        "project": name,
        "section": section,
        "superimposed_dead_kn_m2": random.choice((1.0, 1.5, 2.2)),
        "imposed_kn_m2": random.choice((1.5, 2.5)),
        "topping_mm": 50 if section == "P125" else random.choice((0, 50)),
    }
    deliveries = [arrives + lead for lead in random.sample(LEAD_DAYS, 2)]
    for mark in range(random.randint(4, 9)):
        due = random.choice(deliveries)
        size = {"length_mm": random.randrange(2500, LONGEST_MM[section], 10), "quantity": random.randint(2, 10)}
        yield Order.model_validate(shared | size | {"mark": str(mark), "due": work_day(due)}), due


def _revised(random: Random, order: Order, today: int, due: int) -> Order:
    """Return the line with another length, more pieces, or another due date."""
    changes: tuple[dict[str, object], ...] = (
        {"length_mm": order.length_mm + random.choice((-200, -100, -50, 50, 100))},
        {"quantity": order.quantity + random.randint(1, 3)},
        {"due": work_day(max(due + random.choice((-3, -2, 2, 4)), today + NOTICE_DAYS))},
    )
    return order.model_copy(update=random.choice(changes))


def mail_of(seed: int, plant: Plant, office: DrawingOffice, weeks: int, pieces_per_week: int) -> Mail:
    """Return the drawn order lines and their revisions, by the day on which they arrive."""
    random = Random(seed)
    mail: Mail = defaultdict(list)
    pieces = 0
    projects = 0
    while pieces < weeks * pieces_per_week:
        projects += 1
        arrives = 5 * (pieces // pieces_per_week) + random.randrange(5)
        dues = dict(_project(random, plant, f"J{projects}", arrives))
        due_of = {order.key: due for order, due in dues.items()}
        for order in office.draw(plant, list(dues), work_day(arrives)):
            mail[work_day(arrives)].append(order)
            pieces += order.quantity
            if random.random() < REVISED_SHARE:
                today = random.randint(arrives + 1, due_of[order.key] - NOTICE_DAYS)
                revised = _revised(random, order, today, due_of[order.key])
                mail[work_day(today)] += office.draw(plant, [revised], work_day(today))
    return dict(mail)
