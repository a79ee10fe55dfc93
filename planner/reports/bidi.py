"""This module keeps right-to-left text from reordering the numbers and words beside it.

Left alone, "Mark אב 12 × 6000" is shown with 6000 before 12, as the numbers join the right-to-left run.
"""

import re

_LETTER = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
_RUN = re.compile(f"{_LETTER}+(?:[ \u200c\u200d]+{_LETTER}+)*")
# These turn the direction of whatever follows them.
_CONTROL = re.compile("[\u200f\u061c\u202a-\u202e\u2066-\u2069]")
# This matches markup, and the text of a field, which must be sent back as it was typed.
_MARKUP = re.compile(r"(<textarea\b.*?</textarea>|<pre\b.*?</pre>|<[^>]*>)", re.DOTALL)
LEFT_TO_RIGHT_MARK = "\u200e"


def isolated(text: str) -> str:
    """Return the text with an invisible left-to-right mark on each side of each right-to-left run."""
    return _RUN.sub(rf"{LEFT_TO_RIGHT_MARK}\g<0>{LEFT_TO_RIGHT_MARK}", text)


def isolated_html(page: str) -> str:
    """Isolate the right-to-left runs in the text of an escaped page. Its attributes and its fields stay as they are."""
    if not _RUN.search(page) and not _CONTROL.search(page):
        return page
    parts = _MARKUP.split(page)
    parts[::2] = [isolated(_CONTROL.sub("", text)) for text in parts[::2]]
    return "".join(parts)
