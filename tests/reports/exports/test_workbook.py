import io
import math

import pytest
from openpyxl import load_workbook
from pytest import approx

from planner.reports.exports.workbook import plan_xlsx
from tests.reports.papers import MARKUP, named_pieces, one_cast, with_casts


def opened(plant, result, **options):
    return load_workbook(io.BytesIO(plan_xlsx(plant, result, **options)))


def rows(sheet):
    headings, *values = sheet.values
    return [dict(zip(headings, each, strict=True)) for each in values]


def test_casts_and_pieces_are_numbers_and_dates():
    plant, result = one_cast()
    book = opened(plant, result, unapproved={"C1"})
    assert book.sheetnames == ["Casts", "Pieces", "Materials", "Savings", "Notes"]
    (cast,) = rows(book["Casts"])
    assert (cast["Approval"], cast["Bed"], cast["Strands"], cast["Pieces"]) == ("NOT APPROVED", "North", 5, 3)
    assert cast["Cast from"] == result.casts[0].steps.cast.start.replace(tzinfo=None)
    assert cast["Fill"] == approx(15_020 / 98_000)
    pieces = [(each["Mark"], each["Offset, mm"], each["Width, mm"]) for each in rows(book["Pieces"])]
    assert pieces == [("M1", 0, 1200), ("M1", 6010, 1200), ("M2", 12_020, 974)]
    assert rows(opened(plant, result)["Casts"])[0]["Approval"] is None


def test_materials_are_summed_by_day():
    plant, result = one_cast()
    steps = result.casts[0].steps
    used = rows(opened(plant, with_casts(result, {}, {}))["Materials"])
    area_m2 = 1.2 * 0.2 - 6 * math.pi * 0.075**2
    assert {(each["Day"].date(), each["Name"], each["Unit"]): each["Quantity"] for each in used} == {
        (steps.prepare.start.date(), "S12_5", "m"): 2 * 5 * (100 + 3),
        (steps.cast.start.date(), "C50", "m³"): approx(2 * area_m2 * (6 + 6 + 3 + 2), rel=1e-4),
    }


def test_savings_add_up_to_the_plans():
    plant, result = one_cast()
    *items, money, lateness, storage, penalties, total = rows(opened(plant, result)["Savings"])[:10]
    assert items[0]["Plan, EUR"] == approx(5 * 103 * 0.88)
    for parts, whole in ((items, money), ((lateness, storage), penalties), ((money, penalties), total)):
        assert sum(each["Plan, EUR"] for each in parts) == approx(whole["Plan, EUR"], abs=0.05)
    assert (money["Cost"], penalties["Cost"]) == ("Money not spent", "Penalties avoided")
    assert total["Saved, EUR"] == approx(result.savings.total, abs=0.01)


@pytest.mark.parametrize("text", [MARKUP, "{=1+1}", "@SUM(A1)", "https://example.com", "007", "<r><t>x</t>&</r>"])
def test_users_text_is_never_a_formula_a_link_or_a_number(text):
    plant, result = one_cast()
    book = opened(plant, with_casts(result, {"pieces": named_pieces(result, (text, text)), "notes": (text,)}))
    assert (rows(book["Pieces"])[0]["Mark"], rows(book["Casts"])[0]["Notes"]) == (text, text)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f" or cell.hyperlink]


def test_a_plan_with_no_casts_has_headings_alone():
    plant, result = one_cast()
    assert rows(opened(plant, with_casts(result))["Casts"]) == []
