"""This module mends a plan without some of its layouts, with no search. Only the casts that must change do.

A cast that has such a layout takes another, or gives up the pieces concerned: to casts that have room, to casts that
hand it other pieces in exchange, or to a new cast. The way that needs the fewest new decisions wins, and then the
cheapest. Only to keep pieces in time does it ask for more.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

from planner.model.deliveries import with_deliveries
from planner.model.edits import Loss
from planner.model.plan import PlannedCast
from planner.model.terms import StatedLayout
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark, total
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.queries.working_plan import WorkingPlan, layout_of, to_cast
from planner.optimise.results.planned_casts import to_planned_casts

Key = tuple[str, str]
# An engineer decides on a mark with a layout.
Use = tuple[Key, Layout]
Load = Counter[Mark]
MayJoin = Callable[[Mark, Cast], bool]

# So many of the most promising layouts are tried for one cast.
LAYOUTS_TRIED = 3
# To keep pieces in time is worth two more decisions, but not three.
DECISIONS_FOR_TIME = 2.5


def _late_pieces(casts: Iterable[Cast]) -> int:
    return sum(rows for cast in casts for mark, rows in cast.batch.pieces.items() if cast.ready > mark.due)


def _days_late(casts: Iterable[Cast]) -> int:
    return sum(rows * max(cast.ready - mark.due, 0) for cast in casts for mark, rows in cast.batch.pieces.items())


@dataclass(frozen=True, order=True)
class _Rank:
    """Ways of mending are compared by these, in turn. `near_misses` have a refused pattern at another force."""

    left_out: int
    decisions: float
    near_misses: int
    cost: float


class Mender:
    """This holds a plan's casts on their beds, and tries changes to them. Begun and pinned casts never change.

    Raises:
        NotMendableError: The plan no longer fits the plant or its orders.
    """

    def __init__(self, whole: PlanningProblem, casts: Sequence[PlannedCast]) -> None:
        self._planned = with_deliveries((mark.order for mark in whole.marks), casts)
        self._whole = whole
        self.problem = whole.remaining(whole.marks, [cast for cast in self._planned if cast.begun or cast.pinned])
        marks = {mark.order.line_key: mark for mark in whole.marks}
        free = [cast for cast in self._planned if not (cast.begun or cast.pinned)]
        self._old = {cast.id: to_cast(self.problem, marks, cast) for cast in free}
        self._known = {(mark.order.key, cast.batch.layout) for cast in self._old.values() for mark in cast.batch.pieces}
        self._refused = {
            (mark.order.key, cast.batch.layout)
            for cast in self._old.values()
            for mark in cast.batch.pieces
            if not mark.can_use(cast.batch.layout)
        }
        self._plan = WorkingPlan(self.problem, self._old)

    def _allows(self, mark: Mark, layout: Layout) -> bool:
        return (mark.order.key, layout) not in self._refused and mark.can_use(layout)

    def _is_sound(self, cast: Cast) -> bool:
        return all(self._allows(mark, cast.batch.layout) for mark in cast.batch.pieces)

    def _may_be_free(self, mark: Mark, layout: Layout) -> bool:
        """Say whether the layout needs no new decision under some curing."""
        decided = mark.checked.decided_bands[layout.count_index, layout.force_index]
        return (mark.order.key, layout) in self._known or bool(decided.any())

    def _new_decisions(self, casts: Iterable[Cast]) -> set[Use]:
        uses: set[Use] = set()
        for cast in casts:
            _, undecided = cast.fewest_decisions()
            uses |= {(mark.order.key, cast.batch.layout) for mark in undecided}
        return uses - self._known

    def _is_near_miss(self, key: Key, layout: Layout) -> bool:
        return any(key == own and layout.count_index == refused.count_index for own, refused in self._refused)

    def _best_layouts(self, marks: Collection[Mark]) -> list[Layout]:
        """Return the most promising layouts that all the marks may use."""
        layouts = self.problem.layouts
        first = next(iter(marks))

        def promise(layout: Layout) -> tuple[int, int, int, float]:
            undecided = {mark.order.key for mark in marks if not self._may_be_free(mark, layout)}
            near_misses = sum(self._is_near_miss(key, layout) for key in undecided)
            return len(undecided), near_misses, layout.count_index, layouts.off_standard(layout, first)

        beds = range(len(self.problem.plant.beds))
        usable = (
            layout
            for layout in layouts.of_section(first.order.section)
            if all(self._allows(mark, layout) for mark in marks)
            if any(self.problem.limits.allows_layout(bed, layout) for bed in beds)
        )
        return sorted(usable, key=promise)[:LAYOUTS_TRIED]

    def _loads(self, host: Cast, source: Cast | None, mark: Mark, rows: int, may_join: MayJoin) -> tuple[Load, Load]:
        """Return the loads of two casts once the host has as many of these rows as it can take.

        To make room, it hands pieces to the `source`, if they are no later there.
        """
        theirs = Counter(host.batch.pieces)
        ours = Counter(source.batch.pieces if source else {})
        movable = [
            other
            for other in theirs
            if source and source.ready <= max(other.due, host.ready) and other is not mark
            if self._allows(other, source.batch.layout) and may_join(other, source)
        ]
        movable.sort(key=lambda other: not (source and self._may_be_free(other, source.batch.layout)))
        found = +theirs, +ours
        while rows:
            if self._plan.room(host.bed, Batch(host.batch.layout, +theirs), mark):
                theirs[mark] += 1
                rows -= 1
                found = +theirs, +ours
                continue
            fitting = (
                other
                for other in movable
                if source and theirs[other] and self._plan.room(source.bed, Batch(source.batch.layout, +ours), other)
            )
            if (other := next(fitting, None)) is None:
                break
            theirs[other] -= 1
            ours[other] += 1
        return found

    def _ride_along(self, mark: Mark, rows: int, may_join: MayJoin, source: str | None) -> int:
        """Add rows of a mark to other casts, and return how many are left. They may swap pieces with the `source`."""
        plan = self._plan
        hosts = [
            name
            for name, cast in plan.casts.items()
            if cast.batch.layout.section == mark.order.section and self._allows(mark, cast.batch.layout)
            if may_join(mark, cast) and self._is_sound(cast)
        ]

        def promise(name: str) -> tuple[bool, bool, bool, float]:
            cast = plan.casts[name]
            is_too_small = plan.room(cast.bed, cast.batch, mark) < rows
            date_cost = self.problem.pricing.date_cost(mark, cast.ready)
            return cast.ready > mark.due, not self._may_be_free(mark, cast.batch.layout), is_too_small, date_cost

        for name in sorted(hosts, key=promise):
            host = plan.casts[name]
            giver = plan.casts.get(source) if source else None
            theirs, ours = self._loads(host, giver, mark, rows, may_join)
            taken = theirs[mark] - host.batch.pieces.get(mark, 0)
            before = dict(plan.casts)
            fits = taken > 0 and plan.refit(name, host, Batch(host.batch.layout, theirs), name not in self._old)
            if fits and source and giver and ours != Counter(giver.batch.pieces):
                fits = plan.refit(source, giver, Batch(giver.batch.layout, ours), may_move=False)
            if fits:
                rows -= taken
            else:
                plan.restore(before)
            if not rows:
                break
        return rows

    def _add_cast(self, mark: Mark, rows: int) -> int:
        """Add a cast for as many rows of a mark as a bed takes, and return how many that is."""
        # No cast's id has a space in it.
        name = f"new {sum(each not in self._old for each in self._plan.casts)}"
        for layout in self._best_layouts([mark]):
            taken = min(rows, max(self._plan.room(bed, Batch(layout, {}), mark) for bed in self._plan.beds))
            if taken and self._plan.add(name, Batch(layout, {mark: taken})):
                return taken
        return 0

    def _change_layout(self, name: str, layout: Layout) -> int:
        """Give a whole cast another layout, and return how many rows are left out."""
        old = self._plan.casts.get(name) or self._old[name]
        if self._plan.refit(name, old, Batch(layout, old.batch.pieces), may_move=True):
            return 0
        self._plan.put(name, None)
        return old.batch.size

    def _take_out(self, name: str, may_join: MayJoin, swap: bool = False) -> int:
        """Move the pieces that may not have a cast's layout to other casts, and return how many rows are left out."""
        old = self._plan.casts.get(name) or self._old[name]
        layout = old.batch.layout
        staying = {mark: rows for mark, rows in old.batch.pieces.items() if self._allows(mark, layout)}
        if not (staying and self._plan.refit(name, old, Batch(layout, staying), may_move=True)):
            self._plan.put(name, None)
            staying = {}
        left_out = 0
        for mark in sorted(old.batch.pieces.keys() - staying.keys(), key=lambda each: (each.due, each.index)):
            rows = self._ride_along(mark, old.batch.pieces[mark], may_join, name if swap else None)
            while rows and (taken := self._add_cast(mark, rows)):
                rows -= taken
            left_out += rows
        return left_out

    def _ways(self, name: str) -> Iterator[Callable[[], int]]:
        """Yield the ways of mending one cast. Each makes its changes, and returns how many rows it leaves out."""
        old = self._plan.casts.get(name) or self._old[name]

        def is_in_time(mark: Mark, cast: Cast) -> bool:
            return cast.ready <= max(mark.due, old.ready)

        def is_free(mark: Mark, cast: Cast) -> bool:
            return self._may_be_free(mark, cast.batch.layout)

        def is_free_and_in_time(mark: Mark, cast: Cast) -> bool:
            return is_free(mark, cast) and is_in_time(mark, cast)

        for layout in self._best_layouts(old.batch.pieces):
            yield partial(self._change_layout, name, layout)
        for may_join in (is_free_and_in_time, is_free, is_in_time):
            yield partial(self._take_out, name, may_join)
            yield partial(self._take_out, name, may_join, swap=True)

    def _rank(self, name: str, before: Mapping[str, Cast], left_out: int) -> _Rank:
        changes = self._plan.changes_since(before)
        new = [cast for cast in changes.values() if cast]
        others = [before[each] for each in changes if each in before and each != name]
        raised = self._new_decisions(cast for each, cast in before.items() if cast is not self._old.get(each))
        decisions = self._new_decisions(new) - raised
        is_later = _days_late(new) > _days_late([before.get(name) or self._old[name], *others])
        cost = total(new) - total(cast for cast in others if cast.cost < inf)
        return _Rank(
            left_out=left_out,
            decisions=len(decisions) + DECISIONS_FOR_TIME * is_later,
            near_misses=sum(self._is_near_miss(*use) for use in decisions),
            cost=cost + len(changes) * self.problem.pricing.change_price,
        )

    def _mend_cast(self, name: str) -> int:
        before = dict(self._plan.casts)
        outcomes = []
        for way in self._ways(name):
            left_out = way()
            outcomes.append((self._rank(name, before, left_out), dict(self._plan.casts)))
            self._plan.restore(before)
        rank, best = min(outcomes, key=lambda outcome: outcome[0])
        self._plan.restore(best)
        return rank.left_out

    def _mend(self) -> int:
        """Mend each cast that has lost its time or its layout, and return how many rows are left out."""
        broken = [name for name, cast in self._old.items() if name not in self._plan.casts or not self._is_sound(cast)]
        return sum(map(self._mend_cast, broken))

    def _names(self, changed: Mapping[str, Cast], new_ids: Iterator[str]) -> Iterator[str]:
        """Yield the id of each changed cast. A new one that takes over from a cast that was given up takes its id."""
        given_up = {name: cast.batch.pieces.keys() for name, cast in self._old.items() if name not in self._plan.casts}
        for name, cast in changed.items():
            taken_over = (old for old, marks in given_up.items() if not marks.isdisjoint(cast.batch.pieces))
            chosen = name if name in self._old else next(taken_over, None) or next(new_ids)
            given_up.pop(chosen, None)
            yield chosen

    def mended(self, new_ids: Iterable[str]) -> list[PlannedCast]:
        """Return all the casts, once they are mended. A new cast takes the next of `new_ids`."""
        self._mend()
        changed = {name: cast for name, cast in self._plan.casts.items() if cast is not self._old.get(name)}
        kept = [
            cast
            for cast in self._planned
            if cast.id not in self._old or self._plan.casts.get(cast.id) is self._old[cast.id]
        ]
        names = list(self._names(changed, iter(new_ids)))
        rest = self._whole.remaining(self._whole.marks, kept)
        casts = [*kept, *to_planned_casts(rest, list(changed.values()), names)]
        return sorted(casts, key=lambda cast: cast.steps.prepare.start)

    def loss_without(self, key: Key, section: str, layouts: Iterable[StatedLayout]) -> Loss | None:
        """Return what a mend would lose if these layouts of a mark were rejected, and leave the casts as they are.

        It is None if no cast that may change has them.
        """
        before = dict(self._plan.casts)
        refused = self._refused
        self._refused = refused | {(key, layout_of(self.problem, section, layout)) for layout in layouts}
        left_out = self._mend()
        changes = self._plan.changes_since(before)
        self._plan.restore(before)
        self._refused = refused
        old = [before[name] for name in changes if name in before]
        new = [cast for cast in changes.values() if cast]
        if not old or any(cast.cost == inf for cast in old):
            return None
        abreast = self.problem.plant.sections[section].abreast
        return Loss(
            cost=round(total(new) - total(old), 2),
            casts=len(new) - len(old),
            late_pieces=(_late_pieces(new) - _late_pieces(old)) * abreast,
            unplanned_pieces=left_out * abreast,
            decisions=len(self._new_decisions(new)),
        )
