"""These functions write a plan into the kernel's arrays, and read one back."""

from collections.abc import Sequence

import numpy as np

from planner.optimise.problem.casts import Batch, Cast
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import downtime
from planner.optimise.search.kernel import records
from planner.optimise.search.kernel.records import GROUP_SIZE, NONE, Records, State, Tables
from planner.optimise.search.tables import Numbering

MOST_LOTS = 200


def _fixed_times(problem: PlanningProblem, numbering: Numbering) -> list[tuple[int, int, int, int]]:
    """Return the bed, section, start and end of each time that a bed is out of use or has another plan's cast."""
    beds = range(len(problem.plant.beds))
    found = [(bed, NONE, start, end) for bed in beds for start, end in downtime(problem, bed)]
    for each in (each for each in problem.booked if each.bed is not None):
        start = each.steps.prepare.start
        found.append((each.bed or 0, numbering.section(each.section), start, max(each.steps.release.end, 0)))
    return found


def _empty_state(problem: PlanningProblem, numbering: Numbering, tables: Tables, slots: int) -> State:
    """Return a state with no casts but those that the search cannot move."""
    fixed = _fixed_times(problem, numbering)
    size = len(fixed) + slots
    # While casts exchange pieces, one of them can hold every mark of the others for a moment.
    on_longest_bed = tables.beds["room"].max() // tables.marks["length"].min() + 1
    entries = min(len(tables.marks), GROUP_SIZE * on_longest_bed) + 1
    minutes = len(tables.opens)
    crews = problem.plant.crews
    is_working = tables.opens == np.arange(minutes)
    state = State(
        move=np.zeros(1, dtype=records.MOVE),
        casts=np.zeros(size, dtype=records.CAST),
        loads=np.zeros((size, entries), dtype=records.ENTRY),
        changed=np.zeros(size, dtype=np.int64),
        saved_casts=np.zeros(size, dtype=records.CAST),
        saved_loads=np.zeros((size, entries), dtype=records.ENTRY),
        uses=np.zeros(tables.charges.shape, dtype=np.int64),
        on_bed=np.zeros((len(tables.beds), size + 1), dtype=np.int64),
        crews=np.outer([crews.prepare, crews.cast, crews.release, 1], is_working).astype(np.int16),
        machines=np.zeros((len(tables.machines), minutes), dtype=np.int16),
        concrete=np.zeros(len(tables.midnights)),
        group=np.zeros(GROUP_SIZE, dtype=np.int64),
        distances=np.zeros(GROUP_SIZE),
        offers=np.zeros((2, entries), dtype=records.OFFER),
        lots=np.zeros(MOST_LOTS, dtype=records.LOT),
    )
    state.move["fixed"] = len(fixed)
    for index, (bed, section, start, end) in enumerate(fixed):
        state.casts[["bed", "section", "start", "end", "is_fixed", "is_booked"]][index] = bed, section, start, end, 1, 1
        state.on_bed[bed, 0] += 1
        state.on_bed[bed, state.on_bed[bed, 0]] = index
    for each in problem.booked:
        steps = [slice(max(start, 0), max(end, 0)) for start, end in each.steps]
        for crew, step in enumerate(steps):
            state.crews[crew, step] -= 1
        if each.machine is not None:
            state.machines[each.machine, steps[1]] = numbering.section(each.section) + 1
        if 0 <= each.steps.pour.start < minutes:
            state.concrete[problem.clock.day(each.steps.pour.start)] += each.concrete_m3
    return state


def to_state(problem: PlanningProblem, numbering: Numbering, tables: Tables, casts: Sequence[Cast]) -> State:
    """Return a state that holds these casts. The kernel books and prices them when it first sees it."""
    state = _empty_state(problem, numbering, tables, slots=3 * len(casts) // 2 + 4)
    for index, cast in enumerate(casts, start=state.move["fixed"][0]):
        batch = cast.batch
        name = batch.layout.section
        room, gap, _ = tables.beds[cast.bed, numbering.section(name)]
        fields = {
            "bed": cast.bed,
            "section": numbering.section(name),
            "layout": numbering.layout_number(batch.layout),
            "cure": numbering.cures.index(cast.cure),
            "machine": NONE if cast.machine is None else cast.machine,
            "entries": len(batch.pieces),
            "pieces": batch.size,
            "length": batch.length,
            "level": NONE,
            "start": cast.start,
            "prepared": cast.steps.prepare.end,
            "pour": cast.steps.pour.start,
            "poured": cast.steps.pour.end,
            "release": cast.steps.release.start,
            "end": cast.end,
            "pour_day": problem.clock.day(cast.steps.pour.start),
            "ready": cast.ready,
            "room": room,
            "gap": gap,
            "release_work": problem.plant.cycle.release_min_per_piece * batch.size + batch.sawing_min,
            "volume": problem.concrete_m3(cast.bed, name, batch.length),
        }
        state.casts[list(fields)][index] = tuple(fields.values())
        load = [(numbering.mark_numbers[mark], count) for mark, count in batch.pieces.items()]
        state.loads[index, : len(load)] = load
    return state


def to_casts(problem: PlanningProblem, numbering: Numbering, casts: Records, loads: Records) -> list[Cast]:
    """Return the casts of a state, priced by the problem's own pricing."""
    found = []
    for index in np.flatnonzero(casts["entries"]):
        row = dict(zip(records.CAST.names or (), casts[index].tolist(), strict=True))
        pieces = {numbering.marks[mark]: count for mark, count in loads[index, : row["entries"]].tolist()}
        batch = Batch(numbering.layout(row["section"], row["layout"]), pieces)
        starts = row["start"], row["pour"], row["release"]
        machine = None if row["machine"] == NONE else row["machine"]
        found.append(problem.pricing.cast(batch, row["bed"], numbering.cures[row["cure"]], starts, machine))
    return found
