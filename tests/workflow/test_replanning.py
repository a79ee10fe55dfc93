"""Following a released plan, changing one by hand, what-ifs and promises."""

from functools import partial

from tests.api.test_pages import Visitor
from tests.harness.stack import ok
from tests.workflow.scenes import on_sqlite

LATER = "P,B,HC150,5000,6,2027-01-15,1.5,1.5,4"
ENQUIRY = {"section": "HC200", "length_mm": 4000, "quantity": 2, "superimposed_dead_kn_m2": 1, "imposed_kn_m2": 1.5}


def test_a_new_plan_follows_the_released_one_and_keeps_a_move_by_hand(office):
    office.order(LATER)
    first = office.released()
    move = {"edits": [{"cast": "C2", "start": "2027-01-11T06:00"}]}
    tried = ok(office.manager.post(f"/plans/{first['id']}/edits", json=move))
    assert tried["faults"] == []
    assert tried["cost_change"]["storage"] > 0
    sunday = {"edits": [{"cast": "C2", "start": "2027-01-10T06:00"}], "previous": first["id"]}
    assert "working time" in office.manager.post("/plants/1/plans", json=sunday).text

    office.order("P,C,P125,5000,2,2027-01-07,1.5,1.5,4")
    second = office.released(previous=first["id"], **move)
    assert second["replaces"] == first["id"]
    assert [(each["cast"], each["kind"]) for each in second["plan"]["changes"]] == [("C3", "added")]
    (moved,) = (cast for cast in second["plan"]["casts"] if cast["pinned"])
    assert moved["steps"]["prepare"]["start"].startswith("2027-01-11T06:00")


def test_keeping_a_pin_leaves_a_cast_that_a_search_would_move(office):
    office.order(LATER)
    late = {"cast": "C2", "start": "2027-02-01T06:00", "pinned": False}
    moved = office.plan(previous=office.plan()["id"], edits=[late])
    pinned = office.plan(previous=moved["id"], edits=[{"cast": "C1", "pinned": True}])
    searched = office.plan(previous=moved["id"])
    assert [cast["steps"] for cast in pinned["plan"]["casts"]] == [cast["steps"] for cast in moved["plan"]["casts"]]
    assert pinned["plan"]["late"]
    assert not searched["plan"]["late"]


def test_deferred_pieces_stay_open(office):
    office.order(LATER)
    assert office.released(horizon_days=4)["plan"]["deferred"][0]["quantity"] == 6
    assert [each["open_quantity"] for each in ok(office.manager.get("/plants/1/orders"))["items"]] == [0, 6]


def test_a_what_if_is_compared_and_never_released(office):
    real, dearer = office.plan(), office.plan(what_if="[prices]\ncrew_per_hour = 220")
    found = ok(office.estimator.get(f"/plans/{real['id']}/comparison", params={"other": dearer["id"]}))
    crew = next(each["values"] for each in found["measures"] if each["name"] == "Crew time, EUR")
    assert abs(crew[1] - 2 * crew[0]) < 0.02
    assert "what-if" in ok(office.release(dearer), 409)["detail"]
    ok(office.manager.post("/plants/1/plans", json={"what_if": "[design]\nservice_class = 3"}), 422)


def test_a_promise_counts_on_the_released_plan(office):
    office.order("P,A,HC200,6000,10,2027-01-05,1.5,2.5,6")
    asked = {"orders": [ENQUIRY], "start": "2027-01-04"}
    alone = ok(office.estimator.post("/plants/1/promises", json=asked))
    office.released()
    riding = ok(office.estimator.post("/plants/1/promises", json=asked))
    assert (riding["delivery"], riding["casts"][0]["cast"]) == ("2027-01-05", "C1")
    assert riding["marginal_cost"] < 20 < 700 < alone["marginal_cost"]


@on_sqlite
def test_a_move_by_hand_says_that_keeping_it_plans_the_new_orders_too(office):
    (cast,) = office.released()["plan"]["casts"]
    move = partial(Visitor(office, "manager").post, f"/plans/1/casts/{cast['id']}/edit", start="2027-01-11T07:00")
    assert "That cost leaves out" not in move()
    office.order("P,B,HC200,5000,4,2027-01-15,1.5,2.5,5")
    assert "That cost leaves out 4 ordered pieces" in move()
