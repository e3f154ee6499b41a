"""The week and the special days of the project, a resource or a task."""

from dataclasses import replace
from typing import NamedTuple

from spanwise.editing.draft import Draft
from spanwise.editing.resources import resource_at
from spanwise.errors import InputError
from spanwise.formats.cells.special_days import parse_special_days
from spanwise.formats.cells.weeks import parse_hours
from spanwise.formats.text.amounts import tidy
from spanwise.model import Calendar, SpecialDays, WorkingTime

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
COLUMNS = (*_WEEKDAYS, "week", "project_holidays")


class Owner(NamedTuple):
    """A task by its id, a resource by its position, or the project."""

    table: str
    row: str | int


def enter(draft: Draft, owner: Owner, column: str, text: str) -> None:
    """A weekday's cell holds its hours. The cell "week" goes back to the project's."""
    own, usual = _working_time(draft, owner), _require_calendar(draft).working_time.week
    if column == "project_holidays":
        own = replace(own, project_holidays=text == "yes")
    elif column == "week":
        own = replace(own, week=None)
    else:
        week = list(own.week or usual or ())
        week[_WEEKDAYS.index(column)] = () if text.lower() in ("", "off") else parse_hours(text)
        own = replace(own, week=tuple(week))
        if owner.table != "project" and own.week == usual and own.project_holidays:
            own = replace(own, week=None)
    _store(draft, owner, own)


def add_special_days(
    draft: Draft,
    table: str,
    row: str | int,
    first: str,
    last: str = "",
    name: str = "",
    hours: str = "",
    repeat: str = "",
) -> None:
    """Days off, unless they have `hours`. They win over what was said before about those days."""
    if not tidy(first):
        raise InputError("give the first day, such as 12 Feb.")
    _require_calendar(draft)
    text = tidy(first)
    for joint, part in ((" to ", last), (" ", repeat), (": ", hours)):
        text += joint + tidy(part) if tidy(part) else ""
    added = parse_special_days(text, draft.near())
    named = [replace(days, name=tidy(name) or days.name) for days in added]
    own = _working_time(draft, Owner(table, row))
    others = [days for days in own.exceptions if days not in named]
    _store(draft, Owner(table, row), replace(own, exceptions=[*named, *others]))


def remove_special_days(
    draft: Draft, table: str, row: str | int, first: str, last: str | None, name: str
) -> None:
    """`first` and `last` are ISO dates."""
    own = _working_time(draft, Owner(table, row))
    kept = [
        days
        for days in own.exceptions
        if (str(days.first), days.last and str(days.last), days.name) != (first, last, name)
    ]
    _store(draft, Owner(table, row), replace(own, exceptions=kept))


def _require_calendar(draft: Draft) -> Calendar:
    if draft.plan.calendar is None:
        raise InputError("weeks and leave need dates. Set a start date under Calendar.")
    return draft.plan.calendar


def _working_time(draft: Draft, owner: Owner) -> WorkingTime:
    if owner.table == "tasks":
        return draft.task(str(owner.row)).calendar or WorkingTime()
    if owner.table == "resources":
        return resource_at(draft, int(owner.row)).calendar or WorkingTime()
    return _require_calendar(draft).working_time


def _store(draft: Draft, owner: Owner, own: WorkingTime) -> None:
    calendar = None if own == WorkingTime() else own
    draft.keep_days_whole()
    if owner.table == "tasks":
        draft.tasks[str(owner.row)] = replace(draft.task(str(owner.row)), calendar=calendar)
    elif owner.table == "resources":
        position = int(owner.row)
        draft.resources[position] = replace(draft.resources[position], calendar=calendar)
    else:
        draft.plan = replace(draft.plan, calendar=_as_calendar(_require_calendar(draft), own))


def _as_calendar(old: Calendar, own: WorkingTime) -> Calendar:
    """Holidays come before all exceptions, so only those that no earlier one covers can be."""
    holidays, exceptions = [], list[SpecialDays]()
    for days in own.exceptions:
        day = days.first.toordinal()
        covered = any(each.days(range(day, day + 1)) for each in exceptions)
        if days == SpecialDays(days.first) and not covered:
            holidays.append(days.first)
        else:
            exceptions.append(days)
    if not any(own.week or ()):
        raise InputError("the project needs at least one working day in its week.")
    return Calendar(old.start, holidays=holidays, week=own.week, exceptions=exceptions)
