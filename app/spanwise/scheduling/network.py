"""A problem with each task's mode fixed, and the times that its links alone allow."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from operator import le

from spanwise.scheduling.problem import Arc, Problem


class Network:
    """Every link becomes a least distance between two starts."""

    def __init__(self, problem: Problem, modes: Sequence[int]) -> None:
        self.problem = problem
        self.modes = tuple(modes)
        self.durations = [each[m] for each, m in zip(problem.durations, modes, strict=True)]
        self.demands = [each[m] for each, m in zip(problem.demands, modes, strict=True)]

    @cached_property
    def distances_in(self) -> list[list[tuple[int, int]]]:
        """For each task j, the pairs (i, distance) with start[j] >= start[i] + distance."""
        return [
            [(arc.other, self._distance(arc.other, task, arc)) for arc in arcs]
            for task, arcs in enumerate(self.problem.arcs_in)
        ]

    @cached_property
    def distances_out(self) -> list[list[tuple[int, int]]]:
        return [
            [(arc.other, self._distance(task, arc.other, arc)) for arc in arcs]
            for task, arcs in enumerate(self.problem.arcs_out)
        ]

    @cached_property
    def earliest_starts(self) -> list[int]:
        starts = list(self.problem.releases)
        for task in self.problem.order:
            for before, distance in self.distances_in[task]:
                starts[task] = max(starts[task], starts[before] + distance)
        return starts

    @cached_property
    def due_times(self) -> dict[int, int]:
        """The deadlines, and the end of the last period that suits a task which needs one."""
        steps, due = self.problem.capacity_steps, dict(self.problem.deadlines)
        if not self.problem.varying_capacity:
            return due
        for task, demands in enumerate(self.demands):
            if all(map(le, demands, steps[-1][1])):
                continue
            for (end, _), (_, capacities) in pairwise(reversed(steps)):
                if all(map(le, demands, capacities)):
                    due[task] = min(due.get(task, end), end)
                    break
        return due

    def latest_starts(self, horizon: int, deadlines: bool = True) -> list[int]:
        starts = [horizon - duration for duration in self.durations]
        if deadlines:
            for task, due in self.due_times.items():
                starts[task] = min(due, horizon) - self.durations[task]
        for task in reversed(self.problem.order):
            for after, distance in self.distances_out[task]:
                starts[task] = min(starts[task], starts[after] - distance)
        return starts

    def finishes(self, starts: Sequence[int]) -> list[int]:
        return [start + duration for start, duration in zip(starts, self.durations, strict=True)]

    def makespan(self, starts: Sequence[int]) -> int:
        return max(self.finishes(starts), default=0)

    def _distance(self, first: int, second: int, arc: Arc) -> int:
        durations = self.durations
        return arc.from_finish * durations[first] + arc.lag - arc.to_finish * durations[second]


def earliest_finishes(problem: Problem) -> list[int]:
    """A time before which each task cannot finish, in any mode. The latest is the critical path."""
    starts, finishes = list(problem.releases), [0] * problem.size
    for task in problem.order:
        start, finish = starts[task], 0
        for other, from_finish, to_finish, lag in problem.arcs_in[task]:
            time = (finishes if from_finish else starts)[other] + lag
            if to_finish:
                finish = max(finish, time)
            else:
                start = max(start, time)
        durations = problem.durations[task]
        finishes[task] = max(finish, start + min(durations))
        starts[task] = max(start, finish - max(durations))
    return finishes


def longest_needed(problem: Problem) -> int:
    """If any schedule is feasible, one of at most this length is."""
    fixed = max([problem.capacity_steps[-1][0], *problem.releases])
    lags = (max([0, *(arc.lag for arc in arcs)]) for arcs in problem.arcs_in)
    return fixed + sum(map(max, problem.durations)) + sum(lags)
