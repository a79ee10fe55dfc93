"""Inputs for tests, made from the example files with some values changed."""

import tomllib
from datetime import UTC, date, datetime
from pathlib import Path

import planner
from planner.files.readers.plant import plant_from
from planner.files.rules.draft import Draft
from planner.model.catalogue import PanelFile
from planner.model.order import Order, OrderBook
from planner.model.panel import Piece

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "planner" / "files" / "examples"
TODAY = datetime(2026, 12, 21, 12, tzinfo=UTC)
MONDAY = date(2027, 1, 4)


def merged(base, changes):
    """Tables are merged key by key, and None removes a key."""
    result = dict(base)
    for key, value in changes.items():
        if value is None:
            result.pop(key, None)
        elif isinstance(value, dict) and isinstance(base.get(key), dict):
            result[key] = merged(base[key], value)
        else:
            result[key] = value
    return result


def example(name):
    return tomllib.loads((EXAMPLES / name).read_text(encoding="utf-8"))


def thesis(annexure="design", tables=None, **panel):
    return PanelFile(**merged(example(f"thesis-{annexure}.toml"), {**(tables or {}), "panel": panel}))


def yard(**changes):
    return plant_from("yard.toml", Draft(merged(example("yard.toml"), changes)))


def bed(**changes):
    return merged(example("yard.toml")["beds"][1], changes)


PIECE = {"mark": "A", "section": "HC200", "length_mm": 6000, "superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5}


def panel_of(plant, **panel):
    """A panel file with a plant's sections, materials and defaults."""
    catalogue = {key: getattr(plant, key) for key in PanelFile.model_fields if key != "panel"}
    return PanelFile(**catalogue, panel=plant.design.model_dump(exclude_unset=True) | PIECE | panel)


def check_in_yard(tables=None, **panel):
    return planner.check_panel(panel_of(yard(**(tables or {})), **{"strands": 5, "release_strength_mpa": 30} | panel))


def book(plant, *lines):
    line = plant.design.model_dump(exclude_unset=True) | PIECE | {"project": "P", "quantity": 1, "due": "2027-01-08"}
    return OrderBook(orders=[Order(**line | {"mark": f"M{index}"} | each) for index, each in enumerate(lines, start=1)])


def plan(plant, orders, seconds=3, start=MONDAY):
    return planner.plan_casts(plant, orders, start=start, time_limit_s=seconds)


def named(result, name):
    (check,) = (each for each in result.checks if each.name == name)
    return check


def failed(result):
    return {check.name for check in result.checks if not check.passed}


def assert_layouts_pass_alone(plant, orders, result):
    """Each mark of each cast, through `check`, at the least and the expected strength."""
    casts = {cast.id: cast for cast in result.casts}
    pieces = {(order.project, order.mark): order for order in orders.orders}
    files = {}
    for layout in result.layouts:
        cast = casts[layout.cast]
        piece = pieces[layout.project, layout.mark].model_dump(include=set(Piece.model_fields))
        piece |= {"strands": cast.strands, "jacking_force_kn": cast.jacking_force_kn}
        cured = {"curing": cast.curing, "heated_hours": cast.heated_hours}
        for strength in (cast.release_strength_mpa, cast.expected_strength_mpa):
            file = panel_of(plant, **piece, **cured, release_strength_mpa=strength)
            files[file.panel] = file
    for panel, file in files.items():
        checked = planner.check_panel(file)
        assert checked.passed, (panel, failed(checked))
