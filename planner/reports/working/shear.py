"""Vertical shear, and shear on the interface with the topping."""

from functools import partial

from planner.design.analysis import SectionAnalysis
from planner.design.arrays import Array, Values, scalar
from planner.design.formulas import symbol
from planner.design.mechanics import actions
from planner.design.mechanics.actions import SHEAR_SECTION
from planner.design.mechanics.member import Member
from planner.design.mechanics.shear import interface_spread
from planner.reports.working.code_rules import work_along
from planner.reports.working.corners import extreme
from planner.reports.working.flexure import anchored_stress
from planner.reports.working.lines import Working, greatest
from planner.reports.working.prestress import strand_rows
from planner.reports.working.section_and_loads import topping_loads
from planner.reports.working.stations import WorkedStations, factored


def _design_shear(here: Working, analysis: SectionAnalysis, sections: WorkedStations, index: int, wet: bool) -> None:
    member, shears, from_end = analysis.member, sections.shears, analysis.stations.from_end
    if scalar(from_end[index]) < scalar(actions.critical_section(member)) - 1e-6:
        here.given("V", "Shear is not checked nearer to the bearing than the critical section", 0, "kN")
        return
    plain = actions.plain_shears(member, analysis.stations, [unit.topping for unit in analysis.erected])

    def step(load: str, about: str, formula: str, effect: str) -> None:
        value = getattr(shears, effect)[index]
        if added := scalar(value - getattr(plain, effect)[index]):
            here.given(f"ΔV_{load}", f"{about}: what the piece's shape adds", added, "kN")
            formula += f" + ΔV_{load}"
        here.step(f"V_{load}", about, formula, value, "kN")

    loads = [("g", "Self-weight", "self_weight", "")]
    if not wet:
        loads += [("s", "Superimposed dead load", "superimposed", "G"), ("q", "Imposed load", "imposed", "Q")]
    elif not member.propped:
        loads += [("c", "Construction load", "construction", "")]
    shares = [scalar(each[index]) for each in actions.point_shears(member, analysis.stations)]
    for load, about, effect, point in loads:
        points = "".join(f" + {share:.5g} * {point}_{at}" for at, share in enumerate(shares, start=1) if point)
        step(load, about, f"w_{load} * L_e * (0.5 - ξ){points}", effect)
    if member.topped and not (wet and member.propped):
        pours = [
            f"{uniform} * L_e * (0.5 - ξ)"
            + (f" + {parabolic} * L_e * (1 - 6 * ξ**2 + 4 * ξ**3) / 3" if parabolic else "")
            for uniform, parabolic in topping_loads(analysis)
        ]
        step("t", "Topping", greatest(pours), "topping")
    total = (actions.ultimate_at_topping if wet else actions.ultimate)(member, shears)
    here.step("V", "Ultimate shear", factored(member, "V", wet), total[index], "kN", member.code.clauses["loads"])


def _prestress_at_centroid(
    here: Working, analysis: SectionAnalysis, stress: Array, index: int, composite: bool
) -> None:
    member, force, about = analysis.member, analysis.force, "Prestress at the centroid"
    if member.bends_sideways or member.piece.cantilever_mm or len(force.bonds) > 1:
        about += ", summed over the rows as each builds up" * (len(force.bonds) > 1)
        here.given("σ_cp", about + ", at the edge that has least" * member.bends_sideways, stress, "MPa")
        return
    from_end, (bond,) = analysis.stations.from_end[index], force.bonds
    lengths = symbol("x_e", from_end), symbol("l_t2", bond.late), symbol("h", member.precast.depth)
    here.step("η_v", "Share of the prestress that helps the web", member.code.prestress_in_web(*lengths), None)
    formula = "η_v * P_e / A"
    if composite:
        in_unit = member.composite.centroid <= member.precast.depth
        formula = "η_v * P_e * max(1 / A - e_x * (y_c - y) / I, 0)" if in_unit else "0"
    here.step("σ_cp", about, formula, stress, "MPa")


def _soffit_tension(here: Working, member: Member, tension: Array, wet: bool) -> None:
    """Work the tension that decides whether the section counts as cracked, and give the code's thresholds."""
    force, on_unit, on_floor = f"{member.code.ultimate_prestress():g} * η * P_e", "M", ""
    if member.is_composite and not wet:
        here.step("M_u", "Part of it on the unit alone", f"min({member.code.dead_factor:g} * M_1, M)", None, "kNm")
        on_unit, on_floor = "M_u", "(M - M_u)"
    least = extreme(here, member, "σ_bul", " under ultimate load", force=force, on_unit=on_unit, on_floor=on_floor)
    here.step("σ_u", "Tension in the soffit, if it were uncracked", f"-{least}", tension, "MPa")
    for_shear, for_anchorage = member.code.cracking_tensions(member.grade)
    here.given("f_v", "Tension from which the section counts as cracked in shear", for_shear, "MPa")
    here.given("f_a", "Tension from which anchorage is checked", for_anchorage, "MPa")
    if scalar(tension) < for_shear:
        here.subheading("The section is uncracked, so the check of a cracked section has no demand")


