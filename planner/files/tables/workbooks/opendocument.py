"""This module streams OpenDocument spreadsheets."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

from planner.files.source.limits import MOST_COLUMNS
from planner.files.tables.grid import Broken, Cell, CellGrid, Merge, NumberCell, Row
from planner.files.tables.workbooks import cells
from planner.files.tables.workbooks.cells import Run

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}

Opener = Callable[[], IO[Any]]


class _Styles:
    """This class knows which styles strike text out, and which hide a sheet."""

    def __init__(self) -> None:
        self.strikes: dict[str | None, bool] = {}
        self.parents: dict[str | None, str] = {}
        self.hiding: set[str] = set()

    def add(self, style: Element) -> None:
        name = style.get(f"{_STYLE}name", "")
        if parent := style.get(f"{_STYLE}parent-style-name"):
            self.parents[name] = parent
        for properties in style:
            if line := properties.get(f"{_STYLE}text-line-through-style"):
                self.strikes[name] = line != "none"
            if properties.get(f"{_TABLE}display") == "false":
                self.hiding.add(name)

    def strike(self, name: str | None) -> bool | None:
        """Say whether a style strikes text out, or return None if neither it nor its parents say."""
        for _ in range(20):
            if name in self.strikes or name not in self.parents:
                break
            name = self.parents[name]
        return self.strikes.get(name)


def _parts(opener: Opener) -> Iterator[Element]:
    """Yield each sheet as it begins, and each style, column and row once complete. What has been read is dropped."""
    parents: list[Element] = []
    with opener() as source:
        for event, element in iterparse(source, ("start", "end")):
            if event == "start":
                parents.append(element)
                if element.tag == f"{_TABLE}table":
                    yield element
            elif parents.pop().tag in (f"{_TABLE}table-row", f"{_TABLE}table-column", f"{_STYLE}style"):
                yield element
                parents[-1].remove(element)


def _runs(element: Element, styles: _Styles, outer: bool | None) -> Iterator[Run]:
    own = styles.strike(element.get(f"{_TEXT}style-name"))
    strike = outer if own is None else own
    yield _SPACES.get(element.tag, "") * min(int(element.get(f"{_TEXT}c", 1)), 200) + (element.text or ""), strike
    for child in element:
        yield from _runs(child, styles, strike)
        yield child.tail or "", strike


def _value(element: Element, shown: str, is_partly_struck: bool) -> Cell:
    if element.get(_CALC_TYPE) == "error":
        return Broken(shown)
    match element.get(f"{_OFFICE}value-type"):
        case _ if is_partly_struck:
            return shown
        case "float" | "currency" | "percentage" if saved := element.get(f"{_OFFICE}value"):
            value = float(saved)
            return NumberCell(value, None if re.search(r"E[+-]", shown) else shown or f"{value:.15g}")
        case "date":
            return date.fromisoformat(element.attrib[f"{_OFFICE}date-value"][:10])
        case "boolean":
            return element.attrib[f"{_OFFICE}boolean-value"]
    return element.get(f"{_OFFICE}string-value") or shown


def _cell(element: Element, row: Row, styles: _Styles, style: str | None) -> tuple[Cell, bool]:
    """Return what a cell holds, and whether it is struck out."""
    runs = [run for line in element.iterfind(f"{_TEXT}p") for run in (*_runs(line, styles, None), ("\n", False))]
    has_strike = bool(styles.strike(element.get(f"{_TABLE}style-name", style)))
    shown, is_struck = cells.standing_text(runs, has_strike)
    cell = _value(element, shown, shown != "".join(part for part, _ in runs).strip())
    if element.get(f"{_TABLE}formula"):
        is_unsaved = not runs and not cell and element.get(f"{_OFFICE}value-type") != "string"
        cell = cells.UNCALCULATED if is_unsaved else cells.formula_result(row, cell, _CALC_TYPE in element.attrib)
    return cell, is_struck if shown else has_strike


def _count(element: Element, name: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{name}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _fill(row: Row, element: Element, styles: _Styles, column_styles: Sequence[str | None]) -> None:
    at = 0
    for each in element:
        repeats = _count(each, "columns-repeated")
        if len(each) or f"{_OFFICE}value-type" in each.attrib or f"{_TABLE}formula" in each.attrib:
            for place in range(at, max(min(at + repeats, MOST_COLUMNS + 1), at + 1)):
                of_column = column_styles[place] if place < len(column_styles) else None
                row.put(place, *_cell(each, row, styles, element.get(f"{_TABLE}default-cell-style-name", of_column)))
        down = _count(each, "rows-spanned")
        across = _count(each, "columns-spanned")
        if down > 1 or across > 1:
            row.merges += (Merge(row.number, row.number + down - 1, at, at + across - 1),)
        at += repeats


def _rows(content: Opener, styles: _Styles, wanted: int) -> Iterator[Row]:
    sheet = -1
    number = 1
    column_styles: list[str | None] = []
    hidden: frozenset[int] = frozenset()
    for element in _parts(content):
        sheet += element.tag == f"{_TABLE}table"
        if sheet > wanted:
            return
        if sheet == wanted and element.tag == f"{_TABLE}table-column":
            first = len(column_styles)
            repeats = min(_count(element, "columns-repeated"), MOST_COLUMNS - first)
            column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * repeats
            if _is_hidden(element):
                hidden |= cells.columns_between(first, first + repeats - 1)
        elif sheet == wanted and element.tag == f"{_TABLE}table-row":
            row = Row(number, is_hidden=_is_hidden(element), hidden_columns=hidden)
            _fill(row, element, styles, column_styles)
            repeats = _count(element, "rows-repeated")
            for repeat in range(repeats if row.cells else 1):
                yield replace(row, number=number + repeat, cells=list(row.cells))
            number += repeats


def ods_grids(file: str, content: Opener, named_styles: Opener | None = None) -> Iterator[CellGrid]:
    styles = _Styles()
    sheets = 0
    for element in (each for opener in (named_styles, content) if opener for each in _parts(opener)):
        if element.tag == f"{_STYLE}style":
            styles.add(element)
        elif element.tag == f"{_TABLE}table":
            is_hidden = element.get(f"{_TABLE}style-name") in styles.hiding
            yield CellGrid(file, partial(_rows, content, styles, sheets), element.get(f"{_TABLE}name", ""), is_hidden)
            sheets += 1
