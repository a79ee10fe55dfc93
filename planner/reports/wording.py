"""This module holds the words and rows that the terminal and the report share."""

from datetime import datetime

from planner.design.aids.camber_summary import pci_disagreements
from planner.design.section.patterns import SectionStrands, rows
from planner.model.catalogue import Catalogue
from planner.model.order import LineChange
from planner.model.plan import PlannedCast
from planner.model.results import CheckResult
from planner.reports.display_units import DisplayUnits

RESPONSIBILITY = "A qualified engineer remains responsible for every layout and for all that is not checked."
NOT_APPROVED = "NOT APPROVED"

# These checks have names that do not read as words of a sentence. The other names do.
CHECK_WORDS = {
    "service_soffit_tension": "tension at the soffit in service",
    "service_compression": "compression in service",
    "service_compression_in_topping": "compression in the topping in service",
    "service_strand_stress": "strand stress in service",
    "shear_cracked": "shear in the cracked region",
    "shear_uncracked": "shear in the uncracked region",
    "shear_crushing": "web crushing in shear",
    "topping_shear_cracked": "shear in the cracked region under wet topping",
    "topping_shear_uncracked": "shear in the uncracked region under wet topping",
    "topping_shear_crushing": "web crushing in shear under wet topping",
    "bonded_at_support": "bonded strands at the support",
    "required_pe": "effective prestress",
}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def spaced(name: str) -> str:
    return name.replace("_", " ")


def check_words(name: str) -> str:
    """Return the name of a check as words of a sentence."""
    return CHECK_WORDS.get(name) or spaced(name)


def minus(number: str) -> str:
    return number.replace("-", "−")


def fixed(number: float, places: int = 1) -> str:
    """Format a number with a true minus sign, and with none on a zero."""
    return minus(f"{number:z.{places}f}")


def when(moment: datetime) -> str:
    return f"{moment:%a %d %b %H:%M}"


def cross_check_notice(result: CheckResult) -> list[str]:
    """Return a sentence if the camber by the PCI multipliers lies outside the predicted range at any stage."""
    display = DisplayUnits(result.units)
    predicted = dict(result.camber_mm)
    by_pci = dict(result.camber_pci_mm)
    stages = [
        f"{spaced(stage)}, {display(by_pci[stage], 'mm', 1)} against {display(predicted[stage], 'mm', 1)}"
        for stage in pci_disagreements(result)
    ]
    if not stages:
        return []
    return [minus(f"The camber by the PCI multipliers lies outside the predicted range: {'; '.join(stages)}.")]


def would_pass(result: CheckResult) -> list[str]:
    """Return the text of each layout that would pass, with its figures in the file's units."""
    display = DisplayUnits(result.units)
    found = []
    for each in result.would_pass:
        text = each.text.replace(f"{each.jacking_force_kn:g} kN", display(each.jacking_force_kn, "kN"))
        text = text.replace(f"{each.release_strength_mpa:g} MPa", display(each.release_strength_mpa, "MPa"))
        found.append(text.replace(f"{each.length_mm} mm", display.tape(each.length_mm, with_unit=True)))
    return found


def _value_text(value: object) -> str:
    if value is None:
        return "none"
    if isinstance(value, float):
        return f"{value:g}"
    if isinstance(value, bool):
        return str(value).lower()
    return str(value)


def changed_values(change: LineChange) -> str:
    changes = (f"{key} from {_value_text(was)} to {_value_text(now)}" for key, (was, now) in change.values.items())
    return ", ".join(changes)


def fill(cast: PlannedCast) -> float:
    """Return the share of the usable bed up to the end of the last piece."""
    return max(piece.offset_mm + piece.length_mm for piece in cast.pieces) / cast.usable_length_mm


def jacking_force(cast: PlannedCast, display: DisplayUnits, with_unit: bool = True) -> str:
    """Return a cast's jacking force. Where it lays any size but the section's own, give that of each size."""
    figure = display if with_unit else display.number
    if not cast.at_bed.sizes:
        return figure(cast.jacking_force_kn, "kN", 1)
    return ", ".join(
        f"{figure(each.jacking_force_kn, 'kN', 1)} on {display(each.diameter_mm, 'mm')}" for each in cast.at_bed.sizes
    )


def jacked_sizes(cast: PlannedCast, display: DisplayUnits) -> list[str]:
    """Return a sentence for each size of a cast that lays any size but the section's own."""
    return [
        f"Jack each {display(each.diameter_mm, 'mm')} strand to {display(each.jack_force_kn, 'kN', 1)}"
        + ("." if each.gauge_bar is None else f" ({display(each.gauge_bar, 'bar')}).")
        for each in cast.at_bed.sizes
    ]


def curing(regime: str, heated_hours: float) -> str:
    return f"{regime} {heated_hours:g} h" if heated_hours else regime


def strand_rows(catalogue: Catalogue, section: str, number: int) -> list[str]:
    stringing = SectionStrands.of(catalogue, section)
    display = DisplayUnits(catalogue.units)
    found = []
    for row in rows(stringing.section, number):
        kind = stringing.kind(row)
        positions = ", ".join(display.number(at, "mm") for at in sorted(row.positions_mm))
        debonded = f", debonded {display(kind.debonded, 'mm')} from each end" if kind.debonded else ""
        found.append(
            f"{kind.name} at {positions} {display.unit('mm')} from the edge, {display(kind.level, 'mm')} up{debonded}"
        )
    return found
