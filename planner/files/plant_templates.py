"""A template is a whole plant file with typical figures, from which a plant is set up in forms."""

import tomllib
from importlib.resources import files

from planner.files.rules.draft import Table
from planner.files.writers.toml_edits import rewritten

# A metric plant under one of these codes tests cubes, and the template's mixes are then given as cube strengths.
_CUBE_CODES = ("BS8110", "IS1343")
_CUBE_STRENGTHS_MPA = {"Precast": 55, "Topping": 30}
_CUBE_GAIN = [[0, 0], [12, 13], [24, 27], [36, 33], [48, 38], [72, 42], [168, 49], [672, 55]]
_CUBE_RELEASE_MPA = 30


def _in_cubes(raw: Table) -> None:
    for name, strength in _CUBE_STRENGTHS_MPA.items():
        mix = raw["mixes"][name]
        del mix["cylinder_strength_mpa"]
        mix["cube_strength_mpa"] = strength
    raw["mixes"]["Precast"]["strength_gain"] = _CUBE_GAIN
    raw["design"]["min_release_strength_mpa"] = _CUBE_RELEASE_MPA


def _text(stated: Table) -> str:
    name = "us.toml" if stated.get("units") == "US" else "si.toml"
    return (files("planner.files") / "templates" / name).read_text(encoding="utf-8")


def template_data(stated: Table) -> Table:
    """Return the data of the template for the stated `code` and `units`, with all the stated keys put in."""
    raw = tomllib.loads(_text(stated)) | stated
    if raw["units"] == "SI" and raw["code"] in _CUBE_CODES:
        _in_cubes(raw)
    return raw


def template(stated: Table) -> str:
    return rewritten(_text(stated), template_data(stated))
