"""These rules say what a section and its strand patterns must satisfy beyond the range of each value."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from planner.design.section.geometry import SIZES, rings, spans_at
from planner.design.section.patterns import MOST_STRANDS, SectionStrands, is_symmetric, named_patterns, pattern
from planner.design.section.properties import SAMPLES_PER_LAYER, profile, sampled
from planner.files.rules.draft import Draft
from planner.model.base import Refused
from planner.model.section import Section

_STEEL = ("fpu_mpa", "modulus_gpa", "relaxation_1000h_pct")


def _size_rules(section: Section) -> Iterator[Refused]:
    needed, allowed = SIZES[section.shape]
    for key in dict.fromkeys(key for keys in SIZES.values() for each in keys for key in each):
        if key in needed and not getattr(section, key):
            yield Refused("is missing", f"a {section.shape} needs {', '.join(needed)}", key)
        elif key not in needed + allowed and getattr(section, key):
            yield Refused(f"has no {key}", f"remove {key}, or choose another shape", "shape", section.shape)
    if section.shape == "hollow_core" and not (section.cores or section.voids_mm):
        yield Refused("is missing", "a hollow-core section needs count, diameter_mm and spacing_mm", "cores")
    if (section.flange_mm or 0) + (section.bottom_flange_mm or 0) >= section.depth_mm:
        yield Refused("leaves no web", "give more than the flanges", "depth_mm", section.depth_mm)
    web = max(section.web_mm or 0, section.web_bottom_mm or 0)
    stems = section.stem_spacing_mm or 0
    if web + stems > section.width_mm or 0 < stems <= web:
        yield Refused("does not fit", "keep the webs within the width, and apart", "web_mm", web)


def _core_rules(section: Section) -> Iterator[Refused]:
    cores = section.cores
    if cores and (cores.diameter_mm is None) == (cores.outline_mm is None):
        yield Refused("need one shape", "give diameter_mm or outline_mm", "cores")
    elif not cores or not (diameter := cores.diameter_mm):
        return
    elif diameter >= section.depth_mm:
        yield Refused(
            "leaves no flanges", f"give less than the depth, {section.depth_mm:g}", "cores.diameter_mm", diameter
        )
    elif cores.count > 1 and cores.spacing_mm <= diameter:
        yield Refused(
            "leaves no webs", f"give more than the diameter, {diameter:g}", "cores.spacing_mm", cores.spacing_mm
        )
    elif section.core_centres_mm[0] <= diameter / 2:
        yield Refused("cores do not fit in the width", "use fewer, or space them closer", "cores.count", cores.count)


def _outline_rules(section: Section) -> Iterator[Refused]:
    outline, *voids = rings(section)
    key = "outline_mm" if section.outline_mm else "voids_mm" if section.voids_mm else "cores"
    if np.abs([outline.min(axis=0), outline.max(axis=0) - (section.width_mm, section.depth_mm)]).max() > 0.5:
        yield Refused("does not fill the section", f"run it from 0, 0 to {section.width_mm}, {section.depth_mm:g}", key)
        return
    levels, sample, at, side = sampled(section)
    inside = all(0 < void[:, 1].min() <= void[:, 1].max() < section.depth_mm for void in voids)
    alternate = (side[::2] == -1).all() and (side[1::2] == 1).all()
    if not inside or not alternate or profile(section, section.width_mm).widths[1:-1].min() < 1:
        yield Refused("has edges that cross, or a void outside the concrete", "list each ring's corners in order", key)
        return
    layer = np.diff(levels)[sample // SAMPLES_PER_LAYER]
    middle = (layer * side * at**2).sum() / (2 * layer * side * at).sum()
    if abs(middle / section.width_mm - 0.5) > 0.01:
        yield Refused("is not symmetric, so it would bend sideways", "mirror it about its middle", key)


def _name_rules(section: Section) -> Iterator[Refused]:
    names = Counter(named.name for named in named_patterns(section).values())
    for name in (name for name, times in names.items() if times > 1):
        yield Refused("is the name of two patterns", "give each its own", "patterns", name)
    for named in named_patterns(section).values():
        if named.count > MOST_STRANDS:
            yield Refused("has too many strands", f"give at most {MOST_STRANDS}", "patterns", named.name)
    if section.top_patterns and not section.patterns:
        yield Refused("have no pattern to be added to", "name the lower ones under patterns", "top_patterns")
    for top in section.top_patterns:
        if top.jacking_force_kn:
            cause = "has a jacking force, but takes the stress of the pattern that it is added to"
            yield Refused(cause, "remove jacking_force_kn", "top_patterns", top.name)
        if any((row.height_mm or 0) <= section.depth_mm / 2 for row in top.rows):
            remedy = f"give each row a height_mm above {section.depth_mm / 2:g}"
            yield Refused("has a row that is not above mid-depth", remedy, "top_patterns", top.name)


def _bar_and_zone_rules(section: Section) -> Iterator[Refused]:
    for bar in section.bars:
        if bar.height_mm >= section.depth_mm:
            yield Refused("lie above the section", f"give a height under {section.depth_mm:g}", "bars", bar.height_mm)
    for start, end in section.rip_zones_mm:
        if not 0 <= start <= end <= section.width_mm:
            remedy = f"give [from, to] in rising order, between 0 and {section.width_mm}"
            yield Refused("is not a stretch of the width", remedy, "rip_zones_mm", [start, end])


def _row_rules(section: Section) -> Iterator[Refused]:
    rows = [("strand_positions_mm", section.strand_positions_mm)]
    rows += [("strand_patterns_mm", named) for named in section.strand_patterns_mm]
    rows += [
        (f"{key}[{at}].rows", row.positions_mm)
        for key in ("patterns", "top_patterns")
        for at, each in enumerate(getattr(section, key), 1)
        for row in each.rows
    ]
    for key, row in rows:
        if len(set(row)) < len(row) or not all(0 < at < section.width_mm for at in row):
            remedy = f"give different positions from 0 to {section.width_mm}"
            yield Refused("repeats a position or leaves the width", remedy, key, list(row))
        elif not is_symmetric(row, section.width_mm):
            yield Refused("is not symmetric", f"mirror each position about {section.width_mm / 2:g}", key, list(row))
    counts = [*map(len, section.strand_patterns_mm), *{named.count for named in section.patterns}]
    if len(set(counts)) < len(counts):
        key = "patterns" if section.patterns else "strand_patterns_mm"
        yield Refused("has two patterns with one strand count", "give both a name, under patterns", key)
    yield from _name_rules(section)
    for count in section.strand_counts:
        if pattern(section, count) is None:
            cause = f"makes no symmetric pattern on {len(section.strand_positions_mm) or 'the'} positions"
            yield Refused(cause, "remove it, or add positions", "strand_counts", count)


def _strand_rules(stringing: SectionStrands) -> Iterator[Refused]:
    section = stringing.section
    own = stringing.strands[0]
    if stringing.own_kind.level > section.depth_mm / 2:
        yield Refused("puts the strands above mid-depth", "give the cover below them", "cover_mm", section.cover_mm)
    for name, other in zip(section.strand_names, stringing.strands, strict=True):
        if any(getattr(other, key) != getattr(own, key) for key in _STEEL):
            yield Refused(
                f"is another steel than {section.strand}",
                f"mix sizes with the same {', '.join(_STEEL)}",
                "patterns",
                name,
            )
    for number, named in named_patterns(section).items():
        placed = stringing.placed(number)
        if (stringing.stated_force_kn(number) or 0) > own.breaking_kn:
            remedy = "give the force on one strand of its first row"
            yield Refused("has a jacking force that breaks its strands", remedy, "patterns", named.name)
        if not all(
            any(left < each.position < right for left, right in spans_at(rings(section), each.kind.level))
            for each in placed
        ):
            yield Refused(
                "has a strand outside the concrete", "check its heights and positions", "patterns", named.name
            )
        if not any(each.kind.level <= section.depth_mm / 2 and not each.kind.debonded for each in placed):
            yield Refused(
                "has no lower strand that is bonded to the end", "bond at least one row", "patterns", named.name
            )


def section_rules(draft: Draft, section: Section) -> Iterator[Refused]:
    """Yield a section's faults. Each group of rules is applied only if the group before it found none."""
    faults = [*_size_rules(section), *_core_rules(section)] or list(_outline_rules(section))
    yield from faults
    yield from _bar_and_zone_rules(section)
    yield from (
        refused for name in section.strand_names[1:] for refused in draft.undefined("patterns", name, "strands")
    )
    if not faults or section.strand_positions_mm:
        yield from _row_rules(section)
    if all(name in draft.strands for name in section.strand_names) and not (faults and section.patterns):
        yield from _strand_rules(SectionStrands(section, tuple(draft.strands[name] for name in section.strand_names)))
