"""These models hold the answers to an estimator: the price of a job, and the date on which it can be delivered."""

from datetime import date

from planner.model.base import Frozen
from planner.model.order import Order
from planner.model.plan import ChosenLayout, Cost, Late, Unplanned


class Price(Cost):
    """A price holds the costs that a plan can change, and the rest of what a customer pays."""

    concrete: float
    overhead: float
    haulage: float
    margin: float


class Quantities(Frozen):
    pieces: int
    area_m2: float
    casts: int
    strand_m: float
    concrete_m3: float
    topping_m3: float
    crew_hours: float
    tonnes: float


class EstimatedSavings(Frozen):
    """`total` is the difference in price. The next two are before overhead and margin, and an older job lacks them."""

    total: float
    money_not_spent: float | None = None
    penalties_avoided: float | None = None
    strand_cost: float
    strand_m: float
    topping_m3: float
    crew_hours: float


class EstimatedMark(Frozen):
    project: str
    mark: str
    quantity: int
    area_m2: float
    layouts: tuple[ChosenLayout, ...]
    cost: Price
    cost_per_piece: float
    cost_per_m2: float


class EstimatedCast(Frozen):
    id: str
    bed: str
    section: str
    strands: int
    pattern: str | None = None
    pieces: int


class Estimate(Frozen):
    currency: str
    quantities: Quantities
    cost: Price
    cost_per_m2: float
    baseline_cost: Price
    savings: EstimatedSavings
    marks: tuple[EstimatedMark, ...]
    casts: tuple[EstimatedCast, ...]
    late: tuple[Late, ...]
    unplanned: tuple[Unplanned, ...]
    warnings: tuple[str, ...]
    not_checked: tuple[str, ...]


class PromisedCast(Frozen):
    """This cast would make part of an enquiry.

    `cast` names the planned cast whose spare metres it uses, or is None for a new cast.
    """

    cast: str | None
    bed: str
    ready: date
    pieces: int


class Promise(Frozen):
    """A promise says when an enquiry can be delivered.

    `marginal_cost` is what it adds to the plan's cost, without the pieces' own concrete.
    """

    currency: str
    ready: date | None
    delivery: date | None
    marginal_cost: float
    concrete_cost: float
    casts: tuple[PromisedCast, ...]
    unplanned: tuple[Unplanned, ...]


class Quote(Frozen):
    """A quote is an enquiry's price and earliest delivery, as they stood on the `day` when it was saved."""

    number: int
    customer: str
    project: str
    day: date
    prepared_by: str
    orders: tuple[Order, ...]
    estimate: Estimate
    promise: Promise
