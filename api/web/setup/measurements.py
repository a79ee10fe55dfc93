"""This module describes the sheets of measurements that a calibration takes, and writes blank ones."""

from dataclasses import dataclass

from api.web.setup.keys import keys_of
from planner.files.readers.measurements import FILES
from planner.files.tables.columns import columns_of
from planner.files.tables.delimited import csv_text

_ABOUT = {
    "cylinders": ("Cylinders", "One row for each cylinder. Write yes if it was tested at release."),
    "cylinder-readings": ("Cylinder readings", "Load against deformation, where the modulus is not worked out."),
    "strand-readings": ("Strand readings", "Load against elongation in a tensile test."),
    "strain": ("Strain in the strands", "Gauge readings from before stressing until after release."),
    "elongation": ("Elongations", "The force and the elongation of each strand of the test panel."),
    "levels": ("Levels", "Staff readings along each edge. Name the stages “before release” and “released”."),
    "maturity": ("Strength with age", "Strengths after curing at a steady temperature."),
    "cambers": ("Cambers of pieces", "One row for each full-width piece, measured before topping."),
}


@dataclass(frozen=True)
class Sheet:
    """`name` is that of the sheet's file, without its ending."""

    name: str
    title: str
    about: str

    def blank(self, units: str) -> str:
        """Return the sheet's headings as CSV, in a plant's units. Those that must be filled in come first."""
        model = FILES[f"{self.name}.csv"]
        keys = keys_of(model)
        return csv_text(
            [[keys[key].spelling(units)[0] if each.unit else key for key, each in columns_of(model).items()]]
        )


SHEETS = {name: Sheet(name, *_ABOUT[name]) for name in (file.removesuffix(".csv") for file in FILES)}
