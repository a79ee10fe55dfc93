"""These commands run and manage the service. Other commands never import this module, or its web libraries."""

import os
import socket
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from sqlalchemy.exc import DBAPIError

from api.cli import demo
from planner.files.problems import InputError, InputProblem
from planner.store import schema
from planner.store.audit import COMMAND_LINE
from planner.store.database import PageRange
from planner.store.errors import StoreError
from planner.workflow import users
from planner.workflow.recheck.upgrade import recheck_plants
from workers.embedded import EmbeddedRunner, lower_priority
from workers.logs import start_logging
from workers.service import Service, from_environment
from workers.sweeper import start_sweeper


@contextmanager
def _service() -> Iterator[Service]:
    """Open the service, with its database migrated and its work checked by this engine.

    The service's errors are reported as any other bad input is.
    """
    service = from_environment()
    where = service.database.engine.url.render_as_string(hide_password=True)
    try:
        schema.migrate(service.database)
        for summary in recheck_plants(service.database):
            print(summary, file=sys.stderr)
        yield service
    except DBAPIError as error:
        cause = f"cannot be used ({str(error.orig).splitlines()[0]})"
        raise InputError([InputProblem(where, "", None, cause, "check LONGLINE_DATABASE_URL")]) from None
    except StoreError as error:
        raise InputError([InputProblem(where, "", None, str(error).rstrip("."), "nothing was changed")]) from None
    finally:
        service.database.engine.dispose()  # On closing, SQLite moves its log into the database's own file.


def migrate(_: Namespace) -> bool:
    with _service():
        print("The database is up to date.")
    return True


def _password(arguments: Namespace) -> str:
    return sys.stdin.readline().rstrip("\r\n") if arguments.password_stdin else users.new_password()


def add_user(arguments: Namespace) -> bool:
    password = _password(arguments)
    with _service() as service, service.database.write() as session:
        users.add_user(session, COMMAND_LINE, arguments.name, arguments.role, password)
    print(f"Added {arguments.name} as {arguments.role}.", "" if arguments.password_stdin else f"Password: {password}")
    return True


def set_password(arguments: Namespace) -> bool:
    password = _password(arguments)
    with _service() as service, service.database.write() as session:
        users.set_password(session, COMMAND_LINE, users.user_named(session, arguments.name), password)
    print("The password is set." if arguments.password_stdin else f"Password: {password}")
    return True


def token(arguments: Namespace) -> bool:
    with _service() as service, service.database.write() as session:
        _, secret = users.issue_token(session, COMMAND_LINE, users.user_named(session, arguments.name), "command line")
    print(secret)
    return True


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise InputError(
            [InputProblem("command line", "--port", str(port), f"cannot be used ({error})", "choose another")]
        ) from None
    # asyncio leaves this unset on a socket that it is given, and each answer would wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(arguments: Namespace) -> bool:
    import uvicorn

    from api.app import create_app

    with _listen(arguments.host, arguments.port) as listener, _service() as service, ExitStack() as background:
        greeting = []
        if arguments.demo or arguments.example:
            greeting = demo.fill(service.database, demo.load_week if arguments.demo else demo.load_example)
        with service.database.read() as session:
            if not users.users(session, PageRange()).total:
                greeting += [
                    "There are no users yet. In another terminal, make one. It prints their password:",
                    "  longline user add NAME --role manager     (or engineer, estimator, operator, admin)",
                    "  longline token NAME                       (for the API)",
                ]
        host = f"[{arguments.host}]" if ":" in arguments.host else arguments.host
        _, port, *_ = listener.getsockname()
        print(f"Longline is at http://{host}:{port}, and its API is described at /docs.")
        print(f"Database: {service.database.engine.url.render_as_string(hide_password=True)}")
        print("Jobs run", "on workers." if service.broker else "inside this server.")
        print(*greeting, sep="\n", flush=True)
        start_logging()
        background.callback(start_sweeper(service).set)
        if not service.broker:
            background.callback(EmbeddedRunner().stop)
        config = uvicorn.Config(create_app(service), log_config=None, access_log=False, timeout_graceful_shutdown=10)
        uvicorn.Server(config).run([listener])
    return True


def worker(arguments: Namespace) -> bool:
    if not from_environment().broker:
        remedy = "set it like redis://host:6379/0. Without a broker, the server runs jobs itself"
        raise InputError([InputProblem("environment", "LONGLINE_BROKER_URL", None, "is not set", remedy)])
    with _service():
        pass  # This migrates the database and closes its connections, which a forked child must not share.
    from workers.celery_app import app

    lower_priority()
    name = f"{arguments.name or os.getpid()}@%h"
    app.worker_main(
        [
            "--quiet",
            "worker",
            f"--concurrency={arguments.concurrency}",
            f"--hostname={name}",
            "--without-mingle",
            "--without-gossip",
            "--without-heartbeat",
        ]
    )
    return True
