"""A chain anneals one copy of the plan, in rounds. Chains on several cores share their best plan."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle
from math import inf
from random import Random
from threading import Lock

from planner.optimise.budget import Budget
from planner.optimise.problem.casts import Cast
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.search.kernel.annealing import compiled_annealing
from planner.optimise.search.kernel.records import State, Tables
from planner.optimise.search.parameters import SearchParameters
from planner.optimise.search.states import to_casts, to_state
from planner.optimise.search.tables import Numbering

# The temperature falls in about this many stages, or more so that a stage takes a few hundredths of a second at most.
STAGES = 100
MOVES_PER_STAGE = 1000
FEWEST_MOVES = 600
# A plan is small if its casts times its marks are fewer than the first of these, and begins to count as large above the
# second number of casts.
MANY_CHOICES = 800
MANY_CASTS = 25
# These shares of a round pass before the reward for gathering ends, and before only gains are accepted.
GATHERING_SHARE = 0.8
COOLING_SHARE = 0.97


@dataclass(frozen=True)
class Found:
    """A plan, and its cost with the search's own preferences."""

    score: float
    casts: Sequence[Cast]


class BestPlan:
    """The best plan that any chain has found. `stale_rounds` counts the rounds since it last improved."""

    def __init__(self, found: Found) -> None:
        self.found = found
        self.stale_rounds = 0
        self._lock = Lock()

    def offer(self, found: Found) -> None:
        with self._lock:
            if found.score < self.found.score * (1 - 1e-4):
                self.stale_rounds = 0
            if found.score < self.found.score:
                self.found = found


@dataclass(frozen=True)
class Annealer:
    """An annealer runs the compiled kernel on one problem."""

    problem: PlanningProblem
    numbering: Numbering
    tables: Tables
    parameters: SearchParameters

    def _advance(self, state: State, temperature: float, moves: int, seed: int) -> float:
        """Make the moves, and return the plan's score."""
        compiled_annealing()(self.tables, state, self.parameters, temperature, moves, seed)
        return float(state.casts["cost"].sum() + state.move["charges"][0])

    def scored(self, casts: Sequence[Cast]) -> Found:
        return Found(self._advance(to_state(self.problem, self.numbering, self.tables, casts), 0.0, 0, 0), casts)

    def round_moves(self, casts: Sequence[Cast]) -> float:
        """Return the length of a first round. A small plan has far fewer choices for each cast."""
        choices = min(len(casts) * len(self.numbering.marks) / MANY_CHOICES, 1)
        return max(self.parameters.moves_per_cast * len(casts) * choices, FEWEST_MOVES)

    def anneal(self, best: BestPlan, budget: Budget, moves: float, hottest: float, random: Random) -> None:
        """Cool the best plan from a temperature, over that many moves or the whole budget, and offer the result."""
        parameters = self.parameters
        state = to_state(self.problem, self.numbering, self.tables, best.found.casts)
        scale = float(self.tables.plant["setup_price"][0])
        coldest = min(parameters.last_temperature, hottest)
        stage_moves = int(max(min(moves / STAGES, MOVES_PER_STAGE), FEWEST_MOVES / 20))
        seconds = offered_at = budget.left
        is_large = len(best.found.casts) > 2 * MANY_CASTS
        reward = parameters.large_plan_gathering_reward if is_large else parameters.gathering_reward
        made = 0
        least = best.found.score
        snapshot = None
        while budget.left > 0 and (progress := max(made / moves, 1 - budget.left / seconds)) < 1:
            temperature = hottest * (coldest / hottest) ** progress if progress < COOLING_SHARE else 0
            state.move["gathering"] = reward * max(1 - progress / GATHERING_SHARE, 0)
            score = self._advance(state, float(scale * temperature), stage_moves, random.getrandbits(31))
            budget.charge(stage_moves * parameters.seconds_per_move)
            made += stage_moves
            if score < least:
                least = score
                snapshot = state.casts.copy(), state.loads[:, : state.casts["entries"].max()].copy()
            # Reading a plan back takes a while, so a large one is offered only now and then.
            if snapshot and offered_at - budget.left > 0.005 * len(state.casts):
                best.offer(Found(least, to_casts(self.problem, self.numbering, *snapshot)))
                offered_at = budget.left
                snapshot = None
        if snapshot:
            best.offer(Found(least, to_casts(self.problem, self.numbering, *snapshot)))

    def _first_temperatures(self, casts: int, chain: int) -> list[float]:
        """Return the temperatures that a chain's rounds start from, in turn."""
        parameters = self.parameters
        hot = max(parameters.first_temperature * min(MANY_CASTS / casts, 1), parameters.large_plan_temperature)
        plant = self.tables.plant[0]
        if not plant["change_price"]:
            return [hot]
        # A hot round forgets the previous plan and seldom finds its casts again, so every other round is cool.
        cool = min(parameters.replanning_temperature * plant["change_price"] / plant["setup_price"], hot)
        return [hot, cool] if chain % 2 else [cool, hot]

    def run_chain(self, best: BestPlan, budget: Budget, is_proved: Callable[[], bool], chain: int) -> None:
        """Anneal in ever longer rounds, until the time is up, the plan is proved best or it has stopped improving."""
        parameters = self.parameters
        random = Random(1000 * parameters.seed + chain)
        moves = self.round_moves(best.found.casts)
        seconds = moves * parameters.seconds_per_move
        for hottest in cycle(self._first_temperatures(len(best.found.casts), chain)):
            left = budget.left
            if left <= 0 or best.stale_rounds >= parameters.stale_rounds or is_proved():
                return
            best.stale_rounds += 1
            # A round that would leave too little for another takes all the time that is left.
            self.anneal(best, budget, inf if left < 1.8 * seconds else moves, hottest, random)
            moves *= parameters.round_growth
            seconds = (left - budget.left) * parameters.round_growth
