"""This module tracks the layouts that need an engineer: which ones cover a plan, and when they become void."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import methodcaller
from typing import Any

from sqlalchemy import ColumnElement, Select, func, select, tuple_
from sqlalchemy.orm import Session

from planner.design.approval_scope import Scoped, fingerprint, scope_of
from planner.design.authority import Authorities, Authority
from planner.design.stated_layouts import (
    drawn_layout,
    number_of,
)
from planner.design.trials import Trial
from planner.model.deliveries import lines_by_mark
from planner.model.edits import Loss
from planner.model.order import Order
from planner.model.plan import ChosenLayout, Plan, PlannedCast, Waiver
from planner.model.plant import Plant
from planner.model.section import Section
from planner.model.terms import Ruling, Scope, Terms, is_same_layout
from planner.store import audit
from planner.store.database import PageRange, ResultPage, one, result_page
from planner.store.tables import CastRow, Json, LayoutRow, OrderRow, PieceRow, PlanRow, PlantRow, StandingRow, UseRow
from planner.workflow.approvals import in_force
from planner.workflow.plant_state import Key, PlantState

# Of the layouts that cover a use, this is the order in which one is taken.
_PREFERENCE = ("approved", "pending", "rejected")


@dataclass(frozen=True)
class Use:
    """A use is a mark in a cast, under the conditions that the cast gives it. One that `fails` needs a waiver."""

    order: Order
    section: Section
    cast: PlannedCast
    fails: bool
    days_in_yard_checked: float

    @property
    def days_in_yard(self) -> int:
        return self.order.wait(self.cast.ready)

    def covered_by(self, scope: Scope) -> bool:
        cast = self.cast
        youngest, oldest = scope.topping_age_days
        # The expected strength is rounded, so it is given the benefit of that.
        strengths = cast.release_strength_mpa, max(cast.expected_strength_mpa - 0.005, cast.release_strength_mpa)
        return (
            is_same_layout(self.section, scope, cast)
            and all(scope.covers(strength, cast.heat_rise_c) for strength in strengths)
            and youngest <= self.order.topping_age_days <= oldest - self.days_in_yard
        )

    def needs_approval(self, authority: Authority) -> bool:
        return self.fails or not authority.is_settled_by_drawing(self.cast)

    def is_decided(self, authority: Authority, scoped: Scoped) -> bool:
        """Say whether an approval covers the use, or a standing approval the scope that it was given."""
        is_approved = any(ruling.approved and self.covered_by(ruling.scope) for ruling in authority.rulings)
        return is_approved or is_covered(authority, scoped)

    def trial(self, strength_mpa: float) -> Trial:
        cast = self.cast
        number = number_of(self.section, cast)
        trial = Trial(self.order, number, cast.jacking_force_kn, max(strength_mpa, 1), cast.heat_rise_c)
        return trial.after_days_in_yard(self.days_in_yard_checked)

    def scoped(self, plant: Plant, authority: Authority) -> Scoped:
        """Return the widest conditions that a standing approval covers, or else the widest within the margin."""
        cast = self.cast
        within = partial(scope_of, plant, self.trial(cast.release_strength_mpa), cast.expected_strength_mpa)
        limit = authority.standing_limit(cast)
        if limit is not None and is_covered(authority, narrowed := within(limit=limit)):
            return narrowed
        return within(limit=authority.margin(cast))


def is_covered(authority: Authority, scoped: Scoped) -> bool:
    """Say whether a standing approval covers a layout over the whole of its scope."""
    return not scoped.failures and authority.covers(scoped.scope, scoped.utilisation)


def uses_to_approve(
    plant: Plant, orders: Iterable[Order], plan: Plan, given: Authorities
) -> Iterator[tuple[ChosenLayout, Use]]:
    """Yield the uses whose layout the drawing does not settle, or that pass only by a waiver.

    Of a mark's lines in a cast, the one that waits longest in the yard stands for all.
    """
    casts = plan.casts_by_id
    lines = lines_by_mark(orders)
    for chosen in plan.layouts:
        if (own := lines.get((chosen.project, chosen.mark))) and (cast := casts.get(chosen.cast)):
            in_cast = [order for order in own if order.line_key in cast.load_by_line] or own
            order = max(in_cast, key=methodcaller("wait", cast.ready))
            use = Use(order, plant.sections[order.section], cast, bool(chosen.waivers), chosen.days_in_yard_checked)
            if use.needs_approval(given.of(order)):
                yield chosen, use


def scope(row: LayoutRow) -> Scope:
    return Scope.model_validate(row.scope)


def waivers(row: LayoutRow) -> tuple[Waiver, ...]:
    """Return an approval's waivers as its engineer gave them, but for those of checks that no longer fail."""
    failures = row.findings["failures"] if row.state == "approved" else {}
    accepted = failures if row.waived is None else row.waived
    return tuple(
        Waiver(check=check, utilisation=utilisation, engineer=row.decided_by or "", reason=row.reason or "")
        for check, utilisation in accepted.items()
        if check in failures
    )


