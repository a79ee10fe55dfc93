"""The sections along the span at which a check is worst, and the moments at each."""

from collections.abc import Iterable, Iterator

import numpy as np

from planner.design.analysis import SectionAnalysis
from planner.design.arrays import Values, scalar
from planner.design.formulas import Expression, as_expression, symbol
from planner.design.mechanics import actions
from planner.design.mechanics.actions import MIDSPAN
from planner.design.mechanics.member import Member
from planner.reports.working.lines import Working, greatest
from planner.reports.working.prestress import passed_in
from planner.reports.working.section_and_loads import topping_loads


def place(sheet: Working, member: Member, from_end_mm: float) -> str:
    """Return the heading of a place along the span."""
    end = "first end" if member.halves_differ else "end"
    return (
        "At midspan"
        if np.isclose(from_end_mm, scalar(member.supported_length) / 2)
        else f"At {sheet.measures.tape(from_end_mm, with_unit=True)} from the {end}"
    )


def shape_term(here: Working, member: Member, moment: Values) -> str:
    """Give what openings and filled cores add to the moment of self-weight, and return its term of the formula."""
    if not member.patches:
        return ""
    here.given("ΔM", "What the weight of openings and filled cores adds, by statics", moment, "kNm")
    return " + ΔM"


def by_place(sheet: Working, names: Iterable[str]) -> list[tuple[float, list[str]]]:
    """Return those of the named checks that the engine made, grouped by where each is worst."""
    found: dict[float, list[str]] = {}
    for name in names:
        if check := sheet.checks.get(name):
            found.setdefault(round(check.at_mm or 0, 6), []).append(name)
    return sorted(found.items())


def station(analysis: SectionAnalysis, from_end_mm: float) -> int:
    """Return the index of the station that is nearest to a place."""
    return int(np.abs(analysis.stations.along - from_end_mm).argmin())


def factored(member: Member, effect: str, wet: bool) -> Expression:
    """Return the ultimate moment (M) or shear (V) of the finished floor, or of the unit under wet topping."""
    dead_loads = ["g"]
    if member.topped and not (wet and member.propped):
        dead_loads.append("t")
    if not wet:
        dead_loads.append("s")
    first, *others = (symbol(f"{effect}_{load}", 1) for load in dead_loads)
    imposed = 0 if wet and member.propped else symbol(f"{effect}_{'c' if wet else 'q'}", 1)
    return as_expression(member.code.ultimate(sum(others, first), imposed, 1 if wet else member.imposed_shares[0]))


class WorkedStations:
    """This works the moments at a station when a check first needs them, and refers back to them after that."""

    def __init__(self, sheet: Working, analysis: SectionAnalysis) -> None:
        self.sheet, self.analysis = sheet, analysis
        pours = [unit.topping for unit in analysis.erected]
        self.moments = actions.moments(analysis.member, analysis.stations, pours)
        self.shears = actions.shears(analysis.member, analysis.stations, pours)
        self.midspan = station(analysis, scalar(analysis.stations.along[MIDSPAN]))
        self._worked: dict[int, tuple[int, dict[str, str]]] = {}

    def at(self, index: int, stage: str = "", sheet: Working | None = None) -> Working:
        """Open a station on the sheet, and return a view that has its symbols."""
        title = place(self.sheet, self.analysis.member, scalar(self.analysis.stations.along[index]))
        title += f", {stage}" if stage else ""
        here = (sheet or self.sheet).aside()
        if index in self._worked:
            part, symbols = self._worked[index]
            here.subheading(title if part == len(here.parts) else f"{title} (moments from part {part})")
            here.symbols.update(symbols)
        else:
            here.subheading(title)
            self._work(here, index)
            self._worked[index] = len(here.parts), dict(here.symbols.items() - (sheet or self.sheet).symbols.items())
        return here

    def of(self, sheet: Working, names: Iterable[str], stage: str) -> Iterator[tuple[Working, int, list[str]]]:
        """Open each station at which one of the named checks is worst."""
        for from_end, here in by_place(self.sheet, names):
            index = station(self.analysis, from_end)
            yield self.at(index, stage, sheet), index, here

    def _work(self, here: Working, index: int) -> None:
        member, at, moments = self.analysis.member, self.analysis.stations, self.moments
        here.given("x_e", "From the nearer end", at.from_end[index], "mm")
        passed_in(here, member, self.analysis.force, scalar(at.along[index]), early=False)
        here.step("ξ", "Share of the span", "max(x_e - l_b / 2, 1) / L_e", None)
        points = range(1, len(member.piece.point_loads) + 1)
        if points:
            here.given("s_x", "From the first support", at.along[index] - member.piece.bearing_mm / 2, "mm")
        for each in points:
            here.step(
                f"a_{each}", f"Load {each}, from the first support", f"min(max(x_{each} - l_b / 2, 0), L_e)", None, "mm"
            )
            formula = f"max(min(s_x * (L_e - a_{each}), a_{each} * (L_e - s_x)), 0) / L_e"
            here.step(f"m_{each}", "Its moment for one newton", formula, None, "mm")
        dead, imposed = ("".join(f" + {part}_{each} * m_{each}" for each in points) for part in "GQ")
        here.step("m", "Moment of a unit line load", "L_e**2 * ξ * (1 - ξ) / 2", None, "mm²")
        added = shape_term(here, member, actions.span_shape_moment(member, at)[index])
        here.step("M_g", "Self-weight", f"w_g * m{added}", moments.self_weight[index], "kNm")
        if member.topped:
            pours = [
                f"{uniform} * m" + (f" + {parabolic} * L_e**2 * (ξ - 2 * ξ**3 + ξ**4) / 3" if parabolic else "")
                for uniform, parabolic in topping_loads(self.analysis)
            ]
            here.step("M_t", "Topping", greatest(pours), moments.topping[index], "kNm")
        here.step("M_c", "Construction load", "w_c * m", moments.construction[index], "kNm")
        here.step("M_s", "Superimposed dead load", f"w_s * m{dead}", moments.superimposed[index], "kNm")
        here.step("M_q", "Imposed load", f"w_q * m{imposed}", moments.imposed[index], "kNm")
        alone = "M_g + M_t" if member.topped and not member.propped else "M_g"
        here.step("M_1", "Locked into the unit alone", alone, actions.locked_in(member, moments)[index], "kNm")
        soffit = self.analysis.stress.prestress_bottom.centre[index]
        here.step("σ_pb", "Prestress at the soffit", "η * P_e * (1 / A + e_x / Z_b)", soffit, "MPa")
