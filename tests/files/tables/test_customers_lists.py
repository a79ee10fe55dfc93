"""Synthetic lists, as spreadsheets and CAD systems write them, give what a person reads or a refusal."""

import io
import zipfile

import pytest
import xlwt

from api.cli.main import main
from tests.files.forms import YARD, ods, read, refusal
from tests.support import EXAMPLES, ROOT

LISTS = ROOT / "tests" / "files" / "lists"
LOADS = {"superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5}
SET = {"values": {"project": "J1", "section": "HC200", "due": "2027-02-01"} | LOADS}
A1, A2, B1 = ("A1", 6000, 4), ("A2", 5400, 2), ("B1", 7200, 6)


@pytest.mark.parametrize(
    ("name", "settings", "expected"),
    [
        *(
            (name, {}, [A1, A2, B1])
            for name in (
                "ditto.xlsx",
                "units-row-with-weight.csv",
                "two-row-header.csv",
                "footer.xlsx",
                "html.xls",
                "strict.xlsx",
                "binary.xlsb",
                "empty-fill.xlsx",
            )
        ),
        *(
            (name, SET, [A1, A2])
            for name in ("title-block.xlsx", "german.csv", "finnish-count.csv", "length-fraction.xlsx")
        ),
        ("hidden-row.xlsx", {"hidden_rows": "skip"}, [A1, B1]),
        ("hidden-row.xlsx", {"hidden_rows": "read"}, [A1, A2, B1]),
        ("struck-row.xlsx", {"struck_rows": "skip"}, [A1, B1]),
        ("struck-part-of-cell.xlsx", {}, [("A1", 6000, 6), A2, B1]),
        ("subtotal-german.csv", SET, [("A1", 3000, 1), ("A2", 2400, 2)]),
        ("carriage-return.xlsx", {}, [A1]),
        ("same-mark-two-floors.csv", {}, [A1, A1]),
        ("customer-sections.csv", {"sections": {"P20": "HC200", "200 hollowcore": "HC200"}}, [A1, A2, B1]),
        ("week-number.csv", {"week_year": 2027, "week_day": "monday"}, [A1]),
        ("short-dash-date.csv", {"date_order": "day_first"}, [A1]),
        ("quantity-zero.csv", {}, [A1, B1]),
        ("sheet-per-floor.xlsx", {"sheet": "*"}, [A1, A2, B1]),
        ("merged-quantity.xlsx", {"cells": {"F3": "2"}, "skip_rows": [4]}, [A1, A2]),
    ],
)
def test_a_list_is_read(name, settings, expected):
    orders = read((LISTS / name).read_bytes(), **settings).orders
    assert [(each.mark, each.length_mm, each.quantity) for each in orders] == expected
    assert ({each.project for each in orders}, str(orders[0].due)) == ({"J1"}, "2027-02-01")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("formula-zero.xlsx", "never calculated (cell G2)"),
        ("uncached-prefixed.xlsx", "never calculated (cell E3)"),
        ("openings-column.csv", "is not a list of openings"),
        ("struck-row.xlsx", "row 3 is struck out"),
        ("hidden-row.xlsx", "row 3 is hidden"),
        ("merged-quantity.xlsx", "is merged over F2:F3"),
        ("column-502.xlsx", "more than 500 columns"),
        ("korean.csv", "in cp949"),
        ("unit-length.csv", "two columns that could be the length"),
        ("week-number.csv", "is a week"),
    ],
)
def test_a_list_is_refused(name, message):
    assert message in refusal((LISTS / name).read_bytes(), **SET)


@pytest.mark.parametrize(("label", "lines"), [("Σύνολο", 2), ("Level 1: 2", 2), ("", 2), ("A3", 3)])
def test_a_row_that_sums_those_above_is_a_total_unless_it_is_like_a_line(label, lines):
    data = f"Mark,Length (mm),Qty\nA1,3000,1\nA2,2400,2\n{label},7800,3".encode()
    assert len(read(data, **SET).orders) == lines


