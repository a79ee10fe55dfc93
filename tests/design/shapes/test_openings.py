"""Openings and notches: against concreteproperties, against calculations of their own, and by their properties."""

import random
from math import pi

import concreteproperties.stress_strain_profile as laws
import numpy as np
import pytest
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelStrand
from concreteproperties.pre import add_bar
from concreteproperties.prestressed_section import PrestressedSection
from pytest import approx
from sectionproperties.pre.geometry import CompoundGeometry, Geometry
from shapely import Point, box, union_all

import planner
from planner.design.analysis import analyse
from planner.design.check import trial_of
from planner.design.codes import CODES
from planner.design.mechanics.member import member
from planner.design.trials import layouts_of, verdicts
from planner.model.panel import Panel
from tests.design.products import product
from tests.design.shapes.pieces import WEBS, check, random_opening, shaped, with_any_shape, with_openings
from tests.support import failed, named

AREA, INERTIA, E = 240_000 - 6 * pi * 75**2, 8e8 - 6 * pi * 75**4 / 4, 63.75
PROOF_MPA = 1640  # This is fp0.1k of a Y1860 strand.
CORES = union_all([Point(132.5 + 187 * core, 100).buffer(75.06, quad_segs=16) for core in range(6)])


def analysed(file):
    return analyse(member(file, [file.panel]), layouts_of([trial_of(file)]))


def used(result):
    return {each.name: each.utilisation for each in result.checks}


def their_sections(opening, effective_mpa):
    """Return the net HC200 without and with its strands, as concreteproperties has it: C40/50 to EN 1992."""
    start, end = opening["across_mm"], opening["across_mm"] + opening["width_mm"]
    block = laws.RectangularStressBlock(40, 1 / 1.5, 0.8, 0.0035)
    concrete = Concrete("C40", 2.4e-6, laws.ConcreteLinear(30_000), "grey", block, 3)
    net = box(0, 0, 1200, 200) - CORES - box(start, -1, end, 201)
    shape = CompoundGeometry([Geometry(each, concrete) for each in getattr(net, "geoms", [net])])
    plain, top = ConcreteSection(shape), PROOF_MPA / 1.15
    law = laws.StrandProfile([-0.2, -top / 195e3, 0, top / 195e3, 0.2], [-top, -top, 0, top, top], top)
    for at in (each for each in WEBS if not start - 26.25 < each < end + 26.25):
        shape = add_bar(shape, 93, SteelStrand("S", 7.85e-6, law, "black", effective_mpa), at, 36.25)
    return plain, shape


