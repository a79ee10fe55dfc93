"""This module typesets the calculation sheet of one panel."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, fields

from planner.design.codes import code_for
from planner.design.stated_layouts import number_of
from planner.model.catalogue import PanelFile
from planner.model.plan import Waiver
from planner.model.results import Checked, CheckResult
from planner.model.terms import strands_text
from planner.reports import wording
from planner.reports.display_units import DisplayUnits
from planner.reports.figures.drawings import camber_svg, section_svg, stresses_svg
from planner.reports.figures.magnel import magnel_svg
from planner.reports.figures.piece_plan import piece_plan_svg
from planner.reports.pdf.typeset import typeset
from planner.reports.wording import RESPONSIBILITY, cross_check_notice, curing, minus, spaced, strand_rows
from planner.reports.working.lines import CheckLine, Part
from planner.reports.working.parts import working

OVERRIDDEN = "set by the file"


def _is_waived(check: Checked, waivers: Sequence[Waiver]) -> bool:
    return any(waiver.covers(check.name, check.utilisation) for waiver in waivers)


def check_rows(
    checks: Sequence[Checked], measures: DisplayUnits, waivers: Sequence[Waiver], parts: Sequence[Part]
) -> dict[str, dict[str, object]]:
    worked_in = {
        row.check: str(number)
        for number, part in enumerate(parts, 1)
        for row in part.rows
        if isinstance(row, CheckLine)
    }
    return {
        check.name: {
            "name": spaced(check.name).capitalize().replace("Required pe", "Required Pe"),
            "clause": check.clause,
            "demand": minus(measures.number(check.demand, check.unit, 2)),
            "limit": minus(measures.number(check.limit, check.unit, 2)),
            "unit": measures.unit(check.unit),
            "utilisation": check.utilisation,
            "used": f"{check.utilisation:.1%}",
            "passed": check.passed,
            "verdict": "passes" if check.passed else "FAILS, waived" if _is_waived(check, waivers) else "FAILS",
            "part": worked_in.get(check.name, "none"),
        }
        for check in checks
    }


def verdict(checks: Sequence[Checked], governing: str) -> str:
    used = next(check.utilisation for check in checks if check.name == governing)
    failed = sum(not check.passed for check in checks)
    outcome = f"FAILS {failed} of {len(checks)} checks" if failed else f"Passes all {len(checks)} checks"
    return f"{outcome}. Governing: {spaced(governing)}, at {used:.1%}."


def _facts(file: PanelFile, result: CheckResult) -> list[tuple[str, str]]:
    panel = file.panel
    force = result.force
    display = DisplayUnits(file.units)
    size = display.size(panel.length_mm, file.width_mm(panel))
    propping = "propped" if panel.propped else "unpropped"
    topping = f"{display(panel.topping_mm, 'mm')}, {panel.topping_finish}, {propping}"
    likely = display.between(result.camber_range_mm.before_topping, "mm")
    camber = f"{display(result.camber_mm.before_topping, 'mm', 1)} ({likely})"
    strands = strands_text(result.strands, result.pattern)
    return [
        (
            "Unit",
            f"{panel.section}, {size}, class {panel.service_class}",
        ),
        ("Layout", f"{strands} at {display(result.jacking_force_kn, 'kN')}"),
        ("Release", f"at {display(result.release_strength_mpa, 'MPa')} ({result.strength_basis})"),
        ("Topping", topping if panel.topping_mm else "none"),
        (
            "Effective force",
            f"{display(force.effective_kn, 'kN', 1)}, with {display(force.required_effective_kn, 'kN', 1)} required",
        ),
        ("Camber before topping", minus(camber)),
    ]


def _conditions(file: PanelFile, result: CheckResult) -> str:
    panel = file.panel
    section = file.sections[file.panel.section]
    basis = code_for(file).basis
    pattern = number_of(file.sections[panel.section], result)
    converted = f"Strengths are converted to {basis} strengths by EN 1992-1-1, table 3.1."
    sentences = (
        *(f"{row}." for row in strand_rows(file, panel.section, pattern)),
        f"Mix {section.mix}" + (f", topped with {panel.topping_mix or section.mix}." if panel.topping_mm else "."),
        f"Curing: {curing(panel.curing, panel.heated_hours or 0)}." if panel.curing else "",
        converted if result.strength_basis != basis else "",
        f"Erected {panel.days_on_site:g} days before topping." if panel.topping_mm else "",
    )
    return " ".join(filter(None, sentences))


def _code_values(file: PanelFile) -> list[dict[str, str]]:
    code = code_for(file)
    rows = []
    for field in fields(code):
        value = getattr(code, field.name)
        text = ", ".join(f"{each:g}" for each in (value if isinstance(value, tuple) else (value,)))
        status = OVERRIDDEN if field.name in file.code_values else field.metadata["status"]
        rows.append({**field.metadata, "name": field.name, "value": text, "status": status})
    return rows


def sheet_pdf(
    file: PanelFile,
    result: CheckResult,
    *,
    approval: str | None = None,
    waivers: Sequence[Waiver] = (),
    notices: Sequence[str] = (),
    engine: str,
) -> bytes:
    """`result` is the check of `file`, with any layout. With no `approval` every page is stamped as not approved."""
    panel = file.panel
    parts = working(file, result)
    values = _code_values(file)
    statuses = Counter(each["status"] for each in values)
    pattern = number_of(file.sections[panel.section], result)
    data = {
        "mark": result.mark,
        "kind": "pretensioned unit",
        "code": result.code,
        "engine": engine,
        "approval": approval or None,
        "passed": result.passed,
        "verdict": verdict(result.checks, result.governing),
        "facts": _facts(file, result),
        "conditions": _conditions(file, result),
        "notices": [
            *notices,
            *(f"Waiver: {waiver}" for waiver in waivers),
            *result.warnings,
            *cross_check_notice(result),
        ],
        "would_pass": wording.would_pass(result),
        "checks": check_rows(result.checks, DisplayUnits(result.units), waivers, parts),
        "parts": [asdict(part) for part in parts],
        "section": section_svg(file, panel.section, pattern, panel),
        "plan": piece_plan_svg(file, panel, pattern),
        "figures": [
            stresses_svg(result),
            camber_svg(result),
            magnel_svg(result).replace('font-family="', 'font-family="Roboto, ', 1),
        ],
        "not_checked": result.not_checked,
        "responsibility": RESPONSIBILITY,
        "code_values": values,
        "code_status": f"Of {len(values)} code values: {', '.join(f'{n} {status}' for status, n in statuses.items())}.",
    }
    return typeset("sheet.typ", data)
