"""A proposal is a plant file whose design data waits for an engineer. A plant has at most one that is open.

A row's text never changes. Each further change makes a new row, so that a form can name the text that it showed.
"""

import tomllib
from collections.abc import Mapping

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.files.merging import merged
from planner.files.problems import InputError
from planner.files.writers.toml_edits import rewritten
from planner.store.errors import ConflictError
from planner.store.tables import PlantRow, ProposalRow
from planner.workflow.plant_state import parsed_plant

OPEN = ("waiting", "rejected")


def open_proposal(session: Session, plant_id: int) -> ProposalRow | None:
    """Return the proposal that waits. A rejected one stays open, for its author to mend or withdraw."""
    return session.scalar(select(ProposalRow).where(ProposalRow.plant_id == plant_id, ProposalRow.state.in_(OPEN)))


def waits_for_engineer(session: Session, row: PlantRow) -> bool:
    proposal = open_proposal(session, row.id)
    return row.design_unapproved or bool(proposal and proposal.state == "waiting")


def require_approved_design(row: PlantRow) -> None:
    if row.design_unapproved:
        raise ConflictError(
            "No engineer has approved this plant's design data yet. Until one has, no plan, quote or sheet is made."
        )


def store(
    session: Session, plant_id: int, actor: str, text: str, renamed_beds: Mapping[str, str] | None = None
) -> ProposalRow:
    """Make a text the plant's open proposal, in place of any other."""
    row = ProposalRow(plant_id=plant_id, text=text, created_by=actor, renamed_beds=dict(renamed_beds or {}) or None)
    if earlier := open_proposal(session, plant_id):
        earlier.state = "replaced"
        row.renamed_beds = row.renamed_beds or earlier.renamed_beds
    session.add(row)
    session.flush()
    return row


def carry_over(session: Session, plant_id: int, before: str, after: str) -> None:
    """Make a change to the plant in its open proposal too, so that approving the proposal does not undo it."""
    proposal = open_proposal(session, plant_id)
    if proposal is None:
        return
    both = merged(tomllib.loads(before), tomllib.loads(after), tomllib.loads(proposal.text))
    text = rewritten(proposal.text, both.raw)
    clash = ConflictError(
        f"This clashes with the change by {proposal.created_by} that waits for an engineer. "
        "That one must first be approved or withdrawn."
    )
    if both.clashes:
        raise clash
    try:
        parsed_plant(text)
    except InputError:
        raise clash from None
    if text != proposal.text:
        verdict = proposal.state, proposal.decided_by, proposal.reason
        row = store(session, plant_id, proposal.created_by, text)
        row.state, row.decided_by, row.reason = verdict
