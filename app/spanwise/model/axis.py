"""A project's time axis: the time at which anything in it can work, cut into whole units."""

from functools import lru_cache

from spanwise.model.clock import Clock
from spanwise.model.combination import ALWAYS, Combination
from spanwise.model.measures import Minutes, Units
from spanwise.model.stamps import DAY


class Axis:
    """Time 0 is the first minute of `frame` on or after the day whose ordinal is `origin`.

    The axis skips the time at which nothing works, so one time can be both Friday evening and
    Monday morning: the first as a finish, the second as a start.
    """

    def __init__(self, origin: int, unit: int, frame: Combination) -> None:
        self.origin, self.unit, self.frame = origin, unit, frame
        self.first_stamp = Minutes(origin * DAY)
        self._minutes = Clock(origin, 1, ALWAYS, frame)
        self._clocks: dict[Combination, Clock] = {}

    def minutes_at(self, stamp: Minutes) -> int:
        """The axis's minutes from time 0 to a stamp; below 0 for an earlier one."""
        if stamp >= self.first_stamp:
            return self._minutes.worked(stamp - self.first_stamp)
        earlier = axis_of(stamp // DAY, self.unit, self.frame)
        return earlier.minutes_at(stamp) - earlier.minutes_at(self.first_stamp)

    def time_at(self, stamp: Minutes) -> Units:
        """The time of a stamp, rounded down to a whole unit."""
        return Units(self.minutes_at(stamp) // self.unit)

    def start_of(self, time: int) -> Minutes:
        """The stamp at which work that starts at `time` begins."""
        return Minutes(self.stamp_when(time * self.unit + 1) - 1)

    def finish_of(self, time: int) -> Minutes:
        """The stamp at which work that finishes at `time` ends."""
        return self.stamp_when(time * self.unit) if time else self.start_of(0)

    def stamp_when(self, minutes: int) -> Minutes:
        """The first stamp by which so many of the axis's minutes have passed."""
        if minutes > 0:
            return Minutes(self.first_stamp + self._minutes.time_when(minutes))
        weeks = -minutes // self._minutes.work_in_a_period + 1
        earlier = axis_of(self.origin - 7 * weeks, self.unit, self.frame)
        skipped = earlier.minutes_at(self.first_stamp)
        # Each step back is twice as long as the last, to get across a long shutdown.
        while skipped + minutes <= 0:
            weeks *= 2
            earlier = axis_of(self.origin - 7 * weeks, self.unit, self.frame)
            skipped = earlier.minutes_at(self.first_stamp)
        return earlier.stamp_when(skipped + minutes)

    def clock(self, working: Combination) -> Clock | None:
        """The one clock for this working time, or None if it works all along the axis."""
        if working == self.frame:
            return None
        if working not in self._clocks:
            self._clocks[working] = Clock(self.origin, self.unit, self.frame, working)
        return self._clocks[working]


@lru_cache(maxsize=16)
def axis_of(origin: int, unit: int, frame: Combination) -> Axis:
    """Shared, so that an edit or a trial does not list the same days again."""
    return Axis(origin, unit, frame)
