"""Simulated annealing over whole plans. Each move is booked on the real clock and refilled before it is judged."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from inspect import getmodule, getsource
from math import inf, log
from random import random, seed

from numba import njit

from planner.optimise.search.kernel.compiling import by_reference, compiled
from planner.optimise.search.kernel.exchange import exchange, gathering_reward, spare_mm
from planner.optimise.search.kernel.groups import add_neighbours, join_group, list_neighbours
from planner.optimise.search.kernel.loads import cast_cost, cheapest_layout, count_uses, save, set_layout, undo
from planner.optimise.search.kernel.moves import (
    DAY,
    add_like,
    any_cast,
    draw,
    drop,
    lift,
    make_way,
    move_elsewhere,
    restring,
    retime,
)
from planner.optimise.search.kernel.records import NONE, State, Tables
from planner.optimise.search.kernel.screening import may_pay
from planner.optimise.search.kernel.timing import book, drop_needless_heat, note_conditions, occupy
from planner.optimise.search.parameters import SearchParameters

MOST_CHANGES = 3


@compiled
def _book_lifted(tables: Tables, state: State) -> bool:
    """Book the lifted casts in turn, and say whether all of them could be."""
    while True:
        first = NONE
        for at in range(state.move[0].saved):
            cast = state.casts[state.changed[at]]
            if cast.room and not cast.is_booked and (first == NONE or cast.turn < state.casts[first].turn):
                first = state.changed[at]
        if first == NONE:
            return True
        if not book(tables, state, first):
            return False


@compiled
def _change(tables: Tables, state: State, parameters: SearchParameters, index: int) -> int:
    """Make one random change to a cast, and return a second cast whose pieces that upsets, or NONE."""
    kind = random() - parameters.move_share
    if kind < 0:
        return move_elsewhere(tables, state, index)
    kind -= parameters.restring_share
    if kind < 0:
        restring(tables, state, index)
    elif kind < parameters.drop_share:
        drop(tables, state, index)
    elif kind < parameters.drop_share + parameters.add_share:
        new = add_like(tables, state, index)
        if new != NONE and random() < 0.5:
            restring(tables, state, new)
        return new
    return NONE


@compiled
def _book_reloaded(tables: Tables, state: State) -> bool:
    """Give each cast whose pieces changed its cheapest layout, and book it again for the time that it now takes."""
    move = state.move[0]
    move.pull = 0
    level_price = 0.02 * tables.plant[0].setup_price * random() ** 2
    for at in range(move.saved):
        index = state.changed[at]
        cast = state.casts[index]
        if not (cast.is_reloaded or cast.level != NONE or not cast.entries):
            continue
        cast.level = NONE
        lift(tables, state, index)
        if cast.entries:
            layout = cheapest_layout(tables, state, index, 0, tables.sections[cast.section].layouts, inf, level_price)
            if layout != NONE:
                set_layout(tables, state, index, layout)
            make_way(tables, state, cast.bed, cast.start, 1)
        else:
            cast.room = 0
    return _book_lifted(tables, state)


@compiled
def _try_move(tables: Tables, state: State, parameters: SearchParameters) -> bool:
    """Change the plan at random, and say whether the result keeps the rules."""
    move = state.move[0]
    move.pull = 0 if random() < 0.4 else int(4 * DAY * random() ** 2)
    move.depth = draw(0, parameters.most_making_way)
    first = any_cast(state)
    if random() < parameters.retime_share:
        retime(tables, state, first)
        return _book_lifted(tables, state)
    index = first
    for _ in range(MOST_CHANGES):
        join_group(state, index)
        join_group(state, _change(tables, state, parameters, index))
        if random() >= parameters.neighbour_chance or not list_neighbours(tables, state, first, 1):
            break
        index = state.group[move.grouped]
    if not _book_lifted(tables, state):
        return False
    add_neighbours(tables, state, parameters)
    return exchange(tables, state, parameters) and _book_reloaded(tables, state)


@compiled
def _extra_cost(tables: Tables, state: State) -> float:
    """Price the casts that the move changed, and return how much dearer they are, less the change in their rewards."""
    move = state.move[0]
    extra = 0.0
    for at in range(move.saved):
        index = state.changed[at]
        cast = state.casts[index]
        old = state.saved_casts[index]
        if cast.is_booked:
            drop_needless_heat(tables, state, index)
        cast.cost = cast_cost(tables, state, index)
        reward = gathering_reward(cast, spare_mm(cast)) - gathering_reward(old, spare_mm(old))
        extra += cast.cost - old.cost - move.gathering * tables.plant[0].setup_price * reward
    return extra


@compiled
def _step(tables: Tables, state: State, parameters: SearchParameters, temperature: float) -> None:
    """Try one move. A dearer plan is kept by chance, and more often the hotter it is."""
    move = state.move[0]
    move.saved = move.grouped = 0
    move.allowed = move.charges - temperature * log(1 - random())
    if not _try_move(tables, state, parameters) or _extra_cost(tables, state) + move.charges > move.allowed:
        undo(tables, state)
    for at in range(move.saved):
        cast = state.casts[state.changed[at]]
        cast.is_saved = cast.is_reloaded = cast.is_unsettled = False
    for at in range(move.grouped):
        state.casts[state.group[at]].is_unsettled = False


@compiled
def _take_up_new_casts(tables: Tables, state: State) -> None:
    """Book and price the casts of a plan that has just been written into the arrays."""
    for index in range(len(state.casts)):
        cast = state.casts[index]
        if cast.entries and not cast.is_booked:
            occupy(state, index, 1)
            count_uses(tables, state, index, 1)
            note_conditions(tables, cast)
            cast.cost = cast_cost(tables, state, index)


@compiled
def _run(tables: Tables, state: State, parameters: SearchParameters, temperature: float, moves: int) -> None:
    _take_up_new_casts(tables, state)
    for _ in range(moves):
        _step(tables, state, parameters, temperature)


Anneal = Callable[[Tables, State, SearchParameters, float, int, int], None]


@cache
def compiled_annealing() -> Anneal:
    """Return the function that makes a number of moves at one temperature. It is compiled once and kept on disk."""
    modules = (getmodule(each) for each in (exchange, save, draw, State, book, may_pay, join_group, compiled))
    version = sha256("".join(getsource(module) for module in modules if module).encode()).hexdigest()

    def anneal(
        tables: Tables, state: State, parameters: SearchParameters, temperature: float, moves: int, random_seed: int
    ) -> None:
        # Numba's cache watches only this file and the values in this closure, so the other files are named here.
        if not len(version):
            return
        seed(random_seed)
        _run(by_reference(tables), by_reference(state), by_reference(parameters), temperature, moves)

    function = njit(nogil=True, no_cfunc_wrapper=True)(anneal)
    with suppress(RuntimeError):  # There may be no folder that the cache can be written to.
        function.enable_caching()
    annealing: Anneal = function
    return annealing
