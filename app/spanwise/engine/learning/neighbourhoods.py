"""Large neighbourhood search: some tasks are set free, the others keep their modes and their
order, and the exact search looks for a shorter schedule."""

from spanwise.engine.arrays import Sorter, copy
from spanwise.engine.justification import Passes
from spanwise.engine.learning.chaining import Chaining
from spanwise.engine.learning.solver import FOUND, OPEN, Solver
from spanwise.engine.random import Random

# Which tasks are set free: those of one stretch of time, of two, or tasks from anywhere.
_ONE_STRETCH, _TWO_STRETCHES, _SCATTERED, _KINDS = range(4)
_FIRST_SIZE, _LEAST_SIZE, _GROWTH = 15.0, 3.0, 1.05


class Neighbourhoods:
    """Works on the schedule in `starts` and `modes`, which moves among equally short ones.

    Each kind of neighbourhood grows while it is settled within `conflicts`, and shrinks if not.
    """

    solver: Solver
    passes: Passes
    random: Random
    sorter: Sorter
    chaining: Chaining
    starts: list[int]
    finishes: list[int]
    modes: list[int]
    makespan: int
    order: list[int]
    free: list[bool]
    sizes: list[float]
    conflicts: int
    conflicts_end: int
    kind: int
    horizon: int
    searching: bool
    plateau_chance: float

    def __init__(self, solver: Solver, conflicts: int, plateau_chance: float, seed: int) -> None:
        size, both = len(solver.starts), solver.propagation.both
        self.solver, self.passes, self.random = solver, Passes(both), Random(seed)
        self.starts, self.finishes, self.modes = [0] * size, [0] * size, [0] * size
        self.chaining = Chaining(solver.propagation, self.starts, self.finishes, self.modes)
        self.sorter, self.order = Sorter(size), [task for task in range(size)]  # noqa: C416
        self.free, self.sizes = [False] * size, [_FIRST_SIZE] * _KINDS
        self.makespan, self.conflicts, self.conflicts_end = 0, conflicts, 0
        self.kind, self.horizon, self.searching, self.plateau_chance = 0, 0, False, plateau_chance

    def adopt(self) -> None:
        """Goes on from the schedule that the solver holds."""
        passes, size = self.passes, len(self.starts)
        copy(self.solver.starts, passes.starts, 0, size)
        copy(self.solver.modes, passes.modes, 0, size)
        passes.slide_left()
        for task in range(size):
            self.starts[task], self.modes[task] = passes.starts[task], passes.modes[task]
            self.finishes[task] = passes.finish(task)
        self.sorter.sort(self.order, size, self.starts)
        self.makespan, self.searching = passes.makespan(), False

    def advance(self, work: int) -> bool:
        """Whether the schedule has become shorter, which ends the step."""
        solver, before = self.solver, self.makespan
        work_end = solver.propagation.work + work
        while solver.propagation.work < work_end and self.makespan == before:
            if not self.searching:
                self._begin()
            conflicts_left = self.conflicts_end - solver.analysis.conflicts
            outcome = solver.search(work_end - solver.propagation.work, conflicts_left)
            if outcome != OPEN or solver.analysis.conflicts >= self.conflicts_end:
                self.searching = False
                if self.horizon < self.makespan:
                    size = self.sizes[self.kind] * (1.0 / _GROWTH if outcome == OPEN else _GROWTH)
                    self.sizes[self.kind] = min(max(size, _LEAST_SIZE), float(len(self.starts)))
            if outcome == FOUND:
                self.adopt()
        return self.makespan < before

    def _begin(self) -> None:
        solver, size, on_plateau = (
            self.solver,
            len(self.starts),
            self.random.fraction() < self.plateau_chance,
        )
        self.kind, self.horizon = self.random.below(_KINDS), self.makespan - int(not on_plateau)
        self._set_free(int(self.sizes[self.kind]))
        solver.reset(self.horizon)
        self.chaining.chain(self.order, self.free)
        solver.propagation.work += 4 * size
        for task in range(size):
            choices = solver.propagation.variables.forward[task].choices
            solver.starts[task], solver.modes[task] = self.starts[task], self.modes[task]
            if not self.free[task]:
                solver.trail.post(choices[self.modes[task]])
            elif on_plateau:
                solver.starts[task] = self.starts[self.random.below(size)]
                solver.modes[task] = self.random.below(len(choices))
        solver.follow_guide()
        self.searching, self.conflicts_end = True, solver.analysis.conflicts + self.conflicts

    def _set_free(self, count: int) -> None:
        size = len(self.starts)
        for task in range(size):
            self.free[task] = self.kind == _SCATTERED and self.random.below(size) < count
        if self.kind == _ONE_STRETCH:
            self._free_a_stretch(count)
        elif self.kind == _TWO_STRETCHES:
            self._free_a_stretch(count >> 1)
            self._free_a_stretch(count >> 1)

    def _free_a_stretch(self, count: int) -> None:
        size = len(self.starts)
        first = max(min(self.random.below(size) - (count >> 1), size - count), 0)
        for place in range(first, min(first + count, size)):
            self.free[self.order[place]] = True
