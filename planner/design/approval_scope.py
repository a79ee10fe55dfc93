"""What an approval covers: the inputs that the check reads, and the range over which a layout passes."""

import json
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planner.design.analysis import AT_LIMIT_BY_CHOICE
from planner.design.codes import code_for
from planner.design.mechanics.maturity import heat_rise
from planner.design.section.patterns import SectionStrands, pattern, pattern_name, strand_count
from planner.design.section.sawing import keeps_edge_0
from planner.design.stated_layouts import has_pattern, number_of
from planner.design.trials import Grid, Trial, analyse_grid, release_strengths
from planner.model.catalogue import Catalogue
from planner.model.panel import Piece
from planner.model.terms import Scope, StatedLayout

# How much older than stated a piece may be at topping, if the check allows, without a new approval.
SPARE_DAYS = (0, 30, 90)
# These are the axes of a scope's utilisations, after the one over the checks, and the two ways along each.
AGE, HEAT, STRENGTH = 1, 2, 3
UP, DOWN = 1, -1

_NOT_DESIGN = {
    "mark",
    "section",
    "topping_mix",
    "width_mm",
    "width_tolerance_mm",
    "strands",
    "pattern",
    "fixed_layout",
    "topping_age_days",
    "days_in_yard",
    "max_utilisation",
    "standard_jacking_ratio",
    "min_jacking_ratio",
    "max_jacking_ratio",
    "jacking_ratio_step",
}
_PATTERN_KEYS = ("patterns", "top_patterns", "strand_patterns_mm", "strand_positions_mm")


def digest(value: object) -> str:
    """Return a hash that is alike for 30 and 30.0, as a number may come back from the database as either."""
    alike = json.loads(json.dumps(value), parse_int=float)
    return sha256(json.dumps(alike, sort_keys=True).encode()).hexdigest()


def _design_inputs(catalogue: Catalogue, piece: Piece) -> list[object]:
    """Keys at their defaults are left out, so that a version which adds a key voids no approval."""
    not_design = {"price_per_m", "price_per_m3", "strength_gain", "mix", "strand", "strand_counts", "abreast"}
    topping = [catalogue.mixes[piece.topping_mix]] if piece.topping_mm and piece.topping_mix else []
    calibration = filter(None, [catalogue.calibrations.get(catalogue.sections[piece.section].mix)])
    parts = (
        catalogue.sections[piece.section],
        *SectionStrands.of(catalogue, piece.section).strands,
        catalogue.mix_of(piece.section),
        *topping,
        catalogue.losses,
        catalogue.scatter,
        *calibration,
    )
    return [
        catalogue.code,
        catalogue.code_values,
        catalogue.width_mm(piece),
        *(
            [catalogue.climate.model_dump(), catalogue.longest_heating_hours]
            if code_for(catalogue).uses_climate
            else []
        ),
        piece.model_dump(include=set(Piece.model_fields) - _NOT_DESIGN, exclude_defaults=True),
        *(part.model_dump(exclude=not_design, exclude_defaults=True) for part in parts),
    ]


def fingerprint(catalogue: Catalogue, piece: Piece) -> str:
    """Return a hash of the piece's geometry, loads, materials, calibration and code, but not its names or dates.

    It includes the edge that a sawn piece keeps, since the strand counts that a plant offers can change that.
    """
    inputs = _design_inputs(catalogue, piece)
    if not keeps_edge_0(SectionStrands.of(catalogue, piece.section), piece, catalogue.width_mm(piece)):
        inputs.append("far edge")
    return digest(inputs)


def layout_fingerprint(catalogue: Catalogue, piece: Piece, layout: StatedLayout) -> str | None:
    """Return a hash of what the check of one layout reads, or None if the section no longer has its pattern.

    Of the section's patterns that is only the layout's own, and the edge that they lead a sawn piece to keep.
    """
    section_strands = SectionStrands.of(catalogue, piece.section)
    section = section_strands.section
    if not has_pattern(section, layout):
        return None
    number = number_of(section, layout)
    strands = [
        [each.position, each.kind.level, each.kind.debonded, each.strand.model_dump(exclude={"price_per_m"})]
        for each in section_strands.placed(number)
    ]
    bare = section.model_copy(update=dict.fromkeys(_PATTERN_KEYS, ()))
    return digest(
        [
            _design_inputs(catalogue.model_copy(update={"sections": {piece.section: bare}}), piece),
            strands,
            section_strands.stated_force_kn(number),
            keeps_edge_0(section_strands, piece, catalogue.width_mm(piece)),
        ]
    )


