"""This module turns a building model's floor units into order lines."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from planner.files.building.measured import Solid, Unit, surveyed
from planner.files.problems import refusal
from planner.files.source.text import Source
from planner.files.tables.columns import columns_of
from planner.files.tables.table import Sheet, plain_values
from planner.model.base import Frozen
from planner.model.import_settings import Reading
from planner.model.order import Order, Revision

NARROWEST_MM = 100
WIDEST_MM = 5000
NEARLY_SQUARE = 1.25
# Stated sizes may differ so much from the body without a remark, and by this share before they are given up.
CLOSE_MM = 10
FAR = 0.1
FIRST = (
    "project",
    "mark",
    "section",
    "length_mm",
    "width_mm",
    "quantity",
    "due",
    "superimposed_dead_kn_m2",
    "imposed_kn_m2",
)
USUALLY_NARROWER_MM = 3000
MOST_NAMED = 8
DEPTH_TOLERANCE_MM = 5


class Imported(Frozen):
    """`orders` have the keys of an order book. Those that the model cannot give may be absent.

    `check_first` names the units that were dropped or are drawn twice. It repeats lines of `skipped` and `unsure`.
    """

    orders: tuple[dict[str, Any], ...]
    units: int
    length_m: float
    skipped: tuple[str, ...]
    unsure: tuple[str, ...]
    check_first: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    revision: Revision | None = None


@dataclass
class _Sized:
    unit: Unit
    length: int
    width: int
    depth: int | None
    span_is_stated: bool
    doubts: list[str] = field(default_factory=list)
    shape: dict[str, str | int] = field(default_factory=dict)


def _sized(unit: Unit) -> _Sized | None:
    """Size a unit from its properties, unless its body shows that they mean something else."""
    body = unit.body
    stated = unit.stated
    if body is None:
        return stated and _Sized(
            unit, round(stated[0]), round(stated[1]), None, True, ["no body to check the sizes by"]
        )
    sized = _Sized(unit, round(body.length), round(body.width), round(body.depth), False)
    spans_short_way = False
    if stated:
        bodies = (body.uncut, (body.length, body.width))
        sized.span_is_stated = any(_fit(stated, sizes) for sizes in bodies)
        spans_short_way = sized.span_is_stated and stated[0] < stated[1]
        if not sized.span_is_stated:
            sized.doubts.append("the stated sizes do not fit the body, so the body's were taken")
    if spans_short_way:
        sized.length, sized.width = sized.width, sized.length
    _add_shape(sized, body, spans_short_way)
    if stated and sized.span_is_stated:
        _prefer_stated_sizes(sized, body, stated)
    return sized


def _fit(stated: tuple[float, float], drawn: tuple[float, float]) -> bool:
    return all(abs(own - size) <= FAR * size for own, size in zip(sorted(stated), sorted(drawn), strict=True))


def _add_shape(sized: _Sized, body: Solid, spans_short_way: bool) -> None:
    # The import waits until here because shapely is installed only with the extra that reads models.
    from planner.files.building.shapes import shape_of

    shape = shape_of(body, spans_short_way)
    sized.shape = shape.columns
    sized.doubts += [f"{words}, so it is cast only as drawn" for words in shape.unchecked]
    if shape.has_enlarged_cut:
        sized.doubts.append("a round or slanted cut was taken as the rectangle around it")


def _prefer_stated_sizes(sized: _Sized, body: Solid, stated: tuple[float, float]) -> None:
    """Take the stated sizes for a plain unit. A unit that is cut keeps the body's, on which the cuts were measured."""
    is_trimmed = max(body.uncut[0] - body.length, body.uncut[1] - body.width) > 1
    differs = max(abs(stated[0] - sized.length), abs(stated[1] - sized.width)) > CLOSE_MM
    if sized.shape or is_trimmed:
        remark = "the stated sizes differ from the body once it is cut, so the body's were taken"
    else:
        remark = "the stated sizes were taken, but the body differs from them"
        sized.length = round(stated[0])
        sized.width = round(stated[1])
    if differs:
        sized.doubts.append(remark)


