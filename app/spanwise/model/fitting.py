"""What a plan's progress leaves to its calendars: when in a day it was, and when work ended."""

from dataclasses import replace

from spanwise.model.clock import after, next_working
from spanwise.model.measures import Units
from spanwise.model.parts import Progress, Task
from spanwise.model.stamps import DAY
from spanwise.model.timing import Timing


def with_progress_fitted(task: Task, timing: Timing) -> Task:
    progress = task.progress
    if not isinstance(progress, Progress) or not 1 <= progress.mode <= len(task.modes):
        return task
    progress = _completed(task, progress, timing)
    if not timing.calendars.all_alike and progress.start != progress.finish:
        progress = _in_working_hours(task, progress, timing)
    return task if progress == task.progress else replace(task, progress=progress)


def _completed(task: Task, progress: Progress, timing: Timing) -> Progress:
    """A task with no work left has finished, at the end of the work that it had."""
    mode = task.modes[progress.mode - 1]
    if progress.finish is not None or progress.done < mode.duration:
        return progress
    finish = after(timing.clock(task, mode), progress.start, mode.duration)
    return replace(progress, finish=Units(finish), done=Units(0), resume=None)


def _in_working_hours(task: Task, progress: Progress, timing: Timing) -> Progress:
    """An actual date that is given as a day, so at midnight, means that day's working hours."""
    axis, clock = timing.axis, timing.clock(task, task.modes[progress.mode - 1])
    start, finish = progress.start, progress.finish
    first, last = Units(next_working(clock, start)), Units(after(clock, finish or 0, 0))
    if axis.start_of(start) % DAY == 0 and axis.start_of(first) - axis.start_of(start) < DAY:
        start = first if progress.resume is None else min(first, progress.resume)
    if finish and axis.finish_of(finish) % DAY == 0:
        finish = last if axis.finish_of(finish) - axis.finish_of(last) < DAY else finish
    if finish is not None and finish < start:
        return progress
    return replace(progress, start=start, finish=finish)
