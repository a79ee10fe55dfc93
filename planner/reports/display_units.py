"""This module shows quantities in SI or in US customary units. What is stored and computed is always SI."""

from dataclasses import dataclass
from fractions import Fraction
from math import log10

from planner.model.units import INCH_MM, US_BY_SYMBOL


@dataclass(frozen=True)
class DisplayUnits:
    """This class formats SI values in one system of units.

    `places` are those of the SI unit, and a US figure gets about the same precision.
    """

    system: str = "SI"

    def unit(self, unit: str) -> str:
        return US_BY_SYMBOL[unit].unit.symbol if self.system == "US" and unit in US_BY_SYMBOL else unit

    def value(self, value: float, unit: str) -> float:
        return value / US_BY_SYMBOL[unit].size if self.unit(unit) != unit else value

    def number(self, value: float, unit: str, places: int | None = None, sign: str = "") -> str:
        """Format a value without its unit. With no `places`, it gets as few as it needs."""
        if self.unit(unit) == unit:
            return f"{value:{sign}g}" if places is None else f"{value:{sign}z.{places}f}"
        shifted = max((2 if places is None else places) + round(log10(US_BY_SYMBOL[unit].size)), 0)
        if places == 0 and unit == "mm":
            shifted += 1
        text = f"{self.value(value, unit):{sign}z.{shifted}f}"
        return text.rstrip("0").rstrip(".") if places is None and "." in text else text

    def __call__(self, value: float, unit: str, places: int | None = None, sign: str = "") -> str:
        return f"{self.number(value, unit, places, sign)} {self.unit(unit)}"

    def nominal_mm(self, whole_mm: float) -> float:
        """Return the size that was rounded to these whole millimetres as it was read: 1219 stands for 48 in."""
        eighths_mm = round(8 * whole_mm / INCH_MM) * INCH_MM / 8
        return eighths_mm if self.system == "US" and round(eighths_mm) == whole_mm else whole_mm

    def between(self, values: tuple[float, float], unit: str, places: int | None = 1) -> str:
        return " to ".join(self.number(each, unit, places) for each in values)

    def temperature(self, celsius: float) -> str:
        return f"{celsius * 1.8 + 32:.0f} °F" if self.system == "US" else f"{celsius:g} °C"

    def tape(self, mm: float, with_unit: bool = False) -> str:
        """Format a length that is to be measured out: in mm, or in feet and inches to a sixteenth."""
        if self.system != "US":
            return f"{mm:.0f} mm" if with_unit else f"{mm:.0f}"
        feet, inches = divmod(Fraction(round(16 * mm / INCH_MM), 16), 12)
        return f"{feet}'-{int(inches)}" + (f' {inches % 1}"' if inches % 1 else '"')

    def size(self, length_mm: float, width_mm: float) -> str:
        return f"{self.tape(length_mm)} × {self.tape(width_mm, with_unit=True)}"
