"""The stamp of the engine that made a result."""

from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

# Every other file of the library counts, so a new package is in the stamp without being named here.
_IGNORED_FOLDERS = {"__pycache__", "examples"}


def _is_source(path: Path) -> bool:
    """Say whether a path within the library is neither compiled, nor an example, nor hidden."""
    return not any(part in _IGNORED_FOLDERS or part.startswith(".") for part in path.parts)


def source_digest(root: Path) -> str:
    """Return a digest of the name and contents of each source file under `root`, alike on every system."""
    paths = (path.relative_to(root) for path in root.rglob("*") if path.is_file())
    digest = sha256()
    for name in sorted(path.as_posix() for path in paths if _is_source(path)):
        contents = (root / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name}\0{len(contents)}\0".encode())
        digest.update(contents)
    return digest.hexdigest()[:12]


@cache
def check_version() -> str:
    """Return a digest of the design check and of the models of its inputs, but of no other part of the library."""
    root = Path(__file__).parent
    return source_digest(root / "design") + source_digest(root / "model")


@cache
def engine_version() -> str:
    """Return the release and a digest of the whole library, which changes even between releases."""
    return f"{version('longline')}+{source_digest(Path(__file__).parent)}"
