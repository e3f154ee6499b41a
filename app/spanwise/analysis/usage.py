"""Resource usage and capacity as step functions: (time, value from then on), from time 0."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from spanwise.model import Mode, Placement, Project, Resource, Schedule, Task

Steps = list[tuple[int, int]]


def placed_tasks(project: Project, schedule: Schedule) -> Iterator[tuple[Task, Mode, Placement]]:
    for placement in schedule.tasks:
        task = project.tasks[project.positions[placement.id]]
        yield task, task.modes[placement.mode - 1], placement


def usage_steps(project: Project, schedule: Schedule) -> list[Steps]:
    """Each resource's use. A budget's is what has been spent, counted at each task's start."""
    changes = [defaultdict(int, {0: 0}) for _ in project.resources]
    for _, mode, placement in placed_tasks(project, schedule):
        for resource, change, demand in zip(project.resources, changes, mode.demands, strict=True):
            if demand:
                change[placement.start] += demand
                change[placement.finish] -= demand if resource.renewable else 0
    steps = []
    for change in changes:
        times = sorted(change)
        steps.append(list(zip(times, accumulate(change[time] for time in times), strict=True)))
    return steps


def capacity_steps(resource: Resource) -> Steps:
    values = {0: resource.capacity}
    values |= {period.end: resource.capacity for period in resource.periods}
    values |= {period.start: period.capacity for period in resource.periods}
    return sorted(values.items())


def value_at(steps: Steps, time: int) -> int:
    return steps[bisect_right(steps, time, key=lambda step: step[0]) - 1][1]
