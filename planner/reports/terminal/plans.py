"""This module writes plans as text."""

from collections import Counter
from collections.abc import Sequence
from textwrap import wrap

from planner.model.edits import Edit, Edited
from planner.model.estimate import Promise
from planner.model.plan import Change, Packed, Plan, PlannedCast
from planner.reports import savings
from planner.reports.display_units import DisplayUnits
from planner.reports.side_by_side import SideBySide
from planner.reports.terminal.text import WIDTH, cannot_be_made, caveats, listed, page, strands_cell, table
from planner.reports.wording import counted, curing, fill, jacking_force, spaced, when


def _changes(changes: Sequence[Change]) -> str:
    return listed("Changes", [f"{each.cast} {each.kind}: {each.text}" for each in changes])


def _cast_row(cast: PlannedCast, display: DisplayUnits) -> tuple[object, ...]:
    name = cast.id
    if cast.begun:
        name += " begun"
    if cast.pinned:
        name += " pinned"
    return (
        name,
        cast.bed,
        cast.section,
        strands_cell(cast.strands, cast.pattern),
        jacking_force(cast, display, with_unit=False),
        curing(cast.curing, cast.heated_hours),
        display.number(cast.release_strength_mpa, "MPa"),
        when(cast.steps.prepare.start),
        when(cast.steps.release.end),
        len(cast.pieces),
        f"{fill(cast):.0%}",
    )


def _saving(plan: Plan) -> str:
    money = savings.money_figure(plan.savings.money_not_spent, plan.savings.money_not_spent_pct)
    penalties = savings.penalties_figure(plan.savings.penalties_avoided)
    share = f" ({money.share})" if money.share else ""
    late = sum(each.quantity for each in plan.late)
    still = f", with {counted(late, 'piece')} late" if late else ""
    return f"{money.label}: {money.amount:,.2f}{share}. {penalties.label}: {penalties.amount:,.2f}{still}."


def _cost_row(row: savings.SavingRow) -> tuple[str, ...]:
    amounts = ("" if amount is None else f"{amount:z,.2f}" for amount in (row.baseline, row.plan, row.saved))
    return row.name if row.is_sum else f"  {row.name}", *amounts, row.quantity


def _split(how: str, named: Sequence[tuple[str, float]], notes: Sequence[str] = ()) -> str:
    rows = [(name, f"{amount:z,.2f}") for name, amount in named]
    return (
        "\n".join([f"{savings.MONEY_NOT_SPENT}, {how}", table("<>", rows), *wrap(" ".join(notes), WIDTH)])
        if rows
        else ""
    )


def plan_text(plan: Plan) -> str:
    display = DisplayUnits(plan.units)
    pieces = sum(len(cast.pieces) for cast in plan.casts)
    left = sum(each.quantity for each in plan.unplanned)
    changed = len({(each.project, each.mark) for each in plan.layouts if each.differs_from_drawing})
    headline = (
        f"{plan.plant}: {counted(pieces, 'piece')} in {counted(len(plan.casts), 'cast')} from {plan.start}; "
        f"{sum(each.quantity for each in plan.late)} late, {left} unplanned.\n"
        f"Cost {plan.cost.total:,.2f} {plan.currency}. "
        f"No plan costs less than {plan.lower_bound:,.2f} (gap {plan.gap:.1%}).\n{_saving(plan)}"
    )
    force = f"Jack {display.unit('kN')}"
    strength = display.unit("MPa")
    casts = [
        ("Cast", "Bed", "Section", "Strands", force, "Curing", strength, "Prepare", "Released", "Pieces", "Fill"),
        *(_cast_row(cast, display) for cast in plan.casts),
    ]
    costs = [
        (plan.currency, "Baseline", "Plan", "Saved", ""),
        *map(_cost_row, savings.plan_rows(plan)),
    ]
    late = [
        f"{e.name} ({counted(e.quantity, 'piece')}, {counted(e.days, 'day')}, {e.cast}): {e.reason}" for e in plan.late
    ]
    return page(
        headline,
        table("<<<>><><<>>", casts) if plan.casts else "",
        f"Against the baseline ({plan.baseline.method}, {counted(plan.baseline.casts, 'cast')})\n"
        + table("<>>>>", costs),
        _split("by need of approval", savings.by_approval(plan), savings.approval_notes(plan)),
        _split("by cause", savings.causes(plan)),
        f"Layouts that are not the drawn ones need an engineer's approval: {counted(changed, 'mark')}."
        if changed
        else "",
        _changes(plan.changes),
        listed(
            "Deferred", [f"{e.project} {e.mark} ({counted(e.quantity, 'piece')}), for {e.ready}" for e in plan.deferred]
        ),
        listed("Late", late),
        cannot_be_made(plan.unplanned),
        *caveats(plan.warnings, plan.not_checked),
    )


def _offer(edit: Edit | None) -> str:
    if edit is None:
        return ""
    if edit.to_cast:
        return f"The nearest cast that can take the pieces is {edit.to_cast}."
    return f"The nearest free slot for {edit.cast} is on {edit.bed}, from {edit.start:%a %Y-%m-%d %H:%M}."


def edited_text(result: Edited) -> str:
    items = [
        (spaced(name).capitalize(), f"{cost:+,.2f}")
        for name, cost in result.cost_change.items()
        if cost or name == "total"
    ]
    return page(
        listed("It breaks", result.faults) or "Nothing breaks.",
        _offer(result.nearest),
        "Change in cost\n" + table("<>", items),
        _changes(result.changes),
    )


def promise_text(found: Promise) -> str:
    casts = [
        (f"Spare metres in {each.cast}" if each.cast else "A new cast", each.bed, each.ready, each.pieces)
        for each in found.casts
    ]
    answer = (
        f"It could be delivered on {found.delivery:%a %d %b %Y}. It adds {found.marginal_cost:,.2f} {found.currency} "
        f"to the plan, and {found.concrete_cost:,.2f} of concrete.\n\n"
        f"{table('<<<>', [('', 'Bed', 'Ready', 'Pieces'), *casts])}"
        if found.delivery
        else ""
    )
    return page(answer, cannot_be_made(found.unplanned))


def side_by_side_text(found: SideBySide) -> str:
    rows = [(each.name, *(f"{value:,.2f}".removesuffix(".00") for value in each.values)) for each in found.measures]
    return table("<" + ">" * len(found.plans), [("", *found.plans), *rows])


def packed_text(packed: Packed) -> str:
    proved = (
        "which is the fewest"
        if len(packed.beds) == packed.lower_bound
        else f"and at least {packed.lower_bound} are needed"
    )
    rows = [
        (beds, sum(lengths), ", ".join(f"{count} × {length}" for length, count in Counter(lengths).items()))
        for lengths, beds in Counter(map(tuple, packed.beds)).items()
    ]
    return page(f"{counted(len(packed.beds), 'bed')}, {proved}.", table(">><", [("Beds", "Used, mm", "Pieces"), *rows]))
