"""A period's savings come from the casts that were poured in it, whichever plan they came from."""

import csv
import io
from datetime import timedelta

import pytest
from pytest import approx
from sqlalchemy import select

from planner.store.tables import PlanRow
from tests.api.test_pages import Visitor
from tests.harness.stack import ok
from tests.workflow.scenes import ONE_BED, get, january, mark, on_sqlite, revise, start_of

# On the one bed of 100 m, a strand costs 103 m at 0.88, and 6 minutes of a crew at 110 an hour.
STRAND = 103 * 0.88 + 11
# Any cast takes 180 minutes besides, and wastes 2 m of its section at 115 a cubic metre.
CAST = 180 / 60 * 110 + 2 * 0.133971 * 115
# One force keeps the check short.
PLANT = ONE_BED.replace("ratio = 0.60", "ratio = 0.70").replace("ratio = 0.75", "ratio = 0.70")


def order(office, **marks):
    """Order marks of 6 m, each as its quantity and due day. They are drawn with six strands where four pass."""
    office.order(*(f"P,{name},HC200,6000,{count},2027-01-{day:02},1.5,2.5,6" for name, (count, day) in marks.items()))


def savings(office, first=None, last=None):
    days = {name: f"2027-01-{day:02}" for name, day in (("from", first), ("to", last)) if day}
    return get(office, "/plants/1/savings", **days)


def waiting(office):
    casts = get(office, "/plants/1/board", **{"from": "2027-01-01", "to": "2027-03-01"})["casts"]
    return sorted((cast for cast in casts if cast["state"] == "planned"), key=start_of)


def make_next(office, clock, days_late=0):
    """Pour the next cast as it is forecast, release it, and return its id and the day of its pour."""
    cast = waiting(office)[0]
    poured, released = (january(1).fromisoformat(cast["steps"][step]["end"]) for step in ("cast", "release"))
    clock.set(poured)
    mark(office, cast["id"], "stressed", "cast")
    clock.set(released + timedelta(days_late))
    mark(office, cast["id"], "released")
    return cast["id"], poured.day


@pytest.fixture
def yard(empty_office):
    ok(empty_office.upload("/plants", PLANT), 201)
    return empty_office


def test_a_periods_savings_are_the_sum_over_the_casts_made_in_it_through_several_replans(yard, clock):
    """Each mark fills the bed. Its cast saves two strands on the baseline, or none if it is cast as drawn."""
    order(yard, A=(16, 6), B=(16, 13), C=(16, 20))
    plan = yard.released()
    made = [make_next(yard, clock)]

    order(yard, D=(16, 27))
    plan = yard.released(replaces=plan["id"])
    made.append(make_next(yard, clock))

    yard.plan(replaces=plan["id"])  # A plan that is never issued counts for nothing.
    order(yard, E=(16, 22))
    plan = yard.released(replaces=plan["id"], approved_only=True)
    made += [make_next(yard, clock), make_next(yard, clock)]
    plan = yard.released(replaces=plan["id"], approved_only=True)

    casts = [get(yard, f"/casts/{cast_id}") for cast_id, _ in made]
    assert [cast["plan_id"] for cast in casts] == [1, 2, 4, 4]
    assert [get(yard, f"/plans/{each}")["stage"] for each in (1, 2, 4)] == ["superseded"] * 3
    strands = [cast["planned"]["strands"] for cast in casts]
    assert sorted(strands) == [4, 4, 4, 6]
    by_hand = {each: (6 - count) * STRAND for each, count in zip(made, strands, strict=True)}
    days = [day for _, day in made]
    for first, last in ((1, 31), (days[0], days[0]), (days[0] + 1, days[2]), (days[2], days[3]), (days[3] + 1, 31)):
        inside = {cast_id: saved for (cast_id, day), saved in by_hand.items() if first <= day <= last}
        found = savings(yard, first, last)
        assert {cast["id"]: cast["money_not_spent"] for cast in found["made_casts"]} == approx(inside, abs=0.01)
        total = found["made"]
        assert total["money_not_spent"] == approx(sum(inside.values()), abs=0.02)
        assert (total["changed_layouts"], total["no_approval"]) == approx((sum(inside.values()), 0), abs=0.02)
        assert (total["casts"], total["pieces"]) == (len(inside), 16 * len(inside))

    whole = savings(yard)
    assert (whole["made"]["pieces"], whole["planned"]["pieces"]) == (64, 16)
    assert whole["planned"]["money_not_spent"] == approx(2 * STRAND, abs=0.01)
    assert whole["made"]["baseline"]["strand_m"] - whole["made"]["actual"]["strand_m"] == approx(6 * 103, abs=0.01)