def findings_of(scoped: Scoped) -> Json:
    return {"governing": scoped.governing, "utilisation": scoped.utilisation, "failures": scoped.failures}


def live_by_mark(plant_state: PlantState) -> dict[Key, list[LayoutRow]]:
    """Return the layouts that are not void, by mark."""
    return _by_mark(plant_state, LayoutRow.state != "void")


def voided_by_recheck(plant_state: PlantState) -> dict[Key, list[LayoutRow]]:
    """Return the layouts that became void when they were checked again after an upgrade, by mark."""
    return _by_mark(plant_state, LayoutRow.void_reason.is_not(None))


def once_covered(plant_state: PlantState) -> dict[Key, list[LayoutRow]]:
    """Return the void layouts that a standing approval once covered, by mark."""
    return _by_mark(plant_state, (LayoutRow.state == "void") & LayoutRow.standing_id.is_not(None))


def _by_mark(plant_state: PlantState, condition: ColumnElement[bool]) -> dict[Key, list[LayoutRow]]:
    """Return the layouts of the marks in the state's order book. With every project, withdrawn marks count too."""
    query = select(LayoutRow).where(LayoutRow.plant_id == plant_state.row.id, condition)
    if plant_state.projects is not None:
        marks = select(OrderRow.project, OrderRow.mark).where(plant_state.in_book)
        query = query.where(tuple_(LayoutRow.project, LayoutRow.mark).in_(marks))
    found = defaultdict(list)
    for row in sorted(plant_state.session.scalars(query), key=lambda each: each.id):
        found[row.project, row.mark].append(row)
    return found


def covering(rows: Sequence[LayoutRow], use: Use) -> LayoutRow | None:
    """Return the best of the layouts that cover a use, or None.

    An unapproved layout that fails serves only a use that fails, so that no one is asked to waive a check needlessly.
    """
    suited = (
        row
        for row in rows
        if use.covered_by(scope(row)) and (row.state == "approved" or use.fails or not row.findings["failures"])
    )
    return min(suited, key=lambda row: _PREFERENCE.index(row.state), default=None)


def _covers_topping_age(row: LayoutRow, order: Order) -> bool:
    youngest, oldest = scope(row).topping_age_days
    return youngest <= order.topping_age_days <= oldest


def engineers_terms(plant_state: PlantState, **others: Any) -> Terms:
    """Return terms with all that the engineers have said: their rulings, standing approvals and referrals."""
    stored = live_by_mark(plant_state)
    return Terms(
        rulings=_rulings(plant_state, stored),
        standing=in_force.standing(plant_state),
        referrals=tuple(in_force.referrals(plant_state, stored)),
        **others,
    )


def authorities(plant_state: PlantState) -> Authorities:
    return Authorities(plant_state.plant, engineers_terms(plant_state))


