"""Learned nogoods: sets of literals that cannot all hold, each watched by two of them."""

from dataclasses import dataclass

from spanwise.engine.arrays import Sorter
from spanwise.engine.learning.trail import (
    NOGOOD,
    TRUE,
    Event,
    Trail,
    value_of,
    variable_of,
)
from spanwise.engine.learning.variables import Variables

_NONE = -1
# A nogood over one more decision level is worth as little as one unused for so many conflicts.
_CONFLICTS_A_LEVEL = 300


@dataclass(eq=False)
class Watch:
    """A link in the list of a literal's slot. While `blocker` is false, the nogood is safe."""

    literal: int
    blocker: int
    following: int


class Nogoods:
    """Nogood `n` is `literals[starts[n]:starts[n + 1]]`, and watches `2n` and `2n + 1` are on its
    first two. `heads` has each slot's first watch."""

    trail: Trail
    variables: Variables
    literals: list[int]
    starts: list[int]
    levels: list[int]
    last_used: list[int]
    count: int
    made: int
    watches: list[Watch]
    heads: list[int]
    ranking: list[int]
    worths: list[int]
    sorter: Sorter
    visits: int

    def __init__(self, trail: Trail, variables: Variables, most: int, most_literals: int) -> None:
        self.trail, self.variables, self.count, self.made = trail, variables, 0, 0
        self.literals, self.starts = [0] * (most_literals + variables.count), [0] * (most + 1)
        self.levels, self.last_used = [0] * most, [0] * most
        self.watches = [Watch(TRUE, TRUE, _NONE)] * (2 * most)
        self.heads = [_NONE] * variables.slot_count
        self.ranking, self.worths, self.sorter = [0] * most, [0] * most, Sorter(most)
        self.visits = 0

    def is_full(self) -> bool:
        room = len(self.literals) - self.starts[self.count]
        return self.count == len(self.levels) or room < self.variables.count

    def clear(self) -> None:
        for watch in range(2 * self.count):
            self.heads[self.variables.slot_of(self.watches[watch].literal)] = _NONE
        self.count = 0

    def add(self, literals: list[int], size: int, levels: int, now: int) -> int:
        number, start = self.count, self.starts[self.count]
        for place in range(size):
            self.literals[start + place] = literals[place]
        self.starts[number + 1] = start + size
        self.levels[number], self.last_used[number] = levels, now
        self._attach()
        return number

    def propagate(self, event: Event) -> int:
        """Gives the number of watches visited."""
        self.visits = 0
        first = self.variables.slot(event.variable, event.old + 1)
        for slot in range(first, self.variables.slot(event.variable, event.new) + 1):
            if self.heads[slot] != _NONE:
                self._visit(slot)
        return self.visits

    def explain(self, number: int, now: int) -> None:
        self.last_used[number] = now
        for place in range(self.starts[number] + 1, self.starts[number + 1]):
            self.trail.because(self.literals[place])

    def forget_half(self) -> None:
        """At level 0, after propagation. Literals that have come to hold for good go too."""
        count = self.count
        for number in range(count):
            self.ranking[number] = number
            self.worths[number] = self.last_used[number] - _CONFLICTS_A_LEVEL * self.levels[number]
        self.sorter.sort(self.ranking, count, self.worths)
        for place in range(count >> 1):
            self.levels[self.ranking[place]] = _NONE
        self.clear()
        first = 0
        for number in range(count):
            last = self.starts[number + 1]
            if self.levels[number] != _NONE and self._move_down(first, last):
                self.levels[self.count] = self.levels[number]
                self.last_used[self.count] = self.last_used[number]
                self._attach()
            first = last

    def _move_down(self, first: int, last: int) -> bool:
        """Copies a nogood's open literals to the end of those kept, unless it is safe for good."""
        end = self.starts[self.count]
        for place in range(first, last):
            literal = self.literals[place]
            if self.trail.is_false(literal):
                return False
            self.literals[end] = literal
            end += int(not self.trail.holds(literal))
        self.starts[self.count + 1] = end
        return True

    def _attach(self) -> None:
        number, start = self.count, self.starts[self.count]
        self.count += 1
        for side in range(2):
            if number == self.made:
                self.watches[2 * number + side] = Watch(TRUE, TRUE, _NONE)
            watch = self.watches[2 * number + side]
            watch.literal = self.literals[start + side]
            watch.blocker = self.literals[start + 1 - side]
            self._link(2 * number + side)
        self.made = max(self.made, self.count)

    def _link(self, number: int) -> None:
        watch = self.watches[number]
        slot = self.variables.slot_of(watch.literal)
        watch.following, self.heads[slot] = self.heads[slot], number

    def _visit(self, slot: int) -> None:
        trail, number, before = self.trail, self.heads[slot], _NONE
        while number != _NONE and not trail.failed:
            watch = self.watches[number]
            following = watch.following
            self.visits += 1
            due = not trail.is_false(watch.blocker) and trail.holds(watch.literal)
            if due and self._move_or_imply(watch, number >> 1):
                if before == _NONE:
                    self.heads[slot] = following
                else:
                    self.watches[before].following = following
                self._link(number)
            else:
                before = number
            number = following

    def _move_or_imply(self, watch: Watch, nogood: int) -> bool:
        """Finds another literal to watch. If all others hold, the first must not."""
        trail, literals, start = self.trail, self.literals, self.starts[nogood]
        other = literals[start] ^ literals[start + 1] ^ watch.literal
        watch.blocker = other
        if trail.is_false(other):
            return False
        literals[start] = other
        for place in range(start + 2, self.starts[nogood + 1]):
            literal = literals[place]
            if not trail.holds(literal):
                literals[start + 1], literals[place] = literal, watch.literal
                watch.literal = literal
                return True
        literals[start + 1] = watch.literal
        trail.raise_to(variable_of(other) ^ 1, 1 - value_of(other), NOGOOD, nogood)
        return False
