"""The pages without a browser: their forms, their guards, and users' text in them."""

import html
import json
import re
import shlex
from random import Random
from urllib.parse import urlencode

import pytest
from fastapi.testclient import TestClient

from api.web.common.request_context import SESSION, csrf_token
from api.web.pages import MODULES
from planner.workflow import users
from tests.files.models import Model
from tests.harness.fixtures import new_database_url
from tests.harness.office import HEADER, LINE, YARD
from tests.harness.stack import ok
from tests.reports.papers import pages
from tests.support import EXAMPLES

SCRIPT = """<script>alert("x")</script>'"""
# Files are not pages, and the board's links to other weeks have no end.
NOT_FOLLOWED = r"\.\w+(\?|$)|/docs|^/plants/1\?from=[\d-]+&to=[\d-]+$"
# One template makes every form of the plant, so a few of them stand for the rest.
NOT_FOLLOWED += r"|/(strands|mixes|curing|sections|beds)/[03-9]|/settings/(?!general)"


@pytest.fixture
def database_url(request):
    return new_database_url(request, getattr(request, "param", "sqlite"))


class Visitor:
    def __init__(self, office, role):
        secret = getattr(office, role).headers["Authorization"].removeprefix("Bearer ")
        self.client, self.csrf = (
            TestClient(office.app, "http://localhost", cookies={SESSION: secret}),
            csrf_token(secret),
        )

    def get(self, path, status=200, **query):
        return self._text(self.client.get(f"{path}?{urlencode(query, doseq=True)}" if query else path), status)

    def post(self, path, status=200, files=None, **fields):
        return self._text(self.client.post(path, data={"csrf": self.csrf} | fields, files=files), status)

    def _text(self, response, status):
        assert response.status_code == status, re.findall(r'(?s)class="problem".*?</div>', response.text)
        assert "<script>alert" not in response.text
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]
        assert not re.search(r"\sstyle=|<style", response.text)
        self.page = response.text
        return html.unescape(response.text)

    def form(self):
        """The last page's text fields and hidden ones, as they stand."""
        found = re.findall(r'<input type="(?:text|hidden|date)" name="([\w-]+)"[^>]*? value="([^"]*)"', self.page)
        found += re.findall(r'(?s)<textarea name="([\w-]+)"[^>]*>(.*?)</textarea>', self.page)
        found += re.findall(r'(?s)<select name="([\w-]+)"(?:(?!</select).)*?value="([^"]*)" selected', self.page)
        return {name: html.unescape(value) for name, value in found}

    def ticket(self, path="/plans/1/papers/tickets.pdf"):
        return " ".join(pages(self.client.get(path).content))


def plant_text(office):
    return office.manager.get(f"/plants/1/versions/{ok(office.manager.get('/plants/1'))['version']}").text


def lines(office):
    return ok(office.manager.get("/plants/1/orders"))["items"]


@pytest.mark.parametrize("database_url", ["sqlite", "postgres"], indirect=True)
def test_every_link_opens_for_every_role_and_names_stay_text(empty_office):
    office, quoted = empty_office, json.dumps(SCRIPT)
    ok(office.upload("/plants", re.sub(r'name = "(?!Bed [^2]).*"', lambda _: f"name = {quoted}", YARD)), 201)
    cell = '"' + SCRIPT.replace('"', '""') + '"'
    office.order(LINE.replace("P,A", f"{cell},{cell}").replace("01-08", "01-04"))
    office.released()
    for role in ("manager", "engineer", "estimator", "admin"):
        visitor, seen, waiting = Visitor(office, role), set(), {"/", "/plants/1"}
        while waiting:
            seen.add(path := waiting.pop())
            links = re.findall(r'<a [^>]*?href="(/[^"]*)"', visitor.get(path) and visitor.page)
            waiting |= {each for each in map(html.unescape, links) if not re.search(NOT_FOLLOWED, each)} - seen
        assert {"/plans/1/casts/C1", "/layouts/1", "/plants/1/savings"} <= seen
    assert SCRIPT in visitor.get("/layouts/1")


