"""The hot loops: decoders for projects whose time can be mirrored.

A backward pass is a forward pass with the links reversed. Free capacity is a linked list through
time: `free[t]` holds from t until `following[t]`. Every finish is a node, and so every start is.
"""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush

from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.packing import Packing
from spanwise.search.candidates import Candidate, Child
from spanwise.search.mode_genes import ModeGenes

# Indexed by time: a list while durations are short, and a dict once a list would be mostly gaps.
Line = list[int] | dict[int, int]

_NEVER = 1 << 62
_LONGEST_MEAN_DURATION = 30
_CHANCE_TO_TRY_MODES = 0.5


class PlainPasses:
    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent, problem = incumbent, incumbent.problem
        packing = Packing(problem.capacities)
        self._guards, self._capacity = packing.guards, packing.free(problem.capacities)
        self._shapes = [
            [(duration, packing.need(uses)) for duration, uses in zip(spans, demands, strict=True)]
            for spans, demands in zip(problem.durations, problem.demands, strict=True)
        ]
        self._links = problem.predecessors, problem.successors
        self._rows = [
            [(links, *shapes[0]) for links, shapes in zip(side, self._shapes, strict=True)]
            for side in self._links
        ]
        self._horizon = sum(map(max, problem.durations)) + 1

    def decode(self, children: list[Child], backward: bool) -> Iterator[Candidate]:
        """Siblings share their father's prefix, which is decoded, and counted, only once."""
        rows, size = self._rows[backward], len(self._shapes)
        (free, following), finishes, placed = self._empty(), [0] * size, 0
        for child in children:
            cut, order, _ = child
            self._place(order[placed:cut], rows, finishes, free, following)
            own = finishes[:]
            self._place(order[cut:], rows, own, free.copy(), following.copy())
            self.incumbent.passes += (size - placed) / size
            placed = cut
            yield Candidate(child, own, max(own))

    def begin(self, child: Child, backward: bool) -> Candidate:
        """The parallel scheme, whose dense schedules make the better first generation."""
        rows, followers, guards = self._rows[backward], self._links[not backward], self._guards
        ranks = {task: rank for rank, task in enumerate(child.order)}
        waiting = [len(links) for links, _, _ in rows]
        ready = [task for task in child.order if not waiting[task]]
        finishes, free, time = [0] * len(rows), self._capacity, 0
        running: list[tuple[int, int]] = []
        while ready or running:
            blocked = []
            for task in ready:
                _, duration, need = rows[task]
                if (free - need) & guards == guards:
                    free -= need
                    heappush(running, (time + duration, task))
                else:
                    blocked.append(task)
            ready, time = blocked, running[0][0]
            while running and running[0][0] == time:
                task = heappop(running)[1]
                finishes[task], free = time, free + rows[task][2]
                for follower in followers[task]:
                    waiting[follower] -= 1
                    if not waiting[follower]:
                        ready.append(follower)
            ready.sort(key=ranks.__getitem__)
        self.incumbent.passes += 1
        return Candidate(child, finishes, time)

    def _empty(self) -> tuple[Line, Line]:
        if self._horizon > _LONGEST_MEAN_DURATION * len(self._shapes):
            return {0: self._capacity}, {0: _NEVER}
        return [self._capacity] * self._horizon, [self._horizon] * self._horizon

    def _place(
        self,
        tasks: Sequence[int],
        rows: Sequence[tuple[Sequence[int], int, int]],
        finishes: list[int],
        free: Line,
        following: Line,
    ) -> None:
        guards = self._guards
        for task in tasks:
            links, duration, need = rows[task]
            start = 0
            for other in links:
                if finishes[other] > start:
                    start = finishes[other]
            # The need fits throughout [start, time).
            time, finish = start, start + duration
            while time < finish:
                if (free[time] - need) & guards == guards:
                    time = following[time]
                else:
                    start = time = following[time]
                    finish = start + duration
            finishes[task] = finish
            if duration:
                while (time := following[start]) < finish:
                    free[start] -= need
                    start = time
                if time > finish:
                    following[start], following[finish], free[finish] = finish, time, free[start]
                free[start] -= need


class ModePasses(PlainPasses):
    """Now and then also moves a task to an affordable mode that finishes sooner."""

    def __init__(self, incumbent: Incumbent, genes: ModeGenes, random: Callable[[], float]) -> None:
        super().__init__(incumbent)
        self._genes, self._random = genes, random

    def decode(self, children: list[Child], backward: bool) -> Iterator[Candidate]:
        return (self.begin(child, backward) for child in children)

    def begin(self, child: Child, backward: bool) -> Candidate:
        incumbent, genes, random = self.incumbent, self._genes, self._random
        shapes, modes, links = self._shapes, list(child.modes), self._links[backward]
        (free, following), finishes = self._empty(), [0] * len(modes)
        left, guards, budget_guards = genes.left(modes), self._guards, genes.guards

        def finish_by(start: int, duration: int, need: int, limit: int) -> int:
            time, finish = start, start + duration
            while time < finish < limit:
                fits, time = (free[time] - need) & guards == guards, following[time]
                if not fits:
                    finish = time + duration
            return finish

        # Each mode tried counts as one more task placed.
        trials, most_trials = 0, (incumbent.pass_limit - incumbent.passes - 1) * len(modes) - 1
        rows: list[tuple[Sequence[int], int, int]] = [((), 0, 0)] * len(modes)
        placed = 0
        for place, task in enumerate(child.order):
            mode = modes[task]
            if len(options := genes.options[task]) > 1 and random() < _CHANCE_TO_TRY_MODES:
                self._place(child.order[placed:place], rows, finishes, free, following)
                placed, costs = place, genes.costs[task]
                ready = max([finishes[other] for other in links[task]], default=0)
                best = finish_by(ready, *shapes[task][mode], _NEVER)
                for other in options:
                    after, (duration, need) = left + costs[mode] - costs[other], shapes[task][other]
                    hopeful = other != mode and ready + duration < best and trials < most_trials
                    if hopeful and after & budget_guards == budget_guards:
                        trials += 1
                        if (finish := finish_by(ready, duration, need, best)) < best:
                            best, mode, left = finish, other, after
                modes[task] = mode
            rows[task] = links[task], *shapes[task][mode]
        self._place(child.order[placed:], rows, finishes, free, following)
        incumbent.passes += 1 + trials / len(modes)
        return Candidate(child._replace(modes=modes), finishes, max(finishes))
