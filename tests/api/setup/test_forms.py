"""A plant is edited in forms, and its file keeps all that was not edited."""

import re
import tomllib

import pytest

import planner
from api.web.setup.parts import GENERAL_KEYS, PARTS
from api.web.setup.section_preview import saved_preview
from planner.design.codes import CODES
from planner.files.plant_templates import template
from planner.files.source.text import Upload
from planner.model.plant import Plant
from tests.api.setup.filling import Form, save
from tests.api.test_pages import SCRIPT, Visitor, plant_text
from tests.harness.office import YARD
from tests.harness.stack import ok

KEY = re.compile(r"\b[a-z]+_[a-z0-9_]+\b|\w\[\d+\]")


def read(text):
    return planner.read_plant(Upload("plant", text.encode()))


def words(page):
    return re.sub(r"(?s)<[^>]*>", " ", page)


def start(office, code="EN1992", units="SI"):
    stated = {"name": "Own", "code": code, "units": units, "currency": "EUR", "timezone": "Europe/Paris"}
    return Visitor(office, "manager").post("/plants/from-template", **stated)


def test_every_key_has_a_form_or_a_page_of_its_own():
    assert set(Plant.model_fields) - {*PARTS, *GENERAL_KEYS} == {"format_version", "reading", "calibrations"}


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("code", CODES)
def test_each_template_is_a_plant_whose_section_carries_a_floor(code, units):
    plant = read(template({"code": code, "units": units}))
    assert (plant.code, plant.units, plant.design_needs_approval) == (code, units, True)
    span, office_load = {"SI": ("6", 2.5), "US": ("20", 50)}[units]
    cells = dict(saved_preview(plant, next(iter(plant.sections)), {}).table.rows)[span]
    assert all(float(load) > office_load for load, _ in cells)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_form_that_is_saved_untouched_changes_nothing_and_shows_no_key(empty_office, units):
    machine = '\n[[machines]]\nname = "Extruder"\nsections = ["HC200", "HC150"]\n'
    text = f'units = "{units}"\n' + YARD.replace("depth_mm = 125", "depth_in = 4.93").replace(", 1161]", ", 1161.0]")
    ok(empty_office.upload("/plants", text + machine), 201)
    for name, part in PARTS.items():
        form = Form(empty_office, "manager", f"/plants/1/{name}/1" if part.is_list else f"/plants/1/settings/{name}")
        assert not KEY.findall(words(form.text)), name
        assert "version 1 of the plant" in form.send()
    assert not KEY.findall(words(form.text))


def test_an_edit_changes_only_its_own_lines(office):
    save(office, "settings/prices", crew_per_hour="125.5")
    save(office, "settings/calendar", work_days=["mon", "sat"], holidays="2027-05-03\r\n2027-05-31")
    save(office, "settings/limits", concrete_m3_per_day="40")
    save(office, "sections/1", name="Plank 125", cover_mm="30")
    save(office, "strands/3", name="12.9")
    bed = Form(office, "manager", "/plants/1/beds/2")
    bed.send(add="downtime", gap_mm="12")
    bed.send({"downtime.0.first_day": "2027-01-05", "downtime.0.last_day": "2027-01-06"})
    expected = YARD + "\n[limits]\nconcrete_m3_per_day = 40\n"
    downtime = "downtime = [{ first_day = 2027-01-05, last_day = 2027-01-06 }]"
    for old, new in {
        "crew_per_hour = 110": "crew_per_hour = 125.5",
        '"mon", "tue", "wed", "thu", "fri"': '"mon", "sat"',
        "[2027-01-01]": "[2027-05-03, 2027-05-31]",
        "sections.P125": 'sections."Plank 125"',
        '"P125"': '"Plank 125"',
        '"S12_9"\ncover_mm = 25': '"12.9"\ncover_mm = 30',
        "strands.S12_9": 'strands."12.9"',
        "gap_mm = 10             # saw": "gap_mm = 12             # saw",
        '\n\n[[beds]]\nname = "Bed 3"': f'\n{downtime}\n\n[[beds]]\nname = "Bed 3"',
    }.items():
        expected = expected.replace(old, new)
    assert plant_text(office) == expected
    assert re.search(
        r"Cover\s+25 mm\s+30 mm|Cover\s+–\s+30 mm", words(Visitor(office, "admin").get("/plants/1/history"))
    )


