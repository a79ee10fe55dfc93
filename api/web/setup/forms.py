"""These pages each edit one part of a plant, or one entry of a part."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Path, Response
from sqlalchemy.orm import Session

from api.http.common.dependencies import Id
from api.web.common.holds_preview import save_or_ask
from api.web.common.request_context import Anyone, ManagerOrEngineer, RequestContext
from api.web.setup import section_preview
from api.web.setup.edits import SHAPES_OF, Edit, entry_edit, entry_name, table_edit, without_entry
from api.web.setup.form import Node
from api.web.setup.parts import PARTS, Part
from api.web.setup.section_preview import Preview
from api.web.setup.words import attach, changes_in_words, file_problem_words, node_at, place_of
from planner.files.merging import NAMED_LISTS
from planner.files.problems import InputError
from planner.files.readers.plant import key_path, plant_from_data
from planner.files.rules.draft import Table
from planner.model.design_data import differences
from planner.reports.wording import counted
from planner.store.errors import NotFoundError
from planner.workflow.plant_state import PlantState
from planner.workflow.setup import editing
from planner.workflow.setup.editing import ClashError, Copy

router = APIRouter(prefix="/plants/{plant_id}")

EntryNumber = Annotated[int, Path(ge=0, le=10_000)]
NOT_SAVED = "Nothing is saved yet. Correct what is marked, and save again."


def saved_notice(plant_state: PlantState, waits: bool, voided: list[int]) -> str:
    if waits:
        return "The change waits for an engineer's approval. Until then, plans use the plant as it was."
    more = f" It voids the approvals of {counted(len(voided), 'layout')}." if voided else ""
    return f"Saved. This is version {plant_state.row.version} of the plant.{more}"


def faults_of(form: Node, raw: Table, units: str) -> list[str]:
    """Check a form's data as a whole plant. Put each fault beside its field, and return those that have none."""
    try:
        plant_from_data("the plant", raw)
    except InputError as error:
        return attach(form, error.problems, raw, units)
    return []


def refuse_faults(context: RequestContext, form: Node, elsewhere: list[str]) -> bool:
    """Return whether a form has faults, and have its page list them."""
    faults = [*form.faults, *elsewhere]
    if faults:
        context.refuse(NOT_SAVED, faults)
    return bool(faults)


def began_with(context: RequestContext, plant_state: PlantState) -> Copy:
    """Return the copy of the plant that a posted form was made from, or the present one for a new form."""
    version = context.number("version") if context.is_post else None
    if version is None:
        return editing.working_copy(plant_state)
    return editing.copy_at(plant_state, version, context.number("proposal"))


