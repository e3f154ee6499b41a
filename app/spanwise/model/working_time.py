"""When people and tasks work: hours by weekday, and the days that differ."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from typing import Literal

from spanwise import limits
from spanwise.errors import InputError
from spanwise.model.stamps import DAY, LAST_DAY

# A day's working hours, as [from, to) in minutes from midnight.
Shifts = tuple[tuple[int, int], ...]
# Monday first.
Week = tuple[Shifts, ...]

STANDARD_DAY: Shifts = ((8 * 60, 12 * 60), (13 * 60, 17 * 60))
ALL_DAY: Shifts = ((0, DAY),)

_LONGEST_EXCEPTION_YEARS = 200


@dataclass(frozen=True, slots=True)
class Recurrence:
    """Every `interval` days, weeks, months or years. Monday is weekday 1.

    Weekly, it falls on `weekdays`. Monthly and yearly, it falls on `day` of the month, or on the
    `nth` of the month's `weekdays`, where -1 is the last. What is not given is as on its first day.

    `Recurrence("year", month=5, weekdays=[1], nth=-1)` is the last Monday in May.
    """

    every: Literal["day", "week", "month", "year"]
    interval: int = 1
    weekdays: Sequence[int] = ()
    day: int | None = None
    nth: int | None = None
    month: int | None = None

    def __post_init__(self) -> None:
        if self.every not in ("day", "week", "month", "year"):
            raise _refusal('days can repeat every "day", "week", "month" or "year".')
        for what, values, allowed in (
            ("interval", [self.interval], range(1, 1000)),
            ("weekday", self.weekdays, range(1, 8)),
            ("day", [self.day], [None, *range(1, 32)]),
            ("nth", [self.nth], [None, -1, *range(1, 6)]),
            ("month", [self.month], [None, *range(1, 13)]),
        ):
            for value in values:
                if value not in allowed or isinstance(value, float):
                    raise _refusal(f"days cannot repeat with the {what} {value!r:.40}.")
        object.__setattr__(self, "weekdays", tuple(sorted(set(self.weekdays))))

    def days(self, first: date, within: range) -> list[int]:
        """The ordinals in `within` on which it falls, counting intervals from `first`."""
        origin, weekdays = first.toordinal(), self.weekdays or (first.isoweekday(),)
        if self.every == "day":
            return [day for day in within if (day - origin) % self.interval == 0]
        if self.every == "week":
            monday = origin - first.weekday()
            return [
                day
                for day in within
                if (day - monday) // 7 % self.interval == 0 and weekday(day) in weekdays
            ]
        found = []
        for count in range(_months(within[0]), _months(within[-1]) + 1):
            year, month = count // 12, count % 12 + 1
            if self.every == "year" and month != (self.month or first.month):
                continue
            passed = year - first.year if self.every == "year" else count - _months(origin)
            if passed % self.interval == 0:
                found += self._in_month(year, month, first.day, weekdays)
        return [day for day in found if day in within]

    def _in_month(self, year: int, month: int, day: int, weekdays: Sequence[int]) -> list[int]:
        last = date(year, 12, 31).toordinal()
        end = last + 1 if month == 12 else date(year, month + 1, 1).toordinal()
        days = range(date(year, month, 1).toordinal(), end)
        if self.nth is None:
            return [days[min(self.day or day, len(days)) - 1]]
        fitting = [each for each in days if weekday(each) in weekdays]
        return fitting[-1:] if self.nth == -1 else fitting[self.nth - 1 : self.nth]


@dataclass(frozen=True, slots=True)
class SpecialDays:
    """The days from `first` to `last`: time off, other `hours`, or another `week`.

    With no `last` it is one day, or goes on for ever if it repeats. A weekday that is None in
    `week` is left as it is.
    """

    first: date
    last: date | None = None
    name: str = ""
    hours: Shifts = ()
    week: tuple[Shifts | None, ...] | None = None
    repeat: Recurrence | None = None

    def __post_init__(self) -> None:
        last = self.first if self.last is None else self.last
        if type(self.first) is not date or type(last) is not date:
            raise _refusal("holidays, leave and other special days must be plain dates.")
        if not isinstance(self.name, str):
            raise _refusal("the name of special days must be text.")
        what = f'"{self.name}"' if self.name else "a span of special days"
        if last < self.first:
            raise _refusal(f"{what} ends on {last}, before it starts on {self.first}.")
        if not self.repeat and last.year - self.first.year > _LONGEST_EXCEPTION_YEARS:
            raise _refusal(f"{what} lasts more than {_LONGEST_EXCEPTION_YEARS} years.")
        if not self.repeat and last == self.first:
            object.__setattr__(self, "last", None)
        object.__setattr__(self, "hours", merged_shifts(self.hours))
        if self.week is not None:
            week = tuple(day if day is None else merged_shifts(day) for day in _seven(self.week))
            object.__setattr__(self, "week", week)

    @property
    def is_time_off(self) -> bool:
        return not (any(self.week) if self.week else self.hours)

    @property
    def last_ordinal(self) -> int:
        if self.last is None:
            return LAST_DAY if self.repeat else self.first.toordinal()
        return self.last.toordinal()

    def days(self, within: range) -> list[tuple[int, Shifts]]:
        """Each ordinal in `within` that it changes, with that day's hours."""
        span = range(
            max(within.start, self.first.toordinal()), min(within.stop, self.last_ordinal + 1)
        )
        days = self.repeat.days(self.first, span) if self.repeat and span else span
        week = self.week or (self.hours,) * 7
        return [(day, hours) for day in days if (hours := week[weekday(day) - 1]) is not None]


