"""Energetic reasoning: the work that must fall in a stretch of time cannot exceed its supply."""

from dataclasses import dataclass

from spanwise.engine.learning.trail import ENERGY, Event, Trail, value_of, variable_of
from spanwise.engine.learning.variables import NO_TASK, Interval

_LATER, _EARLIER = 0, 1


class Stretch:
    """In [`first`, `last`), tasks do `weights[task]` work a time unit, and `supply` in all.

    `overlaps[task]` is how long the task surely runs in it, and `work` the total that follows.
    No task can add more than `heaviest`.
    """

    weights: list[int]
    first: int
    last: int
    supply: int
    overlaps: list[int]
    work: int
    heaviest: int
    due: bool

    def __init__(self, size: int) -> None:
        self.weights, self.overlaps = [0] * 0, [0] * size
        self.first, self.last, self.supply, self.work, self.heaviest = 0, 0, 0, 0, 0
        self.due = False


@dataclass(eq=False)
class Energy:
    """Watches the first `count` stretches. `durations` are the tasks' least."""

    trail: Trail
    intervals: list[Interval]
    durations: list[int]
    stretches: list[Stretch]
    count: int = 0
    due: bool = False

    def watch(self, weights: list[int], first: int, last: int, supply: int) -> None:
        """At level 0."""
        stretch = self.stretches[self.count]
        self.count += 1
        stretch.weights, stretch.first, stretch.last, stretch.supply = weights, first, last, supply
        stretch.work, stretch.heaviest, stretch.due, self.due = 0, 0, True, True
        for task in range(len(weights)):
            stretch.overlaps[task] = self._overlap_before(stretch, task, self.trail.size)
            stretch.work += weights[task] * stretch.overlaps[task]
            stretch.heaviest = max(stretch.heaviest, weights[task] * self.durations[task])

    def update(self, task: int) -> None:
        """After the task's bounds have changed, in either direction."""
        interval, duration = self.intervals[task], self.durations[task]
        finish = self.trail.lower[interval.finish] + interval.finish_offset
        start = self.trail.upper(interval.start)
        for number in range(self.count):
            stretch = self.stretches[number]
            overlap = max(
                min(min(finish, stretch.last) - stretch.first, min(stretch.last - start, duration)),
                0,
            )
            if overlap != stretch.overlaps[task]:
                stretch.work += stretch.weights[task] * (overlap - stretch.overlaps[task])
                stretch.overlaps[task], stretch.due, self.due = overlap, True, True

    def propagate(self) -> int:
        """Gives the number of tasks looked at."""
        self.due, looked_at = False, 0
        for number in range(self.count):
            stretch = self.stretches[number]
            spare = stretch.supply - stretch.work
            if spare < 0:
                self.trail.raise_to(0, 1, ENERGY, number).time = NO_TASK
            elif stretch.due and spare < stretch.heaviest:
                looked_at += len(self.intervals)
                for task in range(len(self.intervals)):
                    room = self.durations[task] - stretch.overlaps[task]
                    if stretch.weights[task] * room > spare:
                        self._push_out(
                            number, task, stretch.overlaps[task] + spare // stretch.weights[task]
                        )
            stretch.due = False
        return looked_at

    def _push_out(self, number: int, task: int, most: int) -> None:
        """The task may overlap the stretch by `most`. If it reaches further in, it must start near
        the end, and the other way round."""
        trail, stretch, interval = self.trail, self.stretches[number], self.intervals[task]
        late, early = (
            interval.starts_from(stretch.last - most),
            interval.finishes_by(stretch.first + most),
        )
        if stretch.last - stretch.first <= most or trail.holds(late) or trail.holds(early):
            return
        if trail.is_false(early):
            event = trail.raise_to(variable_of(late), value_of(late), ENERGY, number)
            event.time, event.detail = task, 2 * most + _LATER
        elif trail.is_false(late):
            event = trail.raise_to(variable_of(early), value_of(early), ENERGY, number)
            event.time, event.detail = task, 2 * most + _EARLIER

    def explain(self, event: Event, position: int) -> None:
        """The other tasks' overlaps leave too little. Those not needed for that are left out."""
        trail, stretch, own = self.trail, self.stretches[event.subject], event.time
        surplus = -stretch.supply - 1
        if own != NO_TASK:
            overlap, interval = (event.detail >> 1) + 1, self.intervals[own]
            surplus += stretch.weights[own] * overlap
            if event.detail & 1 == _LATER:
                trail.because(interval.finishes_from(stretch.first + overlap))
            else:
                trail.because(interval.starts_by(stretch.last - overlap))
        for task in range(len(self.intervals)):
            if task != own:
                surplus += stretch.weights[task] * self._overlap_before(stretch, task, position)
        for task in range(len(self.intervals)):
            interval, weight = self.intervals[task], stretch.weights[task]
            overlap = self._overlap_before(stretch, task, position) if weight and task != own else 0
            rise = overlap - self._overlap_before(stretch, task, 0) if overlap else 0
            if weight * rise <= surplus:
                surplus -= weight * rise
            else:
                trail.because(interval.finishes_from(stretch.first + overlap))
                trail.because(interval.starts_by(stretch.last - overlap))

    def _overlap_before(self, stretch: Stretch, task: int, position: int) -> int:
        interval = self.intervals[task]
        finish = self.trail.lower_before(interval.finish, position) + interval.finish_offset
        start = -self.trail.lower_before(interval.start ^ 1, position)
        reach = min(finish, stretch.last) - stretch.first
        return max(min(reach, min(stretch.last - start, self.durations[task])), 0)
