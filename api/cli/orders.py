"""The `orders` and `import` commands show what was read from a file. The flags for reading tables are here too."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import get_args

from pydantic import ValidationError

import planner
from api.cli.commands import ORDERS, PLANT, Commands, show
from planner.files.building.lines import import_model, rows_of
from planner.files.problems import InputError, problem, refusals
from planner.files.readers.orders import read_plant_and_orders
from planner.files.revisions import revision, revision_of_orders
from planner.files.tables.delimited import csv_text
from planner.model.import_settings import ALL_SHEETS, Reading, Weekday
from planner.model.order import OrderBook
from planner.model.plant import Plant
from planner.reports.terminal.orders import book_text, import_notes, revision_text

_FILLED = {
    "project": "project",
    "section": "section",
    "due": "due",
    "superimposed_dead": "superimposed_dead_kn_m2",
    "imposed": "imposed_kn_m2",
}


def pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} has no equals sign")
    return name.strip(), value.strip()


def _add_model_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--match", metavar="TEXT", help="in a model, the units with this in their name, type or class")
    parser.add_argument(
        "--set", type=pair, action="append", default=[], metavar="COLUMN=VALUE", help="fill a column's empty cells"
    )


def add_table_flags(parser: ArgumentParser) -> None:
    flags = parser.add_argument_group("where a table could be read in two ways")
    flags.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    flags.add_argument("--all-sheets", dest="sheet", action="store_const", const=ALL_SHEETS, help="read every sheet")
    flags.add_argument("--header-row", metavar="NUMBER", help="the row in which the header begins, or 0 for none")
    for name in ("hidden rows", "struck rows", "hidden columns"):
        flags.add_argument(f"--{name.replace(' ', '-')}", choices=("read", "skip"), help=f"what to do with {name}")
    flags.add_argument("--week-year", metavar="YEAR", help="the year of a week such as KW 5")
    flags.add_argument("--week-day", choices=get_args(Weekday), metavar="DAY", help="the day for which a week stands")
    flags.add_argument(
        "--section-name",
        type=pair,
        action="append",
        default=[],
        metavar="THEIRS=OURS",
        help="a customer's name for a section",
    )
    flags.add_argument("--cell", type=pair, action="append", default=[], metavar="D5=TEXT", help="correct a cell")
    flags.add_argument("--skip-row", action="append", default=[], metavar="NUMBER", help="leave a row out")
    flags.add_argument("--encoding", metavar="NAME", help="the code page, such as cp1250")
    flags.add_argument("--date-order", choices=("day_first", "month_first"), help="for dates like 03/04/2027")
    flags.add_argument("--decimal-mark", choices=("point", "comma"), help="for numbers like 1,500")
    flags.add_argument(
        "--column",
        type=pair,
        action="append",
        default=[],
        metavar="HEADING=COLUMN",
        help="what a heading means; with nothing after the equals sign, it is ignored",
    )


def add_order_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--customer", metavar="NAME", help="read the orders by [reading.customers.NAME] of the plant")
    _add_model_flags(parser)
    add_table_flags(parser)


def reading_of(arguments: Namespace) -> Reading:
    given = vars(arguments)
    values = dict(given.get("set", ())) | {key: given[flag] for flag, key in _FILLED.items() if given.get(flag)}
    settings = {key: given.get(key) for key in Reading.model_fields}
    settings |= {"sections": dict(given.get("section_name", ())), "cells": dict(given.get("cell", ()))}
    settings["skip_rows"] = given.get("skip_row", ())
    try:
        return Reading.model_validate(settings | {"columns": dict(given.get("column", ())), "values": values})
    except ValidationError as error:
        flags = {
            "columns": "column",
            "values": "set",
            "sections": "section-name",
            "cells": "cell",
            "skip_rows": "skip-row",
        }
        found = {
            flags.get(str(at[0]), str(at[0]).replace("_", "-")): refused
            for at, refused in refusals(error.errors(), lambda _: ())
        }
        raise InputError(problem("command line", f"--{flag}", refused) for flag, refused in found.items()) from None


def plant_and_orders(arguments: Namespace) -> tuple[Plant, OrderBook]:
    return read_plant_and_orders(arguments.plant, arguments.orders, arguments.customer, reading_of(arguments))


def _orders(arguments: Namespace) -> bool:
    plant, book = plant_and_orders(arguments)
    if arguments.previous:
        uncorrected = reading_of(arguments).model_copy(update={"cells": {}, "skip_rows": ()})
        old = planner.read_orders(arguments.previous, plant, customer=arguments.customer, reading=uncorrected)
        show(arguments, revision_of_orders(old.orders, book.orders), revision_text)
    else:
        show(arguments, book, book_text)
    return True


def _import(arguments: Namespace) -> bool:
    reading = reading_of(arguments)
    sections = planner.read_plant(arguments.plant).sections if arguments.plant else {}
    imported = import_model(arguments.model, reading, {name: section.depth_mm for name, section in sections.items()})
    if arguments.previous:
        changes = revision(import_model(arguments.previous, reading).orders, imported.orders)
        imported = imported.model_copy(update={"revision": changes})
    show(arguments, imported, lambda each: csv_text(rows_of(each)).rstrip("\n"))
    notes = import_notes(imported)
    print(notes + (f"\n\n{revision_text(imported.revision)}" if imported.revision else ""), file=sys.stderr)
    return True


def add_to(commands: Commands) -> None:
    orders = commands.add("orders", _orders, "show an order book as it is read, or what it changes", PLANT, ORDERS)
    add_order_flags(orders)
    model = commands.add(
        "import", _import, "write the floor units of a building model as order lines", ("model", "an .ifc or .ifczip")
    )
    _add_model_flags(model)
    model.add_argument("--project", metavar="NAME", help="default: the model's own")
    model.add_argument("--section", metavar="NAME", help="a section of the plant")
    model.add_argument("--plant", type=Path, metavar="FILE", help="a plant file, to check the section's depth")
    model.add_argument("--due", metavar="DATE", help="the due date")
    for load in ("superimposed-dead", "imposed"):
        model.add_argument(f"--{load}", metavar="KN_M2", help=f"the {load.replace('-', ' ')} load")
    for each in (orders, model):
        each.add_argument("--previous", type=Path, metavar="FILE", help="an earlier issue, to list what has changed")
