"""A manually scheduled task keeps its dates, even where its duration or calendar would not."""

from collections.abc import Sequence
from dataclasses import replace

from spanwise.model import (
    STANDARD_DAY,
    Minutes,
    Mode,
    Shifts,
    SpecialDays,
    Task,
    WorkingTime,
    moment,
)
from spanwise.model.combination import all_of
from spanwise.model.stamps import DAY

_LONGEST_DAYS = 100 * 366


def on_its_dates(
    task: Task[Minutes], finish: int | None, calendars: Sequence[WorkingTime], usual: WorkingTime
) -> Task[Minutes]:
    """`calendars` are those that the task keeps to.

    MS Project lets such a task work on the day off, or at the hour, at which it starts or ends.
    """
    start, (mode,) = task.release, task.modes
    if finish is None or not 0 <= finish - start <= _LONGEST_DAYS * DAY:
        return task
    if task.elapsed or finish == start:
        return replace(task, modes=[Mode(Minutes(finish - start), mode.demands)])
    days = range(start // DAY, (finish - 1) // DAY + 1)
    hours = all_of(calendars).hours(days)
    span = _minutes(hours, days, start, finish)
    if span == mode.duration:
        return task
    typical = next(filter(None, usual.week or ()), STANDARD_DAY)
    opened = list(hours)
    for position in (0, -1):
        opened[position] = _stretched(opened[position] or typical, days[position], start, finish)
    opened_span = _minutes(opened, days, start, finish)
    if span and abs(span - mode.duration) <= abs(opened_span - mode.duration):
        return replace(task, modes=[Mode(span, mode.demands)])
    changed = zip(days, hours, opened, strict=True)
    # With several calendars, its own holds what they have in common on these days.
    extra = [
        SpecialDays(moment(day * DAY).date(), hours=new)
        for day, old, new in changed
        if new != old or (len(calendars) > 1 and [new] != calendars[0].hours(range(day, day + 1)))
    ]
    if calendars[0] == usual:
        own = WorkingTime(exceptions=extra)
    else:
        own = replace(calendars[0], exceptions=[*extra, *calendars[0].exceptions])
    return replace(
        task,
        modes=[Mode(opened_span, mode.demands)],
        calendar=own,
        ignores_resource_calendars=any(mode.demands),
    )


def work_between(calendars: Sequence[WorkingTime], start: int, finish: int) -> int:
    """The minutes that all the calendars work; 0 if the span is absurd."""
    if not 0 < finish - start <= _LONGEST_DAYS * DAY:
        return 0
    days = range(start // DAY, (finish - 1) // DAY + 1)
    return _minutes(all_of(calendars).hours(days), days, start, finish)


def _stretched(shifts: Shifts, day: int, start: int, finish: int) -> Shifts:
    """A day's shifts, beginning by `start` and lasting to `finish` if those are on that day."""
    start, finish = start - day * DAY, finish - day * DAY
    first, last = shifts[0][0], shifts[-1][1]
    before = [(start, first)] * (0 <= start < first)
    after = [(last, finish)] * (last < finish <= DAY)
    return (*before, *shifts, *after)


def _minutes(hours: Sequence[Shifts], days: range, start: int, finish: int) -> Minutes:
    worked = sum(
        max(min(day * DAY + end, finish) - max(day * DAY + begin, start), 0)
        for day, shifts in zip(days, hours, strict=True)
        for begin, end in shifts
    )
    return Minutes(worked)
