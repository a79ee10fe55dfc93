import pytest

from tests.harness.fixtures import new_database_url


@pytest.fixture
def database_url(request):
    """A test runs on SQLite, unless it asks for both databases."""
    return new_database_url(request, getattr(request, "param", "sqlite"))
