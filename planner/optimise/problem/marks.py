"""An order line in the solver's terms, with its allowed candidates and its unit prices."""

from math import ceil

from planner.design.camber.topping import expected_extra_mm
from planner.model.order import Order
from planner.model.plant import Plant
from planner.optimise.problem.candidates import CheckedCandidates
from planner.optimise.problem.casts import Mark
from planner.optimise.problem.costs import COSTS, topping_cost
from planner.optimise.problem.material_use import topped_m2
from planner.optimise.problem.placed_pieces import lifted_tonnes, placed, sawing_minutes
from planner.optimise.problem.working_time import Clock


def to_mark(
    plant: Plant, clock: Clock, index: int, order: Order, allowed: CheckedCandidates, passes_check: bool
) -> Mark:
    """Build a mark. `passes_check` says whether any candidate passed before the engineers' rulings were applied."""
    rows = ceil(order.quantity / plant.sections[order.section].abreast)
    per_row = order.quantity / rows
    topping_m3_per_mm = per_row * topped_m2(plant, order) / 1000
    extra_mm = expected_extra_mm(allowed.under, allowed.deviation)
    at_youngest, at_oldest = extra_mm * topping_cost(plant, topping_m3_per_mm)
    piece = placed(plant, order)
    sawing_min = sawing_minutes(plant, piece)
    return Mark(
        index=index,
        order=order,
        length=order.length_mm,
        due=-order.days_late(clock.start),
        earliest=clock.midnight((order.earliest_cast - clock.start).days) if order.earliest_cast else 0,
        tonnes=lifted_tonnes(plant, order.section, piece),
        sawing_min=sawing_min,
        work_price=sum(
            item.of_rows(plant, 1) + item.of_length(plant, order.length_mm) + item.of_sawing(plant, sawing_min)
            for item in COSTS
        ),
        late_price=sum(item.of_days_late(plant, order, per_row) for item in COSTS),
        storage_price=sum(item.of_days_early(plant, order, per_row) for item in COSTS),
        least_share=1 / per_row,
        passes_check=passes_check,
        checked=allowed,
        bands=allowed.bands,
        topping=at_youngest,
        topping_growth=at_oldest - at_youngest,
    )
