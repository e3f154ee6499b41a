"""Clocks: monotone maps between a time axis and the working time on it.

Wherever a clock is expected, None stands for one that always works.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import accumulate, islice, repeat
from operator import attrgetter
from typing import NamedTuple

from spanwise.model.combination import Combination, SharedWeek
from spanwise.model.stamps import DAY
from spanwise.model.working_time import Shifts

_DAYS_A_BLOCK = 52 * 7
_length_of, _work_of = attrgetter("length"), attrgetter("work")


class _Stretches(NamedTuple):
    """A week's stretches of work, in units from its beginning, and its totals."""

    starts: list[int]
    ends: list[int]
    worked_before: list[int]
    length: int
    work: int


class Clock:
    """The units in which `working` works, on the axis that counts `frame`'s time from `origin`.

    Its weeks are listed a block at a time, as far as they are asked for, and like weeks share their
    stretches. Once a block has no special days left, the last week stands for all later ones.
    """

    def __init__(self, origin: int, unit: int, frame: Combination, working: Combination) -> None:
        self.working = working
        self._unit, self._frame = unit, frame
        usual_week, last_special_day, self._frame_is_endless = _facts_of_frame(frame)
        week = _week_on_axis(usual_week, working.usual_week(), unit)
        self.period, self.work_in_a_period = week.length, week.work
        self._last_special_day = max(last_special_day, working.last_special_day())
        self._origin = self._next_day = origin
        self._weeks: list[_Stretches] = []
        # For each week listed, and for the next: when it begins, and the work before it.
        self._begins, self._worked_before = array("q", [0]), array("q", [0])
        self._listed_until = self._listed_work = 0
        self._complete = False

    @cached_property
    def regular_from(self) -> int | None:
        """The time from which it repeats every `period` units; None if holidays recur for ever."""
        if self._frame_is_endless or self.working.endless_since():
            return None
        # In whole weeks, so that few clocks need to count the days.
        weeks = max(self._last_special_day - self._origin, -1) // 7 + 1
        return _minutes_in(self._frame, range(self._origin, self._origin + 7 * weeks)) // self._unit

    def worked(self, time: int) -> int:
        """The working units in [0, time)."""
        if time <= 0:
            return 0
        while time > self._listed_until:
            if self._complete:
                periods = -((self._listed_until - time) // self.period)
                return self.worked(time - periods * self.period) + periods * self.work_in_a_period
            self._list_a_block()
        number = bisect_left(self._begins, time) - 1
        starts, ends, worked_before, _, _ = self._weeks[number]
        time, work = time - self._begins[number], self._worked_before[number]
        if run := bisect_right(starts, time):
            return work + worked_before[run - 1] + min(time, ends[run - 1]) - starts[run - 1]
        return work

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
        number = bisect_left(self._worked_before, work) - 1
        starts, _, worked_before, _, _ = self._weeks[number]
        work -= self._worked_before[number]
        run = bisect_left(worked_before, work) - 1
        return self._begins[number] + starts[run] + work - worked_before[run]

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

    def pauses(self, until: int, since: int = 0) -> list[tuple[int, int]]:
        """From `since` on, each longest span [start, end) of no work that begins before `until`."""
        found, time = list[tuple[int, int]](), since
        for start, end in self._stretches_from(since):
            if time >= until:
                return found
            if start > time:
                found.append((time, start))
            time = max(time, end)
        return found

    def _stretches_from(self, time: int) -> Iterator[tuple[int, int]]:
        """From the week that holds `time`, for ever, unless no pause is left."""
        self.worked(time)
        number = min(bisect_right(self._begins, time), len(self._weeks) or 1) - 1
        begins = self._begins[number]
        while number < len(self._weeks) or not self._complete:
            if number == len(self._weeks):
                self._list_a_block()
            starts, ends, _, length, _ = self._weeks[number]
            yield from zip(map(begins.__add__, starts), map(begins.__add__, ends), strict=True)
            number, begins = number + 1, begins + length
        starts, ends, *_ = self._weeks[-1]
        begins += max(time - begins, 0) // self.period * self.period
        while self.work_in_a_period < self.period:
            yield from zip(map(begins.__add__, starts), map(begins.__add__, ends), strict=True)
            begins += self.period

    def _list_a_block(self) -> None:
        days = range(self._next_day, self._next_day + _DAYS_A_BLOCK)
        frame, working = _weeks_of_frame(self._frame, days), self.working.weeks(days)
        self._weeks += (weeks := list(map(_week_on_axis, frame, working, repeat(self._unit))))
        for totals, amount_of in ((self._begins, _length_of), (self._worked_before, _work_of)):
            totals.extend(islice(accumulate(map(amount_of, weeks), initial=totals[-1]), 1, None))
        self._listed_until, self._listed_work = self._begins[-1], self._worked_before[-1]
        self._next_day, self._complete = days.stop, days.start > self._last_special_day


def worked(clock: Clock | None, start: int, end: int) -> int:
    """The working time from `start` to `end`."""
    return clock.worked(end) - clock.worked(start) if clock else end - start


def after(clock: Clock | None, time: int, amount: int) -> int:
    return clock.after(time, amount) if clock else time + amount


def before(clock: Clock | None, time: int, amount: int) -> int:
    return clock.before(time, amount) if clock else time - amount


@lru_cache(maxsize=1 << 14)
def span(clock: Clock, time: int, amount: int) -> tuple[int, int]:
    """The start and the finish of so much work, at least one unit, done from `time` on.

    Most tasks lie where they did in the last schedule, and before the last edit.
    """
    before = clock.worked(time)
    return clock.time_when(before + 1) - 1, clock.time_when(before + amount)


def next_working(clock: Clock | None, time: int) -> int:
    return clock.next_working(time) if clock else time


# A frame may join hundreds of calendars, and every clock on the axis asks the same of it.
_weeks_of_frame = lru_cache(maxsize=256)(Combination.weeks)


@lru_cache(maxsize=16)
def _facts_of_frame(frame: Combination) -> tuple[SharedWeek, int, bool]:
    return frame.usual_week(), frame.last_special_day(), bool(frame.endless_since())


@lru_cache(maxsize=4096)
def _week_on_axis(frame: SharedWeek, working: SharedWeek, unit: int) -> _Stretches:
    time, runs = 0, list[tuple[int, int]]()
    for on_axis, shifts in zip(frame.hours, working.hours, strict=True):
        for shift in shifts:
            start, end = (time + _minutes_before(on_axis, edge) // unit for edge in shift)
            if start < end:
                runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
        time += _minutes_before(on_axis, DAY) // unit
    *worked_before, work = accumulate((end - start for start, end in runs), initial=0)
    return _Stretches([run[0] for run in runs], [run[1] for run in runs], worked_before, time, work)


def _minutes_before(shifts: Shifts, minute: int) -> int:
    return sum(min(end, minute) - start for start, end in shifts if start < minute)


@lru_cache(maxsize=512)
def _minutes_in(frame: Combination, days: range) -> int:
    blocks = (range(day, day + _DAYS_A_BLOCK) for day in days[::_DAYS_A_BLOCK])
    weeks = islice(
        (week for block in blocks for week in _weeks_of_frame(frame, block)), len(days) // 7
    )
    return sum(
        count * _week_on_axis(week, week, 1).length for week, count in Counter(weeks).items()
    )
