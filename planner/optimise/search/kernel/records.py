"""The arrays that the compiled kernel reads and changes. Times are minutes from the plan's start."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planner.optimise.problem.strengths import MOST_LEVELS

# A record is one row of a structured array, and compiled code reads its fields as attributes.
Record = Any
Records = NDArray[Any]

NONE = -1
NEVER = 10**9
# A piece costs this much in a cast that may not hold it.
FAILS = 1e11
GROUP_SIZE = 20


def _record(whole: str = "", real: str = "", *others: tuple[Any, ...]) -> np.dtype[Any]:
    fields = [*((name, "i8") for name in whole.split()), *((name, "f8") for name in real.split()), *others]
    return np.dtype(fields, align=True)


# `family` is shared by the order lines of one mark, and a piece is `share` of it. `signature` is a random number,
# and their sum names a load.
MARK = _record("length due earliest family signature", "release_min late_price storage_price share")
# The bands of strength that pass, with the lowest and the highest of them, and what the longest wait adds to topping.
CANDIDATE = np.dtype([("bands", "i8"), ("growth", "f4"), ("lowest", "i2"), ("highest", "i2")])
# A section's layouts are numbered by pattern and then by force. Its cures run from the cheapest to the dearest.
SECTION = _record("layouts forces levels first_cure last_cure", "m3_per_mm")
# These are the minutes of curing that reach a level, that allow a release at it, and that stay within its band.
CURE = _record(
    "heat", "cost", ("reached", "f8", MOST_LEVELS), ("shortest", "i8", MOST_LEVELS), ("longest", "i8", MOST_LEVELS)
)
SETUP = _record("prepare_min", "cost")
BED = _record("room gap", "waste_m3")
# This is the cast that the previous plan poured on a bed and day.
PREVIOUS = _record("section layout signature")
PLANT = _record(
    "now buffer changeover longest_step",
    "cast_min cast_min_per_mm release_min daily_m3 change_price holding_price setup_price",
)

CAST = _record(
    # What it is. It has `entries` marks in its load, and none if the record is not in use.
    "bed section layout cure machine entries pieces length "
    # What its next booking aims at. `level` is a release strength, or NONE for the least that its pieces need.
    "turn not_before target_day level "
    # When it is booked.
    "start prepared pour poured release end pour_day ready "
    # Its concrete passes through `needed` bands during the buffer, and is `share` of the way beyond `at_level`.
    "heat needed at_level "
    # How the present move stands with it.
    "is_fixed is_booked is_saved is_reloaded is_unsettled room gap piece_mm",
    "release_work volume empty_price share cost weight reward piece_reward price excess",
)
ENTRY = _record("mark count")
# One mark of a cast, with what moving its pieces to another cast would cost.
OFFER = _record("mark count length", "release_min each opening closing")
# The pieces of one mark in one cast, with their cost in each cast of a group.
LOT = _record("", "length", ("costs", "f8", GROUP_SIZE))
# The first `fixed` casts never move. The present move has `saved` changed casts and `grouped` exchanging ones. It pulls
# casts up to `pull` minutes earlier, and `depth` casts make way for it. `charges` is what the plan's layouts cost, and
# the move is kept if that and the extra cost of its casts come to no more than `allowed`.
MOVE = _record("fixed saved grouped pull depth", "charges allowed gathering")


class Tables(NamedTuple):
    """The problem, which no move changes."""

    plant: Records
    marks: Records
    sections: Records
    cures: Records
    # By mark, layout and heat rise. `topping` then has a price for each level of strength.
    candidates: Records
    topping: NDArray[np.float32]
    # By mark and days early: the share of `growth` that the wait costs.
    waited: NDArray[np.float32]
    # By family and layout: what the first piece with that layout costs in decisions and drawings.
    charges: NDArray[np.float64]
    # By bed, and then by section and layout, by section, by cure, by mark and by day.
    setups: Records
    beds: Records
    has_cure: NDArray[np.bool_]
    takes_mark: NDArray[np.bool_]
    previous: Records
    # By machine and section: the minutes to change to that section, or NONE if the machine cannot cast it.
    machines: NDArray[np.int64]
    # By day of pouring: the price of a millimetre of empty bed.
    empty_prices: NDArray[np.float64]
    # The first minute of each day, and the first working minute from each minute on.
    midnights: NDArray[np.int64]
    opens: NDArray[np.int32]


class State(NamedTuple):
    """One plan, with room to undo a move."""

    move: Records
    casts: Records
    loads: Records
    # The casts that the present move has changed, and copies of them from before it.
    changed: NDArray[np.int64]
    saved_casts: Records
    saved_loads: Records
    # The pieces of each family that have each layout.
    uses: NDArray[np.int64]
    # Each bed's count of booked casts, followed by those casts in no order.
    on_bed: NDArray[np.int64]
    # By minute: the free crews of each step, and then a row that is 1 in working time.
    crews: NDArray[np.int16]
    # By minute: 0 while a machine is free, and otherwise its section plus 1.
    machines: NDArray[np.int16]
    concrete: NDArray[np.float64]
    # Scratch space: the casts that exchange pieces, how near each is, the offers of two of them, and their lots.
    group: NDArray[np.int64]
    distances: NDArray[np.float64]
    offers: Records
    lots: Records
