"""This module writes the savings of a period as CSV, with one row for each cast."""

from planner.files.tables.delimited import csv_text
from planner.model.savings import MONEY, PENALTIES, CastSavings, PeriodSavings

_OF_CAST = ("number", "plan_id", "bed", "poured", "pieces", "late_pieces", "scrapped_pieces")
_SAVED = ("money_not_spent", "no_approval", "changed_layouts", "not_split", "penalties_avoided")
_COSTS = (*MONEY, *PENALTIES)


def _row(counts_as: str, currency: str, cast: CastSavings) -> list[object]:
    by_cost = (round(getattr(cast.baseline, name) - getattr(cast.actual, name), 2) for name in _COSTS)
    return [counts_as, currency, *(getattr(cast, name) for name in (*_OF_CAST, *_SAVED)), *by_cost]


def savings_csv(found: PeriodSavings) -> str:
    header = ["counts_as", "currency", *_OF_CAST, *_SAVED, *(f"{name}_saved" for name in _COSTS)]
    made = (_row("made", found.currency, cast) for cast in found.made_casts)
    planned = (_row("planned", found.currency, cast) for cast in found.planned_casts)
    return csv_text([header, *made, *planned])
