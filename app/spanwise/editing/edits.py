"""Edits to cells and rows. A cell that cannot be accepted is refused alone; the rest go in."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import Literal, NamedTuple

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats import Question
from spanwise.formats.cells.links import LinkReader
from spanwise.formats.cells.times import parse_periods, parse_time, parse_whole
from spanwise.formats.text.amounts import parse_days, tidy
from spanwise.model import Link, Mode, Project, Resource, Task
from spanwise.model.validation import require_count

Table = Literal["tasks", "resources"]

_MOST_RETRIES = 20
_KINDS = {"": True, "renewable": True, "budget": False, "non-renewable": False}
_ANSWERS = {"start": "Set one under Name and dates.", "date_order": "Write it as 2027-03-08."}
# Ids go in before the links that name them, and durations before each mode's demands.
_FIRST = ("id", "name", "duration")


class Cell(NamedTuple):
    """`column` is one of the grid's names, or a resource's position for a demand."""

    table: Table
    row: int
    column: str | int
    text: str


def edit_cells(project: Project, cells: Sequence[Cell]) -> tuple[Project, dict[Cell, str]]:
    """The edited project, and why each refused cell was. A row past the end adds rows."""
    waiting = sorted(cells, key=lambda c: (*_FIRST, c.column).index(c.column))
    refused: dict[Cell, str] = {}
    for retries_left in reversed(range(_MOST_RETRIES)):
        draft = _Draft(project)
        for cell in waiting:
            try:
                draft.set(cell)
            except Question as question:
                refused[cell] = f"{question.cause} {_ANSWERS[question.option]}"
            except InputError as error:
                refused[cell] = error.cause
        waiting = [cell for cell in waiting if cell not in refused]
        try:
            return (draft.project() if waiting else project), refused
        except InputError as error:
            culprits = [_culprit(waiting, error)] if retries_left else waiting
            refused |= dict.fromkeys(culprits, error.cause)
            waiting = [cell for cell in waiting if cell not in refused]
    return project, refused


def insert_row(project: Project, table: Table, row: int) -> Project:
    draft = _Draft(project)
    (draft.add_task if table == "tasks" else draft.add_resource)(row)
    return draft.project()


def remove_row(project: Project, table: Table, row: int) -> Project:
    """A task takes its links with it, and a resource its demands."""
    draft = _Draft(project)
    if table == "tasks":
        gone = draft.tasks.pop(row).id
        draft.links = [e for e in draft.links if gone not in (e.predecessor, e.successor)]
    else:
        del draft.resources[row]
        draft.splice_demands(row, 1, ())
    return draft.project()


def _culprit(cells: list[Cell], error: InputError) -> Cell:
    """The cell that the error points at most closely."""

    def closeness(cell: Cell) -> tuple[bool, bool]:
        row = error.task if cell.table == "tasks" else error.resource
        column = error.resource if error.field == "demands" else error.field
        return cell.column == column, cell.row == row

    return max(reversed(cells), key=closeness)


def _duration(text: str) -> int:
    days = parse_days(text, "the duration")
    if days.denominator > 1:
        raise InputError(f'the duration "{text}" is not a whole number of time units.')
    return int(days)


def _unused(names: Iterable[str], taken: Iterable[str]) -> str:
    used = set(taken)
    return next(name for name in names if name not in used)


class _Draft:
    """A project's parts, changed freely and validated once at the end."""

    def __init__(self, project: Project) -> None:
        self._original = project
        self.tasks, self.links = list(project.tasks), list(project.links)
        self.resources = list(project.resources)
        self._ids = {task.id for task in self.tasks}
        self._new_links: dict[str, list[Link]] = {}

    def project(self) -> Project:
        links = [link for link in self.links if link.successor not in self._new_links]
        links += [link for each in self._new_links.values() for link in each]
        return replace(self._original, tasks=self.tasks, resources=self.resources, links=links)

    def set(self, cell: Cell) -> None:
        text = tidy(cell.text)
        if cell.table == "tasks":
            require_count(cell.row + 1, limits.MAX_TASKS, "tasks")
            while len(self.tasks) <= cell.row:
                self.add_task(len(self.tasks))
            self.tasks[cell.row] = self._task_with(self.tasks[cell.row], cell.column, text)
        else:
            require_count(cell.row + 1, limits.MAX_RESOURCES, "resources")
            while len(self.resources) <= cell.row:
                self.add_resource(len(self.resources))
            resource = self.resources[cell.row]
            self.resources[cell.row] = self._resource_with(resource, cell.column, text)

    @cached_property
    def _link_reader(self) -> LinkReader:
        """First used after all ids and durations are in."""
        durations = {task.id: task.modes[0].duration for task in self.tasks}
        return LinkReader({task.id: task.name for task in self.tasks}, durations.__getitem__)

    def add_task(self, row: int) -> None:
        id_ = next(str(n) for n in count(len(self.tasks) + 1) if str(n) not in self._ids)
        group = self.tasks[min(row, len(self.tasks) - 1)].group if self.tasks else ()
        self._ids.add(id_)
        self.tasks.insert(row, Task(id_, [Mode(1, [0] * len(self.resources))], group=group))

    def add_resource(self, row: int) -> None:
        names = (f"Resource {n}" for n in count(len(self.resources) + 1))
        self.resources.insert(row, Resource(_unused(names, (r.name for r in self.resources)), 1))
        self.splice_demands(row, 0, (0,))

    def splice_demands(self, position: int, removed: int, added: tuple[int, ...]) -> None:
        def spliced(mode: Mode) -> Mode:
            old = mode.demands
            return Mode(mode.duration, (*old[:position], *added, *old[position + removed :]))

        self.tasks = [replace(task, modes=[*map(spliced, task.modes)]) for task in self.tasks]

    def _task_with(self, task: Task, column: str | int, text: str) -> Task:
        calendar = self._original.calendar
        match column:
            case "id":
                self._rename(task.id, text)
                return replace(task, id=text)
            case "name":
                return replace(task, name=text)
            case "duration":
                durations = [_duration(part.strip()) for part in text.split("/")]
                require_count(len(durations), limits.MAX_MODES, "modes")
                old = [*task.modes, *[task.modes[-1]] * len(durations)]
                return replace(
                    task, modes=[Mode(d, old[m].demands) for m, d in enumerate(durations)]
                )
            case "links":
                self._new_links[task.id] = self._link_reader.links(text, task.id)
                return task
            case "release":
                return replace(task, release=parse_time(text or "0", calendar, False))
            case "deadline":
                return replace(task, deadline=parse_time(text, calendar, True) if text else None)
            case int() if 0 <= column < len(self.resources):
                return self._task_with_demands(task, column, text)
        raise InputError("there is no such column.")

    def _task_with_demands(self, task: Task, resource: int, text: str) -> Task:
        amounts = [parse_whole(part.strip(), "the demand") for part in (text or "0").split("/")]
        if len(amounts) not in (1, len(task.modes)):
            raise InputError(
                f"give one demand, or one for each of the {len(task.modes)} durations."
            )
        modes = [
            Mode(mode.duration, (*mode.demands[:resource], amount, *mode.demands[resource + 1 :]))
            for mode, amount in zip(task.modes, amounts * len(task.modes), strict=False)
        ]
        return replace(task, modes=modes)

    def _rename(self, old: str, new: str) -> None:
        if new == old:
            return
        if not new or new in self._ids:
            raise InputError(f'the id "{new}" is taken.' if new else "a task needs an id.")
        self._ids ^= {old, new}
        self.links = [
            replace(link, predecessor=new)
            if link.predecessor == old
            else replace(link, successor=new)
            if link.successor == old
            else link
            for link in self.links
        ]

    def _resource_with(self, resource: Resource, column: str | int, text: str) -> Resource:
        match column:
            case "name":
                return replace(resource, name=text)
            case "capacity":
                return replace(resource, capacity=parse_whole(text, "the capacity"))
            case "renewable":
                if text.lower() not in _KINDS:
                    raise InputError('write "renewable" for people and machines, or "budget".')
                return replace(resource, renewable=_KINDS[text.lower()])
            case "periods":
                return replace(resource, periods=parse_periods(text, self._original.calendar))
        raise InputError("there is no such column.")
