"""This module reads the tables of a web page, which many programs save with the ending .xls.

They make one sheet, one below the other, as they do in a spreadsheet.
"""

import re
from collections.abc import Iterator
from functools import partial
from html.parser import HTMLParser
from typing import NamedTuple

from planner.files.source.limits import MOST_COLUMNS
from planner.files.tables.grid import CellGrid, Merge, Row
from planner.files.tables.workbooks import cells
from planner.files.tables.workbooks.cells import Run

_CHUNK = 1 << 16
_DEEPEST = 200
_HIDING = re.compile(r"display\s*:\s*none|visibility\s*:\s*(hidden|collapse)", re.IGNORECASE)
_WITHOUT_END = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}
# The start of each of these tags ends any of those beside it that is still open in the same table.
_ENDS = {"td": {"td", "th"}, "th": {"td", "th"}, "tr": {"td", "th", "tr"}}
_ENDS |= dict.fromkeys(("thead", "tbody", "tfoot"), {"td", "th", "tr", "thead", "tbody", "tfoot"})  # noqa: RUF024


class _Open(NamedTuple):
    tag: str
    is_hidden: bool
    is_struck: bool


def _span(value: str) -> int:
    return max(int(value), 1) if re.fullmatch("[0-9]{1,6}", value) else 1


class _Tables(HTMLParser):
    """This parser adds each row to `done` once it is complete."""

    def __init__(self) -> None:
        super().__init__()
        self.done: list[Row] = []
        self._open = [_Open("", False, False)]
        self._rules: dict[str, str] = {}
        self._style_sheet: list[str] = []
        self._row = Row(0)
        self._runs: list[Run] | None = None
        self._at = self._next = self._columns = 0
        self._hidden: frozenset[int] = frozenset()
        self._taken_until: dict[int, int] = {}

    def _end_cell(self) -> None:
        if self._runs is not None:
            content, is_struck = cells.standing_text(self._runs, False)
            self._row.put(self._at, re.sub(" +", " ", content), is_struck)
        self._runs = None

    def next_row(self, is_hidden: bool = False) -> None:
        self._end_cell()
        self.done.append(self._row)
        self._row = Row(self._row.number + 1, is_hidden=is_hidden, hidden_columns=self._hidden)
        self._next = 0

    def _begin_cell(self, values: dict[str, str], is_hidden: bool) -> None:
        row = self._row
        while self._taken_until.get(self._next, -1) >= row.number:
            self._next += 1
        self._at = self._next
        self._next += _span(values.get("colspan", ""))
        last_row = row.number + _span(values.get("rowspan", "")) - 1
        columns = cells.columns_between(self._at, self._next - 1)
        if last_row > row.number or len(columns) > 1:
            row.merges += (Merge(row.number, last_row, self._at, self._next - 1),)
            self._taken_until |= dict.fromkeys(columns, last_row)
        if is_hidden and not row.is_hidden:
            row.hidden_columns |= columns
        self._runs = []

    def _close(self, tags: set[str]) -> None:
        """Close the outermost of these tags within the innermost table, and all that is inside it."""
        for depth in range(len(self._open) - 1, 0, -1):
            tag = self._open[depth].tag
            if tag in tags:
                del self._open[depth:]
            if tag == "table" or (tag in tags and len(tags) == 1):
                return

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        if tag in _ENDS:
            self._end_cell()
            self._close(_ENDS[tag])
        style = values.get("style", "") + "".join(self._rules.get(name, "") for name in values.get("class", "").split())
        outer = self._open[-1]
        is_hidden = outer.is_hidden or "hidden" in values or bool(_HIDING.search(style))
        is_struck = outer.is_struck or tag in ("s", "del", "strike") or "line-through" in style.lower()
        if tag == "table":
            self._end_cell()
            self._columns = 0
            self._hidden = frozenset()
            self._taken_until = {}
        elif tag == "col":
            first = self._columns
            self._columns = min(first + _span(values.get("span", "")), MOST_COLUMNS)
            self._hidden |= cells.columns_between(first, self._columns - 1) if is_hidden else frozenset()
        elif tag == "tr" or (tag in ("td", "th") and outer.tag in ("table", "thead", "tbody", "tfoot")):
            self.next_row(is_hidden)
            if tag != "tr":
                self._open.append(outer._replace(tag="tr"))
        elif tag in ("br", "p", "div") and self._runs:
            self._runs.append(("\n", False))
        if tag in ("td", "th"):
            self._begin_cell(values, is_hidden)
            is_hidden = False  # The row or the column is hidden as a whole, and a setting decides about it.
        if tag not in _WITHOUT_END and len(self._open) < _DEEPEST:
            self._open.append(_Open(tag, is_hidden, is_struck))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._end_cell()
        elif tag == "style":
            for rule in "".join(self._style_sheet).split("}"):
                selectors, _, declarations = rule.rpartition("{")
                for name in re.findall(r"\.([\w-]+)", selectors):
                    self._rules[name] = f"{self._rules.get(name, '')[:2000]};{declarations}"
            self._style_sheet = []
        self._close({tag})

    def handle_data(self, data: str) -> None:
        inner = self._open[-1]
        if inner.tag == "style":
            self._style_sheet.append(data)
        elif self._runs is not None and not inner.is_hidden and inner.tag != "script":
            self._runs.append((re.sub(r"[ \t\n]+", " ", data), inner.is_struck))


def _rows(content: str) -> Iterator[Row]:
    parser = _Tables()
    for start in range(0, len(content), _CHUNK):
        parser.feed(content[start : start + _CHUNK])
        yield from parser.done
        parser.done.clear()
    parser.close()
    parser.next_row()
    yield from parser.done


def web_page_grid(file: str, content: str) -> CellGrid:
    return CellGrid(file, partial(_rows, content))
