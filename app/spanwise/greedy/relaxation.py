"""The cumulative relaxation: capacity that is not used can be stored for later."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from spanwise.scheduling.network import Network


@dataclass(frozen=True, slots=True)
class Relaxation:
    """`length` is the relaxation's optimum, so a lower bound for the network's modes.

    `latest` is a schedule of that length with every task as late as it can be. `binding` is the
    resource that sets the length, or None if the links do.
    """

    length: int
    latest: list[int]
    leftovers: list[int]
    binding: int | None


def relax(network: Network) -> Relaxation:
    """Shift the latest-start schedule right by the least amount that meets every limit.

    No schedule of the same length has used less of any resource by any time. Deadlines are
    dropped, and a capacity that changes supplies at its peak, so the bound stays valid.
    """
    critical_path = network.makespan(network.earliest_starts)
    latest = network.latest_starts(critical_path, deadlines=False)
    shift, binding, totals = 0, None, []
    for k, capacity in enumerate(network.problem.capacities):
        curve = cumulative_use(network, latest, k)
        totals.append(curve[-1][1])
        needed = max(-(-used // capacity) - time for time, used in curve) if capacity else 0
        if needed > shift:
            shift, binding = needed, k
    length = critical_path + shift
    leftovers = [_supply(network, k, length) - total for k, total in enumerate(totals)]
    return Relaxation(length, [start + shift for start in latest], leftovers, binding)


def cumulative_use(network: Network, starts: Sequence[int], resource: int) -> list[tuple[int, int]]:
    """The corners (time, total use until then) of a resource's piecewise linear curve."""
    changes = defaultdict(int, {0: 0})
    for task, demand in network.users[resource]:
        changes[starts[task]] += demand
        changes[starts[task] + network.durations[task]] -= demand
    curve, rate, used = [(0, 0)], 0, 0
    for time, next_time in pairwise(sorted(changes)):
        rate += changes[time]
        used += rate * (next_time - time)
        curve.append((next_time, used))
    return curve


def estimate_schedule(network: Network, relaxation: Relaxation) -> list[int]:
    """In order of start, move each task as early as its links and the cumulative limits allow."""
    starts = list(relaxation.latest)
    for _ in pack(network, starts):
        pass
    return starts


def pack(network: Network, starts: list[int]) -> Iterator[None]:
    """Moves one task a step. The starts keep every cumulative limit after each."""
    stocks = [
        _Stock(cumulative_use(network, starts, k), capacity)
        for k, capacity in enumerate(network.problem.capacities)
    ]
    for task in network.problem.list_by(starts):
        old, duration = starts[task], network.durations[task]
        linked = [starts[other] + distance for other, distance in network.distances_in[task]]
        new = max([network.problem.releases[task], *linked])
        used = [(stocks[k], demand) for k, demand in network.needs[task]]
        for stock, demand in used:
            new = stock.earliest(new, old, duration, demand)
        for stock, demand in used if new < old else ():
            stock.advance(new, old, duration, demand)
        starts[task] = new
        yield


def _supply(network: Network, resource: int, length: int) -> int:
    steps = [step for step in network.problem.capacity_steps if step[0] < length]
    spans = pairwise([*(time for time, _ in steps), length])
    return sum((b - a) * step[1][resource] for (a, b), step in zip(spans, steps, strict=True))


class _Stock:
    """One resource's stored amount over time: linear between `times`, and never negative."""

    def __init__(self, curve: list[tuple[int, int]], capacity: int) -> None:
        self.times = [time for time, _ in curve]
        self.amounts = [time * capacity - used for time, used in curve]
        self.capacity = capacity

    def earliest(self, least: int, old: int, duration: int, demand: int) -> int:
        """The least start from `least` to which a task at `old` can move."""
        times, amounts = self.times, self.amounts
        self._corner(least), self._corner(old)
        index = self._corner(old + duration)
        work = demand * duration
        # Walk left. At each time the task may have used what is in stock plus its old use.
        later = later_room = 0
        while index >= 0 and (time := times[index]) >= least:
            room = amounts[index] + (demand * (time - old) if time > old else 0)
            if room < work:
                least = max(least, time - room // demand)
                if later_room >= work:
                    # The limit is tightest where the room is last short of the whole work.
                    slope = (later_room - room) // (later - time)
                    steps = (work - 1 - room) // slope
                    least = max(least, time + steps - (room + steps * slope) // demand)
            later, later_room = time, room
            index -= 1
            if index >= 0 and times[index] < least < time:
                index = self._corner(least)
        return least

    def advance(self, new: int, old: int, duration: int, demand: int) -> None:
        self._corner(new + duration)
        times, amounts = self.times, self.amounts
        most = min(duration, old - new)
        for index in range(self._corner(new), self._corner(old + duration)):
            time = times[index]
            amounts[index] -= demand * min(time - new, most, old + duration - time)

    def _corner(self, time: int) -> int:
        times, amounts = self.times, self.amounts
        index = bisect_left(times, time)
        if index == len(times):
            slope = self.capacity
        elif times[index] == time:
            return index
        else:
            slope = (amounts[index] - amounts[index - 1]) // (times[index] - times[index - 1])
        amounts.insert(index, amounts[index - 1] + slope * (time - times[index - 1]))
        times.insert(index, time)
        return index
