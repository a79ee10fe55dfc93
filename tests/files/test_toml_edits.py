"""A plant file that is changed keeps every other line as it was typed."""

import tomllib
from copy import deepcopy
from datetime import date
from random import Random

import pytest

from planner.files.merging import merged
from planner.files.writers.toml_edits import rewritten

ODD = """# The top.
name = "A # B"  # not a comment inside
prices.crew = 1 # dotted
'odd = key' = '''two
[lines]'''

[sections."HC 8.5"] # its heading
depth_in = 8 # measured
cores.count = 6

# About the calendar.
[calendar]
holidays = [
  2027-01-01, # New Year
  2027-12-25, # Christmas
]

[[sections."HC 8.5".patterns]]
name = "A"
[[sections."HC 8.5".patterns.rows]]
positions_in = [1, 2]

# The first bed.
[[beds]]
name = "One"
[[beds.downtime]]
first_day = 2027-01-04

# The second bed.
[[beds]]
name = "Two" # rebuilt
down = [{ a = 1 }, { a = 2 }]

[sections.Other]
depth_mm = 1"""


def changed(edit):
    raw = tomllib.loads(ODD)
    edit(raw)
    return rewritten(ODD, raw).removesuffix("\n")


def test_a_figure_in_another_unit_keeps_its_place_and_its_comment():
    def edit(raw):
        section = raw["sections"]["HC 8.5"]
        del section["depth_in"]
        section["depth_mm"] = 210

    assert changed(edit) == ODD.replace("depth_in = 8 #", "depth_mm = 210 #")


def test_a_renamed_table_keeps_its_lines():
    def edit(raw):
        raw["sections"]["New"] = raw["sections"].pop("HC 8.5")

    assert changed(edit) == ODD.replace('"HC 8.5"', "New")


def test_a_removed_entry_takes_only_its_own_comment():
    gone = '\n# The first bed.\n[[beds]]\nname = "One"\n[[beds.downtime]]\nfirst_day = 2027-01-04\n'
    assert changed(lambda raw: raw["beds"].pop(0)) == ODD.replace(gone, "")


def test_a_new_key_stands_with_its_table_and_not_under_the_next_comment():
    text = changed(lambda raw: raw["sections"]["HC 8.5"].update(mix="C50"))
    assert text == ODD.replace("cores.count = 6\n", 'cores.count = 6\nmix = "C50"\n')


def test_the_comments_in_a_list_stay_with_their_entries():
    text = changed(lambda raw: raw["calendar"]["holidays"].insert(1, date(2027, 5, 3)))
    assert text == ODD.replace("  2027-12-25", "  2027-05-03,\n  2027-12-25")


def containers(value):
    if isinstance(value, dict | list):
        yield value
        for each in value.values() if isinstance(value, dict) else value:
            yield from containers(each)


@pytest.mark.parametrize("seed", range(3))
def test_random_changes_give_the_wanted_data(seed):
    random = Random(seed)
    values = [1.5, 'say "a"\\ #', True, [1, 2], {"x": 1}, [{"y": [1]}, {"y": [2]}], date(2027, 1, 1)]
    for _ in range(40):
        raw = tomllib.loads(ODD)
        for _ in range(3):
            held = random.choice(list(containers(raw)))
            at = random.choice(list(held) if isinstance(held, dict) else range(len(held)))
            if len(held) > 1 and random.random() < 0.4:
                del held[at]
            elif isinstance(held, list):
                held.insert(random.randint(0, len(held)), deepcopy(held[at]))
            else:
                held[random.choice(["new", "é.2"])] = deepcopy(random.choice(values))
        assert tomllib.loads(rewritten(ODD, raw)) == raw


def test_two_changes_merge_unless_they_touch_the_same_figure():
    def plant(crew=1, late=1, first=1, beds="AB"):
        return {
            "prices": {"crew": crew, "late": late},
            "beds": [{"name": n, "m": first if n == "A" else 1} for n in beds],
        }

    both = merged(plant(), plant(crew=2, first=5), plant(late=3, beds="CAB"))
    assert (both.raw, both.clashes) == (plant(2, 3, 5, "CAB"), [])
    assert merged(plant(), plant(crew=2), plant(crew=3)).clashes == [("prices", "crew")]
    assert merged(plant(), plant(first=2), plant(beds="B")).clashes == [("beds", "A")]
