"""This module streams xlsx workbooks, both Transitional and Strict (ECMA-376)."""

import re
from collections.abc import Iterator
from datetime import date
from functools import cache, partial
from xml.etree.ElementTree import Element

from planner.files.tables.grid import Broken, Cell, CellGrid, Merge, Row, column_at
from planner.files.tables.workbooks import cells
from planner.files.tables.workbooks.cells import Run, Style
from planner.files.tables.workbooks.package import Package, attributes, elements, is_on

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_AFTER_THE_ROWS = re.compile(
    rb"""mergeCell\s[^<>]{0,200}?ref\s*=\s*["']\$?([A-Z]{1,3})\$?(\d{1,7}):\$?([A-Z]{1,3})\$?(\d{1,7})["']"""
    rb"""|cfRule\s[^<>]{0,200}?dxfId\s*=\s*["'](\d{1,7})["']"""
)
_PLAIN = Style()


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return column_at(letters)


def _unescaped(escaped: str | None) -> str:
    if not escaped or "_x" not in escaped:
        return escaped or ""
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), escaped)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _has_strike(element: Element) -> bool:
    return any(is_on(each.get("val", "1")) for each in element.iter("strike"))


def _runs(item: Element) -> list[Run]:
    """Return the runs of a string, without its phonetic guides."""
    runs: list[Run] = []
    for child in item:
        if child.tag == "t":
            runs.append((_unescaped(child.text), None))
        elif child.tag == "r":
            font = child.find("rPr")
            runs.append((_unescaped(child.findtext("t")), None if font is None else _has_strike(font)))
    return runs


def _is_hidden(element: Element, size: str) -> bool:
    return is_on(element.get("hidden")) or float(element.get(size) or 1) == 0


def _was_calculated(settings: dict[str, str] | None) -> bool:
    """Say whether the workbook's settings show that a spreadsheet calculated it before it was saved."""
    if settings is None or is_on(settings.get("fullCalcOnLoad")):
        return False
    return is_on(settings.get("calcCompleted", "1")) and is_on(settings.get("calcOnSave", "1"))


class _Workbook:
    def __init__(self, package: Package) -> None:
        self.package = package
        with package.open(package.workbook) as source:
            found = [(each.tag, attributes(each)) for each in elements(source, "sheet", "workbookPr", "calcPr")]
        self.sheets = [values for tag, values in found if tag == "sheet"]
        self.epoch = cells.EPOCHS[any(is_on(values.get("date1904")) for _, values in found)]
        self.was_calculated = _was_calculated(dict(found).get("calcPr"))
        self.strings: list[list[Run]] = []
        self.styles: dict[str, Style] = {}
        self.striking_rules: set[int] = set()
        self.after_the_rows = cache(self._after_the_rows)
        if path := package.part("sharedStrings"):
            with package.open(path) as source:
                self.strings = [_runs(item) for item in elements(source, "si")]
        if path := package.part("styles"):
            with package.open(path) as source:
                for sheet in elements(source, "styleSheet"):
                    self._read_styles(sheet)

    def _read_styles(self, sheet: Element) -> None:
        codes = {each.get("numFmtId"): each.get("formatCode") for each in sheet.iterfind("numFmts/numFmt")}
        struck = {str(at) for at, font in enumerate(sheet.iterfind("fonts/*")) if _has_strike(font)}
        for at, entry in enumerate(sheet.iterfind("cellXfs/*")):
            own = next(entry.iter("xf"), entry)
            number = own.get("numFmtId", "0")
            code = codes.get(number) or cells.built_in_format(int(number))
            self.styles[str(at)] = Style(code, own.get("fontId", "0") in struck)
        self.striking_rules = {at for at, rule in enumerate(sheet.iterfind("dxfs/*")) if _has_strike(rule)}

    def _after_the_rows(self, path: str) -> tuple[set[Merge], set[int]]:
        """Find a sheet's merges and conditional formats. They follow its rows, and a search is quicker than a parse."""
        merges = set()
        rules = set()
        tail = b""
        with self.package.open(path) as source:
            while chunk := source.read(1 << 22):
                content = tail + chunk.replace(b"\0", b"")  # UTF-16 has a zero beside each of these letters.
                for first, first_row, last, last_row, rule in _AFTER_THE_ROWS.findall(content):
                    if rule:
                        rules.add(int(rule))
                    else:
                        merges.add(
                            Merge(int(first_row), int(last_row), _column(first.decode()), _column(last.decode()))
                        )
                tail = content[-1000:]
        return merges, rules

    def _value(self, element: Element, style: Style) -> tuple[Cell | None, bool]:
        """Return what a cell holds, or None if nothing was saved, and whether it is struck out."""
        kind = element.get("t")
        saved = element.findtext("v")
        if (inline := element.find("is")) is not None:
            return cells.standing_text(_runs(inline), style.is_struck)
        if saved is not None and kind in ("str", "inlineStr"):
            return _unescaped(saved).strip(), style.is_struck
        if not saved or saved.isspace():
            return None, False
        match kind:
            case "s":
                return cells.standing_text(self.strings[int(saved)], style.is_struck)
            case "e":
                return Broken(saved), style.is_struck
            case "b":
                return str(is_on(saved)).lower(), style.is_struck
            case "d":
                return date.fromisoformat(saved[:10]) if "-" in saved[:5] else saved, style.is_struck
        return cells.number_cell(float(saved), style.number_format, self.epoch), style.is_struck

    def _fill(self, row: Row, element: Element) -> None:
        at = -1
        for each in element.iterfind("c"):
            address = each.get("r")
            at = _column(address.rstrip("0123456789").upper()) if address else at + 1
            if len(each) == 0:
                continue
            cell, is_struck = self._value(each, self.styles.get(each.get("s", "0"), _PLAIN))
            if each.find("f") is not None:
                cell = cells.UNCALCULATED if cell is None else cells.formula_result(row, cell, self.was_calculated)
            row.put(at, cell or "", is_struck)

    def _rows(self, path: str) -> Iterator[Row]:
        number = 0
        hidden: frozenset[int] = frozenset()
        with self.package.open(path) as source:
            for element in elements(source, "col", "row"):
                if element.tag == "col":
                    if _is_hidden(element, "width"):
                        hidden |= cells.columns_between(int(element.attrib["min"]) - 1, int(element.attrib["max"]) - 1)
                elif element.attrib or len(element) or not element.text:  # A drawing's anchor has a row of bare text.
                    number = int(float(element.get("r", number + 1)))
                    row = Row(number, is_hidden=_is_hidden(element, "ht"), hidden_columns=hidden)
                    self._fill(row, element)
                    yield row

    def rows(self, path: str) -> Iterator[Row]:
        return cells.with_merges(self._rows(path), self.after_the_rows(path)[0])

    def warnings(self, path: str) -> list[str]:
        if self.striking_rules & self.after_the_rows(path)[1]:
            return ["A conditional format may strike out rows of this sheet. They were read like any other."]
        return []


def xlsx_grids(file: str, package: Package) -> Iterator[CellGrid]:
    book = _Workbook(package)
    for sheet in book.sheets:
        kind, path = package.parts.get(sheet.get("id", ""), ("", ""))
        if kind == "worksheet":
            is_hidden = sheet.get("state", "visible") != "visible"
            warnings = partial(book.warnings, path)
            yield CellGrid(file, partial(book.rows, path), sheet["name"], is_hidden, "", book.epoch, warnings)
