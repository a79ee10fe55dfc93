"""These functions follow a previous plan: they find which casts stay, where the search starts, and what changed."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime
from math import inf
from operator import itemgetter

from planner.design.stated_layouts import as_drawn_reason, has_pattern, is_offered, number_of
from planner.design.trials import verdicts
from planner.model.base import Refused
from planner.model.plan import Change, PlacedPiece, PlannedCast
from planner.model.plant import Plant
from planner.model.terms import layout_text
from planner.optimise.baseline.first_fit import first_fit
from planner.optimise.problem.booking import cheapest
from planner.optimise.problem.casts import Batch, Cast, Layout, Mark
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.placed_pieces import has_shape_of, own_side_cover_mm
from planner.optimise.problem.resources import Timeline
from planner.optimise.results.costing import Orders, trial_in
from planner.optimise.results.planned_casts import numbered

Key = tuple[str, str]


def _is_as_ordered(plant: Plant, orders: Orders, cast: PlannedCast, piece: PlacedPiece) -> bool:
    """Say whether the piece has the section, size and shape that are now ordered."""
    order = orders.get(piece.key)
    if order is None or (cast.section, piece.length_mm) != (order.section, order.length_mm):
        return False
    width = plant.sections[order.section].width_of(piece.width_mm, order.width_tolerance_mm)
    return width == plant.width_mm(order) and has_shape_of(plant, order, piece)


def _failing(plant: Plant, orders: Orders, cast: PlannedCast) -> set[Key]:
    """Return the marks that now fail with the cast's layout. Marks with a waiver are left for the verifier to judge."""
    keys = list({piece.key for piece in cast.pieces if _is_as_ordered(plant, orders, cast, piece)})
    cases = [(key, strength) for key in keys for strength in (cast.release_strength_mpa, cast.expected_strength_mpa)]
    found = verdicts(plant, [trial_in(plant, cast, orders[key], strength) for key, strength in cases])
    waived = {key for key in keys if any(note.startswith(f"{' '.join(key)} fails") for note in cast.notes)}
    return {key for (key, _), verdict in zip(cases, found, strict=True) if not verdict.passed} - waived


def carry_over(
    plant: Plant,
    orders: Orders,
    casts: Sequence[PlannedCast],
    now: datetime | None,
    pin: Collection[str] = (),
    unpin: Collection[str] = (),
    remake: Mapping[Key, int] | None = None,
) -> tuple[PlannedCast, ...]:
    """Return the previous casts, marked as begun or pinned.

    A piece of a begun cast is surplus if it is to be remade, is no longer ordered as it was cast, or now fails.
    """
    if unknown := {*pin, *unpin} - {cast.id for cast in casts}:
        raise Refused("is not a cast of the previous plan", "give an id such as C1", "pin", min(unknown))
    to_remake = Counter(remake)
    room = Counter({key: order.quantity for key, order in orders.items()})
    found = []
    for cast in sorted(casts, key=lambda each: each.steps.prepare.start):
        begun = cast.begun or (now is not None and cast.steps.prepare.start < now)
        pieces = list(cast.pieces)
        beds = {bed.name for bed in plant.beds}
        has_section = cast.section in plant.sections and has_pattern(plant.sections[cast.section], cast)
        if begun and not (cast.bed in beds and has_section and cast.curing in plant.curing):
            remedy = "keep its bed, section and curing in the plant file; give a bed downtime to stop using it"
            if cast.pattern and not has_section:
                remedy = f"keep section {cast.section} and its pattern {cast.pattern} in the plant file"
            raise Refused("is begun, but the plant no longer has all that it uses", remedy, "cast", cast.id)
        failing = _failing(plant, orders, cast) if begun else set()
        for at, piece in enumerate(pieces if begun else ()):
            serves = not piece.surplus and piece.key not in failing and _is_as_ordered(plant, orders, cast, piece)
            if serves and to_remake[piece.key] > 0:
                to_remake[piece.key] -= 1
                serves = False
            if serves:
                room[piece.key] -= 1
            pieces[at] = piece.model_copy(update={"surplus": not serves or room[piece.key] < 0})
        for at, piece in enumerate(pieces):
            if order := orders.get(piece.key):
                reason = piece.as_drawn_only if begun else as_drawn_reason(order)
                present = {"as_drawn_only": reason, "min_side_cover_mm": own_side_cover_mm(plant, order)}
                pieces[at] = piece.model_copy(update=present)
        pinned = not begun and (cast.pinned or cast.id in pin) and cast.id not in unpin
        found.append(cast.model_copy(update={"begun": begun, "pinned": pinned, "pieces": tuple(pieces)}))
    for key, count in (+to_remake).items():
        raise Refused(f"names {count} more pieces than the begun casts hold", "check the mark", "remake", " ".join(key))
    return tuple(found)


