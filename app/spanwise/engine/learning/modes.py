"""A task takes exactly one mode, and its start and finish must suit one that is left."""

from spanwise.engine.arrays import NEVER
from spanwise.engine.instance import Mode
from spanwise.engine.learning.trail import FINISH, START, Event, Trail, negation
from spanwise.engine.learning.variables import Interval, Variables

_FORWARD, _BACKWARD = 0, 1


class Modes:
    """`values` is room for a number for each mode of the task that is being explained."""

    trail: Trail
    variables: Variables
    values: list[int]

    def __init__(self, trail: Trail, variables: Variables) -> None:
        most = 0
        for interval in variables.forward:
            most = max(most, len(interval.modes))
        self.trail, self.variables, self.values = trail, variables, [0] * most

    def choose_one(self, task: int) -> None:
        trail, choices = self.trail, self.variables.forward[task].choices
        left, last, first_reason = 0, 0, trail.reason_count
        for mode in range(len(choices)):
            if trail.holds(choices[mode]):
                self._exclude_others(choices, mode)
                return
            if not trail.is_false(choices[mode]):
                left, last = left + 1, mode
        if left <= 1:
            for mode in range(len(choices)):
                if mode != last:
                    trail.because(negation(choices[mode]))
            trail.imply(choices[last], first_reason)

    def _exclude_others(self, choices: list[int], chosen: int) -> None:
        trail = self.trail
        for mode in range(len(choices)):
            if mode != chosen and not trail.is_false(choices[mode]):
                trail.because(choices[chosen])
                trail.imply(negation(choices[mode]), trail.reason_count - 1)

    def tie_ends(self, task: int) -> None:
        """For a flexible task."""
        self._tie_ends(self.variables.forward[task], task, _FORWARD)
        self._tie_ends(self.variables.backward[task], task, _BACKWARD)

    def _tie_ends(self, interval: Interval, task: int, direction: int) -> None:
        trail, least_start, least_finish = self.trail, NEVER, NEVER
        start, finish = trail.lower[interval.start], trail.lower[interval.finish]
        latest_start, latest_finish = trail.upper(interval.start), trail.upper(interval.finish)
        for number in range(len(interval.modes)):
            mode, choice = interval.modes[number], interval.choices[number]
            if trail.is_false(choice):
                continue
            first_reason, own_finish = trail.reason_count, mode.finish(start)
            own_start = mode.start_for(finish)
            if own_finish > latest_finish:
                trail.because(interval.starts_from(_least_start(mode, latest_finish + 1)))
                trail.because(interval.finishes_by(latest_finish))
                trail.imply(negation(choice), first_reason)
            elif own_start > latest_start:
                trail.because(interval.finishes_from(_least_finish(mode, latest_start + 1)))
                trail.because(interval.starts_by(latest_start))
                trail.imply(negation(choice), first_reason)
            else:
                least_start, least_finish = (
                    min(least_start, own_start),
                    min(least_finish, own_finish),
                )
        if finish < least_finish < NEVER:
            trail.raise_to(interval.finish, least_finish, FINISH, task).detail = direction
        if start < least_start < NEVER:
            trail.raise_to(interval.start, least_start, START, task).detail = direction

    def explain_end(self, event: Event, position: int, value: int) -> None:
        """One end is at least `value` in every mode that was left, given the other end."""
        intervals = self.variables.backward if event.detail else self.variables.forward
        interval, needed = intervals[event.subject], -NEVER
        for number in range(len(interval.modes)):
            mode = interval.modes[number]
            other = (
                _least_start(mode, value) if event.cause == FINISH else _least_finish(mode, value)
            )
            self.values[number] = -other
            if not self.was_excluded(interval, number, position):
                needed = max(needed, other)
        if event.cause == FINISH:
            self.trail.because(interval.starts_from(needed))
        else:
            self.trail.because(interval.finishes_from(needed))
        self.explain_at_least(interval, self.values, -needed, position)

    def was_excluded(self, interval: Interval, mode: int, position: int) -> bool:
        return self.trail.held_before(negation(interval.choices[mode]), position)

    def least_before(self, interval: Interval, values: list[int], position: int) -> int:
        """The least of the values of the modes that were left before this event."""
        least = NEVER
        for mode in range(len(interval.choices)):
            if values[mode] < least and not self.was_excluded(interval, mode, position):
                least = values[mode]
        return least

    def explain_at_least(
        self, interval: Interval, values: list[int], amount: int, position: int
    ) -> None:
        """The modes with a value below the amount were excluded."""
        trail, choices, first_reason, kept = (
            self.trail,
            interval.choices,
            self.trail.reason_count,
            0,
        )
        for mode in range(len(choices)):
            if values[mode] < amount:
                trail.because(negation(choices[mode]))
            else:
                kept = mode
        all_but_one = trail.reason_count - first_reason == len(choices) - 1
        if all_but_one and len(choices) > 2 and trail.held_before(choices[kept], position):
            trail.reason_count = first_reason
            trail.because(choices[kept])


def _least_start(mode: Mode, finish: int) -> int:
    """The least bound on the start by which the mode ends at `finish` or later."""
    return mode.clock.least_before(finish, mode.duration)


def _least_finish(mode: Mode, start: int) -> int:
    """The least bound on the finish by which the mode begins at `start` or later."""
    return mode.clock.after(start, mode.duration - 1) + 1
