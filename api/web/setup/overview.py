"""These pages show a whole plant and its history, and take and give its plant file."""

from base64 import b64decode, b64encode
from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter, Response

from api.http.common.dependencies import Id
from api.web.common.holds_preview import save_or_ask
from api.web.common.rendering import download
from api.web.common.request_context import Anyone, Manager, RequestContext
from api.web.setup.edits import entry_names
from api.web.setup.forms import saved_notice
from api.web.setup.keys import keys_of
from api.web.setup.parts import GENERAL, PARTS, Part
from api.web.setup.words import changes_in_words, file_problem_words, value_words
from planner.files.merging import by_name
from planner.files.problems import InputError
from planner.files.readers.plant import read_toml
from planner.files.source.text import Upload
from planner.model.base import Refused
from planner.model.design_data import differences
from planner.model.plant import Plant
from planner.store.database import PageRange
from planner.store.errors import ConflictError
from planner.workflow import plants
from planner.workflow.plant_state import PlantState, version_row
from planner.workflow.setup import design_review, editing
from planner.workflow.setup.editing import Copy

router = APIRouter(prefix="/plants/{plant_id}")

VERSIONS_SHOWN = 20


@dataclass(frozen=True)
class Summary:
    """A summary has the main figures of a table or of one entry, each under its label."""

    name: str
    figures: dict[str, str]
    marks: list[str]


def _summary(part: Part, plant: Plant, stated: dict[str, Any]) -> dict[str, str]:
    keys = keys_of(part.model(plant.code))
    shown = {name: stated.get(name) or None for name in part.summary} if part.is_list else stated
    return {
        keys[name].label: value_words(keys[name], value, plant)
        for name, value in shown.items()
        if name in (part.summary or keys) and (part.is_list or value not in (None, []))
    }


def _summaries(plant_state: PlantState, copy: Copy, part: Part) -> list[Summary]:
    plant = copy.plant
    stated = by_name(plant.model_dump(mode="json", exclude_unset=True) | {"curing": _curing(plant)})
    present = plant_state.plant.model_dump(mode="json")
    first = plant_state.plant_at(1).model_dump(mode="json") if plant_state.row.from_template else None
    whole = plant.model_dump(mode="json")
    if part.name == GENERAL:
        is_changed = any(whole[key] != present[key] for key in part.keys(plant.code))
        return [Summary("", _summary(part, plant, whole), ["proposed"] * is_changed)]
    found = []
    for name in entry_names(copy, part) if part.is_list else [""]:
        own, now, template = (_entry(each, part, name) for each in (whole, present, first))
        table = stated[part.name][name] if name else stated.get(part.name, {})
        is_unreviewed = plant_state.row.design_unapproved or not part.is_design
        marks = {
            "proposed": own != now,
            "template's figures": bool(table) and own == template and is_unreviewed,
            "on no bed": part.name == "sections" and not any(name in bed.sections for bed in plant.beds),
        }
        found.append(Summary(name, _summary(part, plant, table), [mark for mark, holds in marks.items() if holds]))
    return found


def _curing(plant: Plant) -> dict[str, Any]:
    return {name: regime.model_dump(exclude_unset=True) for name, regime in plant.curing.items()}


def _entry(whole: dict[str, Any] | None, part: Part, name: str) -> object:
    table = by_name(whole)[part.name] if whole else {}
    return table.get(name) if name else table


@router.get("/settings")
def settings(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        copy = editing.working_copy(plant_state)
        return context.show(
            "setup/overview.html",
            plant_state,
            copy=copy,
            parts=[(part, _summaries(plant_state, copy, part)) for part in PARTS.values()],
            review=design_review.review(plant_state),
        )


@router.get("/plant.toml")
def plant_file(plant_id: Id, context: Anyone, proposed: bool = False) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        version = context.number("version") or plant_state.row.version
        text = editing.working_copy(plant_state).text if proposed else version_row(session, plant_id, version).text
    name = "proposed" if proposed else f"version-{version}"
    return download(text.encode(), f"plant-{plant_id}-{name}.toml", "application/toml")


def _plant_file(context: RequestContext) -> Upload:
    """Return the uploaded file. A page cannot fill in a file field, so the question about holds sends it as base64."""
    if "file_base64" not in context.typed:
        return context.files("file")[0]
    try:
        return Upload("the plant", b64decode(context.typed["file_base64"], validate=True))
    except ValueError:
        raise Refused("did not arrive whole", "choose it again", "file") from None


def refuse_file(context: RequestContext, file: Upload, error: InputError) -> None:
    """Have the page list the problems of an uploaded plant file in a plant's words."""
    try:
        raw = read_toml(file)
    except InputError:
        raw = {}
    faults = [file_problem_words(each, raw, str(raw.get("units"))) for each in error.problems]
    context.refuse("That file could not be used, and nothing was changed.", faults)


@router.post("/settings")
def replace_file(plant_id: Id, context: Manager) -> Response:
    page = f"/plants/{plant_id}/settings"
    with context.attempt():
        file = _plant_file(context)
        try:
            with context.database.write() as session:
                plant_state = PlantState.open(session, plant_id, lock=True)
                if context.number("version") not in (None, plant_state.row.version):
                    raise ConflictError(
                        "Someone has changed the plant since this page was loaded, and the file would undo that. "
                        "Look at the history, and upload it again if you still mean to."
                    )

                def save() -> Response:
                    revised = plants.revise_plant(session, context.actor.name, plant_id, file)
                    return context.go(page, saved_notice(plant_state, revised.waits, revised.voided))

                carried = {"file_base64": b64encode(file.data).decode()}
                return save_or_ask(context, session, plant_id, save, page, carried)
        except InputError as error:
            refuse_file(context, file, error)
    return settings(plant_id, context)


@router.get("/history")
def history(plant_id: Id, context: Anyone) -> Response:
    """List what each version changed, newest first."""
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        page_range = PageRange(context.page_range.offset, VERSIONS_SHOWN)
        found = plants.versions(session, plant_id, page_range, newest_first=True)
        changes = {}
        for row in (each for each in found.items if each.version > 1):
            try:
                before, after = (plant_state.plant_at(row.version - back) for back in (1, 0))
            except InputError:
                continue  # An earlier release took this version, and it can still be downloaded.
            changes[row.version] = changes_in_words(differences(before, after), after)
        return context.show("setup/history.html", plant_state, found=found, page_range=page_range, changes=changes)
