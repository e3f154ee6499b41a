"""Why each task starts when it does, and the chain of waits that drives the finish."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

from spanwise.analysis.usage import capacity_steps, usage_steps, value_at
from spanwise.model import Project, Schedule
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.sliding import slide

Cause = Literal["start", "release", "link", "resource", "capacity", "free"]

_MOST_NAMED = 3


@dataclass(frozen=True, slots=True)
class Explanation:
    """`moved` is how much later the task starts than it would with unlimited resources."""

    id: str
    cause: Cause
    reason: str
    waits_for: tuple[str, ...]
    slack: int
    moved: int


@dataclass(frozen=True, slots=True)
class Analysis:
    tasks: tuple[Explanation, ...]
    chain: tuple[str, ...]


class _Wait(NamedTuple):
    cause: Cause
    reason: str
    tasks: tuple[int, ...] = ()


def explain(project: Project, schedule: Schedule) -> Analysis:
    """For a schedule that the checker passes, deadlines aside."""
    waits = _Waits(project, schedule)
    found = [waits.of(task) for task in range(len(project.tasks))]
    ids, network = [task.id for task in project.tasks], waits.network
    explanations = tuple(
        Explanation(
            id=ids[task],
            cause=wait.cause,
            reason=wait.reason,
            waits_for=tuple(ids[other] for other in wait.tasks),
            slack=waits.slacks[task],
            moved=waits.starts[task] - network.earliest_starts[task],
        )
        for task, wait in enumerate(found)
    )
    chain: dict[int, None] = {}
    candidates = waits.finishing[schedule.makespan]
    while (task := next((each for each in candidates if each not in chain), None)) is not None:
        chain[task] = None
        candidates = list(found[task].tasks)
    return Analysis(explanations, tuple(ids[task] for task in reversed(chain)))


class _Waits:
    def __init__(self, project: Project, schedule: Schedule) -> None:
        rows = sorted(schedule.tasks, key=lambda row: project.positions[row.id])
        self.project = project
        self.starts = [row.start for row in rows]
        self.network = Network(Problem(project), [row.mode - 1 for row in rows])
        latest = slide(self.network, self.starts, right=True)
        self.slacks = [late - start for late, start in zip(latest, self.starts, strict=True)]
        self.finishing: defaultdict[int, list[int]] = defaultdict(list)
        for task in reversed(self.network.problem.order):
            self.finishing[rows[task].finish].append(task)
        self._loads = [
            (usage, capacity_steps(resource))
            for resource, usage in zip(
                project.resources, usage_steps(project, schedule), strict=True
            )
            if resource.renewable
        ]

    def of(self, task: int) -> _Wait:
        start = self.starts[task]
        if start == 0:
            return _Wait("start", "starts with the project")
        if start == self.project.tasks[task].release:
            calendar = self.project.calendar
            when = _date_text(calendar.day(start)) if calendar else f"time {start}"
            return _Wait("release", f"may not start before {when}")
        return (
            self._for_links(task)
            or self._for_resource(task)
            or _Wait("free", "waits for nothing and could start earlier")
        )

    def _for_links(self, task: int) -> _Wait | None:
        network = self.network
        pairs = zip(network.problem.arcs_in[task], network.distances_in[task], strict=True)
        tight = [arc for arc, (i, gap) in pairs if self.starts[i] + gap == self.starts[task]]
        if not tight:
            return None
        tight.sort(key=lambda arc: self.slacks[arc.other])
        names = []
        for other, from_finish, to_finish, lag, *_ in tight:
            kind = "SF"[from_finish] + "SF"[to_finish] + (f"{lag:+}" if lag else "")
            names.append(self.project.tasks[other].label + ("" if kind == "FS" else f" ({kind})"))
        return _Wait("link", f"waits for {_listing(names)}", tuple(arc.other for arc in tight))

    def _for_resource(self, task: int) -> _Wait | None:
        """Starting one unit sooner adds load only in the unit before the start, so look there."""
        start, demands = self.starts[task], self.network.demands
        calendar = self.project.calendar
        until = _date_text(calendar.day(start - 1)) if calendar else f"time {start}"
        for k, (usage, capacity) in enumerate(self._loads):
            available = value_at(capacity, start - 1)
            if demands[task][k] and value_at(usage, start - 1) + demands[task][k] > available:
                name = self.network.problem.renewables[k].name
                users = [other for other in self.finishing[start] if demands[other][k]]
                if not users or demands[task][k] > available:
                    return _Wait(
                        "capacity", f"waits for {name}, limited to {available} until {until}"
                    )
                users.sort(key=self.slacks.__getitem__)
                labels = _listing([self.project.tasks[other].label for other in users])
                reason = f"waits for {name}, used by {labels} until {until}"
                return _Wait("resource", reason, tuple(users))
        return None


def _date_text(day: date) -> str:
    return f"{day.day} {day:%b %Y}"


def _listing(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
