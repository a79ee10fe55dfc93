"""A budget limits the search by the clock or, in a repeatable run, by the work done."""

from collections.abc import Callable
from time import monotonic


class Budget:
    """The seconds that the search may use. A repeatable run is charged the time that its work would usually take."""

    def __init__(self, seconds: float, repeatable: bool = False, whole: "Budget | None" = None) -> None:
        self.seconds = seconds
        self.repeatable = repeatable
        self._whole = whole
        self._began = monotonic()
        self._charged = 0.0
        self._is_stopped = False
        self._on_stop: list[Callable[[], None]] = []

    @property
    def is_stopped(self) -> bool:
        return self._is_stopped or bool(self._whole and self._whole.is_stopped)

    @property
    def left(self) -> float:
        spent = self._charged if self.repeatable else monotonic() - self._began
        return 0 if self.is_stopped else self.seconds - spent

    def charge(self, seconds: float) -> None:
        self._charged += seconds

    def refund(self, seconds: float) -> None:
        """Give back time on the clock that was not spent in searching."""
        self._began += seconds

    def share(self, share: float) -> "Budget":
        """Return a budget for this share of what is left. It stops when this one does."""
        return Budget(share * self.left, self.repeatable, self)

    def on_stop(self, interrupt: Callable[[], None]) -> None:
        """Have a solver interrupted as soon as the budget is stopped."""
        self._on_stop.append(interrupt)
        if self._whole:
            self._whole.on_stop(interrupt)
        if self._is_stopped:
            interrupt()

    def stop(self) -> None:
        self._is_stopped = True
        for interrupt in self._on_stop:
            interrupt()
