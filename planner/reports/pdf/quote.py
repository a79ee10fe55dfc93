"""This module typesets the customer's copy of a quote. It shows prices, and none of the plant's costs or margin."""

import re
from collections.abc import Iterator

from planner.model.estimate import Quote
from planner.model.plant import Plant
from planner.reports.display_units import DisplayUnits
from planner.reports.pdf.typeset import typeset
from planner.reports.quote_lines import QuoteLine, quote_lines
from planner.reports.wording import RESPONSIBILITY, counted, spaced


def _row(line: QuoteLine) -> dict[str, str]:
    row = {"name": line.name, "piece": line.piece, "loads": line.loads, "quantity": f"{line.quantity:,}"}
    if line.priced is None:
        return row | {"each": "", "amount": ""}
    return row | {"each": f"{line.priced.cost_per_piece:,.2f}", "amount": f"{line.priced.cost.total:,.2f}"}


def _without_keys(text: str) -> str:
    """Return a text with any order column in words, and without its unit. A customer has not seen the order book."""
    return spaced(re.sub(r"_(mm|min)\b", "", text))


def _conditions(plant: Plant, quote: Quote) -> Iterator[str]:
    estimate = quote.estimate
    haulage = "includes" if estimate.cost.haulage else "does not include"
    yield f"The price {haulage} haulage. It does not include tax, erection, or topping and other work on site."
    yield "The price of one piece is rounded. The amount of its line is what counts."
    if quote.promise.delivery:
        yield "The delivery date follows the plant's bookings on the day of this quote. No bed time is held for it."
    if late := sum(each.quantity for each in estimate.late):
        yield f"{counted(late, 'piece')} could not be ready by the date that was asked for."
    yield f"Each priced piece was checked to {plant.code}, for its stated loads. This quote is not an approved design."


def quote_pdf(plant: Plant, quote: Quote) -> bytes:
    """Return the quote as a PDF. `plant` is the version of the plant that priced it."""
    display = DisplayUnits(plant.units)
    estimate = quote.estimate
    quantities = estimate.quantities
    delivery = quote.promise.delivery
    data = {
        "plant": plant.name,
        "number": str(quote.number),
        "facts": [
            ("For", quote.customer),
            *([("Project", quote.project)] if quote.project else []),
            ("Date", f"{quote.day:%d %B %Y}"),
            ("Prepared by", quote.prepared_by),
        ],
        "figures": [
            ("Price", f"{estimate.cost.total:,.2f} {estimate.currency}"),
            ("Floor area", f"{display.value(quantities.area_m2, 'm²'):,.1f} {display.unit('m²')}"),
            ("Earliest complete delivery", f"{delivery:%d %B %Y}" if delivery else "None"),
        ],
        "currency": estimate.currency,
        "rows": list(map(_row, quote_lines(plant, quote.orders, estimate))),
        "pieces": f"{quantities.pieces:,}",
        "total": f"{estimate.cost.total:,.2f}",
        "unpriced": counted(len(estimate.unplanned), "line") if estimate.unplanned else "",
        "conditions": list(_conditions(plant, quote)),
        "not_checked": list(map(_without_keys, estimate.not_checked)),
        "responsibility": RESPONSIBILITY,
    }
    return typeset("quote.typ", data)
