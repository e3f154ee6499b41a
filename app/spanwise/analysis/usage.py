"""Resource usage and capacity as step functions: (time, value from then on), from time 0."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from spanwise.model import Amount, Mode, Placement, Project, Resource, Schedule, Task
from spanwise.model.amounts import plain_number

# Values are summed exactly first, so a share that just fits compares equal to its capacity.
Steps = list[tuple[int, float]]


def placed_tasks(project: Project, schedule: Schedule) -> Iterator[tuple[Task, Mode, Placement]]:
    for placement in schedule.tasks:
        task = project.task(placement.id)
        yield task, task.modes[placement.mode - 1], placement


def usage_steps(project: Project, schedule: Schedule) -> list[Steps]:
    """Each resource's use. A budget's is what has been spent, counted at each task's start."""
    changes: list[dict[int, Amount]] = [defaultdict(int, {0: 0}) for _ in project.resources]
    for _, mode, placement in placed_tasks(project, schedule):
        spans = project.booked_spans(placement)
        for k, demand in mode.needs if spans else ():
            if not project.resources[k].renewable:
                changes[k][placement.start] += demand
                continue
            for start, end in spans:
                changes[k][start] += demand
                changes[k][end] -= demand
    steps: list[Steps] = []
    for change in changes:
        times = sorted(change)
        totals = map(plain_number, accumulate(change[time] for time in times))
        steps.append(list(zip(times, totals, strict=True)))
    return steps


def capacity_steps(resource: Resource) -> Steps:
    values = {0: resource.capacity}
    values |= {period.end: resource.capacity for period in resource.periods}
    values |= {period.start: period.capacity for period in resource.periods}
    return [(time, plain_number(values[time])) for time in sorted(values)]


def value_at(steps: Steps, time: int) -> float:
    return steps[bisect_right(steps, time, key=lambda step: step[0]) - 1][1]
