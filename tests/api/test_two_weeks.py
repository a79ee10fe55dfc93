"""A manager, an engineer and an operator take a small synthetic plant through two troubled weeks in a browser."""

import re
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from api.web.common.request_context import SESSION
from tests.harness.browsing import follow, page_of, press
from tests.harness.office import HEADER, YARD
from tests.harness.stack import ok
from tests.workflow.scenes import get, january, on_sqlite

TWO_BEDS = "[[beds]]".join(part for part in YARD.split("[[beds]]") if not re.search('name = "Bed [14]"', part))
# This jack shows 2 bar for each kN.
JACK = "\n[jack]\ncalibration_kn_bar = [[0, 0], [200, 400]]\n"
ORDERS = f"""{HEADER},openings
School,A,HC200,6000,8,2027-01-06,1.5,2.5,6,
School,B,HC200,6000,2,2027-01-06,1.5,2.5,6,"600 x 300 at 2700, 450"
Depot,C,HC200,8000,6,2027-01-08,1.5,5,7,
Clinic,D,HC150,4000,4,2027-01-15,1.5,2.5,4,
"""
HEAVIER = f"{HEADER}\nSchool,A,HC200,6000,8,2027-01-06,1.5,9,6\n"

BOARD = "/plants/1"
FLOOR = "/plants/1/floor"
QUEUE = "/plants/1/queue"
SCHOOL = "/plants/1/projects?project=School"
PATIENCE_MS = 30_000


def shows(page, *texts):
    for text in texts:
        expect(page.locator("main")).to_contain_text(text, timeout=PATIENCE_MS)


def visit(page, address, *texts):
    page.goto(address)
    shows(page, *texts)


def offers(page, button):
    page.wait_for_load_state()
    return page.get_by_role("button", name=button, exact=True).count() > 0


def fits(page):
    page.wait_for_load_state()
    return page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def choose_file(page, label, name, text):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def tick(page, serials):
    for serial in serials:
        page.get_by_label(f"Piece {serial}").check()


def row(page, serial):
    return page.get_by_role("row").filter(has=page.get_by_role("link", name=serial))


