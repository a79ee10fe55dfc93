"""A standing approval spares an engineer decisions, and never lets through more than was signed for."""

import pytest

from planner.workflow.approvals import in_force
from tests.api.test_pages import Visitor
from tests.harness.office import HEADER, LINE, YARD
from tests.harness.stack import ok
from tests.workflow.scenes import get, mark, on_sqlite, pour, revise
from tests.workflow.test_recheck import upgrade

EVERY_KIND = ["heavier", "other_force", "lighter", "undrawn"]


def sign(office, covers=("lighter",), most=1, path="/plants/1/standing-approvals", status=201, **more):
    return ok(office.engineer.post(path, json={"covers": covers, "max_utilisation": most} | more), status)


def holds(office):
    return " ".join(get(office, "/casts/1")["holds"])


def issued_under_a_rule(office):
    """Issue the one cast, which has four strands where six are drawn, with no decision."""
    sign(office)
    ok(office.release(office.plan()))


def test_a_rule_approves_a_pending_layout_and_its_revocation_holds_the_cast(office):
    plan = office.plan()
    sign(office, ["heavier", "other_force", "undrawn"])
    sign(office, sections=["HC150"])
    assert len(office.to_approve(plan)) == 1
    rule = sign(office)
    assert sign(office)["id"] == rule["id"]
    layout = get(office, "/layouts/1")
    assert (layout["state"], layout["standing_approval"], layout["decided_by"]) == ("approved", rule["id"], "engineer")
    ok(office.release(plan))

    path = f"/standing-approvals/{rule['id']}"
    assert [cast["number"] for cast in ok(office.engineer.post(f"{path}/preview-revocation"))["casts"]] == [1]
    assert holds(office) == ""
    assert ok(office.engineer.post(f"{path}/revoke", json={"reason": "New strand."}))["state"] == "revoked"
    assert "Standing approval 3 was revoked" in holds(office)
    mark(office, 1, "stressed", status=409)
    assert ok(office.engineer.post("/layouts/1/approve"))["standing_approval"] is None
    assert holds(office) == ""
    events = get(office, "/audit", "admin", subject=f"standing approval {rule['id']}")["items"]
    assert [(each["actor"], each["action"]) for each in events] == [
        ("engineer", "standing approval revoked"),
        ("engineer", "standing approval signed"),
    ]


@on_sqlite
def test_the_sheet_names_the_rule_and_its_signer_while_it_stands(office, clock):
    issued_under_a_rule(office)
    engineer = Visitor(office, "engineer")
    sheet = " ".join(engineer.ticket("/layouts/1/sheet.pdf").split())
    assert "NOT APPROVED" not in sheet
    assert "Standing approval 1, version 1: Any layout of" in sheet
    assert "signed by engineer" in sheet
    pour(office, clock, day=7)
    engineer.post("/standing-approvals/1", action="revoke")
    sheet = " ".join(engineer.ticket("/layouts/1/sheet.pdf").split())
    assert "NOT APPROVED" in sheet
    assert "once covered by standing approval 1, version 1, signed by engineer" in sheet
    assert get(office, "/plants/1/queue", "engineer")["layouts"] == 0


@on_sqlite
def test_a_narrower_version_holds_what_it_no_longer_covers(office):
    issued_under_a_rule(office)
    second = sign(office, EVERY_KIND, path="/standing-approvals/1/versions")
    assert (second["number"], second["version"], holds(office)) == (1, 2, "")
    assert get(office, "/layouts/1")["standing_approval"] == second["id"]
    sign(office, path="/standing-approvals/1/versions", status=409)
    sign(office, EVERY_KIND, 0.3, path="/standing-approvals/2/versions")
    assert "is pending" in holds(office)
    listed = get(office, "/plants/1/standing-approvals")["items"]
    assert [each["state"] for each in listed] == ["active", "replaced", "replaced"]


@on_sqlite
def test_a_rule_covers_a_cast_only_within_its_utilisation_and_the_plan_knows_it(office):
    revise(office, YARD.replace("[prices]", "[prices]\napproval = 15"))
    plan = office.plan()
    (chosen,) = plan["plan"]["layouts"]
    assert (chosen["strands"], plan["plan"]["cost"]["approvals"]) == (4, 15)
    sign(office, most=chosen["utilisation"] - 0.1)
    assert len(office.to_approve(plan)) == 1
    limit = chosen["utilisation"] + 0.02
    sign(office, most=limit)
    assert office.to_approve(plan) == []
    assert get(office, "/layouts/1")["utilisation"] <= limit
    again = office.plan(approved_only=True)
    assert (again["plan"]["layouts"][0]["strands"], again["plan"]["cost"]["approvals"]) == (4, 0)
    assert office.to_approve(again) == []


