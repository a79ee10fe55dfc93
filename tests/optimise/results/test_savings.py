"""A plan's baseline knows no rulings, and its saving keeps money apart from penalties."""

from time import monotonic

import pytest
from pytest import approx

import planner
from planner.model.plan import Cost
from planner.model.savings import MONEY, PENALTIES
from planner.model.terms import Ruling, Scope, StandingApproval, Terms
from planner.optimise.planning import solve
from planner.optimise.problem.definition import checked_problem
from planner.reports.savings import plan_rows
from planner.reports.terminal.plans import plan_text
from tests.support import MONDAY, bed, book, plan, yard

ONE_FORCE = {"min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7}
PLANT = yard(beds=[bed(curing=["ambient"])], design=ONE_FORCE, prices={"approval": 15})
# On this bed of 100 m, a strand costs 103 m at 0.88, and 6 minutes of a crew at 110 an hour.
STRAND = 103 * 0.88 + 11
# Any cast takes 180 minutes besides, and wastes 2 m of its section at 115 a cubic metre.
CAST = 180 / 60 * 110 + 2 * 0.133971 * 115
# Both marks pass with four strands, and fit on one bed.
TWO_MARKS = ({"quantity": 8, "strands": 6}, {"quantity": 8, "strands": 5})


def planned(orders, **terms):
    problem = checked_problem(PLANT, orders.orders, MONDAY, Terms(repeatable=True, **terms))
    return solve(problem, orders, monotonic(), 0.6, lambda _: None)


def ruling(mark, cast, strands, approved):
    scope = Scope(
        strands=strands,
        strand_positions_mm=(),
        jacking_force_kn=cast.jacking_force_kn,
        release_strength_mpa=25,
        greatest_strength_mpa=50,
        heat_rise_c=(0, 0),
        topping_age_days=(1, 400),
    )
    return Ruling(project="P", mark=mark, scope=scope, approved=approved)


@pytest.fixture(scope="module")
def free():
    return planned(book(PLANT, *TWO_MARKS))


def test_the_baseline_is_the_same_whatever_the_engineer_decides(free):
    orders = book(PLANT, *TWO_MARKS)
    (cast,) = free.casts
    as_drawn = planned(orders, approved_only=True)
    rejected = planned(orders, rulings=tuple(ruling("M2", cast, strands, False) for strands in (4, 6)))
    approved = planned(orders, rulings=(ruling("M2", cast, 6, True),))
    standing = planned(
        orders, standing=(StandingApproval(id=1, covers=("heavier",), max_utilisation=1, sections=("HC200",)),)
    )
    assert free.baseline.method == "lighter pieces ride along"
    for other in (as_drawn, rejected, approved, standing):
        assert other.baseline.cost == free.baseline.cost
        assert [line.usage for line in other.baseline.lines] == [line.usage for line in free.baseline.lines]
    # With two casts where the baseline has one, a dearer plan shows a loss, and none of it is from changed layouts.
    assert as_drawn.savings.money_not_spent == approx(-CAST - 5 * STRAND, abs=0.02)
    assert as_drawn.savings.by_approval.changed_layouts == 0
    assert "Extra money spent: 869.0" in plan_text(as_drawn)


def test_the_baseline_leaves_out_what_the_plan_may_not_make():
    result = planned(book(PLANT, TWO_MARKS[0], {"quantity": 3}), approved_only=True)
    assert [(each.mark, each.quantity) for each in result.unplanned] == [("M2", 3)]
    assert [(line.mark, line.quantity) for line in result.baseline.lines] == [("M1", 8)]
    assert result.savings.money_not_spent == 0


def test_changed_layouts_buy_what_a_plan_with_drawn_layouts_would_spend_more(free):
    saved = free.savings
    assert [cast.strands for cast in free.casts] == [4]
    assert saved.money_not_spent == approx(2 * STRAND, abs=0.02)
    assert saved.by_approval.changed_layouts == approx(CAST + (6 + 5 - 4) * STRAND, abs=0.02)
    assert saved.by_approval.no_approval == approx(-CAST - 5 * STRAND, abs=0.02)
    assert saved.by_cause.engineering == -15
    assert saved.total == approx(saved.money_not_spent + saved.penalties_avoided - 15, abs=0.011)


def test_penalties_avoided_stay_out_of_the_headline_which_counts_the_late_pieces():
    """Two full beds are overdue. The baseline casts the longer pieces first, though the others are more urgent."""
    plant = yard(beds=[bed(curing=["ambient"])], design=ONE_FORCE)
    line = {"quantity": 16, "strands": 4, "fixed_layout": True, "due": "2027-01-04"}
    result = plan(plant, book(plant, line, line | {"length_mm": 5900, "priority": 10}), seconds=2)
    first, second = result.casts
    days = (second.ready - first.ready).days
    assert (result.savings.money_not_spent, result.savings.money_not_spent_pct) == (0, 0)
    assert result.savings.penalties_avoided == approx(16 * days * 60 * (10 - 1))
    assert result.savings.total_pct > 20
    headline = f"Money not spent: 0.00 (0.0%). Penalties avoided: {16 * days * 540:,.2f}, with 32 pieces late."
    assert headline in plan_text(result)
    report = planner.report_html(plant, result)
    assert "32 of 32 pieces are late" in report
    assert f"{result.savings.total_pct:.1f}%" not in report + plan_text(result)


def test_money_not_spent_covers_deferred_work():
    orders = book(PLANT, {"quantity": 16, "strands": 6}, {"quantity": 16, "strands": 6, "due": "2027-01-29"})
    result = planner.plan_casts(PLANT, orders, start=MONDAY, time_limit_s=0.01, horizon_days=7)
    rows = plan_rows(result)
    assert len(result.casts) == 1
    assert result.savings.money_not_spent == approx(4 * STRAND, abs=0.02)
    assert next(row.saved for row in rows if row.name == "In deferred work") == approx(2 * STRAND, abs=0.02)
    assert sum(row.saved for row in rows if not row.is_sum) == approx(result.savings.total, abs=0.03)


def test_every_cost_is_of_one_kind():
    kinds = [*MONEY, *PENALTIES, "approvals", "extra_layouts"]
    assert sorted(kinds) == sorted(Cost.model_fields.keys() - {"total", "deferred"})


def test_the_quick_plan_packs_better_than_first_fit():
    """First fit by due date takes three beds. Each long piece has room beside it for one short piece."""
    plant = yard(beds=[bed(curing=["ambient"], length_m=12)], design=ONE_FORCE)
    short = {"length_mm": 3900, "quantity": 2, "strands": 6, "due": "2027-01-19"}
    result = plan(plant, book(plant, short, {"quantity": 2, "strands": 6, "due": "2027-01-20"}), seconds=1)
    on_short_bed = 15 * 0.88 + 11
    assert (result.baseline.casts, len(result.casts)) == (3, 2)
    assert result.savings.by_approval.no_approval == approx(CAST + 6 * on_short_bed, abs=0.02)
    assert result.savings.by_approval.changed_layouts == approx(2 * 2 * on_short_bed, abs=0.02)
