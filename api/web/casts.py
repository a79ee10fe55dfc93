"""These pages show one cast of a plan, record what happens at its bed, and let a manager move it."""

import json

from fastapi import APIRouter, Response

from api.http.common.dependencies import Id
from api.web import recording
from api.web.cast_log import cast_log
from api.web.common.request_context import Anyone, Manager, RequestContext
from planner.design.stated_layouts import number_of
from planner.model.edits import Edit, Edited
from planner.model.plan import Plan, PlannedCast
from planner.reports.exports.html import piece_colours
from planner.reports.figures.drawings import section_svg
from planner.reports.pdf.tickets import release_figures, stressing_figures
from planner.store.database import one
from planner.store.errors import ConflictError, NotFoundError
from planner.store.tables import PlanRow
from planner.workflow import plans
from planner.workflow.casts import cast_figures, production
from planner.workflow.plant_state import PlantState, locked_cast

router = APIRouter(prefix="/plans/{plan_id}/casts/{name}")


def _planned(row: PlanRow, name: str, plan: Plan | None = None) -> PlannedCast:
    if not (found := next((cast for cast in (plan or plans.result(row)).casts if cast.id == name), None)):
        raise NotFoundError(f"Plan {row.id} has no cast {name!r}.")
    return found


def _cast_page(
    plan_id: int, name: str, context: RequestContext, edit: Edit | None = None, tried: Edited | None = None
) -> Response:
    with context.database.read() as session:
        row = one(session, PlanRow, plan_id)
        plant_state = PlantState.open(session, row.plant_id)
        plant = cast_figures.with_bed_names(plant_state, plans.plant_of(session, row), row.plant_version)
        approvals = production.approvals(plant_state, row)
        plan = plans.result(row)
        cast = _planned(row, name, approvals.plan)
        live = production.cast_named(session, plan_id, name)
        return context.show(
            "cast.html",
            plant_state,
            row=row,
            plant=plant,
            whole=plan,
            plan=plan.model_copy(update={"casts": (cast,)}),
            cast=cast,
            colours=piece_colours(piece.project for piece in cast.pieces),
            late={(each.cast, each.project, each.mark) for each in plan.late},
            section=section_svg(plant, cast.section, number_of(plant.sections[cast.section], cast)),
            figures={"Stressing": stressing_figures(plant, cast), "Release": release_figures(plant, cast)},
            stamped=name in approvals.stamped,
            holds=approvals.holds.get(name, []),
            movable=row.stage != "superseded"
            and not row.inputs.get("what_if")
            and (not live or live.state == "planned"),
            live=live,
            cast_name=production.cast_namer(session, plan_id),
            log=live and cast_log(plant_state, live),
            typed_boxes=context.each,
            edits=edit and json.dumps([edit.model_dump(mode="json", exclude_none=True)]),
            tried=tried,
            left_out=tried and plans.pieces_left_out(plant_state, row, tried),
        )


@router.get("")
def show_cast(plan_id: Id, name: str, context: Anyone) -> Response:
    return _cast_page(plan_id, name, context)


@router.post("")
def record(plan_id: Id, name: str, context: Manager) -> Response:
    with context.attempt(), context.database.write() as session:
        cast = production.cast_named(session, plan_id, _planned(one(session, PlanRow, plan_id), name).id)
        if not cast:
            raise ConflictError("Nothing can be recorded until the plan is issued.")
        notice = recording.record(context, *locked_cast(session, cast.id))
        return context.go(f"/plans/{plan_id}/casts/{cast.name}", notice)
    return _cast_page(plan_id, name, context)


@router.post("/edit")
def try_edit(plan_id: Id, name: str, context: Manager) -> Response:
    edit = tried = None
    with context.attempt(), context.database.read() as session:
        row = one(session, PlanRow, plan_id)
        keys = list(_planned(row, name).load)
        at = context.number("moved")
        moved = dict(zip(("project", "mark"), keys[at], strict=True)) if at is not None and at < len(keys) else {}
        edit = context.parsed(Edit, cast=name, **moved)
        tried = plans.try_edits(PlantState.open(session, row.plant_id), row, [edit])
    return _cast_page(plan_id, name, context, edit, tried)
