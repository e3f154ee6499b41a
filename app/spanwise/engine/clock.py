"""A calendar as the solver sees it: a monotone map between the time axis and working time."""

from dataclasses import dataclass


@dataclass(eq=False)
class Pauses:
    """Pause `i` begins at `starts[i]`, when `worked_by[i]` units have been worked.

    `paused_before[i]` is the length of all earlier ones, and has one entry more, for the total.
    The `period` that ends at `listed_until`, with its `period_work`, repeats for ever.
    """

    starts: list[int]
    worked_by: list[int]
    paused_before: list[int]
    listed_until: int
    listed_work: int
    period: int
    period_work: int

    def worked(self, time: int) -> int:
        periods = (
            (time - self.listed_until - 1) // self.period + 1 if time > self.listed_until else 0
        )
        time -= periods * self.period
        begun = _count_below(self.starts, time)
        worked = time - self.paused_before[begun]
        return periods * self.period_work + (
            max(worked, self.worked_by[begun - 1]) if begun else worked
        )

    def reach(self, worked: int) -> int:
        """The first time by which so many units have been worked."""
        beyond = worked - self.listed_work
        periods = (beyond - 1) // self.period_work + 1 if beyond > 0 else 0
        worked -= periods * self.period_work
        return (
            periods * self.period
            + worked
            + self.paused_before[_count_below(self.worked_by, worked)]
        )


@dataclass(eq=False)
class Clock:
    """Works at all times but in its pauses. With none, working time is time itself.

    A `mirrored` clock reads the same pauses with time running backwards from 0.
    """

    table: Pauses
    has_pauses: bool
    mirrored: bool

    def mirror(self) -> "Clock":
        return Clock(self.table, self.has_pauses, not self.mirrored)

    def after(self, time: int, amount: int) -> int:
        """The first time with at least `amount` more worked than at `time`."""
        return self._after_pauses(time, amount) if self.has_pauses else time + amount

    def _after_pauses(self, time: int, amount: int) -> int:
        if self.mirrored:
            return 1 - self.table.reach(self.table.worked(-time) - amount + 1)
        return self.table.reach(self.table.worked(time) + amount)

    def least_before(self, time: int, amount: int) -> int:
        """The first time from which `after` gives `time` or later."""
        return self.after(time - 1, 1 - amount) if self.has_pauses else time - amount

    def next_working(self, time: int) -> int:
        return self.after(time, 1) - 1


def always_working() -> Clock:
    return Clock(Pauses([0] * 0, [0] * 0, [0] * 1, 0, 0, 1, 1), False, False)


def _count_below(ascending: list[int], value: int) -> int:
    low, count = 0, len(ascending)
    while count > 1:
        half = count >> 1
        low = low + half if ascending[low + half - 1] < value else low
        count -= half
    return low + int(count == 1 and ascending[low] < value)
