"""Conflict analysis: from a dead end to a nogood with one literal of its last level (first UIP)."""

from spanwise.engine.arrays import NEVER
from spanwise.engine.learning.branching import Branching
from spanwise.engine.learning.propagation import Propagation
from spanwise.engine.learning.trail import (
    DECISION,
    NO_EVENT,
    Trail,
    at_least,
    value_of,
    variable_of,
)

_UNMARKED = -NEVER


class ConflictAnalysis:
    """A marked event stands for the literal that its variable is at least `needed[event]`.

    The nogood is the first `size` of `literals`. Its first literal is of the last level, and its
    second of the `backjump_level`. `kept[variable]` is the event of the variable's literal in it.
    `verdicts[event]` remembers, for this conflict, whether the rest implies that event's bound.
    """

    propagation: Propagation
    trail: Trail
    branching: Branching
    needed: list[int]
    marked_in_level: list[int]
    marked: list[int]
    marked_count: int
    kept: list[int]
    verdicts: list[int]
    verdict_values: list[int]
    level_seen: list[int]
    literals: list[int]
    size: int
    levels: int
    backjump_level: int
    conflicts: int
    depth: int

    def __init__(self, propagation: Propagation, branching: Branching, depth: int) -> None:
        events, variables = len(propagation.trail.events), propagation.variables.count
        self.propagation, self.trail, self.branching = propagation, propagation.trail, branching
        self.needed, self.marked_in_level = [_UNMARKED] * events, [0] * events
        self.marked, self.marked_count, self.kept = [0] * events, 0, [NO_EVENT] * variables
        self.verdicts, self.verdict_values = [0] * events, [0] * events
        self.level_seen, self.literals = [0] * events, [0] * variables
        self.size, self.levels, self.backjump_level, self.conflicts = 0, 0, 0, 0
        self.depth = depth

    def analyse(self) -> None:
        """An empty nogood means that level 0 is itself a dead end."""
        trail, position = self.trail, self.trail.size - 1
        failure = trail.events[position]
        self.conflicts += 1
        self.marked_count, self.size = 0, 0
        most = trail.upper(failure.variable)
        self._mark(at_least(failure.variable ^ 1, -most))
        self._replace(position, most + 1)
        while position > 0:
            position -= 1
            value, event = self.needed[position], trail.events[position]
            if value == _UNMARKED:
                continue
            if self.marked_in_level[event.level] == 1:
                self._collect(position)
                break
            self.needed[position] = _UNMARKED
            self.marked_in_level[event.level] -= 1
            self.branching.bump(at_least(event.variable, value))
            self._replace(position, value)
        for place in range(self.marked_count):
            event = trail.events[self.marked[place]]
            self.needed[self.marked[place]], self.marked_in_level[event.level] = _UNMARKED, 0
            self.kept[event.variable] = NO_EVENT

    def _replace(self, position: int, value: int) -> None:
        """Marks the reasons for an event in its place."""
        trail, first = self.trail, self.trail.reason_count
        self.propagation.explain(position, value, self.conflicts)
        for place in range(first, trail.reason_count):
            self._mark(trail.reasons[place])
        trail.reason_count = first

    def _mark(self, literal: int) -> None:
        position = self.trail.event_of(variable_of(literal), value_of(literal))
        if position == NO_EVENT:
            return
        if self.needed[position] == _UNMARKED:
            self.marked_in_level[self.trail.events[position].level] += 1
            self.marked[self.marked_count] = position
            self.marked_count += 1
        self.needed[position] = max(self.needed[position], value_of(literal))

    def _collect(self, last: int) -> None:
        """Keeps each variable's strongest marked literal, unless the others imply it."""
        events = self.trail.events
        for place in range(self.marked_count):
            position = self.marked[place]
            if self.needed[position] != _UNMARKED:
                variable = events[position].variable
                self.kept[variable] = max(self.kept[variable], position)
        self.literals[0] = at_least(events[last].variable, self.needed[last])
        self.size, self.levels, self.backjump_level = 1, 1, 0
        for place in range(self.marked_count):
            position = self.marked[place]
            event, value = events[position], self.needed[position]
            if self.kept[event.variable] == position:
                self.branching.bump(at_least(event.variable, value))
                if position != last and not self._is_implied(position, value, self.depth):
                    self._add(at_least(event.variable, value), event.level)

    def _add(self, literal: int, level: int) -> None:
        self.literals[self.size] = literal
        if level > self.backjump_level:
            self.literals[self.size], self.literals[1] = self.literals[1], literal
            self.backjump_level = level
        self.size += 1
        self.levels += int(self.level_seen[level] != self.conflicts)
        self.level_seen[level] = self.conflicts

    def _is_implied(self, position: int, value: int, depth: int) -> bool:
        """Whether kept literals from before the event imply its bound. Only earlier ones count,
        so that no two literals are dropped for each other."""
        trail, event, first = self.trail, self.trail.events[position], self.trail.reason_count
        if depth == 0 or event.cause == DECISION or self.marked_in_level[event.level] == 0:
            return False
        if self.verdicts[position] == -self.conflicts:
            return False
        if self.verdicts[position] == self.conflicts and self.verdict_values[position] >= value:
            return True
        self.propagation.explain(position, value, self.conflicts)
        implied = True
        for place in range(first, trail.reason_count):
            variable, least = variable_of(trail.reasons[place]), value_of(trail.reasons[place])
            kept = self.kept[variable]
            if not (NO_EVENT < kept < position and self.needed[kept] >= least):
                cause = trail.event_of(variable, least)
                if cause != NO_EVENT and not self._is_implied(cause, least, depth - 1):
                    implied = False
                    break
        trail.reason_count = first
        self.verdicts[position] = self.conflicts if implied else -self.conflicts
        self.verdict_values[position] = value
        return implied