def _by_shape(mark: str, pieces: Sequence[_Sized]) -> dict[str, list[_Sized]]:
    """Divide units of one mark and size by shape. The code of a shape is the same in every issue of the model."""
    shapes: dict[str, list[_Sized]] = defaultdict(list)
    for piece in pieces:
        code = zlib.crc32(repr(piece.shape).encode())
        shapes[f"{mark} {code:08X}" if piece.shape else mark].append(piece)
    if len(shapes) == 1:
        return {mark: list(pieces)}
    for alike in shapes.values():
        alike[0].doubts.append("units of different shapes share a mark, so each shaped one has a code added")
    return shapes


def _marked(pieces: Sequence[_Sized]) -> dict[str, list[_Sized]]:
    """Group the units by mark.

    A unit with no mark is marked by its size, so that a later issue of the model gives it the same one.
    """
    usual_width = Counter(piece.width for piece in pieces).most_common(1)[0][0]
    groups: dict[str, dict[tuple[int, int, int | None], list[_Sized]]] = defaultdict(lambda: defaultdict(list))
    for piece in pieces:
        if not piece.span_is_stated and (piece.length < NEARLY_SQUARE * piece.width or piece.length == usual_width):
            piece.doubts.append("the direction of span is unclear, and the longer side was taken")
        if not piece.unit.mark and piece.unit.tag.isdigit():
            piece.doubts.append("a tag of six digits or more was taken as the program's own number, and not as a mark")
        mark = " ".join(piece.unit.mark.split()) or f"{piece.length}x{piece.width}"
        groups[mark][piece.length, piece.width, piece.depth].append(piece)
    marks: dict[str, list[_Sized]] = {}
    for mark, sizes in groups.items():
        for size, alike in sizes.items():
            if len(sizes) > 1:
                alike[0].doubts.append("units of different sizes share a mark, so each has its size added")
            full = "x".join(map(str, filter(None, size)))
            marks |= _by_shape(mark if len(sizes) == 1 else f"{mark} {full}" if alike[0].unit.mark else full, alike)
    return marks


def _check_depths(pieces: Sequence[_Sized], section: str, section_depths: Mapping[str, float]) -> None:
    """Add a doubt to each unit that is not as deep as the section. Case and spaces in its name do not matter."""
    bare_names = {"".join(name.casefold().split()): name for name in section_depths}
    name = section if section in section_depths else bare_names.get("".join(section.casefold().split()))
    for piece in pieces:
        if name is None:
            piece.doubts.append("no section of the plant is named, so the depth was not checked")
        elif piece.depth and abs(piece.depth - section_depths[name]) > DEPTH_TOLERANCE_MM:
            piece.doubts.append(f"the body is {piece.depth} mm deep, but {name} is {section_depths[name]:g} mm deep")


def _doubts(marks: dict[str, list[_Sized]]) -> Iterator[str]:
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for mark, pieces in marks.items():
        for doubt in (doubt for piece in pieces for doubt in piece.doubts):
            found[doubt][mark] = None
    yield from (f"{', '.join(named)}: {doubt}." for doubt, named in found.items())
    depths = sorted({piece.depth for pieces in marks.values() for piece in pieces if piece.depth})
    if len(depths) > 1:
        listed = ", ".join(map(str, depths[:MOST_NAMED]))
        yield f"The units have {len(depths)} depths ({listed} mm), so they may not be of one section."


def _hints(pieces: Sequence[_Sized], others: Counter[tuple[str, str]], reading: Reading) -> Iterator[str]:
    """Suggest a match if the units are of several depths, very wide, or fewer than what was passed over."""
    is_mixed = len({piece.depth for piece in pieces}) > 1 or any(each.width > USUALLY_NARROWER_MM for each in pieces)
    if not reading.match and (is_mixed or others.total() > len(pieces)):
        labels = Counter([*(piece.unit.label for piece in pieces), *(label for label, _ in others.elements())])
        named = ", ".join(f"{count} of {label!r}" for label, count in labels.most_common(MOST_NAMED))
        yield f"This may not be the floor. Choose its units by name with --match: the model has {named}."


