"""Machines, buffers, casting by length and the engineer's time are in the plan, the baseline and the verifier."""

from datetime import timedelta
from itertools import pairwise

import pytest
from pytest import approx

import planner
from planner.model.base import Refused
from planner.model.edits import Edit
from planner.optimise.queries.edits import edited
from tests.support import bed, book, plan, yard

MINUTE = timedelta(minutes=1)
TWO_BEDS = {"beds": [bed(), bed(name="Twin")], "crews": {"prepare": 2, "cast": 2, "release": 2}}
EXTRUDER = {"name": "Extruder", "sections": ["HC150", "HC200"], "change_min": 100}
URGENT = {"quantity": 16, "due": "2027-01-05"}
TWO_SECTIONS = URGENT, URGENT | {"section": "HC150", "length_mm": 5000}


def pours(result):
    return sorted((cast.steps.cast for cast in result.casts), key=lambda step: step.start)


@pytest.mark.parametrize("seconds", [0.01, 2])
@pytest.mark.parametrize(("lines", "least_gap"), [((URGENT, URGENT), 0), (TWO_SECTIONS, 100)])
def test_one_machine_casts_one_bed_at_a_time_and_takes_time_to_change(seconds, lines, least_gap):
    plant = yard(**TWO_BEDS, machines=[EXTRUDER])
    result = plan(plant, book(plant, *lines), seconds)
    first, second = pours(result)
    assert {cast.machine for cast in result.casts} == {"Extruder"}
    assert second.start - first.end >= least_gap * MINUTE


def test_each_machine_casts_only_its_own_sections_and_others_need_none():
    machines = [{"name": "Small", "sections": ["HC150"]}, {"name": "Large", "sections": ["HC200"]}]
    plant = yard(machines=machines)
    result = plan(plant, book(plant, *TWO_SECTIONS, {"section": "P125", "length_mm": 3000}))
    assert {cast.section: cast.machine for cast in result.casts} == {"HC150": "Small", "HC200": "Large", "P125": None}


def test_the_verifier_finds_a_shared_machine_a_missing_change_and_a_wrong_machine():
    free = yard(**TWO_BEDS)
    orders = book(free, *TWO_SECTIONS)
    together = plan(free, orders, 0.01)
    assert (
        "Extruder is already taken" in planner.verify_plan(yard(**TWO_BEDS, machines=[EXTRUDER]), orders, together)[0]
    )
    in_turn = plan(yard(**TWO_BEDS, machines=[EXTRUDER]), orders, 0.01)
    slower = yard(**TWO_BEDS, machines=[EXTRUDER | {"change_min": 600}])
    assert "has no 600 minutes to change" in planner.verify_plan(slower, orders, in_turn)[0]
    other = yard(**TWO_BEDS, machines=[EXTRUDER | {"sections": ["HC200"]}])
    assert "no machine Extruder that casts HC150" in planner.verify_plan(other, orders, in_turn)[0]


def test_a_busy_machine_is_given_as_the_reason_for_lateness():
    plant = yard(**TWO_BEDS, machines=[EXTRUDER | {"change_min": 700}])
    assert {late.resource for late in plan(plant, book(plant, *TWO_SECTIONS)).late} == {"machines"}


def test_a_moved_cast_waits_for_the_machine():
    plant = yard(**TWO_BEDS, machines=[EXTRUDER])
    orders = book(plant, *TWO_SECTIONS)
    result = plan(plant, orders, 0.01)
    first, second = sorted(result.casts, key=lambda cast: cast.steps.cast.start)
    moved = edited(plant, orders, result, [Edit(cast=second.id, start=first.steps.prepare.start)])
    assert moved.faults == ()
    assert pours(moved)[1].start == first.steps.cast.end + 100 * MINUTE


@pytest.mark.parametrize(
    ("machines", "words"),
    [
        ([EXTRUDER, EXTRUDER], "is also the name of machines[1]"),
        ([EXTRUDER | {"sections": ["HC999"]}], "HC999"),
        ([EXTRUDER | {"change_min": 721}], "longer than the longest stretch of work"),
    ],
)
def test_a_machine_that_cannot_be_is_refused(machines, words):
    with pytest.raises((planner.InputError, Refused)) as refusal:
        yard(machines=machines)
    assert words in str(refusal.value)


