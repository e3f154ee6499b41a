"""Decoded schedules as parents, and the choice of a good and varied set of them."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import dist, isqrt
from operator import attrgetter, mul
from typing import NamedTuple

from spanwise.scheduling.problem import Problem

_COMPACTNESS = 1.5


class Child(NamedTuple):
    """A task order to decode, whose first `cut` tasks are those of its father's."""

    cut: int
    order: list[int]
    modes: Sequence[int]


class Candidate:
    """A schedule decoded in one direction of time, and read in the other.

    Its children are decoded in that other direction, so every generation also justifies.
    """

    __slots__ = ("finishes", "fitness", "length", "modes", "order", "starts", "work_before")

    def __init__(self, child: Child, finishes: list[int], length: int) -> None:
        self.order, self.modes = child.order, child.modes
        self.finishes, self.length = finishes, length
        self.fitness: float = length
        self.starts: tuple[float, ...] = ()
        self.work_before: list[int] = []

    def rate(self, works: list[int], total: int) -> None:
        """Of two equally long schedules, the one that does its scarce work sooner is fitter."""
        self.fitness += _COMPACTNESS * sum(map(mul, works, self.finishes)) / total

    def mirror(self) -> tuple[float, ...]:
        if not self.starts:
            end = float(max(self.finishes))
            self.starts = tuple([end - finish for finish in self.finishes])
        return self.starts

    def mirrored_order(self) -> list[int]:
        # A stable sort of the reversed order keeps milestones between their linked tasks.
        order = self.order[::-1]
        order.sort(key=self.mirror().__getitem__)
        return order

    def become_parent(self, problem: Problem, works: list[int], backward: bool) -> None:
        """Puts the tasks in order of start for a pass in the given direction."""
        if problem.reversible:
            self.order = self.mirrored_order()
        else:
            self.order = problem.list_by(self.mirror(), backward)
        self.work_before = [0, *accumulate(map(works.__getitem__, self.order))]


def select(pool: list[Candidate], size: int, least_distance: float) -> list[Candidate]:
    """The fittest candidates whose start times lie apart, fittest first."""
    pool.sort(key=attrgetter("fitness"))
    chosen: list[Candidate] = []
    places: list[tuple[float, ...]] = []
    for candidate in pool:
        starts = candidate.mirror()
        for place in places:
            if dist(starts, place) <= least_distance:
                break
        else:
            chosen.append(candidate)
            places.append(starts)
            if len(chosen) == size:
                break
    return chosen if len(chosen) > 1 else [pool[0], pool[-1]]


def typical_distance(pool: list[Candidate]) -> float:
    """Between neighbours in fitness. In whole numbers, so that it is the same on every platform."""
    ranked = [candidate.mirror() for candidate in sorted(pool, key=attrgetter("fitness"))[:40]]
    squares = [sum(int(a - b) ** 2 for a, b in zip(x, y, strict=True)) for x, y in pairwise(ranked)]
    return sum(map(isqrt, squares)) / max(len(squares), 1)
