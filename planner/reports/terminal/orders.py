"""This module writes order books and their revisions as text."""

from planner.files.building.lines import Imported
from planner.model.order import Order, OrderBook, Revision
from planner.reports.terminal.text import listed, page, strands_cell, table
from planner.reports.wording import changed_values, counted


def _shape_text(order: Order) -> str:
    """Return what makes a piece more than a plain rectangle, or nothing if it is one."""
    features = []
    if order.openings:
        features.append(f"openings {'; '.join(map(str, order.openings))}")
    if order.is_skew:
        features.append(f"a skew end, with the far edge {order.other_length_mm} long")
    if order.edge_0_side == "left":
        features.append("edge 0 on the left")
    if order.filled_cores:
        features.append(f"{counted(order.filled_cores, 'core')} filled for {order.filled_length_mm:g}")
    if order.cantilever_mm:
        features.append(f"a cantilever of {order.cantilever_mm:g}")
    if order.unchecked_features:
        features.append(f"not checked: {order.unchecked_features}")
    return "; ".join(features)


def book_text(book: OrderBook) -> str:
    rows: list[tuple[object, ...]] = [
        ("Project", "Mark", "Section", "Length", "Width", "Pieces", "Due", "Dead", "Imposed", "Topping", "Strands"),
        *(
            (
                o.project, o.mark, o.section, o.length_mm, o.width_mm or "full", o.quantity, o.due,
                f"{o.superimposed_dead_kn_m2:.4g}", f"{o.imposed_kn_m2:.4g}", f"{o.topping_mm:g}",
                strands_cell(o.strands, o.pattern),
            )
            for o in book.orders
        ),
    ]  # fmt: skip
    alignment = "<<<>>><>>>>"
    if any(order.delivery for order in book.orders):
        deliveries = ["Delivery", *(order.delivery or "" for order in book.orders)]
        rows = [(*row, delivery) for row, delivery in zip(rows, deliveries, strict=True)]
        alignment += "<"
    pieces = counted(sum(order.quantity for order in book.orders), "piece")
    shapes = {order.key: _shape_text(order) for order in book.orders}
    return page(
        f"{pieces} in {counted(len(shapes), 'mark')}. Sizes are in mm, and loads in kN/m².",
        table(alignment, rows),
        listed("Shapes", [f"{' '.join(key)}: {text}" for key, text in shapes.items() if text]),
        listed("Warnings", book.warnings),
    )


def revision_text(revision: Revision) -> str:
    added = revision.added
    changed = revision.changed
    removed = revision.removed
    return page(
        f"{len(added)} added, {len(changed)} changed, {len(removed)} removed and {revision.unchanged} unchanged.",
        listed("Added", [f"{each.project} {each.mark} ({counted(each.quantity, 'piece')})" for each in added]),
        listed("Changed", [f"{each.project} {each.mark}: {changed_values(each)}" for each in changed]),
        listed("Removed", [f"{each.project} {each.mark} ({counted(each.quantity, 'piece')})" for each in removed]),
    )


def import_notes(imported: Imported) -> str:
    marks = counted(len({order["mark"] for order in imported.orders}), "mark")
    return page(
        f"{counted(imported.units, 'unit')} in {marks}, {imported.length_m:.1f} m in all.",
        "\n".join(("Dropped or doubled", *(f"  {each}" for each in imported.check_first)))
        if imported.check_first
        else "",
        listed("Unsure", [each for each in imported.unsure if each not in imported.check_first]),
        listed("Skipped", [each for each in imported.skipped if each not in imported.check_first]),
        *imported.hints,
    )
