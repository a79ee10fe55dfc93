"""These routes add plants and keep their versions."""

from typing import Annotated, Literal

from fastapi import APIRouter, Form, Response
from pydantic import BaseModel, Field, JsonValue, TypeAdapter, ValidationError
from sqlalchemy.orm import Session

from api.http.common.bodies import Reason, RequestBody, RowBody
from api.http.common.dependencies import (
    Anyone,
    Creating,
    Db,
    Engineer,
    Everyone,
    Id,
    Manager,
    Page,
    Paging,
    Uploaded,
    page,
)
from planner.files.source.text import Upload
from planner.model.base import Refused
from planner.model.design_data import is_design
from planner.store.database import one
from planner.store.tables import Json, PlantRow
from planner.workflow import changes, plants
from planner.workflow.plant_state import PlantState, version_row
from planner.workflow.setup import design_review

router = APIRouter(prefix="/plants", tags=["Plants and orders"])


class PlantShown(RowBody):
    name: str
    version: int
    design_unapproved: bool = Field(default=False, description="A new plant cannot plan until an engineer approves it.")


class PlantRevised(PlantShown):
    voided_layouts: list[int] = Field(default=[])
    awaits_approval: bool = Field(default=False, description="The file is proposed, and `version` is as it was.")


class FigureChanged(BaseModel):
    place: list[str | int] = Field(description="The keys and names that lead to the figure. Lists count from 0.")
    before: JsonValue
    after: JsonValue
    is_design: bool


class DesignData(BaseModel):
    state: Literal["none", "new", "waiting", "rejected"]
    seen: str | None = Field(default=None, description="A decision must quote this.")
    proposed_by: str | None = None
    reason: str | None = None
    changes: list[FigureChanged] = Field(default=[], description="In SI units. A new plant has all its figures here.")


class Seen(RequestBody):
    seen: Annotated[str, Field(max_length=100)]


class Rejection(Seen):
    reason: Reason


class Version(RowBody):
    version: int
    created_by: str


RenamedBeds = Annotated[str, Form(description='New names by old ones, as JSON, such as `{"Bed 2": "North"}`.')]


def _names(renamed_beds: str) -> dict[str, str]:
    try:
        return TypeAdapter(dict[str, str]).validate_json(renamed_beds)
    except ValidationError:
        raise Refused("is not a JSON object of names", 'write it like {"Bed 2": "North"}', "renamed_beds") from None


@router.post("", status_code=201, response_model=PlantShown)
def add_plant(actor: Manager, file: Uploaded, creating: Creating) -> Json:
    """`file` is a plant file, in TOML."""
    return creating(file, lambda session: PlantShown.model_validate(plants.add_plant(session, actor.name, file)))


@router.get("")
def list_plants(_: Everyone, page_range: Paging, database: Db) -> Page[PlantShown]:
    with database.read() as session:
        return page(plants.plants(session, page_range), page_range, PlantShown.model_validate)


@router.get("/{plant_id}")
def get_plant(plant_id: Id, _: Anyone, database: Db) -> PlantShown:
    with database.read() as session:
        return PlantShown.model_validate(one(session, PlantRow, plant_id))


@router.post(
    "/{plant_id}/versions", status_code=201, response_model=PlantRevised, responses={202: {"model": PlantRevised}}
)
def revise_plant(
    plant_id: Id,
    actor: Manager,
    file: Uploaded,
    creating: Creating,
    response: Response,
    renamed_beds: RenamedBeds = "{}",
) -> Json:
    """Store a new plant file. It voids the rulings on each mark whose section, materials or code settings change.

    If the plant has `design_needs_approval` and the file changes its design data, the answer is 202: the file waits.
    """

    def create(session: Session) -> PlantRevised:
        saved = plants.revise_plant(session, actor.name, plant_id, file, _names(renamed_beds))
        outcome = {"voided_layouts": saved.voided, "awaits_approval": saved.waits}
        return PlantRevised.model_validate(one(session, PlantRow, plant_id)).model_copy(update=outcome)

    stated = renamed_beds.encode() if _names(renamed_beds) else b""
    answer = creating(Upload(file.name, file.data + stated), create)
    response.status_code = 202 if answer.get("awaits_approval") else 201
    return answer


@router.post("/{plant_id}/versions/preview")
def preview_plant(
    plant_id: Id, actor: Manager, file: Uploaded, database: Db, renamed_beds: RenamedBeds = "{}"
) -> changes.WouldHold:
    """Show which live casts and made pieces a new plant file would hold once it is in force. Nothing is saved."""
    with database.write() as session:

        def change() -> None:
            saved = plants.revise_plant(session, actor.name, plant_id, file, _names(renamed_beds))
            if saved.waits and (review := design_review.review(PlantState.open(session, plant_id))):
                design_review.approve(session, actor.name, plant_id, review.seen)

        return changes.preview(session, plant_id, change)


@router.get("/{plant_id}/versions")
def list_versions(plant_id: Id, _: Anyone, page_range: Paging, database: Db) -> Page[Version]:
    with database.read() as session:
        return page(plants.versions(session, plant_id, page_range), page_range, Version.model_validate)


@router.get("/{plant_id}/versions/{version}", response_class=Response)
def get_plant_file(plant_id: Id, version: Id, _: Anyone, database: Db) -> Response:
    with database.read() as session:
        return Response(version_row(session, plant_id, version).text, media_type="application/toml")


def _design_data(session: Session, plant_id: int) -> DesignData:
    review = design_review.review(PlantState.open(session, plant_id))
    if review is None:
        return DesignData(state="none")
    changed = [
        {"place": each.location, "before": each.before, "after": each.after, "is_design": is_design(each.location)}
        for each in review.differences
    ]
    about: dict[str, object] = {"state": "new"}
    if proposal := review.proposal:
        about = {"state": proposal.state, "proposed_by": proposal.created_by, "reason": proposal.reason}
    return DesignData.model_validate(about | {"seen": review.seen, "changes": changed})


@router.get("/{plant_id}/design-data")
def get_design_data(plant_id: Id, _: Anyone, database: Db) -> DesignData:
    """Show the design data that waits for an engineer."""
    with database.read() as session:
        return _design_data(session, plant_id)


@router.post("/{plant_id}/design-data/approve")
def approve_design_data(plant_id: Id, actor: Engineer, body: Seen, database: Db) -> PlantRevised:
    with database.write() as session:
        voided = design_review.approve(session, actor.name, plant_id, body.seen)
        return PlantRevised.model_validate(one(session, PlantRow, plant_id)).model_copy(
            update={"voided_layouts": voided}
        )


@router.post("/{plant_id}/design-data/reject")
def reject_design_data(plant_id: Id, actor: Engineer, body: Rejection, database: Db) -> DesignData:
    with database.write() as session:
        design_review.reject(session, actor.name, plant_id, body.seen, body.reason)
        return _design_data(session, plant_id)


@router.post("/{plant_id}/design-data/withdraw")
def withdraw_design_data(plant_id: Id, actor: Manager, body: Seen, database: Db) -> DesignData:
    with database.write() as session:
        design_review.withdraw(session, actor.name, plant_id, body.seen)
        return _design_data(session, plant_id)
