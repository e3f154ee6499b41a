"""Times and periods as a planner types them: whole numbers or, given a calendar, dates."""

import re
from collections.abc import Sequence
from dataclasses import replace

from spanwise.errors import InputError
from spanwise.formats.cells import parse_date
from spanwise.model import Calendar, Period, Project

_PERIOD = re.compile(r"(.+?)(?:\s+to\s+|\s*\.\.\s*|\s*–\s*|\s+-\s+)(.+?)\s*[:=]\s*(\S+)")


def parse_whole(text: str, what: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise InputError(f'{what} must be a whole number from 0 up, not "{text}".')
    return int(text)


def parse_time(text: str, calendar: Calendar | None, ends_day: bool) -> int:
    """A date means the beginning of that day, or its end for a deadline or a period's end."""
    if re.fullmatch(r"[-+]?[\d.,]{1,9}", text) and text.count(".") < 2:
        return parse_whole(text, "a time")
    day = parse_date(text)
    if calendar is None:
        raise InputError("set a start date under Dates before using dates.")
    if ends_day and day < calendar.start:
        raise InputError(f"{day} is before the project's start, {calendar.start}.")
    return calendar.time_after(day) if ends_day else max(calendar.time_before(day), 0)


def format_time(time: int, calendar: Calendar | None, ends_day: bool) -> str:
    if calendar and time >= ends_day:
        try:
            return calendar.day(time - ends_day).isoformat()
        except InputError:
            pass  # Past the last date there is, a number still says it.
    return str(time)


def parse_periods(text: str, calendar: Calendar | None) -> list[Period]:
    periods = []
    for part in filter(None, map(str.strip, text.split(";"))):
        match = _PERIOD.fullmatch(re.sub(r"^(\d+)-(\d+\s*[:=])", r"\1 to \2", part))
        if not match:
            example = "2027-03-08 to 2027-03-12: 0" if calendar else "10 to 15: 0"
            raise InputError(f'write "{part}" as FROM to UNTIL: CAPACITY, such as {example}.')
        start, end = parse_time(match[1], calendar, False), parse_time(match[2], calendar, True)
        periods.append(Period(start, end, parse_whole(match[3], "a capacity")))
    return periods


def format_periods(periods: Sequence[Period], calendar: Calendar | None) -> str:
    return "; ".join(
        f"{format_time(each.start, calendar, False)} to {format_time(each.end, calendar, True)}: "
        f"{each.capacity}"
        for each in periods
    )


def with_calendar(project: Project, calendar: Calendar | None) -> Project:
    """Times keep their dates when working days change, and move along with the start date."""
    old = project.calendar
    if old is None or calendar is None or calendar.start != old.start:
        return replace(project, calendar=calendar)

    def begin(time: int) -> int:
        return time and calendar.time_before(old.day(time))

    def end(time: int) -> int:
        return time and calendar.time_after(old.day(time - 1))

    tasks = [
        replace(task, release=begin(task.release), deadline=task.deadline and end(task.deadline))
        for task in project.tasks
    ]
    resources = []
    for resource in project.resources:
        moved = (Period(begin(p.start), end(p.end), p.capacity) for p in resource.periods)
        # A period left with no working day in it has no effect.
        resources.append(replace(resource, periods=[p for p in moved if p.end > p.start]))
    return replace(project, tasks=tasks, resources=resources, calendar=calendar)
