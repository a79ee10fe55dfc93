"""These models hold a plan, exactly as `plan.json` stores it."""

from collections import Counter
from datetime import date
from typing import Any, Literal

from pydantic import AwareDatetime, model_validator

from planner.model.base import Frozen
from planner.model.order import LineKey
from planner.model.panel import Opening, Side
from planner.model.savings import BaselineLine, ByApproval

Method = Literal["one layout a cast", "lighter pieces ride along"]

# A utilisation may pass its waiver's by this much, because strengths and utilisations are stored rounded.
WAIVER_TOLERANCE = 1e-4


class Cost(Frozen):
    """These are the costs that a plan can change. `deferred` is what the casts beyond the horizon will cost."""

    total: float
    strand: float
    labour: float
    heating: float
    waste: float
    extra_topping: float
    lateness: float
    storage: float
    approvals: float = 0
    extra_layouts: float = 0
    deferred: float = 0


class Step(Frozen):
    start: AwareDatetime
    end: AwareDatetime


class Steps(Frozen):
    prepare: Step
    cast: Step
    release: Step


class PlacedPiece(Frozen):
    """A placed piece has its position in a cast.

    `line` counts across a bed that has units abreast. A `surplus` piece is cast, but serves no order.
    `delivery` and `due` are those of the order line that the piece serves.

    The shape is as it lies in the slab. `openings` are measured from the piece's offset, and from the bed's edge 0.
    A sawn piece has a `kept_edge`, which is the edge of its drawing that lies there. `other_length_mm` is the length of
    the drawing's far edge, so with "far edge" the shorter side of a skew piece lies at the bed's edge 0.
    `edge_0_side` is the drawing's. `min_side_cover_mm` is the order's, where that is not the plant's.
    `as_drawn_only` gives the reason why the piece may be cast with no layout but the drawn one.
    """

    project: str
    mark: str
    offset_mm: int
    length_mm: int
    width_mm: int
    line: int = 1
    surplus: bool = False
    delivery: str | None = None
    due: date | None = None
    other_length_mm: int | None = None
    edge_0_side: Side = "right"
    openings: tuple[Opening, ...] = ()
    filled_cores: int = 0
    filled_length_mm: float = 0
    cantilever_mm: float = 0
    kept_edge: Literal["edge 0", "far edge"] | None = None
    min_side_cover_mm: float | None = None
    as_drawn_only: str | None = None

    @property
    def key(self) -> tuple[str, str]:
        return self.project, self.mark

    @property
    def line_key(self) -> LineKey:
        return self.project, self.mark, self.delivery, self.due


class JackedSize(Frozen):
    """These are the figures for one strand of a size. `jacking_force_kn` is without the allowances."""

    diameter_mm: float
    jacking_force_kn: float
    jack_force_kn: float
    gauge_bar: float | None


class AtBed(Frozen):
    """These are the figures by which the crew stresses and releases a cast.

    Forces are for one of the section's own strands. If the pattern has any other size, `sizes` gives the figures of
    each size that is laid, and the section's own may not be among them. The elongation is over the bed's length, from
    the preload to the jack's force, before seating.

    `latest_release` is given where the pieces would fail the check on stronger concrete. Each entry of `cutting_order`
    lists strands to be cut together, numbered from position 0.
    """

    seating_allowance_kn: float
    temperature_allowance_kn: float
    jack_force_kn: float
    gauge_bar: float | None
    preload_kn: float
    elongation_mm: float
    elongation_range_mm: tuple[float, float]
    earliest_release: AwareDatetime
    latest_release: AwareDatetime | None
    cutting_order: tuple[tuple[int, ...], ...]
    warnings: tuple[str, ...]
    sizes: tuple[JackedSize, ...] = ()


