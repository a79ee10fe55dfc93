"""Section geometry. A section is a stack of thin layers, so one calculation serves every shape."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np

from planner.design.arrays import Array, Ints, Values
from planner.design.section.geometry import crossings, rings
from planner.design.section.shape import Strips, total_width
from planner.model.section import Section

LAYERS = 200
SAMPLES_PER_LAYER = 20
# A layer with no concrete keeps this width, so that a section with no web fails its checks by a finite figure.
LEAST_WIDTH_MM = 1e-6

Level = TypeVar("Level", float, Values)


@dataclass(frozen=True, eq=False)
class Profile:
    """A profile holds layers of concrete from the soffit up: their boundaries, and the mean width of each."""

    levels: Array
    widths: Array

    @cached_property
    def web_layer(self) -> int:
        """Return the narrowest layer. The outermost tenths of the depth, with their chamfers, are passed over."""
        share = (self.levels[1:] + self.levels[:-1]) / 2 / self.levels[-1]
        return int(np.where(abs(share - 0.5) < 0.4, self.widths, np.inf).argmin())

    @cached_property
    def web(self) -> float:
        return float(self.widths[self.web_layer])

    def topped(self, thickness: float, width: float) -> "Profile":
        """Return this profile under a topping."""
        return _topped(self, thickness, width) if thickness else self


@lru_cache(maxsize=4096)
def _topped(unit: Profile, thickness: float, width: float) -> Profile:
    added = np.linspace(unit.levels[-1], unit.levels[-1] + thickness, LAYERS // 2 + 1)[1:]
    return Profile(np.append(unit.levels, added), np.append(unit.widths, np.full(len(added), width)))


@dataclass(frozen=True)
class Properties:
    """These are gross properties, with the centroid measured from the soffit. `shear_lever` is I / S there."""

    area: float
    centroid: float
    inertia: float
    depth: float
    shear_lever: float

    def per_moment(self, level: Level) -> Level:
        """Return the stress at a level for a unit sagging moment. Compression is positive."""
        return (level - self.centroid) / self.inertia

    def per_force(self, level: Values, strand_level: Values) -> Values:
        """Return the stress at a level for a unit prestress."""
        return 1 / self.area - (self.centroid - strand_level) * (level - self.centroid) / self.inertia


@lru_cache(maxsize=256)
def sampled(section: Section) -> tuple[Array, Ints, Array, Array]:
    """Return the layers' boundaries, with one at each corner of the outline, and the crossings of their samples."""
    corners = np.clip(rings(section)[0][:, 1], 0, section.depth_mm)
    levels = np.unique(np.append(np.linspace(0, section.depth_mm, LAYERS + 1), corners).round(6))
    shares = (np.arange(SAMPLES_PER_LAYER) + 0.5) / SAMPLES_PER_LAYER
    return levels, *crossings(rings(section), (levels[:-1, None] + np.diff(levels)[:, None] * shares).ravel())


def _across_layers(section: Section, strips: Strips, power: int) -> Array:
    """Integrate a power of the position over the concrete in each layer, for each mm of its thickness."""
    levels, sample, at, side = sampled(section)
    integrals = sum(side * np.clip(at, start, end) ** (power + 1) / (power + 1) for start, end in strips)
    return np.bincount(sample // SAMPLES_PER_LAYER, integrals, len(levels) - 1) / SAMPLES_PER_LAYER


@lru_cache(maxsize=4096)
def net_profile(section: Section, strips: Strips) -> Profile:
    """Return what some strips of its width hold of the precast unit. A cut may pass through a core."""
    return Profile(sampled(section)[0], np.maximum(_across_layers(section, strips, power=0), LEAST_WIDTH_MM))


def profile(section: Section, width: float) -> Profile:
    """Return the precast unit from edge 0 to `width`."""
    return net_profile(section, ((0, width),))


@lru_cache(maxsize=4096)
def properties(shape: Profile) -> Properties:
    """Return a profile's gross properties, in mm."""
    thickness = np.diff(shape.levels)
    middles = shape.levels[:-1] + thickness / 2
    areas = shape.widths * thickness
    centroid = float(areas @ middles / areas.sum())
    inertia = float(areas @ ((middles - centroid) ** 2 + thickness**2 / 12))
    above = float(shape.widths @ np.diff(np.maximum(shape.levels - centroid, 0) ** 2) / 2)
    return Properties(float(areas.sum()), centroid, inertia, float(shape.levels[-1]), inertia / above)


@dataclass(frozen=True)
class Sideways:
    """These are the properties of an unsymmetric section for bending about its vertical axis.

    `centroid` is measured from edge 0. `skew` is Ixy / Ixx, so a sagging moment M acts sideways as −skew × M.
    `inertia` is Iyy − Ixy² / Ixx.
    """

    centroid: float
    skew: float
    inertia: float

    def per_moment(self, position: float, above_centroid: float) -> float:
        """Return the stress at a point for a unit sideways moment, which compresses the far edge."""
        return (position - self.centroid - self.skew * above_centroid) / self.inertia


@lru_cache(maxsize=4096)
def sideways(
    section: Section, strips: Strips, topping_mm: float = 0, topping_strips: Strips = (), ratio: float = 1
) -> Sideways:
    """Return the properties of some strips of a section, under strips of topping whose modular ratio is `ratio`."""
    shape = net_profile(section, strips).topped(topping_mm, total_width(topping_strips) * ratio)
    vertical, thickness = properties(shape), np.diff(shape.levels)

    def integral(power: int) -> Array:
        in_unit = _across_layers(section, strips, power)
        in_topping = (
            ratio * sum(end ** (power + 1) - start ** (power + 1) for start, end in topping_strips) / (power + 1)
        )
        return np.append(in_unit, np.full(len(thickness) - len(in_unit), in_topping))

    first, second = integral(1), integral(2)
    centroid = float(first @ thickness / vertical.area)
    product = float(first @ (thickness * (shape.levels[:-1] + thickness / 2 - vertical.centroid)))
    inertia = float(second @ thickness - vertical.area * centroid**2)
    return Sideways(centroid, product / vertical.inertia, inertia - product**2 / vertical.inertia)


def first_moment_above(shape: Profile, level: float) -> float:
    """Return the first moment, about the centroid, of the area above a level, in mm³."""
    above_centroid = np.maximum(shape.levels, level) - properties(shape).centroid
    return float(shape.widths @ np.diff(above_centroid**2) / 2)
