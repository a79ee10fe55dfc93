"""These models hold what a plan must respect beyond the plant file: engineers' rulings, and casts already booked."""

from typing import Literal, NamedTuple, Protocol

from pydantic import AwareDatetime

from planner.model.base import Frozen
from planner.model.plan import PlannedCast, Steps, Waiver
from planner.model.section import Section

CLOSE = 1e-3

LayoutKind = Literal["heavier", "other_force", "lighter", "undrawn"]


class StatedLayout(Protocol):
    """A cast or a scope states its layout like this. With no name, the pattern is the first of that count."""

    @property
    def strands(self) -> int: ...

    @property
    def pattern(self) -> str | None: ...

    @property
    def jacking_force_kn(self) -> float: ...


class NamedLayout(NamedTuple):
    """This is a stated layout on its own."""

    strands: int
    pattern: str | None
    jacking_force_kn: float


def strands_text(strands: int, pattern: str | None) -> str:
    """Return words such as "7 strands", or "7 strands (P7)" for a named pattern."""
    count = "1 strand" if strands == 1 else f"{strands} strands"
    return f"{count} ({pattern})" if pattern else count


def layout_text(layout: StatedLayout) -> str:
    """Return words such as "7 strands (P7) at 70 kN"."""
    return f"{strands_text(layout.strands, layout.pattern)} at {layout.jacking_force_kn:g} kN"


def is_same_pattern(section: Section, one: StatedLayout, other: StatedLayout) -> bool:
    first = next((named.name for named in section.patterns if named.count == one.strands), None)
    return one.strands == other.strands and (one.pattern or first) == (other.pattern or first)


def is_same_layout(section: Section, one: StatedLayout, other: StatedLayout) -> bool:
    return abs(one.jacking_force_kn - other.jacking_force_kn) < CLOSE and is_same_pattern(section, one, other)


class Scope(Frozen):
    """A scope is a layout of one mark, with the conditions over which it was checked."""

    strands: int
    pattern: str | None = None
    strand_positions_mm: tuple[float, ...]
    jacking_force_kn: float
    release_strength_mpa: float
    greatest_strength_mpa: float
    heat_rise_c: tuple[float, float]
    topping_age_days: tuple[float, float]

    def covers(self, strength_mpa: float, heat_rise_c: float) -> bool:
        in_range = self.release_strength_mpa - CLOSE <= strength_mpa <= self.greatest_strength_mpa + CLOSE
        least_rise, greatest_rise = self.heat_rise_c
        return in_range and least_rise - CLOSE <= heat_rise_c <= greatest_rise + CLOSE


class Ruling(Frozen):
    """A ruling is an engineer's approval or rejection. A rejection holds at any strength, and may hold at any force."""

    project: str
    mark: str
    scope: Scope
    approved: bool
    every_force: bool = False
    waivers: tuple[Waiver, ...] = ()

    def forbids(self, section: Section, layout: StatedLayout) -> bool:
        is_same = is_same_pattern if self.every_force else is_same_layout
        return is_same(section, self.scope, layout) and not self.approved

    def allows(self, section: Section, layout: StatedLayout, strength_mpa: float, heat_rise_c: float) -> bool:
        return (
            self.approved
            and is_same_layout(section, self.scope, layout)
            and self.scope.covers(strength_mpa, heat_rise_c)
        )


class StandingApproval(Frozen):
    """A standing approval accepts any layout of these kinds and sections that passes within this utilisation."""

    id: int
    covers: tuple[LayoutKind, ...]
    max_utilisation: float
    sections: tuple[str, ...]


class Referral(Frozen):
    """A referred mark is one that no standing approval covers. Its drawn layout may need an engineer too."""

    project: str
    mark: str
    reason: str
    drawing_in_doubt: bool


class Booked(Frozen):
    """A booked cast belongs to another plan, and takes up a bed, crews, a machine and concrete."""

    bed: str
    section: str
    concrete_m3: float
    steps: Steps
    machine: str | None = None


class Terms(Frozen):
    """The terms are what a plan must respect beyond the plant file.

    `booked` holds the casts of other plans. `previous` holds those of the plan that this one follows, of which the
    begun and the pinned ones stay. Nothing new starts before `now`.
    """

    rulings: tuple[Ruling, ...] = ()
    standing: tuple[StandingApproval, ...] = ()
    referrals: tuple[Referral, ...] = ()
    approved_only: bool = False
    booked: tuple[Booked, ...] = ()
    previous: tuple[PlannedCast, ...] = ()
    now: AwareDatetime | None = None
    horizon_days: int | None = None
    repeatable: bool = False

    def by_mark(self) -> dict[tuple[str, str], list[Ruling]]:
        found: dict[tuple[str, str], list[Ruling]] = {}
        for ruling in self.rulings:
            found.setdefault((ruling.project, ruling.mark), []).append(ruling)
        return found


NO_TERMS = Terms()
