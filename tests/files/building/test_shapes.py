"""These tests import synthetic units of known shapes. One model holds them all, because each survey is a process."""

import math

import pytest

from planner.design.section.shape import net_area_mm2
from planner.files.building.lines import import_model, rows_of
from planner.files.revisions import revision
from planner.files.source.text import Upload
from planner.files.tables.delimited import csv_text
from planner.model.import_settings import Reading
from tests.files.forms import read
from tests.files.models import Model, rectangle

FILLED = {"section": "HC200", "due": "2027-01-08", "superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5}
SKEW = [(0, 0), (6000, 0), (5400, 1200), (0, 1200)]
ROUND = [(2000 + 150 * math.cos(step * math.pi / 12), 600 + 150 * math.sin(step * math.pi / 12)) for step in range(24)]


def build():
    model = Model()

    def plank(mark, outline=None, **settings):
        return model.add(6000, mark=mark, outline=outline or rectangle(0, 0, 6000, 1200), **settings)

    plank("hole").cut(rectangle(1000, 300, 800, 400))
    plank("hole", turned=37).cut(rectangle(4200, 500, 800, 400))
    plank("notch", [(0, 200), (300, 200), (300, 0), (6000, 0), (6000, 1200), (0, 1200)])
    plank("stepped").cut(rectangle(0, 0, 300, 500)).cut(rectangle(0, 0, 900, 200))
    plank("skew", SKEW, turned=120).cut(rectangle(1000, 0, 400, 200))
    plank("skew first", [(0, 1200), (600, 0), (6000, 0), (6000, 1200)]).cut(rectangle(4600, 1000, 400, 200))
    plank("skew notched", SKEW).cut(rectangle(5200, 1000, 900, 300))
    plank("round").cut(ROUND)
    plank("narrower", stated=(6000, 1200)).cut(rectangle(-10, 1100, 6020, 200))
    plank("shorter", stated=(6000, 1200)).cut(rectangle(5000, -10, 1100, 1220))
    plank("profiled", [(20, 0), (6000, 0), (6000, 1200), (0, 1200), (0, 20)])
    model.cut(rectangle(-10, 0, 6020, 30), (40, 210)).cut(rectangle(-10, 300, 6020, 150), (40, 160))
    model.add(1200, 1000, mark="short way", stated=(1000, 1200)).cut(rectangle(-600, -500, 300, 100))
    plank("two skews", [(0, 0), (6000, 0), (5400, 1200), (600, 1200)])
    plank("corner", [(0, 500), (700, 0), (6000, 0), (6000, 1200), (0, 1200)])
    plank("recess").cut(rectangle(2000, 400, 500, 400), (150, 210))
    plank("halved end").cut(rectangle(-10, -10, 160, 1220), (-10, 100))
    plank("parted").cut(rectangle(3000, -10, 100, 1220))
    plank("riddled")
    for index in range(21):
        model.cut(rectangle(200 + 250 * index, 500, 100, 100))
    plank("mixed")
    plank("mixed").cut(rectangle(1000, 300, 800, 400))
    plank("mixed").cut(rectangle(1000, 500, 800, 400))
    plank("handed", SKEW)
    plank("handed", [(0, 0), (5400, 0), (6000, 1200), (0, 1200)])
    return model.data()


@pytest.fixture(scope="module")
def model():
    return build()


@pytest.fixture(scope="module")
def found(model):
    return import_model(Upload("model.ifc", model), Reading(values=FILLED))


def line_of(found, mark):
    return next(line for line in found.orders if line["mark"] == mark)


@pytest.mark.parametrize(
    ("mark", "sizes", "shape"),
    [
        ("hole", (6000, 1200, 2), {"openings": "800 x 400 at 1000, 300"}),
        ("notch", (6000, 1200, 1), {"openings": "300 x 200 at 0, 0"}),
        ("stepped", (6000, 1200, 1), {"openings": "300 x 500 at 0, 0; 600 x 200 at 300, 0"}),
        ("skew", (6000, 1200, 1), {"other_length_mm": 5400, "openings": "400 x 200 at 1000, 0"}),
        ("skew first", (6000, 1200, 1), {"other_length_mm": 5400, "openings": "400 x 200 at 1000, 0"}),
        ("skew notched", (6000, 1200, 1), {"other_length_mm": 5400, "openings": "300 x 200 at 5200, 1000"}),
        ("round", (6000, 1200, 1), {"openings": "300 x 300 at 1850, 450"}),
        ("narrower", (6000, 1100, 1), {}),
        ("shorter", (5000, 1200, 1), {}),
        ("profiled", (6000, 1200, 1), {}),
        ("short way", (1000, 1200, 1), {"openings": "100 x 300 at 0, 900"}),
    ],
)
def test_a_shape_that_can_be_described(found, mark, sizes, shape):
    line = line_of(found, mark)
    assert (line["length_mm"], line["width_mm"], line["quantity"]) == sizes
    assert {key: line[key] for key in ("openings", "other_length_mm", "unchecked_features") if key in line} == shape


@pytest.mark.parametrize(
    ("mark", "words"),
    [
        ("two skews", "both ends are skew"),
        ("corner", "a slanted or curved cut"),
        ("recess", "part depth"),
        ("halved end", "part depth"),
        ("parted", "several parts"),
        ("riddled", "more than 20 rectangles"),
    ],
)
def test_any_other_shape_is_cast_only_as_drawn(found, mark, words):
    assert words in line_of(found, mark)["unchecked_features"]
    assert any(mark in doubt and words in doubt for doubt in found.unsure)


def test_units_of_one_mark_with_different_shapes_are_kept_apart(found):
    marks = [line["mark"].split()[0] for line in found.orders]
    assert (marks.count("mixed"), marks.count("handed")) == (3, 2)
    assert "openings" not in line_of(found, "mixed")
    assert any("mixed" in doubt and "different shapes share a mark" in doubt for doubt in found.unsure)


def test_a_skew_unit_and_its_mirror_image_differ_in_the_side_of_edge_0(found):
    handed = [line for line in found.orders if line["mark"].startswith("handed")]
    assert {line.get("edge_0_side") for line in handed} == {None, "left"}
    # Looking along x from above, y runs to the left. The longer edge of "skew" is at y = 0.
    assert "edge_0_side" not in line_of(found, "skew")
    assert not any("check the hand" in doubt for doubt in found.unsure)


def test_the_written_book_reads_back_with_the_same_shapes_and_their_true_areas(model, found):
    orders = read(csv_text(rows_of(found)).encode()).orders
    assert orders == read(model, values=FILLED).orders
    areas = {order.mark: net_area_mm2(order, 1200) for order in orders}
    assert areas["two skews"] == pytest.approx(5400 * 1200, rel=1e-3)
    assert areas["corner"] == pytest.approx(6000 * 1200 - 700 * 500 / 2, rel=1e-3)
    assert areas["skew"] == pytest.approx(5700 * 1200 - 400 * 200)


def test_a_new_opening_is_a_change(found):
    line = line_of(found, "hole")
    plain = {key: value for key, value in line.items() if key != "openings"}
    assert revision([plain], [line]).changed[0].values == {"openings": (None, "800 x 400 at 1000, 300")}


@pytest.mark.parametrize(
    ("depths", "doubts"),
    [
        ({"HC200": 200}, ()),
        ({"hc 200": 265}, ("A: the body is 200 mm deep, but hc 200 is 265 mm deep.",)),
        ({"HC265": 265}, ("A: no section of the plant is named, so the depth was not checked.",)),
    ],
)
def test_depth_is_held_against_the_section(one_plank, depths, doubts):
    assert import_model(one_plank, Reading(values=FILLED), depths).unsure == doubts


@pytest.fixture(scope="module")
def one_plank():
    return Upload("model.ifc", Model().add(6000, mark="A").data())
