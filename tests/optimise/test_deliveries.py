"""These tests cover marks that have several deliveries."""

import json
from datetime import date, datetime
from functools import cache

import pytest

import planner
from planner.files.problems import InputError
from planner.model.plan import Plan
from planner.model.terms import Terms
from planner.optimise.problem.definition import checked_problem
from planner.optimise.results.replanning import Previous
from tests.support import MONDAY, bed, book, plan, yard

PLANT = yard(beds=[bed()])
HEADING = "project,mark,section,length_mm,superimposed_dead_kn_m2,imposed_kn_m2,quantity,"
# The first floor is due on the plan's first day, which no cast can meet.
LINES = (
    {"mark": "A", "delivery": "Floor 1", "quantity": 3, "due": "2027-01-04"},
    {"mark": "A", "delivery": "Floor 2", "quantity": 4, "due": "2027-01-08"},
    {"mark": "B", "delivery": "Floor 1", "quantity": 2, "due": "2027-01-04"},
)


@cache
def planned():
    return plan(PLANT, book(PLANT, *LINES), seconds=0.5)


def read(tmp_path, columns, *rows):
    path = tmp_path / "orders.csv"
    path.write_text("\n".join((HEADING + columns, *(f"P,A,HC200,{row}" for row in rows))))
    return planner.read_orders(path, PLANT).orders


def test_a_mark_may_have_several_deliveries_of_one_design(tmp_path):
    first = "6000,1,2,3,2027-01-08,Floor 1"
    orders = read(tmp_path, "due,delivery", first, "6000,1.0,2,4,2027-01-08,Floor 2", "6000,1,2,5,2027-01-15,Floor 2")
    assert [(each.delivery, each.due.day) for each in orders] == [("Floor 1", 8), ("Floor 2", 8), ("Floor 2", 15)]
    with pytest.raises(InputError, match=r"row 3, length_mm.*differs from row 2, which has the same mark"):
        read(tmp_path, "due,delivery", first, "6100,1,2,4,2027-01-08,Floor 2")
    with pytest.raises(InputError, match="duplicate of row 2"):
        read(tmp_path, "due,delivery", first, first)


def test_a_delivery_column_is_the_due_date_where_there_is_no_other(tmp_path):
    (order,) = read(tmp_path, "Delivery,Delivery note", "6000,1,2,3,2027-01-08,Ring first")
    assert (order.due, order.delivery) == (date(2027, 1, 8), None)


def test_deliveries_lie_together_and_are_late_by_their_own_dates():
    result = planned()
    (cast,) = result.casts
    assert [piece.delivery for piece in cast.pieces] == ["Floor 1"] * 5 + ["Floor 2"] * 4
    assert [(each.mark, each.quantity) for each in result.layouts] == [("A", 7), ("B", 2)]
    assert cast.ready == date(2027, 1, 5)
    assert result.cost.lateness == 5 * PLANT.prices.late_per_piece_day
    assert list(planner.plan_frames(result).pieces["days_late"]) == [1] * 5 + [0] * 4


@pytest.mark.parametrize("fault", ["do not lie together", "4 ordered, 5 planned"])
def test_the_verifier_finds_a_piece_given_to_the_wrong_delivery(fault):
    (cast,) = planned().casts
    wrong = cast.pieces[5].model_copy(update={"offset_mm": 0})
    changed = cast.model_copy(update={"pieces": (wrong, *cast.pieces[1:])})
    faults = planner.verify_plan(PLANT, book(PLANT, *LINES), planned().model_copy(update={"casts": (changed,)}))
    assert fault in " ".join(faults)


def test_cast_pieces_serve_the_deliveries_of_a_revised_book():
    revised = book(PLANT, LINES[0] | {"quantity": 5}, LINES[1] | {"quantity": 2, "due": "2027-01-11"}, LINES[2])
    now = datetime(2027, 1, 4, 23)
    (cast,) = planner.plan_casts(PLANT, revised, previous=planned(), now=now, time_limit_s=0.1).casts
    assert cast.load_by_line["P", "A", "Floor 1", MONDAY] == 5
    assert cast.load_by_line["P", "A", "Floor 2", date(2027, 1, 11)] == 2


def test_a_plan_whose_pieces_name_no_delivery_still_verifies():
    orders = book(PLANT, {"quantity": 2, "due": "2027-01-04"})
    stored = json.loads(plan(PLANT, orders, seconds=0.1).model_dump_json())
    for piece in stored["casts"][0]["pieces"]:
        del piece["delivery"], piece["due"]
    old = Plan.model_validate(stored)
    assert planner.verify_plan(PLANT, orders, old) == []
    assert old.days_late(old.casts[0], old.casts[0].pieces[0]) == 1


def test_planning_again_keeps_every_delivery_of_a_mark_in_its_old_cast():
    problem = checked_problem(PLANT, book(PLANT, *LINES).orders, MONDAY, Terms(previous=planned().casts))
    (cast,) = Previous(problem).casts.values()
    held = {(mark.order.mark, mark.order.delivery): rows for mark, rows in cast.batch.pieces.items()}
    assert held == {("A", "Floor 1"): 3, ("A", "Floor 2"): 4, ("B", "Floor 1"): 2}