def test_every_page_needs_a_sign_in_and_every_form_its_token_and_role(office):
    routes = [route for module in MODULES for route in module.router.routes]
    routes = [route for route in routes if route.path not in ("/sign-in", "/sign-out", "/static/{name}")]
    stranger, estimator = (
        TestClient(office.app, "http://localhost", follow_redirects=False),
        Visitor(office, "estimator"),
    )
    allowed = set()
    for route in routes:
        (method,), path = route.methods, re.sub("{.*?}", "1", route.path)
        assert stranger.request(method, path).headers["Location"].startswith("/sign-in?next=")
        if method == "POST":
            assert estimator.client.post(path, data={"csrf": Visitor(office, "manager").csrf}).status_code == 403
            if estimator.client.post(path, data={"csrf": estimator.csrf}).status_code != 403:
                allowed.add(path)
    of_account = {"/account/tokens", "/account/tokens/1/revoke", "/account/password"}
    assert allowed == of_account | {"/plants/1/members", "/plants/1/quote", "/quotes/1"}
    assert estimator.client.get("/api/v1/me").status_code == 401


@pytest.mark.parametrize(
    ("wanted", "reached"), [("/plants?a=1", "/plants?a=1"), ("//elsewhere.invalid", "/"), ("/\\x", "/")]
)
def test_signing_in_and_out(empty_office, wanted, reached):
    with empty_office.service.database.write() as session:
        users.add_user(session, "test", "day shift", "manager", "a long password")
    client, path = (
        TestClient(empty_office.app, "https://localhost", follow_redirects=False),
        f"/sign-in?{urlencode({'next': wanted})}",
    )
    form = {"name": "day shift", "password": "a long password"}
    assert client.post(path, data=form | {"csrf": csrf_token("")}).status_code == 403
    form["csrf"] = re.search(r'name="csrf" value="(\w+)"', client.get(path).text)[1]
    assert "is wrong" in client.post(path, data=form | {"password": "other"}).text
    answer = client.post(path, data=form)
    assert answer.headers["Location"] == reached
    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(answer.headers["Set-Cookie"].split("; "))
    assert "There is no plant yet" in client.get("/plants").text
    client.post("/sign-out", data={"csrf": csrf_token(secret := client.cookies[SESSION])})
    assert empty_office.nobody.get("/me", headers={"Authorization": f"Bearer {secret}"}).status_code == 401


def test_an_upload_is_previewed_with_each_problem_on_its_row_and_then_confirmed(office):
    manager = Visitor(office, "manager")

    def preview(*rows, **settings):
        text = "\n".join((HEADER.replace("mark", "Kenn"), *rows))
        return manager.post(
            "/plants/1/orders/upload", files={"file": ("a.csv", text.encode())}, columns="Kenn = mark", **settings
        )

    page = preview(LINE, "P,B,HC20,6000,1,2027-01-08,1,1,")
    assert re.search(r"(?s)✗ 3.*?</tr>\s*<tr class=\"faulty\">.*?section = 'HC20' is not defined", page)
    assert "Confirm</button>" not in page
    assert "1 new, 0 changed" in preview("P,B,,6000,1,2027-01-08,1,1,", section="HC200")
    assert [each["mark"] for each in lines(office)] == ["A"]
    manager.post("/plants/1/orders/confirm", **manager.form(), withdraw_missing="true")
    assert [(each["mark"], each["section"]) for each in lines(office)] == [("B", "HC200")]
    preview(LINE)
    manager.post("/plants/1/orders/confirm", **manager.form() | {"save_as": "Van Dijk"})
    assert re.search(r'(?s)\[reading.customers."Van Dijk"\].*Kenn = "mark"', plant_text(office))


def test_a_building_model_is_uploaded(office):
    manager, filled = (
        Visitor(office, "manager"),
        {"superimposed_dead_kn_m2": 1, "imposed_kn_m2": 2, "due": "2027-01-08"},
    )
    manager.post(
        "/plants/1/orders/upload",
        files={"file": ("a.ifc", Model().add(6000).data())},
        section="HC200",
        project="M",
        **filled,
    )
    manager.post("/plants/1/orders/confirm", **manager.form())
    assert [each["length_mm"] for each in lines(office) if each["project"] == "M"] == [6000]


