"""Openings that leave the webs or the bearings to one side of the load."""

from math import pi

import pytest
from pytest import approx

import planner
from planner.design.codes import CODES
from planner.model.panel import Panel
from tests.design.products import product
from tests.design.shapes.pieces import check
from tests.support import failed, named

WEIGHT = 24e-6 * (240_000 - 6 * pi * 75**2)
# This is the ultimate load of BS 8110 in N/mm, with 1.5 kN/m² of finishes and 2.5 kN/m² imposed on 1200 mm.
ON_TOP = 1.4 * 1.5 * 1.2 + 1.6 * 2.5 * 1.2
LIGHT = {"length_mm": 4000, "pattern": "Even4", "release_strength_mpa": 38}


def web_shear(result, load, length):
    """Return the shear that is checked, over that of the plain piece at the same place."""
    found = named(result, "shear_uncracked")
    return 1000 * found.demand / (load * (length / 2 - found.at_mm))


def test_the_outer_web_of_a_notched_hollow_core_takes_the_torque():
    """The webs at 600, 787 and 974 mm are 37 mm wide, and the last is 57.5 mm. Bredt's flow is T / 2A."""
    webs = 3 * 37 + 57.5
    offset = (37 * (600 + 787 + 974) + 57.5 * 1171.25) / webs - 600
    in_first_web = 37 / webs + offset / (2 * (1171.25 - 600))
    result = check("BS8110", openings="10 x 560 at 500, 0")
    assert web_shear(result, 1.4 * WEIGHT + ON_TOP, 6000) == approx(in_first_web / (37 / webs), rel=0.005)


def test_a_solid_slab_is_loaded_off_the_centre_of_what_remains():
    """A load at e from the centre of a width b gives 1 + 6e / b times the mean."""
    result = check("BS8110", section="P125", length_mm=4000, strands=6, openings="10 x 300 at 300, 0")
    assert web_shear(result, 1.4 * 24e-6 * 1200 * 125 + ON_TOP, 4000) == approx(1 + 6 * 150 / 900, rel=0.005)


def test_an_opening_in_the_middle_twists_nothing():
    result = check("BS8110", openings="10 x 600 at 300, 300")
    assert web_shear(result, 1.4 * WEIGHT + ON_TOP, 6000) == approx(1, rel=0.005)


def test_a_narrowed_stem_still_takes_its_share_by_the_lever_rule():
    """The stems are 204 mm wide at their narrowest. One keeps 112 mm, with its centre 554 mm from the middle."""

    def shear(openings):
        file = product("double tee")
        panel = Panel(**dict(file.panel) | {"openings": openings})
        return named(planner.check_panel(file.model_copy(update={"panel": panel})), "shear_uncracked")

    by_lever, by_width = 600 / (600 + 554), 112 / (112 + 204)
    one, both = shear("10 x 590 at 1500, 0"), shear("10 x 590 at 1500, 0; 10 x 590 at 1500, 1810")
    assert one.at_mm == both.at_mm
    assert 1 <= one.demand / both.demand / (by_lever / by_width) < 1.05


@pytest.mark.parametrize("code", CODES)
def test_a_slab_whose_bearings_lie_beside_its_centre_of_gravity_fails(code):
    result = check(code, openings="150 x 750 at 0, 0; 150 x 750 at 3850, 0", **LIGHT)
    assert {"tipping", "bearing_notch"} <= failed(result)


@pytest.mark.parametrize("across", [0, 700])
def test_load_on_the_overhanging_side_tips_a_slab(across):
    """The bearings are under the centre of gravity, but 500 mm overhang them. The notches' weight is ignored."""
    result = check("BS8110", openings=f"150 x 500 at 0, {across}; 150 x 500 at 3850, {across}", **LIGHT)
    overturning = (1.4 * WEIGHT + ON_TOP) / 1200 * 4000 * 500**2 / 2
    steadying = 0.9 * WEIGHT / 1200 * 4000 * 700**2 / 2
    tipping = named(result, "tipping")
    assert (tipping.demand, tipping.limit) == approx((overturning / 1e6, steadying / 1e6), rel=0.002)
    assert not tipping.passed
    assert named(result, "bearing_notch").passed


def test_an_opening_behind_the_line_takes_weight_that_steadies_the_slab():
    notches = "150 x 300 at 0, 0; 150 x 300 at 3850, 0"
    whole, holed = (
        named(check(openings=each, **LIGHT), "tipping").limit
        for each in (notches, f"{notches}; 1000 x 200 at 1500, 800")
    )
    assert whole - holed == approx(0.9 * WEIGHT / 1200 * 1000 * 200 * 600 / 1e6, rel=0.002)


def test_notches_at_opposite_corners_tip_about_a_diagonal():
    """The overhang is a triangle, whose moment is a third of a strip's."""
    result = check("BS8110", openings="150 x 300 at 0, 0; 150 x 300 at 3850, 900", **LIGHT)
    tipping = named(result, "tipping")
    assert tipping.demand == approx((1.4 * WEIGHT + ON_TOP) / 1200 * 4000 * 300**2 / 6 / 1e6, rel=0.002)
    assert tipping.passed


def test_the_bearing_of_a_cantilever_and_of_a_skew_end_may_be_notched():
    at_support = check(pattern="Full7+T3", cantilever_mm=1000, openings="200 x 650 at 4900, 0")
    at_obtuse_corner = check(other_length_mm=5000, openings="300 x 650 at 4800, 550")
    assert [named(each, "bearing_notch").demand for each in (at_support, at_obtuse_corner)] == [650, 650]