def _as_cast(problem: PlanningProblem, old: PlannedCast, pieces: Mapping[Mark, int]) -> Cast | None:
    """Return an old cast in the solver's terms at its old times, or None if the plant no longer allows it."""
    beds = [bed.name for bed in problem.plant.beds]
    choices = problem.choices.get(old.section)
    if not (choices and pieces and old.bed in beds):
        return None
    bed = beds.index(old.bed)
    grid = choices.grid
    cures = [
        cure for cure in problem.cures(bed, old.section) if (cure.regime, cure.hours) == (old.curing, old.heated_hours)
    ]
    section = problem.plant.sections[old.section]
    if not (cures and is_offered(section, old) and old.jacking_force_kn in grid.forces_kn):
        return None
    layout = Layout(old.section, grid.counts.index(number_of(section, old)), grid.forces_kn.index(old.jacking_force_kn))
    batch = Batch(
        layout,
        {mark: rows for mark, rows in pieces.items() if mark.can_use(layout)},
    )
    if not batch.pieces or not problem.limits.allows(bed, batch):
        return None
    starts = [problem.clock.minute(step.start) for _, step in old.steps]
    return problem.pricing.cast(batch, bed, cures[0], starts, problem.machine_index(old.section, old.machine))


class Previous:
    """The casts of the previous plan that are free to change.

    They are given to the pricing, which charges for changes.
    """

    def __init__(self, problem: PlanningProblem) -> None:
        self.problem = problem
        self.casts = dict[str, Cast]()
        marks = {mark.order.line_key: mark for mark in problem.wanted}
        left = Counter(problem.wanted)
        problem.pricing.previous = {}
        for old in (each for each in problem.terms.previous if not (each.begun or each.pinned)):
            rows = Counter(
                marks[each.line_key]
                for each in old.rows
                if each.line_key in marks and marks[each.line_key].order.section == old.section
            )
            if cast := _as_cast(problem, old, rows & left):
                self.casts[old.id] = cast
                left -= Counter(cast.batch.pieces)
                problem.pricing.previous[cast.bed, cast.batch.layout, problem.clock.day(cast.steps.pour.start)] = (
                    cast.batch.pieces
                )

    def _at_old_times(self, old: Cast, batch: Batch, timeline: Timeline) -> Cast | None:
        cast = self.problem.pricing.cast(batch, old.bed, old.cure, old.starts, old.machine)
        worked = all(self.problem.clock.earliest(max(start, 0), end - start) == start for start, end in cast.steps)
        in_order = cast.steps.prepare.end <= cast.steps.pour.start
        return cast if worked and in_order and cast.cost < inf and timeline.fits(cast) else None

    def repaired(self, layouts: Mapping[Mark, Layout]) -> list[Cast]:
        """Return the old casts that can still be made, and first-fit casts for the pieces that they do not hold."""
        problem = self.problem
        timeline = Timeline(self.problem)
        casts = []
        left = Counter(self.problem.wanted)
        displaced = []
        for old in self.casts.values():
            if cast := self._at_old_times(old, old.batch, timeline):
                timeline.add(cast)
                casts.append(cast)
            else:
                displaced.append(old)
        for old in displaced:
            if cast := cheapest(problem, timeline, old.batch, range(len(timeline.beds)), max(old.ready, old.batch.due)):
                timeline.add(cast)
                casts.append(cast)
        for cast in casts:
            left -= Counter(cast.batch.pieces)
        return first_fit(problem, left, layouts, True, casts)

    def _alike(self, old: Cast, new: Cast) -> float:
        shared = sum(
            mark.length * rows for mark, rows in (Counter(old.batch.pieces) & Counter(new.batch.pieces)).items()
        )
        share = shared / max(old.batch.length, new.batch.length)
        is_in_place = (old.bed, old.ready) == (new.bed, new.ready)
        return share + 0.3 if is_in_place else share

    def named(self, casts: Sequence[Cast]) -> dict[Cast, str]:
        """Give each cast the id of the old cast that it is most like, and its old times if they cost little more."""
        pairs = [
            (self._alike(old, new), name, new)
            for name, old in self.casts.items()
            for new in casts
            if not old.batch.pieces.keys().isdisjoint(new.batch.pieces)
        ]
        names: dict[Cast, str] = {}
        for likeness, name, new in sorted(pairs, key=itemgetter(0), reverse=True):
            if likeness > 0.5 and new not in names and name not in names.values():
                names[new] = name
        timeline = Timeline(self.problem, casts)
        restored = {cast: cast for cast in casts}
        for new, name in [*names.items()] * 3:  # One cast's going back may make room for another's.
            timeline.remove(restored[new])
            old = self.casts[name]
            back = self._at_old_times(old, new.batch, timeline) if old.bed == new.bed else None
            if back and back.cost <= new.cost + 0.25 * self.problem.pricing.change_price:
                restored[new] = back
            timeline.add(restored[new])
        last = max(
            (int(each) for cast in self.problem.terms.previous for each in re.findall(r"\d{1,9}", cast.id)), default=0
        )
        fresh = iter(numbered(len(casts) - len(names), last))
        return {restored[cast]: names.get(cast) or next(fresh) for cast in casts}


