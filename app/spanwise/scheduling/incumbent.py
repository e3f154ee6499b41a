"""What a run knows so far. Greedy rules, search and proofs all read it and report to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from time import perf_counter

from spanwise.checker import check
from spanwise.model import Schedule
from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.granularity import finer_starts_could_help
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.sliding import as_late_as_asked

# A piece of long work. Each step is short, and yields its cost in work units: counted, never
# timed, and about a microsecond each, so that interleaving strands is repeatable.
Strand = Iterator[int]

_SLOWNESS_UNCOMPILED = 40


@dataclass(frozen=True, slots=True)
class Solution:
    """A schedule that the checker has passed, but for `lateness`: total time past deadlines."""

    starts: tuple[int, ...]
    modes: tuple[int, ...]
    lateness: int
    makespan: int
    found_by: str
    schedule: Schedule


class Incumbent:
    """Its bound and its `infeasible_reason` are about schedules in whole units.

    A problem `is_finest` if its unit was cut from a coarser one: no finer is then more feasible.
    """

    def __init__(self, problem: Problem, is_finest: bool = False) -> None:
        self.problem, self.is_finest = problem, is_finest
        self.infeasible_in_minutes = False
        self.best: Solution | None = None
        self.lower_bound = 0
        self.bound_reason = "No schedule takes less than no time."
        self.infeasible_reason: str | None = None
        self.passes: float = 0
        # Where the run will pause, in passes and by `time.perf_counter`; Continue moves both.
        self.pass_limit = self.clock_limit = inf

    @property
    def upper_bound(self) -> int | None:
        """The best makespan that meets every deadline."""
        return self.best.makespan if self.best and not self.best.lateness else None

    @property
    def optimal(self) -> bool:
        return self.upper_bound is not None and self.upper_bound <= self.lower_bound

    @property
    def reason(self) -> str:
        """Why there is no schedule, or else none shorter than the bound."""
        return self.infeasible_reason or self.bound_reason

    def is_out_of_time(self) -> bool:
        return perf_counter() >= self.clock_limit

    def step(self, work: int) -> int:
        """How much of it to do in one step: less if the engine is slow and the clock counts."""
        hurried = self.clock_limit < inf and not compiled(self.problem).sandbox.compiled
        return work // _SLOWNESS_UNCOMPILED if hurried else work

    def offer(
        self, starts: Sequence[int], modes: Sequence[int], found_by: str, on_a_tie: bool = False
    ) -> bool:
        """Keep the schedule if it is less late than the best, or as late and shorter.

        Tasks that are to be as late as possible are moved there first.
        """
        if not self._is_better(self._cost(starts, modes), on_a_tie):
            return False
        return self.take(as_late_as_asked(self.problem, starts, modes), modes, found_by, on_a_tie)

    def take(
        self, starts: Sequence[int], modes: Sequence[int], found_by: str, on_a_tie: bool = False
    ) -> bool:
        """As `offer`, but moves no task. Nothing else sets `best`, so no unchecked schedule
        leaves the solver."""
        if not self._is_better(cost := self._cost(starts, modes), on_a_tie):
            return False
        schedule = self.problem.schedule(starts, modes)
        for violation in check(self.problem.project, schedule):
            if violation.kind != "deadline":
                raise AssertionError(f"{found_by} built an invalid schedule: {violation}")
        self.best = Solution(tuple(starts), tuple(modes), *cost, found_by, schedule)
        return True

    def raise_bound(self, bound: int, reason: str) -> None:
        """Record that no feasible schedule is shorter; `reason` is a sentence for the user."""
        if bound > self.lower_bound:
            self.lower_bound, self.bound_reason = bound, reason

    def prove_infeasible(self, reason: str, at_any_unit: bool = False) -> None:
        self.infeasible_reason = self.infeasible_reason or reason
        if not self.infeasible_in_minutes:
            is_exact = at_any_unit or self.is_finest or not finer_starts_could_help(self.problem)
            self.infeasible_in_minutes = is_exact

    def _cost(self, starts: Sequence[int], modes: Sequence[int]) -> tuple[int, int]:
        finishes = self.problem.finishes(starts, modes)
        return total_lateness(self.problem, starts, finishes), max(finishes, default=0)

    def _is_better(self, cost: tuple[int, int], on_a_tie: bool) -> bool:
        if self.best is None:
            return True
        best = self.best.lateness, self.best.makespan
        return cost < best or (on_a_tie and cost == best)


def total_lateness(problem: Problem, starts: Sequence[int], finishes: Sequence[int]) -> int:
    late = {task: finishes[task] - due for task, due in problem.deadlines.items()}
    for task, due in problem.start_deadlines.items():
        late[task] = max(late.get(task, 0), starts[task] - due)
    return sum(max(amount, 0) for amount in late.values())
