"""This module writes a plan, or the materials for a period, as a workbook.

Every cell is written by its type, so text never becomes a formula or a link.
"""

import io
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import TYPE_CHECKING

from planner.model.plan import Plan, PlannedCast
from planner.model.plant import Plant
from planner.optimise.problem.material_use import concrete_of
from planner.reports import quantities, savings, wording
from planner.reports.display_units import DisplayUnits
from planner.reports.materials import Materials, MaterialTotal
from planner.reports.quantities import Material
from planner.reports.stamps import stamped

if TYPE_CHECKING:
    from xlsxwriter import Workbook

Cell = str | float | date | None
Row = Sequence[Cell]

TEXT = "@"
WHOLE = "#,##0"
TENTHS = "#,##0.0"
HUNDREDTHS = "#,##0.00"
SHARE = "0%"
DAY = "ddd yyyy-mm-dd"
MOMENT = "ddd yyyy-mm-dd hh:mm"
WIDEST_COLUMN = 90


@dataclass(frozen=True)
class Table:
    """`columns` gives each heading its number format."""

    name: str
    columns: dict[str, str]
    rows: Sequence[Row]
    filtered: bool = True


def _approval(cast: str, stamps: Collection[str]) -> str | None:
    return wording.NOT_APPROVED if cast in stamps else None


def _jacking(cast: PlannedCast) -> Row:
    """Return the design force, the jack force and the gauge pressure. With two sizes, no one figure is true."""
    sizes = cast.at_bed.sizes
    if len(sizes) > 1:
        return None, None, None
    if sizes:
        return sizes[0].jacking_force_kn, sizes[0].jack_force_kn, sizes[0].gauge_bar
    return cast.jacking_force_kn, cast.at_bed.jack_force_kn, cast.at_bed.gauge_bar


def _casts(plant: Plant, plan: Plan, stamps: Collection[str]) -> Table:
    columns = {
        **dict.fromkeys(("Cast", "Approval", "Bed", "Section"), TEXT),
        "Strands": WHOLE,
        **dict.fromkeys(("Design force, kN", "Jack force, kN", "Gauge, bar", "Elongation, mm"), TENTHS),
        "Curing": TEXT,
        **dict.fromkeys(("Heat, h", "Least release strength, MPa"), TENTHS),
        "Strength basis": TEXT,
        **dict.fromkeys(("Prepare from", "Cast from", "Release from", "Bed free"), MOMENT),
        "Pieces": WHOLE,
        "Fill": SHARE,
        "Strand, m": WHOLE,
        "Concrete, m³": HUNDREDTHS,
        "Notes": TEXT,
        "Pattern": TEXT,
        "Machine": TEXT,
    }
    rows = [
        (
            *(cast.id, _approval(cast.id, stamps), cast.bed, cast.section, cast.strands),
            *(*_jacking(cast), cast.at_bed.elongation_mm),
            *(cast.curing, cast.heated_hours, cast.release_strength_mpa, cast.strength_basis),
            *(cast.steps.prepare.start, cast.steps.cast.start, cast.steps.release.start, cast.steps.release.end),
            *(len(cast.pieces), wording.fill(cast)),
            *(quantities.strand_m(plant, cast), concrete_of(plant, cast)),
            "\n".join((*cast.at_bed.warnings, *wording.jacked_sizes(cast, DisplayUnits(plant.units)), *cast.notes)),
            *(cast.pattern, cast.machine),
        )
        for cast in plan.casts
    ]
    return Table("Casts", columns, rows)


def _pieces(plant: Plant, plan: Plan, stamps: Collection[str]) -> Table:
    columns = {
        **dict.fromkeys(("Cast", "Approval"), TEXT),
        "Piece": WHOLE,
        **dict.fromkeys(("Project", "Mark", "Section"), TEXT),
        **dict.fromkeys(("Offset, mm", "Length, mm", "Width, mm", "Mass, kg", "Strands", "Drawn strands"), WHOLE),
        "Ready": DAY,
        "Days late": WHOLE,
        "Delivery": TEXT,
        "Due": DAY,
        **dict.fromkeys(("Pattern", "Only as drawn"), TEXT),
    }
    drawn = {(each.project, each.mark): each.drawn_strands for each in plan.layouts}
    rows = [
        (
            *(cast.id, _approval(cast.id, stamps), number, piece.project, piece.mark, cast.section),
            *(piece.offset_mm, piece.length_mm, piece.width_mm, quantities.mass_kg(plant, cast, piece)),
            *(cast.strands, drawn.get((piece.project, piece.mark))),
            *(cast.steps.release.end.date(), plan.days_late(cast, piece) or None, piece.delivery, piece.due),
            *(cast.pattern, piece.as_drawn_only),
        )
        for cast in plan.casts
        for number, piece in enumerate(cast.pieces, start=1)
    ]
    return Table("Pieces", columns, rows)


def _materials(plant: Plant, plan: Plan) -> Table:
    columns = {"Day": DAY, "Material": TEXT, "Name": TEXT, "Quantity": HUNDREDTHS, "Unit": TEXT}
    used = quantities.materials_by_day(plant, plan)
    display = DisplayUnits(plant.units)
    rows = [
        (each.day, each.kind, each.name, display.value(each.quantity, each.unit), display.unit(each.unit))
        for each in used
    ]
    return Table("Materials", columns, rows)


