"""A plant is set up in a browser, and its pages keep their order and start nothing twice."""

import re

from tests.api.setup.filling import Form
from tests.harness.browsing import downloaded, follow, page_of, press
from tests.harness.office import HEADER, LINE
from tests.harness.stack import ok
from tests.reports.papers import pages

PHONE = {"viewport": {"width": 390, "height": 800}}


def fill(page, fields):
    for label, text in fields.items():
        field = page.get_by_label(re.compile(f"^{label}( \\S+)?$")).locator("visible=true").first
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(text)
        else:
            field.fill(text)


def fits(page):
    page.wait_for_load_state()
    return page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def sign_in_as(page, office, role):
    (cookie,) = (each for each in page.context.cookies() if each["name"] == "longline_session")
    secret = getattr(office, role).headers["Authorization"].removeprefix("Bearer ")
    page.context.add_cookies([cookie | {"value": secret}])
    page.goto("/")


def test_from_an_empty_server_to_a_ticket_with_no_file_but_the_order_book(empty_office):
    office = empty_office
    with page_of(office, "manager", timezone_id="Europe/Dublin", **PHONE) as page:
        page.goto("/")
        fill(page, {"Plant name": "River works", "Design code": "EN1992", "Currency": "EUR"})
        press(page, "Start from the template")
        assert fits(page)
        follow(page, "Bed 1")
        fill(page, {"Name": "North", "Length": "84"})
        press(page, "Save")

        follow(page, "Add a section")
        fill(page, {"Name": "RW250", "Shape": "hollow_core", "Width": "1200", "Depth": "250"})
        fill(page, {"Number of cores": "5", "Core spacing": "224"})

        fill(page, {"Core diameter": "170"})
        page.get_by_role("img", name="Section RW250").wait_for()
        assert page.get_by_label("Top flange").is_hidden()
        fill(page, {"Mix": "Precast", "Strand": "12.5 mm", "Cover": "35"})
        page.get_by_label("North").check()
        press(page, "Add a pattern")
        fill(page, {"Pattern name": "R6", "Positions": "45, 264, 488, 712, 936, 1100"})
        page.get_by_text("Mirror each position about 600 mm").wait_for()
        fill(page, {"Positions": "45, 264, 488, 712, 936, 1155"})
        page.get_by_role("heading", name="Greatest imposed load").wait_for()
        page.get_by_role("img", name="with 6 strands").wait_for()
        assert fits(page)
        press(page, "Save")

        follow(page, "Orders")
        follow(page, "Upload")
        book = f"{HEADER}\nQuay,Q1,RW250,8000,6,2027-01-08,1.5,3,6\n"
        page.get_by_label("Order book").set_input_files(
            {"name": "a.csv", "mimeType": "text/csv", "buffer": book.encode()}
        )
        press(page, "Preview")
        press(page, "Confirm")
        follow(page, "Plans")
        press(page, "Start planning")
        assert "No engineer has approved" in page.get_by_role("alert").inner_text()

        sign_in_as(page, office, "engineer")
        follow(page, "Review the design data")
        page.get_by_role("heading", name="Section RW250, drawn").wait_for()
        assert fits(page)
        press(page, "Approve as the plant's own")
        page.get_by_text("The design data is approved").wait_for()

        sign_in_as(page, office, "manager")
        follow(page, "Plans")
        page.get_by_label("First day").fill("2027-01-04")
        page.get_by_label("Search for").fill("0.05")
        page.get_by_label("Drawn and approved layouts only").check()
        page.get_by_role("button", name="Start planning").dblclick()
        page.wait_for_url("**/plans/1")
        office.work()
        press(page, "Issue")
        page.get_by_text("The plan is issued").wait_for()
        (ticket, *_) = pages(downloaded(page, "Tickets"))
    assert [words for words in ("Cast 1", "North", "RW250", "R6", "Q1", "1155") if words not in ticket] == []
    assert "NOT APPROVED" not in ticket
    assert ok(office.manager.get("/plants/1/plans"))["total"] == 1
    assert 'timezone = "Europe/Dublin"' in office.manager.get("/plants/1/versions/1").text


def test_a_form_that_is_sent_twice_starts_one_plan(office):
    form = Form(office, "manager", "/plants/1/plans")
    sent = form.values
    for _ in range(2):
        assert "Plan 1" in form.visitor.post("/plants/1/plans", **sent)
    assert "Plan 2" in Form(office, "manager", "/plants/1/plans").send()


LEFT_EDGES = """(cell, words) => words.map((word) => {
  const text = [...cell.childNodes].find((node) => node.nodeType === 3 && node.data.includes(word));
  const range = new Range();
  range.setStart(text, text.data.indexOf(word));
  range.setEnd(text, text.data.indexOf(word) + word.length);
  return range.getBoundingClientRect().left;
})"""


def test_right_to_left_names_leave_the_numbers_beside_them_in_order(office):
    office.order(*(LINE.replace("P,A", name).replace(",10,", ",3,") for name in ("גשר,101", "جسر,\u202e202")))
    office.plan()
    with page_of(office, "manager", viewport={"width": 1600, "height": 900}) as page:
        page.goto("/plans/1/casts/C1")
        line = page.locator(".pour p", has_text="גשר")
        words = sorted(("גשר", "101", "جسر", "202"), key=line.text_content().index)
        edges = line.evaluate(LEFT_EDGES, words)
        assert edges == sorted(edges)
        page.goto("/plants/1/orders/2")
        assert "\u200e" not in "".join(each.get_attribute("value") or "" for each in page.locator("input").all())
