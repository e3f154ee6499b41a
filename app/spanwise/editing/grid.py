"""The task grid and the resource grid as rows of text. Modes share a cell, split by slashes."""

from collections.abc import Iterable

from spanwise.formats.cells.links import format_links
from spanwise.formats.cells.times import format_periods, format_time
from spanwise.model import Link, Project


def task_rows(project: Project) -> list[list[str]]:
    """Id, name, duration, links, release and deadline, then a demand for each resource."""
    incoming: dict[str, list[Link]] = {task.id: [] for task in project.tasks}
    for link in project.links:
        incoming[link.successor].append(link)
    calendar = project.calendar
    return [
        [
            task.id,
            task.name,
            _by_mode(mode.duration for mode in task.modes),
            format_links(incoming[task.id]),
            format_time(task.release, calendar, False) if task.release else "",
            "" if task.deadline is None else format_time(task.deadline, calendar, True),
            *(
                _by_mode(demands) if any(demands) else ""
                for demands in zip(*(mode.demands for mode in task.modes), strict=True)
            ),
        ]
        for task in project.tasks
    ]


def resource_rows(project: Project) -> list[list[str]]:
    return [
        [
            resource.name,
            str(resource.capacity),
            "renewable" if resource.renewable else "budget",
            format_periods(resource.periods, project.calendar),
        ]
        for resource in project.resources
    ]


def _by_mode(values: Iterable[int]) -> str:
    return " / ".join(map(str, values))
