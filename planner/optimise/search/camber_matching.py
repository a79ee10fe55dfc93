"""Like panels of one project will lie side by side. This step evens out their cambers, where that is cheap."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from random import Random

import numpy as np

from planner.design.arrays import Array, Mask
from planner.design.trials import Trial, analyse_grid, verdicts
from planner.model.order import Order
from planner.optimise.budget import Budget
from planner.optimise.problem.casts import Cast, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.like_panels import are_alike, floor_of
from planner.optimise.problem.strengths import to_mask
from planner.optimise.search.chains import Annealer, BestPlan

# Each mark that is brought within the tolerance is worth this many minutes of a crew.
WORTH_MIN = 10
# The search aims this far inside the tolerance, because it knows cambers only at whole levels of strength.
SAFE_SHARE = 0.9

# A lot is the pieces of one mark in one cast, with their camber in mm.
Lot = tuple[Mark, Cast, float]


def _as_waiting(mark: Mark, ready: int) -> Order:
    days = max(mark.due - ready, 0) + mark.order.min_days_in_yard
    return mark.order.model_copy(update={"days_in_yard": days})


def _lots(problem: PlanningProblem, casts: Sequence[Cast]) -> list[Lot]:
    held = [(mark, cast) for cast in casts for mark in cast.batch.pieces]
    trials = []
    for mark, cast in held:
        layout = cast.batch.layout
        strength = float(cast.cure.maturity.strength(problem.plant.mix_of(layout.section), cast.curing_min / 60))
        rise = problem.choices[layout.section].grid.heat_rises_c[cast.cure.heat_index]
        number = problem.layouts.number(layout)
        trials.append(Trial(_as_waiting(mark, cast.ready), number, problem.layouts.force_kn(layout), strength, rise))
    found = verdicts(problem.plant, trials)
    return [(mark, cast, verdict.camber_mm) for (mark, cast), verdict in zip(held, found, strict=True)]


def _uneven(problem: PlanningProblem, casts: Sequence[Cast]) -> dict[Mark, list[Lot]]:
    """Return each mark that differs too much from a like panel in another cast, with the lots that are like it."""
    tolerance = problem.plant.tolerances.camber_step_mm
    floors: dict[object, list[Lot]] = {}
    for lot in _lots(problem, casts):
        floors.setdefault(floor_of(lot[0].order), []).append(lot)
    found = {}
    for lots in floors.values():
        for mark, cast, camber in lots:
            alike = [lot for lot in lots if are_alike(mark.order, lot[0].order)]
            if any(other is not cast and abs(camber - its_camber) > tolerance for _, other, its_camber in alike):
                found[mark] = alike
    return found


class _Cambers:
    """The cambers that a plan's marks would have with each of their candidates."""

    def __init__(self, problem: PlanningProblem) -> None:
        self._problem = problem
        self._width = SAFE_SHARE * problem.plant.tolerances.camber_step_mm
        self._known: dict[Mark, Array] = {}

    def _of(self, mark: Mark, cast: Cast) -> Array:
        if mark not in self._known:
            grid = self._problem.choices[mark.order.section].grid
            analysis = analyse_grid(self._problem.plant, [_as_waiting(mark, cast.ready)], grid)
            self._known[mark] = np.broadcast_to(analysis.erected[-1].camber, (1, *grid.shape))[0]
        return self._known[mark]

    def _is_within(self, cambers: Array | float, least: float) -> Mask:
        return np.asarray((least <= cambers) & (cambers <= least + self._width))

    def _suited(self, alike: Sequence[Lot], least: float) -> tuple[int, int]:
        """Count the lots that another force alone could bring within a range, and then the pieces already in it."""
        could_be = 0
        already = 0
        for mark, cast, camber in alike:
            by_force = cast.batch.layout.count_index, slice(None), cast.cure.heat_index
            passes = to_mask(mark.bands[by_force], cast.level + 1)[:, -1]
            could_be += bool((passes & self._is_within(self._of(mark, cast)[*by_force, cast.level], least)).any())
            already += cast.batch.pieces[mark] * bool(self._is_within(camber, least))
        return could_be, already

    def surcharge(self, mark: Mark, alike: Sequence[Lot]) -> Array:
        """Return a price for each candidate of a piece, if its camber is outside the range that best suits its like."""
        starts = (camber - side * self._width for _, _, camber in alike for side in (0.05, 0.5, 0.95))
        least = max(starts, key=partial(self._suited, alike))
        price = WORTH_MIN * self._problem.plant.prices.crew_per_hour / 60 / self._problem.wanted[mark]
        is_outside = ~self._is_within(self._known[mark], least)
        return np.asarray(price * is_outside.reshape(-1, *is_outside.shape[2:]))


def with_matched_cambers(annealer: Annealer, casts: Sequence[Cast], budget: Budget) -> tuple[Sequence[Cast], set[Mark]]:
    """Anneal a little more, with a price on uneven cambers. Keep the new plan if fewer marks are then uneven.

    Return the plan, and the marks that it has evened out.
    """
    problem = annealer.problem
    uneven = _uneven(problem, casts) if budget.left > 0 else {}
    if not uneven:
        return casts, set()
    topping = annealer.tables.topping.copy()
    cambers = _Cambers(problem)
    for mark, alike in uneven.items():
        if budget.left > 0.5 * budget.seconds:
            surcharge = cambers.surcharge(mark, alike)
            layouts, heats, levels = surcharge.shape
            topping[annealer.numbering.mark_numbers[mark], :layouts, :heats, :levels] += surcharge
    parameters = annealer.parameters._replace(gathering_reward=0.0, large_plan_gathering_reward=0.0)
    matcher = replace(annealer, tables=annealer.tables._replace(topping=topping), parameters=parameters)
    best = BestPlan(matcher.scored(casts))
    matcher.anneal(best, budget, matcher.round_moves(casts), parameters.last_temperature, Random(parameters.seed))
    matched = best.found.casts
    still_uneven = uneven if matched is casts else _uneven(problem, matched)
    if len(still_uneven) >= len(uneven):
        return casts, set()
    return matched, uneven.keys() - still_uneven.keys()
