"""Machines that every schedule obeys: the resources, and sharper ones derived from them."""

from collections.abc import Generator, Iterator
from functools import partial
from operator import mul
from typing import NamedTuple

from spanwise.bounds.core import Core

_MOST_TASKS, _MOST_DERIVED, _MOST_CLIQUES, _MOST_ROUNDED_RESOURCES = 400, 6, 4, 8


class Machine(NamedTuple):
    """Tasks that can run together weigh at most `capacity`.

    `resource` is set if it is that resource as it stands, and `source` if it comes from one.
    """

    weights: tuple[int, ...]
    capacity: int
    resource: int | None = None
    source: int | None = None

    def load(self, core: Core) -> float:
        """The time that all the work would take on this machine alone."""
        work: int = sum(map(mul, self.weights, core.durations))
        return work / self.capacity


def machines(core: Core) -> Generator[int, None, list[Machine]]:
    load = partial(Machine.load, core=core)
    columns = enumerate(zip(*core.demands, strict=True))
    plain = [Machine(column, core.capacities[k], k, k) for k, column in columns if any(column)]
    plain.sort(key=load, reverse=True)
    if core.size > _MOST_TASKS:
        return plain[:_MOST_ROUNDED_RESOURCES]
    rounded: list[Machine] = []
    for machine in plain[:_MOST_ROUNDED_RESOURCES]:
        rounded += _roundings(machine)
        yield 6 * core.size
    cliques = yield from _cliques(core)
    return [
        *plain,
        *sorted(dict.fromkeys(rounded), key=load, reverse=True)[:_MOST_DERIVED],
        *sorted(dict.fromkeys(cliques), key=load, reverse=True)[:_MOST_CLIQUES],
    ]


def _roundings(machine: Machine) -> Iterator[Machine]:
    """Dual feasible functions (Fekete and Schepers; Carlier and Néron) of a resource's demands."""
    demands, capacity, _, source = machine
    values = sorted(set(demands))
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
        yield Machine(tuple(map(table.__getitem__, demands)), limit, None, source)


def _cliques(core: Core) -> Generator[int, None, list[Machine]]:
    """Sets of tasks of which no two can overlap, grown greedily from the most promising tasks."""
    if not core.rivals:
        return []
    durations, apart = core.durations, list(core.followers)
    tasks = [task for task in range(core.size) if durations[task]]
    for task in tasks:
        apart[task] |= core.rivals.get(task, 0)
        apart[task] |= sum(1 << other for other in tasks if core.followers[other] >> task & 1)
    yield core.size**2 // 8
    # Masks by binary digit of the duration weigh a set of tasks in a few operations.
    shift = max(max(durations).bit_length() - 4, 0)
    digits = [sum(1 << j for j in tasks if durations[j] >> shift >> b & 1) for b in range(4)]

    def length(mask: int) -> int:
        return sum((mask & digit).bit_count() << b for b, digit in enumerate(digits))

    cliques = []
    seeds = sorted(tasks, key=lambda j: -length(apart[j]) - (durations[j] >> shift))
    for seed in seeds[: max(240 // core.size, 2)]:
        members, common, work = {seed}, apart[seed], 0
        while candidates := [j for j in tasks if common >> j & 1]:
            best = max(
                candidates, key=lambda j: 3 * (durations[j] >> shift) + length(common & apart[j])
            )
            members.add(best)
            common &= apart[best]
            work += 2 * len(candidates)
        cliques.append(Machine(tuple(int(j in members) for j in range(core.size)), 1))
        yield work + core.size
    return cliques
