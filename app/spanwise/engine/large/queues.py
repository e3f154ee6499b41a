"""Who works on what in a large plan: each resource's queue of tasks, and their neighbours."""

from dataclasses import dataclass

from spanwise.engine.arrays import fill
from spanwise.engine.building import Lists
from spanwise.engine.clock import Clock, always_working
from spanwise.engine.decoder import Decoder
from spanwise.engine.instance import Instance
from spanwise.engine.random import Random

_DRAWS_PER_TASK, _ONE_IN_SO_MANY_BY_A_LINK = 3, 5


@dataclass(eq=False)
class Loads:
    """Task j's modes are numbered from `first_modes[j]`. `resources` lists those that each mode
    uses, and `shares` has the share of the capacity for each item in those lists."""

    first_modes: list[int]
    resources: Lists
    shares: list[float]
    resource_count: int
    mean_duration: float

    def first(self, task: int, mode: int) -> int:
        return self.resources.first(self.first_modes[task] + mode)

    def end(self, task: int, mode: int) -> int:
        return self.resources.ends[self.first_modes[task] + mode]

    def own_clocks(self, instance: Instance) -> list[Clock]:
        """For each resource, the clock of a mode that needs the fewest others, and works most."""
        clocks, ranks = [always_working()] * self.resource_count, [0.0] * self.resource_count
        for task in range(len(instance.tasks)):
            modes = instance.tasks[task].modes
            for mode in range(len(modes)):
                first, end, clock = self.first(task, mode), self.end(task, mode), modes[mode].clock
                rank = clock.working_share() + self.resource_count - (end - first)
                for item in range(first, end):
                    resource = self.resources.items[item]
                    if rank > ranks[resource]:
                        clocks[resource], ranks[resource] = clock, rank
        return clocks


class Queues:
    """`tasks` has each resource's queue from `firsts[resource]` on, in order of `ranks`."""

    loads: Loads
    random: Random
    ranks: list[int]
    tasks: list[int]
    firsts: list[int]
    marks: list[int]
    mark: int

    def __init__(self, loads: Loads, size: int, random: Random) -> None:
        self.loads, self.random, self.ranks = loads, random, [0] * size
        self.tasks, self.firsts = [0] * len(loads.shares), [0] * (loads.resource_count + 1)
        self.marks, self.mark = [0] * size, 0

    def fill(self, order: list[int], modes: list[int]) -> None:
        loads, firsts = self.loads, self.firsts
        fill(firsts, 0)
        for task in order:
            for item in range(loads.first(task, modes[task]), loads.end(task, modes[task])):
                firsts[loads.resources.items[item]] += 1
        for resource in range(loads.resource_count):
            firsts[resource + 1] += firsts[resource]
        for rank in range(len(order) - 1, -1, -1):
            task = order[rank]
            self.ranks[task] = rank
            for item in range(loads.first(task, modes[task]), loads.end(task, modes[task])):
                firsts[loads.resources.items[item]] -= 1
                self.tasks[firsts[loads.resources.items[item]]] = task

    def gather(self, seed: int, decoder: Decoder, found: list[int], wanted: int) -> int:
        """The task, and some before it that stand near it or one another in a queue or a chain."""
        self.mark += 1
        self.marks[seed], found[0], count = self.mark, seed, 1
        for _ in range(_DRAWS_PER_TASK * wanted):
            near = found[self.random.below(count)]
            task = self._neighbour(near, decoder, wanted)
            is_new = self.marks[task] != self.mark and self.ranks[task] < self.ranks[seed]
            if is_new and count < wanted:
                self.marks[task], found[count] = self.mark, task
                count += 1
        return count

    def _neighbour(self, task: int, decoder: Decoder, reach: int) -> int:
        """Also in the queue of someone who could take the task over. It may be the task itself."""
        loads, random, facts = self.loads, self.random, decoder.tasks[task]
        mode = decoder.modes[task] if random.below(2) else random.below(len(facts.modes))
        first, end = loads.first(task, mode), loads.end(task, mode)
        if first == end or random.below(_ONE_IN_SO_MANY_BY_A_LINK) == 0:
            linked = facts.predecessors if random.below(2) else facts.successors
            return linked[random.below(len(linked))] if len(linked) else task
        resource = loads.resources.items[first + random.below(end - first)]
        low, high = self.firsts[resource], self.firsts[resource + 1]
        place, count = low, high - low
        while count > 1:
            half = count >> 1
            place = (
                place + half if self.ranks[self.tasks[place + half]] <= self.ranks[task] else place
            )
            count -= half
        place += random.below(2 * reach + 1) - reach - (reach >> 1)
        return self.tasks[place] if low <= place < high else task
