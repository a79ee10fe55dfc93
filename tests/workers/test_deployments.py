"""The whole service as processes: embedded on SQLite, and on PostgreSQL and Redis with two workers."""

import json
import re
import signal
import socket
import subprocess
import sys
from datetime import datetime, timedelta

import pytest
from sqlalchemy import delete, func, select

import planner
from api.cli import demo
from planner.files.source.text import Upload
from planner.model.plan import Plan
from planner.store import schema
from planner.store.database import Database
from planner.store.tables import CheckRow, JobRow
from tests.harness.office import YARD
from tests.harness.stack import BIN, COMPOSE, Stack, finished, listens, ok, wait_for
from tests.support import EXAMPLES, ROOT, TODAY
from tests.workflow.test_estimates import LINE
from workers.broker import Broker

WEEK = (EXAMPLES / "yard-week.csv").read_text(encoding="utf-8")
# These marks are plain, pierced, sawn and skew. They serve where a test needs no long search.
FEW_MARKS = "\n".join(line for line in WEEK.splitlines() if re.search(",(mark|01-0[145]|02-04),", line))


@pytest.fixture(scope="module")
def embedded_stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("embedded")
    with Stack(folder, f"sqlite:///{folder / 'longline.db'}") as stack:
        stack.serve("--example")
        yield stack


@pytest.fixture(scope="module")
def cluster_stack(tmp_path_factory, postgres):
    with Stack(tmp_path_factory.mktemp("cluster"), postgres.new_database(), broker=True) as stack:
        assert stack.run(*COMPOSE["migrate"]["command"]).returncode == 0
        stack.workers = [stack.worker("first"), stack.worker("second")]
        stack.serve("--example")
        for worker in stack.workers:
            worker.ready()
        yield stack


def renewed(stack):
    """Make a deployment ready for another test, with empty logs and no checked marks. Note its next job's id."""
    for process in stack.processes:
        process.forget_output()
    database = Database(stack.environment["LONGLINE_DATABASE_URL"])
    with database.write() as session:
        session.execute(delete(CheckRow))
        stack.first_job = (session.scalar(select(func.max(JobRow.id))) or 0) + 1
    database.engine.dispose()
    return stack


@pytest.fixture
def embedded(embedded_stack):
    return renewed(embedded_stack)


@pytest.fixture
def cluster(cluster_stack):
    """Return the shared cluster, with any worker that an earlier test killed started again."""
    for worker in cluster_stack.workers:
        if worker.popen.poll() is not None:
            worker.start()
            worker.ready()
    return renewed(cluster_stack)


def add_plant(manager, orders):
    """Upload the example yard with these orders, and return its id."""
    plant_id = ok(manager.post("/plants", files={"file": YARD.encode()}), 201)["id"]
    added = ok(manager.post(f"/plants/{plant_id}/orders", files={"file": orders.encode()}))["added"]
    assert added == len(orders.splitlines()) - 1
    return plant_id


def ask(stack, seconds, plant_id=1, manager=None):
    manager = manager or stack.demo_users()["manager"]
    asked = manager.post(f"/plants/{plant_id}/plans", json={"start": "2027-01-04", "time_limit_s": seconds})
    return f"/plans/{ok(asked, 202)['id']}"


def searching(stack, path):
    client = stack.demo_users()["manager"]
    return wait_for(lambda: (body := ok(client.get(path)))["detail"]["cost"] and body)


def logged(process, message):
    lines = (json.loads(line) for line in process.output().splitlines() if line.startswith("{") and line.endswith("}"))
    return [line for line in lines if line["message"] == message]


def runs(*processes):
    return [line for process in processes for line in logged(process, "job started")]


def assert_done_once(stack, path, orders=WEEK):
    users = stack.demo_users()
    made = finished(users["manager"], path)
    assert made["state"] == "done", made
    trail = ok(users["admin"].get("/audit", params={"subject": f"plan {made['id']}"}))["items"]
    assert [each["action"] for each in trail].count("plan proposed") == 1
    plant = planner.read_plant(EXAMPLES / "yard.toml")
    book = planner.read_orders(Upload("orders.csv", orders.encode()), plant)
    assert planner.verify_plan(plant, book, Plan(**made["plan"])) == []


