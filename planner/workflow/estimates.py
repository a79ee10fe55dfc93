"""Small estimates are answered at once, and large ones run as jobs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import partial

from sqlalchemy.orm import Session

from planner.files.readers.orders import order_book
from planner.files.rules.draft import Draft, Table
from planner.model.base import Refused
from planner.model.estimate import Estimate, Promise
from planner.model.order import OrderBook
from planner.model.plant import Plant
from planner.model.terms import Terms
from planner.optimise.queries.delivery_date import promise
from planner.optimise.queries.estimate import estimate, no_hurry
from planner.store import audit, jobs
from planner.store.database import one
from planner.store.errors import NotFoundError
from planner.store.tables import JobRow, Json
from planner.workflow import plans
from planner.workflow.casts import forecast, holds
from planner.workflow.plant_state import PlantState, plant_at
from planner.workflow.setup import proposals

LINES_AT_ONCE = 50
PIECES_AT_ONCE = 5000
MOST_LINES = 5000


@dataclass(frozen=True)
class Enquiry:
    plant_id: int
    plant_version: int
    plant: Plant
    book: OrderBook
    start: date
    undated: list[int]

    @property
    def is_small(self) -> bool:
        return (
            len(self.book.orders) <= LINES_AT_ONCE
            and sum(order.quantity for order in self.book.orders) <= PIECES_AT_ONCE
        )

    def refuse_unless_small(self, remedy: str) -> None:
        if not self.is_small:
            raise Refused(f"are more than {LINES_AT_ONCE} lines or {PIECES_AT_ONCE} pieces", remedy, "orders")

    def answer(self) -> Estimate:
        return estimate(self.plant, self.book, self.start, self.undated)

    def to_payload(self) -> Json:
        return {
            "plant_id": self.plant_id,
            "plant_version": self.plant_version,
            "book": self.book.model_dump(mode="json"),
            "start": self.start.isoformat(),
            "undated": self.undated,
        }


def enquiry(
    plant_state: PlantState,
    lines: Sequence[Table],
    start: date | None,
    places: Sequence[str] = (),
    file: str = "the request",
) -> Enquiry:
    """Read the lines of an enquiry. They may leave out their project, mark and due date.

    An error names a line by its entry in `places`, or else by its number in the request's `orders`.
    """
    proposals.require_approved_design(plant_state.row)
    if not 1 <= len(lines) <= MOST_LINES:
        raise Refused(f"are not from 1 to {MOST_LINES} lines", "give that many", "orders")
    places = places or [f"orders[{at}]" for at in range(1, len(lines) + 1)]
    start = plans.starting(plant_state, start, None).day
    stated = [{key: value for key, value in line.items() if value not in (None, "")} for line in lines]
    filled = {
        place: {"project": "Enquiry", "mark": str(at), "due": start} | line
        for at, (place, line) in enumerate(zip(places, stated, strict=True), start=1)
    }
    orders = list(order_book(file, filled, Draft.of(plant_state.plant)).orders)
    undated = [index for index, line in enumerate(stated) if "due" not in line]
    nominal = no_hurry(start, sum(order.quantity for order in orders))
    for index in undated:
        orders[index] = orders[index].model_copy(update={"due": nominal})
    return Enquiry(
        plant_state.row.id, plant_state.row.version, plant_state.plant, OrderBook(orders=tuple(orders)), start, undated
    )


def promised(plant_state: PlantState, asked: Enquiry, now: datetime | None) -> Callable[[], Promise]:
    """Return a function that finds delivery dates around the released plans. Call it after closing the session."""
    start = plans.starting(plant_state, asked.start, now)
    terms = Terms(booked=forecast.booked(plant_state, since=start.history), now=start.now)
    since = start.now or datetime.combine(asked.start, time(), plant_state.zone)
    on_time = (each for each in forecast.live(plant_state, since=start.history) if each.steps == each.planned.steps)
    held = holds.of_casts(plant_state, plant_state.live_casts)
    casts = (each.planned for each in on_time if each.row.state == "planned" and each.row.id not in held)
    unstarted = [cast for cast in casts if cast.steps.prepare.start >= since]
    return partial(promise, plant_state.plant, asked.book, asked.start, terms, unstarted)


def enqueue(session: Session, actor: str, asked: Enquiry) -> JobRow:
    job = jobs.enqueue(session, actor, "estimate", asked.to_payload())
    audit.record(
        session, actor, "estimate requested", f"estimate {job.id}", plant=asked.plant_id, lines=len(asked.book.orders)
    )
    return job


def from_payload(session: Session, payload: Json) -> Enquiry:
    version = payload["plant_id"], payload["plant_version"]
    book = OrderBook.model_validate(payload["book"])
    start = date.fromisoformat(payload["start"])
    return Enquiry(*version, plant_at(session, *version), book, start, payload["undated"])


def job(session: Session, job_id: int) -> JobRow:
    row = one(session, JobRow, job_id)
    if row.kind != "estimate":
        raise NotFoundError(f"There is no estimate {job_id}.")
    return row
