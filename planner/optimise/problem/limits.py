"""The plant's limits: the one place where the solver decides whether a bed may make a cast.

To add a limit, subclass `Limit`, override the method that fits it, give its `reason`, and list it in `LIMITS`.
The verifier keeps its own copy of these rules in `verify/bed.py`. What casts share over time (beds, crews and the sum
of a day's concrete) is booked in `resources.py`.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache
from math import inf

from planner.model.plant import Bed, Plant
from planner.optimise.problem.casts import Batch, Layout, Mark
from planner.optimise.problem.layouts import LayoutTable
from planner.optimise.problem.material_use import concrete_m3, usable_mm

ANY_LENGTH_MM = 10**9
ANY_PIECES = 10**6


class Limit(ABC):
    """One rule of the plant. Each method allows everything until a subclass overrides it."""

    # A limit that sets this is given as the reason even for a mark that also fails the design check.
    precedes_design_check = False

    def __init__(self, plant: Plant, layouts: LayoutTable) -> None:
        self.plant = plant
        self.layouts = layouts

    def allows_layout(self, bed: Bed, layout: Layout) -> bool:
        """Say whether the bed may be set up with this section, pattern and force."""
        return True

    def allows_piece(self, bed: Bed, mark: Mark) -> bool:
        """Say whether the bed may make a piece of this mark."""
        return True

    def room_mm(self, bed: Bed) -> int:
        """Return the greatest total length of a cast's pieces, each counted with one gap."""
        return ANY_LENGTH_MM

    def max_length_mm(self, bed: Bed, section: str) -> int:
        """Return the greatest total length of a cast's pieces, without their gaps."""
        return ANY_LENGTH_MM

    def max_pieces(self) -> int:
        """Return the greatest number of pieces in a cast on any bed. A row of units abreast is one piece."""
        return ANY_PIECES

    def max_release_min(self) -> float:
        """Return the longest that a release may take, with its sawing."""
        return inf

    @abstractmethod
    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        """Say why the mark is unplanned, when this limit refuses all the beds and layouts that were left for it."""

    def allows_one_piece(self, bed: Bed, layout: Layout, mark: Mark) -> bool:
        """Say whether this limit allows a cast that holds a single piece."""
        return (
            self.allows_layout(bed, layout)
            and self.allows_piece(bed, mark)
            and mark.length + bed.gap_mm <= self.room_mm(bed)
            and mark.length <= self.max_length_mm(bed, layout.section)
            and self.max_pieces() >= 1
            and self.plant.cycle.release_minutes(1) + mark.sawing_min <= self.max_release_min()
        )


class BedSections(Limit):
    """A bed casts only the sections that it lists."""

    precedes_design_check = True

    def allows_layout(self, bed: Bed, layout: Layout) -> bool:
        return layout.section in bed.sections

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        return f"No bed casts section {mark.order.section}."


class BedLength(Limit):
    """The pieces and the gaps between them fit in the bed's usable length."""

    precedes_design_check = True

    def room_mm(self, bed: Bed) -> int:
        return usable_mm(bed) + bed.gap_mm

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        longest = max(map(usable_mm, beds))
        return (
            f"At {mark.length} mm it is longer than any bed for {mark.order.section}: the longest takes {longest} mm."
        )


class CraneCapacity(Limit):
    """No piece weighs more than the bed's crane can lift."""

    def allows_piece(self, bed: Bed, mark: Mark) -> bool:
        return mark.tonnes <= (bed.crane_t or inf)

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        return f"At {mark.tonnes:.2f} t as cast, it is too heavy for the crane of any bed that could cast it."


class DailyConcrete(Limit):
    """One cast, with its end waste, takes no more than a day's concrete."""

    def max_length_mm(self, bed: Bed, section: str) -> int:
        daily_m3 = self.plant.limits.concrete_m3_per_day
        if not daily_m3:
            return ANY_LENGTH_MM
        m3_per_mm = concrete_m3(self.plant, section, 1)
        waste_m3 = 1000 * bed.end_waste_m * m3_per_mm
        return int((daily_m3 - waste_m3) / m3_per_mm)

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        return "One piece and the bed's end waste take more than a day's concrete."


class AbutmentForce(Limit):
    """The jacking force of all the strands is within the rating of the bed's abutments."""

    def allows_layout(self, bed: Bed, layout: Layout) -> bool:
        return self.layouts.abutment_force_kn(layout) <= bed.abutment_kn + 1e-9

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        needed = min(map(self.layouts.abutment_force_kn, layouts))
        rating = max(bed.abutment_kn for bed in beds)
        return f"It needs a jacking force of {needed:.0f} kN, and the strongest abutment for it takes {rating:g} kN."


class PrepareWithinShift(Limit):
    """The strands can be laid and stressed in one unbroken stretch of working time."""

    def allows_layout(self, bed: Bed, layout: Layout) -> bool:
        minutes = self.plant.cycle.prepare_minutes(self.layouts.on_bed(layout).strands)
        return minutes <= self.plant.calendar.longest_stretch_min

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        return "Preparing a bed with the strands that it needs takes longer than any shift."


