"""Count the decisions that a week asks of an engineer, with a price on each and with a standing approval."""

from time import monotonic

import planner
from benchmarks.generator import EXAMPLES, START, book_of, plant_of
from benchmarks.plans import FIRST_UNSEEN_SEED, WEEK_SECONDS
from planner.model.order import OrderBook
from planner.model.plant import Plant
from planner.model.terms import NO_TERMS, StandingApproval, Terms
from planner.optimise.baseline.manual_plan import drawn_layouts
from planner.optimise.planning import solve
from planner.optimise.problem.definition import checked_problem
from planner.optimise.results.decisions import undecided_layouts

PRICE = 15


def _drawn(plant: Plant, book: OrderBook) -> OrderBook:
    """Give each mark the strands that the baseline would choose for it."""
    problem = checked_problem(plant, book.orders, START)
    strands = {mark.order.key: problem.layouts.strands(layout) for mark, layout in drawn_layouts(problem).items()}
    return OrderBook(orders=tuple(each.model_copy(update={"strands": strands.get(each.key)}) for each in book.orders))


def _cells(plant: Plant, book: OrderBook, terms: Terms) -> str:
    plan = solve(checked_problem(plant, book.orders, START, terms), book, monotonic(), WEEK_SECONDS, lambda _: None)
    saved = plan.savings
    layouts = undecided_layouts(plant, book.orders, plan.casts, terms)
    marks = {(project, mark) for project, mark, _, _ in layouts}
    return f"{len(marks)} ({len(layouts)}) | {saved.total_pct:.1f}% | {saved.money_not_spent_pct:.1f}%"


def main() -> None:
    yard = planner.read_plant(EXAMPLES / "yard.toml")
    books = {"Example week": (yard, planner.read_orders(EXAMPLES / "yard-week.csv", yard))}
    for seed in (FIRST_UNSEEN_SEED, FIRST_UNSEEN_SEED + 2):
        plant = plant_of(seed)
        books[f"Ordinary {seed}"] = plant, _drawn(plant, book_of(seed, plant, 210))
    rule = StandingApproval(id=1, covers=("heavier", "other_force"), max_utilisation=1, sections=tuple(yard.sections))
    savings = "Saving | Money saved"
    print(f"| Book | Marks | Decisions (layouts) | {savings} | With the standing approval | {savings} |")
    print("|---" * 8 + "|")
    for name, (plant, book) in books.items():
        priced = plant.model_copy(update={"prices": plant.prices.model_copy(update={"approval": PRICE})})
        cells = (_cells(priced, book, terms) for terms in (NO_TERMS, Terms(standing=(rule,))))
        print(f"| {name} | {len(book.orders)} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
