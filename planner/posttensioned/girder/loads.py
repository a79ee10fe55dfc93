"""This module finds the effects of the dead loads and of the HL-93 vehicles, in N and mm."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import floor

import numpy as np

from planner.design.formulas import Expression
from planner.posttensioned.girder.inputs import FACTORS, Deck, GirderFile
from planner.posttensioned.girder.sections import Concrete
from planner.posttensioned.inputs import within
from planner.posttensioned.record import Record, most

# Each load's place, and its size in N.
Loads = Sequence[tuple[float, float]]
TRUCK: Loads = ((0, 35e3), (4300, 145e3), (8600, 145e3))
TANDEM: Loads = ((0, 110e3), (1200, 110e3))
LANE_N_MM = 9.3
IMPACT = 1.33
LANE_MM = 3600
WHEELS_MM = 1800
FROM_KERB_MM = 600
PRESENCE = (1.2, 1.0, 0.85, 0.65)
SLICES = 2000


def moments_along(span: float, places: Iterable[float], loads: Loads) -> list[float]:
    """Return the moment in N mm at each place. Loads beyond the bearings count, as on an overhang."""
    at, size = np.transpose(loads) if loads else np.zeros((2, 0))
    return [float(size @ np.where(at < x, at * (span - x), x * (span - at)) / span) for x in places]


def moment_at(span: float, x: float, loads: Loads) -> float:
    (moment,) = moments_along(span, [x], loads)
    return moment


def reaction(span: float, loads: Loads) -> float:
    """Return the greater of the two reactions, in N."""
    far = sum(size * at / span for at, size in loads)
    return max(far, sum(size for _, size in loads) - far)


def placings(span: float, x: float, axles: Loads) -> list[Loads]:
    """Place each axle in turn at `x`, driving each way. Axles that are off the span are left out."""
    every = ([(x + way * (at - lead), size) for at, size in axles] for lead, _ in axles for way in (1, -1))
    return [[(at, size) for at, size in each if 0 <= at <= span] for each in every]


def own_weight(file: GirderFile, area: float) -> Loads:
    girder = file.girder
    step = girder.length_mm / SLICES
    block = max(girder.end_block_mm2, area)
    x = (np.arange(SLICES) + 0.5) * step
    corners = girder.end_block_length_mm, girder.end_block_length_mm + girder.end_block_taper_mm + 1e-6
    weights = np.interp(np.minimum(x, girder.length_mm - x), corners, (block, area)) * file.mix.unit_weight_kn_m3 * 1e-6
    return list(zip((x - (girder.length_mm - girder.span_mm) / 2).tolist(), (weights * step).tolist(), strict=True))


def lanes(deck: Deck) -> int:
    return 2 if 6000 <= deck.roadway_mm < 2 * LANE_MM else max(floor(deck.roadway_mm / LANE_MM), 1)


def presence(loaded: int) -> float:
    return PRESENCE[min(loaded, len(PRESENCE)) - 1]


def _by_lever(deck: Deck) -> float:
    """Return the girder's share of one lane by the lever rule, with the deck hinged over the next girder."""
    first = deck.spacing_mm + deck.kerb_mm - FROM_KERB_MM
    return presence(1) * sum(max(wheel, 0) for wheel in (first, first - WHEELS_MM)) / (2 * deck.spacing_mm)


def _as_rigid(deck: Deck) -> float:
    """Return the girder's lanes if cross girders make the cross-section turn as one (AASHTO LRFD, C4.6.2.2.2d)."""
    places = (np.arange(deck.girders) - (deck.girders - 1) / 2) * deck.spacing_mm
    pitch = min(LANE_MM, deck.roadway_mm / lanes(deck))
    offsets = np.cumsum(deck.roadway_mm / 2 - FROM_KERB_MM - WHEELS_MM / 2 - pitch * np.arange(lanes(deck)))
    shares = (
        presence(count) * (count / deck.girders + places[-1] * each / (places @ places))
        for count, each in enumerate(offsets, 1)
    )
    return float(max(shares))


