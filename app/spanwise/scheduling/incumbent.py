"""What a run knows so far. Greedy rules, search and proofs all read it and report to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from spanwise.checker import check
from spanwise.model import Schedule
from spanwise.scheduling.problem import Problem

# A piece of long work. Each step is short, and yields its cost in work units: counted, never
# timed, and about a microsecond of CPython each, so that interleaving strands is repeatable.
Strand = Iterator[int]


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
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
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

    def offer(self, starts: Sequence[int], modes: Sequence[int], found_by: str) -> bool:
        """Keep the schedule if it is less late than the best, or as late and shorter.

        Nothing else sets `best`, so no unchecked schedule leaves the solver.
        """
        problem = self.problem
        finishes = [s + d[m] for s, d, m in zip(starts, problem.durations, modes, strict=True)]
        lateness = sum(max(0, finishes[j] - due) for j, due in problem.deadlines.items())
        makespan = max(finishes, default=0)
        if self.best and (lateness, makespan) >= (self.best.lateness, self.best.makespan):
            return False
        schedule = problem.schedule(starts, modes)
        for violation in check(problem.project, schedule):
            if violation.kind != "deadline":
                raise AssertionError(f"{found_by} built an invalid schedule: {violation}")
        self.best = Solution(tuple(starts), tuple(modes), lateness, makespan, found_by, schedule)
        return True

    def raise_bound(self, bound: int, reason: str) -> None:
        """Record that no feasible schedule is shorter; `reason` is a sentence for the user."""
        if bound > self.lower_bound:
            self.lower_bound, self.bound_reason = bound, reason

    def prove_infeasible(self, reason: str) -> None:
        self.infeasible_reason = self.infeasible_reason or reason
