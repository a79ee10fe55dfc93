"""These functions choose the casts that exchange pieces after a move."""

from random import random

from planner.optimise.search.kernel.compiling import compiled
from planner.optimise.search.kernel.exchange import spare_mm
from planner.optimise.search.kernel.moves import draw
from planner.optimise.search.kernel.records import NONE, State, Tables
from planner.optimise.search.parameters import SearchParameters

MOST_CASTS_COMPARED = 200
# Distances between casts are in days. Chance adds up to the first value, and each pattern apart up to the second.
REACH_DAYS = 12
DAYS_PER_PATTERN = 4
# Empty bed brings a cast nearer, up to this length.
USEFUL_SPARE_MM = 20_000


@compiled
def join_group(state: State, index: int) -> None:
    """Make a cast one of those whose pieces the move upsets."""
    move = state.move[0]
    if index != NONE and not state.casts[index].is_unsettled:
        state.casts[index].is_unsettled = True
        state.group[move.grouped] = index
        move.grouped += 1


@compiled
def list_neighbours(tables: Tables, state: State, index: int, wanted: int) -> int:
    """List up to so many casts of the same section after the end of the group, and return how many there are.

    Casts are more likely to be listed if they are near in time and in layout, and if they have empty bed.
    """
    cast = state.casts[index]
    move = state.move[0]
    slots = len(state.casts) - move.fixed
    offset = int(random() * slots)
    reach = 1 + REACH_DAYS * random() ** 2
    per_layout = DAYS_PER_PATTERN * random() / tables.sections[cast.section].forces
    per_spare = 2 * reach * random() / USEFUL_SPARE_MM
    end = move.grouped
    for step in range(offset, offset + min(slots, MOST_CASTS_COMPARED)):
        other_index = move.fixed + (step if step < slots else step - slots)
        other = state.casts[other_index]
        if other.section != cast.section or not other.entries or other.is_unsettled:
            continue
        distance = abs(other.ready - cast.ready) + per_layout * abs(other.layout - cast.layout)
        distance += reach * random() - per_spare * min(spare_mm(other), USEFUL_SPARE_MM)
        at = end
        end = min(end + 1, move.grouped + wanted, len(state.group) - 1)
        while at > move.grouped and state.distances[at - 1] > distance:
            state.group[at] = state.group[at - 1]
            state.distances[at] = state.distances[at - 1]
            at -= 1
        state.group[at] = other_index
        state.distances[at] = distance
    return int(end - move.grouped)


@compiled
def add_neighbours(tables: Tables, state: State, parameters: SearchParameters) -> None:
    """Give the upset casts of each section some neighbours to exchange pieces with."""
    move = state.move[0]
    upset = move.grouped
    for at in range(upset):
        section = state.casts[state.group[at]].section
        is_first = True
        for earlier in range(at):
            is_first &= state.casts[state.group[earlier]].section != section
        if is_first:
            wanted = draw(parameters.least_exchanging, parameters.most_exchanging) - 1
            move.grouped += list_neighbours(tables, state, state.group[at], wanted)
