"""Several calendars as one: the time at which any of them works, or all do."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from itertools import groupby, pairwise, repeat
from math import gcd
from typing import NamedTuple

from spanwise.model.working_time import ALL_DAY, Shifts, Week, WorkingTime, merged_shifts

# Far enough to meet every date of the year on a working weekday.
_DAYS_TO_LOOK_AHEAD = 4 * 366


class SharedWeek:
    """Equal weeks are one such object, so that looking one up does not compare their hours."""

    def __init__(self, hours: Week) -> None:
        self.hours = hours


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

    def weeks(self, days: range) -> list[SharedWeek]:
        """The same, seven days at a time."""
        each = [_weeks(calendar, days) for calendar in self.calendars]
        return (
            each[0] if len(each) == 1 else list(map(_combined_week, repeat(self.together), *each))
        )

    def usual_week(self) -> SharedWeek:
        return _combined_week(self.together, *(_shared(each.week or ()) for each in self.calendars))

    def last_special_day(self) -> int:
        return max(_outlook(calendar).last_special_day for calendar in self.calendars)

    def endless_since(self) -> int | None:
        """If some days recur for ever, the ordinal from which all of those do."""
        return max(_outlook(calendar).endless_since for calendar in self.calendars) or None

    def keeps_working(self) -> bool:
        """Whether there is working time again and again, for ever."""
        lasting = frozenset(_outlook(calendar).lasting for calendar in self.calendars)
        return _keeps_working(Combination(lasting, self.together))


class _Outlook(NamedTuple):
    """`lasting` is the calendar without the special days that come to an end."""

    last_special_day: int
    endless_since: int
    lasting: WorkingTime


@lru_cache(maxsize=2048)
def _outlook(calendar: WorkingTime) -> _Outlook:
    endless = [each for each in calendar.exceptions if each.repeat and each.last is None]
    return _Outlook(
        max((each.last_ordinal for each in calendar.exceptions), default=0),
        max((each.first.toordinal() for each in endless), default=0),
        _shared_calendar(WorkingTime(calendar.week, endless)),
    )


@lru_cache(maxsize=2048)
def _shared_calendar(calendar: WorkingTime) -> WorkingTime:
    return calendar


@lru_cache(maxsize=1024)
def _keeps_working(lasting: Combination) -> bool:
    if not any(lasting.usual_week().hours):
        return False
    since = lasting.endless_since()
    return since is None or any(lasting.hours(range(since, since + _DAYS_TO_LOOK_AHEAD)))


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


_shared = lru_cache(maxsize=4096)(SharedWeek)


@lru_cache(maxsize=4096)
def _weeks(calendar: WorkingTime, days: range) -> list[SharedWeek]:
    hours = iter(calendar.hours(days))
    return list(map(_shared, zip(*[hours] * 7, strict=True)))


@lru_cache(maxsize=16384)
def _combined_week(together: bool, *weeks: SharedWeek) -> SharedWeek:
    days = zip(*(week.hours for week in weeks), strict=True)
    return _shared(tuple(_combined(day, together) for day in days))


@lru_cache(maxsize=1024)
def _combined(day: tuple[Shifts, ...], together: bool) -> Shifts:
    if together:
        return reduce(_common, day)
    return merged_shifts(shift for shifts in day for shift in shifts)


def _common(first: Shifts, second: Shifts) -> Shifts:
    overlaps = ((max(a, c), min(b, d)) for a, b in first for c, d in second)
    return tuple((start, end) for start, end in overlaps if start < end)
