"""A schedule as MS Project XML that keeps its levelled dates when it is recalculated.

Elements must come in the schema's order. Each task is pinned by "start no earlier than".
"""

from collections.abc import Iterator
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from spanwise.errors import InputError
from spanwise.formats.planners import msproject
from spanwise.formats.reading import Question
from spanwise.formats.text.decoding import xml_text
from spanwise.model import Calendar, Link, Project, Resource, Schedule, Task

_SHIFTS = ("08:00:00", "12:00:00"), ("13:00:00", "17:00:00")
_HOURS_A_DAY, _DAYS_FORMAT, _START_NO_EARLIER_THAN, _FIXED_DURATION = 8, 7, 4, 1
_ALWAYS = "1984-01-01T00:00:00", "2049-12-31T23:59:00"


def write_msproject(project: Project, schedule: Schedule | None) -> bytes:
    if any(len(t.modes) > 1 for t in project.tasks) or not all(
        r.renewable for r in project.resources
    ):
        raise InputError(
            "MS Project XML cannot hold modes or budgets. Write .json or .csv instead."
        )
    if schedule is None:
        raise InputError("MS Project XML needs a schedule: use `spanwise solve --output`.")
    if project.calendar is None:
        raise Question("MS Project XML needs dates, so the project needs a start date.", "start")
    root = _Writer(project, project.calendar, schedule).root()
    indent(root)
    data: bytes = tostring(root, "UTF-8", xml_declaration=True)
    return data + b"\n"


def _add(parent: Element, tag: str, **fields: object) -> Element:
    return _fill(SubElement(parent, tag), **fields)


def _fill(element: Element, **fields: object) -> Element:
    for tag, value in fields.items():
        if value is not None:
            SubElement(element, tag).text = xml_text(str(value))
    return element


def _length(days: int) -> str:
    return f"PT{days * _HOURS_A_DAY}H0M0S"


