"""Dates and working time. A moment is a count of minutes from the midnight that begins day 0."""

import re
from datetime import date, datetime, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

DAY, DAYS = 1440, 112
END_OF_TIME = DAYS * DAY
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
_STANDARD_HOURS = "8-12 13-17"

Hours = list[tuple[int, int]]


class Date(NamedTuple):
    """A whole day lasts from midnight to midnight, and a time of day no time at all."""

    begins: int
    ends: int

    @property
    def is_whole_day(self) -> bool:
        return self.begins < self.ends


def read_date(text: str, day_zero: date) -> Date:
    moment = datetime.fromisoformat(text)
    minutes = (moment.date() - day_zero).days * DAY + 60 * moment.hour + moment.minute
    return Date(minutes, minutes if ":" in text else minutes + DAY)


def moment_text(moment: int, day_zero: date) -> str:
    midnight = datetime(day_zero.year, day_zero.month, day_zero.day)
    return f"{midnight + timedelta(minutes=moment):%a %d %b %H:%M}"


class Minutes:
    """A set of minutes. Minute m lasts from moment m to moment m + 1."""

    def __init__(self, works: NDArray[np.bool_]) -> None:
        self.works, self.listed = works, np.flatnonzero(works)
        self._counts = np.concatenate([[0], np.cumsum(works)])

    def before(self, moment: int) -> int:
        return int(self._counts[min(max(moment, 0), END_OF_TIME)])

    def between(self, first: int, last: int) -> int:
        """Negative if `last` comes first."""
        return self.before(last) - self.before(first)

    def end_of_work(self, start: int, minutes: int) -> int:
        if not minutes:
            return start
        last = self.before(start) + minutes - 1
        return int(self.listed[last]) + 1 if last < len(self.listed) else END_OF_TIME

    def on_grid(self, moments: NDArray[np.intp], unit: int) -> NDArray[np.intp]:
        """The moments that come after a whole number of units of these minutes."""
        return np.extract(self._counts[moments] % unit == 0, moments)


ALWAYS = Minutes(np.ones(END_OF_TIME, dtype=bool))


class Calendar:
    """A cell such as `Mon-Thu 8-12; Fri 8:00-12:30; 3-5 Mar (Away); 2027-03-06: 8-12`."""

    def __init__(self, text: str, day_zero: date) -> None:
        self._day_zero = day_zero
        self._week: dict[int, Hours] = {}
        self._special: dict[date, Hours] = {}
        self._has_project_holidays = True
        for part in filter(None, map(str.strip, re.sub(r"\(.*?\)", "", text).split(";"))):
            if part == "no project holidays":
                self._has_project_holidays = False
            elif part[:3] in WEEKDAYS:
                days = re.split(r" (?=\d)", part)[0]
                hours = _hours(part.removeprefix(days) or _STANDARD_HOURS)
                self._week |= dict.fromkeys(_weekdays(days), hours)
            else:
                days, _, other_hours = part.partition(": ")
                for day in _days(days, day_zero.year):
                    self._special.setdefault(day, _hours(other_hours))

    def minutes(self, project: "Calendar") -> Minutes:
        works = np.zeros((DAYS, DAY), dtype=bool)
        for number in range(DAYS):
            for begins, ends in self._hours_on(self._day_zero + timedelta(number), project):
                works[number, begins:ends] = True
        return Minutes(works.ravel())

    def _hours_on(self, day: date, project: "Calendar") -> Hours:
        if day in self._special:
            return self._special[day]
        special = project._special.get(day) if self._has_project_holidays else None
        # A calendar with its own week takes only the project's days off.
        if special is not None and not (special and self._week):
            return special
        week = self._week or project._week or dict.fromkeys(range(5), _hours(_STANDARD_HOURS))
        return week.get(day.weekday(), [])


def _hours(text: str) -> Hours:
    def minute(time: str) -> int:
        hour, _, rest = time.partition(":")
        return 60 * int(hour) + int(rest or 0)

    spans = (span.split("-") for span in text.split())
    return [(minute(begins), minute(ends)) for begins, ends in spans]


def _weekdays(text: str) -> list[int]:
    spans = ([WEEKDAYS.index(day) for day in span.split("-")] for span in text.split(", "))
    return [day for span in spans for day in range(span[0], span[-1] + 1)]


def _days(text: str, year: int) -> list[date]:
    if short := re.fullmatch(r"(\d+)(?:-(\d+))? (\w{3})", text):
        first, last = (
            datetime.strptime(f"{day} {short[3]} {year}", "%d %b %Y").date()
            for day in (short[1], short[2] or short[1])
        )
    else:
        first, last = (date.fromisoformat(text.split(" to ")[end]) for end in (0, -1))
    return [first + timedelta(n) for n in range((last - first).days + 1)]
