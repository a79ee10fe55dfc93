"""This module says on whose authority a mark may be cast with a layout: the drawing's, or a standing approval's."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from planner.design.section.patterns import SectionStrands
from planner.design.stated_layouts import drawn_layout, has_pattern, is_drawn, number_of
from planner.model.catalogue import Catalogue
from planner.model.order import Order
from planner.model.panel import Piece
from planner.model.terms import LayoutKind, Referral, Ruling, StandingApproval, StatedLayout, Terms, is_same_pattern

# A utilisation may pass a limit by this much, which is only the error of the arithmetic.
ROUNDING = 1e-9


class Steel(NamedTuple):
    """This is a pattern's area of strand, and the first moment of its lower strands about the top of the section."""

    area_mm2: float
    moment_mm3: float


def steel_of(catalogue: Catalogue, section_name: str, layout: StatedLayout) -> Steel:
    return _steel(SectionStrands.of(catalogue, section_name), number_of(catalogue.sections[section_name], layout))


@lru_cache(maxsize=4096)
def _steel(section_strands: SectionStrands, number: int) -> Steel:
    section = section_strands.section
    placed = section_strands.placed(number)
    lower = [each for each in placed if each.kind.level <= section.depth_mm / 2]
    area = sum(each.strand.area_mm2 for each in placed)
    moment = sum(each.strand.area_mm2 * (section.depth_mm - each.kind.level) for each in lower)
    return Steel(round(area, 3), round(moment, 3))


def is_heavier(catalogue: Catalogue, section_name: str, one: StatedLayout, other: StatedLayout) -> bool:
    """Say whether one pattern has more steel than another, and no less of it working near the soffit."""
    own = steel_of(catalogue, section_name, one)
    theirs = steel_of(catalogue, section_name, other)
    return own.area_mm2 > theirs.area_mm2 and own.moment_mm3 >= theirs.moment_mm3


def kind_of(catalogue: Catalogue, piece: Piece, layout: StatedLayout) -> LayoutKind | None:
    """Return how a layout differs from the drawing, or None if it does not.

    The pattern decides, whatever its force. Any other pattern that is not heavier counts as lighter.
    """
    drawn = drawn_layout(catalogue, piece)
    if drawn is None:
        return "undrawn"
    if is_same_pattern(catalogue.sections[piece.section], drawn, layout):
        return None if is_drawn(catalogue, piece, layout) else "other_force"
    return "heavier" if is_heavier(catalogue, piece.section, layout, drawn) else "lighter"


def margin_of(catalogue: Catalogue, piece: Piece) -> float:
    """Return the most of a check that a layout other than the drawn one may use. An order can only lower it."""
    return min(catalogue.design.max_utilisation, piece.max_utilisation)


@dataclass(frozen=True)
class Authority:
    """This is all that engineers have said which bears on one mark."""

    catalogue: Catalogue
    order: Order
    rulings: Sequence[Ruling] = ()
    standing: Sequence[StandingApproval] = ()
    referral: Referral | None = None

    @property
    def is_drawing_in_doubt(self) -> bool:
        return self.referral is not None and self.referral.drawing_in_doubt

    def is_settled_by_drawing(self, layout: StatedLayout) -> bool:
        """Say whether the layout is the drawn one, and the drawing is not in doubt."""
        return not self.is_drawing_in_doubt and is_drawn(self.catalogue, self.order, layout)

    def forbids(self, layout: StatedLayout) -> bool:
        """Say whether a rejection rules the layout out. A drawing that is not in doubt stands against any."""
        section = self.catalogue.sections[self.order.section]
        is_rejected = any(ruling.forbids(section, layout) for ruling in self.rulings)
        return is_rejected and not self.is_settled_by_drawing(layout)

    def margin(self, layout: StatedLayout) -> float:
        """Return the greatest utilisation at which the layout may be cast."""
        return 1 if is_drawn(self.catalogue, self.order, layout) else margin_of(self.catalogue, self.order)

    def standing_for(self, layout: StatedLayout) -> StandingApproval | None:
        """Return the most generous standing approval for layouts like this one, whatever its utilisation."""
        if not self.standing or self.referral or self.order.is_only_as_drawn:
            return None
        if not has_pattern(self.catalogue.sections[self.order.section], layout):
            return None
        kind = kind_of(self.catalogue, self.order, layout)
        rules = [each for each in self.standing if kind in each.covers and self.order.section in each.sections]
        if not rules or any(self._goes_as_far(layout, each.scope) for each in self.rulings if not each.approved):
            return None
        return max(rules, key=lambda each: each.max_utilisation)

    def standing_limit(self, layout: StatedLayout) -> float | None:
        """Return the utilisation up to which a standing approval covers the layout, or None if none can."""
        rule = self.standing_for(layout)
        return min(rule.max_utilisation, self.margin(layout)) if rule else None

    def covers(self, layout: StatedLayout, utilisation: float) -> bool:
        """Say whether a standing approval covers a layout that passes the check with this utilisation."""
        limit = self.standing_limit(layout)
        return limit is not None and utilisation <= limit + ROUNDING

    def _goes_as_far(self, layout: StatedLayout, rejected: StatedLayout) -> bool:
        """Say whether a layout departs from the drawing in the same way as a rejected one, and no less."""
        name = self.order.section
        if not has_pattern(self.catalogue.sections[name], rejected):
            return True
        kind = kind_of(self.catalogue, self.order, layout)
        if kind != kind_of(self.catalogue, self.order, rejected):
            return False
        if kind == "heavier":
            return not is_heavier(self.catalogue, name, rejected, layout)
        return not is_heavier(self.catalogue, name, layout, rejected)


class Authorities:
    """This finds the authority for any mark under some terms."""

    def __init__(self, catalogue: Catalogue, terms: Terms) -> None:
        self._catalogue = catalogue
        self._rulings = terms.by_mark()
        self._standing = terms.standing
        self._referrals = {(each.project, each.mark): each for each in terms.referrals}

    def of(self, order: Order) -> Authority:
        rulings = self._rulings.get(order.key, ())
        return Authority(self._catalogue, order, rulings, self._standing, self._referrals.get(order.key))
