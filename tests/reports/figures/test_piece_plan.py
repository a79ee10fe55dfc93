from itertools import pairwise
from xml.etree import ElementTree

from pytest import approx

import planner
from planner.reports.figures.piece_plan import piece_plan_svg
from planner.reports.pdf.sheet import sheet_pdf
from planner.reports.terminal.checks import check_text
from planner.reports.wording import would_pass
from tests.design.shapes.pieces import shaped
from tests.reports.papers import MARKUP, pages


def drawing(**panel):
    file = shaped(**panel)
    return ElementTree.fromstring(piece_plan_svg(file, file.panel, 7))


def words(svg):
    return " | ".join("".join(each.itertext()) for each in svg.findall(".//{*}text"))


def test_a_plain_piece_has_no_drawing():
    file = shaped(width_mm=1196)
    assert piece_plan_svg(file, file.panel, 7) is None


def test_an_opening_is_to_scale_with_edge_0_at_the_bottom_and_its_strands_lost():
    svg = drawing(length_mm=6200, openings="1000 x 400 at 3000, 100", unchecked_features=MARKUP)
    piece, hole = (each.get("points") for each in svg.findall("{*}polygon"))
    assert piece == "0.0,120.0 620.0,120.0 620.0,0.0 0.0,0.0"
    assert hole == "300.0,110.0 400.0,110.0 400.0,70.0 300.0,70.0"
    # The strands at 226 and 413 mm cross the opening.
    lost = [each.get("d") for each in svg.findall("{*}path[@stroke='#b3261e']")]
    assert lost == ["M300.0 97.4H400.0", "M300.0 78.7H400.0"]
    assert "A | 1000 × 400 | 3000 to 4000 | 100 to 500 | 2, 3" in words(svg)
    assert MARKUP in words(svg)


def test_an_edge_0_on_the_left_is_at_the_top():
    svg = drawing(length_mm=6200, other_length_mm=5700, openings="1000 x 400 at 3000, 100", edge_0_side="left")
    piece, hole = (each.get("points") for each in svg.findall("{*}polygon"))
    assert piece == "0.0,0.0 620.0,0.0 570.0,120.0 0.0,120.0"
    assert hole == "300.0,10.0 400.0,10.0 400.0,50.0 300.0,50.0"
    assert "edge 0 is on the left" in words(svg)


def test_a_strand_in_concrete_that_carries_nothing_is_drawn_as_lost():
    # The two cuts leave a tongue beside edge 0 from 2000 to 3000 mm, which is joined at one end only. The first
    # strand lies in it.
    svg = drawing(length_mm=6200, openings="1000 x 60 at 2000, 100; 200 x 160 at 3000, 0")
    assert [each.get("d") for each in svg.findall("{*}path[@stroke='#b3261e']")] == ["M200.0 116.1H320.0"]


def test_close_dimensions_on_a_long_piece_do_not_overlap():
    svg = drawing(length_mm=16000, openings="; ".join(f"50 x 50 at {15300 + 100 * n}, 100" for n in range(6)))
    running = svg.findall("{*}text[@text-anchor='end']")
    places = [float(each.get("transform").split("(")[1].split()[0]) for each in running]
    assert len(places) == 14
    assert min(right - left for left, right in pairwise(places)) >= 11


def test_the_sheet_draws_the_piece_with_its_named_pattern():
    file = shaped(pattern="Edge4", openings="500 x 300 at 1000, 450")
    text = " ".join(pages(sheet_pdf(file, planner.check_panel(file), engine="test")))
    assert "A 500 × 300 1000 to 1500 450 to 750 none" in text
    assert "S12_5 at 39, 226, 974, 1161 mm" in text


def test_what_would_pass_is_in_the_units_of_the_file():
    result = planner.check_panel(shaped(length_mm=14000).model_copy(update={"units": "US"}))
    (alternative,), (text,) = result.would_pass, would_pass(result)
    assert not any(unit in text for unit in (" kN", " MPa", " mm"))
    assert text in " ".join(check_text(result).split())
    feet = int(text.split("shortened to ")[1].split("'")[0])
    assert feet == approx(alternative.length_mm / 304.8, abs=1)
