"""This module gathers what an engineer looks at before deciding on a layout."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import get_args

from sqlalchemy import select
from sqlalchemy.orm import Session, lazyload

from planner.design.approval_scope import fingerprint
from planner.design.authority import Authority, kind_of
from planner.design.mechanics.maturity import heat_rise
from planner.design.stated_layouts import drawn_layout, has_pattern, positions_of
from planner.files.readers.pieces import panel_of
from planner.model.catalogue import PanelFile
from planner.model.edits import Loss
from planner.model.order import Order
from planner.model.terms import LayoutKind, NamedLayout
from planner.optimise.results.candidate_outcomes import Explained, Outcome
from planner.store.database import one
from planner.store.tables import LayoutRow, PlanRow, UseRow
from planner.workflow import layouts, plans
from planner.workflow.casts import production
from planner.workflow.plant_state import Key, PlantState

_BEST_FIRST = sorted(get_args(Outcome), key=lambda outcome: outcome == "fails")


@dataclass(frozen=True)
class Entry:
    """This is one layout in the queue. Its `kind` is None if it is the drawn one, or if its mark has gone."""

    row: LayoutRow
    use: UseRow | None
    kind: LayoutKind | None
    margin: float


@dataclass(frozen=True)
class MarkInQueue:
    """These are a mark's layouts, which one decision settles. There is no `order` once the mark has gone."""

    project: str
    mark: str
    order: Order | None
    drawn: NamedLayout | None
    referral: str | None
    entries: list[Entry]

    @property
    def ids(self) -> str:
        return ",".join(str(each.row.id) for each in self.entries)

    @property
    def strand_saving(self) -> float:
        return sum(each.use.strand_saving for each in self.entries if each.use)

    @property
    def loss(self) -> Loss | None:
        """Return what the newest plan with these layouts loses if they are rejected."""
        newest = max((each.use for each in self.entries if each.use), key=lambda use: use.plan_id, default=None)
        return Loss.model_validate(newest.loss) if newest and newest.loss else None


def _entry(row: LayoutRow, use: UseRow | None, authority: Authority | None) -> Entry:
    scope = layouts.scope(row)
    if authority is None or row.findings["section"] != authority.order.section:
        return Entry(row, use, None, 1)
    if not has_pattern(authority.catalogue.sections[authority.order.section], scope):
        return Entry(row, use, None, 1)
    return Entry(row, use, kind_of(authority.catalogue, authority.order, scope), authority.margin(scope))


def queue(plant_state: PlantState, state: str, plan_id: int | None) -> list[MarkInQueue]:
    """Return the layouts in a state by project and mark. The projects and the marks that save most come first."""
    found: dict[Key, list[tuple[LayoutRow, UseRow | None]]] = defaultdict(list)
    for row, use in _layouts(plant_state, state, plan_id).items():
        found[row.project, row.mark].append((row, use))
    authorities = layouts.authorities(plant_state)
    marks = []
    savings: dict[str, float] = defaultdict(float)
    for (project, mark), rows in found.items():
        order = plant_state.orders.get((project, mark))
        authority = authorities.of(order) if order else None
        drawn = drawn_layout(plant_state.plant, order) if order else None
        referral = authority.referral.reason if authority and authority.referral else None
        entries = [_entry(row, use, authority) for row, use in rows]
        marks.append(MarkInQueue(project, mark, order, drawn, referral, entries))
        savings[project] += marks[-1].strand_saving
    return sorted(marks, key=lambda each: (-savings[each.project], each.project, -each.strand_saving, each.mark))


def _layouts(plant_state: PlantState, state: str, plan_id: int | None) -> dict[LayoutRow, UseRow | None]:
    """Return each layout with its use in that plan, or in the newest that has it.

    The pending layouts of live casts are listed with those of any plan.
    """
    own = (LayoutRow.plant_id == plant_state.row.id) & (LayoutRow.state == state)
    query = select(LayoutRow, UseRow).outerjoin(UseRow).where(own).order_by(UseRow.plan_id, LayoutRow.id)
    # Loading a use's layout with it would take an inner join, and drop the layouts that no plan uses.
    query = query.options(lazyload(UseRow.layout))
    in_plan = (UseRow.plan_id == plan_id) | LayoutRow.id.in_(layouts.for_live_casts(plant_state).correlate(None))
    rows = plant_state.session.execute(query.where(in_plan) if plan_id else query)
    return {each.LayoutRow: each.UseRow for each in rows}


def newest_use(session: Session, row: LayoutRow) -> UseRow | None:
    return session.scalar(select(UseRow).where(UseRow.layout_id == row.id).order_by(UseRow.plan_id.desc()).limit(1))


def panels(plant_state: PlantState, row: LayoutRow) -> dict[str, PanelFile]:
    """Return the drawn panel, if there is one, and the proposed, at the least release strength and hottest curing.

    There are none once the mark has changed or gone.
    """
    plant = plant_state.plant
    order = plant_state.with_finished([row.project]).orders.get((row.project, row.mark))
    scope = layouts.scope(row)
    if order is None:
        return {}
    if row.state == "void":
        same_pattern = positions_of(plant.sections[order.section], scope) == scope.strand_positions_mm
        if not ((row.void_reason or row.standing_id) and same_pattern and row.fingerprint == fingerprint(plant, order)):
            return {}
    _, hottest_rise_c = scope.heat_rise_c
    cures = {
        abs(heat_rise(regime, plant.climate, hours) - hottest_rise_c): {"curing": name, "heated_hours": hours}
        for name, regime in plant.curing.items()
        for hours in reversed(regime.heating_steps)
    }
    shared = cures[min(cures)] | {"release_strength_mpa": scope.release_strength_mpa, "mark": " ".join(order.key)[:200]}
    proposed = panel_of(
        plant, order, **shared, strands=scope.strands, pattern=scope.pattern, jacking_force_kn=scope.jacking_force_kn
    )
    return ({"Drawn": panel_of(plant, order, **shared)} if order.strands or order.pattern else {}) | {
        "Proposed": proposed
    }


def candidates(session: Session, row: LayoutRow, use: UseRow) -> dict[str, list[Explained]]:
    """Return the candidate that came nearest to being chosen at each force, by strand count and pattern."""
    every = plans.candidates(session, one(session, PlanRow, use.plan_id), (row.project, row.mark))
    best: dict[tuple[int, str, float], Explained] = {}
    for each in sorted(every, key=lambda each: (_BEST_FIRST.index(each.outcome), each.utilisation)):
        best.setdefault((each.strands, each.pattern or "", each.jacking_force_kn), each)
    found: dict[str, list[Explained]] = {}
    cast_name = production.cast_namer(session, use.plan_id)
    for (strands, pattern, _), each in sorted(best.items()):
        reason = re.sub(r"(?<= in )C\d+\b", lambda name: cast_name(name[0]), each.reason)
        named = each.model_copy(update={"reason": reason})
        found.setdefault(f"{strands} ({pattern})" if pattern else str(strands), []).append(named)
    return found
