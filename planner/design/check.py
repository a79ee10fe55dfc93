"""The check of one panel as a result that people read, and the comparison of strand counts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from planner.design.aids import camber_summary
from planner.design.aids.advice import greatest_link_spacing, would_pass
from planner.design.aids.magnel import magnel
from planner.design.analysis import Analysis, analyse
from planner.design.arrays import Check, scalar
from planner.design.mechanics import losses
from planner.design.mechanics.actions import MIDSPAN
from planner.design.mechanics.flexure import checked_capacity
from planner.design.mechanics.maturity import heat_rise
from planner.design.mechanics.member import Member, member
from planner.design.mechanics.stresses import Stage, required_forces
from planner.design.not_checked import not_checked
from planner.design.section import patterns
from planner.design.section.patterns import SectionStrands, pattern_name, pattern_number, pattern_numbers, strand_count
from planner.design.section.properties import Properties
from planner.design.section.sawing import keeps_edge_0
from planner.design.trials import Trial, layouts_of
from planner.model import results
from planner.model.base import Refused
from planner.model.catalogue import Catalogue, PanelFile

# A lump loss below this share of the code's own figure is implausible.
PLAUSIBLE_SHARE = 0.6


def reported(check: Check) -> results.Checked:
    """Return one candidate's check as a result. One that is made along the span is reported at its worst station."""
    check = check.worst_section()
    columns = np.broadcast_arrays(
        check.demand, check.limit, check.utilisation, 0 if check.at_mm is None else check.at_mm
    )
    demand, limit, utilisation, at = (float(column.flat[columns[2].argmax()]) for column in columns)
    passed = bool(check.passed.all())
    return results.Checked(
        name=check.name,
        clause=check.clause,
        demand=demand,
        limit=limit,
        unit=check.unit,
        utilisation=float(np.clip(utilisation, 0, 1 if passed else None)),
        passed=passed,
        at_mm=None if check.at_mm is None else at,
    )


def _properties(section: Properties) -> results.SectionProperties:
    return results.SectionProperties(area_mm2=section.area, centroid_mm=section.centroid, inertia_mm4=section.inertia)


def _midspan(stage: Stage) -> results.Fibres:
    return results.Fibres(top=scalar(stage.top.centre[MIDSPAN]), bottom=scalar(stage.bottom.centre[MIDSPAN]))


def _force(analysis: Analysis) -> results.Force:
    force, stress = analysis.force, analysis.stress
    kn_per_mpa = scalar(force.steel.area) / 1000
    at_topping, in_service = (
        float(required_forces(analysis.member, analysis.stations, stress, stage).max()) / 1000
        for stage in (stress.topping, stress.service)
    )
    return results.Force(
        jacking_kn=scalar(force.release.jacking_stress) * kn_per_mpa,
        transfer_kn=scalar(force.transfer) * kn_per_mpa,
        effective_kn=scalar(force.effective) * kn_per_mpa,
        required_effective_kn=max(at_topping, in_service),
        required_at_topping_kn=at_topping,
        required_in_service_kn=in_service,
        losses_kn={name: scalar(loss) * kn_per_mpa for name, loss in force.losses.items()},
    )


def low_loss_warnings(analysis: Analysis) -> dict[str, str]:
    """Set stated lump losses against what the code's own method gives for the same panel."""
    method = analysis.member.loss_method
    if method.method != "lump":
        return {}
    by_code = losses.itemised(analysis.member, analysis.force.release)
    stages = (
        ("to_transfer_pct", method.to_transfer_pct, by_code.transfer / by_code.release.jacking_stress),
        ("after_transfer_pct", method.after_transfer_pct, by_code.effective / by_code.transfer),
    )
    return {
        key: f"The lump loss {key} = {stated:g}% is implausibly low: the code's method gives {expected:.1f}%."
        for key, stated, left in stages
        if (stated or 0) < PLAUSIBLE_SHARE * (expected := 100 * (1 - float(left.max())))
    }


def override_warnings(catalogue: Catalogue) -> list[str]:
    """Return a warning that names the code values which the file overrides, if it overrides any."""
    overridden = ", ".join(catalogue.code_values)
    return [f"The file overrides these code values: {overridden}."] if overridden else []


def input_warnings(piece: Member) -> list[str]:
    """Return what a reader should know about the way in which the check took a piece's inputs."""
    code, stated, found = piece.code, piece.piece, []
    if piece.topped and not piece.is_composite:
        found.append(f"A topping under {code.min_topping_mm:g} mm is taken as a load, and not as part of the section.")
    if stated.topping_width_mm and not stated.loaded_width_mm and piece.topping_width > piece.width:
        found.append(
            "The loads are taken over topping_width_mm. State loaded_width_mm if the member carries more floor."
        )
    if piece.section.shape in ("solid", "hollow_core") and not piece.proportions.is_slab:
        found.append(f"Section {stated.section} has the proportions of a beam, and is checked as one.")
    return found


