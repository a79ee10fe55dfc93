"""This module recognises headings as people type them."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import IntEnum
from functools import lru_cache

from planner.files.problems import InputError, InputProblem, choose_from, shown
from planner.files.tables.columns import Column
from planner.files.tables.grid import is_figure
from planner.files.tables.vocabulary import LOOSE, PIECES, QUALIFIERS, STOREY, TRANSLATED, WEEK, unaccented
from planner.model.import_settings import DateOrder
from planner.model.units import UNIT_KEYS, factors_to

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
_REMARKS = rf"y_n|yes_no|j_n|ja_nein|ja_nee|yyyy_mm_dd|jjjj_mm_tt|aaaa_mm_dd|date|datum|{PIECES}"
_DATE_ORDER = re.compile(r"(?:(?P<day_first>(?:dd|tt|jj|pp)_(?:mm|kk))|mm_dd)_(?:y+|j+|a+|v+)")
_COMMON_WORDS = {"load", "thickness", "kpa", "psf", "mpa", "days", "min", "max", "the", "and"}
_SYNONYMS = {"screed": "topping", "live": "imposed", "sdl": "superimposed", "qty": "quantity", "breadth": "width"}
_SYNONYMS |= {"wide": "width"} | {word: stem for word, stem in TRANSLATED.items() if stem in ("width", "topping")}
# Lists have headings such as "Other", "Cores" and "Tolerance", which are not short for these columns.
_NEVER_ABBREVIATED = {
    "other_length_mm",
    "edge_0_side",
    "filled_cores",
    "filled_length_mm",
    "unchecked_features",
    "width_tolerance_mm",
}
_MOST_WORDS = 8
_LETTERS = {"w": "width", "b": "width", "l": "length"}


class Rank(IntEnum):
    """A rank says how sure the meaning of a heading is."""

    LOOSE = 0
    TRANSLATED = 1
    OTHER_NAME = 2
    OWN_NAME = 3
    MAPPED = 4


@dataclass(frozen=True)
class Heading:
    """`unit` is None where the heading gives none. `in_weeks` says that the column's bare numbers are weeks."""

    column: Column
    unit: str | None
    rank: Rank
    date_order: DateOrder | None = None
    in_weeks: bool = False


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    """Return the words of a text in lower case, joined by underscores."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text[:200]).casefold()).strip("_")


def unit_named(text: str) -> str:
    name = words(text)
    return next((unit for spelling, unit in _SPELLINGS.items() if re.fullmatch(spelling, name)), name)


def is_unit(text: str) -> bool:
    """Say whether a text is a unit or the form of a date, such as may stand below a heading."""
    name = unaccented(words(text))
    return unit_named(text) in UNIT_KEYS or bool(re.fullmatch(_REMARKS, name) or _DATE_ORDER.fullmatch(name))


def _named(name: str, columns: Mapping[str, Column]) -> Iterable[tuple[Column, Rank]]:
    """Yield the columns for which some words are a name."""
    plain = unaccented(name)
    stems = (
        (ALIASES.get(name), Rank.OTHER_NAME),
        (name, Rank.OWN_NAME),
        (TRANSLATED.get(plain), Rank.TRANSLATED),
        (LOOSE.get(plain), Rank.LOOSE),
    )
    for stem, rank in stems:
        if stem and not (rank is Rank.OWN_NAME and name in ALIASES):
            yield from ((column, rank) for column in columns.values() if column.stem == stem)


def _with_rest(column: Column, rank: Rank, rest: str) -> Heading | None:
    """Return a column's heading, if the words after its name are a unit or a remark that fits it."""
    unit = unit_named(re.sub("^(in|en|i)_", "", rest))
    if not rest or (not column.unit and re.fullmatch(_REMARKS, unaccented(rest))):
        return Heading(column, None, rank)
    if column.key == "openings" and unit == "mm":
        return Heading(column, None, rank)
    if column.unit and unit in factors_to(column.unit):
        return Heading(column, unit, rank)
    if column.kind == "date" and (order := _DATE_ORDER.fullmatch(unaccented(rest))):
        return Heading(column, None, rank, "day_first" if order["day_first"] else "month_first")
    if column.kind == "date" and len(rest) > 1 and re.fullmatch(WEEK, rest):
        return Heading(column, None, Rank.LOOSE, in_weeks=True)
    return None


def _heading(name: str, columns: Mapping[str, Column]) -> Heading | None:
    if name in columns:
        return Heading(columns[name], columns[name].unit, Rank.OWN_NAME)
    for column in columns.values():
        if column.unit and name.startswith(f"{column.key}_") and unit_named(name[len(column.key) + 1 :]) == column.unit:
            return Heading(column, column.unit, Rank.OWN_NAME)
    if "due" in columns and len(name) > 1 and re.fullmatch(WEEK, name):
        return Heading(columns["due"], None, Rank.LOOSE, in_weeks=True)
    parts = name.split("_")
    for count in range(min(len(parts), _MOST_WORDS), 0, -1):
        rest = "_".join(parts[count:])
        for column, rank in _named("_".join(parts[:count]), columns):
            if found := _with_rest(column, rank, rest):
                return found
            # A heading may give the name in two languages.
            if len(parts) <= _MOST_WORDS and (again := _heading(rest, columns)) and again.column == column:
                return replace(again, rank=min(max(rank, again.rank), Rank.TRANSLATED))
    return None


def heading(text: str, columns: Mapping[str, Column]) -> Heading | None:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    return _heading(words(text), columns) or _heading(words(spaced), columns)


def qualified(text: str, columns: Mapping[str, Column]) -> Heading | None:
    """Return what a heading such as "Revised length" or "Length 2" means without the words that qualify it."""
    return heading(QUALIFIERS.sub("", re.sub(r"(?<=m)_?2", "²", unaccented(words(text)))), columns)


class Headings:
    """These are the headings that a table may have: the known ones, and those that a mapping turns into them."""

    def __init__(self, columns: Mapping[str, Column], mapping: Mapping[str, str]) -> None:
        self.columns = columns
        self.mapping = {words(typed): meant for typed, meant in mapping.items()}
        self.required = [key for key, column in columns.items() if column.required]
        self.least = min(2, len(self.required))
        self._meanings: dict[str, Heading | None] = {"": None}
        if wrong := [(typed, meant) for typed, meant in mapping.items() if meant and not heading(meant, columns)]:
            raise InputError(
                InputProblem("the column mapping", typed, shown(meant), "is not a column", choose_from(meant, columns))
                for typed, meant in wrong
            )

    def is_mapped(self, typed: str) -> bool:
        return bool(typed) and words(typed) in self.mapping

    def is_storey(self, typed: str) -> bool:
        return bool(STOREY.fullmatch(unaccented(words(typed))))

    def _meaning(self, typed: str) -> Heading | None:
        if not self.is_mapped(typed):
            return None if is_figure(typed) else heading(typed, self.columns)
        found = heading(self.mapping[words(typed)], self.columns)
        return found and replace(found, rank=Rank.MAPPED)

    def meaning(self, typed: str) -> Heading | None:
        if typed not in self._meanings:
            self._meanings[typed] = self._meaning(typed)
        return self._meanings[typed]

    def keys(self, typed: Iterable[str]) -> frozenset[str]:
        """Return the columns that some headings name."""
        return frozenset(found.column.key for each in typed if (found := self.meaning(each)))


def _telling(name: str) -> set[str]:
    telling = (word for word in name.split("_") if len(word) > 2 and word not in _COMMON_WORDS)
    return {_SYNONYMS.get(unaccented(word), word) for word in telling}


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
