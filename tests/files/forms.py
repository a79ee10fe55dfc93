"""Writes rows in each kind of file that a customer may send."""

import csv
import io
from datetime import date
from html import escape

import openpyxl
import xlwt
from odf import opendocument, table, text

from planner.files.problems import InputError
from planner.files.readers.orders import read_orders
from planner.files.source.text import Upload
from planner.model.import_settings import Reading
from tests.support import yard

YARD = yard()
KEYS = ["project", "mark", "section", "length_mm", "quantity", "due", "superimposed_dead_kn_m2", "imposed_kn_m2"]
ROWS = [
    ["Café Süd", "007", "HC200", 7480, 2, date(2027, 1, 7), 1.5, 2.5],
    ["Café Süd", "1-2", "HC200", 6000, 12, date(2027, 3, 4), 1.25, 5],
    ["Café Süd", "1E3", "HC200", 3048, 1, date(2027, 1, 25), 0, 2],
    ["J2", "NA", "HC200", 4500, 3, date(2027, 2, 1), 2, 3],
]


def delimited(rows, delimiter=",", encoding="utf-8", end="\n"):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator=end).writerows(rows)
    return out.getvalue().encode(encoding)


def _saved(book):
    book.save(out := io.BytesIO())
    return out.getvalue()


def xlsx(rows, finish=lambda sheet: None, **others):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, held in (others | {"Orders": rows}).items():
        sheet = book.create_sheet(name)
        for row in held:
            sheet.append(row)
    finish(sheet)
    return _saved(book)


def xls(rows, **others):
    book, as_date = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, held in (others | {"Orders": rows}).items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(held):
            for at, cell in enumerate(row):
                sheet.write(number, at, cell, *([as_date] if isinstance(cell, date) else []))
    return _saved(book)


def _ods_cell(value):
    if isinstance(value, date):
        cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
    elif isinstance(value, int | float):
        cell = table.TableCell(valuetype="float", value=value)
    else:
        cell = table.TableCell(valuetype="string")
    cell.addElement(text.P(text=str(value)))
    return cell


def ods(rows, **others):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, held in (others | {"Orders": rows}).items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in held:
            sheet.addElement(line := table.TableRow())
            for value in row:
                line.addElement(_ods_cell(value))
            line.addElement(table.TableCell(numbercolumnsrepeated=16_000))  # As LibreOffice pads them.
        sheet.addElement(padding := table.TableRow(numberrowsrepeated=1_000_000))
        padding.addElement(table.TableCell(numbercolumnsrepeated=16_000))
    return _saved(book)


WORKBOOKS = (xlsx, xls, ods)


def read(data, plant=YARD, customer=None, **settings):
    return read_orders(Upload("orders", data), plant, customer=customer, reading=Reading(**settings))


def refusal(data, **settings):
    try:
        found = read(data, **settings)
    except InputError as error:
        return "\n".join(map(str, error.problems))
    raise AssertionError(f"It was read as {found}")


def with_column(key, heading, cells):
    """The sample, with one column written another way."""
    at = KEYS.index(key)
    return [[*row[:at], cell, *row[at + 1 :]] for row, cell in zip([KEYS, *ROWS], [heading, *cells], strict=True)]


CLEAN = read(delimited([KEYS, *ROWS])).orders


def web_page(rows):
    lines = ("".join(f"<td>{escape(str(cell))}</td>" for cell in row) for row in rows)
    return f"<html><body><table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table></body></html>".encode()


def xml2003(rows):
    def cell(value):
        kind = "DateTime" if isinstance(value, date) else "String" if isinstance(value, str) else "Number"
        return f'<Cell><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'

    lines = "".join(f"<Row>{''.join(map(cell, row))}</Row>" for row in rows)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    sheet = f'<Worksheet ss:Name="Orders"><Table>{lines}</Table></Worksheet>'
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">{sheet}</Workbook>'.encode()
