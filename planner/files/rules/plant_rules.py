"""These rules say what a plant file must hold before casts can be planned and priced with it."""

from collections.abc import Iterator

from planner.files.problems import choose_from
from planner.files.rules.draft import Draft, table, try_validate
from planner.files.tables.columns import columns_of
from planner.files.tables.headings import heading
from planner.model.base import Refused
from planner.model.import_settings import PlantReading
from planner.model.order import Order
from planner.model.plant import Bed, Calendar, Cycle, Machine


def _bed_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    beds = draft.raw.get("beds")
    names: list[object] = []
    for number, raw in enumerate(map(table, beds if isinstance(beds, list) else []), start=1):
        place = f"beds[{number}]"
        if "name" in raw and raw["name"] in names:
            cause = f"is also the name of beds[{names.index(raw['name']) + 1}]"
            yield place, Refused(cause, "give each bed its own name", "name", raw["name"])
        names.append(raw.get("name"))
        for key in ("sections", "curing"):
            for name in raw[key] if isinstance(raw.get(key), list) else []:
                yield from ((place, refused) for refused in draft.undefined(key, name, key))
        if (bed := try_validate(Bed, raw)) and bed.end_waste_m >= bed.length_m:
            yield (place, Refused("leaves no bed", f"give less than {bed.length_m:g}", "end_waste_m", bed.end_waste_m))
        for at, down in enumerate(bed.downtime if bed else (), start=1):
            if down.last_day < down.first_day:
                yield f"{place}.downtime[{at}]", Refused("is before first_day", "swap them", "last_day", down.last_day)


def _machine_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    machines = draft.raw.get("machines")
    calendar = try_validate(Calendar, draft.raw.get("calendar"))
    names: list[object] = []
    for number, raw in enumerate(map(table, machines if isinstance(machines, list) else []), start=1):
        place = f"machines[{number}]"
        if "name" in raw and raw["name"] in names:
            cause = f"is also the name of machines[{names.index(raw['name']) + 1}]"
            yield place, Refused(cause, "give each machine its own name", "name", raw["name"])
        names.append(raw.get("name"))
        for name in raw["sections"] if isinstance(raw.get("sections"), list) else []:
            yield from ((place, refused) for refused in draft.undefined("sections", name, "sections"))
        machine = try_validate(Machine, raw)
        if machine and calendar and machine.change_min > calendar.longest_stretch_min:
            cause = f"is longer than the longest stretch of work, {calendar.longest_stretch_min} minutes"
            yield place, Refused(cause, "shorten it, or lengthen a shift", "change_min", machine.change_min)


def _material_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    needed = "add it: a section uses this material, and cannot be planned without it"
    for section in draft.sections.values():
        for name in section.strand_names:
            if (strand := draft.strands.get(name)) and strand.price_per_m is None:
                yield f"strands.{name}", Refused("is missing", needed, "price_per_m")
        if mix := draft.mixes.get(section.mix):
            if mix.price_per_m3 is None:
                yield f"mixes.{section.mix}", Refused("is missing", needed, "price_per_m3")
            if not mix.strength_gain or not mix.strength_gain[-1][1]:
                yield (f"mixes.{section.mix}", Refused("is missing or has no strength", needed, "strength_gain"))


def _cycle_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    calendar = try_validate(Calendar, draft.raw.get("calendar"))
    cycle = try_validate(Cycle, draft.raw.get("cycle"))
    if not calendar or not cycle:
        return
    longest = calendar.longest_stretch_min
    least = {
        "prepare_min": cycle.prepare_minutes(1),
        "cast_min": cycle.cast_min,
        "changeover_min": cycle.changeover_min,
        "release_min": cycle.release_minutes(1),
    }
    for key, minutes in least.items():
        if minutes > longest:
            cause = f"makes a step longer than the longest stretch of work, {longest} minutes"
            yield "cycle", Refused(cause, "shorten it, or lengthen a shift", key, getattr(cycle, key))


def _reading_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    own = try_validate(PlantReading, draft.raw.get("reading")) or PlantReading()
    columns = columns_of(Order)
    for place, reading in {"reading": own, **{f"reading.customers.{k}": v for k, v in own.customers.items()}}.items():
        for typed, meant in reading.columns.items():
            if meant and not heading(meant, columns):
                yield f"{place}.columns", Refused("is not a column", choose_from(meant, columns), typed, meant)
        for key in (key for key in reading.values if not heading(key, columns)):
            yield f"{place}.values", Refused("is not a column", choose_from(key, columns), key)


def plant_rules(draft: Draft) -> Iterator[tuple[str, Refused]]:
    yield from _bed_rules(draft)
    yield from _machine_rules(draft)
    yield from _material_rules(draft)
    yield from _cycle_rules(draft)
    yield from _reading_rules(draft)
