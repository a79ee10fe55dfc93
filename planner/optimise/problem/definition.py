"""The planning problem: what is to be made, and around which casts. It holds the plant's limits and pricing."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date
from math import ceil, prod

from planner.design.authority import Authorities, margin_of
from planner.model.deliveries import with_deliveries
from planner.model.order import LineKey, Order
from planner.model.plan import PlannedCast
from planner.model.plant import Bed, Plant
from planner.model.terms import NO_TERMS, Booked, Terms
from planner.optimise.problem import material_use
from planner.optimise.problem.candidates import (
    CheckedCandidates,
    Choices,
    Cure,
    check_marks,
    for_any_wait,
    plant_choices,
)
from planner.optimise.problem.casts import Cast, FixedCast, Mark
from planner.optimise.problem.layouts import LayoutTable
from planner.optimise.problem.limits import CastLimits
from planner.optimise.problem.marks import to_mark
from planner.optimise.problem.pricing import Pricing
from planner.optimise.problem.rulings import apply_rulings
from planner.optimise.problem.steps import PerStep, StepTime
from planner.optimise.problem.working_time import Clock


def booking_of(plant: Plant, cast: PlannedCast) -> Booked:
    """Return the bed, times and concrete that a planned cast takes from other plans."""
    volume = material_use.concrete_of(plant, cast) if cast.section in plant.sections else 0
    return Booked(bed=cast.bed, section=cast.section, concrete_m3=volume, steps=cast.steps, machine=cast.machine)


def _alike_beds(plant: Plant) -> list[list[int]]:
    """Group the indices of the beds that differ only in name."""
    groups: dict[Bed, list[int]] = defaultdict(list)
    for index, bed in enumerate(plant.beds):
        groups[bed.model_copy(update={"name": ""})].append(index)
    return list(groups.values())


class PlanningProblem:
    """The marks to be made in a plant. `quantities` counts their units, and `wanted` their rows of units abreast."""

    def __init__(
        self,
        plant: Plant,
        orders: Sequence[Order],
        start: date,
        choices: dict[str, Choices],
        checked: Sequence[CheckedCandidates],
        terms: Terms = NO_TERMS,
    ) -> None:
        self.plant = plant
        self.terms = terms.model_copy(update={"previous": with_deliveries(orders, terms.previous)})
        self.rulings = terms.by_mark()
        self.authorities = Authorities(plant, terms)
        self.choices = choices
        self._checked = checked
        self.clock = Clock(plant, start)
        self.layouts = LayoutTable(plant, choices)
        self.limits = CastLimits(plant, self.layouts)
        self.pricing = Pricing(plant, self.clock, self.layouts, self.limits)
        self.marks = [self._mark(*each) for each in zip(range(len(orders)), orders, checked, strict=True)]
        self.candidates = sum(prod(choices[order.section].grid.shape) for order in orders)
        self.longest_step = plant.calendar.longest_stretch_min
        self.changeover = plant.cycle.changeover_min
        self.buffer = plant.cycle.buffer_min
        self.now = max(self.clock.minute(terms.now), 0) if terms.now else 0
        self.alike_beds = _alike_beds(plant)
        self.booked = list(map(self.to_fixed_cast, terms.booked))
        self.kept: Sequence[PlannedCast] = ()
        self.quantities = Counter({mark: mark.order.quantity for mark in self.marks})
        self.wanted = self.rows_of(self.quantities)
        self._m3_per_mm = {name: material_use.concrete_m3(plant, name, 1) for name in choices}

    def _mark(self, index: int, order: Order, checked: CheckedCandidates) -> Mark:
        grid = self.choices[order.section].grid
        allowed = apply_rulings(self.plant, self.authorities.of(order), grid, checked, self.terms.approved_only)
        return to_mark(self.plant, self.clock, index, order, allowed, passes_check=bool(checked.passes.any()))

    def with_terms(self, terms: Terms) -> "PlanningProblem":
        """Return the whole problem under other terms. No candidate is checked again."""
        orders = [mark.order for mark in self.marks]
        return PlanningProblem(self.plant, orders, self.clock.start, self.choices, self._checked, terms)

    def rows_of(self, quantities: Counter[Mark]) -> dict[Mark, int]:
        """Return how many rows of units abreast each quantity takes."""
        sections = self.plant.sections
        return {mark: ceil(count / sections[mark.order.section].abreast) for mark, count in quantities.items()}

    def rows_by_key(self) -> Counter[tuple[str, str]]:
        """Count the rows that are wanted by project and mark, over all of a mark's order lines."""
        rows = Counter[tuple[str, str]]()
        for mark, count in self.wanted.items():
            rows[mark.order.key] += count
        return rows

    def to_fixed_cast(self, booked: Booked) -> FixedCast:
        bed = next((index for index, bed in enumerate(self.plant.beds) if bed.name == booked.bed), None)
        times = [StepTime(self.clock.minute(step.start), self.clock.minute(step.end)) for _, step in booked.steps]
        machine = self.machine_index(booked.section, booked.machine)
        return FixedCast(bed, booked.section, booked.concrete_m3, PerStep(*times), machine)

    def machine_index(self, section: str, name: str | None) -> int | None:
        """Return the index of the machine that a stated cast takes, or None if its section needs none."""
        machine = self.plant.machine_of(section, name)
        return self.plant.machines.index(machine) if machine else None

    def remaining(self, marks: Iterable[Mark], kept: Sequence[PlannedCast] = ()) -> "PlanningProblem":
        """Return the problem of making these marks around the kept casts, less the pieces that those casts make."""
        served = with_deliveries((mark.order for mark in self.marks), kept)
        made = sum((cast.load_by_line for cast in served), Counter[LineKey]())
        rest = copy(self)
        rest.pricing = copy(self.pricing)
        rest.quantities = +Counter({mark: self.quantities[mark] - made[mark.order.line_key] for mark in marks})
        rest.wanted = rest.rows_of(rest.quantities)
        rest.kept = [*self.kept, *kept]
        rest.booked = [*self.booked, *(self.to_fixed_cast(booking_of(self.plant, cast)) for cast in kept)]
        return rest

    def around(self, casts: Sequence[Cast]) -> "PlanningProblem":
        """Return the problem of making the rows that these casts of the solver's own do not make."""
        rest = copy(self)
        made = sum((Counter(cast.batch.pieces) for cast in casts), Counter[Mark]())
        rest.wanted = dict(Counter(self.wanted) - made)
        rest.booked = list(self.booked)
        for cast in casts:
            section = cast.batch.layout.section
            volume = self.concrete_m3(cast.bed, section, cast.batch.length)
            rest.booked.append(FixedCast(cast.bed, section, volume, cast.steps, cast.machine))
        return rest

    def cures(self, bed: int, section: str) -> list[Cure]:
        """Return the cures that the bed offers for a section, cheapest first."""
        return [cure for cure in self.choices[section].cures if cure.regime in self.plant.beds[bed].curing]

    def concrete_m3(self, bed: int, section: str, length_mm: float) -> float:
        """Return the concrete for this length of pieces and the bed's end waste."""
        return (length_mm + 1000 * self.plant.beds[bed].end_waste_m) * self._m3_per_mm[section]


def cores() -> int:
    """Return the number of processor cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def checked_problem(plant: Plant, orders: Sequence[Order], start: date, terms: Terms = NO_TERMS) -> PlanningProblem:
    """Check every candidate of every mark on all cores, and return the problem."""
    choices = plant_choices(plant, orders)
    orders = for_any_wait(orders, start)
    needs_utilisations = bool(terms.standing) or any(margin_of(plant, order) < 1 for order in orders)
    checked = check_marks(plant, orders, choices, cores(), explain=needs_utilisations)
    return PlanningProblem(plant, orders, start, choices, checked, terms)
