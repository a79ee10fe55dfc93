"""This module types an order line, as a caller states it, in the OpenAPI schema."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict

from planner.model.order import Order

_REQUIRED = ["section", "length_mm", "quantity"]
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
_ALSO_AS_TEXT = {"openings": "1000 x 400 at 3000, 400", "point_loads": "10 + 5 at 2500"}


def _standard(schema: dict[str, Any]) -> dict[str, Any]:
    """Return a field's schema with its bounds under their standard names, and no default, as the plant gives that."""
    found = {_BOUNDS.get(key, key): value for key, value in schema.items() if key != "default"}
    if "anyOf" in found:
        found["anyOf"] = list(map(_standard, found["anyOf"]))
    return found


def _as_stated(schema: dict[str, Any]) -> None:
    fields = {key: _standard(field) for key, field in schema["properties"].items()}
    for key, text in _ALSO_AS_TEXT.items():
        fields[key] = {"anyOf": [fields[key], {"type": "string", "examples": [text]}]}
    schema.update(properties=fields, required=_REQUIRED)


class StatedOrderLine(Order):
    """A line has the columns of an order book. A design setting that it leaves out takes the plant's default."""

    model_config = ConfigDict(json_schema_extra=_as_stated)


# The order book's own reader validates the line, because only it knows the plant's defaults and sections.
StatedLine = Annotated[dict[str, Any], BeforeValidator(lambda line: line, json_schema_input_type=StatedOrderLine)]
