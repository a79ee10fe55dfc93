"""These fixtures give a test its own database and application. Each package that needs them imports them."""

import pytest

from planner.store import schema
from planner.store.clock import ManualClock, using
from tests.harness.databases import database_at
from tests.harness.office import LINE, YARD, Office
from tests.harness.stack import ok
from tests.support import TODAY
from workers.service import Service


def new_database_url(request, kind):
    """Return the URL of a new database. It is empty, unless the test uses the service, which needs its tables."""
    databases = request.getfixturevalue(f"{kind}_databases")
    return databases.renew(migrated="service" in request.fixturenames)


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    return new_database_url(request, request.param)


@pytest.fixture
def clock():
    """Stop the service's clock a fortnight before the plans of the tests start."""
    with using(manual := ManualClock(TODAY)):
        yield manual


@pytest.fixture
def service(database_url, clock):
    database = database_at(database_url)
    schema.migrate(database)
    yield Service(database)
    database.engine.dispose()


@pytest.fixture
def empty_office(service):
    return Office(service)


@pytest.fixture
def office(empty_office):
    """Return an office that has the example yard as plant 1, and one order line."""
    ok(empty_office.upload("/plants", YARD), 201)
    empty_office.order(LINE)
    return empty_office
