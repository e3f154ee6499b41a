"""A project's start and usual working time."""

from collections.abc import Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass
from datetime import date
from functools import cached_property

from spanwise.errors import InputError
from spanwise.model.axis import Axis, axis_of
from spanwise.model.combination import all_of, grain
from spanwise.model.measures import Minutes, Units
from spanwise.model.stamps import DAY, has_date, stamp
from spanwise.model.working_time import (
    STANDARD_DAY,
    SpecialDays,
    Week,
    WorkingTime,
    special_days,
    whole_week,
)


@dataclass(frozen=True)
class Calendar:
    """A project's start date and working time. Time 0 is the first working time from `start`.

    - `weekdays`: the working days, from Monday (1) to Sunday (7). Each works from 08:00 to 12:00
      and from 13:00 to 17:00.
    - `holidays`: days off. They win over `exceptions`.
    - `week`: other hours for all seven days, as in `WorkingTime`. It replaces `weekdays`.
    - `exceptions`: days that are off, have other hours or recur.

    The methods that take or give a time count in the units of the project that holds the calendar,
    and in days without one.
    """

    start: date
    weekdays: Sequence[int] = (1, 2, 3, 4, 5)
    holidays: Sequence[date] = ()
    _: KW_ONLY
    week: Week | None = None
    exceptions: Sequence[SpecialDays] = ()

    def __post_init__(self) -> None:
        if any(type(day) is not date for day in (self.start, *self.holidays)):
            raise InputError("the start and the holidays must be plain dates.", field="calendar")
        if self.week is not None:
            week = whole_week(self.week)
            object.__setattr__(self, "weekdays", [n for n in range(1, 8) if week[n - 1]])
            object.__setattr__(self, "week", None if set(week) <= {(), STANDARD_DAY} else week)
        if not self.weekdays or any(
            type(day) is not int or not 1 <= day <= 7 for day in self.weekdays
        ):
            raise InputError(
                "a calendar needs working weekdays, from 1 (Monday) to 7 (Sunday).",
                field="weekdays",
            )
        object.__setattr__(self, "weekdays", tuple(sorted(set(self.weekdays))))
        object.__setattr__(self, "holidays", tuple(sorted(set(self.holidays))))
        object.__setattr__(self, "exceptions", special_days(self.exceptions))
        if self.exceptions and not all_of([self.working_time]).keeps_working():
            raise InputError("recurring days off leave no working time.", field="calendar")

    @cached_property
    def working_time(self) -> WorkingTime:
        """Its week, holidays and exceptions, stated whole."""
        week = self.week or tuple(STANDARD_DAY if n in self.weekdays else () for n in range(1, 8))
        return WorkingTime(week, [*map(SpecialDays, self.holidays), *self.exceptions], "", False)

    def day(self, time: int) -> date:
        """The date of the unit [time, time + 1)."""
        begins = self._axis.start_of(time)
        if not has_date(begins):
            raise InputError(f"working day {time:,} lies past the year 9999.", field="calendar")
        return date.fromordinal(begins // DAY)

    def span(self, start: int, finish: int) -> tuple[date, date]:
        """A task's first and last day. A milestone falls at the end of the day before it."""
        last = self.day(max(finish - 1, 0))
        return (self.day(start) if finish > start else last), last

    def time_before(self, day: date) -> Units:
        """The time at which `day` begins: a release. Negative before the project's start."""
        return self._axis.time_at(stamp(day))

    def time_after(self, day: date) -> Units:
        """The time at which `day` ends: a deadline."""
        return self._axis.time_at(stamp(day, end=True))

    def stamp_after(self, minutes: int, end: bool = False) -> Minutes:
        """The stamp at which work starts, or ends, after so many working minutes from `start`."""
        if end and minutes:
            return self._own_axis.stamp_when(minutes)
        return Minutes(self._own_axis.stamp_when(minutes + 1) - 1)

    def minutes_between(self, first: Minutes, last: Minutes) -> Minutes:
        """The working minutes from one stamp to another."""
        return Minutes(self._own_axis.minutes_at(last) - self._own_axis.minutes_at(first))

    def on(self, axis: Axis) -> "Calendar":
        """An equal calendar that counts time along a project's axis."""
        bound = copy(self)
        vars(bound)["_axis"] = axis
        return bound

    @cached_property
    def _axis(self) -> Axis:
        return self._own_axis

    @cached_property
    def _own_axis(self) -> Axis:
        own = [self.working_time]
        return axis_of(self.start.toordinal(), grain(own), all_of(own))
