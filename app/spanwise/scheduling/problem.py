"""A project compiled to flat lists, indexed by task position and by mode counted from 0."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from spanwise.model import Placement, Project, Resource, Schedule


class Arc(NamedTuple):
    """A link seen from one of its tasks; `other` is the task at the far end."""

    other: int
    from_finish: bool
    to_finish: bool
    lag: int


class Problem:
    """`demands` and `capacities` cover the renewable resources, `costs` and `budgets` the rest."""

    def __init__(self, project: Project) -> None:
        tasks, resources = project.tasks, project.resources
        self.project = project
        self.size = len(tasks)

        renewable = [k for k, resource in enumerate(resources) if resource.renewable]
        consumable = [k for k, resource in enumerate(resources) if not resource.renewable]
        self.renewables = [resources[k] for k in renewable]
        self.capacities = [resource.peak_capacity for resource in self.renewables]
        self.capacity_steps = _capacity_steps(self.renewables)
        self.budgets = [resources[k].capacity for k in consumable]

        idle = (0,) * len(renewable)
        self.durations = [[mode.duration for mode in task.modes] for task in tasks]
        self.demands = [
            [_pick(mode.demands, renewable) if mode.duration else idle for mode in task.modes]
            for task in tasks
        ]
        self.costs = [[_pick(mode.demands, consumable) for mode in task.modes] for task in tasks]
        self.releases = [task.release for task in tasks]
        self.deadlines = {j: t.deadline for j, t in enumerate(tasks) if t.deadline is not None}

        self.arcs_in: list[list[Arc]] = [[] for _ in tasks]
        self.arcs_out: list[list[Arc]] = [[] for _ in tasks]
        for link in project.links:
            first, second = project.positions[link.predecessor], project.positions[link.successor]
            shape = link.kind[0] == "F", link.kind[1] == "F", link.lag
            self.arcs_in[second].append(Arc(first, *shape))
            self.arcs_out[first].append(Arc(second, *shape))
        self.predecessors = [sorted({arc.other for arc in arcs}) for arcs in self.arcs_in]
        self.successors = [sorted({arc.other for arc in arcs}) for arcs in self.arcs_out]
        self.order = self.list_by(range(self.size))

        self.multi_mode = any(len(task.modes) > 1 for task in tasks)
        self.has_lags = any(link.kind != "FS" or link.lag for link in project.links)
        self.varying_capacity = len(self.capacity_steps) > 1
        # Nothing is tied to an absolute time and links are plain, so time can be mirrored.
        self.reversible = not (
            self.has_lags or self.varying_capacity or self.deadlines or any(self.releases)
        )
        self.classic = self.reversible and not self.multi_mode

    def list_by(self, priorities: Sequence[object], backward: bool = False) -> list[int]:
        """All tasks, always taking the eligible one of least priority, then of least position."""
        before, after = self.predecessors, self.successors
        if backward:
            before, after = after, before
        waiting = [len(tasks) for tasks in before]
        eligible = [(priorities[j], j) for j, count in enumerate(waiting) if not count]
        heapify(eligible)
        order = []
        while eligible:
            task = heappop(eligible)[1]
            order.append(task)
            for follower in after[task]:
                waiting[follower] -= 1
                if not waiting[follower]:
                    heappush(eligible, (priorities[follower], follower))
        return order

    def schedule(self, starts: Sequence[int], modes: Sequence[int]) -> Schedule:
        rows = zip(self.project.tasks, starts, modes, strict=True)
        return Schedule(
            [
                Placement(task.id, mode + 1, start, start + task.modes[mode].duration)
                for task, start, mode in rows
            ]
        )


def _pick(amounts: Sequence[int], positions: list[int]) -> tuple[int, ...]:
    if len(positions) == len(amounts):
        return tuple(amounts)
    return tuple(amounts[position] for position in positions)


def _capacity_steps(resources: list[Resource]) -> list[tuple[int, tuple[int, ...]]]:
    """Each time at which a capacity changes, from 0, with all capacities from then on."""
    changes: dict[int, dict[int, int]] = {0: {}}
    for k, resource in enumerate(resources):
        for period in resource.periods:
            changes.setdefault(period.end, {}).setdefault(k, resource.capacity)
            changes.setdefault(period.start, {})[k] = period.capacity
    capacities = [resource.capacity for resource in resources]
    steps: list[tuple[int, tuple[int, ...]]] = []
    for time in sorted(changes):
        for k, capacity in changes[time].items():
            capacities[k] = capacity
        if not steps or steps[-1][1] != tuple(capacities):
            steps.append((time, tuple(capacities)))
    return steps
