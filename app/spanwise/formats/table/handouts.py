"""A schedule for people to read: every task under its phase, and a list for each person."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spanwise.formats.cells.assigned import format_amount
from spanwise.formats.text.dates import last_day
from spanwise.model import Mode, Placement, Project, Schedule, Task, dates
from spanwise.model.words import duration_text, span_text, time_text


class Line(NamedTuple):
    """`style` is "title", "header", "heading", "late" or nothing. `depth` is an indent."""

    cells: Sequence[object]
    style: str = ""
    depth: int = 0


class Handouts:
    def __init__(self, project: Project, schedule: Schedule) -> None:
        self._project = project
        self._rows = {row.id: row for row in schedule.tasks}
        self._dates = dict(zip(self._rows, dates(project, schedule) or (), strict=False))
        self._makespan = schedule.makespan
        self._shows_hours = project.unit != project.minutes_per_day

    def overview(self) -> Iterator[Line]:
        project = self._project
        yield Line([project.name or "Schedule"], "title")
        length = span_text(project, project.start, self._makespan)
        finish = time_text(project, self._makespan, finish=True)
        yield Line([f"Finishes on {finish}, after {length}" if self._dates else f"Takes {length}"])
        yield Line([])
        yield Line(["Task", "Start", "Finish", "Duration", "Who", "Done", "Deadline"], "header")
        spans: dict[tuple[str, ...], list[Placement]] = {}
        for task in project.tasks:
            for depth in range(len(task.group)):
                spans.setdefault(tuple(task.group[: depth + 1]), []).append(self._rows[task.id])
        above: Sequence[str] = ()
        for task in project.tasks:
            for depth in range(len(task.group)):
                if task.group[: depth + 1] != above[: depth + 1]:
                    rows = spans[tuple(task.group[: depth + 1])]
                    first, last = (
                        min(rows, key=lambda r: r.start),
                        max(rows, key=lambda r: r.finish),
                    )
                    cells = task.group[depth], self._ends(first)[0], self._ends(last)[1]
                    yield Line(cells, "heading", depth)
            above = task.group
            yield self._line(task, self._who(task))._replace(depth=len(task.group))

    def by_person(self) -> Iterator[Line]:
        """Each resource's tasks in the order in which they start."""
        project = self._project
        queues: list[list[Task]] = [[] for _ in project.resources]
        for task in sorted(project.tasks, key=lambda task: self._rows[task.id][2:]):
            for k, _ in () if task.is_milestone else self._mode(task).needs:
                queues[k].append(task)
        for resource, own in zip(project.resources, queues, strict=True):
            if resource.renewable and own:
                yield Line([resource.name], "title")
                titles = ["Task", "Start", "Finish", "Duration", "Who", "Done", "Deadline", "Phase"]
                yield Line(titles, "header")
                for task in own:
                    line = self._line(task, self._who(task))
                    yield line._replace(cells=[*line.cells, " > ".join(task.group)])
                yield Line([])

    def _line(self, task: Task, who: str) -> Line:
        project, row = self._project, self._rows[task.id]
        duration = task.modes[row.mode - 1].duration
        deadline, is_late = "", task.deadline is not None and row.finish > task.deadline
        if task.deadline is not None:
            deadline = time_text(project, task.deadline, finish=True)
            if is_late:
                deadline += f" ({span_text(project, task.deadline, row.finish)} late)"
        length = duration_text(project, duration, task.elapsed) if duration else "Milestone"
        done = f"{task.percent_complete:.0f}%" if task.progress else ""
        return Line([task.label, *self._ends(row), length, who, done, deadline], "late" * is_late)

    def _ends(self, row: Placement) -> tuple[object, object]:
        if not self._dates:
            if self._shows_hours:
                return time_text(self._project, row.start), time_text(self._project, row.finish)
            return row.start, row.finish
        start, finish = self._dates[row.id]
        return (start, finish) if self._shows_hours else (start.date(), last_day(start, finish))

    def _mode(self, task: Task) -> Mode:
        return task.modes[self._rows[task.id].mode - 1]

    def _who(self, task: Task) -> str:
        resources = self._project.resources
        text = ", ".join(
            resources[k].name
            + (f" {'×' * isinstance(amount, int)}{format_amount(amount)}" * (amount != 1))
            for k, amount in self._mode(task).needs
            if resources[k].renewable
        )
        return text if len(text) < 300 else f"{text[:299]}…"
