"""This module reads plant files and panel files, which are TOML."""

import tomllib
from collections.abc import Iterator, Sequence
from functools import partial

from pydantic import ValidationError

from planner.files.problems import InputError, InputProblem, Location, problem, refusals
from planner.files.rules import design_rules
from planner.files.rules.draft import Draft, Model, Table, table, try_validate, valid_fields
from planner.files.rules.plant_rules import plant_rules
from planner.files.rules.section_rules import section_rules
from planner.files.source.text import Source, read_text
from planner.files.unit_keys import in_si
from planner.model.base import Frozen, Refused, models_in
from planner.model.catalogue import Catalogue, LossMethod, PanelFile
from planner.model.panel import Design, Panel
from planner.model.plant import Plant


def read_toml(path: Source) -> Table:
    try:
        return tomllib.loads(read_text(path))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        cause = f"is not valid TOML: {error}"
        raise InputError([InputProblem(str(path), "", None, cause, "correct that line")]) from None


def read_draft(path: Source) -> Draft:
    return Draft(in_si(str(path), read_toml(path)))


def _keys_at(top: type[Frozen], location: Location) -> Sequence[str]:
    """Return the keys of the table at a place. The names and numbers of entries lead into their list's table."""
    models: list[type[Frozen]] = [Plant, PanelFile] if issubclass(top, Catalogue) else [top]
    for part in location:
        fields = [model.model_fields[part] for model in models if isinstance(part, str) and part in model.model_fields]
        models = [model for field in fields for model in models_in(field.annotation)] or models
    return list(dict.fromkeys(key for model in models for key in model.model_fields))


def key_path(location: Location) -> str:
    """Write a key's place as people would look for it. The entries of a list count from 1."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location if part != "[key]")
    return "".join(parts).removeprefix(".")


def _catalogue_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    rules = [("", design_rules.code_rules(draft))]
    rules += [(f"mixes.{name}", design_rules.mix_rules(mix)) for name, mix in draft.mixes.items()]
    rules += [(f"curing.{name}", design_rules.curing_rules(regime)) for name, regime in draft.curing.items()]
    for name, raw in table(draft.raw.get("sections")).items():
        place = f"sections.{name}"
        rules.append((place, draft.undefined("mix", table(raw).get("mix"), "mixes")))
        rules.append((place, draft.undefined("strand", table(raw).get("strand"), "strands")))
        if section := draft.sections.get(name):
            rules.append((place, section_rules(draft, section)))
    rules += [("", draft.undefined("calibrations", name, "mixes")) for name in table(draft.raw.get("calibrations"))]
    if losses := try_validate(LossMethod, draft.raw.get("losses")):
        rules.append(("losses", design_rules.loss_rules(losses)))
    rules.append(("design", draft.undefined("topping_mix", draft.defaults.get("topping_mix"), "mixes")))
    rules.append(("design", design_rules.jacking_rules(Design(**draft.defaults))))
    return ((place, refused) for place, found in rules for refused in found)


def validated(path: Source, model: type[Model], raw: Table, broken: list[tuple[str, Refused]]) -> Model:
    problems = [problem(str(path), ".".join(filter(None, (place, each.key))), each) for place, each in broken]
    try:
        result = model.model_validate(raw)
    except ValidationError as error:
        found = [
            problem(str(path), key_path(location), refused)
            for location, refused in refusals(error.errors(), partial(_keys_at, model))
            if not (location[0] == "code_values" and location[1:] and problems)  # Those have their own rules.
        ]
        raise InputError(found + problems) from None
    if problems:
        raise InputError(problems)
    return result


def plant_from(path: Source, draft: Draft) -> Plant:
    raw = {key: value for key, value in draft.raw.items() if key not in ("panel", "kind")}
    return validated(path, Plant, raw, [*_catalogue_rules(draft), *plant_rules(draft)])


def plant_from_data(source: str, raw: Table) -> Plant:
    """Make a plant from the data of a plant file, whose keys may be in any units."""
    return plant_from(source, Draft(in_si(source, raw)))


def read_plant(path: Source) -> Plant:
    """Read a plant file.

    Args:
        path: This is the path of the TOML file.

    Returns:
        The plant has all its quantities in SI units.

    Raises:
        InputError: The file cannot be read, or does not describe a plant that can be planned. The error lists every
            problem that was found.
    """
    return plant_from(path, read_draft(path))


def read_panel(path: Source, *, within: Plant | None = None) -> PanelFile:
    """Read a panel file. A plant file with a `[panel]` table is one too.

    Args:
        path: This is the path of the TOML file.
        within: If this plant is given, only `[panel]` is taken from the file, and the rest from the plant.

    Returns:
        The result holds the panel with its catalogue, ready for `check_panel`.

    Raises:
        InputError: The file cannot be read, or its panel or catalogue is not valid. The error lists every problem that
            was found.
    """
    draft = read_draft(path)
    if within:
        draft = Draft(within.model_dump(mode="json", exclude_unset=True) | {"panel": draft.raw.get("panel")})
    return panel_from(path, draft)


def read_catalogue(path: Source) -> Catalogue:
    """Read the part that a plant file and a panel file share."""
    draft = read_draft(path)
    others = {"kind", *Plant.model_fields, *PanelFile.model_fields} - set(Catalogue.model_fields)
    raw = {key: value for key, value in draft.raw.items() if key not in others}
    return validated(path, Catalogue, raw, list(_catalogue_rules(draft)))


def panel_from(path: Source, draft: Draft) -> PanelFile:
    if (kind := draft.raw.get("kind", "panel")) != "panel":
        raise InputError(
            [problem(str(path), "kind", Refused("is not a panel", "give it to `longline check`", value=kind))]
        )
    others = {"kind", *Plant.model_fields} - set(PanelFile.model_fields)
    raw = {key: value for key, value in draft.raw.items() if key not in others}
    stated = table(raw.get("panel"))
    if stated:
        raw["panel"] = draft.defaults | stated
    panel = valid_fields(Panel, draft.defaults | stated)
    broken = [
        *design_rules.piece_rules(draft, stated, panel),
        *design_rules.panel_rules(draft, panel),
    ]
    return validated(path, PanelFile, raw, [*_catalogue_rules(draft), *(("panel", refused) for refused in broken)])
