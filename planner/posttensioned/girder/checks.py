"""This module checks the girder's stresses by stage, its strength and its deflection, in N and mm."""

from dataclasses import dataclass
from functools import partial
from math import ceil

import numpy as np

from planner.design.arrays import Array
from planner.design.formulas import Expression
from planner.posttensioned.girder.inputs import GirderFile, refuse_out_of_range
from planner.posttensioned.girder.loads import (
    IMPACT,
    LANE_N_MM,
    TRUCK,
    GirderActions,
    Loading,
    Loads,
    distribution,
    lanes,
    moments_along,
    own_weight,
    placings,
    presence,
)
from planner.posttensioned.girder.prestress import Cables, cables
from planner.posttensioned.girder.sections import Concrete, Shape, concrete
from planner.posttensioned.record import Record, least, most, root
from planner.posttensioned.tendon import running_sum

STATIONS = 41
CODE = "AASHTO LRFD"
# Of low-relaxation strand, in 5.7.3.1.1.
K = 0.28


@dataclass(frozen=True)
class _Girder:
    file: GirderFile
    concrete: Concrete
    loading: Loading
    cables: Cables


@dataclass(frozen=True)
class _Station:
    x: float
    moments: GirderActions
    height: Expression
    initial: Expression
    lost: Expression


def _station(girder: _Girder, x: float, moments: GirderActions, record: Record) -> _Station:
    cables = girder.cables
    force, height = girder.cables.locked(x)
    locked = record.put("P_a", "Force after lock-off", force, "kN")
    initial = record.put("P_i", "After the elastic loss", locked - cables.elastic * cables.area, "kN", "initial_force")
    lost = record.put("ΔP", "Long-term loss", cables.long_term * cables.area, "kN")
    record.keep("effective_force", initial - lost, "kN")
    return _Station(x, moments, record.put("y_p", "Height of the force", height, "mm"), initial, lost)


def _schedule(girder: _Girder, at: _Station, fibre: str, record: Record) -> dict[str, Expression]:
    """Return the stress in MPa in one fibre after each stage. A third of the long-term loss comes before the deck."""
    own = girder.concrete
    moments = at.moments
    found = {}
    bare = own.bare
    whole = own.composite
    top = own.depth + own.deck_depth
    level = {"bottom": Expression(0), "top": own.depth, "deck": top}[fibre]
    held = girder.file.deck.differential_shrinkage * own.ratio * own.modulus
    shrinkage = whole.pressed(held * own.tributary_width * own.deck_depth, top - own.deck_depth / 2, level)
    share = own.ratio if fibre == "deck" else 1
    stages = {
        "transfer": ("At stressing", bare.pressed(at.initial, at.height, level) + bare.bending(moments.own, level)),
        "erection": ("After a third of the loss", -bare.pressed(at.lost / 3, at.height, level)),
        "deck": ("With the wet deck", bare.bending(moments.deck + moments.cross, level)),
        "losses": ("After all losses", -(share * whole.pressed(2 * at.lost / 3, at.height, level))),
        "shrinkage": ("With differential shrinkage", share * shrinkage - held if fibre == "deck" else shrinkage),
        "permanent": ("With all dead load", share * whole.bending(moments.barriers + moments.wearing, level)),
        "service": ("With the live load", share * whole.bending(moments.live, level)),
    }
    if fibre == "deck":  # The deck carries no stress until it has hardened.
        del stages["transfer"], stages["erection"], stages["deck"]
    total = None
    for number, (stage, (about, added)) in enumerate(stages.items(), start=1):
        symbol = f"f_{fibre[0]}{number}"
        value = added if total is None else total + added
        total = found[stage] = record.put(symbol, f"{about}: {fibre}", value, "MPa", f"{stage}_{fibre}")
    return found


def _stress_checks(girder: _Girder, at: _Station, record: Record) -> None:
    """Check the stresses in MPa before and after the losses (AASHTO LRFD, 5.9.4.1 and 5.9.4.2)."""
    own = girder.concrete
    x = at.x
    bottom, top, deck = (_schedule(girder, at, fibre, record) for fibre in ("bottom", "top", "deck"))
    for stage, grade, ratio, clause in (
        ("transfer", own.transfer_strength, 0.6, "5.9.4.1.1"),
        ("deck", own.grade, 0.6, "5.9.4.1.1"),
        ("permanent", own.grade, 0.45, "5.9.4.2.1"),
        ("service", own.grade, 0.6, "5.9.4.2.1"),
    ):
        name = "wet_deck" if stage == "deck" else stage
        record.check(
            f"{name}_compression", f"{CODE}, {clause}", most(bottom[stage], top[stage]), ratio * grade, "MPa", x
        )
    early = least(0.25 * root(own.transfer_strength), 1.38)
    record.check("transfer_tension", f"{CODE}, 5.9.4.1.2", -least(bottom["transfer"], top["transfer"]), early, "MPa", x)
    worst = least(least(bottom["service"], bottom["deck"]), top["permanent"])
    record.check("service_tension", f"{CODE}, 5.9.4.2.2", -worst, 0.5 * root(own.grade), "MPa", x)
    record.check("deck_compression", f"{CODE}, 5.9.4.2.1", deck["service"], 0.6 * own.deck_grade, "MPa", x)


