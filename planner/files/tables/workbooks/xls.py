"""This module reads the workbooks of Excel 97 to 2003. Their library is imported only when one is opened."""

import io
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from struct import unpack_from
from typing import Any

from planner.files.tables.grid import Broken, Cell, CellGrid, Merge, Row
from planner.files.tables.workbooks import cells

# These are records of [MS-XLS]. Only a program that calculates writes the id of its engine.
_FORMULA = 0x0006
_SHEET = 0x0085
_ENGINE_ID = 0x01C1


def _formulas(data: bytes) -> tuple[dict[int, set[tuple[int, int]]], bool]:
    """Return the places of each sheet's formulas, and whether they were calculated. xlrd gives only their results."""
    import xlrd

    document = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
    memory, base, size = document.locate_named_stream("Workbook")
    if not memory:
        memory, base, size = document.locate_named_stream("Book")
    stream = memory[base : base + size]
    places = defaultdict(set)
    starts: dict[int, int] = {}
    was_calculated = False
    sheet = -1
    at = 0
    while at + 10 <= len(stream):
        kind, length = unpack_from("<HH", stream, at)
        sheet = starts.get(at, sheet)
        if kind == _SHEET and stream[at + 9] == 0:
            starts[unpack_from("<I", stream, at + 4)[0]] = len(starts)
        elif kind == _FORMULA:
            places[sheet].add(unpack_from("<HH", stream, at + 4))
        was_calculated |= kind == _ENGINE_ID
        at += 4 + length
    return places, was_calculated


def _value(sheet: Any, row: int, at: int) -> tuple[Cell, bool]:
    """Return what a cell holds, and whether it is struck out."""
    import xlrd

    book = sheet.book
    cell = sheet.cell(row, at)
    style = book.xf_list[cell.xf_index]
    is_struck = bool(book.font_list[style.font_index].struck_out)
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return Broken(xlrd.error_text_from_code[cell.value]), is_struck
        case xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value)).lower(), is_struck
        case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
            code = book.format_map[style.format_key].format_str or cells.built_in_format(style.format_key)
            return cells.number_cell(cell.value, code, cells.EPOCHS[book.datemode]), is_struck
    fonts = sheet.rich_text_runlist_map.get((row, at), ())
    starts = [(start, bool(book.font_list[font].struck_out)) for start, font in fonts]
    return cells.standing_text(cells.runs_at(cell.value, starts), is_struck)


def _rows(sheet: Any, formulas: set[tuple[int, int]], was_calculated: bool) -> Iterator[Row]:
    hidden = frozenset(at for at, column in sheet.colinfo_map.items() if column.hidden or column.width == 0)
    for index in range(sheet.nrows):
        look = sheet.rowinfo_map.get(index)
        is_hidden = bool(look and (look.hidden or (look.height == 0 and look.height_mismatch)))
        row = Row(index + 1, is_hidden=is_hidden, hidden_columns=hidden)
        for at in range(sheet.row_len(index)):
            cell, is_struck = _value(sheet, index, at)
            row.put(at, cells.formula_result(row, cell, was_calculated) if (index, at) in formulas else cell, is_struck)
        yield row


def xls_grids(file: str, data: bytes) -> Iterator[CellGrid]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    formulas, was_calculated = _formulas(data)

    def rows(sheet: Any) -> Iterator[Row]:
        merges = (Merge(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells)
        return cells.with_merges(_rows(sheet, formulas.get(sheet.number, set()), was_calculated), merges)

    for sheet in book.sheets():
        epoch = cells.EPOCHS[book.datemode]
        yield CellGrid(file, partial(rows, sheet), sheet.name, bool(sheet.visibility), epoch=epoch)
