"""Who may do what, and how the API answers."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

from sqlalchemy import select, update

from planner.store import jobs
from planner.store.clock import now
from planner.store.tables import AnswerRow, SignInRow, TokenRow, UserRow
from tests.harness.office import YARD
from tests.harness.stack import ok

OFFICE = "manager engineer estimator admin"
ANY = OFFICE + " operator"
WHO = {
    "nobody " + ANY: ["GET /healthz", "GET /readyz", "GET /metrics", "POST /sessions"],
    ANY: [
        "GET /me", "PUT /me/password", "DELETE /tokens/*", "GET /plants", "GET /plants/*/board", "GET /plants/*/today",
        "GET /plants/*/queue", "GET /plants/*/casts/*", "GET /casts/*", "GET /casts/*/readings", "GET /casts/*/ticket",
        "GET /casts/*/labels", "GET /plants/*/pieces", "GET /pieces/*", "GET /plants/*/projects",
    ],
    OFFICE: [
        "GET /tokens", "POST /tokens", "GET /plants/*/calendar",
        "GET /plants/*/savings", "GET /plants/*/materials", "GET /plants/*/materials/workbook",
        "GET /plants/*", "GET /plants/*/versions", "GET /plants/*/versions/*", "GET /plants/*/design-data",
        "GET /plants/*/orders", "GET /plants/*/orders/*/revisions", "GET /plants/*/plans", "GET /plants/*/layouts",
        "GET /plans/*", "GET /plans/*/inputs", "GET /plans/*/report", "GET /plans/*/candidates",
        "GET /plans/*/layouts", "GET /plans/*/casts", "GET /layouts/*",
        "GET /plants/*/standing-approvals", "GET /standing-approvals/*",
        "GET /plants/*/calibrations", "GET /calibrations/*", "GET /plants/*/failing-pieces",
        "POST /plants/*/estimates", "GET /estimates/*", "POST /estimates/*/cancel",
        "POST /plants/*/quotes", "GET /plants/*/quotes", "GET /quotes/*", "GET /quotes/*/pdf", "POST /quotes/*/cancel",
        "POST /plants/*/promises", "GET /plans/*/comparison",
        "POST /members/check", "POST /members/sheet", "POST /plants/*/bay-comparisons",
    ],
    "manager": [
        "POST /plants", "POST /plants/*/versions", "POST /plants/*/orders/preview",
        "POST /plants/*/orders", "DELETE /plants/*/orders/*",
        "POST /plants/*/plans", "POST /plans/*/cancel", "POST /plans/*/stop", "POST /plans/*/release",
        "POST /plans/*/edits",
        "POST /casts/*/cancel", "POST /casts/*/pieces/*/reject", "POST /pieces/deliver", "POST /pieces/undo-delivery",
        "POST /plants/*/moves", "POST /plants/*/moves/preview", "POST /plants/*/versions/preview",
        "POST /plants/*/orders/*/preview-withdrawal", "POST /plants/*/design-data/withdraw",
    ],
    "manager operator": [
        "POST /casts/*/progress", "POST /casts/*/progress/correct", "POST /casts/*/progress/undo",
        "POST /casts/*/readings", "POST /casts/*/readings/*/correct",
    ],
    "manager engineer": ["POST /pieces/scrap"],
    "engineer": [
        "POST /plants/*/layouts", "POST /layouts/*/approve", "POST /layouts/*/reject",
        "POST /layouts/approve", "POST /layouts/reject", "POST /plants/*/calibrations", "POST /calibrations/*/adopt",
        "POST /calibrations/*/preview", "POST /pieces/accept",
        "POST /plants/*/design-data/approve", "POST /plants/*/design-data/reject",
        "POST /plants/*/standing-approvals", "POST /standing-approvals/*/versions", "POST /standing-approvals/*/revoke",
        "POST /standing-approvals/*/preview-revocation",
    ],
    "admin": ["GET /users", "POST /users", "PATCH /users/*", "POST /users/*/password", "GET /audit"],
}  # fmt: skip


def test_every_route_with_no_token_and_with_each_role(empty_office):
    found = {}
    for path, methods in empty_office.app.openapi()["paths"].items():
        for method in methods:
            url = f"http://localhost{re.sub('{.*?}', '999', path)}"
            statuses = {
                who: getattr(empty_office, who).request(method, url).status_code for who in ["nobody", *ANY.split()]
            }
            assert max(statuses.values()) < 500
            assert [who for who, status in statuses.items() if status == 401] in ([], ["nobody"])
            allowed = " ".join(who for who, status in statuses.items() if status not in (401, 403))
            found[f"{method.upper()} {re.sub('{.*?}', '*', path).removeprefix('/api/v1')}"] = allowed
    assert found == {route: who for who, routes in WHO.items() for route in routes}


def test_passwords_and_tokens_are_hashed_and_can_be_ended(empty_office):
    office = empty_office
    user = ok(office.admin.post("/users", json={"name": "night-shift", "role": "manager"}), 201)
    ok(office.admin.post("/users", json={"name": "night-shift", "role": "admin"}), 409)

    def sign_in(password):
        signed_in = ok(office.nobody.post("/sessions", json={"name": "night-shift", "password": password}), 201)
        return {"Authorization": f"Bearer {signed_in['token']}"}

    session = sign_in(user["password"])
    token = ok(office.nobody.post("/tokens", json={"label": "Script"}, headers=session), 201)
    lasting = {"Authorization": f"Bearer {token['token']}"}
    with office.service.database.read() as stored:
        assert stored.get(UserRow, user["id"]).password_hash.startswith("$argon2id$")
        assert token["token"] not in stored.scalars(select(TokenRow.digest)).all()
    ok(
        office.nobody.put(
            "/me/password", json={"password": user["password"], "new_password": "short"}, headers=session
        ),
        422,
    )
    ok(
        office.nobody.put(
            "/me/password", json={"password": user["password"], "new_password": "long enough now"}, headers=session
        ),
        204,
    )
    assert [office.nobody.get("/me", headers=each).status_code for each in (session, lasting)] == [401, 200]
    ok(office.engineer.delete(f"/tokens/{token['id']}"), 404)
    ok(office.admin.delete(f"/tokens/{token['id']}"), 204)
    ok(office.nobody.get("/me", headers=lasting), 401)
    expired, disabled = sign_in("long enough now"), sign_in("long enough now")
    with office.service.database.write() as stored:
        stored.execute(update(TokenRow).where(TokenRow.id == token["id"] + 1).values(expires_at=now()))
    assert [office.nobody.get("/me", headers=each).status_code for each in (expired, disabled)] == [401, 200]
    ok(office.admin.patch(f"/users/{user['id']}", json={"active": False}))
    ok(office.nobody.get("/me", headers=disabled), 401)
    ok(office.admin.patch(f"/users/{ok(office.admin.get('/me'))['id']}", json={"role": "engineer"}), 409)


def test_sign_in_is_throttled(empty_office):
    password = ok(empty_office.admin.post("/users", json={"name": "planner", "role": "manager"}), 201)["password"]

    def sign_in(attempt):
        return empty_office.nobody.post("/sessions", json={"name": "planner", "password": attempt})

    assert [sign_in("wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    assert sign_in(password).headers["Retry-After"] == "300"
    with empty_office.service.database.write() as session:
        session.execute(update(SignInRow).values(created_at=now() - timedelta(minutes=6)))
    ok(sign_in(password), 201)


def test_an_idempotency_key_creates_once_even_at_the_same_moment(office):
    key = {"Idempotency-Key": "monday"}
    with ThreadPoolExecutor(4) as pool:
        answers = list(
            pool.map(lambda _: ok(office.manager.post("/plants/1/plans", json={}, headers=key), 202), range(4))
        )
    assert answers == answers[:1] * 4
    assert ok(office.manager.get("/plants/1/plans"))["total"] == 1
    ok(office.manager.post("/plants/1/plans", json={"time_limit_s": 3}, headers=key), 409)


def test_a_failed_request_does_not_use_up_its_key_and_no_secret_is_stored(office):
    key = {"Idempotency-Key": "once"}
    ok(office.upload("/plants", "name =", headers=key), 422)
    assert [ok(office.upload("/plants", YARD, headers=key), 201)["id"] for _ in range(2)] == [2, 2]
    first, again = (ok(office.engineer.post("/tokens", json={"label": "x"}, headers=key), 201) for _ in range(2))
    assert (again["id"], again["token"]) == (first["id"], None)
    with office.service.database.read() as session:
        assert first["token"] not in str(session.scalars(select(AnswerRow.body)).all())


def test_limits(office):
    ok(office.upload("/plants", "#" * 10_000_001), 413)
    chunks = (b" " * 1_000_000 for _ in range(11))
    ok(office.manager.post("/plants/1/plans", content=chunks, headers={"Content-Type": "application/json"}), 413)
    assert "at most 600" in ok(office.manager.post("/plants/1/plans", json={"time_limit_s": 601}), 422)["detail"]
    for _ in range(jobs.MAX_UNFINISHED):
        office.ask()
    assert office.manager.post("/plants/1/plans").headers["Retry-After"] == "30"
    ok(office.manager.post("/plans/1/cancel"))
    office.ask()


def test_errors_are_problem_json(office):
    answers = [
        office.nobody.get("/plants"),
        office.manager.get("/plants/7"),
        office.manager.get("/plants/x"),
        office.manager.get("/nowhere"),
        office.manager.put("/plants"),
        office.manager.post("/plants/1/plans", content=b"{", headers={"Content-Type": "application/json"}),
        office.manager.post("/plants/1/plans", json={"start": "soon", "colour": 1}),
    ]
    assert [each.json()["status"] for each in answers] == [401, 404, 422, 404, 405, 422, 422]
    assert {each.headers["Content-Type"] for each in answers} == {"application/problem+json"}
    assert [each["place"] for each in answers[-1].json()["problems"]] == ["start", "colour"]


def test_paging(office):
    first = ok(office.admin.get("/users", params={"limit": 3}))
    rest = ok(office.admin.get("/users", params={"limit": 3, "offset": first["next_offset"]}))
    assert [each["name"] for each in first["items"] + rest["items"]] == ANY.split()
    assert (first["total"], rest["next_offset"]) == (5, None)


def test_docs_and_metrics(office):
    docs = office.nobody.get("http://localhost/docs").text
    assert "//" not in "".join(re.findall(r'(?:src|href)="(.*?)"', docs))
    assert all(
        office.nobody.get(f"http://localhost{path}").status_code == 200
        for path in re.findall(r'(?:src|href)="(.*?)"', docs)
    )
    office.ask()
    metrics = office.nobody.get("http://localhost/metrics").text
    assert 'longline_jobs{state="queued"} 1.0' in metrics
    assert 'plants/{plant_id}/plans",status="202"} ' in metrics
