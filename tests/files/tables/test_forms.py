"""Each form of a file gives what the clean one gives, or a message that names the cause."""

from datetime import date

import pytest

from planner.files.problems import InputError
from planner.files.readers.cuts import read_cuts
from planner.files.source.text import Upload
from tests.files.forms import CLEAN, KEYS, ROWS, WORKBOOKS, delimited, read, refusal, with_column, xlsx
from tests.support import yard

TABLE = [KEYS, *ROWS]
EVERY_KIND = pytest.mark.parametrize("write", [delimited, *WORKBOOKS])


def test_the_clean_file_is_read_as_written():
    assert [[getattr(order, key) for key in KEYS] for order in CLEAN] == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\r\n"), (";", "\r"), ("\t", "\n")])
def test_encodings_delimiters_and_line_ends(encoding, delimiter, end):
    assert read(delimited(TABLE, delimiter, encoding, end)).orders == CLEAN


@pytest.mark.parametrize(("name", "page"), [("Łódź", "cp1250"), ("Москва", "cp1251"), ("Αθήνα", "cp1253")])
def test_another_code_page_is_read_rightly_or_not_in_silence(name, page):
    data = delimited(with_column("project", "project", [name] * 4), encoding=page)
    assert read(data, encoding=page).orders[0].project == name
    try:
        book = read(data)
        said = book.orders[0].project == name or page in " ".join(book.warnings)
    except InputError as error:
        said = "encoding" in str(error)
    assert said


@EVERY_KIND
def test_titles_empty_rows_totals_and_extra_columns(write):
    rows = [["Floor units, issue C"], [], [*KEYS, "Remarks"], *([*row, "rush"] for row in ROWS[:2]), []]
    rows += [*([*row, ""] for row in ROWS[2:]), ["Total", "", "", "", 18, "", "", "", ""]]
    book = read(write(rows))
    assert book.orders == CLEAN
    assert book.warnings == ("These columns of the order book were ignored: 'Remarks'.",)


def test_a_total_that_does_not_add_up_is_pointed_out():
    assert "total of 19 pieces" in read(delimited([*TABLE, ["Total", "", "", "", 19, "", "", ""]])).warnings[0]


def test_a_project_called_total_is_a_line():
    assert len(read(delimited(with_column("project", "project", ["Total"] * 4))).orders) == 4


@pytest.mark.parametrize("write", WORKBOOKS)
def test_the_sheet_is_found_or_asked_for(write):
    assert read(write(TABLE, Cover=[["Prepared for the site"]])).orders == CLEAN
    two = write(TABLE, Roof=TABLE[:2])
    assert "'Roof', 'Orders'; name one as sheet" in refusal(two)
    assert read(two, sheet="orders").orders == CLEAN
    assert "did you mean Roof?" in refusal(two, sheet="Rof")


@EVERY_KIND
def test_headings_as_people_type_them(write):
    typed = ["JOB", "Piece Mark", "section", "Length (mm)", "Qty", "Due Date", "SDL (kPa)", "Imposed [kN/m²]"]
    assert read(write([typed, *ROWS])).orders == CLEAN


@pytest.mark.parametrize(
    ("key", "heading", "cells"),
    [
        ("length_mm", "Length [m]", [7.48, 6, 3.048, 4.5]),
        ("length_mm", "Length (cm)", [748, 600, 304.8, 450]),
        ("length_mm", "Length", ["7.48 m", "600cm", "10'", "4500 mm"]),
        ("length_mm", "Length", ["24'-6 1/2\"", "19' 8 7/32\"", '120"', "14 ft 9.165 in"]),
        ("length_mm", "length_mm", ["7,480", "6,000", "3,048", "4,500"]),
        ("length_mm", "length_mm", ["7 480", "6'000", "3\xa0048", "4500.0"]),
        ("section", "Section", [" hc200", "Hc200 ", "HC 200", "HC200"]),
        ("due", "due", ["07.01.2027", "4.3.2027", "25.01.2027", "01.02.27"]),
        ("due", "due", ["7 Jan 2027", "March 4, 2027", "25-Jan-27", "Mon 1st February 2027"]),
        ("due", "due", [46394, 46450, 46412, 46419]),
        ("due", "due", ["07/01/2027", "04/03/2027", "25/01/2027", "01/02/2027"]),
        ("due", "due", ["1/7/2027", "3/4/2027", "1/25/2027", "2/1/2027"]),
    ],
)
@pytest.mark.parametrize("write", [delimited, xlsx])
def test_a_column_written_another_way(write, key, heading, cells):
    assert read(write(with_column(key, heading, cells))).orders == CLEAN


def test_pounds_per_square_foot():
    """1 psf is 47.880 Pa (NIST SP 811)."""
    book = read(delimited(with_column("imposed_kn_m2", "Live load (psf)", [100, 40, "2 kPa", "3 kN/m²"])))
    assert [order.imposed_kn_m2 for order in book.orders] == pytest.approx([4.7880, 1.9152, 2, 3], abs=1e-4)


