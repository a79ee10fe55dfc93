"""This module describes one key of a model as a form shows it: its words, its kind and its unit."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from api.web.setup.labels import CHOICES, LABELS
from planner.files.unit_keys import US_KEYS, unit_aliases
from planner.model.base import Frozen
from planner.model.units import IMPERIAL, UNITS, split_unit
from planner.reports.wording import spaced

# The end of a key: its unit, the end of its US twin, and that one's unit. ¤ is the currency.
_UNITS = {
    "strength_gain": ("hours, MPa", "", "hours, psi"),
    "_kn_bar": ("kN, bar", "", "kip, psi"),
    "_m3_per_day": ("m³ a day", "", "yd³ a day"),
    "_m_per_min": ("m a minute", "", "ft a minute"),
    "_min_per_rip_m": ("min per m", "", "min per ft"),
    "_t": ("tonnes", "", "tons"),
    "_c_per_hour": ("°C an hour", "_f_per_hour", "°F an hour"),
    "_per_m2_day": ("¤ per m² a day", "_per_ft2_day", "¤ per ft² a day"),
    "_per_piece_day": ("¤ a day", "", ""),
    "_min_per_strand": ("min", "", ""),
    "_min_per_piece": ("min", "", ""),
    "_min_per_opening": ("min", "", ""),
    "_min_per_skew_end": ("min", "", ""),
    "_per_tonne": ("¤ a tonne", "_per_ton", "¤ a ton"),
    "_per_hour": ("¤ an hour", "", ""),
    "_per_cast": ("¤", "", ""),
    "approval": ("¤", "", ""),
    "extra_layout": ("¤", "", ""),
    "_per_m3": ("¤ per m³", "_per_yd3", "¤ per yd³"),
    "_per_m2": ("¤ per m²", "_per_ft2", "¤ per ft²"),
    "_per_kg": ("¤ per kg", "_per_lb", "¤ per lb"),
    "_per_m": ("¤ per m", "_per_ft", "¤ per ft"),
    "_each": ("¤ each", "", ""),
    "_kn_m2": ("kN/m²", "_psf", "psf"),
    "_kn_m3": ("kN/m³", "_pcf", "pcf"),
    "fpu_mpa": ("MPa", "fpu_ksi", "ksi"),
    "_mpa": ("MPa", "_psi", "psi"),
    "_gpa": ("GPa", "_ksi", "ksi"),
    "_mm2": ("mm²", "_in2", "in²"),
    "_mm": ("mm", "_in", "in"),
    "_cm": ("cm", "_in", "in"),
    "_kn": ("kN", "_kip", "kip"),
    "_m": ("m", "_ft", "ft"),
    "_c": ("°C", "_f", "°F"),
    "_min": ("min", "", ""),
    "_hours": ("hours", "", ""),
    "_days": ("days", "", ""),
    "days_in_yard": ("days", "", ""),
    "days_on_site": ("days", "", ""),
    "_hz": ("Hz", "", ""),
    "_pct": ("%", "", ""),
}
SYMBOLS = {unit.key: unit.symbol for units in UNITS.values() for unit in units}


def _ending(key: str) -> str:
    return next((each for each in _UNITS if key.endswith(each)), "")


def label_of(name: str, model: type[Frozen] | None = None) -> tuple[str, str]:
    """Return a key's label and its help."""
    own = LABELS.get(f"{model.__name__}.{name}") if model else None
    return own or LABELS.get(name) or (spaced(name.removesuffix(_ending(name)) or name).capitalize(), "")


def _alike(value: Any, number: float) -> Any:
    return [_alike(each, number) for each in value] if isinstance(value, list) else number


def _solved(value: Any, at_zero: Any, at_million: Any) -> Any:
    if isinstance(value, list):
        return [_solved(*each) for each in zip(value, at_zero, at_million, strict=True)]
    return float(f"{(value - at_zero) * 1e6 / (at_million - at_zero):.6g}")


@dataclass(frozen=True)
class Key:
    """A key holds values of type `leaf`, in lists that are nested `depth` deep. `options` are a literal's values."""

    model: type[Frozen]
    name: str
    label: str
    help: str
    leaf: Any
    depth: int
    options: tuple[str, ...]
    required: bool
    default: Any

    @property
    def is_number(self) -> bool:
        return self.leaf in (int, float)

    @property
    def table(self) -> type[Frozen] | None:
        """Return the model of the table, or of each table, that the key holds."""
        return self.leaf if issubclass(self.leaf, Frozen) else None

    @property
    def spellings(self) -> list[str]:
        """Return the key's own name, and its names in other units."""
        return [self.name, *(alias for alias, (own, _) in unit_aliases(self.model).items() if own == self.name)]

    def spelling(self, units: str, stated: Collection[str] = ()) -> tuple[str, str]:
        """Return the key's name in a system of units, and the unit. A stated name in that system is kept."""
        ending = _ending(self.name)
        if not ending or not self.is_number:
            return self.name, ""
        unit, twin, us_unit = _UNITS[ending]
        for name in (each for each in self.spellings[1:] if each in stated and self.name not in US_KEYS):
            own = split_unit(name)[1]
            if own and "¤" not in unit and (own in IMPERIAL) == (units == "US"):
                return name, SYMBOLS[own]
        us_name = US_KEYS[self.name][0] if self.name in US_KEYS else self.name.removesuffix(ending) + twin
        return (us_name, us_unit) if units == "US" and us_unit and us_name in self.spellings else (self.name, unit)

    def converted(self, value: Any, source: str, target: str) -> Any:
        """Convert a value from the unit of one of the key's names to that of another."""
        if source == target or value is None:
            return value
        aliases = unit_aliases(self.model)
        if source != self.name:
            value = aliases[source][1](value)
        if target == self.name:
            return value
        to_si = aliases[target][1]
        shown = _solved(value, to_si(_alike(value, 0)), to_si(_alike(value, 1e6)))
        # A size in whole millimetres was rounded as it was read, so 1219 mm stands for 48 in.
        if self.leaf is int and not self.depth and to_si(eighths := round(8 * shown) / 8) == value:
            return eighths
        return shown

    def option_words(self, value: str) -> str:
        return CHOICES.get(self.name, {}).get(value) or (spaced(value).capitalize() if self.options else value)


def _unwrapped(annotation: Any) -> tuple[Any, int, tuple[str, ...]]:
    origin = get_origin(annotation)
    inner = [each for each in get_args(annotation) if each is not NoneType]
    if origin in (Annotated, Union, UnionType):
        return _unwrapped(inner[0])
    if origin in (tuple, dict):
        leaf, depth, options = _unwrapped(inner[0] if origin is tuple else inner[1])
        return leaf, depth + 1, options
    if origin is Literal:
        return str, 0, tuple(map(str, inner))
    return annotation if annotation in (int, float, bool, date) or isinstance(annotation, type) else str, 0, ()


@cache
def keys_of(model: type[Frozen]) -> dict[str, Key]:
    found = {}
    for name, field in model.model_fields.items():
        label, help_text = (field.title, field.description or "") if field.title else label_of(name, model)
        default = None if field.is_required() or field.default_factory else field.default
        default = list(default) or None if isinstance(default, tuple) else default
        found[name] = Key(model, name, label, help_text, *_unwrapped(field.annotation), field.is_required(), default)
    return found
