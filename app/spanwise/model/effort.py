"""Levels of effort, such as supervision, which last as long as the work that they go with."""

from collections import defaultdict

from spanwise.model.clock import after, before
from spanwise.model.measures import Units
from spanwise.model.project import Project
from spanwise.model.schedule import Placement


def with_efforts_stretched(project: Project, rows: list[Placement]) -> list[Placement]:
    """Each starts with the first, and finishes with the last, of what its links tie that end to.

    `rows` are in the project's order, with each level of effort at its earliest time.
    """
    ends: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    for link in project.links:
        i, j = project.positions[link.predecessor], project.positions[link.successor]
        follows, leads = project.tasks[j].level_of_effort, project.tasks[i].level_of_effort
        if follows == leads or not link.enforced:
            continue
        lag = project.lag(link)
        clock = project.lag_clock(link) if lag else None
        if follows:
            since = rows[i].finish if link.kind[0] == "F" else rows[i].start
            ends[j, link.kind[1]].append(after(clock, since, lag))
        else:
            until = rows[j].finish if link.kind[1] == "F" else rows[j].start
            ends[i, link.kind[0]].append(before(clock, until, lag))
    stretched, last = list(rows), max(row.finish for row in rows)
    for j, (task, row) in enumerate(zip(project.tasks, rows, strict=True)):
        if not task.level_of_effort or task.has_passed(finish=True):
            continue
        start = row.start if task.progress else min(ends[j, "S"], default=row.start)
        start = min(max(start, row.start), last)
        unlinked = project.finish(task, task.modes[row.mode - 1], start)
        finish = min(max(start, row.finish, max(ends[j, "F"], default=unlinked)), last)
        stretched[j] = row._replace(start=Units(start), finish=Units(finish))
    return stretched