def _block(own: Concrete, depth: float, pull: float) -> tuple[float, float]:
    """Return the depths in mm of the neutral axis at which concrete and cables balance, and of the compression."""
    shape = own.profile.topped(own.deck_depth.value, own.deck_width.value)
    below = shape.levels[-1] - shape.levels[::-1]
    widths = shape.widths[::-1]
    grades = np.where(below[1:] <= own.deck_depth.value + 1e-6, own.deck_grade.value, own.grade.value)
    forces = 0.85 * grades * widths * np.diff(below)
    force = np.append(0, np.cumsum(forces))
    moment = np.append(0, np.cumsum(forces * (below[1:] + below[:-1]) / 2))
    beta = float(np.clip(0.85 - 0.05 * (own.deck_grade.value - 28) / 7, 0.65, 0.85))
    block = float(np.interp(pull, force + pull * K * below / beta / depth, below))
    return block / beta, float(np.interp(block, below, moment) / np.interp(block, below, force))


def _strength(girder: _Girder, at: _Station, record: Record) -> None:
    """Check the flexural resistance in N mm and the least steel (AASHTO LRFD, 5.7.3.2 and 5.7.3.3.2)."""
    own = girder.concrete
    cables = girder.cables
    put = record.put
    moments = at.moments
    depth = put("d_p", "Depth of the cables", own.depth + own.deck_depth - at.height, "mm")
    axis_mm, centre_mm = _block(own, depth.value, cables.area.value * cables.fpu.value)
    axis = put("c", "Neutral axis, each concrete at its own strength", axis_mm, "mm", "neutral_axis")
    centre = put("y_f", "Depth of the compression", centre_mm, "mm")
    stress = put(
        "f_ps", "Stress in the cables", cables.fpu * (1 - K * axis / depth), "MPa", "cable_stress", "5.7.3.1.1"
    )
    phi = put("φ", "Resistance factor", most(least(0.583 + 0.25 * (depth / axis - 1), 1), 0.75), clause="5.5.4.2.1")
    capacity = put("M_r", "Factored resistance", phi * cables.area * stress * (depth - centre), "kNm", "capacity")
    moment = put("M_u", "Strength I", moments.factored, "kNm", "moment", "3.4.1")
    record.check("flexure", f"{CODE}, 5.7.3.2", moment, capacity, "kNm", at.x)
    bare, whole = (shape.inertia / shape.centroid for shape in (own.bare, own.composite))
    pressed = put("f_cpe", "Prestress at the soffit", own.bare.pressed(at.initial - at.lost, at.height, 0), "MPa")
    cracking = (1.6 * 0.63 * root(own.grade) + 1.1 * pressed) * whole - (moments.own + moments.cross + moments.deck) * (
        whole / bare - 1
    )
    needed = least(put("M_cr", "Cracking moment, factored", cracking, "kNm", "cracking"), 1.33 * moment)
    record.check("least_steel", f"{CODE}, 5.7.3.3.2", needed, capacity, "kNm", at.x)


def _checks_at(girder: _Girder, x: float, record: Record) -> None:
    at = _station(girder, x, girder.loading.moments(x, record), record)
    _stress_checks(girder, at, record)
    _strength(girder, at, record)


def _number_of_cables(girder: _Girder, at: _Station, record: Record) -> None:
    record.part("Number of cables", "cables", "For no tension at the soffit at midspan, with cables like these.")
    bare = girder.concrete.bare
    whole = girder.concrete.composite
    moments = at.moments
    pull = -bare.bending(moments.own + moments.cross + moments.deck, 0) - whole.bending(
        moments.barriers + moments.wearing + moments.live, 0
    )
    needed = record.put(
        "P_r", "Effective force needed", pull / bare.pressed(Expression(1), at.height, 0), "kN", "required_force"
    )
    count = len(girder.cables.paths)
    exact = record.put("N_r", "Cables for that", needed / (at.initial - at.lost) * count, key="required")
    record.keep("whole", ceil(exact.value))
    record.keep("provided", count)


