"""The reading of a table's dates and durations under which the two agree best."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import cache
from itertools import product
from math import ceil
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.formats.cells.durations import DAYS, Unit, parse_duration
from spanwise.formats.cells.ranges import without_range
from spanwise.formats.cells.special_days import split_range
from spanwise.formats.reading import DateOrder, Reading, quoted
from spanwise.formats.table import judging
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.judging import AGREES, DIFFERS, SILENT, Verdict
from spanwise.formats.table.roles import DATES
from spanwise.formats.table.settings import Settings
from spanwise.formats.table.titles import Match, unit_in
from spanwise.formats.text import dates
from spanwise.formats.text.dates import from_serial, is_date

Weekdays = tuple[int, ...]

MONDAY_TO_FRIDAY = (1, 2, 3, 4, 5)
WIDER_WEEKS = ((1, 2, 3, 4, 5, 6), (1, 2, 3, 4, 5, 6, 7))

_WEEKS = (MONDAY_TO_FRIDAY, *WIDER_WEEKS, (1, 2, 3, 4, 7), (1, 2, 3, 4, 6, 7))
_UNITS = (DAYS, Unit("hour"), Unit("weeks"))
_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Dating(NamedTuple):
    """One such reading. With no `column` of durations, the dates give the lengths. A date with no
    year takes it from the one that it is `near`."""

    order: DateOrder | None
    column: int | None
    unit: Unit = DAYS
    works_last_day: bool = True
    week: Weekdays = MONDAY_TO_FRIDAY
    is_due_finish: bool = False
    near: date | None = None


def days_before(day: date, week: Weekdays, inclusive: bool = False) -> int:
    """The working days from the year 1 until this one."""
    weeks, rest = divmod(day.toordinal() - 1 + inclusive, 7)
    return weeks * len(week) + sum(weekday <= rest for weekday in week)


def choose_dating(columns: Columns, settings: Settings, reading: Reading) -> Dating:
    """It also gives the role "duration" to the column that the dates bear out."""
    _restore_serial_dates(columns, settings, reading)
    cells = {record[n]: 0 for n in columns.all(*DATES) for record in columns.records}
    texts = [text for cell in (*settings.texts(), *cells) for text in split_range(cell) or [cell]]
    near = dates.some_date(texts) or reading.options.start
    judge = _Judge(columns, settings.minutes_per_day, near)
    given, evident = reading.options.date_order, dates.evident_order(texts)
    if (order := given or judge.order(evident)) and order not in (given, evident):
        reading.note(f"Dates were read {_ORDERS[order]}, as only that fits the tasks' lengths")
    dating = judging.best_reading(judge.datings(order, _lengths_in(columns)), judge.verdicts)
    fits = judging.score(judge.verdicts(dating)) >= 0
    meaning = None if dating.column is None else columns.meanings.get(dating.column)
    if not columns.has("finish") and columns.has("due"):
        dating = dating._replace(is_due_finish=fits and bool(judge.rows))
    elif not fits and meaning and meaning.match == Match.WORD and meaning.rank >= 0:
        # Only a word in its title spoke for it.
        dating = judging.best_reading(judge.datings(order, [None]), judge.verdicts)
    if dating.column is not None:
        title, unit = quoted(columns.label(dating.column)), dating.unit.name.rstrip("s")
        if (dating.column, dating.unit) != (columns.first("duration"), unit_in(title) or DAYS):
            reading.note(f"{title} was read as the durations, in {unit}s, which fits the dates")
    columns.take_durations_from(dating.column)
    return dating._replace(near=near)


def _restore_serial_dates(columns: Columns, settings: Settings, reading: Reading) -> None:
    """A date that has lost its format is a spreadsheet's count of days, such as 46447."""
    for n in columns.all(*DATES):
        # Our own tables count time from 0: in a schedule, and everywhere if they have no start.
        is_count = columns.roles[n] in ("start", "finish") or not settings["project start"]
        rows = [e for e in columns.records if re.fullmatch(r"[\d.,]+", e[n]) and not is_date(e[n])]
        if (
            rows
            and all(from_serial(e[n]) for e in rows)
            and not (is_count and columns.sheet.is_ours)
        ):
            example = f"{rows[0][n]} in {quoted(columns.titles[n])} is {from_serial(rows[0][n])}"
            reading.note("Numbers were read as a spreadsheet's dates", example)
            for row in rows:
                row.cells[n] = from_serial(row[n]) or ""


