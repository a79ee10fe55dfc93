"""A section's load–span table: the greatest imposed load that passes the full check."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from planner.design.analysis import Analysis, analyse
from planner.design.arrays import Array
from planner.design.mechanics.member import Layouts, member
from planner.design.not_checked import not_checked
from planner.design.section.proportions import proportions
from planner.model.catalogue import Catalogue
from planner.model.panel import Piece
from planner.model.results import LoadSpan, LoadSpanCell, LoadSpanRow

# In kN/m², or for a beam in kN/m. Loads are rounded down to the step.
STEP, BISECTIONS = 0.05, 12
RELEASE_SHARE = 0.7


def usual_release_strength(catalogue: Catalogue, piece: Piece) -> float:
    """Return the release strength of a table that states none."""
    return max(piece.min_release_strength_mpa, round(RELEASE_SHARE * catalogue.mix_of(piece.section).strength_mpa))


def usual_spans(catalogue: Catalogue, section: str) -> list[float]:
    """Return about a dozen round spans in mm, up to 50 depths for a slab and 30 for a beam."""
    own = catalogue.sections[section]
    longest = own.depth_mm * (50 if proportions(own).is_slab else 30)
    steps = (304.8, 609.6, 1524, 3048) if catalogue.units == "US" else (250, 500, 1000, 2000)
    step = next((each for each in steps if longest / each <= 22), steps[-1])
    return [step * count for count in range(max(round(0.3 * longest / step), 1), int(longest / step) + 1)]


def load_span(
    catalogue: Catalogue, piece: Piece, spans_mm: Sequence[float], counts: Sequence[int], release_strength_mpa: float
) -> LoadSpan:
    """Return the table at the standard jacking ratio with no heat. It bisects, as more load never mends a failure."""
    pieces = [
        piece.as_rectangle().model_copy(update={"length_mm": round(span + piece.bearing_mm)}) for span in spans_mm
    ]
    unit = member(catalogue, pieces, axes=2)
    force = catalogue.strand_of(piece.section).jacking_force_kn(piece.standard_jacking_ratio)
    layouts = Layouts(np.array([counts]), np.array([[force]]), np.array([[release_strength_mpa]], dtype=float))
    by_area = (
        unit.proportions.is_slab or bool(piece.loaded_width_mm or piece.topping_width_mm) or unit.proportions.is_ribbed
    )

    def loaded(load: Array) -> Analysis:
        return analyse(replace(unit, imposed=load * (unit.loaded_width / 1000 if by_area else 1)), layouts)

    load = np.zeros((len(pieces), len(counts)))
    stands = loaded(load).passed
    for step in STEP * 2.0 ** np.arange(BISECTIONS)[::-1]:
        load += step * loaded(load + step).passed
    beyond = loaded(np.where(stands, load + STEP, 0))
    names = np.array([check.name for check in beyond.checks])[beyond.governing()[0]]
    rows = (
        LoadSpanRow(
            strands=count,
            cells=tuple(
                LoadSpanCell(
                    span_mm=round(span),
                    load=round(load[at, row], 2) if stands[at, row] else None,
                    limited_by=names[at, row],
                )
                for at, span in enumerate(spans_mm)
            ),
        )
        for row, count in enumerate(counts)
    )
    return LoadSpan(
        section=piece.section,
        code=catalogue.code,
        units=catalogue.units,
        load_unit="kN/m²" if by_area else "kN/m",
        superimposed_dead_kn_m2=piece.superimposed_dead_kn_m2,
        topping_mm=piece.topping_mm,
        service_class=piece.service_class,
        jacking_force_kn=force,
        release_strength_mpa=release_strength_mpa,
        rows=tuple(rows),
        not_checked=tuple(not_checked(unit)),
    )
