"""The chance events on the floor. Each is drawn from a key that no planner chooses, so all planners meet the same."""

from dataclasses import dataclass
from random import Random

OVERRUN = (1.1, 1.6)
SLOWNESS = (1.1, 1.4)


@dataclass(frozen=True)
class Chance:
    """The shares of steps that overrun, of pours whose concrete is slow, and of pieces that are rejected."""

    seed: int
    overruns: float = 0.25
    slow_pours: float = 0.10
    rejects: float = 0.02

    def _random(self, *key: object) -> Random:
        return Random(repr((self.seed, *key)))

    def overrun(self, bed: str, day: int, step: int) -> float:
        """Return how many times its standard time a step takes on this bed and day."""
        random = self._random("overrun", bed, day, step)
        return random.uniform(*OVERRUN) if random.random() < self.overruns else 1

    def slowness(self, bed: str, day: int) -> float:
        """Return how many times the usual equivalent age the concrete of this bed and day needs for any strength."""
        random = self._random("slowness", bed, day)
        return random.uniform(*SLOWNESS) if random.random() < self.slow_pours else 1

    def is_rejected(self, key: tuple[str, str], serial: int) -> bool:
        """Say whether a piece is rejected. `serial` counts the pieces that have been made of its mark."""
        return self._random("reject", key, serial).random() < self.rejects
