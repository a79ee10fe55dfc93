"""This module finds the resource that made a piece late."""

from copy import copy
from typing import NamedTuple

from planner.optimise.problem.booking import latest, soonest
from planner.optimise.problem.casts import Batch, Cast, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline
from planner.optimise.problem.steps import PerStep

STEPS = ("prepare", "cast", "release")


class Reason(NamedTuple):
    resource: str
    text: str


class Lateness:
    """This class tries to cast a late piece in time: in an idle plant, among the others, and with each limit lifted."""

    def __init__(self, problem: PlanningProblem, casts: list[Cast]) -> None:
        self.problem = problem
        self.idle = Timeline(problem, idle=True)
        self.planned = Timeline(problem, casts)
        self.never_down = Timeline(problem, casts, down=False)
        self._known: dict[tuple[object, ...], Reason] = {}

    def _in_time(self, timeline: Timeline, batch: Batch, beds: list[int]) -> bool:
        section = batch.layout.section
        options = ((bed, cure) for bed in beds for cure in reversed(self.problem.cures(bed, section)))
        return any(latest(self.problem, timeline, batch, bed, cure, batch.due) for bed, cure in options)

    def _when_idle(self, batch: Batch) -> Reason | None:
        problem = self.problem
        (mark,) = batch.pieces
        pools = [alike[0] for alike in problem.alike_beds]
        first = soonest(problem, self.idle, batch, pools)
        if not first or first.ready <= batch.due:
            return None
        others = (Batch(layout, {mark: 1}) for layout in problem.layouts.of_section(batch.layout.section))
        casts = (soonest(problem, self.idle, each, pools) for each in others if any(each.bands))
        ready = min(cast.ready for cast in casts if cast)
        if ready <= batch.due:
            return Reason(
                "curing",
                "Its layout cures too slowly. A quicker one passes, but no cheaper plan that uses it was found.",
            )
        if mark.earliest > problem.now:
            return Reason(
                "earliest cast date",
                f"Cast from {mark.order.earliest_cast}, it takes until {problem.clock.date(ready)}.",
            )
        return Reason(
            "curing", f"Even in an idle plant, casting and curing it takes until {problem.clock.date(ready)}."
        )

    def _among_others(self, batch: Batch, beds: list[int]) -> Reason:
        if self._in_time(self.planned, batch, beds):
            return Reason(
                "cost", "A bed is free in time, but no plan was found in which using it costs less than this lateness."
            )
        relaxed = copy(self.planned)
        relaxed.daily_m3 = None
        if self.planned.daily_m3 and self._in_time(relaxed, batch, beds):
            return Reason("concrete", "A bed is free in time, but each day's concrete is used up.")
        relaxed.machines = self.idle.machines
        machines = ", ".join(each.machine.name for each in self.planned.machines_for(batch.layout.section))
        if machines and self._in_time(relaxed, batch, beds):
            return Reason("machines", f"A bed is free in time, but no machine that casts it is ({machines}).")
        for freed in (*([step] for step in STEPS), STEPS):
            crews = zip(STEPS, self.idle.crews, self.planned.crews, strict=True)
            relaxed.crews = PerStep(*(idle if step in freed else busy for step, idle, busy in crews))
            if self._in_time(relaxed, batch, beds):
                resource = f"{freed[0]} crew" if len(freed) == 1 else "crews"
                return Reason(
                    resource, f"A bed is free in time, but the crews are taken by other casts: {', '.join(freed)}."
                )
        names = ", ".join(self.problem.plant.beds[bed].name for bed in beds)
        relaxed.beds = self.never_down.beds
        if self._in_time(relaxed, batch, beds):
            return Reason(
                "downtime", f"Of the beds that can cast it ({names}), one would be free but is out of service."
            )
        return Reason("beds", f"Every bed that can cast it ({names}) is taken by other casts until it is due.")

    def _find(self, batch: Batch, beds: list[int]) -> Reason:
        if batch.due < self.problem.clock.day(self.problem.now):
            return Reason("due date", "It was due before the plan starts.")
        return self._when_idle(batch) or self._among_others(batch, beds)

    def reason(self, cast: Cast, mark: Mark) -> Reason:
        batch = Batch(cast.batch.layout, {mark: 1})
        beds = [bed for bed in range(len(self.problem.plant.beds)) if self.problem.limits.allows(bed, batch)]
        key = (
            cast,
            batch.due,
            mark.earliest,
            mark.bands.tobytes() if 0 <= batch.due < 14 else tuple(batch.bands),
            *beds,
        )
        if key not in self._known:
            for timeline in (self.planned, self.never_down):
                timeline.remove(cast)
            self._known[key] = self._find(batch, beds)
            for timeline in (self.planned, self.never_down):
                timeline.add(cast)
        return self._known[key]
