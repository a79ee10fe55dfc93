import json
from collections import Counter
from functools import cache
from random import Random

import pytest

import planner
from api.cli.main import main
from benchmarks.generator import cut_beds


def by_brute_force(sizes, room):
    @cache
    def best(left):
        """The fewest beds, and the least in the last of them."""
        options = []
        for at, size in enumerate(left):
            beds, used = best(left[:at] + left[at + 1 :])
            options.append((beds, used + size) if used + size <= room else (beds + 1, size))
        return min(options, default=(1, 0))

    return best(tuple(sorted(sizes)))[0]


@pytest.mark.parametrize("seed", range(25))
def test_the_packer_and_its_bound_against_brute_force(seed):
    random = Random(seed)
    lengths, gap = [random.randint(2000, 6500) for _ in range(6)], random.choice((0, 150))
    cuts = Counter(random.choices(lengths, k=13))
    packed = planner.pack(cuts, 12_000, gap_mm=gap, time_limit_s=5)
    assert Counter(length for bed in packed.beds for length in bed) == cuts
    assert all(sum(bed) + gap * (len(bed) - 1) <= 12_000 for bed in packed.beds)
    assert (
        packed.lower_bound <= by_brute_force([each + gap for each in cuts.elements()], 12_000 + gap) == len(packed.beds)
    )


def test_triplets_that_fill_each_bed_exactly():
    random = Random(1)
    pairs = [(first := random.randint(380, 490), random.randint(250, (1000 - first) // 2)) for _ in range(20)]
    packed = planner.pack(Counter(each for a, b in pairs for each in (a, b, 1000 - a - b)), 1000, time_limit_s=60)
    assert len(packed.beds) == packed.lower_bound == 20


@pytest.mark.parametrize("seed", range(4))
def test_full_beds_that_were_cut_into_unlike_pieces_are_put_together_again(seed):
    pieces, bed_mm, beds = cut_beds(seed)
    packed = planner.pack(pieces, bed_mm, time_limit_s=60)
    assert Counter(length for bed in packed.beds for length in bed) == pieces
    assert [sum(bed) for bed in packed.beds] == [bed_mm] * beds


def test_the_command(tmp_path, capsys):
    (cuts := tmp_path / "cuts.csv").write_text("length_mm,quantity\n5000,1\n4000,1\n3000,3\n2000,1\n")
    assert main(["pack", str(cuts), "--bed-length-mm", "10000", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (sorted(found["beds"]), found["lower_bound"]) == ([[4000, 3000, 3000], [5000, 3000, 2000]], 2)
    assert main(["pack", str(cuts), "--bed-length-mm", "4999"]) == 2
    assert "--bed-length-mm = 4999 is not from the longest piece, 5000" in capsys.readouterr().err
