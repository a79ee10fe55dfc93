import json
from pathlib import Path

import pytest
from pypdf import PdfReader

import planner
from api.cli.main import main
from planner.engine import engine_version
from tests.support import EXAMPLES

DESIGN, MEASURED, YARD, WEEK = (
    str(EXAMPLES / name) for name in ("thesis-design.toml", "thesis-measured.toml", "yard.toml", "yard-week.csv")
)
QUICKLY = ("--start", "2027-01-04", "--time-limit", "1")


@pytest.fixture
def run(capsys):
    def run(*arguments):
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as stopped:
            status = stopped.code
        return status, *capsys.readouterr()

    return run


def test_check_json_has_the_documented_keys(run):
    status, out, _ = run("check", DESIGN, "--json")
    result = json.loads(out)
    assert (status, result["passed"]) == (1, False)
    assert {"warnings", "not_checked", "topping_m3"} <= result.keys()
    assert result["section"]["composite"].keys() == {"area_mm2", "centroid_mm", "inertia_mm4"}
    assert {"jacking_kn", "transfer_kn", "effective_kn", "required_effective_kn"} <= result["force"].keys()
    assert {stage: list(each) for stage, each in result["stress_mpa"].items()} == {
        stage: ["top", "bottom"] for stage in ("transfer", "topping", "service")
    }
    assert list(result["ultimate"]) == ["moment_knm", "capacity_knm"]
    assert list(result["camber_mm"]) == ["release", "before_topping", "after_topping", "final"]
    assert {"name", "clause", "demand", "limit", "unit", "utilisation", "passed"} <= result["checks"][0].keys()


def test_check_with_another_layout(run, tmp_path):
    status, out, _ = run("check", MEASURED, "--strands", 8, "--jacking-force", 130, "--magnel", tmp_path / "m.svg")
    assert status == 0
    assert "8 strands at 130 kN, released at 38.86 MPa (cube), passes" in out
    assert (tmp_path / "m.svg").read_text(encoding="utf-8").startswith("<svg")


def test_check_writes_the_sheet_of_the_layout_that_it_checked(run, tmp_path):
    status, out, _ = run("check", DESIGN, "--strands", 5, "--json", "--pdf", tmp_path / "new" / "T1.pdf")
    assert (status, json.loads(out)["strands"]) == (1, 5)
    first = PdfReader(tmp_path / "new" / "T1.pdf").pages[0].extract_text()
    assert all(words in first for words in ("5 strands at 130.2 kN", "FAILS", "NOT APPROVED", engine_version()))
    status, _, err = run("check", DESIGN, "--pdf", tmp_path)
    assert (status, "cannot be written" in err) == (2, True)


def test_compare_answers_five_or_six(run):
    status, out, _ = run("compare", MEASURED, "--strands", "5,6")
    assert status == 1
    assert all(words in out for words in ("none of these layouts passes", "meets it", "16.67%", "What would pass"))
    status, out, _ = run("compare", MEASURED, "--json")
    assert (status, [each["strands"] for each in json.loads(out)["candidates"]]) == (0, [4, 5, 6, 7, 8, 9, 10])


def test_design(run):
    status, out, _ = run("design", YARD, WEEK, "--json")
    assert (status, len(json.loads(out)["marks"])) == (0, 38)
    assert "J2607    07-02" in run("design", YARD, WEEK)[1]


def test_plan_writes_its_files_and_keeps_standard_output_for_json(run, tmp_path):
    status, out, err = run("plan", YARD, WEEK, *QUICKLY, "--json", "--out", tmp_path / "new" / "week")
    path = tmp_path / "new" / "week" / "plan.json"
    assert (status, json.loads(out)) == (0, json.loads(path.read_text(encoding="utf-8")))
    assert "verifying: cost" in err
    assert str(path.with_name("report.html")) in err
    written = sorted(each.name for each in path.parent.iterdir())
    assert written == ["labels.pdf", "marking-out", "plan.ics", "plan.json", "plan.xlsx", "report.html", "tickets.pdf"]
    casts = json.loads(out)["casts"]
    # The drawing of a shaped or narrow piece may take a ticket onto a second page.
    drawn = sum(
        any(each["openings"] or each["other_length_mm"] or each["kept_edge"] for each in c["pieces"]) for c in casts
    )
    assert len(casts) <= len(PdfReader(path.with_name("tickets.pdf")).pages) <= len(casts) + drawn
    plant = planner.read_plant(YARD)
    assert planner.verify_plan(plant, planner.read_orders(WEEK, plant), planner.read_plan(path)) == []


def test_unplanned_pieces_give_status_1(run, tmp_path):
    heading, first, *_ = Path(WEEK).read_text(encoding="utf-8").splitlines()
    orders = tmp_path / "orders.csv"
    orders.write_text(f"{heading}\n{first}\nJ9,long,HC150,14000,2,2027-01-11,2,5,0,no,,,,\n")
    for command in (("plan", YARD, orders, *QUICKLY), ("design", YARD, orders)):
        status, out, _ = run(*command)
        assert status == 1
        assert "J9 long (2 pieces): No layout passes" in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("check", DESIGN, "--strands", 0), "--strands = 0 makes no symmetric pattern"),
        (("check", DESIGN, "--jacking-force", "nan"), "--jacking-force = nan"),
        (("compare", DESIGN, "--strands", "5;6"), "write it like 5,6"),
        (("check", YARD), "panel is missing"),
        (("plan", YARD, WEEK, "--start", "4/1/27"), "write it like 2027-01-04"),
        (("plan", YARD, WEEK, "--start", "9999-12-31"), "outside the years"),
        (("plan", YARD, WEEK, "--time-limit", "0"), "--time-limit = 0.0"),
        (("plan", YARD, WEEK, "--out", YARD), "cannot be written"),
        (("plan", WEEK, YARD), "is not valid TOML"),
        (("design", YARD, "absent.csv"), "absent.csv: cannot be read"),
        (("design", YARD, WEEK, "--max-release-hours", "-1"), "--max-release-hours = -1.0"),
        ((), "COMMAND"),
    ],
)
def test_bad_input_gives_status_2(run, arguments, words):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert words in err


def test_bad_input_as_json(run):
    status, out, _ = run("check", "absent.toml", "--json")
    assert (status, list(json.loads(out)["problems"][0])) == (2, ["file", "place", "value", "cause", "remedy"])


def test_init_never_overwrites_changes(run, tmp_path):
    assert run("init", tmp_path)[0] == run("init", tmp_path)[0] == 0
    (tmp_path / "yard.toml").write_text("mine")
    assert run("init", tmp_path)[0] == 2
    assert (tmp_path / "yard.toml").read_text() == "mine"


@pytest.mark.parametrize("command", ["init", "check", "compare", "design", "plan"])
def test_help(run, command):
    status, out, _ = run(command, "--help")
    assert (status, out.split()[:3]) == (0, ["usage:", "longline", command])
