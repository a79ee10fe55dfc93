"""Skew ends, filled cores, cantilevers, saw cuts and named patterns, each against a calculation of its own."""

from math import pi

import pytest
from pytest import approx

import planner
from planner.design.codes import CODES
from planner.files.problems import InputError
from tests.design.shapes.pieces import HC200, check, shaped
from tests.support import EXAMPLES, check_in_yard, failed, named, yard

AREA, INERTIA = 240_000 - 6 * pi * 75**2, 8e8 - 6 * pi * 75**4 / 4
DEAD, IMPOSED = 24e-6 * AREA + 1.2 * 1.5, 1.2 * 2.5


def test_a_skew_end_adds_shear_and_is_released_at_its_shorter_length():
    skew, long, short = check("BS8110", other_length_mm=4800), check("BS8110"), check("BS8110", length_mm=4800)
    assert named(skew, "shear_uncracked").demand == approx(1.2 * named(long, "shear_uncracked").demand)
    assert named(skew, "release_top_tension").demand == approx(named(short, "release_top_tension").demand)
    assert named(skew, "flexure").demand == approx(named(long, "flexure").demand)
    assert named(skew, "skew_angle").demand == approx(45)
    assert "skew_angle" in failed(check(other_length_mm=3800))


@pytest.mark.parametrize("code", CODES)
def test_filled_cores_add_shear_only_where_a_crack_crosses_them(code):
    plain, short, long = (
        named(check(code, filled_cores=cores, filled_length_mm=length), "shear_uncracked")
        for cores, length in ((0, 0), (2, 300), (2, 3000))
    )
    assert short.limit == approx(plain.limit)
    assert long.limit == approx(plain.limit + 0.6 * 2 * pi * 75**2 / 1000, rel=1e-3)
    assert long.demand == approx(plain.demand + CODES[code].dead_factor * 24e-9 * 2 * pi * 75**2 * 2800, rel=0.02)


@pytest.mark.parametrize("code", CODES)
def test_a_cantilever_needs_top_steel(code):
    assert "cantilever_flexure" in failed(check(code, cantilever_mm=1000, pattern="Even4"))
    assert not any("cantilever" in name for name in failed(check(code, cantilever_mm=1000, pattern="Even4+T3")))


def test_a_cantilever_by_statics():
    result = check("BS8110", cantilever_mm=1400, pattern="Even4+T3", point_loads="9 + 0 at 6000")
    line = 1.4 * DEAD + 1.6 * IMPOSED
    hogging = line * 1.4**2 / 2 + 1.4 * 9 * 1.4
    flexure = named(result, "cantilever_flexure")
    assert (flexure.demand, flexure.at_mm) == approx((hogging, 4600), rel=1e-3)
    assert 0.75 < flexure.limit / (3 * 52 * 1860 / 1.15 * 165 / 1e6) < 1
    assert named(result, "shear_crushing").demand == approx(line * 4.55 / 2 + hogging / 4.55, rel=1e-3)
    assert named(result, "cantilever_uplift").limit == approx(0.9 * 24e-6 * AREA * 4.55**2 / 2, rel=1e-3)
    assert result.ultimate.moment_knm == approx(line * 4.55**2 / 8, rel=1e-3)
    force = 1000 * result.force.effective_kn
    below_centroid = (4 * 93 * 63.75 - 3 * 52 * 65) / (4 * 93 + 3 * 52)
    in_service = 1e6 * ((DEAD + IMPOSED) * 1.4**2 / 2 + 9 * 1.4)
    tension = (in_service + force * below_centroid) * 100 / INERTIA - force / AREA
    assert named(result, "cantilever_top_tension").demand == approx(tension, rel=2e-3)


@pytest.mark.parametrize("code", CODES)
def test_a_hole_in_the_span_only_lightens_a_cantilever(code):
    piece = {"cantilever_mm": 1400, "pattern": "Full7+T3"}
    plain, holed = check(code, **piece), check(code, openings="100 x 100 at 800, 270", **piece)
    assert named(holed, "cantilever_flexure").limit == approx(named(plain, "cantilever_flexure").limit, rel=0.01)
    assert 0 < named(plain, "cantilever_uplift").limit - named(holed, "cantilever_uplift").limit < 24e-9 * 2e6 * 3.75


