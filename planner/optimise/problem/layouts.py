"""What the indices of a layout stand for: strands, forces and step durations."""

from collections.abc import Mapping
from math import ceil

from planner.design.section.patterns import strand_count
from planner.design.stated_layouts import standard_force_kn, stated
from planner.model.plant import Plant
from planner.model.terms import NamedLayout
from planner.optimise.problem.candidates import Choices
from planner.optimise.problem.casts import Batch, Layout, Mark
from planner.optimise.problem.material_use import BedStrands, bed_strands
from planner.optimise.problem.steps import PerStep


class LayoutTable:
    """The layouts of every section that is ordered."""

    def __init__(self, plant: Plant, choices: Mapping[str, Choices]) -> None:
        self._plant = plant
        self._grids = {section: each.grid for section, each in choices.items()}
        self._bed_strands = {
            section: [bed_strands(plant, section, number) for number in grid.counts]
            for section, grid in self._grids.items()
        }

    def of_section(self, section: str) -> list[Layout]:
        counts, forces, _, _ = self._grids[section].shape
        return [Layout(section, count, force) for count in range(counts) for force in range(forces)]

    def number(self, layout: Layout) -> int:
        """Return the pattern number, which only the design check may be given."""
        return self._grids[layout.section].counts[layout.count_index]

    def strands(self, layout: Layout) -> int:
        """Return the number of strands in one unit."""
        return strand_count(self.number(layout))

    def stated(self, layout: Layout) -> NamedLayout:
        """Return the layout as files and messages state it."""
        return stated(self._plant.sections[layout.section], self.number(layout), self.force_kn(layout))

    def on_bed(self, layout: Layout) -> BedStrands:
        """Return the strands of all the units that lie abreast on a bed."""
        return self._bed_strands[layout.section][layout.count_index]

    def force_kn(self, layout: Layout) -> float:
        """Return the jacking force of one strand."""
        return self._grids[layout.section].forces_kn[layout.force_index]

    def abutment_force_kn(self, layout: Layout) -> float:
        """Return the jacking force of all the strands on a bed."""
        return self.on_bed(layout).force_share * self.force_kn(layout)

    def off_standard(self, layout: Layout, mark: Mark) -> float:
        """Return how far the layout's force is from the pattern's own, or else from the mark's standard, in kN."""
        return abs(self.force_kn(layout) - standard_force_kn(self._plant, mark.order, self.number(layout)))

    def minutes(self, layout: Layout, pieces: int, sawing_min: float = 0, length_mm: int = 0) -> PerStep[int]:
        """Return how long each step of a cast takes, in whole minutes."""
        cycle = self._plant.cycle
        prepare = cycle.prepare_minutes(self.on_bed(layout).strands)
        release = cycle.release_minutes(pieces) + sawing_min
        return PerStep(ceil(prepare - 1e-9), ceil(cycle.cast_minutes(length_mm) - 1e-9), ceil(release - 1e-9))

    def minutes_of(self, batch: Batch) -> PerStep[int]:
        """Return how long each step of a cast of this batch takes."""
        return self.minutes(batch.layout, batch.size, batch.sawing_min, batch.length)
