"""Branch and bound for small classic projects, after Demeulemeester and Herroelen.

Time moves from finish to finish. At each, every eligible task starts; where they do not all fit,
each largest set that does is a branch, and the rest wait, even if they were already running.
A set of tasks is a word with a bit for each.
"""

from spanwise.engine.arrays import NEVER, Sorter
from spanwise.engine.instance import Instance
from spanwise.engine.learning.stretches import Cumulative

MOST_TASKS = 62
_BUCKETS = 65_521
_NONE = -1
# A dead end is stored as these words, and then one for each task that was running.
_FOLLOWING, _STARTED, _TIME, _RUNNING, _HEADER = range(5)


class Node:
    """The state at one finish time. `tasks[:count]` are eligible or running, most urgent first.

    `finishes` are theirs if they run from now on.
    """

    time: int
    done: int
    running: int
    finishes: list[int]
    tasks: list[int]
    count: int

    def __init__(self, size: int) -> None:
        self.time, self.done, self.running, self.count = 0, 0, 0, 0
        self.finishes, self.tasks = [0] * size, [0] * size


class DeadEnds:
    """States that led nowhere, hashed by their started tasks. They hold for any lower horizon."""

    heads: list[int]
    words: list[int]
    used: int

    def __init__(self, most_words: int) -> None:
        self.heads, self.words, self.used = [_NONE] * _BUCKETS, [0] * most_words, 0

    def is_full(self) -> bool:
        return self.used + _HEADER + MOST_TASKS > len(self.words)

    def add(self, node: Node) -> None:
        if self.is_full():
            return
        words, entry, started = self.words, self.used, node.done | node.running
        words[entry + _FOLLOWING], words[entry + _STARTED] = self.heads[started % _BUCKETS], started
        words[entry + _TIME], words[entry + _RUNNING] = node.time, node.running
        self.heads[started % _BUCKETS], self.used, rest = entry, entry + _HEADER, node.running
        while rest:
            words[self.used] = node.finishes[_lowest(rest)]
            self.used, rest = self.used + 1, rest & rest - 1

    def dominate(self, node: Node) -> bool:
        """Whether the same tasks, each ending no later, led nowhere."""
        words, started = self.words, node.done | node.running
        entry = self.heads[started % _BUCKETS]
        while entry != _NONE:
            if words[entry + _STARTED] == started and words[entry + _TIME] <= node.time:
                rest, place = words[entry + _RUNNING], entry + _HEADER
                while rest:
                    task = _lowest(rest)
                    if words[place] > (
                        node.finishes[task] if node.running >> task & 1 else node.time
                    ):
                        break
                    rest, place = rest & rest - 1, place + 1
                if rest == 0:
                    return True
            entry = words[entry + _FOLLOWING]
        return False


