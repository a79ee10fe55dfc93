"""Readings at the bed, and calibrations."""

from datetime import datetime, timedelta

from pytest import approx

from tests.harness.office import YARD
from tests.harness.stack import ok
from tests.support import EXAMPLES, TODAY

POURED = TODAY - timedelta(hours=20)


def hour(hours):
    return (POURED + timedelta(hours=hours)).isoformat()


def poured(office):
    office.released()
    for state, at in (("stressed", hour(-2)), ("cast", hour(0))):
        ok(office.manager.post("/casts/1/progress", json={"state": state, "at": at}))


def record(office, status=201, **readings):
    return ok(office.manager.post("/casts/1/readings", json=readings), status)


def release(office, **when):
    return office.manager.post("/casts/1/progress", json={"state": "released"} | when)


def hours_to_release(found):
    return (datetime.fromisoformat(found["assessment"]["earliest_release"]) - POURED) / timedelta(hours=1)


def test_elongations_are_held_against_their_band(office):
    expected = office.released()["plan"]["casts"][0]["at_bed"]["elongation_mm"]
    assert "one for each of the 4 strands" in record(office, 422, elongations_mm=[expected])["detail"]
    pulled = [share * expected for share in (1, 0.951, 0.949, 1.06)]
    assert record(office, elongations_mm=pulled)["assessment"]["strands_outside_band"] == [3, 4]
    assert record(office, elongations_mm=[expected] * 4)["assessment"]["warnings"] == []
    record(office, 409, cubes=[{"at": hour(0), "strengths_mpa": [30]}])


def test_a_cast_is_not_released_below_its_strength(office):
    poured(office)
    assert "By ambient curing it has 15.75 MPa" in ok(release(office, at=hour(20)), 409)["reasons"][0]
    assert "is in the future" in ok(release(office, at=hour(60)), 422)["detail"]
    record(office, cubes=[{"at": hour(18), "strengths_mpa": [31, 24.5, 30]}])
    assert "By specimens it has 24.5 MPa" in ok(release(office), 409)["reasons"][0]
    record(office, cubes=[{"at": hour(19), "strengths_mpa": [26, 25]}])
    ok(release(office, at=hour(18.5)), 409)
    assert ok(release(office))["state"] == "released"


def test_a_temperature_log_moves_the_release_time_and_specimens_overrule_it(office):
    """26 h of age at 2.92 an hour, once the log vouches for the heat."""
    poured(office)
    assert hours_to_release(ok(office.manager.get("/casts/1/readings"))) == approx(33.0, abs=0.05)
    sparse = record(office, temperatures=[{"at": hour(at), "temperature_c": 45} for at in (0, 12)])
    assert hours_to_release(sparse) == approx(33.0, abs=0.05)
    hourly = record(office, temperatures=[{"at": hour(at), "temperature_c": 45} for at in range(1, 12)])
    assert (hours_to_release(hourly), hourly["assessment"]["may_release"]) == (approx(26 / 2.92, abs=0.03), True)
    record(office, cubes=[{"at": hour(19), "strengths_mpa": [20]}])
    ok(release(office), 409)


def propose(office, *names):
    files = [
        ("files", (path.name, path.read_bytes()))
        for path in (EXAMPLES / "thesis-measurements").iterdir()
        if not names or path.stem in names
    ]
    panel = ("panel", ("panel.toml", (EXAMPLES / "thesis-design.toml").read_bytes()))
    return ok(office.engineer.post("/plants/1/calibrations", files=[panel, *files]), 201)


def test_an_adopted_calibration_voids_approvals_and_moves_the_next_plan(office):
    office.approve_all(before := office.plan())
    proposed, rival = propose(office, "cylinders", "strain"), propose(office)
    assert proposed["report"]["loss_at_release_pct"] == approx(8.03, abs=0.005)
    assert office.to_approve(office.plan()) == []
    assert ok(office.engineer.post(f"/calibrations/{proposed['id']}/adopt"))["voided_layouts"] == [1]
    ok(office.engineer.post(f"/calibrations/{rival['id']}/adopt"), 409)
    ok(office.release(before), 409)
    after = office.plan()
    assert (after["plant_version"], len(office.to_approve(after))) == (2, 1)
    assert (
        after["plan"]["layouts"][0]["camber_before_topping_mm"]
        > before["plan"]["layouts"][0]["camber_before_topping_mm"]
    )
    assert propose(office)["report"]["calibration"]["version"] == 2


def test_a_managers_file_neither_drops_nor_changes_a_calibration(office):
    ok(office.engineer.post(f"/calibrations/{propose(office)['id']}/adopt"))
    adopted = office.manager.get("/plants/1/versions/2").text
    assert adopted.startswith(YARD)
    ok(office.upload("/plants/1/versions", adopted.replace("creep_factor = 1.0", "creep_factor = 0.5")), 409)
    ok(office.upload("/plants/1/versions", YARD.replace("Four-bed", "Our")), 201)
    assert office.manager.get("/plants/1/versions/3").text == adopted.replace("Four-bed", "Our")
