"""Cycles of links. One is refused only if it is made of plain links, or its lags cannot hold."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.model.clock import Clock
from spanwise.model.parts import Link, Task
from spanwise.model.timing import Timing

_LONGEST_CYCLE_SHOWN = 20


class _Edge(NamedTuple):
    """Task j starts at point 2j and finishes at point 2j + 1. `link` is None for a duration."""

    first: int
    second: int
    least: int
    link: int | None


def refuse_cycles(
    tasks: Sequence[Task], links: Sequence[Link], positions: dict[str, int], timing: Timing
) -> None:
    if not _has_a_cycle(links, positions):
        return
    _refuse_plain_cycle(tasks, links, positions)
    # Calendars bend lags, so measure along the axis, and then in the project's working time.
    for measure in dict.fromkeys([None, timing.usual_clock]):
        edges = list(_edges(tasks, links, positions, timing, measure))
        if cycle := _positive_cycle(2 * len(tasks), edges):
            raise _cannot_hold(cycle, tasks, links, positions)


def forward_order(size: int, arcs: Sequence[tuple[int, int, int]]) -> list[int]:
    """Each node's place in an order that the arcs (first, second, length) of length 0 or more
    follow, as far as their cycles allow. Arcs of length 0 give way first."""
    following: list[list[tuple[int, int]]] = [[] for _ in range(size)]
    waiting, waiting_long = [0] * size, [0] * size
    for first, second, length in arcs:
        if length >= 0:
            following[first].append((second, length))
            waiting[second] += 1
            waiting_long[second] += length > 0
    # The best node to take next has the least (waits for a long arc, waits at all, position).
    queue = [(waiting_long[node] > 0, waiting[node] > 0, node) for node in range(size)]
    heapify(queue)
    places: dict[int, int] = {}
    while queue:
        node = heappop(queue)[2]
        if node in places:
            continue
        places[node] = len(places)
        for other, length in following[node]:
            waiting[other] -= 1
            waiting_long[other] -= length > 0
            if not waiting_long[other]:
                heappush(queue, (False, waiting[other] > 0, other))
    return [places[node] for node in range(size)]


def _has_a_cycle(links: Sequence[Link], positions: dict[str, int]) -> bool:
    if any(link.max_lag is not None for link in links):
        return True
    if all(positions[link.predecessor] < positions[link.successor] for link in links):
        return False
    following, waiting = defaultdict(list), Counter(link.successor for link in links)
    for link in links:
        following[link.predecessor].append(link.successor)
    free = [id_ for id_ in following if not waiting[id_]]
    for id_ in free:
        for successor in following[id_]:
            waiting[successor] -= 1
            if not waiting[successor]:
                free.append(successor)
    return any(waiting.values())


def _refuse_plain_cycle(
    tasks: Sequence[Task], links: Sequence[Link], positions: dict[str, int]
) -> None:
    efforts = {task.id for task in tasks if task.level_of_effort}
    plain = [
        (n, link)
        for n, link in enumerate(links)
        if link.is_plain and link.enforced and link.successor not in efforts
    ]
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for _, link in plain:
        sorter.add(link.successor, link.predecessor)
    try:
        sorter.prepare()
    except CycleError as error:
        cycle: list[str] = error.args[1]
        steps = set(pairwise(cycle))
        # A link that points up the task list is the likeliest mistake.
        position, culprit = next(
            (position, link)
            for position, link in plain
            if (link.predecessor, link.successor) in steps
            and positions[link.predecessor] >= positions[link.successor]
        )
        raise InputError(
            f"the links form a cycle: {_path([tasks[positions[each]] for each in cycle])}. "
            "Remove one of them.",
            task=positions[culprit.successor],
            link=position,
            field="links",
        ) from None


def _edges(
    tasks: Sequence[Task],
    links: Sequence[Link],
    positions: dict[str, int],
    timing: Timing,
    measure: Clock | None,
) -> Iterator[_Edge]:
    """What surely holds between starts and finishes, in the working time of `measure`."""

    def surely(amount: int, clock: Clock | None) -> int:
        return amount if measure is None or clock is measure else 0

    for j, task in enumerate(tasks):
        modes = [(mode.duration, timing.clock(task, mode)) for mode in task.modes]
        if task.progress:
            yield _Edge(2 * j, 2 * j + 1, 0, None)
            continue
        yield _Edge(2 * j, 2 * j + 1, min(surely(*mode) for mode in modes), None)
        if all(clock is measure or not duration for duration, clock in modes):
            yield _Edge(2 * j + 1, 2 * j, -max(duration for duration, _ in modes), None)
    for position, link in enumerate(links):
        i, j = positions[link.predecessor], positions[link.successor]
        if not link.binds(tasks[i], tasks[j]):
            continue
        first, second = 2 * i + (link.kind[0] == "F"), 2 * j + (link.kind[1] == "F")
        clock, lag = timing.lag_clock(link, tasks[i], tasks[j]), link.least_lag(tasks[i])
        if lag >= 0 or clock is measure:
            yield _Edge(first, second, surely(lag, clock), position)
        if link.max_lag is not None and clock is measure:
            yield _Edge(second, first, -link.max_lag, position)


def _positive_cycle(size: int, edges: list[_Edge]) -> list[_Edge]:
    """Bellman and Ford's longest paths, sweeping forward and back in turn as Yen does."""
    places = forward_order(size, [edge[:3] for edge in edges])
    edges.sort(key=lambda edge: places[edge.first])
    sweep = [edge for edge in edges if places[edge.first] < places[edge.second]]
    sweep += [edge for edge in reversed(edges) if places[edge.first] >= places[edge.second]]
    times, came_by = [0] * size, dict[int, _Edge]()
    while True:
        changed = False
        for edge in sweep:
            first, second, least, _ = edge
            if times[first] + least > times[second]:
                times[second], came_by[second], changed = times[first] + least, edge, True
        if not changed:
            return []
        if cycle := _cycle_in(came_by):
            return cycle


def _cycle_in(came_by: dict[int, _Edge]) -> list[_Edge]:
    walk_of: dict[int, int] = {}
    for walk in came_by:
        point = walk
        while point in came_by and point not in walk_of:
            walk_of[point] = walk
            point = came_by[point].first
        if walk_of.get(point) == walk:
            cycle = [came_by[point]]
            while cycle[-1].first != point:
                cycle.append(came_by[cycle[-1].first])
            return cycle[::-1]
    return []


def _cannot_hold(
    cycle: list[_Edge], tasks: Sequence[Task], links: Sequence[Link], positions: dict[str, int]
) -> InputError:
    steps = [(edge.first // 2, edge.second // 2, edge.link) for edge in cycle]
    linked = [(i, j, link) for i, j, link in steps if link is not None]
    first = linked.index(min(linked))
    linked = linked[first:] + linked[:first]
    culprit = next(link for i, j, link in linked if i >= j)
    path = _path([tasks[linked[0][0]], *(tasks[j] for _, j, _ in linked)])
    return InputError(
        f"the links form a cycle: {path}, and its lags cannot hold. "
        "Remove a link, or allow more time.",
        task=positions[links[culprit].successor],
        link=culprit,
        field="links",
    )


def _path(tasks: list[Task]) -> str:
    labels = [f'"{task.label}"' for task in tasks]
    if len(labels) > _LONGEST_CYCLE_SHOWN:
        labels[_LONGEST_CYCLE_SHOWN - 2 : -2] = ["…"]
    return " → ".join(labels)
