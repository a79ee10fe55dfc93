"""This module builds the form fields of a piece, and reads them back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import get_args

from planner.model.base import Refused
from planner.model.panel import Exposure, Finishes, Interface, Occupancy, Side
from planner.model.plant import Plant
from planner.reports.display_units import DisplayUnits
from planner.reports.wording import spaced


@dataclass(frozen=True)
class Field:
    """A field is one input of a form.

    `kind` is the input's type, or "select" or "area". `hint` is shown while the field is empty.
    """

    name: str
    label: str
    value: str = ""
    unit: str = ""
    kind: str = "text"
    choices: Sequence[str | tuple[str, str]] = ()
    required: bool = False
    hint: str = ""


# Each key's label, and its SI unit.
_PIECE = {
    "project": ("Project", ""),
    "mark": ("Mark", ""),
    "section": ("Section", ""),
    "length_mm": ("Length", "mm"),
    "width_mm": ("Sawn width", "mm"),
    "openings": ("Openings, in mm", ""),
    "other_length_mm": ("Far edge, if skew", "mm"),
    "edge_0_side": ("Side of edge 0", ""),
    "filled_cores": ("Filled cores", ""),
    "filled_length_mm": ("Fill at each end", "mm"),
    "cantilever_mm": ("Cantilever", "mm"),
    "unchecked_features": ("Unchecked features", ""),
    "pattern": ("Pattern", ""),
    "quantity": ("Pieces", ""),
    "due": ("Due", ""),
    "delivery": ("Delivery", ""),
    "fixed_layout": ("Cast only as drawn", ""),
    "superimposed_dead_kn_m2": ("Dead load on it", "kN/m²"),
    "imposed_kn_m2": ("Imposed load", "kN/m²"),
    "topping_mm": ("Topping", "mm"),
    "propped": ("Propped", ""),
    "strands": ("Strands", ""),
    "jacking_force_kn": ("Jacking force", "kN"),
    "release_strength_mpa": ("Release strength", "MPa"),
    "curing": ("Curing", ""),
    "service_class": ("Class", ""),
    "bearing_mm": ("Bearing", "mm"),
    "interface": ("Top surface", ""),
    "exposure": ("Exposure", ""),
    "fire_period_min": ("Fire period", "min"),
    "finishes": ("Finishes", ""),
    "occupancy": ("Occupancy", ""),
    "earliest_cast": ("Cast no sooner than", ""),
    "priority": ("Priority", ""),
    "min_days_in_yard": ("Least days in the yard", ""),
}
PIECE_LABELS = {key: label.partition(",")[0] for key, (label, _) in _PIECE.items()}
_REQUIRED = ("project", "mark", "section", "length_mm", "quantity", "due")
_IN_FEET = ("length_mm", "other_length_mm")
_YES_OR_NO = ("propped", "fixed_layout")
_EXAMPLES = {"openings": "1000 x 400 at 3000, 400", "delivery": "Level 2"}
LOADS = ("superimposed_dead_kn_m2", "imposed_kn_m2", "topping_mm")
SHAPE = (
    "openings",
    "other_length_mm",
    "edge_0_side",
    "filled_cores",
    "filled_length_mm",
    "cantilever_mm",
    "unchecked_features",
)
DETAILS = ("service_class", "bearing_mm", "interface", "exposure", "fire_period_min", "finishes", "occupancy")


def _label(key: str) -> str:
    label, _ = _PIECE[key]
    return label


def _si_unit(key: str) -> str:
    _, unit = _PIECE[key]
    return unit


def _shown_unit(key: str, display: DisplayUnits) -> str:
    return "ft" if key in _IN_FEET and display.system == "US" else display.unit(_si_unit(key))


def _text(key: str, value: object, display: DisplayUnits) -> str:
    unit = _si_unit(key)
    if value is None or value == "":
        return ""
    if key in _YES_OR_NO:
        return "yes" if str(value).lower() == "true" else "no"
    if display.unit(unit) == unit:
        return f"{value:g}" if isinstance(value, float) else str(value)
    return display.tape(float(str(value))) if key in _IN_FEET else display.number(float(str(value)), unit)


def _options(literal: object) -> list[tuple[str, str]]:
    return [(each, spaced(each)) for each in get_args(literal)]


def piece_fields(plant: Plant, keys: Sequence[str], stated: Mapping[str, object]) -> list[Field]:
    """Return a field for each key. An empty field takes the plant's default, which it shows as a hint."""
    display = DisplayUnits(plant.units)
    defaults = plant.design.model_dump() | {"openings": "1000 x 400 at 3000, 400"}
    choices: dict[str, Sequence[str | tuple[str, str]]] = {
        "section": list(plant.sections),
        "curing": list(plant.curing),
        **dict.fromkeys(_YES_OR_NO, ("no", "yes")),
        "service_class": ("1", "2", "3"),
        "edge_0_side": _options(Side),
        "interface": _options(Interface),
        "exposure": _options(Exposure),
        "finishes": _options(Finishes),
        "occupancy": _options(Occupancy),
    }
    return [
        Field(
            name=key,
            label=_label(key),
            value=_text(key, stated.get(key), display),
            unit=_shown_unit(key, display),
            kind="select" if key in choices else "date" if key in ("due", "earliest_cast") else "text",
            choices=choices.get(key, ()),
            required=key in _REQUIRED,
            hint=f"e.g. {_EXAMPLES[key]}" if key in _EXAMPLES else _text(key, defaults.get(key), display),
        )
        for key in keys
    ]


def as_cells(fields: Sequence[Field], typed: Mapping[str, str], suffix: str = "") -> dict[str, str]:
    """Return the typed values as cells for the table reader. A bare number gets the unit that its field showed."""

    def cell(field: Field) -> str:
        text = typed.get(field.name + suffix, "")
        converted = field.unit != _si_unit(field.name) and re.fullmatch(r"[\d.]+", text)
        return f"{text} {field.unit}" if converted else text

    return {field.name: cell(field) for field in fields}


def pairs(typed: Mapping[str, str], name: str) -> dict[str, str]:
    """Parse a field whose lines have the form `key = value`."""
    found = {}
    for line in filter(str.strip, typed.get(name, "").splitlines()):
        key, equals, value = line.rpartition("=")
        if not equals or not key.strip():
            raise Refused("has a line with no name or no equals sign", "write it like name = value", name, line)
        found[key.strip()] = value.strip()
    return found
