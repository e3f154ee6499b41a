"""Work that has been done. What the user does not say is taken from the plan as it stood."""

from dataclasses import replace
from fractions import Fraction

from spanwise.editing.draft import Draft
from spanwise.errors import InputError
from spanwise.formats.cells.durations import parse_duration
from spanwise.formats.reading import quoted
from spanwise.formats.text.amounts import parse_number
from spanwise.model import Minutes, Placement, Progress, Task, stamp
from spanwise.model.ranges import with_range_moved
from spanwise.model.words import counted

_HOUR, _QUARTER_HOUR = 60, 15


def parse_percent(text: str) -> Fraction:
    if text.lower() == "done":
        return Fraction(100)
    percent = parse_number(text.removesuffix("%").strip() or "0", "the percentage", text)
    if not 0 <= percent <= 100:
        raise InputError(f"{quoted(text)} is not from 0 to 100%.")
    return Fraction(percent)


def with_percent(draft: Draft, task: Task[Minutes], percent: Fraction) -> Task[Minutes]:
    if not percent:
        return replace(task, progress=None)
    if percent == 100 and task.has_passed(finish=True):
        return task
    mode = draft.placement(task).mode
    duration = task.modes[mode - 1].duration
    if percent < 100 and duration < 2:
        raise InputError("a milestone is either reached, 100%, or not, 0%.")
    done = duration if percent == 100 else _part_of(duration, percent, draft.plan.minutes_per_day)
    start = task.progress.start if task.progress else _likely_start(draft, task, done)
    finish = _likely_finish(draft, task, start) if percent == 100 else None
    if finish is not None:
        return replace(task, progress=Progress(start, finish, mode=mode))
    resume = task.progress.resume if task.progress else None
    return replace(task, progress=Progress(start, done=done, resume=resume, mode=mode))


def is_instant(task: Task[Minutes]) -> bool:
    """Whether it is a milestone whose actual start and finish are one: the end of a day's work."""
    progress = task.progress
    return task.is_milestone and (progress is None or progress.finish in (None, progress.start))


def with_actual_start(draft: Draft, task: Task[Minutes], at: Minutes | None) -> Task[Minutes]:
    if at is None:
        return replace(task, progress=None)
    progress = task.progress or Progress(at, mode=draft.placement(task).mode)
    finish = at if is_instant(task) else progress.finish
    return replace(task, progress=replace(progress, start=at, finish=finish))


def with_actual_finish(draft: Draft, task: Task[Minutes], at: Minutes | None) -> Task[Minutes]:
    """The task's duration becomes the time that it really took."""
    mode = draft.placement(task).mode
    if at is None:
        begun = task.progress and not task.is_milestone
        progress = Progress(draft.placement(task).start, mode=mode) if begun else None
        return replace(task, progress=progress)
    if task.is_milestone:
        return replace(task, progress=Progress(at, at, mode=mode))
    duration = task.modes[mode - 1].duration
    start = task.progress.start if task.progress else _likely_start(draft, task, duration)
    if not task.progress and start >= at:
        start = _so_much_before(draft, at, duration)
    taken = draft.work_between(task, start, at)
    ended = replace(task, progress=Progress(start, at, mode=mode))
    return _with_duration(ended, mode, taken) if taken > 0 else ended


def with_remaining(draft: Draft, task: Task[Minutes], text: str) -> Task[Minutes]:
    """The part that is done stays, so the whole duration changes."""
    left = parse_duration(text, draft.plan.minutes_per_day, "the work still to do").minutes
    if left < 0:
        raise InputError("the work still to do is negative.")
    progress, mode = task.progress, draft.placement(task).mode
    if not left and not (progress and progress.done):
        return with_percent(draft, task, Fraction(100))
    if progress and progress.finish is not None:
        progress = replace(progress, finish=None, done=task.modes[mode - 1].duration, resume=None)
    done = progress.done if progress else 0
    return _with_duration(replace(task, progress=progress), mode, Minutes(done + left))


def with_resume(task: Task[Minutes], at: Minutes | None) -> Task[Minutes]:
    if task.progress is None or task.progress.finish is not None:
        if at is None:
            return task
        raise InputError("only a task that is partly done can go on from a date.")
    return replace(task, progress=replace(task.progress, resume=at))


