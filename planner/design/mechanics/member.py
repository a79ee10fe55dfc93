"""What the check is given: pieces of one kind, and candidate layouts, as arrays that broadcast together."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from planner.design.arrays import Array, Ints, Values
from planner.design.codes import Code, code_for
from planner.design.codes.states import Drying
from planner.design.mechanics.weights import Patch
from planner.design.section.body import Body
from planner.design.section.geometry import outer_perimeter
from planner.design.section.patterns import SectionStrands
from planner.design.section.properties import Profile, Properties, Sideways, net_profile, profile, properties, sideways
from planner.design.section.proportions import proportions
from planner.design.section.sawing import openings_as_cast
from planner.design.section.shape import (
    load_paths,
    stretches,
    total_width,
)
from planner.design.section.webs import twist_factor
from planner.model.calibration import Calibration, Scatter
from planner.model.catalogue import Catalogue, LossMethod
from planner.model.materials import Mix
from planner.model.panel import Piece

_MAY_DIFFER = {
    "mark",
    "strands",
    "pattern",
    "fixed_layout",
    "edge_0_side",
    "length_mm",
    "superimposed_dead_kn_m2",
    "imposed_kn_m2",
    "line_dead_kn_m",
    "line_imposed_kn_m",
    "topping_age_days",
    "days_in_yard",
}
_SHARED = sorted(set(Piece.model_fields) - _MAY_DIFFER)


@dataclass(frozen=True)
class Layouts:
    """These are candidate layouts, with a pattern number in `strands`.

    The force is per strand, and the strength is on the mix's own basis.
    """

    strands: Ints
    jacking_force_kn: Array
    release_strength_mpa: Array
    heat_rise_c: Values = 0.0
    release_modulus_gpa: float | None = None


@dataclass(frozen=True)
class Member(Body):
    """A member is a body with its code, concretes and loads. Line loads are in N/mm.

    Its pieces differ only in length, load and age at topping.
    """

    code: Code
    loss_method: LossMethod
    mix: Mix
    topping_mix: Mix
    loaded_width: float
    composite: Properties
    superimposed: Array
    imposed: Array
    topping_age: Array
    days_in_yard: Array
    scatter: Scatter
    calibration: Calibration | None
    humidity_pct: float
    ambient_c: float
    longest_heating_hours: float

    @property
    def halves_differ(self) -> bool:
        """Return whether both halves of the piece need stations."""
        return bool(self.piece.point_loads or self.openings or self.piece.cantilever_mm)

    @property
    def skew_factor(self) -> float:
        """Return the factor on shear for the obtuse corner of a skew end."""
        return 1 + self.code.skew_shear * self.skew_slope

    @cached_property
    def twist_factor(self) -> float:
        """Return the factor on shear for a net section whose webs lie to one side of the load."""
        if self.reach is None:
            return 1
        return twist_factor(self.section, self.width, self.strips, self.proportions.is_hollow_core)

    @property
    def shear_factor(self) -> float:
        """Return the factor that takes the mean shear across the width to that of the worst web."""
        return self.skew_factor * self.twist_factor

    @cached_property
    def patches(self) -> tuple[Patch, ...]:
        """Return where the piece weighs less or more than its gross section."""
        density, gross = self.mix.unit_weight_kn_m3 / 1e6, properties(self.gross_profile).area
        found = [
            Patch(each.start, each.end, density * (properties(net_profile(self.section, each.strips)).area - gross))
            for each in stretches(self.openings, self.piece.length_mm, self.width)
            if total_width(each.strips) < self.width
        ]
        if filled := self.piece.filled_cores and self.piece.filled_length_mm:
            starts = 0, self.piece.length_mm - filled
            found += [Patch(start, start + filled, density * self.filled_area) for start in starts]
        return tuple(found)

    @property
    def patches_in_span(self) -> list[Patch]:
        """Return the patches up to the back of the second bearing."""
        last = float(self.supported_length.max())
        return [replace(each, end=min(each.end, last)) for each in self.patches if each.start < last]

    @cached_property
    def structural_topping_mm(self) -> float:
        """Return the depth of topping that acts with the unit. One that is too thin for that is only a load."""
        return self.code.structural_topping(self.piece.topping_mm)

    @property
    def is_composite(self) -> bool:
        return self.structural_topping_mm > 0

    @cached_property
    def modular_ratio(self) -> float:
        """Return the topping's modulus over the unit's."""
        return self.code.modulus(self.topping_mix) / self.modulus

    @property
    def composite_profile(self) -> Profile:
        """Return the finished floor, with its topping transformed to the unit's concrete."""
        return self.profile.topped(self.structural_topping_mm, self.topping_width * self.modular_ratio)

    @cached_property
    def composite_sideways(self) -> Sideways:
        return sideways(self.section, self.strips, self.structural_topping_mm, self.topping_strips, self.modular_ratio)

    @property
    def propped(self) -> bool:
        return self.piece.propped and self.topped

    @cached_property
    def grade(self) -> float:
        return self.code.grade(self.mix)

    @cached_property
    def topping_grade(self) -> float:
        return self.code.grade(self.topping_mix)

    @cached_property
    def modulus(self) -> float:
        return self.code.modulus(self.mix)

    @cached_property
    def drying(self) -> Drying:
        perimeter = outer_perimeter(self.section) - 2 * (self.section.width_mm - self.width)
        return Drying(
            self.mix.cement, self.grade, 2 * properties(self.gross_profile).area / perimeter, self.humidity_pct
        )

    @property
    def topping_drying(self) -> Drying:
        """Describe the topping, which dries from its top alone."""
        return Drying(self.topping_mix.cement, self.topping_grade, 2 * self.piece.topping_mm, self.humidity_pct)

    @cached_property
    def imposed_shares(self) -> tuple[float, float, float]:
        return self.code.imposed_shares(self.piece.occupancy)

    def ultimate(self, dead: Values, imposed: Values) -> Array:
        """Return the factored sum of a dead and an imposed effect."""
        return np.asarray(self.code.ultimate(dead, imposed, self.imposed_shares[0]))

    def with_points(self, per_newton: Callable[[Array], Array]) -> tuple[Array, Array]:
        """Return the superimposed and the imposed line load, with each point load as a line load of equal effect.

        `per_newton` gives that from the point's distance to the first support, as a share of the span.
        """
        dead, imposed = self.superimposed, self.imposed
        for load in self.piece.point_loads:
            each = 1000 * per_newton(np.clip((load.at_mm - self.piece.bearing_mm / 2) / self.span, 0, 1)) / self.span
            dead, imposed = dead + load.dead_kn * each, imposed + load.imposed_kn * each
        return dead, imposed

    @property
    def sagging_loads(self) -> tuple[Array, Array]:
        """Return the superimposed and the imposed line load that give the same deflection at midspan."""
        return self.with_points(lambda at: 1.6 * (near := np.minimum(at, 1 - at)) * (3 - 4 * near**2))

    @cached_property
    def self_weight(self) -> float:
        """Return the line load of the gross section."""
        return properties(self.gross_profile).area * self.mix.unit_weight_kn_m3 / 1e6

    @property
    def topping_weight_per_mm(self) -> float:
        """Return the line load of each mm of topping. It lies on the whole loaded width, however much of it acts."""
        return self.loaded_width * self.topping_mix.unit_weight_kn_m3 / 1e6

    @property
    def construction(self) -> float:
        return self.piece.construction_kn_m2 * self.loaded_width / 1000

    @property
    def topping_days(self) -> list[Array]:
        """Return the youngest and the oldest age at which a piece may be topped, in days since release."""
        if not self.days_in_yard.any():
            return [self.topping_age]
        return [self.topping_age, self.topping_age + self.days_in_yard]

    def unsawn(self) -> "Member":
        """Return the full-width slab that lies on the bed at release. It has no topping and no loads."""
        unit, none = profile(self.section, self.section.width_mm), np.zeros_like(self.length)
        slab = properties(unit)
        return replace(
            self,
            piece=self.piece.as_rectangle(),
            width=self.section.width_mm,
            openings=(),
            stretches=(),
            strips=((0, self.section.width_mm),),
            profile=unit,
            precast=slab,
            composite=slab,
            superimposed=none,
            imposed=none,
        )


