"""Redundant resources, which every schedule obeys: the real ones, and sharper ones from them."""

from collections.abc import Generator, Iterator, Sequence
from itertools import pairwise
from operator import mul
from typing import NamedTuple

from spanwise.engine.arrays import NEVER
from spanwise.engine.covering.feasible_sets import FeasibleSets
from spanwise.engine.covering.programme import Programme
from spanwise.engine.learning.stretches import Cumulative, Outage
from spanwise.scheduling.exact import exact_model
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import needed_by_all

_MOST_REAL, _MOST_ROUNDED, _MOST_TASKS_ROUNDED, _MOST_TASKS_COVERED = 8, 3, 2000, 320
_COVERING_WORK_A_STEP, _COVERING_WORK_A_UNIT, _MOST_COVERING_WORK = 800_000, 300, 60_000_000
_MOST_BITS = 58


class Redundant(NamedTuple):
    """`resource` is the real one that it comes from, if it comes from one."""

    load: Cumulative
    resource: int | None = None


class TaskSizes:
    """Each task's least duration, and the demands of the modes that it can use."""

    def __init__(self, incumbent: Incumbent) -> None:
        self.problem = problem = incumbent.problem
        self.engine = exact_model(incumbent).engine
        options = self.engine.options
        self.durations = [
            min(each[m] for m in modes)
            for each, modes in zip(problem.durations, options, strict=True)
        ]
        self.needs = [
            [each[m] for m in modes] for each, modes in zip(problem.needs, options, strict=True)
        ]

    def length(self, each: Redundant) -> float:
        """The time that all the work would take on this resource alone."""
        work: int = sum(map(mul, each.load.weights, self.durations))
        return work / each.load.capacity

    def summed(self, factors: dict[int, int]) -> Cumulative:
        """The sum of several resources, each so many times."""
        problem = self.problem

        def total(amounts: Sequence[int]) -> int:
            return sum(factor * amounts[k] for k, factor in factors.items())

        capacity, outages = total(problem.capacities), []
        for (start, amounts), (end, _) in pairwise([*problem.capacity_steps, (NEVER, ())]):
            if missing := capacity - total(amounts):
                outages.append(Outage(start, end, missing))
        weights = [
            min(sum(factors.get(k, 0) * demand for k, demand in needs) for needs in modes)
            for modes in self.needs
        ]
        return Cumulative(weights, max(capacity, 1), outages)

    def team(self) -> Cumulative:
        """All resources as one, each with about the same say."""
        peaks = self.problem.capacities
        return self.summed({k: max(peaks) * 1024 // peak for k, peak in enumerate(peaks) if peak})

    def within_64_bits(self, load: Cumulative) -> Cumulative:
        """Rounding every weight down keeps it true."""
        largest = (
            max(load.capacity, *load.weights) * (self.engine.horizon + 1) * (len(load.weights) + 2)
        )
        shift = max(largest.bit_length() - _MOST_BITS, 0)
        outages = [Outage(each.start, each.end, each.weight >> shift) for each in load.outages]
        return Cumulative(
            [weight >> shift for weight in load.weights], max(load.capacity >> shift, 1), outages
        )


def redundant_resources(sizes: TaskSizes, rounding: bool = True) -> list[Redundant]:
    """The busiest real resources first."""
    problem = sizes.problem
    works = [0] * len(problem.capacities)
    for duration, modes in zip(sizes.durations, sizes.needs, strict=True):
        for k, demand in needed_by_all(modes):
            works[k] += duration * demand
    used = [k for k, work in enumerate(works) if work]
    used.sort(key=lambda k: -works[k] / max(problem.capacities[k], 1))
    real = [Redundant(sizes.summed({k: 1}), k) for k in used[:_MOST_REAL]]
    rounded = []
    if rounding and problem.size <= _MOST_TASKS_ROUNDED:
        rounded = [
            Redundant(load, each.resource) for each in real for load in _roundings(each.load)
        ]
        rounded.sort(key=sizes.length, reverse=True)
    # Where tasks have a choice of people, no one person must do the work, but the team must.
    team = [Redundant(sizes.team())] if problem.multi_mode and any(problem.capacities) else []
    return [*real, *team, *rounded[:_MOST_ROUNDED]]


def _roundings(load: Cumulative) -> Iterator[Cumulative]:
    """Dual feasible functions (Fekete and Schepers; Carlier and Néron) of a resource's demands."""
    capacity, values = load.capacity, sorted(set(load.weights))
    tables = []
    for parts in range(1, 6):
        exact = {v: parts * v for v in values if (parts + 1) * v % capacity == 0}
        table = {v: exact.get(v, (parts + 1) * v // capacity * capacity) for v in values}
        tables.append((table, parts * capacity))
    small = [v for v in values if 1 < v <= capacity / 2]
    for least in small[:: len(small) // 6 + 1]:
        table = {v: capacity if v > capacity - least else v * (v >= least) for v in values}
        tables.append((table, capacity))
    for table, limit in tables:
        if any(table[v] * capacity > v * limit for v in values):
            yield Cumulative(list(map(table.__getitem__, load.weights)), limit, [])


def covering_resource(
    incumbent: Incumbent, sizes: TaskSizes, known: Sequence[Redundant]
) -> Generator[int, None, Redundant | None]:
    """The covering programme's resource, if it has more work than all that are known."""
    disjunctions, sandbox = exact_model(incumbent).disjunctions, sizes.engine.sandbox
    if disjunctions is None or not known or sizes.problem.size > _MOST_TASKS_COVERED:
        return None
    best = max(known, key=sizes.length)
    surrogate = sizes.team()
    sets = sandbox.run(
        FeasibleSets, disjunctions, [weight / surrogate.capacity for weight in surrogate.weights]
    )
    # Pulled towards a rounded resource, the programme can stall, so it begins at a real one.
    longest, first = max(sizes.durations), sizes.within_64_bits(known[0].load)
    durations = [duration / longest for duration in sizes.durations]
    programme = sandbox.run(Programme, sets, durations, list(first.weights), first.capacity)
    while not programme.finished and programme.work < _MOST_COVERING_WORK:
        before = programme.work
        programme.advance(incumbent.step(_COVERING_WORK_A_STEP))
        yield 1 + (programme.work - before) // _COVERING_WORK_A_UNIT
    found = Redundant(Cumulative(programme.weights[:], programme.capacity, []))
    return found if sizes.length(found) > sizes.length(best) else None
