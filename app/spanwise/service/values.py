"""Projects, schedules and results as the page holds them."""

from datetime import date
from functools import lru_cache
from typing import Any

from spanwise.drawing import drawing
from spanwise.formats.native.project_json import project_from_dict, schedule_from_list
from spanwise.model import Calendar, Project, Schedule
from spanwise.model.words import lateness_text, length_text
from spanwise.result import Result

__all__ = ["Json", "drawing", "from_result", "to_project", "to_schedule", "working_days"]

Json = dict[str, Any]

_MOST_DAYS = 20_000
_DAYS_A_BLOCK = 250

# The page names the same project in call after call, and comparing is quicker than validating.
_last: tuple[Json, Project] | None = None


def to_project(value: Json) -> Project:
    global _last
    if _last is None or _last[0] != value:
        _last = value, project_from_dict(value)
    return _last[1]


def to_schedule(tasks: list[Json] | None) -> Schedule | None:
    return None if tasks is None else schedule_from_list(tasks)


def from_result(result: Result) -> Json:
    project, makespan = result.project, result.makespan
    rows = {row.id: row for row in result.tasks}
    texts = {
        "makespan": None if makespan is None else length_text(project, makespan),
        "lower_bound": length_text(project, result.lower_bound),
        "late": {id_: lateness_text(project, rows[id_], by) for id_, by in result.late.items()},
    }
    drawn = drawing(project, result.schedule or Schedule([]))
    days = working_days(project, makespan or 0)
    return result.to_dict() | drawn | {"texts": texts, "days": days}


def working_days(project: Project, end: int) -> list[str] | None:
    """The date of each time unit, to well past `end`; None without a calendar, or if too many."""
    if project.calendar is None or end > _MOST_DAYS:
        return None
    return _days(project.calendar, (2 * end // _DAYS_A_BLOCK + 1) * _DAYS_A_BLOCK)


@lru_cache(maxsize=2)
def _days(calendar: Calendar, count: int) -> list[str]:
    days: list[str] = []
    for ordinal in range(calendar.start.toordinal(), date.max.toordinal() + 1):
        if len(days) == count:
            break
        if calendar.time_after(day := date.fromordinal(ordinal)) > len(days):
            days.append(day.isoformat())
    return days
