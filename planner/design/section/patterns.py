"""Where the strands lie in the section.

A pattern number identifies one of a section's patterns in the arrays of the check and of the search. It is the strand
count for the pattern that a count alone means. Each further pattern of that count adds `VARIANT_STEP`.
Files and results never hold a pattern number: they give the count and the name.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from planner.design.section.geometry import rings, spans_at
from planner.design.section.shape import Strips
from planner.model.base import Refused
from planner.model.catalogue import Catalogue
from planner.model.materials import Strand
from planner.model.section import NamedPattern, Section, StrandRow

Pattern = tuple[float, ...]

MOST_STRANDS = 100
VARIANT_STEP = 1000


def is_symmetric(positions: Pattern, width: float) -> bool:
    """Return whether positions mirror each other to the nearest millimetre, since they are often rounded."""
    ordered = sorted(positions)
    return all(abs(left + right - width) <= 1 for left, right in zip(ordered, reversed(ordered), strict=True))


def _spread(section: Section, count: int) -> Pattern | None:
    """Put each strand in the middle of an equal share of the width, or of each stem's width."""
    spans = spans_at(rings(section)[:1], section.cover_mm)
    if not spans or count % len(spans):
        return None
    shares = (np.arange(count // len(spans)) + 0.5) * len(spans) / count
    return tuple(round(float(left + share * (right - left)), 1) for left, right in spans for share in shares)


def _chosen(section: Section, count: int) -> Pattern | None:
    """Return the symmetric choice of positions that is nearest to equal spacing between the two outermost.

    A tie goes to the one that gives each strand the more equal share of the width.
    """
    positions = sorted(section.strand_positions_mm)
    if count > len(positions) or (count % 2 and not len(positions) % 2):
        return None
    middle = [positions[len(positions) // 2]] * (count % 2)
    equal_spacing = np.linspace(positions[0], positions[-1], count)
    equal_shares = (np.arange(count) + 0.5) * section.width_mm / count

    def unevenness(candidate: Pattern) -> tuple[float, float]:
        spread = np.array(candidate)
        return round(((spread - equal_spacing) ** 2).sum(), 3), ((spread - equal_shares) ** 2).sum()

    halves = combinations(range(len(positions) // 2), count // 2)
    return min(
        (tuple(sorted([*middle, *(positions[side] for i in half for side in (i, -1 - i))])) for half in halves),
        key=unevenness,
    )


def strand_count(number: int) -> int:
    """Return how many strands the pattern with this number has."""
    return number % VARIANT_STEP


def _with_top(named: NamedPattern, top: NamedPattern) -> NamedPattern:
    return named.model_copy(update={"name": f"{named.name}+{top.name}", "rows": named.rows + top.rows})


@lru_cache(maxsize=256)
def named_patterns(section: Section) -> dict[int, NamedPattern]:
    """Return the plant's own patterns by number, each alone and with each top pattern.

    A count alone means the first pattern of that count. It never means one with a top pattern added.
    """
    found: dict[int, NamedPattern] = {}
    topped = [_with_top(named, top) for named in section.patterns for top in section.top_patterns]
    for named in (*section.patterns, *topped):
        number = named.count + (VARIANT_STEP if named in topped else 0)
        while number in found:
            number += VARIANT_STEP
        found[number] = named
    return found


@lru_cache(maxsize=256)
def pattern_numbers(section: Section) -> tuple[int, ...]:
    """Return the patterns that a plan may choose: those of the section's strand counts, with any top pattern."""
    offered = [named for named in section.patterns if named.count in section.strand_counts]
    offered += [_with_top(named, top) for named in offered for top in section.top_patterns]
    further = [number for number, named in named_patterns(section).items() if named in offered]
    return tuple(dict.fromkeys([*section.strand_counts, *further]))


def pattern_name(section: Section, number: int) -> str | None:
    """Return the name of a pattern, if it is one of the plant's own."""
    named = named_patterns(section).get(number)
    return named.name if named else None


def pattern_number(section: Section, strands: int | None, name: str | None) -> int | None:
    """Return the number of the pattern with this name, or else of this count. Return None if neither is given.

    Raises:
        Refused: The section has no such pattern, or the name and the count disagree.
    """
    if name is None:
        if strands is not None and not (1 <= strands <= MOST_STRANDS and pattern(section, strands)):
            remedy = f"use one of {', '.join(map(str, section.strand_counts))}"
            raise Refused("makes no symmetric pattern on the section", remedy, "strands", strands)
        return strands
    numbers = {named.name: number for number, named in named_patterns(section).items()}
    if name not in numbers:
        remedy = f"use one of {', '.join(numbers)}" if numbers else "give strands, or add it to the section's patterns"
        raise Refused("is not a pattern of the section", remedy, "pattern", name)
    count = strand_count(numbers[name])
    if strands not in (None, count):
        raise Refused(f"disagrees with pattern {name}", f"give {count}, or remove it", "strands", strands)
    return numbers[name]


@lru_cache(maxsize=4096)
def rows(section: Section, number: int) -> tuple[StrandRow, ...]:
    """Return a pattern's rows. It has none where the section's positions allow no symmetric pattern of its count."""
    if named := named_patterns(section).get(number):
        return named.rows
    count = number
    positions = next((each for each in section.strand_patterns_mm if len(each) == count), None)
    positions = positions or (_chosen if section.strand_positions_mm else _spread)(section, count)
    return (StrandRow(positions_mm=positions),) if positions else ()


def pattern(section: Section, number: int) -> Pattern | None:
    """Return the strands' positions across the width."""
    return tuple(sorted(at for row in rows(section, number) for at in row.positions_mm)) or None


@dataclass(frozen=True, order=True)
class StrandKind:
    """Strands of one kind act alike. `level` is that of their centres."""

    debonded: float
    level: float
    name: str


@dataclass(frozen=True)
class PlacedStrand:
    """This is one strand of a pattern, at its position from edge 0."""

    position: float
    kind: StrandKind
    strand: Strand

    def lies_in(self, section: Section, strips: Strips, side_cover: float) -> bool:
        """Return whether the strand lies in one of the strips, with its cover to each face that is cut."""
        reach = self.strand.diameter_mm / 2 + side_cover
        return any(
            (start == 0 or start <= self.position - reach) and (end == section.width_mm or self.position + reach <= end)
            for start, end in strips
        )

    def is_kept(self, section: Section, width: float, side_cover: float) -> bool:
        """Return whether the strand keeps its cover in a piece that is sawn to `width`."""
        return self.lies_in(section, ((0, width),), side_cover)


@dataclass(frozen=True)
class SectionStrands:
    """This holds a section with the strands that it names, which is all that its patterns depend on."""

    section: Section
    strands: tuple[Strand, ...]

    @staticmethod
    def of(catalogue: Catalogue, name: str) -> "SectionStrands":
        section = catalogue.sections[name]
        return SectionStrands(section, tuple(catalogue.strands[each] for each in section.strand_names))

    def strand(self, name: str) -> Strand:
        return self.strands[self.section.strand_names.index(name)]

    def kind(self, row: StrandRow) -> StrandKind:
        name = row.strand or self.section.strand
        return StrandKind(
            row.debonded_mm, row.height_mm or self.section.cover_mm + self.strand(name).diameter_mm / 2, name
        )

    @property
    def own_kind(self) -> StrandKind:
        """Return the kind of a row that states nothing of its own."""
        return self.kind(StrandRow(positions_mm=(0,)))

    def placed(self, number: int) -> tuple[PlacedStrand, ...]:
        """Return a pattern's strands by position, and then from the soffit up."""
        return _placed(self, number)

    def stated_force_kn(self, number: int) -> float | None:
        """Return the force that the plant fixes for a pattern, as that on one of the section's own strands."""
        named = named_patterns(self.section).get(number)
        if named is None or named.jacking_force_kn is None:
            return None
        first = self.strand(self.kind(named.rows[0]).name)
        return round(named.jacking_force_kn * self.strands[0].area_mm2 / first.area_mm2, 6)

    def sizes(self, number: int) -> list[Strand]:
        """Return each strand that a pattern uses, with the section's own first."""
        used = {each.strand for each in self.placed(number)}
        return [each for each in dict.fromkeys(self.strands) if each in used]

    def share_of_force(self, number: int) -> float:
        """Return a pattern's whole force over that of one of the section's own strands, at one stress."""
        return sum(each.strand.area_mm2 / self.strands[0].area_mm2 for each in self.placed(number))


@lru_cache(maxsize=4096)
def _placed(section_strands: SectionStrands, number: int) -> tuple[PlacedStrand, ...]:
    kinds = ((section_strands.kind(row), row.positions_mm) for row in rows(section_strands.section, number))
    found = (PlacedStrand(at, kind, section_strands.strand(kind.name)) for kind, positions in kinds for at in positions)
    return tuple(sorted(found, key=lambda each: (each.position, each.kind.level)))


def pattern_refusal(section: Section, strands: int | None, name: str | None = None) -> Refused | None:
    """Return why the section has no pattern of this count and name, or None if it has one."""
    try:
        pattern_number(section, strands, name)
    except Refused as refused:
        return refused
    return None
