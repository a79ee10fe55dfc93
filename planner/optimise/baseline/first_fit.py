"""First fit fills beds in order of earliest due date. The simulated manual plan is made this way."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from planner.optimise.problem.booking import just_in_time, soonest
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline


def fill_bed(problem: PlanningProblem, bed: int, layout: Layout, waiting: Iterable[tuple[Mark, int]]) -> Batch | None:
    """Take pieces in turn while they fit and can all be released at one strength."""
    room = problem.limits.fillable(bed, layout.section)
    gap = problem.limits.gap(bed)
    count = 0
    sawing_min = 0.0
    pieces: dict[Mark, int] = {}
    shared = None
    for mark, quantity in waiting:
        taken = min(quantity, room // (mark.length + gap), problem.limits.more_pieces(mark, count, sawing_min))
        if taken and problem.limits.allows_piece(bed, mark):
            bands = mark.bands[layout.count_index, layout.force_index]
            bands = bands if shared is None else bands & shared
            if bands.any():
                pieces[mark] = taken
                shared = bands
                room = room - taken * (mark.length + gap)
                count += taken
                sawing_min += taken * mark.sawing_min
        if not pieces:
            return None
    return Batch(layout, pieces)


def _next_cast(
    problem: PlanningProblem,
    timeline: Timeline,
    waiting: dict[Mark, int],
    layouts: Mapping[Mark, Layout],
    ride_along: bool,
    eager: bool,
) -> Cast:
    """Return a cast for the first waiting piece.

    It goes on the bed where it is ready first or, unless `eager` is set, on the cheapest bed that is in time.
    """
    first = next(iter(waiting))
    layout = layouts[first]
    not_before = max(first.earliest, min(map(timeline.free_from, range(len(timeline.beds)))))

    def companions() -> Iterator[tuple[Mark, int]]:
        for mark, quantity in waiting.items():
            suits = layouts[mark] == layout or (ride_along and layouts[mark].count_index <= layout.count_index)
            if suits and mark.earliest <= not_before:
                yield mark, quantity

    def rank(cast: Cast) -> tuple[int, float]:
        per_mm = (problem.pricing.setup_cost(cast.bed, layout) + cast.cure.cost) / cast.batch.length
        return cast.ready if eager else max(cast.ready, first.due), per_mm

    beds = [
        min(alike, key=timeline.free_from)
        for alike in problem.alike_beds
        if problem.limits.allows_layout(alike[0], layout)
    ]
    # Companions may leave no release time that suits them all. One piece alone is known to have one.
    for pieces in (list(companions()), [(first, waiting[first])], [(first, 1)]):
        batches = ((bed, fill_bed(problem, bed, layout, pieces)) for bed in beds)
        if casts := [cast for bed, batch in batches if batch and (cast := soonest(problem, timeline, batch, [bed]))]:
            return min(casts, key=rank)
    return _after_everything(problem, timeline, Batch(layout, {first: 1}), beds)


def _after_everything(problem: PlanningProblem, timeline: Timeline, batch: Batch, beds: list[int]) -> Cast:
    """Book a batch after all other work, when the crews block every earlier chance of its narrow release window."""
    idle = Timeline(problem, idle=True)
    last = max((end for bed in timeline.beds for _, end in bed.spans), default=0)
    clock = problem.clock
    change_min = max([problem.changeover, *(machine.change_min for machine in problem.plant.machines)])
    done = clock.earliest(clock.midnight(clock.day(last) + 1) + problem.buffer, change_min) + change_min
    for bed in beds:
        idle.beds[bed].add((problem.now, done))
    cast = soonest(problem, idle, batch, beds)
    assert cast, "a layout is offered only if an idle plant can cast it"
    return cast


def first_fit(
    problem: PlanningProblem,
    pieces: Mapping[Mark, int],
    layouts: Mapping[Mark, Layout],
    ride_along: bool,
    booked: Iterable[Cast] = (),
    eager: bool = True,
) -> list[Cast]:
    """Return the `booked` casts and new ones for the pieces.

    Each mark has its given layout. With `ride_along`, it may also join a cast that has more strands.
    """
    casts = list(booked)
    timeline = Timeline(problem, casts)

    def turn(mark: Mark) -> tuple[int, int, int]:
        return (
            max(mark.due, problem.clock.day(mark.earliest) + 1) if mark.earliest else mark.due,
            -layouts[mark].count_index,
            -mark.length,
        )

    queues: dict[str, dict[Mark, int]] = defaultdict(dict)
    for mark in sorted(pieces, key=turn):
        queues[mark.order.section][mark] = pieces[mark]
    while any(queues.values()):
        waiting = min(filter(None, queues.values()), key=lambda queue: turn(next(iter(queue))))
        casts.append(_next_cast(problem, timeline, waiting, layouts, ride_along, eager))
        timeline.add(casts[-1])
        for mark, quantity in casts[-1].batch.pieces.items():
            waiting[mark] -= quantity
            if not waiting[mark]:
                del waiting[mark]
    return just_in_time(problem, casts)
