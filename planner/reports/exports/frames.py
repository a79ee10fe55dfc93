"""This module gives a plan as pandas DataFrames. pandas is slow to load, so it is imported only when they are made."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

from planner.model.plan import Cost, Plan
from planner.model.savings import MONEY, PENALTIES

if TYPE_CHECKING:
    from pandas import DataFrame  # type: ignore[import-untyped]

Row = Mapping[str, object]

TEXT = "string"
WHOLE = "int64"
WHOLE_OR_MISSING = "Int64"
NUMBER = "float64"
FLAG = "bool"
DAY = "datetime64[ns]"
MOMENT = "datetime64[ns, UTC]"

CAST_COLUMNS = {
    "cast": TEXT,
    "bed": TEXT,
    "section": TEXT,
    "strands": WHOLE,
    "abreast": WHOLE,
    "jacking_force_kn": NUMBER,
    "jack_force_kn": NUMBER,
    "gauge_bar": NUMBER,
    "elongation_mm": NUMBER,
    "curing": TEXT,
    "heated_hours": NUMBER,
    "release_strength_mpa": NUMBER,
    "expected_strength_mpa": NUMBER,
    "strength_basis": TEXT,
    "prepare_start": MOMENT,
    "prepare_end": MOMENT,
    "cast_start": MOMENT,
    "cast_end": MOMENT,
    "release_start": MOMENT,
    "release_end": MOMENT,
    "ready": DAY,
    "pieces": WHOLE,
    "usable_length_mm": WHOLE,
    "pinned": FLAG,
    "begun": FLAG,
    "pattern": TEXT,
}
PIECE_COLUMNS = {
    "cast": TEXT,
    "number": WHOLE,
    "project": TEXT,
    "mark": TEXT,
    "section": TEXT,
    "line": WHOLE,
    "offset_mm": WHOLE,
    "length_mm": WHOLE,
    "width_mm": WHOLE,
    "strands": WHOLE,
    "drawn_strands": WHOLE_OR_MISSING,
    "surplus": FLAG,
    "ready": DAY,
    "days_late": WHOLE,
    "delivery": TEXT,
    "due": DAY,
    "pattern": TEXT,
    "as_drawn_only": TEXT,
}
MATERIAL_COLUMNS = {"material": TEXT, "unit": TEXT, "baseline": NUMBER, "plan": NUMBER, "saved": NUMBER}
SAVING_COLUMNS = {"cost": TEXT, "currency": TEXT, "baseline": NUMBER, "plan": NUMBER, "saved": NUMBER, "kind": TEXT}
_KINDS = dict.fromkeys(MONEY, "money") | dict.fromkeys(PENALTIES, "penalty") | {"deferred": "deferred"}


@dataclass(frozen=True, eq=False)
class PlanFrames:
    """These are the four tables of a plan. `frames.casts` and `frames["casts"]` give the same table.

    Attributes:
        casts: Each row is a cast. The times of its steps are in UTC, and `ready` is the plant's own date.
        pieces: Each row is a piece, numbered within its cast as on the ticket's saw list.
        materials: The rows are the strand and the topping of the whole plan, beside the baseline's. A plan does not
            hold the volume of its pieces' concrete, so that is left to the workbook.
        savings: Each row is one cost, beside the baseline's. There is no row for the total, so a column can be summed.
            `kind` is "money", "penalty", "engineering" or "deferred".
    """

    casts: "DataFrame"
    pieces: "DataFrame"
    materials: "DataFrame"
    savings: "DataFrame"

    def keys(self) -> list[str]:
        """Return the names of the tables."""
        return [table.name for table in fields(self)]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> "DataFrame":
        if name not in self.keys():
            raise KeyError(f"{name!r} is not a table of a plan; use one of {', '.join(self.keys())}")
        return getattr(self, name)


def _cast_rows(plan: Plan) -> Iterator[Row]:
    for cast in plan.casts:
        row = dict(cast) | dict(cast.at_bed)
        row |= {"cast": cast.id, "ready": cast.ready, "pieces": len(cast.pieces)}
        for name, step in cast.steps:
            row[f"{name}_start"] = step.start
            row[f"{name}_end"] = step.end
        yield row


def _piece_rows(plan: Plan) -> Iterator[Row]:
    drawn_strands = {(layout.project, layout.mark): layout.drawn_strands for layout in plan.layouts}
    for cast in plan.casts:
        for number, piece in enumerate(cast.pieces, start=1):
            yield dict(piece) | {
                "cast": cast.id,
                "number": number,
                "section": cast.section,
                "strands": cast.strands,
                "pattern": cast.pattern,
                "drawn_strands": drawn_strands.get(piece.key),
                "ready": cast.ready,
                "days_late": plan.days_late(cast, piece),
            }


def _material_rows(plan: Plan) -> Iterator[Row]:
    for material, unit, key in (("strand", "m", "strand_m"), ("topping", "m³", "topping_m3")):
        yield {
            "material": material,
            "unit": unit,
            "baseline": getattr(plan.baseline, key),
            "plan": getattr(plan, key),
            "saved": getattr(plan.savings, key),
        }


def _saving_rows(plan: Plan) -> Iterator[Row]:
    for name in Cost.model_fields:
        if name == "total":
            continue
        baseline = getattr(plan.baseline.cost, name)
        planned = getattr(plan.cost, name)
        saved = round(baseline - planned, 2)
        yield {
            "cost": name,
            "currency": plan.currency,
            "baseline": baseline,
            "plan": planned,
            "saved": saved,
            "kind": _KINDS.get(name, "engineering"),
        }


def plan_frames(plan: Plan) -> PlanFrames:
    """Return the casts, pieces, materials and savings of a plan as pandas DataFrames.

    Quantities are in the SI units that the columns name, whatever units the plant displays. The baseline is a
    simulated manual plan. A plan with no casts gives the same columns and dtypes as any other.

    Args:
        plan: The plan comes from `plan_casts` or `read_plan`.

    Returns:
        The result has the tables `casts`, `pieces`, `materials` and `savings`, as attributes and by name.
    """
    import pandas

    def frame(columns: Mapping[str, str], rows: Iterable[Row]) -> "DataFrame":
        listed = list(rows)
        series = {name: pandas.Series([row[name] for row in listed], dtype=dtype) for name, dtype in columns.items()}
        return pandas.DataFrame(series)

    return PlanFrames(
        casts=frame(CAST_COLUMNS, _cast_rows(plan)),
        pieces=frame(PIECE_COLUMNS, _piece_rows(plan)),
        materials=frame(MATERIAL_COLUMNS, _material_rows(plan)),
        savings=frame(SAVING_COLUMNS, _saving_rows(plan)),
    )
