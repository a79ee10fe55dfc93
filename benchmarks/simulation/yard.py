"""The yard keeps the order book as it now stands, and what became of every piece that was made."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from benchmarks.simulation.chance import Chance
from planner.model.order import Order
from planner.model.plan import PlannedCast
from planner.model.plant import Plant
from planner.optimise.results.costing import MarkInCast, cost_casts

Key = tuple[str, str]


class Yard:
    """`good` holds one entry for each piece that serves its order. `scrapped` counts the others by their cause."""

    def __init__(self, plant: Plant, chance: Chance) -> None:
        self._plant = plant
        self._chance = chance
        self._serials = Counter[Key]()
        self._rejected = Counter[Key]()
        self.orders: dict[Key, Order] = {}
        self.good: dict[Key, list[MarkInCast]] = defaultdict(list)
        self.scrapped = Counter[str]()
        self.casts: list[PlannedCast] = []

    def take_orders(self, orders: Iterable[Order]) -> set[Key]:
        """Enter new and revised lines. Return the marks whose length has changed, and scrap their pieces."""
        redesigned = set()
        for order in orders:
            if self.orders.get(order.key, order).length_mm != order.length_mm:
                redesigned.add(order.key)
                self.scrapped["revised"] += len(self.good.pop(order.key, ()))
            self.orders[order.key] = order
            self.good[order.key] = [replace(piece, order=order) for piece in self.good[order.key]]
        return redesigned

    def outstanding(self) -> list[Order]:
        """Return the lines that are not complete, each for the pieces that it still needs."""
        left = ((order, order.quantity - len(self.good[key])) for key, order in self.orders.items())
        return [order.model_copy(update={"quantity": quantity}) for order, quantity in left if quantity > 0]

    def remade(self) -> list[MarkInCast]:
        """Return the last good pieces of each mark, as many as were rejected of it."""
        return [piece for key, count in self._rejected.items() for piece in self.good[key][-count:]]

    def take_cast(self, cast: PlannedCast) -> None:
        """Inspect a released cast. Each piece is checked again at the strength at which it was really released."""
        self.casts.append(cast)
        self.scrapped["surplus"] += sum(piece.surplus for piece in cast.pieces)
        for use in cost_casts(self._plant, [self.orders[key] for key in cast.load], [cast]).uses:
            key = use.order.key
            for _ in range(use.quantity):
                self._serials[key] += 1
                if self._chance.is_rejected(key, self._serials[key]):
                    self.scrapped["rejected"] += 1
                    self._rejected[key] += 1
                elif not use.verdict.passed:
                    self.scrapped["failed the check"] += 1
                else:
                    self.good[key].append(replace(use, quantity=1))
