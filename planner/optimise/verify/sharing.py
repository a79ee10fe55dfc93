"""This module checks what casts share: beds, crews, machines and each day's concrete.

A cast with no id is begun or belongs to another plan, and no fault is reported against it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from itertools import pairwise

from planner.model.findings import Finding, finding
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.model.terms import Booked
from planner.optimise.verify.bed import poured_m3
from planner.optimise.verify.times import cured, day_of, has_stretch, hours


def _capacity_faults(plant: Plant, casts: Sequence[tuple[str, Booked]]) -> Iterator[Finding]:
    uses: dict[tuple[str, int], list[tuple[datetime, int, str]]] = defaultdict(list)
    for cast_id, cast in casts:
        bed = cast.bed
        steps = cast.steps
        uses[bed, 1] += [(steps.prepare.start, 1, cast_id), (steps.release.end, -1, cast_id)]
        for name, step in steps:
            uses[f"the {name} crew", getattr(plant.crews, name)] += [
                (step.start, 1, cast_id),
                (step.end, -1, cast_id),
            ]
    for (name, capacity), events in uses.items():
        busy: list[str] = []
        for _, change, cast_id in sorted(events):
            if change < 0:
                if cast_id in busy:
                    busy.remove(cast_id)
                continue
            busy.append(cast_id)
            if len(busy) > capacity and any(busy):
                yield finding(4, f"{name} is already taken").of(cast_id or max(busy))


def _changeover_faults(plant: Plant, casts: Sequence[tuple[str, Booked]]) -> Iterator[Finding]:
    minutes = plant.cycle.changeover_min
    if not minutes:
        return

    def bed_and_start(named: tuple[str, Booked]) -> tuple[str, datetime]:
        _, booked = named
        return booked.bed, booked.steps.prepare.start

    for (name, cast), (next_name, following) in pairwise(sorted(casts, key=bed_and_start)):
        changes = cast.bed == following.bed and cast.section != following.section and (name or next_name)
        if changes and not has_stretch(plant, cast.steps.release.end, following.steps.prepare.start, minutes):
            yield finding(4, f"{cast.bed} has no {minutes} minutes to change over from {cast.section}").of(
                next_name or name
            )


def _machine_faults(plant: Plant, casts: Sequence[tuple[str, Booked]]) -> Iterator[Finding]:
    in_order = sorted(casts, key=lambda named: named[1].steps.cast.start)
    for machine in plant.machines:
        own = [(name, cast) for name, cast in in_order if plant.machine_of(cast.section, cast.machine) == machine]
        for (name, cast), (next_name, following) in pairwise(own):
            free = cast.steps.cast.end
            needed = following.steps.cast.start
            minutes = machine.change_min if cast.section != following.section else 0
            if not (name or next_name):
                continue
            if needed < free:
                yield finding(4, f"{machine.name} is already taken").of(next_name or name)
            elif minutes and not has_stretch(plant, free, needed, minutes):
                message = f"{machine.name} has no {minutes} minutes to change from {cast.section}"
                yield finding(4, message).of(next_name or name)


def buffer_faults(plant: Plant, casts: Sequence[PlannedCast]) -> Iterator[Finding]:
    """Yield the places where a plan leaves less than the plant's buffer. A person who pins a cast may use it up."""
    minutes = plant.cycle.buffer_min
    if not minutes:
        return
    for cast in (each for each in casts if not (each.begun or each.pinned)):
        heat_off = plant.curing[cast.curing].delay_hours + cast.heated_hours if cast.heated_hours else 0
        waited = hours(cast.steps.cast.end, cast.steps.release.start) - minutes / 60
        if waited < heat_off - 1e-9 or cured(plant, cast, minutes)[0] < cast.release_strength_mpa - 1e-6:
            yield finding(5, f"it has no {minutes} minutes of buffer before its release").of(cast.id)
    for cast, following in pairwise(sorted(casts, key=lambda each: (each.bed, each.steps.prepare.start))):
        is_planned = not (cast.pinned or following.pinned or following.begun)
        gap_min = 60 * hours(cast.steps.release.end, following.steps.prepare.start)
        if cast.bed == following.bed and is_planned and gap_min < minutes - 1e-6:
            yield finding(4, f"it has no {minutes} minutes of buffer after {cast.id}").of(following.id)


def _concrete_faults(plant: Plant, casts: Sequence[tuple[str, Booked]]) -> Iterator[Finding]:
    days: dict[date, list[tuple[str, float]]] = defaultdict(list)
    for name, cast in casts:
        days[day_of(plant, cast.steps.cast.start)].append((name, cast.concrete_m3))
    for day, poured in days.items():
        name = max(cast_id for cast_id, _ in poured)
        volume = sum(m3 for _, m3 in poured)
        most = plant.limits.concrete_m3_per_day
        if name and most and volume > most + 1e-6:
            yield finding(4, f"{day} takes {volume:.1f} m³ of concrete, and the plant has {most:g}").of(name)


def sharing_faults(plant: Plant, casts: Sequence[PlannedCast], booked: Sequence[Booked]) -> Iterator[Finding]:
    waste = {bed.name: bed.end_waste_m for bed in plant.beds}
    every = [("", each) for each in booked]
    for cast in casts:
        length = sum({piece.offset_mm: piece.length_mm for piece in cast.pieces}.values()) / 1000 + waste[cast.bed]
        volume = poured_m3(plant, cast.section, length)
        own = Booked(bed=cast.bed, section=cast.section, concrete_m3=volume, steps=cast.steps, machine=cast.machine)
        every.append(("" if cast.begun else cast.id, own))
    for rule in (_capacity_faults, _changeover_faults, _machine_faults, _concrete_faults):
        yield from rule(plant, every)
