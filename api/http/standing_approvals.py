"""These routes let engineers sign, revise and revoke standing approvals."""

from datetime import datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Body, Query
from pydantic import Field
from sqlalchemy.orm import Session

from api.http.common.bodies import Reason, RequestBody, RowBody, example
from api.http.common.dependencies import Anyone, Creating, Db, Engineer, Id, Page, Paging, page
from planner.model.base import Name, Number
from planner.model.terms import LayoutKind
from planner.store.database import one
from planner.store.tables import Json, StandingRow
from planner.workflow import changes
from planner.workflow.approvals import standing

router = APIRouter(tags=["Standing approvals"])

State = Literal["active", "replaced", "revoked", "lapsed"]


class Rule(RequestBody):
    model_config = example(covers=["heavier", "other_force"], max_utilisation=0.95)

    covers: Annotated[list[LayoutKind], Field(min_length=1, max_length=4)]
    max_utilisation: Annotated[Number, Field(gt=0, le=1)] = Field(description="Of any check that span and load decide.")
    sections: Annotated[list[Name], Field(min_length=1, max_length=500)] | None = Field(
        default=None, description="Every section that the plant now has, if it is left out."
    )
    reason: Reason | None = None


class Revocation(RequestBody):
    model_config = example(reason="The strand supplier has changed.")

    reason: Reason | None = None


class StandingApprovalShown(RowBody):
    plant_id: int
    number: int = Field(description="It is the same in every version. Each version has its own `id`.")
    version: int
    covers: list[LayoutKind]
    max_utilisation: float
    sections: list[str]
    reason: str | None
    signed_by: str
    state: State
    ended_by: str | None
    ended_at: datetime | None
    ended_reason: str | None


def _shown(row: StandingRow) -> StandingApprovalShown:
    columns = {name: getattr(row, name) for name in StandingApprovalShown.model_fields if name not in row.rule}
    return StandingApprovalShown(**columns, **row.rule)


@router.post("/plants/{plant_id}/standing-approvals", status_code=201, response_model=StandingApprovalShown)
def sign_standing_approval(plant_id: Id, body: Rule, actor: Engineer, creating: Creating) -> Json:
    """Approve every layout of these kinds that passes the full check within this utilisation, now and later."""

    def create(session: Session) -> StandingApprovalShown:
        return _shown(standing.sign(session, actor.name, plant_id, **dict(body)))

    return creating(body, create)


@router.get("/plants/{plant_id}/standing-approvals")
def list_standing_approvals(
    plant_id: Id, _: Anyone, page_range: Paging, database: Db, state: Annotated[list[State] | None, Query()] = None
) -> Page[StandingApprovalShown]:
    """List every version of the plant's standing approvals, newest first."""
    with database.read() as session:
        return page(standing.of_plant(session, plant_id, page_range, state or ()), page_range, _shown)


@router.get("/standing-approvals/{standing_id}")
def get_standing_approval(standing_id: Id, _: Anyone, database: Db) -> StandingApprovalShown:
    with database.read() as session:
        return _shown(one(session, StandingRow, standing_id))


@router.post("/standing-approvals/{standing_id}/versions", status_code=201, response_model=StandingApprovalShown)
def revise_standing_approval(standing_id: Id, body: Rule, actor: Engineer, creating: Creating) -> Json:
    """Sign the next version, which takes the place of this one. This also renews one that has lapsed."""

    def create(session: Session) -> StandingApprovalShown:
        return _shown(standing.revise(session, actor.name, standing_id, **dict(body)))

    return creating(body, create)


@router.post("/standing-approvals/{standing_id}/revoke")
def revoke_standing_approval(
    standing_id: Id, actor: Engineer, database: Db, body: Annotated[Revocation, Body(default_factory=Revocation)]
) -> StandingApprovalShown:
    """End it. Each cast that relied on it, and is not yet poured, is held until an engineer decides."""
    with database.write() as session:
        return _shown(standing.revoke(session, actor.name, standing_id, body.reason))


@router.post("/standing-approvals/{standing_id}/preview-revocation")
def preview_revocation(standing_id: Id, actor: Engineer, database: Db) -> changes.WouldHold:
    """Show which live casts would be held if it were revoked. Nothing is saved."""
    with database.write() as session:
        plant_id = one(session, StandingRow, standing_id).plant_id
        return changes.preview(session, plant_id, lambda: standing.revoke(session, actor.name, standing_id))
