"""These functions apply a person's edits to a plan, and report what the edits break and what they cost."""

from collections import Counter
from collections.abc import Iterator, Sequence
from copy import copy
from datetime import datetime
from itertools import islice
from zoneinfo import ZoneInfo

import numpy as np

from planner.design.mechanics.maturity import maturity
from planner.design.stated_layouts import number_of
from planner.model.base import Refused
from planner.model.deliveries import with_deliveries
from planner.model.edits import Edit, Edited
from planner.model.findings import Finding
from planner.model.order import LineKey, OrderBook
from planner.model.plan import Plan, PlannedCast, Step, Steps
from planner.model.plant import Plant
from planner.model.terms import NO_TERMS, Terms
from planner.optimise.problem.costs import COSTS
from planner.optimise.problem.definition import PlanningProblem
from planner.optimise.problem.material_use import usable_mm
from planner.optimise.problem.placed_pieces import step_minutes
from planner.optimise.problem.steps import StepTime
from planner.optimise.problem.working_time import DAY
from planner.optimise.queries.free_slots import FreeSlots
from planner.optimise.results.costing import cost_casts
from planner.optimise.results.decisions import layout_costs
from planner.optimise.results.planned_casts import laid_out
from planner.optimise.results.replanning import changes
from planner.optimise.results.stressing import at_bed
from planner.optimise.verify import casting_findings

# So many free slots on a bed, or other casts, are put to the verifier before the search for an offer gives up.
MOST_OFFERS_TRIED = 8