def _deflections(girder: _Girder, record: Record) -> None:
    """Record the deflections in mm, and check that of the live load (AASHTO LRFD, 3.6.1.3.2 and 2.5.2.6.2)."""
    record.part("Deflection at midspan", "deflection", "By virtual work on the uncracked sections. Upward is positive.")
    own = girder.concrete
    loading = girder.loading
    span = girder.loading.span
    put = record.put
    x = np.linspace(0, span.value, 201)

    def rise(moments: Array, modulus: Expression, shape: Shape) -> float:
        virtual = running_sum(x, moments * np.minimum(x, span.value - x) / 2)[-1]
        return -float(virtual) / (modulus.value * shape.inertia.value)

    def under(loads: Loads) -> Array:
        return np.array(moments_along(span.value, x, loads))

    def uniform(load: Expression | float, shape: Shape) -> Expression:
        return -(5 * load * span**4 / (384 * own.modulus * shape.inertia))

    force, height = np.transpose([girder.cables.locked(each) for each in x])
    hogging = (force - girder.cables.elastic.value * girder.cables.area.value) * (height - own.bare.centroid.value)
    lifted = put("δ_P", "From the prestress", rise(hogging, own.transfer_modulus, own.bare), "mm", "prestress")
    weight = put("δ_g", "From the girder", rise(under(loading.own), own.transfer_modulus, own.bare), "mm", "girder")
    camber = put("δ_0", "Camber at stressing", lifted + weight, "mm", "camber")
    cross = put("δ_x", "From the cross girders", rise(under(loading.cross), own.modulus, own.bare), "mm")
    deck = put("δ_d", "With the deck", camber + cross + uniform(loading.deck, own.bare), "mm", "with_deck")
    put(
        "δ_w",
        "With all dead load, before creep",
        deck + uniform(loading.barriers + loading.wearing, own.composite),
        "mm",
        "with_dead_load",
    )
    one = min(rise(under(each), own.modulus, own.composite) for each in placings(span.value, span.value / 2, TRUCK))
    truck = IMPACT * put("δ_T", "From one truck", one, "mm")
    loaded = range(1, lanes(girder.file.deck) + 1)
    share = put(
        "g_δ",
        "Lanes on each girder, all deflecting alike",
        max(n * presence(n) for n in loaded) / girder.file.deck.girders,
    )
    live = put(
        "δ_L",
        "From the live load",
        share * least(truck, truck / 4 + uniform(LANE_N_MM, own.composite)),
        "mm",
        "live",
        "3.6.1.3.2",
    )
    record.check("live_deflection", f"{CODE}, 2.5.2.6.2", -live, span / 800, "mm")


def _loaded(file: GirderFile, record: Record) -> tuple[Concrete, Loading]:
    deck = file.deck
    given = record.given
    record.part("Inputs")
    span = given("L", "Span", file.girder.span_mm, "mm")
    spacing = given("S", "Spacing of girders", deck.spacing_mm, "mm")
    density = given("γ_s", "Unit weight of the deck", deck.mix.unit_weight_kn_m3, "kN/m³")
    barriers = given("w_r", "Barriers and footways", deck.barriers_kn_m, "kN/m")
    wearing = given("w_w", "Wearing course", deck.wearing_kn_m, "kN/m")
    given("μ", "Friction", file.friction.curvature)
    given("K", "Wobble", file.friction.wobble_per_m, "per m")
    given("Δ_s", "Draw-in", file.friction.draw_in_mm, "mm")
    own = concrete(file, record)
    wet = record.put("w_d", "Weight of the deck", density * own.tributary_width * own.deck_depth, "kN/m")
    points = own_weight(file, own.bare.area.value), [(each.at_mm, 1000 * each.dead_kn) for each in deck.cross_girders]
    return own, Loading(span, *points, wet, barriers, wearing, *distribution(file, own, span, spacing, record))


def work(file: GirderFile, record: Record) -> None:
    refuse_out_of_range(file)
    own, loading = _loaded(file, record)
    span = file.girder.span_mm
    record.part("Moments at midspan", "moments", "Vehicles stand where they do most harm.")
    moments = loading.moments(span / 2, record)
    record.part("Shear at a bearing", "shears")
    record.put("V_u", "Strength I", loading.shears(record).factored, "kN", "factored", "3.4.1")
    girder = _Girder(file, own, loading, cables(file, own, moments.own, record))
    record.part("Schedule of stresses at midspan", "stresses", "Each line adds one stage to the line before it.")
    middle = _station(girder, span / 2, moments, record)
    record.without_checks(partial(_stress_checks, girder, middle))
    record.part("Strength at midspan", "strength", "The cables are grouted. No bars are counted.")
    record.without_checks(partial(_strength, girder, middle))
    _number_of_cables(girder, middle, record)
    _deflections(girder, record)
    record.part("Checks", remark=f"Each is worked at the worst of {STATIONS} sections.")
    record.worst_of((f"At {x:.0f} mm", partial(_checks_at, girder, x)) for x in np.linspace(0, span, STATIONS).tolist())
    record.not_checked += [
        "Shear resistance, stirrups and interface shear: the shear forces alone are given",
        "Anchorage zones, the spacing and cover of ducts, and their holes in the section before grouting",
        "Tension in the deck, and stress in the cables after all losses. Too much stress at lock-off is only a warning",
        "Lifting, transport and sideways buckling",
        "Long-term camber, fatigue, temperature, wind, earthquake, skew and pedestrians",
        "The deck across the girders, the cross girders and the bearings",
    ]
