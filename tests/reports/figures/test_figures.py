import math
from xml.etree import ElementTree

from pytest import approx

import planner
from planner.reports.figures.drawings import camber_svg, section_svg, stresses_svg
from tests.reports.papers import MARKUP
from tests.support import example, panel_of, thesis, yard


def found(svg, tag):
    return ElementTree.fromstring(svg).findall(f".//{{*}}{tag}")


def points(shape):
    return [tuple(map(float, pair.split(","))) for pair in shape.get("points").split()]


def test_a_section_is_to_scale_and_loses_strands_to_the_saw():
    plant = yard()
    svg = section_svg(plant, "HC200", 5, panel_of(plant, strands=5, width_mm=620, topping_mm=50).panel)
    topping, scale = found(svg, "rect")[0], 0.5
    assert [float(topping.get(key)) / scale for key in ("width", "height")] == [620, 50]
    assert found(svg, "path")[0].get("d").count("M") == 1 + 6
    circles = [[float(each.get(key)) / scale for key in ("cx", "cy")] for each in found(svg, "circle")]
    # The strand at 600 has 13.75 mm of cover at the sawn edge, and needs 20.
    assert circles == [approx([at, 200 - 30 - 12.5 / 2], abs=0.02) for at in (39, 413)]


def test_the_stages_share_one_scale_of_stress():
    result = planner.check_panel(thesis())
    drawn = [x for shape in found(stresses_svg(result), "polygon") for x, _ in points(shape)[1:3]]
    stresses = [mpa for _, fibres in result.stress_mpa for mpa in (fibres.top, fibres.bottom)]
    assert drawn[0] > 0
    assert drawn == approx([mpa * drawn[0] / stresses[0] for mpa in stresses], abs=0.3)


def test_camber_reads_true_against_its_axes():
    result = planner.check_panel(thesis())
    svg = camber_svg(result)
    up = {each.text: float(each.get("y")) - 4 for each in found(svg, "text") if each.get("text-anchor") == "end"}
    across = {each.text: float(each.get("x", 0)) for each in found(svg, "text")}

    def read(point):
        days = math.expm1(point[0] / across["4 weeks"] * math.log(29))
        return days, -10 * (point[1] - up["0"]) / (up["−10"] - up["0"])

    history, band = result.camber_history, points(found(svg, "polygon")[0])
    line = [read(each) for each in points(found(svg, "polyline")[0])]
    assert line == [approx((each.day, each.camber_mm), rel=0.01, abs=0.05) for each in history]
    assert [read(band[index])[1] for index in (len(history), len(history) - 1)] == approx(history[-1].range_mm, abs=0.1)


def test_figures_have_no_style_and_keep_names_as_text():
    result = planner.check_panel(thesis())
    plant = yard(sections={MARKUP: example("yard.toml")["sections"]["P125"]})
    section = section_svg(plant, MARKUP, 4)
    assert MARKUP in found(section, "title")[0].text
    for svg in (section, stresses_svg(result), camber_svg(result)):
        assert not found(svg, "style")
        assert not [each for each in ElementTree.fromstring(svg).iter() if {"style", "id"} & each.attrib.keys()]


def test_a_section_of_48_inches_is_drawn_as_48():
    webs = [48.5 + 187 * at for at in range(7)]
    plant = yard(sections={"HC200": {"width_mm": 1219, "strand_positions_mm": webs}}).model_copy(update={"units": "US"})
    drawn = section_svg(plant, "HC200", 5)
    assert ">48</text>" in drawn
    assert "48 in wide" in drawn
