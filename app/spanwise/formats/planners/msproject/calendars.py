"""A file's calendars as working time.

A day's hours come from a calendar's exceptions, then its work weeks, then its weekdays, and then
from its base calendar in the same way.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.planners.msproject import codes
from spanwise.formats.planners.msproject.codes import Repeats
from spanwise.formats.planners.xml_tree import Element
from spanwise.formats.reading import located, quoted
from spanwise.model import (
    STANDARD_DAY,
    Calendar,
    Recurrence,
    Shifts,
    SpecialDays,
    WorkingTime,
    moment,
)
from spanwise.model.stamps import DAY
from spanwise.model.validation import require_count

HOLIDAY_NAME = "Holiday"
# Each calendar is stated whole, with the exceptions of its base.
MOST_INHERITED = 20 * limits.MAX_EXCEPTIONS

_STANDARD = WorkingTime((STANDARD_DAY,) * 5 + ((), ()), project_holidays=False)
# Comparing every exception with every other would take too long in a huge calendar.
_MOST_COMPARED = limits.MAX_RECURRENCES
_MOST_BASES = 10
_NO_CALENDAR = "-1"

PartialWeek = tuple[Shifts | None, ...]


class Calendars:
    """Only those that something uses are read."""

    def __init__(self, root: Element) -> None:
        self._elements = {each.get("UID"): each for each in root.all("Calendars", "Calendar")}
        self._elements.pop(_NO_CALENDAR, None)
        self._whole: dict[str, WorkingTime] = {}
        self._own: dict[str, WorkingTime] = {}
        self._stated: dict[WorkingTime, WorkingTime] = {}
        self._exception_count = 0
        uid = root.get("CalendarUID")
        uid = uid if uid in self._elements else next(iter(self._elements), "")
        self._usual_uid = uid
        self._line = self._elements[uid].line if self._elements else root.line
        self.usual = self.whole(uid)

    def project_calendar(self, start: date) -> Calendar:
        holidays, exceptions = [], []
        worked: list[SpecialDays] = []
        for each in self.usual.exceptions:
            nameless = each in (SpecialDays(each.first), SpecialDays(each.first, name=HOLIDAY_NAME))
            # Holidays come before all exceptions, so one that is overridden stays among those.
            if nameless and not any(
                _covers(other, each.first) for other in worked[:_MOST_COMPARED]
            ):
                holidays.append(each.first)
            else:
                exceptions.append(each)
                worked += [each] * (not each.is_time_off)
        with located(line=self._line):
            return Calendar(start, holidays=holidays, week=self.usual.week, exceptions=exceptions)

    def own(self, uid: str) -> WorkingTime | None:
        """A task's or resource's calendar, saying only what the project's does not."""
        if uid not in self._elements:
            return None
        if uid not in self._own:
            whole, usual = self.whole(uid), self.usual
            count = len(whole.exceptions) - len(usual.exceptions)
            if whole.week == usual.week and whole.exceptions[max(count, 0) :] == usual.exceptions:
                whole = WorkingTime(exceptions=whole.exceptions[:count])
            self._own[uid] = replace(whole, name=self._elements[uid].get("Name"))
        return self._own[uid]

    def stated_whole(self, own: WorkingTime | None) -> WorkingTime:
        if own is not None and own not in self._stated:
            self._stated[own] = own.over(self.usual)
        return self.usual if own is None else self._stated[own]

    def whole(self, uid: str, depth: int = 0) -> WorkingTime:
        if uid not in self._elements:
            return _STANDARD
        element = self._elements[uid]
        if depth > _MOST_BASES:
            cause = f"the calendar {quoted(element.get('Name') or uid)} is based on itself."
            raise InputError(cause, line=element.line)
        if uid not in self._whole:
            base = self.whole(self._base_uid(element), depth + 1)
            with located(line=element.line):
                self._whole[uid] = self._derive(element, base)
        return self._whole[uid]

    def _base_uid(self, element: Element) -> str:
        uid, base = element.get("UID"), element.get("BaseCalendarUID")
        if base in self._elements and base != uid:
            return base
        # A resource's calendar that names no base has the project's.
        derived = not element.flag("IsBaseCalendar", True) and uid != self._usual_uid
        return self._usual_uid if derived else _NO_CALENDAR

    def _derive(self, element: Element, base: WorkingTime) -> WorkingTime:
        assert base.week is not None
        own_week = _week(element)
        require_count(
            sum(1 for _ in element.all("Exceptions", "Exception")),
            limits.MAX_EXCEPTIONS,
            "exceptions in a calendar",
        )
        own = [*_exceptions(element), *_work_weeks(element)]
        self._exception_count += len(own) + len(base.exceptions)
        require_count(self._exception_count, MOST_INHERITED, "exceptions, with those inherited,")
        week = [b if hours is None else hours for hours, b in zip(own_week, base.week, strict=True)]
        return WorkingTime(tuple(week), [*own, *_inherited(base, own_week)], "", False)


def _inherited(base: WorkingTime, own_week: PartialWeek) -> Iterator[SpecialDays]:
    """The base calendar's exceptions, but for the weekdays that have their own hours."""
    if set(own_week) == {None}:
        yield from base.exceptions
        return
    for each in base.exceptions:
        pairs = zip(own_week, each.week or (each.hours,) * 7, strict=True)
        week = tuple(hours if own is None else None for own, hours in pairs)
        if each.last is None and not each.repeat:
            yield from [each] * (week[each.first.weekday()] is not None)
        elif set(week) != {None}:
            yield replace(each, hours=(), week=week)


