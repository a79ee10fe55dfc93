import math

import pytest

from planner.model.plant import Machine
from planner.reports.pdf.tickets import labels_pdf, tickets_pdf
from tests.reports.papers import MARKUP, named_pieces, one_cast, pages, shaped_cast, with_casts

WAIVER = "P M1 fails deflection (up to 104%), accepted by engineer: a ceiling hides it"


def test_a_ticket_has_what_the_crew_needs():
    plant, result = one_cast()
    (page,) = pages(tickets_pdf(plant, result))
    stiffness_kn = 195 * 93
    jack_kn = 0.7 * 1860 * 93 / 1000 + stiffness_kn * 6 / 100_000
    assert f"Jack each strand to {jack_kn:.1f} kN" in page
    assert f"Gauge pressure {2 * jack_kn:.1f} bar" in page
    assert f"Elongation before seating {(jack_kn - 10) * 100_000 / stiffness_kn:.0f} mm" in page
    assert "strands 1 and 5, then 2 and 4, then 3." in page
    assert f"Least cube strength {result.casts[0].release_strength_mpa:g} MPa" in page
    assert f"Earliest release {result.casts[0].at_bed.earliest_release:%a %d %b %H:%M}" in page
    assert "1 P M1 6000 0 6000 2 P M1 6000 6010 12010 3 P M2 3000 12020 15020 974" in page
    assert "Release allowed by" in page


@pytest.mark.parametrize("paper", [tickets_pdf, labels_pdf])
def test_what_is_unapproved_is_stamped(paper):
    plant, result = one_cast()

    def stamps(plan, **options):
        return ["NOT APPROVED" in page for page in pages(paper(plant, plan, **options))]

    two = with_casts(result, {}, {})
    changed = tuple(each.model_copy(update={"differs_from_drawing": True}) for each in two.layouts)
    redesigned = two.model_copy(update={"layouts": changed})
    assert stamps(two) == [False, False]
    assert stamps(redesigned) == [True, False]
    assert stamps(redesigned, unapproved=()) == [False, False]
    assert stamps(two, unapproved={"C2"}) == [False, True]
    assert stamps(two, unapproved={"C2"}, only={"C2"}) == [True]


def test_sixty_marks_and_their_waivers_fit_on_one_page():
    plant, result = one_cast()
    pieces = named_pieces(result, *(("Riverside school", f"L2-{number:03}") for number in range(60)))
    (page,) = pages(tickets_pdf(plant, with_casts(result, {"pieces": pieces, "notes": (WAIVER,) * 3})))
    assert page.count(WAIVER) == 3
    assert all(f"L2-{number:03} 1500 {1510 * number} {1510 * number + 1500}" in page for number in range(60))


def test_a_saw_list_too_long_for_a_page_runs_on_and_loses_nothing():
    plant, result = one_cast()
    pieces = named_pieces(result, *(("long name " * 19, f"M{number:03}") for number in range(60)))
    found = pages(tickets_pdf(plant, with_casts(result, {"pieces": pieces}), unapproved={"C1"}))
    assert len(found) > 1
    assert all("NOT APPROVED · C1" in page for page in found)
    assert all(f"M{number:03}" in "".join(found) for number in range(60))


def test_a_warning_and_a_latest_release_reach_the_ticket():
    plant, result = one_cast()
    cast = result.casts[0]
    at_bed = cast.at_bed.model_copy(
        update={"warnings": ("Ask the engineer.",), "latest_release": cast.steps.release.end}
    )
    (page,) = pages(tickets_pdf(plant, with_casts(result, {"at_bed": at_bed})))
    assert "Ask the engineer." in page
    assert f"Latest release {cast.steps.release.end:%a %d %b %H:%M}" in page


def test_each_piece_has_a_label_with_its_mass():
    plant, result = one_cast()
    (page,) = pages(labels_pdf(plant, result))
    area_m2 = 1.2 * 0.2 - 6 * math.pi * 0.075**2
    assert page.count(f"6000 × 1200 mm {area_m2 * 6 * 24_000 / 9.81:.0f} kg") == 2
    sawn_m2 = 0.974 * 0.2 - 5 * math.pi * 0.075**2
    assert f"3000 × 974 mm {sawn_m2 * 3 * 24_000 / 9.81:.0f} kg" in page
    many = with_casts(result, {"pieces": named_pieces(result, *[("P", "M")] * 22)})
    assert [page.count("C1/") for page in pages(labels_pdf(plant, many))] == [21, 1]


