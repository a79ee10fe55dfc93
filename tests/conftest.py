import gc
import os

import pytest
from anyio.from_thread import start_blocking_portal
from pwdlib import PasswordHash
from pwdlib.hashers.argon2 import Argon2Hasher
from starlette.testclient import TestClient

from planner.workflow import users
from tests.harness.databases import PostgresDatabases, SqliteDatabases
from tests.harness.stack import Postgres


def pytest_configure():
    gc.set_threshold(50_000)  # At Python's own threshold, collecting garbage takes a tenth of the tests' time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # In each new process, idle threads would spin for a while.


def pytest_collection_finish():
    """Spare the garbage collector the modules and tests, which live to the end."""
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Tests skip where a program is missing. CI installs them all, so there a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("LONGLINE_NO_SKIPS"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def postgres():
    """Start one PostgreSQL server, which the tests of every package share."""
    server = Postgres()
    yield server
    server.stop()


@pytest.fixture(scope="session")
def postgres_databases(postgres):
    return PostgresDatabases(postgres)


@pytest.fixture(scope="session")
def sqlite_databases(tmp_path_factory):
    return SqliteDatabases(tmp_path_factory.mktemp("sqlite"))


@pytest.fixture(scope="session", autouse=True)
def _one_event_loop():
    """Serve every test client from one event loop, as a server does. Each request would otherwise start its own."""
    with start_blocking_portal() as portal, pytest.MonkeyPatch.context() as patch:
        patch.setattr(TestClient, "portal", portal)
        yield


@pytest.fixture(scope="session", autouse=True)
def _cheap_password_hashes():
    """Hash with Argon2 at its least cost in this process. The servers that tests start keep the full cost."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(users, "_ARGON2", PasswordHash([Argon2Hasher(time_cost=1, memory_cost=8, parallelism=1)]))
        yield
