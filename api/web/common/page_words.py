"""This module puts the service's messages into a plant's words.

The API calls both a plan and a cast "released", and names checks and keys as the files do. The pages call a plan
"issued", and name checks and keys in words.
"""

import re

from api.web.common.fields import PIECE_LABELS
from api.web.setup.keys import SYMBOLS, label_of
from planner.files.problems import InputProblem
from planner.model.order import Order
from planner.model.panel import Panel
from planner.model.units import split_unit
from planner.reports.wording import CHECK_WORDS, check_words, spaced

_PHRASES = {
    r"\ba released plan\b": "an issued plan",
    r"\breleased (plans?)\b": r"issued \1",
    r"\b([Pp]lan(?: \d+)?(?: is| cannot be)?) released\b": r"\1 issued",
    r"\b([Tt]he) verifier\b": r"\1 check of the plan",
    r" If a bed has a new name, state it in `renamed_beds`\.": "",
}
_NAME = re.compile(r"(\bfails? )?\b([a-z]+(?:_[a-z0-9]+)+)\b")
_TYPED_IN = ("the form", "the request")


def _key_words(key: str) -> str:
    label = PIECE_LABELS.get(key) or label_of(key)[0]
    return label[:1].lower() + label[1:]


def _name_words(found: re.Match[str]) -> str:
    """Return a check's or a key's name in words. Any other name may be the plant's own, and is left alone."""
    fails, name = found.groups("")
    if fails or name in CHECK_WORDS:
        return fails + check_words(name)
    return _key_words(name) if name in Order.model_fields or name in Panel.model_fields else name


def page_words(message: object) -> str:
    text = str(message)
    for phrase, replacement in _PHRASES.items():
        text = re.sub(phrase, replacement, text)
    return _NAME.sub(_name_words, text)


def spaced_words(name: object) -> str:
    """Return the name of a check, a key or a stage in words, or a sentence that holds such names."""
    return spaced(page_words(name))


def problem_line(problem: InputProblem) -> str:
    """Return a problem as a page lists it. A form's field is named by its label, and a file's column as it is."""
    if problem.file not in _TYPED_IN:
        return str(problem)
    place = re.sub(r"\[(\d+)\]", r" \1", problem.place.removeprefix("panel."))
    place = ", ".join(re.sub(r"^[a-z0-9_]+$", lambda key: _key_words(key[0]), each) for each in place.split("."))
    remedy = problem.remedy.replace(", in the unit that the name states", _unit_of(problem.place))
    subject = f"{place}{': ' + problem.value if problem.value else ''}"
    worded = InputProblem("", "", None, f"{subject} {page_words(problem.cause)}".strip(), page_words(remedy))
    return str(worded).removeprefix(": ")


def _unit_of(key: str) -> str:
    unit = split_unit(key)[1]
    return f" {SYMBOLS[unit]}" if unit else ""
