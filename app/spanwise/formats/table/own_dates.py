"""The start and finish dates that a table gives its tasks, and what they show of its calendar."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.formats.cells.durations import DAYS, STANDARD_DAY_MINUTES, parse_duration
from spanwise.formats.cells.special_days import split_range
from spanwise.formats.reading import DateOrder, Question, Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.keywords import DATE_SETTINGS
from spanwise.formats.table.roles import DATES
from spanwise.formats.table.rows import Rows
from spanwise.formats.table.titles import unit_in
from spanwise.formats.text.dates import (
    evident_order,
    is_date,
    looks_like_date,
    parse_date,
    time_of_day,
)
from spanwise.formats.text.words import is_nothing

Weekdays = tuple[int, ...]

MONDAY_TO_FRIDAY = (1, 2, 3, 4, 5)
WIDER_WEEKS = ((1, 2, 3, 4, 5, 6), (1, 2, 3, 4, 5, 6, 7))

_WEEKS = (MONDAY_TO_FRIDAY, *WIDER_WEEKS, (1, 2, 3, 4, 7), (1, 2, 3, 4, 6, 7))
_SAMPLE_ROWS = 300
# Of dates chosen with no regard to weekends, two in seven would fall on one.
_SHARE_ON_WEEKENDS = 0.15


class Span(NamedTuple):
    """A row's first and last day, their times of day, and its duration in days if it has one."""

    first: date | None
    last: date | None
    begins: int | None = None
    ends: int | None = None
    days: int | None = None

    def fits(self, week: Weekdays, ends_before: bool = False) -> bool:
        if self.first is None or self.last is None or self.first.isoweekday() not in week:
            return False
        if not ends_before and self.last.isoweekday() not in week:
            return False
        weeks, rest = divmod((self.last - self.first).days + (not ends_before), 7)
        extra = sum((self.first.weekday() + n) % 7 + 1 in week for n in range(rest))
        return weeks * len(week) + extra == self.days


@dataclass(frozen=True)
class OwnDates:
    """`spans` are by line. With `due_is_finish`, due dates only say where tasks were drawn."""

    order: DateOrder | None
    spans: Mapping[int, Span]
    week: Weekdays
    due_is_finish: bool

    def of(self, record: Record) -> Span:
        return self.spans.get(record.line) or Span(None, None)


def read_own_dates(rows: Rows, columns: Columns, reading: Reading) -> OwnDates:
    texts = {record.line: _texts(record, columns) for record in rows.tasks}
    texts = {line: pair for line, pair in texts.items() if any(map(looks_like_date, pair))}
    days = {record.line: _days(record, columns) for record in rows.tasks if record.line in texts}
    dated = [*_all_dates(rows, columns)]
    order = reading.options.date_order or _order(texts, days, dated, reading)
    near = _near(dated, rows, order, reading)
    spans = {}
    for line, pair in texts.items():
        with located(line=line):
            spans[line] = _span(pair, days[line], order, near, columns.has("duration"), reading)
    timed = [span for span in spans.values() if span.days and span.first and span.last]
    week, ends_before, fitting = _best_week(timed[:_SAMPLE_ROWS])
    is_trusted = 2 * fitting > min(len(timed), _SAMPLE_ROWS)
    if not is_trusted:
        week, ends_before = MONDAY_TO_FRIDAY if timed else _week_shown(spans.values()), False
    by_due = columns.has("due") and columns.has("start") and not columns.has("finish")
    has_both = any(span.first and span.last for span in spans.values())
    due_is_finish = by_due and has_both and (is_trusted or not timed)
    if due_is_finish:
        reading.note(
            f"{quoted(columns.title('due'))} was taken as each task's finish, not as a deadline"
        )
    elif by_due:
        spans = {line: span._replace(last=None, ends=None) for line, span in spans.items()}
    if ends_before or (not timed and _each_ends_as_the_next_begins(list(spans.values()))):
        reading.note(
            "Each finish date was taken as the day after the task's last, as the table has it"
        )
        spans = {line: _ending_before(span) for line, span in spans.items()}
    return OwnDates(order, spans, week, due_is_finish)


def _texts(record: Record, columns: Columns) -> tuple[str, str]:
    start, finish = columns.cell(record, "start"), columns.cell(record, "finish")
    if not columns.has("finish") and start:
        finish = columns.cell(record, "due")
    if not start and not finish and (both := columns.cell(record, "dates")):
        return split_range(both) or (both, "")
    return start, finish


def _days(record: Record, columns: Columns) -> int | None:
    with suppress(InputError):
        unit = unit_in(columns.title("duration")) or DAYS
        minutes, elapsed = parse_duration(columns.cell(record, "duration"), bare=unit)
        return None if elapsed else ceil(Fraction(minutes, STANDARD_DAY_MINUTES))
    return None


