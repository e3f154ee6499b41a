"""Working time the slow and obvious way: as a set of minutes for each day."""

from datetime import date, datetime, timedelta
from functools import cache

from dateutil import rrule

_FREQUENCIES = {"day": rrule.DAILY, "week": rrule.WEEKLY, "month": rrule.MONTHLY}


def minutes_on(day, project_calendar, own=None):
    """The minutes from midnight that a resource's or task's calendar works, or the project's."""
    if own is None:
        exceptions, week = project_calendar.exceptions, project_calendar.week
        if day in project_calendar.holidays:
            return frozenset()
        if (shifts := _special(exceptions, day)) is not None:
            return _minutes(shifts)
        standard = ((480, 720), (780, 1020)) * (day.isoweekday() in project_calendar.weekdays)
        return _minutes(week[day.weekday()] if week else standard)
    if (shifts := _special(own.exceptions, day)) is not None:
        return _minutes(shifts)
    if own.week is None and own.project_holidays:
        return minutes_on(day, project_calendar)
    if own.week is None:
        return minutes_on(day, _plain(project_calendar))
    days_off = [each for each in project_calendar.exceptions if each.is_time_off]
    is_holiday = day in project_calendar.holidays or _special(days_off, day) is not None
    return frozenset() if own.project_holidays and is_holiday else _minutes(own.week[day.weekday()])


def task_minutes_on(day, plan, task, mode):
    """For a project or a plan."""
    if task.elapsed or not mode.duration:
        return _minutes(((0, 1440),))
    calendars = [task.calendar] if task.calendar else []
    if not task.ignores_resource_calendars:
        pairs = zip(plan.resources, mode.demands, strict=True)
        calendars += [each.calendar for each, demand in pairs if demand and each.renewable]
    sets = [minutes_on(day, plan.calendar, each) for each in calendars or [None]]
    return frozenset.intersection(*sets) if len(sets) > 1 else sets[0]


def lag_minutes_on(day, plan, link, successor):
    if link.elapsed:
        return _minutes(((0, 1440),))
    return minutes_on(day, plan.calendar, successor.calendar)


def axis_units(project, days):
    """Each unit of the first days of the axis, as its day and the minutes that it covers."""
    always = project.wall_clock or any(each.elapsed for each in (*project.tasks, *project.links))
    calendars = {None, *(each.calendar for each in (*project.tasks, *project.resources))}
    units = []
    for day in (project.calendar.start + timedelta(n) for n in range(days)):
        sets = [minutes_on(day, project.calendar, each) for each in calendars]
        units += [
            (day, each)
            for each in _cut(
                _minutes(((0, 1440),)) if always else frozenset().union(*sets), project.unit
            )
        ]
    return units


@cache
def recurring_days(first, repeat, until):
    options = {"dtstart": datetime(first.year, first.month, first.day), "interval": repeat.interval}
    weekdays = [day - 1 for day in repeat.weekdays or [first.isoweekday()]]
    if repeat.every == "week":
        options["byweekday"] = weekdays
    elif repeat.every != "day" and repeat.nth:
        options |= {"byweekday": weekdays, "bysetpos": repeat.nth}
    elif repeat.every != "day":
        # A month that lacks the day takes its last.
        options |= {"bymonthday": range(1, (repeat.day or first.day) + 1), "bysetpos": -1}
    if repeat.every == "year":
        options["bymonth"] = repeat.month or first.month
    rule = rrule.rrule(_FREQUENCIES.get(repeat.every, rrule.YEARLY), until=until, **options)
    return {each.date() for each in rule}


def _special(exceptions, day):
    for each in exceptions:
        if not each.first <= day <= (each.last or (date.max if each.repeat else each.first)):
            continue
        if each.repeat and day not in recurring_days(
            each.first, each.repeat, date(day.year, 12, 31)
        ):
            continue
        if (shifts := each.week[day.weekday()] if each.week else each.hours) is not None:
            return shifts
    return None


@cache
def _plain(calendar):
    return type(calendar)(calendar.start, calendar.weekdays, week=calendar.week)


@cache
def _minutes(shifts):
    return frozenset(minute for start, end in shifts for minute in range(start, end))


@cache
def _cut(minutes, unit):
    assert len(minutes) % unit == 0, "a unit spans two days"
    ordered = sorted(minutes)
    return [frozenset(ordered[n : n + unit]) for n in range(0, len(ordered), unit)]
