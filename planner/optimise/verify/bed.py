"""This module is the verifier's copy of the plant's limits. It checks rules 1, 2, 4 and 5 for one cast on its bed."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime, timedelta
from itertools import groupby, pairwise
from math import inf

from planner.design.mechanics.member import member
from planner.design.section.patterns import SectionStrands, pattern, strand_count
from planner.design.section.properties import profile, properties
from planner.design.section.sawing import keeps_edge_0, openings_as_cast
from planner.design.section.shape import net_area_mm2
from planner.design.stated_layouts import is_drawn, number_of
from planner.model.findings import Finding, finding
from planner.model.order import LineKey, Order
from planner.model.plan import PlacedPiece, PlannedCast
from planner.model.plant import Bed, Plant
from planner.optimise.verify.times import cured, day_of, hours, in_working_time, pour_min, sawing_min, step_minutes

Orders = Mapping[LineKey, Order]


def section_m2(plant: Plant, name: str) -> float:
    return properties(profile(plant.sections[name], plant.sections[name].width_mm)).area / 1e6


def tonnes(plant: Plant, order: Order) -> float:
    """Return the mass of a piece at the section's full width, with its openings, skew end and filled cores."""
    density = plant.mix_of(order.section).unit_weight_kn_m3
    newtons = section_m2(plant, order.section) * order.length_mm * density
    if order.is_shaped:
        shaped = member(plant, [order])
        newtons += sum(patch.load * (patch.end - patch.start) for patch in shaped.patches)
        square = order.model_copy(update={"other_length_mm": None})
        offcut_mm = (net_area_mm2(square, shaped.width) - net_area_mm2(order, shaped.width)) / shaped.width
        newtons -= offcut_mm * properties(shaped.gross_profile).area * density / 1e6
    return newtons / 9810


def force_kn(plant: Plant, section: str, number: int, on_one_kn: float) -> float:
    """Return the force that all the strands put on the abutment."""
    area = sum(each.strand.area_mm2 for each in SectionStrands.of(plant, section).placed(number))
    return on_one_kn * area / plant.strand_of(section).area_mm2 * plant.sections[section].abreast


def poured_m3(plant: Plant, section: str, length_m: float) -> float:
    """Return the concrete in this length of a bed, with all its units abreast."""
    return section_m2(plant, section) * plant.sections[section].abreast * length_m


def could_cast_piece(plant: Plant, bed: Bed, order: Order) -> bool:
    """Say whether the plant's limits let the bed cast one piece of the order, whatever its layout."""
    volume = poured_m3(plant, order.section, order.length_mm / 1000 + bed.end_waste_m)
    is_ripped = plant.width_mm(order) < plant.sections[order.section].width_mm
    sawing = sawing_min(plant, len(order.openings), order.is_skew, order.length_mm if is_ripped else 0)
    return (
        order.section in bed.sections
        and plant.cycle.release_minutes(1) + sawing <= plant.calendar.longest_stretch_min
        and pour_min(plant, order.length_mm) <= plant.calendar.longest_stretch_min
        and order.length_mm <= 1000 * (bed.length_m - bed.end_waste_m)
        and tonnes(plant, order) <= (bed.crane_t or inf)
        and volume <= (plant.limits.concrete_m3_per_day or inf)
    )


def could_cast_layout(plant: Plant, bed: Bed, section: str, number: int, on_one_kn: float) -> bool:
    """Say whether the plant's limits let the bed be set up with this layout."""
    prepare_min = plant.cycle.prepare_minutes(strand_count(number) * plant.sections[section].abreast)
    return (
        prepare_min <= plant.calendar.longest_stretch_min
        and force_kn(plant, section, number, on_one_kn) <= bed.abutment_kn
    )


def _on_a_step(value: float, least: float, step: float, greatest: float) -> bool:
    steps = (value - least) / step
    return least - 1e-4 <= value <= greatest + 1e-4 and abs(steps - round(steps)) * step < 1e-4


def layout_faults(plant: Plant, orders: Orders, cast: PlannedCast, bed: Bed) -> Iterator[Finding]:
    regime = plant.curing[cast.curing]
    strand = plant.strand_of(cast.section)
    section = plant.sections[cast.section]
    number = number_of(section, cast)
    own_force = SectionStrands.of(plant, cast.section).stated_force_kn(number)
    if own_force and abs(cast.jacking_force_kn - own_force) > 1e-3:
        yield finding(1, f"its pattern is jacked only to {own_force:g} kN")
    if force_kn(plant, cast.section, number, cast.jacking_force_kn) > bed.abutment_kn + 1e-6:
        yield finding(1, f"the jacking force is more than the abutment's {bed.abutment_kn:g} kN")
    if cast.strand_positions_mm != pattern(section, number) or cast.abreast != section.abreast:
        yield finding(1, "the strand positions are not the section's pattern")
    least, greatest = (0.0, 0.0) if regime.temperature_c is None else (regime.step_hours, regime.max_hours)
    if not _on_a_step(cast.heated_hours, least, regime.step_hours, greatest):
        yield finding(1, f"{cast.heated_hours:g} heated hours is not a step of regime {cast.curing}")
    ratio = cast.jacking_force_kn * 1000 / (strand.area_mm2 * strand.fpu_mpa)
    for order in map(orders.__getitem__, cast.load_by_line):
        stepped = _on_a_step(ratio, order.min_jacking_ratio, order.jacking_ratio_step, order.max_jacking_ratio)
        if not own_force and not stepped and abs(ratio - order.standard_jacking_ratio) > 1e-4:
            yield finding(1, f"a jacking ratio of {ratio:.3f} is not allowed for {order.project} {order.mark}")
        if order.is_only_as_drawn and not is_drawn(plant, order, cast):
            yield finding(3, f"{order.project} {order.mark} may be cast only with its drawn layout")
        if bed.crane_t and tonnes(plant, order) > bed.crane_t + 1e-9:
            yield finding(1, f"{order.project} {order.mark} weighs more than the crane's {bed.crane_t:g} t")