class _Editor:
    def __init__(self, plant: Plant, book: OrderBook, plan: Plan, terms: Terms) -> None:
        self.plant = plant
        self.book = book
        self.plan = plan
        self.terms = terms
        self.orders = {order.line_key: order for order in book.orders}
        self.problem = PlanningProblem(plant, (), plan.start, {}, (), Terms(booked=terms.booked, now=plan.now))
        self.clock = self.problem.clock
        self.casts = {cast.id: cast for cast in plan.casts}
        self.beds = {bed.name: bed for bed in plant.beds}

    def cast(self, name: str, key: str) -> PlannedCast:
        if name not in self.casts:
            raise Refused("is not a cast of the plan", f"use one of {', '.join(list(self.casts)[:20])}", key, name)
        if self.casts[name].begun:
            raise Refused("is begun, so it cannot change", "choose another", key, name)
        return self.casts[name]

    def minute(self, start: datetime) -> int:
        minute = self.clock.minute(start if start.tzinfo else start.replace(tzinfo=ZoneInfo(self.plant.timezone)))
        if not 0 <= minute < 3650 * DAY:
            raise Refused("is not within ten years from the plan's start", "check the date", "start", start)
        return minute

    def start_of(self, cast: PlannedCast) -> int:
        return self.clock.minute(cast.steps.prepare.start)

    def slots(self, cast: PlannedCast) -> FreeSlots:
        return FreeSlots(self.problem, cast, (each for each in self.casts.values() if each.id != cast.id))

    def remade(self, old: PlannedCast, load: Counter[LineKey], bed_name: str, start: int | None) -> None:
        """Lay a cast out again, and time it again if it is given a start."""
        plant = self.plant
        clock = self.clock
        bed = self.beds[bed_name]
        pieces = tuple(laid_out(plant, bed, ((self.orders[key], count) for key, count in load.items())))
        rows = {piece.offset_mm: piece.length_mm for piece in pieces}
        was_poured = old.steps.cast.end
        loaded = old.model_copy(update={"pieces": pieces})
        machine = old.machine
        if start is None:
            prepare, pour, release = (StepTime(clock.minute(at.start), clock.minute(at.end)) for _, at in old.steps)
            minutes = step_minutes(plant, loaded)
            # A longer pour delays the release by as much, so that the concrete is as strong.
            delay = max(pour.start + minutes.pour - pour.end, 0)
            pour = StepTime(pour.start, pour.start + minutes.pour)
            release = StepTime(release.start + delay, release.start + delay + minutes.release)
        else:
            slots = self.slots(old)
            prepare, pour, release = slots.steps_from(start)
            machine = slots.machine_at(pour)
        steps = Steps(
            **{
                name: Step(start=clock.moment(a), end=clock.moment(b))
                for name, (a, b) in zip(Steps.model_fields, (prepare, pour, release), strict=True)
            }
        )
        number = number_of(plant.sections[old.section], old)
        moved = steps.cast.end - was_poured
        last = old.at_bed.latest_release
        between = old.at_bed.earliest_release + moved, last + moved if last else None
        ageing = maturity(plant.curing[old.curing], plant.climate, old.heated_hours)
        strength = ageing.strength(plant.mix_of(old.section), np.maximum(release.start - pour.end, 0) / 60)
        self.casts[old.id] = old.model_copy(
            update={
                "bed": bed.name,
                "pieces": pieces,
                "steps": steps,
                "expected_strength_mpa": round(float(strength), 2),
                "bed_length_mm": round(bed.length_m * 1000),
                "usable_length_mm": usable_mm(bed),
                "at_bed": at_bed(plant, bed, old.section, number, old.jacking_force_kn, sum(rows.values()), between),
                "machine": machine,
                "pinned": True,
            }
        )
        if not pieces:
            del self.casts[old.id]

    def _move_pieces(self, cast: PlannedCast, edit: Edit) -> None:
        other = self.cast(edit.to_cast or "", "to_cast")
        key = (edit.project or "", edit.mark or "")
        pieces = [
            piece
            for piece in cast.pieces
            if piece.key == key and not piece.surplus
            if edit.delivery in (None, piece.delivery) and edit.due in (None, piece.due)
        ]
        if len(pieces) < edit.quantity:
            raise Refused(
                f"has {len(pieces)} of {' '.join(key)}", "check the project, mark and quantity", "cast", cast.id
            )
        if other.section != cast.section or other is cast:
            raise Refused(f"is not another cast of {cast.section}", "choose one that is", "to_cast", other.id)
        moved = Counter(piece.line_key for piece in pieces[: edit.quantity])
        self.remade(cast, cast.load_by_line - moved, cast.bed, None)
        self.remade(other, other.load_by_line + moved, other.bed, None)
        self._make_room(self.casts[other.id])

    def _make_room(self, cast: PlannedCast) -> None:
        """Shift a cast by up to a day if its steps, which take longer with more pieces, no longer fit."""
        slots = self.slots(cast)
        if slots.is_undisturbed():
            return
        was = self.start_of(cast)
        start = next(slots.near(cast.bed, was), None)
        if start is not None and abs(start - was) <= DAY:
            self.remade(cast, cast.load_by_line, cast.bed, start)

    def _move_to_first_slot(self, cast: PlannedCast, bed: str, not_before: int) -> None:
        """Move a cast to the bed's first free slot. If there is none, the verifier will say what is in the way."""
        start = next(self.slots(cast).near(bed, not_before, not_before), not_before)
        self.remade(cast, cast.load_by_line, bed, start)

    def _end_of(self, name: str) -> int:
        return self.clock.minute(self.casts[name].steps.release.end)

    def _swap(self, cast: PlannedCast, other: PlannedCast) -> None:
        """Give each cast the other's bed and start. On one bed, the second waits until the bed is free."""
        if other is cast:
            raise Refused("is the same cast", "choose another", "swap_with", other.id)
        earlier, later = sorted((cast, other), key=self.start_of)
        del self.casts[earlier.id]
        self.remade(later, later.load_by_line, earlier.bed, self.start_of(earlier))
        if earlier.bed == later.bed and self._end_of(later.id) > self.start_of(later):
            self._move_to_first_slot(earlier, later.bed, self._end_of(later.id))
        else:
            self.remade(earlier, earlier.load_by_line, later.bed, self.start_of(later))

    def _push(self, cast: PlannedCast, start: int) -> None:
        """Start a cast later. The casts after it on its bed keep their order, and move only as far as they must."""
        if start <= self.start_of(cast):
            raise Refused("is not after the cast's start", "give a later time", "start", self.clock.moment(start))
        on_bed = (each for each in self.casts.values() if each.bed == cast.bed and not each.begun)
        following = sorted((each for each in on_bed if self.start_of(each) > self.start_of(cast)), key=self.start_of)
        for each in following:
            del self.casts[each.id]
        self._move_to_first_slot(cast, cast.bed, start)
        before = cast.id
        for each in following:
            if self.start_of(each) >= self._end_of(before) and self.slots(each).is_undisturbed():
                self.casts[each.id] = each
            else:
                self._move_to_first_slot(each, each.bed, max(self.start_of(each), self._end_of(before)))
            before = each.id

    def apply(self, edit: Edit) -> None:
        cast = self.cast(edit.cast, "cast")
        _refuse_mixed(edit)
        if edit.bed and edit.bed not in self.beds:
            raise Refused("is not a bed of the plant", f"use one of {', '.join(self.beds)}", "bed", edit.bed)
        start = self.minute(edit.start) if edit.start else None
        if edit.to_cast or edit.mark:
            self._move_pieces(cast, edit)
        if edit.swap_with:
            self._swap(cast, self.cast(edit.swap_with, "swap_with"))
        elif edit.push and start is not None:
            self._push(cast, start)
        elif (edit.bed or edit.start) and edit.cast in self.casts:
            self.remade(self.casts[cast.id], self.casts[cast.id].load_by_line, edit.bed or cast.bed, start)
        if edit.pinned is not None and edit.cast in self.casts:
            self.casts[cast.id] = self.casts[cast.id].model_copy(update={"pinned": edit.pinned})

    def after(self, edit: Edit) -> "_Editor":
        """Return an editor with the edit applied, and leave this one as it is."""
        editor = copy(self)
        editor.casts = dict(self.casts)
        editor.apply(edit)
        return editor

    def in_order(self) -> list[PlannedCast]:
        return sorted(self.casts.values(), key=self.start_of)

    def touched(self) -> set[str]:
        return {cast.id for cast in self.plan.casts if self.casts.get(cast.id) is not cast}

    def findings(self) -> list[Finding]:
        plan = self.plan.model_copy(update={"casts": self.in_order()})
        return list(dict.fromkeys(casting_findings(self.plant, self.book, plan, self.terms, self.touched())))


