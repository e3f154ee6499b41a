"""On which side of a night, or of other time that the axis skips, a milestone falls."""

from collections import defaultdict
from math import inf
from typing import Literal

from spanwise.model.axis import Axis
from spanwise.model.conversion import Conversion
from spanwise.model.measures import Minutes, Time, Units
from spanwise.model.parts import Task
from spanwise.model.project import Project
from spanwise.model.schedule import Schedule
from spanwise.model.stamps import DAY
from spanwise.model.windows import moments_allowed, with_dates_as_given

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


def _edges_of_gap(axis: Axis, stamp: Minutes) -> tuple[Minutes, Minutes]:
    """Where the axis last ends by a stamp, and next begins. In working time both are the stamp."""
    minutes = axis.minutes_at(stamp)
    return axis.stamp_when(minutes), Minutes(axis.stamp_when(minutes + 1) - 1)


def falls_in_a_gap(axis: Axis, milestone: Task[Minutes], not_before: Minutes) -> bool:
    """Whether its earliest and its latest date are one time on the axis, yet neither side of that
    time keeps both. So it is with "on Saturday", or "by Friday" if nothing comes before Monday."""
    first, last = moments_allowed(milestone)
    if last == inf:
        return False
    before, after = _edges_of_gap(axis, Minutes(int(last)))
    return before < max(first, not_before) <= after and last < after


def sides_on_its_day(axis: Axis, stamp: Minutes) -> list[Side]:
    """The sides from which a stamp still shows on its own day, once it is a time on the axis."""
    finish, start = _edges_of_gap(axis, stamp)
    if start != finish and stamp in (start, finish):
        return ["start" if stamp == start else "finish"]
    sides: list[Side] = ["start"] if start // DAY == stamp // DAY else []
    return [*sides, "finish"] if (finish - 1) // DAY == (stamp - 1) // DAY else sides


def keeps_its_day(axis: Axis, stamp: Minutes, side: Side | None) -> bool:
    """A time of day that the axis skips needs that `side` on its day. Otherwise either will do."""
    sides = sides_on_its_day(axis, stamp)
    is_skipped = stamp % DAY and stamp not in _edges_of_gap(axis, stamp)
    return side in sides if side and is_skipped else bool(sides)


def morning_milestones(project: Project, schedule: Schedule) -> set[str]:
    """Those that fall where work starts: a start holds them, or another such milestone."""
    rows = {row.id: row for row in schedule.tasks if row.id in project.positions}
    instants = {id_: row.start for id_, row in rows.items() if row.start == row.finish}
    sides = {id_: _only_side(project, project.task(id_), time) for id_, time in instants.items()}
    found = [id_ for id_, side in sides.items() if side == "start"]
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
        if id_ not in morning and sides[id_] != "finish":
            morning.add(id_)
            found += followers[id_]
    return morning


def _only_side(project: Project, task: Task, time: int) -> Side | None:
    """The side on which a milestone must fall at this time, if the other lies outside its dates."""
    if task.progress or not (project.calendar and (task.release or task.has_dates)):
        return None
    axis = project.axis
    planned = Conversion[Units, Minutes](Minutes, axis.start_of, axis.finish_of).task(task)
    first, last = moments_allowed(with_dates_as_given(planned, task, axis))
    evening, morning = axis.finish_of(time), axis.start_of(time)
    if evening < first <= morning:
        return "start"
    return "finish" if evening <= last < morning else None
