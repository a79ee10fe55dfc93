"""What must hold for any plant. Seeded, so a failure can be run again."""

from datetime import datetime, time, timedelta
from random import Random

import pytest

import planner
from planner.model.order import OrderBook
from planner.model.panel import Piece
from tests.random_inputs import random_week, with_machines_and_prices
from tests.support import assert_layouts_pass_alone, failed, panel_of, plan


@pytest.mark.parametrize("seed", range(40))
def test_every_plan_verifies_and_every_layout_passes_alone(seed):
    plant, orders, start = random_week(Random(seed))
    if seed % 2:
        plant = with_machines_and_prices(Random(seed), plant)
    result = plan(plant, orders, seconds=1.5, start=start)
    assert planner.verify_plan(plant, orders, result) == []
    assert result.lower_bound <= result.cost.total <= result.baseline.cost.total * 1.001
    assert_layouts_pass_alone(plant, orders, result)


@pytest.mark.parametrize("seed", range(100, 115))
def test_every_design_passes_alone_and_no_mark_is_left_out(seed):
    plant, orders, _ = random_week(Random(seed))
    designs = planner.design_marks(plant, orders)
    pieces = {order.mark: order.model_dump(include=set(Piece.model_fields)) for order in orders.orders}
    assert sorted(each.mark for each in (*designs.marks, *designs.unplanned)) == sorted(pieces)
    for design in designs.marks:
        assert design.fastest.release_hours <= design.release_hours
        for layout in (design, design.fastest):
            chosen = layout.model_dump(
                include={"strands", "jacking_force_kn", "release_strength_mpa", "curing", "heated_hours"}
            )
            assert not failed(planner.check_panel(panel_of(plant, **pieces[design.mark] | chosen)))


@pytest.mark.parametrize("seed", range(200, 212))
def test_every_plan_that_follows_another_verifies(seed):
    random = Random(seed)
    plant, orders, start = random_week(random)
    if seed % 2:
        plant = with_machines_and_prices(random, plant)
    first, now = plan(plant, orders, seconds=0.1, start=start), datetime.combine(start + timedelta(2), time(10))
    news = [{}, {}, {"quantity": 9}, {"length_mm": 2500}, {"imposed_kn_m2": 7}, {"due": start}]
    revised = OrderBook(orders=[each.model_copy(update=random.choice(news)) for each in orders.orders])
    options = {"previous": first, "now": now, "horizon_days": random.choice([None, 3]), "time_limit_s": 1.2}
    second = planner.plan_casts(plant, revised, **options)
    assert planner.verify_plan(plant, revised, second) == []
    begun = [(cast.id, cast.steps) for cast in first.casts if cast.steps.prepare.start < second.now]
    assert [(cast.id, cast.steps) for cast in second.casts if cast.begun] == begun
