"""A problem handed over to the engine."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from operator import itemgetter, le, sub
from weakref import WeakKeyDictionary

from spanwise import model
from spanwise.engine.arrays import NEVER
from spanwise.engine.clock import Clock, Pauses, always_working
from spanwise.engine.instance import Arc, Instance, Mode, Pin, Task, Window, both_directions
from spanwise.engine.justification import Passes
from spanwise.engine.program import ENGINE
from spanwise.scheduling.network import earliest_finishes, longest_needed
from spanwise.scheduling.packing import Packing
from spanwise.scheduling.problem import Problem

# Within these, a profile with an entry for every time unit is the quicker, and small enough.
_LONGEST_MEAN_DURATION, _MOST_DENSE_ENTRIES = 24, 100_000

_compiled: "WeakKeyDictionary[Problem, Compiled]" = WeakKeyDictionary()


def compiled(problem: Problem) -> "Compiled":
    """The one copy that all work on a problem shares. Its memory goes when the problem does."""
    if problem not in _compiled:
        _compiled[problem] = _compile(problem)
    return _compiled[problem]


def compile_in_full(problem: Problem) -> None:
    """For a proof that there is no schedule, however long."""
    _compiled[problem] = Compiled(problem, longest_needed(problem))


def _compile(problem: Problem) -> "Compiled":
    """Holidays are listed up to the horizon, and the longest schedule that could be
    needed may take centuries. So there the horizon is twice what a first pass takes, or more."""
    longest = longest_needed(problem)
    clocks = {clock for each in problem.clocks for clock in each if clock}
    clocks |= {arc.clock for arcs in problem.arcs_in for arc in arcs if arc.clock}
    if not clocks:
        return Compiled(problem, longest)
    horizon = 4 * max(earliest_finishes(problem)) + 4 * max(clock.period for clock in clocks)
    while True:
        engine = Compiled(problem, min(horizon, longest))
        engine.passes.order[:] = problem.order
        engine.passes.serial(False, 0)
        length = engine.passes.forward.end()
        if horizon >= min(2 * length, longest):
            return engine
        horizon = 4 * length


class Compiled:
    """The engine knows no schedule longer than `horizon`, and only each task's `options`: the
    modes that fit the resources. With `modes_only`, it knows nothing of time."""

    def __init__(self, problem: Problem, horizon: int, modes_only: bool = False) -> None:
        self.horizon, self.options = horizon, usable_modes(problem)
        self.sandbox = ENGINE.sandbox()
        build = _budgets_alone if modes_only else _instance
        self.both = self.sandbox.run(both_directions, build(problem, self.options, horizon))
        self.passes = self.sandbox.run(Passes, self.both)

    def to_options(self, modes: Sequence[int]) -> list[int]:
        return list(map(list.index, self.options, modes))

    def to_modes(self, options: Sequence[int]) -> list[int]:
        return [each[option] for each, option in zip(self.options, options, strict=True)]

    def load(self, starts: Sequence[int], modes: Sequence[int]) -> Passes:
        self.passes.starts[:], self.passes.modes[:] = list(starts), self.to_options(modes)
        return self.passes


def usable_modes(problem: Problem) -> list[list[int]]:
    """Each task's modes that fit the renewable capacities; the first, if none does."""
    return [
        [m for m, uses in enumerate(modes) if all(map(le, uses, problem.capacities))] or [0]
        if len(modes) > 1
        else [0]
        for modes in problem.demands
    ]


