"""What the tests of the papers share."""

from functools import cache

from pypdfium2 import PdfDocument

from planner.model.plan import PlacedPiece
from tests.design.shapes.pieces import HC200
from tests.support import bed, book, plan, yard

# Markup of typst, XML and spreadsheets, with a calendar's separators.
MARKUP = '=1+1 #panic("x") *b* $a_b$ <i>&amp; \\n; ]'
_HYPHEN_AT_LINE_END = "\ufffe"


def pages(pdf):
    """The text of each page, on one line."""
    with PdfDocument(pdf) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    return [" ".join(text.replace(_HYPHEN_AT_LINE_END, "- ").split()) for text in texts]


@cache
def one_cast():
    """Two pieces of 6 m and a 3 m one sawn to 974 mm, as drawn, on a bed of 100 m with gaps of 10 mm."""
    only = {"min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7}
    plant = yard(
        beds=[bed(name="North", curing=["ambient"])],
        design=only,
        sections={"HC200": {"strand_counts": [5]}},
        jack={"preload_kn": 10, "calibration_kn_bar": [[0, 0], [200, 400]]},
    )
    lines = {"quantity": 2, "strands": 5}, {"length_mm": 3000, "width_mm": 974, "strands": 5}
    return plant, plan(plant, book(plant, *lines))


def with_casts(result, *changes):
    """The plan with a changed copy of its first cast for each of `changes`."""
    casts = (result.casts[0].model_copy(update={"id": f"C{n}"} | each) for n, each in enumerate(changes, start=1))
    return result.model_copy(update={"casts": tuple(casts)})


def named_pieces(result, *names):
    """Pieces of 1.5 m, one for each project and mark."""
    piece = result.casts[0].pieces[0]
    return tuple(
        piece.model_copy(update={"project": project, "mark": mark, "offset_mm": 1510 * index, "length_mm": 1500})
        for index, (project, mark) in enumerate(names)
    )


@cache
def shaped_cast():
    """A plant with named patterns, and a cast of pattern Edge4 whose pieces lie in slabs of 1200 mm.

    S1 is skew with a hole and filled cores. S2 is skew and sawn to 900 mm. Its drawing has a notch of 1000 x 300 at
    2000, 0, and its far edge is kept. S3 is cast only as drawn.
    """
    _, result = one_cast()
    whole = {"project": "P", "length_mm": 6000, "width_mm": 1200}
    sawn = whole | {"width_mm": 900, "kept_edge": "far edge"}
    hole = {"length_mm": 800, "width_mm": 200, "at_mm": 1000, "across_mm": 150}
    notch = {"length_mm": 1000, "width_mm": 300, "at_mm": 2000, "across_mm": 600}
    filled = {"filled_cores": 2, "filled_length_mm": 400}
    pieces = (
        PlacedPiece(**whole, **filled, mark="S1", offset_mm=0, other_length_mm=5400, openings=[hole]),
        PlacedPiece(**sawn, mark="S2", offset_mm=6010, other_length_mm=5500, openings=[notch]),
        PlacedPiece(**whole, mark="S3", offset_mm=12020, as_drawn_only="it has a recess"),
    )
    layout = {"strands": 4, "pattern": "Edge4", "strand_positions_mm": (39, 226, 974, 1161)}
    plant = yard(beds=[bed(name="North", curing=["ambient"])], sections={"HC200": HC200})
    return plant, with_casts(result, layout | {"pieces": pieces})
