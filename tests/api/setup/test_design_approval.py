"""An engineer approves a plant's design data, however it arrives."""

import re

import pytest

from tests.api.setup.filling import Form, save
from tests.api.setup.test_forms import read, start, words
from tests.api.test_pages import Visitor, plant_text
from tests.harness.office import LINE, YARD
from tests.harness.stack import ok

GUARDED = f"design_needs_approval = true\n{YARD}"
STRONGER = GUARDED.replace("cube_strength_mpa = 50", "cube_strength_mpa = 60")


def waiting(office):
    return ok(office.manager.get("/plants/1/design-data"))


def decide(office, verb, role="engineer", status=200, **body):
    body = {"seen": waiting(office)["seen"]} | body
    return ok(getattr(office, role).post(f"/plants/1/design-data/{verb}", json=body), status)


@pytest.fixture
def guarded(office):
    ok(office.upload("/plants/1/versions", GUARDED), 201)
    return office


def test_a_templates_figures_plan_nothing_until_an_engineer_has_seen_them(empty_office):
    office = empty_office
    start(office)
    office.order(LINE)
    save(office, "settings/general", design_needs_approval="no")
    line = {"section": "HC200", "length_mm": 6000, "quantity": 1, "superimposed_dead_kn_m2": 1, "imposed_kn_m2": 2}
    for path, body in (("plans", {}), ("estimates", {"orders": [line]})):
        assert "No engineer has approved" in ok(office.manager.post(f"/plants/1/{path}", json=body), 409)["detail"]
    assert "still being set up" in Visitor(office, "estimator").get("/plants/1/check")
    panel = {key: value for key, value in line.items() if key != "quantity"} | {"strands": 5, "sheet": "pdf"}
    Visitor(office, "estimator").get("/plants/1/check", 409, **panel)
    assert ok(office.engineer.get("/plants/1/queue"))["design_data"]

    review = Form(office, "engineer", "/plants/1/design-data")
    save(office, "sections/1", cover_mm="40")
    page = words(review.send(status=409, action="approve"))
    assert "has changed since you saw it" in page
    assert re.search(r"Depth\s+200 mm\s+template", page)
    assert re.search(r"Cover\s+40 mm\s+Where", page)
    Visitor(office, "manager").post("/plants/1/design-data", 403, action="approve", seen=waiting(office)["seen"])
    assert "The design data is approved" in review.send(action="approve")
    assert office.ask() == 1


def test_a_downloaded_template_is_still_unapproved_as_a_new_plant(empty_office):
    start(empty_office)
    assert ok(empty_office.upload("/plants", plant_text(empty_office)), 201)["design_unapproved"]


@pytest.mark.parametrize("database_url", ["sqlite", "postgres"], indirect=True)
def test_an_uploaded_change_waits_while_other_changes_go_on(guarded):
    office = guarded
    answer = ok(office.upload("/plants/1/versions", STRONGER), 202)
    assert (answer["version"], answer["awaits_approval"], plant_text(office)) == (2, True, GUARDED)
    before = waiting(office)
    assert before["changes"] == [
        {"place": ["mixes", "C50", "cube_strength_mpa"], "before": 50, "after": 60, "is_design": True}
    ]
    ok(office.upload("/plants/1/versions", STRONGER.replace("= 60\nunit", "= 55\nunit")), 409)
    ok(office.upload("/plants/1/versions", GUARDED.replace("crew_per_hour = 110", "crew_per_hour = 99")), 201)
    save(office, "mixes/1", price_per_m3="120")
    mix = read(plant_text(office)).mixes["C50"]
    assert (mix.price_per_m3, mix.cube_strength_mpa) == (120, 50)
    assert waiting(office) == before
    decide(office, "approve", "manager", 403)
    decide(office, "approve")
    expected = STRONGER.replace("crew_per_hour = 110", "crew_per_hour = 99").replace("m3 = 115", "m3 = 120")
    assert (plant_text(office), waiting(office)["state"]) == (expected, "none")
    events = ok(office.admin.get("/audit", params={"subject": "plant 1"}))["items"]
    assert (events[0]["action"], events[0]["actor"]) == ("design data approved", "engineer")


