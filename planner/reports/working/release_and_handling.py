"""Stresses in the young concrete: at release, and while the piece is lifted, stored and carried."""

import numpy as np

from planner.design.analysis import SectionAnalysis
from planner.design.arrays import scalar
from planner.design.formulas import symbol, traced
from planner.design.mechanics import actions, losses
from planner.design.mechanics.actions import MIDSPAN
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Layouts, Member
from planner.design.mechanics.stresses import release_stage, release_state
from planner.design.section.patterns import strand_count
from planner.reports.working.code_rules import work
from planner.reports.working.corners import extreme
from planner.reports.working.lines import Working
from planner.reports.working.prestress import passed_in, to_transfer, transmission
from planner.reports.working.section_and_loads import precast
from planner.reports.working.stations import by_place, place, shape_term

AT_RELEASE = ("release_compression", "release_top_tension", "release_soffit_tension")


def _limits(sheet: Working, member: Member, force: Prestress, from_end_mm: float) -> None:
    code, state = member.code, release_state(member, force, np.array([from_end_mm]))
    zone = " in the end zone" if np.any(state.at_end) else ""
    names = ("f_cc", "compression"), ("f_ct", "tension")
    for (name, kind), term, value in zip(
        names, code.release_limits(traced(state)), code.release_limits(state), strict=True
    ):
        sheet.step(name, f"Limit on {kind}{zone}", term, value, "MPa", code.clauses[f"release_{kind}"])


def _acting(sheet: Working, member: Member, force: Prestress, along_mm: float, stage: str = "") -> Working:
    here, from_end = sheet.aside(), min(along_mm, scalar(member.length) - along_mm)
    here.subheading(place(here, member, along_mm) + stage)
    here.given("x_e", "From the nearer end", from_end, "mm")
    passed_in(here, member, force, along_mm, early=True)
    here.step("P", "Prestress passed in", "η * P_i", None, "kN")
    if member.code.end_zone():
        _limits(here, member, force, from_end)
    return here


def _at_release(here: Working, member: Member, centre: str, ending: str) -> str:
    """Return the symbol of the least ("l") or the greatest ("w") stress of the face that has `centre` at its centre."""
    return extreme(here, member, centre + ending, "", force="P", on_unit="M") if member.bends_sideways else centre


def _in_handling(here: Working, member: Member, symbol: str, moment: str) -> str:
    """Return the formula of one extreme under a moment. `symbol` names the extreme, as for `extreme`."""
    if member.bends_sideways:
        return extreme(here, member, symbol, "", force="P", on_unit=moment)
    return f"P / A - (P * e_x - {moment}) / Z_t" if symbol[2] == "t" else f"P / A + (P * e_x - {moment}) / Z_b"


def _released(sheet: Working, member: Member, force: Prestress, prefix: str = "") -> None:
    at = actions.stations(member, force)
    stage, moment = release_stage(member, force, at), actions.release_moment(member, at)
    places = dict(by_place(sheet, (prefix + name for name in AT_RELEASE)))
    places.setdefault(round(scalar(at.along[MIDSPAN]), 6), [])
    for along, names in sorted(places.items(), reverse=True):
        here, index = _acting(sheet, member, force, along), int(np.abs(at.along - along).argmin())
        added = shape_term(here, member, actions.shape_moment(member, 0, at.along[index]))
        here.step("M", "Self-weight", f"w_g * x_e * (L - x_e) / 2{added}", moment[index], "kNm")
        here.step("σ_t", "Top", "P / A - (P * e_x - M) / Z_t", stage.top.centre[index], "MPa")
        here.step("σ_b", "Soffit", "P / A + (P * e_x - M) / Z_b", stage.bottom.centre[index], "MPa")
        for name in names:
            if name.endswith("compression"):
                top, soffit = (_at_release(here, member, face, "w") for face in ("σ_t", "σ_b"))
                here.check(name, f"max({top}, {soffit})", "f_cc")
            else:
                face = "σ_t" if name.endswith("top_tension") else "σ_b"
                here.check(name, f"-{_at_release(here, member, face, 'l')}", "f_ct")


def release(sheet: Working, analysis: SectionAnalysis) -> None:
    """Write the part on the stresses at release."""
    member = analysis.member
    sheet.part("Stresses at release", "The unit cambers off the bed and rests on its ends.")
    if not member.code.end_zone():
        _limits(sheet, member, analysis.force, 0)
    _released(sheet, member, analysis.force)
    for ends in analysis.rules.get("ends", ()):
        if ends.checks():
            sheet.subheading("The end, at full width")
            work(sheet.aside(), ends)


def unsawn(sheet: Working, analysis: SectionAnalysis, layouts: Layouts) -> None:
    """Write the part on a narrow piece's release as a full-width slab."""
    slab, whole = analysis.member.unsawn(), sheet.aside()
    force = losses.prestress(slab, layouts)
    whole.part(
        "Release before sawing", "The piece is released as part of a full-width slab. Symbols here are the slab's."
    )
    whole.given("b", "Width", slab.width, "mm")
    whole.given("n", "Strands", strand_count(layouts.strands.item()))
    precast(whole, slab)
    to_transfer(whole, slab, force)
    if not slab.code.end_zone():
        _limits(whole, slab, force, 0)
    whole.check("unsawn_transfer_stress", "f_pi", slab.code.strand_limits(symbol("f_pu", slab.strand.fpu_mpa))[1])
    transmission(whole, slab, force, under_load=False)
    _released(whole, slab, force, "unsawn_")


def handling(sheet: Working, analysis: SectionAnalysis) -> None:
    """Write the part on lifting, storage and transport."""
    member = analysis.member
    code, piece = member.code, member.piece
    sheet.part(
        "Lifting, storage and transport", "On two supports, at the release strength. The weight may bounce either way."
    )
    for name, inset, impact in (
        ("lifting", piece.lifting_from_end_mm, code.lifting_impact),
        ("storage", piece.dunnage_from_end_mm, 1),
        ("transport", piece.dunnage_from_end_mm, code.transport_impact),
    ):
        for along, names in by_place(sheet, (f"{name}_compression", f"{name}_tension")):
            here = _acting(sheet, member, analysis.force, along, f", in {name}")
            here.step("a", "Supports from the ends", f"min({inset:g}, L / 5)", member.inset(inset), "mm")
            added = shape_term(here, member, actions.shape_moment(member, member.inset(inset), np.array(along)))
            here.step("M", "Self-weight", f"w_g * (L * max(x_e - a, 0) - x_e**2) / 2{added}", None, "kNm")
            least = most = "M"
            if impact != 1:
                bounces = f"{code.handling_relief if impact > 1 else 1:g} * M, {impact:g} * M"
                least, most = "M_min", "M_max"
                here.step(least, "With impact, least", f"min({bounces})", None, "kNm")
                here.step(most, "With impact, greatest", f"max({bounces})", None, "kNm")
            if f"{name}_compression" in names:
                top, soffit = _in_handling(here, member, "σ_tw", most), _in_handling(here, member, "σ_bw", least)
                here.check(f"{name}_compression", f"max({top}, {soffit})", "f_cc")
            if f"{name}_tension" in names:
                top, soffit = _in_handling(here, member, "σ_tl", least), _in_handling(here, member, "σ_bl", most)
                here.check(f"{name}_tension", f"-min({top}, {soffit})", "f_ct")
