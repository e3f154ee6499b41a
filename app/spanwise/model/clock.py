"""Clocks: monotone maps between a time axis and the working time on it.

Wherever a clock is expected, None stands for one that always works.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from spanwise.model.combination import Combination
from spanwise.model.stamps import DAY
from spanwise.model.working_time import Shifts, Week

_DAYS_A_BLOCK = 52 * 7


class _Stretches(NamedTuple):
    """A week's stretches of work, in units from its beginning, and its totals."""

    starts: list[int]
    ends: list[int]
    worked_before: list[int]
    length: int
    work: int


class Clock:
    """The units in which `working` works, on the axis that counts `frame`'s time from `origin`.

    Its stretches of work are listed a block of days at a time, as far as they are asked for. Once
    a block has no special days left, the last week stands for all later ones.
    """

    def __init__(self, origin: int, unit: int, frame: Combination, working: Combination) -> None:
        self.working = working
        self._unit, self._frame = unit, frame
        week = _week_on_axis(frame.usual_week(), working.usual_week(), unit)
        self.period, self.work_in_a_period = week.length, week.work
        self._last_special_day = max(frame.last_special_day(), working.last_special_day())
        self._origin = self._next_day = origin
        self._starts: list[int] = []
        self._ends: list[int] = []
        self._worked_before: list[int] = []
        self._listed_until = self._listed_work = 0
        self._complete = False

    @cached_property
    def regular_from(self) -> int | None:
        """The time from which it repeats every `period` units; None if holidays recur for ever."""
        if self._frame.endless_since() or self.working.endless_since():
            return None
        days = range(self._origin, max(self._origin, self._last_special_day + 1))
        return _minutes_in(self._frame, days) // self._unit

    def worked(self, time: int) -> int:
        """The working units in [0, time)."""
        while time > self._listed_until:
            if self._complete:
                periods = -((self._listed_until - time) // self.period)
                return self.worked(time - periods * self.period) + periods * self.work_in_a_period
            self._list_a_block()
        run = bisect_right(self._starts, time) - 1
        if run < 0:
            return 0
        return self._worked_before[run] + min(time, self._ends[run]) - self._starts[run]

    def time_when(self, work: int) -> int:
        """The first time by which so many units are worked."""
        if work <= 0:
            return 0
        while work > self._listed_work:
            if self._complete:
                periods = -((self._listed_work - work) // self.work_in_a_period)
                earlier = self.time_when(work - periods * self.work_in_a_period)
                return earlier + periods * self.period
            self._list_a_block()
        run = bisect_left(self._worked_before, work) - 1
        return self._starts[run] + work - self._worked_before[run]

    def after(self, time: int, amount: int) -> int:
        """The first time that is `amount` of working time past `time`, and never below 0."""
        return self.time_when(self.worked(time) + amount)

    def before(self, time: int, amount: int) -> int:
        """The last time that leaves `amount` of working time until `time`; below 0 if none does."""
        work = self.worked(time) - amount
        return self.time_when(work + 1) - 1 if work >= 0 else work

    def next_working(self, time: int) -> int:
        """The first working unit at or after `time`."""
        return self.time_when(self.worked(time) + 1) - 1

    def pauses(self, until: int) -> list[tuple[int, int]]:
        """Each longest span [start, end) without work that begins before `until`, in order."""
        while not self._complete and not (self._ends and self._ends[-1] >= until):
            self._list_a_block()
        count = bisect_left(self._ends, until) + 1
        found = list(zip([0, *self._ends], self._starts[:count], strict=False))
        if count > len(self._ends) and self.work_in_a_period < self.period:
            week = [each for each in found if each[0] > found[-1][0] - self.period]
            shifts = range(self.period, until - week[0][0], self.period)
            found += [(start + shift, end + shift) for shift in shifts for start, end in week]
        # The first is empty if the axis begins with work.
        return found[bool(found and not found[0][1]) : bisect_left(found, (until, 0))]

    def _list_a_block(self) -> None:
        days = range(self._next_day, self._next_day + _DAYS_A_BLOCK)
        starts, ends, time, work = self._starts, self._ends, self._listed_until, self._listed_work
        for weeks in zip(self._frame.weeks(days), self.working.weeks(days), strict=True):
            week = _week_on_axis(*weeks, self._unit)
            # A stretch that runs on from the week before is not listed twice.
            joined = int(bool(ends and week.starts and ends[-1] == time + week.starts[0]))
            del ends[len(ends) - joined :]
            starts += map(time.__add__, week.starts[joined:])
            ends += map(time.__add__, week.ends)
            self._worked_before += map(work.__add__, week.worked_before[joined:])
            time, work = time + week.length, work + week.work
        self._next_day, self._listed_until, self._listed_work = days.stop, time, work
        self._complete = days.start > self._last_special_day


def worked(clock: Clock | None, start: int, end: int) -> int:
    """The working time from `start` to `end`."""
    return clock.worked(end) - clock.worked(start) if clock else end - start


def after(clock: Clock | None, time: int, amount: int) -> int:
    return clock.after(time, amount) if clock else time + amount


def before(clock: Clock | None, time: int, amount: int) -> int:
    return clock.before(time, amount) if clock else time - amount


def next_working(clock: Clock | None, time: int) -> int:
    return clock.next_working(time) if clock else time


@lru_cache(maxsize=4096)
def _week_on_axis(frame: Week, working: Week, unit: int) -> _Stretches:
    time, runs = 0, list[tuple[int, int]]()
    for on_axis, shifts in zip(frame, working, strict=True):
        for shift in shifts:
            start, end = (time + _minutes_before(on_axis, edge) // unit for edge in shift)
            if start < end:
                runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
        time += _minutes_before(on_axis, DAY) // unit
    *worked_before, work = accumulate((end - start for start, end in runs), initial=0)
    return _Stretches([run[0] for run in runs], [run[1] for run in runs], worked_before, time, work)


def _minutes_before(shifts: Shifts, minute: int) -> int:
    return sum(min(end, minute) - start for start, end in shifts if start < minute)


@lru_cache(maxsize=64)
def _minutes_in(frame: Combination, days: range) -> int:
    counts = Counter(frame.hours(days))
    return sum(count * _minutes_before(shifts, DAY) for shifts, count in counts.items())