def _interface_advice(analysis: Analysis) -> list[str]:
    fails = any(check.name == "interface_shear" and not check.passed.all() for check in analysis.checks)
    if not fails or analysis.member.piece.interface != "as_cast":
        return []
    return [f'The top is taken as cast. A roughened top (interface = "brushed") {analysis.member.code.roughness}.']


def _warnings(file: PanelFile, trial: Trial, analysis: Analysis) -> list[str]:
    (details,) = analysis.rules["detailing"]
    found = [*low_loss_warnings(analysis).values(), *override_warnings(file), *input_warnings(analysis.member)]
    found += [*_interface_advice(analysis), *analysis.member.code.remarks(details.state)]
    section = analysis.member.section
    count, working = strand_count(trial.strands), analysis.member.working_strands(trial.strands)
    if trial.strands not in pattern_numbers(section):
        found.append(f"{count} is not among the strand_counts of section {trial.piece.section}.")
    own = analysis.member.strand
    for size in (
        each for each in analysis.member.section_strands.sizes(trial.strands) if each.area_mm2 != own.area_mm2
    ):
        force = trial.jacking_force_kn * size.area_mm2 / own.area_mm2
        found.append(
            f"The jacking force is stated for a {own.diameter_mm:g} mm strand. "
            f"Each {size.diameter_mm:g} mm strand is jacked to {force:.1f} kN."
        )
    if len(working) < count:
        found.append(f"Sawing to {analysis.member.width:g} mm leaves {len(working)} of the {count} strands.")
    if cut := sum(bool(analysis.member.gaps(each)) for each in working):
        found.append(f"Openings cut {cut} of the {len(working)} strands, or leave them without their side cover.")
    if trial.piece.unchecked_features:
        found.append(
            f"This result does not cover: {trial.piece.unchecked_features}. Cast the piece only as it is drawn."
        )
    half = scalar(analysis.member.length) / 2
    if sleeved := sum(each.kind.debonded >= half for each in working):
        found.append(f"The debonding covers the whole length of {sleeved} of the strands, so they hold nothing.")
    return found


def trial_of(
    file: PanelFile, strands: int | None = None, jacking_force_kn: float | None = None, pattern: str | None = None
) -> Trial:
    """Return the file's panel with its layout, or with another strand count, force or named pattern."""
    panel = file.panel
    section_strands = SectionStrands.of(file, panel.section)
    strand = file.strand_of(panel.section)
    is_own = strands is None and pattern is None
    number = pattern_number(
        section_strands.section, *((panel.strands, panel.pattern) if is_own else (strands, pattern))
    )
    if number is None:
        raise Refused("is missing", "give it, or strands under [panel]", key="strands")
    stated = section_strands.stated_force_kn(number)
    usual = (panel.jacking_force_kn or stated) if is_own else (stated or panel.jacking_force_kn)
    if jacking_force_kn is not None and not 0 < jacking_force_kn <= strand.breaking_kn:
        cause = f"is not between 0 and the {strand.breaking_kn:g} kN that breaks the strand"
        raise Refused(cause, "give the force on one strand, in kN", key="jacking_force_kn", value=jacking_force_kn)
    rise = 0.0
    if panel.curing:
        regime = file.curing[panel.curing]
        rise = heat_rise(regime, file.climate, regime.max_hours if panel.heated_hours is None else panel.heated_hours)
    return Trial(
        piece=panel,
        strands=number,
        jacking_force_kn=jacking_force_kn or usual or strand.jacking_force_kn(panel.standard_jacking_ratio),
        release_strength_mpa=panel.release_strength_mpa or panel.min_release_strength_mpa,
        heat_rise_c=rise,
    )


def _kept_edge(piece: Member) -> Literal["edge 0", "far edge"] | None:
    if not piece.sawn:
        return None
    return "edge 0" if keeps_edge_0(piece.section_strands, piece.piece, piece.width) else "far edge"