def test_decimal_commas_with_points_between_thousands():
    rows = [[*row[:3], f"{row[3]:,}".replace(",", "."), *(str(c).replace(".", ",") for c in row[4:])] for row in ROWS]
    assert read(delimited([KEYS, *rows], ";")).orders == CLEAN


def test_a_date_that_nothing_settles_is_refused_until_the_plant_says():
    data = delimited(with_column("due", "due", ["03/04/2027"] * 4))
    assert "row 2, due = '03/04/2027' could have its day or its month first" in refusal(data)
    assert read(data, yard(reading={"date_order": "day_first"})).orders[0].due == date(2027, 4, 3)
    assert read(data, date_order="month_first").orders[0].due == date(2027, 3, 4)


@pytest.mark.parametrize(
    ("key", "heading", "cells", "message"),
    [
        ("due", "due", ["13/01/2027", "01/13/2027", "01/01/2027", "01/01/2027"], "the day first in some dates"),
        ("due", "due", [date(2027, 4, 3), "25/01/2027", "26/01/2027", "27/01/2027"], "may have swapped"),
        ("length_mm", "Length", [7.48, 6, 3, 4.5], "column length_mm = 'Length' has no unit"),
        ("length_mm", "length_mm", ["6 kg", 6000, 6000, 6000], "row 2, length_mm = '6 kg' has a unit that does not"),
        ("length_mm", "length_mm", ["20'-13\"", 6000, 6000, 6000], "is not a length in feet and inches"),
        ("length_mm", "length_mm", ["#REF!", 6000, 6000, 6000], "'#REF!' is an error, not a value"),
        ("length_mm", "length_mm", ["=6*1000", 6000, 6000, 6000], "row 2, length_mm"),
        ("length_mm", "length_mm", [-6000, 6000, 6000, 6000], "row 2, length_mm = '-6000' is too small"),
        ("length_mm", "length_mm", [1e12, 6000, 6000, 6000], "is too large"),
        ("imposed_kn_m2", "imposed_kn_m2", ["NaN", 1, 1, 1], "row 2, imposed_kn_m2 = 'NaN' is not a finite"),
        ("imposed_kn_m2", "imposed_kn_m2", ["-inf", 1, 1, 1], "is not a finite number"),
        ("mark", "mark", [date(2027, 1, 2), "b", "c", "d"], "was made a date by the spreadsheet"),
        ("quantity", "Darab", [2, 12, 1, 3], "could be the quantity"),
    ],
)
def test_what_cannot_be_trusted_is_refused_by_name(key, heading, cells, message):
    assert message in refusal(xlsx(with_column(key, heading, cells)))


def test_a_mark_keeps_the_zeros_that_its_cell_shows():
    def padded(sheet):
        sheet["B2"].number_format = "000"

    assert read(xlsx(with_column("mark", "mark", [7, "1-2", "1E3", "NA"]), padded)).orders == CLEAN


def test_a_merged_cell_holds_for_each_of_its_rows():
    assert read(xlsx(TABLE, lambda sheet: sheet.merge_cells("A2:A4"))).orders == CLEAN


def test_yes_and_no_in_any_case():
    rows = [[*row, each] for row, each in zip(TABLE, ["Propped?", " YES", "n ", "True", ""], strict=True)]
    assert [order.propped for order in read(delimited(rows)).orders] == [True, False, True, False]


@EVERY_KIND
def test_one_row_for_each_piece(write):
    rows = [row[:4] + row[5:] for row in TABLE for _ in range(1 if row is KEYS else row[4])]
    assert read(write(rows)).orders == CLEAN
    rows[2] = [*rows[2][:3], 7000, *rows[2][4:]]
    assert "row 3, length_mm = '7000' differs from row 2" in refusal(write(rows))


def test_a_customers_mapping_is_kept_in_the_plant():
    mapping = {"columns": {"L": "Length (m)", "Widths": ""}, "values": {"imposed_kn_m2": 2.5}}
    plant = yard(reading={"customers": {"North": mapping}})
    rows = [
        [*row, "Widths" if row[0] == "project" else 3] for row in with_column("length_mm", "L", [7.48, 6, 3.048, 4.5])
    ]
    rows[1][7] = ""
    assert read(delimited(rows), plant, "North").orders == CLEAN
    assert "did you mean" in refusal(delimited(rows))


def test_a_mapping_to_no_column_is_refused_with_the_plant():
    with pytest.raises(InputError, match=r"reading.customers.N.columns.L = 'lenght_mm' is not a column; did you mean"):
        yard(reading={"customers": {"N": {"columns": {"L": "lenght_mm"}}}})


@EVERY_KIND
def test_a_cut_list_is_read_by_the_same_reader(write):
    rows = [["Cuts"], ["Length (m)", "Qty"], [6, 2], [4.5, 1], [6, 1], ["Total", 4]]
    assert read_cuts(Upload("cuts", write(rows))) == ({6000: 3, 4500: 1}, [])


def test_a_row_of_units_that_repeats_the_headings():
    assert read(delimited([KEYS, ["-", "-", "-", "mm", "-", "-", "kN/m2", "kN/m²"], *ROWS])).orders == CLEAN