class PlannedCast(Frozen):
    """A planned cast is one use of a bed, with its layout, curing, times and pieces.

    `release_strength_mpa` is the least strength allowed, and `expected_strength_mpa` is what the maturity gives.
    `notes` go with the cast to the bed, and list the waivers on its layouts. `strands` counts those of one line.
    `pattern` names them, if they are one of the section's named patterns. `machine` names the casting machine, if
    the section needs one.
    """

    id: str
    bed: str
    section: str
    strands: int
    pattern: str | None = None
    jacking_force_kn: float
    curing: str
    heated_hours: float
    heat_rise_c: float
    release_strength_mpa: float
    expected_strength_mpa: float
    strength_basis: str
    strand_positions_mm: tuple[float, ...]
    steps: Steps
    pieces: tuple[PlacedPiece, ...]
    bed_length_mm: int
    usable_length_mm: int
    at_bed: AtBed
    notes: tuple[str, ...]
    abreast: int = 1
    pinned: bool = False
    begun: bool = False
    machine: str | None = None

    @property
    def ready(self) -> date:
        return self.steps.release.end.date()

    @property
    def load(self) -> Counter[tuple[str, str]]:
        """Count the ordered pieces by project and mark."""
        return Counter(piece.key for piece in self.pieces if not piece.surplus)

    @property
    def load_by_line(self) -> Counter[LineKey]:
        """Count the ordered pieces by the order line that they serve."""
        return Counter(piece.line_key for piece in self.pieces if not piece.surplus)

    @property
    def rows(self) -> list[PlacedPiece]:
        """Return one piece for each place along the bed."""
        return list({piece.offset_mm: piece for piece in self.pieces}.values())

    @property
    def poured_mm(self) -> int:
        """Return the length of the rows, without their gaps."""
        return sum(row.length_mm for row in self.rows)


class Unplanned(Frozen):
    project: str
    mark: str
    quantity: int
    reason: str


class Late(Frozen):
    project: str
    mark: str
    cast: str
    quantity: int
    due: date
    ready: date
    days: int
    resource: str
    reason: str
    delivery: str | None = None

    @property
    def name(self) -> str:
        """Return the project and mark, with the delivery if there is one."""
        return f"{self.project} {self.mark}" + (f" for {self.delivery}" if self.delivery else "")


class Deferred(Frozen):
    """These pieces are left to a later plan, which could have them all ready on the day given."""

    project: str
    mark: str
    quantity: int
    ready: date


class Change(Frozen):
    cast: str
    kind: Literal["added", "removed", "changed"]
    text: str


class Waiver(Frozen):
    """A waiver is an engineer's acceptance of a failed check, up to the utilisation that they saw."""

    check: str
    utilisation: float
    engineer: str
    reason: str

    @property
    def greatest_utilisation(self) -> float:
        """Return the greatest utilisation of its check that the waiver accepts."""
        return self.utilisation + WAIVER_TOLERANCE

    def covers(self, check: str, utilisation: float) -> bool:
        """Say whether the waiver accepts that check at that utilisation."""
        return check == self.check and utilisation <= self.greatest_utilisation

    def __str__(self) -> str:
        return f"fails {self.check} (up to {self.utilisation:.0%}), accepted by {self.engineer}: {self.reason}"


class ChosenLayout(Frozen):
    """This is the layout of a mark in one cast.

    The governing check is the worse of those at the least and the expected strength. With `drawing_in_doubt`, even
    the mark's drawn layout needs an engineer.
    """

    project: str
    mark: str
    section: str
    cast: str
    quantity: int
    drawn_strands: int | None
    drawn_pattern: str | None = None
    drawn_fails: str | None
    as_drawn_only: str | None = None
    baseline_strands: int
    strands: int
    pattern: str | None = None
    jacking_force_kn: float
    release_strength_mpa: float
    differs_from_drawing: bool
    drawing_in_doubt: bool = False
    governing: str
    utilisation: float
    days_in_yard: int
    days_in_yard_checked: float
    camber_before_topping_mm: float
    camber_range_mm: tuple[float, float]
    waivers: tuple[Waiver, ...]


