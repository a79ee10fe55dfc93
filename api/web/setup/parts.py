"""This module divides the plant file into the parts that each have a page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from pydantic import Field, create_model

from api.web.setup.form import FormBuilder
from api.web.setup.keys import keys_of
from api.web.setup.labels import NOUNS
from planner.design.codes import CODES
from planner.files.merging import NAMED_LISTS
from planner.model.base import Frozen, Name, Number
from planner.model.design_data import DESIGN_KEYS
from planner.model.plant import Plant

GENERAL = "general"
GENERAL_KEYS = ("name", "code", "units", "currency", "timezone", "design_needs_approval")


@dataclass(frozen=True)
class Part:
    """A part is a table of the plant file, or a list of named entries.

    Attributes:
        summary: The overview shows these keys. A table with none named shows all that it states.
        headings: The form has these keys under each heading. Any others follow, folded away.
    """

    name: str
    title: str
    about: str = ""
    summary: Sequence[str] = ()
    headings: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def is_list(self) -> bool:
        return self.name in NOUNS

    @property
    def noun(self) -> str:
        return NOUNS[self.name]

    @property
    def is_design(self) -> bool:
        return self.name == GENERAL or self.name in DESIGN_KEYS

    def editors(self) -> tuple[Any, ...]:
        """Return the roles that may change the part."""
        return ("manager", "engineer") if self.is_design else ("manager",)

    def model(self, code: str) -> type[Frozen]:
        if self.name == GENERAL:
            return Plant
        if self.name == "code_values":
            return code_values_model(code)
        model: type[Frozen] = keys_of(Plant)[self.name].leaf
        return _entry_model(model, self.name) if self.is_list and self.name not in NAMED_LISTS else model

    def keys(self, code: str) -> list[str]:
        if self.name == GENERAL:
            return list(GENERAL_KEYS)
        return sorted(self.model(code).model_fields, key=lambda key: key != "name")


@cache
def _entry_model(model: type[Frozen], part: str) -> type[Frozen]:
    """Return an entry's model with what its form adds: its name, and the beds that may use it."""
    added: dict[str, Any] = {"name": (Name, ...)}
    if part in ("sections", "curing"):
        added["beds"] = (tuple[Name, ...], ())
    return create_model(model.__name__, __base__=model, **added)


@cache
def code_values_model(code: str) -> type[Frozen]:
    """Return a model with a key for each value of a code that a plant may replace."""
    values: dict[str, Any] = {
        each.name: (
            tuple[Number, ...] if isinstance(each.default, tuple) else Number,
            Field(each.default, title=each.metadata["meaning"], description=each.metadata["clause"]),
        )
        for each in fields(CODES[code])
        if "meaning" in each.metadata
    }
    return create_model("CodeValues", __base__=Frozen, **values)


_SHAPE = ("web_mm", "web_bottom_mm", "flange_mm", "bottom_flange_mm", "stem_spacing_mm", "cores")
_SECTION = {
    "Section": ("name", "shape", "width_mm", "depth_mm", *_SHAPE, "outline_mm"),
    "Materials": ("mix", "strand", "cover_mm", "beds"),
    "Strands": ("strand_counts", "strand_positions_mm", "patterns"),
}
_PARTS = (
    Part(GENERAL, "Name, code and units", summary=GENERAL_KEYS[1:]),
    Part("strands", "Strands", summary=("diameter_mm", "area_mm2", "fpu_mpa", "price_per_m")),
    Part("mixes", "Mixes", summary=("cube_strength_mpa", "cylinder_strength_mpa", "unit_weight_kn_m3", "price_per_m3")),
    Part("sections", "Sections", "", ("shape", "width_mm", "depth_mm", "mix", "strand", "strand_counts"), _SECTION),
    Part("curing", "Curing", summary=("temperature_c", "max_hours", "price_per_hour")),
    Part(
        "beds",
        "Beds",
        "A bed's abutment rating is design data.",
        ("length_m", "abutment_kn", "sections", "curing", "downtime"),
    ),
    Part(
        "machines",
        "Machines",
        "A casting machine moves between beds, and makes one cast at a time.",
        ("sections", "change_min"),
    ),
    Part("calendar", "Calendar", "A shift that passes midnight belongs to the day on which it starts."),
    Part("prices", "Prices", "Strand, concrete and heat have their prices on their own pages."),
    Part("crews", "Crews"),
    Part("cycle", "Times of the steps"),
    Part("jack", "Jack", "The stressing figures on each ticket come from these."),
    Part("design", "Design settings", "These hold for every order line that does not state its own."),
    Part("climate", "Climate"),
    Part("limits", "Limits"),
    Part("quote", "Quotes"),
    Part("losses", "Losses of prestress"),
    Part("tolerances", "Tolerances"),
    Part("scatter", "Scatter of camber", "These standard deviations hold until the plant is calibrated."),
    Part("code_values", "Code values", "A value here replaces the code's, with a warning on every result."),
)
PARTS = {part.name: part for part in _PARTS if part.name == GENERAL or part.name in Plant.model_fields}


@cache
def _time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def builder_for(plant: Plant | None, sent: Mapping[str, Sequence[str]]) -> FormBuilder:
    """Return a builder of forms in a plant's units, which offers the plant's own names as choices."""
    offered: dict[str, Sequence[str]] = {"code": list(CODES), "timezone": _time_zones()}
    if plant is None:
        return FormBuilder("SI", "", offered, sent)
    offered |= {
        "strand": list(plant.strands),
        "mix": list(plant.mixes),
        "topping_mix": list(plant.mixes),
        "sections": list(plant.sections),
        "curing": list(plant.curing),
        "beds": [bed.name for bed in plant.beds],
    }
    return FormBuilder(plant.units, plant.currency, offered, sent)
