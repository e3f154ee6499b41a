"""The serial and parallel schemes, which turn an order of tasks into start times."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from spanwise.scheduling.network import Network
from spanwise.scheduling.packing import Packing
from spanwise.scheduling.profile import Profile

_MOST_RETRIES, _MOST_RETRIES_A_TASK = 200_000, 40


class Decoder:
    """Both schemes return starts in ordinary time. An order must respect the links.

    A backward pass takes successors first and packs the tasks against `horizon`; its starts may
    lie before release times, or before 0. A pass gives None if a task fits nowhere, which only
    changing capacity can cause.
    """

    def __init__(self, network: Network) -> None:
        problem = network.problem
        packing = Packing(problem.capacities)
        self.network = network
        self._guards = packing.guards
        self.needs = [packing.need(demands) for demands in network.demands]
        self._steps = [(time, packing.free(free)) for time, free in problem.capacity_steps]
        durations = network.durations
        self._mirrored_distances = [
            [(after, gap + durations[after] - durations[task]) for after, gap in arcs]
            for task, arcs in enumerate(network.distances_out)
        ]

    def serial(
        self, order: Sequence[int], backward: bool = False, horizon: int = 0
    ) -> list[int] | None:
        """Start each task in turn at the earliest time at which it fits, gaps included."""
        starts, stranded = self.serial_attempt(order, backward, horizon, most_stranded=1)
        return None if stranded else starts

    def serial_attempt(
        self, order: Sequence[int], backward: bool, horizon: int, most_stranded: int
    ) -> tuple[list[int], int]:
        """Also counts the tasks that fit nowhere, which take no capacity and follow their links.

        Each has scanned the whole profile, so the pass gives up at `most_stranded` of them.
        """
        starts, distances, profile = self.frame(backward, horizon)
        durations, needs = self.network.durations, self.needs
        # Where a like task found no room, none has appeared since. Without this, thousands of
        # unlinked tasks would each scan the whole profile.
        full_until: dict[tuple[int, int, int], int] = {}
        stranded = 0
        for task in order:
            start = starts[task]
            for other, distance in distances[task]:
                if starts[other] + distance > start:
                    start = starts[other] + distance
            if need := needs[task]:
                kind = start, durations[task], need
                fit = profile.earliest(full_until.get(kind, start), durations[task], need)
                if fit is None:
                    stranded += 1
                    if stranded == most_stranded:
                        break
                else:
                    start = full_until[kind] = fit
                    profile.take(start, start + durations[task], need)
            starts[task] = start
        return self.mirror(starts, horizon) if backward else starts, stranded

    def parallel(
        self, priorities: Sequence[object], backward: bool = False, horizon: int = 0
    ) -> list[int] | None:
        """Move through time, and at each time start the tasks that fit, least priority first.

        The cost is quadratic where thousands of tasks wait at once; there it gives up, with None.
        """
        starts, distances, profile = self.frame(backward, horizon)
        durations, needs = self.network.durations, self.needs
        followers = self.network.distances_in if backward else self._mirrored_distances
        waiting = [len(arcs) for arcs in distances]
        # Tasks by the time before which they cannot start; a task that does not fit goes back
        # in at its next fit, which further placements can only delay.
        queue = [(starts[j], priorities[j], j) for j, count in enumerate(waiting) if not count]
        heapify(queue)
        patience = _MOST_RETRIES + _MOST_RETRIES_A_TASK * len(starts)
        while queue:
            time, priority, task = heappop(queue)
            if need := needs[task]:
                fit = profile.earliest(time, durations[task], need)
                if fit is None or not patience:
                    return None
                if fit > time:
                    patience -= 1
                    heappush(queue, (fit, priority, task))
                    continue
                profile.take(time, time + durations[task], need)
            starts[task] = time
            for follower, _ in followers[task]:
                waiting[follower] -= 1
                if not waiting[follower]:
                    ready = max(starts[other] + gap for other, gap in distances[follower])
                    heappush(queue, (max(ready, starts[follower]), priorities[follower], follower))
        return self.mirror(starts, horizon) if backward else starts

    def frame(
        self, backward: bool, horizon: int
    ) -> tuple[list[int], list[list[tuple[int, int]]], Profile]:
        """Least starts, distances and free capacity, with time mirrored for a backward pass."""
        problem = self.network.problem
        if not backward:
            profile = Profile(self._steps, self._guards)
            return list(problem.releases), self.network.distances_in, profile
        starts = [0] * problem.size
        for task, due in problem.deadlines.items():
            starts[task] = max(0, horizon - due)
        inside = [step for step in self._steps if step[0] < horizon] or self._steps[:1]
        ends = [time for time, _ in inside[1:]] + [horizon]
        steps = [(horizon - end, free) for end, (_, free) in zip(ends, inside, strict=True)]
        return starts, self._mirrored_distances, Profile(steps[::-1], self._guards)

    def mirror(self, starts: Sequence[int], horizon: int) -> list[int]:
        return [horizon - finish for finish in self.network.finishes(starts)]
