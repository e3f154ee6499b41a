"""On which side of a night, or of other time that the axis skips, a milestone falls."""

from collections import defaultdict
from typing import Literal

from spanwise.model.axis import Axis
from spanwise.model.measures import Minutes, Time
from spanwise.model.parts import Task
from spanwise.model.project import Project
from spanwise.model.schedule import Schedule
from spanwise.model.stamps import DAY

Side = Literal["start", "finish"]


def own_date(task: Task[Time]) -> tuple[Time, Side] | None:
    """The time that holds a milestone where it is, and the side that such a date speaks of."""
    dates: list[tuple[Time | None, Side]] = [
        (task.progress.start if task.progress else None, "finish"),
        (task.start_on, "start"),
        (task.finish_on, "finish"),
        (task.release or None, "start"),
        (task.finish_from, "finish"),
    ]
    return next(((time, side) for time, side in dates if time is not None), None)


def sides_on_its_day(axis: Axis, stamp: Minutes) -> list[Side]:
    """The sides from which a stamp still shows on its own day, once it is a time on the axis."""
    minutes = axis.minutes_at(stamp)
    start, finish = axis.stamp_when(minutes + 1) - 1, axis.stamp_when(minutes)
    if start != finish and stamp in (start, finish):
        return ["start" if stamp == start else "finish"]
    sides: list[Side] = ["start"] if start // DAY == stamp // DAY else []
    return [*sides, "finish"] if (finish - 1) // DAY == (stamp - 1) // DAY else sides


def morning_milestones(project: Project, schedule: Schedule) -> set[str]:
    """Those that fall where work starts: a start holds them, or another such milestone."""
    rows = {row.id: row for row in schedule.tasks if row.id in project.positions}
    instants = {id_: row.start for id_, row in rows.items() if row.start == row.finish}
    found = []
    for id_, time in instants.items():
        task = project.task(id_)
        own = own_date(task)
        if own and own[0] == time:
            found += [id_] * ((task.shown_at or own[1]) == "start")
        elif time in (project.start, project.status_date) or (task.shown_at, own) == (
            "start",
            None,
        ):
            found.append(id_)
    followers = defaultdict(list)
    for link in project.links if instants else ():
        first, second = rows.get(link.predecessor), link.successor
        if first is None or first.start != instants.get(second) or project.task(second).progress:
            continue
        if first.id in instants:
            followers[first.id].append(second)
        elif link.kind[0] == "S":
            found.append(second)
    morning: set[str] = set()
    while found:
        id_ = found.pop()
        if id_ not in morning and not _ends_its_day(project, project.task(id_), instants[id_]):
            morning.add(id_)
            found += followers[id_]
    return morning


def _ends_its_day(project: Project, task: Task, time: int) -> bool:
    """Whether the next morning would lie past the day on which, or by which, it has to start."""
    return any(
        limit.latest and limit.time == time > getattr(task, limit.field)
        for limit in project.limits(task)
    )
