from math import inf

import pytest

from spanwise import Placement, Project, Resource, Schedule
from spanwise.scheduling import incumbent as module
from spanwise.scheduling.incumbent import Incumbent, total_lateness
from spanwise.scheduling.problem import Problem
from tests.model.march import WORKDAY, at, planned
from tests.support.projects import task

PROBLEM = Problem(Project([task("a", 2, 1, deadline=5), task("b", 3, 1)], [Resource("Crane", 1)]))
MODES = [0, 0]


def test_less_lateness_wins_and_then_a_shorter_makespan():
    run = Incumbent(PROBLEM)
    assert run.offer([4, 0], MODES, "late") and run.upper_bound is None and not run.optimal
    assert run.offer([0, 6], MODES, "long") and run.upper_bound == 9
    assert not run.offer([4, 0], MODES, "late") and not run.offer([1, 6], MODES, "as long")
    assert run.offer([1, 6], MODES, "preferred", on_a_tie=True) and run.best.found_by == "preferred"
    assert not run.offer([0, 7], MODES, "longer", on_a_tie=True)
    assert run.offer([0, 5], MODES, "shorter") and run.best.starts == (0, 5)


def test_a_schedule_is_optimal_only_once_the_bound_reaches_it():
    run = Incumbent(PROBLEM)
    run.offer([0, 2], MODES, "")
    assert run.lower_bound == 0
    for bound, reason in ((4, "first"), (4, "again"), (3, "weaker")):
        run.raise_bound(bound, reason)
    assert (run.lower_bound, run.reason, run.optimal) == (4, "first", False)
    run.raise_bound(5, "last")
    assert run.optimal


def test_no_schedule_that_breaks_a_rule_is_kept():
    run = Incumbent(PROBLEM)
    with pytest.raises(AssertionError, match="guess built an invalid schedule"):
        run.offer([0, 1], MODES, "guess")
    assert not run.take_if_valid(PROBLEM.schedule([0, 1], MODES), "") and run.best is None
    assert run.take_if_valid(Schedule([Placement("b", 1, 0, 3), Placement("a", 1, 3, 5)]), "")
    assert run.best.schedule == PROBLEM.schedule([3, 0], MODES)
    assert not run.take_if_valid(PROBLEM.schedule([0, 3], MODES), "") and run.upper_bound == 5


def test_a_proposal_waits_unless_it_meets_the_bound_or_passes_are_counted(monkeypatch):
    monkeypatch.setattr(module, "perf_counter", iter(range(999)).__next__)
    for starts, pass_limit, waits in (
        ([0, 3], inf, True),
        ([0, 2], inf, False),
        ([0, 3], 9, False),
    ):
        run = Incumbent(PROBLEM)
        run.lower_bound, run.pass_limit = 5, pass_limit
        run.propose([0, 6], MODES, (0, 9), "")
        run.propose(starts, MODES, (0, starts[1] + 3), "")
        assert (run.upper_bound == 9) == waits
        run.settle()
        assert run.upper_bound == starts[1] + 3


def test_time_is_out_at_the_limit(monkeypatch):
    monkeypatch.setattr(module, "perf_counter", lambda: 7)
    run = Incumbent(PROBLEM)
    run.clock_limit = 10
    assert [run.is_out_of_time(), run.is_out_of_time(2), run.is_out_of_time(3)] == [
        False,
        False,
        True,
    ]


def test_infeasible_holds_in_minutes_only_if_finer_starts_could_not_help():
    coarse = Problem(planned(WORKDAY, finish_on=at(3, 24)))
    for run, holds in (
        (Incumbent(PROBLEM), True),
        (Incumbent(coarse, is_finest=True), True),
        (Incumbent(coarse), False),
    ):
        assert not run.infeasible_in_minutes
        run.prove_infeasible("first")
        assert run.infeasible_in_minutes == holds
        run.prove_infeasible("second", at_any_unit=True)
        run.prove_infeasible("third")
        assert run.infeasible_in_minutes and run.reason == "first"


def test_each_task_is_late_by_the_worse_of_its_two_ends():
    tasks = [
        task("a", 2, start_by=1, deadline=6),
        task("b", 2, deadline=6),
        task("c", 1, start_by=9),
    ]
    problem = Problem(Project(tasks))
    assert total_lateness(problem, [5, 5, 0], [7, 7, 1]) == 5
    assert total_lateness(problem, [5, 5, 0], [7, 7, 1], [1, 2]) == 1


def test_an_offer_moves_the_tasks_that_ask_to_be_late():
    run = Incumbent(
        Problem(Project([task("long", 9), task("flowers", 1, as_late_as_possible=True)]))
    )
    assert run.offer([0, 0], MODES, "") and run.best.starts == (0, 8)
    assert not run.offer([0, 0], MODES, "")
    assert run.take([0, 0], MODES, "", on_a_tie=True) and run.best.starts == (0, 0)
