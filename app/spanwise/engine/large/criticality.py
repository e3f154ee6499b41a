"""How much each task and each resource holds up the finish."""

from spanwise.engine.arrays import NEVER
from spanwise.engine.large.queues import Loads

# The share of a task's criticality that is kept from one sweep to the next, and the least.
_MEMORY, _FLOOR, _AT_FIRST = 0.7, 0.01, 0.1
_WITHOUT_SUCCESSORS = 0.1


class Criticality:
    """A task's is about 1 if it has no slack between a forward and a backward sweep, and falls
    as the slack grows past a mean duration. A resource's is the mean of its tasks'."""

    loads: Loads
    of_tasks: list[float]
    of_resources: list[float]
    used: list[float]
    mean_square: float
    typical_share: float

    def __init__(self, loads: Loads, size: int) -> None:
        self.loads, self.of_tasks = loads, [_AT_FIRST] * size
        self.of_resources = [_AT_FIRST] * loads.resource_count
        self.used, self.typical_share = [0.0] * loads.resource_count, 1.0
        self.mean_square = _AT_FIRST * _AT_FIRST

    def update(self, early: list[int], late: list[int], modes: list[int]) -> None:
        loads, least, total, squares, shares = self.loads, NEVER, 0.0, 0.0, 0.0
        for task in range(len(early)):
            least = min(least, max(late[task] - early[task], 0))
        for resource in range(loads.resource_count):
            self.of_resources[resource], self.used[resource] = 0.0, 1e-9
        for task in range(len(early)):
            slack = max(late[task] - early[task] - least, 0) / loads.mean_duration
            now = 1.0 / (1.0 + slack * slack) + _FLOOR
            own = _MEMORY * self.of_tasks[task] + (1.0 - _MEMORY) * now
            self.of_tasks[task], total, squares = own, total + own, squares + own * own
            for item in range(loads.first(task, modes[task]), loads.end(task, modes[task])):
                self.of_resources[loads.resources.items[item]] += loads.shares[item] * own
                self.used[loads.resources.items[item]] += loads.shares[item]
                shares += loads.shares[item] * own
        for resource in range(loads.resource_count):
            self.of_resources[resource] /= self.used[resource]
        self.mean_square, self.typical_share = squares / len(early), shares / total

    def effort(self, task: int) -> float:
        """What the task is worth of the search's trials, where the mean is 1."""
        return self.of_tasks[task] * self.of_tasks[task] / self.mean_square

    def of_links(self, task: int, successors: list[int]) -> float:
        """How much the task's finish matters to those that follow it."""
        own, following = self.of_tasks[task], 0.0
        for successor in successors:
            following = max(following, self.of_tasks[successor])
        return self.typical_share * min(own, following + _WITHOUT_SUCCESSORS * own)