@pytest.mark.parametrize("deployment", ["embedded", "cluster"])
def test_upload_plan_approve_release_and_estimate(request, deployment):
    stack = request.getfixturevalue(deployment)
    assert stack.run("longline", "user", "add", "day-shift", "--role", "manager").returncode == 0
    manager = stack.client(stack.run("longline", "token", "day-shift").stdout.strip(), "/api/v1")
    engineer, estimator = (stack.demo_users()[role] for role in ("engineer", "estimator"))
    plant_id = add_plant(manager, WEEK)
    plant, path = f"/plants/{plant_id}", ask(stack, 2, plant_id, manager)
    assert_done_once(stack, path)
    ok(manager.post(f"{path}/release"), 409)
    for layout in ok(engineer.get(f"{path}/layouts"))["items"]:
        ok(engineer.post(f"/layouts/{layout['id']}/approve"))
    assert ok(manager.post(f"{path}/release"))["stage"] == "released"
    assert ok(estimator.post(f"{plant}/estimates", json={"orders": [LINE]}))["cost"]["total"] > 0
    large = ok(estimator.post(f"{plant}/estimates", json={"orders": [LINE] * 51}), 202)
    assert finished(estimator, f"/estimates/{large['id']}")["estimate"]["quantities"]["pieces"] == 510
    ok(stack.client().get("/readyz"))
    assert {"day-shift", "engineer"} <= {line["user"] for line in logged(stack.server, "request")}

    if deployment == "cluster":
        assert all(runs(worker) for worker in stack.workers)
        check = COMPOSE["worker"]["healthcheck"]["test"][1].replace(
            "worker@$$(hostname)", f"first@{socket.gethostname()}"
        )
        assert "pong" in stack.run(*check.split()).stdout
        assert (
            stack.run(
                "python", "-c", COMPOSE["api"]["healthcheck"]["test"][-1].replace("8000", str(stack.port))
            ).returncode
            == 0
        )


def test_a_worker_killed_in_mid_job(cluster):
    searching(cluster, path := ask(cluster, 4))
    victim, survivor = sorted(cluster.workers, key=lambda worker: not any(run["attempt"] == 2 for run in runs(worker)))
    victim.kill()
    wait_for(lambda: any(run["attempt"] == 3 for run in runs(survivor)), seconds=30)
    assert_done_once(cluster, path)


def test_redis_restarted_empty_and_asked_while_it_is_down(cluster):
    plant_id = add_plant(cluster.demo_users()["manager"], FEW_MARKS)
    for worker in cluster.workers:
        worker.popen.send_signal(signal.SIGSTOP)
    paths = [ask(cluster, 1, plant_id) for _ in range(3)]
    broker = Broker(cluster.environment["LONGLINE_BROKER_URL"])
    wait_for(broker.backlog)
    cluster.redis.kill()
    ok(cluster.client().get("/readyz"), 503)
    paths.append(ask(cluster, 1, plant_id))
    cluster.redis.start()
    wait_for(lambda: listens(cluster.redis_port))
    for worker in cluster.workers:
        worker.popen.send_signal(signal.SIGCONT)
    lost = {cluster.first_job + index for index in range(3)}
    wait_for(lambda: lost <= {run["job"] for run in runs(*cluster.workers)}, seconds=30)
    for path in paths:
        assert_done_once(cluster, path, FEW_MARKS)


@pytest.mark.parametrize("deployment", ["embedded", "cluster"])
def test_the_server_killed_in_mid_job(request, deployment):
    stack = request.getfixturevalue(deployment)
    searching(stack, path := ask(stack, 4))
    stack.server.kill()
    stack.server.start()
    stack.await_server()
    if deployment == "embedded":
        wait_for(lambda: any(run["attempt"] == 3 for run in runs(stack.server)), seconds=30)
    assert_done_once(stack, path)


def test_a_task_delivered_many_times_runs_once(cluster):
    path, broker = ask(cluster, 3), Broker(cluster.environment["LONGLINE_BROKER_URL"])
    first = cluster.first_job
    for moment in (lambda: None, lambda: searching(cluster, path), lambda: assert_done_once(cluster, path)):
        moment()
        assert broker.publish([first, first + 1, first + 2, first + 3] * 3)
    wait_for(lambda: broker.backlog() == 0)
    assert_done_once(cluster, path)
    # The plan's job runs twice by design: to hand out the checks, and to schedule.
    started = sorted(run["job"] for run in runs(*cluster.workers))
    assert started == [first, *range(first, started[-1] + 1)]


