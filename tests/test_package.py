"""These tests cover the wheel, the names that it is imported by, and what the Makefile installs."""

import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from email import message_from_string

import pytest

import longline
import planner
from tests.support import ROOT


def python(folder, *arguments, path, status=0, **settings):
    """Run Python in a folder, with these folders on its path, and return what it prints."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LONGLINE_")}
    environment = inherited | {"PYTHONPATH": os.pathsep.join(map(str, path))} | settings
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Return a folder in which the built wheel is installed."""
    folder = tmp_path_factory.mktemp("site")
    offline = ("--no-deps", "--no-index", "--no-build-isolation")
    python(folder, "-m", "pip", "install", *offline, "--target", folder, ROOT, path=[])
    return folder


def test_longline_gives_the_public_api():
    assert longline.__all__ == planner.__all__
    for name in planner.__all__:
        assert getattr(longline, name) is getattr(planner, name)


def test_the_built_wheel_works_outside_the_checkout(site, tmp_path):
    files = python(tmp_path, "-c", "import longline, planner; print(longline.__file__, planner.__file__)", path=[site])
    assert files == f"{site / 'longline' / '__init__.py'} {site / 'planner' / '__init__.py'}\n"
    python(tmp_path, site / "bin" / "longline", "init", ".", path=[site])
    plan = ("plan", "yard.toml", "yard-week.csv", "--time-limit", "1", "--out", "week")
    python(tmp_path, "-m", "longline", *plan, path=[site])
    assert "Casting plan: Four-bed yard" in (tmp_path / "week" / "report.html").read_text(encoding="utf-8")


def test_the_module_exits_with_the_status_of_the_command(site, tmp_path):
    assert "missing.toml" in python(
        tmp_path, "-m", "longline", "check", "missing.toml", "--json", path=[site], status=2
    )


def test_the_wheel_is_typed_and_requires_pandas(site):
    assert (site / "longline" / "py.typed").is_file()
    (metadata,) = site.glob("longline-*.dist-info/METADATA")
    requirements = message_from_string(metadata.read_text(encoding="utf-8")).get_all("Requires-Dist")
    assert [each for each in requirements if each.startswith("pandas") and "extra" not in each]


def test_a_users_own_migrations_package_is_left_alone(site, tmp_path):
    decoy = tmp_path / "migrations"
    decoy.mkdir()
    for name in ("__init__.py", "env.py"):
        (decoy / name).write_text("raise SystemExit('The decoy was run.')")
    database = tmp_path / "longline.db"
    url = f"sqlite:///{database}"
    python(tmp_path, "-m", "longline", "migrate", path=[tmp_path, site], LONGLINE_DATABASE_URL=url)
    with closing(sqlite3.connect(database)) as connection:
        assert connection.execute("SELECT count(*) FROM plants").fetchall() == [(0,)]


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
@pytest.mark.parametrize(
    ("targets", "installs"), [(("demo", "test", "demo"), [".", ".[dev]"]), (("test", "demo", "test"), [".[dev]"])]
)
def test_make_installs_the_development_tools_only_when_they_are_needed(tmp_path, targets, installs):
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    programs = tmp_path / ".venv" / "bin"
    programs.mkdir(parents=True)
    for name in ("python", "longline", "pytest"):  # Each only records how it was called.
        (programs / name).write_text(f'#!/bin/sh\necho {name} "$@" >> calls\n')
        (programs / name).chmod(0o755)
    for target in targets:
        command = ["make", target, "PYTHON=true"]
        subprocess.run(command, cwd=tmp_path, env={"PATH": os.environ["PATH"]}, check=True, capture_output=True)
    calls = [line.split() for line in (tmp_path / "calls").read_text().splitlines()]
    assert [call[-1] for call in calls if "install" in call] == installs
    assert [program for program, *_ in calls if program != "python"] == [
        program for target in targets for program in {"demo": ["longline"], "test": ["longline", "pytest"]}[target]
    ]
