"""This module merges two changes that were made to the same plant file, key by key."""

from dataclasses import dataclass
from typing import Any

from planner.files.problems import Location
from planner.files.rules.draft import Table

# The entries of these lists are told apart by their names. Any other list is changed as a whole.
NAMED_LISTS = ("beds", "machines")


@dataclass(frozen=True)
class Merged:
    """`clashes` has each place that both sides changed differently. There, `raw` has the first side's value."""

    raw: Table
    clashes: list[Location]


def by_name(raw: Table) -> Table:
    """Return the data with each list of named entries as a table."""
    return raw | {key: {each["name"]: each for each in raw[key]} for key in NAMED_LISTS if key in raw}


def _merged(base: Any, ours: Any, theirs: Any, place: Location, clashes: list[Location]) -> Any:
    if ours in (base, theirs):
        return theirs
    if theirs == base:
        return ours
    is_new_entry = base is None and len(place) > 1
    if not isinstance(ours, dict) or not isinstance(theirs, dict) or is_new_entry:
        clashes.append(place)
        return ours
    base = base or {}
    keys = theirs | ours if list(ours) == list(base) else ours | theirs
    found = {key: _merged(base.get(key), ours.get(key), theirs.get(key), (*place, key), clashes) for key in keys}
    return {key: value for key, value in found.items() if value is not None}


def merged(base: Table, ours: Table, theirs: Table) -> Merged:
    """Return the data of a valid plant file with the changes of both sides, each of which began from `base`."""
    clashes: list[Location] = []
    raw = _merged(by_name(base), by_name(ours), by_name(theirs), (), clashes)
    return Merged(raw | {key: list(raw[key].values()) for key in NAMED_LISTS if key in raw}, clashes)
