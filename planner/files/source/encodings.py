"""This module decodes bytes into characters."""

import codecs
import re
import unicodedata
from contextlib import suppress
from typing import NamedTuple

from planner.files.problems import refusal

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WESTERN = "cp1252"
CODE_PAGES = (WESTERN, "cp1250", "cp1254", "cp1257", "cp1251", "cp1253")
# These code pages write a character in two bytes. Each has the ranges of the bytes of its everyday characters.
_DOUBLE_BYTE = {
    "cp949": rb"[\xa1\xa3\xb0-\xc8][\xa1-\xfe]",
    "gbk": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
}
_BEFORE_LETTERS = "\xa0“„‘’«–—·•×€§°µºª…/"  # noqa: RUF001
_SYMBOLS = _BEFORE_LETTERS + "”»²³£¥½¼¾±©®™"
_MOST_WORDS = 2000
_REMEDY = 'save the file as UTF-8, or for a table name its code page with the setting encoding, such as "cp1250"'


class Guess(NamedTuple):
    """A guess is the doubt about a code page that was told from the text. `has_rival` says that another fits too."""

    warning: str
    has_rival: bool


def _double_byte_readings(data: bytes) -> dict[str, str]:
    """Return a word of the text in each East Asian code page of whose everyday characters it is made."""
    readings = {}
    for page, character in _DOUBLE_BYTE.items():
        word = re.search(b"(?:%s){2,20}" % character, data)
        if word and re.sub(character, b"", data).isascii():
            with suppress(UnicodeDecodeError):
                data.decode(page)
                readings[page] = word[0].decode(page)
    return readings


def _is_a_word(word: str, page: str) -> bool:
    """Say whether anyone would have typed the word. A wrong code page mixes scripts, and puts symbols among letters."""
    for this, following in zip(word, word[1:] + " ", strict=True):
        is_letter = this.isalpha() and this not in _SYMBOLS
        if not this.isascii() and not is_letter and this not in (_BEFORE_LETTERS if following.isalpha() else _SYMBOLS):
            return False
    for letters in re.findall(r"[^\W\d_]+", word.translate(dict.fromkeys(map(ord, _SYMBOLS), " "))):
        scripts = {unicodedata.name(each).split()[0] for each in letters}
        accents = r"[^A-Za-z]{3}" if page == WESTERN else r"^[^A-Za-z]{3,}$"
        if len(scripts) > 1 or (scripts == {"LATIN"} and re.search(accents, letters)):
            return False
    return not re.search("[ÃÂ][^ -~]", word)  # UTF-8, in a file that is not all UTF-8.


def _code_page(file: str, data: bytes) -> tuple[str, Guess | None]:
    """Return the code page. Only the Western one is taken without a warning, and only if no other fits."""
    words = list(dict.fromkeys(each for each in re.split(rb"[^A-Za-z\x80-\xff]+", data) if not each.isascii()))
    readings: dict[tuple[str, ...], str] = {}
    for page in CODE_PAGES:
        with suppress(UnicodeDecodeError):
            read = tuple(word.decode(page) for word in words)
            if all(_is_a_word(word, page) for word in read[:_MOST_WORDS]):
                readings.setdefault(read, page)
    at = next((index for index, read in enumerate(zip(*readings, strict=True)) if len(set(read)) > 1), 0)
    double_byte = _double_byte_readings(data)
    samples = {page: read[at][:40] for read, page in readings.items()} | double_byte
    if list(samples) == [WESTERN]:
        return WESTERN, None
    choices = " or ".join(f"{word!r} in {page}" for page, word in samples.items())
    is_western = WESTERN in samples and all(len(word) < 3 for word in double_byte.values())
    if is_western or len(samples) == len(readings) == 1:
        page = next(iter(samples))
        warning = f"{file} is not UTF-8, and was read as {page}. A word is {choices}. If need be, {_REMEDY}."
        return page, Guess(warning, len(samples) > 1)
    line = data.count(b"\n", 0, data.index(words[at])) + 1
    cause = f"is not UTF-8, and could be {choices}" if samples else "is not text in UTF-8 or a known code page"
    raise refusal(file, cause, _REMEDY, f"line {line}")


def _declared(data: bytes) -> str | None:
    """Return the encoding shown by a byte-order mark, or by the zero bytes of plain letters in UTF-16."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    even = data[:400:2].count(0)
    odd = data[1:400:2].count(0)
    return ("utf-16-le" if odd > even else "utf-16-be") if abs(odd - even) > len(data[:400]) / 4 else None


def decoded(file: str, data: bytes, encoding: str | None = None) -> tuple[str, Guess | None]:
    """Return the text, and any doubt about its code page. `encoding` is for files that are not Unicode."""
    guess = None
    name = _declared(data)
    if name is None:
        with suppress(UnicodeDecodeError):
            return data.decode(), None
        name, guess = (encoding, None) if encoding or 0 in data else _code_page(file, data)
    try:
        return data.decode(name or "utf-8"), guess
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise refusal(file, f"is not {name or 'UTF-8'} text", "save the file as UTF-8", f"line {line}") from None
