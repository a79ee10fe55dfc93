"""The search finds good plans, repeats them when asked, and leaves what it should as it is."""

from datetime import date, timedelta

import pytest

import planner
from benchmarks.generator import plain_week
from tests.support import MONDAY, bed, book, plan, yard

# The search of the first release found no cheaper plan for the example week in any run.
BEST_OF_FIRST_RELEASE = 14_633
MINUTE = timedelta(minutes=1)


def test_a_repeatable_week_is_within_one_percent_of_the_best_known():
    plant = yard()
    result = planner.plan_casts(plant, plain_week(plant), start=MONDAY, time_limit_s=6, repeatable=True)
    assert result.cost.total <= 1.01 * BEST_OF_FIRST_RELEASE


def test_a_stopped_search_returns_a_valid_plan_at_once():
    plant = yard()
    orders = plain_week(plant)
    reports = []

    def stop_at_third(progress):
        reports.append(progress.stage)
        return reports.count("searching") >= 3

    result = planner.plan_casts(plant, orders, start=MONDAY, time_limit_s=3600, progress=stop_at_third)
    assert reports.count("searching") <= 4
    assert planner.verify_plan(plant, orders, result) == []


def test_an_order_due_in_decades_does_not_stop_the_rest_being_improved():
    """First fit needs three casts for the near pieces, and two are enough."""
    plant = yard(beds=[bed(length_m=12, gap_mm=0)])
    near = [{"length_mm": 1000 * m, "quantity": n, "due": "2027-01-15"} for m, n in ((5, 1), (4, 1), (3, 3), (2, 1))]
    result = plan(plant, book(plant, *near, {"length_mm": 9000, "due": "2047-06-04", "imposed_kn_m2": 1.5}))
    assert [cast.ready < date(2028, 1, 1) for cast in result.casts] == [True, True, False]


def test_free_slack_goes_before_the_release_and_after_it():
    """The concrete is strong enough in the middle of the day that the pieces are due, so both margins are free."""
    plant = yard(beds=[bed(curing=["ambient"])], climate={"temperature_c": 21})
    (cast,) = plan(plant, book(plant, {"quantity": 10, "due": "2027-01-05"})).casts
    release = cast.steps.release
    assert release.start - cast.at_bed.earliest_release >= 150 * MINUTE
    assert release.end + 150 * MINUTE <= release.end.replace(hour=18, minute=0)


@pytest.mark.parametrize(("tolerance", "is_matched"), [(4.5, True), (1, False)])
def test_like_panels_are_kept_within_the_camber_tolerance_where_that_is_cheap(tolerance, is_matched):
    """The two marks fill a bed each, and their drawings differ by a strand. In the second case both are fixed."""
    light = {"length_mm": 7500, "quantity": 13, "imposed_kn_m2": 1.5, "strands": 4, "fixed_layout": not is_matched}

    def planned(tolerance):
        plant = yard(beds=[bed(), bed(name="Twin")], tolerances={"camber_step_mm": tolerance})
        result = plan(plant, book(plant, light, light | {"imposed_kn_m2": 3.5, "strands": 5}))
        cambers = [layout.camber_before_topping_mm for layout in result.layouts]
        return result, max(cambers) - min(cambers)

    cheapest, step_when_free = planned(200)
    result, step = planned(tolerance)
    assert step_when_free > tolerance
    assert (step <= tolerance) == (result.camber_steps == ()) == is_matched
    assert result.cost.total <= cheapest.cost.total + 2 * 10 * 110 / 60