def _piece_faults(plant: Plant, order: Order, piece: PlacedPiece) -> Iterator[Finding]:
    name = f"{piece.project} {piece.mark}"
    section_strands = SectionStrands.of(plant, order.section)
    width = section_strands.section.width_of(piece.width_mm, order.width_tolerance_mm)
    if (piece.length_mm, width) != (order.length_mm, plant.width_mm(order)):
        yield finding(2, f"{name} is not the size that was ordered")
    elif (
        piece.openings != openings_as_cast(section_strands, order, width)
        or (piece.kept_edge != "far edge") != keeps_edge_0(section_strands, order, width)
        or (piece.other_length_mm or piece.length_mm) != (order.other_length_mm or order.length_mm)
        or (piece.filled_cores, piece.filled_length_mm) != (order.filled_cores, order.filled_length_mm)
        or piece.cantilever_mm != order.cantilever_mm
        or (order.is_shaped and piece.edge_0_side != order.edge_0_side)
    ):
        yield finding(2, f"{name} is not the shape that was ordered")
    if order.is_only_as_drawn and not piece.as_drawn_only:
        yield finding(3, f"{name} is not marked as cast only as drawn")


def packing_faults(plant: Plant, orders: Orders, cast: PlannedCast, bed: Bed) -> Iterator[Finding]:
    pieces = sorted(cast.pieces, key=lambda piece: (piece.offset_mm, piece.line))
    if not pieces or pieces[0].offset_mm != 0:
        yield finding(2, "no piece starts at offset 0")
    for piece, following in pairwise(pieces):
        abreast = (following.offset_mm, following.key) == (piece.offset_mm, piece.key) and following.line > piece.line
        if not abreast and following.offset_mm < piece.offset_mm + piece.length_mm + bed.gap_mm:
            yield finding(2, f"the piece at {following.offset_mm} mm is less than {bed.gap_mm} mm from the one before")
    for piece in pieces:
        order = None if piece.surplus else orders[piece.line_key]
        if order:
            yield from _piece_faults(plant, order, piece)
        if (
            piece.offset_mm + piece.length_mm > 1000 * (bed.length_m - bed.end_waste_m) + 1e-6
            or not 1 <= piece.line <= cast.abreast
        ):
            yield finding(2, f"the piece at {piece.offset_mm} mm runs off the bed")


def delivery_faults(cast: PlannedCast) -> Iterator[Finding]:
    pieces = sorted(cast.pieces, key=lambda piece: (piece.offset_mm, piece.line))
    runs = [name for name, _ in groupby((piece.project, piece.delivery) for piece in pieces)]
    for project, delivery in dict.fromkeys(runs):
        if delivery and runs.count((project, delivery)) > 1:
            yield finding(2, f"the pieces of {project} for {delivery} do not lie together")


def timing_faults(
    plant: Plant, orders: Orders, cast: PlannedCast, bed: Bed, first_day: date, now: datetime | None
) -> Iterator[Finding]:
    for (name, step), minutes in zip(cast.steps, step_minutes(plant, cast), strict=True):
        if not minutes - 1e-6 <= 60 * hours(step.start, step.end) < minutes + 1:
            yield finding(
                4,
                f"{name} does not take its {minutes:g} minutes",
                f"The {name} step does not take its {minutes:g} minutes.",
            )
        elif not in_working_time(plant, first_day, step):
            yield finding(4, f"{name} is not all in working time", f"The {name} step is not all in working time.")
    if any(step.end > following.start for (_, step), (_, following) in pairwise(cast.steps)):
        yield finding(4, "its steps do not follow each other")
    if now and cast.steps.prepare.start < now:
        yield finding(4, "it starts in the past")
    first = day_of(plant, cast.steps.prepare.start)
    last = day_of(plant, cast.steps.release.end - timedelta(seconds=1))
    if any(down.first_day <= last and first <= down.last_day for down in bed.downtime):
        yield finding(4, f"{bed.name} is out of service")
    for order in map(orders.__getitem__, cast.load_by_line):
        if order.earliest_cast and day_of(plant, cast.steps.cast.start) < order.earliest_cast:
            yield finding(4, f"{order.project} {order.mark} may not be cast before {order.earliest_cast}")
    heat_off = plant.curing[cast.curing].delay_hours + cast.heated_hours
    if cast.heated_hours and hours(cast.steps.cast.end, cast.steps.release.start) < heat_off - 1e-9:
        yield finding(5, "it is released before the heat goes off")
    strength, _ = cured(plant, cast)
    if strength < cast.release_strength_mpa - 1e-6:
        yield finding(5, f"it is released at {strength:.2f} MPa, below its {cast.release_strength_mpa:g} MPa")
