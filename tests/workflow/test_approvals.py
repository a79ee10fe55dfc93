import pytest

from tests.harness.office import HEADER, LINE, YARD
from tests.harness.stack import ok


def layout_of(plan):
    (layout,) = plan["plan"]["layouts"]
    return layout["strands"], layout["jacking_force_kn"]


def test_a_plan_is_released_only_once_its_layouts_are_approved(office):
    plan = office.plan()
    (layout,) = office.to_approve(plan)
    assert (layout["strands"], layout["drawn_strands"], layout["state"], layout["quantity"]) == (4, 6, "pending", 10)
    assert layout["strand_saving"] == pytest.approx(2 * 60 * 0.88)
    assert "P A with 4 strands" in ok(office.release(plan), 409)["reasons"][0]
    assert ok(office.engineer.post(f"/layouts/{layout['id']}/approve"))["decided_by"] == "engineer"
    assert office.to_approve(plan) == []
    assert ok(office.release(plan))["stage"] == ok(office.release(plan))["stage"] == "released"


def test_a_drawn_layout_needs_no_approval(office):
    ok(office.manager.delete("/plants/1/orders/1"), 204)
    office.order("P,B,HC200,5000,10,2027-01-08,1.5,2.5,4")
    assert office.to_approve(plan := office.plan()) == []
    ok(office.release(plan))


def test_a_rejection_needs_a_reason_and_holds_in_later_plans(office):
    first = office.plan()
    path = f"/layouts/{office.to_approve(first)[0]['id']}"
    ok(office.engineer.post(f"{path}/reject", json={"reason": " "}), 422)
    ok(office.engineer.post(f"{path}/reject", json={"reason": "A hole is to be cut."}))
    assert "is rejected" in ok(office.release(first), 409)["reasons"][0]
    assert layout_of(office.plan()) != layout_of(first)
    ok(office.engineer.post(f"{path}/reject", json={"reason": "Not four.", "every_force": True}))
    assert layout_of(office.plan())[0] == 5
    ok(office.engineer.post(f"{path}/approve"))
    assert layout_of(office.plan()) == layout_of(first)


def test_planning_with_drawn_and_approved_layouts_only(office):
    office.order(LINE.replace("A", "Undrawn").replace("HC200", "HC150").removesuffix("6"))
    strict = office.plan(approved_only=True)
    assert (layout_of(strict)[0], office.to_approve(strict)) == (6, [])
    assert "none of them is drawn or approved" in strict["plan"]["unplanned"][0]["reason"]
    office.approve_all(office.plan())
    strict = office.plan(approved_only=True)
    assert (strict["plan"]["layouts"][0]["strands"], strict["plan"]["unplanned"], office.to_approve(strict)) == (
        4,
        [],
        [],
    )


@pytest.mark.parametrize(
    ("lines", "plant", "voids"),
    [
        ((LINE.replace(",10,", ",12,").replace("01-08", "01-15"),), YARD, False),
        (
            (LINE,),
            YARD.replace("price_per_m = 0.88", "price_per_m = 0.9").replace("cast_min = 90", "cast_min = 80"),
            False,
        ),
        ((LINE,), YARD.replace("depth_mm = 150", "depth_mm = 160"), False),
        ((LINE.replace("6000", "6001"),), YARD, True),
        ((LINE.replace("2.5", "2.4"),), YARD, True),
        ((LINE,), YARD.replace("cover_mm = 30", "cover_mm = 31"), True),
        (
            (LINE,),
            YARD.replace("area_mm2 = 93", "area_mm2 = 93\n").replace(
                "cube_strength_mpa = 50", "cube_strength_mpa = 49"
            ),
            True,
        ),
        ((LINE,), YARD.replace("bearing_mm = 100", "bearing_mm = 90"), True),
        ((LINE,), f"{YARD}\n[code_values]\nstrand_factor = 1.05", True),
    ],
    ids=["quantity and date", "prices", "another section", "length", "load", "cover", "mix", "default", "code"],
)
def test_an_approval_covers_exactly_what_was_checked(office, lines, plant, voids):
    office.approve_all(before := office.plan())
    voided = (
        office.order(*lines)["voided_layouts"] + ok(office.upload("/plants/1/versions", plant), 201)["voided_layouts"]
    )
    assert voided == [1] * voids
    assert len(office.to_approve(office.plan())) == voids
    if voids:
        ok(office.release(before), 409)
        ok(office.engineer.post("/layouts/1/approve"), 409)


