"""Working time as MS Project's calendars.

There, single exceptions may not overlap, and they override recurring ones, which override work
weeks. Exceptions that are not in the order of their dates are ignored. Days that would come out
otherwise than here are written as single exceptions.
"""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby
from operator import attrgetter
from xml.etree.ElementTree import Element

from spanwise.formats.planners.msproject import codes
from spanwise.formats.planners.msproject.calendars import HOLIDAY_NAME
from spanwise.formats.planners.msproject.codes import Repeats
from spanwise.formats.planners.msproject.elements import add, fill
from spanwise.model import Calendar, Shifts, SpecialDays, WorkingTime

PROJECT_CALENDAR_UID = 1

_LAST_DAY = date.fromisoformat(codes.LAST_DAY)
_first_day = attrgetter("first")


class CalendarWriter:
    """Days that recur in a way that MS Project cannot state are listed up to `last_day`."""

    def __init__(self, parent: Element, calendar: Calendar, last_day: date) -> None:
        self._parent, self._last_day, self._usual = parent, last_day, calendar.working_time
        self._bases: dict[WorkingTime, int] = {}
        self._names: set[str] = set()
        holidays = [SpecialDays(day, name=HOLIDAY_NAME) for day in calendar.holidays]
        named = replace(self._usual, exceptions=[*holidays, *calendar.exceptions])
        self._bases[self._usual] = self._add_base(named, "Standard")

    def for_task(self, own: WorkingTime) -> int:
        """The UID of a base calendar, which is all that a task can have."""
        whole = own.over(self._usual)
        if whole not in self._bases:
            self._bases[whole] = self._add_base(whole, own.name or "Calendar")
        return self._bases[whole]

    def for_resource(self, own: WorkingTime, name: str) -> int:
        only_leave = own.week is None and own.project_holidays
        only_leave &= not any(each.week for each in own.exceptions)
        base = PROJECT_CALENDAR_UID if only_leave else self.for_task(own)
        uid, name = len(self._parent) + 1, own.name or name
        element = add(
            self._parent, "Calendar", UID=uid, Name=name, IsBaseCalendar=0, BaseCalendarUID=base
        )
        if only_leave:
            self._add_exceptions(element, own.over(self._usual), len(own.exceptions))
        return uid

    def _add_base(self, whole: WorkingTime, name: str) -> int:
        uid = len(self._parent) + 1
        name = f"{name} {uid}" if name.casefold() in self._names else name
        self._names.add(name.casefold())
        element = add(self._parent, "Calendar", UID=uid, Name=name, IsBaseCalendar=1)
        _add_week(element, whole.week or ())
        self._add_exceptions(element, whole, len(whole.exceptions))
        return uid

    def _add_exceptions(self, element: Element, whole: WorkingTime, own_count: int) -> None:
        """The exceptions after the first `own_count` are those of the base calendar."""
        recurring: list[SpecialDays] = []
        weeks: list[SpecialDays] = []
        others: list[SpecialDays] = []
        for each in whole.exceptions[:own_count]:
            if each.repeat:
                (recurring if _recurrence_fields(each) else others).append(each)
            else:
                apart = each.week and not any(_overlap(each, other) for other in weeks)
                (weeks if apart else others).append(each)
        weeks = [_all_week(each, whole) for each in sorted(weeks, key=_first_day)]
        in_order = sorted(recurring, key=_first_day)
        # Where two fall on one day, the order decides its hours.
        reordered = in_order != recurring and len({each.hours for each in recurring}) > 1
        doubtful, recurring = weeks * bool(recurring) + recurring * reordered, in_order
        stated = replace(whole, exceptions=[*recurring, *weeks, *whole.exceptions[own_count:]])
        single = list(self._single_days(whole, stated, others, doubtful))
        if single or recurring:
            parent = add(element, "Exceptions")
            for each in sorted([*single, *recurring], key=_first_day):
                _add_exception(parent, each)
        if weeks:
            parent = add(element, "WorkWeeks")
            for each in weeks:
                _add_week(
                    fill(_add_period(add(parent, "WorkWeek"), each), Name=each.name),
                    each.week or (),
                )

    def _single_days(
        self,
        whole: WorkingTime,
        stated: WorkingTime,
        others: Sequence[SpecialDays],
        doubtful: Sequence[SpecialDays],
    ) -> Iterator[SpecialDays]:
        """`others`, apart from each other, and any day that the `stated` rules get wrong."""
        if not others and not doubtful:
            return
        horizon = self._last_day.toordinal()
        if any(each.repeat and each.last_ordinal > horizon for each in others):
            warnings.warn(
                f"MS Project cannot repeat some days, so they are listed until {self._last_day}.",
                stacklevel=2,
            )
        ends = (
            min(e.last_ordinal, horizon) if e.repeat else e.last_ordinal
            for e in (*others, *doubtful)
        )
        days = range(min(each.first for each in (*others, *doubtful)).toordinal(), max(ends) + 1)
        origins = {day: each for each in reversed(others) for day, _ in each.days(days)}
        rows = zip(days, whole.hours(days), stated.hours(days), strict=True)

        def needed(row: tuple[int, Shifts, Shifts]) -> tuple[SpecialDays | None, Shifts] | None:
            day, right, found = row
            return (origins.get(day), right) if day in origins or right != found else None

        for key, run in groupby(rows, needed):
            if key:
                (origin, hours), span = key, [date.fromordinal(row[0]) for row in run]
                yield SpecialDays(span[0], span[-1], origin.name if origin else "", hours)


