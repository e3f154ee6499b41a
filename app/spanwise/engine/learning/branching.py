"""Which literal to decide next: the one most involved in recent conflicts (VSIDS)."""

from spanwise.engine.arrays import NEVER
from spanwise.engine.learning.trail import TRUE, Trail, negation, value_of, variable_of
from spanwise.engine.learning.variables import Interval, Variables

_ABSENT, _PARKED = -1, -2
_LARGEST_ACTIVITY = 1e100


class Branching:
    """A heap of slots by activity. `literals[slot]` is the slot's last literal in a conflict.

    A slot whose literal is settled is parked, until the level at which that was seen is undone.
    `phases` has the value that each variable leans towards.
    """

    trail: Trail
    variables: Variables
    activities: list[float]
    literals: list[int]
    places: list[int]
    heap: list[int]
    count: int
    parked: list[int]
    parked_levels: list[int]
    parked_count: int
    increment: float
    phases: list[int]

    def __init__(self, trail: Trail, variables: Variables) -> None:
        slots = variables.slot_count
        self.trail, self.variables, self.increment = trail, variables, 1.0
        self.activities, self.literals = [0.0] * slots, [TRUE] * slots
        self.places, self.heap, self.count = [_ABSENT] * slots, [0] * (slots >> 1), 0
        self.parked, self.parked_levels = [0] * (slots >> 1), [0] * (slots >> 1)
        self.parked_count, self.phases = 0, [0] * (variables.count >> 1)

    def forget(self) -> None:
        self.backtrack(-1)
        for place in range(self.count):
            self.places[self.heap[place]], self.activities[self.heap[place]] = _ABSENT, 0.0
        self.count, self.increment = 0, 1.0

    def bump(self, literal: int) -> None:
        literal = negation(literal) if literal & 1 else literal
        slot = self.variables.slot_of(literal)
        self.literals[slot] = literal
        self.activities[slot] += self.increment
        if self.places[slot] == _ABSENT:
            self._insert(slot)
        elif self.places[slot] != _PARKED:
            self._rise(slot, self.places[slot])

    def decay(self, factor: float) -> None:
        self.increment /= factor
        if self.increment > _LARGEST_ACTIVITY:
            for slot in range(len(self.activities)):
                self.activities[slot] /= _LARGEST_ACTIVITY
            self.increment /= _LARGEST_ACTIVITY

    def backtrack(self, level: int) -> None:
        while self.parked_count and self.parked_levels[self.parked_count - 1] > level:
            self.parked_count -= 1
            self._insert(self.parked[self.parked_count])

    def save_phases(self, first_event: int) -> None:
        """Each phase moves into the bounds that these events set."""
        for position in range(first_event, self.trail.size - 1):
            event = self.trail.events[position]
            phase = self.phases[event.variable >> 1]
            phase = min(phase, -event.new) if event.variable & 1 else max(phase, event.new)
            self.phases[event.variable >> 1] = phase

    def most_active(self) -> int:
        """An open literal, on the side of its variable's phase; TRUE if none has any activity."""
        trail = self.trail
        while self.count:
            slot = self.heap[0]
            literal = self.literals[slot]
            if not trail.holds(literal) and not trail.is_false(literal):
                reached = self.phases[variable_of(literal) >> 1] >= value_of(literal)
                return literal if reached else negation(literal)
            self.places[slot], self.parked[self.parked_count] = _PARKED, slot
            self.parked_levels[self.parked_count] = trail.level
            self.parked_count += 1
            self._remove_first()
        return TRUE

    def earliest_task(self) -> int:
        """Builds a schedule from left to right: the open task that can start first takes a mode,
        and then starts. TRUE if all is settled."""
        trail, chosen, least_start, least_latest = self.trail, TRUE, NEVER, NEVER
        for interval in self.variables.forward:
            start, latest = trail.lower[interval.start], trail.upper(interval.start)
            if start < least_start or (start == least_start and latest < least_latest):
                literal = self._open_mode(interval)
                if literal == TRUE and start < latest:
                    literal = interval.starts_by(start)
                if literal != TRUE:
                    chosen, least_start, least_latest = literal, start, latest
        return chosen

    def _open_mode(self, interval: Interval) -> int:
        chosen = TRUE
        for choice in interval.choices:
            if self.trail.holds(choice):
                return TRUE
            leans_to = self.phases[variable_of(choice) >> 1] != choice & 1
            if not self.trail.is_false(choice) and (chosen == TRUE or leans_to):
                chosen = choice
        return chosen

    def _insert(self, slot: int) -> None:
        self.count += 1
        self._rise(slot, self.count - 1)

    def _rise(self, slot: int, place: int) -> None:
        heap, activity = self.heap, self.activities[slot]
        while place > 0 and self.activities[heap[(place - 1) >> 1]] < activity:
            heap[place] = heap[(place - 1) >> 1]
            self.places[heap[place]] = place
            place = (place - 1) >> 1
        heap[place], self.places[slot] = slot, place

    def _remove_first(self) -> None:
        self.count -= 1
        heap, activities, place = self.heap, self.activities, 0
        slot = heap[self.count]
        if self.count == 0:
            return
        while 2 * place + 1 < self.count:
            child = 2 * place + 1
            child += int(activities[heap[child + 1]] > activities[heap[child]])
            if child == self.count or activities[heap[child]] <= activities[slot]:
                break
            heap[place] = heap[child]
            self.places[heap[place]] = place
            place = child
        heap[place], self.places[slot] = slot, place
