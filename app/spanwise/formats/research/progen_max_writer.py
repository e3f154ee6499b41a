"""A project as an RCPSP/max `.sch` file, where every rule of time is a lag between two starts."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import product
from math import inf
from typing import NamedTuple

from spanwise import limits
from spanwise.formats.assembly import require_modes
from spanwise.formats.reading import for_reading_back
from spanwise.formats.research import numbering
from spanwise.model import Mode, Project, Schedule, Units
from spanwise.model.validation import require_count


class _Arc(NamedTuple):
    """`lag` or more passes from the start or finish of `first` to that of `second`."""

    first: int
    second: int
    kind: str
    lag: int

    def between_starts(self, modes: Sequence[Sequence[Mode]]) -> list[int]:
        """One lag for each pair of modes."""
        return [
            self.lag + (self.kind[0] == "F") * a.duration - (self.kind[1] == "F") * b.duration
            for a, b in product(modes[self.first], modes[self.second])
        ]


def write_progen_max(project: Project, schedule: Schedule | None) -> bytes:
    numbering.refuse_other_rules(project, schedule, "sch")
    resources, modes = numbering.numbered_resources(project)
    arcs = list(_arcs(project, 0))
    added = not _has_dummies(project, modes, arcs)
    if added:
        dummy = [Mode(Units(0), [0] * len(resources))]
        modes = [dummy, *modes, dummy]
        arcs = list(_arcs(project, 1))
        arcs += [_Arc(0, j, "SS", 0) for j in range(1, len(modes) - 1)]
        arcs += [_Arc(j, len(modes) - 1, "FS", 0) for j in range(len(modes) - 1)]
    with for_reading_back("sch"):
        require_count(len(modes), limits.MAX_TASKS, "tasks")
        require_count(len(arcs), limits.MAX_LINKS, "links")
        require_modes(sum(map(len, modes)), len(resources))
        require_count(
            max((abs(lag) for arc in arcs for lag in arc.between_starts(modes)), default=0),
            limits.MAX_TIME,
            "units in a lag",
        )
    ids = [str(position + added) for position in range(len(project.tasks))]
    numbering.warn_of_changes(project, "sch", ids, resources, added)

    renewable = sum(each.renewable for each in resources)
    rows: list[Iterable[object]] = [[len(modes) - 2, renewable, len(resources) - renewable, 0]]
    for j, leaving in enumerate(_strongest(arcs, modes)):
        lags = (f"[{' '.join(map(str, lags))}]" for _, lags in leaving)
        rows.append([j, len(modes[j]), len(leaving), *(second for second, _ in leaving), *lags])
    for j, own in enumerate(modes):
        for number, mode in enumerate(own, 1):
            rows.append([j if number == 1 else "", number, mode.duration, *mode.demands])
    rows.append(each.capacity for each in resources)
    return numbering.joined("\t".join(map(str, row)) for row in rows)


def _arcs(project: Project, offset: int) -> Iterator[_Arc]:
    """The project's rules, with its tasks numbered from `offset` and the source as 0."""
    for link in project.links:
        first = project.positions[link.predecessor] + offset
        second = project.positions[link.successor] + offset
        yield _Arc(first, second, link.kind, project.lag(link))
        if link.max_lag is not None:
            yield _Arc(second, first, link.kind[::-1], -link.max_lag)
    for j, task in enumerate(project.tasks, offset):
        if j and (release := max(task.release, project.start)):
            yield _Arc(0, j, "SS", release)
        if j and task.deadline is not None:
            yield _Arc(j, 0, "FS", -task.deadline)


def _has_dummies(project: Project, modes: Sequence[Sequence[Mode]], arcs: Sequence[_Arc]) -> bool:
    """Whether the first task can stand for time 0, and the last for the makespan."""
    if len(modes) < 2 or any(mode.duration for mode in (*modes[0], *modes[-1])):
        return False
    source = project.tasks[0]
    if source.release or project.start:
        return False
    # The format holds the source at 0. A first milestone that might have to wait is no source.
    if source.deadline != 0 and any(link.successor == source.id for link in project.links):
        return False
    least = [min(arc.between_starts(modes)) for arc in arcs]
    forward = [(arc.first, arc.second, lag) for arc, lag in zip(arcs, least, strict=True)]
    if min(_longest_paths(0, forward, len(modes))) < 0:
        return False
    to_sink = _longest_paths(len(modes) - 1, [(b, a, lag) for a, b, lag in forward], len(modes))
    covered = {0, len(modes) - 1}
    for arc in arcs:
        durations = [a.duration for a, _ in product(modes[arc.first], modes[arc.second])]
        pairs = zip(arc.between_starts(modes), durations, strict=True)
        if all(lag + to_sink[arc.second] >= duration for lag, duration in pairs):
            covered.add(arc.first)
    return len(covered) == len(modes)


def _longest_paths(origin: int, arcs: Iterable[tuple[int, int, int]], size: int) -> list[float]:
    """No path passes the source: a deadline that cannot be met would lengthen it for ever."""
    leaving: list[list[tuple[int, int]]] = [[] for _ in range(size)]
    for first, second, lag in arcs:
        if second:
            leaving[first].append((second, lag))
    lengths = [-inf] * size
    lengths[origin] = 0
    # Bellman-Ford in sweeps away from the origin. Most arcs run that way, so few sweeps are needed.
    queue, waiting = [(0, 0, origin)], {origin}
    while queue:
        sweep, place, first = heappop(queue)
        waiting.remove(first)
        for second, lag in leaving[first]:
            if lengths[first] + lag > lengths[second]:
                lengths[second] = lengths[first] + lag
                if second not in waiting:
                    waiting.add(second)
                    later = abs(second - origin)
                    heappush(queue, (sweep + (later <= place), later, second))
    return lengths


def _strongest(
    arcs: Iterable[_Arc], modes: Sequence[Sequence[Mode]]
) -> list[list[tuple[int, list[int]]]]:
    """Each task's successors and lags, without those that another between the same two implies."""
    leaving: list[dict[int, list[list[int]]]] = [{} for _ in modes]
    for arc in arcs:
        lags, others = arc.between_starts(modes), leaving[arc.first].setdefault(arc.second, [])
        if not any(all(map(int.__ge__, other, lags)) for other in others):
            others[:] = [*(each for each in others if not all(map(int.__ge__, lags, each))), lags]
    return [[(j, lags) for j, each in own.items() for lags in each] for own in leaving]
