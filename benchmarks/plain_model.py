"""One CP-SAT model chooses the layouts, pieces, beds, heating and times of all the casts together.

It knows nothing of machines, changeovers, buffers or a limit on concrete, which the benchmarks' plants do not have.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntervalVar, IntVar, LinearExpr

from benchmarks.plain_choices import Opening, release_windows
from planner.optimise.bound.cast_types import CastType
from planner.optimise.problem.casts import Batch, Cast, Mark, Span, total
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.resources import Timeline

# Costs become whole numbers, with the casts that are replaced worth this many.
COST_UNITS = 200_000
MAX_COEFFICIENT = 1000 * COST_UNITS

Key = TypeVar("Key")
Amount = LinearExpr | int


class _CastVariables:
    def __init__(self, joint: "CastsModel", opening: Opening) -> None:
        self.joint, self.opening, self.model, self.problem = joint, opening, joint.model, joint.problem
        problem, old = self.problem, opening.old
        self.used = self.model.new_int_var(0, 1, "")
        self.hints: list[tuple[IntVar, int]] = [(self.used, bool(old))]
        section = opening.cast_types[0].layout.section
        setups = [
            (cast_type, bed)
            for cast_type in opening.cast_types
            for bed in opening.beds
            if problem.limits.allows_layout(bed, cast_type.layout)
        ]
        # The first cast type is the old cast's own.
        self.setups = self._one_of(
            {key: problem.pricing.setup_cost(key[1], key[0].layout) for key in setups},
            old and (opening.cast_types[0], old.bed),
        )
        self.cures = self._one_of(
            {cure: cure.cost for bed in opening.beds for cure in problem.cures(bed, section)}, old and old.cure
        )
        self.days = self._one_of(dict.fromkeys(opening.days, 0), old and old.ready)
        self.cast_types = self._any_setup([cast_type for cast_type, _ in setups])
        self.beds = self._any_setup([bed for _, bed in setups])
        self.pieces = self._add_pieces()
        self._add_piece_costs()
        self.starts = self._add_steps()

    def _one_of(self, costs: Mapping[Key, float], hinted: object) -> dict[Key, IntVar]:
        chosen = {key: self.model.new_bool_var("") for key in costs}
        self.model.add(LinearExpr.sum(list(chosen.values())) == self.used)
        self.joint.costs += [(chosen[key], self.joint.units(cost)) for key, cost in costs.items()]
        self.hints += [(variable, key == hinted) for key, variable in chosen.items()]
        return chosen

    def _any_setup(self, keys: Sequence[Key]) -> dict[Key, IntVar]:
        """For each cast type, or each bed, whether one of its setups is chosen. `keys` has one for each setup."""
        found = {key: self.model.new_bool_var("") for key in dict.fromkeys(keys)}
        for key, chosen in found.items():
            self.model.add(
                chosen == sum(each for own, each in zip(keys, self.setups.values(), strict=True) if own == key)
            )
        return found

    def _add_pieces(self) -> dict[Mark, Amount]:
        model, problem, old = self.model, self.problem, self.opening.old
        room = max(map(problem.limits.room, self.beds), default=0)
        pieces: dict[Mark, Amount] = {}
        allowing: dict[Mark, frozenset[CastType]] = {}
        for mark, quantity in self.joint.pool.items():
            if cast_types := frozenset(cast_type for cast_type in self.cast_types if mark in cast_type.marks):
                most = min(quantity, room // mark.length)
                variable = pieces[mark] = model.new_int_var(0, most, "")
                allowing[mark] = cast_types
                model.add(
                    variable
                    <= most
                    * sum(self.cast_types[cast_type] for cast_type in self.cast_types if cast_type in cast_types)
                )
                self.hints.append((variable, old.batch.pieces.get(mark, 0) if old else 0))
        count = sum(pieces.values())
        model.add_linear_constraint(count - self.used, 0, problem.limits.max_pieces - 1)
        # Marks that only some cast types allow are held to those cast types' room, which keeps the relaxation tight.
        least_gap = min(map(problem.limits.gap, self.beds), default=0)
        for cast_types in dict.fromkeys([frozenset(self.cast_types), *allowing.values()]):
            length = sum(
                (mark.length + least_gap) * each for mark, each in pieces.items() if allowing[mark] <= cast_types
            )
            model.add(
                length
                <= sum(
                    problem.limits.room(bed) * each
                    for (cast_type, bed), each in self.setups.items()
                    if cast_type in cast_types
                )
            )
        for bed, chosen in self.beds.items():
            for mark in (mark for mark in pieces if not problem.limits.allows_piece(bed, mark)):
                model.add(pieces[mark] == 0).only_enforce_if(chosen)
            if (
                most := problem.limits.max_length_mm(bed, self.opening.cast_types[0].layout.section)
            ) < problem.limits.room(bed):
                model.add(sum(mark.length * each for mark, each in pieces.items()) <= most).only_enforce_if(chosen)
            if problem.limits.gap(bed) > least_gap:
                length = sum((mark.length + problem.limits.gap(bed)) * each for mark, each in pieces.items())
                model.add(length <= problem.limits.room(bed)).only_enforce_if(chosen)
        return pieces

    def _add_cost_by_choice(self, options: Sequence[tuple[IntVar, Mapping[Mark, float]]]) -> None:
        """Charge each piece the cost that goes with whichever option is chosen."""
        joint = self.joint
        least = {mark: min((costs[mark] for _, costs in options if mark in costs), default=0) for mark in self.pieces}
        joint.costs += [(self.pieces[mark], joint.units(cost)) for mark, cost in least.items()]
        excess = self.model.new_int_var(0, 1000 * MAX_COEFFICIENT, "")
        joint.costs.append((excess, 1))
        for chosen, costs in options:
            more = sum(
                joint.units(costs[mark] - least[mark]) * each for mark, each in self.pieces.items() if mark in costs
            )
            if isinstance(more, int):
                joint.costs.append((chosen, more))
            else:
                self.model.add(excess >= more).only_enforce_if(chosen)

    def _add_piece_costs(self) -> None:
        self._add_cost_by_choice([(chosen, cast_type.marks) for cast_type, chosen in self.cast_types.items()])
        self._add_cost_by_choice(
            [
                (chosen, {mark: self.problem.pricing.date_cost(mark, day) for mark in self.pieces})
                for day, chosen in self.days.items()
            ]
        )

    def _add_step(self, crew: int, minutes: Amount) -> tuple[IntVar, IntVar]:
        """A step lies within one stretch of working time."""
        model, joint = self.model, self.joint
        start, end = (model.new_int_var_from_domain(joint.working, "") for _ in range(2))
        size = model.new_int_var(0, self.problem.longest_step, "")
        model.add(size == minutes)
        joint.crew_steps[crew].append(model.new_optional_interval_var(start, size, end, self.used, ""))
        if self.opening.old:
            self.hints += zip((start, end), self.opening.old.steps[crew], strict=True)
        return start, end

    def _release_minutes(self) -> IntVar:
        """Rounded up to the minute, as `LayoutTable.minutes` does."""
        cycle, count = self.problem.plant.cycle, sum(self.pieces.values())
        minutes = self.model.new_int_var(0, self.problem.longest_step, "")
        exact = round(10_000 * cycle.release_min) + round(10_000 * cycle.release_min_per_piece) * count
        exact += sum(round(10_000 * mark.sawing_min) * each for mark, each in self.pieces.items() if mark.sawing_min)
        self.model.add_linear_constraint(10_000 * minutes - exact, 0, 9_999)
        return minutes

    def _add_steps(self) -> list[IntVar]:
        model, problem, clock = self.model, self.problem, self.problem.clock
        prepare_minutes = sum(
            problem.layouts.minutes(cast_type.layout, 1)[0] * chosen for cast_type, chosen in self.cast_types.items()
        )
        cast_minutes = problem.layouts.minutes(self.opening.cast_types[0].layout, 1)[1]
        prepare, cast, release = map(self._add_step, range(3), (prepare_minutes, cast_minutes, self._release_minutes()))
        model.add(cast[0] >= prepare[1]).only_enforce_if(self.used)
        for mark in (mark for mark in self.pieces if mark.earliest > self.joint.span[0]):
            absent = model.new_bool_var("")
            model.add(self.pieces[mark] == 0).only_enforce_if(absent)
            model.add(cast[0] >= mark.earliest).only_enforce_if(~absent)
        horizon = self.joint.span[1] - self.joint.span[0]
        curing = release[0] - cast[1]
        for cast_type, chosen in self.cast_types.items():
            found = release_windows(cast_type, list(self.cures))
            model.add_bool_or([~chosen, *(self.cures[cure] for cure in found)])
            model.add(curing >= sum(each.shortest * self.cures[cure] for cure, each in found.items())).only_enforce_if(
                chosen
            )
            if any(each.longest < horizon for each in found.values()):
                longest = sum(min(each.longest, horizon) * self.cures[cure] for cure, each in found.items())
                model.add(curing <= longest).only_enforce_if(chosen)
        for day, chosen in self.days.items():
            model.add_linear_constraint(release[1], clock.midnight(day), clock.midnight(day + 1) - 1).only_enforce_if(
                chosen
            )
        taken = model.new_int_var(0, horizon, "")
        for bed, chosen in self.beds.items():
            allowed = problem.plant.beds[bed].curing
            model.add_bool_or([~chosen, *(each for cure, each in self.cures.items() if cure.regime in allowed)])
            self.joint.bed_times[bed].append(model.new_optional_interval_var(prepare[0], taken, release[1], chosen, ""))
        return [prepare[0], cast[0], release[0]]

    def cast(self, solver: cp_model.CpSolver) -> Cast:
        cast_type, bed = next(key for key, chosen in self.setups.items() if solver.value(chosen))
        cure = next(key for key, chosen in self.cures.items() if solver.value(chosen))
        pieces = {mark: quantity for mark, each in self.pieces.items() if (quantity := solver.value(each))}
        starts = [solver.value(start) for start in self.starts]
        return self.problem.pricing.with_cheapest_layout(
            self.problem.pricing.cast(Batch(cast_type.layout, pieces), bed, cure, starts)
        )


class CastsModel:
    """`others` holds every cast that stays as it is. The openings' steps fall within `span`."""

    def __init__(self, problem: PlanningProblem, openings: Sequence[Opening], others: Timeline, span: Span) -> None:
        self.problem, self.span, self.model = problem, span, cp_model.CpModel()
        self.scale = COST_UNITS / max(total(each.old for each in openings if each.old), 1e-6)
        self.pool: dict[Mark, int] = defaultdict(int)
        for old in (each.old for each in openings if each.old):
            for mark, quantity in old.batch.pieces.items():
                self.pool[mark] += quantity
        stretches = problem.clock.stretches(*span)
        self.working = cp_model.Domain.from_intervals([list(each) for each in stretches])
        self.costs: list[tuple[Amount, int]] = []
        self.crew_steps: list[list[IntervalVar]] = [[], [], []]
        self.bed_times: dict[int, list[IntervalVar]] = defaultdict(list)
        self.casts = [_CastVariables(self, opening) for opening in openings]
        for mark, quantity in self.pool.items():
            self.model.add(sum(cast.pieces.get(mark, 0) for cast in self.casts) == quantity)
        self._add_resources(others, [(a[1], b[0]) for a, b in pairwise(stretches)])
        self.model.minimize(sum(units * each for each, units in self.costs))
        for cast in self.casts:
            for variable, value in cast.hints:
                self.model.add_hint(variable, value)

    def units(self, cost: float) -> int:
        return min(round(cost * self.scale), MAX_COEFFICIENT)

    def _add_resources(self, others: Timeline, breaks: Sequence[Span]) -> None:
        def fixed(spans: Sequence[Span]) -> list[IntervalVar]:
            return [self.model.new_fixed_size_interval_var(start, end - start, "") for start, end in spans]

        for bed, times in self.bed_times.items():
            self.model.add_no_overlap(times + fixed(others.beds[bed].during(*self.span)))
        pauses = fixed(breaks)
        for crew, steps in zip(others.crews, self.crew_steps, strict=True):
            steps = steps + fixed(crew.during(*self.span))
            self.model.add_cumulative(steps + pauses, [1] * len(steps) + [crew.capacity] * len(pauses), crew.capacity)
