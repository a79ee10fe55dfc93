"""This module converts keys that are given in other units than their own, such as `depth_in` for `depth_mm`."""

from collections.abc import Callable, Iterator
from functools import cache
from math import isfinite
from typing import Any, get_origin

from planner.files.problems import InputError, InputProblem
from planner.files.rules.draft import Table
from planner.files.tables.columns import columns_of
from planner.model.base import Frozen, models_in
from planner.model.catalogue import PanelFile
from planner.model.plant import Plant
from planner.model.units import (
    CUBIC_YARD_M3,
    FAHRENHEIT_DEGREE_C,
    FOOT_M,
    FREEZING_POINT_F,
    POUND_KG,
    POUND_N,
    PSI_MPA,
    US_BY_RATE_KEY,
    US_BY_SYMBOL,
    factors_to,
    split_unit,
)

Convert = Callable[[Any], Any]


def _scaled(factor: float, offset: float = 0, places: int = 9) -> Convert:
    """Return a conversion of numbers. It leaves anything else for the model to refuse."""

    def convert(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(convert, value))
        is_number = type(value) in (int, float) and abs(value) < 1e15 and isfinite(value)
        return round((value + offset) * factor, places) if is_number else value

    return convert


def _points(first: float, second: float) -> Convert:
    """Return a conversion of a list of points, which has a factor for each of their two numbers."""

    def point(each: Any) -> Any:
        return [*_scaled(first)(each[:1]), *_scaled(second)(each[1:])] if isinstance(each, list) else each

    return lambda points: list(map(point, points)) if isinstance(points, list) else points


# The endings of these keys do not say how they convert. Each has one name in US customary units.
US_KEYS: dict[str, tuple[str, Convert]] = {
    "strength_gain": ("strength_gain_psi", _points(1, PSI_MPA)),
    "calibration_kn_bar": ("calibration_kip_psi", _points(POUND_N, US_BY_SYMBOL["bar"].size)),
    "concrete_m3_per_day": ("concrete_yd3_per_day", _scaled(CUBIC_YARD_M3)),
    "crane_t": ("crane_ton", _scaled(2 * POUND_KG)),
    "cast_m_per_min": ("cast_ft_per_min", _scaled(FOOT_M)),
    "saw_min_per_rip_m": ("saw_min_per_rip_ft", _scaled(1 / FOOT_M)),
}


def _aliases(key: str, is_whole: bool) -> Iterator[tuple[str, Convert]]:
    stem, unit = split_unit(key)
    if key in US_KEYS:
        yield US_KEYS[key]
    elif rate := max((each for each in US_BY_RATE_KEY if key.endswith(each)), key=len, default=None):
        us_rate = US_BY_RATE_KEY[rate]
        yield key.removesuffix(rate) + us_rate.unit.rate_key, _scaled(us_rate.size)
    elif key.endswith("_c"):
        yield key.removesuffix("_c") + "_f", _scaled(FAHRENHEIT_DEGREE_C, -FREEZING_POINT_F)
    elif unit:
        for other, factor in factors_to(unit).items():
            yield f"{stem}_{other}", _scaled(factor, places=0 if is_whole else 9)


@cache
def unit_aliases(model: type[Frozen]) -> dict[str, tuple[str, Convert]]:
    """Map each key's names in other units to the key and its conversion. Sizes in whole mm go to the nearest."""
    return {
        alias: (key, convert)
        for key, column in columns_of(model).items()
        for alias, convert in _aliases(key, column.kind == "whole")
        if alias not in model.model_fields
    }


def _converted(raw: Any, model: type[Frozen], place: str, twice: list[tuple[str, str]]) -> Any:
    if isinstance(raw, list):
        return [_converted(each, model, f"{place[:-1]}[{at}].", twice) for at, each in enumerate(raw, start=1)]
    if not isinstance(raw, dict):
        return raw
    found: Table = {}
    for typed, value in raw.items():
        key, convert = unit_aliases(model).get(typed, (typed, None))
        if key in found:
            twice.append((place + typed, key))
        field = model.model_fields.get(key)
        if field and (inner := models_in(field.annotation)):
            if get_origin(field.annotation) is dict and isinstance(value, dict):
                value = {
                    name: _converted(each, inner[0], f"{place}{key}.{name}.", twice) for name, each in value.items()
                }
            else:
                value = _converted(value, inner[0], f"{place}{key}.", twice)
        found[key] = convert(value) if convert else value
    return found


def in_si(file: str, raw: Table, *models: type[Frozen]) -> Table:
    """Convert a file's keys to their own SI units. With no models, the file is a plant file or a panel file."""
    found = raw
    twice = list[tuple[str, str]]()
    for model in models or (Plant, PanelFile):
        found = _converted(found, model, "", twice)
    if twice:
        raise InputError(
            InputProblem(file, place, None, f"gives {key} a second time", "keep one") for place, key in twice
        )
    return found
