"""CP-SAT sets the heat and the clock times of casts whose pieces, beds and days are settled.

It first saves what heat it can. It then spreads the slack that is free, with most for the casts that have pieces due.
"""

from collections.abc import Sequence
from itertools import pairwise

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from planner.optimise.budget import Budget
from planner.optimise.problem.casts import Cast, Mark, Span, total
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline
from planner.optimise.problem.steps import PerStep
from planner.optimise.problem.working_time import DAY

CASTS_AT_ONCE = 8
SECONDS_AT_ONCE = 0.1
# A minute of slack counts once for each of these lengths that it is within, so the first minutes are worth most.
USEFUL_SLACK_MIN = (45, 150)
# Slack that protects a due date is worth this many times other slack.
DUE_WEIGHT = 4
# Saving one setup's worth of heat outweighs this many minutes of slack.
SETUP_WEIGHT = 1_000_000
# Other times change the concrete's strength, and so the topping. They may make the casts this much dearer.
MOST_EXTRA_SHARE = 2e-4


class _CastTimes:
    """The variables of one cast. It keeps its pour day and its ready day, and stays in its gap on the bed."""

    def __init__(self, model: cp_model.CpModel, problem: PlanningProblem, cast: Cast, gap: Span) -> None:
        self.model = model
        self.cast = cast
        self._clock = clock = problem.clock
        self.minutes = minutes = problem.layouts.minutes_of(cast.batch)
        gap_start, gap_end = gap
        pour_day = clock.day(cast.steps.pour.start)
        pours = clock.midnight(pour_day), clock.midnight(pour_day + 1) - 1 + minutes.pour
        last_end = min(clock.midnight(cast.ready + 1) - 1, gap_end)
        self.day_end = max(end for _, end in clock.stretches(cast.steps.release.start, last_end))
        self.starts = PerStep(
            self._start((max(gap_start, min(cast.start, pours[0] - DAY), 0), pours[1]), minutes.prepare),
            # A machine's changes of section depend on its pours, so those stay where they are.
            self._start(pours if cast.machine is None else cast.steps.pour, minutes.pour),
            self._start((clock.midnight(cast.ready) - minutes.release, last_end), minutes.release),
        )
        self.end = self.starts.release + minutes.release
        self.standing = self.starts.pour - self.starts.prepare - minutes.prepare
        model.add(self.standing >= 0)
        windows = {cure: cast.batch.windows(cure) for cure in problem.cures(cast.bed, cast.batch.layout.section)}
        # The least strength stays the same, because an engineer may have approved the layout from that strength on.
        self.options = [
            (model.new_bool_var(""), cure, window)
            for cure, found in windows.items()
            for window in found
            if cure.heat_index == cast.cure.heat_index and cure.cost <= cast.cure.cost
            if window.strength_mpa == cast.window.strength_mpa
        ]
        model.add_exactly_one(chosen for chosen, _, _ in self.options)
        curing = self.starts.release - self.starts.pour - minutes.pour
        self.spare_curing = curing - sum(window.shortest * chosen for chosen, _, window in self.options)
        model.add(self.spare_curing >= 0)
        model.add(curing <= sum(window.longest * chosen for chosen, _, window in self.options))
        for variable, start in zip(self.starts, cast.starts, strict=True):
            model.add_hint(variable, start)
        for chosen, cure, _ in self.options:
            model.add_hint(chosen, cure is cast.cure)

    def keep_curing(self) -> None:
        """Leave the cast with the heat and the curing time that it has, and so with its cambers."""
        self.model.add(self.starts.release - self.starts.pour - self.minutes.pour == self.cast.curing_min)
        self.model.add_bool_or(chosen for chosen, cure, _ in self.options if cure is self.cast.cure)

    def _start(self, span: Span, minutes: int) -> IntVar:
        """Return the start of a step that lies within a span, in one stretch of working time."""
        stretches = self._clock.stretches(max(span[0], 0), span[1])
        starts = [[start, end - minutes] for start, end in stretches if end - start >= minutes]
        return self.model.new_int_var_from_domain(cp_model.Domain.from_intervals(starts), "")

    def worth_of(self, slack: LinearExpr) -> LinearExpr:
        """Return the worth of some slack that would absorb a delay of this cast."""
        useful = [self.model.new_int_var(0, most, "") for most in USEFUL_SLACK_MIN]
        for minutes in useful:
            self.model.add(minutes <= slack)
        return LinearExpr.sum(useful) * (DUE_WEIGHT if self.cast.batch.due <= self.cast.ready else 1)


