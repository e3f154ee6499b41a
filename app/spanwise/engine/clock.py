"""A calendar as the solver sees it: a monotone map between the time axis and working time."""

from dataclasses import dataclass


@dataclass(eq=False)
class Clock:
    """Works at all times but in its pauses. With none, working time is time itself.

    Pause `i` begins at `pause_starts[i]`, when `worked_by[i]` units have been worked, and
    `paused_before[i]` is the length of all pauses before it. That list has one entry more, for
    the total. A `mirrored` clock reads the same pauses with time running backwards from 0.
    """

    pause_starts: list[int]
    worked_by: list[int]
    paused_before: list[int]
    mirrored: bool

    def mirror(self) -> "Clock":
        return Clock(self.pause_starts, self.worked_by, self.paused_before, not self.mirrored)

    def pauses(self) -> bool:
        return len(self.pause_starts) > 0

    def worked(self, time: int) -> int:
        """The working units between 0 and `time`."""
        sign = -1 if self.mirrored else 1
        begun = _count_below(self.pause_starts, sign * time)
        worked = sign * time - self.paused_before[begun]
        return sign * (max(worked, self.worked_by[begun - 1]) if begun else worked)

    def reach(self, worked: int) -> int:
        """The first time by which so many units have been worked."""
        if self.mirrored:
            return worked - self.paused_before[_count_below(self.worked_by, 1 - worked)]
        return worked + self.paused_before[_count_below(self.worked_by, worked)]

    def after(self, time: int, amount: int) -> int:
        """The first time with at least `amount` more worked than at `time`."""
        return self._after_pauses(time, amount) if self.pauses() else time + amount

    def _after_pauses(self, time: int, amount: int) -> int:
        return self.reach(self.worked(time) + amount)

    def least_before(self, time: int, amount: int) -> int:
        """The first time from which `after` gives `time` or later."""
        return self.after(time - 1, 1 - amount) if self.pauses() else time - amount

    def next_working(self, time: int) -> int:
        return self.after(time, 1) - 1


def _count_below(ascending: list[int], value: int) -> int:
    low, high = 0, len(ascending)
    while low < high:
        middle = (low + high) >> 1
        if ascending[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low