@pytest.mark.parametrize("seed", range(6))
def test_a_net_section_agrees_with_concreteproperties(seed):
    """Their program takes only symmetric prestressed sections, so the odd seeds compare the properties alone."""
    opening = random_opening(random.Random(seed), 6000, 1200) | {"at_mm": 2900, "length_mm": 300}
    if seed % 2 == 0:
        opening["across_mm"] = 600 - opening["width_mm"] / 2
    (net,) = analysed(shaped(openings=[opening])).further
    plain, with_strands = their_sections(opening, net.force.effective.item())
    theirs, ours, sideways = plain.get_gross_properties(), net.member.precast, net.member.precast_sideways
    assert (ours.area, ours.centroid, ours.inertia, sideways.centroid, sideways.inertia) == approx(
        (theirs.total_area, theirs.cy, theirs.e_ixx_c / 30_000, theirs.cx, theirs.e_iyy_c / 30_000), rel=2e-3
    )
    if seed % 2 == 0:
        capacity = PrestressedSection(with_strands).ultimate_bending_capacity().m_x
        assert net.flexure.full_capacity.item() == approx(capacity, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_an_unsymmetric_net_section_has_a_little_less_capacity_than_with_an_inclined_neutral_axis(seed):
    opening = random_opening(random.Random(seed), 6000, 1200) | {"at_mm": 2900, "length_mm": 300}
    start, end = opening["across_mm"], opening["across_mm"] + opening["width_mm"]
    strands = [each for each in WEBS if not start - 26.25 < each < end + 26.25]
    x, y = np.meshgrid(np.arange(1, 1200, 2.0), np.arange(100.25, 200, 0.5))
    solid = np.all([np.hypot(x - (132.5 + 187 * core), y - 100) > 75 for core in range(6)], axis=0)
    x, y = (each[solid & ((x < start) | (x > end))] for each in (x, y))
    pull = len(strands) * 93 * PROOF_MPA / 1.15
    cells, low, high = round(pull / (40 / 1.5)), -0.5, 0.5
    for _ in range(20):
        slope = (low + high) / 2
        block = np.argpartition(-(y + slope * x), cells)[:cells]
        low, high = (slope, high) if x[block].mean() < np.mean(strands) else (low, slope)
    (net,) = analysed(shaped(openings=[opening])).further
    assert 0.96 < net.flexure.full_capacity.item() / (pull * (y[block].mean() - 36.25)) < 1.002


def test_a_cut_strand_transfers_again_from_each_face():
    """Three of seven strands are cut. BS 8110 gives a transmission length of 240 φ / √fci."""
    analysis = analysed(shaped("BS8110", openings="1000 x 400 at 2000, 400"))
    length, along = 240 * 12.5 / 35**0.5, analysis.stations.along.ravel()
    assert all(np.isclose(along, place).any() for place in (2000, 3000, 2000 - length, 3000 + length))
    from_end = np.minimum(along, 6000 - along)
    whole, cut = np.minimum(from_end / length, 1), np.minimum(from_end, np.maximum(2000 - along, along - 3000))
    force = analysis.force.effective.item() * 93 * (4 * whole + 3 * np.clip(cut / length, 0, 1))
    assert analysis.stress.prestress_bottom.centre.ravel() == approx(force * (1 / AREA + E * 100 / INERTIA), rel=1e-3)


def test_the_net_section_carries_the_load_of_the_whole_width():
    """The opening takes two whole cores and the web between them, and half of each next web."""
    result = check("BS8110", openings="1000 x 374 at 2500, 413")
    area, inertia = AREA - 374 * 200 + 2 * pi * 75**2, INERTIA - 374 * 200**3 / 12 + 2 * pi * 75**4 / 4
    lighter = 24e-6 * (AREA - area) * 1000 * (5900 / 4 - 1000 / 8)
    moment = (24e-6 * AREA + 1.2 * 4) * 5900**2 / 8 - lighter
    (net,) = analysed(shaped("BS8110", openings="1000 x 374 at 2500, 413")).further
    force = 4 * 93 * net.force.effective.item()
    assert result.stress_mpa.service.bottom == approx(force / area + (force * E - moment) * 100 / inertia, abs=0.01)


def test_a_pattern_that_misses_the_opening_beats_one_with_more_strands():
    piece = {"length_mm": 6400, "openings": "1000 x 600 at 2700, 300"}
    assert check(pattern="Edge4", **piece).passed
    assert "flexure" in failed(check(strands=5, **piece))


def test_a_notch_at_the_end_takes_webs_and_bearing():
    plain, notched = check(), check(openings="150 x 700 at 0, 0")
    assert named(notched, "shear_uncracked").limit < 0.5 * named(plain, "shear_uncracked").limit
    assert named(notched, "bonded_at_support").limit == 3 * 93


def test_the_strands_that_are_bonded_at_a_support_are_counted_over_the_whole_piece():
    # The end notch cuts strands 1 to 3, and the one at midspan cuts 5 to 7. Of the four that pass midspan, only one
    # reaches the first bearing. That bearing still has four of the piece's seven.
    bonded = named(check(openings="150 x 500 at 0, 0; 200 x 500 at 2900, 700"), "bonded_at_support")
    assert (bonded.demand, bonded.limit, bonded.passed) == (3.5 * 93, 4 * 93, True)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("openings", ["200 x 200 at 0, 0", "200 x 200 at 5800, 1000", "200 x 200 at 1000, 500"])
def test_an_ordinary_notch_passes(code, openings):
    assert failed(check(code, openings=openings, strands=5)) == set()


SLOTS = "4000 x 20 at 1000, 300; 4000 x 20 at 1000, 880"


@pytest.mark.parametrize(
    "across", ["20 x 600 at 1000, 300", "20 x 600 at 1000, 300; 20 x 600 at 4980, 300", "20 x 570 at 1000, 300"]
)
def test_a_strip_that_is_cut_across_does_not_help(across):
    """Only the four outer strands run through, whether the middle strip is loose, hangs, or keeps a thin bridge."""
    assert check(openings=f"{SLOTS}; {across}").ultimate.capacity_knm < 4 * 93 * PROOF_MPA / 1.15 * 163.75 / 1e6


def test_a_long_strip_needs_a_strand():
    assert (
        named(check(openings="4000 x 20 at 1000, 260; 4000 x 20 at 1000, 360"), "strip_without_strand").demand == 4000
    )


def test_staggered_openings_are_crossed_by_one_crack():
    def web_shear(*places):
        openings = "; ".join(f"60 x 100 at {at}, {across}" for at, across in zip(places, (363, 550, 737), strict=True))
        return named(check("BS8110", openings=openings), "shear_uncracked").utilisation

    assert web_shear(600, 670, 740) >= web_shear(740, 740, 740) > web_shear(740, 1500, 2300)


def test_a_double_tee_may_not_lose_a_stem():
    def with_hole(across):
        file = product("double tee")
        panel = Panel(**dict(file.panel) | {"openings": f"300 x 300 at 3000, {across}"})
        return named(planner.check_panel(file.model_copy(update={"panel": panel})), "stem_cut").demand

    assert (with_hole(450), with_hole(1050)) == approx((1, 0))


def test_camber_follows_the_net_section_and_the_cut_strands():
    """The curvature at release is integrated here. Each cut strand builds up over 60 diameters."""
    analysis = analysed(shaped("BS8110", openings="1000 x 374 at 2500, 413"))
    x = np.arange(0.5, 6000)
    inside = (x > 2500) & (x < 3500)
    inertia = np.where(inside, INERTIA - 374 * 200**3 / 12 + 2 * pi * 75**4 / 4, INERTIA)
    weight = 24e-6 * np.where(inside, AREA - 374 * 200 + 2 * pi * 75**2, AREA)
    moment = np.cumsum(weight.sum() / 2 - np.cumsum(weight))
    strands = 4 + 3 * np.clip(np.maximum(2500 - x, x - 3500) / 750, 0, 1)
    curvature = (strands * 93 * analysis.force.transfer.item() * E - moment) / inertia / analysis.force.release.modulus
    assert analysis.camber.release.item() == approx(curvature @ np.minimum(x, 6000 - x) / 2, rel=0.02)
    assert analysis.member.topping_m2.item() == approx(6 * 1.2 - 0.374)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("at_mm", [20, 1500, 3000])
def test_a_vanishing_opening_gives_the_plain_result(code, at_mm):
    opening = {"length_mm": 1e-3, "width_mm": 1e-3, "at_mm": at_mm, "across_mm": 319}
    plain, holed = check(code, topping_mm=50), check(code, topping_mm=50, openings=[opening])
    assert holed.passed
    assert {name: used(holed)[name] for name in used(plain)} == approx(used(plain), abs=0.015)
    assert dict(holed.camber_mm) == approx(dict(plain.camber_mm), abs=0.01)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", range(5))
def test_mirroring_changes_nothing(code, seed):
    piece = with_openings(seed)
    across = [
        each | {"across_mm": piece["width_mm"] - each["across_mm"] - each["width_mm"]} for each in piece["openings"]
    ]
    along = [each | {"at_mm": piece["length_mm"] - each["at_mm"] - each["length_mm"]} for each in piece["openings"]]
    first, *mirrors = (
        analysed(shaped(code, **piece | {"openings": each})) for each in (piece["openings"], across, along)
    )
    for mirror in mirrors:
        assert mirror.utilisations.ravel() == approx(first.utilisations.ravel(), rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", range(8))
def test_an_opening_never_raises_a_capacity(code, seed):
    piece = with_openings(seed) | {"width_mm": 1200}
    holed, plain = analysed(shaped(code, **piece)), analysed(shaped(code, **piece | {"openings": []}))

    def capacities(section):
        limits = {each.name: np.max(each.limit) for each in section.own_checks}
        return np.array([section.flexure.capacity.max(), limits["shear_uncracked"], limits.get("shear_crushing", 0)])

    assert all((capacities(net) <= 1.001 * capacities(plain)).all() for net in (holed, *holed.further))


@pytest.mark.parametrize("seed", range(20))
def test_a_larger_opening_never_leaves_more_strands(seed):
    rng = random.Random(seed)
    small = random_opening(rng, 6000, 1200)
    across = max(small["across_mm"] - rng.randrange(200), 0)
    end = min(small["across_mm"] + small["width_mm"] + rng.randrange(200), 1200)
    large = small | {"across_mm": across, "width_mm": end - across}
    (less,), (more,) = (analysed(shaped(openings=[each])).further for each in (large, small))
    assert set(less.member.working_strands(7)) <= set(more.member.working_strands(7))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", range(4))
def test_candidates_together_give_what_each_gives_alone(code, seed):
    file = shaped(code, **with_any_shape(seed))
    trials = [trial_of(file, pattern=name) for name in ("Even4", "Edge4", "Light7", "Full7+T3")]
    for trial, together in zip(trials, verdicts(file, trials), strict=True):
        (alone,) = verdicts(file, [trial])
        assert together.failures == approx(alone.failures, rel=1e-6)
        assert (together.utilisation, together.camber_mm) == approx((alone.utilisation, alone.camber_mm), rel=1e-6)
