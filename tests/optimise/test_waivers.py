"""The solver, the verifier and the sheet agree on where a waiver ends."""

from time import monotonic

import pytest

from planner.design.authority import Authority
from planner.design.trials import Grid, Trial, verdicts
from planner.model.order import OrderBook
from planner.model.plan import Waiver
from planner.model.results import Checked
from planner.model.terms import Ruling, Scope, Terms
from planner.optimise.planning import solve
from planner.optimise.problem.definition import checked_problem
from planner.optimise.problem.rulings import _passes_with_waivers
from planner.optimise.verify.design import _unaccepted
from planner.reports.display_units import DisplayUnits
from planner.reports.pdf.sheet import check_rows
from tests.support import MONDAY, book, plan, yard

PLANT = yard()
(OVERLOADED,) = book(PLANT, {"length_mm": 8000, "imposed_kn_m2": 6}).orders


@pytest.fixture(scope="module")
def cast():
    (planned,) = plan(PLANT, book(PLANT, {}), seconds=0.01).casts
    return planned.model_copy(update={"strands": 4})


@pytest.mark.parametrize(("excess", "accepted"), [(-0.01, True), (0, True), (0.00005, True), (0.0005, False)])
def test_a_waiver_has_one_tolerance(cast, excess, accepted):
    trial = Trial(OVERLOADED, 4, cast.jacking_force_kn, 30)
    (verdict,) = verdicts(PLANT, [trial])
    assert verdict.failures
    waivers = [
        Waiver(check=name, utilisation=used - excess, engineer="engineer", reason="It was load tested.")
        for name, used in verdict.failures.items()
    ]
    scope = Scope(
        strands=4,
        strand_positions_mm=(),
        jacking_force_kn=cast.jacking_force_kn,
        release_strength_mpa=30,
        greatest_strength_mpa=30,
        heat_rise_c=(0, 0),
        topping_age_days=(0, 365),
    )
    ruling = Ruling(project="P", mark="M1", scope=scope, approved=True, waivers=waivers)
    checks = [
        Checked(name=name, clause="", demand=used, limit=1, unit="", utilisation=used, passed=False, at_mm=None)
        for name, used in verdict.failures.items()
    ]

    by_solver = _passes_with_waivers(PLANT, OVERLOADED, Grid((4,), (cast.jacking_force_kn,), (0,), (30,)), ruling)
    by_verifier = list(
        _unaccepted(PLANT, Terms(), Authority(PLANT, trial.piece, [ruling]), verdict.failures, cast, trial, verdict)
    )
    on_sheet = {row["verdict"] for row in check_rows(checks, DisplayUnits("SI"), waivers, []).values()}

    assert by_solver.all() == accepted
    assert len(by_verifier) == (0 if accepted else len(waivers))
    assert on_sheet == {"FAILS, waived" if accepted else "FAILS"}


@pytest.mark.parametrize("accepted", [(20, 1.01), (1.01, 20)])
def test_a_plan_carries_the_greatest_waiver_of_several_approvals(cast, accepted):
    (verdict,) = verdicts(PLANT, [Trial(OVERLOADED, 4, cast.jacking_force_kn, 30)])
    scope = Scope(
        strands=4,
        strand_positions_mm=(),
        jacking_force_kn=cast.jacking_force_kn,
        release_strength_mpa=0,
        greatest_strength_mpa=100,
        heat_rise_c=(0, 100),
        topping_age_days=(0, 365),
    )
    rulings = []
    for utilisation in accepted:
        waivers = [
            Waiver(check=name, utilisation=utilisation, engineer="engineer", reason="It was load tested.")
            for name in verdict.failures
        ]
        rulings.append(Ruling(project="P", mark="M1", scope=scope, approved=True, waivers=waivers))
    problem = checked_problem(PLANT, [OVERLOADED], MONDAY, Terms(rulings=rulings, approved_only=True))

    result = solve(problem, OrderBook(orders=[OVERLOADED]), monotonic(), 0.01, lambda _: None)

    (layout,) = result.layouts
    assert layout.utilisation > 1.01
    assert {waiver.utilisation for waiver in layout.waivers} == {20}
