"""What is drawn is the engineer's ground: no change to the order book gets a layout past an engineer."""

import json
from functools import partial

import pytest

from tests.api.test_pages import Visitor
from tests.harness.office import HEADER, LINE
from tests.harness.stack import ok
from tests.workflow.scenes import get, mark, on_sqlite
from tests.workflow.test_standing_approvals import EVERY_KIND, holds, sign


def drawn(strands, name="P,A", length=6000):
    return f"{name},HC200,{length},10,2027-01-08,1.5,2.5,{strands}"


def withdraw(office, name="A"):
    for line in get(office, "/plants/1/orders")["items"]:
        if line["mark"] == name:
            ok(office.manager.delete(f"/plants/1/orders/{line['id']}"), 204)


def reject(office, strands):
    """Reject these strands at the standard force, which is what a drawing of them would mean."""
    layout = ok(office.engineer.post("/plants/1/layouts", json={"project": "P", "mark": "A", "strands": strands}), 201)
    ok(office.engineer.post(f"/layouts/{layout['id']}/reject", json={"reason": "A hole is to be cut."}))


reject_four_strands = partial(reject, strands=4)
reject_five_strands = partial(reject, strands=5)


def needs_an_engineer(office):
    """Say whether the book's last mark cannot be made without a decision."""
    plan = office.plan(approved_only=True)["plan"]
    return len(plan["unplanned"]) == 1


def test_a_drawing_that_is_made_lighter_waits_for_an_engineer(office):
    sign(office, EVERY_KIND)
    (warning,) = office.order(drawn(4))["warnings"]
    assert warning.startswith("P A: Its drawing was made lighter: it had 6 strands")
    office.order(f"{drawn(4)},yes", header=f"{HEADER},fixed_layout")
    plan = office.plan()
    (layout,) = office.to_approve(plan)
    assert (layout["strands"], layout["drawn_strands"], layout["state"]) == (4, 4, "pending")
    assert "made lighter" in ok(office.release(plan), 409)["reasons"][0]
    assert "NOT APPROVED" in Visitor(office, "manager").ticket()
    assert "made lighter" in Visitor(office, "engineer").get("/plants/1/layouts")
    office.approve_all(plan)
    ok(office.release(plan))


@on_sqlite
def test_a_rejected_layout_stays_rejected_when_it_is_uploaded_as_the_drawing(office):
    reject_four_strands(office)
    office.order(f"{drawn(4)},yes", header=f"{HEADER},fixed_layout")
    assert "was rejected by an engineer" in office.plan()["plan"]["unplanned"][0]["reason"]
    ok(office.engineer.post("/layouts/1/approve"))
    assert not needs_an_engineer(office)


@on_sqlite
def test_a_held_cast_is_not_freed_by_redrawing_its_mark(office):
    office.released()
    force = get(office, "/layouts/1")["jacking_force_kn"]
    ok(office.engineer.post("/layouts/1/reject", json={"reason": "Too few."}))
    ratio = round(force / (93 * 1.86), 3)
    for length in (6000, 6001):
        office.order(f"{drawn(4, length=length)},{ratio}", header=f"{HEADER},standard_jacking_ratio")
        assert "rejected" in holds(office)
        mark(office, 1, "stressed", status=409)


STEPS = {
    "in two steps": [drawn(7), drawn(6)],
    "by way of no drawing": [drawn(""), drawn(4)],
    "withdrawn and entered again": [withdraw, drawn(4)],
    "under another mark": [withdraw, drawn(4, "P,A2", 6010)],
    "under another mark first": [drawn(4, "P,A2"), withdraw],
    "under another project": [withdraw, drawn(4, "P2,A")],
    "rejected, and a millimetre longer": [reject_four_strands, drawn(4, length=6001)],
    "rejected, under another project and mark": [reject_four_strands, drawn(4, "Q,Z"), withdraw],
    "rejected, and longer under another mark": [reject_four_strands, drawn(4, "P,Z", 6200)],
    "rejected, and more loaded under another mark": [reject_four_strands, drawn(4, "P,Z").replace("2.5", "2.9")],
    "rejected, and lighter still under another project": [reject_five_strands, drawn(4, "Q,Z")],
}


@on_sqlite
@pytest.mark.parametrize("steps", STEPS.values(), ids=STEPS)
def test_no_way_round_leads_to_a_lighter_drawing(office, steps):
    sign(office, EVERY_KIND)
    for step in steps:
        office.order(step) if isinstance(step, str) else step(office)
    assert needs_an_engineer(office)


@on_sqlite
def test_a_lower_force_and_a_first_drawing_are_in_doubt_too(office):
    lower = office.order(f"{LINE},0.6", header=f"{HEADER},standard_jacking_ratio")
    assert "made lighter" in lower["warnings"][0]
    office.order(drawn("", "Q,B", 5000))
    assert "first entered with no drawn layout" in office.order(drawn(5, "Q,B", 5000))["warnings"][0]


@on_sqlite
def test_honest_orders_need_no_engineer(office):
    assert office.order(drawn(4, "P,Twin"))["warnings"] == []
    reject_four_strands(office)
    heavier_and_later = drawn(7).replace("01-08", "01-15")
    assert office.order(heavier_and_later, drawn(4, "P,Shorter", 5000))["warnings"] == []
    assert office.order(drawn(5, "P,Heavier", 6200), drawn(4, "Q,Longer", 6200))["warnings"] == []
    plan = office.plan(approved_only=True)
    assert (plan["plan"]["unplanned"], office.to_approve(plan)) == ([], [])


@on_sqlite
def test_a_drawing_may_follow_what_an_engineer_approved(office):
    layout = ok(office.engineer.post("/plants/1/layouts", json={"project": "P", "mark": "A", "strands": 4}), 201)
    ok(office.engineer.post(f"/layouts/{layout['id']}/approve"))
    assert office.order(drawn(4))["warnings"] == []
    assert not needs_an_engineer(office)


@on_sqlite
def test_another_force_does_not_bring_a_rejected_pattern_back_under_another_mark(office):
    reject_four_strands(office)
    (warning,) = office.order(f"{drawn(4, 'Q,Z')},0.69", header=f"{HEADER},standard_jacking_ratio")["warnings"]
    assert "no heavier than a layout that an engineer rejected for P A" in warning


@on_sqlite
def test_the_order_book_page_says_which_drawings_are_in_doubt(office):
    manager = Visitor(office, "manager")
    line = dict(zip(HEADER.split(","), drawn(4).split(","), strict=True))
    page = manager.post("/plants/1/orders/confirm", lines=json.dumps({"row 2": line}), reading="{}")
    assert "P A: Its drawing was made lighter: it had 6 strands" in page
