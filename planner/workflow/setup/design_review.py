"""An engineer approves a plant's design data: all of it when the plant is new, and after that each change to it."""

from dataclasses import dataclass

from sqlalchemy.orm import Session

from planner.design.approval_scope import digest
from planner.model.base import Refused
from planner.model.design_data import Difference, design_figures, differences, figures
from planner.model.plant import Plant
from planner.store import audit
from planner.store.errors import ConflictError
from planner.store.tables import ProposalRow
from planner.workflow import plants
from planner.workflow.plant_state import PlantState, parsed_plant
from planner.workflow.setup import proposals


@dataclass(frozen=True)
class Review:
    """A review is what an engineer is asked to approve. It has no proposal if it is the plant's first.

    `seen` stands for the design data that it shows. A decision must quote it, and so covers nothing else.
    """

    plant: Plant
    proposal: ProposalRow | None
    differences: list[Difference]
    seen: str


def review(plant_state: PlantState) -> Review | None:
    """Return what waits for an engineer, or what one has rejected."""
    present = plant_state.plant
    proposal = proposals.open_proposal(plant_state.session, plant_state.row.id)
    if proposal:
        plant = parsed_plant(proposal.text)
        found = differences(present, plant)
    elif plant_state.row.design_unapproved:
        plant = present
        found = [Difference(location, None, value) for location, value in figures(plant).items()]
    else:
        return None
    shown = [sorted(design_figures(each).items(), key=lambda figure: str(figure[0])) for each in (present, plant)]
    return Review(plant, proposal, found, digest(shown))


def _as_seen(plant_state: PlantState, seen: str) -> Review:
    found = review(plant_state)
    if found is None:
        raise ConflictError("No design data waits for a decision.")
    if found.seen != seen:
        raise ConflictError("The design data has changed since you saw it. Look it over again.")
    return found


def approve(session: Session, actor: str, plant_id: int, seen: str) -> list[int]:
    """Put the design data in force, and return the layouts whose approvals that voids."""
    plant_state = PlantState.open(session, plant_id, lock=True)
    found = _as_seen(plant_state, seen)
    voided = []
    plant_state.row.design_unapproved = False
    if proposal := found.proposal:
        proposal.state = "approved"
        proposal.decided_by = actor
        voided = plants.new_version(plant_state, actor, found.plant.name, proposal.text, proposal.renamed_beds)
    proposed_by = proposal and proposal.created_by
    version = plant_state.row.version
    audit.record(session, actor, "design data approved", f"plant {plant_id}", version=version, proposed_by=proposed_by)
    return voided


def _proposal_as_seen(session: Session, plant_id: int, seen: str) -> ProposalRow:
    proposal = _as_seen(PlantState.open(session, plant_id, lock=True), seen).proposal
    if proposal is None:
        raise ConflictError("A new plant has no earlier design data to go back to. Correct its figures instead.")
    return proposal


def reject(session: Session, actor: str, plant_id: int, seen: str, reason: str) -> None:
    """Send a proposal back. It keeps all that was typed, and waits again once its design data is changed."""
    proposal = _proposal_as_seen(session, plant_id, seen)
    if not reason.strip():
        raise Refused("is missing", "say what is wrong with the change", "reason")
    proposal.state = "rejected"
    proposal.decided_by = actor
    proposal.reason = reason
    audit.record(session, actor, "design change rejected", f"plant {plant_id}", proposal=proposal.id, reason=reason)


def withdraw(session: Session, actor: str, plant_id: int, seen: str) -> None:
    proposal = _proposal_as_seen(session, plant_id, seen)
    proposal.state = "withdrawn"
    audit.record(session, actor, "design change withdrawn", f"plant {plant_id}", proposal=proposal.id)