def _savings(plan: Plan) -> Table:
    money = {f"{name}, {plan.currency}": HUNDREDTHS for name in ("Baseline", "Plan", "Saved")}
    rows: list[Row] = [(row.name, row.baseline, row.plan, row.saved, row.quantity) for row in savings.plan_rows(plan)]
    for how, named in (("by need of approval", savings.by_approval(plan)), ("by cause", savings.causes(plan))):
        if named:
            rows += [(), (f"{savings.MONEY_NOT_SPENT}, {how}",), *((name, None, None, saved) for name, saved in named)]
    return Table("Savings", {"Cost": TEXT, **money, "Quantity saved": TEXT}, rows, filtered=False)


def _notes(plant: Plant, plan: Plan) -> Iterator[Row]:
    yield "Plan", f"{plant.name}, from {plan.start}, to {plan.code}. Times are those of {plant.timezone}."
    for each in plan.unplanned:
        yield "Cannot be made", f"{each.project} {each.mark} ({wording.counted(each.quantity, 'piece')}): {each.reason}"
    yield from (("Late", f"{each.name} in {each.cast}: {each.reason}") for each in plan.late)
    yield from (("Change", f"{each.cast} {each.kind}: {each.text}") for each in plan.changes)
    yield from (("Deferred", f"{each.quantity} of {each.project} {each.mark}") for each in plan.deferred)
    yield from (("Camber", str(step)) for step in plan.camber_steps)
    yield from (("Savings", text) for text in savings.approval_notes(plan))
    yield from (("Warning", text) for text in plan.warnings)
    yield from (("Not checked", text) for text in plan.not_checked)
    yield "Responsibility", wording.RESPONSIBILITY


def _in_units(table: Table, display: DisplayUnits) -> Table:
    """Convert a table to the display units. Each heading ends with its column's unit."""
    headings = [title.rpartition(", ") for title in table.columns]
    columns = {
        name + comma + display.unit(unit): HUNDREDTHS if display.unit(unit) in ("in", "kip") else shown_as
        for (name, comma, unit), shown_as in zip(headings, table.columns.values(), strict=True)
    }
    rows = [
        [
            display.value(cell, unit) if isinstance(cell, int | float) else cell
            for cell, (*_, unit) in zip(row, headings, strict=False)
        ]
        for row in table.rows
    ]
    return replace(table, columns=columns, rows=rows)


def _width(heading: str, shown_as: str, cells: Sequence[Cell]) -> float:
    """Return a column's width in characters. Headings wrap, and leave room for the filter's button."""
    if shown_as in (DAY, MOMENT):
        return len(shown_as) + 2
    longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
    return min(max(longest + 2, max(map(len, heading.split())) + 4, 10), WIDEST_COLUMN)


def _write(book: "Workbook", table: Table) -> None:
    sheet = book.add_worksheet(table.name)
    heading = {"bold": True, "font_color": "#ffffff", "bg_color": "#17405f", "text_wrap": True, "valign": "top"}
    for column, (title, shown_as) in enumerate(table.columns.items()):
        align = {"align": "left" if shown_as in (TEXT, DAY, MOMENT) else "right", "indent": 1}
        style = book.add_format({"num_format": shown_as, "valign": "top", "text_wrap": shown_as == TEXT} | align)
        cells = [row[column] if column < len(row) else None for row in table.rows]
        sheet.set_column(column, column, _width(title, shown_as, cells) + 2)
        sheet.write_string(0, column, title, book.add_format(heading | align))
        for row, cell in enumerate(cells, start=1):
            if isinstance(cell, date):
                sheet.write_datetime(
                    row, column, cell.replace(tzinfo=None) if isinstance(cell, datetime) else cell, style
                )
            elif isinstance(cell, int | float):
                sheet.write_number(row, column, cell, style)
            elif cell and cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter would copy this into the file as its own XML. In two runs it is escaped.
                sheet.write_rich_string(row, column, cell[:1], book.add_format(), cell[1:], style)
            elif cell:
                sheet.write_string(row, column, cell, style)
    sheet.set_row(0, 48 if len(table.columns) > 5 else 32)
    sheet.freeze_panes(1, 1)
    if table.filtered:
        sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _xlsx(tables: Sequence[Table], display: DisplayUnits) -> bytes:
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        for table in tables:
            _write(book, _in_units(table, display))
    return file.getvalue()


def materials_xlsx(plant: Plant, materials: Materials) -> bytes:
    """Return a workbook of the materials in total and by day, in the plant's units."""
    display = DisplayUnits(plant.units)
    columns = {"Material": TEXT, "Name": TEXT, "Quantity": HUNDREDTHS, "Unit": TEXT}

    def cells(each: Material | MaterialTotal) -> Row:
        return each.kind, each.name, display.value(each.quantity, each.unit), display.unit(each.unit)

    period = plant.name, materials.first_day, materials.last_day
    tables = (
        Table("Totals", columns, [cells(each) for each in materials.totals]),
        Table("By day", {"Day": DAY} | columns, [(each.day, *cells(each)) for each in materials.by_day]),
        Table("Period", {"Plant": TEXT, "First day": DAY, "Last day": DAY}, [period], filtered=False),
    )
    return _xlsx(tables, display)


def plan_xlsx(plant: Plant, plan: Plan, *, unapproved: Collection[str] | None = None) -> bytes:
    stamps = stamped(plan, unapproved)
    notes = Table("Notes", {"Kind": TEXT, "Note": TEXT}, list(_notes(plant, plan)))
    tables = _casts(plant, plan, stamps), _pieces(plant, plan, stamps), _materials(plant, plan), _savings(plan), notes
    return _xlsx(tables, DisplayUnits(plant.units))
