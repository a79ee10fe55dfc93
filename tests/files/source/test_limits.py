import io
import zipfile

from planner.files.source import limits
from tests.files.forms import KEYS, ROWS, delimited, refusal, xlsx


def test_a_file_that_is_too_large():
    assert "50 MB" in refusal(b"a" * (limits.MOST_BYTES + 1))


def test_a_workbook_that_unpacks_to_too_much():
    data = io.BytesIO(xlsx([KEYS, *ROWS]))
    with zipfile.ZipFile(data, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book, book.open("big", "w") as entry:
        for _ in range(401):
            entry.write(bytes(1_000_000))
    assert "unpacks to more than 400 MB" in refusal(data.getvalue())


def test_too_many_rows():
    """Every row counts, and those of one cell are the quickest to read."""
    assert "200,000 rows" in refusal(delimited([KEYS, *ROWS, *[["note"]] * (limits.MOST_ROWS - len(ROWS))]))


def test_too_many_columns():
    assert "500 columns" in refusal(delimited([KEYS + ["x"] * 500, ROWS[0]]))


def test_too_many_pieces():
    rows = [["J", f"M{each}", *ROWS[0][2:4], 10_000, *ROWS[0][5:]] for each in range(11)]
    assert "row 12 takes the book beyond 100,000 pieces" in refusal(delimited([KEYS, *rows]))


def test_a_flood_of_problems_is_cut_short():
    rows = [["J", f"M{each}", "HC200", "long", *ROWS[0][4:]] for each in range(5000)]
    assert len(refusal(delimited([KEYS, *rows])).splitlines()) == limits.MOST_PROBLEMS + 1
