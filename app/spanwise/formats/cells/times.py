"""Times and periods in a cell: whole numbers or, given a calendar, dates."""

import re
from collections.abc import Sequence

from spanwise.errors import InputError
from spanwise.formats.reading import DateOrder, Question, quoted
from spanwise.formats.text.amounts import parse_number
from spanwise.formats.text.dates import is_date, parse_date
from spanwise.model import Calendar, Period

_PERIOD = r"(?i)(.{1,40}?)(?:\s+to\s+|\s*\.\.\s*|\s*–\s*|\s+-\s+)(.{1,40}?)\s*[:=]\s*(\S+)"


def parse_whole(text: str, what: str) -> int:
    number = parse_number(text, what)
    if number.denominator > 1:
        raise InputError(f"{what} {quoted(text)} is not a whole number.")
    return int(number)


def parse_time(
    text: str, calendar: Calendar | None, ends_day: bool, order: DateOrder | None = None
) -> int:
    """A date means the beginning of that day, or its end for a deadline or a finish."""
    if not is_date(text) or (text.isdecimal() and calendar is None):
        if re.search(r"\d[-/. ]+\w+[-/. ]+\d", text):
            parse_date(text)
        return parse_whole(text, "the time")
    day = parse_date(text, order)
    if calendar is None:
        raise Question(f"{quoted(text)} is a date, so the project needs a start date.", "start")
    if ends_day and day < calendar.start:
        raise InputError(f"{day} is before the project's start, {calendar.start}.")
    return calendar.time_after(day) if ends_day else max(calendar.time_before(day), 0)


def format_time(time: int, calendar: Calendar | None, ends_day: bool) -> str:
    if calendar and time >= ends_day:
        try:
            return calendar.day(time - ends_day).isoformat()
        except InputError:
            pass  # Past the last date there is, a number still says it.
    return str(time)


def parse_periods(
    text: str, calendar: Calendar | None, order: DateOrder | None = None
) -> list[Period]:
    periods = []
    for part in filter(None, map(str.strip, text.split(";"))):
        match = re.fullmatch(_PERIOD, re.sub(r"^(\d+)-(\d+\s*[:=])", r"\1 to \2", part))
        if not match:
            example = "2027-03-08 to 2027-03-12: 0" if calendar else "10 to 15: 0"
            raise InputError(f"write {quoted(part)} as FROM to UNTIL: CAPACITY, such as {example}.")
        start = parse_time(match[1], calendar, False, order)
        end = parse_time(match[2], calendar, True, order)
        periods.append(Period(start, end, parse_whole(match[3], "the capacity")))
    return periods


def format_periods(periods: Sequence[Period], calendar: Calendar | None) -> str:
    return "; ".join(
        f"{format_time(each.start, calendar, False)} to {format_time(each.end, calendar, True)}: "
        f"{each.capacity}"
        for each in periods
    )
