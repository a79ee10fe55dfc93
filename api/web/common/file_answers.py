"""This module shows a file's own rows on the upload page, and turns what the user says of them into settings."""

import re
from collections.abc import Mapping
from hashlib import sha256
from itertools import chain, islice

from planner.files.readers.orders import COLUMNS, Lines
from planner.files.source.text import Upload
from planner.files.tables.corrections import seal
from planner.files.tables.grid import Row, column_letters, text
from planner.files.tables.header_rows import column_names
from planner.model.import_settings import Reading

FIRST_ROWS = 12
MOST_ROWS = 100
MOST_COLUMNS = 40
NOT_READ = "-"
_IN_OTHER_UNITS = ["Length (cm)", "Length (m)", "Width (cm)", "Width (m)"]


def digest(file: Upload) -> str:
    return sha256(file.data).hexdigest()


def answers(typed: Mapping[str, str], file: Upload) -> dict[str, object]:
    """Return the settings that the answers make. Answers about another file are dropped."""
    if typed.get("about") != digest(file):
        return {}

    def named(kind: str) -> dict[str, str]:
        return {name.removeprefix(kind): value for name, value in typed.items() if name.startswith(kind)}

    cells = {tuple(name.partition(":")[::2]): value for name, value in named("cell:").items()}
    return {
        "header_row": typed.get("header") or None,
        "columns": {name: "" if meant == NOT_READ else meant for name, meant in named("means:").items() if meant},
        "sections": {name: section for name, section in named("section:").items() if section},
        "cells": {place: value for (place, shown), value in cells.items() if seal([value]) != shown},
        "skip_rows": list(named("skip:")),
    }


def _row(row: Row, width: int) -> dict[str, object]:
    """Return a row's fields. A cell's name holds a seal of the file's text, by which a correction is told."""
    original = Row(row.number, row.cells if row.original is None else row.original)
    place = f"{row.number}@{seal(original.cells)}"
    cells = []
    for at in range(width):
        value = "" if at in row.copied else " ".join(text(row.cell(at)).split())
        shown = seal([value]) if row.cell(at) == original.cell(at) else ""
        cells.append((f"cell:{column_letters(at)}{place}:{shown}", value, f"{column_letters(at)}{row.number}"))
    return {"number": row.number, "place": place, "cells": cells, "is_skipped": row.is_skipped}


def file_view(lines: Lines, reading: Reading) -> dict[str, object] | None:
    """Return the first rows of a table of one sheet, and those that are faulty or already corrected."""
    if len(lines.headers) != 1:
        return None
    (header,) = lines.headers
    faulty = {int(found[1]) for each in lines.problems if (found := re.match(r"row (\d+)", each.place))}
    rows = list(header.grid.rows()) if header.is_usable else header.top
    answered = (row for row in rows if row.is_skipped or row.original is not None)
    first = (row for row in header.top if row.number <= header.last_row + FIRST_ROWS or row is header.top[0])
    wanted = chain(answered, first, (row for row in rows if row.number in faulty))
    shown = dict(islice(((row.number, row) for row in wanted), MOST_ROWS))
    width = min(max((len(row.cells) for row in shown.values()), default=0), MOST_COLUMNS)
    names = column_names((header.typed + [""] * width)[:width])
    read_as = [header.known[at].column.key if at in header.known else "not read" for at in range(width)]
    unknown = (each.place.rpartition(", ") for each in lines.problems if "under [sections]" in each.cause)
    sections = [*reading.sections, *(lines.stated[row]["section"] for row, _, _ in unknown if row in lines.stated)]
    return {
        "header": header,
        "columns": list(zip(names, read_as, strict=True)),
        "meanings": [(NOT_READ, "do not read"), *islice(COLUMNS, 8), *_IN_OTHER_UNITS, *islice(COLUMNS, 8, None)],
        "rows": [_row(shown[number], width) for number in sorted(shown)],
        "faulty": faulty,
        "sections": list(dict.fromkeys(sections))[:MOST_ROWS],
    }
