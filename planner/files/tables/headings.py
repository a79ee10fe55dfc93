"""This module recognises headings as people type them."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache

from planner.files.tables.columns import Column
from planner.model.import_settings import DateOrder
from planner.model.units import factors_to

# Other names that can mean nothing else. "Span" is not a length, and "dead load" may take in the unit's weight.
_OTHER_NAMES = {
    "project": "job, job no, job number, job name, project no, project number, project name, contract",
    "mark": "piece mark, unit mark, panel mark, element mark, mark no, piece",
    "section": "section name, section type, profile, product",
    "length": "piece length, unit length, panel length, cut length, len",
    "width": "piece width, unit width, panel width",
    "quantity": "qty, no off, pcs, pieces, count, no of pieces, number of pieces",
    "due": "due date, date due, delivery, delivery date, required by, required date, date required",
    "superimposed_dead": "sdl, superimposed dead load",
    "imposed": "imposed load, live, live load, ll",
    "construction": "construction load",
    "topping": "topping depth, topping thickness",
    "strands": "strand count, no of strands, number of strands",
    "earliest_cast": "earliest cast date, not before",
}
ALIASES = {name.replace(" ", "_"): stem for stem, names in _OTHER_NAMES.items() for name in names.split(", ")}
_SPELLINGS = {
    r"millimet(?:re|er)s?": "mm",
    r"centimet(?:re|er)s?": "cm",
    r"met(?:re|er)s?": "m",
    r"(?:feet|foot|ft)(?:_(?:and_)?in(?:ch(?:es)?)?)?": "ft",
    r"inch(?:es)?": "in",
    r"kips": "kip",
    r"kn_?(?:per_)?(?:m_?2|sq_?m)": "kn_m2",
    r"lbs?_ft_?2": "psf",
}
_REMARKS = r"(?:y_n|yes_no|pcs|no|nr|each|yyyy_mm_dd)"
_DATE_ORDERS: dict[str, DateOrder] = {"dd_mm": "day_first", "mm_dd": "month_first"}
_COMMON_WORDS = {"load", "thickness", "kpa", "psf", "mpa", "days", "min", "max", "the", "and"}
_SYNONYMS = {"screed": "topping", "live": "imposed", "sdl": "superimposed", "qty": "quantity", "breadth": "width"}
_SYNONYMS |= {"wide": "width", "breedte": "width", "breite": "width", "largeur": "width", "ancho": "width"}
# Lists have headings such as "Other", "Cores" and "Tolerance", which are not short for these columns.
_NEVER_ABBREVIATED = {
    "other_length_mm",
    "edge_0_side",
    "filled_cores",
    "filled_length_mm",
    "unchecked_features",
    "width_tolerance_mm",
}
_LETTERS = {"w": "width", "b": "width", "l": "length"}


@dataclass(frozen=True)
class Heading:
    """`unit` is None where the heading gives none. A column's own name is `exact`, and wins over another name."""

    column: Column
    unit: str | None
    exact: bool
    date_order: DateOrder | None = None


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    """Return the words of a text in lower case, joined by underscores."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text[:200]).casefold()).strip("_")


def unit_named(text: str) -> str:
    name = words(text)
    return next((unit for spelling, unit in _SPELLINGS.items() if re.fullmatch(spelling, name)), name)


def _heading(name: str, columns: Mapping[str, Column]) -> Heading | None:
    if name in columns:
        return Heading(columns[name], columns[name].unit, exact=True)
    for column in columns.values():
        if column.unit and name.startswith(f"{column.key}_") and unit_named(name[len(column.key) + 1 :]) == column.unit:
            return Heading(column, column.unit, exact=True)
    parts = name.split("_")
    for count in range(len(parts), 0, -1):
        stem = "_".join(parts[:count])
        rest = "_".join(parts[count:])
        for column in (column for column in columns.values() if column.stem == ALIASES.get(stem, stem)):
            exact = stem == column.stem
            unit = unit_named(rest.removeprefix("in_"))
            if not rest or (not column.unit and re.fullmatch(_REMARKS, rest)):
                return Heading(column, None, exact)
            if column.key == "openings" and unit == "mm":
                return Heading(column, None, exact)
            if column.unit and unit in factors_to(column.unit):
                return Heading(column, unit, exact)
            if column.kind == "date" and (order := re.fullmatch(r"(dd_mm|mm_dd)_y+", rest)):
                return Heading(column, None, exact, _DATE_ORDERS[order[1]])
    return None


def heading(text: str, columns: Mapping[str, Column]) -> Heading | None:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    return _heading(words(text), columns) or _heading(words(spaced), columns)


def _telling(name: str) -> set[str]:
    return {_SYNONYMS.get(word, word) for word in name.split("_") if len(word) > 2 and word not in _COMMON_WORDS}


def near_miss(text: str, absent: Collection[Column]) -> str | None:
    """Return a column that the heading misspells or abbreviates, or names with a unit that is not known."""
    name = words(text)
    bare = words(re.sub(r"[(\[].*", "", text))
    bare = re.sub(r"_(mm|cm|m|in|ft|kn_m2|kpa|psf)$", "", bare)
    names = {other: column.key for column in absent for other, stem in ALIASES.items() if stem == column.stem}
    names = {other: key for other, key in names.items() if len(other) > 4 or other == bare}
    names |= {each: column.key for column in absent for each in (column.stem, column.key)}
    for each in (name, _LETTERS.get(bare, bare)):
        if close := get_close_matches(each, names, n=1, cutoff=0.79):
            return names[close[0]]
    telling = _telling(bare)
    alike = [
        column.key
        for column in absent
        if column.key not in _NEVER_ABBREVIATED
        if (telling and all(any(own.startswith(word) for own in _telling(column.key)) for word in telling))
        or (column.unit and column.stem in telling)
    ]
    return min(alike, key=len, default=None)
