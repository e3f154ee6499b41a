"""A project in real terms, and the way to and from its own units."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from datetime import date
from math import gcd

from spanwise.errors import InputError
from spanwise.model.axis import Axis
from spanwise.model.calendar import Calendar
from spanwise.model.conversion import Conversion
from spanwise.model.fitting import completed, with_workable_dates
from spanwise.model.milestones import own_date, sides_on_its_day
from spanwise.model.moments import to_stamps
from spanwise.model.parts import Link, Resource, Task
from spanwise.model.project import EIGHT_HOURS, Project, require_minutes
from spanwise.model.schedule import Schedule
from spanwise.model.stamps import DAY, has_date, moment, stamp
from spanwise.model.timing import Calendars, Timing


@dataclass(frozen=True)
class Plan:
    """A project's parts with every duration and lag in minutes, and every time a `stamp`.

    Without a calendar, a time is the working minutes since 0. A release of 0 is no release, and a
    `start` of 0 is when the calendar begins work. Nothing is validated until `project` is called.
    """

    tasks: Sequence[Task]
    resources: Sequence[Resource] = ()
    links: Sequence[Link] = ()
    name: str = ""
    calendar: Calendar | None = None
    _: KW_ONLY
    minutes_per_day: int = EIGHT_HOURS
    start: int = 0
    status_date: int | None = None
    baseline: Schedule | None = None

    @classmethod
    def of(cls, project: Project) -> "Plan":
        """The same project in minutes and stamps."""
        axis, calendar = project.axis, project.calendar
        real = Conversion(lambda units: units * project.unit, axis.start_of, axis.finish_of)
        by_side = {
            None: real,
            "start": real._replace(finish=real.start),
            "finish": real._replace(start=real.finish),
        }
        start = axis.start_of(project.start)
        if calendar and has_date(start):
            if calendar.stamp_after(0) < start:
                calendar = replace(calendar, start=moment(start).date())
            # Work on another calendar may come first, and then the plan must say so.
            start *= start != calendar.stamp_after(0)
        return cls(
            [by_side[task.shown_at].task(task) for task in project.tasks],
            [real.resource(resource) for resource in project.resources],
            [real.link(link) for link in project.links],
            project.name,
            calendar,
            minutes_per_day=project.minutes_per_day,
            start=start,
            status_date=None if project.status_date is None else real.start(project.status_date),
            baseline=project.baseline and to_stamps(project, project.baseline),
        )

    def project(self, *schedules: Schedule) -> Project:
        """The project in the coarsest unit that is exact for it and these schedules of stamps."""
        require_minutes(self.minutes_per_day, "minutes_per_day")
        calendar, start = self._calendar_and_start()
        parts = self.tasks, self.resources, self.links
        calendars = Calendars(calendar, *parts, False)
        wall_clock = not all(_keeps_its_days(task, calendars.axis(1)) for task in self.tasks)
        if wall_clock:
            calendars = Calendars(calendar, *parts, True)
        minutes = calendars.axis(1)
        unit = gcd(
            calendars.grain or self.minutes_per_day, *self._minutes(minutes, start, schedules)
        )

        def time(at: int) -> int:
            # Before the project, a date is as good as its start. A negative number is a mistake.
            return max(minutes.minutes_at(at), 0) // unit if at > 0 else at

        own = Conversion(lambda length: length // unit, time, time)
        timing = Timing(calendars, unit)
        past_too = Conversion(own.length, timing.axis.time_at, timing.axis.time_at)
        project = Project(
            [completed(_with_side(own.task(task), task, minutes), timing) for task in self.tasks],
            [own.resource(resource) for resource in self.resources],
            [own.link(link) for link in self.links],
            self.name,
            calendar,
            unit=unit,
            minutes_per_day=self.minutes_per_day,
            start=time(start),
            status_date=None if self.status_date is None else time(self.status_date),
            baseline=self.baseline and past_too.schedule(self.baseline),
            wall_clock=wall_clock,
        )
        return with_workable_dates(project)

    def _calendar_and_start(self) -> tuple[Calendar | None, int]:
        """The calendar begins early enough for the tasks that may come before the start."""
        if self.calendar is None:
            return None, self.start
        start = self.start or self.calendar.stamp_after(0)
        early = [start]
        for task in self.tasks:
            own = task.release if task.manual else None, task.start_on
            early += [task.progress.start] if task.progress else filter(None, own)
        first = min(each for each in early if type(each) is int)
        if first >= stamp(self.calendar.start) or not has_date(first):
            return self.calendar, start
        return replace(self.calendar, start=moment(first).date()), start

    def _minutes(self, axis: Axis, start: int, schedules: Sequence[Schedule]) -> set[int]:
        """Every length in the plan, and every time as minutes along the axis."""
        lengths: set[int] = set()
        times = {start, self.status_date or 0}

        def length(minutes: int) -> int:
            lengths.add(minutes)
            return minutes

        def time(at: int) -> int:
            times.add(at)
            return at

        noting = Conversion(length, time, time)
        tasks = {task.id: noting.task(task) for task in self.tasks}
        for resource in self.resources:
            noting.resource(resource)
        for link in self.links:
            noting.link(link)
            if link.percent and link.predecessor in tasks:
                # What is wrong with such a link is for validation to say.
                with suppress(TypeError, IndexError):
                    lengths.add(link.least_lag(tasks[link.predecessor]))
        lengths.update(axis.minutes_at(at) for at in times if at > axis.origin * DAY)
        for schedule in filter(None, [self.baseline, *schedules]):
            lengths.update(axis.minutes_at(at) for row in schedule.tasks for at in row[2:])
        return lengths


def with_status_date(project: Project, when: date | int | None) -> Project:
    """No unfinished work comes before this day, moment or time. The unit may become finer."""
    if not isinstance(when, date):
        return replace(project, status_date=when)
    if project.calendar is None:
        raise InputError(
            "the project has no start date, so give the status date as a number.",
            field="status_date",
        )
    at = stamp(when)
    if project.axis.minutes_at(at) % project.unit == 0:
        return replace(project, status_date=max(project.axis.time_at(at), 0))
    return replace(Plan.of(project), status_date=at).project()


def _keeps_its_days(task: Task, axis: Axis) -> bool:
    """Whether its facts, or a milestone's firm date, fall on days that the axis has."""
    firm: list[int | None] = []
    if task.progress:
        firm = [task.progress.start, task.progress.finish]
    elif task.is_milestone:
        firm = [task.release if task.manual else None, task.start_on, task.finish_on]
    return all(sides_on_its_day(axis, at) for at in firm if type(at) is int and at > 0)


def _with_side(task: Task, planned: Task, axis: Axis) -> Task:
    """A milestone remembers it if its own date is on the other side of the night than usual."""
    side = None
    if planned.is_milestone and (own := own_date(planned)) and type(own[0]) is int:
        sides = sides_on_its_day(axis, own[0]) if axis.minutes_at(own[0]) > 0 else []
        side = sides[0] if sides and own[1] not in sides else None
    return task if side == task.shown_at else replace(task, shown_at=side)
