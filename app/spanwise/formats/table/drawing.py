"""Where the table draws its tasks: what its own dates decide, and where they contradict us."""

from collections import Counter
from dataclasses import replace

from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.calendars import Calendars, week_of
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.own_dates import WIDER_WEEKS, OwnDates, Span
from spanwise.model import STANDARD_DAY, Task, WorkingTime, stamp
from spanwise.model.stamps import DAY

_MORNING, _EVENING = STANDARD_DAY[0][0], STANDARD_DAY[-1][1]


class Drawing:
    """A task that follows no other starts where it is drawn. So do all, if there are only dates,
    or if the user asks for the plan as it is drawn."""

    def __init__(
        self, own: OwnDates, columns: Columns, calendars: Calendars, reading: Reading
    ) -> None:
        self._own, self._columns, self._reading = own, columns, reading
        self._calendar, self._drawn_from = calendars.times.calendar, calendars.drawn_from
        self._minutes_per_day = calendars.times.minutes_per_day
        # Our own export gives these days beside its schedule, which binds nothing.
        self.binds = columns.title("start") != "first day"
        begins = Counter(span.begins for span in own.spans.values() if span.begins)
        # Times of day are of use only if the table's day is like ours.
        self._keeps_times = bool(begins) and min(begins) == _MORNING

    def is_drawn_to_due(self, record: Record) -> bool:
        return self._own.due_is_finish and self._own.of(record).first is not None

    def start(self, record: Record, is_milestone: bool = False) -> int | None:
        span = self._own.of(record)
        first = span.first or (span.last if is_milestone or span.days is None else None)
        if first is None or self._calendar is None or not self.binds:
            return None
        at = stamp(first) + (span.begins or 0) * self._keeps_times
        if self._drawn_from is None:
            return at
        return self._calendar.stamp_after(
            self._calendar.minutes_between(stamp(self._drawn_from), at)
        )

    def before(self, finish: int, minutes: int) -> int:
        if self._calendar is None:
            return max(finish - minutes, 0)
        worked = self._calendar.minutes_between(stamp(self._calendar.start), finish)
        return min(self._calendar.stamp_after(max(worked - minutes, 0)), finish)

    def minutes(self, record: Record) -> int | None:
        """The working time between a row's dates."""
        span, calendar = self._own.of(record), self._calendar
        if span.first is None or span.last is None or calendar is None:
            return None
        is_timed = span.first == span.last and 0 < (span.begins or 0) <= (span.ends or 0)
        if is_timed and (not self._keeps_times or (span.ends or 0) > _EVENING):
            return min((span.ends or 0) - (span.begins or 0), self._minutes_per_day)
        if week := self._wider_week(span):
            calendar = replace(calendar, week=week_of(week))
        first, last = stamp(span.first), stamp(span.last, end=True)
        if self._keeps_times:
            first, last = first + (span.begins or 0), last - DAY + (span.ends or DAY)
        return calendar.minutes_between(first, last)

    def placed(self, task: Task, record: Record, is_linked: bool) -> Task:
        if (start := self.start(record, task.is_milestone)) is None:
            return task
        assert self._calendar is not None
        span = self._own.of(record)
        week = (
            None if task.elapsed or task.calendar or task.is_milestone else self._wider_week(span)
        )
        if week and self._drawn_from is None:
            task = replace(
                task, calendar=WorkingTime(week_of(week)), ignores_resource_calendars=True
            )
            self._reading.note(
                "These tasks work at the weekend, as their dates show", quoted(task.label)
            )
        if task.manual:
            return replace(task, release=task.release or start)
        rules = task.release, task.start_on, task.finish_on, task.finish_from, task.progress
        if any(rules) or task.as_late_as_possible or start < stamp(self._calendar.start, end=True):
            return task
        if is_linked and span.days is not None and not self._reading.options.unlevelled:
            return task
        self._reading.note(
            "These tasks start no earlier than the table has them", quoted(task.label)
        )
        return replace(task, release=start)

    def _wider_week(self, span: Span) -> tuple[int, ...] | None:
        """The week of a task whose dates show work on a day when the project rests."""
        assert self._calendar is not None
        usual = {*self._calendar.weekdays}
        ends = {day.isoweekday() for day in (span.first, span.last) if day}
        if span.last is None or span.first is None or (span.days is None and ends <= usual):
            return None
        if span.days is not None and span.fits(tuple(usual)):
            return None
        for week in WIDER_WEEKS:
            if usual < {*week} and (ends <= {*week} if span.days is None else span.fits(week)):
                return week
        return None
