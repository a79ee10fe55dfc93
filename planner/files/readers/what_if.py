"""This module reads changes to a plant's resources, to see what they would be worth."""

from planner.files.merging import NAMED_LISTS
from planner.files.problems import refusal
from planner.files.readers.plant import plant_from, read_draft
from planner.files.rules.draft import Draft, Table, table
from planner.files.source.text import Source
from planner.model.plant import Plant

MAY_CHANGE = ("calendar", "crews", "cycle", "prices", "limits", "beds", "machines")
# A file that sets this key gives each of its tables in full, so it can also take a bed or a limit away.
WHOLE_TABLES = "whole_tables"


def _by_name(file: str, key: str, own: list[Table], changed: object) -> list[Table]:
    if not isinstance(changed, list) or not all(isinstance(table(each).get("name"), str) for each in changed):
        raise refusal(file, "has an entry with no name", f"give each [[{key}]] its present name, or a new one", key)
    known = {each["name"]: each for each in own}
    return list((known | {each["name"]: known.get(each["name"], {}) | each for each in changed}).values())


def varied(plant: Plant, source: Source) -> Plant:
    """Return the plant with the changes in a file that has only the keys that differ.

    Beds and machines are matched by name, and a new name adds one.
    """
    raw = plant.model_dump(mode="json", exclude_unset=True)
    changes = read_draft(source).raw
    is_whole = changes.pop(WHOLE_TABLES, False) is True
    for key, value in changes.items():
        if key not in MAY_CHANGE:
            raise refusal(str(source), "cannot be changed in a what-if", f"change only {', '.join(MAY_CHANGE)}", key)
        if is_whole:
            raw[key] = value
        elif key in NAMED_LISTS:
            raw[key] = _by_name(str(source), key, raw.get(key, []), value)
        else:
            raw[key] = table(raw.get(key)) | value if isinstance(value, dict) else value
    return plant_from(source, Draft(raw))
