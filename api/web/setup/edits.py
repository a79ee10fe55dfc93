"""This module takes one part out of a plant file's data for its form, and puts the edited part back."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace

from pydantic import TypeAdapter, ValidationError

from api.web.setup.form import Node
from api.web.setup.keys import keys_of
from api.web.setup.parts import GENERAL, Part, builder_for
from planner.design.section.geometry import SIZES
from planner.files.merging import NAMED_LISTS
from planner.files.rules.draft import Table
from planner.model.base import Name
from planner.model.section import Section
from planner.store.errors import NotFoundError
from planner.workflow.setup.editing import Copy

# These are the shapes that each size of a section belongs to.
SHAPES_OF = {
    key: [shape for shape, sizes in SIZES.items() if any(key in each for each in sizes)]
    for needed, allowed in SIZES.values()
    for key in needed + allowed
}
_UNNAMED = "(no name)"


@dataclass(frozen=True)
class Edit:
    """An edit is a form, and the data of the whole plant file as the form has it. `entry` names what it edits."""

    form: Node
    raw: Table
    entry: str = ""


def _with_defaults(raw: Table, part: Part) -> Table:
    """Return a copy of the data to edit. A file with no curing has one regime, which must outlast a second."""
    return deepcopy({"curing": {"ambient": {}}} | raw if part.name == "curing" else raw)


def entry_names(copy: Copy, part: Part) -> list[str]:
    entries = getattr(copy.plant, part.name)
    return [each.name for each in entries] if part.name in NAMED_LISTS else list(entries)


def entry_name(copy: Copy, part: Part, number: int) -> str | None:
    """Return the name of the entry with this number, counted from 1, or None for 0, which means a new one."""
    names = entry_names(copy, part)
    if number > len(names):
        raise NotFoundError(f"The plant has no {part.noun} number {number}.")
    return names[number - 1] if number else None


def _references(raw: Table, part: Part) -> Iterator[tuple[Table, str]]:
    """Yield each table and key that can name an entry of the part."""
    sections = raw["sections"].values()
    if part.name == "strands":
        patterns = [each for one in sections for key in ("patterns", "top_patterns") for each in one.get(key, ())]
        yield from ((each, "strand") for each in (*sections, *(row for one in patterns for row in one["rows"])))
    elif part.name == "mixes":
        yield from ((each, "mix") for each in sections)
        yield raw.get("design", {}), "topping_mix"
    else:
        yield from ((each, part.name) for key in NAMED_LISTS for each in raw.get(key, ()))


def _follow(raw: Table, part: Part, old: str, new: str | None) -> None:
    """Follow a renaming or a removal. A single reference to a removed entry stays, so that the removal is refused."""
    for table, key in _references(raw, part):
        if isinstance(names := table.get(key), list):
            table[key] = [name for each in names if (name := new if each == old else each)]
        elif names == old and new:
            table[key] = new


def table_edit(copy: Copy, part: Part, sent: Mapping[str, Sequence[str]]) -> Edit:
    raw = copy.raw
    code = copy.plant.code
    builder = builder_for(copy.plant, sent)
    if part.name == GENERAL:
        return Edit(*builder.group(part.model(code), raw, (), keys=part.keys(code)))
    if part.name == "code_values":
        builder = replace(builder, units="SI")
    form, table = builder.group(part.model(code), raw.get(part.name, {}), (part.name,))
    return Edit(form, raw | {part.name: table} if table or part.name in raw else raw)


def _name_fault(name: object, others: Sequence[str], part: Part) -> str | None:
    if not name:
        return "Give it a name."
    if name in others:
        return f"Another {part.noun} has this name. Give each its own."
    try:
        TypeAdapter(Name).validate_python(name)
    except ValidationError:
        return "Give a name of at most 200 characters, on one line."
    return None


def _tidy_section(section: Table) -> None:
    """Drop the sizes that the chosen shape does not have, and take missing strand counts from the patterns."""
    for key, shapes in SHAPES_OF.items():
        if section.get("shape") in SIZES and section["shape"] not in shapes:
            for spelling in keys_of(Section)[key].spellings:
                if section.get(spelling):
                    del section[spelling]
    counts = {
        sum(len(value) for row in each.get("rows", ()) for key, value in row.items() if key.startswith("positions_"))
        for each in section.get("patterns", ())
    }
    if "strand_counts" not in section and counts - {0}:
        section["strand_counts"] = sorted(counts - {0})


def entry_edit(copy: Copy, part: Part, number: int, like: int, sent: Mapping[str, Sequence[str]]) -> Edit:
    """Edit the entry with this number. For 0 add one, which starts as a copy of entry `like` if that is not 0."""
    raw = _with_defaults(copy.raw, part)
    names = entry_names(copy, part)
    old = entry_name(copy, part, number)
    source = old or entry_name(copy, part, like)
    is_listed = part.name in NAMED_LISTS
    entries: Table = {each["name"]: each for each in raw.get(part.name, ())} if is_listed else raw[part.name]
    stated = {key: deepcopy(value) for key, value in entries.get(source or "", {}).items() if old or key != "name"}
    model = part.model(copy.plant.code)
    if old:
        stated["name"] = old
    if "beds" in model.model_fields:
        stated["beds"] = [bed["name"] for bed in raw["beds"] if source in bed[part.name]]

    name = sent["name"][-1].strip() if "name" in sent and sent["name"][-1] != old else old
    fault = _name_fault(name, [each for each in names if each != old], part)
    name = name if name and not fault else old or _UNNAMED
    index = number - 1 if old else len(names)
    location = (part.name, index if is_listed else name)
    form, entry = builder_for(copy.plant, sent).group(model, stated, location, keys=part.keys(copy.plant.code))
    if fault and sent:
        form.children[0].errors.append(fault)
    if part.name == "sections":
        _tidy_section(entry)

    entry.pop("name", None)
    beds = entry.pop("beds", [])
    listed = list(entries.items())
    listed[index : index + 1] = [(name, entry)]
    raw[part.name] = [{"name": key} | each for key, each in listed] if is_listed else dict(listed)
    if old:
        _follow(raw, part, old, name)
    for bed in raw["beds"] if "beds" in model.model_fields else ():
        if (bed["name"] in beds) != (name in bed[part.name]):
            others = [each for each in bed[part.name] if each != name]
            bed[part.name] = [*others, name] if bed["name"] in beds else others
    return Edit(form, raw, name)


def without_entry(copy: Copy, part: Part, name: str) -> Table:
    raw = _with_defaults(copy.raw, part)
    if part.name in NAMED_LISTS:
        raw[part.name] = [each for each in raw[part.name] if each["name"] != name]
    else:
        del raw[part.name][name]
        _follow(raw, part, name, None)
    if part.name == "mixes" and name in raw.get("calibrations", {}):
        del raw["calibrations"][name]
    return {key: value for key, value in raw.items() if value or key not in (part.name, "calibrations")}