def _instance(problem: Problem, options: list[list[int]], horizon: int) -> Instance:
    @cache
    def clock_of(clock: model.Clock | None) -> Clock:
        return _clock(clock, horizon) if clock else always_working()

    packing, tasks, pins = Packing(problem), [], []
    for j, usable in enumerate(options):
        modes = [
            Mode(
                problem.durations[j][m],
                clock_of(problem.clocks[j][m]),
                packing.needs(problem.demands[j][m]),
                list(problem.costs[j][m]),
            )
            for m in usable
        ]
        window = Window(
            problem.releases[j],
            problem.finish_releases.get(j, -NEVER),
            problem.start_deadlines.get(j, NEVER),
            problem.deadlines.get(j, NEVER),
        )
        dated = j in problem.finish_releases or j in problem.start_deadlines
        plain = not dated and not any(problem.clocks[j])
        tasks.append(
            Task(modes, window, problem.predecessors[j], problem.successors[j], [], [], plain)
        )
        if len(modes) == 1 and (start := _only_start(modes[0], window)) is not None:
            pins.append(Pin(j, start, modes[0].finish(start)))

    forward = ((each[0], j, *each[1:]) for j, arcs in enumerate(problem.arcs_in) for each in arcs)
    for is_back, arcs in ((False, forward), (True, problem.back_arcs)):
        for first, second, from_finish, to_finish, lag, clock, _ in arcs:
            arc = Arc(first, second, from_finish, to_finish, lag, clock_of(clock))
            tasks[first].arcs_out.append(arc)
            tasks[second].arcs_in.append(arc)
            if is_back or not arc.is_plain():
                tasks[first].plain = tasks[second].plain = False

    short = sum(map(max, problem.durations)) <= _LONGEST_MEAN_DURATION * problem.size
    dense = short and horizon * len(packing.packs) <= _MOST_DENSE_ENTRIES
    dates = problem.deadlines, problem.start_deadlines, problem.finish_releases
    return Instance(
        tasks,
        packing.packs,
        problem.budgets,
        problem.order,
        pins,
        horizon,
        is_plain=all(task.plain for task in tasks),
        is_simple=_is_simple(problem, packing, pins),
        has_dates=any(problem.releases) or any(dates),
        has_back_arcs=bool(problem.back_arcs),
        dense=dense,
    )


def _is_simple(problem: Problem, packing: Packing, pins: list[Pin]) -> bool:
    return len(packing.packs) == 1 and not (
        pins or problem.back_arcs or any(map(any, problem.clocks))
    )


def _budgets_alone(problem: Problem, options: list[list[int]], horizon: int) -> Instance:
    clock, window = always_working(), Window(0, 0, NEVER, NEVER)
    tasks = [
        Task([Mode(0, clock, [], list(costs[m])) for m in usable], window, [], [], [], [], True)
        for costs, usable in zip(problem.costs, options, strict=True)
    ]
    return Instance(tasks, [], problem.budgets, problem.order, [], horizon)


def _clock(clock: model.Clock, horizon: int) -> Clock:
    """Past the horizon, a clock with recurring holidays is wrong, and no schedule is kept."""
    regular, period, period_work = clock.regular_from, clock.period, clock.work_in_a_period
    if regular is None or regular > horizon:
        regular, period, period_work = horizon, 1, 1
    until = regular + period
    pauses = clock.pauses(until)
    starts, ends = list(map(itemgetter(0), pauses)), list(map(itemgetter(1), pauses))
    ends[-1:] = [min(end, until) for end in ends[-1:]]
    if period == period_work:
        # The unit that stands for all later ones must be a working one.
        until += 1
    before = [0, *accumulate(map(sub, ends, starts))]
    worked_by = list(map(sub, starts, before))
    table = Pauses(starts, worked_by, before, until, until - before[-1], period, period_work)
    return Clock(table, bool(pauses), False)


def _only_start(mode: Mode, window: Window) -> int | None:
    if window.latest_start == window.latest_finish == NEVER:
        return None
    start = mode.clock.next_working(
        max(window.earliest_start, mode.start_for(window.earliest_finish))
    )
    later = mode.clock.next_working(start + 1)
    fits = window.overrun(start, mode.finish(start)) <= 0
    return start if fits and window.overrun(later, mode.finish(later)) > 0 else None
