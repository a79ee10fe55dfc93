"""The lower bound against the best plan that trying everything finds, on cases small enough for that.

The plant has one bed and works from 06:00 to 18:00 every day. Its concrete stops gaining strength at the least
release strength, so a cast's cost depends only on its pieces, layout, heat and ready day.
"""

from functools import cache
from itertools import product
from math import ceil, exp, inf
from random import Random
from threading import Timer

import pytest
from ortools.linear_solver import pywraplp

import planner
from benchmarks.generator import plain_week
from planner.design.trials import Trial, verdicts
from planner.optimise.baseline.manual_plan import drawn_layouts, manual_plan
from planner.optimise.bound.proof import LowerBound
from planner.optimise.budget import Budget
from planner.optimise.problem.definition import checked_problem
from tests.support import MONDAY, bed, book, example, merged, yard

WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
FORCES = (112.437, 121.086)
LAST_DAY = 7
# The first books force heat and lateness, and the last forces some pieces to be early.
DUE_DAYS = (5, 5, 7), (5, 6, 9), (9, 9, 9)
BUFFER_MIN = 20
PRICES = {"late_per_piece_day": 90, "storage_per_m2_day": 3, "topping_per_m3": 900, "approval": 30}
HEAT_PER_HOUR = 9


def maturity_rate(celsius):
    return exp(13.65 - 4000 / (273 + celsius))


def curing_minutes(heated_hours):
    """The concrete needs 24 hours at 20 °C. Heat comes on after 2 hours, and takes 2 more to rise from 15 to 45 °C."""
    age = minute = 0
    while age < 24 * 60:
        hours = (minute + 0.5) / 60
        age += maturity_rate(min(15 + 15 * (hours - 2), 45) if 2 < hours < 2 + heated_hours else 15)
        minute += 1
    return max(minute + 1, 60 * (2 + heated_hours))


def step_end(after, minutes):
    day, minute = divmod(after, 1440)
    if max(minute, 360) + minutes > 1080:
        day, minute = day + 1, 0
    return 1440 * day + max(minute, 360) + minutes


def case(seed, dearer=None):
    """A plant and its book. `dearer` names a price to multiply by ten."""
    random = Random(seed)
    prices = {name: price * (10 if name == dearer else 1) for name, price in PRICES.items()}
    heated = {"max_hours": 10, "step_hours": 10, "price_per_hour": HEAT_PER_HOUR * (10 if dearer == "heat" else 1)}
    plant = yard(
        beds=[bed(length_m=random.randint(20, 26), gap_mm=300)],
        calendar={"work_days": WEEK},
        cycle={"buffer_min": BUFFER_MIN, "cast_m_per_min": 2},
        prices=prices,
        curing={"heated": merged(example("yard.toml")["curing"]["heated"], heated)},
        design={"min_release_strength_mpa": 30, "min_jacking_ratio": 0.65, "max_jacking_ratio": 0.7}
        | {"jacking_ratio_step": 0.05, "topping_mm": 50},
        mixes={"C50": {"strength_gain": [[0, 0], [24, 30]]}},
    )
    lines = [
        {"length_mm": random.randint(4000, 7800), "quantity": random.randint(2, 3), "due": f"2027-01-{day:02}"}
        | {"strands": random.choice([None, 5, 6])}
        for day in DUE_DAYS[seed]
    ]
    return plant, book(plant, *lines)