def test_a_job_that_always_crashes_fails_with_a_reason(tmp_path, postgres):
    with Stack(tmp_path, postgres.new_database(), broker=True, LONGLINE_LEASE_SECONDS="3") as stack:
        worker = stack.worker("crashing", [sys.executable, "-m", "tests.workers.crashing_worker"])
        stack.serve("--example")
        estimator = stack.demo_users()["estimator"]
        job = ok(estimator.post("/plants/1/estimates", json={"orders": [LINE] * 51}), 202)
        failed = finished(estimator, f"/estimates/{job['id']}")
        assert (failed["state"], len(runs(worker))) == ("failed", 3)
        assert re.search("died.*tried 3 times", failed["error"])
        plant_id = add_plant(stack.demo_users()["manager"], FEW_MARKS)
        assert_done_once(stack, ask(stack, 1, plant_id), FEW_MARKS)


def test_a_search_can_be_cancelled_or_stopped_early(embedded):
    manager = embedded.demo_users()["manager"]
    assert 0.2 <= searching(embedded, cancelled := ask(embedded, 600))["progress"] < 1
    ok(manager.post(f"{cancelled}/cancel"))
    searching(embedded, stopped := ask(embedded, 600))
    ok(manager.post(f"{stopped}/stop"))
    assert_done_once(embedded, stopped)
    assert (finished(manager, cancelled)["state"], finished(manager, cancelled)["plan"]) == ("cancelled", None)


def test_a_first_start_says_how_to_get_in(tmp_path):
    with Stack(tmp_path) as stack:
        stack.serve()
        assert "longline user add NAME --role manager" in stack.server.output()
        assert list(tmp_path.rglob("longline.db"))
        for command, words in (
            (("serve", "--port", str(stack.port)), "cannot be used"),
            (("worker",), "LONGLINE_BROKER_URL is not set"),
            (("token", "nobody"), "There is no user 'nobody'"),
        ):
            refused = stack.run("longline", *command)
            assert (refused.returncode, words in refused.stderr) == (2, True), refused.stderr
        stack.run("longline", "user", "add", "office", "--role", "admin", "--password-stdin", input="a long password\n")
        session = ok(
            stack.client().post("/api/v1/sessions", json={"name": "office", "password": "a long password"}), 201
        )
        latest, *_ = ok(stack.client(session["token"]).get("/api/v1/audit"))["items"]
        assert TODAY <= datetime.fromisoformat(latest["created_at"]) < TODAY + timedelta(hours=1)


def test_schemathesis_finds_no_server_error(tmp_path, postgres):
    database = Database(url := postgres.new_database())
    schema.migrate(database)
    _, *logins = demo.fill(database, lambda _: "")
    database.engine.dispose()
    with Stack(tmp_path, url) as stack:
        stack.serve()
        stack.logins = logins
        users = stack.demo_users()
        assert_done_once(stack, path := ask(stack, 0.1, add_plant(users["manager"], FEW_MARKS)), FEW_MARKS)
        ids = [each["id"] for each in ok(users["engineer"].get(f"{path}/layouts"))["items"]]
        ok(users["engineer"].post("/layouts/approve", json={"ids": ids}))
        ok(users["manager"].post(f"{path}/release"))
        # Accounts come last, as those routes can revoke the tokens in use.
        for role, tags in (
            ("engineer", "Layouts|Calibrations"),
            ("estimator", "Estimates|Health|Post-tensioned"),
            ("manager", "Plants|Plans|Casts"),
            ("admin", "Accounts"),
        ):
            done = stack.run(
                *("schemathesis", "run", f"http://127.0.0.1:{stack.port}/openapi.json", "--include-tag-regex", tags),
                *(
                    "--header",
                    f"Authorization: {users[role].headers['Authorization']}",
                    "--checks",
                    "not_a_server_error",
                ),
                *("--phases", "examples,fuzzing", "--max-examples", "8", "--seed", "1"),
            )
            assert done.returncode == 0, done.stdout[-4000:]
        statuses = [line["status"] for line in logged(stack.server, "request")]
        assert len(statuses) > 300
        assert {200, 201, 202, 404, 409, 422} <= set(statuses)
        assert max(statuses) < 500


def test_the_compose_file_is_valid_and_has_no_default_secret():
    subprocess.run(
        [BIN / "check-jsonschema", "--builtin-schema", "vendor.compose-spec", ROOT / "docker-compose.yml"], check=True
    )
    text = (ROOT / "docker-compose.yml").read_text()
    assert set(re.findall(r"\$\{\w+(..)", text)) == {":?"}
    assert [name for name, each in COMPOSE.items() if "healthcheck" not in each] == ["migrate"]
    assert re.search(r"^USER [1-9]", (ROOT / "Dockerfile").read_text(), re.MULTILINE)
