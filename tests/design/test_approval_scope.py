import pytest

from planner.design.approval_scope import layout_fingerprint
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
