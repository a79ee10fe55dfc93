"""This module draws a shaped or sawn piece in plan, to scale, with its dimensions and the strands that it loses.

The first end is on the left, so edge 0 is at the bottom unless its side is the left. Distances along the piece are
running dimensions from the first end, so that they stay legible however close they are. A schedule under the plan
gives each opening.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from textwrap import wrap

from planner.design.mechanics.member import Member, member
from planner.design.section.patterns import PlacedStrand
from planner.design.section.sawing import keeps_edge_0, mirrored
from planner.design.section.shape import Interval, end_at, load_paths, remainder, stretches
from planner.model.catalogue import Catalogue
from planner.model.panel import Piece
from planner.reports.display_units import DisplayUnits
from planner.reports.piece_outline import PieceOutline, Point, middle
from planner.reports.templating import render
from planner.reports.wording import counted

# These sizes are in the figure's own units, in which its text is 11 high.
CANVAS = 620
GREATEST_HEIGHT = 130
LABEL_ROOM = 13
STRAND_LABEL_ROOM = 9.5
CHARACTER_WIDTH = 7
NOTE_CHARACTERS = 112


@dataclass(frozen=True)
class _Strand:
    """This is a strand on the drawing. `lost` has the lengths over which it carries nothing."""

    number: int
    placed: PlacedStrand
    across: float
    length: float
    is_kept: bool
    lost: tuple[Interval, ...]


def spread(places: Sequence[float], room: float, last: float) -> list[float]:
    """Move ascending places so that they are `room` apart, and none lies beyond `last`."""
    moved: list[float] = []
    for place in places:
        moved.append(max(place, moved[-1] + room) if moved else place)
    return [min(place, last - room * (len(moved) - 1 - index)) for index, place in enumerate(moved)]


def _strands(unit: Member, pattern: int, is_edge_0_kept: bool, from_far_side: bool) -> list[_Strand]:
    placed = unit.section_strands.placed(pattern)
    found = []
    for number, each in enumerate(sorted(placed, key=lambda each: -each.position) if from_far_side else placed, 1):
        across = each.position if is_edge_0_kept else unit.width - each.position
        length = end_at(unit.piece, unit.width, across)
        is_kept = each.is_kept(unit.section, unit.width, unit.piece.min_side_cover_mm)
        gaps = unit.gaps(each) if is_kept else ((0, length),)
        lost = tuple((start, min(end, length)) for start, end in gaps if start < length)
        found.append(_Strand(number, each, across, length, is_kept, lost))
    return found


def _numbers(strands: Iterable[_Strand]) -> str:
    """Return the strands' numbers, with a run of four or more as a range."""
    runs: list[list[int]] = []
    for each in strands:
        if runs and runs[-1][-1] == each.number - 1:
            runs[-1].append(each.number)
        else:
            runs.append([each.number])
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 3 else ", ".join(map(str, run)) for run in runs) or "none"


def _schedule(
    unit: Member, outline: PieceOutline, strands: Sequence[_Strand], display: DisplayUnits
) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    for (letter, opening), as_cast in zip(outline.openings.items(), unit.openings, strict=True):
        strips = remainder(unit.width, [as_cast.across])
        cover = unit.piece.min_side_cover_mm
        lost = (each for each in strands if each.is_kept and not each.placed.lies_in(unit.section, strips, cover))
        size = f"{display.tape(opening.length_mm)} × {display.tape(opening.width_mm)}"
        along, across = (" to ".join(map(display.tape, sides)) for sides in (opening.along, opening.across))
        rows.append((letter, size, along, across, _numbers(lost)))
    return rows


def _notes(unit: Member, strands: Sequence[_Strand], display: DisplayUnits) -> list[str]:
    piece = unit.piece
    hand = f"Seen from above. Looking from the first end, edge 0 is on the {piece.edge_0_side}."
    notes = [f"{hand} Dimensions are in {'feet and inches' if display.system == 'US' else 'mm'}."]
    if any(each.lost for each in strands if 0 < each.across < unit.width):
        notes.append("A strand is red and dashed where it is cut or lacks its side cover. It carries nothing there.")
    if unit.sawn:
        lost = _numbers(each for each in strands if not each.is_kept)
        notes.append(f"The thick edge is sawn. Strands lost to that cut: {lost}.")
    if piece.filled_cores:
        length = display.tape(piece.filled_length_mm, with_unit=True)
        notes.append(f"Shaded: fill {counted(piece.filled_cores, 'core')} for {length} at each end.")
    if piece.cantilever_mm:
        overhang = display.tape(piece.cantilever_mm, with_unit=True)
        notes.append(f"The cantilever overhangs the centre of its support by {overhang}.")
    if piece.unchecked_features:
        notes.append(f"Not shown and not checked, so see the drawing: {piece.unchecked_features}")
    return [line for note in notes for line in wrap(note, NOTE_CHARACTERS)]


