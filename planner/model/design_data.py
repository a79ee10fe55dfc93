"""This module says which of a plant's figures are design data, and how two plants differ."""

from collections.abc import Iterator
from dataclasses import dataclass

from planner.model.catalogue import Catalogue
from planner.model.plant import Plant

Location = tuple[str | int, ...]

# Only an engineer can change a calibration, so that needs no further approval.
DESIGN_KEYS = frozenset(Catalogue.model_fields) - {"format_version", "units", "calibrations"} | {
    "jack",
    "tolerances",
    "design_needs_approval",
}
PRICE_KEYS = frozenset({"price_per_m", "price_per_m3", "price_per_hour"})


def is_design(location: Location) -> bool:
    """Return whether a figure is one that the design check, the stressing figures or a bed's safety rest on."""
    if location[0] == "beds":
        return location[-1] == "abutment_kn"
    return location[0] in DESIGN_KEYS and location[-1] not in PRICE_KEYS


def _flattened(value: object, location: Location) -> Iterator[tuple[Location, object]]:
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flattened(each, (*location, key))
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        for at, each in enumerate(value):
            yield from _flattened(each, (*location, each["name"] if len(location) == 1 else at))
    elif value is not None and value != []:
        yield location, value


def stated_figures(plant: Plant) -> dict[Location, object]:
    """Return the figures that the plant file itself gives."""
    return dict(_flattened(plant.model_dump(mode="json", exclude_unset=True), ()))


def figures(plant: Plant) -> dict[Location, object]:
    """Return every figure of a plant in SI units, defaults included. Beds and machines are found by their names."""
    raw = plant.model_dump(mode="json", exclude={"format_version"})
    for name, regime in plant.curing.items():
        if regime.temperature_c is None:
            raw["curing"][name] = {"temperature_c": "no heat"}
    raw["calibrations"] = {mix: {"version": each.version} for mix, each in plant.calibrations.items()}
    return dict(_flattened(raw, ()))


def design_figures(plant: Plant) -> dict[Location, object]:
    return {location: value for location, value in figures(plant).items() if is_design(location)}


@dataclass(frozen=True)
class Difference:
    """A figure that one of the two plants lacks is None there."""

    location: Location
    before: object
    after: object


def differences(before: Plant, after: Plant) -> list[Difference]:
    old = figures(before)
    new = figures(after)
    return [Difference(at, old.get(at), new.get(at)) for at in new | old if old.get(at) != new.get(at)]
