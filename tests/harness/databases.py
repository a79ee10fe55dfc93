"""Each test gets a new database, which is empty or else a copy of one that the migrations made."""

import shutil
from functools import cache, cached_property

from planner.store import schema
from planner.store.database import Database


@cache
def database_at(url):
    """Return the one engine for a URL. An engine compiles each statement once, so later tests are spared that work."""
    return Database(url)


def _migrate(url):
    database = Database(url)
    schema.migrate(database)
    database.engine.dispose()


class SqliteDatabases:
    """Each new database takes the place of the last, at the same URL."""

    def __init__(self, folder):
        self.folder = folder

    @cached_property
    def _template(self):
        path = self.folder / "template.db"
        _migrate(f"sqlite:///{path}")
        return path

    def renew(self, migrated):
        path = self.folder / "longline.db"
        for file in self.folder.glob("longline.db*"):
            file.unlink()
        if migrated:
            shutil.copy(self._template, path)
        return f"sqlite:///{path}"


class PostgresDatabases:
    """Each new database takes the place of the last, at the same URL."""

    def __init__(self, server):
        self.server = server

    @cached_property
    def _template(self):
        self.server.execute("CREATE DATABASE migrated")
        _migrate(self.server.url("migrated"))
        return "migrated"

    def renew(self, migrated):
        template = self._template if migrated else "template1"
        self.server.execute("DROP DATABASE IF EXISTS longline WITH (FORCE)")
        self.server.execute(f"CREATE DATABASE longline TEMPLATE {template}")
        return self.server.url("longline")
