"""A project's amounts as integers, less what its finished work has used."""

from collections import defaultdict
from collections.abc import Sequence

from spanwise.limits import MAX_AMOUNT
from spanwise.model import Amount, Mode, Project, Task


class Supply:
    """`capacity_steps` has each time at which a capacity changes, from 0, with all from then on."""

    def __init__(self, project: Project) -> None:
        resources = project.resources
        self._project = project
        self._renewable = [k for k, each in enumerate(resources) if each.renewable]
        self._consumable = [k for k, each in enumerate(resources) if not each.renewable]
        self._has_shares = any(scale > 1 for scale in project.scales)
        self._started = [
            (task, task.progress.start, task.modes[task.progress.mode - 1])
            for task in project.tasks
            if task.progress and not task.level_of_effort
        ]
        self.renewables = [resources[k] for k in self._renewable]
        self.scales = [project.scales[k] for k in self._renewable]
        self.capacities = [self._whole(resources[k].peak_capacity, k) for k in self._renewable]
        self.capacity_steps = self._capacity_steps()
        self.budgets = [
            self._whole(resources[k].capacity - sum(m.demands[k] for *_, m in self._started), k)
            for k in self._consumable
        ]

    def demands(self, task: Task, mode: Mode) -> tuple[int, ...]:
        if not mode.duration or task.has_passed(finish=True) or task.level_of_effort:
            return (0,) * len(self._renewable)
        return self._pick(mode.demands, self._renewable)

    def costs(self, task: Task, mode: Mode) -> tuple[int, ...]:
        if task.progress or task.level_of_effort:
            return (0,) * len(self._consumable)
        return self._pick(mode.demands, self._consumable)

    def _pick(self, amounts: Sequence[Amount], positions: list[int]) -> tuple[int, ...]:
        if self._has_shares:
            return tuple(self._whole(amounts[k], k) if amounts[k] else 0 for k in positions)
        chosen = amounts if len(positions) == len(amounts) else [amounts[k] for k in positions]
        return tuple(chosen)  # type: ignore[arg-type]

    def _whole(self, amount: Amount, position: int) -> int:
        # Validation has seen to it that no capacity cut to the limit is ever reached.
        return max(0, min(int(amount * self._project.scales[position]), MAX_AMOUNT))

    def _capacity_steps(self) -> list[tuple[int, tuple[int, ...]]]:
        changes: defaultdict[int, list[tuple[int, Amount]]] = defaultdict(list, {0: []})

        def add(start: int, end: int, column: int, amount: Amount) -> None:
            changes[start].append((column, amount))
            changes[end].append((column, -amount))

        for column, resource in enumerate(self.renewables):
            for period in resource.periods:
                add(period.start, period.end, column, period.capacity - resource.capacity)
        for task, start, mode in self._started:
            for column, k in enumerate(self._renewable):
                if mode.demands[k]:
                    add(start, self._project.done_until(task), column, -mode.demands[k])

        left = [resource.capacity for resource in self.renewables]
        whole = list(map(self._whole, left, self._renewable))
        steps: list[tuple[int, tuple[int, ...]]] = []
        for time in sorted(changes):
            for column, change in changes[time]:
                left[column] += change
                whole[column] = self._whole(left[column], self._renewable[column])
            if not steps or steps[-1][1] != tuple(whole):
                steps.append((time, tuple(whole)))
        return steps
