"""A mend changes only the casts that it must, and asks an engineer as little as it can."""

import pytest

from planner.model.terms import Ruling, Scope, Terms
from planner.optimise.planning import solve
from planner.optimise.problem.definition import checked_problem
from planner.optimise.queries.rejections import losses, mend_plan
from tests.support import MONDAY, book, yard

PLANT = yard(design={"min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7})
FORCE_KN = PLANT.strand_of("HC200").jacking_force_kn(0.7)


def rejection(mark, strands):
    ranges = {
        "release_strength_mpa": 25,
        "greatest_strength_mpa": 50,
        "heat_rise_c": (0, 0),
        "topping_age_days": (1, 1),
    }
    scope = Scope(strands=strands, strand_positions_mm=(), jacking_force_kn=FORCE_KN, **ranges)
    return Ruling(project="P", mark=mark, scope=scope, approved=False, every_force=True)


def planned(*lines):
    """Return a book, its problem and a plan. Marks are M1, M2 and so on, and all pass with four strands."""
    orders = book(PLANT, *({"due": "2027-01-15"} | line for line in lines))
    problem = checked_problem(PLANT, orders.orders, MONDAY, Terms(repeatable=True))
    return orders, problem, solve(problem, orders, 0, 1, lambda _: None)


def mended(orders, plan, *rulings):
    terms = Terms(rulings=rulings, previous=plan.casts)
    return mend_plan(checked_problem(PLANT, orders.orders, MONDAY, terms), orders, plan, 0.01)


def layouts(plan):
    return {(each.mark, each.strands) for each in plan.layouts}


@pytest.fixture(scope="module")
def week():
    """M2 rides with M1 on four strands. M3 must have its six, and has room. M4 is of another section."""
    return planned(
        {"quantity": 12, "strands": 4, "fixed_layout": True},
        {"quantity": 2, "strands": 6, "length_mm": 5000},
        {"quantity": 12, "strands": 6, "fixed_layout": True, "due": "2027-01-08"},
        {"quantity": 6, "strands": 5, "section": "HC150", "length_mm": 4000},
    )


def test_rejected_pieces_join_a_cast_with_their_drawn_layout_and_the_loss_was_foretold(week):
    orders, problem, plan = week
    assert ("M2", 4) in layouts(plan)
    after = mended(orders, plan, rejection("M2", 4))
    assert layouts(after) == layouts(plan) - {("M2", 4)} | {("M2", 6)}
    assert [change.kind for change in after.changes] == ["changed"] * 2
    assert [cast for cast in after.casts if cast.section == "HC150"] == [c for c in plan.casts if c.section == "HC150"]
    loss = losses(problem, plan, [each for each in plan.layouts if each.mark == "M2"])["P", "M2"]
    assert (loss.casts, loss.late_pieces, loss.decisions) == (0, 0, 0)
    assert loss.cost == pytest.approx(after.cost.total - plan.cost.total, abs=0.5)


def test_a_cast_of_one_mark_goes_back_to_its_drawing(week):
    orders, _, plan = week
    (chosen,) = (each for each in plan.layouts if each.mark == "M4")
    assert chosen.strands < 5
    after = mended(orders, plan, rejection("M4", chosen.strands))
    assert ("M4", 5) in layouts(after)
    assert [(change.cast, change.kind) for change in after.changes] == [(chosen.cast, "changed")]


def test_a_new_cast_spares_decisions_and_a_mark_with_no_layout_left_is_unplanned():
    orders, _, plan = planned({"quantity": 8, "strands": 4}, {"quantity": 2, "strands": 6}, {"quantity": 2})
    assert layouts(plan) == {("M1", 4), ("M2", 4), ("M3", 4)}
    after = mended(orders, plan, rejection("M2", 4))
    assert layouts(after) == {("M1", 4), ("M2", 6), ("M3", 4)}
    assert sorted(change.kind for change in after.changes) == ["added", "changed"]
    after = mended(orders, plan, *(rejection("M3", count) for count in PLANT.sections["HC200"].strand_counts))
    assert [(each.mark, each.quantity) for each in after.unplanned] == [("M3", 2)]


def test_other_orders_need_a_search(week):
    orders, _, plan = week
    first, *others = orders.orders
    for quantity in (11, 13):
        revised = orders.model_copy(update={"orders": (first.model_copy(update={"quantity": quantity}), *others)})
        assert mended(revised, plan, rejection("M2", 4)) is None
