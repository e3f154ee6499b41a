"""Time windows under a trial makespan, narrowed until they stand or one is empty.

A task's head is the least time before it, and its tail the least time after it. Every rule raises
heads only, and is applied again with time mirrored, where tails are heads.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Generator, Iterable
from itertools import accumulate, product
from typing import NamedTuple

from spanwise.bounds.core import Arcs, Core

_MOST_ROUNDS = 30
_FINEST_SHAVING = 500
_MOST_TASKS_TABLED = 3000


class Windows(NamedTuple):
    horizon: int
    heads: list[int]
    tails: list[int]

    @classmethod
    def of(cls, core: Core, horizon: int) -> "Windows":
        tails = [0] * core.size
        for task, due in core.deadlines.items():
            tails[task] = max(horizon - due, 0)
        return cls(horizon, list(core.releases), tails)

    def copy(self) -> "Windows":
        return Windows(self.horizon, list(self.heads), list(self.tails))

    def mirrored(self) -> "Windows":
        return Windows(self.horizon, self.tails, self.heads)


def narrow(
    core: Core, windows: Windows, changed: Iterable[int] | None = None
) -> Generator[int, None, bool]:
    """False if no schedule fits the windows. `changed` names the tasks whose links need a look."""
    order = core.order if changed is None else list(changed)
    sides = (windows, core.forward), (windows.mirrored(), core.backward)
    if not (_follow_links(core, *sides[0], order) and _follow_links(core, *sides[1], order[::-1])):
        return False
    work = 3 * core.size // 2 + 10
    yield 2 * len(order)
    calm = 0
    for turn in range(_MOST_ROUNDS if core.size <= _MOST_TASKS_TABLED else 0):
        side, arcs = sides[turn % 2]
        pushed = _avoid_compulsory_parts(core, side, mirrored=turn % 2 == 1)
        if pushed is not None:
            pushed += _order_rivals(core, side)
        yield work
        if pushed is None or not _follow_links(core, side, arcs, pushed):
            return False
        calm = 0 if pushed else calm + 1
        if calm == 2:
            break
    return True


def shave(core: Core, windows: Windows) -> Generator[int, None, bool]:
    """Cuts off each end of a window in which the task cannot stand. False if nothing is left."""
    horizon, heads, tails = windows
    tasks = [task for task, need in enumerate(core.needs) if need]
    cut = True
    while cut:
        cut = False
        tasks.sort(key=lambda j: (horizon - heads[j] - tails[j]) / core.durations[j])
        for task, at_end in product(tasks, (False, True)):
            while (slack := horizon - heads[task] - tails[task] - core.durations[task]) > 0:
                trial, piece = windows.copy(), slack // 4
                (trial.heads if at_end else trial.tails)[task] += slack - piece
                # With long durations, slivers could be cut almost without end.
                if slack * _FINEST_SHAVING < horizon or (yield from narrow(core, trial, [task])):
                    break
                (tails if at_end else heads)[task] += piece + 1
                cut = True
                if not (yield from narrow(core, windows, [task])):
                    return False
    return True


def _compulsory_changes(core: Core, windows: Windows, mirrored: bool) -> defaultdict[int, int]:
    """The change in packed free capacity at each time, from blockers and compulsory parts."""
    horizon, heads, tails = windows
    changes = defaultdict(int, {0: core.free})
    for start, end, missing in core.blockers:
        if start < horizon:
            finish, need = min(end or horizon, horizon), core.packing.need(missing)
            changes[horizon - finish if mirrored else start] -= need
            changes[horizon - start if mirrored else finish] += need
    for head, tail, duration, need in zip(heads, tails, core.durations, core.needs, strict=True):
        if need and (latest := horizon - tail - duration) < head + duration:
            changes[latest] -= need
            changes[head + duration] += need
    return changes


def _follow_links(core: Core, windows: Windows, arcs: Arcs, changed: list[int]) -> bool:
    horizon, heads, tails = windows
    durations = core.durations
    queue, queued = deque(changed), set(changed)
    # A head raised along more arcs than there are tasks has gone round a cycle that gains time.
    steps: dict[int, int] = {}
    while queue:
        task = queue.popleft()
        queued.discard(task)
        head = heads[task]
        if head + durations[task] + tails[task] > horizon or steps.get(task, 0) > core.size:
            return False
        for other, gap in arcs[task]:
            if head + gap > heads[other]:
                heads[other], steps[other] = head + gap, steps.get(task, 0) + 1
                if other not in queued:
                    queued.add(other)
                    queue.append(other)
    return True


def _order_rivals(core: Core, windows: Windows) -> list[int]:
    """Of two tasks that cannot overlap, one that cannot go first waits for the other."""
    horizon, heads, tails = windows
    durations = core.durations
    pushed: list[int] = []
    if not core.rivals:
        return pushed
    # `urgent[n]` masks the n tasks that must start soonest, by `latest`.
    starts = [horizon - tail - duration for tail, duration in zip(tails, durations, strict=True)]
    by_start = sorted(range(core.size), key=starts.__getitem__)
    latest, urgent = sorted(starts), [0, *accumulate([1 << task for task in by_start])]
    for task, rivals in core.rivals.items():
        head = heads[task]
        firsts = rivals & urgent[bisect_left(latest, head + durations[task])]
        while firsts:
            other = firsts.bit_length() - 1
            firsts ^= 1 << other
            if heads[other] + durations[other] > head:
                head = heads[other] + durations[other]
        if head > heads[task]:
            heads[task] = head
            pushed.append(task)
    return pushed


def _avoid_compulsory_parts(core: Core, windows: Windows, mirrored: bool) -> list[int] | None:
    """A task whose window is under twice its length surely runs in the middle. None on overload."""
    horizon, heads, tails = windows
    guards, changes = core.packing.guards, _compulsory_changes(core, windows, mirrored)
    times = sorted(changes)
    free = list(accumulate(changes[time] for time in times))
    if any(each & guards != guards for each in free):
        return None
    times.append(2 * horizon + 1)
    pushed = []
    for task, need in enumerate(core.needs):
        head, duration = heads[task], core.durations[task]
        latest = horizon - tails[task] - duration
        if not need or head == latest:
            continue
        own_end, index = head + duration, bisect_right(times, head) - 1
        while head <= latest and times[index] < head + duration:
            if (free[index] - need) & guards != guards and not latest <= times[index] < own_end:
                head = times[index + 1]
            index += 1
        if head > heads[task]:
            heads[task] = head
            pushed.append(task)
    return pushed