def test_no_design_figure_changes_without_the_engineer(guarded):
    two = (
        "{ name = 'A', rows = [{ positions_mm = [39, 1161] }] }",
        "{ name = 'B', rows = [{ positions_mm = [226, 974] }] }",
    )
    for text in (
        YARD,
        GUARDED.replace("BS8110", "EN1992"),
        GUARDED.replace("area_mm2 = 93", "area_mm2 = 94"),
        GUARDED.replace("[24, 24]", "[24, 26]"),
        GUARDED.replace("service_class = 2", "service_class = 3"),
        GUARDED.replace("temperature_c = 15", "temperature_c = 25"),
        GUARDED.replace("temperature_c = 45", "temperature_c = 60"),
        GUARDED.replace("[4, 5, 6, 7]\n", f"[4, 5, 6, 7]\npatterns = [{', '.join(two)}]\n"),
        GUARDED.replace("abutment_kn = 1", "abutment_kn = 2", 1),
        GUARDED + "[jack]\ncalibration_kn_bar = [[0, 0], [200, 400]]",
        GUARDED + "[losses]\nmethod = 'lump'\nto_transfer_pct = 1\nafter_transfer_pct = 1",
        GUARDED + "[code_values]\nclass_3_tension_mpa = [9, 9]",
    ):
        ok(guarded.upload("/plants/1/versions", text), 202)
        assert any(each["is_design"] for each in waiting(guarded)["changes"])
        decide(guarded, "withdraw", "manager")
    assert plant_text(guarded) == GUARDED


def test_a_change_in_forms_is_shown_rejected_mended_and_approved(guarded):
    office = guarded
    office.approve_all(office.plan())
    assert "waits for an engineer" in save(office, "sections/3", cover_mm="20")
    save(office, "sections/0?like=3", name="HC220", depth_mm="220", beds=["Bed 2"])
    assert "waits for an engineer" in save(office, "beds/3", sections=["HC150", "HC200", "HC220"])
    assert "version 3" in save(office, "beds/3", gap_mm="15")
    assert plant_text(office) == GUARDED.replace("gap_mm = 10\n", "gap_mm = 15\n")

    review = Form(office, "engineer", "/plants/1/design-data")
    assert re.search(r"Section HC200\s+Cover\s+30 mm\s+20 mm", words(review.text))
    assert "Section HC220, as proposed" in review.text
    review.send(status=422, action="reject")
    assert "Too little cover." in review.send(action="reject", reason="Too little cover.")
    assert [ok(each.get("/plants/1/queue"))["design_data"] for each in (office.manager, office.engineer)] == [
        True,
        False,
    ]
    save(office, "sections/3", cover_mm="32")
    assert waiting(office)["state"] == "waiting"
    assert ok(office.engineer.get("/layouts/1"))["state"] == "approved"
    assert decide(office, "approve")["voided_layouts"] == [1]
    plant = read(plant_text(office))
    assert (plant.sections["HC200"].cover_mm, plant.beds[2].sections[2], plant.beds[2].gap_mm) == (32, "HC220", 15)


def test_an_engineers_own_change_is_in_force_unless_it_builds_on_a_proposal(guarded):
    assert "version 3" in save(guarded, "mixes/1", role="engineer", aggregate_mm="14")
    save(guarded, "sections/3", cover_mm="20")
    assert "waits for an engineer" in save(guarded, "sections/3", role="engineer", depth_mm="210")
    assert read(plant_text(guarded)).sections["HC200"].cover_mm == 30
    save(guarded, "sections/3", cover_mm="30", depth_mm="200")
    assert waiting(guarded)["state"] == "none"


def test_a_change_that_the_order_book_refuses_is_not_proposed(guarded):
    assert "The order book" in save(guarded, "sections/3", status=422, name="Other")
    ok(guarded.upload("/plants/1/versions", GUARDED.replace("HC200", "Other")), 422)
    assert waiting(guarded)["state"] == "none"


def test_a_rejected_file_is_mended_by_its_author_alone(guarded):
    ok(guarded.upload("/plants/1/versions", STRONGER), 202)
    decide(guarded, "reject", reason="No cubes show that.")
    mended = {"file": ("plant.toml", GUARDED.replace("cube_strength_mpa = 50", "cube_strength_mpa = 55"))}
    ok(guarded.user("night", "manager").post("/plants/1/versions", files=mended), 409)
    ok(guarded.manager.post("/plants/1/versions", files=mended), 202)
    assert (waiting(guarded)["state"], waiting(guarded)["changes"][0]["after"]) == ("waiting", 55)
