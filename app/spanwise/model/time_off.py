"""Whose leave, or which calendar, keeps a task from working, as people would say it."""

from functools import lru_cache

from spanwise.model.parts import Mode, Task
from spanwise.model.project import Project
from spanwise.model.stamps import DAY, has_date
from spanwise.model.working_time import Shifts, SpecialDays, WorkingTime, weekday

_MOST_DAYS = 3_660
_DAYS_A_BLOCK = 128


def time_off_within(project: Project, task: Task, mode: Mode, start: int, end: int) -> list[str]:
    """What takes away time that the project's usual week would work, between two stamps.

    Such as "Ann's leave (Skiing)", "Ann's time off" or "the project's time off (Easter)".
    """
    if project.calendar is None or task.elapsed or not mode.duration or not has_date(end):
        return []
    calendars = project.timing.calendars
    owners: list[tuple[str, WorkingTime | None]] = [("", task.calendar)] if task.calendar else []
    if not task.ignores_resource_calendars:
        users = [project.resources[k] for k, _ in mode.needs]
        owners += [(each.name, each.calendar) for each in users if each.renewable]
    days = range(start // DAY, min((end - 1) // DAY + 1, start // DAY + _MOST_DAYS))
    found: dict[str, None] = {}
    week = calendars.usual.week or ()
    for owner, calendar in (owners or [("", None)]) if start < end else ():
        whole = calendars.whole(calendar)
        if not whole.exceptions and whole.week == week:
            continue
        for day in days:
            hours, exception = _block(whole, day // _DAYS_A_BLOCK)[day % _DAYS_A_BLOCK]
            if hours == (usual := week[weekday(day) - 1]):
                continue
            asked = [(max(a, start - day * DAY), min(b, end - day * DAY)) for a, b in usual]
            if all(a >= b or any(c <= a and b <= d for c, d in hours) for a, b in asked):
                continue
            name = f" ({exception.name})" if exception and exception.name else ""
            if exception and not (calendar and exception in calendar.exceptions):
                found[f"the project's time off{name}"] = None
            elif not owner:
                found[f"the time off in its own calendar{name}"] = None
            elif exception and not hours:
                found[f"{owner}'s leave{name}"] = None
            else:
                found[f"{owner}'s time off{name}"] = None
    return list(found)


@lru_cache(maxsize=4096)
def _block(whole: WorkingTime, number: int) -> list[tuple[Shifts, SpecialDays | None]]:
    """Each day's hours, and the exception that decides them. Many tasks ask for the same days."""
    days = range(number * _DAYS_A_BLOCK, (number + 1) * _DAYS_A_BLOCK)
    special = {day: each for each in reversed(whole.exceptions) for day, _ in each.days(days)}
    return list(zip(whole.hours(days), map(special.get, days), strict=True))
