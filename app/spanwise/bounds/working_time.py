"""A resource does its work only while its tasks' calendars work, however long the time axis is."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from spanwise.bounds.refutation import refute
from spanwise.model import Clock, WorkingTime
from spanwise.model.clock import after
from spanwise.model.combination import any_of
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Earliest
from spanwise.scheduling.problem import Problem

_MOST_CALENDARS_TRIED_ALONE = 8


class _Work(NamedTuple):
    """It lies between its `head` and a `tail` before the finish, within each of its calendars."""

    head: int
    tail: int
    amount: int
    calendars: tuple[WorkingTime, ...]


def bound_by_working_time(incumbent: Incumbent, earliest: Earliest) -> None:
    problem = incumbent.problem
    works, tails = defaultdict[int, list[_Work]](list), _tails(problem)
    for j, needs in enumerate(problem.least_needs):
        for k, _ in needs:
            amount, calendars = problem.least_work(j, k), _calendars(problem, j, k)
            works[k].append(_Work(earliest.starts[j], tails[j], amount, calendars))
    for k, all_work in works.items():
        peak = problem.capacities[k]
        for clock, group in _groups(problem, all_work) if peak else ():
            if (finish := _finish(clock, group, peak, incumbent.lower_bound)) > 0:
                name = problem.renewables[k].name
                refute(incumbent, finish - 1, f'"{name}" has more work than working time')


def _calendars(problem: Problem, j: int, k: int) -> tuple[WorkingTime, ...]:
    task, whole = problem.project.tasks[j], problem.project.timing.calendars.whole
    if task.elapsed:
        return ()
    if task.ignores_resource_calendars:
        return (whole(task.calendar),)
    own = whole(problem.renewables[k].calendar)
    return (whole(task.calendar), own) if task.calendar else (own,)


def _groups(problem: Problem, works: list[_Work]) -> Iterator[tuple[Clock | None, list[_Work]]]:
    """The work within each of the busiest calendars, and all of it within any."""
    timing, within = problem.project.timing, defaultdict[WorkingTime, list[_Work]](list)
    for work in works:
        for calendar in dict.fromkeys(work.calendars):
            within[calendar].append(work)
    busiest = sorted(within, key=lambda each: -sum(work.amount for work in within[each]))
    for calendar in busiest[:_MOST_CALENDARS_TRIED_ALONE]:
        yield timing.calendar_clock(calendar), within[calendar]
    if len(within) > 1:
        dated = [work for work in works if work.calendars]
        yield timing.axis.clock(any_of(work.calendars[0] for work in dated)), dated


def _finish(clock: Clock | None, works: list[_Work], capacity: int, known: int) -> int:
    """The most that any set asks for which has the latest heads, or the longest tails."""
    head, tail = max(work.head for work in works), max(work.tail for work in works)
    if after(clock, head, -(-sum(work.amount for work in works) // capacity)) + tail <= known:
        return 0
    finish = 0
    for order in (sorted(works, key=lambda e: -e.head), sorted(works, key=lambda e: -e.tail)):
        head, tail, amount = order[0].head, order[0].tail, 0
        for work in order:
            head, tail, amount = min(head, work.head), min(tail, work.tail), amount + work.amount
            finish = max(finish, after(clock, head, -(-amount // capacity)) + tail)
    return finish


def _tails(problem: Problem) -> list[int]:
    """The least time from each task's finish to the project's, by the links from finishes alone."""
    tails, durations = [0] * problem.size, list(map(min, problem.durations))
    for j in reversed(problem.order):
        for other, from_finish, to_finish, lag, clock, _ in problem.arcs_out[j]:
            if from_finish and not (clock and lag < 0):
                tails[j] = max(
                    tails[j], lag + (0 if to_finish else durations[other]) + tails[other]
                )
    return tails
