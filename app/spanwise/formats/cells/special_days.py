"""Leave, holidays and other days in a cell: `12 Feb; 1-5 Mar (Skiing); 25 Dec every year`."""

import re
from collections.abc import Iterable
from datetime import date

from spanwise.errors import InputError
from spanwise.formats.cells.weeks import (
    begins_with_weekday,
    format_hours,
    format_week,
    parse_hours,
    parse_some_days,
    parse_week,
)
from spanwise.formats.reading import DateOrder, quoted
from spanwise.formats.text.dates import WEEKDAYS, is_date, looks_like_date, parse_date
from spanwise.formats.text.words import month_named, weekdays_named
from spanwise.model import Recurrence, SpecialDays, WorkingTime

UNTIL = r"\s+(?:to|until|-)\s+|\s*\.\.\s*|\s*[–—]\s*"

_QUOTED = r'"((?:[^"]|"")*)"'
_NAME = rf"(?s)(.*?)\s*(?:{_QUOTED}|\(([^()]*)\))"
_EVERY = (
    r"(?i)every (?:(?P<interval>\d{1,4}) )?(?P<every>day|week|month|year)s?"
    r"(?: on day (?P<day>\d\d?))?(?: on(?: (?P<nth>[1-5])\w\w| (?P<last>last))?(?P<weekdays>.*?))?"
    r"(?: in (?P<month>\w+))?"
)
_ORDINALS = {1: "1st", 2: "2nd", 3: "3rd", 4: "4th", 5: "5th", -1: "last"}
_NO_HOLIDAYS = "no project holidays"
_PROJECT_WEEK = "project week"
_LONGEST_ITEM = 2000
_MOST_WORDS_IN_A_DATE = 9


def parse_special_days(
    text: str, near: date | None = None, order: DateOrder | None = None
) -> list[SpecialDays]:
    """Semicolons split the entries. `near` gives a year to dates that have none."""
    return [each for item in split_items(text) for each in _entries(item, near, order)]


def format_special_days(exceptions: Iterable[SpecialDays]) -> str:
    return "; ".join(map(_format_entry, exceptions))


def parse_working_time(
    text: str, near: date | None = None, order: DateOrder | None = None
) -> WorkingTime | None:
    """A week, special days or both. An empty cell means the project's calendar."""
    if not (items := split_items(text)):
        return None
    days, exceptions, name, project_holidays = [], [], "", True
    for item in items:
        if named := re.fullmatch(rf"named {_QUOTED}", item):
            name = named[1].replace('""', '"')
        elif item.lower() == _NO_HOLIDAYS:
            project_holidays = False
        elif _is_week(item):
            days.append(item)
        elif item.lower() != _PROJECT_WEEK:
            exceptions += _entries(item, near, order)
    week = parse_week("; ".join(days)) if days else None
    return WorkingTime(week, exceptions, name, project_holidays)


def format_working_time(time: WorkingTime | None) -> str:
    if time is None:
        return ""
    parts = (
        format_week(time.week) if time.week is not None else "",
        format_special_days(time.exceptions),
        "" if time.project_holidays else _NO_HOLIDAYS,
        f"named {_in_quotes(time.name)}" if time.name else "",
    )
    return "; ".join(filter(None, parts)) or _PROJECT_WEEK


def parse_range(
    text: str, near: date | None = None, order: DateOrder | None = None
) -> tuple[date, date | None]:
    """The first day, and the last if there are several."""
    if not (ends := split_range(text)):
        return parse_date(text, order, near), None
    if not is_date(ends[0]) and is_date(ends[1]):
        last = parse_date(ends[1], order)
        first = parse_date(ends[0], order, date(last.year, 4, 1))
        first = (
            first if first <= last else parse_date(ends[0], order, date(last.year - 1 or 1, 4, 1))
        )
    else:
        first = parse_date(ends[0], order, near)
        last = parse_date(ends[1], order, first)
    if last < first:
        raise InputError(f"{quoted(text)} ends before it begins.")
    return first, last


def split_range(text: str) -> tuple[str, str] | None:
    """The two dates of `1 Mar to 5 Mar`, `1-5 Mar` or `Mar 1-5`."""
    if len(text) > 130:
        return None
    dash = r"\s*(?:[-–]|to)\s*"
    if days_first := re.fullmatch(rf"(\d\d?)\.?{dash}(\d\d?)(\.? [^\W\d].*)", text):
        return days_first[1] + days_first[3], days_first[2] + days_first[3]
    if month_first := re.fullmatch(rf"([^\W\d]+\.? )(\d\d?){dash}(\d\d?)(,? \d{{4}})?", text):
        month, first, last, year = month_first.groups("")
        return month + first + year, month + last + year
    for mark in (UNTIL, "-"):
        if len(ends := re.split(mark, text)) == 2 and all(map(looks_like_date, ends)):
            return ends[0], ends[1]
    return None


