"""Several calendars as one: the time at which any of them works, or all do."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from itertools import groupby, pairwise
from math import gcd
from typing import NamedTuple

from spanwise.model.working_time import ALL_DAY, Shifts, Week, WorkingTime, merged_shifts

# Far enough to meet every date of the year on a working weekday.
_DAYS_TO_LOOK_AHEAD = 4 * 366


class Combination(NamedTuple):
    """Its calendars are stated whole. `together` asks for all of them at once, not just one."""

    calendars: frozenset[WorkingTime]
    together: bool

    def hours(self, days: range) -> list[Shifts]:
        """The shifts on each of these ordinals."""
        each = [calendar.hours(days) for calendar in self.calendars]
        if len(each) == 1:
            return each[0]
        return [_combined(day, self.together) for day in zip(*each, strict=True)]

    def weeks(self, days: range) -> list[Week]:
        """The same, seven days at a time."""
        each = [_weeks(calendar, days) for calendar in self.calendars]
        if len(each) == 1:
            return each[0]
        return [_combined_week(week, self.together) for week in zip(*each, strict=True)]

    def usual_week(self) -> Week:
        return _combined_week(tuple(each.week or () for each in self.calendars), self.together)

    def last_special_day(self) -> int:
        return max((e.last_ordinal for c in self.calendars for e in c.exceptions), default=0)

    def endless_since(self) -> int | None:
        """If some days recur for ever, the ordinal from which all of those do."""
        firsts = [
            each.first.toordinal()
            for calendar in self.calendars
            for each in calendar.exceptions
            if each.repeat and each.last is None
        ]
        return max(firsts, default=None)

    def keeps_working(self) -> bool:
        """Whether there is working time again and again, for ever."""
        if not any(self.usual_week()):
            return False
        if (since := self.endless_since()) is None:
            return True
        lasting = frozenset(
            WorkingTime(calendar.week, [e for e in calendar.exceptions if e.repeat and not e.last])
            for calendar in self.calendars
        )
        days = range(since, since + _DAYS_TO_LOOK_AHEAD)
        return any(Combination(lasting, self.together).hours(days))


ALWAYS = Combination(frozenset([WorkingTime((ALL_DAY,) * 7, project_holidays=False)]), False)


def any_of(calendars: Iterable[WorkingTime]) -> Combination:
    return Combination(frozenset(calendars), False)


def all_of(calendars: Iterable[WorkingTime]) -> Combination:
    distinct = frozenset(calendars)
    return Combination(distinct, len(distinct) > 1)


def grain(calendars: Iterable[WorkingTime]) -> int:
    """The most minutes that a unit can have if no day, and no calendar's hours, are to cut one."""
    patterns: set[Shifts] = set()
    for calendar in calendars:
        patterns.update(calendar.week or ())
        for each in calendar.exceptions:
            patterns.update(hours or () for hours in each.week or [each.hours])
    edges = sorted({edge for shifts in patterns for shift in shifts for edge in shift})
    stretches = [
        ([any(a <= start < b for a, b in shifts) for shifts in patterns], end - start)
        for start, end in pairwise(edges)
    ]
    # A break that every calendar takes is not on the axis, so it cuts nothing.
    worked = groupby((each for each in stretches if any(each[0])), key=lambda each: each[0])
    return gcd(*(sum(length for _, length in alike) for _, alike in worked))


def within(inner: WorkingTime, outer: WorkingTime) -> bool:
    """Whether `inner` plainly never works unless `outer` does, as with leave or a shorter week."""
    own = len(inner.exceptions) - len(outer.exceptions)
    weeks = zip(inner.week or (), outer.week or (), strict=True)
    return (
        own >= 0
        and inner.exceptions[own:] == outer.exceptions
        and all(each.is_time_off for each in inner.exceptions[:own])
        and all(_common(mine, theirs) == mine for mine, theirs in weeks)
    )


@lru_cache(maxsize=2048)
def _weeks(calendar: WorkingTime, days: range) -> list[Week]:
    hours = calendar.hours(days)
    return [tuple(hours[first : first + 7]) for first in range(0, len(hours), 7)]


@lru_cache(maxsize=4096)
def _combined_week(weeks: tuple[Week, ...], together: bool) -> Week:
    return tuple(_combined(day, together) for day in zip(*weeks, strict=True))


@lru_cache(maxsize=1024)
def _combined(day: tuple[Shifts, ...], together: bool) -> Shifts:
    if together:
        return reduce(_common, day)
    return merged_shifts(shift for shifts in day for shift in shifts)


def _common(first: Shifts, second: Shifts) -> Shifts:
    overlaps = ((max(a, c), min(b, d)) for a, b in first for c, d in second)
    return tuple((start, end) for start, end in overlaps if start < end)
