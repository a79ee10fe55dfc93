"""This module saves what a form has changed in a plant, beside whatever others have changed in the meantime."""

import tomllib
from dataclasses import dataclass

from sqlalchemy.orm import Session

from planner.files.merging import merged
from planner.files.plant_templates import template
from planner.files.problems import InputError, Location
from planner.files.readers.plant import plant_from_data
from planner.files.rules.draft import Table
from planner.files.source.text import Upload
from planner.files.writers.toml_edits import rewritten
from planner.model.design_data import design_figures
from planner.model.plant import Plant
from planner.store.database import one
from planner.store.errors import ConflictError, NotFoundError
from planner.store.tables import PlantRow, ProposalRow
from planner.workflow import plants
from planner.workflow.plant_state import PlantState, parsed_plant, version_row
from planner.workflow.plants import Saved
from planner.workflow.setup import proposals
from planner.workflow.users import Actor


def start_plant(session: Session, actor: str, stated: Table) -> PlantRow:
    """Add a plant from a template. Whatever it asks of later changes, an engineer must first see these figures."""
    row = plants.add_plant(session, actor, Upload("the plant", template(stated).encode()))
    row.from_template = True
    row.design_unapproved = True
    return row


@dataclass(frozen=True)
class Copy:
    """A copy is the plant file as a form shows it: a version, with any open proposal in its place."""

    version: int
    proposal: int | None
    text: str

    @property
    def raw(self) -> Table:
        return tomllib.loads(self.text)

    @property
    def plant(self) -> Plant:
        return parsed_plant(self.text)

    @property
    def stamp(self) -> str:
        return f"{self.version}.{self.proposal or 0}"


def copy_at(plant_state: PlantState, version: int, proposal_id: int | None) -> Copy:
    session = plant_state.session
    row = one(session, ProposalRow, proposal_id) if proposal_id else version_row(session, plant_state.row.id, version)
    if row.plant_id != plant_state.row.id:
        raise NotFoundError(f"The plant has no proposal {proposal_id}.")
    return Copy(version, proposal_id or None, row.text)


def working_copy(plant_state: PlantState) -> Copy:
    proposal = proposals.open_proposal(plant_state.session, plant_state.row.id)
    return copy_at(plant_state, plant_state.row.version, proposal.id if proposal else None)


class ClashError(ConflictError):
    """Two people have changed the same figures. `theirs` is the plant as the other left it."""

    def __init__(self, theirs: Copy, places: list[Location]) -> None:
        super().__init__("Nothing is saved yet: someone has changed the same figures since this page was loaded.")
        self.theirs = theirs
        self.places = places


def _without_proposal(plant_state: PlantState, working: Copy, raw: Table) -> str | None:
    """Return the plant in force with only this change, or None if the change makes no sense without the proposal."""
    in_force = copy_at(plant_state, plant_state.row.version, None)
    alone = merged(working.raw, raw, in_force.raw)
    try:
        plant = plant_from_data("the plant", alone.raw)
    except InputError:
        return None
    if alone.clashes or design_figures(plant) != design_figures(in_force.plant):
        return None
    return rewritten(in_force.text, alone.raw)


def save(session: Session, actor: Actor, plant_id: int, began: Copy, edited: Table, overrules: str = "") -> Saved:
    """Save the difference between the copy that a form showed and its edited data.

    An engineer's own change needs no approval, unless it is made on top of a proposal.

    Raises:
        ClashError: Someone else has changed the same figures, and `overrules` is not the stamp of their copy.
    """
    plant_state = PlantState.open(session, plant_id, lock=True)
    working = working_copy(plant_state)
    plant_from_data("the plant", edited)
    both = merged(began.raw, edited, working.raw)
    if both.clashes and overrules != working.stamp:
        raise ClashError(working, both.clashes)
    plant = plant_from_data("the plant", both.raw)
    text = rewritten(working.text, both.raw)
    if text == working.text:
        return Saved(False, [])
    is_own_change = actor.role == "engineer" and not working.proposal
    if is_own_change or not plants.needs_approval(plant_state, plant):
        if proposal := proposals.open_proposal(session, plant_id):
            proposal.state = "withdrawn"
        return Saved(False, plants.new_version(plant_state, actor.name, plant.name, text))
    keeps_design = design_figures(plant) == design_figures(working.plant)
    if keeps_design and (alone := _without_proposal(plant_state, working, both.raw)):
        return Saved(False, plants.new_version(plant_state, actor.name, parsed_plant(alone).name, alone))
    plants.propose(plant_state, actor.name, text)
    return Saved(True, [])
