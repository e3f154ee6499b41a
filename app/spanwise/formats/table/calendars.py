"""The project's calendar and other settings, from rows with keywords and from the tasks' dates."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from spanwise.errors import InputError
from spanwise.formats.cells.assigned import name_key
from spanwise.formats.cells.durations import DAYS, STANDARD_DAY_MINUTES, Unit, parse_duration
from spanwise.formats.cells.moments import Times
from spanwise.formats.cells.special_days import parse_special_days, parse_working_time
from spanwise.formats.cells.weeks import format_week
from spanwise.formats.reading import Question, Reading, located, quoted
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.keywords import WORKING_TIME
from spanwise.formats.table.own_dates import MONDAY_TO_FRIDAY, OwnDates, Weekdays
from spanwise.formats.table.roles import CALENDAR_PREFIX
from spanwise.formats.table.rows import Rows, Setting
from spanwise.formats.text.dates import MINUTES_A_DAY, is_date, parse_date
from spanwise.model import ALL_DAY, STANDARD_DAY, Calendar, SpecialDays, Week, WorkingTime

# MS Project's own calendars, which its tables only name.
_BUILT_IN = {"24 hours": WorkingTime((ALL_DAY,) * 7, (), "24 Hours", False), "standard": None}


@dataclass(frozen=True)
class Calendars:
    """`drawn_from` is the day on which the table's own dates begin, if the user chose another."""

    times: Times
    named: Mapping[str, WorkingTime | None]
    drawn_from: date | None

    def working_time(self, text: str) -> WorkingTime | None:
        calendar = self.times.calendar
        if name_key(text) in self.named:
            return self.named[name_key(text)]
        if text and calendar is None:
            raise Question(f"{quoted(text)} needs the project to have a start date.", "start")
        return parse_working_time(text, calendar.start if calendar else None, self.times.order)


def week_of(weekdays: Weekdays) -> Week:
    return tuple(STANDARD_DAY if day in weekdays else () for day in range(1, 8))


def read_calendars(rows: Rows, columns: Columns, own: OwnDates, reading: Reading) -> Calendars:
    """The start is the user's, the table's own, or else its earliest task's."""
    stated, drawn = rows.setting("project start"), _first_day(rows, columns, own)
    start = reading.options.start
    if stated.text and not start:
        with located(line=stated.line):
            start = parse_date(stated.text, own.order)
    elif drawn and not start:
        start = drawn
        reading.note(f"The project starts with its first task, on {start}")
    calendar = _calendar(rows, start, own, reading) if start else None
    if not start and any(s.text for key in WORKING_TIME for s in rows.settings.get(key, ())):
        reading.note("Working days and holidays were ignored, as the project has no start date")
    times = Times(calendar, _minutes_per_day(rows.setting("hours a day")), own.order, DAYS)
    is_moved = drawn and reading.options.start and not stated.text and drawn != start
    calendars = Calendars(times, _BUILT_IN, drawn if is_moved else None)
    parts: dict[str, list[Setting]] = {}
    for setting in rows.settings.get(CALENDAR_PREFIX, ()):
        parts.setdefault(name_key(setting.label[len(CALENDAR_PREFIX) :]), []).append(setting)
    named = dict(_BUILT_IN)
    for name, settings in parts.items():
        with located(line=settings[0].line):
            named[name] = calendars.working_time("; ".join(each.text for each in settings))
    return replace(calendars, named=named)


def _first_day(rows: Rows, columns: Columns, own: OwnDates) -> date | None:
    days = [day for span in own.spans.values() if (day := span.first or span.last)]
    for record in rows.tasks:
        texts = [columns.cell(record, "actual-start")]
        texts += [columns.cell(record, "due")] * own.due_is_finish
        with located(line=record.line):
            days += [parse_date(text, own.order) for text in texts if is_date(text)]
    return min(days, default=None)


def _calendar(rows: Rows, start: date, own: OwnDates, reading: Reading) -> Calendar:
    weeks, exceptions, holidays, line = [], [], [], None
    for keyword in WORKING_TIME:
        for setting in rows.settings.get(keyword, ()):
            line = setting.line
            with located(line=line):
                if keyword == "holidays":
                    days = parse_special_days(setting.text, start, own.order)
                    holidays += [each.first for each in days if each == SpecialDays(each.first)]
                    exceptions += [each for each in days if each != SpecialDays(each.first)]
                elif time := parse_working_time(setting.text, start, own.order):
                    weeks += [time.week] * (time.week is not None)
                    exceptions += time.exceptions
    if not weeks and own.week != MONDAY_TO_FRIDAY:
        reading.note(f"The table's dates show work on {format_week(week_of(own.week))}")
    with located(line=line):
        week = _together(each for each in weeks if each) if weeks else week_of(own.week)
        return Calendar(start, holidays=holidays, week=week, exceptions=exceptions)


def _together(weeks: Iterable[Week]) -> Week:
    return tuple(next(filter(None, reversed(day)), ()) for day in zip(*weeks, strict=True))


def _minutes_per_day(setting: Setting) -> int:
    if not setting.text:
        return STANDARD_DAY_MINUTES
    with located(line=setting.line):
        minutes = parse_duration(
            setting.text, what="the length of a day", bare=Unit("hour")
        ).minutes
        if not 0 < minutes <= MINUTES_A_DAY or re.search("[dw]", setting.text):
            raise InputError(f"a day cannot have {quoted(setting.text)} hours.")
    return minutes
