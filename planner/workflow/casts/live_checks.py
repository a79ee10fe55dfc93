"""This module checks the marks in unpoured casts against the present orders, plant and approvals."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from planner.design.authority import Authority
from planner.design.trials import Trial, Verdict, verdicts
from planner.model.order import Order
from planner.model.plan import WAIVER_TOLERANCE, PlacedPiece, PlannedCast
from planner.model.plant import Plant
from planner.reports.wording import check_words
from planner.store.tables import LayoutRow
from planner.workflow import layouts
from planner.workflow.casts import cast_figures
from planner.workflow.layouts import Use
from planner.workflow.plant_state import PlantState

# A piece still serves its order if a correction moves its ordered length or width by no more than this.
SIZE_TOLERANCE_MM = 5


@dataclass(frozen=True)
class CheckedUse:
    """`layout` is the stored one that covers the use, if it needs one. `failures` are those that no waiver accepts.

    `utilisation` is that of the governing check.
    """

    use: Use
    needs_approval: bool
    layout: LayoutRow | None
    failures: dict[str, float]
    utilisation: float
    authority: Authority

    @property
    def is_over_margin(self) -> bool:
        """Say whether the use passes, but by less than the plant's margin. A waiver sets the margin aside."""
        is_waived = self.layout is not None and bool(layouts.waivers(self.layout))
        margin = self.authority.margin(self.use.cast)
        return not self.use.fails and not is_waived and self.utilisation > margin + WAIVER_TOLERANCE


def size_change(plant: Plant, order: Order, section: str, length_mm: int, width_mm: int) -> str | None:
    """Say how a piece differs from what is now ordered, or return None if it still serves."""
    ordered_width_mm = plant.width_mm(order)
    difference_mm = max(abs(order.length_mm - length_mm), abs(ordered_width_mm - width_mm))
    if section == order.section and difference_mm <= SIZE_TOLERANCE_MM:
        return None
    ordered = f"{order.section}, {order.length_mm} × {ordered_width_mm} mm"
    return f"now ordered as {ordered}, and not as {section}, {length_mm} × {width_mm} mm"


def serves(piece: PlacedPiece, order: Order) -> bool:
    return piece.key == order.key and piece.delivery == order.delivery and not piece.surplus


def failures_in_words(failures: Mapping[str, float]) -> str:
    """Name the failed checks, with the worst first."""
    *others, last = (
        f"the check of {check_words(check)} ({failures[check]:.0%} of its limit)"
        for check in sorted(failures, key=failures.__getitem__, reverse=True)
    )
    return f"{', '.join(others)} and {last}" if others else last


def worst_failures(found: Sequence[Verdict]) -> dict[str, float]:
    failures: dict[str, float] = {}
    for verdict in found:
        for check, used in verdict.failures.items():
            failures[check] = max(used, failures.get(check, 0))
    return failures


def uses_in(plant_state: PlantState, cast: PlannedCast) -> list[Use]:
    """Return a use for each order line in the cast. A piece whose line has gone serves its mark's first line."""
    if not cast_figures.knows_materials(plant_state.plant, cast):
        return []
    lines = (plant_state.ordered.get(key) or plant_state.orders.get(key[:2]) for key in cast.load_by_line)
    orders = {order.line_key: order for order in lines if order and order.section == cast.section}
    section = plant_state.plant.sections[cast.section]
    return [
        Use(order, section, cast, False, max(order.days_in_yard, order.wait(cast.ready))) for order in orders.values()
    ]


def _trials(use: Use) -> list[Trial]:
    return [use.trial(strength) for strength in (use.cast.release_strength_mpa, use.cast.expected_strength_mpa)]


def check_uses(plant_state: PlantState, casts: Sequence[PlannedCast]) -> list[CheckedUse]:
    """Check each mark of each cast at its least and its expected strength, and find the ruling that covers it."""
    uses = [use for cast in casts for use in uses_in(plant_state, cast)]
    if not uses:
        return []
    plant = plant_state.plant
    stored = layouts.live_by_mark(plant_state)
    authorities = layouts.authorities(plant_state)
    results = verdicts(plant, [trial for use in uses for trial in _trials(use)])
    found = []
    for index, use in enumerate(uses):
        own = results[2 * index : 2 * index + 2]
        failures = worst_failures(own)
        authority = authorities.of(use.order)
        use = replace(use, fails=bool(failures))
        needs_approval = use.needs_approval(authority)
        layout = layouts.covering(stored[use.order.key], use) if needs_approval else None
        waivers = layouts.waivers(layout) if layout else ()
        unwaived = {
            check: used for check, used in failures.items() if not any(each.covers(check, used) for each in waivers)
        }
        found.append(
            CheckedUse(use, needs_approval, layout, unwaived, max(each.utilisation for each in own), authority)
        )
    return found


def _unpoured(plant_state: PlantState) -> list[PlannedCast]:
    return [cast_figures.as_now(plant_state, row) for row in plant_state.live_casts if row.state != "cast"]


def unpoured_uses(plant_state: PlantState) -> list[Use]:
    return [use for cast in _unpoured(plant_state) for use in uses_in(plant_state, cast)]


def queue_missing_layouts(plant_state: PlantState) -> None:
    """Put before the engineer each layout that a live cast needs and no ruling covers. The plant must be locked.

    One that a standing approval covers is approved at once. One that an upgrade made void is not offered again.
    """
    plant = plant_state.plant
    missing = [
        each for each in check_uses(plant_state, _unpoured(plant_state)) if each.needs_approval and not each.layout
    ]
    if not missing:
        return
    voided = layouts.voided_by_recheck(plant_state)
    authorities = layouts.authorities(plant_state)
    added: list[LayoutRow] = []
    for checked in missing:
        use = checked.use
        known = [*voided[use.order.key], *(row for row in added if (row.project, row.mark) == use.order.key)]
        if not any(use.covered_by(layouts.scope(row)) for row in known):
            added.append(
                layouts.row_for(plant_state, plant, [], use, use.scoped(plant, checked.authority), authorities)
            )
