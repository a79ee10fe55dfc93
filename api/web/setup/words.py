"""This module puts the places, values and problems of a plant file into a plant's words and units."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from api.web.setup.form import Node
from api.web.setup.keys import Key, keys_of, label_of
from api.web.setup.labels import NOUNS
from api.web.setup.parts import GENERAL, PARTS, code_values_model
from api.web.setup.values import as_text
from planner.design.section.geometry import SIZES
from planner.files.problems import InputProblem, Location
from planner.files.readers.plant import key_path
from planner.files.rules.draft import Table
from planner.model.base import Frozen
from planner.model.design_data import Difference, is_design
from planner.model.plant import Plant
from planner.model.section import Cores, Section

_PHRASES = {
    r", in the unit that the name states": "",
    r"is not defined under \[(\w+)\]": r"is not among the plant's \1",
    r"under \[design\]": "in the design settings",
    r"is also the name of (\w+)s\[(\d+)\]": r"is also the name of \1 number \2",
    r"does not rise at \[([\d.]+), [\d.]+\]": r"does not rise at \1 hours",
    r"\[hours, MPa\]": "hours and strengths",
    r"\[kN, bar\]": "forces with their pressures",
    r"\[from, to\]": "from and to",
    r"\[0, 0\]": "0, 0",
    r'add method = "lump"': "choose a lump sum",
    r"^add it\b": "fill it in",
    r"remove the other keys": "empty the other fields",
    r"write digits alone, with no unit or separator": "give a whole number",
}


@dataclass(frozen=True)
class Place:
    """A place is a figure of the plant, named by its part or entry and by its label within that."""

    heading: str
    label: str
    key: Key | None

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.heading, _lowered(self.label))))


def _lowered(label: str) -> str:
    return label[:1].lower() + label[1:]


def _raised(text: str) -> str:
    return text[:1].upper() + text[1:]


def place_of(location: Location, code: str = "") -> Place:
    model: type[Frozen] | None = Plant
    key: Key | None = None
    words: list[str] = []
    is_entry = False
    for part in location:
        if is_entry and key:
            noun = NOUNS[key.name]
            name = f"{noun} {part + 1}" if isinstance(part, int) else f"{noun} {part}"
            words[-1] = _raised(str(part) if str(part).lower().startswith(noun) else name)
            is_entry = False
        elif model and isinstance(part, str) and part in model.model_fields:
            key = keys_of(model)[part]
            if model is Cores:
                words.pop()  # Their labels name the cores already.
            words.append(PARTS[part].title if model is Plant and part in PARTS else key.label)
            model = code_values_model(code) if part == "code_values" and code else key.table
            is_entry = bool(key.table and key.depth and part in NOUNS)
        else:
            words.append(f"entry {part + 1}" if isinstance(part, int) else f"“{part}”")
            model = None
    if len(location) == 1 and location[0] not in PARTS:
        words.insert(0, PARTS[GENERAL].title)
    heading, *rest = words or [""]
    return Place(heading, _raised(", ".join(map(_lowered, rest))), key)


def _location(place: str, raw: Any) -> Location:
    """Return the location that a problem's place names. Entries of lists get their names, where the data has them."""
    found: list[str | int] = []
    while place := place.removeprefix("."):
        if index := re.match(r"\[(\d+)\]", place):
            at = int(index[1]) - 1
            raw = raw[at] if isinstance(raw, list) and at < len(raw) else None
            name = raw.get("name") if isinstance(raw, dict) else None
            found.append(name if isinstance(name, str) else at)
            place = place[index.end() :]
        else:
            known = (
                [each for each in raw if re.match(rf"{re.escape(each)}($|[.[])", place)] if type(raw) is dict else []
            )
            name = max(filter(None, known), key=len, default=re.split(r"(?<=.)[.[]", place)[0])
            raw = raw.get(name) if isinstance(raw, dict) else None
            found.append(name)
            place = place[len(name) :]
    return tuple(found)


def value_words(key: Key | None, value: Any, plant: Plant) -> str:
    """Return a value in SI units as the plant reads it, with its unit."""
    if key is None or value is None:
        return "" if value is None else str(value)
    if isinstance(value, str):
        return key.option_words(value)
    if isinstance(value, list) and not key.is_number:
        each_in_words = (" to ".join(map(str, list(each.values())[:2])) if key.table else each for each in value)
        return ", ".join(map(key.option_words, each_in_words))
    spelling, unit = key.spelling("SI" if key.model.__name__ == "CodeValues" else plant.units)
    text = as_text(key, key.converted(value, key.name, spelling))
    if "," in unit:
        points = (zip(line.split(", "), unit.split(", "), strict=True) for line in text.splitlines())
        return "; ".join(": ".join(map(" ".join, point)) for point in points)
    text = text.replace("\n\n", " and ").replace("\n", "; ")
    return f"{text} {unit.replace('¤', plant.currency)}".strip()


@dataclass(frozen=True)
class Change:
    place: Place
    before: str
    after: str
    is_design: bool
    location: Location


def changes_in_words(found: Iterable[Difference], plant: Plant) -> dict[str, list[Change]]:
    """Return the differences under the heading of each part or entry, in the order of the parts."""
    order = {name: at for at, name in enumerate(PARTS)}
    grouped: dict[str, list[Change]] = {}
    for each in sorted(found, key=lambda each: order.get(str(each.location[0]), 0)):
        place = place_of(each.location, plant.code)
        before, after = (value_words(place.key, value, plant) for value in (each.before, each.after))
        grouped.setdefault(place.heading, []).append(
            Change(place, before, after, is_design(each.location), each.location)
        )
    return grouped


