import io
import math
import re
from functools import partial
from random import Random

import pytest
from pypdf import PdfReader
from pytest import approx

import planner
from planner.design.codes import CODES
from planner.model.calibration import Calibration
from planner.model.plan import Waiver
from planner.reports.pdf.sheet import sheet_pdf
from planner.reports.working.lines import CheckLine, Line, Subheading, Working
from planner.reports.working.parts import working
from tests.design.products import PRODUCTS, product
from tests.design.shapes.pieces import shaped, with_any_shape
from tests.random_inputs import random_piece
from tests.reports.papers import MARKUP, pages
from tests.support import EXAMPLES, named, panel_of, thesis, yard

IN_N_AND_MM = {"kN": 1e3, "kNm": 1e6, "GPa": 1e3, "10⁶ mm³": 1e6, "10⁶ mm⁴": 1e6}
SIGNS = {"×": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "^": "**", "√": "sqrt", "π": "pi"}
EVERYTHING = {"exposure": "moderate", "fire_period_min": 60, "finishes": "brittle", "max_camber_mm": 20}
CANTILEVER = {"length_mm": 6000, "cantilever_mm": 1000, "pattern": "Full7+T3"}
ON_CANTILEVER = {"point_loads": "4 + 2 at 5800", "filled_cores": 2, "filled_length_mm": 600, "topping_mm": 50}
CALIBRATION = Calibration(
    version=2,
    modulus_factor=0.8,
    force_factor=1.05,
    strand_rise_mm=2,
    density_factor=1.02,
    creep_factor=1.2,
    covariance=[[0.01 * (row == column) for column in range(5)] for row in range(5)],
    piece_scatter_factor=1,
    cambers=30,
    sources=[],
)


def in_yard(tables=None, **panel):
    return panel_of(yard(**(tables or {})), **{"strands": 5, "release_strength_mpa": 30} | panel)


def at_random(seed, code):
    random = Random(seed)
    piece = random_piece(random)
    return in_yard(
        {"code": code},
        **piece | {"strands": piece["strands"] or 5} | random.choice([{}, EVERYTHING]),
        days_in_yard=random.choice([0, 60]),
        bearing_mm=random.choice([0, 60, 150]),
        support=random.choice(["steel", "precast", "in_situ", "masonry"]),
        curing=random.choice([None, "heated"]),
    )


def with_other_code_values(code):
    """Every single value is changed, so a formula that has one written into it goes wrong."""
    values = {
        name: [1.07 * each for each in value] if isinstance(value, tuple) else 1.07 * value
        for name, value in vars(CODES[code]).items()
    }
    file = in_yard({"code": code}, topping_mm=50, curing="heated", **EVERYTHING)
    return type(file)(**dict(file) | {"code_values": values})


PANELS = {
    "thesis design": thesis,
    "thesis measured": lambda: thesis("measured"),
    "everything": lambda: in_yard(topping_mm=50, width_mm=700, days_in_yard=30, required_pe_kn=200, **EVERYTHING),
    "calibrated": lambda: in_yard(topping_mm=50).model_copy(update={"calibrations": {"C50": CALIBRATION}}),
    "cylinders": lambda: in_yard({"mixes": {"C50": {"cube_strength_mpa": None, "cylinder_strength_mpa": 40}}}),
    "stated modulus": lambda: in_yard({"mixes": {"C50": {"modulus_gpa": 35}}}),
    **{f"other values of {code}": partial(with_other_code_values, code) for code in CODES},
    "one strand": lambda: in_yard(section="P125", strands=1),
    "no working strand": lambda: in_yard(section="P125", strands=3, width_mm=150, topping_mm=50),
    "too many strands": lambda: in_yard(section="P125", strands=40),
    "block in the cores": lambda: in_yard(strands=7),
    "thin topping": lambda: in_yard(strands=7, topping_mm=10),
    "centroid in the topping": lambda: in_yard(section="P125", topping_mm=250),
    "stub": lambda: in_yard(length_mm=300, topping_mm=50),
    "far too long": lambda: in_yard(section="P125", length_mm=16_000, topping_mm=75),
    **{f"random {code} {seed}": partial(at_random, seed, code) for code in CODES for seed in range(25)},
    **{f"{name} to {code}": partial(product, name, code) for code in CODES for name in PRODUCTS},
    **{
        f"shaped {code} {seed}": partial(shaped, code, **with_any_shape(seed + 6 * at))
        for at, code in enumerate(CODES)
        for seed in range(6)
    },
    "loaded cantilever": partial(shaped, **CANTILEVER, **ON_CANTILEVER),
    "propped cantilever": partial(shaped, "ACI318", **CANTILEVER, topping_mm=50, propped=True),
    "fixed force": partial(shaped, pattern="Light7"),
    "torsion": lambda: product("beam", "IS1343", torsion_knm=5),
    "6.10a and b": lambda: in_yard({"code": "EN1992", "code_values": {"dead_reduction": 0.85, "strand_hardening": 1}}),
    "high strength": lambda: in_yard({"code": "EN1992", "mixes": {"C50": {"cube_strength_mpa": 85}}}, topping_mm=50),
}