def test_entries_are_added_copied_and_removed(office):
    save(office, "beds/0?like=2", name="007", length_m="60")
    save(office, "beds/1", remove="1")
    save(office, "machines/0", name=SCRIPT, sections=["HC200"], change_min="45")
    save(office, "curing/0", name="Covers", beds=["007"])
    save(office, "sections/2", remove="1")
    plant = read(plant_text(office))
    assert [bed.name for bed in plant.beds] == ["Bed 2", "Bed 3", "Bed 4", "007"]
    new = plant.beds[3]
    assert (new.length_m, new.abutment_kn, new.sections, new.curing[2:]) == (60, 1200, ("HC200",), ("Covers",))
    assert (plant.machines[0].name, plant.machines[0].change_min) == (SCRIPT, 45)
    refusal = save(office, "mixes/1", status=422, remove="1")
    assert "Section HC200, mix: “C50” is not among the plant's mixes" in refusal
    assert "(P A), section: “HC200” is not among the plant's sections" in save(
        office, "sections/2", status=422, name="X"
    )
    assert read(plant_text(office)) == plant


def test_faults_stand_beside_their_fields_and_nothing_typed_is_lost(office):
    form = Form(office, "manager", "/plants/1/beds/2")
    form.send(add="downtime")
    form.send(add="downtime")
    typed = {"downtime.1.first_day": "2027-02-02", "downtime.1.last_day": "2027-02-01", "downtime.1.reason": SCRIPT}
    typed |= {"name": "Bed 3", "length_m": "1,5"}
    page = form.send(typed, 422)
    assert form.errors == {
        "name": "Another bed has this name. Give each its own.",
        "length_m": "“1,5” is not a number. Write it like 1.5, with no unit or thousands separator.",
        "downtime.1.last_day": "Last day is before first day. Swap them.",
    }
    assert {name: form.values[name][0] for name in typed} == typed
    assert not KEY.findall(words(page))
    assert plant_text(office) == YARD


def test_a_fault_in_a_list_names_its_line(office):
    form = Form(office, "manager", "/plants/1/settings/calendar")
    form.send(status=422, work_days="", shifts="06:00-14:00\r\n2-10")
    assert form.errors == {
        "work_days": "Working days: tick at least one.",
        "shifts": 'Line 2 of shifts is not a shift. Write it like "06:00-14:00".',
    }
    form = Form(office, "manager", "/plants/1/mixes/1")
    form.send(status=422, strength_gain="12, 12\r\n24")
    assert form.errors == {"strength_gain": "Line 2 of strength gain needs two numbers."}
    form.send(status=422, strength_gain="12,5 20")
    assert "has a comma inside a number" in form.errors["strength_gain"]


def test_the_faults_of_an_uploaded_file_are_in_a_plants_words(office):
    text = YARD.replace("# saw cut", "\ndowntime = [{ first_day = 2027-02-02, last_day = 2027-02-01 }]")
    page = Visitor(office, "manager").post("/plants/1/settings", 422, files={"file": ("a.toml", text.encode())})
    assert "Bed 2, downtime 1, last day is before first day. Swap them." in page


def test_a_us_plant_is_typed_and_refused_in_its_own_units(empty_office):
    start(empty_office, "ACI318", "US")
    form = Form(empty_office, "engineer", "/plants/1/sections/1")
    form.send({"cores.diameter_in": "9"}, 422)
    assert form.errors == {"cores.diameter_in": "Core diameter leaves no flanges. Give less than the depth, 8 in."}
    form.send({"cores.diameter_in": "5 1/4"})
    save(empty_office, "settings/jack", calibration_kip_psi="10, 1000\r\n30\t3000", strand_f="50")
    save(empty_office, "settings/cycle", saw_min_per_rip_ft="1", cast_ft_per_min="10")
    save(empty_office, "beds/1", crane_ton="10")
    plant = read(plant_text(empty_office))
    assert re.search(r"Hollow core\s+48 in", words(form.text))
    assert "diameter_in = 5.25" in plant_text(empty_office)
    assert plant.jack.calibration_kn_bar[0] == pytest.approx((44.482, 68.948), abs=1e-3)
    found = (plant.jack.strand_c, plant.cycle.saw_min_per_rip_m, plant.cycle.cast_m_per_min, plant.beds[0].crane_t)
    assert found == pytest.approx((10, 3.2808, 3.048, 9.0718), abs=1e-4)
    assert Form(empty_office, "manager", "/plants/1/settings/jack").values["strand_f"] == ["50"]


