"""These routes let engineers list, propose, approve and reject layouts."""

from datetime import datetime
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Body, Query
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from api.http.common.bodies import Reason, RequestBody, example
from api.http.common.dependencies import MAX_ID, Anyone, Creating, Db, Engineer, Id, Page, Paging, page
from planner.model.base import Name, StrandCount, Strength
from planner.model.edits import Loss
from planner.model.plan import Waiver
from planner.model.terms import Scope
from planner.store.database import one
from planner.store.tables import Json, LayoutRow, PlanRow, UseRow
from planner.workflow import decisions, layouts
from planner.workflow.approvals import proposals
from planner.workflow.plant_state import PlantState

router = APIRouter(tags=["Layouts"])

State = Literal["pending", "approved", "rejected", "void"]
Ids = Annotated[list[Annotated[int, Field(ge=1, le=MAX_ID)]], Field(min_length=1, max_length=5000)]


class Layout(Scope):
    id: int
    plant_id: int
    project: str
    mark: str
    section: str
    drawn_strands: int | None
    drawn_pattern: str | None = None
    strength_basis: str
    state: State
    governing: str
    utilisation: float
    failures: dict[str, float] = Field(description="The worst utilisation of each check that it fails.")
    waivers: tuple[Waiver, ...]
    every_force: bool
    reason: str | None = Field(description="The engineer's reason, or why an upgrade made it void.")
    decided_by: str | None
    decided_at: datetime | None
    standing_approval: int | None = Field(
        default=None,
        description="The id of the standing approval that approves it or, in another state, that last did.",
    )


class LayoutInPlan(Layout):
    quantity: int
    strand_saving: float = Field(description="Against the baseline's layout, over the pieces' own length.")
    if_rejected: Loss | None = Field(
        default=None, description="What the plan loses without this mark's pending layouts."
    )


class Layouts(BaseModel):
    items: list[Layout]


class Approval(RequestBody):
    model_config = example(reason="Checked against the drawings.")

    reason: Reason | None = None
    waive: list[Name] = Field(default=[], description="To accept a layout that fails: every failed check, by name.")


class ManyApprovals(RequestBody):
    model_config = example(ids=[1, 2])

    ids: Ids
    reason: Reason | None = None


class Rejection(RequestBody):
    model_config = example(reason="A stair opening is to be cut here.")

    reason: Reason
    every_force: bool = Field(default=False, description="Also leave out this pattern at every other force.")


class ManyRejections(Rejection):
    model_config = example(ids=[1, 2], reason="The client holds us to the drawings.")

    ids: Ids


class Proposal(RequestBody):
    model_config = example(project="J2601", mark="01-02", strands=4)

    project: Name
    mark: Name
    strands: StrandCount | None = None
    pattern: Name | None = Field(default=None, description="A named pattern, with `strands` or in place of it.")
    jacking_force_kn: float | None = Field(
        default=None, gt=0, le=1000, description="The standard force, if it is left out."
    )
    release_strength_mpa: Strength | None = None
    heated: bool = Field(default=True, description="Whether it may be cured with heat.")


def _fields(row: LayoutRow) -> dict[str, Any]:
    columns = {name: getattr(row, name) for name in Layout.model_fields if hasattr(LayoutRow, name)}
    decision = {"waivers": layouts.waivers(row), "reason": row.void_reason or row.reason}
    return columns | row.scope | row.findings | decision | {"standing_approval": row.standing_id}


def _layout(row: LayoutRow) -> Layout:
    return Layout(**_fields(row))


def _in_plan(use: UseRow) -> LayoutInPlan:
    in_plan: Json = {"quantity": use.quantity, "strand_saving": round(use.strand_saving, 2), "if_rejected": use.loss}
    return LayoutInPlan(**_fields(use.layout) | in_plan)


@router.get("/plans/{plan_id}/layouts")
def layouts_of_plan(
    plan_id: Id, _: Anyone, page_range: Paging, database: Db, state: Annotated[list[State] | None, Query()] = None
) -> Page[LayoutInPlan]:
    """List the plan's layouts that need approval, unless `state` asks for others. The greatest saving comes first."""
    with database.read() as session:
        found = layouts.of_plan(
            session, one(session, PlanRow, plan_id).id, state or ("pending", "rejected", "void"), page_range
        )
        return page(found, page_range, _in_plan)


@router.get("/plants/{plant_id}/layouts")
def layouts_of_plant(
    plant_id: Id, _: Anyone, page_range: Paging, database: Db, state: Annotated[list[State] | None, Query()] = None
) -> Page[Layout]:
    """List the plant's layouts that are not void, unless `state` asks for others."""
    with database.read() as session:
        return page(
            layouts.of_plant(session, plant_id, state or ("pending", "approved", "rejected"), page_range),
            page_range,
            _layout,
        )


@router.post("/plants/{plant_id}/layouts", status_code=201, response_model=Layout)
def propose_layout(plant_id: Id, body: Proposal, actor: Engineer, creating: Creating) -> Json:
    """Check a layout of your own, so that you can approve it even if it fails."""

    def create(session: Session) -> Layout:
        plant_state = PlantState.open(session, plant_id, lock=True)
        key = (body.project, body.mark)
        return _layout(
            proposals.propose(
                plant_state,
                actor.name,
                key,
                body.strands,
                body.jacking_force_kn,
                body.release_strength_mpa,
                body.heated,
                body.pattern,
            )
        )

    return creating(body, create)


@router.post("/layouts/approve")
def approve_many(body: ManyApprovals, actor: Engineer, database: Db) -> Layouts:
    """Approve all of these layouts, or none. A layout that fails a check has to be approved on its own."""
    with database.write() as session:
        return Layouts(items=list(map(_layout, decisions.approve(session, actor.name, body.ids, body.reason))))


@router.post("/layouts/reject")
def reject_many(body: ManyRejections, actor: Engineer, database: Db) -> Layouts:
    with database.write() as session:
        return Layouts(
            items=list(map(_layout, decisions.reject(session, actor.name, body.ids, body.reason, body.every_force)))
        )


@router.get("/layouts/{layout_id}")
def get_layout(layout_id: Id, _: Anyone, database: Db) -> Layout:
    with database.read() as session:
        return _layout(one(session, LayoutRow, layout_id))


@router.post("/layouts/{layout_id}/approve")
def approve(
    layout_id: Id, actor: Engineer, database: Db, body: Annotated[Approval, Body(default_factory=Approval)]
) -> Layout:
    with database.write() as session:
        return _layout(*decisions.approve(session, actor.name, [layout_id], body.reason, body.waive))


@router.post("/layouts/{layout_id}/reject")
def reject(layout_id: Id, body: Rejection, actor: Engineer, database: Db) -> Layout:
    """Reject a layout, so that later plans leave it out. To mend a plan that has it, ask for one with `previous`."""
    with database.write() as session:
        return _layout(*decisions.reject(session, actor.name, [layout_id], body.reason, body.every_force))
