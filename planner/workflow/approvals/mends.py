"""This module asks for a mend of each plan that a rejection has broken."""

from collections.abc import Sequence

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from planner.model.base import Refused
from planner.store.database import one
from planner.store.errors import ConflictError, TooManyError
from planner.store.tables import JobRow, LayoutRow, PlanRow
from planner.workflow import plans
from planner.workflow.plant_state import PlantState


def _current_plans(plant_state: PlantState) -> list[PlanRow]:
    """Return the newest plan if it is proposed, and each issued plan with unstarted casts that it does not replace."""
    session = plant_state.session
    made = (PlanRow.plant_id == plant_state.row.id) & PlanRow.stage.is_not(None)
    newest = session.scalars(select(PlanRow).where(made).order_by(PlanRow.id.desc()).limit(20))
    real = next((row for row in newest if not row.inputs.get("what_if")), None)
    proposed = [real] if real and real.stage == "proposed" else []
    issued = {cast.plan_id for cast in plant_state.live_casts if cast.state == "planned"}
    issued -= {row.replaces_id for row in proposed}
    return [*proposed, *(one(session, PlanRow, plan_id) for plan_id in sorted(issued))]


def newest_mend(session: Session, row: PlanRow) -> int | None:
    """Return the id of the newest plan that mends this one, unless its job failed or was cancelled."""
    later = (PlanRow.plant_id == row.plant_id) & (PlanRow.id > row.id) & JobRow.state.not_in(("failed", "cancelled"))
    query = select(func.max(PlanRow.id)).join(JobRow).where(later, PlanRow.inputs["mended_plan"].as_integer() == row.id)
    return session.scalar(query)


def request_mends(session: Session, actor: str, rejected: Sequence[LayoutRow]) -> dict[int, PlanRow | None]:
    """Queue a mend of each current plan that has one of these layouts. A manager still has to issue it.

    The result has each mend by the id of the broken plan, or None where it could not be asked for.
    """
    found: dict[int, PlanRow | None] = {}
    for plant_id in sorted({row.plant_id for row in rejected}):
        plant_state = PlantState.open(session, plant_id, lock=True)
        marks = {(row.project, row.mark) for row in rejected if row.plant_id == plant_id}
        for row in _current_plans(plant_state):
            if not any(marks & keys for keys in plans.rejected_marks(plant_state, row).values()):
                continue
            horizon_days = plans.result(row).horizon_days
            try:
                with session.begin_nested():
                    found[row.id] = plans.request_plan(
                        session, actor, plant_id, None, row.time_limit_s, previous=row.id, horizon_days=horizon_days
                    )
            except (ConflictError, Refused, TooManyError):
                found[row.id] = None
    return found