def test_a_section_is_drawn_with_as_much_as_is_typed(office):
    form = Form(office, "engineer", "/plants/1/sections/0")
    assert "<figcaption>Outline" in form.send(preview="1", shape="solid", width_mm="600", depth_mm="150")
    form.send(add="patterns", mix="C50", strand="S9_3", cover_mm="30", name="S150")
    page = form.send({"patterns.0.name": "Four", "patterns.0.rows.0.positions_mm": "60, 200, 400, 500"}, preview="1")
    assert ("4 strands (Four)" in page, "Greatest imposed load" in page) == (True, False)
    assert form.errors["patterns.0.rows"].endswith("is not symmetric. Mirror each position about 300 mm.")
    assert "Greatest imposed load" in form.send({"patterns.0.rows.0.positions_mm": "60 200 400 540"}, preview="1")
    assert plant_text(office) == YARD
    assert "on no bed" in form.send({"cores.count": "3"})
    assert tomllib.loads(plant_text(office))["sections"]["S150"] == {
        **{"shape": "solid", "width_mm": 600, "depth_mm": 150, "mix": "C50", "strand": "S9_3", "cover_mm": 30},
        "patterns": [{"name": "Four", "rows": [{"positions_mm": [60, 200, 400, 540]}]}],
        "strand_counts": [4],
    }


def test_the_table_gives_the_load_at_which_the_check_turns():
    fixed = "{ name = 'F', jacking_force_kn = 110, rows = [{ positions_mm = [39, 413, 787, 1161] }] }"
    plant = read(YARD.replace("[4, 5, 6, 7]\n", f"[4]\npatterns = [{fixed}]\n"))
    ((load, _),) = dict(saved_preview(plant, "HC200", {"release_strength_mpa": "35"}).table.rows)["7"]

    def passes(imposed):
        panel = "mark='T'\nsection='HC200'\nlength_mm=7100\nstrands=4\njacking_force_kn=110\nrelease_strength_mpa=35"
        text = f"[panel]\n{panel}\nsuperimposed_dead_kn_m2=0\nimposed_kn_m2={imposed}"
        return planner.check_panel(planner.read_panel(Upload("panel", text.encode()), within=plant)).passed

    assert (passes(float(load)), passes(float(load) + 0.06)) == (True, False)


@pytest.mark.parametrize("database_url", ["sqlite", "postgres"], indirect=True)
def test_two_people_never_overwrite_each_other_unawares(office):
    first, second, third = (Form(office, "manager", "/plants/1/beds/3") for _ in range(3))
    save(office, "beds/1", remove="1")
    first.send(length_m="110")
    second.send(gap_mm="20")
    third.send(status=409, length_m="90", end_waste_m="1")
    assert third.errors == {"length_m": "Bed 3, length has been changed to 110 m."}
    bed = read(plant_text(office)).beds[1]
    assert (bed.name, bed.length_m, bed.gap_mm, bed.end_waste_m) == ("Bed 3", 110, 20, 2)
    third.send()
    bed = read(plant_text(office)).beds[1]
    assert (bed.name, bed.length_m, bed.gap_mm, bed.end_waste_m) == ("Bed 3", 90, 20, 1)
    stale = Visitor(office, "manager").post("/plants/1/settings", 409, files={"file": ("a", YARD.encode())}, version=1)
    assert "Someone has changed the plant" in stale