@pytest.mark.parametrize("paper", [tickets_pdf, labels_pdf])
def test_users_text_stays_text(paper):
    plant, result = one_cast()
    (page,) = pages(paper(plant, with_casts(result, {"pieces": named_pieces(result, (MARKUP, "Łódź-Ж-Ω"))})))
    assert MARKUP in page
    assert "Łódź-Ж-Ω" in page
    assert "cannot be printed" not in page


@pytest.mark.parametrize("paper", [tickets_pdf, labels_pdf])
def test_a_character_that_no_font_has_is_spelled_out_and_announced(paper):
    plant, result = one_cast()
    # Unicode leaves U+0378 unassigned, and U+202E would print the digits after it backwards.
    (page,) = pages(paper(plant, with_casts(result, {"pieces": named_pieces(result, ("A\u0378", "B\u202e12"))})))
    assert all(words in page for words in ("A[U+0378]", "B[U+202E]12", "cannot be printed"))


def test_a_plan_with_no_casts_says_so():
    plant, result = one_cast()
    assert pages(tickets_pdf(plant, with_casts(result))) == ["There are no casts to print."]
    assert pages(labels_pdf(plant, result, only=())) == ["There are no pieces to label."]


def test_a_ticket_names_its_pattern_and_draws_each_shaped_mark():
    first, drawings = pages(tickets_pdf(*shaped_cast()))
    assert "4, pattern Edge4" in first
    assert "S12_5 at 39, 226, 974, 1161 mm" in first
    assert "413" not in first.split("1 Stress the strands")[1].split("Strands")[0]
    assert "Cast P S3 only as drawn: it has a recess" in first
    assert "P S2 (shaped, turned)" in first
    assert "A 800 × 200 1000 to 1800 150 to 350 2" in drawings
    assert "A 1000 × 300 2000 to 3000 0 to 300 none" in drawings
    assert "Edge 0, sawn: 6000" in drawings


def test_a_label_names_its_pattern_and_says_why_a_piece_is_only_as_drawn():
    (page,) = pages(labels_pdf(*shaped_cast()))
    assert page.count("4 strands (Edge4)") == 3
    assert page.count("Only as drawn: it has a recess") == 1


def ticket_of_pattern(name, strands):
    """The cast holds 121.086 kN on a 12.5 mm strand of 93 mm². The jack gives 2 bar for each kN."""
    (calibrated, _), (plant, result) = one_cast(), shaped_cast()
    plant = plant.model_copy(update={"jack": calibrated.jack})
    return pages(tickets_pdf(plant, with_casts(result, {"pattern": name, "strands": strands})))[0]


def test_a_ticket_gives_no_force_for_a_size_that_is_not_laid():
    page = ticket_of_pattern("Light7", 7)
    jack_kn = 0.7 * 1860 * 52 / 1000 + 195 * 52 * 6 / 100_000
    assert f"Jack each 9.3 mm strand to {jack_kn:.1f} kN" in page
    assert f"Gauge pressure {2 * jack_kn:.1f} bar" in page
    assert f"from a preload of {10 * 52 / 93:.2f} kN" in page
    assert "122.2" not in page


def test_each_size_on_a_ticket_has_its_own_force_and_gauge_pressure():
    page = ticket_of_pattern("Full7+T3", 10)
    for name, area in (("12.5 mm", 93), ("9.3 mm", 52)):
        jack_kn = 0.7 * 1860 * area / 1000 + 195 * area * 6 / 100_000
        assert f"Jack each {name} strand to {jack_kn:.1f} kN" in page
        assert f"{2 * jack_kn:.1f} bar for {name}" in page


def test_a_ticket_names_its_casting_machine():
    plant, result = one_cast()
    assert "Cast with" not in pages(tickets_pdf(plant, result))[0]
    machines = tuple(Machine(name=name, sections=("HC200",)) for name in ("Slipformer", "Extruder"))
    (page,) = pages(
        tickets_pdf(plant.model_copy(update={"machines": machines}), with_casts(result, {"machine": "Extruder"}))
    )
    assert "Cast with Extruder" in page
