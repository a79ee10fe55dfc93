"""This page gives the strand, concrete and heat that a plant needs in a period, across its issued plans."""

from collections import defaultdict
from datetime import date

from fastapi import APIRouter, Response

from api.http.board import XLSX
from api.http.common.dependencies import Id
from api.web.common.rendering import download
from api.web.common.request_context import Anyone
from planner.reports.exports.workbook import materials_xlsx
from planner.reports.materials import Materials
from planner.workflow.casts import materials
from planner.workflow.plant_state import PlantState

router = APIRouter(prefix="/plants/{plant_id}")


def _by_day(found: Materials) -> dict[date, dict[tuple[str, str], float]]:
    """Return each day's quantities by the kind and name of the material."""
    days: dict[date, dict[tuple[str, str], float]] = defaultdict(dict)
    for need in found.by_day:
        days[need.day][need.kind, need.name] = need.quantity
    return days


@router.get("/materials")
def show_materials(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        found = None
        with context.attempt():
            found = materials.between(plant_state, *context.period)
        return context.show(
            "materials.html",
            plant_state,
            materials=found,
            days=_by_day(found) if found else {},
            unplanned=plant_state.open_lines().total(),
        )


@router.get("/materials.xlsx")
def download_materials(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        workbook = materials_xlsx(plant_state.plant, materials.between(plant_state, *context.period))
    return download(workbook, f"plant-{plant_id}-materials.xlsx", XLSX)
