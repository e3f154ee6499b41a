"""A project as proofs see it: fixed durations, distances between starts, constant capacity."""

from collections.abc import Sequence
from functools import cached_property

from spanwise.scheduling.packing import Packing
from spanwise.scheduling.problem import Problem

Arcs = list[list[tuple[int, int]]]

_MOST_TASKS_PAIRED = 400


class Core:
    """Whatever holds for the core holds for the project in any of the modes in `options`.

    A task takes its least duration and demands over its options. Capacity below the peak becomes
    a blocker: an extra task, fixed in time, after the `size` real ones.
    """

    def __init__(self, problem: Problem, options: Sequence[Sequence[int]]) -> None:
        self.size = problem.size
        self.capacities = problem.capacities
        spans = [
            [each[m] for m in modes] for each, modes in zip(problem.durations, options, strict=True)
        ]
        self.durations = [min(each) for each in spans]
        self.demands = [
            each[modes[0]] if len(modes) == 1 else tuple(map(min, *(each[m] for m in modes)))
            for each, modes in zip(problem.demands, options, strict=True)
        ]
        self.order = problem.order
        self.releases = problem.releases
        self.deadlines = problem.deadlines
        self.blockers: list[tuple[int, int | None, tuple[int, ...]]] = []
        ends = [time for time, _ in problem.capacity_steps[1:]]
        for (start, free), end in zip(problem.capacity_steps, [*ends, None], strict=True):
            missing = tuple(peak - now for peak, now in zip(self.capacities, free, strict=True))
            if any(missing):
                self.blockers.append((start, end, missing))

        # (j, gap) in forward[i] says head[j] >= head[i] + gap; backward says the same of tails.
        self.forward: Arcs = [[] for _ in spans]
        self.backward: Arcs = [[] for _ in spans]
        for first, arcs in enumerate(problem.arcs_out):
            for second, from_finish, to_finish, lag, *_ in arcs:
                gap = from_finish * self.durations[first] + lag - to_finish * max(spans[second])
                self.add_arc(first, second, gap)

        # Fields wide enough for any sum of demands keep one resource from borrowing from the next.
        self.packing = Packing([2 * (self.size + 2) * most + 1 for most in self.capacities])
        self.needs = [self.packing.need(demands) for demands in self.demands]
        self.free = self.packing.free(self.capacities)

    def add_arc(self, first: int, second: int, gap: int) -> None:
        self.forward[first].append((second, gap))
        self.backward[second].append((first, gap + self.durations[second] - self.durations[first]))

    def drop_arc(self, first: int, second: int) -> None:
        """Takes back the latest `add_arc` between the two."""
        self.forward[first].pop()
        self.backward[second].pop()

    @cached_property
    def followers(self) -> list[int]:
        """For each task, a mask of those that links make start after its finish."""
        masks, durations = [0] * self.size, self.durations
        for task in reversed(self.order):
            for after, gap in self.forward[task]:
                if gap >= durations[task]:
                    masks[task] |= 1 << after
                if gap + durations[after] >= durations[task]:
                    masks[task] |= masks[after]
        return masks

    @cached_property
    def rivals(self) -> dict[int, int]:
        """For each task that has any, a mask of the unlinked ones that capacity keeps apart."""
        rivals: dict[int, int] = {}
        if self.size > _MOST_TASKS_PAIRED:
            return rivals
        guards, followers = self.packing.guards, self.followers
        for first, need in enumerate(self.needs):
            left = self.free - need
            for second in range(first if need else 0):
                if (left - self.needs[second]) & guards != guards and not (
                    followers[first] >> second & 1 or followers[second] >> first & 1
                ):
                    rivals[first] = rivals.get(first, 0) | 1 << second
                    rivals[second] = rivals.get(second, 0) | 1 << first
        return rivals
