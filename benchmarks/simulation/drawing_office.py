"""The drawing office checks each design once, and draws its layout as a careful designer would."""

from collections.abc import Sequence
from datetime import date

from planner.model.order import Order
from planner.model.plant import Plant
from planner.model.terms import CLOSE, NO_TERMS, Terms
from planner.optimise.problem.candidates import CheckedCandidates, check_marks, for_any_wait, plant_choices
from planner.optimise.problem.castable import first_castable
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.working_time import DAY

# A drawn layout must let its pieces be released within this many minutes of the pour, with heat if need be.
LONGEST_CURE_MIN = DAY


class DrawingOffice:
    """The checked candidates of every design so far. A simulated mark's design can change only in its length."""

    def __init__(self) -> None:
        self._checked: dict[tuple[str, str, int, float], CheckedCandidates] = {}

    def problem(self, plant: Plant, orders: Sequence[Order], start: date, terms: Terms = NO_TERMS) -> PlanningProblem:
        """Return the planning problem, and check only the designs that are new.

        Plants that share an office may differ in their buffer and prices, which the check does not read.
        """
        choices = plant_choices(plant, orders)
        orders = for_any_wait(orders, start)
        designs = {(*order.key, order.length_mm, order.days_in_yard): order for order in orders}
        new = {design: order for design, order in designs.items() if design not in self._checked}
        self._checked.update(zip(new, check_marks(plant, list(new.values()), choices, threads=1), strict=True))
        return PlanningProblem(plant, orders, start, choices, [self._checked[design] for design in designs], terms)

    def draw(self, plant: Plant, orders: Sequence[Order], today: date) -> list[Order]:
        """Give each order the fewest strands that pass the full check at the standard force, and cure in a day.

        An order for which there are none is left out.
        """
        problem = self.problem(plant, orders, today)
        table = problem.layouts
        drawn = []
        for order, mark in zip(orders, problem.marks, strict=True):
            standard = (each for each in table.of_section(order.section) if table.off_standard(each, mark) < CLOSE)
            if layout := first_castable(problem, mark, standard, LONGEST_CURE_MIN):
                drawn.append(order.model_copy(update={"strands": table.strands(layout)}))
        return drawn