def _running_dimensions(outline: PieceOutline) -> list[float]:
    piece = outline.piece
    places = {0, piece.length_mm, *(face for each in outline.openings.values() for face in each.along)}
    if piece.filled_cores:
        places |= {piece.filled_length_mm, piece.length_mm - piece.filled_length_mm}
    if piece.cantilever_mm:
        places.add(piece.length_mm - piece.cantilever_mm)
    return sorted(places) if len(places) > 2 else []


def _labelled(strands: Sequence[_Strand], scale: float) -> list[_Strand]:
    """Return the strands whose numbers have room beside the plan."""
    found: list[_Strand] = []
    for each in strands:
        if not found or abs(each.across - found[-1].across) * scale >= STRAND_LABEL_ROOM:
            found.append(each)
    return found


def piece_plan_svg(
    catalogue: Catalogue, piece: Piece, pattern: int, is_edge_0_kept: bool | None = None, from_far_side: bool = False
) -> str | None:
    """Draw the piece with the strands of a pattern number. Return None for a plain piece of full width.

    The edge that is kept is the design check's choice, unless `is_edge_0_kept` states it.
    Strands are numbered from the edge that is kept as cast, or from the slab's other edge if `from_far_side`.
    """
    if not piece.is_shaped and catalogue.width_mm(piece) == catalogue.sections[piece.section].width_mm:
        return None
    unit = member(catalogue, [piece])
    outline = PieceOutline(piece, unit.width)
    display = DisplayUnits(catalogue.units)
    if is_edge_0_kept is None:
        is_edge_0_kept = keeps_edge_0(unit.section_strands, piece, unit.width)
    drawn = tuple(outline.openings.values())
    as_cast = drawn if is_edge_0_kept else mirrored(drawn, unit.width)
    unit = replace(unit, openings=as_cast, stretches=load_paths(stretches(as_cast, piece.length_mm, unit.width)))
    strands = _strands(unit, pattern, is_edge_0_kept, from_far_side)
    within = [each for each in strands if 0 < each.across < unit.width]
    scale = min(CANVAS / piece.length_mm, GREATEST_HEIGHT / unit.width)
    left = (CANVAS - piece.length_mm * scale) / 2

    def x(along: float) -> float:
        return round(left + along * scale, 1)

    def y(across: float) -> float:
        return round((across if piece.edge_0_side == "left" else unit.width - across) * scale, 1)

    def points(corners: Sequence[Point]) -> str:
        return " ".join(f"{x(along)},{y(across)}" for along, across in corners)

    holes = {letter: corners for letter, each in outline.openings.items() if (corners := outline.corners_of(each))}
    centres = sorted((middle(corners), letter) for letter, corners in holes.items())
    letter_places = spread([x(along) for (along, _), _ in centres], LABEL_ROOM, CANVAS)
    running = _running_dimensions(outline)
    running_places = spread([x(along) for along in running], LABEL_ROOM, CANVAS + 20)
    return render(
        "piece-plan.svg",
        piece=piece,
        width=unit.width,
        outline=outline,
        sawn_edge=(unit.width if is_edge_0_kept else 0) if unit.sawn else None,
        holes=holes.values(),
        letters=list(zip(centres, letter_places, strict=True)),
        running=list(zip(running, running_places, strict=True)),
        running_height=max((24 + CHARACTER_WIDTH * len(display.tape(along)) for along in running), default=0),
        strands=within,
        labelled=_labelled(within, scale),
        schedule=_schedule(unit, outline, strands, display),
        notes=_notes(unit, strands, display),
        canvas=CANVAS,
        tape=display.tape,
        remainder=remainder,
        x=x,
        y=y,
        points=points,
    )