def families(pieces: Sequence[Piece]) -> list[list[int]]:
    """Return the indices of the pieces, grouped so that each group makes one `Member`. Shaped ones share a length."""
    groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for index, piece in enumerate(pieces):
        groups[piece.is_shaped and piece.length_mm, *(getattr(piece, key) for key in _SHARED)].append(index)
    return list(groups.values())


def member(catalogue: Catalogue, pieces: Sequence[Piece], axes: int = 1) -> Member:
    """Return the member for pieces of one family. They lie along the first of the `axes` axes of their layouts."""
    piece = pieces[0]
    code = code_for(catalogue)
    section = catalogue.sections[piece.section]
    mix = catalogue.mixes[section.mix]
    topping_mix = catalogue.mixes[piece.topping_mix or section.mix] if piece.topping_mm else mix
    width, topping_width = catalogue.width_mm(piece), catalogue.topping_width_mm(piece)
    loaded_width = max(piece.loaded_width_mm or 0, width, topping_width)
    unit, stiffness = profile(section, width), code.modulus(topping_mix) / code.modulus(mix)
    section_strands = SectionStrands.of(catalogue, piece.section)
    openings = openings_as_cast(section_strands, piece, width) if piece.openings else ()

    def column(key: str) -> Array:
        return np.array([getattr(each, key) for each in pieces], dtype=float).reshape(-1, *[1] * (axes - 1))

    return Member(
        piece=piece,
        code=code,
        loss_method=catalogue.losses,
        section_strands=section_strands,
        mix=mix,
        topping_mix=topping_mix,
        width=width,
        openings=openings,
        stretches=load_paths(stretches(openings, piece.length_mm, width)) if openings else (),
        strips=((0, width),),
        reach=None,
        topping_strips=(((width - topping_width) / 2, (width + topping_width) / 2),),
        loaded_width=loaded_width,
        proportions=proportions(section, code.slab_width_ratio),
        profile=unit,
        precast=properties(unit),
        composite=properties(unit.topped(code.structural_topping(piece.topping_mm), topping_width * stiffness)),
        length=column("length_mm"),
        superimposed=column("superimposed_dead_kn_m2") * loaded_width / 1000 + column("line_dead_kn_m"),
        imposed=column("imposed_kn_m2") * loaded_width / 1000 + column("line_imposed_kn_m"),
        topping_age=column("topping_age_days"),
        days_in_yard=column("days_in_yard"),
        scatter=catalogue.scatter,
        calibration=catalogue.calibrations.get(section.mix),
        humidity_pct=piece.humidity_pct or catalogue.climate.relative_humidity_pct,
        ambient_c=catalogue.climate.temperature_c,
        longest_heating_hours=catalogue.longest_heating_hours,
    )