def test_an_engineer_edits_design_data_alone(office):
    save(office, "mixes/1", role="engineer", aggregate_mm="14")
    assert Visitor(office, "engineer").post("/plants/1/settings/prices", 403, crew_per_hour="1")
    assert "Save</button>" not in Visitor(office, "estimator").get("/plants/1/mixes/1")


def test_no_odd_value_in_a_section_is_a_server_error(office):
    form = Form(office, "engineer", "/plants/1/sections/3")
    form.send(add="patterns")
    sound = form.values | {"patterns.0.name": "A", "patterns.0.rows.0.positions_mm": "39, 1161", "preview": "1"}
    sound["strand_counts"] = "99"  # This fault spares the test a table for each try.
    odd = ["", "0", "-1", "4000", "a\0b", "1, 2\n3", "0,0\n9,9\n5,5", "1/3"]
    names = [name for name in sound if name not in ("csrf", "once", "preview")]
    tries = [{name: odd[at % len(odd)]} for at, name in enumerate(names)]
    for changes in [*tries, *({"shape": each} for each in ("polygon", "tee", "double_tee", "purlin"))]:
        assert form.visitor.client.post(form.path, data=sound | changes).status_code < 500


def test_a_what_if_is_asked_in_a_form_and_shown_in_words(office):
    form = Form(office, "manager", "/plants/1/what-if")
    assert "Nothing differs" in form.send(status=422)
    form.send({"crews.cast": "0"}, 422)
    assert form.errors == {"crews.cast": "Pouring is too small. Give at least 1."}
    form.send(drop="beds.1")
    form.send({"crews.cast": "2", "beds.2.length_m": "90", "time_limit_s": "0.01", "start": "2027-01-04"})
    office.work()
    (cast,) = ok(office.manager.get("/plans/1"))["plan"]["casts"]
    assert (cast["bed"], cast["bed_length_mm"]) == ("Bed 3", 90_000)
    page = words(form.visitor.get("/plans/1"))
    assert re.search(r"Bed 3\s+Length\s+120 m\s+90 m\s+Bed 2\s+Name\s+Bed 2\s+–", page)
    assert plant_text(office) == YARD


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_calibration_needs_only_a_form_and_the_blank_sheets(empty_office, units):
    start(empty_office, units=units)
    engineer = Visitor(empty_office, "engineer")
    links = re.findall(r'href="([^"]*\.csv)"', engineer.get("/plants/1/calibrations"))
    sheets = {re.search(r"([\w-]+)\.csv", each)[1]: engineer.client.get(each).text for each in links}
    section, length, row = {"SI": ("HC200", "6000", "1,2,yes,27.58"), "US": ("HC8", "20", "1,2,yes,4000")}[units]
    sheets["cylinders"] += row + ",,\n"
    files = {f"sheet-{name}": ("Book1.csv", text.encode()) for name, text in sheets.items()}
    assert len(files) == 8
    page = engineer.post("/plants/1/calibrations", 422, files=files, section=section, length_mm=length, strands="x")
    assert re.search(r'name="strands"[^>]*value="x">\s*<small class="fault">strands', page)
    engineer.post("/plants/1/calibrations", files=files, section=section, length_mm=length, strands="5")
    report = ok(empty_office.engineer.get("/calibrations/1"))["report"]
    assert report["release_modulus_gpa"] == pytest.approx(27.58, abs=0.01)
    assert [each for each in report["warnings"] if "ignored" in each] == []


def test_a_cast_has_the_boards_name_once_its_plan_is_issued(office):
    office.released()
    office.order("P,B,HC200,5000,4,2027-01-15,1.5,2.5,7")
    office.released()
    manager = Visitor(office, "manager")
    assert " in Cast 1." in manager.get("/layouts/1")
    for path in ("/plans/2", "/plans/2?tab=layouts", "/plans/2/casts/C1"):
        page = words(manager.get(path))
        assert ("Cast 2" in page, re.findall(r"\bC1\b|HC200 ?×", page)) == (True, []), path
    refusal = ok(office.manager.post("/casts/2/progress", json={"state": "released"}), 409)
    assert refusal["detail"].startswith("Cast 2 is planned")