def check_panel(
    file: PanelFile, *, strands: int | None = None, jacking_force_kn: float | None = None, pattern: str | None = None
) -> results.CheckResult:
    """Run the full design and camber check on one layout.

    Args:
        file: The panel with its plant's sections and materials, from `read_panel`.
        strands: The number of strands, in place of the file's own.
        jacking_force_kn: The force on one strand, in place of the file's own.
        pattern: The name of one of the section's patterns, in place of the file's own.

    Returns:
        Every check with its demand and limit, the forces, stresses and cambers, and what was not checked. If the
        layout fails, `would_pass` has the nearest layouts that pass.

    Raises:
        ValueError: No strand count is given, the section has no pattern of it, or the force would break the strand.
    """
    trial, panel = trial_of(file, strands, jacking_force_kn, pattern), file.panel
    piece = member(file, [panel])
    layout = replace(layouts_of([trial]), release_modulus_gpa=panel.release_modulus_gpa)
    analysis = analyse(piece, layout)
    passed = bool(analysis.passed.all())
    middle, camber, history = analysis.at_midspan, analysis.camber, camber_summary.camber_history(analysis)
    stress, count = middle.stress, strand_count(trial.strands)
    return results.CheckResult(
        mark=panel.mark,
        code=file.code,
        units=file.units,
        strands=count,
        strand_positions_mm=patterns.pattern(piece.section, trial.strands) or (),
        pattern=pattern_name(piece.section, trial.strands),
        working_strands=len(piece.working_strands(trial.strands)),
        jacking_force_kn=trial.jacking_force_kn,
        release_strength_mpa=trial.release_strength_mpa,
        strength_basis=piece.mix.basis,
        passed=passed,
        governing=analysis.checks[analysis.governing()[0].item()].name,
        warnings=tuple(_warnings(file, trial, analysis)),
        not_checked=tuple(not_checked(piece)),
        section=results.Sections(precast=_properties(piece.precast), composite=_properties(piece.composite)),
        transmission_length_mm=scalar(analysis.force.bonds[0].length),
        force=_force(analysis),
        stress_mpa=results.StageStresses(
            transfer=_midspan(stress.transfer), topping=_midspan(stress.topping), service=_midspan(stress.service)
        ),
        ultimate=results.Ultimate(
            moment_knm=scalar(middle.flexure.moment[MIDSPAN]) / 1e6,
            capacity_knm=scalar(checked_capacity(middle.member, middle.force, middle.flexure)[MIDSPAN]) / 1e6,
        ),
        camber_mm=results.Cambers(**{stage: scalar(getattr(camber, stage)) for stage in results.Cambers.model_fields}),
        camber_range_mm=camber_summary.camber_ranges(history),
        camber_pci_mm=camber_summary.pci_camber(analysis),
        camber_by_lin_mm=camber_summary.camber_by_lin(analysis),
        imposed_sag_mm=scalar(camber.imposed_sag),
        camber_history=history,
        camber_drivers=camber_summary.camber_drivers(analysis),
        calibration_version=piece.calibration.version if piece.calibration else None,
        natural_frequency_hz=scalar(analysis.frequency),
        strand_m=count * panel.length_mm / 1000,
        topping_m3=scalar(analysis.nominal_topping_m3 + analysis.extra_topping_m3),
        expected_topping_m3=scalar(analysis.nominal_topping_m3 + analysis.expected_extra_m3),
        topping_range_m3=camber_summary.topping_range(analysis),
        extra_topping_m3=scalar(analysis.extra_topping_m3),
        checks=tuple(map(reported, analysis.checks)),
        greatest_link_spacing_mm=greatest_link_spacing(piece, layout),
        magnel=magnel(analysis),
        kept_edge=_kept_edge(piece),
        would_pass=() if passed else tuple(would_pass(file, trial, panel.release_modulus_gpa)),
    )


def compare_layouts(
    file: PanelFile, *, strands: Sequence[int] = (), jacking_force_kn: float | None = None
) -> results.Comparison:
    """Check several strand counts of one panel side by side.

    Args:
        file: The panel with its plant's sections and materials, from `read_panel`.
        strands: The counts to compare. By default, every pattern that the section is made with is compared.
        jacking_force_kn: The force on one strand, in place of the file's own.

    Returns:
        The full check of each count, with the strand that it saves against the greatest count.

    Raises:
        ValueError: The section has no pattern of one of the counts, or the force would break the strand.
    """
    section = file.sections[file.panel.section]
    offered = [(strand_count(number), pattern_name(section, number)) for number in pattern_numbers(section)]
    chosen = [(count, None) for count in dict.fromkeys(strands)] if strands else offered
    checked = [
        check_panel(file, strands=count, jacking_force_kn=jacking_force_kn, pattern=name) for count, name in chosen
    ]
    counts = [result.strands for result in checked]
    return results.Comparison(
        candidates=tuple(
            results.Candidate(**dict(result), strand_saving_pct=100 * (1 - result.strands / max(counts)))
            for result in checked
        )
    )
