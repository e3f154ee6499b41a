"""The heaviest set of tasks that can run at the same time, by branch and bound."""

from spanwise.engine.arrays import Sorter
from spanwise.engine.disjunctions import Disjunctions
from spanwise.engine.instance import Pack

MOST_MEMBERS = 40
# Rounding may lower a bound by far less than this share, and no set is lost to it.
_SAFETY = 1.000001


class FeasibleSets:
    """A task needs the least that any of its modes does: `needs[task]` has a word for each pack.

    `sizes` are shares of one surrogate resource. Tasks are tried by weight for their size, so the
    room left, filled at the next task's rate, bounds what a set can still gain.
    `heaviest` is the best weight so far, and `members[:count]` that set.
    """

    packs: list[Pack]
    needs: list[list[int]]
    compatible: list[list[bool]]
    sizes: list[float]
    weights: list[int]
    rates: list[float]
    keys: list[int]
    sorter: Sorter
    candidates: list[list[int]]
    free: list[list[int]]
    chosen: list[int]
    members: list[int]
    count: int
    heaviest: int
    nodes_left: int

    def __init__(self, disjunctions: Disjunctions, sizes: list[float]) -> None:
        size, packs = len(sizes), disjunctions.instance.packs
        self.packs, self.sizes, self.sorter = packs, sizes, Sorter(size)
        self.needs = [[0] * len(packs) for _ in range(size)]
        self.compatible = [[False] * size for _ in range(size)]
        for task in range(size):
            modes = disjunctions.instance.tasks[task].modes
            for pack in range(len(packs)):
                self.needs[task][pack] = modes[0].amounts_in(pack)
                for mode in modes:
                    self.needs[task][pack] = packs[pack].least(
                        self.needs[task][pack], mode.amounts_in(pack)
                    )
            for other in range(task):
                self.compatible[task][other] = not disjunctions.are_apart(task, other)
                self.compatible[other][task] = self.compatible[task][other]
        self.weights, self.rates, self.keys = [0] * size, [0.0] * size, [0] * size
        self.candidates = [[0] * size for _ in range(MOST_MEMBERS + 1)]
        self.free = [
            [packs[pack].peak for pack in range(len(packs))] for _ in range(MOST_MEMBERS + 1)
        ]
        self.chosen, self.members = [0] * MOST_MEMBERS, [0] * MOST_MEMBERS
        self.count, self.heaviest, self.nodes_left = 0, 0, 0

    def rank(self) -> int:
        """After `weights` have changed. Gives the number of tasks that weigh anything."""
        first, count, steepest = self.candidates[0], 0, 1.0
        for task in range(len(first)):
            self.rates[task] = self.weights[task] / max(self.sizes[task], 1e-6)
            self.keys[task] = -int(self.rates[task] * 1000.0)
            first[count] = task
            count += int(self.weights[task] > 0)
        self.sorter.sort(first, count, self.keys)
        # The keys are rounded, so each rate is raised to bound all that follow it.
        for place in range(count - 1, -1, -1):
            steepest = max(steepest, self.rates[first[place]])
            self.rates[first[place]] = steepest
        return count

    def search_from(self, place: int, ranked: int, to_beat: int, nodes: int) -> bool:
        """Among the sets whose first task is the one at this place in the ranking, looks for one
        heavier than `to_beat`. Whether that search was complete."""
        self.heaviest, self.count, self.nodes_left = to_beat, 0, nodes
        if _SAFETY * self.rates[self.candidates[0][place]] > float(to_beat):
            self._add(0, place, ranked, 0, 1.0)
        return self.nodes_left > 0

    def _add(self, depth: int, place: int, count: int, weight: int, room: float) -> None:
        """Adds one of this depth's candidates to the set, and tries all later ones with it."""
        candidates, task = self.candidates[depth], self.candidates[depth][place]
        self.chosen[depth], weight, room = (
            task,
            weight + self.weights[task],
            room - self.sizes[task],
        )
        if weight > self.heaviest:
            self.heaviest, self.count = weight, depth + 1
            for member in range(depth + 1):
                self.members[member] = self.chosen[member]
        if depth + 1 == MOST_MEMBERS:
            self.nodes_left = 0
            return
        free, compatible, remaining = (
            self.free[depth + 1],
            self.compatible[task],
            self.candidates[depth + 1],
        )
        kept, possible = 0, 0
        for later in range(place + 1, count):
            remaining[kept] = candidates[later]
            kept += int(compatible[candidates[later]])
        self.nodes_left -= count - place + 8
        for pack in range(len(free)):
            free[pack] = self.free[depth][pack] - self.needs[task][pack]
            kept = self._keep_fitting(remaining, kept, pack, free[pack])
        for later in range(kept):
            possible += self.weights[remaining[later]]
        for later in range(kept):
            gain = min(float(possible), (room + 1e-9) * self.rates[remaining[later]])
            if _SAFETY * (weight + gain) < self.heaviest + 1.0 or self.nodes_left <= 0:
                return
            self._add(depth + 1, later, kept, weight, room)
            possible -= self.weights[remaining[later]]

    def _keep_fitting(self, tasks: list[int], count: int, pack: int, free: int) -> int:
        kept, guards = 0, self.packs[pack].guards
        for place in range(count):
            task = tasks[place]
            tasks[kept] = task
            kept += int((free - self.needs[task][pack]) & guards == guards)
        return kept