class CutsetSearch:
    """For one pack of constant capacity, plain links and one mode a task, in either direction.

    A search that runs out of work begins again at the root, and the dead ends bring it back.
    """

    guards: int
    capacity: int
    loads: list[Cumulative]
    durations: list[int]
    needs: list[int]
    predecessors: list[int]
    tails: list[int]
    by_urgency: list[int]
    nodes: list[Node]
    dead_ends: DeadEnds
    finishes: list[int]
    horizon: int
    work_left: int
    found: bool

    def __init__(self, instance: Instance, loads: list[Cumulative], most_words: int) -> None:
        size, tasks = len(instance.tasks), instance.tasks
        self.guards, self.capacity, self.loads = (
            instance.packs[0].guards,
            instance.packs[0].peak,
            loads,
        )
        self.durations = [tasks[task].modes[0].duration for task in range(size)]
        self.needs = [tasks[task].modes[0].amounts_in(0) for task in range(size)]
        self.predecessors, self.tails = [0] * size, [0] * size
        for place in range(size - 1, -1, -1):
            task = instance.order[place]
            self.tails[task] += self.durations[task]
            for other in tasks[task].predecessors:
                self.predecessors[task] |= 1 << other
                self.tails[other] = max(self.tails[other], self.tails[task])
        # Ties keep the order of the links, so one sweep passes a whole chain of milestones.
        self.by_urgency = [instance.order[place] for place in range(size)]
        Sorter(size).sort(self.by_urgency, size, [-self.tails[task] for task in range(size)])
        self.nodes, self.dead_ends = [Node(size) for _ in range(size + 2)], DeadEnds(most_words)
        self.finishes, self.horizon, self.work_left, self.found = [0] * size, 0, 0, False

    def refutes(self, horizon: int, work: int) -> bool:
        """If not, either the work ran out, or a schedule is `found`, with its `finishes`."""
        self.horizon, self.work_left, self.found = horizon, work, False
        self._expand(0)
        return not self._is_stopped()

    def _is_stopped(self) -> bool:
        return self.found or self.work_left < 0

    def _expand(self, depth: int) -> None:
        node = self.nodes[depth]
        done, soonest, node.count = node.done, NEVER, 0
        self.work_left -= len(self.needs)
        for task in self.by_urgency:
            if done >> task & 1 or self.predecessors[task] & ~done:
                continue
            if node.running >> task & 1 == 0:
                node.finishes[task] = node.time + self.durations[task]
                if node.time + self.tails[task] > self.horizon:
                    return
            if self.durations[task] == 0:
                done, self.finishes[task] = done | 1 << task, node.time
            else:
                node.tasks[node.count], soonest = task, min(soonest, node.finishes[task])
                node.count += 1
        self.found = node.count == 0
        if node.count:
            self._choose(depth, done, soonest, 0, self.capacity, 0)

    def _choose(
        self, depth: int, done: int, soonest: int, first: int, free: int, chosen: int
    ) -> None:
        """Tries each largest set that fits. A task that cannot wait is in all of them."""
        node = self.nodes[depth]
        self.work_left -= 4
        for place in range(first, node.count):
            task = node.tasks[place]
            if (free - self.needs[task]) & self.guards == self.guards:
                self._choose(
                    depth, done, soonest, place + 1, free - self.needs[task], chosen | 1 << task
                )
                if self._is_stopped() or not self._could_be_crowded_out(node, place, free):
                    return
            if soonest + self.tails[task] > self.horizon:
                return
        now, most_urgent_tail = NEVER, 0
        for place in range(node.count):
            task = node.tasks[place]
            if chosen >> task & 1:
                now = min(now, node.finishes[task])
            elif (free - self.needs[task]) & self.guards == self.guards:
                return
            else:
                most_urgent_tail = max(most_urgent_tail, self.tails[task])
        if now + most_urgent_tail <= self.horizon:
            self._branch(depth, done, chosen, now)

    def _could_be_crowded_out(self, node: Node, place: int, free: int) -> bool:
        for later in range(place, node.count):
            free -= self.needs[node.tasks[later]]
            if free & self.guards != self.guards:
                return True
        return False

    def _branch(self, depth: int, done: int, chosen: int, now: int) -> None:
        node, child = self.nodes[depth], self.nodes[depth + 1]
        child.time, child.done, child.running, rest = now, done, 0, chosen
        while rest:
            task, rest = _lowest(rest), rest & rest - 1
            child.finishes[task], self.finishes[task] = node.finishes[task], node.finishes[task]
            child.done |= int(node.finishes[task] == now) << task
        child.running = chosen & ~child.done
        self.work_left -= 16
        if self._has_too_much_work(child) or self.dead_ends.dominate(child):
            return
        self._expand(depth + 1)
        if not self._is_stopped():
            self.dead_ends.add(child)

    def _has_too_much_work(self, node: Node) -> bool:
        for load in self.loads:
            spare, rest = (
                load.capacity * (self.horizon - node.time),
                (1 << len(self.needs)) - 1 & ~node.done,
            )
            while rest:
                task, rest = _lowest(rest), rest & rest - 1
                left = (
                    node.finishes[task] - node.time
                    if node.running >> task & 1
                    else self.durations[task]
                )
                spare -= load.weights[task] * left
            if spare < 0:
                return True
        return False


def _lowest(tasks: int) -> int:
    return (tasks & -tasks).bit_length() - 1