def test_a_line_is_edited_and_a_refused_form_keeps_what_was_typed(office):
    manager = Visitor(office, "manager")
    manager.get("/plants/1/orders/1")
    assert "looks like metres" in manager.post(
        "/plants/1/orders/1", 422, **manager.form() | {"length_mm": "6.5", "quantity": "12"}
    )
    assert (manager.form()["length_mm"], manager.form()["quantity"]) == ("6.5", "12")
    manager.post("/plants/1/orders/1", **manager.form() | {"length_mm": "6.5 m", "others": "line_dead_kn_m = 2"})
    assert [
        (each["length_mm"], each["quantity"], each["line_dead_kn_m"], each["strands"]) for each in lines(office)
    ] == [(6500, 12, 2, 6)]
    assert "revised or withdrawn" in manager.get("/plants/1/orders/1", 404)
    manager.get("/plants/1/orders/2")
    assert "already in this project" in manager.post("/plants/1/orders/0", 422, **manager.form(), project="P", mark="A")


def test_a_us_plant_is_shown_and_edited_in_its_own_units(office):
    ok(office.upload("/plants/1/versions", f'units = "US"\n{YARD}'), 201)
    manager = Visitor(office, "manager")
    assert "19'-8 1/4\"" in manager.get("/plants/1/orders/1")
    manager.post("/plants/1/orders/1", **manager.form() | {"imposed_kn_m2": "50"})
    assert [(each["length_mm"], each["imposed_kn_m2"]) for each in lines(office)] == [
        (6000, pytest.approx(2.394, abs=1e-3))
    ]
    manager.post("/plants/1/beds/2", length_ft="400", sections=["HC200"], curing=["ambient"])
    assert office.plan()["plan"]["casts"][0]["bed_length_mm"] in (120_000, 121_920)
    assert "length_ft = 400" in plant_text(office)
    assert " kip" in manager.get("/plans/1/casts/C1")
    assert ">psi<" in manager.get(
        "/plants/1/check", section="HC200", length_mm="20", superimposed_dead_kn_m2=20, imposed_kn_m2=40, strands=5
    )
    assert "per ft²" in manager.get("/plants/1/bay")


def test_papers_are_stamped_until_approved_and_again_once_the_mark_changes(office):
    manager, engineer = Visitor(office, "manager"), Visitor(office, "engineer")
    office.plan()
    assert "NOT APPROVED" in manager.ticket()
    assert "NOT APPROVED" in engineer.ticket("/layouts/1/sheet.pdf")
    assert "layouts are not approved" in manager.post("/plans/1", 409, action="release")
    assert "reason is missing" in engineer.post("/layouts/1", 422, action="reject")
    engineer.post("/layouts/1", action="approve")
    assert "NOT APPROVED" not in manager.ticket()
    assert "Approved by engineer" in engineer.ticket("/layouts/1/sheet.pdf")
    assert "SAW_CUTS" in manager.client.get("/plans/1/papers/marking-out.dxf?cast=C1").text
    assert manager.client.get("/plans/1/papers/marking-out.zip").content.startswith(b"PK")
    assert manager.client.get("/plans/1/papers/marking-out.dxf").status_code == 404
    assert manager.client.get("/plans/1/papers/other.pdf").status_code in (404, 422)
    assert manager.client.get("/plans/1/papers/plan.ics").text.count("BEGIN:VEVENT") == 3
    assert (
        manager.client.get("/plans/1/papers/plan.xlsx").headers["Content-Disposition"]
        == 'attachment; filename="plan-1.xlsx"'
    )
    office.order(LINE.replace("2.5", "3"))
    assert "NOT APPROVED" in manager.ticket()
    assert "has changed or gone" in engineer.get("/layouts/1")