def went_as_planned(draft: Draft) -> None:
    """Tasks with no progress get the baseline's, up to the status date, if their links allow it."""
    status, baseline = draft.plan.status_date, draft.plan.baseline
    if status is None or baseline is None:
        raise InputError("that needs a baseline and a status date.")
    waits_for: dict[str, list[tuple[str, bool]]] = {}
    for link in draft.links:
        if link.enforced and link.kind[1] == "S":
            for_finish = link.kind[0] == "F" and link.lag >= 0 and link.percent >= 0
            waits_for.setdefault(link.successor, []).append((link.predecessor, for_finish))
    due = [row for row in baseline.tasks if row.id in draft.tasks and _is_due(row, status)]
    waiting = sorted(due, key=lambda row: (row.start, row.finish))
    waiting = [row for row in waiting if not draft.tasks[row.id].progress]
    marked = 0
    # Milestones at one time may stand in any order, so go round until none is left that can be.
    while True:
        blocked = []
        for row in waiting:
            earlier = waits_for.get(row.id, ())
            if all(_has_reached(draft.tasks[id_], finish) for id_, finish in earlier):
                draft.tasks[row.id] = _as_planned(draft, draft.tasks[row.id], row, status)
            else:
                blocked.append(row)
        marked += len(waiting) - len(blocked)
        if len(blocked) == len(waiting):
            break
        waiting = blocked
    draft.notes.append(f"Marked {counted(marked, 'task')} as having gone to plan.")
    if waiting:
        draft.notes.append(f"Left {counted(len(waiting), 'task')} waiting for unfinished work.")


def _has_reached(task: Task[Minutes], finish: bool) -> bool:
    """In a draft, a task with no work left may have no actual finish yet."""
    if task.progress is None or task.has_passed(finish):
        return task.progress is not None
    return task.progress.done >= task.modes[task.progress.mode - 1].duration


def _is_due(row: Placement[Minutes], status: Minutes) -> bool:
    return row.start < status or row.finish == status


def _as_planned(
    draft: Draft, task: Task[Minutes], row: Placement[Minutes], status: Minutes
) -> Task[Minutes]:
    mode = row.mode if row.mode <= len(task.modes) else 1
    begun = replace(task, progress=Progress(row.start, mode=mode))
    done = min(draft.work_between(begun, row.start, status), task.modes[mode - 1].duration)
    return replace(task, progress=Progress(row.start, done=done, mode=mode))


def _likely_start(draft: Draft, task: Task[Minutes], done: Minutes) -> Minutes:
    """The status date has pushed the schedule's own start into the future, so it will not do."""
    status, scheduled = draft.plan.status_date, draft.placement(task).start
    if status is None or status <= draft.start:
        return scheduled
    planned = draft.baseline.get(task.id)
    if planned and _is_due(planned, status):
        return planned.start
    return _so_much_before(draft, status, done)


def _likely_finish(draft: Draft, task: Task[Minutes], start: Minutes) -> Minutes | None:
    """The status date if the whole duration does not fit before it."""
    status = draft.plan.status_date
    if status is None or status < start or status <= draft.start:
        return None
    duration = task.modes[draft.placement(task).mode - 1].duration
    cut_short = draft.work_between(task, start, status) < duration
    return status if cut_short else None


def _so_much_before(draft: Draft, at: Minutes, minutes: Minutes) -> Minutes:
    calendar = draft.plan.calendar
    if calendar is None:
        return Minutes(max(at - minutes, 0))
    worked = calendar.minutes_between(stamp(calendar.start), at)
    return calendar.stamp_after(max(worked - minutes, 0), end=not minutes)


def _part_of(duration: Minutes, percent: Fraction, day: int) -> Minutes:
    """The roundest length that reads as this percentage, so that 33% of 3 days is one day."""
    exact = duration * percent / 100
    for grain in (day, max(day // 2, 1), _HOUR, _QUARTER_HOUR):
        done = round(exact / grain) * grain
        if done < duration and abs(Fraction(100 * done, duration) - percent) < Fraction(1, 2):
            return Minutes(done)
    return Minutes(min(round(exact), duration - 1))


def _with_duration(task: Task[Minutes], number: int, minutes: Minutes) -> Task[Minutes]:
    """A choice of people stays one: its modes keep one duration."""
    alike = len({mode.duration for mode in task.modes}) == 1
    modes = [
        replace(mode, duration=minutes) if alike or m == number else mode
        for m, mode in enumerate(task.modes, 1)
    ]
    return with_range_moved(task, replace(task, modes=modes))