@on_sqlite
def test_the_casts_of_a_plan_add_up_to_its_saving_at_its_own_prices(yard, clock):
    yard.order(
        "P,A,HC200,6000,9,2027-01-05,1.5,2.5,6",
        "P,B,HC200,4300,14,2027-01-06,1.5,2.5,5",
        "P,C,P125,5000,7,2027-01-08,1.5,1.5,6",
    )
    saved = yard.released()["plan"]["savings"]
    revise(yard, PLANT.replace("crew_per_hour = 110", "crew_per_hour = 500"))
    found = savings(yard)
    assert (found["made"]["casts"], found["made"]["money_not_spent"]) == (0, 0)
    expected = {key: saved[key] for key in ("money_not_spent", "penalties_avoided")} | saved["by_approval"]
    assert {key: found["planned"][key] for key in expected} == approx(expected, abs=0.05)
    assert saved["money_not_spent"] > 100


@on_sqlite
def test_a_scrapped_piece_counts_once_and_a_late_release_costs_its_penalty(yard, clock):
    order(yard, A=(16, 6))
    late_on_paper = yard.released()["plan"]["late"]
    make_next(yard, clock, days_late=2)
    ok(yard.manager.post("/casts/1/pieces/1/reject", json={"reason": "Cracked."}))
    made = savings(yard)["made"]
    assert late_on_paper == []
    assert (made["pieces"], made["scrapped_pieces"], made["late_pieces"]) == (15, 1, 15)
    assert (made["money_not_spent"], made["penalties_avoided"]) == approx(
        (2 * STRAND * 15 / 16, -15 * 2 * 60), abs=0.01
    )

    yard.released(start="2027-01-11")
    make_next(yard, clock)
    assert savings(yard)["made"]["pieces"] == 16

    manager = Visitor(yard, "manager")
    page = manager.get("/plants/1/savings", **{"from": "2027-01-01", "to": "2027-01-08"})
    assert 'Extra penalties<b class="bad">1,800</b>' in page
    assert "15 of 15 pieces are late" in page
    assert "is before the first day" in manager.get(
        "/plants/1/savings", 422, **{"from": "2027-02-01", "to": "2027-01-08"}
    )
    clock.set(january(1) + timedelta(120))
    assert "No cast was poured in this period" in manager.get("/plants/1/savings")
    assert "All 2 casts" in manager.get("/plants/1/savings", **{"from": "", "to": ""})
    rows = list(csv.DictReader(io.StringIO(manager.client.get("/plants/1/savings.csv").text)))
    assert [(row["number"], row["pieces"]) for row in rows] == [("1", "15"), ("2", "1")]


@on_sqlite
def test_pieces_moved_into_a_cast_of_another_plan_save_the_cast_that_they_left(yard):
    order(yard, A=(8, 8))
    yard.released()
    order(yard, B=(8, 15))
    yard.released()
    before = savings(yard)["planned"]
    move = {"cast": "2", "to_cast": "1", "project": "P", "mark": "B", "quantity": 8}
    ok(yard.manager.post("/plants/1/moves", json={"edits": [move]}))
    after = savings(yard)["planned"]
    assert [(each["casts"], each["pieces"]) for each in (before, after)] == [(2, 16), (1, 16)]
    assert after["money_not_spent"] - before["money_not_spent"] == approx(CAST + 4 * STRAND, abs=0.02)


@on_sqlite
@pytest.mark.parametrize(
    ("approved_only", "basis", "saved"), [(False, "by length", 3 * STRAND), (True, "no baseline", 0)]
)
def test_a_plan_of_the_first_release_shares_its_saving_by_length(yard, clock, approved_only, basis, saved):
    order(yard, A=(16, 6), B=(16, 13), C=(16, 20))
    yard.released()
    with yard.service.database.write() as session:
        row = session.scalars(select(PlanRow)).one()
        added = ("money_not_spent", "money_not_spent_pct", "penalties_avoided", "by_approval", "lines")
        older = {
            part: {k: v for k, v in row.result[part].items() if k not in added} for part in ("savings", "baseline")
        }
        row.result = row.result | older
        row.inputs = row.inputs | {"terms": row.inputs["terms"] | {"approved_only": approved_only}}
    make_next(yard, clock)
    make_next(yard, clock)
    for place in range(1, 9):
        ok(yard.manager.post(f"/casts/1/pieces/{place}/reject", json={"reason": "Cracked."}))
    found = savings(yard)
    assert (found["made"]["money_not_spent"], found["made"]["not_split"]) == approx((saved, saved), abs=0.02)
    assert {cast["basis"] for cast in found["made_casts"]} == {basis}
    assert get(yard, "/plans/1")["money_not_spent"] == approx(6 * STRAND, abs=0.02)
    manager = Visitor(yard, "manager")
    assert "An earlier version" in manager.get("/plants/1/savings")
    assert 'Money not spent<b class="good">610</b>' in manager.get("/plans/1", tab="savings")
