"""The docs agree with the code: its keys, its public names, its paths and its output."""

import re
import shlex
import shutil

import pytest

import planner
from api.cli.main import main
from planner.files.readers.measurements import FILES
from planner.model.base import models_in
from planner.model.calibration import Calibration
from planner.model.catalogue import PanelFile
from planner.model.order import Order
from planner.model.plant import Plant
from planner.posttensioned.bay import BayFile
from planner.posttensioned.members import KINDS
from tests.support import EXAMPLES, ROOT

PAGES = (ROOT / "README.md", ROOT / "CHANGELOG.md", *(ROOT / "docs").glob("*.md"))


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def keys_of(model):
    for key, field in model.model_fields.items():
        if tables := models_in(field.annotation):
            yield from (each for table in tables if table is not Calibration for each in keys_of(table))
        else:
            yield key


def test_every_input_key_is_listed():
    keys = {
        key
        for model in (Plant, PanelFile, Order, BayFile, *FILES.values(), *(kind.model for kind in KINDS.values()))
        for key in keys_of(model)
    } - {"code_values"}
    listed = "".join(page(each.name) for each in (ROOT / "docs").glob("*.md"))
    assert [key for key in keys if f"`{key}`" not in listed] == []


def test_the_public_api_is_listed_and_its_example_runs(monkeypatch, capsys):
    assert [name for name in planner.__all__ if f"`{name}" not in page("commands.md")] == []
    monkeypatch.chdir(EXAMPLES)
    exec(re.search(r"```python\n(.*?)```", page("commands.md"), re.DOTALL)[1])
    assert float(capsys.readouterr().out.split()[1]) > 0


def test_every_link_leads_somewhere():
    for path in PAGES:
        for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", path.read_text(encoding="utf-8")):
            assert (target := path.parent / file if file else path).is_file(), (path.name, file)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
                assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], (
                    path.name
                )


def test_every_path_and_runnable_module_that_is_named_exists():
    text = "".join(path.read_text(encoding="utf-8") for path in PAGES)
    folders = "api|benchmarks|migrations|planner|tests|workers"
    paths = re.findall(rf"`((?:{folders})/[\w./-]*)`", text)
    modules = re.findall(rf"python -m ((?:{folders})\.[\w.]*\w)", text)
    stems = [module.replace(".", "/") for module in modules]
    paths += [f"{stem}/__main__.py" if (ROOT / stem).is_dir() else f"{stem}.py" for stem in stems]
    assert paths
    assert [path for path in paths if not (ROOT / path).exists()] == []


@pytest.fixture
def tutorial_folder(tmp_path, monkeypatch):
    """Work in a copy of the tutorial's files, with the panel file that the tutorial makes from two of them."""
    shutil.copytree(ROOT / "docs" / "tutorial", tmp_path, dirs_exist_ok=True)
    panel_file = (tmp_path / "plant.toml").read_bytes() + (tmp_path / "panel.toml").read_bytes()
    (tmp_path / "a1.toml").write_bytes(panel_file)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def tutorial_step(command):
    """Return the arguments that the tutorial gives a command, and the lines of output that it shows."""
    found = re.search(rf"\$ longline ({command} .*?)\n(.*?)```", page("tutorial.md"), re.DOTALL)
    shown = [line for line in found[2].splitlines() if line != "…"]
    return shlex.split(found[1]), shown


@pytest.mark.usefixtures("tutorial_folder")
@pytest.mark.parametrize("command", ["orders", "check", "compare"])
def test_the_tutorial_shows_what_the_command_prints(command, capsys):
    arguments, shown = tutorial_step(command)
    assert main(arguments) == 0
    printed = capsys.readouterr().out.splitlines()
    assert [line for line in shown if line not in printed] == []


def test_the_tutorial_plans_its_week(tutorial_folder, capsys):
    """Only the summary line is compared, because the times and the cost move with the solver's version."""
    arguments, shown = tutorial_step("plan")
    assert main(arguments) == 0
    assert shown[0] in capsys.readouterr().out.splitlines()
    assert (tutorial_folder / "week" / "tickets.pdf").is_file()
