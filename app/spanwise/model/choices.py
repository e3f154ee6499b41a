"""Work for "one of these", such as a painter or a joiner. Each way to choose is a mode."""

from collections.abc import Sequence
from itertools import product
from math import prod

from spanwise import limits
from spanwise.model.amounts import Amount
from spanwise.model.parts import Mode, Task
from spanwise.model.project import Project
from spanwise.model.schedule import Placement
from spanwise.model.validation import require_count

# Alternatives, each a resource's position and an amount. A plain demand is a group of one.
Group = Sequence[tuple[int, Amount]]


def one_of(duration: int, groups: Sequence[Group], resource_count: int) -> list[Mode]:
    """The modes of a task that needs "one of these", such as a painter or a joiner.

    Each group lists alternatives as `(resource's position, amount)`. There is a mode for each way
    to take one from every group, the last group changing fastest. So in a project of three
    resources, `one_of(5, [[(0, 1), (1, 1)], [(2, 1)]], 3)` takes 5 units of time, the first
    resource or the second, and always the third.
    """
    require_count(prod(map(len, groups)), limits.MAX_MODES, "ways to choose who does a task")
    modes = []
    for choice in product(*groups):
        demands: list[Amount] = [0] * resource_count
        for position, amount in choice:
            demands[position] += amount
        modes.append(Mode(duration, demands))
    return modes


def assignment_groups(task: Task) -> list[Group] | None:
    """The groups from which `one_of` makes exactly the task's modes; None if there are none."""
    first, size = task.modes[0], len(task.modes[0].demands)
    choices: list[Group] = []
    common, stride = list(first.demands), 1
    while stride < len(task.modes):
        group = _group(first, task.modes[stride::stride], common)
        if len(group) < 2:
            return None
        common[group[0][0]] -= group[0][1]
        choices.insert(0, group)
        stride *= len(group)
    groups = [*([(k, amount)] for k, amount in enumerate(common) if amount), *choices]
    if stride != len(task.modes) or one_of(first.duration, groups, size) != list(task.modes):
        return None
    return groups


def picked(project: Project, placement: Placement) -> list[str]:
    """The renewable resources that the placement's mode uses and some other mode does without."""
    modes = project.task(placement.id).modes
    if len(modes) == 1:
        return []
    return [
        resource.name
        for k, resource in enumerate(project.resources)
        if resource.renewable
        and modes[placement.mode - 1].demands[k]
        and not all(mode.demands[k] for mode in modes)
    ]


def _group(first: Mode, others: Sequence[Mode], common: list[Amount]) -> Group:
    """The alternatives shown by the leading modes that swap the same one demand for another."""
    group: list[tuple[int, Amount]] = []
    for mode in others:
        changes = [
            (k, b - a) for k, (a, b) in enumerate(zip(first.demands, mode.demands, strict=True))
        ]
        dropped = [(k, -change) for k, change in changes if change < 0]
        added = [(k, change) for k, change in changes if change > 0]
        if len(dropped) != 1 or len(added) != 1 or (group and dropped[0] != group[0]):
            break
        if dropped[0][1] > common[dropped[0][0]]:
            break
        group += added if group else dropped + added
    return group
