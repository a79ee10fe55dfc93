"""Plans choose between named patterns, keep some pieces as drawn, and follow the real shape of a piece."""

import json
from datetime import date
from math import pi

import pytest

import planner
from planner.design.approval_scope import scope_of
from planner.design.trials import Trial
from planner.files.source.text import Upload
from planner.model.order import OrderBook
from planner.model.plan import Plan
from planner.model.terms import NamedLayout, Ruling, Terms
from planner.optimise.problem.definition import checked_problem
from planner.optimise.queries.estimate import estimate
from planner.reports.on_bed import pieces_on_bed
from planner.reports.quantities import mass_kg
from tests.optimise.catalogues import CATALOGUE, YARD
from tests.support import EXAMPLES

START = date(2027, 1, 4)
SAWING = "saw_min_per_opening = 10\nsaw_min_per_skew_end = 7\nsaw_min_per_rip_m = 2\n"


def read(toml, columns, *lines):
    plant = planner.read_plant(Upload("plant.toml", toml.encode()))
    rows = [f"project,section,due,superimposed_dead_kn_m2,imposed_kn_m2,mark,length_mm,quantity,{columns}"]
    rows += [f"J,HC200,2027-02-01,1,1.5,{line}" for line in lines]
    return plant, planner.read_orders(Upload("orders.csv", "\n".join(rows).encode()), plant)


def planned(plant, book):
    return planner.plan_casts(plant, book, start=START, time_limit_s=0.3)


def with_first_cast(plan, **changes):
    return plan.model_copy(update={"casts": (plan.casts[0].model_copy(update=changes), *plan.casts[1:])})


@pytest.fixture(scope="module")
def light():
    plant, book = read(CATALOGUE, "strands", "A,4000,10,5")
    return plant, book, planned(plant, book)


def test_a_plan_takes_the_cheaper_of_two_patterns_of_one_count_at_its_own_force(light):
    _, _, plan = light
    (cast,), (layout,) = plan.casts, plan.layouts
    assert (cast.strands, cast.pattern) == (5, "Light")
    assert cast.jacking_force_kn == pytest.approx(66 * 93 / 52)
    assert plan.cost.strand == pytest.approx(5 * 0.52 * (cast.bed_length_mm / 1000 + 3))
    assert (layout.drawn_pattern, layout.pattern, layout.differs_from_drawing) == ("Heavy", "Light", True)
    assert sorted(number for group in cast.at_bed.cutting_order for number in group) == [1, 2, 3, 4, 5]


def test_the_verifier_refuses_an_unknown_pattern_and_another_force(light):
    plant, book, plan = light
    unknown = planner.verify_plan(plant, book, with_first_cast(plan, pattern="Other"))
    assert "is not made with 5 strands (Other)" in unknown[0]
    assert "jacked only to" in planner.verify_plan(plant, book, with_first_cast(plan, jacking_force_kn=121.086))[0]


def test_designs_and_estimates_name_the_pattern(light):
    plant, book, _ = light
    (design,) = planner.design_marks(plant, book).marks
    (cast,) = estimate(plant, book, START).casts
    assert (design.strands, design.pattern) == (cast.strands, cast.pattern) == (5, "Light")
    assert design.why_not_fewer == "The section is not made with fewer strands."


def test_a_ruling_that_gives_only_a_count_is_on_the_first_pattern_of_that_count(light):
    plant, book, _ = light
    scope = scope_of(plant, Trial(book.orders[0], 5, 121.086, 30)).scope
    assert scope.pattern == "Heavy"
    unnamed = scope.model_copy(update={"pattern": None})
    ruling = Ruling(project="J", mark="A", scope=unnamed, approved=False, every_force=True)
    assert ruling.forbids(plant.sections["HC200"], NamedLayout(5, "Heavy", 110))
    assert not ruling.forbids(plant.sections["HC200"], NamedLayout(5, "Light", 110))


def test_a_plan_that_gives_only_counts_still_verifies():
    plant, book = read(CATALOGUE, "strands", "A,9000,4,5")
    stored = json.loads(planned(plant, book).model_dump_json())
    assert [cast.pop("pattern") for cast in stored["casts"]] == ["Heavy"]
    assert planner.verify_plan(plant, book, Plan.model_validate(stored)) == []


@pytest.fixture(scope="module")
def as_drawn():
    lines = "Fixed,4000,1,5,yes,", "Hole,5000,1,7,,1000 x 600", "Undrawn,4000,1,,yes,", "Weak,12000,1,4,yes,"
    plant, book = read(YARD, "strands,fixed_layout,Sparingen", *lines)
    return plant, book, planned(plant, book)


def test_a_piece_that_is_only_as_drawn_keeps_its_layout_and_is_marked(as_drawn):
    _, _, plan = as_drawn
    layouts = {each.mark: (each.strands, each.baseline_strands, each.jacking_force_kn) for each in plan.layouts}
    assert layouts == {"Fixed": (5, 5, 121.086), "Hole": (7, 7, 121.086)}
    assert {piece.mark: piece.as_drawn_only for cast in plan.casts for piece in cast.pieces} == {
        "Fixed": "The order fixes its layout",
        "Hole": "Longline does not check: Sparingen: 1000 x 600",
    }


