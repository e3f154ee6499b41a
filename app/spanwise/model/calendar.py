"""Time units as working days. Only dates are used, so time zones play no part."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from spanwise.errors import InputError


@dataclass(frozen=True)
class Calendar:
    """Unit 0 is the first working day on or after `start`. Monday is weekday 1, Sunday 7."""

    start: date
    weekdays: Sequence[int] = (1, 2, 3, 4, 5)
    holidays: Sequence[date] = ()

    def __post_init__(self) -> None:
        if any(type(day) is not date for day in (self.start, *self.holidays)):
            raise InputError("the start and the holidays must be plain dates.", field="calendar")
        if not self.weekdays or any(
            type(day) is not int or not 1 <= day <= 7 for day in self.weekdays
        ):
            raise InputError(
                "a calendar needs working weekdays, from 1 (Monday) to 7 (Sunday).",
                field="weekdays",
            )
        object.__setattr__(self, "weekdays", tuple(sorted(set(self.weekdays))))
        object.__setattr__(self, "holidays", tuple(sorted(set(self.holidays))))

    def day(self, time: int) -> date:
        """The date of the unit [time, time + 1)."""
        days = range(date.max.toordinal() + 1)
        ordinal = bisect_left(days, time + 1, lo=1, key=lambda day: self._days_before(day + 1))
        if ordinal == len(days):
            raise InputError(f"working day {time:,} lies past the year 9999.", field="calendar")
        return date.fromordinal(ordinal)

    def span(self, start: int, finish: int) -> tuple[date, date]:
        """A task's first and last day. A milestone falls at the end of the day before it."""
        last = self.day(max(finish - 1, 0))
        return (self.day(start) if finish > start else last), last

    def time_before(self, day: date) -> int:
        """The time at which `day` begins: a release. Negative before the project's start."""
        return self._days_before(day.toordinal())

    def time_after(self, day: date) -> int:
        """The time at which `day` ends: a deadline."""
        return self._days_before(day.toordinal() + 1)

    def _days_before(self, ordinal: int) -> int:
        return self._days_since_year_one(ordinal) - self._origin

    def _days_since_year_one(self, ordinal: int) -> int:
        weeks, rest = divmod(ordinal - 1, 7)  # Ordinal 1 is a Monday.
        weekdays = weeks * len(self.weekdays) + bisect_left(self.weekdays, rest + 1)
        return weekdays - bisect_left(self._days_off, ordinal)

    @cached_property
    def _origin(self) -> int:
        return self._days_since_year_one(self.start.toordinal())

    @cached_property
    def _days_off(self) -> list[int]:
        return [day.toordinal() for day in self.holidays if day.isoweekday() in self.weekdays]
