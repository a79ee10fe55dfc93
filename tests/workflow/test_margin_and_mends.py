"""The plant's margin binds plans and live casts, and a rejection in the queue starts a mend."""

import re

from planner.model.plan import Plan
from planner.optimise.verify import verify_plan
from tests.api.test_pages import Visitor
from tests.harness.office import HEADER, LINE, YARD
from tests.harness.stack import ok
from tests.support import book, yard
from tests.workflow.scenes import get, mark, on_sqlite, revise
from tests.workflow.test_standing_approvals import holds
from workers import handlers

# Five strands carry this piece with little to spare.
TIGHT = "P,A,HC200,8750,4,2027-01-08,2.2,1.5,7"


def with_margin(share):
    return YARD.replace("[design]", f"[design]\nmax_utilisation = {share}")


@on_sqlite
def test_a_margin_binds_every_layout_but_the_drawn_one(office):
    office.order(TIGHT)
    free = office.released()["plan"]
    (chosen,) = free["layouts"]
    assert (chosen["strands"], chosen["utilisation"] > 0.9) == (5, True)
    revise(office, with_margin(min(get(office, "/layouts/1")["utilisation"] + 0.02, 1)))
    assert holds(office) == ""
    assert "tight" in Visitor(office, "engineer").get("/plants/1/layouts", state="approved")

    assert revise(office, with_margin(0.9))["voided_layouts"] == []
    assert "90.0% is the most allowed" in holds(office)
    assert "over the margin" in Visitor(office, "engineer").get("/plants/1/layouts", state="approved")
    office.order(f"{TIGHT},1", header=f"{HEADER},max_utilisation")
    mark(office, 1, "stressed", status=409)
    plant = yard(design={"max_utilisation": 0.9})
    line = {"mark": "A", "length_mm": 8750, "quantity": 4, "superimposed_dead_kn_m2": 2.2, "imposed_kn_m2": 1.5}
    assert "only its drawn layout" in verify_plan(plant, book(plant, line | {"strands": 7}), Plan(**free))[0]
    assert verify_plan(plant, book(plant, line | {"strands": 7, "max_utilisation": 1}), Plan(**free)) != []

    kept = office.plan(replaces=1)
    assert kept["plan"]["layouts"][0]["utilisation"] <= 0.9
    assert office.to_approve(kept)[0]["utilisation"] <= 0.9
    revise(office, with_margin(0.2))
    office.order(LINE.replace("P,A", "Q,Undrawn").removesuffix("6"))
    strict = office.plan(replaces=1)["plan"]
    assert [each["differs_from_drawing"] for each in strict["layouts"]] == [False]
    assert "within the margin, which is 20%" in strict["unplanned"][0]["reason"]


@on_sqlite
def test_one_decision_rejects_a_mark_and_starts_a_mend_that_a_manager_issues(office):
    office.order("Q,B,HC150,4000,6,2027-01-08,1.5,2.5,5")
    first = office.plan()
    engineer = Visitor(office, "engineer")
    queue = engineer.get("/plants/1/layouts")
    assert re.findall(r'aria-label="Tick project (\w)"', queue) == ["P", "Q"]
    assert all(words in queue for words in ("5900", "1.5 + 2.5", "at 121.1 kN", "Lost if rejected"))
    own, other = office.to_approve(first)
    assert own["if_rejected"]["cost"] > 0
    notice = engineer.post("/plants/1/layouts", action="reject", ids=own["id"], reason="As drawn, please.")
    assert "Plan 2 mends plan 1" in notice
    assert "Plan 2</a> mends this one" in Visitor(office, "manager").get("/plans/1")
    office.work()
    mend = get(office, "/plans/2")
    assert [(each["mark"], each["strands"]) for each in mend["plan"]["layouts"]] == [("A", 6), ("B", other["strands"])]
    assert len(mend["plan"]["changes"]) == 1
    assert [each["id"] for each in office.to_approve(mend)] == [other["id"]]
    assert office.plan(previous=1, mend=False)["plan"]["layouts"][0]["strands"] < 6


def test_a_pinned_cast_of_an_issued_plan_is_mended_and_keeps_its_number(office):
    office.released()
    ok(office.manager.post("/plants/1/moves", json={"edits": [{"cast": "1", "pinned": True}]}))
    assert "Plan 2 mends plan 1" in Visitor(office, "engineer").post("/layouts/1", action="reject", reason="No.")
    office.work()
    assert "is rejected" in holds(office)
    assert "Mend it again" in Visitor(office, "manager").get("/plans/1")
    ok(office.release({"id": 2}))
    cast = get(office, "/casts/2")
    assert (cast["number"], cast["revision"], cast["planned"]["strands"], cast["holds"]) == (1, 2, 6, [])


@on_sqlite
def test_a_move_cannot_give_a_mark_a_layout_that_nobody_approved(office):
    office.order("P,B,HC200,5000,10,2027-01-15,1.5,2.5,5,yes", header=f"{HEADER},fixed_layout")
    office.order(LINE)
    office.released(approved_only=True)
    casts = {each["planned"]["strands"]: each for each in get(office, "/plans/1/casts")["items"]}
    edit = {"cast": str(casts[6]["number"]), "to_cast": str(casts[5]["number"]), "project": "P", "mark": "A"}
    ok(office.manager.post("/plants/1/moves", json={"edits": [edit]}))
    path = f"/casts/{casts[5]['id']}"
    assert "P A with 5 strands" in get(office, path)["holds"][0]
    rule = {"covers": ["lighter"], "max_utilisation": 1}
    ok(office.engineer.post("/plants/1/standing-approvals", json=rule), 201)
    assert get(office, path)["holds"] == []


@on_sqlite
def test_a_large_plan_gets_its_losses_from_a_second_job(office, monkeypatch):
    (at_once,) = office.to_approve(office.plan())
    monkeypatch.setattr(handlers, "MOST_LOSSES_AT_ONCE", 0)
    (later,) = office.to_approve(office.plan())
    assert later["if_rejected"]["casts"] == at_once["if_rejected"]["casts"] == 0
