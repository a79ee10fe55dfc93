"""A standing approval rests on the plant's design data. This module takes a digest of each part of that.

Every figure here is design data by `planner.model.design_data`, or a calibration, which only an engineer can change.
"""

from collections.abc import Iterable, Mapping

from planner.design.approval_scope import digest
from planner.design.section.patterns import SectionStrands
from planner.model.base import Frozen
from planner.model.design_data import PRICE_KEYS
from planner.model.plant import Plant

# No check reads these. The margin applies on top of any standing approval.
_NOT_DESIGN = {*PRICE_KEYS, "abreast", "max_utilisation"}


def _values(part: Frozen) -> object:
    return part.model_dump(mode="json", exclude=_NOT_DESIGN, exclude_defaults=True)


def _each(parts: Mapping[str, Frozen]) -> object:
    return {name: _values(part) for name, part in parts.items()}


def design_basis(plant: Plant, sections: Iterable[str]) -> dict[str, str]:
    """Return a digest of each part of the design data of these sections, under words that name the part.

    Every mix counts, because an order may name any of them for its topping. A section that has gone is left out.
    """
    parts = {
        "the design code": plant.code,
        "a code value": plant.code_values,
        "a mix": _each(plant.mixes),
        "a calibration": _each(plant.calibrations),
        "the curing": _each(plant.curing),
        "the climate": _values(plant.climate),
        "the method for losses": _values(plant.losses),
        "the scatter of camber": _values(plant.scatter),
        "the jack": _values(plant.jack),
        "a tolerance": _values(plant.tolerances),
        "a design setting": _values(plant.design),
    }
    for name in (each for each in sections if each in plant.sections):
        parts[f"section {name}"] = _values(plant.sections[name])
        parts[f"the strand of {name}"] = list(map(_values, SectionStrands.of(plant, name).strands))
    return {name: digest(value) for name, value in parts.items()}
