"""These models hold a person's edit of a plan, and its outcome."""

from datetime import date, datetime
from typing import Annotated

from pydantic import Field

from planner.model.base import Frozen, Name, Whole
from planner.model.findings import Finding
from planner.model.plan import Change, PlannedCast


class Edit(Frozen):
    """An edit moves some pieces of a mark `to_cast`, or moves the cast to a `bed` or a `start`, or pins the cast.

    A `start` with no offset is the plant's own time. `delivery` and `due` choose among the pieces of the mark.

    With `swap_with`, two casts exchange their beds and starts. With `push`, the cast takes its bed's first free slot
    from `start`, and the casts after it on that bed move as far as they must.
    """

    cast: Name
    project: Name | None = None
    mark: Name | None = None
    delivery: Name | None = None
    due: date | None = None
    quantity: Annotated[Whole, Field(ge=1, le=10_000)] = 1
    to_cast: Name | None = None
    bed: Name | None = None
    start: datetime | None = None
    swap_with: Name | None = None
    push: bool = False
    pinned: bool | None = None


class Edited(Frozen):
    """This is the outcome of an edit.

    The verifier gives the `findings`, and `faults` says them in plain words. If there are any, `nearest` is an edit
    that would be accepted in place of the last one, where one was found. `cost_change` has the keys of a plan's cost.
    """

    faults: tuple[str, ...]
    cost_change: dict[str, float]
    changes: tuple[Change, ...]
    casts: tuple[PlannedCast, ...]
    findings: tuple[Finding, ...] = ()
    nearest: Edit | None = None


class Loss(Frozen):
    """This is what a plan loses if it is mended without a mark's undecided layouts. Each figure is an increase."""

    cost: float
    casts: int
    late_pieces: int
    unplanned_pieces: int
    decisions: int
