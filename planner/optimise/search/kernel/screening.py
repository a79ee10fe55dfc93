"""A Lagrangian bound shows in microseconds that most moves cannot pay, which spares their exchange of pieces."""

from planner.optimise.search.kernel.compiling import compiled
from planner.optimise.search.kernel.loads import cast_cost, piece_cost
from planner.optimise.search.kernel.records import FAILS, State, Tables
from planner.optimise.search.parameters import SearchParameters

# Polyak's step aims this far past the bound that would settle the question: by a factor, and by a share of a setup.
OVERSHOOT = 1.6
AIM_BEYOND = 0.1


@compiled
def saving_needed(tables: Tables, state: State, parameters: SearchParameters) -> float:
    """Return how much an exchange of pieces must still save for the move to be kept. Added heat may yet be dropped."""
    move = state.move[0]
    extra = move.charges - move.allowed - parameters.screening_margin * tables.plant[0].setup_price
    for at in range(move.saved):
        index = state.changed[at]
        cast = state.casts[index]
        old = state.saved_casts[index]
        extra += cast_cost(tables, state, index) - old.cost
        if cast.entries:
            extra -= max(tables.cures[cast.cure].cost - tables.cures[old.cure].cost * (old.entries > 0), 0)
    return float(extra)


@compiled
def _list_costs(tables: Tables, state: State, size: int) -> tuple[int, float]:
    """Write the length of each lot of pieces in the group, and its cost in each cast.

    Return the number of lots, and what they cost where they are.
    """
    lots = 0
    present = 0.0
    for own_at in range(size):
        index = state.group[own_at]
        own = state.casts[index]
        for entry_at in range(min(own.entries, len(state.lots) - lots)):
            entry = state.loads[index, entry_at]
            mark = tables.marks[entry.mark]
            lot = state.lots[lots]
            lot.length = entry.count * (mark.length + own.gap)
            for at in range(size):
                cast = state.casts[state.group[at]]
                lot.costs[at] = FAILS
                if cast.section == own.section:
                    charge = tables.charges[mark.family, cast.layout] * mark.share
                    lot.costs[at] = entry.count * (piece_cost(tables, cast, cast.layout, entry.mark) + charge)
            present += lot.costs[own_at]
            lots += 1
    return lots, present


@compiled
def may_pay(tables: Tables, state: State, parameters: SearchParameters, size: int) -> bool:
    """Say whether the group might save enough by sharing its pieces again, if pieces could be cut anywhere.

    Each cast has a price for its length, which rises while more pieces want it than it holds.
    """
    lots, present = _list_costs(tables, state, size)
    most = present - saving_needed(tables, state, parameters)
    for at in range(size):
        state.casts[state.group[at]].price = 0.0
    for _ in range(parameters.screening_steps):
        bound = 0.0
        for at in range(size):
            cast = state.casts[state.group[at]]
            state.distances[at] = cast.price
            cast.excess = -cast.room
            bound -= cast.price * cast.room
        for lot_at in range(lots):
            lot = state.lots[lot_at]
            least = FAILS
            cheapest = 0
            for at in range(size):
                cost = lot.costs[at] + state.distances[at] * lot.length
                if cost < least:
                    least = cost
                    cheapest = at
            bound += least
            state.casts[state.group[cheapest]].excess += lot.length
        if bound > most:
            return False
        squares = 1.0
        for at in range(size):
            cast = state.casts[state.group[at]]
            squares += cast.excess**2 if cast.excess > 0 or cast.price > 0 else 0
        step = (OVERSHOOT * (most - bound) + AIM_BEYOND * tables.plant[0].setup_price) / squares
        for at in range(size):
            cast = state.casts[state.group[at]]
            cast.price = max(cast.price + step * cast.excess, 0.0)
    return True
