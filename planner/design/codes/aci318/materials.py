"""ACI 318's loads, concrete and bond, with ACI 209R's creep and the PCI Design Handbook's losses."""

from dataclasses import dataclass

import numpy as np

from planner.design.codes.aci318.values import CodeValues
from planner.design.codes.base import by_name
from planner.design.codes.states import (
    Bonded,
    Drying,
    Released,
    StrandOnBed,
    Value,
    shown,
)
from planner.model.materials import Form
from planner.model.panel import Occupancy
from planner.model.units import FOOT_MM, INCH_MM, POUND_N, PSI_MPA

# One pound per cubic foot, in N/mm³.
PCF = POUND_N / FOOT_MM**3


def root(strength: Value) -> Value:
    """Return √f'c with f'c in psi, as a stress in MPa."""
    stress: Value = PSI_MPA**0.5 * np.sqrt(strength)
    return stress


@dataclass(frozen=True, kw_only=True)
class Materials(CodeValues):
    def imposed_shares(self, occupancy: Occupancy) -> tuple[float, float, float]:
        """The whole live load is combined and frequent, and an assumed share of it is sustained."""
        return 1, 1, self.sustained_imposed

    def ultimate(self, dead: Value, imposed: Value, combination: float = 1) -> Value:
        """Return the greater of 1.4 D and 1.2 D + 1.6 L (5.3.1)."""
        return np.maximum(self.dead_alone_factor * dead, super().ultimate(dead, imposed))

    def grade_modulus(self, grade: Value) -> Value:
        """Return Ec in MPa (19.2.2.1)."""
        return 1000 * self.modulus_factor * root(grade)

    def _is_lightweight(self, unit_weight: Value) -> bool:
        return float(unit_weight) <= self.lightweight_pcf * PCF

    def density_factor(self, unit_weight: Value) -> Value:
        """Lightweight concrete has Ec = 33 wc^1.5 √f'c in place of 57,000 √f'c (19.2.2.1)."""
        return 33 / 57_000 * (unit_weight / PCF) ** 1.5 if self._is_lightweight(unit_weight) else 1.0

    def final_creep(self, drying: Drying, age: Value) -> Value:
        """Return ACI 209R's creep coefficient, with its factors for age in days, humidity and size."""
        size = 2 / 3 * (1 + 1.13 * np.exp(-0.0213 * drying.size / 2))
        factors = 1.25 * np.maximum(age, 7) ** -0.118 * min(1.27 - 0.0067 * drying.humidity, 1) * size
        return self.creep_coefficient * factors

    def creep_growth_share(self, drying: Drying, days: Value) -> Value:
        """Return ACI 209R's share of the final creep after so many days."""
        return days**0.6 / (10 + days**0.6)

    def shrinkage(self, drying: Drying, days: Value) -> Value:
        """Return ACI 209R's strain after so many days, with its factors for humidity and size."""
        humidity = min(1.4 - 0.0102 * drying.humidity, 3 - 0.03 * drying.humidity)
        return self.shrinkage_strain * humidity * 1.2 * np.exp(-0.00472 * drying.size / 2) * days / (35 + days)

    def early_relaxation(self, strand: StrandOnBed) -> Value:
        """PCI's method counts all the relaxation after release."""
        return 0.0

    def later_losses(self, at: Released) -> tuple[Value, Value, Value]:
        """Return RE, CR and SH in MPa (PCI Design Handbook, 5.7)."""
        strand, drying = at.strand, at.drying
        creep = shown("CR", "Creep", self.creep_factor * strand.modulus / at.modulus * at.concrete_stress, "MPa")
        size = np.maximum(1 - 0.06 * drying.size / (2 * INCH_MM), 0)
        shrinkage = shown(
            "SH", "Shrinkage", self.shrinkage_factor * strand.modulus * size * (100 - drying.humidity), "MPa"
        )
        low = strand.relaxation <= 0.025
        basic, share = self.low_relaxation if low else self.stress_relieved
        by_stress = self.low_relaxation_c if low else self.stress_relieved_c
        scale = np.interp(strand.jacked / strand.fpu, (0.6, 0.65, 0.7, 0.75, 0.8), by_stress)
        scale = shown("C", "Factor on relaxation at this stress", scale)
        return np.maximum(basic - share * (shrinkage + creep + at.elastic), 0) * scale, creep, shrinkage

    def transmission_length(self, bond: Bonded) -> Value:
        """Return the transfer length in mm (22.5.7)."""
        return by_name(self.transfer_diameters, Form, bond.form) * bond.diameter

    def transmission_range(self, bond: Bonded, length: Value) -> tuple[Value, Value]:
        """Under load the length in mm is at least fse / 3000 diameters (21.2.3 and 25.4.8.1)."""
        return length, np.maximum(length, bond.effective / (3000 * PSI_MPA) * bond.diameter)

    def anchorage_rate(self, bond: Bonded) -> Value:
        """Return 1,000 psi a diameter, in MPa for each mm (25.4.8.1). Wire is taken as slower, as in transfer."""
        slower = by_name(self.transfer_diameters, Form, bond.form) / self.transfer_diameters[0]
        return 1000 * PSI_MPA / slower / bond.diameter

    def debonded_anchorage(self) -> float:
        """A debonded strand needs twice the development length (25.4.8.1)."""
        return self.debonded_factor