class _Writer:
    def __init__(self, project: Project, calendar: Calendar, schedule: Schedule) -> None:
        self._project, self._calendar = project, calendar
        self._placements = {placement.id: placement for placement in schedule.tasks}
        self._incoming: dict[str, list[Link]] = {task.id: [] for task in project.tasks}
        for link in project.links:
            self._incoming[link.successor].append(link)

    def root(self) -> Element:
        project, calendar = self._project, self._calendar
        root = _fill(
            Element("Project", xmlns=msproject.NAMESPACE),
            SaveVersion=14,
            Name=project.name,
            Title=project.name,
            ScheduleFromStart=1,
            StartDate=f"{calendar.start}T{_SHIFTS[0][0]}",
            CurrencyCode="USD",
            CalendarUID=1,
            MinutesPerDay=60 * _HOURS_A_DAY,
            MinutesPerWeek=60 * _HOURS_A_DAY * len(calendar.weekdays),
        )
        fields = _add(root, "ExtendedAttributes")
        _add(
            fields,
            "ExtendedAttribute",
            FieldID=msproject.ID_FIELD,
            FieldName="Text1",
            Alias=msproject.ID_ALIAS,
        )
        _add(
            fields,
            "ExtendedAttribute",
            FieldID=msproject.RELEASE_FIELD,
            FieldName="Text2",
            Alias=msproject.RELEASE_ALIAS,
        )
        self._add_calendar(_add(root, "Calendars"))

        tasks, summaries = _add(root, "Tasks"), len(project.tasks)
        for row, (name, level, members, is_group) in enumerate(_outline(list(project.tasks), 0), 1):
            summaries += is_group
            uid = summaries if is_group else self._uid(members[0].id)
            element = _add(
                tasks,
                "Task",
                UID=uid,
                ID=row,
                Name=name,
                Active=1,
                Manual=0,
                Type=_FIXED_DURATION,
                OutlineLevel=level,
            )
            (self._fill_summary if is_group else self._fill_task)(element, members)
        resources = _add(root, "Resources")
        for uid, resource in enumerate(project.resources, 1):
            self._add_resource(resources, uid, resource)
        self._add_assignments(_add(root, "Assignments"))
        return root

    def _uid(self, id_: str) -> int:
        return self._project.positions[id_] + 1

    def _begin(self, time: int) -> str:
        return f"{self._calendar.day(time)}T{_SHIFTS[0][0]}"

    def _end(self, time: int) -> str:
        return f"{self._calendar.day(time - 1)}T{_SHIFTS[1][1]}" if time else self._begin(0)

    def _span(self, start: int, finish: int) -> dict[str, str]:
        return {
            "Start": self._begin(start) if finish > start else self._end(start),
            "Finish": self._end(finish),
        }

    def _add_calendar(self, parent: Element) -> None:
        element = _add(parent, "Calendar", UID=1, Name="Standard", IsBaseCalendar=1)
        week = _add(element, "WeekDays")
        for kind in range(1, 8):
            works = (kind - 1 or 7) in self._calendar.weekdays
            day = _add(week, "WeekDay", DayType=kind, DayWorking=int(works))
            if works:
                times = _add(day, "WorkingTimes")
                for begins, ends in _SHIFTS:
                    _add(times, "WorkingTime", FromTime=begins, ToTime=ends)
        if self._calendar.holidays:
            exceptions = _add(element, "Exceptions")
            for holiday in self._calendar.holidays:
                each = _add(exceptions, "Exception", EnteredByOccurrences=0)
                _add(
                    each, "TimePeriod", FromDate=f"{holiday}T00:00:00", ToDate=f"{holiday}T23:59:00"
                )
                _fill(each, Occurrences=1, Name="Holiday", Type=1, DayWorking=0)

    def _fill_summary(self, element: Element, members: list[Task]) -> None:
        rows = [self._placements[task.id] for task in members]
        start, finish = min(row.start for row in rows), max(row.finish for row in rows)
        _fill(
            element,
            **self._span(start, finish),
            Duration=_length(finish - start),
            DurationFormat=_DAYS_FORMAT,
            Summary=1,
        )

    def _fill_task(self, element: Element, members: list[Task]) -> None:
        (task,) = members
        (mode,), placement = task.modes, self._placements[task.id]
        span = self._span(placement.start, placement.finish)
        _fill(
            element,
            **span,
            Duration=_length(mode.duration),
            DurationFormat=_DAYS_FORMAT,
            Work=_length(mode.duration * sum(mode.demands)),
            Milestone=int(not mode.duration),
            Summary=0,
            ActualDuration=_length(0),
            RemainingDuration=_length(mode.duration),
            ConstraintType=_START_NO_EARLIER_THAN,
            ConstraintDate=span["Start"],
            Deadline=None if task.deadline is None else self._end(task.deadline),
        )
        for link in self._incoming[task.id]:
            _add(
                element,
                "PredecessorLink",
                PredecessorUID=self._uid(link.predecessor),
                Type=msproject.LINK_TYPES.index(link.kind),
                LinkLag=link.lag * _HOURS_A_DAY * 600,
                LagFormat=_DAYS_FORMAT,
            )
        _add(element, "ExtendedAttribute", FieldID=msproject.ID_FIELD, Value=task.id)
        _add(
            element,
            "ExtendedAttribute",
            FieldID=msproject.RELEASE_FIELD,
            Value=f"{task.release} {placement.start}",
        )

    def _add_resource(self, parent: Element, uid: int, resource: Resource) -> None:
        element = _add(
            parent,
            "Resource",
            UID=uid,
            ID=uid,
            Name=resource.name,
            Type=1,
            MaxUnits=resource.capacity,
        )
        if not resource.periods:
            return
        spans = _add(element, "AvailabilityPeriods")
        times = sorted({0, *(time for each in resource.periods for time in (each.start, each.end))})
        for start, end in pairwise([*times, None]):
            _add(
                spans,
                "AvailabilityPeriod",
                AvailableFrom=self._begin(start) if start else _ALWAYS[0],
                AvailableTo=self._end(end) if end else _ALWAYS[1],
                AvailableUnits=resource.capacity_at(start or 0),
            )

    def _add_assignments(self, parent: Element) -> None:
        for task in self._project.tasks:
            placement = self._placements[task.id]
            span = self._span(placement.start, placement.finish)
            for resource, demand in enumerate(task.modes[0].demands, 1):
                if demand:
                    work = _length(demand * task.modes[0].duration)
                    _add(
                        parent,
                        "Assignment",
                        UID=len(parent) + 1,
                        TaskUID=self._uid(task.id),
                        ResourceUID=resource,
                        ActualWork=_length(0),
                        Finish=span["Finish"],
                        RemainingWork=work,
                        Start=span["Start"],
                        Units=demand,
                        Work=work,
                    )


def _outline(tasks: list[Task], depth: int) -> Iterator[tuple[str, int, list[Task], bool]]:
    """Rows of name, level, the tasks covered, and whether it is a summary."""
    for group, run in groupby(tasks, lambda task: task.group[depth : depth + 1]):
        members = list(run)
        if group:
            yield group[0], depth + 1, members, True
            yield from _outline(members, depth + 1)
        else:
            yield from ((task.label, depth + 1, [task], False) for task in members)
