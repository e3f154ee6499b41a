"""What a plan leaves to its calendars: when in a day a fixed date is, and when done work ended."""

from dataclasses import replace

from spanwise.model.clock import Clock, after, next_working
from spanwise.model.parts import Task
from spanwise.model.project import Project
from spanwise.model.stamps import DAY
from spanwise.model.timing import Timing


def completed(task: Task, timing: Timing) -> Task:
    """A task with no work left has finished, at the end of the work that it had."""
    progress = task.progress
    if not progress or progress.finish is not None or not 1 <= progress.mode <= len(task.modes):
        return task
    mode = task.modes[progress.mode - 1]
    if progress.done < mode.duration:
        return task
    finish = after(timing.clock(task, mode), progress.start, mode.duration)
    return replace(task, progress=replace(progress, finish=finish, done=0, resume=None))


def with_workable_dates(project: Project) -> Project:
    """A task that must start on Monday starts when its people do, not at midnight.

    A date moves to the task's nearest working time only if that is no further than the nearest
    working day of its own calendar. So a fixed date that meets someone's leave still cannot hold.
    """
    if project.timing.calendars.all_alike:
        return project
    tasks = [_with_workable_dates(project, _with_worked_days(project, t)) for t in project.tasks]
    return project if tasks == list(project.tasks) else replace(project, tasks=tasks)


def _with_workable_dates(project: Project, task: Task) -> Task:
    fields = ("start_on", "start_by", "finish_on", "finish_from")
    times = {field: time for field in fields if (time := getattr(task, field)) is not None}
    if not times or task.is_milestone:
        return task
    axis, timing = project.axis, project.timing
    clocks = [timing.clock(task, mode) for mode in task.modes if timing.can_work(task, mode)]
    own = timing.own_clock(task.calendar)
    for field, time in times.items():
        if field.startswith("start"):
            moved = min((next_working(clock, time) for clock in clocks), default=time)
            near = axis.start_of(moved) // DAY <= axis.start_of(next_working(own, time)) // DAY
        else:
            moved = max((_last_work(clock, time) for clock in clocks), default=time)
            near = (
                axis.start_of(moved - 1) // DAY >= axis.start_of(_last_work(own, time) - 1) // DAY
            )
        times[field] = moved if near else time
    return replace(task, **times)


def _with_worked_days(project: Project, task: Task) -> Task:
    """An actual date that is given as a day, so at midnight, means that day's working hours."""
    progress, axis = task.progress, project.axis
    if progress is None or progress.start == progress.finish:
        return task
    clock = project.clock(task, task.modes[progress.mode - 1])
    start, finish = progress.start, progress.finish
    first, last = next_working(clock, start), _last_work(clock, finish or 0)
    if axis.start_of(start) % DAY == 0 and axis.start_of(first) - axis.start_of(start) < DAY:
        start = first if progress.resume is None else min(first, progress.resume)
    if finish and axis.finish_of(finish) % DAY == 0:
        finish = last if axis.finish_of(finish) - axis.finish_of(last) < DAY else finish
    if finish is not None and finish < start:
        return task
    return replace(task, progress=replace(progress, start=start, finish=finish))


def _last_work(clock: Clock | None, time: int) -> int:
    return after(clock, time, 0)
