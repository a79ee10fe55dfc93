"""Generate seeded synthetic plants and order books that resemble the example week."""

from collections import Counter
from datetime import date, timedelta
from pathlib import Path
from random import Random

import planner
from planner.model.order import Order, OrderBook
from planner.model.plant import Plant

EXAMPLES = Path(planner.__file__).parent / "files" / "examples"
PLANTS = Path(__file__).parent / "plants"
START = date(2027, 1, 4)
LONGEST_MM = {"P125": 6800, "HC150": 6800, "HC200": 8800}


def plant_of(seed: int) -> Plant:
    """Return the example yard with other bed lengths, prices and weather."""
    random = Random(seed)
    yard = planner.read_plant(EXAMPLES / "yard.toml")
    prices = {"crew_per_hour": random.randrange(80, 141, 10), "late_per_piece_day": random.choice((30, 60, 120))}
    return yard.model_copy(
        update={
            "beds": tuple(bed.model_copy(update={"length_m": random.choice((80, 100, 120))}) for bed in yard.beds),
            "prices": yard.prices.model_copy(update=prices),
            "climate": yard.climate.model_copy(update={"temperature_c": random.choice((10, 15, 20, 25))}),
        }
    )


def plain_week(yard: Plant) -> OrderBook:
    """Return the example week with every piece as a rectangle of full width."""
    orders = planner.read_orders(EXAMPLES / "yard-week.csv", yard).orders
    return OrderBook(orders=tuple(order.as_rectangle().model_copy(update={"width_mm": None}) for order in orders))


def book_of(seed: int, plant: Plant, pieces: int) -> OrderBook:
    """Return projects of one section and loading each, due within eight working days. No layout is drawn."""
    random = Random(seed)
    orders = []
    days = [day for day in (START + timedelta(each) for each in range(1, 11)) if day.weekday() < 5]
    while pieces > 0:
        section = random.choice(list(LONGEST_MM))
        project = f"J{len(orders)}"
        loads = {
            "superimposed_dead_kn_m2": random.choice((1.0, 1.5, 2.2)),
            "imposed_kn_m2": random.choice((1.5, 2.5)),
            "topping_mm": 50 if section == "P125" else random.choice((0, 50)),
        }
        dues = random.sample(days, 2)
        for mark in range(random.randint(4, 9)):
            if quantity := min(random.randint(2, 10), pieces):
                line = {"project": project, "mark": str(mark), "section": section, "due": random.choice(dues)}
                size = {"length_mm": random.randrange(2500, LONGEST_MM[section], 10), "quantity": quantity}
                orders.append(Order(**plant.design.model_dump(exclude_unset=True) | line | loads | size))
                pieces -= quantity
    return OrderBook(orders=tuple(orders))


def cut_beds(seed: int) -> tuple[Counter[int], int, int]:
    """Cut 12 to 25 full beds into 8 to 16 unlike pieces each. Return the pieces, the bed's length and the optimum."""
    random = Random(seed)
    bed_mm = random.randint(60_000, 118_000)
    beds = random.randint(12, 25)
    pieces = Counter[int]()
    for _ in range(beds):
        weights = [random.uniform(1, 3) for _ in range(random.randint(8, 16))]
        lengths = [int(bed_mm * weight / sum(weights)) for weight in weights[1:]]
        pieces.update([*lengths, bed_mm - sum(lengths)])
    return pieces, bed_mm, beds


def multiplied(plant: Plant, book: OrderBook, times: int) -> tuple[Plant, OrderBook]:
    """Multiply the beds, crews and orders. Each copy of a line is up to 200 mm shorter, so that the copies differ."""
    random = Random(times)
    beds = tuple(bed.model_copy(update={"name": f"{bed.name}/{n}"}) for n in range(times) for bed in plant.beds)
    crews = plant.crews.model_copy(update={step: count * times for step, count in plant.crews})
    orders = (
        each.model_copy(update={"project": f"{each.project}/{n}", "length_mm": each.length_mm - random.randrange(200)})
        for n in range(times)
        for each in book.orders
    )
    return plant.model_copy(update={"beds": beds, "crews": crews}), OrderBook(orders=tuple(orders))
