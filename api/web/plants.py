"""These pages list the plants, and add one from a template or from a plant file."""

from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, Response

from api.web.common.rendering import download
from api.web.common.request_context import Anyone, Everyone, Manager, RequestContext
from api.web.setup.form import Node
from api.web.setup.forms import refuse_faults
from api.web.setup.overview import refuse_file
from api.web.setup.parts import GENERAL_KEYS, builder_for
from api.web.setup.words import attach
from planner.files.plant_templates import template_data
from planner.files.problems import InputError
from planner.files.readers.plant import plant_from_data
from planner.files.rules.draft import Table
from planner.model.plant import Plant
from planner.store.database import PageRange
from planner.workflow import plants
from planner.workflow.setup import editing

router = APIRouter()

_FIRST_PAGE = {"manager": "", "engineer": "/layouts", "estimator": "/quote", "operator": "/floor"}


@router.get("/")
def home(context: Everyone) -> Response:
    """With one plant, each role starts at its own work, which is to set the plant up until that is done."""
    role = context.actor.role
    if role == "admin":
        return context.go("/users")
    with context.database.read() as session:
        found = plants.plants(session, PageRange(0, 1))
        if found.total != 1:
            return context.go("/plants")
        is_setting_up = found.items[0].design_unapproved and role in ("manager", "engineer")
        return context.go(f"/plants/{found.items[0].id}{'/settings' if is_setting_up else _FIRST_PAGE[role]}")


def _new_plant(context: RequestContext) -> tuple[Node, Table]:
    stated = {"units": "SI", "design_needs_approval": True}
    return builder_for(None, context.posted).group(Plant, stated, (), keys=GENERAL_KEYS)


def _plants_page(context: RequestContext, form: Node) -> Response:
    with context.database.read() as session:
        found = plants.plants(session, context.page_range)
        return context.show("plants.html", plants=found, page_range=context.page_range, form=form)


@router.get("/plants")
def list_plants(context: Everyone) -> Response:
    return _plants_page(context, _new_plant(context)[0])


@router.get("/examples/{name}")
def example(name: Literal["yard.toml", "yard-week.csv"], _: Anyone) -> Response:
    return download((files("planner.files") / "examples" / name).read_bytes(), name, "text/plain")


@router.post("/plants")
def add_plant(context: Manager) -> Response:
    with context.attempt():
        file = context.files("file")[0]
        try:
            return context.go(
                context.once(lambda session: f"/plants/{plants.add_plant(session, context.actor.name, file).id}")
            )
        except InputError as error:
            refuse_file(context, file, error)
    return list_plants(context)


@router.post("/plants/from-template")
def start_plant(context: Manager) -> Response:
    form, stated = _new_plant(context)
    raw = {key: value for key, value in template_data(stated).items() if key in stated or key not in GENERAL_KEYS}
    elsewhere = []
    try:
        plant_from_data("the plant", raw)
    except InputError as error:
        elsewhere = attach(form, error.problems, raw, "SI")
    if refuse_faults(context, form, elsewhere):
        return _plants_page(context, form)
    page = context.once(
        lambda session: f"/plants/{editing.start_plant(session, context.actor.name, stated).id}/settings"
    )
    return context.go(page, "The plant is made from a template. Now put your own figures in place of the template's.")