def test_bars_carry_a_cantilever():
    bars = {"sections": {"HC200": {"bars": [{"area_mm2": 400, "height_mm": 170, "yield_mpa": 500}]}}}
    flexure = named(check_in_yard(bars, strands=4, cantilever_mm=1000), "cantilever_flexure")
    assert flexure.passed
    assert 0.85 < flexure.limit / (400 * 500 / 1.15 * 170 / 1e6) < 1


def test_the_saw_never_cuts_a_strand():
    assert "saw_cut" in failed(check(width_mm=600, strands=7))
    assert named(check(width_mm=600, strands=4), "saw_cut").limit == 787 - 602.5 - 6.25


@pytest.mark.parametrize(("width_mm", "miss_mm"), [(500, 0), (700, 0), (560, 10), (900, 150)])
def test_the_saw_keeps_to_the_rip_zones_from_either_edge(width_mm, miss_mm):
    result = check_in_yard({"sections": {"HC200": {"rip_zones_mm": [[450, 550]]}}}, width_mm=width_mm)
    assert (named(result, "rip_zone").demand, "rip_zone" in failed(result)) == (miss_mm, miss_mm > 0)


def test_the_edge_that_leaves_more_strands_is_kept():
    near, far = (check(width_mm=900, openings=f"600 x 80 at 2000, {across}") for across in (0, 820))
    assert (near.kept_edge, far.kept_edge, check().kept_edge) == ("far edge", "edge 0", None)
    assert not any("Openings cut" in each for each in near.warnings)


def test_a_width_within_the_tolerance_is_the_full_width():
    assert check(width_mm=1196) == check()
    assert check(width_mm=1196, width_tolerance_mm=0).kept_edge == "edge 0"


def test_a_pattern_has_its_own_sizes_and_force():
    result = check(pattern="Light7")
    assert (result.strands, result.pattern, result.force.jacking_kn) == (7, "Light7", approx(7 * 65))
    assert check(strands=7).pattern == "Full7"
    assert "pattern_force" in failed(check(pattern="Light7", jacking_force_kn=100))


def test_every_pattern_is_compared():
    names = [each.pattern for each in planner.compare_layouts(shaped(length_mm=4000)).candidates]
    lower = [each["name"] for each in HC200["patterns"]]
    assert sorted(filter(None, names)) == sorted([*lower, *(f"{name}+T3" for name in lower)])
    assert names.count(None) == 1


@pytest.mark.parametrize(
    ("column", "cell", "words"),
    [
        ("openings", "1000 by 400", "is not a list of openings"),
        ("openings", "1 x 0.4 at 3, 0.4", "looks like metres"),
        ("openings", "1000 x 400 at 5500, 400", "reaches beyond the piece"),
        ("openings", "1000 x 400 at 9000, 4000", "reaches beyond the piece"),
        ("openings", "100 x 600 at 50, 0; 100 x 600 at 150, 600", "take the whole width"),
        ("openings", "6000 x 100 at 0, 0", "takes the whole length"),
        ("other_length_mm", "6100", "is above length_mm"),
        ("filled_cores", "2", "filled_length_mm"),
        ("cantilever_mm", "3000", "is as long as the span"),
        ("pattern", "P9", "is not a pattern of the section"),
    ],
)
def test_a_shape_that_cannot_be_is_refused(tmp_path, column, cell, words):
    heading = f"project,mark,section,length_mm,quantity,due,superimposed_dead_kn_m2,imposed_kn_m2,{column}"
    (tmp_path / "orders.csv").write_text(f'{heading}\nP,A,HC200,6000,1,2027-01-08,1.5,2.5,"{cell}"\n')
    with pytest.raises(InputError, match=words):
        planner.read_orders(tmp_path / "orders.csv", planner.read_plant(EXAMPLES / "yard.toml"))


def test_two_patterns_may_not_share_a_name():
    with pytest.raises(InputError, match="is the name of two patterns"):
        yard(sections={"HC200": HC200 | {"patterns": HC200["patterns"][:1] * 2}})


def test_a_result_gives_the_force_on_strands_of_another_size():
    warning = "The jacking force is stated for a 12.5 mm strand. Each 9.3 mm strand is jacked to 65.0 kN."
    assert warning in check(pattern="Light7").warnings
