"""This module draws a panel's section, stresses and camber as SVG.

The SVG has presentation attributes alone, so that it serves in a PDF and under a strict page policy.
"""

from dataclasses import dataclass
from math import ceil, floor, log1p, log10

from planner.design.section.geometry import rings
from planner.design.section.patterns import SectionStrands
from planner.model.catalogue import Catalogue
from planner.model.panel import Piece
from planner.model.results import CheckResult
from planner.reports.display_units import DisplayUnits
from planner.reports.templating import render
from planner.reports.wording import minus, spaced

SECTION_WIDTH = 600
# The least distance between labels that stand side by side, in the figure's own units.
LABEL_ROOM = 30

STAGES = {"transfer": "At release", "topping": "At topping", "service": "In service"}
STRESS_PANEL = 220
STRESS_REACH = 150

CAMBER_WIDTH = 590
CAMBER_HEIGHT = 220
AGES = {0: "0", 1: "1 day", 7: "1 week", 28: "4 weeks", 182: "6 months", 730: "2 years", 10_950: "30 years"}


@dataclass(frozen=True)
class _Strand:
    x: float
    y: float
    radius: float
    position: str
    works: bool
    debonded: bool
    labelled: bool


def section_svg(catalogue: Catalogue, section_name: str, pattern: int | None, piece: Piece | None = None) -> str:
    """Draw a section to scale, with the strands of a pattern number, counted from position 0.

    Those that lose their cover to the saw are crossed out.
    """
    stringing = SectionStrands.of(catalogue, section_name)
    display = DisplayUnits(catalogue.units)
    section = stringing.section
    topping_mm = piece.topping_mm if piece else 0
    width = catalogue.width_mm(piece) if piece else section.width_mm
    topping_width = catalogue.topping_width_mm(piece) if piece and topping_mm else width
    widest = max(section.width_mm, topping_width)
    scale = SECTION_WIDTH / max(widest, 2.5 * section.depth_mm)
    drawn = []
    last_label = -float(LABEL_ROOM)
    for each in stringing.placed(pattern) if pattern else ():
        x = round(each.position * scale, 2)
        y = round((section.depth_mm - each.kind.level) * scale, 2)
        last_label = x if (labelled := x - last_label >= LABEL_ROOM) else last_label
        works = each.is_kept(section, width, piece.min_side_cover_mm if piece else 0)
        radius = max(round(each.strand.diameter_mm * scale / 2, 2), 3.5)
        position = display.number(each.position, "mm", 0)
        drawn.append(_Strand(x, y, radius, position, works, bool(each.kind.debonded), labelled))
    corners = (
        " ".join(f"{x * scale:.1f} {(section.depth_mm - y) * scale:.1f}" for x, y in ring) for ring in rings(section)
    )
    return render(
        "section.svg",
        name=section_name,
        section=section,
        outline="".join(f"M{each}z" for each in corners),
        strands=drawn,
        width_mm=width,
        topping_mm=topping_mm,
        topping_width_mm=topping_width,
        canvas=SECTION_WIDTH,
        display=display,
        scaled=lambda mm: round(mm * scale, 2),
    )


def stresses_svg(result: CheckResult) -> str:
    """Draw the stress through the precast unit at midspan, at each stage, to one scale."""
    display = DisplayUnits(result.units)
    stresses = [mpa for _, fibres in result.stress_mpa for mpa in (fibres.top, fibres.bottom)]
    least = min(0, *stresses)
    most = max(1, *stresses)
    scale = STRESS_REACH / (most - least)
    panels = [
        {
            "title": STAGES[stage],
            "left": STRESS_PANEL * index,
            "top": round(fibres.top * scale, 1),
            "bottom": round(fibres.bottom * scale, 1),
            "labels": [minus(display.number(each, "MPa", 2)) for each in (fibres.top, fibres.bottom)],
        }
        for index, (stage, fibres) in enumerate(result.stress_mpa)
    ]
    return render("stresses.svg", panels=panels, unit=display.unit("MPa"), axis=round(30 - least * scale, 1))


def round_ticks(least: float, most: float) -> list[float]:
    """Return round values that span both numbers and zero."""
    least = min(least, 0)
    power = 10.0 ** floor(log10((most - least) / 5))
    step = next(power * factor for factor in (1, 2, 5, 10) if (most - least) / (power * factor) <= 7)
    return [step * index for index in range(floor(least / step), ceil(most / step) + 1)]


def camber_svg(result: CheckResult) -> str:
    """Draw the camber from release to the end of service, between its 10th and 90th percentiles.

    Time is logarithmic.
    """
    history = result.camber_history
    display = DisplayUnits(result.units)
    per_mm = display.value(1, "mm")
    ends = [mm for each in history for mm in each.range_mm]
    ticks = [each / per_mm for each in round_ticks(per_mm * min(ends), per_mm * max(*ends, 1))]

    def x(day: float) -> float:
        return round(CAMBER_WIDTH * log1p(day) / log1p(history[-1].day), 1)

    def y(mm: float) -> float:
        return round(CAMBER_HEIGHT * (ticks[-1] - mm) / (ticks[-1] - ticks[0]), 1)

    stages = [each for each in history if each.event in dict(result.camber_mm)]
    return render(
        "camber.svg",
        width=CAMBER_WIDTH,
        height=CAMBER_HEIGHT,
        across=[(label, x(day)) for day, label in AGES.items() if day <= history[-1].day],
        up=[(minus(f"{mm * per_mm:g}"), y(mm)) for mm in ticks],
        level=y(0),
        unit=display.unit("mm"),
        line=[(x(each.day), y(each.camber_mm)) for each in history],
        band=[(x(each.day), y(each.range_mm[1])) for each in history]
        + [(x(each.day), y(each.range_mm[0])) for each in reversed(history)],
        stages=[
            {
                "name": spaced(each.event).capitalize(),
                "x": x(each.day),
                "y": y(each.camber_mm),
                "camber": minus(display.number(each.camber_mm, "mm", 1)),
                "range": minus(display.between(each.range_mm, "mm")),
            }
            for each in stages
        ],
    )
