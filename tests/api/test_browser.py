"""The whole path in a browser."""

from tests.harness.browsing import browser_on, downloaded, follow, press
from tests.harness.office import HEADER
from tests.harness.stack import Stack
from tests.reports.papers import pages

TABLET = {"viewport": {"width": 820, "height": 1100}}
# Its four strands fail, so it needs an engineer however early the search is stopped.
TOO_LIGHT = "P,A,HC200,8000,10,02/03/2027,1.5,2.5,4"


def fits(page):
    page.wait_for_load_state()  # Until its style sheets arrive, a page with a chart is too wide.
    return page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def test_sign_in_upload_plan_approve_release_and_print(tmp_path):
    with Stack(tmp_path) as stack:
        stack.serve("--example")
        with browser_on(stack) as browser:
            manager = browser.signed_in("manager", **TABLET)
            follow(manager, "Orders")
            follow(manager, "Upload")
            (book := tmp_path / "orders.csv").write_text(f"{HEADER}\n{TOO_LIGHT}\n")
            manager.get_by_label("Order book").set_input_files(book)
            press(manager, "Preview")
            manager.get_by_role("heading", name="1 problem").wait_for()
            manager.get_by_text("If it cannot be read").click()
            manager.get_by_label("Dates like").select_option("month_first")
            press(manager, "Preview")
            press(manager, "Confirm")
            assert "1 added" in manager.get_by_role("status").inner_text()

            follow(manager, "Plans")
            manager.get_by_label("First day").fill("2027-01-04")
            manager.get_by_label("Search for").fill("60")
            press(manager, "Start planning")
            manager.locator("#gap", has_text="%").wait_for()
            press(manager, "Stop, and keep the best so far")
            assert "NOT APPROVED" in "".join(pages(downloaded(manager, "Tickets")))

            engineer = browser.signed_in("engineer", **TABLET)
            follow(engineer, "P A")
            engineer.get_by_role("heading", name="The candidates that lost").wait_for()
            assert engineer.get_by_role("img", name="Magnel diagram").count() == 2
            assert fits(engineer)
            press(engineer, "Approve")
            follow(engineer, "Approvals")
            engineer.get_by_label("Tick all").check()
            press(engineer, "Approve the ticked")
            engineer.get_by_text("Nothing is waiting").wait_for()

            press(manager, "Issue")
            assert "is issued" in manager.get_by_role("status").inner_text()
            assert fits(manager)
            manager.get_by_role("cell").get_by_role("link", name="Cast 1", exact=True).first.click()
            ticket = " ".join(pages(downloaded(manager, "Ticket")))
            assert ticket.startswith("Cast 1 ·")
            assert "Cast 2 ·" not in ticket
            assert "NOT APPROVED" not in ticket
            assert browser.complaints == []
