"""The coordinator runs the annealing and the lower bound on all cores, and then the steps that finish a plan."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from time import monotonic

from planner.optimise.bound.proof import LowerBound
from planner.optimise.budget import Budget
from planner.optimise.problem.casts import Cast, total
from planner.optimise.problem.definition import PlanningProblem, cores
from planner.optimise.problem.layout_charges import LayoutCharges
from planner.optimise.search.parameters import DEFAULT_PARAMETERS, SearchParameters

Report = Callable[[float, float], bool | None]

PROVEN_GAP = 1e-4
REPORT_SECONDS = 0.25
# The budget is not charged for loading or compiling the solvers, if that takes more than this share of it.
LOADING_SHARE = 0.2
# A repeatable run has this many chains on any machine.
REPEATABLE_CHAINS = 2


class Search:
    """A search starts from a valid plan, so `casts` always holds one to return."""

    def __init__(
        self,
        problem: PlanningProblem,
        first: Sequence[Cast],
        budget: Budget,
        parameters: SearchParameters = DEFAULT_PARAMETERS,
    ) -> None:
        self.problem = problem
        self.budget = budget
        self.parameters = parameters
        self.casts: Sequence[Cast] = first
        self.bound = LowerBound(problem)
        self._charges = LayoutCharges(problem)

    def cost(self, casts: Sequence[Cast]) -> float:
        return total(casts) + self._charges.total(casts)

    def _with_cheaper_layout(self, cast: Cast) -> Cast:
        """Give a cast its cheapest layout, if that is worth the change."""
        options = cast, self.problem.pricing.with_cheapest_layout(cast)
        return min(options, key=lambda each: each.cost + self._charges.of_batch(each.batch))

    def _watch(self, running: set[Future[None]], report: Callable[[], bool | None]) -> None:
        """Wait for the work to end, and stop the budget if a report asks for that."""
        while running:
            if report():
                self.budget.stop()
                return
            done, running = wait(running, REPORT_SECONDS, FIRST_EXCEPTION)
            for each in done:
                each.result()

    def _improve(self, pool: ThreadPoolExecutor, report: Report) -> None:
        began = monotonic()
        # Numba and CP-SAT take a second to import, and a plan with no time to search has no need of them.
        from planner.optimise.search.camber_matching import with_matched_cambers
        from planner.optimise.search.chains import Annealer, BestPlan
        from planner.optimise.search.tables import FAR_DAYS, Numbering, to_tables
        from planner.optimise.search.timetable import with_best_times

        budget = self.budget
        parameters = self.parameters
        far = [cast for cast in self.casts if cast.ready > self.problem.clock.day(self.problem.now) + FAR_DAYS]
        near: Sequence[Cast] = [cast for cast in self.casts if cast not in far]
        if not near:
            return
        problem = self.problem.around(far)
        numbering = Numbering(problem)
        annealer = Annealer(problem, numbering, to_tables(problem, numbering, near), parameters)
        scoring = pool.submit(annealer.scored, near)
        while not wait([scoring], REPORT_SECONDS).done:
            if report(self.cost(self.casts), self.bound.value):
                return
        if (waited := monotonic() - began) > LOADING_SHARE * budget.seconds:
            budget.refund(waited)
        chains = REPEATABLE_CHAINS if budget.repeatable else max(cores(), 2)
        shared = BestPlan(scoring.result())
        plans = [BestPlan(shared.found) if budget.repeatable else shared for _ in range(chains)]
        budgets = [budget.share(1 - parameters.finishing_share) for _ in range(chains)]

        def is_proved(best: BestPlan) -> bool:
            return not budget.repeatable and self.bound.value >= self.cost([*best.found.casts, *far]) * (1 - PROVEN_GAP)

        def work(chain: int) -> None:
            best = plans[chain]
            if chain == 1:
                self.bound.prove(best.found.casts, budgets[chain].share(parameters.bound_share))
            annealer.run_chain(best, budgets[chain], lambda: is_proved(best), chain)

        def take_best() -> bool | None:
            self.casts = [*min((best.found for best in plans), key=lambda found: found.score).casts, *far]
            return report(self.cost(self.casts), self.bound.value)

        self._watch({pool.submit(work, chain) for chain in range(chains)}, take_best)
        take_best()
        budget.charge((1 - parameters.finishing_share) * budget.seconds)
        near = [cast for cast in self.casts if cast not in far]
        near, matched = with_matched_cambers(annealer, near, budget.share(0.4))
        self.casts = [*with_best_times(problem, near, matched, budget), *far]

    def run(self, report: Report) -> None:
        """Search until the budget is spent, or nothing more is to be gained.

        `report` gets the cost and the bound now and then. If it returns True or raises, the search stops.
        """
        given = self.casts
        first = self.casts = min(self.casts, list(map(self._with_cheaper_layout, self.casts)), key=self.cost)
        if not first or self.budget.left < 0.1 + 0.005 * len(first) or report(self.cost(first), self.bound.value):
            return
        pool = ThreadPoolExecutor(max(cores(), REPEATABLE_CHAINS))
        try:
            self._improve(pool, report)
        finally:
            self.budget.stop()
            pool.shutdown(wait=False)
        # The search's preferences may cost a little, but never more than the plan that it was given.
        self.casts = min(self.casts, given, key=lambda casts: round(self.cost(casts), 6))
