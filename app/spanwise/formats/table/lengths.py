"""How long a row's task takes: by its duration, its dates or its work."""

import re
from fractions import Fraction
from math import ceil

from spanwise.errors import InputError
from spanwise.formats.cells.durations import (
    DAYS,
    Length,
    Unit,
    is_fraction,
    parse_duration,
    split_modes,
)
from spanwise.formats.cells.moments import Times
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.drawing import Drawing
from spanwise.formats.table.rows import Rows
from spanwise.formats.table.titles import meaning_of, unit_in
from spanwise.formats.text.dates import time_of_day
from spanwise.formats.text.words import is_dash, is_nothing
from spanwise.model import Amount

_HOURS = Unit("hour")
_SHORTEST_ESTIMATE_IN_SECONDS = 300


class Lengths:
    def __init__(
        self, rows: Rows, columns: Columns, times: Times, drawing: Drawing, reading: Reading
    ) -> None:
        self._columns, self._times, self._drawing, self._reading = columns, times, drawing, reading
        title = columns.title("duration")
        cells = {cell for record in rows.tasks if (cell := columns.cell(record, "duration"))}
        meaning, self._unit = meaning_of(title), unit_in(title) or DAYS
        numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 12]
        is_jiras = meaning is not None and meaning.source == "Jira" and not unit_in(title)
        self._in_seconds = is_jiras and max(numbers, default=0) >= _SHORTEST_ESTIMATE_IN_SECONDS
        if is_jiras and numbers:
            self._unit = _HOURS
            reading.note(
                f"{quoted(title)} was read as {'seconds' if self._in_seconds else 'hours'}"
            )
        # With no dates, whole numbers stay as they are, whatever the title says that they count.
        is_plain = all(re.fullmatch(r"[\d\s|]+|\d+[.,]0+|\W", cell) for cell in cells)
        self.counted_in = None
        if times.calendar is None and is_plain and not is_jiras:
            self.counted_in, self._unit = self._unit, DAYS
        self._has_points = any(re.search(r"\.\d\d?(?!\d)", cell) for cell in cells)
        self._may_lack = (
            columns.is_from_tracker or not columns.has("duration") or columns.has("manual")
        )

    def of(self, record: Record, label: str, heads: Amount) -> list[Length]:
        """One for each mode."""
        cell, day = self._columns.cell, self._times.minutes_per_day
        text, what = cell(record, "duration"), f"for task {quoted(label)}, the duration"
        if text and not is_dash(text) and not (is_nothing(text) and self._may_lack):
            parts = self._modes(text, record, label)
            what = f"in {quoted(text)} {what}" if len(parts) > 1 else what
            return [self._length(part, label, what) for part in parts]
        if self._columns.is_milestone(record):
            return [Length(0)]
        if (minutes := self._between_dates(record)) is not None:
            if self._columns.has("duration"):
                self._reading.note("Missing durations were taken from the dates", quoted(label))
            return [Length(minutes)]
        if not is_nothing(work := cell(record, "work")):
            unit = unit_in(self._columns.title("work")) or _HOURS
            minutes = parse_duration(work, day, f"for task {quoted(label)}, the work", unit).minutes
            self._reading.note(
                f"Durations are {quoted(self._columns.title('work'))}, shared among each task's "
                f"people, with plain numbers as {unit.name.rstrip('s')}s"
            )
            return [Length(ceil(Fraction(minutes) / heads))]
        if is_dash(text):
            self._reading.note("A dash for a duration was read as a milestone", quoted(label))
            return [Length(0)]
        if not self._may_lack and self._drawing.start(record) is None:
            raise InputError(f"{what} is missing.")
        self._reading.note("Tasks with no duration were given one day", quoted(label))
        return [Length(day)]

    def optional(self, record: Record, role: str) -> int | None:
        text = self._columns.cell(record, role)
        what = f"under {quoted(self._columns.title(role))},"
        return None if is_nothing(text) else self._length(text, "", what).minutes

    def _modes(self, text: str, record: Record, label: str) -> list[str]:
        if "/" not in text or "|" in text or " / " in text or not re.fullmatch(r"[\d/]+", text):
            return split_modes(text)
        demands = (record[column] for column in self._columns.all("demand"))
        if any("/" in cell or "|" in cell for cell in demands):
            return text.split("/")
        meant = "a fraction" if is_fraction(text) else "modes"
        note = (
            f"A slash in a duration was read as {meant} (write modes as 3 | 4, and halves as 0.5)"
        )
        self._reading.note(note, f"{quoted(text)} of {quoted(label)}")
        return split_modes(text)

    def _length(self, text: str, label: str, what: str) -> Length:
        if self._in_seconds and text.isdecimal() and len(text) < 12:
            return Length(ceil(int(text) / 60))
        if self._has_points:
            # Other cells show that the point is a decimal one.
            text = re.sub(r"\.\d{3}(?![\d.,])", r"\g<0>0", text)

        def note(assumed: str) -> None:
            self._reading.note(assumed, quoted(label or text))

        day = self._times.minutes_per_day
        length = parse_duration(text, day, what, self._unit, note)
        if length.elapsed and self._times.calendar is None:
            note("With no start date, elapsed durations were taken as working time")
            return Length(ceil(Fraction(length.minutes * day, 24 * 60)))
        return length

    def _between_dates(self, record: Record) -> int | None:
        if (minutes := self._drawing.minutes(record)) is not None:
            return minutes
        start, finish = (self._columns.cell(record, role) for role in ("start", "finish"))
        if all(re.fullmatch(r"\d{1,2}:\d\d.{0,6}", text) for text in (start, finish)):
            return ((time_of_day(finish) or 0) - (time_of_day(start) or 0)) % (24 * 60)
        if all(re.fullmatch(r"\d{1,9}", text) for text in (start, finish)):
            return (int(finish) - int(start)) * self._times.minutes_per_day
        return None
