"""The verifier must catch a break of each rule."""

from datetime import datetime, timedelta

import pytest

import planner
from planner.model.plan import Plan
from planner.optimise import planning
from tests.support import bed, book, plan, yard

PLANT = yard(beds=[bed(), bed(name="Twin")])
ORDERS = book(PLANT, {"length_mm": 8000, "quantity": 24, "due": "2027-01-05", "topping_mm": 50})


@pytest.fixture(scope="module")
def sound():
    return plan(PLANT, ORDERS)


def move(cast, *names, **delta):
    for name in names or cast["steps"]:
        step = cast["steps"][name]
        step.update(
            {key: (datetime.fromisoformat(text) + timedelta(**delta)).isoformat() for key, text in step.items()}
        )


BREAKS = {
    "rule 1: there is no bed": lambda plan, cast: cast.update(bed="Nowhere"),
    "does not allow section P125": lambda plan, cast: cast.update(section="P125"),
    "not made with 9 strands": lambda plan, cast: cast.update(strands=9),
    "more than the abutment": lambda plan, cast: cast.update(jacking_force_kn=400),
    "jacking ratio of 0.688 is not allowed": lambda plan, cast: cast.update(jacking_force_kn=119),
    "not the section's pattern": lambda plan, cast: cast["strand_positions_mm"].reverse(),
    "not a step of regime": lambda plan, cast: cast.update(heated_hours=3),
    "no piece starts at offset 0": lambda plan, cast: cast["pieces"].pop(0),
    "less than 10 mm from the one before": lambda plan, cast: cast["pieces"][1].update(offset_mm=8009),
    "runs off the bed": lambda plan, cast: cast["pieces"][-1].update(offset_mm=90_001),
    "not the size that was ordered": lambda plan, cast: cast["pieces"][0].update(length_mm=7999),
    "rule 3: P M1 fails release_strength at 24.00 MPa": lambda plan, cast: cast.update(release_strength_mpa=24),
    "rule 3: P M1 fails": lambda plan, cast: cast.update(strands=4, jacking_force_kn=103.788),
    "cast does not take its 90 minutes": lambda plan, cast: cast["steps"]["cast"].update(
        end=cast["steps"]["cast"]["start"]
    ),
    "prepare is not all in working time": lambda plan, cast: move(cast, "prepare", hours=-6),
    "is not all in working time": lambda plan, cast: move(cast, days=-7),
    "steps do not follow each other": lambda plan, cast: move(cast, "prepare", minutes=1),
    "the cast crew is already taken": lambda plan, cast: cast["steps"].update(cast=plan["casts"][1]["steps"]["cast"]),
    "Twin is already taken": lambda plan, cast: [each.update(bed="Twin") for each in plan["casts"]],
    "released before the heat goes off": lambda plan, cast: cast["steps"].update(release=cast["steps"]["cast"]),
    "below its 25 MPa": lambda plan, cast: cast.update(curing="ambient", heated_hours=0),
    "rule 6: the list of late pieces": lambda plan, cast: move(cast, days=7),
    "24 ordered, 23 planned": lambda plan, cast: cast["pieces"].pop(),
    "is not ordered": lambda plan, cast: cast["pieces"][0].update(mark="Other"),
    "two casts have one id": lambda plan, cast: cast.update(id=plan["casts"][1]["id"]),
    "extra_topping is stated as 0.00": lambda plan, cast: plan["cost"].update(extra_topping=0),
    "lower bound is above": lambda plan, cast: plan.update(lower_bound=1e6),
    "do not add up to the saving": lambda plan, cast: plan["savings"].update(money_not_spent=1e6),
    "saving is not the baseline less the plan": lambda plan, cast: plan["savings"].update(total=1e6),
}


@pytest.mark.parametrize("words", BREAKS)
def test_a_broken_plan_is_refused(sound, words):
    data = sound.model_dump(mode="json")
    BREAKS[words](data, data["casts"][0])
    faults = planner.verify_plan(PLANT, ORDERS, Plan.model_validate(data))
    assert any(words in fault for fault in faults), faults


def test_a_piece_that_could_be_made_may_not_be_called_unplanned(sound):
    more = book(PLANT, ORDERS.orders[0].model_dump(), {})
    data = sound.model_dump(mode="json") | {
        "unplanned": [{"project": "P", "mark": "M2", "quantity": 1, "reason": "Dear."}]
    }
    assert planner.verify_plan(PLANT, more, Plan.model_validate(data)) == [
        "rule 7: P M2 is unplanned, but it can be made"
    ]


def test_a_plan_that_fails_the_verifier_is_never_returned(monkeypatch):
    honest = planning.assemble

    def forgetful(*parts):
        whole, *costings = honest(*parts)
        return whole.model_copy(update={"casts": ()}), *costings

    monkeypatch.setattr(planning, "assemble", forgetful)
    with pytest.raises(planning.InvalidPlanError, match="24 ordered, 0 planned"):
        plan(PLANT, ORDERS, seconds=0.01)
