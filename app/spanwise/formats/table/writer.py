"""A project, and perhaps its schedule, as the rows of our task table."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from spanwise.formats.cells.links import format_links
from spanwise.formats.cells.times import format_periods, format_time
from spanwise.formats.table.headers import RESOURCE_PREFIX, near_role, role_of
from spanwise.formats.table.reader import GROUP_MARK
from spanwise.formats.text.dates import WEEKDAYS
from spanwise.model import Calendar, Link, Project, Schedule

_Column = tuple[str, Sequence[object]]


def table_rows(project: Project, schedule: Schedule | None) -> Iterator[Sequence[object]]:
    """Columns and rows that the project has no use for are left out."""
    before = list(_task_columns(project))
    uses = [
        (
            _title(resource.name),
            [_by_mode(m.demands[k] for m in task.modes) for task in project.tasks],
        )
        for k, resource in enumerate(project.resources)
    ]
    columns = [*before, *uses, *(_schedule_columns(project, schedule) if schedule else ())]
    resources, calendar = project.resources, project.calendar

    def row(keyword: str, first: int, cells: Sequence[object]) -> list[object]:
        return [keyword, *[""] * (first - 1), *cells, *[""] * (len(columns) - first - len(cells))]

    yield [title for title, _ in columns]
    for keyword, cells in (
        ("capacity", [each.capacity if each.renewable else "" for each in resources]),
        ("budget", ["" if each.renewable else each.capacity for each in resources]),
        ("periods", [format_periods(each.periods, calendar) for each in resources]),
    ):
        if any(cell != "" for cell in cells) or (keyword == "capacity" and not project.tasks):
            yield row(keyword, len(before), cells)
    yield from zip(*(cells for _, cells in columns), strict=True)
    # A plain table goes by its file's name, and stays as plain as a typed one.
    if project.name and (calendar or schedule):
        yield row("project name", 1, [project.name])
    if calendar:
        yield row("project start", 1, [calendar.start])
        yield row("working days", 1, [" ".join(WEEKDAYS[day - 1] for day in calendar.weekdays)])
        if calendar.holidays:
            yield row("holidays", 1, ["; ".join(map(str, calendar.holidays))])


def _task_columns(project: Project) -> Iterator[_Column]:
    tasks, calendar = project.tasks, project.calendar
    incoming: dict[str, list[Link]] = {task.id: [] for task in tasks}
    for link in project.links:
        incoming[link.successor].append(link)
    yield "id", [task.id for task in tasks]
    yield "name", [task.name for task in tasks]
    yield "duration", [_by_mode(mode.duration for mode in task.modes) for task in tasks]
    yield "predecessors", [format_links(incoming[task.id]) for task in tasks]
    if any(task.group for task in tasks):
        yield "group", [GROUP_MARK.join(part.replace(">", ">>") for part in t.group) for t in tasks]
    if any(task.release for task in tasks):
        yield "release", [_time(task.release or None, calendar, False) for task in tasks]
    if any(task.deadline is not None for task in tasks):
        yield "deadline", [_time(task.deadline, calendar, True) for task in tasks]


def _schedule_columns(project: Project, schedule: Schedule) -> Iterator[_Column]:
    rows = sorted(schedule.tasks, key=lambda row: project.positions[row.id])
    if any(len(task.modes) > 1 for task in project.tasks):
        yield "mode", [row.mode for row in rows]
    yield "start", [row.start for row in rows]
    yield "finish", [row.finish for row in rows]
    if project.calendar:
        spans = [project.calendar.span(row.start, row.finish) for row in rows]
        yield "first day", [first for first, _ in spans]
        yield "last day", [last for _, last in spans]


def _title(name: str) -> str:
    mistakable = role_of(name) or near_role(name) or name.casefold().startswith(RESOURCE_PREFIX)
    return f"{RESOURCE_PREFIX} {name}" if mistakable else name


def _by_mode(values: Iterable[int]) -> object:
    # A spreadsheet would take 3/5 for a date.
    first, *others = values
    return " | ".join(map(str, (first, *others))) if others else first


def _time(time: int | None, calendar: Calendar | None, ends_day: bool) -> object:
    if time is None:
        return ""
    text = format_time(time, calendar, ends_day)
    return time if text.isdecimal() else date.fromisoformat(text)