def test_casting_time_and_its_cost_go_by_length():
    """Ten pieces of 6 m at 1.5 m a minute add 40 minutes to the fixed 90."""
    plant = yard(beds=[bed()], cycle={"cast_m_per_min": 1.5})
    result = plan(plant, book(plant, {"quantity": 10, "strands": 4}))
    (pour,) = pours(result)
    assert pour.end - pour.start == 130 * MINUTE
    assert result.cost.labour == result.baseline.cost.labour == approx((84 + 130 + 70) / 60 * 110, abs=0.01)


def test_a_pour_must_fit_in_a_shift():
    """A shift of 3 hours leaves 90 minutes for 45 m, which is 7 pieces."""
    plant = yard(beds=[bed()], calendar={"shifts": ["08:00-11:00"]}, cycle={"cast_m_per_min": 0.5})
    assert [len(cast.pieces) for cast in plan(plant, book(plant, {"quantity": 14})).casts] == [7, 7]


@pytest.mark.parametrize("seconds", [0.01, 2])
def test_the_buffer_stands_before_each_release_and_between_casts(seconds):
    plant = yard(beds=[bed()], cycle={"buffer_min": 75})
    casts = plan(plant, book(plant, URGENT | {"quantity": 48}), seconds).casts
    assert len(casts) == 3
    assert all(cast.steps.release.start - cast.at_bed.earliest_release >= 75 * MINUTE for cast in casts)
    assert all(b.steps.prepare.start - a.steps.release.end >= 75 * MINUTE for a, b in pairwise(casts))


def test_the_verifier_finds_both_missing_buffers():
    plant = yard(beds=[bed()])
    orders = book(plant, URGENT | {"quantity": 48})
    faults = " ".join(planner.verify_plan(yard(beds=[bed()], cycle={"buffer_min": 600}), orders, plan(plant, orders)))
    assert "no 600 minutes of buffer before its release" in faults
    assert "no 600 minutes of buffer after C1" in faults


@pytest.mark.parametrize(("price", "strands", "cost"), [(90, 4, 90), (120, 5, 0)])
def test_a_lighter_layout_is_chosen_only_if_it_saves_more_than_its_approval(price, strands, cost):
    """A strand costs 103 m × 0.88 and 6 minutes of the crew, which is 101.64."""
    plant = yard(beds=[bed()], prices={"approval": price})
    result = plan(plant, book(plant, {"quantity": 10, "strands": 5}))
    assert (result.casts[0].strands, result.cost.approvals, result.baseline.cost.approvals) == (strands, cost, 0)
    assert result.lower_bound == approx(result.cost.total, abs=0.2)


def test_an_undrawn_mark_needs_a_decision_in_the_baseline_too():
    plant = yard(beds=[bed()], prices={"approval": 15})
    orders = book(plant, {"quantity": 20}, {"quantity": 2})
    result = plan(plant, orders)
    assert result.cost.approvals == result.baseline.cost.approvals == 30
    assert (
        "approvals is stated as 30.00 and comes to 0.00" in planner.verify_plan(yard(beds=[bed()]), orders, result)[0]
    )


@pytest.mark.parametrize(("price", "layouts", "cost"), [(50, {4, 7}, 50), (500, {7}, 0)])
def test_a_mark_gets_a_second_layout_only_if_that_saves_more_than_its_price(price, layouts, cost):
    """The light pieces need more than one bed. Three strands fewer on the second save 305."""
    plant = yard(beds=[bed()], prices={"extra_layout": price})
    heavy = {"length_mm": 8350, "superimposed_dead_kn_m2": 1, "imposed_kn_m2": 5, "quantity": 5}
    result = plan(plant, book(plant, heavy, {"length_mm": 4000, "quantity": 30}))
    assert ({cast.strands for cast in result.casts}, result.cost.extra_layouts) == (layouts, cost)


def test_a_gain_of_pennies_does_not_change_the_drawn_force():
    """Less force would flatten the floor, and save a fraction of a litre of topping."""
    plant = yard(beds=[bed()])
    (layout,) = plan(plant, book(plant, {"length_mm": 3000, "strands": 4, "topping_mm": 50})).layouts
    assert not layout.differs_from_drawing