def _rulings(plant_state: PlantState, stored: dict[Key, list[LayoutRow]]) -> tuple[Ruling, ...]:
    return tuple(
        Ruling(
            project=row.project,
            mark=row.mark,
            scope=scope(row),
            approved=row.state == "approved",
            every_force=row.every_force,
            waivers=waivers(row),
        )
        for key, rows in stored.items()
        for row in rows
        if key in plant_state.orders and row.state != "pending"
        if row.state == "rejected" or _covers_topping_age(row, plant_state.orders[key])
    )


def void_outdated(plant_state: PlantState, actor: str) -> list[int]:
    """Void the layouts whose design has changed, and return the ids of those that had a ruling.

    A ruling applies to the design that was checked. If that changes, even back again, a new ruling is needed.
    """
    designs = plant_state.fingerprints
    voided = []
    for key, rows in live_by_mark(plant_state).items():
        for row in (row for row in rows if designs.get(key, row.fingerprint) != row.fingerprint):
            if row.state != "pending":
                voided.append(row.id)
                audit.record(plant_state.session, actor, "layout voided", f"layout {row.id}", was=row.state)
            row.was_rejected = row.state == "rejected"
            row.state = "void"
    return voided


def new_row(plant_state: PlantState, plant: Plant, order: Order, scoped: Scoped) -> LayoutRow:
    """Store a new layout. `plant` and `order` are those that were checked, which may no longer be the current ones."""
    design = fingerprint(plant, order)
    drawn = drawn_layout(plant, order)
    row = LayoutRow(
        plant_id=plant_state.row.id,
        project=order.project,
        mark=order.mark,
        fingerprint=design,
        scope=scoped.scope.model_dump(mode="json"),
        findings={
            "section": order.section,
            "drawn_strands": drawn.strands if drawn else None,
            "drawn_pattern": drawn.pattern if drawn else None,
            "strength_basis": plant.mix_of(order.section).basis,
            **findings_of(scoped),
        },
        state="pending" if plant_state.fingerprints.get((order.project, order.mark), design) == design else "void",
    )
    plant_state.session.add(row)
    plant_state.session.flush()
    return row


def is_under_standing(row: LayoutRow) -> bool:
    """Say whether a layout is approved by a standing approval, and not by a decision of its own."""
    return row.state == "approved" and row.standing_id is not None


def approve_if_covered(plant_state: PlantState, row: LayoutRow, authority: Authority) -> bool:
    """Approve a layout in the name of a standing approval that covers it, and say whether there is one."""
    covering_rules = [
        rule.id
        for rule in authority.standing
        if not row.findings["failures"]
        if replace(authority, standing=[rule]).covers(scope(row), row.findings["utilisation"])
    ]
    if covering_rules and not (row.state == "approved" and row.standing_id in covering_rules):
        rule = one(plant_state.session, StandingRow, covering_rules[0])
        row.state = "approved"
        row.standing = rule
        row.standing_id = rule.id
        row.decided_by = rule.signed_by
        row.decided_at = plant_state.now
        row.reason = None
        details = {"standing_approval": rule.id, "signed_by": rule.signed_by, "project": row.project, "mark": row.mark}
        audit.record(plant_state.session, audit.SERVICE, "layout covered", f"layout {row.id}", **details, **row.scope)
    return bool(covering_rules)


def row_for(
    plant_state: PlantState, plant: Plant, known: Sequence[LayoutRow], use: Use, scoped: Scoped, given: Authorities
) -> LayoutRow:
    """Return the known layout that covers a use, or add one.

    One is also added beside a pending layout, if its narrower scope spares a decision or keeps within the margin.
    """
    present = plant_state.orders.get(use.order.key)
    authority = given.of(present) if present and present.section == use.order.section else None
    is_free = authority is not None and is_covered(authority, scoped)
    row = covering(known, use)
    margin = authority.margin(use.cast) if authority else 1
    is_better = row is not None and (is_free or scoped.utilisation <= margin < row.findings["utilisation"])
    if row is None or (row.state == "pending" and is_better and scope(row) != scoped.scope):
        row = new_row(plant_state, plant, use.order, scoped)
    if authority and row.state == "pending":
        approve_if_covered(plant_state, row, authority)
    return row


