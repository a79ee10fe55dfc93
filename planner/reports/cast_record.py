"""A cast record holds what the service knows of a cast beyond its plan, for its ticket, labels and events."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from planner.design.stated_layouts import is_offered
from planner.model.plan import AtBed, PlannedCast, Steps
from planner.model.plant import Plant


@dataclass(frozen=True)
class CastRecord:
    """This is a cast as it stands at the time of printing.

    Attributes:
        number: The cast's lasting number, which is printed in place of its id in the plan.
        revision: The revision of the cast's ticket.
        printed_at: The time of printing, with its offset.
        holds: Each sentence is a reason why the cast may not go on.
        cancelled: Whether the cast has been cancelled or replaced.
        plant: The plant as it is now. It needs `at_bed` beside it.
        at_bed: The stressing figures for the plant as it is now.
        bed: The bed's present name.
        steps: The recorded or forecast times.
        serials: The serial of each piece, in the order of the cast's pieces. An empty text stands for none.
        url: The address for the cast's QR code.
        piece_urls: The address for each piece's QR code, in the same order as `serials`.
        uid: The lasting id of the cast's calendar events, unique across plants and installations.
        sequence: A number that rises whenever the events change. It defaults to the revision.
        side_covers_mm: The least side cover that is now ordered, by project and mark. It decides the strands lost.
    """

    number: str
    revision: int
    printed_at: datetime
    holds: Sequence[str] = ()
    cancelled: bool = False
    plant: Plant | None = None
    at_bed: AtBed | None = None
    bed: str | None = None
    steps: Steps | None = None
    serials: Sequence[str] = ()
    url: str | None = None
    piece_urls: Sequence[str] = ()
    uid: str | None = None
    sequence: int | None = None
    side_covers_mm: Mapping[tuple[str, str], float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.printed_at.tzinfo is None:
            raise ValueError(f"The print time of cast {self.number} has no time zone.")
        if self.plant and not self.at_bed:
            raise ValueError(f"The record of cast {self.number} has the present plant but not its stressing figures.")


def _can_describe(plant: Plant, cast: PlannedCast) -> bool:
    section = plant.sections.get(cast.section)
    has_bed = any(bed.name == cast.bed for bed in plant.beds)
    return section is not None and is_offered(section, cast) and cast.curing in plant.curing and has_bed


def as_it_stands(plant: Plant, cast: PlannedCast, record: CastRecord | None) -> tuple[Plant, PlannedCast]:
    """Return the plant and the cast to print. The plan's plant serves if the present one lacks what the cast uses."""
    if record is None:
        return plant, cast
    for name, values in (("serials", record.serials), ("piece addresses", record.piece_urls)):
        if values and len(values) != len(cast.pieces):
            raise ValueError(f"Cast {record.number} has {len(cast.pieces)} pieces, but {len(values)} {name}.")
    pieces = tuple(
        piece.model_copy(update={"min_side_cover_mm": record.side_covers_mm.get(piece.key, piece.min_side_cover_mm)})
        for piece in cast.pieces
    )
    present = cast.model_copy(
        update={
            "id": record.number,
            "bed": record.bed or cast.bed,
            "steps": record.steps or cast.steps,
            "at_bed": record.at_bed or cast.at_bed,
            "pieces": pieces,
        }
    )
    if record.plant and _can_describe(record.plant, present):
        return record.plant, present
    beds = tuple(bed.model_copy(update={"name": present.bed}) for bed in plant.beds if bed.name == cast.bed)
    return plant.model_copy(update={"beds": beds or plant.beds}), present


def stamp_of(unapproved: bool, record: CastRecord | None) -> str:
    """Return the words that a cast's papers are stamped with, or an empty text if it may go on."""
    if record and record.cancelled:
        return "CANCELLED"
    words = []
    if record and record.holds:
        words.append("HELD")
    if unapproved:
        words.append("NOT APPROVED")
    return ", ".join(words)