def by_calculator(printed):
    for sign, typed in SIGNS.items():
        printed = printed.replace(sign, typed)
    return eval(printed, {"sqrt": math.sqrt, "pi": math.pi, "exp": math.exp, "ln": math.log})


def rows_of(file, result):
    return [row for part in working(file, result) for row in part.rows]


@pytest.mark.parametrize("name", PANELS)
def test_each_formula_gives_its_result_and_each_check_is_worked(name):
    file = PANELS[name]()
    result = planner.check_panel(file)
    rows = rows_of(file, result)
    verdicts = [row for row in rows if isinstance(row, CheckLine)]
    assert sorted(each.check for each in verdicts) == sorted(check.name for check in result.checks)
    for each in verdicts:
        check, printed = named(result, each.check), (each.demand.result, each.limit.result)
        assert tuple(map(by_calculator, printed)) == approx((check.demand, check.limit), rel=1e-4, abs=1e-3)
    steps = [row for row in rows if isinstance(row, Line) and row.formula]
    for line in steps + [side for each in verdicts for side in (each.demand, each.limit)]:
        by_hand = by_calculator(line.numbers) / IN_N_AND_MM.get(line.unit, 1)
        assert by_hand == approx(by_calculator(line.result), rel=1e-3, abs=0.01 if line.unit else 1e-6), line
        assert line.follows, line


def test_the_thesis_panel_by_hand():
    first = {}
    for row in rows_of(thesis(), planner.check_panel(thesis())):
        if isinstance(row, Line):
            first.setdefault(row.symbol, by_calculator(row.result))
    force_kn, modulus, moment_knm = 6 * 130.2 * 0.9, 1200 * 125**2 / 6, 3.6 * 7.65**2 / 8
    assert (first["P_i"], first["P_e"], first["M"]) == approx((force_kn, 0.8 * force_kn, moment_knm), rel=1e-4)
    assert first["σ_b"] == approx(force_kn / 150 + (force_kn * 31.05e3 - moment_knm * 1e6) / modulus, abs=1e-3)
    assert max(first["P_r1"], first["P_r2"]) == approx(planner.check_panel(thesis()).force.required_effective_kn, 1e-4)


def test_the_pdf_prints_every_line_of_the_working():
    file = PANELS["everything"]()
    result = planner.check_panel(file)
    # Unlike `pages`, pypdf keeps the order in which the text was written, even around a subscript.
    written = PdfReader(io.BytesIO(sheet_pdf(file, result, engine="1.2+abc"))).pages
    text = "".join(word for page in written for word in page.extract_text().split())
    for row in rows_of(file, result):
        for line in (row.demand, row.limit) if isinstance(row, CheckLine) else (row,) * isinstance(row, Line):
            is_worked = re.search(r" |\(.*\(", line.numbers)
            assert ((line.numbers if is_worked else "") + line.result).replace(" ", "") in text, line
    wanted = (*result.not_checked, *result.warnings, *(check.clause for check in result.checks))
    assert [each for each in wanted if each.replace(" ", "") not in text] == []
    assert "Pleasereportit" not in text


