from datetime import date

import pytest

from spanwise import Calendar, Link, Mode, Project, SpecialDays, Task, WorkingTime
from spanwise.engine.learning.trail import at_least, negation
from tests.engine.learning.posing import intervals, posed, windows
from tests.support.projects import task

TASKS = [task("a", 3, release=4), task("b", 2)]


def first_goes_first(solver):
    return at_least(solver.propagation.variables.first_order, 1)


@pytest.mark.parametrize(("kind", "gap"), [("FS", 4), ("SS", 1), ("FF", 2), ("SF", -1)])
def test_a_link_pushes_its_successor_and_pulls_its_predecessor(kind, gap):
    solver = posed(Project(TASKS, links=[Link("a", "b", kind, 1)]), 20)
    assert windows(solver) == [(4, min(18 - gap, 17)), (4 + gap, 18)]


def test_a_maximum_lag_pulls_the_predecessor_later():
    solver = posed(Project(TASKS, links=[Link("a", "b", max_lag=2)]), 20)
    assert windows(solver) == [(4, 15), (7, 18)]
    solver.trail.decide(intervals(solver)[1].starts_from(14))
    assert windows(solver) == [(9, 15), (14, 18)]


def test_a_lag_pauses_over_the_time_off_of_its_calendar():
    leave = WorkingTime(exceptions=[SpecialDays(date(2027, 3, 4), date(2027, 3, 5))])
    tasks = [task("a", 2), task("b", 1, calendar=leave)]
    project = Project(tasks, links=[Link("a", "b", lag=2)], calendar=Calendar(date(2027, 3, 1)))
    assert windows(posed(project, 7)) == [(0, 0), (6, 6)]
    assert windows(posed(project, 8)) == [(0, 3), (6, 7)]


def test_the_order_of_a_pair_acts_as_a_link_either_way():
    solver = posed(Project(TASKS), 20, pairs=[0, 1])
    assert windows(solver) == [(4, 17), (0, 18)]
    solver.trail.decide(first_goes_first(solver))
    assert windows(solver) == [(4, 15), (7, 18)]
    solver.backtrack(0)
    solver.trail.decide(negation(first_goes_first(solver)))
    assert windows(solver) == [(4, 17), (0, 15)]


@pytest.mark.parametrize(("horizon", "is_ruled_out"), [(9, False), (8, True)])
def test_an_order_with_no_room_is_ruled_out(horizon, is_ruled_out):
    solver = posed(Project(TASKS), horizon, pairs=[0, 1])
    assert solver.propagation.propagate()
    assert solver.trail.is_false(first_goes_first(solver)) == is_ruled_out


@pytest.mark.parametrize("modes", [[Mode(3)], [Mode(3), Mode(4)]], ids=["fixed", "flexible"])
@pytest.mark.parametrize(("max_lag", "holds"), [(3, True), (2, False)])
def test_a_cycle_that_gains_time_fails_without_going_round_to_the_horizon(modes, max_lag, holds):
    links = [Link("a", "b", "SS", -9, max_lag=max_lag)]
    solver = posed(Project([Task("a", modes), task("b", 2)], links=links), 3000, pairs=[0, 1])
    assert solver.propagation.propagate()
    solver.trail.decide(first_goes_first(solver))
    assert solver.propagation.propagate() == holds and solver.trail.size < 40


@pytest.mark.parametrize("horizon", [8, 9])
def test_a_link_acts_even_if_a_window_spans_the_whole_horizon(horizon):
    project = Project([task("a", 0), task("b", 0)], links=[Link("a", "b", lag=2)])
    assert windows(posed(project, horizon)) == [(0, horizon - 2), (2, horizon)]
