"""These functions write a planning problem as the arrays that the compiled kernel reads."""

from collections.abc import Sequence
from math import ceil, floor, inf
from random import Random
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from planner.optimise.problem.candidates import Cure
from planner.optimise.problem.casts import Cast, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.layout_charges import LayoutCharges
from planner.optimise.problem.strengths import MOST_LEVELS, to_mask
from planner.optimise.search.kernel import records
from planner.optimise.search.kernel.records import NEVER, NONE, Records, Tables

# The search may book casts up to this many days after the first plan's last cast, or the last due date.
SPARE_DAYS = 14
# The arrays hold every minute, so the search leaves casts that are further off than this as they are.
FAR_DAYS = 400
WAITING_DAYS = 120
# A day for which a cast holds its bed is charged this share of its setup, so that no cast is needlessly early.
HOLDING_SHARE = 0.001
# Empty bed in today's casts is charged this share of its setup, and less on each day until this many have passed.
EMPTY_BED_SHARE = 0.5
EMPTY_BED_DAYS = 12


class Numbering:
    """The kernel knows marks, sections, cures and layouts by these numbers."""

    def __init__(self, problem: PlanningProblem) -> None:
        self.marks = list(problem.wanted)
        self.mark_numbers = {mark: number for number, mark in enumerate(self.marks)}
        self.sections = list(problem.plant.sections)
        self.choices = problem.choices
        self.cures = [cure for choices in problem.choices.values() for cure in choices.cures]

    def section(self, name: str) -> int:
        """Return a section's number. One that the plant no longer has gets a number of its own."""
        return self.sections.index(name) if name in self.sections else len(self.sections)

    def layout_number(self, layout: Layout) -> int:
        return layout.count_index * len(self.choices[layout.section].grid.forces_kn) + layout.force_index

    def layout(self, section: int, number: int) -> Layout:
        name = self.sections[section]
        return Layout(name, *divmod(number, len(self.choices[name].grid.forces_kn)))


def _marks(problem: PlanningProblem, marks: Sequence[Mark]) -> Records:
    pieces = problem.rows_by_key()
    families = {key: number for number, key in enumerate(pieces)}
    random = Random(0)
    rows = [
        (
            *(mark.length, mark.due, mark.earliest, families[mark.order.key], random.getrandbits(40)),
            *(problem.plant.cycle.release_min_per_piece + mark.sawing_min, mark.late_price, mark.storage_price),
            1 / pieces[mark.order.key],
        )
        for mark in marks
    ]
    return np.array(rows, dtype=records.MARK)


def _sections(problem: PlanningProblem, numbering: Numbering) -> Records:
    sections = np.zeros(len(numbering.sections), dtype=records.SECTION)
    for name, choices in problem.choices.items():
        patterns, forces, _, levels = choices.grid.shape
        first = numbering.cures.index(choices.cures[0]) if choices.cures else 0
        m3_per_mm = problem.concrete_m3(0, name, 1) - problem.concrete_m3(0, name, 0)
        last = first + len(choices.cures) - 1
        sections[numbering.section(name)] = patterns * forces, forces, levels, first, last, m3_per_mm
    return sections


def _cures(cures: Sequence[Cure]) -> Records:
    """Return the cures. Their times are rounded as `candidates.windows` rounds them."""
    found = np.zeros(len(cures), dtype=records.CURE)
    for row, cure in zip(found, cures, strict=True):
        reached = [min(minutes, NEVER) for minutes in cure.reached_min]
        reached += [NEVER] * (MOST_LEVELS + 1 - len(reached))
        row["heat"] = cure.heat_index
        row["cost"] = cure.cost
        row["reached"] = reached[:-1]
        row["shortest"] = [max(ceil(each + 0.5), cure.heat_off_min) + cure.buffer_min for each in reached[:-1]]
        row["longest"] = [floor(each - 0.5) for each in reached[1:]]
    return found


def _candidates(marks: Sequence[Mark], layouts: int, charges: LayoutCharges) -> tuple[Records, NDArray[np.float32]]:
    """Return the candidates of all the marks, and their prices. Smaller grids are padded with candidates that fail."""
    patterns, forces, heats, levels = np.array([mark.topping.shape for mark in marks]).T
    shape = len(marks), layouts, heats.max()
    candidates = np.zeros(shape, dtype=records.CANDIDATE)
    topping = np.zeros((*shape, levels.max()), dtype=np.float32)
    for number, mark in enumerate(marks):
        own = number, slice(patterns[number] * forces[number]), slice(heats[number])
        by_layout = -1, heats[number], levels[number]
        passing = to_mask(mark.bands, levels[number]).reshape(by_layout)
        lowest = passing.argmax(axis=-1)
        candidates["bands"][own] = mark.bands.reshape(by_layout[:2])
        candidates["lowest"][own] = lowest
        candidates["highest"][own] = np.where(passing, np.arange(levels[number]), NONE).max(axis=-1)
        growth = mark.topping_growth.reshape(by_layout)
        candidates["growth"][own] = np.take_along_axis(growth, lowest[..., None], axis=-1)[..., 0]
        topping[*own, : levels[number]] = (mark.topping + charges.beyond_approval(mark)).reshape(by_layout)
    return candidates, topping


def _waited(marks: Sequence[Mark]) -> NDArray[np.float32]:
    ages = np.array([[mark.order.topping_age_days] for mark in marks])
    longest = np.array([[max(mark.order.days_in_yard, 1)] for mark in marks])
    return np.asarray(np.log1p(np.arange(WAITING_DAYS) / ages) / np.log1p(longest / ages), dtype=np.float32)