def test_every_page_has_the_approval_and_the_engine():
    file = thesis(mark=MARKUP)
    result = planner.check_panel(file)
    unapproved = pages(sheet_pdf(file, result, engine="1.2+abc"))
    assert all("NOT APPROVED" in page and "engine 1.2+abc" in page and MARKUP in page for page in unapproved)
    waivers = [
        Waiver(check=name, utilisation=share * named(result, name).utilisation, engineer="engineer", reason=MARKUP)
        for name, share in (("deflection", 1), ("service_soffit_tension", 0.9))
    ]
    approved = pages(sheet_pdf(file, result, approval="Approved on 2027-01-04", waivers=waivers, engine="1"))
    assert not any("NOT APPROVED" in page for page in approved)
    assert all(words in approved[0] for words in ("Approved on 2027-01-04", str(waivers[0]), "FAILS 3 of"))
    assert approved[0].count("FAILS, waived") == 1


def test_code_values_carry_their_status():
    file = thesis(tables={"code_values": {"strand_factor": 1.05}})
    text = " ".join(pages(sheet_pdf(file, planner.check_panel(file), engine="1")))
    assert "strand_factor 1.05 γm of strand (1985 edition) table 2.2 set by the file" in text
    assert "4.10.3 not checked against the standard" in text


def test_the_result_of_another_panel_is_refused():
    with pytest.raises(ValueError, match="check the panel again"):
        sheet_pdf(thesis(length_mm=7000), planner.check_panel(thesis()), engine="1")


def test_a_formula_that_parts_from_the_engine_is_flagged():
    sheet = Working({})
    sheet.part("Area")
    sheet.given("b", "Width", -3, "mm")
    sheet.step("A", "Right", "b**2", 9, "mm²")
    sheet.step("A", "Wrong", "b**2", 9.1, "mm²")
    assert [(row.numbers, row.result, row.follows) for row in sheet.parts[0].rows[1:]] == [
        ("(−3)²", "9", True),
        ("(−3)²", "9.1", False),
    ]


def test_a_us_sheet_gives_each_result_in_both_units():
    file = planner.read_panel(EXAMPLES / "us-plank.toml")
    assert "7620 mm = 300 in" in pages(sheet_pdf(file, planner.check_panel(file), engine="1"))[1]


def test_a_cantilevers_moments_are_worked_from_its_loads():
    file = shaped("BS8110", **CANTILEVER, superimposed_dead_kn_m2=1.5, imposed_kn_m2=2.5)
    lines = [row for row in rows_of(file, planner.check_panel(file)) if isinstance(row, Line)]
    assert all(row.formula for row in lines if row.symbol in ("M_h", "M_o", "M_st", "M_l", "M_p"))
    # The section has six cores of 150 mm, and the overhang is 1 m long and 1.2 m wide.
    weight = 24e-6 * (1200 * 200 - 6 * math.pi * 150**2 / 4)
    overturning = next(row for row in lines if row.symbol == "M_o")
    assert float(overturning.result) == approx((1.4 * (weight + 1.8) + 1.6 * 3) / 2, rel=1e-3)


def test_a_us_sheet_heads_its_net_sections_and_stations_in_feet_and_inches():
    file = shaped(openings="1219.2 x 304.8 at 2438.4, 457.2").model_copy(update={"units": "US"})
    parts = working(file, planner.check_panel(file))
    net = next(part for part in parts if "net section from" in part.title)
    assert net.title == """The net section from 8'-0" to 12'-0\""""
    stations = [row.subheading for part in parts for row in part.rows if isinstance(row, Subheading)]
    assert not any(" mm" in text for text in (net.remark, *stations))
