"""These models describe a piece to be made, and one panel with its layout."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field

from planner.model.base import ConcreteModulus, Frozen, Name, Number, PlanSize, Refused, StrandCount, Strength, Whole

AreaLoad = Annotated[Number, Field(ge=0, le=200)]
JackingRatio = Annotated[Number, Field(ge=0.3, le=0.9)]
Exposure = Literal["mild", "moderate", "severe", "very_severe", "extreme"]
Interface = Literal["as_cast", "brushed", "washed"]
Support = Literal["steel", "precast", "in_situ", "masonry"]
Finishes = Literal["flexible", "brittle"]
Occupancy = Literal["residential", "office", "assembly", "shopping", "storage", "traffic", "roof"]
LineLoad = Annotated[Number, Field(ge=0, le=1000)]
Side = Literal["right", "left"]

SHAPE_KEYS = ("openings", "other_length_mm", "edge_0_side", "filled_cores", "filled_length_mm", "cantilever_mm")

_EXPOSURE_CLASSES = {
    "mild": "x0 xc1",
    "moderate": "xc2 xc3",
    "severe": "xc4",
    "very_severe": "xd1 xd2 xs1 xs2",
    "extreme": "xd3 xs3",
}


def _exposure(name: object) -> object:
    """A class of EN 206 stands for the exposure that covers it."""
    for exposure, classes in _EXPOSURE_CLASSES.items():
        if str(name).lower() in classes.split():
            return exposure
    return name


class PointLoad(Frozen):
    """A point load acts on the finished floor, `at_mm` from the piece's first end.

    A wall across the piece is one too.
    """

    at_mm: Annotated[Number, Field(ge=0, le=1_000_000)]
    dead_kn: Annotated[Number, Field(ge=0, le=10_000)] = 0
    imposed_kn: Annotated[Number, Field(ge=0, le=10_000)] = 0


class Opening(Frozen):
    """An opening is a rectangular hole through the piece. One that touches an edge or an end is a notch.

    Its corner lies `at_mm` from the piece's first end, and `across_mm` from edge 0.
    """

    length_mm: Annotated[Number, Field(gt=0, le=1_000_000)]
    width_mm: Annotated[Number, Field(gt=0, le=5000)]
    at_mm: Annotated[Number, Field(ge=0, le=1_000_000)]
    across_mm: Annotated[Number, Field(ge=0, le=5000)]

    @property
    def along(self) -> tuple[float, float]:
        """Return the distances of its two faces from the first end."""
        return self.at_mm, self.at_mm + self.length_mm

    @property
    def across(self) -> tuple[float, float]:
        """Return the distances of its two sides from edge 0."""
        return self.across_mm, self.across_mm + self.width_mm

    def __str__(self) -> str:
        """Return the opening as an order book gives it."""
        return f"{self.length_mm:g} x {self.width_mm:g} at {self.at_mm:g}, {self.across_mm:g}"


def _openings(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    number = r" *([0-9]+(?:\.[0-9]+)?) *(?:mm *)?"
    entries = filter(str.strip, cell.split(";"))
    found = [re.fullmatch(rf"{number}[x×]{number}at{number},{number}", each, re.IGNORECASE) for each in entries]
    if not all(found):
        remedy = "write length x width at the corner's place in mm, like 1000 x 400 at 3000, 400; 200 x 200 at 0, 0"
        raise Refused("is not a list of openings", remedy)
    return [dict(zip(Opening.model_fields, each.groups(), strict=True)) for each in found if each]


def _point_loads(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    number = r" *([0-9]+(?:\.[0-9]+)?) *"
    found = [re.fullmatch(rf"{number}\+{number}(?:kN *)?at{number}(?:mm *)?", each) for each in cell.split(";")]
    if not all(found):
        raise Refused("is not a list of loads", "write dead + imposed in kN, like 10 + 5 at 2500; 4 + 0 at 3000")
    return [dict(zip(("dead_kn", "imposed_kn", "at_mm"), each.groups(), strict=True)) for each in found if each]


class Design(Frozen):
    """The `[design]` table may give these settings for every piece, and each piece may give them for itself."""

    superimposed_dead_kn_m2: AreaLoad | None = None
    imposed_kn_m2: AreaLoad | None = None
    construction_kn_m2: AreaLoad = 0.75
    service_class: Annotated[Whole, Field(ge=1, le=3)] = 2
    bearing_mm: Annotated[Number, Field(ge=0, le=1000)] = 0
    support: Support = "precast"
    topping_mm: Annotated[Number, Field(ge=0, le=500)] = 0
    topping_mix: Name | None = None
    topping_finish: Literal["level", "uniform"] = "level"
    topping_age_days: Annotated[Number, Field(ge=1, le=3650)] = 28
    days_in_yard: Annotated[Number, Field(ge=0, le=36_500)] = 0
    days_on_site: Annotated[Number, Field(ge=0, le=3650)] = 7
    dunnage_from_end_mm: Annotated[Number, Field(ge=0, le=5000)] = 150
    lifting_from_end_mm: Annotated[Number, Field(ge=0, le=5000)] = 150
    max_camber_mm: Annotated[Number, Field(gt=0, le=500)] | None = None
    min_frequency_hz: Annotated[Number, Field(gt=0, le=50)] = 3
    interface: Interface = "as_cast"
    propped: bool = False
    occupancy: Occupancy = "storage"
    humidity_pct: Annotated[Number, Field(ge=20, le=100)] | None = None
    transverse_steel_mm2: Annotated[Number, Field(ge=0, le=10_000)] | None = None
    exposure: Annotated[Exposure, BeforeValidator(_exposure)] | None = None
    fire_period_min: Annotated[Whole, Field(ge=15, le=240)] | None = None
    finishes: Finishes | None = None
    min_side_cover_mm: Annotated[Number, Field(ge=5, le=200)] = 20
    width_tolerance_mm: Annotated[Number, Field(ge=0, le=25)] = 5
    min_release_strength_mpa: Strength = 25
    max_utilisation: Annotated[Number, Field(ge=0.1, le=1)] = 1
    standard_jacking_ratio: JackingRatio = 0.70
    min_jacking_ratio: JackingRatio = 0.60
    max_jacking_ratio: JackingRatio = 0.75
    jacking_ratio_step: Annotated[Number, Field(ge=0.005, le=0.5)] = 0.025

    @property
    def jacking_ratios(self) -> tuple[float, ...]:
        """Return every step from the least jacking ratio to the greatest, and the standard ratio."""
        count = int((self.max_jacking_ratio - self.min_jacking_ratio) / self.jacking_ratio_step + 1e-9)
        steps = (self.min_jacking_ratio + step * self.jacking_ratio_step for step in range(count + 1))
        return tuple(sorted({round(ratio, 6) for ratio in (*steps, self.standard_jacking_ratio)}))


class Piece(Design):
    """A piece is one precast unit, with its shape and its loads.

    Edge 0 is `length_mm` long. A skew end is the second end, and shortens the far edge to `other_length_mm`.
    `edge_0_side` tells a piece from its mirror image. It is seen from above, looking from the first end.
    `unchecked_features` describes anything else about the piece, which the check then does not cover.
    """

    mark: Name
    section: Name
    length_mm: PlanSize
    width_mm: PlanSize | None = None
    other_length_mm: PlanSize | None = None
    edge_0_side: Side = "right"
    openings: Annotated[tuple[Opening, ...], Field(max_length=20), BeforeValidator(_openings)] = ()
    filled_cores: Annotated[Whole, Field(ge=0, le=40)] = 0
    filled_length_mm: Annotated[Number, Field(ge=0, le=500_000)] = 0
    cantilever_mm: Annotated[Number, Field(ge=0, le=20_000)] = 0
    unchecked_features: Name | None = None
    superimposed_dead_kn_m2: AreaLoad
    imposed_kn_m2: AreaLoad
    line_dead_kn_m: LineLoad = 0
    line_imposed_kn_m: LineLoad = 0
    point_loads: Annotated[tuple[PointLoad, ...], Field(max_length=20), BeforeValidator(_point_loads)] = ()
    torsion_knm: Annotated[Number, Field(ge=0, le=10_000)] = 0
    topping_width_mm: Annotated[PlanSize, Field(le=20_000)] | None = None
    loaded_width_mm: Annotated[PlanSize, Field(le=20_000)] | None = None
    strands: StrandCount | None = None
    pattern: Name | None = None
    fixed_layout: bool = False
    required_pe_kn: Annotated[Number, Field(gt=0, le=100_000)] | None = None

    @property
    def span_mm(self) -> float:
        """Return the distance between the centres of the two bearings."""
        if self.cantilever_mm:
            return self.length_mm - self.cantilever_mm - self.bearing_mm / 2
        return self.length_mm - self.bearing_mm

    @property
    def is_skew(self) -> bool:
        return (self.other_length_mm or self.length_mm) < self.length_mm

    @property
    def is_shaped(self) -> bool:
        """Return whether the piece is more than a plain rectangle between two supports."""
        return bool(self.openings or self.is_skew or self.filled_cores or self.cantilever_mm)

    def as_rectangle(self) -> Self:
        """Return this piece without its shape."""
        return self.model_copy(update={key: Piece.model_fields[key].default for key in SHAPE_KEYS})

    @property
    def is_only_as_drawn(self) -> bool:
        """Return whether the piece may be cast with no layout but the drawn one."""
        return self.fixed_layout or self.unchecked_features is not None


class Panel(Piece):
    """A panel is one piece with the layout that is to be checked."""

    jacking_force_kn: Annotated[Number, Field(gt=0, le=1000)] | None = None
    release_strength_mpa: Strength | None = None
    release_modulus_gpa: ConcreteModulus | None = None
    curing: Name | None = None
    heated_hours: Annotated[Number, Field(ge=0, le=96)] | None = None
