import pytest

import planner
from planner.design.approval_scope import fingerprint, layout_fingerprint
from planner.model.terms import NamedLayout
from tests.design.shapes.pieces import HC200
from tests.support import panel_of, yard

EVEN, EDGE, *SEVENS = HC200["patterns"]


def taken(pattern, **section):
    file = panel_of(yard(sections={"HC200": HC200 | section}), strands=7)
    return layout_fingerprint(file, file.panel, NamedLayout(4, pattern, 100))


def test_a_layout_does_not_depend_on_the_other_patterns():
    assert taken("Edge4", patterns=[EDGE, *SEVENS], top_patterns=[]) == taken("Edge4")


def test_a_count_alone_depends_on_which_pattern_comes_first():
    assert taken(None, patterns=[EDGE, EVEN, *SEVENS]) != taken(None)


def test_a_pattern_that_has_gone_has_no_fingerprint():
    assert taken("Edge4", patterns=[EVEN, *SEVENS]) is None


@pytest.mark.parametrize("row", [{"height_mm": 50}, {"strand": "S9_3"}, {"positions_mm": [39, 413, 787, 1161]}])
def test_a_layout_depends_on_its_own_strands(row):
    changed = EDGE | {"rows": [EDGE["rows"][0] | row]}
    assert taken("Edge4", patterns=[EVEN, changed, *SEVENS]) != taken("Edge4")


def test_a_layout_depends_on_the_rest_of_the_section():
    assert taken("Edge4", cover_mm=33) != taken("Edge4")


def test_an_approval_depends_on_the_edge_that_the_strand_counts_lead_a_sawn_piece_to_keep():
    """Of 880 mm, the hole takes 560 to 640 from edge 0, or 240 to 320 from the far edge.

    Neither way cuts one of four strands, and the far edge keeps more web. Of six, it would lose the one at 226 mm.
    """
    rows = [{"positions_mm": [39, 226, 413, 787, 974, 1161]}]
    patterns = [EVEN, {"name": "Six", "rows": rows}]

    def with_counts(counts, **piece):
        section = {"patterns": patterns, "strand_counts": counts}
        file = panel_of(yard(sections={"HC200": section}), strands=4, width_mm=880, **piece)
        return planner.check_panel(file).kept_edge, fingerprint(file, file.panel)

    hole = {"openings": "300 x 80 at 2000, 560"}
    (edge, before), (other_edge, after) = with_counts([4], **hole), with_counts([4, 6], **hole)
    assert (edge, other_edge) == ("far edge", "edge 0")
    assert before != after
    assert with_counts([4]) == with_counts([4, 6])
