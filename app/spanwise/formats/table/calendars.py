"""The project's calendar, from rows with keywords and from the tasks' dates."""

from contextlib import suppress
from datetime import date

from spanwise.errors import InputError
from spanwise.formats.cells.assigned import name_key
from spanwise.formats.cells.moments import Times
from spanwise.formats.cells.special_days import parse_special_days, parse_working_time
from spanwise.formats.cells.weeks import format_week
from spanwise.formats.reading import Question, located, quoted
from spanwise.formats.table.dating import MONDAY_TO_FRIDAY, WIDER_WEEKS, Weekdays, days_before
from spanwise.formats.table.roles import CALENDAR_PREFIX
from spanwise.formats.table.rows import Span, Table
from spanwise.formats.table.settings import WORKING_TIME
from spanwise.formats.text.dates import parse_date
from spanwise.model import ALL_DAY, STANDARD_DAY, Calendar, SpecialDays, Week, WorkingTime

# MS Project's own calendars, which its tables only name.
_BUILT_IN = {"24 hours": WorkingTime((ALL_DAY,) * 7, (), "24 Hours", False), "standard": None}


def week_of(weekdays: Weekdays) -> Week:
    return tuple(STANDARD_DAY if day in weekdays else () for day in range(1, 8))


class Calendars:
    """The start is the user's, the table's own, or else its earliest task's. `drawn_from` is the
    day on which the table's own dates begin, if the user chose another."""

    def __init__(self, table: Table) -> None:
        settings, note, start = table.settings, table.reading.note, table.reading.options.start
        stated, drawn = settings.first("project start"), _first_day(table)
        self.drawn_from = drawn if start and not stated.text and drawn != start else None
        with located(line=stated.line):
            start = start or (parse_date(stated.text, table.dating.order) if stated.text else None)
        if drawn and not start:
            note(f"The project starts with its first task, on {(start := drawn)}")
        if not start and any(each.text for keyword in WORKING_TIME for each in settings[keyword]):
            note("Working days and holidays were ignored, as the project has no start date")
        self.calendar = _calendar(table, start) if start else None
        self.times = Times(self.calendar, table.minutes_per_day, table.dating.order)
        # Times of day are of use only if the table's day begins as ours does.
        earliest = min((row.span.begins for row in table.rows if row.span.begins), default=0)
        self.keeps_times = earliest == STANDARD_DAY[0][0]
        self._known, texts = dict(_BUILT_IN), dict[str, str]()
        for line, text, label, _ in settings[CALENDAR_PREFIX]:
            name = name_key(label[len(CALENDAR_PREFIX) :])
            texts[name] = f"{texts[name]}; {text}" if name in texts else text
            with located(line=line):
                self.working_time(text)
        self._known |= {name: self.working_time(text) for name, text in texts.items()}

    def working_time(self, text: str) -> WorkingTime | None:
        """That which the text spells out or names."""
        if (key := name_key(text) if name_key(text) in self._known else text) not in self._known:
            if text and self.calendar is None:
                raise Question(f"{quoted(text)} needs the project to have a start date.", "start")
            near = self.calendar.start if self.calendar else None
            self._known[key] = parse_working_time(text, near, self.times.order)
        return self._known[key]

    def wider_week(self, span: Span, days: int | None = None) -> Weekdays | None:
        """The week of a task whose dates show work on a day when the project rests."""
        first, last = span[:2]
        if first is None or last is None or self.calendar is None:
            return None
        usual = tuple(self.calendar.weekdays)
        for week in (usual, *(each for each in WIDER_WEEKS if {*usual} < {*each})):
            worked = days_before(last, week, inclusive=True) - days_before(first, week)
            if days in (None, worked) and all(day.isoweekday() in week for day in (first, last)):
                return None if week is usual else week
        return None


def _first_day(table: Table) -> date | None:
    days = [day for row in table.rows if (day := row.span.first or row.span.last)]
    roles = ("actual-start", "due") if table.dating.is_due_finish else ("actual-start",)
    for text in {row[role] for row in table.rows for role in roles}:
        with suppress(InputError):
            days.append(parse_date(text, table.dating.order))
    return min(days, default=None)


def _calendar(table: Table, start: date) -> Calendar:
    weeks, exceptions, holidays, line = [], [], [], None
    for keyword, (line, text, *_) in ((k, e) for k in WORKING_TIME for e in table.settings[k]):
        with located(line=line):
            if keyword == "holidays":
                days = parse_special_days(text, start, table.dating.order)
                holidays += [each.first for each in days if each == SpecialDays(each.first)]
                exceptions += [each for each in days if each != SpecialDays(each.first)]
            elif time := parse_working_time(text, start, table.dating.order):
                weeks += [time.week] if time.week else []
                exceptions += time.exceptions
    week = week_of(table.dating.week)
    if weeks:
        week = tuple(next(filter(None, reversed(day)), ()) for day in zip(*weeks, strict=True))
    elif table.dating.week != MONDAY_TO_FRIDAY:
        table.reading.note(f"The table's dates show work on {format_week(week)}")
    with located(line=line):
        return Calendar(start, holidays=holidays, week=week, exceptions=exceptions)
