"""This module runs the survey of a model within the limits."""

import subprocess
import sys
import tempfile
import zipfile
import zlib
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

from planner.files.problems import refusal
from planner.files.source.limits import MOST_MODEL_BYTES, opened_archive
from planner.files.source.text import ARCHIVE, Source, Upload, read_bytes
from planner.model.base import Frozen

MOST_SECONDS = 300
STEP = b"ISO-10303-21"
END = b"END-ISO-10303-21"


Ring = tuple[tuple[float, float], ...]


class Solid(Frozen):
    """A solid is a unit's body with its openings cut. Sizes are in mm.

    Attributes:
        uncut: These are the length and the width before the openings were cut.
        outline: Each part has its outer ring in plan and then its holes. It is empty if the cutting failed.
        has_recess: This says whether the cross-section changes within the outline, along the length and the width.
        footprint: This ring lies around the body in the model's plan, and `level` is the height of its middle.
    """

    length: float
    width: float
    depth: float
    uncut: tuple[float, float]
    outline: tuple[tuple[Ring, ...], ...]
    has_recess: tuple[bool, bool]
    footprint: Ring = ()
    level: float = 0


class Unit(Frozen):
    id: str
    label: str
    mark: str
    tag: str
    assembly: int | None
    assembly_mark: str
    storey: str
    stated: tuple[float, float] | None
    body: Solid | None


class Survey(Frozen):
    """`others` holds the label of each element that was passed over, and the reason."""

    project: str
    has_unit: bool
    units: tuple[Unit, ...]
    others: tuple[tuple[str, str], ...]


def is_model(source: Source) -> bool:
    named = str(source).lower().endswith((".ifc", ".ifczip"))
    return named or (isinstance(source, Upload) and source.data.startswith(STEP))


def _step_file(file: str, data: bytes) -> bytes:
    if data.startswith(ARCHIVE):
        archive = opened_archive(file, data)
        models = [name for name in archive.namelist() if name.lower().endswith(".ifc") and "__MACOSX" not in name]
        if len(models) != 1:
            raise refusal(file, f"holds {len(models)} IFC files", "give an archive with one")
        try:
            data = archive.read(models[0])
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
            raise refusal(file, "is a damaged or locked archive", "save or send it again") from None
    if STEP not in data[:100]:
        raise refusal(file, "is not an IFC file", "export the model as IFC2X3 or IFC4, in the STEP form")
    if END not in data[-1000:]:
        raise refusal(file, "is cut short", "export or send it again")
    return data[data.index(STEP) :]


@lru_cache(maxsize=1)  # A preview and its confirmation read the same upload.
def _surveyed(upload: Upload, match: str) -> Survey:
    file = upload.name
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "model.ifc").write_bytes(_step_file(file, upload.data))
        command = [sys.executable, "-P", str(Path(__file__).with_name("survey.py")), str(path)]
        try:
            done = subprocess.run(command, input=match.encode(), capture_output=True, timeout=MOST_SECONDS)
        except subprocess.TimeoutExpired:
            raise refusal(file, f"takes more than {MOST_SECONDS} s to read", "export the floors alone") from None
    try:
        return Survey.model_validate_json(done.stdout.strip().rpartition(b"\n")[2])
    except ValueError:
        cause = "is a damaged model, or needs more than 6 GB of memory"
        raise refusal(file, cause, "export its floors as IFC2X3 or IFC4") from None


def surveyed(source: Source, match: str | None) -> Survey:
    data = read_bytes(source, MOST_MODEL_BYTES)
    if find_spec("ifcopenshell") is None:
        remedy = "install Longline with its extra: pip install '.[ifc]' in its folder"
        raise refusal(str(source), "is a building model, and ifcopenshell is not installed", remedy)
    survey = _surveyed(Upload(str(source), data), match or "")
    if not survey.has_unit:
        raise refusal(str(source), "states no unit of length", "export it again with its units")
    return survey
