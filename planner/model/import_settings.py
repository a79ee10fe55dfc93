"""These settings say how a plant reads the files that its customers send."""

import codecs
import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from planner.model.base import Day, Frozen, Name, Refused, Whole

DateOrder = Literal["day_first", "month_first"]
Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
ReadOrSkip = Literal["read", "skip"]
# No sheet can have this name.
ALL_SHEETS = "*"
_ROW = r"[1-9][0-9]{0,6}(@[0-9a-f]{8})?"


def _encoding(name: str) -> str:
    try:
        "a".encode(name).decode(name)
    except (LookupError, ValueError):
        raise Refused("is not an encoding", 'name a code page, such as "cp1250"') from None
    return codecs.lookup(name).name


def _cell(place: str) -> str:
    if not re.fullmatch(rf"[A-Z]{{1,2}}{_ROW}", place):
        raise Refused("is not the place of a cell", "write it like D5")
    return place


def _row(place: int | str) -> str:
    if not re.fullmatch(_ROW, str(place)):
        raise Refused("is not the number of a row", "write it like 5")
    return str(place)


class Reading(Frozen):
    """These settings decide how to read a file that could be read in more than one way.

    Attributes:
        date_order: This says whether a date such as 01/02/2027 has its day or its month first.
        decimal_mark: This says whether decimals follow a point or a comma.
        encoding: This names the code page of a text file, such as "cp1250".
        sheet: This names the sheet of a workbook to read, or is "*" for all that have a table.
        header_row: This is the number of the row in which the header begins, or 0 if there is none.
        hidden_rows: This says whether to read or to skip lines that are hidden or filtered out.
        struck_rows: This says whether to read or to skip lines that are struck out.
        hidden_columns: This says whether to read or to skip columns that are hidden or struck out.
        week_year: This is the year of a week that is given without one.
        week_day: This is the day for which a week stands.
        match: This selects the units of a building model.
        columns: This maps a heading to one that Longline knows, or to "" to ignore its column.
        values: These values fill the empty cells of the columns that they name.
        sections: This maps a customer's name for a section to the plant's.
        cells: This maps the place of a cell, such as "D5", to the text that corrects it.
        skip_rows: The rows with these numbers are left out.

    Raises:
        pydantic.ValidationError: A setting is unknown, or its value cannot be used.
    """

    date_order: DateOrder | None = None
    decimal_mark: Literal["point", "comma"] | None = None
    encoding: Annotated[Name, AfterValidator(_encoding)] | None = None
    sheet: Name | None = None
    header_row: Annotated[Whole, Field(ge=0, le=1000)] | None = None
    hidden_rows: ReadOrSkip | None = None
    struck_rows: ReadOrSkip | None = None
    hidden_columns: ReadOrSkip | None = None
    week_year: Annotated[Whole, Field(ge=2000, le=2099)] | None = None
    week_day: Weekday | None = None
    match: Name | None = None
    columns: dict[Name, Annotated[str, Field(max_length=200)]] = Field(default_factory=dict)
    values: dict[Name, Name | bool | int | float | Day] = Field(default_factory=dict)
    sections: dict[Name, Name] = Field(default_factory=dict)
    cells: dict[Annotated[str, AfterValidator(_cell)], Annotated[str, Field(max_length=1000)]] = Field(
        default_factory=dict
    )
    skip_rows: tuple[Annotated[int | str, AfterValidator(_row)], ...] = ()

    def then(self, other: "Reading") -> "Reading":
        """Return these settings, overridden by every setting that `other` states."""
        settings = {key: getattr(self, key) for key in Reading.model_fields}
        for key in Reading.model_fields:
            stated = getattr(other, key)
            if isinstance(stated, dict):
                settings[key] = settings[key] | stated
            elif isinstance(stated, tuple):
                settings[key] = tuple(dict.fromkeys(settings[key] + stated))
            elif stated is not None:
                settings[key] = stated
        return Reading.model_validate(settings)


class PlantReading(Reading):
    """These are the plant's own import settings, with those of each customer by name."""

    customers: dict[Name, Reading] = Field(default_factory=dict)


AS_FOUND = Reading()