def _lengths_in(columns: Columns) -> list[int | None]:
    """The column that has the role "duration", and then any whose title or numbers would do."""
    own = columns.all("duration")
    if "duration" in columns.stated.values():
        return [*own]
    spare = [n for n in (*columns.all("ignore"), *columns.doubts) if n not in columns.stated]
    titled = [n for n in spare if n in columns.meanings and columns.meanings[n].role == "duration"]
    # A few amounts of a resource might fit the dates by chance.
    varied = [n for n in spare if n not in columns.meanings and len({*columns.samples[n]}) > 2]
    return [*own, *titled] if own else [None, *titled, *varied]


class _Judge:
    """Some rows that have both dates, and what they say of each reading."""

    def __init__(self, columns: Columns, minutes_per_day: int, near: date | None) -> None:
        self._columns, self._day, self._near = columns, minutes_per_day, near
        start, finish = columns.first("start"), columns.first("finish", "due")
        both, self.rows = columns.first("dates"), list[tuple[Record, tuple[str, str]]]()
        for record in judging.sample([e for e in columns.records if e[start] or e[both]]):
            texts = (record[start], record[finish]) if record[start] else split_range(record[both])
            if near and texts and all(map(dates.looks_like_date, texts)):
                self.rows.append((record, texts))
        self._span, self._minutes = cache(self._parse_span), cache(self._parse_minutes)

    def order(self, evident: DateOrder | None) -> DateOrder | None:
        """Of day, month and year. If two do equally well, it is left open."""
        orders: list[DateOrder] = [evident, "ymd"] if evident else ["dmy", "mdy", "ymd"]
        spans = {tuple(self._span(texts, each) for _, texts in self.rows) for each in orders}
        if len({each for each in spans if any(each)}) < 2 and evident:
            return evident
        datings = {each: self.datings(each, _lengths_in(self._columns)) for each in orders}
        scores = {e: max(map(judging.score, map(self.verdicts, datings[e]))) for e in orders}
        # A year of two digits seldom comes first, and one odd row is no proof that it does.
        scores["ymd"] -= len(self.rows) > 1
        best, second = sorted(orders, key=scores.__getitem__, reverse=True)[:2]
        return best if scores[best] > scores[second] and scores[best] >= 0 else evident

    def datings(self, order: DateOrder | None, places: Sequence[int | None]) -> Iterator[Dating]:
        """The likeliest first."""
        for column in places:
            if column is None:
                yield from (Dating(order, None, week=week) for week in _WEEKS[:3])
                continue
            unit = unit_in(self._columns.titles[column])
            units = _UNITS if not unit and column in self._columns.meanings else [unit or DAYS]
            for each in product(units, (True, False), _WEEKS):
                yield Dating(order, column, *each)

    def verdicts(self, dating: Dating) -> list[Verdict]:
        lengths = [self._minutes(record[dating.column], dating.unit) for record, _ in self.rows]
        # Once some task takes part of a day, any may begin in the middle of one.
        leeway = dating.works_last_day and any(minutes % self._day for minutes in lengths)
        verdicts: list[Verdict] = []
        for (_, texts), minutes in zip(self.rows, lengths, strict=True):
            agreement, week, inclusive = DIFFERS, dating.week, dating.works_last_day
            if span := self._span(texts, dating.order):
                is_in_week = all(day.isoweekday() in week for day in span[: 1 + inclusive])
                days = days_before(span[1], week, inclusive) - days_before(span[0], week)
                if not minutes:
                    # Dates alone show only which days are worked.
                    agreement = SILENT if is_in_week or dating.column is not None else DIFFERS
                elif days - ceil(minutes / self._day) in (0, leeway):
                    agreement = AGREES if is_in_week else SILENT
            verdicts.append((agreement, dating))
        return verdicts

    def _parse_span(self, texts: tuple[str, str], order: DateOrder | None) -> tuple[date, ...]:
        with suppress(InputError):
            first, last = (dates.parse_date(text, order, self._near) for text in texts)
            return (first, last) if first <= last else ()
        return ()

    def _parse_minutes(self, text: str, unit: Unit) -> int:
        """0 where there is no working time to compare."""
        with suppress(InputError):
            minutes, is_elapsed = parse_duration(without_range(text), self._day, bare=unit)
            return 0 if is_elapsed else max(minutes, 0)
        return 0
