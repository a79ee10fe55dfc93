"""Writes the dumps of the newest schema, with synthetic data in every table: python -m tests.store.make_dumps"""

import sqlite3
import subprocess
import tempfile
from contextlib import closing

from sqlalchemy import text

from planner.store import schema
from planner.store.clock import ManualClock, using
from planner.store.database import Database
from planner.store.tables import ProposalRow, StandingRow
from planner.workflow import users
from tests.harness.office import LINE, YARD, Office
from tests.harness.stack import Postgres, binary, ok
from tests.store.test_schema import DUMPS, REVISIONS
from tests.support import TODAY
from tests.workflow import test_readings_and_calibrations as learning
from workers.service import Service


def fill(url):
    schema.migrate(database := Database(url))
    office = Office(Service(database))
    with database.write() as session:
        users.add_user(session, "test", "kept", "manager", "a password for tests")
    ok(office.nobody.post("/sessions", json={"name": "stranger", "password": "wrong"}), 401)
    # One force and few strengths keep the stored candidates small.
    plant = (
        YARD.replace("ratio = 0.60", "ratio = 0.70")
        .replace("ratio = 0.75", "ratio = 0.70")
        .replace(", [48, 34], [72, 38], [168, 45], [672, 50]", "")
    )
    ok(office.upload("/plants", plant, headers={"Idempotency-Key": "first"}), 201)
    office.order(LINE)
    ok(office.engineer.post(f"/calibrations/{learning.propose(office)['id']}/adopt"))
    learning.poured(office)
    learning.record(office, cubes=[{"at": learning.hour(19), "strengths_mpa": [27]}])
    ok(learning.release(office))
    ok(office.manager.post("/casts/1/pieces/1/reject", json={"reason": "Cracked."}))
    with database.write() as session:
        rule = {"covers": ["heavier"], "max_utilisation": 0.9, "sections": ["HC200"]}
        session.add(StandingRow(plant_id=1, number=1, version=1, rule=rule, basis={}, signed_by="engineer"))
        session.add(ProposalRow(plant_id=1, text=plant, created_by="manager", state="withdrawn"))
    enquiry = {"section": "HC200", "length_mm": 6000, "quantity": 2, "superimposed_dead_kn_m2": 1, "imposed_kn_m2": 2}
    ok(office.estimator.post("/plants/1/quotes", json={"customer": "A builder", "orders": [enquiry]}), 201)
    with database.write() as session:  # The test that reads the dump makes users with the plain names.
        session.execute(text("UPDATE users SET name = 'earlier ' || name WHERE name <> 'kept'"))
    database.engine.dispose()


def write_dumps(name, fill):
    """Fill a new database of each kind, and dump it under `name`."""
    DUMPS.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        fill(f"sqlite:///{folder}/longline.db")
        with closing(sqlite3.connect(f"{folder}/longline.db")) as connection:
            (DUMPS / f"{name}.sqlite.sql").write_text("\n".join(connection.iterdump()) + "\n", encoding="utf-8")
    postgres = Postgres()
    try:
        fill(url := postgres.new_database())
        dump = subprocess.run(
            [binary("pg_dump"), "--no-owner", "--inserts", url], check=True, capture_output=True, encoding="utf-8"
        ).stdout
    finally:
        postgres.stop()
    kept = (line for line in dump.splitlines(keepends=True) if not line.startswith(("\\restrict", "\\unrestrict")))
    (DUMPS / f"{name}.postgres.sql").write_text("".join(kept), encoding="utf-8")


if __name__ == "__main__":
    with using(ManualClock(TODAY)):
        write_dumps(REVISIONS[-1], fill)