def test_a_date_beyond_the_ages_that_were_checked_is_not_covered(office):
    office.approve_all(plan := office.plan())
    assert ok(office.engineer.get("/layouts/1"))["topping_age_days"] == [28, 118]
    office.order(LINE.replace("2027-01-08", "2027-06-01"))
    assert "has changed since it was checked" in ok(office.release(plan), 409)["reasons"][0]
    office.order(LINE.replace("2027-01-08", "2027-03-01"))
    ok(office.release(plan))


def test_a_mark_that_changes_while_its_plan_is_being_made(office):
    plan = {"id": office.ask()}
    office.order(LINE.replace("2.5", "3"))
    office.work()
    assert [each["state"] for each in office.to_approve(plan)] == ["void"]
    assert ok(office.manager.get("/plans/1/inputs"))["book"]["orders"][0]["imposed_kn_m2"] == 2.5
    ok(office.release(plan), 409)


def test_approving_many_is_all_or_none(office):
    (layout,) = office.to_approve(office.plan())
    ok(office.engineer.post("/layouts/approve", json={"ids": [layout["id"], 99]}), 404)
    assert ok(office.engineer.get(f"/layouts/{layout['id']}"))["state"] == "pending"


def test_a_waiver_names_its_check_and_goes_wherever_the_layout_does(office):
    office.order(f"{LINE},120", header=f"{HEADER},fire_period_min")
    assert "fire_cover" in office.plan()["plan"]["unplanned"][0]["reason"]
    layout = ok(office.engineer.post("/plants/1/layouts", json={"project": "P", "mark": "A", "strands": 4}), 201)
    assert layout["failures"] == {"fire_cover": pytest.approx(40 / 30)}
    approve, reason = f"/layouts/{layout['id']}/approve", "A <fire> board is fixed below."
    for short in ({}, {"reason": reason}, {"waive": ["fire_cover"]}, {"waive": ["flexure"], "reason": reason}):
        ok(office.engineer.post(approve, json=short), 409)
    ok(office.manager.post(approve, json={"waive": ["fire_cover"], "reason": reason}), 403)
    assert (
        ok(office.engineer.post(approve, json={"waive": ["fire_cover"], "reason": reason}))["waivers"][0]["reason"]
        == reason
    )
    plan = office.plan()
    (waiver,) = plan["plan"]["layouts"][0]["waivers"]
    assert (waiver["check"], waiver["engineer"], waiver["reason"]) == ("fire_cover", "engineer", reason)
    assert reason in plan["plan"]["warnings"][0]
    assert "A &lt;fire&gt; board" in office.manager.get(f"/plans/{plan['id']}/report").text
    ok(office.release(plan))
    assert reason in ok(office.manager.get("/casts/1"))["planned"]["notes"][0]


def test_a_waiver_lapses_with_its_design(office):
    office.order(f"{LINE},120", header=f"{HEADER},fire_period_min")
    ok(office.engineer.post("/plants/1/layouts", json={"project": "P", "mark": "A", "strands": 4}), 201)
    ok(office.engineer.post("/layouts/1/approve", json={"waive": ["fire_cover"], "reason": "Boarded."}))
    office.order(f"{LINE},180", header=f"{HEADER},fire_period_min")
    assert office.plan()["plan"]["casts"] == []


def test_every_candidate_says_why_it_lost(office):
    office.order(LINE.replace("6000", "8000"))
    plan = office.plan()
    found = ok(
        office.manager.get(f"/plans/{plan['id']}/candidates", params={"project": "P", "mark": "A", "limit": 5000})
    )
    assert found["total"] == plan["plan"]["candidates_checked"] == 4 * 7 * 2 * 26
    (chosen,) = (each for each in found["items"] if each["outcome"] == "chosen")
    assert (chosen["strands"], chosen["jacking_force_kn"]) == layout_of(plan)
    assert all(
        (each["outcome"] == "fails") == (each["utilisation"] > 1) for each in found["items"] if each["utilisation"] != 1
    )
    reasons = " ".join({each["reason"] for each in found["items"]})
    assert all(words in reasons for words in ("It fails ", "more in strand")), reasons
