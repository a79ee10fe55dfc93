import io

import ezdxf
import pytest

from planner.reports.exports.marking_out import cast_dxf, marking_out_files
from tests.design.shapes.pieces import HC200
from tests.reports.papers import named_pieces, shaped_cast, with_casts
from tests.support import yard


def read(data):
    document = ezdxf.read(io.StringIO(data.decode()))
    assert not document.audit().has_errors
    return document


def lines(document, layer):
    found = document.modelspace().query(f'LINE[layer=="{layer}"]')
    return {(*each.dxf.start.vec2, *each.dxf.end.vec2) for each in found}


def outlines(document, layer):
    return [set(each.vertices()) for each in document.modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')]


def texts(document):
    return [each.plain_text() for each in document.modelspace().query("TEXT")]


def box(left, right, near, far):
    return {(left, near), (right, near), (right, far), (left, far)}


def test_a_cast_is_marked_out_in_mm_and_a_piece_that_keeps_its_far_edge_is_turned():
    document = read(marking_out_files(*shaped_cast())["C1.dxf"])
    assert document.units == ezdxf.units.MM
    square = {(x, 0, x, 1200) for x in (0, 6000, 6010, 12010, 12020, 18020)}
    assert lines(document, "SAW_CUTS") == square | {(6000, 0, 5400, 1200), (6010, 900, 6510, 0)}
    assert lines(document, "RIP_CUTS") == {(6010, 900, 12010, 900)}
    # The first end of S2 is at 12010, and its notch lies 2000 to 3000 from there, on the sawn edge.
    assert outlines(document, "OPENINGS") == [box(1000, 1800, 150, 350), box(9010, 10010, 600, 900)]
    assert outlines(document, "FILLED_CORES") == [
        box(0, 400, 0, 1200),
        {(6000, 0), (5400, 1200), (5000, 1200), (5600, 0)},
    ]
    assert sum("see the drawing: it has a recess" in each for each in texts(document)) == 1


def test_a_piece_with_edge_0_on_the_left_is_marked_out_as_the_mirror_image():
    plant, result = shaped_cast()
    pieces = [each.model_copy(update={"edge_0_side": "left"}) for each in result.casts[0].pieces[:2]]
    document = read(cast_dxf(plant, result.casts[0].model_copy(update={"pieces": tuple(pieces)})))
    # Each is the piece of the test above, mirrored about its own middle. So the same strands are cut.
    assert {(0, 0, 600, 1200), (12010, 900, 11510, 0)} < lines(document, "SAW_CUTS")
    assert outlines(document, "OPENINGS") == [box(4200, 5000, 150, 350), box(8010, 9010, 600, 900)]


def test_a_piece_is_taken_from_the_other_edge_of_its_own_line_to_cut_in_a_rip_zone():
    _, result = shaped_cast()
    plant = yard(sections={"HC200": HC200 | {"rip_zones_mm": [[280, 320]]}})
    cast = result.casts[0]
    second_line = cast.pieces[1].model_copy(update={"line": 2})
    document = read(cast_dxf(plant, cast.model_copy(update={"pieces": (second_line,), "abreast": 2})))
    assert lines(document, "RIP_CUTS") == {(6010, 1500, 12010, 1500)}
    assert lines(document, "SAW_CUTS") == {
        (6010, 1200, 6010, 2400),
        (12010, 1200, 12010, 2400),
        (12010, 1500, 11510, 2400),
    }
    assert outlines(document, "OPENINGS") == [box(8010, 9010, 1500, 1800)]


@pytest.mark.parametrize(
    ("options", "stamp"), [({"unapproved": {"C1"}}, "NOT APPROVED"), ({"holds": {"C1": ["The bed is down."]}}, "HELD")]
)
def test_a_cast_that_may_not_go_on_says_so_on_every_piece(options, stamp):
    found = texts(read(marking_out_files(*shaped_cast(), **options)["C1.dxf"]))
    assert found.count(stamp) == 3
    assert f"{stamp}. Do not mark out or cut." in found
    assert stamp not in " ".join(texts(read(marking_out_files(*shaped_cast())["C1.dxf"])))


def test_a_mark_stays_text_and_an_id_is_no_path():
    plant, result = shaped_cast()
    pieces = named_pieces(result, ("Ж", "%%d%%%u"), ("P", r"{\P}^J\U+0041"))
    files = marking_out_files(plant, with_casts(result, {"id": "../C1", "pieces": pieces}))
    found = " ".join(texts(read(files["___C1.dxf"])))
    assert "1 Ж % %d% % %u" in found
    assert r"2 P {\P}^J\ U+0041" in found
