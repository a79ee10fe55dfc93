"""This module adds and revises plant files, and keeps every version."""

from collections.abc import Mapping
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.engine import engine_version
from planner.files.problems import InputError
from planner.files.readers.plant import read_plant
from planner.files.source.text import Upload, read_text
from planner.files.writers.calibration import with_calibrations
from planner.model.base import Refused
from planner.model.design_data import design_figures
from planner.model.plant import Plant
from planner.store import audit
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import ConflictError
from planner.store.tables import PlantRow, VersionRow
from planner.workflow import changes
from planner.workflow.plant_state import ON_BED, Key, PlantState, version_row
from planner.workflow.setup import proposals


@dataclass(frozen=True)
class Saved:
    """`waits` says that a change is not in force, because it is proposed. `voided` lists the layouts that it voids."""

    waits: bool
    voided: list[int]


def add_plant(session: Session, actor: str, file: Upload) -> PlantRow:
    plant = read_plant(file)
    row = PlantRow(name=plant.name, version=1, engine=engine_version(), design_unapproved=plant.design_needs_approval)
    session.add(row)
    session.flush()
    session.add(VersionRow(plant_id=row.id, version=1, text=read_text(file), created_by=actor))
    audit.record(session, actor, "plant added", f"plant {row.id}", name=row.name)
    return row


def _refuse_stranded_casts(plant_state: PlantState) -> None:
    """Refuse a plant that lacks the bed, section or curing regime of a cast which is stressed or poured."""
    plant = plant_state.plant
    beds = {bed.name for bed in plant.beds}
    stranded = [
        f"Cast {cast.number} is on {bed}, in {cast.planned['section']} with {cast.planned['curing']} curing."
        for cast in plant_state.live_casts
        if cast.state in ON_BED
        for bed in [plant_state.bed_of(cast)]
        if bed not in beds
        or cast.planned["section"] not in plant.sections
        or cast.planned["curing"] not in plant.curing
    ]
    if stranded:
        raise ConflictError(
            "The plant must keep the bed, section and curing of each cast until that is released. "
            "If a bed has a new name, state it in `renamed_beds`.",
            stranded,
        )


def new_version(
    plant_state: PlantState, actor: str, name: str, text: str, renamed_beds: Mapping[str, str] | None = None
) -> list[int]:
    """Store a plant file that suits the order book, and return the layouts whose rulings it voids.

    `plant_state` must be locked.
    """
    session = plant_state.session
    row = plant_state.row
    before = version_row(session, row.id, row.version).text
    if text == before:
        return []
    proposals.carry_over(session, row.id, before, text)
    designs_before = _designs(plant_state)
    row.name = name
    row.version = row.version + 1
    renamed = dict(renamed_beds) if renamed_beds else None
    session.add(VersionRow(plant_id=row.id, version=row.version, text=text, created_by=actor, renamed_beds=renamed))
    audit.record(session, actor, "plant revised", f"plant {row.id}", version=row.version)
    _refuse_stranded_casts(plant_state.fresh())
    return changes.follow_plant(plant_state, actor, designs_before)


def needs_approval(plant_state: PlantState, plant: Plant) -> bool:
    """Return whether a change to this plant must wait for an engineer. A new plant waits as a whole instead."""
    present = plant_state.plant
    is_guarded = present.design_needs_approval and not plant_state.row.design_unapproved
    return is_guarded and design_figures(plant) != design_figures(present)


def propose(plant_state: PlantState, actor: str, text: str, renamed_beds: Mapping[str, str] | None = None) -> None:
    """Keep a plant file for an engineer to approve. It is saved on trial, so that its author hears of any fault."""
    session = plant_state.session
    plant_id = plant_state.row.id
    proposal = proposals.store(session, plant_id, actor, text, renamed_beds)
    trial = session.begin_nested()
    try:
        proposal.state = "approved"
        new_version(plant_state.fresh(), actor, plant_state.row.name, text, proposal.renamed_beds)
    finally:
        trial.rollback()
    audit.record(session, actor, "design change proposed", f"plant {plant_id}", proposal=proposal.id)


def _designs(plant_state: PlantState) -> dict[Key, str]:
    """Return the fingerprint of every mark, or of none if this engine refuses the stored inputs."""
    try:
        return plant_state.with_finished().fingerprints
    except InputError:
        return {}


def _refuse_bad_names(before: Plant, after: Plant, renamed_beds: Mapping[str, str]) -> None:
    old = {bed.name for bed in before.beds}
    new = {bed.name for bed in after.beds}
    for was, name in renamed_beds.items():
        if was not in old or name not in new:
            remedy = "give a bed of the present plant, and its name in the new file"
            raise Refused("does not name two beds", remedy, "renamed_beds", f"{was}: {name}")
    names = [renamed_beds.get(name, name) for name in old]
    if len(set(names)) < len(names):
        raise Refused("gives two beds one name", "state the new name of each of them", "renamed_beds")


def revise_plant(
    session: Session, actor: str, plant_id: int, file: Upload, renamed_beds: Mapping[str, str] | None = None
) -> Saved:
    """Store an uploaded plant file as a new version, or as a proposal if it needs an engineer's approval.

    Only engineers change calibrations. A file cannot change them, and one that leaves them out gets them back.
    `renamed_beds` has the new names of beds by their old ones. Without it, they are matched by equipment and place.
    """
    plant_state = PlantState.open(session, plant_id, lock=True)
    plant = read_plant(file)
    _refuse_bad_names(plant_state.plant, plant, renamed_beds or {})
    text = read_text(file)
    adopted = {mix: each for mix, each in plant_state.plant.calibrations.items() if mix in plant.mixes}
    if changed := [mix for mix, each in plant.calibrations.items() if each != adopted.get(mix)]:
        raise ConflictError(
            f"The file changes the calibration of {', '.join(changed)}. Leave it out: an engineer adopts those."
        )
    if plant.calibrations != adopted:
        text = with_calibrations(text, adopted)
    if not needs_approval(plant_state, plant):
        return Saved(False, new_version(plant_state, actor, plant.name, text, renamed_beds))
    earlier = proposals.open_proposal(session, plant_id)
    if earlier and (earlier.state, earlier.created_by) == ("rejected", actor):
        earlier.state = "replaced"
        earlier = None
    if earlier and earlier.text != text:
        raise ConflictError(
            f"A change to the design data by {earlier.created_by} is still open, and this file would undo it. "
            "That one must first be approved or withdrawn."
        )
    if not earlier:
        propose(plant_state, actor, text, renamed_beds)
    return Saved(True, [])


def plants(session: Session, page_range: PageRange) -> ResultPage[PlantRow]:
    return result_page(session, select(PlantRow).order_by(PlantRow.id), page_range)


def versions(
    session: Session, plant_id: int, page_range: PageRange, newest_first: bool = False
) -> ResultPage[VersionRow]:
    query = select(VersionRow).where(VersionRow.plant_id == one(session, PlantRow, plant_id).id)
    order = VersionRow.version.desc() if newest_first else VersionRow.version.asc()
    return result_page(session, query.order_by(order), page_range)
