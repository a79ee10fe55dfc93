"""This module finds the unread columns that make a second reading of a table, and asks the user to choose."""

import re
from collections.abc import Callable, Mapping, Sequence
from math import isclose

from planner.files.tables import numbers
from planner.files.tables.body import Body
from planner.files.tables.features import suggests_feature
from planner.files.tables.grid import Cell, is_figure
from planner.files.tables.header import Header
from planner.files.tables.headings import Heading, Rank, words
from planner.files.tables.vocabulary import NOT_A_COUNT, STOREY, unaccented
from planner.model.base import Refused

# Whole numbers of any size under one of these may well be the quantity. Under other headings, only small ones may.
_COUNTING = re.compile(r"no|nr|nos|n|num|number|nombre|nb|amount|units|off|total|q|quant\w*|stuck\w*|ilosc")
_SMALL = 500

Values = Mapping[int, Mapping[str, str]]
Converter = Callable[[Heading, Sequence[Cell]], Callable[[Cell], str]]


def _column(body: Body, at: int) -> dict[int, Cell]:
    return {number: cells[at] for number, cells in body.unread.items() if at in cells}


def _could_count(typed: str, cells: Sequence[Cell], rows: int) -> bool:
    name = unaccented(words(typed))
    is_counting = bool(_COUNTING.fullmatch(name))
    if not is_counting and (NOT_A_COUNT.search(name) or STOREY.search(name) or suggests_feature(typed)):
        return False
    figures = [numbers.approximate(cell, None) for cell in cells]
    counts = [int(each) for each in figures if each is not None and each.is_integer() and each >= 0]
    if not counts or 2 * len(counts) < len(figures) or max(counts) <= 1:
        return False
    has_fractions = len(counts) < len(figures) - figures.count(None)
    is_numbering = counts == list(range(counts[0], counts[0] + rows)) and (counts[0] == 1 or rows > 3)
    return not has_fractions and not is_numbering and (is_counting or max(counts) <= _SMALL)


def ask_about_counts(header: Header, body: Body, unmapped: Mapping[int, str]) -> None:
    """Refuse each unread column of small whole numbers, in a table that has no quantity."""
    for at, typed in unmapped.items():
        if _could_count(typed, list(_column(body, at).values()), len(body.rows)):
            remedy = "call it quantity. If each row is one piece, map it to nothing"
            header.refuse(at, "could be the quantity", remedy)


def _differs(rival: Heading, cells: Mapping[int, Cell], values: Values, converter: Converter) -> bool:
    """Say whether a rival column has figures, and any that the known column does not have."""
    figures = {number: cell for number, cell in cells.items() if is_figure(cell)}
    if not figures:
        return False
    try:
        convert = converter(rival, list(figures.values()))
        pairs = [(convert(cell), values[number].get(rival.column.key)) for number, cell in figures.items()]
    except Refused:
        return True
    if rival.column.kind == "date":
        return any(own != known for own, known in pairs)
    return any(known is None or not isclose(float(own), float(known), rel_tol=1e-3) for own, known in pairs)


def _is_length_of_one(cells: Mapping[int, Cell], values: Values) -> bool:
    """Say whether a column times the quantity gives what was read as the length, in mm, cm or m."""
    ratios = []
    quantities = set()
    mark = numbers.decimal_mark(cells.values())
    for number, row in values.items():
        own = numbers.approximate(cells.get(number, ""), mark)
        quantity = float(row.get("quantity", 0))
        if not own or not quantity or "length_mm" not in row:
            return False
        ratios.append(float(row["length_mm"]) / (own * quantity))
        quantities.add(quantity)
    is_product = any(all(isclose(ratio, unit, rel_tol=0.002) for ratio in ratios) for unit in (1, 10, 1000))
    return is_product and len(ratios) > 1 and max(quantities) > 1


def ask_about_rivals(header: Header, body: Body, values: Values, converter: Converter) -> None:
    """Refuse each unread column that could stand for a known one, unless the user has chosen or both say the same."""
    for at, typed in header.ignored.items():
        rival = header.rivals.get(at)
        taken = header.position(rival.column.key if rival else "length_mm")
        if taken < 0 or header.known[taken].rank is Rank.MAPPED or header.headings.is_mapped(typed):
            continue
        if rival is None:
            is_rival = _is_length_of_one(_column(body, at), values)
        else:
            is_figures = rival.column.kind in ("whole", "number", "date")
            is_rival = is_figures and _differs(rival, _column(body, at), values, converter)
        if is_rival:
            name = header.known[taken].column.stem.replace("_", " ")
            cause = f"and {header.typed[taken]!r} are two columns that could be the {name}"
            header.refuse(at, cause, "map the wrong one to nothing")
