"""Enter in a field decides nothing. Only the button that a user chooses does."""

import pytest

from tests.api.test_pages import Visitor
from tests.harness.browsing import browser_in, press
from tests.harness.stack import ok
from tests.workflow.scenes import on_sqlite

FIELDS = "main form[method=post] :is(input:not([type=hidden], [type=file]), select)"


def sent_by_enter(page, path):
    """Press Enter in each field of a page, and return the path of every form that the browser then sends."""
    sent = []

    def intercept(route):
        sent.append(route.request.url.split("/", 3)[3])
        route.fulfill(status=204)

    page.goto(path)
    for summary in page.locator("summary").all():
        summary.click()
    for required in page.locator("main input[required][type=text]").all():
        required.fill(required.input_value() or "4")
    page.route("**/*", intercept)
    fields = page.locator(FIELDS).all()
    assert fields, path
    for field in fields:
        field.press("Enter")
    page.wait_for_timeout(200)
    page.unroute("**/*", intercept)
    return {path for path in sent if not path.startswith("static/")}


@on_sqlite
def test_enter_in_a_field_decides_nothing_with_or_without_javascript(office):
    office.plan()
    with browser_in(office) as browser:
        for scripts in (True, False):
            engineer = browser.signed_in("engineer", java_script_enabled=scripts)
            assert sent_by_enter(engineer, "/layouts/1") == set()
            assert sent_by_enter(engineer, "/plants/1/layouts") == {"plants/1/layouts/propose"}

        engineer.goto("/plants/1/layouts")
        engineer.get_by_role("checkbox", name="P A").check()
        engineer.get_by_label("Reason").fill("A stair opening is cut here.")
        engineer.keyboard.press("Enter")
        assert ok(office.engineer.get("/layouts/1"))["state"] == "pending"
        for key in ("Tab", "Tab", "Enter"):
            engineer.keyboard.press(key)
        engineer.get_by_text("Layouts rejected: 1").wait_for()
        assert ok(office.engineer.get("/layouts/1"))["reason"] == "A stair opening is cut here."

        engineer.goto("/layouts/1")
        assert sent_by_enter(engineer, "/layouts/1") == set()
        press(engineer, "Approve")
        engineer.get_by_text("P A is approved").wait_for()
        ok(office.manager.post("/plans/1/release"))

        manager = browser.signed_in("manager", java_script_enabled=False)
        assert sent_by_enter(manager, "/plans/1/casts/C1") == {"plans/1/casts/C1/edit"}
        (line,) = ok(office.manager.get("/plants/1/orders"))["items"]
        for path in (f"/plants/1/orders/{line['id']}", "/plants/1/beds/1", "/plants/1/settings/prices"):
            assert sent_by_enter(manager, path) == set()
        assert sent_by_enter(browser.signed_in("admin", java_script_enabled=False), "/users") == set()
        assert browser.complaints == []


@on_sqlite
@pytest.mark.parametrize("action", [{}, {"action": ""}, {"action": "other"}])
def test_a_form_that_names_no_action_changes_nothing(office, action):
    office.plan()
    engineer, manager = Visitor(office, "engineer"), Visitor(office, "manager")
    for path in ("/layouts/1", "/plants/1/layouts"):
        assert "press the button to approve or reject" in engineer.post(path, 422, ids=1, reason="No.", **action)
    assert ok(office.engineer.get("/layouts/1"))["state"] == "pending"
    office.approve_all({"id": 1})
    manager.post("/plans/1", 422, **action)
    assert ok(office.manager.get("/plans/1"))["stage"] == "proposed"
