"""This module typesets a ticket for each cast, and a label for each piece."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from zoneinfo import ZoneInfo

from planner.design.section.patterns import SectionStrands, pattern_name
from planner.design.stated_layouts import number_of
from planner.model.materials import Strand
from planner.model.plan import AtBed, PlacedPiece, Plan, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import strands_text
from planner.optimise.problem.material_use import concrete_of
from planner.optimise.results.stressing import gauge_bar
from planner.reports import quantities, wording
from planner.reports.cast_record import CastRecord, as_it_stands, stamp_of
from planner.reports.display_units import DisplayUnits
from planner.reports.figures.drawings import section_svg
from planner.reports.figures.piece_plan import piece_plan_svg
from planner.reports.on_bed import PieceOnBed, pieces_on_bed
from planner.reports.pdf.qr_code import qr_svg
from planner.reports.pdf.typeset import typeset
from planner.reports.stamps import stamped
from planner.reports.wording import counted, when

# A label, a value and a remark.
Figure = tuple[str, str, str]
MOST_HOLDS_PRINTED = 4


def _pattern(plant: Plant, cast: PlannedCast) -> int:
    return number_of(plant.sections[cast.section], cast)


def _pattern_name(plant: Plant, cast: PlannedCast) -> str | None:
    return pattern_name(plant.sections[cast.section], _pattern(plant, cast))


def _jacking_figures(plant: Plant, cast: PlannedCast, sizes: Sequence[Strand]) -> list[Figure]:
    """Give the figures of each size that is laid. The cast's are for the section's own strand, which may not be.

    Every size is preloaded and jacked to the same stresses, so all have the same elongation.
    """
    at_bed, own, display = cast.at_bed, plant.strand_of(cast.section), DisplayUnits(plant.units)
    parts = cast.jacking_force_kn, at_bed.seating_allowance_kn, at_bed.temperature_allowance_kn
    forces, gauges, preloads = [], [], []
    for size in sizes:
        share, name = size.area_mm2 / own.area_mm2, display(size.diameter_mm, "mm")
        design, seating, warming = (display.number(share * each, "kN", 2) for each in parts)
        label = "Jack each strand to" if list(sizes) == [own] else f"Jack each {name} strand to"
        sum_of_parts = f"{design} design + {seating} seating + {warming} temperature"
        forces.append((label, display(share * at_bed.jack_force_kn, "kN", 1), sum_of_parts))
        gauge = at_bed.gauge_bar if size == own else gauge_bar(plant, share * at_bed.jack_force_kn)
        suffix = f" for {name}" if len(sizes) > 1 else ""
        gauges.append(("Not given" if gauge is None else display(gauge, "bar")) + suffix)
        preloads.append(display(round(share * at_bed.preload_kn, 2), "kN") + suffix)
    source = "From the jack's calibration"
    if all(each.startswith("Not given") for each in gauges):
        gauges, source = ["Not given"], "The plant file has no jack calibration for this force"
    accept = f"Accept {display.between(at_bed.elongation_range_mm, 'mm', None)} {display.unit('mm')}"
    return [
        *forces,
        ("Gauge pressure", ", ".join(gauges), source),
        (
            "Elongation before seating",
            display(at_bed.elongation_mm, "mm", 0),
            f"{accept}, from a preload of {', '.join(preloads)}",
        ),
    ]


def stressing_figures(plant: Plant, cast: PlannedCast) -> list[Figure]:
    strand = plant.strand_of(cast.section)
    section = plant.sections[cast.section]
    display = DisplayUnits(plant.units)
    strands = (
        f"{cast.strands} × {display(strand.diameter_mm, 'mm')}",
        f"{section.strand}, with {display(section.cover_mm, 'mm')} cover",
    )
    if name := _pattern_name(plant, cast):
        strands = f"{cast.strands}, pattern {name}", "In the rows listed above"
    strands_title = f"Strands, in each of {cast.abreast} lines" if cast.abreast > 1 else "Strands"
    sizes = SectionStrands.of(plant, cast.section).sizes(_pattern(plant, cast))
    return [(strands_title, *strands), *_jacking_figures(plant, cast, sizes)]


def release_figures(plant: Plant, cast: PlannedCast) -> list[Figure]:
    regime = plant.curing[cast.curing]
    latest = cast.at_bed.latest_release
    heat = "No heat"
    display = DisplayUnits(plant.units)
    if cast.heated_hours:
        heat = f"Heat on {regime.delay_hours:g} h after casting, {display(regime.ramp_c_per_hour, '°C/h')} to "
        heat += display.temperature(regime.temperature_c or 0)
    return [
        ("Curing", wording.curing(cast.curing, cast.heated_hours), heat),
        (
            f"Least {cast.strength_basis} strength",
            display(cast.release_strength_mpa, "MPa"),
            f"Do not release below it. {display(cast.expected_strength_mpa, 'MPa', 1)} is expected",
        ),
        ("Earliest release", when(cast.at_bed.earliest_release), "If cast and cured as planned"),
        (
            "Latest release",
            when(latest) if latest else "No limit",
            "After that, ask the engineer" if latest else "The pieces pass at any later time",
        ),
    ]


def _cutting_order(at_bed: AtBed) -> str:
    if len(at_bed.cutting_order) == 1:
        return "release all strands together."
    return "strands " + ", then ".join(" and ".join(map(str, group)) for group in at_bed.cutting_order) + "."


def _saw_list_mark(cast: PlannedCast, piece: PlacedPiece) -> str:
    mark = piece.mark
    if piece.delivery:
        mark += f", {piece.delivery}"
    if cast.abreast > 1:
        mark += f", line {piece.line}"
    if piece.surplus:
        mark += ", surplus"
    if piece.as_drawn_only:
        mark += ", only as drawn"
    return mark


def _how_it_lies(piece: PieceOnBed) -> str:
    """Return what the saw list says of a piece that is not a plain one by strand 1."""
    words = []
    if piece.drawn.is_shaped:
        words.append("shaped, turned" if piece.is_turned else "shaped")
    if piece.from_far_side:
        words.append("other edge")
    return ", ".join(words)


def _saw_list(
    cast: PlannedCast, pieces: Sequence[PieceOnBed], display: DisplayUnits, serials: Sequence[str]
) -> list[dict[str, str]]:
    return [
        {
            "number": str(piece.number),
            "project": piece.placed.project,
            "mark": _saw_list_mark(cast, piece.placed),
            "lies": _how_it_lies(piece),
            "serial": serials[piece.number - 1] if serials else "",
            "length": display.tape(piece.placed.length_mm),
            "start": display.tape(piece.placed.offset_mm),
            "end": display.tape(piece.placed.offset_mm + piece.placed.length_mm),
            "rip": display.tape(piece.placed.width_mm) if piece.is_sawn else "",
        }
        for piece in pieces
    ]


def _lying(piece: PieceOnBed) -> str:
    sentences = []
    if piece.drawn.is_shaped and piece.is_turned:
        sentences.append("It is turned end for end on the bed, so its first end is at To.")
    elif piece.drawn.is_shaped:
        sentences.append("Its first end is at From.")
    if piece.from_far_side:
        sentences.append("Take it from the edge away from strand 1.")
    return " ".join(sentences)


def _drawings(plant: Plant, cast: PlannedCast, pieces: Sequence[PieceOnBed]) -> list[dict[str, str | None]]:
    """Return one drawing for each mark that is shaped or sawn."""
    marks: dict[tuple[object, ...], list[PieceOnBed]] = defaultdict(list)
    for piece in pieces:
        if piece.is_sawn or piece.drawn.is_shaped:
            marks[piece.placed.key, piece.drawn].append(piece)
    return [
        {
            "title": f"{first.placed.project} {first.placed.mark}",
            "remark": f"No. {', '.join(str(each.number) for each in (first, *others))}. {_lying(first)}",
            "svg": piece_plan_svg(plant, first.drawn, _pattern(plant, cast), first.keeps_edge_0, first.from_far_side),
        }
        for first, *others in marks.values()
    ]


def _as_drawn_notes(cast: PlannedCast) -> list[str]:
    """Return a note for each reason why pieces are cast only as drawn, with their marks."""
    marks: dict[str, list[str]] = defaultdict(list)
    for piece in cast.pieces:
        if piece.as_drawn_only:
            marks[piece.as_drawn_only].append(f"{piece.project} {piece.mark}")
    return [f"Cast {', '.join(dict.fromkeys(names))} only as drawn: {reason}" for reason, names in marks.items()]


def _hold_notes(holds: Sequence[str]) -> list[str]:
    notes = [f"HELD. {each}" for each in holds[:MOST_HOLDS_PRINTED]]
    if more := holds[MOST_HOLDS_PRINTED:]:
        notes.append(f"The cast's page has {counted(len(more), 'more reason')}.")
    return notes


def _printed(plant: Plant, record: CastRecord) -> str:
    return f"{record.printed_at.astimezone(ZoneInfo(plant.timezone)):%Y-%m-%d %H:%M}"


def _ticket(
    plant: Plant, cast: PlannedCast, unapproved: bool, holds: Sequence[str], record: CastRecord | None
) -> dict[str, object]:
    plant, cast = as_it_stands(plant, cast, record)
    holds = list(dict.fromkeys((*holds, *(record.holds if record else ()))))
    section = plant.sections[cast.section]
    steps = cast.steps
    bed_mm = cast.bed_length_mm
    end_mm = (bed_mm - cast.usable_length_mm) / 2
    display = DisplayUnits(plant.units)
    rows = wording.strand_rows(plant, cast.section, _pattern(plant, cast)) if _pattern_name(plant, cast) else []
    notes = *_hold_notes(holds), *cast.at_bed.warnings, *cast.notes, *_as_drawn_notes(cast), *rows
    pieces = pieces_on_bed(plant, cast)
    unless = ', unless it says "other edge"' if any(each.from_far_side for each in pieces) else ""
    machine = plant.machine_of(cast.section, cast.machine)
    labels = {"prepare": "Prepare", "cast": f"Cast with {machine.name}" if machine else "Cast", "release": "Release"}
    tape = "feet and inches" if plant.units == "US" else "mm"
    return {
        "id": cast.id,
        "stamp": stamp_of(unapproved, record) or ("HELD" if holds else ""),
        "warning": "Do not go on" if holds or (record and record.cancelled) else "Do not stress or cast",
        "issue": f"Revision {record.revision} · printed {_printed(plant, record)}" if record else "",
        "qr": qr_svg(record.url) if record else None,
        "title": f"Cast {cast.id} · {cast.bed}",
        "subtitle": f"{cast.section} · {counted(len(cast.pieces), 'piece')} · {wording.fill(cast):.0%} full · "
        f"{display(concrete_of(plant, cast), 'm³', 1)} of {section.mix} · "
        f"{display.value(quantities.strand_m(plant, cast), 'm'):,.0f} {display.unit('m')} of strand",
        "times": [
            *((labels[name], f"{when(step.start)} to {step.end:%H:%M}") for name, step in steps),
            ("Cast date", f"{steps.cast.start:%Y-%m-%d}"),
        ],
        "notes": [" ".join(note.split()) for note in notes],
        "units": {
            "length": display.unit("mm"),
            "gauge": display.unit("bar"),
            "strength": display.unit("MPa"),
            "heat": display.temperature(0)[-2:],
        },
        "section_svg": section_svg(plant, cast.section, _pattern(plant, cast)),
        "stressing": stressing_figures(plant, cast),
        "strands": [
            {"number": str(number), "position": display.number(at, "mm")}
            for number, at in enumerate(cast.strand_positions_mm, 1)
        ],
        "release": release_figures(plant, cast),
        "basis": cast.strength_basis,
        "cutting_order": _cutting_order(cast.at_bed),
        "saw_remark": f"In {tape}, from a zero {display.tape(end_mm, with_unit=True)} along the bed. "
        f"A ripped piece keeps the edge by strand 1{unless}.",
        "bed_plan": [
            (
                str(each.number),
                (end_mm + each.placed.offset_mm) / bed_mm,
                each.placed.length_mm / bed_mm,
                1 - each.sides[1] / section.width_mm,
                each.placed.width_mm / section.width_mm,
            )
            for each in pieces
            if each.placed.line == 1
        ],
        "saw_list": _saw_list(cast, pieces, display, record.serials if record else ()),
        "drawings": _drawings(plant, cast, pieces),
    }


def _labels(plant: Plant, cast: PlannedCast, unapproved: bool, record: CastRecord | None) -> dict[str, object]:
    plant, cast = as_it_stands(plant, cast, record)
    return {
        "stamp": stamp_of(unapproved, record),
        "issue": f"Rev. {record.revision} · printed {_printed(plant, record)}" if record else "",
        "layout": f"{cast.section} · cast with {strands_text(cast.strands, _pattern_name(plant, cast))}",
        "made": f"{cast.bed} · {cast.steps.cast.start:%Y-%m-%d}",
        "pieces": [
            {
                "project": f"{piece.project} · {piece.delivery}" if piece.delivery else piece.project,
                "mark": piece.mark,
                "as_drawn": f"Only as drawn: {piece.as_drawn_only}" if piece.as_drawn_only else "",
                "number": f"{cast.id}/{number}",
                "serial": record.serials[number - 1] if record and record.serials else "",
                "qr": qr_svg(record.piece_urls[number - 1]) if record and record.piece_urls else None,
                "size": DisplayUnits(plant.units).size(piece.length_mm, piece.width_mm),
                "mass": DisplayUnits(plant.units)(quantities.mass_kg(plant, cast, piece), "kg", 0),
            }
            for number, piece in enumerate(cast.pieces, start=1)
        ],
    }


def _chosen(
    plan: Plan, unapproved: Collection[str] | None, only: Collection[str] | None
) -> list[tuple[PlannedCast, bool]]:
    stamps = stamped(plan, unapproved)
    return [(cast, cast.id in stamps) for cast in plan.casts if only is None or cast.id in only]


def tickets_pdf(
    plant: Plant,
    plan: Plan,
    *,
    unapproved: Collection[str] | None = None,
    only: Collection[str] | None = None,
    holds: Mapping[str, Sequence[str]] | None = None,
    records: Mapping[str, CastRecord] | None = None,
) -> bytes:
    """Return a page for each cast, or for those in `only`. `unapproved` is None where no approvals are known.

    `holds` gives, by cast, the reasons why it may not go on. They are printed at the head of its ticket.
    `records` gives, by the cast's id in the plan, what the service knows of it now.
    """
    footer = f"Longline cast ticket · {plant.name} · plan from {plan.start} · {plan.code} · {plant.timezone} time"
    held = holds or {}
    tickets = [
        _ticket(plant, cast, stamp, held.get(cast.id, ()), (records or {}).get(cast.id))
        for cast, stamp in _chosen(plan, unapproved, only)
    ]
    return typeset("ticket.typ", {"footer": footer, "tickets": tickets})


def cast_ticket_pdf(plant: Plant, cast: PlannedCast, record: CastRecord) -> bytes:
    """Return the ticket of one cast, given its plan's plant. The record alone decides whether it is stamped."""
    present, _ = as_it_stands(plant, cast, record)
    footer = f"Longline cast ticket · {present.name} · {present.code} · {present.timezone} time"
    return typeset("ticket.typ", {"footer": footer, "tickets": [_ticket(plant, cast, False, (), record)]})


def cast_labels_pdf(plant: Plant, cast: PlannedCast, record: CastRecord) -> bytes:
    """Return the labels of one cast, given its plan's plant. The record alone decides whether they are stamped."""
    return typeset("labels.typ", {"plant": plant.name, "casts": [_labels(plant, cast, False, record)]})


def labels_pdf(
    plant: Plant,
    plan: Plan,
    *,
    unapproved: Collection[str] | None = None,
    only: Collection[str] | None = None,
    records: Mapping[str, CastRecord] | None = None,
) -> bytes:
    """Return a label for each piece, numbered as on the ticket's saw list."""
    casts = [
        _labels(plant, cast, stamp, (records or {}).get(cast.id)) for cast, stamp in _chosen(plan, unapproved, only)
    ]
    return typeset("labels.typ", {"plant": plant.name, "casts": casts})
