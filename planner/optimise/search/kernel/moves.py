"""The moves change one cast's bed, day, heat or layout, or add or drop a cast. They leave it to be booked again."""

from math import inf
from random import random

from planner.optimise.search.kernel.compiling import compiled
from planner.optimise.search.kernel.loads import cheapest_layout, save, set_layout
from planner.optimise.search.kernel.records import NEVER, NONE, State, Tables
from planner.optimise.search.kernel.timing import occupy

DAY = 1440
SQUEEZE_CHANCE = 0.3


@compiled
def draw(first: int, last: int) -> int:
    """Return a random whole number from `first` to `last`."""
    return first + int(random() * (last - first + 1))


@compiled
def any_cast(state: State) -> int:
    """Return a random cast of those that may move."""
    while True:
        index = draw(state.move[0].fixed, len(state.casts) - 1)
        if state.casts[index].entries:
            return index


@compiled
def _first_due(tables: Tables, state: State, index: int) -> int:
    due = NEVER
    for at in range(state.casts[index].entries):
        due = min(due, tables.marks[state.loads[index, at].mark].due)
    return max(due, 0)


@compiled
def lift(tables: Tables, state: State, index: int) -> None:
    """Give up a cast's booking. It will aim at the same day again or, if the move pulls and it is late, an earlier."""
    cast = state.casts[index]
    if not cast.is_booked or cast.is_fixed:
        return
    save(state, index)
    occupy(state, index, -1)
    pull = state.move[0].pull
    cast.turn = cast.pour
    cast.not_before = cast.start - pull
    cast.target_day = min(cast.ready, max(_first_due(tables, state, index), cast.ready - (pull + DAY - 1) // DAY))


@compiled
def make_way(tables: Tables, state: State, bed: int, minute: int, depth: int) -> int:
    """Lift the next casts that end on a bed after a minute. Return the cast before them, or NONE."""
    on_bed = state.on_bed[bed]
    before = NONE
    for lifted in range(depth + 1):
        following = NONE
        for at in range(1, on_bed[0] + 1):
            cast = state.casts[on_bed[at]]
            if cast.is_fixed:
                continue
            if cast.end <= minute:
                before = on_bed[at] if before == NONE or state.casts[before].end < cast.end else before
            elif following == NONE or cast.end < state.casts[following].end:
                following = on_bed[at]
        if following == NONE or lifted == depth:
            break
        lift(tables, state, following)
    return before


@compiled
def _open_place(tables: Tables, state: State, bed: int, minute: int) -> None:
    """Let the casts around a place on a bed adapt. The one before it may drop heat, or hurry with the most heat."""
    before = make_way(tables, state, bed, minute, state.move[0].depth)
    if before == NONE:
        return
    save(state, before)
    if random() < 0.25:
        lift(tables, state, before)
        cast = state.casts[before]
        cast.cure = _any_cure(tables, state, before)
        cast.target_day = max(cast.target_day - draw(0, 1), 0)


@compiled
def _any_cure(tables: Tables, state: State, index: int) -> int:
    """Return a random cure of those that the cast's bed has."""
    cast = state.casts[index]
    section = tables.sections[cast.section]
    cure = draw(section.first_cure, section.last_cure)
    return cure if tables.has_cure[cast.bed, cure] else section.first_cure


@compiled
def _place(tables: Tables, state: State, index: int, bed: int, not_before: int, turn: int, day: int) -> None:
    """Aim a lifted cast at a bed, a start and a ready day."""
    cast = state.casts[index]
    cast.bed = bed
    cast.room = tables.beds[bed, cast.section].room
    cast.gap = tables.beds[bed, cast.section].gap
    cast.not_before = not_before
    cast.turn = turn
    cast.target_day = min(max(day, 0), len(tables.midnights) - 2)
    cast.cure = _any_cure(tables, state, index) if random() < 0.4 else tables.sections[cast.section].first_cure
    _open_place(tables, state, bed, turn)


@compiled
def _leave(tables: Tables, state: State, index: int) -> None:
    lift(tables, state, index)
    _open_place(tables, state, state.casts[index].bed, state.casts[index].start)


@compiled
def _near_in_time(tables: Tables, state: State, index: int) -> int:
    """Return a booked cast of any section that is near in time, on a bed that could make this one, or NONE."""
    cast = state.casts[index]
    best = NONE
    least = inf
    for _ in range(min(len(state.casts) // 8, 12) + 2):
        other_index = any_cast(state)
        other = state.casts[other_index]
        distance = abs(other.start - cast.start) + 2 * DAY * random()
        if other_index != index and other.is_booked and tables.beds[other.bed, cast.section].room and distance < least:
            best = other_index
            least = distance
    return best


@compiled
def relocate(tables: Tables, state: State, index: int) -> None:
    """Aim a lifted cast at a random bed, on a day near its own or on the day when its first piece is due."""
    cast = state.casts[index]
    bed = cast.bed
    for _ in range(6 if random() < 0.7 else 0):
        other = draw(0, len(tables.beds) - 1)
        bed = other if tables.beds[other, cast.section].room else bed
    day = cast.ready + draw(-1, 1) * draw(1, 3)
    if random() < 0.2:
        day = _first_due(tables, state, index) if cast.entries else day + draw(-10, 10)
    midnight = tables.midnights[min(max(day, 0), len(tables.midnights) - 2)]
    not_before = midnight + DAY // 2 - int((1 + 4 * random() ** 2) * DAY)
    _place(tables, state, index, bed, not_before, draw(not_before, max(midnight, not_before)), day)


@compiled
def _squeeze_in(tables: Tables, state: State, index: int, other_index: int) -> None:
    """Aim a lifted cast to share the bed time of another. Whichever goes first is heated, to be ready a day later."""
    other = state.casts[other_index]
    lift(tables, state, other_index)
    other.not_before = other.start
    other.target_day = other.ready
    next_day = other.pour_day + 1
    if random() < 0.5:
        _place(tables, state, index, other.bed, other.start, other.start, next_day)
    else:
        other.target_day = min(next_day, other.ready)
        _place(tables, state, index, other.bed, other.start, other.end, other.ready)


@compiled
def move_elsewhere(tables: Tables, state: State, index: int) -> int:
    """Move a cast to another time or bed. It may take another cast's place, and that one may take its place.

    Return the cast that it swapped with, or NONE.
    """
    cast = state.casts[index]
    bed, start, ready = cast.bed, cast.start, cast.ready
    other_index = _near_in_time(tables, state, index) if random() < 0.65 else NONE
    _leave(tables, state, index)
    if other_index == NONE:
        relocate(tables, state, index)
        return NONE
    if random() < SQUEEZE_CHANCE:
        _squeeze_in(tables, state, index, other_index)
        return NONE
    other = state.casts[other_index]
    pull = state.move[0].pull
    swaps = random() < 0.6 and tables.beds[bed, other.section].room > 0
    keeps_day = random() < 0.3
    lift(tables, state, other_index)
    day = min(other.ready, _first_due(tables, state, index)) if random() < 0.5 else other.ready
    _place(tables, state, index, other.bed, other.start - pull, other.start, ready if keeps_day else day)
    if not swaps:
        return NONE
    day = min(ready, _first_due(tables, state, other_index)) if random() < 0.5 else ready
    _place(tables, state, other_index, bed, start - pull, start, other.ready if keeps_day else day)
    return other_index


@compiled
def retime(tables: Tables, state: State, index: int) -> None:
    """Give a cast other heat or another start, and sometimes another turn with the crews."""
    cast = state.casts[index]
    rival = any_cast(state)
    for _ in range(min(len(state.casts) // 4, 30)):
        other = any_cast(state)
        if other != index and abs(state.casts[other].pour - cast.pour) < abs(state.casts[rival].pour - cast.pour):
            rival = other
    _leave(tables, state, index)
    if random() < 0.6:
        cast.cure = _any_cure(tables, state, index)
    if random() < 0.3:
        cast.not_before += draw(-DAY, DAY)
    if random() < 0.5 and rival != index:
        _leave(tables, state, rival)
        cast.turn, state.casts[rival].turn = state.casts[rival].turn, cast.turn


@compiled
def restring(tables: Tables, state: State, index: int) -> None:
    """Give a cast another pattern, force or release strength. The pieces that then fail have to leave it."""
    cast = state.casts[index]
    section = tables.sections[cast.section]
    _leave(tables, state, index)
    patterns = section.layouts // section.forces
    pattern = cast.layout // section.forces + (draw(-1, 1) if random() < 0.8 else draw(-3, 3))
    if random() < 0.05:
        pattern = draw(0, patterns - 1)
    first = min(max(pattern, 0), patterns - 1) * section.forces
    cast.level = min(max(cast.at_level + draw(-4, 2), 0), section.levels - 1)
    if random() < 0.05:
        cast.level = draw(0, section.levels - 1)
    cast.at_level = cast.level
    cast.needed = 1 << cast.level
    cast.share = 0.0
    fail_per_mm = random() * tables.plant[0].setup_price / max(cast.room, 1)
    layout = cheapest_layout(tables, state, index, first, first + section.forces, fail_per_mm, 0.0)
    if layout == NONE or not cast.entries or random() < 0.3:
        layout = first + draw(0, section.forces - 1)
    set_layout(tables, state, index, layout)


@compiled
def drop(tables: Tables, state: State, index: int) -> None:
    """Take a cast's bed away, so that all its pieces have to leave it."""
    _leave(tables, state, index)
    state.casts[index].room = 0


@compiled
def add_like(tables: Tables, state: State, index: int) -> int:
    """Add an empty cast that is like this one, but elsewhere. Return it, or NONE if no record is free."""
    for _ in range(20):
        new = draw(state.move[0].fixed, len(state.casts) - 1)
        cast = state.casts[new]
        if cast.entries or cast.is_saved:
            continue
        save(state, new)
        state.casts[new] = state.casts[index]
        cast.is_saved = True
        cast.is_booked = cast.is_unsettled = False
        cast.entries = cast.pieces = cast.length = 0
        cast.release_work = 0.0
        cast.level = cast.at_level
        other = _near_in_time(tables, state, new) if random() < SQUEEZE_CHANCE else NONE
        if other == NONE:
            relocate(tables, state, new)
        else:
            _squeeze_in(tables, state, new, other)
        return new
    return NONE
