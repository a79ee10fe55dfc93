"""Solve the whole order book as one CP-SAT model, started from the baseline. The search must beat this."""

from datetime import date
from time import monotonic

from ortools.sat.python import cp_model

from benchmarks.plain_choices import openings
from benchmarks.plain_model import CastsModel
from planner.model.order import OrderBook
from planner.model.plant import Plant
from planner.optimise.baseline.manual_plan import drawn_layouts, manual_plan
from planner.optimise.problem.casts import total
from planner.optimise.problem.definition import checked_problem, cores
from planner.optimise.problem.resources import Timeline


def plain_saving(plant: Plant, book: OrderBook, start: date, seconds: float) -> float | None:
    """Return the model's saving. Each cast may take any pieces of its section, any bed, and any day near its own."""
    began = monotonic()
    whole = checked_problem(plant, book.orders, start)
    drawn = drawn_layouts(whole)
    problem = whole.remaining(drawn)
    manual = manual_plan(problem, drawn).casts
    opened = openings(problem, manual)
    span = 0, problem.clock.midnight(max(each.days[-1] for each in opened) + 1)
    whole_book = CastsModel(problem, opened, Timeline(problem), span)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(seconds - (monotonic() - began), 0.01)
    solver.parameters.num_workers = cores()
    if solver.solve(whole_book.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return 1 - total(cast.cast(solver) for cast in whole_book.casts if solver.value(cast.used)) / total(manual)