def _beds(problem: PlanningProblem, numbering: Numbering, layouts: int) -> tuple[Records, Records]:
    """Return each bed's setups and its room for each section."""
    shape = len(problem.plant.beds), len(numbering.sections)
    setups = np.zeros((*shape, layouts), dtype=records.SETUP)
    setups["prepare_min"] = NEVER
    rooms = np.zeros(shape, dtype=records.BED)
    limits = problem.limits
    for alike in problem.alike_beds:
        bed = alike[0]
        for name in problem.choices:
            section = numbering.section(name)
            for layout in (each for each in problem.layouts.of_section(name) if limits.allows_layout(bed, each)):
                setup = problem.layouts.minutes(layout, 1).prepare, problem.pricing.setup_cost(bed, layout)
                setups[alike, section, numbering.layout_number(layout)] = setup
                rooms[alike, section] = limits.fillable(bed, name), limits.gap(bed), problem.concrete_m3(bed, name, 0)
    return setups, rooms


def _previous(problem: PlanningProblem, numbering: Numbering, marks: Records, days: int) -> Records:
    previous = np.full((len(problem.plant.beds), days), NONE, dtype=records.PREVIOUS)
    for (bed, layout, day), pieces in problem.pricing.previous.items():
        if 0 <= day < days and pieces.keys() <= numbering.mark_numbers.keys():
            signature = sum(count * marks[numbering.mark_numbers[mark]]["signature"] for mark, count in pieces.items())
            previous[bed, day] = numbering.section(layout.section), numbering.layout_number(layout), signature
    return previous


def _opens(problem: PlanningProblem, minutes: int) -> NDArray[np.int32]:
    opens = np.full(minutes, minutes, dtype=np.int32)
    for start, end in problem.clock.stretches(0, minutes):
        opens[start:end] = np.arange(start, end)
    return np.minimum.accumulate(opens[::-1])[::-1].copy()


def _plant(problem: PlanningProblem, first: Sequence[Cast]) -> Records:
    cycle = problem.plant.cycle
    setup = fmean(problem.pricing.setup_cost(cast.bed, cast.batch.layout) for cast in first) or 1
    row = (
        *(problem.now, problem.buffer, problem.changeover, problem.longest_step),
        *(cycle.cast_min, cycle.travel_minutes(1), cycle.release_min, problem.plant.limits.concrete_m3_per_day or inf),
        *(problem.pricing.change_price if problem.pricing.previous else 0, HOLDING_SHARE * setup / 1440, setup),
    )
    return np.array([row], dtype=records.PLANT)


def _empty_prices(problem: PlanningProblem, first: Sequence[Cast], days: int) -> NDArray[np.float64]:
    """Return the price of empty bed on each day.

    In a running plant, orders keep arriving. They can fill a gap in a later cast, but one in the next casts is lost.
    """
    if problem.terms.now is None:
        return np.zeros(days)
    per_mm = fmean(problem.pricing.setup_cost(c.bed, c.batch.layout) / problem.limits.room(c.bed) for c in first)
    days_off = np.arange(days) - problem.clock.day(problem.now)
    return np.asarray(EMPTY_BED_SHARE * per_mm * np.clip(1 - days_off / EMPTY_BED_DAYS, 0, 1))


def to_tables(problem: PlanningProblem, numbering: Numbering, first: Sequence[Cast]) -> Tables:
    """Return the problem's arrays. The first plan sets the scale of money, and how far the calendar runs."""
    plant = problem.plant
    marks = numbering.marks
    last_due = min(max(mark.due for mark in marks), problem.clock.day(problem.now) + FAR_DAYS)
    days = max(last_due, *(cast.ready for cast in first)) + SPARE_DAYS
    midnights = np.array([problem.clock.midnight(day) for day in range(days + 1)])
    layout_charges = LayoutCharges(problem)
    mark_rows = _marks(problem, marks)
    sections = _sections(problem, numbering)
    layouts = sections["layouts"].max()
    candidates, topping = _candidates(marks, layouts, layout_charges)
    charges = np.zeros((mark_rows["family"].max() + 1, layouts))
    for mark, family in zip(marks, mark_rows["family"], strict=True):
        own = layout_charges.with_preferences(mark).ravel()
        charges[family, : len(own)] = own
    setups, rooms = _beds(problem, numbering, layouts)
    takes_mark = np.zeros((len(plant.beds), len(marks)), dtype=bool)
    for alike in problem.alike_beds:
        takes_mark[alike] = [problem.limits.allows_piece(alike[0], mark) for mark in marks]
    machines = np.full((len(plant.machines), len(plant.sections)), NONE)
    for row, machine in zip(machines, plant.machines, strict=True):
        row[list(map(numbering.section, machine.sections))] = machine.change_min
    return Tables(
        plant=_plant(problem, first),
        marks=mark_rows,
        sections=sections,
        cures=_cures(numbering.cures),
        candidates=candidates,
        topping=topping,
        waited=_waited(marks),
        charges=charges,
        setups=setups,
        beds=rooms,
        has_cure=np.array([[cure.regime in bed.curing for cure in numbering.cures] for bed in plant.beds]),
        takes_mark=takes_mark,
        previous=_previous(problem, numbering, mark_rows, days),
        machines=machines,
        empty_prices=_empty_prices(problem, first, days),
        midnights=midnights,
        opens=_opens(problem, midnights[-1]),
    )
