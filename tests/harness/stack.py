"""Real servers and workers as plain processes, with throwaway PostgreSQL and Redis, all on loopback."""

import glob
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from datetime import UTC, datetime
from pathlib import Path

import httpx
import psycopg
import pytest
import yaml

from tests.support import ROOT, TODAY

BIN = Path(sys.executable).parent
# Every client shares this, because loading the certificates takes longer than a request does.
_TLS = httpx.create_ssl_context(trust_env=False)
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, seconds=90):
    """The condition's first true value. The time is only how long to hope, never what is tested."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return value


def binary(name):
    found = shutil.which(
        name, path=os.pathsep.join([*sorted(glob.glob("/usr/lib/postgresql/*/bin"), reverse=True), os.environ["PATH"]])
    )
    return found or pytest.skip(f"{name} is not installed")


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Process:
    """A command in its own process group, so that its children die with it."""

    def __init__(self, command, log, **options):
        self.command, self.log, self.options = [str(each) for each in command], Path(log), options
        self.forgotten = 0
        self.start()

    def start(self):
        with self.log.open("a") as log:
            self.popen = subprocess.Popen(
                self.command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True, **self.options
            )

    def kill(self):
        if self.popen.returncode is None:
            os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait()

    def output(self):
        return self.log.read_bytes()[self.forgotten :].decode(errors="replace")

    def forget_output(self):
        self.forgotten = self.log.stat().st_size


class Postgres:
    def __init__(self):
        initdb, postgres = binary("initdb"), binary("postgres")
        self.folder, self.port, self.count = Path(tempfile.mkdtemp()), free_port(), 0
        user = {"user": "nobody"} if os.geteuid() == 0 else {}  # PostgreSQL will not run as root.
        if user:
            shutil.chown(self.folder, "nobody")
        data, options = self.folder / "data", {"cwd": self.folder, **user}
        setup = [initdb, "--auth=trust", "--username=longline", "--encoding=UTF8", "--no-locale", "--no-sync", data]
        subprocess.run(setup, check=True, capture_output=True, **options)
        settings = ["-h", "127.0.0.1", "-p", self.port, "-k", "", "-F", "--autovacuum=off", "--full_page_writes=off"]
        self.process = Process([postgres, "-D", data, *settings], self.folder / "log", **options)
        wait_for(lambda: subprocess.run([binary("pg_isready"), "-q", "-d", self.url("postgres")]).returncode == 0)

    def url(self, name):
        return f"postgresql://longline@127.0.0.1:{self.port}/{name}"

    def execute(self, statement):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    def new_database(self):
        self.count += 1
        self.execute(f"CREATE DATABASE test{self.count}")
        return self.url(f"test{self.count}")

    def stop(self):
        self.process.popen.send_signal(signal.SIGQUIT)
        self.process.popen.wait()
        shutil.rmtree(self.folder)


class Stack:
    """One deployment. Its Longline commands are those of docker-compose.yml, moved to loopback.

    Its clock starts at `TODAY`, whatever the real date.
    """

    def __init__(self, folder, database_url=None, broker=False, **settings):
        self.folder, self.port, self.processes = folder, free_port(), []
        own = {key: value for key, value in os.environ.items() if not key.startswith("LONGLINE_")}
        shifted = {
            "PYTHONPATH": os.pathsep.join(map(str, (ROOT, Path(__file__).with_name("shifted_clock")))),
            "TEST_CLOCK_SHIFT_SECONDS": str((TODAY - datetime.now(UTC)).total_seconds()),
        }
        self.environment = own | {"HOME": str(folder), "XDG_DATA_HOME": str(folder)} | shifted | settings
        if database_url:
            self.environment["LONGLINE_DATABASE_URL"] = database_url
        if broker:
            self.redis_port = free_port()
            self.environment["LONGLINE_BROKER_URL"] = f"redis://:secret@127.0.0.1:{self.redis_port}/0"
            self.redis = self.start(
                "redis",
                [
                    binary("redis-server"),
                    "--bind",
                    "127.0.0.1",
                    "--port",
                    self.redis_port,
                    "--save",
                    "",
                    "--requirepass",
                    "secret",
                ],
            )
            wait_for(lambda: listens(self.redis_port))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()

    def start(self, name, command):
        self.processes.append(Process(command, self.folder / f"{name}.log", env=self.environment, cwd=self.folder))
        return self.processes[-1]

    def run(self, *command, **options):
        return subprocess.run(
            [BIN / command[0], *command[1:]],
            env=self.environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
            **options,
        )

    def serve(self, *flags):
        program, *arguments = (
            {"0.0.0.0": "127.0.0.1", "8000": self.port}.get(each, each) for each in COMPOSE["api"]["command"]
        )
        self.server = self.start("server", [BIN / program, *arguments, *flags])
        self.await_server()
        self.logins = [line for line in self.server.output().splitlines() if " token ll_" in line]

    def await_server(self):
        wait_for(lambda: listens(self.port) or self.server.popen.poll() is not None)
        assert self.client().get("/healthz").json() == {"status": "ok"}, self.server.output()

    def worker(self, name, program=None):
        command = [
            name if each == "worker" and at > 1 else each for at, each in enumerate(COMPOSE["worker"]["command"])
        ]
        worker = self.start(name, [*(program or [BIN / command[0]]), *command[1:]])
        worker.ready = lambda: wait_for(lambda: "worker ready" in worker.output())
        return worker

    def client(self, token=None, path=""):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        address = f"http://127.0.0.1:{self.port}{path}"
        return httpx.Client(base_url=address, headers=headers, timeout=60, trust_env=False, verify=_TLS)

    def demo_users(self):
        """A client for each user that `serve --demo` or `serve --example` announced."""
        return {words[0]: self.client(words[-1], "/api/v1") for words in map(str.split, self.logins)}


def ok(response, status=200):
    assert response.status_code == status, response.text
    return response.json() if response.content else None


def finished(client, path):
    return wait_for(lambda: (body := ok(client.get(path)))["state"] not in ("queued", "running") and body)
