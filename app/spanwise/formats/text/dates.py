"""Dates in their usual spellings. Where day and month could be swapped, the user is asked."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from functools import lru_cache

from spanwise.errors import InputError
from spanwise.formats.reading import DateOrder, Question, quoted
from spanwise.formats.text.words import month_named, weekdays_named

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MINUTES_A_DAY = 1440

_CLOCK = re.compile(
    r"(?i)(?:(?<=\d)T|[\s,]+(?:at\s+)?|^)(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:Z|UTC|GMT|[-+]\d\d:?\d\d)?\s*$"
)
_THREE_NUMBERS = r"\D*\d+(\s?[-/.年년]\s?| )\d+(\s?[-/.月월]\s?| )\d+\D*"
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
# A date with no year is the first such day from this long before the date that it is near.
LOOK_BACK = timedelta(days=90)
_LEAP_YEAR = date(2000, 1, 1) + LOOK_BACK
_SPREADSHEET_DAY_ZERO = date(1899, 12, 30)
_LIKELY_SERIALS = range(30_000, 70_000)
_FIRST_YEAR_OF_LAST_CENTURY = 80


def parse_date(text: str, order: DateOrder | None = None, near: date | None = None) -> date:
    """`near` gives a year to a date that has none."""
    readings = _readings(text, near)
    if order and order in readings:
        return readings[order]
    days = {key: readings[key] for key in _ORDERS if key in readings}
    if not days:
        raise InputError(f"{quoted(text)} is not a date. Write it as 2027-03-08.")
    if len({*days.values()}) == 1:
        if order and len(days) == 1:
            raise InputError(f"{quoted(text)} has day and month the other way round than the rest.")
        return next(iter(days.values()))
    spelled = {key: f"{day.day} {day:%B %Y}" for key, day in days.items()}
    raise Question(
        f"{quoted(text)} could be {spelled['dmy']} or {spelled['mdy']}.",
        "date_order",
        [{"value": key, "label": label} for key, label in spelled.items()],
    )


def is_date(text: str, near: date | None = None) -> bool:
    return bool(_readings(text, near))


def looks_like_date(text: str) -> bool:
    """With or without a year."""
    return is_date(text, _LEAP_YEAR)


def evident_order(texts: Iterable[str]) -> DateOrder | None:
    """The order that most of the dates with only one reading show."""
    possible = ([e for e in _ORDERS if e in _readings(text, _LEAP_YEAR)] for text in texts)
    shown = Counter(orders[0] for orders in possible if len(orders) == 1)
    return max(shown, key=shown.__getitem__, default=None)


def some_date(texts: Iterable[str]) -> date | None:
    """The first that has a year, in whichever order."""
    return next((day for text in texts for day in _readings(text, None).values()), None)


def time_of_day(text: str) -> int | None:
    """Minutes from midnight, if the text ends in a time."""
    if ":" not in text or not (found := _CLOCK.search(text[-40:])):
        return None
    hours, minutes = int(found[1]), int(found[2])
    if found[3] and hours <= 12:
        hours = hours % 12 + 12 * (found[3].lower() == "p")
    if minutes > 59 or hours * 60 + minutes > MINUTES_A_DAY:
        raise InputError(f"{quoted(text)} has no real time of day.")
    return hours * 60 + minutes


def clock_text(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def last_day(start: datetime, finish: datetime) -> date:
    """Work that ends at midnight ends on the day before."""
    return (finish - timedelta(minutes=1) if finish > start else start).date()


def from_serial(text: str) -> str | None:
    """The date that a spreadsheet's day number stands for, if it lies in 1982 to 2091."""
    found = re.fullmatch(r"([0-9]{5})(?:[.,]([0-9]{1,20}))?", text)
    if not found or int(found[1]) not in _LIKELY_SERIALS:
        return None
    day = _SPREADSHEET_DAY_ZERO + timedelta(days=int(found[1]))
    minutes = round(float(f"0.{found[2] or 0}") * MINUTES_A_DAY)
    return f"{day} {clock_text(minutes)}" if minutes else str(day)


@lru_cache(maxsize=8192)
def _readings(text: str, near: date | None) -> dict[DateOrder, date]:
    """The date under each order that makes sense of it."""
    if not 3 <= len(text) <= 60:
        return {}
    # Primavera marks actual dates with an A, and constrained ones with a star.
    plain = _CLOCK.sub("", re.sub(r"( A|\*)$", "", text)).lower()
    if re.fullmatch(r"(19|20)\d{6}", plain):
        plain = f"{plain[:4]}-{plain[4:6]}-{plain[6:]}"
    found = {order: _date(*parts, near) for order, parts in _parts(plain).items()}
    valid = {order: day for order, day in found.items() if day}
    first_word = re.match(r"[^\W\d]+", plain)
    named = weekdays_named(first_word[0]) if first_word else []
    return {order: day for order, day in valid.items() if day.isoweekday() in named} or valid


def _parts(plain: str) -> dict[DateOrder, tuple[str, str, str]]:
    """Year, month and day under each order. A missing year is empty."""
    numbers, words = re.findall(r"[0-9]+", plain), re.findall(r"[^\W\d]{3,}", plain)
    months = [str(month) for word in words if (month := month_named(word))]
    if months and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return dict.fromkeys(_ORDERS, (year, months[-1], day))
    if len(numbers) == 2 and re.fullmatch(r"([^\W\d]+\.?,? )?\d+(/\d+|\.\d+\.)", plain):
        numbers.append("")
    elif months and len(numbers) == 1:
        only_date = all(month_named(word) or weekdays_named(word) for word in words)
        return dict.fromkeys(_ORDERS, ("", months[-1], numbers[0])) if only_date else {}
    elif len(numbers) != 3 or not re.fullmatch(_THREE_NUMBERS, plain):
        return {}
    first, second, third = numbers
    if len(first) == 4:
        return dict.fromkeys(_ORDERS, (first, second, third))
    parts: dict[DateOrder, tuple[str, str, str]]
    parts = {"dmy": (third, second, first), "mdy": (third, first, second)}
    # Nobody puts the month first between dots.
    if f"{first}.{second}." in plain.replace(" ", ""):
        parts["mdy"] = parts["dmy"]
    if re.fullmatch(r"\d\d(\. |[-/])\d+\1\d+\.?", plain):
        parts["ymd"] = first, second, third
    return parts


def _date(year: str, month: str, day: str, near: date | None) -> date | None:
    if len(year) not in (0, 2, 4) or len(month) > 2 or not 0 < len(day) <= 2:
        return None
    try:
        if year:
            century = 1900 if int(year) >= _FIRST_YEAR_OF_LAST_CENTURY else 2000
            return date(int(year) + century * (len(year) == 2), int(month), int(day))
        if near is None:
            return None
        since = near - LOOK_BACK
        passed = (int(month), int(day)) < (since.month, since.day)
        return date(since.year + passed, int(month), int(day))
    except (ValueError, OverflowError):
        return None