@dataclass(frozen=True)
class WorkingTime:
    """The calendar of a resource or a task. The first exception that covers a day decides it.

    With no `week` of its own, the project's calendar applies below its exceptions. With one, only
    the project's days off do, and not even those without `project_holidays`.

    A week is seven lists of shifts, Monday first, in minutes from midnight. The standard day is
    `[(480, 720), (780, 1020)]`, and a day off is `[]`.
    """

    week: Week | None = None
    exceptions: Sequence[SpecialDays] = ()
    name: str = ""
    project_holidays: bool = True

    def __post_init__(self) -> None:
        if self.week is not None:
            object.__setattr__(self, "week", whole_week(self.week))
        object.__setattr__(self, "exceptions", special_days(self.exceptions))
        if not isinstance(self.name, str):
            raise _refusal("the name of a calendar must be text.")

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Calendars are looked up for every task. It uses no text, whose hash differs between the
        processes that a project is sent to."""
        return hash((self.week or (), *(each.first.toordinal() for each in self.exceptions)))

    def over(self, project: "WorkingTime") -> "WorkingTime":
        """The same working time, stated whole: with all that it takes from the project's."""
        return _stated_whole(self, project)

    def hours(self, days: range) -> list[Shifts]:
        """The shifts on each of these ordinals, for a calendar that is stated whole."""
        assert self.week is not None
        monday = weekday(days.start) - 1
        hours = list(self.week * (len(days) // 7 + 2))[monday : monday + len(days)]
        for exception in reversed(self.exceptions):
            for day, shifts in exception.days(days):
                hours[day - days.start] = shifts
        return hours


@lru_cache(maxsize=2048)
def _stated_whole(own: WorkingTime, project: WorkingTime) -> WorkingTime:
    """The same object from one edit to the next, so that what is known of it is found at once."""
    inherited = project.exceptions if own.project_holidays else ()
    if own.week is not None:
        inherited = [each for each in inherited if each.is_time_off]
    return WorkingTime(own.week or project.week, [*own.exceptions, *inherited], "", False)


def weekday(ordinal: int) -> int:
    return (ordinal - 1) % 7 + 1


def merged_shifts(shifts: Iterable[Sequence[int]]) -> Shifts:
    """In order, with those that touch or overlap joined."""
    try:
        pairs = sorted((start, end) for start, end in shifts)
    except (TypeError, ValueError):
        raise _refusal("working hours are pairs of minutes from midnight: (480, 720).") from None
    merged: list[tuple[int, int]] = []
    for start, end in pairs:
        if type(start) is not int or type(end) is not int or not 0 <= start < end <= DAY:
            raise _refusal("working hours must end after they start, from 00:00 to 24:00.")
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return tuple(merged)


def whole_week(week: Sequence[Shifts]) -> Week:
    return tuple(map(merged_shifts, _seven(week)))


def special_days(exceptions: Iterable[SpecialDays]) -> tuple[SpecialDays, ...]:
    listed = tuple(exceptions)
    if not all(isinstance(each, SpecialDays) for each in listed):
        raise _refusal("a calendar's exceptions must be SpecialDays.")
    if sum(each.repeat is not None for each in listed) > limits.MAX_RECURRENCES:
        raise _refusal(f"a calendar can have {limits.MAX_RECURRENCES:,} recurring days at most.")
    return listed


def _seven(week: Sequence[Shifts | None]) -> list[Shifts]:
    if len(week) != 7:
        raise _refusal(f"a week has 7 days, from Monday, not {len(week)}.")
    return list(week)  # type: ignore[arg-type]


def _months(ordinal: int) -> int:
    day = date.fromordinal(ordinal)
    return 12 * day.year + day.month - 1


def _refusal(cause: str) -> InputError:
    return InputError(cause, field="calendar")
