"""This page shows an engineer the design data that waits for approval, and takes the decision."""

from fastapi import APIRouter, Response

from api.http.common.dependencies import Id
from api.http.plants import Rejection
from api.web.common.holds_preview import save_or_ask
from api.web.common.request_context import Anyone, ManagerOrEngineer
from api.web.setup.forms import saved_notice
from api.web.setup.section_preview import saved_preview
from api.web.setup.words import changes_in_words
from planner.model.design_data import Location, figures, is_design, stated_figures
from planner.workflow.plant_state import PlantState
from planner.workflow.setup import design_review
from planner.workflow.setup.design_review import Review

router = APIRouter(prefix="/plants/{plant_id}/design-data")


def _origins(plant_state: PlantState, review: Review) -> dict[Location, str]:
    """Say of each figure of a new plant that nobody typed where it comes from.

    An entry that was renamed or copied keeps the template's figures, so those of any entry of its kind count.
    """
    if review.proposal:
        return {}
    template = figures(plant_state.plant_at(1)) if plant_state.row.from_template else {}
    known = [(location[0], location[2:] or location[1:], value) for location, value in template.items()]
    stated = stated_figures(review.plant)
    origins = {}
    for location, value in figures(review.plant).items():
        if location not in stated:
            origins[location] = "default"
        elif len(location) > 1 and (location[0], location[2:] or location[1:], value) in known:
            origins[location] = "template"
    return origins


def _affected_sections(review: Review) -> list[str]:
    """Return the sections whose tables a change can move."""
    changed = {each.location[:2] for each in review.differences if is_design(each.location)}
    is_general = any(each[0] not in ("sections", "strands", "mixes", "jack", "curing", "beds") for each in changed)
    return [
        name
        for name, section in review.plant.sections.items()
        if is_general
        or changed & {("sections", name), ("mixes", section.mix), *(("strands", each) for each in section.strand_names)}
    ]


@router.get("")
def show_review(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        review = design_review.review(plant_state)
        values: dict[str, object] = {}
        if review:
            values = {
                "changes": changes_in_words(review.differences, review.plant),
                "origins": _origins(plant_state, review),
                "previews": {name: saved_preview(review.plant, name, {}) for name in _affected_sections(review)},
            }
        return context.show("setup/review.html", plant_state, review=review, **values)


@router.post("")
def decide(plant_id: Id, context: ManagerOrEngineer) -> Response:
    back = f"/plants/{plant_id}/settings"
    actor = context.actor
    seen = context.typed.get("seen", "")
    with context.attempt(), context.database.write() as session:
        action = context.action("approve", "reject", "withdraw")
        if action == "withdraw":
            design_review.withdraw(session, actor.name, plant_id, seen)
            return context.go(back, "The change is withdrawn. The plant is as it was.")
        actor.must_be("engineer")
        if action == "reject":
            design_review.reject(session, actor.name, plant_id, seen, context.parsed(Rejection).reason)
            return context.go(back, "The change is rejected, and goes back to its author.")

        def save() -> Response:
            voided = design_review.approve(session, actor.name, plant_id, seen)
            saved = saved_notice(PlantState.open(session, plant_id), False, voided)
            return context.go(back, saved.replace("Saved.", "The design data is approved.", 1))

        return save_or_ask(context, session, plant_id, save, f"/plants/{plant_id}/design-data")
    return show_review(plant_id, context)