def test_the_queue_is_ordered_by_saving_and_a_failing_layout_needs_a_waiver(office):
    office.order("P,B,HC200,5000,4,2027-01-08,1.5,2.5,5")
    office.plan()
    office.order("P,Long,HC200,9500,1,2027-01-08,1.5,2.5,7")
    engineer = Visitor(office, "engineer")
    assert re.findall(r'href="/layouts/\d+">P ([AB])<', engineer.get("/plants/1/layouts")) == ["A", "B"]
    page = engineer.post("/plants/1/layouts/propose", line=lines(office)[2]["id"], strands=4)
    path, failed = re.search(r"(/layouts/\d+)/sheet", page)[1], re.findall(r'name="waive" value="(\w+)"', page)
    assert "fails" in engineer.post(path, 409, action="approve", reason="Tested.")
    assert "is approved" in engineer.post(path, action="approve", reason="Tested.", waive=failed)


def test_progress_readings_and_rejected_pieces(office):
    office.released()
    manager, cast = Visitor(office, "manager"), "/plans/1/casts/C1"
    manager.post(cast, action="stressed", at="2026-01-05T08:00")
    assert "(outside)" in manager.post(cast, action="readings", elongations="1 2 3 4")
    manager.post(cast, action="cast", at="2026-01-05T09:00")
    assert "may not be released" in manager.post(cast, 409, action="released", at="2026-01-05T10:00")
    manager.post(cast, action="readings", strengths="31 32", temperature="20", at="2026-01-06T09:00")
    assert "is marked released" in manager.post(cast, action="released", at="2026-01-06T09:30")
    assert SCRIPT in manager.post(cast, action="reject", piece=2, reason=SCRIPT)
    assert lines(office)[0]["open_quantity"] == 1


def test_a_move_by_hand_a_what_if_and_their_comparison(office):
    office.plan()
    manager = Visitor(office, "manager")
    assert "would break the plan" in manager.post("/plans/1/casts/C1/edit", bed="Bed 1")
    assert "Lateness: +" in manager.post("/plans/1/casts/C1/edit", start="2027-01-12T08:00")
    kept = {key: manager.form()[key] for key in ("previous", "edits")}
    manager.post("/plants/1/plans", **kept, time_limit_s="0.01")
    manager.post("/plants/1/plans", previous=1, what_if="prices.crew_per_hour = 0", time_limit_s="0.01")
    office.work()
    assert "(pinned)" in manager.get("/plans/2")
    assert "Issue</button>" not in manager.get("/plans/3")
    assert re.search(r"Late pieces</td>\D*0\D*10\D", manager.get("/plants/1/comparison", plans=[1, 2, 3]))
    assert "too few" in manager.get("/plants/1/comparison", 422, plans=[1])


def test_a_long_plan_is_shown_a_week_at_a_time(office):
    office.order("P,Later,HC150,5000,18,2027-02-10,1.5,1.5,")
    office.plan()
    manager = Visitor(office, "manager")
    assert [set(re.findall(r"casts/(C\d)", manager.get("/plans/1", week=week))) for week in (1, 6, 0)] == [
        {"C1"},
        {"C2"},
        {"C1", "C2"},
    ]


def test_the_call_that_a_quote_shows_gives_the_same_price(office):
    line = {
        "section": "HC200",
        "length_mm": "7.2 m",
        "quantity": 24,
        "superimposed_dead_kn_m2": 1.5,
        "imposed_kn_m2": 2.5,
    }
    page = Visitor(office, "estimator").get("/plants/1/quote", **{f"{key}-1": value for key, value in line.items()})
    words = shlex.split(re.search(r"(?s)<pre>(curl.*?)</pre>", page)[1])
    assert f"<b>{ok(office.estimator.post(words[1], json=json.loads(words[-1])))['cost']['total']:,.0f}</b>" in page


