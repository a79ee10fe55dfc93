"""This page asks how the plant might differ, and starts a plan for that plant to compare with."""

import tomlkit
from fastapi import APIRouter, BackgroundTasks, Response

from api.http.common.dependencies import Id
from api.web.common.request_context import Manager
from api.web.plans import start_once
from api.web.setup.forms import began_with, faults_of
from api.web.setup.parts import PARTS, builder_for
from planner.files.readers.what_if import MAY_CHANGE, WHOLE_TABLES
from planner.model.plant import Plant
from planner.workflow import plans
from planner.workflow.plant_state import PlantState
from planner.workflow.setup import editing

router = APIRouter(prefix="/plants/{plant_id}/what-if")


@router.get("")
@router.post("")
def what_if(plant_id: Id, context: Manager, tasks: BackgroundTasks) -> Response:
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        copy = editing.copy_at(plant_state, began_with(context, plant_state).version, None)
    stated = copy.raw
    form, raw = builder_for(copy.plant, context.posted).group(Plant, stated, (), keys=MAY_CHANGE)
    if context.is_post and not context.posted.keys() & {"add", "drop"}:
        elsewhere = faults_of(form, raw, copy.plant.units)
        changed = {key: raw.get(key) for key in MAY_CHANGE if raw.get(key) != stated.get(key)}
        if faults := [*form.faults, *elsewhere]:
            context.refuse("No plan is started. Correct what is marked.", faults)
        elif not changed:
            context.refuse("Nothing differs from the plant as it is. Change at least one figure.")
        else:
            tables = {key: value or ([] if PARTS[key].is_list else {}) for key, value in changed.items()}
            with context.attempt():
                return start_once(context, plant_id, tasks, what_if=tomlkit.dumps({WHOLE_TABLES: True, **tables}))
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        return context.show(
            "setup/what-if.html",
            plant_state,
            form=form,
            titles={name: part.title for name, part in PARTS.items()},
            version=copy.version,
            previous=context.number("previous"),
            start=plans.starting(plant_state, None, None).day,
            typed_again=context.typed,
        )