def split_items(text: str) -> list[str]:
    found = re.finditer(rf'(?:{_QUOTED}|[^;\n"]+|")+', text)
    return [item for each in found if (item := each[0].strip())]


def _is_week(item: str) -> bool:
    if not begins_with_weekday(item):
        return False
    try:
        return bool(parse_week(item))
    except InputError:
        if re.search(r"\d{4}", item) or any(map(month_named, re.findall(r"\w{3,}", item))):
            return False
        raise


def _entries(item: str, near: date | None, order: DateOrder | None) -> list[SpecialDays]:
    """Commas split entries too, where each part is one."""
    parts = re.split(r",\s*(?!\d{4}\b(?![-/.]))", item)
    if len(parts) > 1 and '"' not in item and all(_dates_in(part)[0] for part in parts):
        return [_entry(part, near, order) for part in parts]
    return [_entry(item, near, order)]


def _entry(item: str, near: date | None, order: DateOrder | None) -> SpecialDays:
    rest, name = item, ""
    if len(item) <= _LONGEST_ITEM and (named := re.fullmatch(_NAME, item)):
        rest, name = named[1], (named[2] or "").replace('""', '"') or named[3] or ""
    rest, _, hours = rest.partition(": ")
    dates, words = _dates_in(rest)
    if not dates:
        raise InputError(
            f"write the days {quoted(item)} as 12 Feb, or 2027-03-08 to 2027-03-12 (Skiing)."
        )
    first, last = parse_range(dates, near, order)
    repeat = _recurrence(words, item) if words.lower().startswith("every") else None
    if words and not repeat:
        if name or re.search(r"\d", words):
            raise InputError(f"in {quoted(item)}, {quoted(words)} is not understood.")
        name = words.strip("-–, ")
    if begins_with_weekday(hours):
        return SpecialDays(first, last, name, week=parse_some_days(hours), repeat=repeat)
    shifts = () if hours.strip().lower() in ("", "off") else parse_hours(hours)
    return SpecialDays(first, last, name, shifts, repeat=repeat)


def _dates_in(text: str) -> tuple[str, str]:
    """The date or range that the text begins with, and the words after it."""
    words = text.split()
    for count in range(min(len(words), _MOST_WORDS_IN_A_DATE), 0, -1):
        dates, last = " ".join(words[:count]), words[count - 1]
        ends_date = re.search(r"\d", last) or month_named(last)
        plain = "every" not in dates.lower() and ":" not in dates and not re.search("[()]", dates)
        if ends_date and plain and (split_range(dates) or _is_one_date(dates)):
            return dates, " ".join(words[count:])
    return "", text


def _is_one_date(text: str) -> bool:
    months = [word for word in re.findall(r"[^\W\d]{3,}", text) if month_named(word)]
    return looks_like_date(text) and len(months) < 2 and not re.search(UNTIL, text)


def _recurrence(words: str, item: str) -> Recurrence:
    found = re.fullmatch(_EVERY, words)
    weekdays = (
        [weekdays_named(w) for w in re.findall(r"\w+", found["weekdays"] or "")] if found else []
    )
    if not found or not all(weekdays) or (found["month"] and not month_named(found["month"])):
        raise InputError(
            f"in {quoted(item)}, write the repetition as every year, every 2 weeks on Fri, "
            "every month on day 15, or every year on last Mon in May."
        )
    return Recurrence(
        found["every"].lower(),  # type: ignore[arg-type]
        int(found["interval"] or 1),
        tuple(each[0] for each in weekdays),
        int(found["day"]) if found["day"] else None,
        -1 if found["last"] else int(found["nth"]) if found["nth"] else None,
        month_named(found["month"]) if found["month"] else None,
    )


def _format_entry(days: SpecialDays) -> str:
    text = f"{days.first} to {days.last}" if days.last else str(days.first)
    if days.repeat:
        text += f" {_format_recurrence(days.repeat)}"
    if days.week is not None:
        text += f": {format_week(days.week, days_off=True, between=' / ')}"
    elif days.hours:
        text += f": {format_hours(days.hours)}"
    if days.name:
        plain = re.fullmatch(r"\w([\w .'’-]*\w)?", days.name)
        text += f" ({days.name})" if plain else f" {_in_quotes(days.name)}"
    return text


def _format_recurrence(repeat: Recurrence) -> str:
    plural = repeat.interval > 1
    text = f"every {repeat.interval} {repeat.every}s" if plural else f"every {repeat.every}"
    if repeat.day is not None:
        text += f" on day {repeat.day}"
    if repeat.weekdays or repeat.nth:
        nth = [_ORDINALS[repeat.nth]] if repeat.nth else []
        text += " ".join([" on", *nth, *(WEEKDAYS[day - 1] for day in repeat.weekdays)])
    return f"{text} in {date(2000, repeat.month, 1):%b}" if repeat.month else text


def _in_quotes(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
