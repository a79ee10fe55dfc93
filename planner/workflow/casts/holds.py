"""A hold says why a cast may not be stressed or poured, and who can clear it.

Holds are never stored. They follow from the plant, the orders and the approvals as they are now, and every gate,
ticket, page and route takes them from here.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from typing import Literal

from planner.design.stated_layouts import positions_of
from planner.model.order import Order
from planner.model.plan import PlannedCast
from planner.model.plant import Bed, Plant
from planner.model.terms import layout_text, strands_text
from planner.optimise.problem.material_use import cast_strands, usable_mm
from planner.optimise.problem.placed_pieces import has_shape_of, lifted_tonnes
from planner.optimise.verify.bed import layout_faults
from planner.optimise.verify.times import in_working_time
from planner.store.tables import CastRow, LayoutRow
from planner.workflow import layouts
from planner.workflow.casts import cast_figures, live_checks
from planner.workflow.casts.live_checks import CheckedUse
from planner.workflow.plant_state import Key, PlantState

# A cast that is poured has to leave its bed, so nothing holds it. Its pieces may be held instead.
UNPOURED = ("planned", "stressed")

Kind = Literal["plant", "order", "design", "approval", "calendar", "bed", "plan"]
ClearedBy = Literal["manager", "engineer", "operator"]

_PLAN_AGAIN = "A manager can plan again or cancel the cast."
_MOVE = "A manager can move the cast or plan again."


@dataclass(frozen=True)
class Hold:
    """`text` gives the cause and the remedy. `layout_id` is the layout to decide on, if that would clear the hold."""

    kind: Kind
    role: ClearedBy
    text: str
    layout_id: int | None = None


def texts(holds: Iterable[Hold]) -> list[str]:
    return [hold.text for hold in holds]


def for_manager(kind: Kind, cause: str, remedy: str = _PLAN_AGAIN) -> Hold:
    return Hold(kind, "manager", f"{cause}. {remedy}")


def _day(day: date) -> str:
    return f"{day:%a %d %b %Y}"


def _equipment_faults(plant: Plant, bed: Bed, cast: PlannedCast) -> Iterator[str]:
    section = plant.sections[cast.section]
    force_kn = cast_strands(plant, cast).force_share * cast.jacking_force_kn
    if cast.section not in bed.sections or cast.curing not in bed.curing:
        yield f"{bed.name} no longer makes {cast.section} with {cast.curing} curing"
    if force_kn > bed.abutment_kn + 1e-6:
        yield f"The strands pull {force_kn:.0f} kN, and the abutments of {bed.name} are rated at {bed.abutment_kn:g} kN"
    if cast.strand_positions_mm != positions_of(section, cast) or cast.abreast != section.abreast:
        yield f"The strand positions of {cast.section} have changed since this cast was planned"
    if any(piece.offset_mm + piece.length_mm > usable_mm(bed) for piece in cast.pieces):
        yield f"The pieces no longer fit on {bed.name}"
    rows = sorted(cast.rows, key=lambda piece: piece.offset_mm)
    if any(b.offset_mm < a.offset_mm + a.length_mm + bed.gap_mm for a, b in pairwise(rows)):
        yield f"The pieces lie closer than the {bed.gap_mm} mm that {bed.name} now needs"


def _order_faults(plant: Plant, orders: Mapping[Key, Order], bed: Bed, cast: PlannedCast) -> Iterator[str]:
    for piece in (each for each in cast.pieces if not each.surplus):
        order = orders.get(piece.key)
        name = " ".join(piece.key)
        if order is None:
            yield f"{name} is no longer ordered"
        elif change := live_checks.size_change(plant, order, cast.section, piece.length_mm, piece.width_mm):
            yield f"{name} is {change}"
        elif not has_shape_of(plant, order, piece):
            yield f"{name} is now ordered with another shape"
        elif bed.crane_t and lifted_tonnes(plant, order.section, piece) > bed.crane_t + 1e-9:
            yield f"{name} weighs more than the {bed.crane_t:g} t that the crane of {bed.name} lifts"


def _other_faults(plant_state: PlantState, bed: Bed, cast: PlannedCast) -> list[str]:
    """Ask the verifier about the bed's other limits, such as the steps of jacking force and of heat."""
    orders = {piece.line_key: plant_state.orders[piece.key] for piece in cast.pieces if not piece.surplus}
    return [finding.sentence.removesuffix(".") for finding in layout_faults(plant_state.plant, orders, cast, bed)]


def _calendar_faults(plant_state: PlantState, bed: Bed, cast: PlannedCast, is_stressed: bool) -> Iterator[str]:
    """Yield what stands in the way of the work still to come. Days that have passed hold nothing."""
    plant = plant_state.plant
    today = plant_state.today
    first = today if is_stressed else max(cast.steps.prepare.start.date(), today)
    last = today if is_stressed else max((cast.steps.release.end - timedelta(seconds=1)).date(), today)
    for down in bed.downtime:
        if down.first_day <= last and first <= down.last_day:
            reason = f" ({down.reason})" if down.reason else ""
            yield f"{bed.name} is out of service from {_day(down.first_day)} to {_day(down.last_day)}{reason}"
    for _, step in () if is_stressed else cast.steps:
        day = step.start.date()
        if step.end >= plant_state.now and not in_working_time(plant, day - timedelta(days=2), step):
            why = "which is a holiday" if day in plant.calendar.holidays else "outside working hours"
            yield f"It has work on {_day(day)}, {why}"
    for order in plant_state.book.orders:
        is_early = order.earliest_cast and max(cast.steps.cast.start.date(), today) < order.earliest_cast
        if order.earliest_cast and is_early and any(live_checks.serves(piece, order) for piece in cast.pieces):
            yield f"{' '.join(order.key)} may not be cast before {_day(order.earliest_cast)}"


