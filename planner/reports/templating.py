"""This module renders templates, in which every value is escaped."""

from functools import cache
from typing import TYPE_CHECKING

from planner.design.stated_layouts import number_of
from planner.model.terms import strands_text
from planner.reports import savings, wording

if TYPE_CHECKING:
    from jinja2 import Environment


@cache
def environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    found = Environment(
        loader=PackageLoader("planner.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.globals["saving"] = savings
    found.filters |= {
        "counted": wording.counted,
        "spaced": wording.spaced,
        "check_words": wording.check_words,
        "money": lambda amount: f"{round(amount):,}".replace("-", "−"),
        "plain": lambda number: f"{number:g}",
        "fixed": lambda number, places=1: f"{number:.{places}f}",
        "percent": lambda share, places=0: f"{share:.{places}%}",
        "when": lambda moment: f"{moment:%a %d %b %H:%M}",
    }
    found.globals |= {"number_of": number_of, "strands_text": strands_text}
    return found


def render(template: str, **values: object) -> str:
    return environment().get_template(template).render(**values)
