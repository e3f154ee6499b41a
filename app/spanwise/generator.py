"""Seeded projects in the style of PSPLIB, after the parameters of Kolisch and Sprecher's ProGen."""

from itertools import accumulate
from math import isqrt
from random import Random

from spanwise import limits
from spanwise.errors import InputError
from spanwise.model import Link, Mode, Project, Resource, Task, Units

_LARGEST_AMOUNT = 10


def generate(
    tasks: int = 30,
    resources: int = 4,
    complexity: float = 1.5,
    resource_factor: float = 0.75,
    resource_strength: float = 0.3,
    seed: int = 0,
) -> Project:
    """A project of `tasks` tasks between a source and a sink.

    `complexity` is the links per task, none of them redundant; a small project may not have room
    for all. `resource_factor` is the share of the resources that a task uses. `resource_strength`
    sets each capacity between the largest demand (0) and the peak of the unlevelled schedule (1).
    """
    for name, value, least, most in (
        ("number of tasks", tasks, 1, limits.MAX_TASKS - 2),
        ("number of resources", resources, 0, limits.MAX_RESOURCES),
        ("network complexity", complexity, 1, 10),
        ("resource factor", resource_factor, 0, 1),
        ("resource strength", resource_strength, 0, 1),
    ):
        if not least <= value <= most:
            raise InputError(f"the {name} must be from {least} to {most:,}, not {value}.")
    rng = Random(seed)
    predecessors = _network(rng, tasks, round(complexity * (tasks + 2)))
    durations = [0, *(rng.randint(1, _LARGEST_AMOUNT) for _ in range(tasks)), 0]
    idle = [0] * resources
    demands = [idle, *_demands(rng, tasks, resources, resource_factor), idle]

    starts: list[int] = []
    for before in predecessors:
        starts.append(max((starts[i] + durations[i] for i in before), default=0))
    capacities = [
        _capacity(starts, durations, [row[k] for row in demands], resource_strength)
        for k in range(resources)
    ]
    arcs = sorted((i, j) for j, before in enumerate(predecessors) for i in before)
    return Project(
        [Task(str(j + 1), [Mode(Units(durations[j]), demands[j])]) for j in range(tasks + 2)],
        [Resource(f"R{k + 1}", capacity) for k, capacity in enumerate(capacities)],
        [Link(str(i + 1), str(j + 1)) for i, j in arcs],
        name=f"Generated, {tasks} tasks, seed {seed}",
    )


def _network(rng: Random, tasks: int, links: int) -> list[list[int]]:
    """Predecessors come from the recent tasks, and none of a task's own precedes another."""
    window = 3 * isqrt(tasks) + 2
    predecessors: list[list[int]] = [[]]
    # Bit b of reach[j] says that task j - b is, or precedes, task j.
    reach, mask = [1], (1 << window + 1) - 1
    loose_ends: dict[int, None] = {}
    for task in range(1, tasks + 1):
        chosen = [0]
        if task > 3:
            share = (links - len(loose_ends)) / (tasks - task + 1)
            wanted = max(1, int(share + rng.random()))
            recent = range(max(1, task - window), task)
            pool = rng.sample(recent, min(len(recent), 4 * wanted + 8))
            # Taking up old loose ends keeps the links to the sink few.
            oldest = next((i for i in loose_ends if i in recent), task)
            overdue = task - oldest > min(window // 2, tasks - task)
            chosen = []
            for i in [oldest] * overdue + pool:
                if len(chosen) < wanted and not any(
                    reach[max(i, other)] >> abs(i - other) & 1 for other in chosen
                ):
                    chosen.append(i)
        reach.append(1)
        for i in chosen:
            reach[task] |= reach[i] << task - i & mask
            loose_ends.pop(i, None)
        loose_ends[task] = None
        links -= len(chosen)
        predecessors.append(chosen)
    return [*predecessors, list(loose_ends)]


def _demands(rng: Random, tasks: int, resources: int, factor: float) -> list[list[int]]:
    total = round(factor * tasks * resources)
    # Where there are enough uses to go round, every task gets one first.
    least = 1 if total >= tasks else 0
    counts = [least] * tasks
    for slot in rng.sample(range(tasks * (resources - least)), total - least * tasks):
        counts[slot % tasks] += 1
    rows = [[0] * resources for _ in range(tasks)]
    for row, count in zip(rows, counts, strict=True):
        for k in rng.sample(range(resources), count):
            row[k] = rng.randint(1, _LARGEST_AMOUNT)
    return rows


def _capacity(starts: list[int], durations: list[int], demands: list[int], strength: float) -> int:
    changes = [0] * (starts[-1] + 1)
    for start, duration, demand in zip(starts, durations, demands, strict=True):
        changes[start] += demand
        changes[start + duration] -= demand
    least, peak = max(demands), max(accumulate(changes))
    return least + round(strength * (peak - least))