def distribution(
    file: GirderFile, concrete: Concrete, span: Expression, spacing: Expression, record: Record
) -> tuple[Expression, Expression]:
    """Return the lanes that this girder carries for moment and for shear (AASHTO LRFD, 4.6.2.2.2b and 4.6.2.2.3a)."""
    deck = file.deck
    put = record.put
    bare = concrete.bare
    thickness = concrete.deck_depth
    record.part("Distribution of the live load", "distribution", f"The roadway has {lanes(deck)} design lanes.")
    apart = concrete.depth + thickness / 2 - bare.centroid
    stiffness = put(
        "K_g", "Stiffness", (bare.inertia + bare.area * apart**2) / concrete.ratio, "10⁶ mm⁴", "stiffness", "4.6.2.2.1"
    )
    within("girder.widths_mm, as the stiffness Kg,", stiffness.value, 4e9, 3e12, FACTORS)
    common = put("k_g", "Its effect", (stiffness / (span * thickness**3)) ** 0.1)
    moment = 0.06 + (spacing / 4300) ** 0.4 * (spacing / span) ** 0.3 * common
    shear = 0.36 + spacing / 7600
    if lanes(deck) > 1:
        moment = most(moment, 0.075 + (spacing / 2900) ** 0.6 * (spacing / span) ** 0.2 * common)
        shear = most(shear, 0.2 + spacing / 3600 - (spacing / 10_700) ** 2)
    moment = put("g_Mi", "An interior girder's lanes, for moment", moment, key="interior_moment", clause="4.6.2.2.2b")
    shear = put("g_Vi", "An interior girder's lanes, for shear", shear, key="interior_shear", clause="4.6.2.2.3a")
    if file.girder.position == "exterior":
        kerb = put("d_e", "Kerb outside the girder, at least −300", max(deck.kerb_mm, -300), "mm")
        least_lanes = put("g_1", "One lane, by the lever rule", _by_lever(deck), key="lever_rule")
        if deck.cross_girders:
            least_lanes = most(
                least_lanes, put("g_r", "As a rigid cross-section", _as_rigid(deck), key="rigid_section")
            )
        moment = most((0.77 + kerb / 2800) * moment, least_lanes)
        shear = most((0.6 + kerb / 3000) * shear, least_lanes)
    moment = put("g_M", "This girder's lanes, for moment", moment, key="moment")
    return moment, put("g_V", "This girder's lanes, for shear", shear, key="shear")


@dataclass(frozen=True)
class GirderActions:
    """These are the moments, or the shears, that each load causes at one section."""

    own: Expression
    cross: Expression
    deck: Expression
    barriers: Expression
    wearing: Expression
    live: Expression

    @property
    def factored(self) -> Expression:
        """Return the combination Strength I (AASHTO LRFD, 3.4.1)."""
        return 1.25 * (self.own + self.cross + self.deck + self.barriers) + 1.5 * self.wearing + 1.75 * self.live


@dataclass(frozen=True)
class Loading:
    span: Expression
    own: Loads
    cross: Loads
    deck: Expression
    barriers: Expression
    wearing: Expression
    moment_factor: Expression
    shear_factor: Expression

    def _effects(
        self, record: Record, letter: str, points: Sequence[float], per_load: Expression, factor: Expression
    ) -> GirderActions:
        """`points` are the effects of the girder, the cross girders, the truck and the tandem."""
        girder, cross_girders, one_truck, one_tandem = points
        unit = "kNm" if letter == "M" else "kN"

        def put(suffix: str, about: str, value: Expression | float, key: str) -> Expression:
            return record.put(f"{letter}_{suffix}", about, value, unit, key)

        own = put("g", "Girder", girder, "girder")
        cross = put("x", "Cross girders", cross_girders, "cross_girders")
        deck = put("d", "Deck", self.deck * per_load, "deck")
        barriers = put("r", "Barriers and footways", self.barriers * per_load, "barriers")
        wearing = put("w", "Wearing course", self.wearing * per_load, "wearing")
        record.keep("superimposed", barriers + wearing, unit)
        record.keep("dead", own + cross + deck + barriers + wearing, unit)
        truck = put("T", "One truck", one_truck, "truck")
        tandem = put("2", "One tandem", one_tandem, "tandem")
        lane = put("l", "One lane's load", LANE_N_MM * per_load, "lane")
        live = put("L", "Live, with impact, on this girder", factor * (IMPACT * most(truck, tandem) + lane), "live")
        return GirderActions(own, cross, deck, barriers, wearing, live)

    def moments(self, x: float, record: Record) -> GirderActions:
        span = self.span.value
        at = record.put("x", "From the first bearing", x, "mm")
        moving = (max(moment_at(span, x, each) for each in placings(span, x, axles)) for axles in (TRUCK, TANDEM))
        points = moment_at(span, x, self.own), moment_at(span, x, self.cross), *moving
        return self._effects(record, "M", points, at * (self.span - at) / 2, self.moment_factor)

    def shears(self, record: Record) -> GirderActions:
        """Return the shears at a bearing, in N."""
        span = self.span.value
        moving = (max(reaction(span, each) for each in placings(span, 0, axles)) for axles in (TRUCK, TANDEM))
        points = reaction(span, self.own), reaction(span, self.cross), *moving
        return self._effects(record, "V", points, self.span / 2, self.shear_factor)
