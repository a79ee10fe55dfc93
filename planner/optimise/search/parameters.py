"""The search's tuning values, all in one object."""

from typing import NamedTuple


class SearchParameters(NamedTuple):
    """The values that steer the search. They change how good a plan is, and never whether it is valid.

    Amounts of money are shares of what the first plan pays to set up one cast, so they suit any plant and currency.
    """

    seed: int = 0

    # The lower bound may use one core for the first share of the time. The second is for cambers and clock times.
    bound_share: float = 0.6
    finishing_share: float = 0.05
    # A repeatable run is charged this much time for each move.
    seconds_per_move: float = 22e-6

    # The first round makes this many moves for each cast, or fewer in a small plan. Each later round is longer.
    moves_per_cast: float = 8000.0
    round_growth: float = 1.25
    # The search ends early after this many rounds in a row have gained nothing.
    stale_rounds: int = 6
    # Each round cools from the first temperature to the last. A large plan has no time to cool from so high, so its
    # first temperature falls with its size, down to the third value.
    first_temperature: float = 0.08
    last_temperature: float = 0.002
    large_plan_temperature: float = 0.025
    # The cool rounds of a re-plan start at this share of the price of changing a cast.
    replanning_temperature: float = 0.2
    # While it is hot, the search rewards gathering empty bed in one cast, which can then be dropped. A small
    # plan does that readily, and a high reward would leave it with too few casts.
    gathering_reward: float = 0.2
    large_plan_gathering_reward: float = 1.0

    # This share of the moves changes only heat and times.
    retime_share: float = 0.12
    # The others move, restring, drop or add a cast in these shares. The rest only exchange pieces.
    move_share: float = 0.48
    restring_share: float = 0.33
    drop_share: float = 0.05
    add_share: float = 0.13
    # A move goes on to change a neighbouring cast too with this chance, up to three casts in all.
    neighbour_chance: float = 0.35
    # Up to this many later casts on a bed are booked again, to make way for a changed cast.
    most_making_way: int = 5

    # After a move, this many casts of a section exchange pieces.
    least_exchanging: int = 3
    most_exchanging: int = 8
    # Pieces beyond a bed's end are charged this many times their share of the bed, and more in each further round.
    overflow_weight: float = 2.5
    overflow_rounds: int = 5
    # An exchange earns up to this share of a piece's bed for bringing together a gap that is a piece long.
    piece_reward: float = 0.6
    # A move is given up once a bound shows it to be this much too dear. That bound takes up to so many steps.
    screening_margin: float = 0.12
    screening_steps: int = 20


DEFAULT_PARAMETERS = SearchParameters()