def _refuse_mixed(edit: Edit) -> None:
    moves_pieces = edit.mark or edit.to_cast
    if edit.swap_with and (moves_pieces or edit.bed or edit.start or edit.push):
        raise Refused("cannot go with another move", "make two edits", "swap_with", edit.swap_with)
    if edit.push and (moves_pieces or edit.bed or not edit.start):
        raise Refused("needs a start, and no bed or piece", "give the later start alone", "push")


def _other_casts(editor: _Editor, edit: Edit) -> Iterator[Edit]:
    """Yield moves of the pieces to the other casts that have room, with the nearest to the one asked for first."""
    source = editor.casts[edit.cast]
    asked = editor.start_of(editor.casts[edit.to_cast or edit.cast])
    length_mm = next(piece.length_mm for piece in source.pieces if piece.key == (edit.project, edit.mark))
    others = [
        cast
        for cast in editor.casts.values()
        if cast.section == source.section and not cast.begun and cast.id not in (edit.cast, edit.to_cast)
        if sum(row.length_mm for row in cast.rows) + edit.quantity // cast.abreast * length_mm <= cast.usable_length_mm
    ]
    others.sort(key=lambda cast: abs(editor.start_of(cast) - asked))
    for cast in others[:MOST_OFFERS_TRIED]:
        yield edit.model_copy(update={"to_cast": cast.id})


def _other_slots(editor: _Editor, edit: Edit) -> Iterator[Edit]:
    """Yield moves of the cast to free slots: first on the bed that was asked for, and then on the others."""
    cast = editor.casts[edit.cast]
    place = editor.casts[edit.swap_with] if edit.swap_with else cast
    wanted = editor.minute(edit.start) if edit.start else editor.start_of(place)
    asked_bed = edit.bed or place.bed
    slots = editor.slots(cast)
    # The pour may not come before any piece's earliest day, so the search starts on that day.
    days = (editor.orders[key].earliest_cast or editor.clock.start for key in cast.load_by_line)
    not_before = editor.clock.midnight((max(days, default=editor.clock.start) - editor.clock.start).days)
    found = [
        (bed.name != asked_bed, abs(start - wanted), bed.name, start)
        for bed in editor.beds.values()
        if cast.section in bed.sections and cast.curing in bed.curing
        for start in islice(slots.near(bed.name, wanted, not_before), MOST_OFFERS_TRIED)
    ]
    for *_, bed_name, start in sorted(found):
        yield Edit(cast=cast.id, bed=bed_name, start=editor.clock.moment(start), pinned=edit.pinned)


def _nearest(editor: _Editor, edit: Edit) -> Edit | None:
    """Return the edit most like a refused one that the verifier accepts in its place, if one is found."""
    if edit.mark:
        offers = _other_casts(editor, edit)
    elif edit.bed or edit.start or edit.swap_with:
        offers = _other_slots(editor, edit)
    else:
        return None
    return next((offer for offer in offers if not editor.after(offer).findings()), None)


def _cost_of_changed(
    plant: Plant, book: OrderBook, casts: Sequence[PlannedCast], changed: set[str], terms: Terms
) -> dict[str, float]:
    """Return the costs that differ when these casts change. Layouts are shared, so all the casts count for those."""
    own = [cast for cast in casts if cast.id in changed]
    cost = cost_casts(plant, book.orders, own, terms).cost
    of_own, of_all = (layout_costs(plant, book.orders, each, terms) for each in (own, casts))
    costs = {item.name: getattr(cost, item.name) - of_own[item.name] + of_all[item.name] for item in COSTS}
    return {"total": sum(costs.values()), **costs}


def edited(plant: Plant, book: OrderBook, plan: Plan, edits: Sequence[Edit], terms: Terms = NO_TERMS) -> Edited:
    """Apply the edits, and return the casts, their faults and the change in cost. A changed cast is pinned.

    No cast may move to before `terms.now` or the plan's own `now`, or into the bookings of `terms`.
    """
    marks = {order.key for order in book.orders}
    for cast in plan.casts:
        if not cast.load.keys() <= marks or cast.bed not in {bed.name for bed in plant.beds}:
            raise Refused("does not fit this plant and order book", "give those that it was made from", "cast", cast.id)
    now = max(filter(None, (plan.now, terms.now)), default=None)
    plan = plan.model_copy(update={"casts": with_deliveries(book.orders, plan.casts), "now": now})
    editor = before_last = _Editor(plant, book, plan, terms)
    for edit in edits:
        before_last = editor
        editor = editor.after(edit)
    casts = editor.in_order()
    touched = editor.touched()
    findings = editor.findings()
    before, after = (_cost_of_changed(plant, book, each, touched, terms) for each in (plan.casts, casts))
    return Edited(
        casts=tuple(casts),
        faults=tuple(f"{each.cast}: {each.sentence}" for each in findings),
        findings=tuple(findings),
        nearest=_nearest(before_last, edits[-1]) if findings and edits else None,
        cost_change={name: round(after[name] - before[name], 2) for name in before},
        changes=changes(plan.casts, casts),
    )
