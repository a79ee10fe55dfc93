"""This module writes checks, comparisons and designs as text."""

from collections.abc import Iterator, Mapping, Sequence
from textwrap import fill as wrap

from planner.model.results import Candidate, Checked, CheckResult, Comparison, Designs, Sizing
from planner.model.terms import strands_text
from planner.reports.display_units import DisplayUnits
from planner.reports.terminal.text import WIDTH, cannot_be_made, caveats, listed, page, strands_cell, table
from planner.reports.wording import cross_check_notice, curing, would_pass


def _cambers(result: CheckResult) -> str:
    display = DisplayUnits(result.units)
    rows = [
        (
            name.replace("_", " ").capitalize(),
            display.number(mm, "mm", 1, "+"),
            display.between(getattr(result.camber_range_mm, name), "mm"),
            display.number(getattr(result.camber_pci_mm, name), "mm", 1, "+"),
        )
        for name, mm in result.camber_mm
    ]
    first = result.camber_drivers[0]
    basis = f"calibration {result.calibration_version}" if result.calibration_version else "no calibration"
    driver = (
        f"  Before topping, {first.input.replace('_', ' ')} makes {first.share_pct:.0f}% of the variance ({basis})."
    )
    return (
        table("<>>>", [(f"Camber, {display.unit('mm')}", "Predicted", "10% to 90%", "PCI multipliers"), *rows])
        + f"\n{driver}"
    )


def _verdict(passed: bool) -> str:
    return "passes" if passed else "FAILS"


def _named(result: CheckResult, name: str) -> Checked | None:
    return next((check for check in result.checks if check.name == name), None)


def _would_pass(result: CheckResult) -> list[str]:
    if result.passed:
        return []
    nothing = "No strand count, force, release strength or shorter length of this section: see the failing checks."
    return would_pass(result) or [nothing]


def _magnel(result: CheckResult) -> str:
    magnel = result.magnel
    display = DisplayUnits(result.units)
    at = f"at e = {display(magnel.eccentricity_mm, 'mm', 1)}"
    least = magnel.least_effective_kn or 0
    if not magnel.feasible:
        return f"no Pe meets every stress limit {at}"
    if not magnel.greatest_effective_kn:
        return f"{at}, Pe may be from {display(least, 'kN', 1)} up"
    return f"{at}, Pe may be from {display.between((least, magnel.greatest_effective_kn), 'kN')} {display.unit('kN')}"


def _facts(result: CheckResult) -> Iterator[tuple[str, str]]:
    force = result.force
    display = DisplayUnits(result.units)

    def forces(named: Mapping[str, float]) -> str:
        return (
            ", ".join(f"{name.replace('_', ' ')} {display.number(kn, 'kN', 1)}" for name, kn in named.items())
            + f" {display.unit('kN')}"
        )

    positions = ", ".join(display.number(at, "mm") for at in result.strand_positions_mm)
    yield "Strands at", f"{positions} {display.unit('mm')}" + (f" (pattern {result.pattern})" if result.pattern else "")
    for name, each in result.section:
        inertia = f"{display.value(each.inertia_mm4, 'mm⁴'):.4g} {display.unit('mm⁴')}"
        yield (
            name.capitalize(),
            f"A {display(each.area_mm2, 'mm²', 0)}, centroid {display(each.centroid_mm, 'mm', 1)}, I {inertia}",
        )
    yield "Force", forces({"jacking": force.jacking_kn, "release": force.transfer_kn, "effective": force.effective_kn})
    yield "Losses", forces(force.losses_kn)
    yield (
        "Required Pe",
        forces({"at topping": force.required_at_topping_kn, "in service": force.required_in_service_kn}),
    )
    yield "Magnel", _magnel(result)
    stresses = (
        f"{name} {display.number(each.top, 'MPa', 2)}/{display.number(each.bottom, 'MPa', 2)}"
        for name, each in result.stress_mpa
    )
    yield "Top/soffit", f"{', '.join(stresses)} {display.unit('MPa')} at midspan"
    if result.greatest_link_spacing_mm:
        yield "Links", f"may be up to {display(result.greatest_link_spacing_mm, 'mm')} apart"
    levelling = f"of which {display.number(result.extra_topping_m3, 'm³', 4)} levels the floor"
    yield (
        "Topping",
        f"{display(result.topping_m3, 'm³', 4)} ({display.between(result.topping_range_m3, 'm³', 4)}), {levelling}",
    )


def checks_table(checks: Sequence[Checked], display: DisplayUnits) -> str:
    rows = [
        (
            *(c.name, display.number(c.demand, c.unit, 2), display.number(c.limit, c.unit, 2), display.unit(c.unit)),
            *(f"{c.utilisation:.0%}", "ok" if c.passed else "FAILS", c.clause),
        )
        for c in checks
    ]
    return table("<>><><<", [("Check", "Demand", "Limit", "", "Used", "", "Clause"), *rows])


def check_text(result: CheckResult) -> str:
    display = DisplayUnits(result.units)
    headline = (
        f"{result.mark}: {strands_text(result.strands, result.pattern)} at {display(result.jacking_force_kn, 'kN')}, "
        f"released at {display(result.release_strength_mpa, 'MPa')} ({result.strength_basis}), "
        f"{_verdict(result.passed)} to {result.code}. Governing: {result.governing}."
    )
    return page(
        wrap(headline, WIDTH),
        table("<<", _facts(result)),
        _cambers(result),
        checks_table(result.checks, display),
        listed("What would pass", _would_pass(result)),
        *caveats([*result.warnings, *cross_check_notice(result)], result.not_checked),
    )