class CamberStep(Frozen):
    """A camber step lies between like panels whose cambers before topping differ by more than the tolerance."""

    project: str
    mark: str
    cast: str
    lower_mark: str
    lower_cast: str
    difference_mm: float

    def __str__(self) -> str:
        return (
            f"{self.project} {self.mark} from {self.cast} is predicted to camber {self.difference_mm:g} mm more than "
            f"{self.lower_mark} from {self.lower_cast}. Do not lay them side by side without levelling them."
        )


class Baseline(Frozen):
    """The baseline is a simulated manual plan of the same pieces, at the same prices, and with no rulings.

    `lines` shares it among the order lines, with any deferred work.
    """

    method: Method
    cost: Cost
    casts: int
    strand_m: float
    topping_m3: float
    crew_hours: float
    heated_hours: float
    late_piece_days: int
    lines: tuple[BaselineLine, ...] = ()


class Causes(Frozen):
    """These causes split the saving by the decision that made it, and add up to its total."""

    fewer_strands: float
    fuller_beds: float
    flatter_floors: float
    timing: float
    engineering: float = 0


class Savings(Frozen):
    """Each saving is the baseline's figure less the plan's, and may be negative.

    `total` is `money_not_spent`, `penalties_avoided` and the cause `engineering` together. Those three cover deferred
    work too. A plan of an earlier version has no `money_not_spent_pct` and no `by_approval`.
    """

    total: float
    total_pct: float
    money_not_spent: float
    money_not_spent_pct: float | None = None
    penalties_avoided: float
    strand_cost: float
    strand_m: float
    topping_cost: float
    topping_m3: float
    topping_range_m3: tuple[float, float]
    labour_cost: float
    crew_hours: float
    heating_cost: float
    heated_hours: float
    lateness_cost: float
    late_piece_days: int
    waste_cost: float
    storage_cost: float
    approvals_cost: float = 0
    extra_layouts_cost: float = 0
    deferred_cost: float = 0
    by_cause: Causes
    by_approval: ByApproval | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_earlier_version(cls, stated: Any) -> Any:
        """Find money and penalties from the causes. Of the cause `timing`, only heating is money."""
        if not isinstance(stated, dict) or "money_not_spent" in stated:
            return stated
        try:
            causes = Causes.model_validate(stated["by_cause"])
            heating = float(stated["heating_cost"])
        except (KeyError, TypeError, ValueError):
            return stated  # The fields' own validation says what is wrong.
        money = causes.fewer_strands + causes.fuller_beds + causes.flatter_floors + heating
        return stated | {"money_not_spent": round(money, 2), "penalties_avoided": round(causes.timing - heating, 2)}


class Packed(Frozen):
    beds: list[list[int]]
    lower_bound: int


class Plan(Frozen):
    """A plan holds the casts that make an order book, their cost, and the saving over the baseline."""

    format_version: Literal[1] = 1
    plant: str
    currency: str
    code: str
    units: Literal["SI", "US"] = "SI"
    start: date
    now: AwareDatetime | None = None
    horizon_days: int | None = None
    status: Literal["optimal", "feasible"]
    lower_bound: float
    gap: float
    cost: Cost
    strand_m: float
    topping_m3: float
    topping_range_m3: tuple[float, float]
    casts: tuple[PlannedCast, ...]
    unplanned: tuple[Unplanned, ...]
    deferred: tuple[Deferred, ...] = ()
    changes: tuple[Change, ...] = ()
    late: tuple[Late, ...]
    layouts: tuple[ChosenLayout, ...]
    camber_steps: tuple[CamberStep, ...]
    baseline: Baseline
    savings: Savings
    candidates_checked: int
    warnings: tuple[str, ...]
    not_checked: tuple[str, ...]

    @property
    def casts_by_id(self) -> dict[str, PlannedCast]:
        return {cast.id: cast for cast in self.casts}

    def days_late(self, cast: PlannedCast, piece: PlacedPiece) -> int:
        """Return how many days late a piece of a cast is, or 0 if it is on time or surplus."""
        for late in () if piece.surplus else self.late:
            is_of_mark = (late.cast, late.project, late.mark) == (cast.id, *piece.key)
            if is_of_mark and late.delivery == piece.delivery and piece.due in (None, late.due):
                return late.days
        return 0