def _anchored_in_bearing(here: Working, analysis: SectionAnalysis, anchored: Values) -> None:
    """Work the force that the lower strands hold at the edge of the bearing."""
    member, force, rows = analysis.member, analysis.force, []
    for at, letter in strand_rows(force):
        if force.steel.groups[at].is_lower:
            rows.append(f"A_p{letter} * ({anchored_stress(member, force.steel.groups[at], letter, 'l_b')})")
    about = "Force that the lower strands anchor within the bearing"
    here.step("F_a", about, " + ".join(rows) or "0", anchored, "kN", member.code.clauses["anchorage"])


def _station(analysis: SectionAnalysis, sections: WorkedStations, wet: bool, index: int) -> Working:
    member, bending = analysis.member, analysis.wet_flexure if wet else analysis.flexure
    here = sections.at(index, "at topping" if wet else "in the finished floor")
    _design_shear(here, analysis, sections, index, wet)
    here.step("M", "Ultimate moment", factored(member, "M", wet), bending.moment[index], "kNm")
    (web,) = (each.state for each in analysis.rules["shear"] if bool(each.prefix) == wet)
    _prestress_at_centroid(here, analysis, web.at_centroid[index], index, member.is_composite and not wet)
    if member.code.cracking_tensions(member.grade):
        _soffit_tension(here, member, web.soffit_tension[index], wet)
        if member.links and member.piece.bearing_mm and index == SHEAR_SECTION and not member.piece.is_shaped:
            _anchored_in_bearing(here, analysis, web.anchored_at_support)
    return here


def _interface(here: Working, analysis: SectionAnalysis) -> None:
    member, bending = analysis.member, analysis.flexure
    here.subheading("The interface")
    here.given("M_max", "The greatest ultimate moment", bending.peak, "kNm")
    arm = max(scalar(bending.full_capacity / bending.full_factor), 1) / max(scalar(bending.strand_force), 1)
    here.given("z", "Lever arm at failure", arm, "mm")
    here.step("F_h", "Compression in the topping", "min(M_max / z, f_bt * b_t * h_t)", None, "kN")
    here.given("b_i", "Width of contact", member.contact_width, "mm")
    spread = "4 / L_e"
    if member.piece.is_shaped:
        pours, web = [each.topping for each in analysis.erected], analysis.rules["shear"][0].state
        here.given(
            "V_i", "Shear that loads the interface", interface_spread(member, pours, bending, web) * bending.peak, "kN"
        )
        spread = "V_i / M_max"
    elif member.piece.point_loads:
        here.given(
            "R", "Ultimate reaction", actions.reaction(member, [each.topping for each in analysis.erected]), "kN"
        )
        spread = "max(4 / L_e, R / M_max)"
    weaker = min(symbol("f_ckt", member.topping_grade), symbol("f_ck", member.grade))
    strength = member.code.interface_shear(member.piece.interface, weaker)
    about = f"Strength of the surface ({member.piece.interface.replace('_', ' ')}), without links"
    here.step("v_h", about, strength, None, "MPa", member.code.interface_clause(member.piece.interface))
    here.check("interface_shear", f"F_h * {spread} / b_i", "v_h")


def shear(sheet: Working, analysis: SectionAnalysis, sections: WorkedStations) -> None:
    """Write the part on vertical shear and the interface."""
    links = analysis.member.links
    held = f"Links of {links.area_mm2:g} mm² and {links.yield_mpa:g} MPa at {links.spacing_mm:g} mm." if links else ""
    sheet.part("Shear", held or "Without links.")
    critical, about = actions.critical_section(analysis.member), "Critical section, from the end"
    if analysis.member.reach:
        sheet.given("x_v", f"{about}, as for the gross section", critical, "mm")
        twist = "Factor for webs that lie to one side of the load. It is part of what the shape adds to each shear"
        sheet.given("k_tw", twist, analysis.member.twist_factor, "")
    else:
        sheet.step("x_v", about, "min(l_b + min(y, h / 2), (L_e + l_b) / 2)", critical, "mm")
    for wet in (False, True):
        rules = [each for each in analysis.rules["shear"] if bool(each.prefix) == wet]
        work_along(sheet, analysis, rules, partial(_station, analysis, sections, wet))
    if analysis.member.is_composite:
        _interface(sheet.aside(), analysis)