def _column(each: Candidate) -> dict[str, str]:
    stated = _named(each, "required_pe")
    governing = _named(each, each.governing)
    display = DisplayUnits(each.units)

    def row(name: str, value: float, unit: str, places: int, sign: str = "") -> dict[str, str]:
        return {f"{name}, {display.unit(unit)}": display.number(value, unit, places, sign)}

    verdict = (
        {f"  against the stated {display(stated.demand, 'kN')}": "meets it" if stated.passed else "falls short"}
        if stated
        else {}
    )
    moments = " / ".join(display.number(knm, "kNm", 1) for _, knm in each.ultimate)
    return {
        "Strands": strands_cell(each.strands, each.pattern),
        "Verdict": _verdict(each.passed),
        "Governing check": each.governing,
        "  its utilisation": f"{governing.utilisation:.0%}" if governing else "",
        **row("Pe", each.force.effective_kn, "kN", 1),
        **verdict,
        **row("Required Pe at topping", each.force.required_at_topping_kn, "kN", 1),
        **row("Required Pe in service", each.force.required_in_service_kn, "kN", 1),
        **row("Soffit stress in service", each.stress_mpa.service.bottom, "MPa", 2),
        f"Moment / capacity, {display.unit('kNm')}": moments,
        **{
            k: v
            for name, mm in each.camber_mm
            for k, v in row(f"Camber, {name.replace('_', ' ')}", mm, "mm", 1, "+").items()
        },
        f"Before topping, 10% to 90%, {display.unit('mm')}": display.between(each.camber_range_mm.before_topping, "mm"),
        **row("Strand", each.strand_m, "m", 2),
        "Strand saving": f"{each.strand_saving_pct:.2f}%",
        **row("Topping", each.topping_m3, "m³", 4),
    }


def compare_text(comparison: Comparison) -> str:
    candidates = comparison.candidates
    first = candidates[0]
    columns = list(map(_column, candidates))
    passing = [each.strands for each in candidates if each.passed]
    answer = f"{min(passing)} strands are the fewest of these that pass" if passing else "none of these layouts passes"
    failures = [
        f"{strands_text(each.strands, each.pattern)}: "
        + ", ".join(check.name for check in each.checks if not check.passed)
        for each in candidates
        if not each.passed
    ]
    return page(
        f"{first.mark}, at {DisplayUnits(first.units)(first.jacking_force_kn, 'kN')} a strand, "
        f"to {first.code}: {answer}.",
        table("<" + ">" * len(columns), ([key, *(column[key] for column in columns)] for key in columns[0])),
        listed("Failed checks", failures),
        listed(
            "What would pass",
            [] if passing else list(dict.fromkeys(text for each in candidates for text in _would_pass(each))),
        ),
        *caveats(list(dict.fromkeys(text for each in candidates for text in each.warnings)), first.not_checked),
    )


def design_text(designs: Designs) -> str:
    display = DisplayUnits(designs.units)
    rows = [
        (
            *(m.project, m.mark, m.section, display.tape(m.length_mm)),
            *(strands_cell(m.drawn_strands, m.drawn_pattern) or "-", strands_cell(m.strands, m.pattern)),
            *(display.number(m.jacking_force_kn, "kN", 1), curing(m.curing, m.heated_hours), f"{m.release_hours:.1f}"),
            *(display.number(m.release_strength_mpa, "MPa"), display.number(m.camber_before_topping_mm, "mm", 1, "+")),
            *(f"{m.cost_per_piece:.2f}", f"{m.governing} {m.utilisation:.0%}"),
        )
        for m in designs.marks
    ]
    header = "Project Mark Section Length Drawn Strands Jack Curing Release Strength Camber Cost Governing".split()  # noqa: SIM905
    length = "" if designs.units == "US" else "mm"
    units = ("", "", "", length, "", "", *map(display.unit, ("kN", "", "h", "MPa", "mm")), designs.currency, "")
    return page(
        f"Each mark's cheapest layout on its own, of {designs.candidates_checked:,} candidates. Costs are per piece.",
        table("<<<>>>><>>>><", [header, units, *rows]),
        cannot_be_made(designs.unplanned),
        *caveats(designs.warnings, designs.not_checked),
    )


def sizing_text(found: Sizing) -> str:
    first = found.first_size
    drawn = found.as_drawn
    display = DisplayUnits(found.units)
    solid = [
        ("Depth", display(first.depth_mm, "mm")),
        (
            "Moment",
            f"{display(first.moment_knm, 'kNm', 2)} ({display.number(first.self_weight_moment_knm, 'kNm', 2)} its own)",
        ),
        ("Pe, from the lever arm", display(first.estimated_effective_kn, "kN", 1)),
        (
            "Pe, from the kern",
            f"{display(first.effective_kn, 'kN', 1)} at e = {display(first.eccentricity_mm, 'mm', 1)}",
        ),
        ("Strands or wires", str(first.strands)),
    ]
    own = [
        ("Pe for no tension", display(drawn.effective_kn, "kN", 1)),
        ("Strands or wires", str(drawn.strands)),
        (
            "Most at release",
            f"{display(drawn.greatest_transfer_kn, 'kN', 1)} at e = {display(drawn.its_eccentricity_mm, 'mm', 1)}",
        ),
    ]
    return page(
        f"{found.mark}, as a solid slab with no topping and no tension\n{table('<<', solid)}",
        f"The file's own section\n{table('<<', own)}",
        "These are first estimates, and nothing has been checked. Run `longline check`.",
    )
