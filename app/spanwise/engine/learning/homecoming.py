"""Among equally short schedules, finds one that keeps tasks and people where they were."""

from spanwise.engine.learning.solver import FOUND, OPEN, Solver
from spanwise.engine.learning.trail import TRUE

_CONFLICTS_A_TRIAL = 300
_WAITING, _ON_TRIAL, _GRANTED, _DENIED = range(4)


class Homecoming:
    """Each wish is a literal: a task has its earlier mode, starts no sooner, or starts no later.

    Wishes are granted in turn, while the solver finds a schedule with them and all granted before.
    Many are put on trial at once while that succeeds, and fewer when it fails.
    """

    solver: Solver
    wishes: list[int]
    verdicts: list[int]
    makespan: int
    batch: int
    on_trial: int
    conflicts_end: int
    done: bool

    def __init__(
        self, solver: Solver, tasks: list[int], starts: list[int], modes: list[int]
    ) -> None:
        """For these tasks, earliest first. A mode of -1 is no wish."""
        count = len(tasks)
        self.solver, self.wishes, self.verdicts = solver, [TRUE] * (3 * count), [0] * (3 * count)
        for place in range(count):
            interval = solver.propagation.variables.forward[tasks[place]]
            self.wishes[place] = interval.choices[modes[place]] if modes[place] >= 0 else TRUE
            self.wishes[count + 2 * place] = interval.starts_from(starts[place])
            self.wishes[count + 2 * place + 1] = interval.starts_by(starts[place])
        self.makespan, self.batch, self.on_trial, self.conflicts_end, self.done = 0, 0, 0, 0, True

    def begin(self, makespan: int) -> None:
        """From the schedule that the solver holds, which is this long."""
        self.makespan, self.batch, self.on_trial, self.done = makespan, len(self.wishes), 0, False
        for wish in range(len(self.wishes)):
            self.verdicts[wish] = _WAITING

    def advance(self, work: int) -> bool:
        """Whether the solver holds a schedule with more wishes granted."""
        solver = self.solver
        if self.on_trial == 0:
            self._put_on_trial()
            return False
        outcome = solver.search(work, self.conflicts_end - solver.analysis.conflicts)
        if outcome == OPEN and solver.analysis.conflicts < self.conflicts_end:
            return False
        verdict = _GRANTED if outcome == FOUND else _DENIED if self.on_trial == 1 else _WAITING
        for wish in range(len(self.wishes)):
            if self.verdicts[wish] == _ON_TRIAL:
                self.verdicts[wish] = verdict
        self.batch = 2 * self.on_trial if outcome == FOUND else max(self.on_trial >> 1, 1)
        self.on_trial = 0
        return outcome == FOUND

    def _put_on_trial(self) -> None:
        solver = self.solver
        solver.reset(self.makespan)
        for wish in range(len(self.wishes)):
            if self.verdicts[wish] == _GRANTED:
                solver.trail.post(self.wishes[wish])
        for wish in range(len(self.wishes)):
            if self.on_trial == self.batch or not solver.propagation.propagate():
                break
            if self.verdicts[wish] != _WAITING:
                continue
            if solver.is_consistent_with(self.wishes[wish]):
                solver.trail.post(self.wishes[wish])
                self.verdicts[wish] = _ON_TRIAL
                self.on_trial += 1
            elif self.on_trial == 0:
                self.verdicts[wish] = _DENIED
        self.done = self.on_trial == 0
        self.conflicts_end = solver.analysis.conflicts + _CONFLICTS_A_TRIAL
