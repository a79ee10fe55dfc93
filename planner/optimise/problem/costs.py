"""The one list of a plan's costs. The solver's pricing, the costing of a plan, estimates and savings all read it.

To add a cost, subclass `CostItem`, override the methods that fit it, and list it in `COSTS`. Give `Cost` and `Savings`
in `model/plan.py` a field for it. The verifier keeps its own copy of the costs in `verify/sums.py`.
"""

from typing import Literal

from planner.model.order import Order
from planner.model.plant import Bed, Plant
from planner.optimise.problem.material_use import BedStrands, concrete_m3, plan_m2, strand_length_m

Cause = Literal["fuller_beds", "flatter_floors", "timing", "engineering"]


class CostItem:
    """One line of a plan's cost, in the plant's currency. Each method charges nothing until a subclass overrides it.

    No charge may be negative. A charge for rows, length, sawing, topping, days or layouts must be proportional to that
    quantity, because the solver works out a unit price once and multiplies it.
    """

    # These name the item's field in `Cost`, its field in `Savings`, and the field of `Causes` that it counts toward.
    name: str
    saving_name: str
    cause: Cause
    # Estimates without a due date, and delivery dates, leave out the items that set this.
    depends_on_due_date = False

    def of_setup(self, plant: Plant, bed: Bed, section: str, strands: BedStrands) -> float:
        """Return the charge for one cast, however little it holds."""
        return 0

    def of_curing(self, plant: Plant, regime: str, heated_hours: float) -> float:
        """Return the charge for curing one cast."""
        return 0

    def of_rows(self, plant: Plant, rows: int) -> float:
        """Return the charge for this many pieces, where a row of units abreast is one piece."""
        return 0

    def of_length(self, plant: Plant, length_mm: float) -> float:
        """Return the charge for casting this length of rows."""
        return 0

    def of_sawing(self, plant: Plant, minutes: float) -> float:
        """Return the charge for sawing openings, skew ends and rip cuts."""
        return 0

    def of_topping(self, plant: Plant, extra_m3: float) -> float:
        """Return the charge for topping beyond the nominal thickness."""
        return 0

    def of_days_late(self, plant: Plant, order: Order, piece_days: float) -> float:
        """Return the charge for pieces that are ready after they are due."""
        return 0

    def of_days_early(self, plant: Plant, order: Order, piece_days: float) -> float:
        """Return the charge for pieces that are ready before they are due."""
        return 0

    def of_decisions(self, plant: Plant, layouts: int) -> float:
        """Return the charge for layouts that an engineer has still to decide."""
        return 0

    def of_extra_layouts(self, plant: Plant, layouts: int) -> float:
        """Return the charge for the layouts that marks have beyond their first."""
        return 0


class Strand(CostItem):
    """Strand runs the whole length of the bed and its tails."""

    name = "strand"
    saving_name = "strand_cost"
    cause = "fuller_beds"

    def of_setup(self, plant: Plant, bed: Bed, section: str, strands: BedStrands) -> float:
        return strands.price_per_m * strand_length_m(bed)


class Labour(CostItem):
    """The crews are paid for the time of the three steps."""

    name = "labour"
    saving_name = "labour_cost"
    cause = "fuller_beds"

    def of_setup(self, plant: Plant, bed: Bed, section: str, strands: BedStrands) -> float:
        cycle = plant.cycle
        minutes = cycle.prepare_minutes(strands.strands) + cycle.cast_min + cycle.release_min
        return minutes * (plant.prices.crew_per_hour / 60)

    def of_rows(self, plant: Plant, rows: int) -> float:
        minutes = rows * plant.cycle.release_min_per_piece
        return minutes * (plant.prices.crew_per_hour / 60)

    def of_length(self, plant: Plant, length_mm: float) -> float:
        return plant.cycle.travel_minutes(length_mm) * (plant.prices.crew_per_hour / 60)

    def of_sawing(self, plant: Plant, minutes: float) -> float:
        return minutes * (plant.prices.crew_per_hour / 60)


class Heating(CostItem):
    """Heat is paid for by the hour."""

    name = "heating"
    saving_name = "heating_cost"
    cause = "timing"

    def of_curing(self, plant: Plant, regime: str, heated_hours: float) -> float:
        return heated_hours * plant.curing[regime].price_per_hour


class Waste(CostItem):
    """The concrete at the ends of the bed is thrown away."""

    name = "waste"
    saving_name = "waste_cost"
    cause = "fuller_beds"

    def of_setup(self, plant: Plant, bed: Bed, section: str, strands: BedStrands) -> float:
        waste_m3 = 1000 * bed.end_waste_m * concrete_m3(plant, section, 1)
        return waste_m3 * (plant.mix_of(section).price_per_m3 or 0)


class ExtraTopping(CostItem):
    """A level floor over cambered pieces takes more topping than its nominal thickness."""

    name = "extra_topping"
    saving_name = "topping_cost"
    cause = "flatter_floors"

    def of_topping(self, plant: Plant, extra_m3: float) -> float:
        return extra_m3 * plant.prices.topping_per_m3


class Lateness(CostItem):
    """A late piece is charged by the day, weighted by its order's priority."""

    name = "lateness"
    saving_name = "lateness_cost"
    cause = "timing"
    depends_on_due_date = True

    def of_days_late(self, plant: Plant, order: Order, piece_days: float) -> float:
        return piece_days * order.priority * plant.prices.late_per_piece_day


class Storage(CostItem):
    """An early piece is charged by the day for its plan area in the yard."""

    name = "storage"
    saving_name = "storage_cost"
    cause = "timing"
    depends_on_due_date = True

    def of_days_early(self, plant: Plant, order: Order, piece_days: float) -> float:
        m2_days = piece_days * plan_m2(plant, order)
        return m2_days * plant.prices.storage_per_m2_day


class Approvals(CostItem):
    """An engineer has to decide each layout that is neither drawn nor approved."""

    name = "approvals"
    saving_name = "approvals_cost"
    cause = "engineering"

    def of_decisions(self, plant: Plant, layouts: int) -> float:
        return layouts * plant.prices.approval


class ExtraLayouts(CostItem):
    """A mark that is made with several layouts needs a drawing for each, and its pieces must be told apart."""

    name = "extra_layouts"
    saving_name = "extra_layouts_cost"
    cause = "engineering"

    def of_extra_layouts(self, plant: Plant, layouts: int) -> float:
        return layouts * plant.prices.extra_layout


COSTS: tuple[CostItem, ...] = (
    Strand(),
    Labour(),
    Heating(),
    Waste(),
    ExtraTopping(),
    Lateness(),
    Storage(),
    Approvals(),
    ExtraLayouts(),
)


def topping_cost(plant: Plant, extra_m3: float) -> float:
    """Return what all the items together charge for extra topping."""
    return sum(item.of_topping(plant, extra_m3) for item in COSTS)
