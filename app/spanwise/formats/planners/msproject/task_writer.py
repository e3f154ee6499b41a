"""A placed task as a row of MS Project XML, with its links and assignments."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple
from xml.etree.ElementTree import Element

from spanwise.errors import InputError
from spanwise.formats.planners.msproject import codes, own_fields
from spanwise.formats.planners.msproject.codes import Constraint, length_text, moment_text
from spanwise.formats.planners.msproject.elements import add, fill
from spanwise.formats.planners.msproject.own_fields import MANUAL_PIN, RECORD, TASK_ID, Pin, Record
from spanwise.formats.reading import quoted
from spanwise.model import Amount, Link, Minutes, Placement, Task
from spanwise.model.amounts import plain_number
from spanwise.model.stamps import DAY
from spanwise.model.windows import whole_days_of


class Incoming(NamedTuple):
    """A link, the UID of its predecessor, and its whole lag in minutes.

    If it `would_push`, MS Project's rules make it hold its successor later than ours do.
    """

    link: Link[Minutes]
    uid: int
    minutes: int
    would_push: bool


class TaskWriter:
    """All is in minutes and stamps. `resume` is when a started task's remaining work begins.

    An unfinished level of effort is written as a manual task of its `stretched` duration.
    """

    def __init__(
        self,
        task: Task[Minutes],
        placed: Placement[Minutes],
        resume: Minutes | None,
        links: Sequence[Incoming],
        day: int,
        stretched: Minutes | None,
    ) -> None:
        self._task, self._placed, self._resume, self._links = task, placed, resume, links
        self._minutes_per_day = day
        self._mode = task.modes[placed.mode - 1]
        self._finished = task.has_passed(finish=True)
        done = task.progress.done if task.progress else Minutes(0)
        self._effort = None if stretched is None else (self._mode.duration, done)
        if stretched is not None:
            self._mode, done = replace(self._mode, duration=stretched), Minutes(0)
        self._done = self._mode.duration if self._finished else done
        self._start, self._finish = moment_text(placed.start), moment_text(placed.finish)
        self.pin = self._pin()

    def fill_row(self, row: Element, calendar_uid: int | None, stop: int | None) -> None:
        task, duration, (kind, pinned) = self._task, self._mode.duration, self.pin
        manual, people = kind == MANUAL_PIN, sum(units for _, units in self._mode.needs)
        fill(
            row,
            Priority=self._priority(),
            Start=self._start,
            Finish=self._finish,
            Duration=length_text(duration),
            ManualStart=self._start if manual else None,
            ManualFinish=self._finish if manual else None,
            ManualDuration=length_text(duration) if manual else None,
            DurationFormat=self._format(duration, task.elapsed),
            Work=length_text(duration * people),
            Stop=stop and moment_text(stop),
            Resume=self._resume and moment_text(self._resume),
            Milestone=int(not duration),
            Summary=0,
            PercentComplete=self._percent(),
            PercentWorkComplete=self._percent(),
            ActualStart=self._start if task.progress else None,
            ActualFinish=self._finish if self._finished else None,
            ActualDuration=length_text(self._done),
            ActualWork=length_text(self._done * people) if task.progress else None,
            RemainingDuration=length_text(duration - self._done),
            RemainingWork=length_text((duration - self._done) * people) if task.progress else None,
            ConstraintType=Constraint.AS_SOON_AS_POSSIBLE if manual else kind,
            CalendarUID=calendar_uid,
            ConstraintDate=moment_text(pinned) if pinned and not manual else None,
            Deadline=None if task.deadline is None else moment_text(task.deadline),
            IgnoreResourceCalendar=1 if task.ignores_resource_calendars else None,
        )
        for each in self._links:
            self._add_link(row, each.link, each.uid, each.minutes)

    def add_own_fields(self, row: Element) -> int:
        """Returns the number of parts that its record has."""
        task, progress = self._task, self._task.progress
        resumes = progress and (self._resume or progress.resume) and not self._finished
        record = Record(
            self.pin,
            own_fields.rules_of(task),
            (self._resume, progress.resume) if progress and resumes else None,
            [str(each.uid) for each in self._links if not each.link.enforced],
            [*map(own_fields.stored_mode, task.modes)] if len(task.modes) > 1 else [],
            whole_days_of(task),
            effort=self._effort,
            most_urgent=self._priority() != task.priority,
        )
        for link, uid, *_ in self._links:
            if link.lag_calendar != "successor":
                record.lag_calendars.setdefault(link.lag_calendar, []).append(f"{uid}{link.kind}")
        if len(record.parts()) > len(RECORD) and record.modes:
            record.modes = []
            warnings.warn(
                f"task {quoted(task.label)} has too many modes for MS Project's text fields, "
                "so only the one chosen is kept.",
                stacklevel=2,
            )
        if len(record.parts()) > len(RECORD):
            # Reading finds again the links that the pin breaks.
            record.waived = []
        if len(record.parts()) > len(RECORD):
            raise InputError(
                f".xml cannot hold so many lags on other calendars as task {quoted(task.label)} "
                "has. Write .json or .csv instead."
            )
        add(row, "ExtendedAttribute", FieldID=TASK_ID.id, Value=task.id)
        for field, part in zip(RECORD, parts := record.parts(), strict=False):
            add(row, "ExtendedAttribute", FieldID=field.id, Value=part)
        return len(parts)

    def add_assignments(self, parent: Element, task_uid: int) -> None:
        started, duration = self._task.progress is not None, self._mode.duration
        assigned = [(position + 1, units) for position, units in self._mode.needs]
        # Without an assignment, MS Project shows a wrong percentage.
        for resource_uid, units in assigned or [(codes.NOBODY, 1)] * started:
            add(
                parent,
                "Assignment",
                UID=len(parent) + 1,
                TaskUID=task_uid,
                ResourceUID=resource_uid,
                PercentWorkComplete=self._percent(),
                ActualFinish=self._finish if self._finished else None,
                ActualStart=self._start if started else None,
                ActualWork=length_text(units * self._done),
                Finish=self._finish,
                RemainingWork=length_text(units * (duration - self._done)),
                Start=self._start,
                Resume=self._resume and moment_text(self._resume),
                Units=amount_text(units),
                Work=length_text(units * duration),
            )

    def _pin(self) -> Pin:
        """What keeps MS Project from undoing the levelling when it recalculates."""
        task, (_, _, start, finish) = self._task, self._placed
        if task.manual or self._effort:
            return MANUAL_PIN, start
        if task.finish_on is not None and not task.progress:
            return Constraint.MUST_FINISH_ON, finish
        overrides_links = any(each.would_push for each in self._links)
        if (task.start_on is not None or overrides_links) and not task.progress:
            return Constraint.MUST_START_ON, start
        return Constraint.START_NO_EARLIER_THAN, start

    def _priority(self) -> int:
        """In MS Project, 1000 also fixes a task, so only one that is fixed gets it."""
        task = self._task
        is_fixed = task.start_on is not None or task.finish_on is not None or task.progress
        return task.priority if is_fixed else min(task.priority, codes.DO_NOT_LEVEL - 1)

    def _percent(self) -> int | None:
        if self._task.progress is None or self._finished:
            return 100 if self._finished else None
        return min(round(Fraction(100 * self._done, self._mode.duration or 1)), 99)

    def _add_link(self, row: Element, link: Link[Minutes], uid: int, minutes: int) -> None:
        if link.percent and not link.lag and link.percent.denominator == 1:
            lag, format = link.percent, codes.PERCENT + link.elapsed
        else:
            lag, format = 10 * minutes, self._format(minutes, link.elapsed)
        kind = codes.LINK_TYPES.index(link.kind)
        add(row, "PredecessorLink", PredecessorUID=uid, Type=kind, LinkLag=lag, LagFormat=format)

    def _format(self, minutes: int, elapsed: bool) -> int:
        """The largest unit in which a length is whole."""
        if minutes % (DAY if elapsed else self._minutes_per_day) == 0:
            return codes.DAYS + elapsed
        return (codes.MINUTES if minutes % 60 else codes.HOURS) + elapsed


def amount_text(amount: Amount) -> str:
    return str(plain_number(amount))
