"""The `table` command prints a load-span table, and `size` finds the sections that suit a span."""

from argparse import ArgumentTypeError, Namespace
from pathlib import Path

import planner
from api.cli.check import strand_counts
from api.cli.commands import PANEL, Commands, show
from api.cli.orders import pair
from planner.design.aids.load_span import load_span, usual_release_strength, usual_spans
from planner.design.aids.sizing import size_panel
from planner.design.section.patterns import pattern_refusal
from planner.files.readers.pieces import typed_panel
from planner.files.readers.plant import read_catalogue
from planner.files.writers.output import write_text
from planner.model.units import FOOT_MM
from planner.reports.figures.load_span import load_span_svg, load_span_text
from planner.reports.terminal.checks import sizing_text


def _spans(text: str) -> list[float]:
    try:
        spans = sorted(map(float, text.split(",")))
    except ValueError:
        spans = []
    if not 0 < len(spans) <= 200 or not all(0.5 <= each <= 200 for each in spans):
        raise ArgumentTypeError(f"{text!r} is not a list of spans from 0.5 to 200; write it like 4,5.5,7")
    return spans


def _table(arguments: Namespace) -> bool:
    catalogue = read_catalogue(arguments.file)
    stated = {"mark": "table", "section": arguments.section, "length_mm": "1000000", "imposed_kn_m2": "0"}
    dead = {"superimposed_dead_kn_m2": str(catalogue.design.superimposed_dead_kn_m2 or 0)}
    piece = typed_panel(catalogue, stated | dead | dict(arguments.set), "command line").panel
    section = catalogue.sections[piece.section]
    for refused in filter(None, (pattern_refusal(section, count) for count in arguments.strands)):
        raise refused
    spans = [each * (FOOT_MM if catalogue.units == "US" else 1000) for each in arguments.spans]
    spans = [each for each in spans or usual_spans(catalogue, piece.section) if each > piece.bearing_mm]
    usual = usual_release_strength(catalogue, piece)
    counts = arguments.strands or sorted(section.strand_counts)
    found = load_span(catalogue, piece, spans or [2 * piece.bearing_mm], counts, piece.release_strength_mpa or usual)
    if arguments.chart:
        write_text(arguments.chart, load_span_svg(found))
    show(arguments, found, load_span_text)
    return any(cell.load is not None for row in found.rows for cell in row.cells)


def _size(arguments: Namespace) -> bool:
    show(arguments, size_panel(planner.read_panel(arguments.panel), arguments.span_over_depth), sizing_text)
    return True


def add_to(commands: Commands) -> None:
    table = commands.add("table", _table, "give a section's load–span table", ("file", "a plant or panel file"))
    table.add_argument("section", metavar="SECTION", help="a name under [sections]")
    table.add_argument("--strands", type=strand_counts, default=(), metavar="N,N", help="default: all of the section's")
    table.add_argument("--spans", type=_spans, default=(), metavar="S,S", help="in m, or in a US file in feet")
    table.add_argument("--set", type=pair, action="append", default=[], metavar="KEY=VALUE", help="a key of [panel]")
    table.add_argument("--chart", type=Path, metavar="FILE", help="draw the chart, as SVG")
    size = commands.add("size", _size, "estimate a slab's depth, force, eccentricity and strands", PANEL)
    size.add_argument("--span-over-depth", type=float, default=20, metavar="N", help="default: 20")
