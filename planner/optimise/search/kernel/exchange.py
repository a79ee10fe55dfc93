"""A group of casts exchange pieces until each fits its bed and no exchange between two of them saves anything."""

from math import ceil
from random import random

from planner.optimise.search.kernel.compiling import compiled
from planner.optimise.search.kernel.loads import add_pieces, piece_cost
from planner.optimise.search.kernel.records import FAILS, NONE, Record, State, Tables
from planner.optimise.search.kernel.screening import may_pay, saving_needed
from planner.optimise.search.parameters import SearchParameters

# Any overflow counts as at least this much, so that a few millimetres are not thought cheap.
LEAST_OVERFLOW_MM = 500
# A minute by which a release is too long for a shift counts as this much overflow.
OVERFLOW_MM_PER_MIN = 1000
OVERFLOW_GROWTH = 3
MOST_EXCHANGES = 200


@compiled
def spare_mm(cast: Record) -> int:
    return int(cast.room - cast.length - cast.pieces * cast.gap)


@compiled
def gathering_reward(cast: Record, spare: int) -> float:
    """Return the share of its setup that a cast is let off. The square makes one large gap beat several small ones."""
    return float((spare / cast.room) ** 2) if spare > 0 else 0.0


@compiled
def _strain(cast: Record, spare: int, spare_min: float) -> float:
    """Return the penalty for a cast's overflow, or else its reward for empty bed as a negative number."""
    overflow = max(-spare, 0) + OVERFLOW_MM_PER_MIN * max(-spare_min, 0)
    if overflow > 0:
        return float(cast.weight * (overflow + LEAST_OVERFLOW_MM))
    return float(-cast.reward * spare**2 - cast.piece_reward * min(spare, cast.piece_mm) ** 2)


@compiled
def _list_offers(tables: Tables, state: State, side: int, source: int, target: int) -> int:
    """List the marks of one cast that the other could take, and return how many there are."""
    own = state.casts[source]
    other = state.casts[target]
    listed = 0
    for at in range(own.entries):
        entry = state.loads[source, at]
        there = piece_cost(tables, other, other.layout, entry.mark)
        if there >= FAILS:
            continue
        mark = tables.marks[entry.mark]
        offer = state.offers[side, listed]
        offer.mark = entry.mark
        offer.count = entry.count
        offer.length = mark.length
        offer.release_min = mark.release_min
        # A piece that fails must leave whatever the overflow, but the sum has to keep its small terms.
        offer.each = there - min(piece_cost(tables, own, own.layout, entry.mark), 1e4 * tables.plant[0].setup_price)
        is_new = state.uses[mark.family, other.layout] == 0
        is_last = own.layout != other.layout and state.uses[mark.family, own.layout] == entry.count
        offer.opening = tables.charges[mark.family, other.layout] * is_new
        offer.closing = tables.charges[mark.family, own.layout] * is_last
        listed += 1
    return listed


@compiled
def _offer_cost(offer: Record, count: int) -> float:
    return float(count * offer.each + offer.opening - offer.closing * (count == offer.count)) if count else 0.0


@compiled
def _exchange_once(tables: Tables, state: State, first: int, second: int) -> bool:
    """Make the best exchange between two casts, and say whether any saves something.

    An exchange gives some pieces of one mark, and takes back as few of another mark as make room for them.
    """
    plant = tables.plant[0]
    pair = first, second
    listed = _list_offers(tables, state, 0, first, second), _list_offers(tables, state, 1, second, first)
    best = -1e-6 * plant.setup_price
    chosen = NONE, 0, 0, 0, 0
    for side in range(2):
        giver = state.casts[pair[side]]
        taker = state.casts[pair[1 - side]]
        giver_mm = spare_mm(giver)
        taker_mm = spare_mm(taker)
        giver_min = plant.longest_step + 1e-9 - plant.release_min - giver.release_work
        taker_min = plant.longest_step + 1e-9 - plant.release_min - taker.release_work
        giver_strain = _strain(giver, giver_mm, giver_min)
        strain = giver_strain + _strain(taker, taker_mm, taker_min)
        for given_at in range(listed[side]):
            given = state.offers[side, given_at]
            for lot in range(1, min(given.count, 4) + 1):
                count = given.count if lot == 4 else lot
                giving = _offer_cost(given, count) - strain
                freed = giver_mm + count * (given.length + giver.gap)
                left = taker_mm - count * (given.length + taker.gap)
                minutes = count * given.release_min
                cost = giving + _strain(giver, freed, giver_min + minutes) + _strain(taker, left, taker_min - minutes)
                if cost < best:
                    best = cost
                    chosen = side, given.mark, count, given.mark, 0
                for taken_at in range(listed[1 - side] if left < 0 or count == 1 else 0):
                    taken = state.offers[1 - side, taken_at]
                    enough = max(min(ceil(-left / (taken.length + taker.gap)), taken.count), 1)
                    for back in range(max(enough - (giver_strain > 0), 1), enough + 1):
                        moved = minutes - back * taken.release_min
                        cost = giving + _offer_cost(taken, back)
                        cost += _strain(giver, freed - back * (taken.length + giver.gap), giver_min + moved)
                        cost += _strain(taker, left + back * (taken.length + taker.gap), taker_min - moved)
                        if cost < best and taken.mark != given.mark:
                            best = cost
                            chosen = side, given.mark, count, taken.mark, back
    side, given_mark, count, taken_mark, back = chosen
    if side == NONE:
        return False
    add_pieces(tables, state, pair[side], given_mark, -count)
    add_pieces(tables, state, pair[1 - side], given_mark, count)
    if back:
        add_pieces(tables, state, pair[1 - side], taken_mark, -back)
        add_pieces(tables, state, pair[side], taken_mark, back)
    return True


