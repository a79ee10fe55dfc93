"""These pages take measurements, and show a calibration to review and adopt."""

from dataclasses import replace

import tomlkit
from fastapi import APIRouter, Response

from api.http.common.dependencies import Id
from api.web.common.fields import LOADS, Field, as_cells, piece_fields
from api.web.common.holds_preview import save_or_ask
from api.web.common.rendering import download
from api.web.common.request_context import FORM, Anyone, Engineer, RequestContext
from api.web.setup.measurements import SHEETS
from planner.files.readers.pieces import typed_panel
from planner.files.source.text import Upload
from planner.model.base import Refused
from planner.model.plant import Plant
from planner.reports.wording import counted
from planner.store.database import one
from planner.store.errors import NotFoundError
from planner.store.tables import CalibrationRow
from planner.workflow import calibrations
from planner.workflow.plant_state import PlantState

router = APIRouter()

PANEL = ("section", "length_mm", "strands", "pattern", "jacking_force_kn", "release_strength_mpa", "curing", *LOADS)


def _panel_fields(plant: Plant) -> list[Field]:
    """Return the fields of the test panel. It may carry no load."""
    fields = piece_fields(plant, PANEL, {})
    return [replace(each, hint=each.hint or "0") if each.name in LOADS else each for each in fields]


def _test_panel(context: RequestContext, plant: Plant) -> Upload:
    """Return the test panel as a panel file, which is the form in which a calibration keeps it."""
    if uploaded := context.files("panel", required=False):
        return uploaded[0]
    cells = {key: text for key, text in as_cells(_panel_fields(plant), context.typed).items() if text}
    unloaded = {key: "0" for key in LOADS if getattr(plant.design, key) is None}
    panel = typed_panel(plant, {"mark": "Test panel"} | unloaded | cells, FORM).panel
    if panel.strands is None and panel.pattern is None:
        raise Refused("is missing", "give the test panel's strands, or its pattern", "strands")
    stated = panel.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    return Upload(FORM, tomlkit.dumps({"panel": stated}).encode())


def _measurements(context: RequestContext) -> list[Upload]:
    """Return the chosen files. One that is chosen for a sheet may have any name."""
    found = context.files("files", required=False)
    for name in SHEETS:
        found += [Upload(f"{name}.csv", each.data) for each in context.files(f"sheet-{name}", required=False)]
    if not found:
        raise Refused("are missing", "choose at least one sheet that is filled in", "measurements")
    return found


@router.get("/plants/{plant_id}/measurement-sheets/{name}.csv")
def blank_sheet(plant_id: Id, name: str, context: Anyone) -> Response:
    if name not in SHEETS:
        raise NotFoundError("There is no such sheet.")
    with context.database.read() as session:
        units = PlantState.open(session, plant_id).plant.units
    return download(SHEETS[name].blank(units).encode(), f"{SHEETS[name].name}.csv", "text/csv")


@router.get("/plants/{plant_id}/calibrations")
def list_calibrations(plant_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        found = calibrations.of_plant(session, plant_id, context.page_range)
        plant_state = PlantState.open(session, plant_id)
        return context.show(
            "calibrations.html",
            plant_state,
            found=found,
            page_range=context.page_range,
            sheets=SHEETS.values(),
            panel=_panel_fields(plant_state.plant),
        )


@router.post("/plants/{plant_id}/calibrations")
def propose(plant_id: Id, context: Engineer) -> Response:
    with context.attempt(), context.database.write() as session:
        panel = _test_panel(context, PlantState.open(session, plant_id).plant)
        row = calibrations.propose(session, context.actor.name, plant_id, panel, _measurements(context))
        return context.go(f"/calibrations/{row.id}")
    return list_calibrations(plant_id, context)


@router.get("/calibrations/{calibration_id}")
def show_calibration(calibration_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        row = one(session, CalibrationRow, calibration_id)
        return context.show(
            "calibration.html", PlantState.open(session, row.plant_id), row=row, report=calibrations.report(row)
        )


@router.post("/calibrations/{calibration_id}")
def adopt(calibration_id: Id, context: Engineer) -> Response:
    page = f"/calibrations/{calibration_id}"
    with context.attempt(), context.database.write() as session:

        def save() -> Response:
            _, voided = calibrations.adopt(session, context.actor.name, calibration_id)
            return context.go(page, f"It is adopted, and voids the approvals of {counted(len(voided), 'layout')}.")

        return save_or_ask(context, session, one(session, CalibrationRow, calibration_id).plant_id, save, page)
    return show_calibration(calibration_id, context)
