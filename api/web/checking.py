"""These pages check any panel or post-tensioned member at once."""

from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, Response

from api.http.common.dependencies import Id
from api.web.common.fields import DETAILS, LOADS, as_cells, pairs, piece_fields
from api.web.common.rendering import download
from api.web.common.request_context import FORM, Anyone
from planner.design.check import check_panel
from planner.design.stated_layouts import number_of
from planner.engine import engine_version
from planner.files.readers.members import read_member
from planner.files.readers.pieces import typed_panel
from planner.files.source.text import Upload
from planner.model.catalogue import PanelFile
from planner.model.results import CheckResult
from planner.posttensioned.members import recorded, result_of
from planner.reports.display_units import DisplayUnits
from planner.reports.figures.drawings import camber_svg, section_svg, stresses_svg
from planner.reports.figures.magnel import magnel_svg
from planner.reports.figures.piece_plan import piece_plan_svg
from planner.reports.pdf.member_sheet import drawing_svg, member_pdf
from planner.reports.pdf.sheet import sheet_pdf
from planner.workflow.plant_state import PlantState
from planner.workflow.setup import proposals

router = APIRouter(prefix="/plants/{plant_id}")

MAIN = (
    "section",
    "length_mm",
    "width_mm",
    *LOADS,
    "propped",
    "strands",
    "pattern",
    "jacking_force_kn",
    "release_strength_mpa",
    "curing",
)
SHAPE = (
    "openings",
    "other_length_mm",
    "edge_0_side",
    "filled_cores",
    "filled_length_mm",
    "cantilever_mm",
    "unchecked_features",
)
Example = Literal["aashto-girder", "aci-two-way-slab", "vsl-flat-slab", "tank"]


def drawn(file: PanelFile, result: CheckResult) -> dict[str, str | None]:
    pattern = number_of(file.sections[file.panel.section], result)
    return {
        "section": section_svg(file, file.panel.section, pattern, file.panel),
        "plan": piece_plan_svg(file, file.panel, pattern),
        "stresses": stresses_svg(result),
        "magnel": magnel_svg(result),
        "camber": camber_svg(result),
    }


@router.get("/check")
def check_a_panel(plant_id: Id, context: Anyone) -> Response:
    """Check the panel that the query describes. The form uses GET, so that a check can be shared as a link."""
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        plant = plant_state.plant
        typed = context.typed
        main = piece_fields(plant, MAIN, {})
        shape = piece_fields(plant, SHAPE, {})
        more = piece_fields(plant, DETAILS, {})
        found: dict[str, object] = {"result": None}
        has_shape = any(typed.get(key) for key in SHAPE)
        with context.attempt():
            if "section" in typed:
                filled = {key: text for key, text in as_cells([*main, *shape, *more], typed).items() if text}
                file = typed_panel(plant, {"mark": "What-if"} | pairs(typed, "others") | filled, FORM)
                result = check_panel(file)
                if "sheet" in typed:
                    if context.actor.role != "engineer":
                        proposals.require_approved_design(plant_state.row)
                    return download(sheet_pdf(file, result, engine=engine_version()), "sheet.pdf", "application/pdf")
                found = {"result": result, "figures": drawn(file, result)}
        return context.show(
            "check.html",
            plant_state,
            main=main,
            shape=shape,
            has_shape=has_shape,
            more=more,
            typed_again=typed,
            **found,
        )


@router.get("/members")
def member_form(plant_id: Id, context: Anyone, example: Example = "aashto-girder") -> Response:
    text = (files("planner.files") / "examples" / f"{example}.toml").read_text(encoding="utf-8")
    with context.database.read() as session:
        return context.show("member.html", PlantState.open(session, plant_id), text=text, result=None)


@router.post("/members")
def check_a_member(plant_id: Id, context: Anyone) -> Response:
    text = context.typed.get("text", "")
    found: dict[str, object] = {"result": None}
    with context.attempt():
        file = read_member(Upload(FORM, text.encode(errors="replace")))
        if "sheet" in context.typed:
            return download(member_pdf(file, engine=engine_version()), "sheet.pdf", "application/pdf")
        record = recorded(file)
        display = DisplayUnits(file.units)
        figures = [drawing_svg(each, display) for each in record.drawings]
        found = {"result": result_of(file, record), "figures": figures, "values": record.figures, "display": display}
    with context.database.read() as session:
        return context.show("member.html", PlantState.open(session, plant_id), text=text, **found)
