"""Seeded: random books in random forms read back equal, and damaged files give no traceback."""

import io
import random
import zipfile
from contextlib import suppress
from datetime import date, timedelta

import pytest

import planner
from planner.files.problems import InputError
from planner.files.readers.cuts import read_cuts
from planner.files.source.text import Upload
from tests.files.forms import KEYS, ROWS, WORKBOOKS, delimited, read, web_page, xlsx, xml2003
from tests.support import EXAMPLES, ROOT

MARKS = ["007", "1-2", "1E3", "NA", "null", "0.50", "A,1", 'B"2', "C;3", "Décke", "TRUE", "12/3"]
HEADINGS = {
    "project": ["project", "Project", "JOB", "Bauvorhaben", "Chantier"],
    "mark": ["mark", "Piece Mark", "Repère", "Littera"],
    "section": ["section", " SECTION "],
    "quantity": ["quantity", "Qty", "Stück", "Aantal", "Cantidad", "Kpl"],
    "due": ["due", "Due Date", "Liefertermin"],
    "superimposed_dead_kn_m2": ["superimposed_dead_kn_m2", "Superimposed dead (kPa)"],
    "imposed_kn_m2": ["imposed_kn_m2", "Imposed [kN/m²]"],
}


def random_book(draw):
    return [
        [
            draw.choice(["J1", "Öst 2"]),
            mark,
            "HC200",
            draw.randrange(1500, 9000),
            draw.randrange(1, 300),
            date(2027, 1, 1) + timedelta(draw.randrange(365)),
            draw.randrange(0, 30) / 10,
            draw.randrange(1, 40) / 4,
        ]
        for mark in draw.sample(MARKS, draw.randrange(1, len(MARKS)))
    ]


def random_form(draw, book):
    """The file, and the setting that settles its dates."""
    write, comma = draw.choice([delimited, delimited, web_page, xml2003, *WORKBOOKS]), draw.random() < 0.5
    unit, size = draw.choice([("mm", 1), ("cm", 10), ("m", 1000)])
    in_cell = draw.random() < 0.3
    style, order = draw.choice(
        [
            ("%Y-%m-%d", None),
            ("%d.%m.%Y", None),
            ("%d %b %Y", None),
            (None, None),
            ("%d/%m/%Y", "day_first"),
            ("%m/%d/%Y", "month_first"),
        ]
    )

    def number(value):
        return f"{value:g}".replace(".", "," if comma else ".")

    def cells(row):
        figure = number if write in (delimited, web_page) else float
        length = f"{number(row[3] / size)} {unit}" if in_cell else figure(row[3] / size)
        due = row[5].strftime(style) if style else row[5]
        return [*row[:2], draw.choice(["HC200", "hc200 "]), length, row[4], due, *map(figure, row[6:]), "see drawing"]

    headings = [draw.choice(HEADINGS.get(key, ["Length" if in_cell else f"Length ({unit})"])) for key in KEYS]
    rows = [[*headings, "Notes"], *map(cells, book)]
    if draw.random() < 0.5:
        rows.append(
            [
                draw.choice(["Total", "Yhteensä", "Összesen", ""]),
                "",
                "",
                "",
                sum(row[4] for row in book),
                "",
                "",
                "",
                "",
            ]
        )
    for at in range(1, len(book)):
        if book[at][0] == book[at - 1][0] and draw.random() < 0.3:
            rows[at + 1][0] = draw.choice(['"', "ditto"])
    if not in_cell and draw.random() < 0.4:
        rows[0][3] = draw.choice(["Länge", "Longueur"])
        rows.insert(1, ["", "", "", unit, "", "", "", "", ""])
    places = draw.sample(range(9), 9)
    rows = [[row[at] for at in places] for row in rows]
    rows.insert(draw.randrange(1, len(rows) + 1), [])
    rows += [[], ["Drawn by:", "AB", "Checked:", "CD"]] * draw.randrange(2)
    rows = [["Project", "J1", "Imposed load", 2.5], []] * draw.randrange(2) + rows
    rows = [["Schedule of units"], []] * draw.randrange(2) + rows
    if write is not delimited:
        return write(rows), order
    encoding = draw.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return delimited(rows, draw.choice(",;\t"), encoding, draw.choice(["\n", "\r\n", "\r"])), order


@pytest.mark.parametrize("seed", range(10))
def test_a_random_book_in_a_random_form_reads_back_equal(seed):
    draw = random.Random(seed)
    for _ in range(15):
        data, order = random_form(draw, book := random_book(draw))
        assert [[getattr(line, key) for key in KEYS] for line in read(data, date_order=order).orders] == book


JUNK = [
    b"\0",
    b'"',
    b",",
    b"\n",
    b"\xff\xfe",
    b"1e999",
    b"-",
    b"'",
    b"/",
    b"[",
    b"=",
    b"9" * 400,
    "²½٣".encode(),
    b"nan",
]


def damaged(draw, data):
    data = bytearray(data)
    for _ in range(draw.randrange(1, 5)):
        at = draw.randrange(len(data) + 1)
        data[at : at + draw.choice([0, 0, 1, 1, 8, 10_000])] = draw.choice([*JUNK, b"", draw.randbytes(1)])
    return bytes(data)


@pytest.mark.parametrize(
    ("reader", "sample"),
    [
        *((lambda file: read(file.data), write([KEYS, *ROWS])) for write in (delimited, web_page, xml2003, *WORKBOOKS)),
        (read_cuts, b"Length,Qty\n6 m,2\n24'-6 1/2\",1\n"),
        (planner.read_plant, (EXAMPLES / "yard.toml").read_bytes()),
        (planner.read_panel, (EXAMPLES / "thesis-design.toml").read_bytes()),
    ],
    ids=["csv", "html", "xml", "xlsx", "xls", "ods", "cuts", "plant", "panel"],
)
def test_a_damaged_file_is_read_or_refused(reader, sample):
    draw, refused = random.Random(1), 150
    for _ in range(150):
        with suppress(InputError):
            reader(Upload("file", damaged(draw, sample)))
            refused -= 1
    assert refused > 30


@pytest.mark.parametrize("name", ["struck-part-of-cell.xlsx", "merged-quantity.xlsx", "binary.xlsb"])
def test_a_workbook_with_a_damaged_part_is_read_or_refused(name):
    draw, refused = random.Random(3), 80
    with zipfile.ZipFile(ROOT / "tests" / "files" / "lists" / name) as book:
        parts = {each: book.read(each) for each in book.namelist() if "theme" not in each}
    for _ in range(80):
        spoilt = draw.choice([each for each in parts if each.startswith("xl/")])
        with zipfile.ZipFile(data := io.BytesIO(), "w") as book:
            for each, content in parts.items():
                book.writestr(each, damaged(draw, content) if each == spoilt else content)
        with suppress(InputError):
            read(data.getvalue())
            refused -= 1
    assert refused > 20


def test_any_cell_in_any_column_is_read_or_refused():
    draw, refused = random.Random(2), 400
    cells = [
        *(each.decode("latin-1") for each in JUNK[1:]),
        "²",
        "½",
        "٣",
        "1/0",
        "5'",
        ".",
        "1e",
        "+",
        "31/31/99",
        1e300,
    ]
    for _ in range(400):
        rows = [list(row) for row in (KEYS, *ROWS)]
        rows[draw.randrange(5)][draw.randrange(8)] = draw.choice(cells)
        with suppress(InputError):
            read(xlsx(rows) if draw.random() < 0.1 else delimited(rows))
            refused -= 1
    assert refused > 200
