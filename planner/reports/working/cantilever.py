"""The moments of a cantilever: about its support, and at a station on the overhang or on the span behind it."""

import numpy as np

from planner.design.analysis import SectionAnalysis
from planner.design.arrays import Values, scalar
from planner.design.formulas import Expression
from planner.design.mechanics import actions
from planner.design.mechanics.member import Member
from planner.design.shapes.cantilever import STEADYING_SHARE, Overhang, patches_about_support
from planner.reports.working.lines import Working, greatest
from planner.reports.working.section_and_loads import topping_loads
from planner.reports.working.stations import factored, shape_term


def _dead(member: Member) -> str:
    return "H_g + H_t + H_s" if member.topped else "H_g + H_s"


def _ultimate(here: Working, member: Member) -> str:
    """Work the factored hogging of both stages, and return the formula of the greater."""
    stages: dict[str, tuple[str, Expression]] = {
        "H_u": ("Factored, on the finished floor", factored(member, "H", wet=False)),
        "H_w": ("Factored, during construction", factored(member, "H", wet=True)),
    }
    for symbol, (about, formula) in stages.items():
        here.step(symbol, about, formula, None, "kNm", member.code.clauses["loads"])
    return greatest(list(stages))


def _loads(here: Working, analysis: SectionAnalysis, along: Values, arm: str) -> None:
    """Work the hogging of each load that lies beyond a place. `arm` is the formula of its distance from the tip."""
    member, piece = analysis.member, analysis.member.piece
    found, _ = actions.overhang(member, [unit.topping for unit in analysis.erected], np.asarray(along))
    here.step("a_o", "Length of overhang that loads this section", arm, member.length - along, "mm")
    points = range(1, len(piece.point_loads) + 1)
    dead, imposed = ("".join(f" + {part}_{each} * max(x_{each} - (L - a_o), 0)" for each in points) for part in "GQ")
    fill = " + γ_c * A_f * min(l_f, a_o) * (a_o - min(l_f, a_o) / 2)" if piece.filled_cores else ""
    here.step("H_g", "Hogging from self-weight", f"w_g * a_o**2 / 2{fill}", found.self_weight, "kNm")
    if member.topped:
        heaviest = greatest([uniform for uniform, _ in topping_loads(analysis)])
        here.step("H_t", "Topping", f"{heaviest} * a_o**2 / 2", found.topping, "kNm")
    here.step("H_c", "Construction load", "w_c * a_o**2 / 2", found.construction, "kNm")
    here.step("H_s", "Superimposed dead load", f"w_s * a_o**2 / 2{dead}", found.superimposed, "kNm")
    here.step("H_q", "Imposed load", f"w_q * a_o**2 / 2{imposed}", found.imposed, "kNm")


def overhang_moments(here: Working, analysis: SectionAnalysis, whole: Overhang) -> None:
    """Work the moments about the second support that overturn the piece, steady it and drop its tip."""
    member = analysis.member
    here.subheading("About the second support")
    _loads(here, analysis, member.second_support, "l_c")
    here.step("M_o", "Ultimate moment of the overhang", _ultimate(here, member), whole.overturning, "kNm")
    span = "w_g * L_e**2 / 2" + shape_term(here, member, patches_about_support(member))
    here.step("M_st", "Steadying moment of the span", f"{STEADYING_SHARE} * ({span})", whole.steadying, "kNm")
    here.given("ψ_l", "Share of the imposed load that lasts", member.imposed_shares[2])
    here.step("M_l", "Moment that lasts", f"{_dead(member)} + ψ_l * H_q", whole.lasting, "kNm")
    here.step("M_p", "The rest of the moment in service", "(1 - ψ_l) * H_q", whole.passing, "kNm")


def hogging_moments(here: Working, analysis: SectionAnalysis, index: int) -> None:
    """Work the hogging at a station, in service and at failure. Behind the support, the unit's weight relieves it."""
    member, at = analysis.member, analysis.stations
    hogging, along, support = analysis.rules["hogging"][0].state, at.along[index], member.second_support
    here.given("x_h", "From the first end", along, "mm")
    _loads(here, analysis, np.maximum(along, support), "min(L - x_h, l_c)")
    in_service, ultimate = f"{_dead(member)} + max(H_q, H_c)", _ultimate(here, member)
    if scalar(along) < scalar(support):
        here.step("κ", "Share of the span from the first support", "max(x_h - l_b / 2, 0) / L_e", None)
        own = "w_g * L_e**2 * κ * (1 - κ) / 2" + shape_term(here, member, actions.span_shape_moment(member, at)[index])
        here.step("M_r", "Relief from the unit's weight on the span", f"{STEADYING_SHARE} * ({own})", None, "kNm")
        in_service, ultimate = f"max(κ * ({in_service}) - M_r, 0)", f"max(κ * {ultimate} - M_r, 0)"
    here.step("M_h", "Hogging moment in service", in_service, hogging.service_moment[index], "kNm")
    here.step("M_u", "Ultimate hogging moment", ultimate, hogging.moment[index], "kNm")
