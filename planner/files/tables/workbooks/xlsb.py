"""This module reads binary Excel workbooks. The numbers and layouts of the records are those of [MS-XLSB]."""

from collections.abc import Iterator
from functools import partial
from struct import pack, unpack, unpack_from

from planner.files.tables.grid import Broken, Cell, CellGrid, Merge, Row
from planner.files.tables.workbooks import cells
from planner.files.tables.workbooks.cells import Run, Style
from planner.files.tables.workbooks.package import Package

_ROW = 0
_BLANK, _SHORT_NUMBER, _ERROR, _BOOLEAN, _NUMBER, _TEXT, _SHARED_TEXT = range(1, 8)
_FORMULAS = {8: _TEXT, 9: _NUMBER, 10: _BOOLEAN, 11: _ERROR}
# These records stand for the cells from blank to shared text, in the column after the last one.
_FOLLOWING = range(12, 19)
_STRING = 19
_FONT = 43
_FORMAT = 44
_STYLE = 47
_COLUMNS = 60
_RICH_TEXT = 62
_PROPERTIES = 153
_SHEET = 156
_CALCULATION = 157
_MERGE = 176
_CELL_STYLES_BEGIN = 617
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def _varying(data: bytes, at: int, most_bytes: int) -> tuple[int, int]:
    """Return a number that is written seven bits to a byte, and the place after it."""
    value = 0
    for index in range(most_bytes):
        value |= (data[at + index] & 0x7F) << 7 * index
        if data[at + index] < 0x80:
            break
    return value, at + index + 1


def _records(package: Package, path: str | None) -> Iterator[tuple[int, bytes]]:
    if path is None:
        return
    with package.open(path) as source:
        data = source.read()
    at = 0
    while at < len(data):
        kind, at = _varying(data, at, 2)
        size, at = _varying(data, at, 4)
        if at + size > len(data):
            raise EOFError
        yield kind, data[at : at + size]
        at += size


def _string(data: bytes, at: int) -> tuple[str, int]:
    """Return a string, and the place after it."""
    end = at + 4 + 2 * max(unpack_from("<i", data, at)[0], 0)
    return data[at + 4 : end].decode("utf-16-le", "replace"), end


def _short_number(data: bytes) -> float:
    """Return a number that is packed in four bytes, either as a whole number or as the top of a double."""
    (bits,) = unpack_from("<i", data)
    value: float = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return value / 100 if bits & 1 else float(value)


class _Workbook:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.epoch = cells.EPOCHS[0]
        self.was_calculated = False
        self.sheets: list[tuple[str, str, bool]] = []
        for kind, data in _records(package, package.workbook):
            if kind == _PROPERTIES:
                self.epoch = cells.EPOCHS[data[0] & 1]
            elif kind == _CALCULATION:
                self.was_calculated = not data[24] & 1
            elif kind == _SHEET:
                part, end = _string(data, 8)
                self.sheets.append((_string(data, end)[0], part, data[0] != 0))
        self.struck_fonts: list[bool] = []
        self.styles: list[Style] = []
        self._read_styles()
        shared = _records(package, package.part("sharedStrings"))
        self.strings = [self._runs(data) for kind, data in shared if kind == _STRING]

    def _read_styles(self) -> None:
        codes = {}
        for kind, data in _records(self.package, self.package.part("styles")):
            if kind == _FORMAT:
                codes[unpack_from("<H", data)[0]] = _string(data, 2)[0]
            elif kind == _FONT:
                self.struck_fonts.append(bool(data[2] & 8))
            elif kind == _CELL_STYLES_BEGIN:
                self.styles.clear()  # Those before it belong to named styles.
            elif kind == _STYLE:
                number, font = unpack_from("<HH", data, 2)
                self.styles.append(Style(codes.get(number) or cells.built_in_format(number), self._is_struck(font)))

    def _is_struck(self, font: int) -> bool:
        return font < len(self.struck_fonts) and self.struck_fonts[font]

    def _runs(self, data: bytes) -> list[Run]:
        whole, end = _string(data, 1)
        count = unpack_from("<I", data, end)[0] if data[0] & 1 else 0
        starts = (unpack_from("<HH", data, end + 4 + 4 * index) for index in range(count))
        return cells.runs_at(whole, [(start, self._is_struck(font)) for start, font in starts])

    def _value(self, kind: int, data: bytes, style: Style) -> tuple[Cell, bool]:
        """Return what a cell holds, and whether it is struck out."""
        if kind in (_SHARED_TEXT, _RICH_TEXT):
            runs = self._runs(data) if kind == _RICH_TEXT else self.strings[unpack_from("<I", data)[0]]
            return cells.standing_text(runs, style.is_struck)
        cell: Cell = ""
        if kind in (_NUMBER, _SHORT_NUMBER):
            value = unpack_from("<d", data)[0] if kind == _NUMBER else _short_number(data)
            cell = cells.number_cell(value, style.number_format, self.epoch)
        elif kind == _TEXT:
            cell = _string(data, 0)[0].strip()
        elif kind == _BOOLEAN:
            cell = str(bool(data[0])).lower()
        elif kind == _ERROR:
            cell = Broken(_ERRORS.get(data[0], "#ERROR"))
        return cell, style.is_struck

    def _put(self, row: Row, at: int, kind: int, data: bytes) -> None:
        index = int.from_bytes(data[:3], "little")
        style = self.styles[index] if index < len(self.styles) else Style()
        cell, is_struck = self._value(_FORMULAS.get(kind, kind), data[4:], style)
        row.put(at, cells.formula_result(row, cell, self.was_calculated) if kind in _FORMULAS else cell, is_struck)

    def _rows(self, path: str) -> Iterator[Row]:
        hidden: frozenset[int] = frozenset()
        row = Row(0)
        at = -1
        for kind, data in _records(self.package, path):
            if kind == _COLUMNS and (data[16] & 1 or not any(data[8:12])):
                hidden |= cells.columns_between(*unpack_from("<II", data))
            elif kind == _ROW:
                yield row
                row = Row(unpack_from("<I", data)[0] + 1, is_hidden=bool(data[11] & 0x10), hidden_columns=hidden)
                at = -1
            elif kind in _FOLLOWING:
                at += 1
                self._put(row, at, kind - _FOLLOWING[0] + _BLANK, data)
            elif _BLANK <= kind <= max(_FORMULAS) or kind == _RICH_TEXT:
                (at,) = unpack_from("<I", data)
                self._put(row, at, kind, data[4:])
        yield row

    def rows(self, path: str) -> Iterator[Row]:
        blocks = (unpack_from("<4I", data) for kind, data in _records(self.package, path) if kind == _MERGE)
        merges = [Merge(first_row + 1, last_row + 1, first, last) for first_row, last_row, first, last in blocks]
        return cells.with_merges(self._rows(path), merges)


def xlsb_grids(file: str, package: Package) -> Iterator[CellGrid]:
    book = _Workbook(package)
    for name, part, is_hidden in book.sheets:
        kind, path = package.parts.get(part, ("", ""))
        if kind == "worksheet":
            yield CellGrid(file, partial(book.rows, path), name, is_hidden, epoch=book.epoch)
