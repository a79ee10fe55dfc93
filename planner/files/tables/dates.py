"""This module reads dates as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import get_args

from planner.files.tables.grid import Cell, NumberCell, text
from planner.files.tables.vocabulary import MONTHS, WEEK, unaccented
from planner.model.base import Refused
from planner.model.import_settings import DateOrder, Reading, Weekday

_TIME = re.compile(r",?[ t]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?$|t00:00(:00(\.0+)?)?(z|[+-]\d\d:?\d\d)$")
_WEEKDAY = re.compile(r"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|ma|wo|vr)\.?,? ")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)|(20\d\d)(\d\d)(\d\d)")
_DOTTED = re.compile(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4}|[2-9]\d)\.?")
_EITHER = re.compile(r"(\d\d?)/(\d\d?)/(\d{4}|[2-9]\d)|(\d\d?)-(\d\d?)-(\d{4})")
# With dashes and a short year, the year may also come first. So only a stated order settles such a date.
_SHORT_DASHED = re.compile(r"(\d\d?)-(\d\d?)-([2-9]\d)")
_WEEKS = (
    re.compile(rf"(?:{WEEK})[.:]? ?(?P<week>\d\d?)(?:(?:[/.-]|,? | / )(?P<year>20\d\d|[2-9]\d))?"),
    re.compile(rf"(?P<year>20\d\d)[ /-]?(?:{WEEK})\.? ?(?P<week>\d\d?)"),
    re.compile(r"(?P<week>\d\d?)\.? ?(?:kw|woche)(?:[ /](?P<year>20\d\d))?"),
)
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[a-z]{3,12})\.?"
_YEAR = r"(?P<year>\d{4}|[2-9]\d)"
_NAMED = re.compile(rf"{_DAY}[ /-]?{_MONTH},?[ /-]?{_YEAR}"), re.compile(rf"{_MONTH}[ -]{_DAY},?[ -]{_YEAR}")
_SERIALS = range(35_000, 73_051)


def _bare(cell: Cell) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", " ".join(unaccented(text(cell)[:80]).split()))).replace(" de ", " ")


def _either_way(written: str) -> list[int] | None:
    parts = _EITHER.fullmatch(written)
    return [int(each) for each in parts.groups() if each] if parts else None


def date_order(cells: Iterable[Cell], stated: DateOrder | None) -> DateOrder | None:
    """Return the order that the column shows, or else the stated one. Refuse a column that cannot be trusted."""
    distinct = set(cells)
    doubtful = [parts for cell in distinct if isinstance(cell, str) and (parts := _either_way(_bare(cell)))]
    day_first, month_first = (any(parts[at] > 12 >= parts[1 - at] for parts in doubtful) for at in (0, 1))
    if day_first and month_first:
        raise Refused("has the day first in some dates and the month first in others", "write them like 2027-01-04")
    swappable = any(isinstance(cell, date) and cell.month != cell.day <= 12 for cell in distinct)
    if swappable and doubtful and all(max(parts[:2]) > 12 for parts in doubtful):
        raise Refused(
            "mixes dates with text that the spreadsheet could not read, so it may have swapped days and months",
            "type the dates again",
        )
    return "day_first" if day_first else "month_first" if month_first else stated


def week_of(cell: Cell, in_weeks: bool) -> tuple[int, int | None] | None:
    """Return the week that a cell names and its year, if it has one. `in_weeks` lets a bare number be a week."""
    written = _bare(cell)
    forms = (written, f"week {written}") if in_weeks else (written,)
    if not (found := next((found for each in forms for form in _WEEKS if (found := form.fullmatch(each))), None)):
        return None
    return int(found["week"]), 2000 + int(found["year"]) % 100 if found["year"] else None


def check_weeks(cells: Iterable[Cell], in_weeks: bool) -> None:
    """Refuse a column whose weeks have no year and seem to run into the next one."""
    weeks = [week[0] for cell in set(cells) if (week := week_of(cell, in_weeks)) and not week[1]]
    if weeks and min(weeks) <= 13 and max(weeks) >= 40:
        raise Refused("has weeks from both ends of a year", "give each its year, like week 5/2027")


def _day_of_week(week: int, year: int | None, reading: Reading) -> date:
    year = year or reading.week_year
    if year is None or reading.week_day is None:
        wanted = "the setting week_day" if year else "the settings week_year and week_day"
        raise Refused("is a week, not a day", f"write a date, or give {wanted}")
    try:
        return date.fromisocalendar(year, week, get_args(Weekday).index(reading.week_day) + 1)
    except ValueError:
        raise Refused(f"is not a week of {year}", "check the week and the year") from None


def _month(name: str) -> int | None:
    """Return the month whose name begins so: in English if any does, or else in one of the other languages."""
    for last in (1, None):
        months = [at for at, names in enumerate(MONTHS, 1) if any(each.startswith(name) for each in names[:last])]
        if len(months) == 1:
            return months[0]
    return None


def _parts(written: str, order: DateOrder | None, stated: DateOrder | None) -> tuple[int, int, int]:
    """Return the year, the month and the day."""
    if found := _YEAR_FIRST.fullmatch(written):
        year, month, day = (int(each) for each in found.groups() if each and each.isdigit())
        return year, month, day
    if found := _DOTTED.fullmatch(written):
        return int(found[3]), int(found[2]), int(found[1])
    if parts := _either_way(written):
        first, second, year = parts
        if order is None and first != second and max(first, second) <= 12:
            raise Refused(
                "could have its day or its month first",
                "write it like 2027-01-04, or give the setting date_order as day_first or month_first",
            )
        return (year, first, second) if order == "month_first" else (year, second, first)
    if found := _SHORT_DASHED.fullmatch(written):
        if stated is None:
            remedy = "write it like 2027-01-04, or give the setting date_order as day_first or month_first"
            raise Refused("could have its day, its month or its year first", remedy)
        first, second, year = map(int, found.groups())
        return (year, first, second) if stated == "month_first" else (year, second, first)
    for form in _NAMED:
        if (found := form.fullmatch(written)) and (named := _month(found["month"])):
            return int(found["year"]), named, int(found["day"])
    raise Refused("is not a date", "write it like 2027-01-04")


def day(cell: Cell, order: DateOrder | None, epoch: date, reading: Reading, in_weeks: bool) -> str:
    """Return a cell's date as year-month-day. `order` is that of the cell's column."""
    if isinstance(cell, date):
        return cell.isoformat()
    if week := week_of(cell, in_weeks):
        return _day_of_week(*week, reading).isoformat()
    written = f"{cell.value:.15g}" if isinstance(cell, NumberCell) else _bare(cell)
    if (serial := re.fullmatch(r"(\d{5})([.,]\d+)?", written)) and int(serial[1]) in _SERIALS:
        return (epoch + timedelta(int(serial[1]))).isoformat()
    year, month, day_of_month = _parts(written, order, reading.date_order)
    try:
        return date(year + 2000 if year < 100 else year, month, day_of_month).isoformat()
    except ValueError:
        raise Refused("is not a day of the calendar", "check the month and the day") from None
