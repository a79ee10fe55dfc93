"""Approvals are of named patterns, and a piece that is cast only as drawn gets no other layout."""

import pytest

from planner import read_plant, report_html
from planner.files.source.text import Upload
from planner.model.plan import Plan
from planner.reports.terminal.plans import plan_text
from tests.api.test_pages import Visitor
from tests.harness.office import HEADER, LINE
from tests.harness.stack import ok
from tests.optimise.catalogues import CATALOGUE
from tests.reports.exports.test_workbook import opened, rows
from tests.reports.papers import pages
from tests.workflow.scenes import get, pour

pytestmark = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def propose(office, **layout):
    return office.engineer.post("/plants/1/layouts", json={"project": "P", "mark": "A"} | layout)


def test_an_approval_of_one_pattern_does_not_cover_another_of_the_same_count(office):
    office.order("P,A,HC200,4000,10,2027-01-08,1.5,2.5,")
    ok(office.upload("/plants/1/versions", CATALOGUE), 201)
    heavy = ok(propose(office, pattern="Heavy"), 201)
    ok(office.engineer.post(f"/layouts/{heavy['id']}/approve"))
    plan = office.plan()
    (light,) = office.to_approve(plan)
    assert [(each["strands"], each["pattern"]) for each in (heavy, light)] == [(5, "Heavy"), (5, "Light")]
    assert "P A with 5 strands (Light)" in ok(office.release(plan), 409)["reasons"][0]
    ok(office.engineer.post(f"/layouts/{light['id']}/reject", json={"reason": "Out of stock.", "every_force": True}))
    plan = office.plan()
    assert [cast["pattern"] for cast in plan["plan"]["casts"]] == ["Heavy"]
    assert ok(office.engineer.get(f"/layouts/{heavy['id']}"))["state"] == "approved"


def test_fixing_a_layout_holds_a_released_cast_that_has_another_and_refuses_a_proposal(office):
    office.released()
    office.order(f"{LINE},yes", header=f"{HEADER},fixed_layout")
    assert "may be cast only with its drawn layout" in str(ok(office.manager.get("/casts/1"))["holds"])
    assert "is cast only as drawn" in str(ok(propose(office, strands=5), 422))
    assert ok(propose(office, strands=6), 201)["strands"] == 6


def test_a_new_opening_holds_a_released_cast(office):
    office.released()
    office.order(f'{LINE},"200 x 100 at 900, 500"', header=f"{HEADER},openings")
    assert "now ordered with another shape" in str(ok(office.manager.get("/casts/1"))["holds"])


def test_a_change_to_the_patterns_voids_only_the_approvals_that_used_them(office):
    office.order("P,A,HC200,4000,10,2027-01-08,1.5,2.5,")
    ok(office.upload("/plants/1/versions", CATALOGUE), 201)
    ids = [ok(propose(office, pattern=name), 201)["id"] for name in ("Heavy", "Light")]
    for each in ids:
        ok(office.engineer.post(f"/layouts/{each}/approve"))
    plan = office.plan()
    ok(office.release(plan))

    def states_with(text):
        ok(office.upload("/plants/1/versions", text), 201)
        return [ok(office.engineer.get(f"/layouts/{each}"))["state"] for each in ids]

    heavy = '[[sections.HC200.patterns]]\nname = "Heavy"'
    inner = '[[sections.HC200.patterns]]\nname = "Inner"\nrows = [{ positions_mm = [226, 413, 600, 787, 974] }]\n'
    added = CATALOGUE.replace(heavy, inner + heavy)
    assert states_with(added) == ["approved", "approved"]
    assert ok(office.manager.get("/casts/1"))["holds"] == []
    other_force = added.replace("jacking_force_kn = 66", "jacking_force_kn = 64")
    assert states_with(other_force) == ["approved", "void"]
    assert states_with(other_force.replace("1161] }]", "1161], height_mm = 45 }]")) == ["void", "void"]


def test_a_ticket_follows_a_side_cover_that_is_revised_after_planning(office):
    """The cut at 1010 mm leaves the 12.5 mm strand at 974 mm, the fifth of six, with 29.75 mm of cover."""
    header, line = f"{HEADER},fixed_layout,width_mm,min_side_cover_mm", "P,A,HC200,4000,1,2027-01-08,1.5,2.5,6,yes,1010"

    def ticket():
        return " ".join(pages(office.manager.get("/casts/1/ticket").content))

    office.order(f"{line},25", header=header)
    ok(office.release(office.plan()))
    assert "Strands lost to that cut: 6." in ticket()
    office.order(f"{line},30", header=header)
    assert "Strands lost to that cut: 5, 6." in ticket()


def test_a_pattern_of_thinner_strand_is_never_shown_with_the_force_of_the_sections_own(office, clock):
    machine = '\n[[machines]]\nname = "Extruder"\nsections = ["HC200"]\n'
    ok(office.upload("/plants/1/versions", CATALOGUE + machine), 201)
    office.order("P,A,HC200,4000,10,2027-01-08,1.5,2.5,,Light,yes", header=f"{HEADER},pattern,fixed_layout")
    plan = Plan.model_validate(office.released()["plan"])
    (cast,) = plan.casts
    pour(office, clock)
    thin_kn = cast.jacking_force_kn * 52 / 93
    manager = Visitor(office, "manager")
    serial = get(office, "/plants/1/pieces")["items"][0]["serial"]
    paths = ("/plans/1?tab=layouts", f"/plans/1/casts/{cast.id}", f"/pieces/{serial}")
    plant = read_plant(Upload("plant", CATALOGUE.encode()))
    for text in (plan_text(plan), report_html(plant, plan), *map(manager.get, paths)):
        assert f"{thin_kn:.1f}" in text
        assert f"{cast.jacking_force_kn:.1f}" not in text
    (row,) = rows(opened(plant, plan)["Casts"])
    assert row["Jack force, kN"] == pytest.approx(cast.at_bed.jack_force_kn * 52 / 93, abs=0.01)
    assert row["Machine"] == "Extruder"
    for path in (paths[1], "/plants/1/casts/1"):
        assert "with <b>Extruder</b>" in manager.get(path)
