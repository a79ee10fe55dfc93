"""This module is the one place where a file becomes text."""

import re
from dataclasses import dataclass
from pathlib import Path

from planner.files.problems import refusal
from planner.files.source.encodings import Guess, decoded
from planner.files.source.limits import MOST_BYTES

ARCHIVE = b"PK\x03\x04"
OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Upload:
    """An upload is a file that is held in memory."""

    name: str
    data: bytes

    def __str__(self) -> str:
        return self.name


Source = str | Path | Upload


def read_bytes(source: Source, most: int = MOST_BYTES) -> bytes:
    try:
        if isinstance(source, Upload):
            data = source.data
        else:
            with open(source, "rb") as file:
                data = file.read(most + 1)
    except (OSError, ValueError) as error:
        raise refusal(str(source), f"cannot be read ({getattr(error, 'strerror', error)})", "check the path") from None
    if len(data) > most:
        raise refusal(str(source), f"is larger than {most // 1_000_000} MB", "split it")
    return data


def text_of(file: str, data: bytes, encoding: str | None = None) -> tuple[str, Guess | None]:
    """Return the text with every kind of line end as a newline, and any doubt about the code page."""
    if data.startswith((ARCHIVE, OLD_WORKBOOK)):
        raise refusal(file, "is a workbook or an archive, not text", "give a text file")
    text, guess = decoded(file, data, encoding)
    if "\0" in text:
        raise refusal(file, "is not text", "save the file as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a").lstrip("\ufeff"), guess


def read_text(source: Source) -> str:
    """Read a TOML or JSON file. Their readers have nowhere to warn, so a doubt about the code page is refused."""
    file = str(source)
    data = read_bytes(source)
    text, guess = text_of(file, data)
    if guess and guess.has_rival and not re.sub(r"(?m)#[^\"']*?$", "", text).isascii():
        raise refusal(file, "is not UTF-8, and its names read differently in two code pages", "save it as UTF-8")
    return text
