"""A piece's shape: its inputs, the checks of its cuts and its cantilever, and the opening of each further section."""

from planner.design.analysis import SectionAnalysis
from planner.design.mechanics.member import Member
from planner.design.shapes.cantilever import Overhang
from planner.reports.working.cantilever import hogging_moments, overhang_moments
from planner.reports.working.code_rules import work, work_along
from planner.reports.working.lines import Working
from planner.reports.working.stations import place

CANTILEVER_REMARK = (
    "The overhang is fully loaded, and the precast unit carries its hogging alone. "
    "In the rules of shear, the top steel stands for the lower strands and the top for the soffit. "
    "A check has no demand where the piece sags, or where its top is not in tension."
)


def shape_inputs(sheet: Working, member: Member) -> None:
    """Give the sizes of the skew end, the cantilever and the filled cores. The drawing has those of the openings."""
    piece = member.piece
    if piece.is_skew:
        sheet.given("L_2", "Length along the far edge", piece.other_length_mm or 0, "mm")
    if piece.cantilever_mm:
        sheet.given("l_c", "Overhang", piece.cantilever_mm, "mm")
    if piece.filled_cores:
        sheet.given("A_f", f"Area of the {piece.filled_cores} filled cores", member.filled_area, "mm²")
        sheet.given("l_f", "Length of the fill at each end", piece.filled_length_mm, "mm")


def shape_checks(sheet: Working, analysis: SectionAnalysis) -> None:
    """Write the part on the cuts and the cantilever, if this section decides any of their checks."""
    whole, hogging = analysis.rules.get("shape", []), analysis.rules["hogging"]
    if not any(check.name in sheet.checks for call in (*whole, *hogging) for check in call.checks()):
        return
    sheet.part(*(("The cuts and the cantilever", CANTILEVER_REMARK) if hogging else ("The cuts",)))
    for call in whole:
        here = sheet.aside()
        if isinstance(call.state, Overhang):
            overhang_moments(here, analysis, call.state)
        work(here, call)

    def at(index: int) -> Working:
        here = sheet.aside()
        here.subheading(place(here, analysis.member, float(analysis.stations.along[index].item())))
        hogging_moments(here, analysis, index)
        return here

    work_along(sheet, analysis, hogging, at)


def further_section(sheet: Working, analysis: SectionAnalysis, full_length_mm: int) -> None:
    """Open the parts on a net section or on a skew piece's short edge, and give the symbols that change."""
    member = analysis.member
    titles = ["The short edge"] if member.piece.length_mm < full_length_mm else []
    if member.reach:
        titles.append(f"The net section from {sheet.length_between(*member.reach)}")
    strips = " and ".join(sheet.length_between(*strip) for strip in member.strips)
    sheet.part(
        ": ".join(titles),
        f"It has the concrete from {strips} from the edge that is kept as cast. "
        "The parts that follow work the checks that it decides.",
    )
    sheet.given("L", "Length", member.length, "mm")
    sheet.given("n", "Working strands", analysis.clearances.working)
    if member.topped:
        sheet.given("b_t", "Width of the topping that remains", member.topping_width, "mm")
