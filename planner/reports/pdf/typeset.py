"""This module makes a PDF from a typst template.

Data reaches a template only as JSON, so no text is ever read as markup.
"""

import json
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from planner.reports.bidi import isolated

if TYPE_CHECKING:
    from typst import Fonts

TEMPLATES = Path(__file__).parents[1] / "templates"
# Controls, and the marks that reverse the text after them.
_NEVER_PRINTED = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")
_PROBE = b'#set text(font: "Roboto")\n#sys.inputs.text'


@cache
def _fonts() -> "Fonts":
    """Return Roboto, with typst's own fonts and the machine's for what it lacks."""
    from font_roboto import font_directory
    from typst import Fonts

    return Fonts(font_paths=[font_directory])


@lru_cache(maxsize=65_536)
def _printable(character: str) -> bool:
    """A plain PDF shows a missing glyph as a box and says nothing. PDF/A refuses it, so that is the test."""
    import typst

    if _NEVER_PRINTED.match(character):
        return False
    try:
        typst.compile(_PROBE, font_paths=_fonts(), sys_inputs={"text": character}, pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True


def _spelled_out(data: str) -> tuple[str, bool]:
    """Return the JSON with a code point for each character that cannot be printed, and whether there was one."""
    lacking = {ord(each): f"[U+{ord(each):04X}]" for each in set(data) if each > "~" and not _printable(each)}
    return data.translate(lacking), bool(lacking)


def typeset(template: str, data: object) -> bytes:
    import typst

    text, lacking = _spelled_out(json.dumps(data, ensure_ascii=False, allow_nan=False))
    inputs = {"data": isolated(text), "lacking": json.dumps(lacking)}
    return typst.compile(TEMPLATES / template, font_paths=_fonts(), sys_inputs=inputs, pdf_tags=False)
