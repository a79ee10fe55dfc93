"""The relaxation is a mixed-integer programme for the whole plan, and no real plan can cost less than its optimum.

It chooses whole casts by cast type, pool of alike beds and ready day. Pieces are metres, which flow to those casts
early or late at a price. Each pool of beds flows through time, and pays for the heating that its turnover needs. Every
simplification is in the plan's favour, so every real plan is a solution.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor, inf

from planner.optimise.bound.cast_types import CastType
from planner.optimise.problem.casts import Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.steps import PerStep
from planner.optimise.solvers import Coefficients, MixedIntegerModel

MAX_DAYS = 30
MAX_LATER_PERIODS = 6
DAYS_WITH_CUTS = 10
TIME_POINTS = 50


@dataclass(frozen=True)
class Period:
    """A range of ready days. Beds and crews are limited only in the periods of a single day, which come first."""

    first: int
    last: float


def share_bound(problem: PlanningProblem, cast_types: Sequence[CastType]) -> float:
    """Return a weak bound that needs no solver: each piece pays for its own length of its cheapest full cast."""
    best: dict[Mark, float] = {}
    for cast_type in cast_types:
        for bed in (bed for bed, *_ in problem.alike_beds if problem.limits.allows_layout(bed, cast_type.layout)):
            per_mm = problem.pricing.setup_cost(bed, cast_type.layout) / problem.limits.room(bed)
            for mark, topping in cast_type.marks.items():
                best[mark] = min(best.get(mark, inf), topping + per_mm * (mark.length + problem.limits.gap(bed)))
    return sum(
        problem.wanted[mark]
        * (cost + mark.work_price + mark.least_share * problem.pricing.date_cost(mark, max(mark.due, 0)))
        for mark, cost in best.items()
    )


def _periods(problem: PlanningProblem, marks: Iterable[Mark], last_day: int) -> tuple[list[Period], list[Period]]:
    """Return the single days up to `last_day`, and the later periods.

    Those start at due dates, and the last has no end.
    """
    days = problem.clock.ready_days(0, min(last_day, 7 * MAX_DAYS))[:MAX_DAYS]
    after = days[-1] + 1 if days else 0
    dues = sorted({mark.due for mark in marks if mark.due > after})
    firsts = [after, *dues[:: ceil(len(dues) / MAX_LATER_PERIODS) or 1]]
    lasts = [*(first - 1 for first in firsts[1:]), inf]
    return [Period(day, day) for day in days], list(map(Period, firsts, lasts))


def _time_points(problem: PlanningProblem, days: Sequence[Period]) -> list[int]:
    """Return moments of working time, such that any real start or end rounds down to one on its own day."""
    clock = problem.clock
    # A release that ends at the stroke of midnight is ready on the new day, so look from a minute before.
    worked = {
        midnight: clock.stretches(max(midnight - 1, 0), clock.midnight(day.first + 1) - 1)
        for day in days
        for midnight in [clock.midnight(day.first)]
    }
    step = max(sum(end - start for stretches in worked.values() for start, end in stretches) // TIME_POINTS, 30)
    time_points: set[int] = set()
    for midnight, stretches in worked.items():
        for start, end in stretches:
            parts = ceil((end - start) / step)
            time_points.update(max(start + (end - start) * part // parts, midnight) for part in range(parts + 1))
    return sorted(time_points)


class Relaxation:
    """The model of one problem. A pool is known by its first bed, and beds and crews are modelled up to `last_day`."""

    def __init__(self, problem: PlanningProblem, cast_types: Sequence[CastType], last_day: int) -> None:
        self.problem = problem
        self.model = MixedIntegerModel()
        self.marks = list({mark: None for cast_type in cast_types for mark in cast_type.marks})
        self.days, later = _periods(problem, self.marks, last_day)
        self.periods = self.days + later
        self.time_points = _time_points(problem, self.days)
        beds = problem.plant.beds
        self.gaps = {
            name: min((bed.gap_mm for bed in beds if name in bed.sections), default=0) for name in problem.choices
        }
        rooms = {
            (cast_type, pool): self._room(cast_type, pool)
            for cast_type in cast_types
            for pool, *_ in problem.alike_beds
        }
        self.rooms = {key: room for key, room in rooms.items() if room}
        self.cast_types = list(dict.fromkeys(cast_type for cast_type, _ in self.rooms))
        self.totals: dict[tuple[CastType, int], int] = {}
        self.casts: dict[tuple[CastType, int, Period], int] = {}
        self.late: dict[tuple[CastType, Period], int] = {}
        self._add_casts()
        self._add_metres()
        self._add_cover_cuts()
        self._add_crews()
        self._add_machines()
        for alike in problem.alike_beds if self.time_points else ():
            self._add_bed_time(alike)

    def _size(self, mark: Mark) -> float:
        """Return a piece's length in metres, with the least gap that its section is ever cast with."""
        return (mark.length + self.gaps[mark.order.section]) / 1000

    def _demand(self, marks: Iterable[Mark]) -> float:
        return sum(self._size(mark) * self.problem.wanted[mark] for mark in marks)

    def _room(self, cast_type: CastType, bed: int) -> float:
        """Return the most metres that one cast holds. Long pieces lose least to a gap that is wider than counted."""
        problem = self.problem
        gap = self.problem.limits.gap(bed)
        fitting = [mark for mark in cast_type.marks if mark.length + gap <= problem.limits.room(bed)]
        if not fitting or not problem.limits.allows_layout(bed, cast_type.layout):
            return 0
        longest = max(fitting, key=lambda mark: mark.length)
        pieces = min(problem.limits.room(bed) / (longest.length + gap), problem.limits.max_pieces)
        return min(pieces * self._size(longest), self._demand(fitting))

    def _add_casts(self) -> None:
        for cast_type, pool in self.rooms:
            most = sum(self.problem.wanted[mark] for mark in cast_type.marks)
            # A whole total to branch on settles far more than any one day's casts do.
            total = self.model.variable(self.problem.pricing.setup_cost(pool, cast_type.layout), most, integer=True)
            by_period = {
                (cast_type, pool, period): self.model.variable(0, most, integer=True) for period in self.periods
            }
            self.model.row([(total, -1), *((casts, 1) for casts in by_period.values())], 0, 0)
            self.totals[cast_type, pool] = total
            self.casts |= by_period

    def _balances(self, cast_type: CastType) -> list[Coefficients]:
        """Return each period's terms for the metres that are made (−), moved in (+) or moved out (−)."""
        late = min(mark.least_share * mark.late_price / self._size(mark) for mark in cast_type.marks)
        early = min(mark.least_share * mark.storage_price / self._size(mark) for mark in cast_type.marks)
        nodes: list[Coefficients] = [
            [
                (self.casts[cast_type, pool, period], -room)
                for (each, pool), room in self.rooms.items()
                if each is cast_type
            ]
            for period in self.periods
        ]
        for index, (this, following) in enumerate(pairwise(self.periods)):
            days = following.first - this.last
            later = self.model.variable(late * days)
            sooner = self.model.variable(early * days)
            self.late[cast_type, this] = later
            nodes[index] += [(later, -1), (sooner, 1)]
            nodes[index + 1] += [(later, 1), (sooner, -1)]
        return nodes

    def _add_metres(self) -> None:
        """A mark's metres enter a cast type in the period of its due date, or in those on either side of it."""
        problem = self.problem
        periods = self.periods
        balances = {cast_type: self._balances(cast_type) for cast_type in self.cast_types}
        for mark in self.marks:
            after = next(index for index, period in enumerate(periods) if period.last >= mark.due)
            entries = [after - 1, after] if after and periods[after].first > mark.due else [after]
            flows: Coefficients = []
            for cast_type, index in (
                (cast_type, index) for cast_type in self.cast_types if mark in cast_type.marks for index in entries
            ):
                ready = int(min(max(mark.due, periods[index].first), periods[index].last))
                piece = (
                    cast_type.marks[mark] + mark.work_price + mark.least_share * problem.pricing.date_cost(mark, ready)
                )
                flows.append((self.model.variable(piece / self._size(mark)), 1))
                balances[cast_type][index].append(flows[-1])
            self.model.row(flows, self._demand([mark]), self._demand([mark]))
        for nodes in balances.values():
            for terms in nodes:
                self.model.row(terms, upper=0)

    def _add_cover_cuts(self) -> None:
        """The marks that need so many strands by some day need a whole number of such casts, or are late."""
        fewest: dict[Mark, int] = {}
        for cast_type in sorted(self.cast_types, key=lambda each: each.layout, reverse=True):
            fewest.update(dict.fromkeys(cast_type.marks, cast_type.layout.count_index))
        for section, count in sorted({(mark.order.section, count) for mark, count in fewest.items()}):
            marks = [mark for mark, least in fewest.items() if mark.order.section == section and least >= count]
            rooms = {
                (cast_type, pool): room
                for (cast_type, pool), room in self.rooms.items()
                if cast_type.layout.section == section and cast_type.layout.count_index >= count
            }
            # Branching on this whole number settles most.
            heavy_casts = self.model.variable(upper=sum(self.problem.wanted.values()), integer=True)
            self.model.row([(heavy_casts, -1), *((self.totals[key], 1) for key in rooms)], 0, 0)
            self.model.cover([(self.totals[key], room) for key, room in rooms.items()], [], self._demand(marks))
            covered = 0.0
            casts = []
            for day in self.days[:DAYS_WITH_CUTS]:
                casts += [(self.casts[*key, day], room) for key, room in rooms.items()]
                if (need := self._demand(mark for mark in marks if mark.due <= day.last)) > covered:
                    self.model.cover(casts, sorted({self.late[cast_type, day] for cast_type, _ in rooms}), need)
                    covered = need

    def _limit_step(self, step: int, count: int, sections: Container[str]) -> None:
        """By the end of each day, so many crews or machines have had time for this step of the casts that are ready."""
        problem = self.problem
        clock = problem.clock
        before: Coefficients = []
        for day in self.days:
            worked = sum(end - start for start, end in clock.stretches(0, clock.midnight(day.first + 1)))
            so_far = self.model.variable(upper=count * worked / 60)
            hours = [
                (self.casts[cast_type, pool, day], problem.layouts.minutes(cast_type.layout, 1)[step] / 60)
                for cast_type, pool in self.rooms
                if cast_type.layout.section in sections
            ]
            self.model.row([*hours, *before, (so_far, -1)], 0, 0)
            before = [(so_far, 1)]

    def _add_crews(self) -> None:
        crews = self.problem.plant.crews
        for step, count in enumerate((crews.prepare, crews.cast, crews.release)):
            self._limit_step(step, count, self.problem.choices)

    def _add_machines(self) -> None:
        """The sections that only some machines can cast share those machines. Changes of section take no time."""
        machines = self.problem.plant.machines
        able = {name: {each.name for each in machines if name in each.sections} for name in self.problem.choices}
        for names in sorted({tuple(sorted(names)) for names in able.values() if names}):
            sections = [section for section, own in able.items() if own and own <= set(names)]
            self._limit_step(PerStep._fields.index("pour"), len(names), sections)

    def _idle_arcs(self) -> list[Coefficients]:
        """Return each time point's terms for the beds that arrive (+) from the last point, or wait (−) for the next."""
        nodes: list[Coefficients] = [[] for _ in self.time_points]
        for this, following in pairwise(nodes):
            wait = self.model.variable()
            this.append((wait, -1))
            following.append((wait, 1))
        return nodes

    def _add_bed_time(self, beds: Sequence[int]) -> None:
        by_curing_times: dict[tuple[tuple[float, int], ...], list[CastType]] = defaultdict(list)
        for cast_type in (cast_type for cast_type, pool in self.rooms if pool == beds[0]):
            cures = self.problem.cures(beds[0], cast_type.layout.section)
            by_curing_times[
                tuple((cure.cost, max(floor(cure.reached_min[cast_type.level]), cure.heat_off_min)) for cure in cures)
            ].append(cast_type)
        free = self._idle_arcs()
        for curing_times, cast_types in by_curing_times.items():
            self._add_curing_flows(beds[0], cast_types, curing_times, free)
        for index, terms in enumerate(free):
            self.model.row(terms, lower=-len(beds) if index == 0 else 0)

    def _add_curing_flows(
        self, pool: int, cast_types: Sequence[CastType], cures: Sequence[tuple[float, int]], free: list[Coefficients]
    ) -> None:
        """Beds go from free to cured by way of a cast, and back to free on the day that it is ready."""
        clock = self.problem.clock
        time_points = self.time_points
        prepare, cast, release = min(self.problem.layouts.minutes(cast_type.layout, 1) for cast_type in cast_types)
        buffer = self.problem.buffer
        cured = self._idle_arcs()
        for index, time_point in enumerate(time_points):
            # Only a bed's first cast, which starts at the first point, has no buffer before it.
            start = time_point + (buffer if index else 0)
            poured = clock.earliest(clock.earliest(start, prepare) + prepare, cast) + cast
            quickest = len(time_points)
            for cost, curing in cures:
                end = clock.earliest(poured + curing + buffer, release) + release
                if end <= time_points[-1] and (arrives := bisect_right(time_points, end) - 1) < quickest:
                    quickest = arrives
                    flow = self.model.variable(cost)
                    free[index].append((flow, -1))
                    cured[arrives].append((flow, 1))
        ready: dict[int, Coefficients] = defaultdict(list)
        for index, time_point in enumerate(time_points):
            flow = self.model.variable()
            self.model.row([*cured[index], (flow, -1)], 0, 0)
            free[index].append((flow, 1))
            ready[clock.day(time_point)].append((flow, -1))
        for day in self.days:
            self.model.row(
                [*ready[day.first], *((self.casts[cast_type, pool, day], 1) for cast_type in cast_types)], 0, 0
            )