def test_without_a_drawn_layout_that_passes_it_waits_for_an_engineer(as_drawn):
    reasons = {each.mark: each.reason for each in as_drawn[2].unplanned}
    assert all(reason.startswith("It waits for an engineer.") for reason in reasons.values())
    assert "it has no drawn layout" in reasons["Undrawn"]
    assert "its drawn 4 strands at 121.086 kN fail" in reasons["Weak"]


def test_the_verifier_refuses_another_layout_for_a_piece_that_is_only_as_drawn():
    plan = planned(*read(YARD, "strands", "A,4000,2,7"))
    faults = "\n".join(planner.verify_plan(*read(YARD, "strands,fixed_layout", "A,4000,2,7,yes"), plan))
    assert "J A may be cast only with its drawn layout" in faults
    assert "J A is not marked as cast only as drawn" in faults


def test_no_approval_gives_another_layout_to_a_piece_that_is_only_as_drawn():
    plant, book = read(YARD, "strands,fixed_layout", "A,4000,2,7,yes")
    scope = scope_of(plant, Trial(book.orders[0], 4, 121.086, 30)).scope
    terms = Terms(rulings=(Ruling(project="J", mark="A", scope=scope, approved=True),))
    problem = checked_problem(plant, book.orders, START, terms)
    usable = [each for each in problem.layouts.of_section("HC200") if problem.marks[0].can_use(each)]
    assert list(map(problem.layouts.stated, usable)) == [(7, None, 121.086)]


@pytest.fixture(scope="module")
def shaped():
    columns = "width_mm,openings,other_length_mm,filled_cores,filled_length_mm"
    lines = 'Hole,4000,1,1196,"500 x 187 at 2000, 413",,,', "Skew,4000,1,,,3400,,", "Filled,4000,1,,,,2,500"
    toml = YARD.replace("[prices]", f"{SAWING}\n[prices]")
    plant, book = read(toml, columns, *lines, "Narrow,4000,1,880,,,,")
    return plant, book, planned(plant, book)


def test_weight_and_sawing_time_follow_the_shape(shaped):
    plant, _, plan = shaped
    (cast,) = plan.casts
    core_m2 = pi * 0.075**2
    section_m2 = 1.2 * 0.2 - 6 * core_m2
    volumes_m3 = {
        "Hole": 4 * section_m2 - 0.5 * (0.187 * 0.2 - core_m2),
        "Skew": 3.7 * section_m2,
        "Filled": 4 * section_m2 + 2 * 2 * 0.5 * core_m2,
    }
    masses = {piece.mark: mass_kg(plant, cast, piece) for piece in cast.pieces if piece.mark in volumes_m3}
    assert masses == pytest.approx({mark: m3 * 24_000 / 9.81 for mark, m3 in volumes_m3.items()}, rel=0.004)
    assert (cast.steps.release.end - cast.steps.release.start).seconds / 60 == 30 + 4 * 4 + 10 + 7 + 2 * 4


def test_the_verifier_refuses_a_piece_without_its_opening(shaped):
    plant, book, plan = shaped
    pieces = tuple(piece.model_copy(update={"openings": ()}) for piece in plan.casts[0].pieces)
    faults = planner.verify_plan(plant, book, with_first_cast(plan, pieces=pieces))
    assert any("J Hole is not the shape that was ordered" in fault for fault in faults)


def test_a_planned_piece_keeps_the_hand_and_the_side_cover_of_its_order():
    plant, book = read(YARD, "other_length_mm,edge_0_side,min_side_cover_mm", "A,4000,1,3400,left,25")
    plan = planned(plant, book)
    (piece,) = pieces_on_bed(plant, plan.casts[0])
    assert (piece.drawn.edge_0_side, piece.drawn.min_side_cover_mm) == ("left", 25)
    mirrored = (piece.placed.model_copy(update={"edge_0_side": "right"}),)
    faults = planner.verify_plan(plant, book, with_first_cast(plan, pieces=mirrored))
    assert any("J A is not the shape that was ordered" in fault for fault in faults)


def test_sawing_that_would_outlast_a_shift_is_spread_over_casts():
    toml = YARD.replace("[prices]", "saw_min_per_skew_end = 200\n\n[prices]")
    plan = planned(*read(toml, "other_length_mm", "A,4000,7,3800"))
    assert not plan.unplanned
    assert max(len(cast.pieces) for cast in plan.casts) == (12 * 60 - 30) // 204


def test_the_example_week_has_shaped_and_narrow_pieces_and_every_drawn_layout_passes():
    plant = planner.read_plant(EXAMPLES / "yard.toml")
    orders = planner.read_orders(EXAMPLES / "yard-week.csv", plant).orders
    special = tuple(order for order in orders if order.is_shaped or order.width_mm)
    assert sum(order.quantity for order in orders) == 210
    assert all(any(getattr(order, key) for order in special) for key in ("openings", "is_skew", "width_mm"))
    found = estimate(plant, OrderBook(orders=special), START)
    assert found.unplanned == ()
    assert [layout.drawn_fails for mark in found.marks for layout in mark.layouts] == [None] * len(special)


def test_a_pinned_cast_takes_a_side_cover_that_is_revised():
    first = planned(*read(YARD, "width_mm,min_side_cover_mm", "A,4000,1,900,25"))
    plant, book = read(YARD, "width_mm,min_side_cover_mm", "A,4000,1,900,30")
    plan = planner.plan_casts(plant, book, start=START, time_limit_s=0.3, previous=first, pin=["C1"])
    (piece,) = pieces_on_bed(plant, plan.casts[0])
    assert piece.drawn.min_side_cover_mm == 30
