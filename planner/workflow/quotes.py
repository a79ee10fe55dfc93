"""A quote keeps an enquiry with its price and delivery date. A large one is priced by a job."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from planner.files.rules.draft import Table
from planner.model.base import Frozen
from planner.model.estimate import Estimate, Promise, Quote
from planner.model.plant import Plant
from planner.reports.pdf.quote import quote_pdf
from planner.store import audit, jobs
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import ConflictError, ForbiddenError
from planner.store.tables import PlantRow, QuoteRow
from planner.workflow import estimates
from planner.workflow.estimates import Enquiry
from planner.workflow.plant_state import PlantState
from planner.workflow.users import Actor


class Priced(Frozen):
    estimate: Estimate
    promise: Promise


@dataclass(frozen=True)
class Draft:
    """A draft is a quote that is still to be saved. `lines` are as stated, and `priced` is None for a large one."""

    customer: str
    project: str
    lines: Sequence[Table]
    enquiry: Enquiry
    priced: Priced | None


def pricing(plant_state: PlantState, asked: Enquiry) -> Callable[[], Priced]:
    """Return a function that prices the enquiry and finds its delivery date. It needs no session."""
    promise = estimates.promised(plant_state, asked, None)
    return lambda: Priced(estimate=asked.answer(), promise=promise())


def save(session: Session, actor: str, draft: Draft) -> QuoteRow:
    """Keep a quote. One that is not yet priced gets a job."""
    asked = draft.enquiry
    row = QuoteRow(
        plant_id=asked.plant_id,
        job=None if draft.priced else jobs.enqueue(session, actor, "quote", {}),
        customer=draft.customer,
        project=draft.project,
        created_by=actor,
        pieces=sum(order.quantity for order in asked.book.orders),
        currency=asked.plant.currency,
        lines={"orders": list(draft.lines)},
        enquiry=asked.to_payload(),
    )
    if draft.priced:
        save_price(row, draft.priced)
    session.add(row)
    session.flush()
    audit.record(session, actor, "quote saved", f"quote {row.id}", plant=row.plant_id, lines=len(draft.lines))
    return row


def of_job(session: Session, job_id: int) -> QuoteRow:
    return session.scalars(select(QuoteRow).where(QuoteRow.job_id == job_id)).one()


def pricing_for_job(session: Session, job_id: int) -> Callable[[], Priced]:
    row = of_job(session, job_id)
    return pricing(PlantState.open(session, row.plant_id), estimates.from_payload(session, row.enquiry))


def save_price(row: QuoteRow, priced: Priced) -> QuoteRow:
    row.result = priced.model_dump(mode="json")
    row.price = priced.estimate.cost.total
    return row


def status(session: Session, row: QuoteRow) -> jobs.Status:
    return jobs.status(session, row.job) if row.job else jobs.Status("done", 1, {}, None)


def cancel(session: Session, actor: Actor, quote_id: int) -> QuoteRow:
    """Stop the job that prices a large quote."""
    row = one(session, QuoteRow, quote_id)
    if row.created_by != actor.name and actor.role != "manager":
        raise ForbiddenError(f"Only {row.created_by} or a manager may cancel this quote.")
    if row.job is None:
        raise ConflictError("It cannot be cancelled: it is already done.")
    jobs.cancel(session, actor.name, row.job, f"quote {row.id}")
    return row


def of_plant(session: Session, plant_id: int, page_range: PageRange, search: str | None = None) -> ResultPage[QuoteRow]:
    """Return the plant's quotes, newest first. `search` is a part of the customer's or the project's name."""
    query = select(QuoteRow).where(QuoteRow.plant_id == one(session, PlantRow, plant_id).id)
    if search:
        of_customer = QuoteRow.customer.icontains(search, autoescape=True)
        query = query.where(of_customer | QuoteRow.project.icontains(search, autoescape=True))
    return result_page(session, query.order_by(QuoteRow.id.desc()), page_range)


def priced(row: QuoteRow) -> Priced:
    if row.result is None:
        raise ConflictError(f"Quote {row.id} is not priced.")
    return Priced.model_validate(row.result)


def as_saved(session: Session, row: QuoteRow) -> tuple[Plant, Quote]:
    """Return a priced quote, with the version of the plant that priced it."""
    asked = estimates.from_payload(session, row.enquiry)
    return asked.plant, Quote(
        number=row.id,
        customer=row.customer,
        project=row.project,
        day=row.created_at.astimezone(ZoneInfo(asked.plant.timezone)).date(),
        prepared_by=row.created_by,
        orders=asked.book.orders,
        **dict(priced(row)),
    )


def printed(session: Session, quote_id: int) -> bytes:
    return quote_pdf(*as_saved(session, one(session, QuoteRow, quote_id)))
