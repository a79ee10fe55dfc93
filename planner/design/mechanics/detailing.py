"""Concrete grade, cover, strand spacing, links and bearing."""

from collections.abc import Sequence

import numpy as np

from planner.design.arrays import Check, Mask
from planner.design.codes.states import Detail
from planner.design.mechanics import actions
from planner.design.mechanics.clearances import Clearances
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.stresses import Stresses
from planner.design.mechanics.topping_load import Topping


def _bears(member: Member) -> bool:
    """Return whether the member's section lies over either bearing."""
    if member.reach is None:
        return True
    (start, end), bearing, last = member.reach, member.piece.bearing_mm, float(member.supported_length.max())
    return start < bearing or (start < last and end > last - bearing)


def detail(
    member: Member, force: Prestress, clear: Clearances, pours: Sequence[Topping], stress: Stresses, needs_links: Mask
) -> Detail:
    """Describe the member to a code's detailing rules. `needs_links` is false where the concrete alone would do."""
    steel, soffit, dead_soffit = force.steel, stress.service.bottom.least, stress.permanent_bottom.least
    weights = [member.mix.unit_weight_kn_m3, *([member.topping_mix.unit_weight_kn_m3] if member.is_composite else [])]
    inside = member.piece.bearing_mm + 1
    return Detail(
        piece=member.piece if _bears(member) else member.piece.model_copy(update={"bearing_mm": 0}),
        section=member.section,
        proportions=member.proportions,
        links=member.links,
        is_composite=member.is_composite,
        is_net=member.reach is not None,
        needs_links=needs_links,
        has_wire=np.asarray(clear.has_wire) > 0,
        grade=member.grade,
        strength=force.release.strength,
        unit_weight=min(weights) / 1e6,
        aggregate=member.mix.aggregate_mm,
        diameter=clear.diameter,
        gap=clear.gap,
        stacked_gap=clear.stacked_gap,
        bond_needed=clear.greatest_bond_needed,
        soffit_cover=clear.soffit,
        outer_cover=clear.outer,
        soffit_axis=clear.soffit_axis,
        side_axis=clear.side_axis,
        outer_axis=clear.outer_axis,
        mean_fire_cover=clear.mean_fire_cover,
        stem_width=clear.stem_width,
        length=member.length,
        span=member.span,
        reaction=actions.reaction(member, pours),
        soffit_width=member.profile.widths[0],
        top_width=member.profile.widths[-1],
        loaded_width=member.loaded_width,
        web=member.profile.web,
        d=member.precast.depth - steel.lower_level,
        steel=steel.lower_area(),
        end_steel=np.minimum(steel.lower_area(inside), steel.lower_area(member.supported_length - inside)),
        effective=force.effective,
        fpu=member.strand.fpu_mpa,
        tension=-soffit.min(axis=0),
        sustained_tension=-(dead_soffit + member.imposed_shares[2] * (soffit - dead_soffit)).min(axis=0),
    )


def detailing_checks(member: Member, force: Prestress, clear: Clearances) -> list[Check]:
    """Return the checks that take the same form under every code."""
    code, piece = member.code, member.piece
    own = float(code.strength(member.mix, piece.min_release_strength_mpa))
    least_strength = np.maximum(code.least_release_strength(member.grade), own)
    grade, cover = code.clauses["grade"], code.clauses["cover"]
    return [
        Check("concrete_grade", grade, code.min_strength_mpa, member.grade, "MPa"),
        Check("release_strength", grade, least_strength, force.release.strength, "MPa"),
        Check("working_strands", code.clauses["least_strand"], 1, clear.working, "strands"),
        Check("side_cover", cover, piece.min_side_cover_mm, clear.side, "mm"),
        Check("bond_cover", cover, clear.bond_needed, clear.bond, "mm"),
    ]
