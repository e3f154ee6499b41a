"""Rows that begin with a keyword, and state a capacity or a setting instead of a task."""

import re
from collections.abc import Mapping
from functools import cache

from spanwise.formats.table.blocks import Record
from spanwise.formats.table.roles import CALENDAR_PREFIX
from spanwise.formats.text.dates import from_serial, looks_like_date
from spanwise.formats.text.words import folded, words_for

DATE_SETTINGS = ("project start", "work begins", "status date")
SINGLE_SETTINGS = ("project name", "hours a day", "time unit", *DATE_SETTINGS)
WORKING_TIME = ("week", "holidays", "leave", "calendar")
AMOUNTS = ("capacity", "budget")


def keyword_in(cell: str) -> str | None:
    if cell.casefold().startswith(CALENDAR_PREFIX) and len(cell) > len(CALENDAR_PREFIX):
        return CALENDAR_PREFIX
    return _keywords().get(folded(cell))


def keyword_of(record: Record, places: Mapping[str, int]) -> tuple[str, int] | None:
    """The row's keyword and its column, unless the row is a task that happens to have that name."""
    column = places.get("id" if record[places.get("id")] else "name", 0)
    if not (keyword := keyword_in(record[column])):
        column = next(n for n, cell in enumerate(record.cells) if cell)
        if not (keyword := keyword_in(record[column])):
            return None
    values = [cell for n, cell in enumerate(record.cells) if cell and n != column]
    has_dates = all(record[places.get(role)] for role in ("start", "finish"))
    duration = record[places.get("duration")]
    if has_dates and keyword not in AMOUNTS and len(values) > 1:
        return None
    is_beside = places.get("duration") == column + 1 or keyword in DATE_SETTINGS or len(values) > 1
    if re.search(r"\d", duration) and not (is_beside and _is_value(keyword, duration, values)):
        return None
    if keyword in AMOUNTS and any(map(looks_like_date, values[:3])):
        return None
    # A word alone may be the heading of a phase.
    return (keyword, column) if values or keyword in ("capacity", *SINGLE_SETTINGS) else None


def _is_value(keyword: str, cell: str, values: list[str]) -> bool:
    """In a narrow table, a setting's value stands in the column of durations."""
    if keyword in (*DATE_SETTINGS, "holidays", "leave"):
        return looks_like_date(re.split("[;,]| to ", cell)[0]) or bool(from_serial(cell))
    return values == [cell] and keyword in (*SINGLE_SETTINGS, "week", CALENDAR_PREFIX)


@cache
def _keywords() -> dict[str, str]:
    keywords = (*SINGLE_SETTINGS, *WORKING_TIME, *AMOUNTS, "periods")
    return {word: keyword for keyword in keywords for word in words_for(keyword)}
