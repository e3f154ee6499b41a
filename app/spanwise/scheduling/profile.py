"""Free capacity over time as breakpoints, so that its cost does not depend on durations."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

_END = 1 << 62


class Profile:
    """`free[i]` is the packed capacity left during [times[i], times[i + 1])."""

    def __init__(self, steps: Sequence[tuple[int, int]], guards: int) -> None:
        self.times = [time for time, _ in steps] + [_END]
        self.free = [free for _, free in steps]
        self.guards = guards

    def earliest(self, start: int, duration: int, need: int) -> int | None:
        """The first time from `start` at which the need fits throughout; None if never."""
        times, free, guards = self.times, self.free, self.guards
        finish = start + duration
        for index in range(bisect_right(times, start) - 1, len(free)):
            if (free[index] - need) & guards != guards:
                start = times[index + 1]
                finish = start + duration
            elif times[index + 1] >= finish:
                return start
        return None

    def take(self, start: int, finish: int, need: int) -> None:
        free = self.free
        for index in range(self._split(start), self._split(finish)):
            free[index] -= need

    def _split(self, time: int) -> int:
        index = bisect_left(self.times, time)
        if self.times[index] != time:
            self.times.insert(index, time)
            self.free.insert(index, self.free[index - 1])
        return index
