"""Seeded synthetic plants, order books and panels."""

from datetime import date, timedelta

from planner.model.plant import Machine
from tests.support import book, example, yard

SHIFTS = (
    ["06:00-18:00"],
    ["07:00-12:00", "12:30-16:00"],
    ["06:00-14:00", "14:00-22:00"],
    ["22:00-06:00"],
    ["16:00-24:00"],
    ["06:00-14:00", "14:00-22:00", "22:00-06:00"],
    ["08:00-10:30"],
)
WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
SECTIONS = example("yard.toml")["sections"]
# Two of these are just before the clocks change.
STARTS = (date(2027, 1, 4), date(2027, 1, 9), date(2027, 3, 25), date(2027, 10, 28))


def random_piece(random):
    section = random.choice(list(SECTIONS))
    longest = {"P125": 7000, "HC150": 7200, "HC200": 9500}[section]
    return {
        "section": section,
        "length_mm": random.choice([random.randint(600, 3000), *[random.randint(3000, longest)] * 3]),
        "width_mm": random.choice([None, None, None, random.randint(300, 1200)]),
        "superimposed_dead_kn_m2": round(random.uniform(0, 3), 2),
        "imposed_kn_m2": random.choice([0, 1.5, 2.5, 5, 12]),
        "topping_mm": random.choice([0, 50, 75]),
        "topping_finish": random.choice(["level", "level", "uniform"]),
        "propped": random.random() < 0.25,
        "service_class": random.choice([1, 2, 2, 2, 2, 3]),
        "strands": random.choice([None, *SECTIONS[section]["strand_counts"]]),
    }


def random_plant(random, start):
    beds = [
        {
            "name": f"Bed {number}",
            "length_m": random.choice([8, 30, 60, 100, 100.5, 150]),
            "end_waste_m": random.choice([0, 2]),
            "strand_tail_m": random.choice([0, 3]),
            "gap_mm": random.choice([0, 10, 150]),
            "abutment_kn": random.choice([550, 900, 1500]),
            "sections": random.sample(list(SECTIONS), random.randint(2, 3)),
            "crane_t": random.choice([None, None, None, 2.2]),
            "downtime": random.choice(
                [[], [], [{"first_day": start + timedelta(1), "last_day": start + timedelta(3)}]]
            ),
            "curing": random.choice([["ambient"], ["heated"], ["ambient", "heated"], ["ambient", "heated", "steam"]]),
        }
        for number in range(random.randint(1, 4))
    ]
    mix = random.choice([{}, {}, {"cube_strength_mpa": None, "cylinder_strength_mpa": 45}])
    steam = {"temperature_c": 65, "delay_hours": 3, "ramp_c_per_hour": 10, "max_hours": 9, "step_hours": 3}
    return yard(
        timezone=random.choice(["Europe/London", "Asia/Colombo", "America/Santiago"]),
        calendar={
            "work_days": random.choice([WEEK[:5], WEEK[:5], WEEK, ["tue", "thu"]]),
            "shifts": random.choice(SHIFTS),
            "holidays": [start + timedelta(random.randint(0, 6))],
        },
        code=random.choice(["BS8110", "BS8110", "EN1992", "ACI318", "IS1343"]),
        limits={"concrete_m3_per_day": random.choice([None, None, 9, 25])},
        sections={"HC150": {"abreast": random.choice([1, 1, 1, 2])}},
        climate={"temperature_c": random.choice([5, 15, 30])},
        crews={step: random.randint(1, 2) for step in ("prepare", "cast", "release")},
        cycle={
            "changeover_min": random.choice([0, 0, 120]),
            "prepare_min_per_strand": random.choice([0, 6, 7.5]),
            "release_min_per_piece": random.choice([0, 2.5, 9]),
        },
        prices={
            "crew_per_hour": random.choice([0, 110]),
            "late_per_piece_day": random.choice([0, 5, 60, 5000]),
            "storage_per_m2_day": random.choice([0, 0.03, 2]),
        },
        curing={"steam": steam | {"price_per_hour": 20}},
        mixes={"C50": mix},
        beds=[*beds, beds[0] | {"name": "Twin"}][: len(beds) + random.randint(0, 1)],
    )


def with_machines_and_prices(random, plant):
    """The plant with casting machines, a buffer, casting by length and prices for the engineer's time."""
    machines = [
        Machine(name=f"M{number}", sections=random.sample(list(SECTIONS), 2), change_min=random.choice([0, 45, 120]))
        for number in range(random.randint(0, 2))
    ]
    cycle = {"buffer_min": random.choice([0, 30, 200]), "cast_m_per_min": random.choice([None, 1.5, 7])}
    prices = {"approval": random.choice([0, 15, 400]), "extra_layout": random.choice([0, 20])}
    return plant.model_copy(
        update={
            "machines": tuple(machines),
            "cycle": plant.cycle.model_copy(update=cycle),
            "prices": plant.prices.model_copy(update=prices),
        }
    )


def random_week(random):
    """A plant, an order book and a start date."""
    start = random.choice(STARTS)
    plant = random_plant(random, start)
    lines = [
        random_piece(random)
        | {"quantity": random.randint(1, 14), "due": start + timedelta(random.choice([-2, 1, 3, 4, 9, 200]))}
        | random.choice([{}, {}, {"priority": 3}, {"min_days_in_yard": 2}, {"earliest_cast": start + timedelta(3)}])
        for _ in range(random.randint(1, 12))
    ]
    return plant, book(plant, *lines), start
