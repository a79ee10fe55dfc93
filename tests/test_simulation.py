"""This test covers the simulated plant of the benchmarks."""

from collections import Counter
from functools import partial
from itertools import pairwise

from benchmarks.generator import plant_of
from benchmarks.simulation.chance import Chance
from benchmarks.simulation.days import simulate
from benchmarks.simulation.drawing_office import DrawingOffice
from benchmarks.simulation.orders import mail_of
from benchmarks.simulation.planners import longline


def test_a_short_simulation_conserves_pieces_and_books_nothing_twice():
    plant = plant_of(0)
    office = DrawingOffice()
    mail = mail_of(0, plant, office, weeks=1, pieces_per_week=10)
    first_day = min(mail)
    first = mail[first_day][0]
    # This revision comes after the mark's pieces are made, so they have to be made again.
    mail.setdefault(first.due, []).append(first.model_copy(update={"length_mm": first.length_mm - 50}))
    chance = Chance(0, overruns=0.8, slow_pours=0.5, rejects=0.15)
    yard = simulate(plant, mail, office, chance, partial(longline, time_limit_s=0.1)).yard

    ordered = {order.key: order for day in sorted(mail) for order in mail[day]}
    good = Counter((key, piece.order.length_mm) for key, pieces in yard.good.items() for piece in pieces)
    assert good == {(key, order.length_mm): order.quantity for key, order in ordered.items()}
    assert yard.scrapped["rejected"] > 0
    assert yard.scrapped["revised"] + yard.scrapped["surplus"] > 0
    assert sum(len(cast.pieces) for cast in yard.casts) == good.total() + yard.scrapped.total()

    assert all(cast.expected_strength_mpa >= cast.release_strength_mpa for cast in yard.casts)
    of_crews = [[getattr(cast.steps, crew) for cast in yard.casts] for crew in ("prepare", "cast", "release")]
    for steps in of_crews:
        assert all(one.end <= other.start for one, other in pairwise(sorted(steps, key=lambda step: step.start)))
    for bed in plant.beds:
        steps = [step for cast in yard.casts if cast.bed == bed.name for _, step in cast.steps]
        assert all(one.end <= other.start for one, other in pairwise(steps))
