"""Whether a slab stands on what notches leave of its bearings, with no help from its neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass

from planner.design.arrays import Check
from planner.design.codes.rule_call import RuleCall
from planner.design.codes.states import Value, given
from planner.design.mechanics import actions
from planner.design.mechanics.member import Member
from planner.design.mechanics.topping_load import Topping
from planner.design.section.sawing import mirrored
from planner.design.section.shape import Interval
from planner.design.shapes.cantilever import STEADYING_SHARE
from planner.model.panel import Opening


@dataclass(frozen=True)
class Tipping:
    """This describes a slab that would tip about the line that joins the edges of its two bearings, on one side."""

    width: Value = given("b", "Width of the piece", "mm")
    first: Value = given("a_1", "Width that overhangs the side of the first bearing", "mm")
    second: Value = given("a_2", "Width that overhangs the same side of the second bearing", "mm")
    widest: Value = given("a_max", "The greatest width that overhangs either side of either bearing", "mm")
    reaction: Value = given("R", "Ultimate reaction", "kN")
    steadying: Value = given("M_sw", "Moment of 90% of the unit's weight behind the line of tipping", "kNm")


def _mean_square(first: Value, second: Value) -> Value:
    """Return the mean square of a width that varies linearly."""
    return (first**2 + first * second + second**2) / 3


def _tipping_checks(slab: Tipping) -> list[Check]:
    """The whole load is at most twice the reaction. Only the part of it that overhangs is applied."""
    overturning = slab.reaction * _mean_square(slab.first, slab.second) / slab.width
    return [
        Check("bearing_notch", "assumed", slab.widest, slab.width / 2, "mm"),
        Check("tipping", "equilibrium", overturning, slab.steadying, "kNm"),
    ]


def _overhangs(member: Member, backs: Sequence[float]) -> Interval:
    """Return the widths that overhang a bearing at the near edge and at the far one. It ends at each of `backs`."""
    bearing = max(member.piece.bearing_mm, 1)
    over = [
        each.strips or ((member.width, 0),)
        for each in member.stretches
        if any(each.start < back and back - bearing < each.end for back in backs)
    ]
    return max(strips[0][0] for strips in over), max(member.width - strips[-1][1] for strips in over)


def _steadying(member: Member, first: float, second: float, openings: Sequence[Opening]) -> float:
    """Return the moment in N mm of the weight behind the line. The openings are measured from the edge that drops."""
    length, width = float(member.supported_length.max()), member.width
    shortest = length - member.skew_slope * width
    moment = shortest * _mean_square(width - first, width - second) / 2
    for each in openings:
        line = first + (second - first) * min(sum(each.along) / 2 / length, 1)
        near, far = (max(side - line, 0) for side in each.across)
        moment -= each.length_mm * (far**2 - near**2) / 2
    return STEADYING_SHARE * member.self_weight / width * max(float(moment), 0)


def tipping_rules(member: Member, pours: Sequence[Topping]) -> list[RuleCall]:
    """Describe the side to which a slab would sooner tip, if a notch takes a corner of either bearing."""
    if not member.openings or not member.proportions.is_slab:
        return []
    last = float(member.supported_length.max())
    at_first = _overhangs(member, [max(member.piece.bearing_mm, 1)])
    at_second = _overhangs(member, [last, last - member.skew_slope * member.width])
    widest = max(*at_first, *at_second)
    if not widest:
        return []
    reaction = actions.reaction(member, pours)
    from_each_edge = member.openings, mirrored(member.openings, member.width)
    sides = [
        Tipping(member.width, first, second, widest, reaction, _steadying(member, first, second, openings))
        for first, second, openings in zip(at_first, at_second, from_each_edge, strict=True)
    ]
    worse = max(sides, key=lambda side: float(_mean_square(side.first, side.second) / max(float(side.steadying), 1)))
    return [RuleCall(_tipping_checks, worse)]
