from datetime import date
from random import Random

import pytest

from spanwise import Calendar, Mode, Project, SpecialDays, Task, WorkingTime
from spanwise.engine.learning.trail import negation
from tests.engine.learning.posing import intervals, modes_left, posed

LEAVE = WorkingTime(exceptions=[SpecialDays(date(2027, 3, 4), date(2027, 3, 5))])


def test_a_task_takes_exactly_one_mode():
    solver = posed(Project([Task("a", [Mode(1)] * 3)]), 5)
    choices = intervals(solver)[0].choices
    assert modes_left(solver) == [[0, 1, 2]]
    solver.trail.decide(choices[1])
    assert modes_left(solver) == [[1]]
    solver.backtrack(0)
    solver.trail.decide(negation(choices[0]))
    assert modes_left(solver) == [[1, 2]] and not any(map(solver.trail.holds, choices))
    solver.trail.decide(negation(choices[2]))
    assert modes_left(solver) == [[1]] and solver.trail.holds(choices[1])


@pytest.mark.parametrize("calendar", [None, LEAVE], ids=["always", "with leave"])
def test_modes_starts_and_finishes_are_cut_to_those_that_suit_each_other(calendar):
    only = Task("a", [Mode(1), Mode(3), Mode(4)], calendar=calendar)
    project = Project([only], calendar=Calendar(date(2027, 3, 1)))
    solver, rng, feasible = posed(project, 12), Random(0), 0
    (interval,), trail = intervals(solver), solver.trail
    for _ in range(300):
        first, last = sorted(rng.choices(range(9), k=2))
        soonest, due = sorted(rng.choices(range(1, 13), k=2))
        ways = [
            (number, start, finish)
            for number, mode in enumerate(only.modes)
            for start in range(first, last + 1)
            if soonest <= (finish := project.finish(only, mode, start)) <= due
            and not (calendar and start in (3, 4))
        ]
        solver.reset(12)
        for literal in (interval.starts_from(first), interval.starts_by(last)):
            trail.post(literal)
        for literal in (interval.finishes_from(soonest), interval.finishes_by(due)):
            trail.post(literal)
        left = modes_left(solver)
        assert (left is None) == (not ways)
        if ways:
            modes, starts, finishes = zip(*ways, strict=True)
            assert left == [sorted(set(modes))]
            for variable, times in ((interval.start, starts), (interval.finish, finishes)):
                # A bound may stop within the leave.
                idle = {3, 4} if variable == interval.start else {4, 5}
                kept = {*range(trail.lower[variable], trail.upper(variable) + 1)}
                kept -= idle if calendar else set()
                assert (min(kept), max(kept)) == (min(times), max(times))
            feasible += 1
    assert feasible > 100