def attach(
    plant_state: PlantState,
    plan_id: int,
    plant: Plant,
    uses: Sequence[tuple[ChosenLayout, Use, Scoped]],
) -> None:
    """Link a new plan to the layouts that cover it, and add those that do not exist yet."""
    rows = live_by_mark(plant_state)
    given = authorities(plant_state)
    links: dict[int, UseRow] = {}
    for chosen, use, scoped in uses:
        order = use.order
        own = rows[order.project, order.mark]
        design = fingerprint(plant, order)
        known = [each for each in own if each.fingerprint == design and each.state != "void"]
        row = row_for(plant_state, plant, known, use, scoped, given)
        if row not in own:
            own.append(row)
        if row.id not in links:
            links[row.id] = UseRow(plan_id=plan_id, layout_id=row.id, quantity=0, strand_saving=0)
        metres = chosen.quantity * order.length_mm / 1000 * (chosen.baseline_strands - chosen.strands)
        links[row.id].quantity += chosen.quantity
        links[row.id].strand_saving += metres * (plant.strand_of(order.section).price_per_m or 0)
    plant_state.session.add_all(links.values())


def save_losses(session: Session, plan_id: int, losses: Mapping[Key, Loss]) -> None:
    """Record, with each of a mark's layouts, what the plan loses if the mark is rejected."""
    for use in session.scalars(select(UseRow).where(UseRow.plan_id == plan_id)) if losses else ():
        if loss := losses.get((use.layout.project, use.layout.mark)):
            use.loss = loss.model_dump()


def of_plant(session: Session, plant_id: int, states: Sequence[str], page_range: PageRange) -> ResultPage[LayoutRow]:
    query = select(LayoutRow).where(
        LayoutRow.plant_id == one(session, PlantRow, plant_id).id, LayoutRow.state.in_(states)
    )
    return result_page(session, query.order_by(LayoutRow.id), page_range)


def of_plan(session: Session, plan_id: int, states: Sequence[str], page_range: PageRange) -> ResultPage[UseRow]:
    """Return the plan's layouts in these states. Those that save most come first."""
    query = select(UseRow).join(LayoutRow).where(UseRow.plan_id == plan_id, LayoutRow.state.in_(states))
    return result_page(session, query.order_by(UseRow.strand_saving.desc(), UseRow.layout_id), page_range)


def waiting(plant_state: PlantState) -> int:
    """Count the layouts still to be decided: those of the newest proposed plan, and those that live casts may need."""
    newest = select(func.max(PlanRow.id)).where(PlanRow.plant_id == plant_state.row.id, PlanRow.stage == "proposed")
    pending = select(LayoutRow.id).where(LayoutRow.state == "pending")
    of_plan = pending.join(UseRow).where(UseRow.plan_id == newest.scalar_subquery())
    return len({*plant_state.session.scalars(of_plan), *plant_state.session.scalars(for_live_casts(plant_state))})


def for_live_casts(plant_state: PlantState) -> Select[int]:
    """Return a query for the ids of the pending layouts that an unpoured cast has, by mark, pattern and force."""
    marks = (PieceRow.project == LayoutRow.project) & (PieceRow.mark == LayoutRow.mark)
    same_layout = (
        CastRow.planned[name].as_float() == LayoutRow.scope[name].as_float() for name in ("strands", "jacking_force_kn")
    )
    # A cast or a layout that gives no name may have any pattern of its count.
    names = CastRow.planned["pattern"].as_string(), LayoutRow.scope["pattern"].as_string()
    same_pattern = func.coalesce(names[0] == names[1], True)
    unpoured = (CastRow.plant_id == plant_state.row.id) & CastRow.state.in_(("planned", "stressed"))
    pending = (LayoutRow.plant_id == plant_state.row.id) & (LayoutRow.state == "pending")
    query = select(LayoutRow.id).select_from(CastRow).join(PieceRow).join(LayoutRow, marks)
    return query.where(unpoured, pending, same_pattern, *same_layout).distinct()
