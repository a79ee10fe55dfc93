"""The lower bound rises in stages, from one that needs no solver to the strongest that the time allows."""

from collections.abc import Sequence

from planner.optimise.bound.cast_types import relaxed_cast_types
from planner.optimise.bound.relaxation import Relaxation, share_bound
from planner.optimise.budget import Budget
from planner.optimise.problem.casts import Cast
from planner.optimise.problem.definition import PlanningProblem

# Each stage splits the cast types at these levels of release strength.
ONE_CLASS: tuple[int, ...] = (0,)
FEW_CLASSES = (0, 3, 8)
MANY_CLASSES = (0, 1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20)
# With more casts for each section than this, branching on whole casts proves too little to be worth its time.
FEW_CASTS = 12
# A search that has long stopped improving waits for the bound, but no longer than this.
MOST_SECONDS = 120
# A stage is tried only if it has this much time for each mark and class.
SECONDS_PER_MARK_AND_CLASS = 0.002


class LowerBound:
    """`value` is a cost that no plan of the problem can beat. Other threads may read it while it rises."""

    def __init__(self, problem: PlanningProblem) -> None:
        self._problem = problem
        self._cast_types = {ONE_CLASS: relaxed_cast_types(problem, ONE_CLASS)}
        self.value = share_bound(problem, self._cast_types[ONE_CLASS])

    def prove(self, casts: Sequence[Cast], budget: Budget) -> None:
        """Raise the bound until the budget is spent. The casts of any valid plan show how far ahead to look."""
        problem = self._problem
        budget = budget.share(min(MOST_SECONDS / max(budget.left, 1), 1))
        last_day = max(cast.ready for cast in casts)
        stages = [(ONE_CLASS, False), (FEW_CLASSES, False), (MANY_CLASSES, False)]
        if len(casts) <= FEW_CASTS * len({cast.batch.layout.section for cast in casts}):
            stages[1:] = [(ONE_CLASS, True), (FEW_CLASSES, True)]
        for classes, is_whole in stages:
            if budget.left < SECONDS_PER_MARK_AND_CLASS * len(problem.wanted) * len(classes):
                return
            if classes not in self._cast_types:
                self._cast_types[classes] = relaxed_cast_types(problem, classes)
            if budget.left > 0:
                model = Relaxation(problem, self._cast_types[classes], last_day).model
                self.value = max(self.value, model.lower_bound(budget, is_whole))
