"""The checks on where a piece is cut: along its length, across a skew end, and by its openings."""

from dataclasses import dataclass
from math import atan, degrees

import numpy as np

from planner.design.arrays import Check, Ints
from planner.design.codes.rule_call import RuleCall
from planner.design.codes.states import Value, given
from planner.design.mechanics.member import Member
from planner.design.mechanics.strand_groups import by_count
from planner.design.section.geometry import rings, spans_at
from planner.design.section.shape import divided_lengths, merged

BLADE_MM = 5
# Concrete with no strand may arch between two openings over this many depths (EN 1992-1-1, 5.3.1(3)).
ARCHING_DEPTHS = 3
# A beam or a rib that loses more of a stem would hang on its flange, which is not checked.
GREATEST_STEM_LOSS = 0.5


@dataclass(frozen=True)
class Cuts:
    """This describes the cuts. The blade runs just outside the piece."""

    is_sawn: bool
    has_rip_zones: bool
    is_skew: bool
    has_separate_strips: bool
    has_cut_stems: bool
    to_strand: Value = given("d_s", "From the middle of the blade to the surface of the nearest strand", "mm")
    blade: Value = given("t_s", "Width of the blade", "mm")
    from_zone: Value = given("d_z", "From the cut to the nearest zone in which the section may be sawn", "mm")
    skew: Value = given("θ", "Angle of the skew end from square", "°")
    greatest_skew: Value = given("θ_max", "The greatest angle that is covered", "°")
    bare_length: Value = given("l_u", "Longest strip beside an opening that has no strand of its own", "mm")
    depth: Value = given("h", "Depth of the unit", "mm")
    stem_loss: Value = given("k_w", "The greatest share of a stem's width that an opening takes")


def _cut_checks(cuts: Cuts) -> list[Check]:
    found = []
    if cuts.is_sawn:
        found.append(Check("saw_cut", "no cut through a strand", cuts.blade / 2, cuts.to_strand, "mm"))
    if cuts.is_sawn and cuts.has_rip_zones:
        found.append(Check("rip_zone", "stated by the plant", cuts.from_zone, 0, "mm"))
    if cuts.is_skew:
        found.append(Check("skew_angle", "assumed", cuts.skew, cuts.greatest_skew, "°"))
    if cuts.has_separate_strips:
        found.append(Check("strip_without_strand", "assumed", cuts.bare_length, ARCHING_DEPTHS * cuts.depth, "mm"))
    if cuts.has_cut_stems:
        found.append(Check("stem_cut", "assumed", cuts.stem_loss, GREATEST_STEM_LOSS, ""))
    return found


def _bare_length(member: Member, number: int) -> float:
    """Return the greatest length over which a separate strip has no lower strand that works."""
    lower = [each for each in member.working_strands(number) if each.kind.level <= member.section.depth_mm / 2]
    bare = []
    for stretch in (each for each in member.stretches if len(each.strips) > 1):
        middle = (stretch.start + stretch.end) / 2
        whole = [each.position for each in lower if not any(start < middle < end for start, end in member.gaps(each))]
        if not all(any(left < position < right for position in whole) for left, right in stretch.strips):
            bare.append((stretch.start, stretch.end))
    return max((end - start for start, end in merged(bare)), default=0)


def _stem_loss(member: Member) -> float:
    """Return the greatest share of the width of any one stem that the openings take."""
    shape = member.profile
    stems = spans_at(rings(member.section), shape.levels[shape.web_layer : shape.web_layer + 2].mean())
    kept = (
        sum(max(min(right, end) - max(left, start), 0) for start, end in stretch.strips) / (right - left)
        for stretch in member.stretches
        for left, right in stems
        if right <= member.width
    )
    return 1 - min(kept, default=1)


def cut_rules(member: Member, strands: Ints) -> list[RuleCall]:
    """Describe the cuts of a piece that is sawn narrower, or has a skew end or openings."""
    if not member.bends_sideways and not member.piece.is_skew:
        return []
    section, middle = member.section, member.width + BLADE_MM / 2

    def to_strand(number: int) -> list[float]:
        placed = member.section_strands.placed(number)
        return [min(abs(each.position - middle) - each.strand.diameter_mm / 2 for each in placed)]

    # The section is symmetric, so the piece may be taken from either of its edges.
    places = member.width, section.width_mm - member.width
    misses = (max(start - place, place - end, 0) for start, end in section.rip_zones_mm for place in places)
    has_separate_strips = bool(divided_lengths(member.stretches))
    has_cut_stems = bool(member.openings) and not member.proportions.is_slab
    cuts = Cuts(
        is_sawn=member.sawn,
        has_rip_zones=bool(section.rip_zones_mm),
        is_skew=member.piece.is_skew,
        has_separate_strips=has_separate_strips,
        has_cut_stems=has_cut_stems,
        bare_length=by_count(strands, lambda number: [_bare_length(member, number)])[0] if has_separate_strips else 0,
        depth=section.depth_mm,
        stem_loss=_stem_loss(member) if has_cut_stems else 0,
        to_strand=np.maximum(by_count(strands, to_strand)[0], 0) if member.sawn else 0,
        blade=BLADE_MM,
        from_zone=min(misses, default=0),
        skew=degrees(atan(member.skew_slope)),
        greatest_skew=member.code.greatest_skew_degrees,
    )
    return [RuleCall(_cut_checks, cuts)]