class PourWithinShift(Limit):
    """Where casting time goes by length, a cast is no longer than one unbroken stretch of working time allows."""

    def max_length_mm(self, bed: Bed, section: str) -> int:
        cycle = self.plant.cycle
        if not cycle.cast_m_per_min:
            return ANY_LENGTH_MM
        spare_min = self.plant.calendar.longest_stretch_min - cycle.cast_min
        return min(int(1000 * spare_min * cycle.cast_m_per_min), ANY_LENGTH_MM)

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        return "Casting even one piece takes longer than any shift."


class ReleaseWithinShift(Limit):
    """A cast has no more pieces than can be released in one unbroken stretch of working time."""

    def max_pieces(self) -> int:
        cycle = self.plant.cycle
        if not cycle.release_min_per_piece:
            return ANY_PIECES
        spare_min = self.plant.calendar.longest_stretch_min - cycle.release_min
        return int(spare_min / cycle.release_min_per_piece + 1e-9)

    def max_release_min(self) -> float:
        return self.plant.calendar.longest_stretch_min + 1e-9

    def reason(self, mark: Mark, beds: Sequence[Bed], layouts: Sequence[Layout]) -> str:
        return "Releasing even one piece takes longer than any shift."


# The first limit that leaves a mark no bed and layout gives the reason why it is unplanned.
LIMITS: tuple[type[Limit], ...] = (
    BedSections,
    BedLength,
    CraneCapacity,
    DailyConcrete,
    AbutmentForce,
    PrepareWithinShift,
    PourWithinShift,
    ReleaseWithinShift,
)


class CastLimits:
    """All the limits of one plant together. A bed is given by its index in the plant."""

    def __init__(self, plant: Plant, layouts: LayoutTable) -> None:
        self._beds = plant.beds
        self._layouts = layouts
        self._limits = [limit(plant, layouts) for limit in LIMITS]
        self._rooms = [min(limit.room_mm(bed) for limit in self._limits) for bed in plant.beds]
        self.max_pieces = min(limit.max_pieces() for limit in self._limits)
        self._cycle = plant.cycle
        self._max_release_min = min(limit.max_release_min() for limit in self._limits)
        # The search asks the same questions many thousands of times.
        self.allows_layout = cache(self._allows_layout)
        self.allows_piece = cache(self._allows_piece)
        self.max_length_mm = cache(self._max_length_mm)

    def _allows_layout(self, bed: int, layout: Layout) -> bool:
        return all(limit.allows_layout(self._beds[bed], layout) for limit in self._limits)

    def _allows_piece(self, bed: int, mark: Mark) -> bool:
        return all(limit.allows_piece(self._beds[bed], mark) for limit in self._limits)

    def _max_length_mm(self, bed: int, section: str) -> int:
        return min(limit.max_length_mm(self._beds[bed], section) for limit in self._limits)

    def gap(self, bed: int) -> int:
        """Return the gap between two pieces on the bed, in mm."""
        return self._beds[bed].gap_mm

    def room(self, bed: int) -> int:
        """Return the greatest total length of pieces in mm, each counted with one gap."""
        return self._rooms[bed]

    def fillable(self, bed: int, section: str) -> int:
        """Return the room that a packer may fill without breaking any limit on length."""
        return max(min(self.room(bed), self.max_length_mm(bed, section) + self.gap(bed)), 0)

    def spare_release_min(self, pieces: int, sawing_min: float) -> float:
        """Return how much longer a release of these pieces could take. It is negative if it already takes too long."""
        return self._max_release_min - self._cycle.release_minutes(pieces) - sawing_min

    def more_pieces(self, mark: Mark, pieces: int, sawing_min: float) -> int:
        """Return how many pieces of the mark could be released along with these."""
        places = self.max_pieces - pieces
        if not mark.sawing_min and not sawing_min:
            return places
        each_min = self._cycle.release_min_per_piece + mark.sawing_min
        return min(places, max(int(self.spare_release_min(pieces, sawing_min) / each_min), 0)) if each_min else places

    def allows(self, bed: int, batch: Batch) -> bool:
        """Say whether the bed may cast the batch."""
        return (
            batch.length + batch.size * self.gap(bed) <= self.room(bed)
            and batch.size <= self.max_pieces
            and self.spare_release_min(batch.size, batch.sawing_min) >= 0
            and self.allows_layout(bed, batch.layout)
            and batch.length <= self.max_length_mm(bed, batch.layout.section)
            and all(self.allows_piece(bed, mark) for mark in batch.pieces)
        )

    def refusal(self, mark: Mark, passing: Sequence[Layout]) -> str | None:
        """Say why no bed may cast one piece with a layout that passes the check, or return None if no limit is why."""
        limits = self._limits if passing else [each for each in self._limits if each.precedes_design_check]
        layouts = passing or self._layouts.of_section(mark.order.section)
        options = [(bed, layout) for bed in self._beds for layout in layouts]
        for limit in limits:
            allowed = [(bed, layout) for bed, layout in options if limit.allows_one_piece(bed, layout, mark)]
            if not allowed:
                return limit.reason(mark, [bed for bed, _ in options], [layout for _, layout in options])
            options = allowed
        return None