@on_sqlite
def test_only_drawn_and_approved_layouts_takes_in_those_under_a_rule(office):
    office.order(LINE.replace("P,A", "P,B").removesuffix("6"))
    sign(office, ["undrawn"], 0.7)
    plan = office.plan(approved_only=True)
    assert max(each["utilisation"] for each in plan["plan"]["layouts"] if each["mark"] == "B") <= 0.7
    assert office.to_approve(plan) == []
    ok(office.release(plan))


@on_sqlite
def test_a_rule_lapses_with_the_design_data_and_not_with_prices(office):
    issued_under_a_rule(office)
    revise(office, YARD.replace("price_per_m = 0.88", "price_per_m = 0.9").replace("cast_min = 90", "cast_min = 80"))
    assert (get(office, "/standing-approvals/1")["state"], holds(office)) == ("active", "")
    # This changes another section, so it voids no layout of the cast.
    revise(office, YARD.replace("depth_mm = 150", "depth_mm = 160"))
    revise(office, YARD)
    lapsed = get(office, "/standing-approvals/1")
    assert (lapsed["state"], lapsed["ended_reason"]) == ("lapsed", "There was a change to section HC150.")
    assert "Standing approval 1 has lapsed" in holds(office)
    assert "has lapsed" in Visitor(office, "engineer").get("/plants/1/layouts")
    sign(office, path="/standing-approvals/1/versions")
    assert holds(office) == ""
    revise(office, f"{YARD}\n[code_values]\nstrand_factor = 1.05")
    assert "a code value" in get(office, "/standing-approvals/2")["ended_reason"]
    assert "is pending" in holds(office)


@on_sqlite
def test_a_rule_lapses_when_the_check_changes_and_outlasts_any_other_upgrade(office, monkeypatch):
    issued_under_a_rule(office)
    upgrade(office)
    assert holds(office) == ""
    monkeypatch.setattr(in_force, "check_version", lambda: "a later check")
    upgrade(office)
    assert "has lapsed" in holds(office)
    assert "the design check" in get(office, "/standing-approvals/1")["ended_reason"]


@on_sqlite
def test_a_rule_that_is_revoked_while_a_plan_is_made_approves_nothing(office):
    sign(office)
    plan = {"id": office.ask()}
    ok(office.engineer.post("/standing-approvals/1/revoke"))
    office.work()
    assert [each["state"] for each in office.to_approve(plan)] == ["pending"]
    ok(office.release(plan), 409)


@on_sqlite
@pytest.mark.parametrize(("column", "value"), [("fire_period_min", "120"), ("unchecked_features", "A cast-in plate")])
def test_no_rule_covers_a_failed_check_or_an_unchecked_feature(office, column, value):
    sign(office, EVERY_KIND)
    ok(office.release(office.plan()))
    office.order(f"{LINE},{value}", header=f"{HEADER},{column}")
    assert get(office, "/plants/1/layouts", state="approved")["items"] == []
    mark(office, 1, "stressed", status=409)


@on_sqlite
def test_no_rule_covers_a_mark_whose_unchecked_feature_was_deleted(office):
    sign(office, EVERY_KIND)
    office.order(f"{LINE},A cast-in plate", header=f"{HEADER},unchecked_features")
    office.order(LINE)
    assert "does not check: A cast-in plate" in ok(office.release(office.plan()), 409)["reasons"][0]


@on_sqlite
def test_no_rule_covers_a_rejected_pattern_at_another_force_or_after_a_small_revision(office):
    sign(office, EVERY_KIND)
    first = office.plan()
    ok(office.engineer.post("/layouts/1/reject", json={"reason": "Too few."}))
    ok(office.release(first), 409)
    assert office.plan(approved_only=True)["plan"]["layouts"][0]["strands"] == 5
    office.order(LINE.replace("6000", "6001"))
    assert office.plan(approved_only=True)["plan"]["layouts"][0]["strands"] == 6


@on_sqlite
def test_a_wrong_rule_is_refused_and_the_form_signs_a_right_one(office):
    for wrong in ({"covers": []}, {"covers": ["any"]}, {"most": 1.01}, {"most": 0}, {"sections": []}):
        sign(office, status=422, **wrong)
    assert "HC150" in str(sign(office, sections=["HC999"], status=422))
    office.plan()
    engineer, page = Visitor(office, "engineer"), "/plants/1/standing-approvals"
    assert "tick at least one" in engineer.post(page, 422, action="sign", most_used=90, sections="HC200")
    signed = engineer.post(page, action="sign", most_used=100, sections="HC200", covers=["lighter", "heavier"])
    assert "Layouts that it now approves: 1" in signed
    ok(office.release({"id": 1}))
    assert "It would hold 1 live cast" in engineer.post("/standing-approvals/1", action="revoke")
    assert "standing approval 1, version 1" in Visitor(office, "manager").get("/layouts/1")