def _all_week(special: SpecialDays, whole: WorkingTime) -> SpecialDays:
    """Some programs take a day that a work week leaves out for a day off."""
    pairs = zip(special.week or (), whole.week or (), strict=True)
    return replace(special, week=tuple(usual if own is None else own for own, usual in pairs))


def _overlap(first: SpecialDays, second: SpecialDays) -> bool:
    return max(first.first, second.first).toordinal() <= min(
        first.last_ordinal, second.last_ordinal
    )


def _recurrence_fields(special: SpecialDays) -> dict[str, int] | None:
    """None if MS Project has no such recurrence."""
    repeat, first = special.repeat, special.first
    if repeat is None or special.week or special.last == first or first >= _LAST_DAY:
        return None
    weekdays = tuple(repeat.weekdays or [first.isoweekday()])
    if repeat.every == "day":
        return {"Type": Repeats.EVERY_FEW_DAYS, "Period": repeat.interval}
    if repeat.every == "week":
        bits = sum(1 << codes.day_type(weekday) - 1 for weekday in weekdays)
        # Its weeks may begin on Sunday, so that it would skip other ones.
        if repeat.interval > 1 and 7 in (*weekdays, first.isoweekday()):
            return None
        return {"Type": Repeats.WEEKLY, "Period": repeat.interval, "DaysOfWeek": bits}
    yearly = repeat.every == "year"
    if yearly and repeat.interval > 1:
        return None
    period = {} if yearly else {"Period": repeat.interval}
    month = {"Month": (repeat.month or first.month) - 1} if yearly else {}
    if repeat.nth is None:
        kind = Repeats.YEARLY_BY_DAY if yearly else Repeats.MONTHLY_BY_DAY
        return {"Type": kind, **period, **month, "MonthDay": repeat.day or first.day}
    if weekdays not in codes.MONTH_ITEMS or repeat.nth not in codes.MONTH_POSITIONS:
        return None
    return {
        "Type": Repeats.YEARLY_BY_POSITION if yearly else Repeats.MONTHLY_BY_POSITION,
        **period,
        "MonthItem": codes.MONTH_ITEMS.index(weekdays),
        "MonthPosition": codes.MONTH_POSITIONS.index(repeat.nth),
        **month,
    }


def _add_exception(parent: Element, special: SpecialDays) -> None:
    if special.repeat and special.last is None:
        special = replace(special, last=_LAST_DAY)
    occurrences = len(special.days(range(special.first.toordinal(), special.last_ordinal + 1)))
    element = _add_period(add(parent, "Exception", EnteredByOccurrences=0), special)
    fill(element, Occurrences=occurrences, Name=special.name or None)
    fill(element, **_recurrence_fields(special) or {"Type": Repeats.DAILY})
    _fill_hours(element, special.hours)


def _add_period(element: Element, special: SpecialDays) -> Element:
    first, last = special.first, special.last or special.first
    add(element, "TimePeriod", FromDate=f"{first}T00:00:00", ToDate=f"{last}T23:59:00")
    return element


def _add_week(parent: Element, week: Sequence[Shifts | None]) -> None:
    days = add(parent, "WeekDays")
    for weekday in sorted(range(1, 8), key=codes.day_type):
        if (hours := week[weekday - 1]) is not None:
            _fill_hours(add(days, "WeekDay", DayType=codes.day_type(weekday)), hours)


def _fill_hours(day: Element, hours: Shifts) -> None:
    fill(day, DayWorking=int(bool(hours)))
    if hours:
        times = add(day, "WorkingTimes")
        for shift in hours:
            begins, ends = map(codes.clock_text, shift)
            add(times, "WorkingTime", FromTime=begins, ToTime=ends)
