"""Synthetic models, as CAD systems write them, give their units, and say first what is doubtful."""

import pytest

from planner.files.building.lines import import_model
from planner.files.revisions import revision
from planner.model.import_settings import Reading
from planner.reports.terminal.orders import import_notes
from tests.support import ROOT


@pytest.mark.parametrize(
    ("name", "match", "lines", "said"),
    [
        ("cast-unit-mark", "plank", [("H-1", 1, None), ("H-2", 1, None)], "--set section="),
        ("dropped-unit-not-shown", "plank", [("H-1", 1, None)], "Dropped or doubled\n  1 × 'Plank' (H-2)"),
        ("doubled", None, [("H-1", 2, None)], "H-1: two bodies are in the same place"),
        ("six-digit-marks", None, [("6000x1200", 2, None)], "a tag of six digits"),
        ("two-storeys", None, [("H-1", 1, "Level 1"), ("H-1", 1, "Level 2")], "2 units in 1 mark"),
        ("beam-hollowcore", "hollowcore", [("H-1", 1, None)], "1 unit"),
        ("depth-320", None, [("H-1", 1, None)], "H-1: the body is 320 mm deep"),
    ],
)
def test_a_model_is_read(name, match, lines, said):
    reading = Reading(match=match, values={"section": "HC200"} if "deep" in said else {})
    found = import_model(ROOT / "tests" / "files" / "lists" / f"{name}.ifc", reading, {"HC200": 200})
    assert [(each["mark"], each["quantity"], each.get("delivery")) for each in found.orders] == lines
    assert said in import_notes(found)


def test_a_hole_is_an_opening_and_a_change_but_a_chamfer_is_neither():
    holed, before, after = (
        import_model(ROOT / "tests" / "files" / "lists" / f"{name}.ifc", Reading()).orders
        for name in ("chamfer-and-hole", "issue-a", "issue-b")
    )
    assert [each.get("openings") for each in holed] == [None, "1500 x 700 at 2250, 250"]
    assert [each.mark for each in revision(before, after).changed] == ["H-1"]
