"""Times and periods in a cell: dates such as `12 Feb` or `2027-03-03 12:00`, or days from 0."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from spanwise.errors import InputError
from spanwise.formats.cells.assigned import format_amount, parse_amount
from spanwise.formats.cells.durations import (
    DAYS,
    STANDARD_DAY_MINUTES,
    Unit,
    format_duration,
    is_duration,
    parse_duration,
)
from spanwise.formats.cells.special_days import UNTIL, split_range
from spanwise.formats.reading import DateOrder, Question, quoted
from spanwise.formats.text.dates import clock_text, looks_like_date, parse_date, time_of_day
from spanwise.model import Calendar, Minutes, Period, Project, stamp
from spanwise.model.axis import Axis
from spanwise.model.stamps import DAY, has_date

_LONGEST_PERIOD = 150


@dataclass(frozen=True)
class Times:
    """Reads and spells a plan's stamps. `bare` is what a number counts in."""

    calendar: Calendar | None
    minutes_per_day: int = STANDARD_DAY_MINUTES
    order: DateOrder | None = None
    bare: Unit = DAYS
    axis: Axis | None = None

    @classmethod
    def of(cls, project: Project) -> "Times":
        """These know all of the project's calendars, so what they spell reads back exactly."""
        return cls(project.calendar, project.minutes_per_day, axis=project.axis)

    def parse(self, text: str, end: bool = False) -> Minutes:
        """A date alone means the beginning of that day, or with `end` its end."""
        calendar = self.calendar
        if not looks_like_date(text) or (text.isdecimal() and calendar is None):
            return self._after_start(text, end)
        if calendar is None:
            raise Question(f"{quoted(text)} is a date, so the project needs a start date.", "start")
        day, minute = parse_date(text, self.order, calendar.start), time_of_day(text)
        # Programs write midnight for a date that has no time.
        return Minutes(stamp(day) + minute) if minute else stamp(day, end)

    def format(self, at: Minutes, end: bool = False, exactly: bool = False) -> str:
        """A date alone stands for any time that is as good, or `exactly` for its midnight."""
        calendar = self.calendar
        if calendar is None:
            return format_duration(at, self.minutes_per_day)
        if not has_date(at):
            minutes = calendar.minutes_between(stamp(calendar.start), at)
            return format_duration(minutes, self.minutes_per_day)
        day, minute = divmod(at - end, DAY)
        text, whole_day = date.fromordinal(max(day, 1)).isoformat(), Minutes((day + end) * DAY)
        if exactly:
            alike = at == whole_day
        elif self.axis:
            begins, ends = (self.axis.minutes_at(Minutes(n * DAY)) for n in (day, day + 1))
            is_at_its_edge = self.axis.minutes_at(at) == (ends if end else begins)
            alike = at == whole_day or (begins < ends and is_at_its_edge)
        else:
            alike = not calendar.minutes_between(at, whole_day)
        return text if alike else f"{text} {clock_text(minute + end)}"

    def parse_periods(self, text: str) -> list[Period[Minutes]]:
        return [self._period(part) for part in filter(None, map(str.strip, text.split(";")))]

    def format_periods(self, periods: Iterable[Period[Minutes]]) -> str:
        return "; ".join(
            f"{self.format(each.start)} to {self.format(each.end, True)}: "
            f"{format_amount(each.capacity)}"
            for each in periods
        )

    def _after_start(self, text: str, end: bool) -> Minutes:
        if ":" in text or not is_duration(text):
            example = "a date such as 2027-03-08" if self.calendar else "a number of days"
            raise InputError(f"{quoted(text)} is not a date or a time. Write {example}.")
        minutes = parse_duration(text, self.minutes_per_day, "the time", self.bare).minutes
        if minutes < 0:
            raise InputError(f"the time {quoted(text)} is negative.")
        return self.calendar.stamp_after(minutes, end) if self.calendar else Minutes(minutes)

    def _period(self, text: str) -> Period[Minutes]:
        found = re.fullmatch(r"(.+?)\s*[:=]\s*([^:=]+)", text[:_LONGEST_PERIOD])
        span = re.sub(r"^(\d+)-(\d+)$", r"\1 to \2", found[1]) if found else ""
        ends = re.split(UNTIL, span)
        if len(ends) != 2 or (looks_like_date(ends[1]) and ends[0].isdecimal() and "–" in span):
            ends = list(split_range(span) or [span] * 2 * looks_like_date(span))
        if not found or not ends or len(text) > _LONGEST_PERIOD:
            example = "2027-03-08 to 2027-03-12: 0" if self.calendar else "10 to 15: 0"
            raise InputError(f"write {quoted(text)} as FROM to UNTIL: CAPACITY, such as {example}.")
        capacity = parse_amount(found[2], "the capacity")
        return Period(self.parse(ends[0]), self.parse(ends[1], True), capacity)
