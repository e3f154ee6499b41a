"""Projects, schedules and results as the page holds them."""

from typing import Any

from spanwise.drawing import drawing
from spanwise.formats.native.project_json import (
    project_from_dict,
    project_to_dict,
    schedule_from_list,
)
from spanwise.model import Project, Schedule
from spanwise.model.words import lateness_text, length_text
from spanwise.result import Result

__all__ = ["Json", "drawing", "from_project", "from_result", "to_project", "to_schedule"]

Json = dict[str, Any]

# The page names the same project in call after call, and comparing is quicker than validating.
_last: tuple[Json, Project] | None = None


def to_project(value: Json) -> Project:
    global _last
    if _last is None or _last[0] != value:
        _last = value, project_from_dict(value)
    return _last[1]


def from_project(project: Project) -> Json:
    """For a project that the page is about to send back."""
    global _last
    _last = project_to_dict(project), project
    return _last[0]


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
    return result.to_dict() | drawn | {"texts": texts}
