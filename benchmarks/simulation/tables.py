"""These functions write a run's figures as a row of a Markdown table, and its details as lines of text."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import fmean

from benchmarks.simulation.accounts import accounts, fullness
from benchmarks.simulation.days import History

HEADINGS = (
    *("Seed", "Variant", "Planner", "Money spent", "Lateness", "Storage", "On time"),
    *("Casts", "Bed filled", "Under half", "Changed (soon)", "Approvals"),
)
HEAD = f"| {' | '.join(HEADINGS)} |\n{'|---' * len(HEADINGS)}|"


def row(names: Sequence[str], history: History) -> str:
    found = accounts(history)
    filled = list(map(fullness, history.yard.casts))
    cells = (
        *names,
        *(f"{cost:,.0f}" for cost in (found.money, found.lateness, found.storage)),
        f"{found.on_time:.1%}",
        len(filled),
        f"{fmean(filled):.1%}",
        sum(share < 0.5 for share in filled),
        f"{history.changed} ({history.changed_soon})",
        history.approvals,
    )
    return f"| {' | '.join(map(str, cells))} |"


def details(history: History) -> Iterator[str]:
    """Yield the money by item, what became of the pieces, and the casts that were under half full."""
    yard = history.yard
    good = [piece for pieces in yard.good.values() for piece in pieces]
    yield "Money: " + ", ".join(f"{name} {cost:,.0f}" for name, cost in accounts(history).spent.items())
    yield f"Pieces: good {len(good)}, " + ", ".join(f"{cause} {count}" for cause, count in yard.scrapped.items())
    late = Counter(piece.days_late for piece in good if piece.days_late > 0)
    remade = sum(piece.days_late > 0 for piece in yard.remade())
    yield f"Late pieces by days late: {dict(sorted(late.items()))}, of which {remade} replaced rejected ones"
    for cast in (each for each in yard.casts if fullness(each) < 0.5):
        early = min((-yard.orders[key].days_late(cast.ready) for key in cast.load), default=0)
        yield f"{cast.ready}, {cast.section}: {fullness(cast):.0%} full, with {early} days to spare"