class _Timetable:
    """The model of a few casts. `others` holds every cast that stays as it is."""

    def __init__(self, problem: PlanningProblem, casts: Sequence[Cast], others: Timeline) -> None:
        self.problem = problem
        self.others = others
        self.model = cp_model.CpModel()
        self.gaps = {cast: self._gap(cast) for cast in casts}
        self.times = [_CastTimes(self.model, problem, cast, self.gaps[cast]) for cast in casts]
        self._add_crews()
        setup = max(problem.pricing.setup_cost(cast.bed, cast.batch.layout) for cast in casts) or 1
        heat = sum(
            round(SETUP_WEIGHT * cure.cost / setup) * chosen for own in self.times for chosen, cure, _ in own.options
        )
        # Time left in the ready day absorbs every kind of delay, and time before the release only some.
        slack = [2 * own.worth_of(own.day_end - own.end) + own.worth_of(own.spare_curing) for own in self.times]
        standing = sum(own.standing for own in self.times)
        self.model.minimize(heat + standing - sum(slack) - sum(self._add_beds()))

    def _gap(self, cast: Cast) -> Span:
        gaps = self.others.gaps(cast.bed, cast.batch.layout.section)
        return next(((start, end) for start, end in gaps if start <= cast.start < end), (cast.start, cast.end))

    def _add_beds(self) -> list[LinearExpr]:
        """Keep the casts of each bed in order, and return the worth of the slack after each."""
        worth = []
        in_order = sorted(self.times, key=lambda own: (own.cast.bed, own.cast.start))
        for own, following in pairwise([*in_order, None]):
            assert own is not None
            if following is None or following.cast.bed != own.cast.bed:
                worth.append(own.worth_of(self.gaps[own.cast][1] - own.end))
                continue
            if self.problem.changeover and own.cast.batch.layout.section != following.cast.batch.layout.section:
                self.model.add(own.end <= own.cast.end)
                self.model.add(following.starts.prepare >= following.cast.start)
            worth.append(own.worth_of(following.starts.prepare - own.end - self.problem.buffer))
        return worth

    def _add_crews(self) -> None:
        span = min(own.cast.start for own in self.times) - 2 * DAY, max(own.day_end for own in self.times)
        for step, crew in enumerate(self.others.crews):
            interval = self.model.new_fixed_size_interval_var
            intervals = [interval(own.starts[step], own.minutes[step], "") for own in self.times]
            intervals += [interval(start, end - start, "") for start, end in crew.during(*span)]
            self.model.add_cumulative(intervals, [1] * len(intervals), crew.capacity)

    def solve(self, budget: Budget) -> list[Cast] | None:
        """Return the casts at the best times that are found, if any are."""
        solver = cp_model.CpSolver()
        solver.parameters.max_deterministic_time = SECONDS_AT_ONCE / 10
        if not budget.repeatable:
            solver.parameters.max_time_in_seconds = min(SECONDS_AT_ONCE, max(budget.left, 0))
        solver.parameters.num_workers = 1
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.catch_sigint_signal = False
        if solver.solve(self.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        found = []
        for own in self.times:
            cure = next(cure for chosen, cure, _ in own.options if solver.value(chosen))
            starts = [solver.value(start) for start in own.starts]
            found.append(self.problem.pricing.cast(own.cast.batch, own.cast.bed, cure, starts, own.cast.machine))
        return found


def _is_as_good(new: Sequence[Cast], old: Sequence[Cast]) -> bool:
    """Say whether the new times cost hardly more, and take no piece outside the strengths of its approval."""
    undecided = [sum(len(cast.fewest_decisions()[1]) for cast in casts) for casts in (new, old)]
    return total(new) <= total(old) * (1 + MOST_EXTRA_SHARE) and undecided[0] <= undecided[1]


def with_best_times(problem: PlanningProblem, casts: Sequence[Cast], matched: set[Mark], budget: Budget) -> list[Cast]:
    """Time the casts again, a few at once and from the first to the last, for as long as the budget lasts.

    The marks whose cambers were `matched` keep their curing.
    """
    timed = sorted(casts, key=lambda cast: cast.steps.pour)
    timeline = Timeline(problem, timed)
    for first in range(0, len(timed), CASTS_AT_ONCE):
        if budget.left <= 0 and (budget.is_stopped or not budget.repeatable):
            break
        old = timed[first : first + CASTS_AT_ONCE]
        for cast in old:
            timeline.remove(cast)
        timetable = _Timetable(problem, old, timeline)
        for own in (each for each in timetable.times if not matched.isdisjoint(each.cast.batch.pieces)):
            own.keep_curing()
        new = timetable.solve(budget)
        kept = new if new and _is_as_good(new, old) else old
        timed[first : first + CASTS_AT_ONCE] = kept
        for cast in kept:
            timeline.add(cast)
    return timed
