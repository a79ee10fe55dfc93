"""This module adds, revises and withdraws order lines, and keeps every revision."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from planner.design.approval_scope import fingerprint
from planner.files.readers.orders import Lines, read_lines, reading_for
from planner.files.revisions import revision_of_orders
from planner.files.rules.draft import Draft, Table
from planner.files.source.text import Upload
from planner.model.deliveries import lines_by_mark
from planner.model.import_settings import AS_FOUND, Reading
from planner.model.order import LineChange, LineKey, Order, OrderBook, Revision
from planner.store import audit
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.errors import NotFoundError
from planner.store.tables import OrderRow
from planner.workflow import layouts
from planner.workflow.changes import follow_orders
from planner.workflow.plant_state import PlantState, line_of
from planner.workflow.tracking import serials


def read_for(plant_state: PlantState, file: Upload, customer: str | None = None, reading: Reading = AS_FOUND) -> Lines:
    draft = Draft.of(plant_state.plant)
    return read_lines(file, draft, reading_for(draft, customer, reading))


# These are an order line before and after a revision. A line that is added or removed has None on one side.
Pair = tuple[Order | None, Order | None]

_SAME_LINE: tuple[Callable[[Order, Order], bool], ...] = (
    lambda old, new: old.line_key == new.line_key,
    lambda old, new: old.delivery is not None and old.delivery == new.delivery,
    lambda old, new: old.due == new.due and None in (old.delivery, new.delivery),
    lambda old, new: old.delivery is None and new.delivery is None,
)


def _paired(before: Sequence[Order], after: Sequence[Order]) -> list[Pair]:
    """Match each new line to the line of its mark that it revises: by delivery if it names one, or else by due date."""
    unmatched = lines_by_mark(before)
    revised: dict[LineKey, Order] = {}
    for is_same in _SAME_LINE:
        for new in (each for each in after if each.line_key not in revised):
            if old := next((each for each in unmatched.get(new.key, ()) if is_same(each, new)), None):
                revised[new.line_key] = old
                unmatched[new.key].remove(old)
    projects = {order.project for order in after}
    removed = [(old, None) for lines in unmatched.values() for old in lines if old.project in projects]
    return [*((revised.get(new.line_key), new) for new in after), *removed]


def _change(old: Order | None, new: Order | None) -> LineChange:
    if old and new:
        return revision_of_orders([old], [new]).changed[0]
    (line,) = filter(None, (old, new))
    return LineChange(project=line.project, mark=line.mark, quantity=line.quantity, values={})


def _revision(plant_state: PlantState, pairs: Sequence[Pair]) -> Revision:
    touched = serials.of_marks(plant_state, {old.key for old, new in pairs if old and old != new})
    claimed = Counter(line_of(piece) for piece in touched if piece.stage != "ordered")
    cast = Counter(line_of(piece) for piece in touched if piece.stage in serials.MADE)
    live_layouts = layouts.live_by_mark(plant_state)

    def warned(old: Order, new: Order | None) -> LineChange:
        line = old.line_key
        warnings = []
        redesigned = new is None or fingerprint(plant_state.plant, new) != plant_state.fingerprints[old.key]
        held = f"{claimed[line]} of it are in released plans" + (f", {cast[line]} already cast" if cast[line] else "")
        if claimed[line] and redesigned:
            warnings.append(f"has {'changed' if new else 'gone'}, and {held}. Have an engineer look at them.")
        elif new and new.quantity < min(claimed[line], old.quantity):
            warnings.append(f"is now {new.quantity} pieces, and {held}.")
        if new and redesigned and any(row.state == "approved" for row in live_layouts.get(old.key, ())):
            warnings.append("has an approved layout, which this change voids.")
        return _change(old, new).model_copy(
            update={"warnings": tuple(f"{' '.join(old.key)} {each}" for each in warnings)}
        )

    return Revision(
        added=tuple(_change(old, new) for old, new in pairs if old is None),
        changed=tuple(warned(old, new) for old, new in pairs if old and new and old != new),
        removed=tuple(warned(old, new) for old, new in pairs if old and new is None),
        unchanged=sum(old == new for old, new in pairs),
    )


def changes(plant_state: PlantState, book: OrderBook) -> Revision:
    """Return what saving the book would change, with a warning where that touches what is cast, planned or approved."""
    plant_state = plant_state.with_finished({order.project for order in book.orders})
    return _revision(plant_state, _paired(plant_state.book.orders, book.orders))


@dataclass
class Revised:
    added: int
    revised: int
    unchanged: int
    withdrawn: int
    warnings: list[str]
    voided_layouts: list[int] = field(default_factory=list)


def _add_revisions(plant_state: PlantState, actor: str, stated: Sequence[tuple[Order, Table]]) -> None:
    """Store lines as the current ones. The revisions of a mark are numbered in one series over all its lines."""
    plant_id = plant_state.row.id
    of_projects = (OrderRow.plant_id == plant_id) & OrderRow.project.in_({order.project for order, _ in stated})
    latest = select(OrderRow.project, OrderRow.mark, func.max(OrderRow.revision)).where(of_projects)
    rows = plant_state.session.execute(latest.group_by(OrderRow.project, OrderRow.mark))
    revisions = Counter({(project, mark): last for project, mark, last in rows})
    for order, line in stated:
        revisions[order.key] += 1
        plant_state.session.add(
            OrderRow(
                plant_id=plant_id,
                project=order.project,
                mark=order.mark,
                revision=revisions[order.key],
                current=True,
                stated=line,
                created_by=actor,
            )
        )


def save_lines(
    plant_state: PlantState,
    actor: str,
    lines: Sequence[Table],
    book: OrderBook,
    withdraw_missing: bool = False,
    revising: Sequence[Order] | None = None,
) -> Revised:
    """Add or revise lines. `plant_state` is locked, and `book` is what the lines make.

    `revising` has the line that each one replaces, where the caller knows it. If it is empty, all the lines are new.
    """
    plant_state = plant_state.with_finished({order.project for order in book.orders})
    if revising is None:
        pairs = _paired(plant_state.book.orders, book.orders)
    else:
        pairs = list(zip_longest(revising, book.orders))
    pairs = [(old, new) for old, new in pairs if new or withdraw_missing]
    found = _revision(plant_state, pairs)
    warnings = [*book.warnings, *(warning for each in (*found.changed, *found.removed) for warning in each.warnings)]
    outcome = Revised(len(found.added), len(found.changed), found.unchanged, len(found.removed), warnings)
    differing = [(old, new) for old, new in pairs if old != new]
    if not differing:
        return outcome
    stated = {order.line_key: line for line, order in zip(lines, book.orders, strict=True)}
    designs = plant_state.fingerprints
    redesigned = {
        new.key for _, new in differing if new and fingerprint(plant_state.plant, new) != designs.get(new.key)
    }
    for old, _ in differing:
        if old:
            plant_state.lines[old.line_key].current = False
    _add_revisions(plant_state, actor, [(new, stated[new.line_key]) for _, new in differing if new])
    counts = {"added": outcome.added, "revised": outcome.revised, "withdrawn": outcome.withdrawn}
    audit.record(plant_state.session, actor, "orders revised", f"plant {plant_state.row.id}", **counts)
    keys = {order.key for pair in differing for order in pair if order}
    outcome.voided_layouts, doubts = follow_orders(plant_state, actor, keys, redesigned)
    outcome.warnings += doubts
    return outcome


def upload_orders(
    session: Session,
    actor: str,
    plant_id: int,
    file: Upload,
    customer: str | None = None,
    reading: Reading = AS_FOUND,
    withdraw_missing: bool = False,
) -> Revised:
    plant_state = PlantState.open(session, plant_id, lock=True)
    lines = read_for(plant_state, file, customer, reading)
    return save_lines(plant_state, actor, list(lines.stated.values()), lines.to_book(), withdraw_missing)


def withdraw_line(session: Session, actor: str, plant_id: int, line_id: int) -> None:
    """The line leaves the order book. Its revisions are kept."""
    plant_state = PlantState.open(session, plant_id, lock=True)
    line = session.get(OrderRow, line_id)
    if line is None or line.plant_id != plant_id or not line.current:
        raise NotFoundError(f"Plant {plant_id} has no current order line {line_id}.")
    line.current = False
    audit.record(session, actor, "order withdrawn", f"plant {plant_id}", project=line.project, mark=line.mark)
    follow_orders(plant_state, actor, {(line.project, line.mark)}, ())


def revisions_of(session: Session, plant_id: int, line_id: int, page_range: PageRange) -> ResultPage[OrderRow]:
    line = one(session, OrderRow, line_id)
    if line.plant_id != plant_id:
        raise NotFoundError(f"Plant {plant_id} has no order line {line_id}.")
    query = select(OrderRow).where(
        OrderRow.plant_id == plant_id, OrderRow.project == line.project, OrderRow.mark == line.mark
    )
    return result_page(session, query.order_by(OrderRow.revision), page_range)
