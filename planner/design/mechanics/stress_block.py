"""The concrete in compression at failure: a rectangular stress block over the real shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from planner.design.arrays import TINY, Array, Ints, Values
from planner.design.mechanics.member import Member
from planner.design.mechanics.strand_groups import Steel
from planner.design.section.properties import Profile, net_profile
from planner.design.section.proportions import narrows_upwards
from planner.design.section.shape import centred_on, total_width

STEP_MM = 20


@dataclass(frozen=True)
class _Table:
    """A table has its rows laid end to end, so that one search interpolates each candidate in its own row.

    `start` is where a candidate's row begins, and `last` is the last value in it. A single row needs neither.
    """

    known: Array
    wanted: Array
    start: Array | None = None
    last: Values = np.inf

    @staticmethod
    def of(known: Array, wanted: Array, row: Ints) -> "_Table":
        if len(wanted) == 1:
            return _Table(known[0], wanted[0])
        starts = (known.max() + 1) * np.arange(len(wanted))
        return _Table((known + starts[:, None]).ravel(), wanted.ravel(), starts[row], known[:, -1][row])

    def look_up(self, value: Values) -> Array:
        if self.start is not None:
            value = np.minimum(np.maximum(value, 0), self.last) + self.start
        return np.asarray(np.interp(value, self.known, self.wanted))


@dataclass(frozen=True)
class Block:
    """A block holds its force in N, and its moment about the soffit, for each depth from the top.

    `forces` and `moments` have a row for each shape of the compression zone, and `row` says which a candidate has.
    `share` is the block's depth over that of the neutral axis, and `narrowing` a code's factor on its stress.
    """

    depths: Array
    forces: Array
    moments: Array
    row: Ints
    share: float
    crushing_strain: float
    narrowing: float

    @property
    def top(self) -> float:
        return float(self.depths[-1])

    @cached_property
    def _by_depth(self) -> _Table:
        return _Table.of(np.broadcast_to(self.depths, self.forces.shape), self.forces, self.row)

    @cached_property
    def _by_force(self) -> _Table:
        return _Table.of(self.forces, self.moments, self.row)

    def force(self, depth: Values) -> Array:
        """Return the force in N of a block that is so deep."""
        return self._by_depth.look_up(depth)

    def moment(self, pulls: Sequence[Array], levels: Sequence[float]) -> Array:
        """Return the moment between the pull of each group of strands and the block that balances them."""
        about_soffit = self._by_force.look_up(sum(pulls[1:], pulls[0]))
        return np.asarray(about_soffit - reduce(np.add, map(np.multiply, pulls, levels)))


def _strip(member: Member, topping_mm: float, position: float) -> Profile:
    """Return the most of an unsymmetric section that is centred on its strands.

    With no moment to hold it sideways, the compression must lie straight above the pull. Leaving out the concrete
    beyond this strip does that, and gives a little less than the capacity with an inclined neutral axis.
    """
    topping_width = total_width(centred_on(member.topping_strips, position))
    return net_profile(member.section, centred_on(member.strips, position)).topped(topping_mm, topping_width)


def centre_of_pull(member: Member, steel: Steel, held: Sequence[Array] | None = None) -> Array:
    """Return the position of the lower strands' pull: when they are fully anchored, or with the forces that are `held`.

    That changes from station to station, so it is rounded away from the first position, to keep the shapes few.
    """
    positions = [each.position for each in steel.groups]
    anchored = np.asarray(steel.mean(positions, [each.is_lower for each in steel.groups])).round(3)
    if held is None:
        return anchored
    shares = [
        each * (group.is_lower / np.maximum(group.area, TINY)) for each, group in zip(held, steel.groups, strict=True)
    ]
    moved = (steel.mean(positions, shares) - anchored).round(3)
    return np.asarray(np.clip(anchored + np.copysign(np.ceil(np.abs(moved) / STEP_MM) * STEP_MM, moved), *member.edges))


def block(member: Member, centre: Array | None, topping_mm: float) -> Block:
    """Return the block with each concrete at its own strength. The stronger one sets its depth and its strain.

    `centre` is the position of the pull, in a piece that bends sideways.
    """
    code, whole = member.code, member.profile.topped(topping_mm, member.topping_width)
    shapes, row = [whole], np.zeros((), dtype=np.int64)
    if centre is not None:
        positions = np.unique(centre)
        shapes = [_strip(member, topping_mm, each) for each in positions.tolist()]
        row = np.searchsorted(positions, centre) if len(positions) > 1 else row
    middles = (whole.levels[1:] + whole.levels[:-1]) / 2
    in_topping, in_unit = (code.stress_block(grade)[0] for grade in (member.topping_grade, member.grade))
    narrowing = code.narrowing_factor() if narrows_upwards(whole) else 1
    per_width = narrowing * np.where(middles > member.precast.depth, in_topping, in_unit) * np.diff(whole.levels)
    forces = np.array([per_width * shape.widths for shape in shapes])
    _, share, strain = code.stress_block(max(member.grade, member.topping_grade if topping_mm else 0))

    def from_the_top(layers: Array) -> Array:
        return np.hstack([np.zeros((len(layers), 1)), layers[:, ::-1].cumsum(axis=1)])

    return Block(
        depths=whole.levels[-1] - whole.levels[::-1],
        forces=from_the_top(forces),
        moments=from_the_top(forces * middles),
        row=row,
        share=float(share),
        crushing_strain=float(strain),
        narrowing=narrowing,
    )