@cache
def best_cost(seed):
    plant, orders = case(seed)
    orders = orders.orders
    length_m = plant.beds[0].length_m
    dues = [(order.due - MONDAY).days for order in orders]
    keys = list(product(range(3), (4, 5, 6, 7), FORCES, (0, 10), (*range(LAST_DAY), 30)))
    trials = [
        Trial(orders[mark], strands, force, 30, 30 if heat else 0).after_days_in_yard(wait)
        for mark, strands, force, heat, wait in keys
    ]
    checked = dict(zip(keys, verdicts(plant, trials), strict=True))
    curing = {heat: curing_minutes(heat) + BUFFER_MIN for heat in (0, 10)}

    def piece_cost(mark, strands, force, heat, day):
        if not checked[mark, strands, force, heat, 30].passed:
            return inf
        early = max(dues[mark] - day, 0)
        topping = checked[mark, strands, force, heat, early].extra_topping_m3 * PRICES["topping_per_m3"]
        storage = early * 1.2 * orders[mark].length_mm / 1000 * PRICES["storage_per_m2_day"]
        return topping + storage + max(day - dues[mark], 0) * PRICES["late_per_piece_day"]

    @cache
    def casts(load, free):
        """The cheapest cast of the load for each time that it can end. Every cast pays for its own decisions."""
        held = [(mark, count) for mark, count in enumerate(load) if count]
        length = sum(orders[mark].length_mm * count for mark, count in held)
        found = {}
        if length + 300 * (sum(load) - 1) > 1000 * (length_m - 2):
            return found
        for strands, force, heat in product((4, 5, 6, 7), FORCES, (0, 10)):
            steps = 60 + 6 * strands, 90 + length / 2000, 30 + 4 * sum(load)
            cost = strands * (length_m + 3) * 0.88 + sum(steps) * 110 / 60 + 2 * 0.133971 * 115 + heat * HEAT_PER_HOUR
            cost += PRICES["approval"] * sum((orders[mark].strands, FORCES[1]) != (strands, force) for mark, _ in held)
            cured = step_end(step_end(free, steps[0]), ceil(steps[1])) + curing[heat]
            for day in range(LAST_DAY):
                end = step_end(max(cured, 1440 * day), steps[2])
                if end // 1440 == day:
                    pieces = sum(count * piece_cost(mark, strands, force, heat, day) for mark, count in held)
                    found[end] = min(found.get(end, inf), cost + pieces)
        return found

    @cache
    def best(left, free):
        loads = (load for load in product(*(range(count + 1) for count in left)) if any(load))
        options = (
            cost + best(tuple(a - b for a, b in zip(left, load, strict=True)), end + BUFFER_MIN)
            for load in loads
            for end, cost in casts(load, free).items()
            if cost < inf
        )
        return min(options, default=inf) if any(left) else 0

    return best(tuple(order.quantity for order in orders), 0)


def bound_of(plant, orders, budget):
    whole = checked_problem(plant, orders.orders, MONDAY)
    layouts = drawn_layouts(whole)
    problem = whole.remaining(layouts)
    bound = LowerBound(problem)
    bound.prove(manual_plan(problem, layouts).casts, budget)
    return bound.value


@pytest.mark.parametrize("seed", range(3))
def test_the_bound_is_below_the_best_plan_and_near_it(seed):
    assert 0.8 * best_cost(seed) < bound_of(*case(seed), Budget(30, repeatable=True)) <= best_cost(seed)


@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_a_plan_as_good_as_the_best(seed):
    result = planner.plan_casts(*case(seed), start=MONDAY, time_limit_s=5, repeatable=True)
    assert result.lower_bound <= result.cost.total <= 1.002 * best_cost(seed)


@pytest.mark.parametrize("dearer", [*PRICES, "heat"])
def test_a_bound_with_any_one_price_ten_times_too_high_would_be_caught(dearer):
    assert any(bound_of(*case(seed, dearer), Budget(30, repeatable=True)) > best_cost(seed) for seed in range(3))


def test_the_bound_stops_with_its_budget(monkeypatch):
    """The solver is told to stop while it branches. It would prove 14,199 if it went on."""
    budget = Budget(600)
    solve = pywraplp.Solver.Solve
    statuses = []

    def solve_and_stop(solver):
        if "SCIP" in solver.SolverVersion():
            Timer(0.05, budget.stop).start()
        statuses.append(solve(solver))
        return statuses[-1]

    monkeypatch.setattr(pywraplp.Solver, "Solve", solve_and_stop)
    plant = yard()
    assert bound_of(plant, plain_week(plant), budget) < 14_000
    assert len(statuses) == 2
    assert statuses[-1] != pywraplp.Solver.OPTIMAL
