"""Subset sums fill beds to the millimetre. Linear programming cannot, because it has to round such long beds."""

from collections.abc import Callable, Sequence
from random import Random

# The search gives up after this many refills in a row have left no less over.
PATIENCE = 2000
# A refill keeps one bit for each piece and millimetre, and is not tried with more than this many.
MOST_BITS = 100_000_000


def _fullest(sizes: Sequence[int], room: int) -> tuple[list[int], list[int]]:
    """Split the sizes into those that fill the room best and the rest. Earlier sizes are taken if there is a choice."""
    within = (2 << room) - 1
    # Bit n of each number says whether some of the sizes so far add up to n.
    sums = [1]
    for size in sizes:
        sums.append((sums[-1] | sums[-1] << size) & within)
    length = sums[-1].bit_length() - 1
    taken: list[int] = []
    rest: list[int] = []
    for size, before in zip(reversed(sizes), reversed(sums[:-1]), strict=True):
        if before >> length & 1:
            rest.append(size)
        else:
            taken.append(size)
            length -= size
    return taken, rest


def one_bed_fewer(
    beds: Sequence[list[int]], room: int, random: Random, stopped: Callable[[], bool]
) -> list[list[int]] | None:
    """Return the same sizes on one bed fewer, or None if no way is found.

    The two emptiest beds are left over. Other beds trade with them, and never get emptier, until they fit on one.
    """
    first, second, *others = sorted(beds, key=sum)
    over = first + second
    fruitless = 0
    while sum(over) > room:
        if not others or fruitless == PATIENCE or stopped():
            return None
        at = random.randrange(len(others))
        # Short pieces are best left over, because they fit together in more ways.
        sizes = sorted(others[at] + over, key=lambda size: -size * random.random())
        if len(sizes) * room > MOST_BITS:
            return None
        was_over = sum(over)
        others[at], over = _fullest(sizes, room)
        fruitless = 0 if sum(over) < was_over else fruitless + 1
    return [*others, over] if over else others
