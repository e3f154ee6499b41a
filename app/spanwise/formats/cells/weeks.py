"""Working weeks and hours in a cell: `Mon-Fri`, or `Mon-Thu 8-12 13-17; Fri 8:00-12:30`."""

import re
from collections.abc import Sequence
from itertools import groupby

from spanwise.errors import InputError
from spanwise.formats.reading import quoted
from spanwise.formats.text.dates import MINUTES_A_DAY, WEEKDAYS, clock_text
from spanwise.formats.text.words import weekdays_named
from spanwise.model import STANDARD_DAY, Shifts

_TIME = r"(\d{1,2})(?:[:.h](\d\d))?\s*([ap]m\b)?"
_SHIFT = rf"{_TIME}\s*(?:[-–]|to)\s*{_TIME}"
_DAYS = r"([^\W\d]+)\.?(?:\s*(?:[-–]|\bto\b)\s*([^\W\d]+)\.?)?"
_TOKEN = re.compile(rf"(?i)(?P<hours>{_SHIFT})|(?P<off>off\b)|and\b|(?P<days>{_DAYS})|[\s,;:/]")


def parse_week(text: str, usual: Shifts = STANDARD_DAY) -> tuple[Shifts, ...]:
    """Days that are not named are off, and those without hours have the `usual` ones."""
    return tuple(hours or () for hours in parse_some_days(text, usual))


def parse_some_days(text: str, usual: Shifts = STANDARD_DAY) -> tuple[Shifts | None, ...]:
    """As `parse_week`, with None for the days that are not named."""
    fault = InputError(
        f"write the week {quoted(text)} as Mon-Fri, or Mon-Thu 8-12 13-17; Fri 8-12."
    )
    if _TOKEN.sub("", text) or not text.strip():
        raise fault
    week: list[Shifts | None] = [None] * 7
    days: list[int] = []
    has_hours = False
    for token in _TOKEN.finditer(text):
        if token["days"]:
            if not (named := _days(token["days"])):
                raise fault
            days, has_hours = named if has_hours else days + named, False
            for day in named:
                week[day] = usual
        elif token["hours"] or token["off"]:
            days = days or list(range(5))
            shifts = parse_hours(token["hours"]) if token["hours"] else ()
            for day in days:
                week[day] = (*((week[day] or ()) if has_hours else ()), *shifts)
            has_hours = True
        elif token[0] == ";" and days and not has_hours:
            days = []
    return tuple(week)


def parse_hours(text: str) -> Shifts:
    """One day's hours, such as `8-12, 13:00-17:30`."""
    if re.sub(rf"(?i){_SHIFT}|[\s,]|and", "", text):
        raise InputError(f"write the hours {quoted(text)} as 8-12 13:00-17:30.")
    shifts = []
    for found in re.findall(_SHIFT, text, re.I):
        start, end = _minutes(*found[:3]), _minutes(*found[3:]) or MINUTES_A_DAY
        if not start < end <= MINUTES_A_DAY:
            raise InputError(
                f"the hours {quoted(text)} must end after they begin, by 24:00. "
                "Write 9-17 for nine to five, and a night as 0-6 22-24."
            )
        shifts.append((start, end))
    return tuple(shifts)


def begins_with_weekday(text: str) -> bool:
    first = re.match(r"[^\W\d]+", text)
    return first is not None and bool(weekdays_named(first[0]))


def format_week(week: Sequence[Shifts | None], days_off: bool = False, between: str = "; ") -> str:
    """`days_off` also spells the days with no hours, for a week that names only some."""
    parts = []
    for hours, run in groupby(range(7), key=lambda day: week[day]):
        first, *others = (WEEKDAYS[day] for day in run)
        if hours or (hours is not None and (days_off or not any(week))):
            days = f"{first}-{others[-1]}" if others else first
            parts.append((days, format_hours(hours) if hours else "off"))
    if all(hours == format_hours(STANDARD_DAY) for _, hours in parts):
        return " ".join(days for days, _ in parts)
    return between.join(f"{days} {hours}" for days, hours in parts)


def format_hours(hours: Shifts) -> str:
    return " ".join(f"{clock_text(start)}-{clock_text(end)}" for start, end in hours)


def _days(text: str) -> list[int]:
    """Counted from 0."""
    found = re.fullmatch(_DAYS, text, re.I)
    assert found is not None
    first, last = weekdays_named(found[1]), weekdays_named(found[2] or found[1])
    if not first or not last:
        return []
    return [(first[0] - 1 + step) % 7 for step in range((last[0] - first[0]) % 7 + 1)]


def _minutes(hours: str, minutes: str, half: str) -> int:
    hour = int(hours) % 12 + 12 * (half.lower() == "pm") if half else int(hours)
    return hour * 60 + int(minutes or 0)