@dataclass
class _Page:
    """This is one request for a part's form. `number` counts an entry from 1, is 0 for a new one, or else None."""

    context: RequestContext
    session: Session
    plant_state: PlantState
    part: Part
    number: int | None

    def __post_init__(self) -> None:
        context = self.context
        self.copy = began_with(context, self.plant_state)
        self.like = context.number("like") or 0
        self.overrules = context.typed.get("overrules", "")
        self.back = f"/plants/{self.plant_state.row.id}/settings"
        if self.number is None:
            self.old = None
            self.edit: Edit = table_edit(self.copy, self.part, context.posted)
        else:
            self.old = entry_name(self.copy, self.part, self.number)
            self.edit = entry_edit(self.copy, self.part, self.number, self.like, context.posted)

    def _save(self, raw: Table) -> Response:
        plant_id = self.plant_state.row.id

        def save() -> Response:
            saved = editing.save(self.session, self.context.actor, plant_id, self.copy, raw, self.overrules)
            return self.context.go(self.back, saved_notice(self.plant_state, saved.waits, saved.voided))

        with self.session.begin_nested():
            return save_or_ask(self.context, self.session, plant_id, save, self.back)

    def _show_clash(self, clash: ClashError) -> None:
        """Say what the other person changed, beside each field that both have changed."""
        theirs = changes_in_words(differences(self.copy.plant, clash.theirs.plant), clash.theirs.plant)
        told = []
        for place in clash.places:
            stem = (*place[:-1], str(place[-1]).rsplit("_", 1)[0])
            changes = [
                each
                for group in theirs.values()
                for each in group
                if key_path(each.location).startswith(key_path(stem)) or each.location[: len(place)] == place
            ]
            for each in changes:
                outcome = f"changed to {each.after}" if each.after else "removed"
                told.append(f"{each.place} has been {outcome}.")
                is_own_entry = each.location[0] in NAMED_LISTS and each.location[1] == self.old
                location = self.edit.form.location + each.location[2:] if is_own_entry else each.location
                if node := node_at(self.edit.form, key_path(location)):
                    node.errors.append(told[-1])
        told = told or [str(place_of(place)) for place in clash.places]
        self.overrules = clash.theirs.stamp
        self.context.refuse(f"{clash} Save again to put yours in place of theirs.", list(dict.fromkeys(told)), 409)

    def answer(self) -> Response:
        context = self.context
        form = self.edit.form
        units = self.copy.plant.units
        is_removal = bool(self.old and "remove" in context.posted)
        raw = without_entry(self.copy, self.part, self.old) if self.old and is_removal else self.edit.raw
        if "preview" in context.posted:
            faults_of(form, raw, units)
        elif context.is_post and not context.posted.keys() & {"add", "drop"}:
            with context.attempt():
                try:
                    if is_removal or not refuse_faults(context, form, faults_of(form, raw, units)):
                        return self._save(raw)
                except ClashError as clash:
                    self._show_clash(clash)
                except InputError as error:
                    faults = [file_problem_words(each, raw, units) for each in error.problems]
                    context.refuse(f"{self.old} cannot be removed." if is_removal else "Nothing is saved.", faults)
        return self._show()

    def _show(self) -> Response:
        plant = self.copy.plant
        typed = self.context.typed
        preview = None
        if self.part.name == "sections":
            name = self.edit.entry
            preview = section_preview.typed_preview(plant, name, self.edit.raw["sections"][name], typed)
            if any(node.is_unreadable for node in self.edit.form.walk()):
                preview = Preview(preview.drawings, note="The table appears once every figure can be read.")
        return self.context.show(
            "setup/part.html",
            self.plant_state,
            page=self,
            form=self.edit.form,
            may_edit=self.context.actor.role in self.part.editors(),
            preview=preview,
            conditions=section_preview.condition_fields(plant),
            shapes_of=SHAPES_OF,
            typed_again=typed,
        )


def _answer(context: RequestContext, plant_id: int, part: Part, number: int | None) -> Response:
    if context.is_post:
        context.actor.must_be(*part.editors())
    writes = context.is_post and not context.posted.keys() & {"add", "drop", "preview"}
    with context.database.write() if writes else context.database.read() as session:
        return _Page(context, session, PlantState.open(session, plant_id), part, number).answer()


def _table_part(name: str) -> Part:
    if name not in PARTS or PARTS[name].is_list:
        raise NotFoundError("There is no page at this address.")
    return PARTS[name]


@router.get("/settings/{table}")
def show_table(plant_id: Id, table: str, context: Anyone) -> Response:
    return _answer(context, plant_id, _table_part(table), None)


@router.post("/settings/{table}")
def save_table(plant_id: Id, table: str, context: ManagerOrEngineer) -> Response:
    return _answer(context, plant_id, _table_part(table), None)


def _entry_routes(part: Part) -> tuple[Callable[..., Response], Callable[..., Response]]:
    def show_entry(plant_id: Id, number: EntryNumber, context: Anyone) -> Response:
        return _answer(context, plant_id, part, number)

    def save_entry(plant_id: Id, number: EntryNumber, context: ManagerOrEngineer) -> Response:
        return _answer(context, plant_id, part, number)

    return show_entry, save_entry


for _part in (each for each in PARTS.values() if each.is_list):
    for _route, _method in zip(_entry_routes(_part), ("GET", "POST"), strict=True):
        router.add_api_route(f"/{_part.name}/{{number}}", _route, methods=[_method])
