"""This module reads Excel's XML Spreadsheet 2003, which many programs save with the ending .xls."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from xml.etree.ElementTree import Element

from planner.files.source.limits import MOST_COLUMNS
from planner.files.tables.grid import Broken, Cell, CellGrid, Merge, Row
from planner.files.tables.workbooks import cells
from planner.files.tables.workbooks.cells import Run, Style
from planner.files.tables.workbooks.package import attributes, elements, is_on

_NAMED_FORMATS = {"General Number": "General", "Fixed": "0.00"}
_NAMED_FORMATS |= dict.fromkeys(("Standard", "Currency", "Euro Currency", "Percent", "Scientific", "Yes/No"), "#")


def _style(element: Element, styles: Mapping[str | None, Style]) -> Style:
    style = styles.get(attributes(element).get("Parent"), Style())
    for child in element:
        values = attributes(child)
        if child.tag == "Font":
            style = replace(style, is_struck=is_on(values.get("StrikeThrough")))
        elif child.tag == "NumberFormat":
            code = values.get("Format", "General")
            style = replace(style, number_format=_NAMED_FORMATS.get(code, code))
    return style


def _runs(element: Element, outer: bool | None) -> Iterator[Run]:
    strike = True if element.tag == "S" else outer
    yield element.text or "", strike
    for child in element:
        yield from _runs(child, strike)
        yield child.tail or "", strike


def _value(data: Element, style: Style) -> tuple[Cell, bool]:
    """Return what a cell holds, and whether it is struck out. Rich text has its own strikes, whatever the style."""
    has_own_strikes = data.find(".//S") is not None
    shown, is_struck = cells.standing_text(list(_runs(data, None)), style.is_struck and not has_own_strikes)
    match attributes(data).get("Type") if shown else None:
        case "Number":
            return cells.number_cell(float(shown), style.number_format, cells.EPOCHS[0]), is_struck
        case "DateTime":
            return date.fromisoformat(shown[:10]), is_struck
        case "Boolean":
            return str(is_on(shown)).lower(), is_struck
        case "Error":
            return Broken(shown), is_struck
    return shown, is_struck


def _fill(row: Row, element: Element, styles: Mapping[str | None, Style], of_columns: Mapping[int, str]) -> None:
    at = 0
    for each in element.iterfind("Cell"):
        values = attributes(each)
        at = max(int(values.get("Index", at + 1)) - 1, 0)
        name = values.get("StyleID") or attributes(element).get("StyleID") or of_columns.get(at, "Default")
        data = each.find("Data")
        cell, is_struck = ("", False) if data is None else _value(data, styles.get(name, Style()))
        if "Formula" in values:
            is_unsaved = data is None or (not cell and attributes(data).get("Type") != "String")
            cell = cells.UNCALCULATED if is_unsaved else cells.formula_result(row, cell, was_calculated=False)
        row.put(at, cell, is_struck)
        down = int(values.get("MergeDown", 0))
        across = int(values.get("MergeAcross", 0))
        if down or across:
            row.merges += (Merge(row.number, row.number + down, at, at + across),)
        at += across + 1


def _copies(rows: Sequence[Row]) -> Iterator[Row]:
    return (replace(row, cells=list(row.cells)) for row in rows)


def xml2003_grids(file: str, content: str) -> Iterator[CellGrid]:
    styles: dict[str | None, Style] = {}
    rows: list[Row] = []
    of_columns: dict[int, str] = {}
    hidden: frozenset[int] = frozenset()
    last_row = last_column = 0
    for element in elements(io.StringIO(content), "Style", "Column", "Row", "Worksheet"):
        values = attributes(element)
        is_hidden = is_on(values.get("Hidden")) or "0" in (values.get("Width"), values.get("Height"))
        if element.tag == "Style":
            styles[values.get("ID", "")] = _style(element, styles)
        elif element.tag == "Column":
            first = int(values.get("Index", last_column + 1))
            last_column = first + int(values.get("Span", 0))
            columns = cells.columns_between(first - 1, min(last_column, MOST_COLUMNS) - 1)
            of_columns |= dict.fromkeys(columns, values.get("StyleID", "Default"))
            hidden |= columns if is_hidden else frozenset()
        elif element.tag == "Row":
            rows.append(Row(int(values.get("Index", last_row + 1)), is_hidden=is_hidden, hidden_columns=hidden))
            _fill(rows[-1], element, styles, of_columns)
            last_row = rows[-1].number + int(values.get("Span", 0))
        else:
            is_hidden = "Hidden" in element.findtext("WorksheetOptions/Visible", "")
            yield CellGrid(file, partial(_copies, rows), values.get("Name", "Sheet"), is_hidden)
            rows = []
            of_columns = {}
            hidden = frozenset()
            last_row = last_column = 0
