"""Like panels of one project will lie side by side, and those from different casts may not camber alike."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from planner.model.plan import CamberStep
from planner.model.plant import Plant
from planner.optimise.problem.like_panels import are_alike, floor_of
from planner.optimise.results.costing import MarkInCast


def camber_steps(plant: Plant, uses: Sequence[MarkInCast]) -> Iterator[CamberStep]:
    """Yield each mark's step down to the like panel with the least camber, where it is beyond the tolerance."""
    floors: dict[tuple[str, str, float], list[MarkInCast]] = defaultdict(list)
    for use in sorted(uses, key=lambda each: each.verdict.camber_mm):
        floors[floor_of(use.order)].append(use)
    for panels in floors.values():
        for mark, use in sorted({each.order.mark: each for each in panels}.items()):
            alike = (each for each in panels if are_alike(use.order, each.order))
            lowest = next((each for each in alike if each.cast is not use.cast), use)
            if (difference := use.verdict.camber_mm - lowest.verdict.camber_mm) > plant.tolerances.camber_step_mm:
                yield CamberStep(
                    project=use.order.project,
                    mark=mark,
                    cast=use.cast.id,
                    lower_mark=lowest.order.mark,
                    lower_cast=lowest.cast.id,
                    difference_mm=round(difference, 1),
                )
