"""The prestress, from the jack to the effective force, and how it passes into the concrete."""

from collections.abc import Iterator
from string import ascii_lowercase

from planner.design.analysis import SectionAnalysis
from planner.design.arrays import scalar
from planner.design.formulas import at_station, symbol, traced
from planner.design.mechanics.losses import Prestress
from planner.design.mechanics.member import Member
from planner.design.mechanics.strand_groups import Group
from planner.reports.working.lines import Working


def strand_rows(force: Prestress) -> Iterator[tuple[int, str]]:
    """Yield each group that has strands, with the letter in its symbols. A pattern of one kind needs no letter."""
    groups = force.steel.groups
    if len(groups) == 1:
        yield 0, ""
        return
    present = [at for at, group in enumerate(groups) if scalar(group.area)] or [0]
    yield from ((at, ascii_lowercase[number % 26] * (1 + number // 26)) for number, at in enumerate(present))


def _strands(sheet: Working, member: Member, force: Prestress) -> None:
    steel, letters = force.steel, [letter for _, letter in strand_rows(force)]
    first = steel.groups[0]
    if letters == [""] and (first.strand, first.level) == (member.strand, member.section_strands.own_kind.level):
        sheet.step("A_p", "Area of strand", "n * A_1", steel.area, "mm²")
        sheet.step("y_p", "Their height above the soffit", "c + φ / 2", steel.level, "mm")
    elif letters == [""]:
        sheet.given("A_p", f"Area of strand, in one row of {first.strand.diameter_mm:g} mm", steel.area, "mm²")
        sheet.given("y_p", "Their height above the soffit", steel.level, "mm")
    else:
        for at, letter in strand_rows(force):
            group = steel.groups[at]
            debonded = f", debonded for {sheet.measures(group.debonded, 'mm')}" if group.debonded else ""
            cut = "".join(f", cut from {sheet.length_between(*gap)}" for gap in group.gaps)
            sheet.given(
                f"A_p{letter}", f"Row {letter}: {group.strand.diameter_mm:g} mm{debonded}{cut}", group.area, "mm²"
            )
            sheet.given(f"y_p{letter}", "Its height above the soffit", group.level, "mm")
        sheet.step("A_p", "Area of strand", " + ".join(f"A_p{each}" for each in letters), steel.area, "mm²")
        moment = " + ".join(f"A_p{each} * y_p{each}" for each in letters)
        sheet.step("y_p", "Their centroid", f"({moment}) / A_p" if scalar(steel.area) else "y_pa", steel.level, "mm")
    sheet.step("e", "Eccentricity of the strands", "y - y_p", member.precast.centroid - steel.level, "mm")


def to_transfer(sheet: Working, member: Member, force: Prestress) -> None:
    """Work the force after release. It depends on the width, so it is worked again for an unsawn slab."""
    _strands(sheet, member, force)
    if force.released is None:
        formula = f"f_pj * (1 - {member.loss_method.to_transfer_pct or 0:g} / 100)"
        sheet.step("f_pi", "Stress after release, by the stated loss", formula, force.transfer, "MPa")
    else:
        code, clause, at = member.code, member.code.clauses["losses"], force.released
        early = code.early_relaxation(traced(at.strand))
        sheet.step("Δf_r1", "Relaxation before release", early, code.early_relaxation(at.strand), "MPa", clause)
        sheet.step("k", "Concrete stress at the strands, over strand stress", "A_p * (1 / A + e**2 / I)", at.own_effect)
        relief = f"w_g * L**2 / {8 / code.relieving_share:g} * e / I"
        formula = f"max(k * (f_pj - Δf_r1) - {relief}, 0) / (1 + k * E_p / E_ci)"
        where = "at midspan" if code.relieving_share == 1 else "as the mean of end and midspan"
        sheet.step("f_co", f"That stress, {where}", formula, at.concrete_stress, "MPa", clause)
        sheet.step("Δf_e", "Loss by elastic shortening", "f_co * E_p / E_ci", at.elastic, "MPa", clause)
        sheet.step("f_pi", "Stress after release", "f_pj - Δf_r1 - Δf_e", force.transfer, "MPa")
    sheet.step("P_i", "Force after release", "f_pi * A_p", force.transfer_force, "kN")


def _after_transfer(sheet: Working, member: Member, force: Prestress) -> None:
    if force.released is None:
        formula = f"f_pi * (1 - {member.loss_method.after_transfer_pct or 0:g} / 100)"
        sheet.step("f_pe", "Effective stress, by the stated loss", formula, force.effective, "MPa")
        return
    code, at = member.code, traced(force.released)
    heat = force.losses["heat_curing"]
    sheet.step("Δf_h", "Loss by heat curing", code.heat_loss(at.strand), heat, "MPa", "EN 1992-1-1, 10.5.2")
    names = ("Δf_r2", "later relaxation"), ("Δf_c", "creep"), ("Δf_s", "shrinkage")
    for (name, cause), term, value in zip(names, code.later_losses(at), code.later_losses(force.released), strict=True):
        sheet.step(name, f"Loss by {cause}", term, value, "MPa", code.clauses["losses"])
    sheet.step("f_pe", "Effective stress", "max(f_pi - Δf_h - Δf_r2 - Δf_c - Δf_s, 0)", force.effective, "MPa")


def transmission(sheet: Working, member: Member, force: Prestress, under_load: bool = True) -> None:
    """Work each row's transmission lengths."""
    code, clause = member.code, member.code.clauses["transmission"]
    for at, letter in strand_rows(force):
        bond, row = force.bonds[at], f" of row {letter}" if letter else ""
        state = traced(bond.state)
        sheet.step(
            f"l_t{letter}", f"Transmission length{row}", code.transmission_length(state), bond.length, "mm", clause
        )
        early, late = code.transmission_range(state, symbol(f"l_t{letter}", bond.length))
        sheet.step(f"l_t1{letter}", "Transmission length to take at release", early, bond.early, "mm")
        if under_load:
            sheet.step(f"l_t2{letter}", "Transmission length to take under load", late, bond.late, "mm")


def bonded_length(member: Member, group: Group, letter: str, from_end: str = "x_e") -> str:
    """Return the formula of how far a row is bonded. `passed_in` gives it as a figure where the ends differ."""
    if member.openings or member.piece.cantilever_mm:
        return f"x_b{letter}"
    return f"max({from_end} - {group.debonded:g}, 0)" if group.debonded else from_end


def passed_in(here: Working, member: Member, force: Prestress, along_mm: float, early: bool) -> None:
    """Work η, the share of the prestress, and e_x, its eccentricity, at a station."""
    along = member.length * 0 + along_mm
    acting, stage = force.acting(along, early), "1" if early else "2"
    about, letters = "Share of the prestress passed in", [letter for _, letter in strand_rows(force)]
    eccentricity = member.precast.centroid - at_station(acting.level, 0)
    if member.bends_sideways:
        here.given(
            "x_p", "Centroid of the prestress passed in, from the kept edge", at_station(acting.position, 0), "mm"
        )
        here.step("e_s", "Its sideways eccentricity", "x_p - x_g", None, "mm")
    bonded = {}
    for at, letter in strand_rows(force):
        bonded[letter] = bonded_length(member, force.steel.groups[at], letter)
        if bonded[letter] == f"x_b{letter}":
            whose = f"Row {letter} is" if letter else "The strands are"
            here.given(
                bonded[letter], f"{whose} bonded this far, to an end or a cut", force.bonded_lengths(along)[at], "mm"
            )
    if letters == [""]:
        here.step("η", about, f"min({bonded['']} / l_t{stage}, 1)", acting.share)
        here.step("e_x", "Its eccentricity", "e", eccentricity, "mm")
        return
    for letter in letters:
        formula = f"A_p{letter} * min({bonded[letter]} / l_t{stage}{letter}, 1)"
        here.step(f"A_x{letter}", f"Row {letter}, as passed in", formula, None, "mm²")
    area = " + ".join(f"A_x{each}" for each in letters)
    if scalar(force.steel.area * acting.share) < 1e-3:
        here.given("η", about, acting.share)
        here.given("e_x", "Its eccentricity", eccentricity, "mm")
        return
    here.step("η", about, f"({area}) / A_p", acting.share)
    moment = " + ".join(f"A_x{each} * y_p{each}" for each in letters)
    here.step("e_x", "Its eccentricity", f"y - ({moment}) / ({area})", eccentricity, "mm")


def prestress(sheet: Working, analysis: SectionAnalysis) -> None:
    """Write the part on the prestress and its losses."""
    member, force = analysis.member, analysis.force
    at_jack, after = member.code.strand_limits(symbol("f_pu", member.strand.fpu_mpa))
    sheet.part("Prestress")
    sheet.step("f_pj", "Jacking stress", "P_1 / A_1", force.release.jacking_stress, "MPa")
    sheet.check("jacking_stress", "f_pj", at_jack)
    to_transfer(sheet, member, force)
    sheet.check("transfer_stress", "f_pi", after)
    _after_transfer(sheet, member, force)
    sheet.step("P_e", "Effective force", "f_pe * A_p", force.effective_force, "kN")
    transmission(sheet, member, force)
    if pattern_force := sheet.checks.get("pattern_force"):
        sheet.given(
            "ΔP", "Difference from any force that the plant fixes for the pattern", 1000 * pattern_force.demand, "kN"
        )
        sheet.check("pattern_force", "ΔP", f"{1000 * pattern_force.limit:g}")
    if "required_pe" in sheet.checks:
        share = force.acting(member.supported_length / 2, early=False).share
        sheet.given("η_m", "Share of the effective force that is passed in at midspan", share)
        sheet.check("required_pe", f"{member.piece.required_pe_kn:g}e3", "η_m * P_e")
