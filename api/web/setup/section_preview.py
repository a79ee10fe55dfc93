"""This module draws a section with each of its patterns, and works out its load–span table as a check."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import floor

from api.web.common.fields import Field, as_cells, piece_fields
from planner.design.aids.load_span import load_span, usual_release_strength, usual_spans
from planner.design.section.patterns import SectionStrands, named_patterns, pattern_name, pattern_numbers, strand_count
from planner.files.problems import InputError
from planner.files.readers.pieces import typed_panel
from planner.files.rules.draft import Draft, Table, try_validate
from planner.files.rules.section_rules import section_rules
from planner.files.unit_keys import in_si
from planner.model.base import Refused
from planner.model.catalogue import Catalogue
from planner.model.plant import Plant
from planner.model.results import LoadSpan, LoadSpanCell
from planner.model.section import Section
from planner.model.terms import strands_text
from planner.reports.display_units import DisplayUnits
from planner.reports.figures.drawings import section_svg
from planner.reports.wording import check_words

CONDITIONS = ("superimposed_dead_kn_m2", "topping_mm", "release_strength_mpa")
# A section can be drawn without these keys.
_STRAND_KEYS = ("strand_counts", "patterns", "top_patterns", "strand_patterns_mm", "strand_positions_mm", "bars")
_OTHER_KEYS = ("links", "abreast", "rip_zones_mm")
_OUTLINE_KEYS = ("shape", "depth_mm", "web_mm", "flange_mm", "bottom_flange_mm", "stem_spacing_mm")


@dataclass(frozen=True)
class LoadTable:
    """Each row is a span, and each cell a load with the number of the check in `limits` that limits it."""

    unit: str
    conditions: str
    headings: list[str]
    rows: list[tuple[str, list[tuple[str, int]]]]
    limits: list[str]
    not_checked: tuple[str, ...]


@dataclass(frozen=True)
class Preview:
    """`drawings` has an SVG under each caption. `note` says why there is no drawing or no table."""

    drawings: list[tuple[str, str]] = field(default_factory=list)
    table: LoadTable | None = None
    note: str = ""


def condition_fields(plant: Plant) -> list[Field]:
    return piece_fields(plant, CONDITIONS, {})


def _caption(section: Section, number: int) -> str:
    return strands_text(strand_count(number), pattern_name(section, number))


def _drawings(catalogue: Catalogue, name: str) -> list[tuple[str, str]]:
    section = catalogue.sections[name]
    offered = pattern_numbers(section)
    numbers = sorted({*offered, *named_patterns(section)}, key=lambda number: (strand_count(number), number))
    unused = ", which no plan will choose: it is not among the strand counts"
    return [
        (_caption(section, each) + ("" if each in offered else unused), section_svg(catalogue, name, each))
        for each in numbers
        if SectionStrands.of(catalogue, name).placed(each)
    ]


def _load_text(found: LoadSpan, load: float | None) -> str:
    """Return a load, rounded down."""
    if load is None:
        return "–"
    places = 2 if found.units == "SI" else 0
    shown = DisplayUnits(found.units).value(load, found.load_unit)
    return f"{floor(shown * 10**places + 1e-6) / 10**places:.{places}f}"


def _load_table(catalogue: Catalogue, name: str, cells: Mapping[str, str]) -> LoadTable:
    dead = catalogue.design.superimposed_dead_kn_m2 or 0
    stated = {"mark": "table", "section": name, "length_mm": "1000000", "imposed_kn_m2": "0"}
    piece = typed_panel(catalogue, stated | {"superimposed_dead_kn_m2": str(dead)} | dict(cells), "the table").panel
    spans = [each for each in usual_spans(catalogue, name) if each > piece.bearing_mm] or [2 * piece.bearing_mm]
    strength = piece.release_strength_mpa or usual_release_strength(catalogue, piece)
    strands = SectionStrands.of(catalogue, name)
    numbers = sorted(pattern_numbers(strands.section), key=lambda number: (strand_count(number), number))
    display = DisplayUnits(catalogue.units)
    columns: dict[int, tuple[LoadSpanCell, ...]] = {}
    for force in dict.fromkeys(map(strands.stated_force_kn, numbers)):
        alike = [each for each in numbers if strands.stated_force_kn(each) == force]
        ratio = force / strands.strands[0].breaking_kn if force else piece.standard_jacking_ratio
        found = load_span(catalogue, piece.model_copy(update={"standard_jacking_ratio": ratio}), spans, alike, strength)
        columns |= {number: row.cells for number, row in zip(alike, found.rows, strict=True)}
    limits = list(dict.fromkeys(cell.limited_by for column in columns.values() for cell in column))
    rows = [
        (
            display.number(across[0].span_mm / 1000, "m"),
            [(_load_text(found, cell.load), limits.index(cell.limited_by)) for cell in across],
        )
        for across in zip(*(columns[number] for number in numbers), strict=True)
    ]
    conditions = (
        f"Class {piece.service_class}, with {display(piece.topping_mm, 'mm')} of topping and a dead load of "
        f"{display(piece.superimposed_dead_kn_m2, 'kN/m²')}. It is released at {display(strength, 'MPa')} "
        f"with no heat, and jacked to {piece.standard_jacking_ratio:.0%} unless a pattern fixes its force."
    )
    headings = [pattern_name(strands.section, number) or _caption(strands.section, number) for number in numbers]
    return LoadTable(
        display.unit(found.load_unit), conditions, headings, rows, list(map(check_words, limits)), found.not_checked
    )


def saved_preview(plant: Plant, name: str, typed: Mapping[str, str]) -> Preview:
    """Return the preview of a sound section, under any conditions that were typed for its table."""
    drawings = _drawings(plant, name)
    cells = {key: text for key, text in as_cells(condition_fields(plant), typed).items() if text}
    try:
        return Preview(drawings, _load_table(plant, name, cells))
    except InputError as error:
        first = error.problems[0]
        return Preview(drawings, note=f"There is no table, as one of its conditions {first.cause}: {first.remedy}.")
    except Refused as refused:
        return Preview(drawings, note=f"There is no table: {refused}.")


def _with_section(plant: Plant, name: str, section: Section) -> Plant:
    return plant.model_copy(update={"sections": {name: section}})


def _can_be_drawn(draft: Draft, section: Section) -> bool:
    """Return whether the section has an outline and known strands. Its other faults are easier to see when drawn."""
    faults = (each for each in section_rules(draft, section) if each.key in _OUTLINE_KEYS or each.key == "cores")
    is_outlined = section.shape != "polygon" or section.outline_mm
    return bool(is_outlined) and all(each in draft.strands for each in section.strand_names) and not any(faults)


def typed_preview(plant: Plant, name: str, stated: Table, typed: Mapping[str, str]) -> Preview:
    """Return the preview of as much of a section as is typed so far."""
    raw = in_si("the form", stated, Section)
    draft = Draft.of(plant)
    section = try_validate(Section, raw)
    if section and section.mix in plant.mixes and _can_be_drawn(draft, section):
        if not any(section_rules(draft, section)):
            return saved_preview(_with_section(plant, name, section), name, typed)
        if drawings := _drawings(_with_section(plant, name, section), name):
            return Preview(drawings, note="The table appears once the section has no faults.")
    stand_ins = {"mix": "?", "strand": next(iter(plant.strands)), "cover_mm": 5, "strand_counts": [1]}
    outline = try_validate(Section, {key: raw[key] for key in raw.keys() - {*_STRAND_KEYS, *_OTHER_KEYS}} | stand_ins)
    if outline and _can_be_drawn(draft, outline):
        drawing = section_svg(_with_section(plant, name, outline), name, None)
        return Preview(
            [("Outline", drawing)], note="Give the materials and the strands to see the patterns and the table."
        )
    return Preview(note="The table appears once the section is complete.")
