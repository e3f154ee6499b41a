"""A row as a task: its durations, its dates and rules, and its progress."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

from spanwise.errors import InputError
from spanwise.formats.cells.durations import Length
from spanwise.formats.cells.fields import parse_field, with_times_of_day
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.calendars import Calendars
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.drawing import Drawing
from spanwise.formats.table.hierarchy import Placed
from spanwise.formats.table.lengths import Lengths
from spanwise.formats.table.resources import Resources
from spanwise.formats.table.roles import FIELD_ROLES, GROUP_MARK, RULE_DATES
from spanwise.formats.table.rows import Rows
from spanwise.formats.text.amounts import parse_number, parse_whole
from spanwise.formats.text.dates import from_serial, looks_like_date, time_of_day
from spanwise.formats.text.words import is_nothing, means
from spanwise.model import Mode, Progress, Task, WorkingTime, stamp
from spanwise.model.fields import TIMES
from spanwise.model.stamps import DAY

_LATE = "as-late-as-possible"


class Tasks:
    def __init__(
        self,
        rows: Rows,
        columns: Columns,
        calendars: Calendars,
        drawing: Drawing,
        lengths: Lengths,
        resources: Resources,
        reading: Reading,
    ) -> None:
        self._columns, self._calendars, self._times = columns, calendars, calendars.times
        self._drawing, self._lengths, self._resources = drawing, lengths, resources
        self._reading = reading
        self._rules = [role for role in (*RULE_DATES, "due") if columns.has(role)]
        self._others = {
            r: f for r, f in FIELD_ROLES.items() if columns.has(r) and f.kind not in TIMES
        }
        self._known_calendars: dict[str, WorkingTime | None] = {}
        done = {columns.cell(record, "percent") for record in rows.tasks}
        numbers = [cell for cell in done if re.fullmatch(r"[\d.,]+", cell)]
        # MS Project's workbooks write 50% as 0.5.
        self._whole = (
            1 if all(re.fullmatch(r"0?[.,]\d+|[01]([.,]0+)?", n) for n in numbers) else 100
        )

    def task(self, placed: Placed, id_: str, is_linked: bool) -> Task:
        """`is_linked` says whether it, or a summary of it, follows another task."""
        record, cell = placed.record, self._columns.cell
        name = cell(record, "name")
        if not name and len(record.filled) == 1 and placed.is_summary:
            name = record.filled[0]
        label = name or id_
        group = [part.replace(">>", ">") for part in cell(record, "group").split(GROUP_MARK)]
        path = (group if cell(record, "group") else []) + [placed.within] * bool(placed.within)
        fields = self._dates(record, label)
        if placed.is_summary:
            return self._summary(Task(id_, [Mode(0)], name, **fields), record)
        lengths = self._lengths.of(record, label, self._resources.heads(record))
        modes = self._resources.modes(record, [length.minutes for length in lengths])
        task = Task(id_, modes, name, group=path, elapsed=_is_elapsed(lengths, label), **fields)
        if task.has_dates:
            texts = {FIELD_ROLES[r].name: cell(record, r) for r in self._rules if r != "due"}
            task = with_times_of_day(task, texts)
        task = self._with_calendar(task, record)
        if self._columns.has("percent", "actual-start", "actual-finish"):
            task = replace(task, progress=self._progress(task, record))
        return self._drawing.placed(task, record, is_linked)

    def _summary(self, task: Task, record: Record) -> Task:
        if self._columns.is_staffed(record):
            self._reading.note("Resources given to a summary row were ignored", quoted(task.label))
        return replace(task, manual=False)

    def _dates(self, record: Record, label: str) -> dict[str, Any]:
        cell = self._columns.cell
        texts = {role: cell(record, role) for role in self._rules}
        if "due" in texts:
            due = texts.pop("due")
            if is_nothing(texts.get("deadline", "")) and self._is_deadline(due, record, label):
                texts["deadline"] = due
        fields: dict[str, Any] = {}
        if not is_nothing(rule := cell(record, "constraint")) and not means(rule, "rule none"):
            role = next((r for r in (*RULE_DATES, _LATE) if means(rule, f"rule {r}")), None)
            if role == _LATE:
                fields["as_late_as_possible"] = True
            elif role and not is_nothing(cell(record, "constraint-date")):
                texts[role] = cell(record, "constraint-date")
            else:
                note = "Constraints of an unknown kind, or with no date, were ignored"
                self._reading.note(note, f"{quoted(rule)} of {quoted(label)}")
        for role, text in texts.items():
            if not is_nothing(text):
                fields[role.replace("-", "_")] = self._time(text, role)
        for role, field in self._others.items():
            try:
                value = parse_field(field, cell(record, role), self._times)
            except InputError:
                if role != "priority":
                    raise
                self._reading.note("Priorities that are not 1 to 1000 were ignored", quoted(label))
            else:
                fields |= {field.name: value} if value != field.default else {}
        return fields

    def _is_deadline(self, due: str, record: Record, label: str) -> bool:
        if is_nothing(due) or self._drawing.is_drawn_to_due(record):
            return False
        calendar = self._times.calendar
        if (
            calendar
            and looks_like_date(due)
            and self._times.parse(due, True) <= stamp(calendar.start)
        ):
            self._reading.note("Due dates before the project's start were ignored", quoted(label))
            return False
        return True

    def _time(self, text: str, role: str) -> int:
        is_end = role == "deadline" or role.startswith("finish")
        if from_serial(text):
            note = "These were read as times, but may be dates that lost their format"
            self._reading.note(note, text)
        at, calendar = self._times.parse(text, is_end), self._times.calendar
        if role == "deadline" and calendar and at <= stamp(calendar.start):
            raise InputError(f"{quoted(text)} is before the project's start, {calendar.start}.")
        return at

    def _with_calendar(self, task: Task, record: Record) -> Task:
        if is_nothing(text := self._columns.cell(record, "calendar")):
            return task
        if text not in self._known_calendars:
            self._known_calendars[text] = self._calendar(text)
        return replace(task, calendar=self._known_calendars[text])

    def _calendar(self, text: str) -> WorkingTime | None:
        try:
            return self._calendars.working_time(text)
        except InputError:
            if re.search(r"\d[-:]|[-;]", text):
                raise
        self._reading.note("Calendars that the table only names were ignored", quoted(text))
        return None

    def _progress(self, task: Task, record: Record) -> Progress | None:
        def time(role: str, is_end: bool) -> int | None:
            text = self._columns.cell(record, role)
            return None if is_nothing(text) else self._times.parse(text, is_end)

        mode = parse_whole(self._columns.cell(record, "actual-mode") or "1", "the actual mode")
        duration = task.modes[mode - 1].duration if 1 <= mode <= len(task.modes) else 0
        start, finish = time("actual-start", False), time("actual-finish", True)
        part = self._part_done(record)
        done = self._lengths.optional(record, "actual-duration")
        if done is None and (left := self._lengths.optional(record, "remaining")) is not None:
            done = max(duration - left, 0)
        done = round(part * duration) if done is None else done
        if start is None and finish is None and not done and not part:
            return None
        if start is None:
            start = self._drawing.start(record, task.is_milestone)
            if finish is not None and (start is None or start >= finish):
                start = self._drawing.before(finish, duration)
        if start is None:
            self._reading.note(
                "Progress was ignored where a task has no start date", quoted(task.label)
            )
            return None
        if not duration and (finish is not None or part == 1):
            # A milestone happens at one moment, and a date alone means that day's end.
            finish = start if finish is None else finish
            is_timed = time_of_day(self._columns.cell(record, "actual-finish"))
            start = finish if 0 <= finish - start <= DAY and not is_timed else start
        if finish is not None:
            is_stated = self._lengths.optional(record, "actual-duration") is not None
            return Progress(start, finish, done * (is_stated and done != duration), mode=mode)
        return Progress(start, None, done, time("resume", False), mode)

    def _part_done(self, record: Record) -> Fraction:
        text = self._columns.cell(record, "percent")
        if is_nothing(text) or (means(text, "no") and not text.endswith("%")):
            return Fraction(0)
        if not re.fullmatch(r"[-\d.,]+ ?%?", text) or looks_like_date(text):
            if means(text, "yes") or looks_like_date(text):
                return Fraction(1)
            raise InputError(f"write the progress {quoted(text)} as a percentage, such as 40%.")
        whole = 100 if text.endswith("%") else self._whole
        part = (
            parse_number(text.rstrip("% ") if whole == 100 else text, "the progress", text) / whole
        )
        if not 0 <= part <= 1:
            raise InputError(f"the progress {quoted(text)} is not between 0% and 100%.")
        return part


def _is_elapsed(lengths: list[Length], label: str) -> bool:
    kinds = {length.elapsed for length in lengths}
    if len(kinds) > 1:
        raise InputError(f"the durations of task {quoted(label)} must all be elapsed, or none.")
    return kinds.pop()
