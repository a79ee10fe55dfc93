"""This module finds order lines that are valid but unlikely, and so may have been misread."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from planner.files.rules.draft import Draft, try_validate
from planner.files.tables.grid import some_of
from planner.model.order import Order
from planner.model.plant import Bed


def _longest_pieces_mm(draft: Draft) -> dict[str, float]:
    """Return the longest piece that any bed can hold, for each section that a bed makes."""
    entries = draft.raw.get("beds")
    longest: dict[str, float] = defaultdict(float)
    for entry in entries if isinstance(entries, list | tuple) else ():
        if bed := try_validate(Bed, entry):
            for section in bed.sections:
                longest[section] = max(longest[section], 1000 * (bed.length_m - bed.end_waste_m))
    return dict(longest)


def _has_load(order: Order) -> bool:
    spread = (order.superimposed_dead_kn_m2, order.imposed_kn_m2, order.line_dead_kn_m, order.line_imposed_kn_m)
    return any(spread) or any(load.dead_kn or load.imposed_kn for load in order.point_loads)


def _bare(name: str) -> str:
    return "".join(name.casefold().split())


def _doubts(orders: Mapping[str, Order], draft: Draft) -> Iterator[tuple[str, str]]:
    longest = _longest_pieces_mm(draft)
    projects: dict[str, str] = {}
    marks: dict[tuple[str, str], str] = {}
    for place, order in orders.items():
        if not _has_load(order):
            yield place, "The piece carries no load at all"
        if order.length_mm > longest.get(order.section, order.length_mm):
            yield place, f"The piece is longer than any bed for {order.section}"
        if (project := projects.setdefault(_bare(order.project), order.project)) != order.project:
            yield place, f"The project {order.project!r} differs from {project!r} only in case or spaces"
        if (mark := marks.setdefault((order.project, _bare(order.mark)), order.mark)) != order.mark:
            yield place, f"The mark {order.mark!r} differs from {mark!r} only in case or spaces"


def doubts_of(orders: Mapping[str, Order], draft: Draft) -> tuple[dict[str, list[str]], list[str]]:
    """Return the doubts about each line by its place, and a warning for each doubt that names its lines."""
    by_place = defaultdict(list)
    lines = defaultdict(list)
    for place, doubt in _doubts(orders, draft):
        by_place[place].append(f"{doubt}.")
        lines[doubt].append(f"{place} ({orders[place].mark})")
    return dict(by_place), [f"{doubt}: {some_of(places)}." for doubt, places in lines.items()]
