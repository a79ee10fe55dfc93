"""Compare plans with the best plan known, the baseline, the lower bound and a plain CP-SAT model.

Each run has a process of its own.
"""

import resource
from argparse import ArgumentParser
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing import get_context
from statistics import median
from time import perf_counter
from typing import Any

import planner
from benchmarks.generator import EXAMPLES, PLANTS, START, book_of, multiplied, plain_week, plant_of
from benchmarks.plain import plain_saving
from planner.model.order import OrderBook
from planner.model.plant import Plant

Work = tuple[Plant, OrderBook]
WEEK_SECONDS = 10
LONG_SECONDS = 20
# The search was tuned on the example week, the month, and generated books with seeds below this.
FIRST_UNSEEN_SEED = 101


@dataclass(frozen=True)
class Run:
    cost: float
    baseline: float
    money_saved: float
    gap: float
    seconds: float
    megabytes: float

    @property
    def saving(self) -> float:
        return 1 - self.cost / self.baseline


def spread(values: Sequence[float], form: str) -> str:
    middle, least, most = (format(each, form) for each in (median(values), min(values), max(values)))
    return middle if least == most else f"{middle} ({least} to {most})"


def _plan(plant: Plant, book: OrderBook, seconds: float, repeatable: bool) -> Run:
    began = perf_counter()
    plan = planner.plan_casts(plant, book, start=START, time_limit_s=seconds, repeatable=repeatable)
    money_saved = (plan.savings.money_not_spent_pct or 0) / 100
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Run(plan.cost.total, plan.baseline.cost.total, money_saved, plan.gap, perf_counter() - began, megabytes)


def _apart(work: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def _run(work: Work, seconds: float, repeatable: bool = False) -> Run:
    return _apart(_plan, *work, seconds, repeatable)


def _spin() -> None:
    while True:
        pass


@contextmanager
def _one_core_busy() -> Iterator[None]:
    process = get_context("spawn").Process(target=_spin, daemon=True)
    process.start()
    try:
        yield
    finally:
        process.kill()


def _at_standard_force(work: Work) -> Work:
    """Return the same work with fewer candidates: only those at the standard force."""
    plant, book = work
    ratio = plant.design.standard_jacking_ratio
    fixed = {"min_jacking_ratio": ratio, "max_jacking_ratio": ratio}
    return plant, OrderBook(orders=tuple(order.model_copy(update=fixed) for order in book.orders))


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def _plain(work: Work, seconds: float) -> str:
    saving = _apart(plain_saving, *work, START, seconds)
    return "no plan" if saving is None else f"{saving:.1%}"


def _week_row(name: str, work: Work, runs: int) -> str:
    """Plan one book in every way, and give each way's cost above the cheapest of them all."""
    timed = [_run(work, WEEK_SECONDS) for _ in range(runs)]
    with _one_core_busy():
        busy = _run(work, WEEK_SECONDS)
    others = (
        _run(work, WEEK_SECONDS, True),
        busy,
        _run(work, LONG_SECONDS),
        _run(_at_standard_force(work), WEEK_SECONDS),
    )
    best = min(run.cost for run in (*timed, *others))
    return _row(
        *(name, f"{timed[0].baseline:,.0f}", f"{best:,.0f}", runs),
        spread([run.cost / best - 1 for run in timed], ".1%"),
        *(f"{run.cost / best - 1:.1%}" for run in others),
        *(f"{median(getattr(run, key) for run in timed):.1%}" for key in ("gap", "saving", "money_saved")),
        _plain(work, WEEK_SECONDS),
    )


def weeks(books: int, runs: int) -> Iterator[str]:
    ways = "10 s", "Repeatable", "One core busy", f"{LONG_SECONDS} s", "Standard force"
    headings = "Book", "Baseline", "Best known", "Runs", *ways, "Gap", "Saving", "Money saved", "Plain CP-SAT"
    yield f"{_row(*headings)}\n{'|---' * len(headings)}|"
    yard = planner.read_plant(EXAMPLES / "yard.toml")
    yield _week_row("Example week", (yard, plain_week(yard)), 2 * runs)
    for seed in range(FIRST_UNSEEN_SEED, FIRST_UNSEEN_SEED + books):
        kind, pieces = ("Ordinary", 210) if seed % 2 else ("Overloaded", 420)
        plant = plant_of(seed)
        yield _week_row(f"{kind} {seed}", (plant, book_of(seed, plant, pieces)), runs)


def _large_row(name: str, work: Work, seconds: float, runs: int, plain: str) -> str:
    found = [_run(work, seconds) for _ in range(runs)]
    return _row(
        *(name, runs, seconds, f"{max(run.seconds for run in found):.0f}", f"{found[0].baseline:,.0f}"),
        spread([run.cost for run in found], ",.0f"),
        *(spread([getattr(run, key) for run in found], ".1%") for key in ("gap", "saving", "money_saved")),
        *(plain, f"{max(run.megabytes for run in found):,.0f}"),
    )


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=["weeks", "month", "tenfold"], default=["weeks", "month", "tenfold"]
    )
    parser.add_argument("--books", type=int, default=4, help="how many weeks to generate")
    parser.add_argument("--runs", type=int, default=2, help="how often to plan each book against the clock")
    arguments = parser.parse_args()
    for row in weeks(arguments.books, arguments.runs) if "weeks" in arguments.only else ():
        print(row, flush=True)
    works = planner.read_plant(PLANTS / "works.toml")
    month = works, planner.read_orders(PLANTS / "works-month.csv", works)
    headings = "Book", "Runs", "Limit, s", "Took, s", "Baseline", "Cost", "Gap", "Saving", "Money saved", "Plain CP-SAT"
    print(f"\n{_row(*headings, 'MB')}\n{'|---' * (len(headings) + 1)}|")
    if "month" in arguments.only:
        print(_large_row("works-month.csv", month, 60, arguments.runs, _plain(month, 60)), flush=True)
    if "tenfold" in arguments.only:
        print(_large_row("Ten times that month", multiplied(*month, 10), 600, 1, "not run"))


if __name__ == "__main__":
    main()
