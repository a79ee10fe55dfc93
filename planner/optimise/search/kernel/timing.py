"""These functions book a cast's bed, crews, machine and concrete, by the rules of `problem/booking.py`."""

from math import ceil

import numpy as np
from numpy.typing import NDArray

from planner.optimise.search.kernel.compiling import compiled
from planner.optimise.search.kernel.records import NEVER, NONE, Record, State, Tables

PREPARE, POUR, RELEASE, WORKING = range(4)
# A pour that has no machine, or whose release would come too late, is tried again this much later.
RETRY_MIN = 15
MOST_TRIES = 200


@compiled
def earliest(tables: Tables, state: State, crew: int, after: int, minutes: int) -> int:
    """Return the first start from `after` on at which a crew is free for an unbroken step, or NEVER."""
    opens = tables.opens
    free = state.crews[crew]
    while after < len(opens):
        start = opens[after]
        minute = start + minutes - 1
        if minute >= len(opens) - 1:
            break
        while minute >= start and free[minute] > 0:
            minute -= 1
        if minute < start:
            return int(start)
        after = minute + 1
    return NEVER


@compiled
def day_of(midnights: NDArray[np.int64], minute: int) -> int:
    """Return the day of a minute. Summer time moves midnight, but never by a day."""
    day = min(minute // 1440 + 1, len(midnights) - 1)
    while midnights[day] > minute:
        day -= 1
    return day


@compiled
def occupy(state: State, index: int, sign: int) -> None:
    """Take what a timed cast needs if `sign` is 1, and give it back if `sign` is -1."""
    cast = state.casts[index]
    cast.is_booked = sign > 0
    for crew in range(3):
        start = (cast.start, cast.pour, cast.release)[crew]
        free = state.crews[crew, start : (cast.prepared, cast.poured, cast.end)[crew]]
        for minute in range(len(free)):
            free[minute] -= sign
    if cast.machine != NONE:
        for minute in range(cast.pour, cast.poured):
            state.machines[cast.machine, minute] += sign * (cast.section + 1)
    state.concrete[cast.pour_day] += sign * cast.volume
    on_bed = state.on_bed[cast.bed]
    if sign > 0:
        on_bed[on_bed[0] + 1] = index
    else:
        for at in range(1, on_bed[0] + 1):
            if on_bed[at] == index:
                on_bed[at] = on_bed[on_bed[0]]
    on_bed[0] += sign


@compiled
def _can_change(state: State, machine: int, minute: int, step: int, change_min: int, section: int) -> bool:
    """Walk away from a pour, and say whether the machine has time to change before it meets another section."""
    worked = 0
    while worked < change_min and 0 <= minute < state.machines.shape[1]:
        if state.machines[machine, minute]:
            return bool(state.machines[machine, minute] == section + 1)
        worked = worked + 1 if state.crews[WORKING, minute] else 0
        minute += step
    return True


@compiled
def _find_machine(tables: Tables, state: State, cast: Record) -> bool:
    """Give the cast a machine for its pour, and say whether it has one or needs none."""
    cast.machine = NONE
    is_needed = False
    for machine in range(len(tables.machines)):
        change_min = tables.machines[machine, cast.section]
        if change_min == NONE:
            continue
        is_needed = True
        busy = 0
        for minute in range(cast.pour, cast.poured):
            busy |= state.machines[machine, minute]
        if (
            not busy
            and _can_change(state, machine, cast.pour - 1, -1, change_min, cast.section)
            and _can_change(state, machine, cast.poured, 1, change_min, cast.section)
        ):
            cast.machine = machine
            return True
    return not is_needed


@compiled
def bed_taken_until(tables: Tables, state: State, cast: Record) -> int:
    """Return the first start after the casts that are in this one's way on its bed, or NONE if there are none."""
    plant = tables.plant[0]
    on_bed = state.on_bed[cast.bed]
    until = NONE
    for at in range(1, on_bed[0] + 1):
        other = state.casts[on_bed[at]]
        buffer = plant.buffer if other.section != NONE else 0
        other_done = other.end + buffer
        own_done = cast.end + buffer
        if plant.changeover and other.section != NONE and other.section != cast.section:
            other_done = earliest(tables, state, WORKING, other_done, plant.changeover) + plant.changeover
            own_done = earliest(tables, state, WORKING, own_done, plant.changeover) + plant.changeover
        if cast.start < other_done and other.start < own_done:
            until = other_done if until == NONE else min(until, other_done)
    return until


@compiled
def window(tables: Tables, state: State, index: int, cure_index: int) -> tuple[int, int]:
    """Return the shortest and the longest curing that the cast allows with a cure. The first may be NEVER."""
    cast = state.casts[index]
    cure = tables.cures[cure_index]
    if not tables.has_cure[cast.bed, cure_index]:
        return NEVER, 0
    if cast.level != NONE:
        return cure.shortest[cast.level], NEVER
    lowest = 0
    highest = tables.sections[cast.section].levels - 1
    for at in range(cast.entries):
        candidate = tables.candidates[state.loads[index, at].mark, cast.layout, cure.heat]
        lowest = max(lowest, candidate.lowest)
        highest = min(highest, candidate.highest)
    if lowest > highest:
        return NEVER, 0
    return cure.shortest[lowest], cure.longest[highest]


@compiled
def time_release(tables: Tables, state: State, cast: Record, shortest: int) -> int:
    """Put the release at the first time after this curing and from the target day on. Return its day, or NEVER."""
    minutes = ceil(tables.plant[0].release_min + cast.release_work - 1e-9)
    after = max(cast.poured + shortest, tables.midnights[cast.target_day] - minutes)
    cast.release = earliest(tables, state, RELEASE, after, minutes)
    cast.end = cast.release + minutes
    cast.ready = day_of(tables.midnights, cast.end) if cast.release < NEVER else NEVER
    return int(cast.ready)


@compiled
def _choose_cure(tables: Tables, state: State, index: int) -> int:
    """Time the release with the cast's own cure, or with the least more heat that brings it nearer its target day.

    Return the longest curing that the chosen cure allows.
    """
    cast = state.casts[index]
    first_day = NEVER
    shortest = NEVER
    longest = 0
    for cure in range(cast.cure, tables.sections[cast.section].last_cure + 1):
        least, most = window(tables, state, index, cure)
        if least < shortest and time_release(tables, state, cast, least) < first_day:
            first_day = cast.ready
            cast.cure = cure
            shortest = least
            longest = most
            if first_day <= cast.target_day:
                return longest
    time_release(tables, state, cast, shortest)
    return longest


@compiled
def note_conditions(tables: Tables, cast: Record) -> None:
    """Work out what the pieces of a timed cast are priced by: its strength at release, and its day's empty bed."""
    cast.empty_price = tables.empty_prices[cast.pour_day]
    cure = tables.cures[cast.cure]
    last = tables.sections[cast.section].levels - 1
    curing = cast.release - cast.poured
    low = 0
    while low < last and cure.shortest[low + 1] <= curing:
        low += 1
    high = low
    while high < last and cure.longest[high] < curing:
        high += 1
    cast.heat = cure.heat
    cast.needed = (2 << high) - (1 << low)
    cast.at_level = high
    cast.share = 0.0
    if high < last and cure.reached[high] < curing:
        cast.share = (curing - cure.reached[high]) / (cure.reached[high + 1] - cure.reached[high])


@compiled
def book(tables: Tables, state: State, index: int) -> bool:
    """Book the cast as early as its aims and the other casts allow, and say whether that could be done."""
    plant = tables.plant[0]
    cast = state.casts[index]
    preparing = tables.setups[cast.bed, cast.section, cast.layout].prepare_min
    pouring = ceil(plant.cast_min + plant.cast_min_per_mm * cast.length - 1e-9)
    if preparing == NEVER or plant.release_min + cast.release_work > plant.longest_step + 1e-9:
        return False
    waste_m3 = tables.beds[cast.bed, cast.section].waste_m3
    cast.volume = waste_m3 + cast.length * tables.sections[cast.section].m3_per_mm
    pour_from = 0
    for at in range(cast.entries):
        pour_from = max(pour_from, tables.marks[state.loads[index, at].mark].earliest)
    start_from = max(cast.not_before, plant.now)
    least_cure = cast.cure
    for _ in range(MOST_TRIES):
        start_from = max(start_from, pour_from - 3 * 1440)
        cast.start = earliest(tables, state, PREPARE, start_from, preparing)
        cast.prepared = cast.start + preparing
        cast.pour = earliest(tables, state, POUR, max(cast.prepared, pour_from), pouring)
        cast.poured = cast.pour + pouring
        if cast.pour == NEVER:
            return False
        cast.pour_day = day_of(tables.midnights, cast.pour)
        if state.concrete[cast.pour_day] + cast.volume > plant.daily_m3 + 1e-9:
            pour_from = tables.midnights[cast.pour_day + 1]
            continue
        if not _find_machine(tables, state, cast):
            pour_from = cast.pour + RETRY_MIN
            continue
        cast.cure = least_cure
        longest = _choose_cure(tables, state, index)
        if cast.release == NEVER:
            return False
        if cast.release - cast.poured > longest:
            pour_from = max(cast.release - longest - pouring, cast.pour + RETRY_MIN)
            continue
        taken_until = bed_taken_until(tables, state, cast)
        if taken_until != NONE:
            start_from = taken_until
            continue
        note_conditions(tables, cast)
        occupy(state, index, 1)
        return True
    return False


@compiled
def drop_needless_heat(tables: Tables, state: State, index: int) -> None:
    """Give a booked cast the cheapest cure that leaves its pour, its ready day and every other cast as they are."""
    cast = state.casts[index]
    first_cure = tables.sections[cast.section].first_cure
    if cast.cure == first_cure:
        return
    occupy(state, index, -1)
    release = cast.release
    end = cast.end
    ready = cast.ready
    cast.target_day = ready
    for cure in range(first_cure, cast.cure):
        shortest, longest = window(tables, state, index, cure)
        if (
            cast.poured + shortest < tables.midnights[ready + 1]
            and time_release(tables, state, cast, shortest) == ready
            and cast.release - cast.poured <= longest
            and bed_taken_until(tables, state, cast) == NONE
        ):
            cast.cure = cure
            release = cast.release
            end = cast.end
            break
    cast.release = release
    cast.end = end
    cast.ready = ready
    note_conditions(tables, cast)
    occupy(state, index, 1)
