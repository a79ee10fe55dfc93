"""An office drives the application in this process, as its users would."""

from functools import cache

from fastapi.testclient import TestClient

from api.app import create_app
from planner.store import jobs
from planner.workflow import users
from tests.harness.stack import ok
from tests.support import EXAMPLES
from workers.run import run_job

YARD = (EXAMPLES / "yard.toml").read_text(encoding="utf-8")
HEADER = "project,mark,section,length_mm,quantity,due,superimposed_dead_kn_m2,imposed_kn_m2,strands"
# Drawn with six strands where four pass, so that its layout needs an approval.
LINE = "P,A,HC200,6000,10,2027-01-08,1.5,2.5,6"


@cache
def application():
    """Building its routes takes longer than most tests do, so they share one, each with its own database."""
    return create_app(None)


class Office:
    """The application in this process, with a client for each role. Jobs run when `work` is called."""

    def __init__(self, service):
        self.service, self.app = service, application()
        self.app.state.service = service
        self.nobody = TestClient(self.app, base_url="http://localhost/api/v1")
        for role in ("manager", "engineer", "estimator", "admin", "operator"):
            setattr(self, role, self.user(role, role))

    def user(self, name, role):
        with self.service.database.write() as session:
            session.add(user := users.UserRow(name=name, role=role, password_hash="none", active=True))
            _, token = users.issue_token(session, "test", user, "test")
        return TestClient(self.app, base_url="http://localhost/api/v1", headers={"Authorization": f"Bearer {token}"})

    def work(self):
        while True:
            with self.service.database.read() as session:
                job_id = jobs.next_queued(session)
            if job_id is None:
                return
            run_job(job_id, self.service)

    def upload(self, path, text, **options):
        return self.manager.post(path, files={"file": ("file", text.encode())}, **options)

    def order(self, *lines, header=HEADER):
        return ok(self.upload("/plants/1/orders", "\n".join((header, *lines))))

    def ask(self, **asked):
        return ok(
            self.manager.post("/plants/1/plans", json={"start": "2027-01-04", "time_limit_s": 0.01} | asked), 202
        )["id"]

    def plan(self, **asked):
        plan_id = self.ask(**asked)
        self.work()
        made = ok(self.manager.get(f"/plans/{plan_id}"))
        assert made["state"] == "done", made
        return made

    def to_approve(self, plan):
        return ok(self.engineer.get(f"/plans/{plan['id']}/layouts"))["items"]

    def approve_all(self, plan):
        if ids := [each["id"] for each in self.to_approve(plan)]:
            ok(self.engineer.post("/layouts/approve", json={"ids": ids}))

    def release(self, plan):
        return self.manager.post(f"/plans/{plan['id']}/release")

    def released(self, **asked):
        self.approve_all(plan := self.plan(**asked))
        ok(self.release(plan))
        return plan