def import_model(path: Source, reading: Reading, section_depths: Mapping[str, float] | None = None) -> Imported:
    """Read a model's units. `reading.match` selects them, and `reading.values` give what a model does not hold.

    With the depths of the plant's sections by name, each unit's depth is held against its section's.
    """
    filled = plain_values(reading.values, columns_of(Order), reading, "the values to fill in")
    survey = surveyed(path, reading.match)
    # The import waits until here because shapely is installed only with the extra that reads models.
    from planner.files.building.placement import cast_units, doubled

    units, parts = cast_units(survey.units)
    pieces = []
    skipped = Counter(survey.others)
    skipped.update((part.label, "is a lesser part of a cast unit, whose largest part was measured") for part in parts)
    dropped: dict[tuple[str, str], list[str]] = defaultdict(list)
    for unit in units:
        if (sized := _sized(unit)) is None:
            dropped[unit.label, "has neither sizes nor a body that lies flat"].append(unit.mark)
        elif not NARROWEST_MM <= sized.width <= WIDEST_MM:
            dropped[unit.label, f"is {sized.length} × {sized.width} mm, which is no precast unit"].append(unit.mark)
        else:
            pieces.append(sized)
    every = skipped + Counter({key: len(marks) for key, marks in dropped.items()})
    if not pieces:
        labels = Counter(label for label, _ in every.elements()).most_common(MOST_NAMED)
        remedy = (
            f"match part of a name: it has {', '.join(f'{count} of {label!r}' for label, count in labels) or 'none'}"
        )
        raise refusal(
            str(path), "has no floor units" + (f" that match {reading.match!r}" if reading.match else ""), remedy
        )
    if section_depths:
        _check_depths(pieces, str(filled.get("section", "")), section_depths)
    marks = _marked(pieces)
    orders = [
        {"project": " ".join(survey.project.split())}
        | filled
        | {"mark": mark, "length_mm": alike[0].length, "width_mm": alike[0].width, "quantity": count}
        | ({"delivery": storey} if storey else {})
        | alike[0].shape
        for mark, alike in marks.items()
        for storey, count in Counter("" if "delivery" in filled else each.unit.storey for each in alike).items()
    ]
    twice = {id(pieces[at]) for at in doubled([piece.unit for piece in pieces])}
    overlapping = ", ".join(mark for mark, alike in marks.items() if any(id(each) in twice for each in alike))
    overlaps = [f"{overlapping}: two bodies are in the same place, and both were counted."] if twice else []
    lost = [
        f"{len(named)} × {label!r} ({', '.join(dict.fromkeys(each or 'no mark' for each in named))}): it {reason}."
        for (label, reason), named in dropped.items()
    ]
    lacking = " ".join(f"--set {key}=VALUE" for key in FIRST if not orders[0].get(key))
    to_set = [f"A model cannot say everything. Give the rest with {lacking}."] if lacking else []
    return Imported(
        orders=tuple(orders),
        units=len(pieces),
        length_m=sum(piece.length for piece in pieces) / 1000,
        skipped=(*lost, *(f"{count} × {label!r}: it {reason}." for (label, reason), count in skipped.items())),
        unsure=(*overlaps, *_doubts(marks)),
        check_first=(*lost, *overlaps),
        hints=(*_hints(pieces, every, reading), *to_set),
    )


def rows_of(imported: Imported) -> list[list[object]]:
    """Return the lines as rows under a heading, with empty cells for what has still to be filled in."""
    keys = list(dict.fromkeys((*FIRST, *(key for order in imported.orders for key in order))))
    return [[*keys], *([order.get(key, "") for key in keys] for order in imported.orders)]


def model_sheet(path: Source, reading: Reading, section_depths: Mapping[str, float] | None = None) -> Sheet:
    imported = import_model(path, reading, section_depths)
    rows = [{key: str(value) for key, value in order.items() if value} for order in imported.orders]
    warnings = [*(f"Skipped {each}" for each in imported.skipped), *imported.unsure]
    warnings.sort(
        key=lambda each: (each.removeprefix("Skipped ") not in imported.check_first, each.startswith("Skipped"))
    )
    warnings += [each for each in imported.hints if "--set" not in each]
    return Sheet(str(path), 1, [], set().union(*rows), [], dict(enumerate(rows, start=2)), warnings=warnings)
