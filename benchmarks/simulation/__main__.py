"""Simulate weeks of a synthetic plant, and compare what Longline and the baseline really cost."""

from argparse import ArgumentParser
from dataclasses import dataclass
from functools import partial

from benchmarks.generator import plant_of
from benchmarks.simulation.chance import Chance
from benchmarks.simulation.days import simulate
from benchmarks.simulation.drawing_office import DrawingOffice
from benchmarks.simulation.orders import mail_of
from benchmarks.simulation.planners import baseline, longline
from benchmarks.simulation.tables import HEAD, details, row
from planner.model.plant import Plant


@dataclass(frozen=True)
class Variant:
    """The settings that Longline and the baseline both plan with."""

    buffer_min: int = 0
    approval: float = 0
    days_in_hand: int = 0

    def of(self, plant: Plant) -> Plant:
        cycle = plant.cycle.model_copy(update={"buffer_min": self.buffer_min})
        prices = plant.prices.model_copy(update={"approval": self.approval})
        return plant.model_copy(update={"cycle": cycle, "prices": prices})


VARIANTS = {
    "plain": Variant(),
    "buffer": Variant(buffer_min=60),
    "approval": Variant(approval=25),
    "both": Variant(buffer_min=60, approval=25),
    "in-hand": Variant(days_in_hand=2),
}
PLANNERS = {"afresh": "Baseline, afresh", "mended": "Baseline, mended", "longline": "Longline"}


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks.simulation", description=__doc__)
    parser.add_argument("--seed", type=int, nargs="+", default=[1], help="each gives a plant and its events")
    parser.add_argument("--weeks", type=int, default=12, help="for how long orders arrive")
    parser.add_argument("--pieces", type=int, default=180, help="how many pieces are ordered in a week")
    parser.add_argument("--time-limit", type=float, default=1.2, help="seconds of counted work for each plan")
    parser.add_argument("--variant", nargs="+", choices=list(VARIANTS), default=["plain", "in-hand"])
    parser.add_argument("--planner", nargs="+", choices=list(PLANNERS), default=list(PLANNERS))
    parser.add_argument("--details", action="store_true", help="also give the costs by item, and the emptiest casts")
    chosen = parser.parse_args()
    if not min(chosen.weeks, chosen.pieces, chosen.time_limit) > 0:
        parser.error("--weeks, --pieces and --time-limit must be above 0")
    planners = {
        "afresh": partial(baseline, mends=False),
        "mended": partial(baseline, mends=True),
        "longline": partial(longline, time_limit_s=chosen.time_limit),
    }
    notes = []
    print(HEAD)
    for seed in chosen.seed:
        plant = plant_of(seed)
        office = DrawingOffice()
        mail = mail_of(seed, plant, office, chosen.weeks, chosen.pieces)
        for name in chosen.variant:
            variant = VARIANTS[name]
            for key in chosen.planner:
                history = simulate(variant.of(plant), mail, office, Chance(seed), planners[key], variant.days_in_hand)
                print(row((str(seed), name, PLANNERS[key]), history), flush=True)
                notes += [f"\nSeed {seed}, {name}, {PLANNERS[key]}", *details(history)]
    if chosen.details:
        print("\n".join(notes))


if __name__ == "__main__":
    main()
