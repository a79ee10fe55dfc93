"""Each role has a queue of what waits for it."""

from dataclasses import dataclass

from sqlalchemy import select, true

from planner.store.database import PageRange, ResultPage
from planner.store.tables import CastRow, SerialRow
from planner.workflow import layouts
from planner.workflow.casts import forecast, holds
from planner.workflow.casts.holds import Hold
from planner.workflow.plant_state import PlantState
from planner.workflow.setup import proposals
from planner.workflow.tracking import pieces

# A manager can also do whatever an operator can.
_CLEARS = {"manager": ("manager", "operator"), "engineer": ("engineer",), "operator": ("operator",)}


@dataclass(frozen=True)
class Queue:
    """`casts` has only the holds that the role can clear. `layouts` counts those that wait for a decision.

    `design_data` says that the plant's design data waits for approval, or has come back to the manager rejected.
    """

    casts: list[tuple[CastRow, list[Hold]]]
    overdue: list[CastRow]
    pieces: ResultPage[SerialRow]
    layouts: int
    design_data: bool = False

    @property
    def total(self) -> int:
        casts = {cast.id for cast, _ in self.casts} | {cast.id for cast in self.overdue}
        return len(casts) + self.pieces.total + self.layouts + self.design_data


def for_role(plant_state: PlantState, role: str) -> Queue:
    clears = _CLEARS.get(role, ())
    held = ((cast, [hold for hold in found if hold.role in clears]) for cast, found in holds.held_casts(plant_state))
    casts = [(cast, found) for cast, found in held if found]
    if role == "engineer":
        held_pieces = pieces.of_plant(plant_state, PageRange(), state="held")
        waits = proposals.waits_for_engineer(plant_state.session, plant_state.row)
        return Queue(casts, [], held_pieces, layouts.waiting(plant_state), waits)
    overdue = [each.row for each in forecast.live(plant_state) if each.overdue and "operator" in clears]
    proposal = proposals.open_proposal(plant_state.session, plant_state.row.id) if role == "manager" else None
    return Queue(casts, overdue, ResultPage([], 0), 0, bool(proposal and proposal.state == "rejected"))


def waiting_for_engineer(plant_state: PlantState) -> int:
    """Count the layouts to decide, the held pieces and an upgrade's unseen findings, each once. It runs no check."""
    own = select(SerialRow.cast_id, SerialRow.place).where(SerialRow.plant_id == plant_state.row.id)
    held = {
        f"cast {cast} piece {place}" for cast, place in plant_state.session.execute(own.where(SerialRow.held == true()))
    }
    return layouts.waiting(plant_state) + len(held | set(plant_state.row.unseen_subjects))
