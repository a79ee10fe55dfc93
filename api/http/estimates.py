"""These routes give estimators prices and delivery dates, and keep their quotes."""

from datetime import datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field
from sqlalchemy.orm import Session

from api.http.common.bodies import JobState, RequestBody, RowBody, example
from api.http.common.dependencies import Anyone, Creating, Db, Id, Page, Paging, page
from api.http.common.order_lines import StatedLine
from planner.model.base import Day, Name
from planner.model.estimate import Estimate, Promise
from planner.store import jobs
from planner.store.database import one
from planner.store.errors import ForbiddenError
from planner.store.tables import JobRow, Json, QuoteRow
from planner.workflow import estimates, quotes
from planner.workflow.plant_state import PlantState

router = APIRouter(tags=["Estimates"])

_LINE = {
    "mark": "A1",
    "section": "HC200",
    "length_mm": 7200,
    "quantity": 24,
    "superimposed_dead_kn_m2": 1.5,
    "imposed_kn_m2": 2.5,
}


class Enquiry(RequestBody):
    model_config = example(orders=[_LINE])

    orders: Annotated[list[StatedLine], Field(min_length=1, max_length=estimates.MOST_LINES)] = Field(
        description="With the columns of an order book as keys. `project`, `mark` and `due` may be left out."
    )
    start: Day | None = Field(default=None, description="The next working day, if it is left out.")


class EstimateJob(JobState):
    id: int
    estimate: Estimate | None


def _job(session: Session, row: JobRow) -> EstimateJob:
    result = Estimate.model_validate(row.result) if row.state == "done" else None
    return EstimateJob(id=row.id, estimate=result, **vars(jobs.status(session, row)))


@router.post(
    "/plants/{plant_id}/estimates",
    response_model=None,
    responses={200: {"model": Estimate}, 202: {"model": EstimateJob}},
)
def request_estimate(
    plant_id: Id, body: Enquiry, actor: Anyone, database: Db, creating: Creating, response: Response
) -> object:
    """Price order lines.

    Up to 50 lines and 5,000 pieces are answered at once, with 200. More become a job, with 202.
    """
    with database.read() as session:
        enquiry = estimates.enquiry(PlantState.open(session, plant_id), body.orders, body.start)
    if enquiry.is_small:
        return Response(enquiry.answer().model_dump_json(), media_type="application/json")
    creating.then_dispatch()
    job = creating(body, lambda session: _job(session, estimates.enqueue(session, actor.name, enquiry)))
    response.status_code = 202
    response.headers["Location"] = f"/api/v1/estimates/{job['id']}"
    return job


class Delivery(Enquiry):
    now: datetime | None = Field(default=None, description="Nothing is started or added to before this.")


@router.post("/plants/{plant_id}/promises")
def request_promise(plant_id: Id, body: Delivery, _: Anyone, database: Db) -> Promise:
    """Say when the lines could be delivered, and what they would add to the released plans. Nothing is booked."""
    with database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        enquiry = estimates.enquiry(plant_state, body.orders, body.start)
        enquiry.refuse_unless_small("ask for fewer, or save them as a quote")
        answer = estimates.promised(plant_state, enquiry, body.now)
    return answer()


@router.get("/estimates/{estimate_id}")
def get_estimate(estimate_id: Id, _: Anyone, database: Db) -> EstimateJob:
    with database.read() as session:
        return _job(session, estimates.job(session, estimate_id))


@router.post("/estimates/{estimate_id}/cancel")
def cancel_estimate(estimate_id: Id, actor: Anyone, database: Db) -> EstimateJob:
    """Cancel an estimate of your own. A manager may cancel anyone's."""
    with database.write() as session:
        row = estimates.job(session, estimate_id)
        if row.created_by != actor.name and actor.role != "manager":
            raise ForbiddenError(f"Only {row.created_by} or a manager may cancel this estimate.")
        jobs.cancel(session, actor.name, row, f"estimate {estimate_id}")
        return _job(session, row)


class QuoteAsked(Enquiry):
    model_config = example(customer="A builder", project="Car park", orders=[_LINE])

    customer: Name
    project: Name | None = None


class QuoteSummary(RowBody):
    plant_id: int
    customer: str
    project: str
    created_by: str
    state: Literal["queued", "running", "done", "failed", "cancelled"]
    pieces: int = Field(description="The pieces asked for. Those that cannot be made are not in the price.")
    currency: str
    price: float | None


class QuoteShown(QuoteSummary):
    orders: list[StatedLine]
    error: str | None
    estimate: Estimate | None
    promise: Promise | None


def _quote_summary(session: Session, row: QuoteRow) -> QuoteSummary:
    columns = {name: getattr(row, name) for name in QuoteSummary.model_fields if name != "state"}
    return QuoteSummary.model_validate(columns | {"state": quotes.status(session, row).state})


def _quote(session: Session, row: QuoteRow) -> QuoteShown:
    summary = _quote_summary(session, row)
    priced = quotes.priced(row) if summary.state == "done" else None
    return QuoteShown(
        **dict(summary),
        orders=row.lines["orders"],
        error=quotes.status(session, row).error,
        estimate=priced.estimate if priced else None,
        promise=priced.promise if priced else None,
    )


@router.post("/plants/{plant_id}/quotes", status_code=201, response_model=QuoteShown)
def save_quote(plant_id: Id, body: QuoteAsked, actor: Anyone, database: Db, creating: Creating) -> Json:
    """Price order lines, find their delivery date, and keep both. Nothing is booked.

    Up to 50 lines and 5,000 pieces are priced at once. A larger quote is `queued`, and has its price once it is `done`.
    """
    with database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        enquiry = estimates.enquiry(plant_state, body.orders, body.start)
        price = quotes.pricing(plant_state, enquiry) if enquiry.is_small else None
    draft = quotes.Draft(body.customer, body.project or "", body.orders, enquiry, price() if price else None)
    creating.then_dispatch()
    return creating(body, lambda session: _quote(session, quotes.save(session, actor.name, draft)))


@router.get("/plants/{plant_id}/quotes")
def list_quotes(
    plant_id: Id,
    _: Anyone,
    page_range: Paging,
    database: Db,
    search: Annotated[Name | None, Query(description="A part of the customer's or the project's name.")] = None,
) -> Page[QuoteSummary]:
    """List the plant's quotes, newest first."""
    with database.read() as session:
        found = quotes.of_plant(session, plant_id, page_range, search)
        return page(found, page_range, lambda row: _quote_summary(session, row))


@router.get("/quotes/{quote_id}")
def get_quote(quote_id: Id, _: Anyone, database: Db) -> QuoteShown:
    """`estimate` and `promise` are null until `state` is `done`."""
    with database.read() as session:
        return _quote(session, one(session, QuoteRow, quote_id))


@router.get("/quotes/{quote_id}/pdf", response_class=Response)
def print_quote(quote_id: Id, _: Anyone, database: Db) -> Response:
    """Give the customer's copy, which shows no costs and no margin."""
    with database.read() as session:
        return Response(quotes.printed(session, quote_id), media_type="application/pdf")


@router.post("/quotes/{quote_id}/cancel")
def cancel_quote(quote_id: Id, actor: Anyone, database: Db) -> QuoteShown:
    """Stop the pricing of a large quote of your own. A manager may stop anyone's."""
    with database.write() as session:
        return _quote(session, quotes.cancel(session, actor, quote_id))
