"""Run the packer on generated lists and on two public sets. docs/benchmarks.md says where those sets are."""

import json
import subprocess
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from time import perf_counter

import pandas as pd

import planner
from benchmarks.generator import cut_beds

SECONDS = 5


def beds_for(cuts: Counter[int], capacity: int) -> int:
    beds = planner.pack(cuts, capacity, time_limit_s=SECONDS).beds
    if Counter(piece for bed in beds for piece in bed) != cuts or max(map(sum, beds)) > capacity:
        raise RuntimeError("The packing is not valid.")
    return len(beds)


def beam_casts(path: Path) -> int:
    """Return the casts that an instance needs when each type of beam is cast on its own."""
    numbers = map(float, path.read_text().split())
    types, _, _ = (int(next(numbers)) for _ in range(3))
    orders = []
    for _ in range(types):
        _ = next(numbers)
        count = int(next(numbers))
        cuts = Counter[int]()
        for length in [round(1000 * next(numbers)) for _ in range(count)]:
            cuts[length] += int(next(numbers))
        orders.append(cuts)
    (bed,) = set(numbers)
    return sum(beds_for(cuts, round(1000 * bed)) for cuts in orders)


def hppbmpp(folder: Path) -> str:
    optima = pd.read_csv(folder / "optima.csv")
    began = perf_counter()
    best = sum(beam_casts(folder / f"{each.instance}.txt") == each.fewest_casts for each in optima.itertuples())
    return f"| hppbmpp | {best} of {len(optima)} | {(perf_counter() - began) / len(optima):.2f} | not run |"


def bpplib(folder: Path, python: str | None) -> str:
    optima = pd.read_csv(folder / "optima.csv")
    seconds = 0.0
    ours = 0
    theirs = 0
    for each in optima.itertuples():
        _, capacity, *sizes = map(int, (folder / f"{each.instance}.txt").read_text().split())
        began = perf_counter()
        ours += beds_for(cuts := Counter(sizes), capacity) == each.optimum
        seconds += perf_counter() - began
        if python:
            command = [python, Path(__file__).with_name("packingsolver_bins.py")]
            asked = [list(cuts.items()), capacity, SECONDS]
            theirs += int(subprocess.check_output(command, input=json.dumps(asked), text=True)) == each.optimum
    other = f"{theirs} of {len(optima)}" if python else "not run"
    return f"| BPPLIB | {ours} of {len(optima)} | {seconds / len(optima):.2f} | {other} |"


def cut_beds_row() -> str:
    began = perf_counter()
    lists = [cut_beds(seed) for seed in range(100, 150)]
    best = sum(beds_for(pieces, bed_mm) == optimum for pieces, bed_mm, optimum in lists)
    return f"| Full beds, cut up | {best} of {len(lists)} | {(perf_counter() - began) / len(lists):.2f} | not run |"


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds hppbmpp/ and bpplib/, each with its optima.csv")
    parser.add_argument("--packingsolver", metavar="PYTHON", help="an interpreter that has packingsolver")
    arguments = parser.parse_args()
    print("| Set | At the optimum | Mean, s | packingsolver |\n|---|---|---|---|")
    print(cut_beds_row(), flush=True)
    print(hppbmpp(arguments.data / "hppbmpp"), flush=True)
    print(bpplib(arguments.data / "bpplib", arguments.packingsolver))


if __name__ == "__main__":
    main()
