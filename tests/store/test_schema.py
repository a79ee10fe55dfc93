"""The migrations make the tables, and every released database upgrades whole."""

import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import MetaData, select, text

from planner.store import schema
from planner.store.database import Database
from planner.store.errors import ConflictError
from planner.store.tables import Row
from tests.harness.office import Office
from tests.harness.stack import BIN, binary, ok
from tests.support import ROOT
from workers.service import Service

DUMPS = Path(__file__).parent / "dumps"
REVISIONS = sorted(path.name[1:5] for path in (ROOT / "migrations" / "versions").glob("v*.py"))


def test_the_migrations_make_the_tables(service):
    with service.database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Row.metadata) == []


def test_a_later_schema_is_refused(service):
    with service.database.write() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(ConflictError, match="from a later version"):
        schema.migrate(service.database)


def test_many_may_migrate_at_once(database_url):
    command = [BIN / "longline", "migrate"]
    with ThreadPoolExecutor(3) as pool:
        runs = pool.map(
            lambda _: subprocess.run(
                command,
                env={"LONGLINE_DATABASE_URL": database_url, "PYTHONPATH": str(ROOT)},
                capture_output=True,
                text=True,
            ),
            range(3),
        )
    assert [each.stdout or each.stderr for each in runs] == ["The database is up to date.\n"] * 3


def restore(url, revision):
    if url.startswith("sqlite"):
        with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as connection:
            connection.executescript((DUMPS / f"{revision}.sqlite.sql").read_text(encoding="utf-8"))
    else:
        subprocess.run(
            [binary("psql"), "-q", "-v", "ON_ERROR_STOP=1", "-f", DUMPS / f"{revision}.postgres.sql", url],
            check=True,
            capture_output=True,
        )


@pytest.mark.parametrize("revision", REVISIONS)
def test_a_released_database_upgrades_whole(database_url, revision, clock):
    restore(database_url, revision)
    database, old = Database(database_url), MetaData()
    old.reflect(database.engine)

    def contents():
        with database.read() as session:
            return {
                name: session.execute(select(table).order_by(*table.primary_key)).all()
                for name, table in old.tables.items()
                if name != "alembic_version"
            }

    before = contents()
    assert [name for name, rows in before.items() if not rows] == []
    schema.migrate(database)
    assert contents() == before

    office = Office(Service(database))
    for path in (
        "plans/1",
        "plans/1/inputs",
        "plans/1/casts",
        "casts/1/readings",
        "plants/1/orders",
        "plants/1/layouts",
        "calibrations/1",
        "audit",
    ):
        ok(office.admin.get(f"/{path}"))
    # The dumps have one released cast of ten pieces, of which the first was rejected.
    pieces = ok(office.manager.get("/plants/1/pieces"))["items"]
    assert [piece["state"] for piece in pieces] == ["scrapped", *["in the yard"] * 9, "ordered"]
    assert len({piece["serial"] for piece in pieces}) == 11
    assert ok(office.manager.get("/casts/1"))["number"] == 1
    made = ok(office.manager.get("/plants/1/savings"))["made"]
    planned_saving = ok(office.manager.get("/plans/1"))["money_not_spent"]
    assert (made["pieces"], made["money_not_spent"]) == (9, pytest.approx(0.9 * planned_saving, abs=0.02))
    assert planned_saving == pytest.approx(2 * (103 * 0.88 + 11), abs=0.02)
    assert office.manager.get("/casts/1/ticket").content.startswith(b"%PDF")
    assert office.manager.get("/plans/1/report").status_code == 200
    assert ok(office.manager.get("/plans/1/candidates", params={"project": "P", "mark": "A"}))["total"]
    signed_in = office.nobody.post("/sessions", json={"name": "kept", "password": "a password for tests"})
    assert ok(signed_in, 201)["user"] == "kept"
    again = office.plan()
    assert (len(again["plan"]["casts"][0]["pieces"]), office.to_approve(again)) == (1, [])
    database.engine.dispose()


def test_a_command_leaves_all_that_it_wrote_in_the_sqlite_file(tmp_path):
    """Someone may back up that one file, so nothing may stay behind in the write-ahead log."""
    environment = {"LONGLINE_DATABASE_URL": f"sqlite:///{tmp_path / 'longline.db'}", "PYTHONPATH": str(ROOT)}
    subprocess.run([BIN / "longline", "user", "add", "office", "--role", "admin"], env=environment, check=True)
    assert [each.name for each in tmp_path.iterdir()] == ["longline.db"]
    with closing(sqlite3.connect(tmp_path / "longline.db")) as connection:
        ((hashed,),) = connection.execute("SELECT password_hash FROM users")
    assert hashed.startswith("$argon2id$v=19$m=65536,t=3,p=4$")  # RFC 9106 recommends this cost.