@dataclass(frozen=True)
class Scoped:
    """This is a scope with its findings. `failures` has the worst utilisation in it of each check that fails."""

    scope: Scope
    failures: dict[str, float]
    governing: str
    utilisation: float


def scope_of(
    catalogue: Catalogue, trial: Trial, reaching_mpa: float = 0, or_cooler: bool = False, limit: float = 1
) -> Scoped:
    """Return the trial's own conditions, widened in strength, heat and age for as long as no further check fails.

    It always takes in the piece's days in the yard and the strength that is reached, and with `or_cooler`
    every lesser heat. It reports what fails there. If those conditions are within `limit`, so are the wider ones.
    """
    piece, mix = trial.piece, catalogue.mix_of(trial.piece.section)
    regimes = catalogue.curing.values()
    rises = sorted({0, trial.heat_rise_c, *(heat_rise(each, catalogue.climate, each.max_hours) for each in regimes)})
    strengths = sorted(
        {trial.release_strength_mpa, *release_strengths(piece.min_release_strength_mpa, mix.strength_mpa)}
    )
    ages = sorted({piece.days_in_yard, *SPARE_DAYS})
    grid = Grid((trial.strands,), (trial.jacking_force_kn,), tuple(rises), tuple(strengths))
    analysis = analyse_grid(catalogue, [piece.model_copy(update={"days_in_yard": age}) for age in ages], grid)
    used = np.broadcast_to(analysis.utilisations, (len(analysis.checks), len(ages), *grid.shape))[:, :, 0, 0]
    failing = used > 1 + 1e-9

    hot = rises.index(trial.heat_rise_c)
    least = strengths.index(trial.release_strength_mpa)
    greatest = max(int(np.searchsorted(strengths, min(reaching_mpa, strengths[-1]))), least)
    # The box holds the first and the last index of each axis.
    box = {AGE: [0, ages.index(piece.days_in_yard)], HEAT: [0 if or_cooler else hot, hot], STRENGTH: [least, greatest]}

    def within(values: NDArray[Any]) -> NDArray[Any]:
        return values[:, *(slice(first, last + 1) for first, last in box.values())].reshape(len(values), -1)

    fails = np.asarray(within(failing).any(axis=1))
    by_choice = np.array([check.name in AT_LIMIT_BY_CHOICE for check in analysis.checks])
    beyond_limit = (used > limit + 1e-9) & ~by_choice.reshape(-1, 1, 1, 1)
    if not within(beyond_limit).any():
        failing = failing | beyond_limit
    # A layout that fails is taken only to stronger concrete. Any other way, its failures could grow.
    ways = [(STRENGTH, UP)]
    if not fails.any():
        ways += [(STRENGTH, DOWN), (HEAT, UP), (HEAT, DOWN), (AGE, UP)]
    for axis, step in ways:
        end = -1 if step == UP else 0
        while 0 <= box[axis][end] + step < failing.shape[axis]:
            box[axis][end] += step
            if within(failing)[~fails].any():
                box[axis][end] -= step
                break

    (_, old), (cool, hot), (least, greatest) = box.values()
    worst = dict(zip((check.name for check in analysis.checks), within(used).max(axis=1).tolist(), strict=True))
    failures = {name: each for (name, each), failed in zip(worst.items(), fails, strict=True) if failed}
    governing = max(failures or worst.keys() - AT_LIMIT_BY_CHOICE, key=worst.__getitem__)
    scope = Scope(
        strands=strand_count(trial.strands),
        pattern=pattern_name(catalogue.sections[piece.section], trial.strands),
        strand_positions_mm=pattern(catalogue.sections[piece.section], trial.strands) or (),
        jacking_force_kn=trial.jacking_force_kn,
        release_strength_mpa=strengths[least],
        greatest_strength_mpa=strengths[greatest],
        heat_rise_c=(rises[cool], rises[hot]),
        topping_age_days=(piece.topping_age_days, piece.topping_age_days + ages[old]),
    )
    return Scoped(scope, failures, governing, worst[governing])
