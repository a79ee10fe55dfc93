"""This module writes the marking-out of each cast as DXF, for a bed plotter or a projector.

The drawing is in mm and is seen from above. x runs along the bed from the zero of the ticket's saw list, and y runs
across it from the edge by strand 1.
"""

import io
import re
from collections.abc import Collection, Mapping, Sequence
from textwrap import wrap
from typing import TYPE_CHECKING
from zipfile import ZIP_DEFLATED, ZipFile

from planner.model.plan import Plan, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import strands_text
from planner.reports.cast_record import CastRecord, as_it_stands, stamp_of
from planner.reports.on_bed import PieceOnBed, pieces_on_bed
from planner.reports.piece_outline import Point, middle
from planner.reports.stamps import stamped
from planner.reports.wording import counted

if TYPE_CHECKING:
    from ezdxf.layouts.layout import Modelspace

# Each layer has a colour of AutoCAD's index.
LAYERS = {"SAW_CUTS": 1, "RIP_CUTS": 6, "OPENINGS": 5, "FILLED_CORES": 3, "TEXT": 7}
TEXT_MM = 70
HEADING_MM = 120
HEADING_CHARACTERS = 140
LINE_SPACING = 1.5
# A TEXT entity acts on %% and on a backslash before U+ or M+. It reads a caret and a space as one caret.
_STARTS_A_CODE = re.compile(r"%(?=[%<])|\\(?=[UM]\+)|\^", re.IGNORECASE)


def _literal(text: str) -> str:
    """Return text on which no reader acts: a space breaks each code, and stands for each unprintable character."""
    printable = "".join(each if each.isprintable() else " " for each in text)
    return _STARTS_A_CODE.sub(r"\g<0> ", printable)


def _write(space: "Modelspace", lines: Sequence[str], top_left: Point, height: float) -> None:
    left, top = top_left
    for index, line in enumerate(lines):
        insert = left, top - height * (1 + LINE_SPACING * index)
        space.add_text(_literal(line), height=height, dxfattribs={"layer": "TEXT", "insert": insert})


def _write_within(space: "Modelspace", sentences: Sequence[str], piece: PieceOnBed) -> None:
    """Write on the piece, clear of a skew end, in the largest letters that fit."""
    placed = piece.placed
    length = placed.other_length_mm or placed.length_mm
    start = placed.offset_mm + (placed.length_mm - length if piece.is_turned else 0)
    height = float(TEXT_MM)
    while True:
        characters = min(max(int(length / height) - 2, 1), HEADING_CHARACTERS)
        lines = [line for each in sentences for line in wrap(each, characters)]
        if height * (LINE_SPACING * len(lines) + 1) <= placed.width_mm:
            break
        height *= 0.9
    _write(space, lines, (start + height, piece.sides[1] - height / 2), height)


def _words(piece: PieceOnBed, stamp: str) -> list[str]:
    placed = piece.placed
    words = [f"{piece.number} {placed.project} {placed.mark}" + (", surplus" if placed.surplus else "")]
    if stamp:
        words.append(stamp)
    if placed.as_drawn_only:
        words.append(f"Only as drawn, see the drawing: {placed.as_drawn_only}")
    if piece.drawn.is_shaped:
        words.append("Turned: first end away from the zero" if piece.is_turned else "First end towards the zero")
    if placed.filled_cores:
        words.append(f"Fill {counted(placed.filled_cores, 'core')} at each end")
    return words


def _cuts(piece: PieceOnBed) -> list[tuple[str, Point, Point]]:
    """Return each cut with its layer. A skew cut stops at the piece's sides, so that it cannot reach a neighbour."""
    start, end = piece.placed.offset_mm, piece.placed.offset_mm + piece.placed.length_mm
    near, far = piece.slab_sides
    cuts: list[tuple[str, Point, Point]] = [("SAW_CUTS", (along, near), (along, far)) for along in (start, end)]
    if piece.drawn.is_skew:
        at_edge_0, at_far_edge = map(piece.at, piece.outline.across_second_end())
        cuts.append(("SAW_CUTS", at_edge_0, at_far_edge))
    if piece.is_sawn:
        rip = piece.sides[0] if piece.from_far_side else piece.sides[1]
        cuts.append(("RIP_CUTS", (start, rip), (end, rip)))
    return cuts


def _mark_shape(space: "Modelspace", piece: PieceOnBed) -> None:
    for letter, opening in piece.outline.openings.items():
        corners = [piece.at(each) for each in piece.outline.corners_of(opening)]
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "OPENINGS"})
        height = min(TEXT_MM, opening.length_mm / 2, opening.width_mm / 2)
        along, across = middle(corners)
        _write(space, [letter], (along - height / 2, across + height / 2), height)
    for fill in piece.outline.fills:
        space.add_lwpolyline(map(piece.at, fill), close=True, dxfattribs={"layer": "FILLED_CORES"})


def _heading(cast: PlannedCast, stamp: str, holds: Sequence[str], record: CastRecord | None) -> list[str]:
    title = f"Cast {cast.id}, {cast.bed}, {cast.section}, {strands_text(cast.strands, cast.pattern)}"
    zero = (cast.bed_length_mm - cast.usable_length_mm) / 2
    sentences = [
        f"{title}, revision {record.revision}" if record else title,
        *([f"{stamp}. Do not mark out or cut."] if stamp else []),
        *holds,
        f"In mm. x runs from a zero {zero:g} mm along the bed, and y from the edge by strand 1.",
        "Seen from above. No piece is mirrored.",
    ]
    return [line for each in sentences for line in wrap(each, HEADING_CHARACTERS)]


def cast_dxf(
    plant: Plant,
    cast: PlannedCast,
    *,
    unapproved: bool = False,
    holds: Sequence[str] = (),
    record: CastRecord | None = None,
) -> bytes:
    """Return the marking-out of one cast. A stamp stands in its heading and on every piece."""
    from ezdxf import units
    from ezdxf.filemanagement import new

    plant, cast = as_it_stands(plant, cast, record)
    holds = list(dict.fromkeys((*holds, *(record.holds if record else ()))))
    stamp = stamp_of(unapproved, record) or ("HELD" if holds else "")
    document = new("R2010", units=units.MM)
    for name, colour in LAYERS.items():
        document.layers.add(name, color=colour)
    space = document.modelspace()
    pieces = pieces_on_bed(plant, cast)
    for layer, start, end in dict.fromkeys(cut for piece in pieces for cut in _cuts(piece)):
        space.add_line(start, end, dxfattribs={"layer": layer})
    for piece in pieces:
        _mark_shape(space, piece)
        _write_within(space, _words(piece, stamp), piece)
    _write(space, _heading(cast, stamp, holds, record), (0, -HEADING_MM), HEADING_MM)
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def marking_out_files(
    plant: Plant,
    plan: Plan,
    *,
    unapproved: Collection[str] | None = None,
    only: Collection[str] | None = None,
    holds: Mapping[str, Sequence[str]] | None = None,
    records: Mapping[str, CastRecord] | None = None,
) -> dict[str, bytes]:
    """Return a DXF file for each cast, by file name. The options are those of `tickets_pdf`."""
    stamps = stamped(plan, unapproved)
    return {
        re.sub(r"[^\w-]", "_", cast.id) + ".dxf": cast_dxf(
            plant,
            cast,
            unapproved=cast.id in stamps,
            holds=(holds or {}).get(cast.id, ()),
            record=(records or {}).get(cast.id),
        )
        for cast in plan.casts
        if only is None or cast.id in only
    }


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return a zip archive of the files."""
    stream = io.BytesIO()
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()
