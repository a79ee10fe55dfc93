"""A quick plan in which every mark keeps its own layout. It shows what a plant could do with no approval."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from random import Random

from planner.optimise.baseline.first_fit import fill_bed, first_fit
from planner.optimise.problem.booking import cheapest, soonest
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark, total
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline

CASTS_AT_ONCE = 3


def _booked(problem: PlanningProblem, timeline: Timeline, batch: Batch) -> Cast | None:
    """Return the cheapest booking that is in time, or else the cheapest of those that are least late."""
    beds = range(len(timeline.beds))
    if in_time := cheapest(problem, timeline, batch, beds, batch.due):
        return in_time
    first = soonest(problem, timeline, batch, beds)
    return first and (cheapest(problem, timeline, batch, beds, first.ready) or first)


def _repacked(problem: PlanningProblem, casts: Sequence[Cast], random: Random) -> Iterator[Batch]:
    """Pack the casts' pieces again by first fit, either the longest or the earliest due first."""
    for layout in dict.fromkeys(cast.batch.layout for cast in casts):
        own = [cast for cast in casts if cast.batch.layout == layout]
        left = sum((Counter(cast.batch.pieces) for cast in own), Counter[Mark]())
        by_due = random.random() < 0.5
        while left:
            waiting = sorted(left.items(), key=lambda each: (each[0].due * by_due, -each[0].length))
            beds = [bed for bed, *_ in problem.alike_beds if problem.limits.allows_layout(bed, layout)]
            batch = fill_bed(problem, random.choice(beds), layout, waiting) or Batch(layout, {waiting[0][0]: 1})
            left -= Counter(batch.pieces)
            yield batch


def _neighbours(casts: Sequence[Cast], random: Random) -> list[Cast]:
    """Choose a cast and a few that are near it in time. Half the time, those of its own layout come first."""
    one = random.choice(casts)
    by_layout = random.random() < 0.5

    def distance(cast: Cast) -> tuple[bool, float]:
        is_other = by_layout and cast.batch.layout != one.batch.layout
        return is_other, min(abs(cast.ready - one.ready), abs(cast.ready - one.batch.due)) + 4 * random.random()

    others = sorted((cast for cast in casts if cast is not one), key=distance)
    return [one, *others[: CASTS_AT_ONCE - 1]]


def _improved(problem: PlanningProblem, casts: Sequence[Cast], tries: int) -> list[Cast]:
    """Take out a few casts, pack and book their pieces again, and keep the result if it is cheaper."""
    random = Random(0)
    casts = list(casts)
    timeline = Timeline(problem, casts)
    for _ in range(min(tries, 2 * len(casts) ** 2)):
        old = _neighbours(casts, random)
        batches = list(_repacked(problem, old, random))
        if len(batches) > len(old):
            batches = [cast.batch for cast in old]
        random.shuffle(batches)
        for cast in old:
            timeline.remove(cast)
        new = []
        for batch in batches:
            if booked := _booked(problem, timeline, batch):
                timeline.add(booked)
                new.append(booked)
        if len(new) == len(batches) and total(new) <= total(old):
            casts = [*(cast for cast in casts if cast not in old), *new]
            continue
        for cast in new:
            timeline.remove(cast)
        for cast in old:
            timeline.add(cast)
    return casts


def as_drawn_plan(problem: PlanningProblem, layouts: Mapping[Mark, Layout], tries: int) -> list[Cast]:
    """Plan by first fit with one layout in each cast, and then try that many times to improve a few casts."""
    plans = (first_fit(problem, problem.wanted, layouts, ride_along=False, eager=eager) for eager in (True, False))
    return _improved(problem, min(plans, key=total), tries)
