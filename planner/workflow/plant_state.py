"""This module reads a plant's present state: its current version, its working order book and its live casts."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property, lru_cache
from itertools import pairwise
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from planner.design.approval_scope import fingerprint
from planner.files.readers.orders import order_book
from planner.files.readers.plant import read_plant
from planner.files.rules.draft import Draft
from planner.files.source.text import Upload
from planner.model.deliveries import whole_marks
from planner.model.order import LineKey, Order, OrderBook
from planner.model.plant import Plant
from planner.store import clock
from planner.store.database import one
from planner.store.errors import NotFoundError
from planner.store.tables import CastRow, OrderRow, PlantRow, SerialRow, VersionRow
from planner.workflow.casts import beds

Key = tuple[str, str]

# A live cast has still to leave its bed. One that is stressed or poured is on the bed already.
LIVE = ("planned", "stressed", "cast")
ON_BED = ("stressed", "cast")


@lru_cache(maxsize=64)
def parsed_plant(text: str) -> Plant:
    return read_plant(Upload("the stored plant file", text.encode()))


def version_row(session: Session, plant_id: int, version: int) -> VersionRow:
    row = session.scalar(select(VersionRow).where(VersionRow.plant_id == plant_id, VersionRow.version == version))
    if row is None:
        raise NotFoundError(f"There is no version {version} of plant {plant_id}.")
    return row


def plant_at(session: Session, plant_id: int, version: int) -> Plant:
    return parsed_plant(version_row(session, plant_id, version).text)


def line_of(piece: SerialRow) -> LineKey:
    return piece.project, piece.mark, piece.delivery or None, piece.due


@dataclass
class PlantState:
    """A plant state is the plant at one moment. It remembers what it has read, so take a `fresh` one after a change.

    Its order book is the working book, which leaves out finished lines. It also has the finished lines of the
    `projects` named, or of every project if that is None.
    """

    session: Session
    row: PlantRow
    projects: frozenset[str] | None = frozenset()
    now: datetime = field(default_factory=clock.now)
    _plants: dict[int, Plant] = field(default_factory=dict, repr=False)
    _renames: dict[int, list[dict[str, str]]] = field(default_factory=dict, repr=False)

    @staticmethod
    def open(session: Session, plant_id: int, lock: bool = False) -> "PlantState":
        """Read a plant. Set `lock` before any change, so that changes to one plant come one after another."""
        return PlantState(session, one(session, PlantRow, plant_id, lock))

    def fresh(self) -> "PlantState":
        return PlantState(self.session, self.row, self.projects)

    def with_finished(self, projects: Collection[str] | None = None) -> "PlantState":
        """Return a fresh state whose order book has the finished lines of these projects, or of all."""
        return PlantState(self.session, self.row, None if projects is None else frozenset(projects))

    @cached_property
    def plant(self) -> Plant:
        return self.plant_at(self.row.version)

    def plant_at(self, version: int) -> Plant:
        if version not in self._plants:
            self._plants[version] = plant_at(self.session, self.row.id, version)
        return self._plants[version]

    def version_at(self, moment: datetime) -> int:
        """Return the version of the plant file that was in force at a moment."""
        saved = (VersionRow.plant_id == self.row.id) & (VersionRow.created_at <= moment)
        return self.session.scalar(select(func.max(VersionRow.version)).where(saved)) or 1

    def bed_name(self, name: str, version: int, in_version: int | None = None) -> str:
        """Return the present name of the bed that had `name` in `version`, or its name in a later version."""
        if version not in self._renames:
            since = select(VersionRow).where(VersionRow.plant_id == self.row.id, VersionRow.version >= version)
            rows = self.session.scalars(since.order_by(VersionRow.version))
            self._renames[version] = [beds.renamed(old.text, new.text, new.renamed_beds) for old, new in pairwise(rows)]
        for names in self._renames[version][: (in_version or self.row.version) - version]:
            name = names.get(name, name)
        return name

    def bed_of(self, cast: CastRow) -> str:
        return self.bed_name(cast.planned["bed"], cast.plant_version)

    @cached_property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.plant.timezone)

    @property
    def today(self) -> date:
        return self.now.astimezone(self.zone).date()

    @property
    def in_book(self) -> ColumnElement[bool]:
        """Return the condition that an order line is in this state's order book."""
        current = (OrderRow.plant_id == self.row.id) & (OrderRow.current == True)  # noqa: E712 - An index needs "=".
        if self.projects is None:
            return current
        unfinished = OrderRow.finished == False  # noqa: E712
        return current & (unfinished | OrderRow.project.in_(self.projects) if self.projects else unfinished)

    @cached_property
    def _read(self) -> list[tuple[OrderRow, Order]]:
        found = self.session.scalars(select(OrderRow).where(self.in_book))
        rows = sorted(found, key=lambda row: (row.project, row.mark, row.id))
        stated = {f"line {row.id} ({row.project} {row.mark})": row.stated for row in rows}
        book = order_book("the order book", stated, Draft.of(self.plant), most_pieces=None)
        return list(zip(rows, book.orders, strict=True))

    @cached_property
    def lines(self) -> dict[LineKey, OrderRow]:
        return {order.line_key: row for row, order in self._read}

    @cached_property
    def ordered(self) -> dict[LineKey, Order]:
        return {order.line_key: order for _, order in self._read}

    @cached_property
    def book(self) -> OrderBook:
        return OrderBook(orders=tuple(order for _, order in self._read))

    @cached_property
    def orders(self) -> dict[Key, Order]:
        """Return one order for each mark: its earliest line, with the quantity of all its lines."""
        return whole_marks(self.book.orders)

    @cached_property
    def fingerprints(self) -> dict[Key, str]:
        return {key: fingerprint(self.plant, order) for key, order in self.orders.items()}

    @cached_property
    def live_casts(self) -> list[CastRow]:
        query = select(CastRow).where(CastRow.plant_id == self.row.id, CastRow.state.in_(LIVE))
        return sorted(self.session.scalars(query), key=lambda cast: cast.id)

    def on_same_bed(self, cast: CastRow) -> list[CastRow]:
        """Return the other casts that are stressed or poured on a cast's bed."""
        bed = self.bed_of(cast)
        return [
            each for each in self.live_casts if each.state in ON_BED and each is not cast and self.bed_of(each) == bed
        ]

    def open_lines(self, replacing: int | None = None) -> Counter[LineKey]:
        """Count the pieces of each line that no cast claims. Unstarted casts of plan `replacing` claim none."""
        line = SerialRow.project, SerialRow.mark, SerialRow.delivery, SerialRow.due
        query = select(*line, func.count()).where(SerialRow.plant_id == self.row.id).group_by(*line)
        freed = [cast.id for cast in self.live_casts if cast.plan_id == replacing and cast.state == "planned"]
        counts: Counter[LineKey] = Counter()
        for condition in (SerialRow.stage == "ordered", (SerialRow.stage == "planned") & SerialRow.cast_id.in_(freed)):
            for project, mark, delivery, due, count in self.session.execute(query.where(condition)):
                counts[project, mark, delivery or None, due] += count
        return Counter({order.line_key: order.quantity for order in self.book.orders}) & counts

    def open_quantities(self, replacing: int | None = None) -> Counter[Key]:
        counts: Counter[Key] = Counter()
        for (project, mark, _, _), count in self.open_lines(replacing).items():
            counts[project, mark] += count
        return counts


def locked_cast(session: Session, cast_id: int) -> tuple[PlantState, CastRow]:
    plant_state = PlantState.open(session, one(session, CastRow, cast_id).plant_id, lock=True)
    return plant_state, one(session, CastRow, cast_id, lock=True)
