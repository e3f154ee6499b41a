"""Least distances between variables: the links, and the chosen order of pairs of tasks."""

from spanwise.engine.clock import Clock, always_working
from spanwise.engine.instance import Arc
from spanwise.engine.learning.trail import (
    EDGE,
    FALSE,
    NO_EVENT,
    TRUE,
    Trail,
    at_least,
    at_most,
    negation,
    variable_of,
)
from spanwise.engine.learning.variables import Interval

_NONE = -1


class Edge:
    """While `condition` holds, `target` is at least `source` plus `length`.

    With a calendar, `lag` is worked between `source + source_offset` and the target's point.
    An edge is in the list of the variable whose rise sets it off: its `trigger`.
    """

    source: int
    target: int
    length: int
    condition: int
    paused: bool
    following: int
    trigger: int
    source_offset: int
    target_offset: int
    lag: int
    clock: Clock

    def __init__(self, clock: Clock) -> None:
        self.source, self.target, self.length, self.condition = 0, 0, 0, TRUE
        self.paused, self.following, self.trigger = False, _NONE, 0
        self.source_offset, self.target_offset, self.lag, self.clock = 0, 0, 0, clock

    def least_target(self, source: int) -> int:
        if self.paused:
            return self.clock.after(source + self.source_offset, self.lag) - self.target_offset
        return source + self.length

    def least_source(self, target: int) -> int:
        """The least value of the source that pushes the target this far."""
        if self.paused:
            point = self.clock.least_before(target + self.target_offset, self.lag)
            return point - self.source_offset
        return target - self.length


class Precedences:
    """Edges past the first `lasting` belong to one neighbourhood, and go at the next reset."""

    trail: Trail
    no_clock: Clock
    edges: list[Edge]
    count: int
    made: int
    lasting: int
    heads: list[int]
    watches_for_cycles: bool

    def __init__(self, trail: Trail, most_edges: int) -> None:
        self.trail, self.no_clock = trail, always_working()
        self.edges, self.count, self.made = [Edge(self.no_clock)] * (most_edges + 1), 0, 1
        self.lasting, self.heads = 0, [_NONE] * len(trail.lower)
        self.watches_for_cycles = False

    def add_arc(self, arc: Arc, intervals: list[Interval]) -> None:
        first, second = intervals[arc.first], intervals[arc.second]
        source_offset = first.finish_offset if arc.from_finish else first.start_offset
        target_offset = second.finish_offset if arc.to_finish else second.start_offset
        source = first.finish if arc.from_finish else first.start
        target = second.finish if arc.to_finish else second.start
        edge = self._add(source, source, target, source_offset + arc.lag - target_offset, TRUE)
        edge.paused, edge.clock, edge.lag = arc.clock.has_pauses, arc.clock, arc.lag
        edge.source_offset, edge.target_offset = source_offset, target_offset

    def add_distance(self, source: int, target: int, length: int, condition: int) -> None:
        """With the edge that carries upper bounds the other way."""
        self._add(source, source, target, length, condition)
        self._add(target ^ 1, target ^ 1, source ^ 1, length, condition)
        if condition != TRUE:
            self._add(variable_of(condition), source, target, length, condition)
            self._add(variable_of(condition), target ^ 1, source ^ 1, length, condition)

    def add_order(self, first: Interval, second: Interval, condition: int) -> None:
        length = first.finish_offset - second.start_offset
        self.add_distance(first.finish, second.start, length, condition)

    def has_room(self) -> bool:
        return self.count + 4 <= len(self.edges)

    def drop_passing_edges(self) -> None:
        while self.count > self.lasting:
            self.count -= 1
            self.heads[self.edges[self.count].trigger] = self.edges[self.count].following

    def propagate(self, variable: int) -> None:
        trail, number = self.trail, self.heads[variable]
        while number != _NONE:
            edge = self.edges[number]
            least = edge.least_target(trail.lower[edge.source])
            if least > trail.lower[edge.target]:
                if trail.holds(edge.condition):
                    self._push(edge, number, least)
                elif least > trail.upper(edge.target) and not trail.is_false(edge.condition):
                    self._refuse(edge)
            number = edge.following

    def explain(self, number: int, value: int) -> None:
        edge = self.edges[number]
        self.trail.because(at_least(edge.source, edge.least_source(value)))
        self.trail.because(edge.condition)

    def _add(self, trigger: int, source: int, target: int, length: int, condition: int) -> Edge:
        if self.count == self.made:
            self.edges[self.made] = Edge(self.no_clock)
            self.made += 1
        edge = self.edges[self.count]
        edge.source, edge.target, edge.length, edge.condition = source, target, length, condition
        edge.trigger, edge.following = trigger, self.heads[trigger]
        self.heads[trigger] = self.count
        self.count += 1
        return edge

    def _push(self, edge: Edge, number: int, least: int) -> None:
        trail, first_reason = self.trail, self.trail.reason_count
        if self.watches_for_cycles and self._closes_a_cycle(edge):
            trail.imply(FALSE, first_reason)
        else:
            trail.reason_count = first_reason
            trail.raise_to(edge.target, least, EDGE, number)

    def _refuse(self, edge: Edge) -> None:
        trail, first_reason, most = (
            self.trail,
            self.trail.reason_count,
            self.trail.upper(edge.target),
        )
        trail.because(at_most(edge.target, most))
        trail.because(at_least(edge.source, edge.least_source(most + 1)))
        trail.imply(negation(edge.condition), first_reason)

    def _closes_a_cycle(self, edge: Edge) -> bool:
        """Whether the target's own rise led here round a cycle that gains time, which would
        otherwise go round until a window is empty. Writes the cycle's conditions as a reason."""
        trail, target, gain = self.trail, edge.target, 0
        since, before = trail.latest[target], trail.size
        while since != NO_EVENT and not edge.paused:
            gain += edge.length
            if edge.condition != TRUE:
                trail.because(edge.condition)
            if edge.source == target:
                return gain > 0
            position = trail.latest[edge.source]
            if not since < position < before or trail.events[position].cause != EDGE:
                return False
            edge, before = self.edges[trail.events[position].subject], position
        return False
