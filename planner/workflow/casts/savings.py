"""This module gives the savings of a period, from the casts that were poured in it, whichever plan they came from."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property, partial

from sqlalchemy import select
from sqlalchemy.orm import lazyload

from planner.model.base import Refused
from planner.model.order import OrderBook
from planner.model.plan import Baseline, PlacedPiece, PlannedCast
from planner.model.plant import Plant
from planner.model.savings import CastSavings, PeriodSavings, TotalSavings
from planner.optimise.queries.cast_savings import PieceBasis, PlanBasis, basis_by_length, basis_by_line, cast_saving
from planner.store.database import one
from planner.store.tables import CastRow, PlanRow, SerialRow
from planner.workflow import plans
from planner.workflow.casts import forecast
from planner.workflow.plant_state import PlantState


@dataclass
class _Ledger:
    """A ledger measures casts against their plans, and reads each plan once."""

    plant_state: PlantState
    _bases: dict[int, PlanBasis] = field(default_factory=dict)

    @cached_property
    def _versions(self) -> dict[int, int]:
        """Return the version of the plant that priced each plan that was ever released."""
        issued = PlanRow.plant_id == self.plant_state.row.id, PlanRow.stage.in_(("released", "superseded"))
        return dict(self.plant_state.session.execute(select(PlanRow.id, PlanRow.plant_version).where(*issued)).all())

    @cached_property
    def _scrapped(self) -> dict[int | None, set[int]]:
        """Return the places of the scrapped pieces of each cast."""
        scrapped = SerialRow.plant_id == self.plant_state.row.id, SerialRow.stage == "scrapped"
        found = defaultdict(set)
        for piece in self.plant_state.session.scalars(select(SerialRow).where(*scrapped)):
            found[piece.cast_id].add(piece.place or 0)
        return found

    def _read_basis(self, plan_id: int) -> PlanBasis:
        session = self.plant_state.session
        query = select(PlanRow.inputs["book"], PlanRow.result["baseline"]).where(PlanRow.id == plan_id)
        book, baseline = session.execute(query).one()
        orders = OrderBook.model_validate(book).orders
        if lines := Baseline.model_validate(baseline).lines:
            return basis_by_line(orders, lines)
        row = one(session, PlanRow, plan_id)
        # The baseline of such a plan was once held to the approved layouts too, which made it far dearer.
        return basis_by_length(orders, plans.result(row), is_fair=not row.inputs["terms"].get("approved_only"))

    def _basis(self, plan_id: int) -> PlanBasis:
        if plan_id not in self._bases:
            self._bases[plan_id] = self._read_basis(plan_id)
        return self._bases[plan_id]

    def _basis_of(self, plan_id: int, piece: PlacedPiece) -> PieceBasis:
        """Return a piece's basis in its cast's plan. One that was moved there from another plan has it in that."""
        if own := self._basis(plan_id).of(piece):
            return own
        nearest_first = sorted(self._versions, key=lambda other: abs(other - plan_id))
        return next(found for other in nearest_first if (found := self._basis(other).of(piece)))

    def _plant(self, row: CastRow) -> Plant:
        """Return the plant that priced the cast's baseline, with any bed or regime that the cast has moved to since."""
        priced = self.plant_state.plant_at(self._versions[row.plan_id])
        own = self.plant_state.plant_at(row.plant_version)
        if own is priced:
            return priced
        return priced.model_copy(update={"beds": own.beds, "curing": own.curing | priced.curing})

    def saving(self, row: CastRow, poured: datetime, released: datetime) -> CastSavings:
        zone = self.plant_state.zone
        cast = PlannedCast.model_validate(row.planned)
        ready = released.astimezone(zone).date()
        saved = cast_saving(self._plant(row), cast, ready, self._scrapped[row.id], partial(self._basis_of, row.plan_id))
        return CastSavings(
            **dict(saved),
            id=row.id,
            number=row.number,
            plan_id=row.plan_id,
            name=row.name,
            bed=self.plant_state.bed_of(row),
            state=row.state,
            poured=poured.astimezone(zone).date(),
            basis=self._basis(row.plan_id).kind,
        )


def between(plant_state: PlantState, first: date | None = None, last: date | None = None) -> PeriodSavings:
    """Return the savings of the casts that are poured from the first day to the last. Either may be left open."""
    if first and last and last < first:
        raise Refused("is before the first day", "give a later day", "to", last)
    start = datetime.combine(first or date(2000, 1, 1), time(), plant_state.zone)
    end = datetime.combine((last or date(2999, 1, 1)) + timedelta(1), time(), plant_state.zone)
    off_the_bed = select(CastRow).where(CastRow.plant_id == plant_state.row.id, CastRow.state == "released")
    in_period = off_the_bed.where(CastRow.cast_at >= start, CastRow.cast_at < end).options(lazyload(CastRow.pieces))
    timed = [
        (row, row.cast_at, row.released_at)
        for row in plant_state.session.scalars(in_period)
        if row.cast_at and row.released_at
    ]
    for each in forecast.live(plant_state):
        if start <= each.steps.cast.end < end:
            timed.append((each.row, each.steps.cast.end, each.steps.release.end))
    ledger = _Ledger(plant_state)
    casts = sorted((ledger.saving(*each) for each in timed), key=lambda cast: (cast.poured, cast.number))
    made = tuple(cast for cast in casts if cast.state in ("cast", "released"))
    planned = tuple(cast for cast in casts if cast.state not in ("cast", "released"))
    return PeriodSavings(
        currency=plant_state.plant.currency,
        first_day=first,
        last_day=last,
        made=TotalSavings.of(made),
        planned=TotalSavings.of(planned),
        made_casts=made,
        planned_casts=planned,
    )
