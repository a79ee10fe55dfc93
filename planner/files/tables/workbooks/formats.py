"""This module tells a table's format by its content, whatever its name, and returns its grids."""

import codecs
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

from planner.files.problems import InputError, refusal
from planner.files.source.limits import opened_archive
from planner.files.source.text import ARCHIVE, OLD_WORKBOOK, text_of
from planner.files.tables.delimited import delimited_grids
from planner.files.tables.grid import CellGrid, Row
from planner.files.tables.workbooks.cells import as_merged
from planner.files.tables.workbooks.opendocument import ods_grids
from planner.files.tables.workbooks.package import Package
from planner.files.tables.workbooks.web_page import web_page_grid
from planner.files.tables.workbooks.xls import xls_grids
from planner.files.tables.workbooks.xlsb import xlsb_grids
from planner.files.tables.workbooks.xlsx import xlsx_grids
from planner.files.tables.workbooks.xml2003 import xml2003_grids

_DECLARED = re.compile(rb"""<(?:\?xml|meta)[^<>]*(?:encoding|charset)=["']?([\w-]{1,30})""", re.IGNORECASE)


@contextmanager
def _damage(file: str) -> Iterator[None]:
    """Report a damaged workbook, for which the parsers raise whatever they happen to."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        cause = f"is not a workbook that can be read ({type(error).__name__})"
        raise refusal(file, cause, "save it again as xlsx or CSV, with no password") from None


def _guarded(place: str, rows: Callable[[], Iterator[Row]]) -> Iterator[Row]:
    with _damage(place):
        yield from as_merged(rows())


def _sheets(file: str, found: Iterable[CellGrid]) -> list[CellGrid]:
    grids = list(found)
    places = [f"{file}, sheet {grid.name!r}" if len(grids) > 1 else file for grid in grids]
    return [
        replace(grid, place=place, rows=partial(_guarded, place, grid.rows))
        for place, grid in zip(places, grids, strict=True)
    ]


def _archived(file: str, data: bytes) -> Iterator[CellGrid]:
    archive = opened_archive(file, data)
    if "content.xml" in archive.namelist():
        named_styles = partial(archive.open, "styles.xml") if "styles.xml" in archive.namelist() else None
        return ods_grids(file, partial(archive.open, "content.xml"), named_styles)
    package = Package(archive)
    return xlsb_grids(file, package) if package.workbook.endswith(".bin") else xlsx_grids(file, package)


def _declared_code_page(data: bytes) -> str | None:
    """Return the code page that XML or a web page declares. Latin-1 stands for its Windows superset."""
    if declared := _DECLARED.search(data[:4000]):
        with suppress(LookupError, ValueError):
            name = codecs.lookup(declared[1].decode()).name
            if b"<a>".decode(name) == "<a>" and not name.startswith("utf"):
                return "cp1252" if name in ("iso8859-1", "ascii") else name
    return None


def _marked_up(file: str, content: str) -> Iterable[CellGrid] | None:
    """Return the grids of XML or a web page, or None if the text is neither."""
    start = content[:4000]
    if not start.startswith("<"):
        return None
    if re.search(r"<(\w+:)?Workbook\b", start) and not re.search("<html", start, re.IGNORECASE):
        return xml2003_grids(file, content)
    if "<office:document" in start:
        return ods_grids(file, partial(io.StringIO, content))
    if re.search(r"<table\b", content, re.IGNORECASE):
        return [web_page_grid(file, content)]
    if re.match(r"<(\?xml|!doctype|html)", start, re.IGNORECASE):
        raise refusal(file, "is XML or a web page with no table in it", "save the list as xlsx or CSV")
    return None


def grids_of(file: str, data: bytes, encoding: str | None) -> tuple[list[CellGrid], str | None]:
    """Return a file's grids, and any doubt about its code page."""
    if data.startswith((ARCHIVE, OLD_WORKBOOK)):
        with _damage(file):
            return _sheets(file, _archived(file, data) if data.startswith(ARCHIVE) else xls_grids(file, data)), None
    content, guess = text_of(file, data, _declared_code_page(data) or encoding)
    warning = guess.warning if guess else None
    with _damage(file):
        marked_up = _marked_up(file, content.lstrip())
        return delimited_grids(file, content) if marked_up is None else _sheets(file, marked_up), warning