@compiled
def _settle(tables: Tables, state: State, size: int) -> None:
    """Exchange pieces between each unsettled cast of the group and the others, until all are settled."""
    exchanges = 0
    is_moving = True
    while is_moving:
        is_moving = False
        for at in range(size):
            index = state.group[at]
            cast = state.casts[index]
            if not cast.is_unsettled:
                continue
            cast.is_unsettled = False
            for other_at in range(size):
                other = state.casts[state.group[other_at]]
                # An unsettled cast will try this pair when its own turn comes.
                if other_at == at or other.section != cast.section or other.is_unsettled:
                    continue
                while exchanges < MOST_EXCHANGES and _exchange_once(tables, state, index, state.group[other_at]):
                    exchanges += 1
                    is_moving = cast.is_unsettled = other.is_unsettled = True


@compiled
def _has_failing_piece(tables: Tables, state: State, index: int) -> bool:
    cast = state.casts[index]
    fails = False
    for at in range(cast.entries):
        fails |= piece_cost(tables, cast, cast.layout, state.loads[index, at].mark) >= FAILS
    return fails


@compiled
def _set_weights(tables: Tables, state: State, parameters: SearchParameters) -> None:
    """Set what each cast of the group pays for overflow and earns for empty bed, from the prices of the screening.

    Small gaps earn most if they come together where bed is dear, because another piece may then fit there.
    """
    move = state.move[0]
    setup_price = tables.plant[0].setup_price
    dearest = 0.0
    for at in range(move.grouped):
        dearest = max(dearest, state.casts[state.group[at]].price)
    eagerness = parameters.piece_reward * random()
    for at in range(move.grouped):
        cast = state.casts[state.group[at]]
        room = max(tables.beds[cast.bed, cast.section].room, 1)
        cast.weight = parameters.overflow_weight * (setup_price / room + dearest)
        cast.reward = move.gathering * setup_price / room**2
        cast.piece_mm = room // max(cast.pieces, 1)
        cast.piece_reward = eagerness * (cast.price + 0.5 * setup_price / room) / cast.piece_mm


@compiled
def exchange(tables: Tables, state: State, parameters: SearchParameters) -> bool:
    """Share the pieces of the group again. Say whether every cast then fits and passes, at a cost that may be kept.

    A cast that still overflows gets a higher weight, which passes its overflow on through a full neighbour.
    """
    plant = tables.plant[0]
    size = state.move[0].grouped
    spare = 0
    for at in range(size):
        spare += spare_mm(state.casts[state.group[at]])
    if spare < 0 or not may_pay(tables, state, parameters, size):
        return False
    _set_weights(tables, state, parameters)
    for _ in range(parameters.overflow_rounds):
        _settle(tables, state, size)
        if saving_needed(tables, state, parameters) > 0:
            return False
        overflows = False
        for at in range(size):
            cast = state.casts[state.group[at]]
            if _has_failing_piece(tables, state, state.group[at]):
                return False
            if spare_mm(cast) < 0 or plant.release_min + cast.release_work > plant.longest_step + 1e-9:
                overflows = cast.is_unsettled = True
                cast.weight *= OVERFLOW_GROWTH
        if not overflows:
            return True
    return False
