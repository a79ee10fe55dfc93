"""These pages show the standing approvals, and let an engineer sign, revise and revoke them."""

from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from api.http.common.dependencies import Id, sliced
from api.http.standing_approvals import Revocation, Rule
from api.web.common.holds_preview import save_or_ask
from api.web.common.request_context import Anyone, Engineer, RequestContext
from planner.model.base import Number, Refused
from planner.reports import approval_words
from planner.store.database import PageRange, one
from planner.store.tables import StandingRow
from planner.workflow.approvals import in_force, standing
from planner.workflow.plant_state import PlantState

router = APIRouter()

# A new form starts with the layouts that add strength or only change the force.
SUGGESTED = {"covers": ["heavier", "other_force"], "max_utilisation": 0.95}


class Percentage(BaseModel):
    most_used: Annotated[Number, Field(gt=0, le=100)]


def _typed_rule(context: RequestContext) -> Rule:
    for name, field in (("kinds of layout", "covers"), ("sections", "sections")):
        if not context.each(field):
            raise Refused("are not chosen", "tick at least one", name)
    share = round(context.parsed(Percentage).most_used / 100, 6)
    return context.parsed(Rule, covers=context.each("covers"), sections=context.each("sections"), max_utilisation=share)


def _form(context: RequestContext, rule: dict[str, object]) -> dict[str, object]:
    """Return what the form starts with: the rule, or the ticks of a form that was refused."""
    if context.problem and "most_used" in context.typed:
        rule = rule | {"covers": context.each("covers"), "sections": context.each("sections")}
    return {"form": rule, "words": approval_words, "rule_of": in_force.rule_of}


@router.get("/plants/{plant_id}/standing-approvals")
def list_standing(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        found = sliced(standing.newest_versions(plant_state), context.page_range)
        form = _form(context, SUGGESTED | {"sections": list(plant_state.plant.sections)})
        return context.show("standing-approvals.html", plant_state, rules=found, page_range=context.page_range, **form)


@router.post("/plants/{plant_id}/standing-approvals")
def sign(plant_id: Id, context: Engineer) -> Response:
    with context.attempt(), context.database.write() as session:
        context.action("sign")
        row = standing.sign(session, context.actor.name, plant_id, **dict(_typed_rule(context)))
        covered = standing.layouts_under(session, row, PageRange()).total
        return context.go(f"/standing-approvals/{row.id}", f"It is signed. Layouts that it now approves: {covered}.")
    return list_standing(plant_id, context)


@router.get("/standing-approvals/{standing_id}")
def show_standing(standing_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        row = one(session, StandingRow, standing_id)
        return context.show(
            "standing-approval.html",
            PlantState.open(session, row.plant_id),
            row=row,
            versions=standing.versions(session, row),
            covered=standing.layouts_under(session, row, context.page_range),
            page_range=context.page_range,
            **_form(context, row.rule),
        )


@router.post("/standing-approvals/{standing_id}")
def change_standing(standing_id: Id, context: Engineer) -> Response:
    """Sign the next version, or revoke this one. If that would hold a cast, the page asks first."""
    actor = context.actor.name
    page = f"/standing-approvals/{standing_id}"
    with context.attempt(), context.database.write() as session:

        def revise() -> Response:
            row = standing.revise(session, actor, standing_id, **dict(_typed_rule(context)))
            return context.go(f"/standing-approvals/{row.id}", f"Version {row.version} is signed.")

        def revoke() -> Response:
            standing.revoke(session, actor, standing_id, context.parsed(Revocation).reason)
            return context.go(page, "It is revoked. The layouts that relied on it now wait for a decision.")

        save = revise if context.action("sign", "revoke") == "sign" else revoke
        return save_or_ask(context, session, one(session, StandingRow, standing_id).plant_id, save, page)
    return show_standing(standing_id, context)