class Plant:
    """This holds a page for each role. Each method is one part of the story, and relies on those before it."""

    def __init__(self, office, clock, manager):
        self.office, self.clock, self.manager = office, clock, manager
        manager.goto(BOARD)
        self.engineer = self.page_for("engineer")
        self.operator = self.page_for("operator", viewport={"width": 390, "height": 844})

    def page_for(self, role, **options):
        address = urljoin(self.manager.url, "/")
        secret = getattr(self.office, role).headers["Authorization"].removeprefix("Bearer ")
        context = self.manager.context.browser.new_context(base_url=address, **options)
        context.add_cookies([{"name": SESSION, "value": secret, "url": address}])
        page = context.new_page()
        page.on("dialog", lambda dialog: dialog.accept())
        return page

    def casts(self):
        return {cast["number"]: cast for cast in get(self.office, "/plants/1/board", **{"from": "2027-01-04"})["casts"]}

    def serials(self, mark):
        return [piece["serial"] for piece in get(self.office, "/plants/1/pieces")["items"] if piece["mark"] == mark]

    def upload_orders(self, text):
        self.manager.goto("/plants/1/orders/upload")
        choose_file(self.manager, "Order book", "orders.csv", text)
        press(self.manager, "Preview")
        press(self.manager, "Confirm")

    def search(self, button, plan_id):
        self.manager.get_by_label("Search for").first.fill("0.1")
        self.manager.get_by_label("Repeatable").first.check()
        press(self.manager, button)
        self.manager.wait_for_url(f"**/plans/{plan_id}")
        self.office.work()
        visit(self.manager, f"/plans/{plan_id}", "proposed")

    def approve_and_issue(self):
        press(self.manager, "Issue")
        shows(self.manager, "Some of its layouts are not approved")
        self.engineer.goto("/plants/1/layouts")
        self.engineer.get_by_label("Tick all").check()
        press(self.engineer, "Approve the ticked")
        shows(self.engineer, "Nothing is waiting")
        press(self.manager, "Issue")
        shows(self.manager, "The plan is issued")

    def record(self, number, step, when):
        self.clock.set(when)
        self.operator.goto(f"/plants/1/casts/{number}")
        press(self.operator, f"Mark {step}")
        shows(self.operator, f"Cast {number} is marked {step}")

    def plan_the_first_week(self):
        self.upload_orders(ORDERS)
        shows(self.manager, "4 added")
        follow(self.manager, "Plans")
        self.manager.get_by_label("First day").fill("2027-01-04")
        self.search("Start planning", 1)
        self.approve_and_issue()
        projects = {number: cast["projects"] for number, cast in self.casts().items()}
        assert projects == {1: ["School"], 2: ["Depot"], 3: ["Clinic"]}

    def pour_a_day_late(self):
        operator = self.operator
        self.clock.set(january(4, 15))
        visit(operator, "/", "Today at the beds")
        press(operator, "Mark stressed")
        shows(operator, "Cast 1 is marked stressed")
        assert fits(operator)

        self.clock.set(january(5, 8))
        visit(self.manager, BOARD, "1 overdue", "It was to be poured by Mon 04 Jan")
        visit(self.manager, QUEUE, "Overdue casts", "Cast 1")
        press(operator, "Mark poured")
        shows(operator, "Cast 1 is marked poured", "may not yet be released")
        assert not offers(operator, "Mark released")
        visit(self.manager, SCHOOL, "10 poured")

    def correct_the_time_of_the_pour(self):
        operator = self.operator
        follow(operator, "Readings and corrections")
        operator.get_by_text("Correct “poured”").click()
        form = operator.locator("details", has_text="Correct “poured”")
        form.locator("[name=at]").fill("2027-01-05T07:30")
        form.locator("[name=reason]").fill("It was entered late.")
        form.get_by_role("button", name="Correct the time").click()
        shows(operator, "Before: Tue 05 Jan 08:00. Now: Tue 05 Jan 07:30.", "It was entered late.")
        assert fits(operator)

    def release_and_deliver(self):
        self.record(1, "released", january(7, 7))
        visit(self.operator, f"/pieces/{self.serials('B')[0]}", "600 × 300 mm, 2700 mm along and 450 mm across")
        visit(self.manager, SCHOOL, "10 in the yard", "10 pieces late")
        tick(self.manager, self.serials("B"))
        self.manager.get_by_label("Lorry or delivery note").fill("Lorry 1")
        press(self.manager, "Deliver the ticked")
        shows(self.manager, "2 delivered", "8 in the yard")

    def move_a_cast_out_of_new_downtime(self):
        manager = self.manager
        before = self.casts()
        manager.goto("/plants/1/settings")
        follow(manager, before[3]["bed"])
        press(manager, "Add downtime")
        for label, text in (("First day", "2027-01-13"), ("Last day", "2027-01-14"), ("Reason", "Repair")):
            manager.get_by_label(label).fill(text)
        press(manager, "Save")
        shows(manager, "Nothing is saved yet", "Cast 3 on")
        press(manager, "Save, and hold them")
        shows(manager, "version 2 of the plant")
        visit(manager, BOARD, "1 held", "1 overdue", "For the manager:", "(Repair)")
        visit(self.operator, "/plants/1/casts/3", "is out of service")
        assert not offers(self.operator, "Mark stressed")

        (other_bed,) = {"Bed 2", "Bed 3"} - {before[3]["bed"]}
        manager.goto(f"{BOARD}?cast=3")
        manager.get_by_label("To bed").select_option(other_bed)
        manager.get_by_label("To start at").fill("2027-01-12T06:00")
        press(manager, "Move the cast")
        press(manager, "Keep the move")
        shows(manager, "It changed cast 3, and nothing else")
        after = self.casts()
        assert after[3]["bed"] == other_bed
        assert after[2]["steps"] == before[2]["steps"]
        visit(self.operator, "/plants/1/casts/3?revision=1", "revision 2 has replaced it")
        assert offers(self.operator, "Mark stressed")

    def recalibrate_the_jack(self):
        self.record(2, "stressed", january(7, 9))
        self.manager.goto("/plants/1/settings")
        plant_file = self.manager.request.get("/plants/1/plant.toml").text()
        choose_file(self.manager, "Plant file", "yard.toml", plant_file + JACK)
        press(self.manager, "Upload")
        shows(self.manager, "version 3 of the plant")
        visit(self.operator, "/plants/1/casts/2", "has no jack calibration")
        self.operator.goto("/plants/1/casts/3")
        figures = self.operator.locator("main").inner_text()
        force_kn = float(re.search(r"Jack each strand to\s+([\d.]+) kN", figures)[1])
        pressure_bar = float(re.search(r"Gauge pressure\s+([\d.]+) bar", figures)[1])
        assert pressure_bar == pytest.approx(2 * force_kn, abs=0.6)
        self.record(2, "poured", january(7, 11))

    def raise_the_load_on_made_pieces(self):
        manager, engineer = self.manager, self.engineer
        weak, *others = self.serials("A")
        self.upload_orders(HEAVIER)
        shows(manager, "It would hold 8 finished pieces")
        press(manager, "Save, and hold them")
        shows(manager, "1 revised")
        visit(manager, SCHOOL, "8 held", "at risk")
        assert not offers(manager, "Accept the ticked")
        visit(manager, f"/pieces/{weak}", "Do not deliver")

        visit(engineer, QUEUE, weak, "fails the check of flexure")
        engineer.goto(f"/pieces/{weak}")
        engineer.get_by_label("Reason").fill("It carries the plant room.")
        press(engineer, "Scrap it")
        shows(engineer, "Scrapped: 1 piece")
        engineer.goto(SCHOOL)
        tick(engineer, others)
        engineer.get_by_label("Reason").fill("These lie outside the plant room.")
        press(engineer, "Accept the ticked")
        shows(engineer, "7 in the yard", "1 scrapped", "1 ordered", "1 not planned")
        visit(engineer, QUEUE, "Nothing is waiting")

    def plan_the_second_week(self):
        self.record(2, "released", january(11, 7))
        before = self.casts()
        self.manager.goto("/plans/1?tab=replan")
        self.search("Re-plan", 2)
        shows(self.manager, "replaces plan 1", "1 of School A")
        self.approve_and_issue()
        after = self.casts()
        assert all(after[number]["steps"] == before[number]["steps"] for number in (1, 2, 3))
        assert after[4]["projects"] == ["School"]

    def finish_and_find_the_pieces(self):
        manager = self.manager
        self.record(4, "stressed", january(11, 12))
        self.record(4, "poured", january(11, 14))
        replacement = max(self.serials("A"))
        manager.goto(SCHOOL)
        expect(row(manager, replacement)).to_contain_text(f"{self.casts()[4]['bed']}, cast 4")

        self.record(4, "released", january(13, 7))
        self.record(3, "stressed", january(13, 9))
        self.record(3, "poured", january(13, 11))
        self.record(3, "released", january(15, 8))
        visit(manager, SCHOOL, "2 delivered", "8 in the yard", "1 scrapped")
        expect(row(manager, replacement)).to_contain_text("From cast 4")
        expect(row(manager, self.serials("B")[0])).to_contain_text("Left Thu 07 Jan 07:00, Lorry 1")
        visit(manager, "/plants/1/projects?project=Clinic", "on time", "4 in the yard")
        visit(manager, QUEUE, "Nothing is waiting")


@on_sqlite
def test_two_weeks_of_delays_corrections_and_changes(empty_office, clock):
    ok(empty_office.upload("/plants", TWO_BEDS), 201)
    with page_of(empty_office, "manager") as manager:
        plant = Plant(empty_office, clock, manager)
        plant.plan_the_first_week()
        plant.pour_a_day_late()
        plant.correct_the_time_of_the_pour()
        plant.release_and_deliver()
        plant.move_a_cast_out_of_new_downtime()
        plant.recalibrate_the_jack()
        plant.raise_the_load_on_made_pieces()
        plant.plan_the_second_week()
        plant.finish_and_find_the_pieces()