def _pieces(load: Counter[Key]) -> str:
    return ", ".join(f"{count} of {' '.join(key)}" for key, count in load.items())


def _differences(old: PlannedCast, new: PlannedCast) -> Iterator[str]:
    def described(cast: PlannedCast) -> dict[str, str]:
        return {
            "bed": cast.bed,
            "machine": cast.machine or "none",
            "layout": layout_text(cast),
            "heat": f"{cast.heated_hours:g} h",
            "casting": f"{cast.steps.cast.start:%a %d %b %H:%M}",
            "release": f"{cast.steps.release.start:%a %d %b %H:%M}",
        }

    was = described(old)
    yield from (f"{what} from {was[what]} to {now}" for what, now in described(new).items() if now != was[what])
    yield from (
        f"{verb} {_pieces(load)}"
        for verb, load in (("gains", new.load - old.load), ("loses", old.load - new.load))
        if load
    )


def changes(previous: Sequence[PlannedCast], casts: Sequence[PlannedCast]) -> tuple[Change, ...]:
    old = {cast.id: cast for cast in previous}
    new = {cast.id: cast for cast in casts}
    found = []
    for name, cast in (old | new).items():
        where = f"{cast.section} on {cast.bed}, {cast.steps.cast.start:%a %d %b %H:%M}: {_pieces(cast.load)}"
        if (name in old) != (name in new):
            found.append(Change(cast=name, kind="added" if name in new else "removed", text=where))
        elif differences := "; ".join(_differences(old[name], cast)):
            found.append(Change(cast=name, kind="changed", text=differences))
    return tuple(found)
