"""ACI 318's limits on stress and deflection."""

from dataclasses import dataclass

import numpy as np

from planner.design.arrays import Check
from planner.design.codes.aci318.materials import Materials, root
from planner.design.codes.states import (
    AtRelease,
    Loaded,
    Value,
)


@dataclass(frozen=True, kw_only=True)
class Serviceability(Materials):
    def strand_limits(self, fpu: Value) -> tuple[Value, Value]:
        """Return the limits in MPa at the jack (20.3.2.5.1) and just after release."""
        return self.max_jacking_ratio * fpu, self.max_transfer_ratio * fpu

    def end_zone(self) -> float:
        return self.end_share

    def release_limits(self, concrete: AtRelease) -> tuple[Value, Value]:
        """Return the limits in MPa on compression (24.5.3.1) and on tension (24.5.3.2)."""
        compression, tension = (
            np.where(concrete.at_end, row[1], row[0]) for row in (self.release_compression, self.release_tension)
        )
        return compression * concrete.strength, tension * root(concrete.strength)

    def service_compression_limits(self, grade: Value) -> tuple[Value, Value]:
        """Return the limit in MPa under the total load, for both faces (24.5.4.1)."""
        limit = self.service_compression * grade
        return limit, limit

    def service_tension(self, service_class: int, grade: Value, depth: Value) -> Value:
        """Return the limit in MPa. Class 2 is U, and class 3 is T (24.5.2.1)."""
        return 0.0 if service_class == 1 else self.class_tension[service_class - 2] * root(grade)

    def service_checks(self, floor: Loaded) -> list[Check]:
        """Check the compression under sustained load (24.5.4.1)."""
        limit = self.sustained_compression * floor.grade
        return [Check("sustained_compression", self.clauses["compression"], floor.sustained_compression, limit, "MPa")]

    def imposed_sag_limit(self, span: Value) -> Value:
        """Return the limit in mm on the deflection under live load (24.2.2)."""
        return span / self.imposed_span_ratio
