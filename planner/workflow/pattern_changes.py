"""This module keeps a ruling when the plant changes only patterns that its check did not use."""

from planner.design.approval_scope import fingerprint, layout_fingerprint
from planner.model.order import Order
from planner.model.plant import Plant
from planner.workflow import layouts
from planner.workflow.plant_state import Key, PlantState


def _has_names_of(plant: Plant, order: Order) -> bool:
    return order.section in plant.sections and order.topping_mix in (None, *plant.mixes)


def keep_unaffected(plant_state: PlantState, designs_before: dict[Key, str]) -> None:
    """Give the mark's new fingerprint to each layout whose own check reads the same in the plant's new version."""
    changed = {key for key, design in plant_state.fingerprints.items() if designs_before.get(key, design) != design}
    if not changed:
        return
    before, after = plant_state.plant_at(plant_state.row.version - 1), plant_state.plant
    for key, rows in layouts.live_by_mark(plant_state).items():
        if key not in changed or not _has_names_of(before, order := plant_state.orders[key]):
            continue
        # The order takes its defaults from the new version. If they have changed, no layout has this fingerprint.
        checked = fingerprint(before, order)
        for row in (row for row in rows if row.fingerprint == checked):
            scope = layouts.scope(row)
            own = layout_fingerprint(after, order, scope)
            if own and own == layout_fingerprint(before, order, scope):
                row.fingerprint = plant_state.fingerprints[key]
