"""The independent feasibility checker. It reads the model alone and shares no solver code."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from spanwise.model import Mode, Placement, Project, Resource, Schedule

ViolationKind = Literal[
    "missing",
    "unknown",
    "duplicate",
    "mode",
    "duration",
    "release",
    "deadline",
    "link",
    "overload",
    "budget",
]


@dataclass(frozen=True, slots=True)
class Violation:
    """A broken rule. `amount` is by how much; an overload lasts for [start, end)."""

    kind: ViolationKind
    message: str
    tasks: tuple[str, ...] = ()
    resource: str | None = None
    start: int | None = None
    end: int | None = None
    amount: int = 0

    def __str__(self) -> str:
        return self.message


def check(project: Project, schedule: Schedule) -> list[Violation]:
    """Every rule of the project that the schedule breaks; none if it is feasible."""
    violations: list[Violation] = []
    placed: dict[str, Placement] = {}
    work: list[tuple[Placement, Mode]] = []
    for placement in schedule.tasks:
        id_ = placement.id
        if id_ not in project.positions:
            violations.append(Violation("unknown", f'"{id_}" is no task of the project.', (id_,)))
        elif id_ in placed:
            violations.append(Violation("duplicate", f'Task "{id_}" is placed twice.', (id_,)))
        else:
            placed[id_] = placement
            violations += _task_violations(project, placement)
            modes = project.tasks[project.positions[id_]].modes
            if 1 <= placement.mode <= len(modes):
                work.append((placement, modes[placement.mode - 1]))
    violations += (
        Violation("missing", f'Task "{task.label}" is not in the schedule.', (task.id,))
        for task in project.tasks
        if task.id not in placed
    )
    violations += _link_violations(project, placed)
    for position, resource in enumerate(project.resources):
        uses = [(each, mode.demands[position]) for each, mode in work if mode.demands[position]]
        violations += (_overloads if resource.renewable else _overspending)(resource, uses)
    return violations


def _task_violations(project: Project, placement: Placement) -> Iterator[Violation]:
    id_, mode, start, finish = placement
    task = project.tasks[project.positions[id_]]
    if not 1 <= mode <= len(task.modes):
        yield Violation("mode", f'Task "{task.label}" has no mode {mode}.', (id_,))
    elif finish - start != (duration := task.modes[mode - 1].duration):
        message = f'Task "{task.label}" runs from {start} to {finish}, but takes {duration}.'
        yield Violation("duration", message, (id_,))
    if start < task.release:
        message = f'Task "{task.label}" starts at {start}, but may not before {task.release}.'
        yield Violation("release", message, (id_,), amount=task.release - start)
    if task.deadline is not None and finish > task.deadline:
        message = f'Task "{task.label}" finishes at {finish}, past its deadline {task.deadline}.'
        yield Violation("deadline", message, (id_,), amount=finish - task.deadline)


def _link_violations(project: Project, placed: dict[str, Placement]) -> Iterator[Violation]:
    for link in project.links:
        first, second = placed.get(link.predecessor), placed.get(link.successor)
        if first is None or second is None:
            continue
        allowed = (first.finish if link.kind[0] == "F" else first.start) + link.lag
        actual = second.finish if link.kind[1] == "F" else second.start
        if actual < allowed:
            before, after = (project.tasks[project.positions[e.id]] for e in (first, second))
            verb = "finishes" if link.kind[1] == "F" else "starts"
            lag = f"{link.lag:+}" if link.lag else ""
            yield Violation(
                "link",
                f'Task "{after.label}" {verb} at {actual}, but its {link.kind}{lag} link '
                f'from "{before.label}" allows {allowed} at the earliest.',
                (first.id, second.id),
                amount=allowed - actual,
            )


def _overloads(resource: Resource, uses: list[tuple[Placement, int]]) -> Iterator[Violation]:
    begins: defaultdict[int, list[tuple[str, int]]] = defaultdict(list)
    ends: defaultdict[int, list[str]] = defaultdict(list)
    for placement, demand in uses:
        if placement.finish > placement.start:
            begins[placement.start].append((placement.id, demand))
            ends[placement.finish].append(placement.id)
    capacities = {period.end: resource.capacity for period in resource.periods}
    capacities |= {period.start: period.capacity for period in resource.periods}

    running: dict[str, int] = {}
    used, capacity = 0, resource.capacity
    for start, end in pairwise(sorted({*begins, *ends, *capacities})):
        for id_ in ends.get(start, ()):
            used -= running.pop(id_)
        for id_, demand in begins.get(start, ()):
            running[id_] = demand
            used += demand
        capacity = capacities.get(start, capacity)
        if used > capacity:
            yield Violation(
                "overload",
                f'Resource "{resource.name}" is overloaded from {start} to {end}: '
                f"{used} needed, {capacity} available.",
                tuple(running),
                resource.name,
                start,
                end,
                used - capacity,
            )


def _overspending(resource: Resource, uses: list[tuple[Placement, int]]) -> Iterator[Violation]:
    used = sum(demand for _, demand in uses)
    if used > resource.capacity:
        yield Violation(
            "budget",
            f'Budget "{resource.name}" is overspent: {used} needed, {resource.capacity} available.',
            resource=resource.name,
            amount=used - resource.capacity,
        )
