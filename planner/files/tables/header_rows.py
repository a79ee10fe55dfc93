"""This module finds the rows that head a table: one or two rows of headings, and perhaps a row of units.

A header is told from a title block by what stands below it, which is figures under the headings of numbers.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from planner.files.tables.features import suggests_feature
from planner.files.tables.grid import Row, column_letters, is_figure, text
from planner.files.tables.headings import Headings, is_unit, words
from planner.files.tables.vocabulary import TOTAL, unaccented

ROWS_ABOVE_HEADER = 50


@dataclass(frozen=True)
class HeaderRows:
    """These rows could be the header. `keys` are the columns that they name, and `fits` says that figures follow."""

    row: int
    last_row: int
    typed: list[str]
    keys: frozenset[str] = frozenset()
    fits: bool = False
    details: int = 0

    @property
    def merit(self) -> tuple[bool, bool, int, int]:
        return self.fits, self.fits and "length_mm" in self.keys, len(self.keys), self.details

    @property
    def width(self) -> int:
        return sum(map(bool, self.typed))

    @property
    def heads_pieces(self) -> bool:
        return self.fits and {"mark", "length_mm"} <= self.keys


def _texts(row: Row) -> list[str]:
    return list(map(text, row.cells))


def _is_words(row: Row) -> bool:
    return not any(map(is_figure, row.cells))


def _under_group(group: str, name: str, headings: Headings) -> str:
    """Return the heading of a column that has its own name below the name of a group."""
    own = headings.meaning(name)
    if headings.meaning(joined := f"{group} {name}") or headings.is_mapped(joined):
        return joined
    if own is None:
        return name
    is_of_something_else = suggests_feature(group) or TOTAL.search(unaccented(group))
    if is_of_something_else and own.column.stem in ("length", "width"):
        return joined
    unit = re.search(r"[(\[](.+)[)\]]$", group)
    if unit and own.column.unit and not own.unit and headings.meaning(with_unit := f"{name} ({unit[1]})"):
        return with_unit
    return name


def _joined(upper: Sequence[str], lower: Sequence[str], headings: Headings) -> list[str]:
    """Return the headings of two rows. A name in the upper row stands over the lower names up to the next one."""
    typed = []
    group = ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or (group if below else "")
        if not words(below) or below == above:
            typed.append(above)
            group = ""
        elif group and is_unit(below):
            typed.append(f"{group} ({below})")
        else:
            typed.append(_under_group(group, below, headings) if group else below)
    return typed


def _with_units(typed: Sequence[str], row: Row, headings: Headings) -> list[str] | None:
    """Return the headings with the units that stand in a row, or None if it is no row of units."""
    pairs = list(zip_longest(typed, _texts(row), fillvalue=""))
    units = [(name, unit) for name, unit in pairs if words(unit) and unit != name]
    if any(is_figure(unit) or (headings.meaning(name) and not is_unit(unit)) for name, unit in units):
        return None
    if not any(is_unit(unit) for _, unit in units) and (units or "-" not in row.cells):
        return None
    return [f"{name} ({unit})" if (name, unit) in units else name for name, unit in pairs]


def _figures_follow(typed: list[str], below: Sequence[Row], headings: Headings) -> bool:
    """Say whether a figure stands under a heading of numbers, before any other header begins."""
    meanings = [(at, headings.meaning(each)) for at, each in enumerate(typed)]
    numeric = [at for at, found in meanings if found and found.column.kind in ("whole", "number")]
    for row in below:
        if any(is_figure(row.cell(at)) for at in numeric):
            return True
        if _texts(row) != typed and len(headings.keys(_texts(row))) >= 2:
            return False
    return False


def column_names(typed: Sequence[str]) -> list[str]:
    """Return the name by which a mapping knows each column. That is its heading, unless it has none of its own."""
    counts = Counter(map(words, typed))
    return [
        each if words(each) and counts[words(each)] == 1 else f"column {column_letters(at)}"
        for at, each in enumerate(typed)
    ]


def _candidate(first: int, last: int, typed: list[str], below: Sequence[Row], headings: Headings) -> HeaderRows:
    if below and last and (with_units := _with_units(typed, below[0], headings)):
        typed = with_units
        last = below[0].number
        below = below[1:]
    if headings.mapping:
        typed = typed + [""] * (max((len(row.cells) for row in below), default=0) - len(typed))
        names = column_names(typed)
        typed = [name if headings.is_mapped(name) else each for name, each in zip(names, typed, strict=True)]
    keys = headings.keys(typed)
    has_values = 3 * sum(map(is_figure, typed)) > len(keys) + sum(map(bool, typed))
    fits = len(keys) >= headings.least and not has_values and _figures_follow(typed, below, headings)
    details = sum(bool(found.unit) for each in typed if (found := headings.meaning(each)))
    return HeaderRows(first, last, typed, keys, fits, details)


def _is_group_of_features(upper: Row, typed: Sequence[str], lower: Row) -> bool:
    """Say whether joining two rows shows that a lower heading, such as Width, is an opening's and not the piece's."""
    changed = (each for each, own in zip(typed, _texts(lower), strict=False) if own and each != own)
    return sum(map(bool, upper.cells)) > 1 and any(map(suggests_feature, changed))


def candidates(top: Sequence[Row], headings: Headings) -> Iterator[HeaderRows]:
    """Yield each row near the top as a header, and each two rows of words that say more together than apart."""
    joined_row = None
    for at, row in enumerate(top[: ROWS_ABOVE_HEADER + 1]):
        if row.number != joined_row:
            yield _candidate(row.number, row.number, _texts(row), top[at + 1 :], headings)
        lower = top[at + 1] if at + 1 < len(top) else None
        if lower and lower.number == row.number + 1 and _is_words(row) and _is_words(lower):
            typed = _joined(_texts(row), _texts(lower), headings)
            joined_row = lower.number if _is_group_of_features(row, typed, lower) else None
            pair = _candidate(row.number, lower.number, typed, top[at + 2 :], headings)
            if joined_row or headings.keys(_texts(lower)):
                yield pair


def best_of(found: Sequence[HeaderRows]) -> HeaderRows:
    """Return the likeliest header. Of two that say the same, it is the one of fewer rows, and then the upper one."""
    likeliest = max(found, key=lambda each: each.merit, default=HeaderRows(0, 0, []))
    alike = [each for each in found if each.merit == likeliest.merit and each.last_row == likeliest.last_row]
    return max(alike, key=lambda each: each.row, default=likeliest)


def pointed_at(top: Sequence[Row], number: int, headings: Headings) -> HeaderRows:
    """Return the header that begins in a row. Row 0 says that the table has none."""
    below = [row for row in top if row.number >= number]
    found = [each for each in candidates(below[:12], headings) if each.row == number]
    return best_of(found) if found else _candidate(number, number, [], below, headings)


def unknown_header(top: Sequence[Row], headings: Headings) -> HeaderRows | None:
    """Return the widest row of words that has figures below it, which is the header if no headings are known."""
    found = [
        _candidate(row.number, row.number, _texts(row), top[at + 1 :], headings)
        for at, row in enumerate(top)
        if _is_words(row) and not all(map(_is_words, top[at + 1 : at + 4]))
    ]
    return max((each for each in found if each.width >= headings.least), key=lambda each: each.width, default=None)
