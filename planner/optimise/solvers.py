"""These wrappers set up the OR-Tools solvers for the optimiser."""

from collections.abc import Iterable
from math import inf

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from planner.optimise.budget import Budget

Coefficients = list[tuple[int, float]]
# A repeatable run is charged this much for SCIP's first node, and for the others.
ROOT_SECONDS_PER_VARIABLE = 0.0006
NODES_PER_SECOND = 40
# Only the bound is wanted, so SCIP's slower ways of finding solutions are turned off.
SLOW_HEURISTICS = (
    *("alns", "crossover", "feaspump", "gins", "intshifting", "lpface", "rens", "rins"),
    *(f"{kind}diving" for kind in ("adaptive", "coef", "conflict", "distribution", "farkas", "frac", "guided")),
    *(f"{kind}diving" for kind in ("linesearch", "objpscost", "pscost", "rootsol", "veclen")),
)
SCIP_SETTINGS = (
    # Presolving would remove the totals that the model has for branching on.
    "presolving/donotmultaggr = TRUE",
    "presolving/maxrestarts = 0",
    "separating/maxroundsroot = 8",
    *(f"heuristics/{name}/freq = -1" for name in SLOW_HEURISTICS),
)


class MixedIntegerModel:
    """A mixed-integer programme that minimises over variables that are never negative. A variable is its index."""

    def __init__(self) -> None:
        self._proto = linear_solver_pb2.MPModelProto()

    def variable(self, cost: float = 0, upper: float = inf, integer: bool = False) -> int:
        """Add a variable from 0 to `upper` with this cost in the objective, and return its index."""
        self._proto.variable.add(lower_bound=0, upper_bound=upper, objective_coefficient=cost, is_integer=integer)
        return len(self._proto.variable) - 1

    def row(self, terms: Iterable[tuple[int, float]], lower: float = -inf, upper: float = inf) -> None:
        """Add a constraint that holds the sum of the terms between `lower` and `upper`."""
        merged: dict[int, float] = {}
        for variable, coefficient in terms:
            merged[variable] = merged.get(variable, 0) + coefficient
        self._proto.constraint.add(var_index=merged, coefficient=merged.values(), lower_bound=lower, upper_bound=upper)

    def cover(self, integers: Coefficients, shortfalls: list[int], need: float) -> None:
        """Add mixed-integer rounding cuts for the rule that whole numbers of these sizes, plus the shortfalls, reach
        the need.
        """
        for unit in sorted({size for _, size in integers})[-3:]:
            count, part = divmod(need / unit - 1e-9, 1)
            if part > 1e-3:
                rounded = [(integer, size // unit + min(size / unit % 1 / part, 1)) for integer, size in integers]
                self.row([*rounded, *((each, 1 / (unit * part)) for each in shortfalls)], lower=count + 1)

    def lower_bound(self, budget: Budget, integer: bool) -> float:
        """Return the bound that is proved within the budget, or minus infinity if none is.

        SCIP branches if `integer` is set, and otherwise GLOP solves the linear programme. Both stop with the budget.
        A repeatable run limits their work in place of their time.
        """
        if budget.repeatable and integer:
            budget.charge(ROOT_SECONDS_PER_VARIABLE * len(self._proto.variable))
        solver = pywraplp.Solver.CreateSolver("SCIP" if integer else "GLOP")
        solver.LoadModelFromProto(self._proto)
        if integer:
            nodes = int(NODES_PER_SECOND * max(budget.left, 0)) + 1 if budget.repeatable else -1
            solver.SetSolverSpecificParametersAsString("\n".join([*SCIP_SETTINGS, f"limits/totalnodes = {nodes}"]))
        if not budget.repeatable:
            solver.SetTimeLimit(max(int(1000 * budget.left), 1))
        budget.on_stop(solver.InterruptSolve)
        status = solver.Solve() if budget.left > 0 else solver.NOT_SOLVED
        if not integer:
            return float(solver.Objective().Value()) if status == solver.OPTIMAL else -inf
        if status not in (solver.OPTIMAL, solver.FEASIBLE):
            return -inf
        budget.charge(solver.nodes() / NODES_PER_SECOND)
        return float(solver.Objective().BestBound())


class Simplex:
    """A linear programme that minimises, and is solved again and again from its last basis by GLOP."""

    def __init__(self) -> None:
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        # The primal method suits new columns.
        self._solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_dual_simplex: false")
        self._rows: list[pywraplp.Constraint] = []
        self._variables: list[pywraplp.Variable] = []
        self._solution = linear_solver_pb2.MPSolutionResponse()

    def row(self, lower: float = -inf, upper: float = inf) -> int:
        self._rows.append(self._solver.Constraint(lower, upper))
        return len(self._rows) - 1

    def variable(self, cost: float, terms: Iterable[tuple[int, float]]) -> int:
        """Add a column and return its index. `terms` are its rows, each with its coefficient."""
        variable = self._solver.NumVar(0, inf, "")
        self._variables.append(variable)
        self._solver.Objective().SetCoefficient(variable, cost)
        for row, coefficient in terms:
            self._rows[row].SetCoefficient(variable, coefficient)
        return len(self._variables) - 1

    def bound_row(self, row: int, lower: float, upper: float) -> None:
        self._rows[row].SetBounds(lower, upper)

    def bound_variable(self, variable: int, upper: float = inf) -> None:
        self._variables[variable].SetUb(upper)

    def solve(self) -> float:
        """Return the least objective value, or infinity if the solver fails."""
        solved = self._solver.Solve() == pywraplp.Solver.OPTIMAL
        self._solution.Clear()
        if not solved:
            return inf
        self._solver.FillSolutionResponseProto(self._solution)
        return float(self._solution.objective_value)

    def used(self) -> dict[int, float]:
        """Return the value of each variable that is above zero."""
        values = np.array(self._solution.variable_value)
        return {index: values.item(index) for index in np.flatnonzero(values > 1e-6).tolist()}

    def duals(self, rows: Iterable[int]) -> list[float]:
        found = list(self._solution.dual_value) or [0.0] * len(self._rows)
        return [found[row] for row in rows]