def _in_units(remedy: str, key: Key | None, units: str) -> str:
    """Give the figures of a remedy in the unit that the field shows."""
    spelling, unit = key.spelling(units) if key else ("", "")
    if not key or not unit or "," in unit or "¤" in unit:
        return remedy
    known = key

    def converted(figure: re.Match[str]) -> str:
        value = known.converted(float(figure[0]), known.name, spelling)
        rounded = value if spelling == known.name else float(f"{value:.4g}")
        return f"{as_text(known, rounded)} {unit}"

    return re.sub(r"(?<![\w.])-?\d+(\.\d+)?(e\+\d+)?(?!\w)", converted, remedy)


def _plain(text: str, model: type[Frozen] | None) -> str:
    def key_words(found: re.Match[str]) -> str:
        if found[0] in SIZES:
            return found[0].replace("_", " ")
        return _lowered(label_of(found[0], model)[0])

    for phrase, replacement in _PHRASES.items():
        text = re.sub(phrase, replacement, text)
    is_about_names = text.startswith(("use one of", "did you mean"))
    return text if is_about_names else re.sub(r"\b[a-z]+(_[a-z0-9]+)+\b", key_words, text)


def problem_words(problem: InputProblem, subject: str, key: Key | None, units: str) -> str:
    """Return a problem as two sentences about `subject`. A figure with a unit is not quoted, as it is in SI."""
    model = key.model if key else None
    remedy = problem.remedy
    if problem.cause == "looks like metres" and units == "US":
        return f"{subject} is too small. Check its unit."
    if not re.search("entries|not a|millimetres", problem.cause + remedy):
        tables = [keys_of(each) for each in (model, key and key.table) if each]
        named = (keys[word] for keys in tables for word in re.findall(r"\w+_mm\b", remedy) if word in keys)
        is_in_section = key and key.table and re.search("height|position|mirror", remedy)
        measure = keys_of(Section)["depth_mm"] if is_in_section else next(named, key)
        remedy = _in_units(remedy, measure, units)
    value = (problem.value or "").strip("'\"")
    is_unnamed = subject.startswith("Line ")
    if (
        value
        and not is_unnamed
        and (problem.value != value or (key and key.depth and key.is_number and not key.spelling("SI")[1]))
    ):
        subject = f"{subject}{'' if key and key.table else ':'} “{value}”"
    cause = problem.cause.removeprefix("cores ").replace("do not fit", "is too many to fit")
    remedy = _raised(_plain(remedy, model))
    return f"{subject} {_plain(cause, model)}. {remedy}{'' if remedy.endswith('?') else '.'}"


def file_problem_words(problem: InputProblem, raw: Table, units: str) -> str:
    """Return a problem of a plant file, or of the order book under it, with its place in words."""
    if problem.file == "the order book" or not problem.place:
        line, _, column = problem.place.rpartition(", ")
        subject = ", ".join(filter(None, (_raised(problem.file), line, _lowered(label_of(column)[0]))))
        return problem_words(problem, subject, None, units)
    place = place_of(_location(problem.place, raw))
    if problem.cause == "is an unknown key":
        return f"{place} {problem.cause}. {_raised(problem.remedy)}"
    return problem_words(problem, str(place), place.key, units)


def node_at(form: Node, place: str) -> Node | None:
    """Return the innermost field or list of a form that holds a place."""
    holders = [
        node
        for node in form.walk()
        if node.key and node.location and re.match(rf"{re.escape(key_path(node.location))}($|[.[])", place)
    ]
    return max(holders, key=lambda node: len(node.location), default=None)


def _beside(node: Node, problem: InputProblem, units: str) -> str:
    """Return a problem as it reads beside its own field."""
    lines = re.findall(r"\[(\d+)\]", problem.place[len(key_path(node.location)) :])
    subject = node.label
    if node.kind == "ticks" and not node.text:
        return f"{subject}: tick at least one."
    if node.kind == "select" and not node.text:
        return f"{subject}: choose one."
    if node.kind == "area" and node.key and lines:
        is_in_blocks = node.key.depth == 3
        subject = f"{'Outline' if is_in_blocks else 'Line'} {lines[0]} of {_lowered(subject)}"
        is_pair = len(lines) > 1 and problem.cause == "is missing"
        if is_pair or problem.remedy == "give at most 2":
            return f"{subject} needs {'pairs of' if is_in_blocks else 'two'} numbers."
    if node.kind == "rows":
        is_named = problem.value and problem.value[0] in "'\""
        subject = node.noun.capitalize() if is_named else f"A {node.noun}"
    return problem_words(problem, subject, node.key, units)


def attach(form: Node, problems: Sequence[InputProblem], raw: Table, units: str) -> list[str]:
    """Put each problem beside its field, and return those that belong to no field of this form."""
    unreadable = [node.name for node in form.walk() if node.errors]
    elsewhere = []
    for problem in problems:
        node = node_at(form, problem.place) if problem.file != "the order book" else None
        if node is None:
            elsewhere.append(file_problem_words(problem, raw, units))
        elif node.name not in unreadable:
            node.errors.append(_beside(node, problem, units))
    return list(dict.fromkeys(elsewhere))