def _week(element: Element) -> PartialWeek:
    """Monday first, with None for each day that is left to what lies below."""
    days = {
        day.number("DayType"): _hours(day)
        for day in (*element.all("WeekDays", "WeekDay"), *element.all("WeekDay"))
        if day.get("DayType") != "0" and (day.has("DayWorking") or day.has("WorkingTimes"))
    }
    return tuple(days.get(codes.day_type(weekday)) for weekday in range(1, 8))


def _hours(day: Element) -> Shifts:
    if not day.flag("DayWorking", any(day.all("WorkingTimes", "WorkingTime"))):
        return ()
    shifts = []
    for each in day.all("WorkingTimes", "WorkingTime"):
        if each.get("FromTime") or each.get("ToTime"):
            start, end = _minute(each, "FromTime") % DAY, _minute(each, "ToTime") or DAY
            shifts += [(start, end)] if start <= end else [(start, DAY), (0, end)]
    return tuple(shift for shift in shifts if shift[0] < shift[1]) or STANDARD_DAY


def _minute(element: Element, tag: str) -> int:
    found = re.match(r"([01]?[0-9]|2[0-4]):([0-5][0-9])(:[3-5])?", element.get(tag))
    if not found:
        raise element.refusal(tag, "a time such as 08:00:00")
    return min(60 * int(found[1]) + int(found[2]) + bool(found[3]), DAY)


def _days(element: Element) -> tuple[date, date] | None:
    period = next(element.all("TimePeriod"), None)
    if period is None or not (first := period.stamp("FromDate")):
        return None
    last = period.stamp("ToDate") or first
    # The end of a day, as 23:59:59 or 24:00, has become the next midnight.
    ends_a_day = last % DAY == 0 and period.get("ToDate")[10:13] in ("T23", "T24")
    return moment(first).date(), moment(last - ends_a_day).date()


def _exceptions(calendar: Element) -> list[SpecialDays]:
    """Those that do not recur come first, since they override those that do."""
    found = []
    for each in calendar.all("Exceptions", "Exception"):
        with located(line=each.line):
            if days := _days(each):
                repeat = _recurrence(each) if days[0] != days[1] else None
                last = None if repeat and str(days[1]) >= codes.LAST_DAY else days[1]
                found.append(
                    SpecialDays(days[0], last, each.get("Name"), _hours(each), None, repeat)
                )
    # Older files list exceptions among the weekdays; newer ones list them in both places.
    starts, ranges = (
        {each.first for each in found},
        [each for each in found if each.last_ordinal > each.first.toordinal()],
    )
    del ranges[_MOST_COMPARED:]
    for each in calendar.all("WeekDays", "WeekDay"):
        with located(line=each.line):
            days = _days(each) if each.get("DayType") == "0" else None
            if days and days[0] not in starts and not any(_covers(e, days[0]) for e in ranges):
                found.append(SpecialDays(*days, hours=_hours(each)))
    return sorted(found, key=lambda each: each.repeat is not None)


def _covers(special: SpecialDays, day: date) -> bool:
    ordinal = day.toordinal()
    within = special.first <= day and ordinal <= special.last_ordinal
    return within and bool(special.days(range(ordinal, ordinal + 1)))


def _recurrence(exception: Element) -> Recurrence | None:
    def listed(tag: str, options: int) -> int:
        if exception.number(tag) not in range(options):
            raise exception.refusal(tag, f"a number from 0 to {options - 1}")
        return int(exception.number(tag))

    kind, interval = exception.number("Type", 1), int(exception.number("Period", 1)) or 1
    if kind in (Repeats.DAILY, Repeats.EVERY_FEW_DAYS):
        return Recurrence("day", interval) if interval != 1 else None
    if kind == Repeats.EVERY_WEEKDAY:
        return Recurrence("week", weekdays=range(1, 6))
    if kind == Repeats.WEEKLY:
        bits = listed("DaysOfWeek", 128)
        weekdays = [n for n in range(1, 8) if bits >> (codes.day_type(n) - 1) & 1]
        return Recurrence("week", interval, weekdays)
    if kind in (Repeats.MONTHLY_BY_DAY, Repeats.MONTHLY_BY_POSITION):
        repeat = Recurrence("month", interval)
    elif kind in (Repeats.YEARLY_BY_DAY, Repeats.YEARLY_BY_POSITION):
        repeat = Recurrence(
            "year", month=listed("Month", 12) + 1 if exception.get("Month") else None
        )
    else:
        return None
    if kind in (Repeats.MONTHLY_BY_DAY, Repeats.YEARLY_BY_DAY):
        return replace(repeat, day=listed("MonthDay", 32) or None)
    weekdays_counted = codes.MONTH_ITEMS[listed("MonthItem", len(codes.MONTH_ITEMS))]
    nth = codes.MONTH_POSITIONS[listed("MonthPosition", len(codes.MONTH_POSITIONS))]
    return replace(repeat, weekdays=weekdays_counted, nth=nth)


def _work_weeks(calendar: Element) -> Iterator[SpecialDays]:
    for each in calendar.all("WorkWeeks", "WorkWeek"):
        with located(line=each.line):
            if (days := _days(each)) and set(week := _week(each)) != {None}:
                yield SpecialDays(*days, each.get("Name"), week=week)
