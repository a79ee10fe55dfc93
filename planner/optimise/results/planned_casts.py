"""These functions turn the solver's casts into planned casts, with whole pieces and clock times."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from planner.design.section.patterns import pattern
from planner.model.order import Order
from planner.model.plan import PlacedPiece, PlannedCast, Step, Steps
from planner.model.plant import Bed, Plant
from planner.optimise.problem.candidates import FOREVER
from planner.optimise.problem.casts import Cast, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.material_use import usable_mm
from planner.optimise.problem.placed_pieces import placed
from planner.optimise.results.stressing import at_bed


def _by_delivery(load: Iterable[tuple[Order, int]]) -> Iterator[tuple[Order, int]]:
    """Bring the lines of each delivery together, where the first of them stands."""
    groups = defaultdict(list)
    for order, quantity in load:
        groups[(order.project, order.delivery) if order.delivery else order.line_key].append((order, quantity))
    for group in groups.values():
        yield from sorted(group, key=lambda each: each[0].due)


def laid_out(plant: Plant, bed: Bed, load: Iterable[tuple[Order, int]]) -> Iterator[PlacedPiece]:
    """Place the pieces along the bed from offset 0, delivery by delivery. A row of units abreast serves one line."""
    offset = 0
    for order, quantity in _by_delivery(load):
        abreast = plant.sections[order.section].abreast
        piece = placed(plant, order)
        for number in range(quantity):
            line = number % abreast + 1
            yield piece.model_copy(update={"offset_mm": offset, "line": line})
            if line == abreast or number == quantity - 1:
                offset += order.length_mm + bed.gap_mm


def _planned(problem: PlanningProblem, cast: Cast, name: str, load: Sequence[tuple[Order, int]]) -> PlannedCast:
    plant = problem.plant
    layout = cast.batch.layout
    bed = problem.plant.beds[cast.bed]
    mix = plant.mix_of(layout.section)
    number = problem.layouts.number(layout)
    strands, name_of_pattern, force = problem.layouts.stated(layout)
    window, _ = cast.fewest_decisions()
    poured = cast.steps.pour.end
    moment = problem.clock.moment
    prepare, pour, release = (Step(start=moment(a), end=moment(b)) for a, b in cast.steps)
    earliest = moment(poured + window.shortest - problem.buffer)
    between = earliest, moment(poured + window.longest) if window.longest < FOREVER else None
    return PlannedCast(
        id=name,
        bed=bed.name,
        section=layout.section,
        strands=strands,
        pattern=name_of_pattern,
        jacking_force_kn=force,
        curing=cast.cure.regime,
        heated_hours=cast.cure.hours,
        heat_rise_c=problem.choices[layout.section].grid.heat_rises_c[cast.cure.heat_index],
        release_strength_mpa=window.strength_mpa,
        expected_strength_mpa=round(float(cast.cure.maturity.strength(mix, cast.curing_min / 60)), 2),
        strength_basis=mix.basis,
        strand_positions_mm=pattern(plant.sections[layout.section], number) or (),
        steps=Steps(prepare=prepare, cast=pour, release=release),
        pieces=tuple(laid_out(plant, bed, load)),
        bed_length_mm=round(bed.length_m * 1000),
        usable_length_mm=usable_mm(bed),
        at_bed=at_bed(plant, bed, layout.section, number, force, cast.batch.length, between),
        notes=(),
        abreast=plant.sections[layout.section].abreast,
        machine=None if cast.machine is None else plant.machines[cast.machine].name,
    )


def to_planned_casts(problem: PlanningProblem, casts: Sequence[Cast], names: Sequence[str]) -> list[PlannedCast]:
    """Return the planned casts under these ids. A mark's short row goes in the last of its casts to be ready."""
    left = Counter[Mark](problem.quantities)
    loads = {}
    for cast in sorted(casts, key=lambda each: each.end):
        abreast = problem.plant.sections[cast.batch.layout.section].abreast
        load = {mark: min(rows * abreast, left[mark]) for mark, rows in cast.batch.pieces.items()}
        left.subtract(load)
        loads[cast] = [(mark.order, load[mark]) for mark in sorted(load, key=lambda each: each.index)]
    return [_planned(problem, cast, name, loads[cast]) for cast, name in zip(casts, names, strict=True)]


def numbered(count: int, after: int = 0) -> list[str]:
    """Return that many cast ids, numbered on from `after`."""
    return [f"C{number:0{len(str(after + count))}}" for number in range(after + 1, after + count + 1)]