def test_a_calibration_is_uploaded_and_adopted(office):
    engineer = Visitor(office, "engineer")
    panel = b"[panel]\nmark='T'\nsection='P125'\nlength_mm=7650\nstrands=6\nsuperimposed_dead_kn_m2=1\nimposed_kn_m2=1"
    cylinders = (EXAMPLES / "thesis-measurements" / "cylinders.csv").read_bytes()
    files = [("panel", ("p.toml", panel)), ("files", ("cylinders.csv", cylinders))]
    assert "Design against measured" in engineer.post("/plants/1/calibrations", files=files)
    assert "adopted by engineer" in engineer.post("/calibrations/1")
    assert "[calibrations.C50]" in plant_text(office)


def test_users_and_tokens(office):
    admin = Visitor(office, "admin")
    password = re.search(r"<pre>(.*)</pre>", admin.post("/users", name="night", role="manager"))[1]
    ok(office.nobody.post("/sessions", json={"name": "night", "password": password}), 201)
    assert "a disabled engineer" in admin.post("/users/6", role="engineer", active="False")
    token = {"Authorization": "Bearer " + re.search(r"<pre>(.*)</pre>", admin.post("/account/tokens", label=SCRIPT))[1]}
    assert ok(office.nobody.get("/me", headers=token))["name"] == "admin"
    assert "user changed" in admin.get("/audit", subject="user 6")


ODD = [
    "",
    "0",
    "-1",
    "1",
    "2",
    "1e999",
    "nan",
    "9" * 30,
    "a\0b",
    SCRIPT,
    "x = y",
    "[]",
    "{}",
    "C1",
    "HC200",
    "6000",
    "é",
]
ODD += ["2027-01-05", "0001-01-01T00:00", "9999-12-31T23:59", "2026-01-05T08:00", "approve", "readings", "true"]


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_no_odd_value_in_any_form_is_a_server_error(office):
    office.released()
    office.plan(replaces=1)
    random, tried = Random(0), set()
    starts = [
        "",
        "/orders",
        "/orders/1",
        "/orders/upload",
        "/plans",
        "/settings",
        "/settings/calendar",
        "/beds/2",
        "/check",
        "/quote",
        "/members",
    ]
    others = [
        "/plants/1?from=2027-01-04&cast=1",
        "/plans/2?tab=replan",
        "/plans/1/casts/C1",
        "/plants/1/layouts?state=approved",
        "/layouts/1",
        "/audit",
        "/users",
    ]
    for role in ("manager", "engineer", "admin"):
        visitor = Visitor(office, role)
        for path in (*others, *(f"/plants/1{each}" for each in starts), "/account"):
            page = visitor.client.get(path).text
            for tag, body in re.findall(r"(?s)<form([^>]*)>(.*?)</form>", page):
                action = re.findall(r'action="(.*?)"', tag) or [path.partition("?")[0]]
                if (action[0], names := tuple(re.findall(r' name="([\w-]+)"', body))) in tried or re.search(
                    "sign-out|password", tag
                ):
                    continue
                tried.add((action[0], names))
                sound = dict(re.findall(r' name="([\w-]+)"[^>]*? value="([^"]*)"', body)) | {"section": "HC200"}
                for _ in range(6):
                    odd = {name: random.choice(ODD) for name in random.sample(names, min(len(names), 2))}
                    fields = sound | odd | {"csrf": visitor.csrf}
                    if "post" in tag:
                        answer = visitor.client.post(
                            action[0], data=fields, files={"file": ("a.csv", f"{HEADER}\n{LINE}")}
                        )
                    else:
                        answer = visitor.client.get(action[0], params=fields)
                    assert answer.status_code < 500
    assert len(tried) > 25


def test_the_check_page_takes_a_shape_and_draws_it(office):
    piece = {"section": "HC200", "length_mm": 6000, "superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5, "strands": 7}
    shape = {"openings": "1000 x 400 at 3000, 100", "other_length_mm": 5600, "unchecked_features": SCRIPT}
    engineer = Visitor(office, "engineer")
    assert "The piece in plan" not in engineer.get("/plants/1/check", **piece)
    page = engineer.get("/plants/1/check", **piece, **shape)
    assert all(words in page for words in ("The piece in plan", "3000 to 4000", "100 to 500", ">5600<"))
    assert engineer.form()["openings"] == shape["openings"]
