"""Whatever ends a standing approval is design data, so a manager cannot change it without an engineer."""

from pydantic import BaseModel

from planner.design.design_basis import design_basis
from planner.files.readers.plant import read_plant
from planner.model.design_data import design_figures
from tests.support import EXAMPLES


def changed(value):
    """Yield a copy of the value for each number and flag within it, with that one changed."""
    if isinstance(value, BaseModel):
        for key, each in value:
            yield from (value.model_copy(update={key: other}) for other in changed(each))
    elif isinstance(value, dict):
        for key, each in value.items():
            yield from (value | {key: other} for other in changed(each))
    elif isinstance(value, tuple) and value:
        yield from ((other, *value[1:]) for other in changed(value[0]))
    elif isinstance(value, bool):
        yield not value
    elif isinstance(value, int | float):
        yield value + 1


def test_nothing_that_ends_a_standing_approval_escapes_the_engineer():
    plant = read_plant(EXAMPLES / "yard.toml")
    # A plant file can give no figure for a regime without heat.
    plant = plant.model_copy(update={"curing": {"heated": plant.curing["heated"]}})
    basis = design_basis(plant, plant.sections)
    lapsing = [each for each in changed(plant) if design_basis(each, plant.sections) != basis]
    assert len(lapsing) > 50
    figures = design_figures(plant)
    assert sum(design_figures(each) == figures for each in lapsing) == 0