def _plant_holds(plant_state: PlantState, cast: PlannedCast, is_stressed: bool) -> list[Hold]:
    plant = plant_state.plant
    bed = next((each for each in plant.beds if each.name == cast.bed), None)
    if bed is None:
        return [for_manager("plant", f"The plant no longer has {cast.bed}")]
    if not cast_figures.knows_materials(plant, cast):
        made = f"{cast.section} with {strands_text(cast.strands, cast.pattern)} and {cast.curing} curing"
        return [for_manager("plant", f"The plant no longer makes {made}")]
    found = [for_manager("plant", cause) for cause in _equipment_faults(plant, bed, cast)]
    found += [for_manager("order", cause) for cause in _order_faults(plant, plant_state.orders, bed, cast)]
    found = found or [for_manager("plant", cause) for cause in _other_faults(plant_state, bed, cast)]
    remedy = "A manager can end the downtime or cancel the cast." if is_stressed else _MOVE
    return found + [
        for_manager("calendar", each, remedy) for each in _calendar_faults(plant_state, bed, cast, is_stressed)
    ]


def _why_pending(checked: CheckedUse, row: LayoutRow) -> str:
    """Return a sentence and a space if a layout waits for a reason that its reader might not expect."""
    if referral := checked.authority.referral:
        return f"{referral.reason} "
    if row.standing is None:
        return ""
    ended = {"revoked": "was revoked", "lapsed": "has lapsed"}.get(row.standing.state, "no longer covers it")
    return f"Standing approval {row.standing.number} {ended}. "


def _design_holds(checked: CheckedUse, voided: Sequence[LayoutRow]) -> Iterator[Hold]:
    use = checked.use
    row = checked.layout
    mark = " ".join(use.order.key)
    name = f"{mark} with {layout_text(use.cast)}"
    void = next((each for each in reversed(voided) if use.covered_by(layouts.scope(each))), None)
    if checked.needs_approval and row is None and void:
        yield Hold("approval", "manager", f"{name} (layout {void.id}) is void. {void.void_reason} {_PLAN_AGAIN}")
    elif row and row.state == "rejected":
        yield for_manager("approval", f"{name} (layout {row.id}) is rejected")
    elif checked.is_over_margin:
        margin = checked.authority.margin(use.cast)
        yield for_manager(
            "design", f"{name} uses {checked.utilisation:.1%} of a check, and {margin:.1%} is the most allowed"
        )
    elif row and row.state == "pending" and not checked.failures:
        text = f"{name} (layout {row.id}) is pending. {_why_pending(checked, row)}An engineer can approve it."
        yield Hold("approval", "engineer", text, row.id)
    elif checked.needs_approval and row is None and not checked.failures:
        yield for_manager("approval", f"{name} has changed since it was checked")
    if checked.failures:
        failed = live_checks.failures_in_words(checked.failures)
        remedy = "An engineer can waive that, or ask a manager to plan again."
        yield Hold("design", "engineer", f"{mark} fails {failed}. {remedy}", row.id if row else None)


def of_planned(
    plant_state: PlantState, casts: Sequence[PlannedCast], stressed: Iterable[str] = ()
) -> dict[str, list[Hold]]:
    """Return the holds on casts that are restated for the present plant, by name. One that may go on is left out."""
    stressed = set(stressed)
    voided = layouts.voided_by_recheck(plant_state) if casts else {}
    found: dict[str, list[Hold]] = defaultdict(list)
    for checked in live_checks.check_uses(plant_state, casts):
        found[checked.use.cast.id] += _design_holds(checked, voided.get(checked.use.order.key, ()))
    for cast in casts:
        found[cast.id] += _plant_holds(plant_state, cast, cast.id in stressed)
    return {name: list(dict.fromkeys(holds)) for name, holds in found.items() if holds}


def bed_holds(plant_state: PlantState, cast: CastRow) -> list[Hold]:
    """Return a hold for each cast that must leave the bed first. Only an earlier release could record two at once."""
    bed = plant_state.bed_of(cast)
    return [
        Hold(
            "bed",
            "operator",
            f"Cast {other.number} is still on {bed}. "
            "An operator or a manager can record its release once it is strong enough.",
        )
        for other in plant_state.on_same_bed(cast)
        if cast.state == "planned" or other.state == "cast"
    ]


def of_casts(plant_state: PlantState, casts: Iterable[CastRow]) -> dict[int, list[Hold]]:
    """Return the holds on casts of released plans, by the cast's id. A cast that may go on is left out.

    Waiting for a bed is no hold until the cast's own time has come.
    """
    rows = {str(cast.id): cast for cast in casts if cast.state in UNPOURED}
    planned = [cast_figures.as_now(plant_state, row).model_copy(update={"id": name}) for name, row in rows.items()]
    found = of_planned(plant_state, planned, (name for name, row in rows.items() if row.state == "stressed"))
    for cast in planned:
        row = rows[cast.id]
        is_due = row.state == "stressed" or cast.steps.prepare.start <= plant_state.now
        if is_due and (waiting := bed_holds(plant_state, row)):
            found[cast.id] = [*found.get(cast.id, ()), *waiting]
    return {int(name): holds for name, holds in found.items()}


def held_casts(plant_state: PlantState) -> list[tuple[CastRow, list[Hold]]]:
    """Return each live cast of the plant that is held, with its holds."""
    found = of_casts(plant_state, plant_state.live_casts)
    return [(cast, found[cast.id]) for cast in plant_state.live_casts if cast.id in found]
