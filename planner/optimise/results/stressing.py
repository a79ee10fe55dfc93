"""These functions work out the figures that the crew needs at the bed."""

from collections.abc import Sequence
from datetime import datetime

from numpy import interp

from planner.design.codes import code_for
from planner.design.section.patterns import PlacedStrand, SectionStrands
from planner.model.materials import Strand
from planner.model.plan import AtBed, JackedSize
from planner.model.plant import Bed, Plant
from planner.optimise.problem.material_use import bed_strands

STEEL_EXPANSION_PER_C = 12e-6
ELONGATION_TOLERANCE = 0.05


def cutting_order(placed: Sequence[PlacedStrand]) -> tuple[tuple[int, ...], ...]:
    """Return the order in which to cut the strands, which are numbered from position 0.

    The highest row goes first, since that keeps the top face closed. A row is cut in mirrored pairs from the outside
    in, so that nothing twists.
    """
    order = []
    for level in sorted({each.kind.level for each in placed}, reverse=True):
        row = [number for number, each in enumerate(placed, start=1) if each.kind.level == level]
        order += [tuple(sorted({row[at], row[-1 - at]})) for at in range((len(row) + 1) // 2)]
    return tuple(order)


def gauge_bar(plant: Plant, pull_kn: float) -> float | None:
    """Return the gauge pressure for a force, or None if the jack's calibration does not reach it."""
    forces = [force for force, _ in plant.jack.calibration_kn_bar]
    pressures = [pressure for _, pressure in plant.jack.calibration_kn_bar]
    if not forces or not forces[0] <= pull_kn <= forces[-1]:
        return None
    return round(float(interp(pull_kn, forces, pressures)), 1)


def _jacked(plant: Plant, size: Strand, share: float, force_kn: float, pull_kn: float) -> JackedSize:
    """Return the figures of a size whose area is this share of that of the section's own strand."""
    return JackedSize(
        diameter_mm=size.diameter_mm,
        jacking_force_kn=round(share * force_kn, 3),
        jack_force_kn=round(share * pull_kn, 2),
        gauge_bar=gauge_bar(plant, share * pull_kn),
    )


def at_bed(
    plant: Plant,
    bed: Bed,
    section: str,
    number: int,
    force_kn: float,
    concreted_mm: int,
    release_between: tuple[datetime, datetime | None],
) -> AtBed:
    """Return the stressing figures of the pattern with this number, for one of the section's own strands.

    Each strand must hold `force_kn` at the pour, so the jack pulls a little more. A strand of another size is pulled to
    the same stress, and so has the same elongation.
    """
    strand = plant.strand_of(section)
    placed = SectionStrands.of(plant, section).placed(number)
    jack = plant.jack
    length = bed.length_m * 1000
    stiffness_kn = strand.modulus_mpa * strand.area_mm2 / 1000
    seating = stiffness_kn * jack.wedge_seating_mm / length
    # Strand that the fresh concrete warms goes slack. Colder concrete tightens it, and that is not counted on.
    ambient = plant.climate.temperature_c
    concrete, steel = (ambient if each is None else each for each in (jack.fresh_concrete_c, jack.strand_c))
    temperature = stiffness_kn * STEEL_EXPANSION_PER_C * max(concrete - steel, 0) * concreted_mm / length
    pull = force_kn + seating + temperature
    elongation = (pull - jack.preload_kn) * length / stiffness_kn
    laid = SectionStrands.of(plant, section).sizes(number)
    sizes = tuple(_jacked(plant, each, each.area_mm2 / strand.area_mm2, force_kn, pull) for each in laid)
    warnings = (
        (
            pull > code_for(plant).max_overstress_ratio * strand.breaking_kn,
            f"The jack would pull {pull / strand.breaking_kn:.0%} of the breaking force. Ask the engineer.",
        ),
        (
            bed_strands(plant, section, number).force_share * (force_kn + temperature) + seating > bed.abutment_kn,
            "With the allowances the force on the abutment is above its rating. Ask the engineer.",
        ),
        (
            jack.calibration_kn_bar and any(each.gauge_bar is None for each in sizes),
            "The force is outside the jack's calibration, so no gauge pressure is given.",
        ),
    )
    earliest_release, latest_release = release_between
    return AtBed(
        seating_allowance_kn=round(seating, 2),
        temperature_allowance_kn=round(temperature, 2),
        jack_force_kn=round(pull, 2),
        gauge_bar=gauge_bar(plant, pull),
        preload_kn=jack.preload_kn,
        elongation_mm=round(elongation, 1),
        elongation_range_mm=(
            round(elongation * (1 - ELONGATION_TOLERANCE), 1),
            round(elongation * (1 + ELONGATION_TOLERANCE), 1),
        ),
        earliest_release=earliest_release,
        latest_release=latest_release,
        cutting_order=(tuple(range(1, len(placed) + 1)),) if bed.releases_all_at_once else cutting_order(placed),
        warnings=tuple(text for applies, text in warnings if applies),
        sizes=() if laid == [strand] else sizes,
    )
