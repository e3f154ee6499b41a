"""How much each task and each resource holds up the finish."""

from spanwise.engine.arrays import NEVER
from spanwise.engine.large.queues import Loads

# The share of a task's criticality that is kept from one sweep to the next, and the least.
_MEMORY, _FLOOR, _AT_FIRST = 0.7, 0.01, 0.1


class Criticality:
    """A task's is about 1 if it has no slack between a forward and a backward sweep, and falls
    as the slack grows past a mean duration. A resource's is the mean of its tasks'."""

    loads: Loads
    of_tasks: list[float]
    of_resources: list[float]
    used: list[float]
    mean: float
    typical_share: float

    def __init__(self, loads: Loads, size: int) -> None:
        self.loads, self.of_tasks = loads, [_AT_FIRST] * size
        self.of_resources = [_AT_FIRST] * loads.resource_count
        self.used, self.mean, self.typical_share = [0.0] * loads.resource_count, _AT_FIRST, 1.0

    def update(self, early: list[int], late: list[int], modes: list[int]) -> None:
        loads, least, total, shares = self.loads, NEVER, 0.0, 0.0
        for task in range(len(early)):
            least = min(least, max(late[task] - early[task], 0))
        for resource in range(loads.resource_count):
            self.of_resources[resource], self.used[resource] = 0.0, 1e-9
        for task in range(len(early)):
            slack = max(late[task] - early[task] - least, 0) / loads.mean_duration
            now = 1.0 / (1.0 + slack * slack) + _FLOOR
            own = _MEMORY * self.of_tasks[task] + (1.0 - _MEMORY) * now
            self.of_tasks[task], total = own, total + own
            for item in range(loads.first(task, modes[task]), loads.end(task, modes[task])):
                self.of_resources[loads.resources.items[item]] += loads.shares[item] * own
                self.used[loads.resources.items[item]] += loads.shares[item]
                shares += loads.shares[item] * own
        for resource in range(loads.resource_count):
            self.of_resources[resource] /= self.used[resource]
        self.mean, self.typical_share = total / len(early), shares / total

    def effort(self, task: int) -> float:
        """What the task is worth of the search's trials, where the mean is 1."""
        return self.of_tasks[task] / self.mean

    def price(self, task: int, mode: int) -> float:
        """Of one unit of time in this mode."""
        loads, price = self.loads, 0.0
        for item in range(loads.first(task, mode), loads.end(task, mode)):
            price += loads.shares[item] * self.of_resources[loads.resources.items[item]]
        return price