def _all_dates(rows: Rows, columns: Columns) -> Iterable[str]:
    cells = [record[column] for column in columns.all(*DATES) for record in rows.tasks]
    for keyword in (*DATE_SETTINGS, "holidays", "leave"):
        for setting in rows.settings.get(keyword, ()):
            cells += ";".join([setting.text, *setting.by_column.values()]).split(";")
    for cell in dict.fromkeys(filter(None, cells)):
        yield from split_range(cell.strip()) or [cell.strip()]


def _order(
    texts: Mapping[int, tuple[str, str]],
    days: Mapping[int, int | None],
    dated: list[str],
    reading: Reading,
) -> DateOrder | None:
    """That which some date shows, or else that under which the dates agree with the durations."""
    evident = evident_order(dated)
    sample = [(pair, days[line]) for line, pair in texts.items() if all(map(is_date, pair))]
    scores: dict[DateOrder, float] = {}
    for order in (evident, "ymd") if evident else ("dmy", "mdy", "ymd"):
        assert order is not None
        with suppress(InputError):
            spans = [
                Span(parse_date(first, order), parse_date(last, order), days=length)
                for (first, last), length in sample[:_SAMPLE_ROWS]
            ]
            # A task of one day fits in any order.
            longer = [span for span in spans if (span.days or 0) > 1]
            scores[order] = _best_week(longer)[2] / max(len(longer), 1)
    ranked = sorted(scores, key=lambda order: -scores[order])
    runner_up = scores[ranked[1]] if len(ranked) > 1 else 0
    is_only = ranked == ["ymd"] and bool(sample)
    if not ranked or ranked[0] == evident or not (is_only or scores[ranked[0]] > runner_up + 0.3):
        return evident
    spelled = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}[ranked[0]]
    reading.note(f"Dates were read {spelled}, as only that agrees with the durations")
    return ranked[0]


def _near(dated: list[str], rows: Rows, order: DateOrder | None, reading: Reading) -> date | None:
    """A date to take the year from, where the table leaves it out."""
    for text in (rows.setting("project start").text, *dated):
        if is_date(text):
            with suppress(InputError):
                return parse_date(text, order or "dmy")
    return reading.options.start


def _span(
    texts: tuple[str, str],
    days: int | None,
    order: DateOrder | None,
    near: date | None,
    has_durations: bool,
    reading: Reading,
) -> Span:
    def day(text: str) -> date | None:
        if is_nothing(text):
            return None
        if near is None and looks_like_date(text) and not has_durations:
            raise Question(
                f"{quoted(text)} has no year, so the project needs a start date.", "start"
            )
        try:
            return parse_date(text, order, near)
        except InputError as error:
            if isinstance(error, Question) or (not has_durations and any(map(str.isdigit, text))):
                raise
        reading.note("These are no full dates, and were ignored", quoted(text))
        return None

    first, last = map(day, texts)
    if first and last and last < first:
        if days is None:
            raise InputError(
                f"the finish {quoted(texts[1])} is before the start {quoted(texts[0])}."
            )
        last = None
    return Span(first, last, time_of_day(texts[0]) or None, time_of_day(texts[1]) or None, days)


def _best_week(spans: Sequence[Span]) -> tuple[Weekdays, bool, int]:
    """The week that most durations fit, whether finishes are the day after, and how many fit."""
    options = [
        (week, ends_before, sum(span.fits(week, ends_before) for span in spans))
        for ends_before in (False, True)
        for week in _WEEKS
    ]
    usual, best = options[0], max(options, key=lambda option: option[2])
    # One task at a weekend is an exception, and says little of the others.
    return usual if best[2] == usual[2] + 1 and usual[2] > 2 else best


def _week_shown(spans: Iterable[Span]) -> Weekdays:
    """With no durations, only the days on which tasks begin and end can tell."""
    shown = [day.isoweekday() for span in spans for day in span[:2] if isinstance(day, date)]
    if sum(day > 5 for day in shown) <= _SHARE_ON_WEEKENDS * len(shown):
        return MONDAY_TO_FRIDAY
    return WIDER_WEEKS[7 in shown]


def _each_ends_as_the_next_begins(spans: list[Span]) -> bool:
    whole = [span for span in spans if span.first and span.last and span.ends is None]
    firsts = {span.first for span in whole}
    longer = [span for span in whole if span.first != span.last]
    return len(longer) > 2 and sum(s.last in firsts for s in longer) >= max(2, 0.6 * len(longer))


def _ending_before(span: Span) -> Span:
    if span.first and span.last and span.last > span.first:
        return span._replace(last=span.last - timedelta(days=1))
    return span