def test_unlikely_lines_are_doubted():
    data = b"Project,Mark,Length (m),Qty,SDL (kPa),Imposed (kPa)\nJ1,A,6,1,0,0\nj1,B,130,4,1,1"
    said = " ".join(read(data, **SET).warnings)
    assert all(each in said for each in ("no load at all: row 2", "any bed for HC200: row 3", "only in case"))


def test_hidden_and_struck_rows_and_formulas_with_no_result_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    for number, row in enumerate([("Mark", "Length (mm)", "Qty"), A1, A2, ("B1", xlwt.Formula("7200+0"), 6)]):
        for at, cell in enumerate(row):
            sheet.write(number, at, cell, xlwt.easyxf("font: struck_out on" if number == 2 else ""))
    sheet.row(1).hidden = True
    book.save(data := io.BytesIO())
    said = refusal(data.getvalue(), **SET)
    assert all(each in said for each in ("row 2 is hidden", "row 3 is struck out", "never calculated (cell B4)"))


def test_a_hidden_row_in_ods():
    with zipfile.ZipFile(io.BytesIO(ods([("Mark", "Length (mm)", "Qty"), A1, A2]))) as book:
        above, _, below = book.read("content.xml").rpartition(b"<table:table-row>")
    with zipfile.ZipFile(data := io.BytesIO(), "w") as book:
        book.writestr("content.xml", above + b'<table:table-row table:visibility="filter">' + below)
    assert "row 3 is hidden" in refusal(data.getvalue(), **SET)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"Jel;Hossz\nA1;6000", "too few are known: 'Jel', 'Hossz'"),
        (b"Mark,Length (mm),Darab\nA1,6000,4\nA2,5400,2", "could be the quantity"),
        (b"Mark,Length (m),Qty,Egy\nA1,8.4,2,4200\nA2,9,3,3000", "could be the length"),
        (b"Mark,Length (mm),Qty\nA1,6000,4\nMark,Qty,Length (mm)\nA2,2,5400", "row 3 has other headings"),
        (b"Mark,Length (mm)\n" + b"a," * 500_001, "1,000,000 characters"),
    ],
    ids=range(5),
)
def test_a_table_that_needs_an_answer(data, message):
    assert message in refusal(data, **SET)


def test_a_width_just_under_the_module_is_the_full_width():
    (order,) = read((LISTS / "width-1196.csv").read_bytes()).orders
    assert YARD.sections[order.section].width_of(order.width_mm, order.width_tolerance_mm) == 1200


def test_japanese_is_not_taken_for_a_western_code_page():
    data = "Mark,Length (mm),Qty\n眠舵表シクゴザ,6000,4".encode("cp932")
    assert "in cp932" in refusal(data, **SET)
    assert read(data, encoding="cp932", **SET).orders[0].mark == "眠舵表シクゴザ"


def test_a_column_that_is_mapped_to_the_delivery_stays_it():
    data = b"Mark,Length (mm),Qty,Lorry\nA1,6000,4,L1"
    assert read(data, columns={"Lorry": "delivery"}, **SET).orders[0].delivery == "L1"


def test_xml_2003():
    rows = (("Mark", "Length (mm)", "Qty"), A1)
    cells = ("".join(f'<Cell><Data Type="String">{cell}</Data></Cell>' for cell in row) for row in rows)
    table = "".join(f"<Row>{each}</Row>" for each in cells)
    data = f'<?xml version="1.0"?><Workbook><Worksheet Name="A"><Table>{table}</Table></Worksheet></Workbook>'
    assert [(each.mark, each.length_mm, each.quantity) for each in read(data.encode(), **SET).orders] == [A1]


def test_the_command_prints_the_headings_and_the_flags(capsys):
    assert main(["orders", str(EXAMPLES / "yard.toml"), str(LISTS / "customer-sections.csv")]) == 2
    printed = capsys.readouterr().err
    assert "'Qty': quantity" in printed
    assert "--section-name P20=SECTION" in printed
