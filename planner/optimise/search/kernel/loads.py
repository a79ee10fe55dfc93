"""These functions change what a cast holds, price it as `problem/pricing.py` does, and undo a move."""

from math import inf

from planner.optimise.search.kernel.compiling import compiled
from planner.optimise.search.kernel.records import FAILS, NEVER, NONE, Record, State, Tables
from planner.optimise.search.kernel.timing import occupy


@compiled
def save(state: State, index: int) -> None:
    """Keep a copy of a cast before the present move first changes it."""
    cast = state.casts[index]
    if cast.is_saved:
        return
    move = state.move[0]
    state.changed[move.saved] = index
    state.saved_casts[index] = cast
    for at in range(cast.entries):
        state.saved_loads[index, at] = state.loads[index, at]
    move.saved += 1
    cast.is_saved = True


@compiled
def _count_use(tables: Tables, state: State, mark: int, layout: int, count: int) -> None:
    """Count pieces as made with a layout. The layout is charged for while any piece of the mark has it."""
    family = tables.marks[mark].family
    was_used = state.uses[family, layout] > 0
    state.uses[family, layout] += count
    state.move[0].charges += tables.charges[family, layout] * (int(state.uses[family, layout] > 0) - int(was_used))


@compiled
def count_uses(tables: Tables, state: State, index: int, sign: int) -> None:
    """Count the cast's pieces as made with its layout if `sign` is 1, and stop counting them if it is -1."""
    cast = state.casts[index]
    for at in range(cast.entries):
        entry = state.loads[index, at]
        _count_use(tables, state, entry.mark, cast.layout, sign * entry.count)


@compiled
def undo(tables: Tables, state: State) -> None:
    """Put every cast that the present move changed back as it was."""
    for at in range(state.move[0].saved):
        index = state.changed[at]
        cast = state.casts[index]
        if cast.is_booked:
            occupy(state, index, -1)
        count_uses(tables, state, index, -1)
        state.casts[index] = state.saved_casts[index]
        for entry in range(cast.entries):
            state.loads[index, entry] = state.saved_loads[index, entry]
        count_uses(tables, state, index, 1)
        if cast.is_booked:
            occupy(state, index, 1)


@compiled
def add_pieces(tables: Tables, state: State, index: int, mark: int, count: int) -> None:
    """Add pieces to a cast, or take them out if `count` is negative."""
    save(state, index)
    cast = state.casts[index]
    load = state.loads[index]
    at = 0
    while at < cast.entries and load[at].mark != mark:
        at += 1
    if at == cast.entries:
        load[at].mark = mark
        load[at].count = 0
        cast.entries += 1
    load[at].count += count
    if not load[at].count:
        cast.entries -= 1
        load[at] = load[cast.entries]
    cast.pieces += count
    cast.length += count * tables.marks[mark].length
    cast.release_work += count * tables.marks[mark].release_min
    cast.is_reloaded = True
    _count_use(tables, state, mark, cast.layout, count)


@compiled
def set_layout(tables: Tables, state: State, index: int, layout: int) -> None:
    save(state, index)
    count_uses(tables, state, index, -1)
    state.casts[index].layout = layout
    state.casts[index].is_reloaded = True
    count_uses(tables, state, index, 1)


@compiled
def piece_cost(tables: Tables, cast: Record, layout: int, index: int) -> float:
    """Return a piece's topping, lateness and storage with a layout, less the empty bed that it fills, or FAILS."""
    mark = tables.marks[index]
    candidate = tables.candidates[index, layout, cast.heat]
    if candidate.bands & cast.needed != cast.needed or mark.earliest > cast.pour:
        return FAILS
    if not (cast.room and tables.takes_mark[cast.bed, index]):
        return FAILS
    cost = (1 - cast.share) * tables.topping[index, layout, cast.heat, cast.at_level]
    if cast.share:
        cost += cast.share * tables.topping[index, layout, cast.heat, cast.at_level + 1]
    cost -= cast.empty_price * (mark.length + cast.gap)
    early = mark.due - cast.ready
    if early <= 0:
        return float(cost - early * mark.late_price)
    waited = tables.waited[index, min(early, tables.waited.shape[1] - 1)]
    return float(cost + early * mark.storage_price + waited * candidate.growth)


@compiled
def cast_cost(tables: Tables, state: State, index: int) -> float:
    """Return the cost of a booked cast, without the crew time of its pieces, which is the same in every plan."""
    plant = tables.plant[0]
    cast = state.casts[index]
    if not cast.entries:
        return 0.0
    cost = tables.setups[cast.bed, cast.section, cast.layout].cost + tables.cures[cast.cure].cost
    cost += plant.holding_price * (cast.end - cast.start) + cast.empty_price * cast.room
    signature = 0
    for at in range(cast.entries):
        entry = state.loads[index, at]
        cost += entry.count * piece_cost(tables, cast, cast.layout, entry.mark)
        signature += entry.count * tables.marks[entry.mark].signature
    previous = tables.previous[cast.bed, cast.pour_day]
    if previous.section != cast.section or previous.layout != cast.layout:
        return float(cost + plant.change_price)
    return float(cost + 0.5 * plant.change_price * (previous.signature != signature))


@compiled
def cheapest_layout(
    tables: Tables, state: State, index: int, first: int, stop: int, fail_per_mm: float, level_price: float
) -> int:
    """Return the cheapest layout in a range for the cast's pieces at its present strength, or NONE.

    A piece that fails is charged by its length, and the layout for each level of strength that it needs.
    """
    cast = state.casts[index]
    best = NONE
    least = inf
    for layout in range(first, stop):
        setup = tables.setups[cast.bed, cast.section, layout]
        cost = setup.cost if setup.prepare_min < NEVER else inf
        level = 0
        for at in range(cast.entries):
            if cost >= least:
                break
            entry = state.loads[index, at]
            mark = tables.marks[entry.mark]
            each = piece_cost(tables, cast, layout, entry.mark)
            if each >= FAILS:
                cost += entry.count * mark.length * (fail_per_mm - cast.empty_price)
                continue
            cost += entry.count * each
            if state.uses[mark.family, layout] == entry.count * (layout == cast.layout):
                cost += tables.charges[mark.family, layout]
            level = max(level, tables.candidates[entry.mark, layout, cast.heat].lowest)
        if cost + level * level_price < least:
            least = cost + level * level_price
            best = layout
    return best
