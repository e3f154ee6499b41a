from dataclasses import replace
from itertools import pairwise

import pytest

import spanwise
from spanwise import InputError, Link, Placement, Project, Resource, Schedule
from spanwise.solving.run import Run
from tests.support.projects import task

TIGHT = spanwise.generate(60, resource_strength=0.1, resource_factor=1)


@pytest.mark.parametrize("method", ["greedy", "search", "auto"])
@pytest.mark.parametrize("budget", [1, 7, 50])
def test_a_budget_of_schedules_is_kept(method, budget):
    result = spanwise.solve(TIGHT, method, schedules=budget)
    assert result.feasible
    assert budget - 1 <= result.schedules <= budget


def test_the_same_seed_and_budget_give_the_same_result():
    first, second = (spanwise.solve(TIGHT, schedules=400, seed=3) for _ in range(2))
    assert replace(first, seconds=0) == replace(second, seconds=0)


def test_no_time_at_all_still_gives_a_schedule():
    assert spanwise.solve(TIGHT, time_limit=0).feasible


def test_a_stopped_run_continues_from_its_best():
    run = Run(TIGHT, "search")
    before = list(run.steps(schedules=5))[-1]
    later = list(run.steps(schedules=600))
    assert all(progress.makespan <= before.makespan for progress in later)
    assert later[-1].makespan < before.makespan
    assert later[-1].schedules > 600


def test_a_run_ends_when_it_meets_the_bound():
    result = spanwise.solve(spanwise.generate(30, resource_strength=1), schedules=10**9)
    assert (result.status, result.gap, result.schedules) == ("optimal", 0, 1)


def test_an_invalid_schedule_from_elsewhere_is_not_taken():
    run = Run(Project([task("a", 2, 1), task("b", 2, 1)], [Resource("R", 1)]))
    assert not run.offer(Schedule([Placement("a", 1, 0, 2), Placement("b", 1, 1, 3)]), "test")
    assert run.offer(Schedule([Placement("b", 1, 0, 2), Placement("a", 1, 2, 4)]), "test")
    assert [row.id for row in run.result().tasks] == ["a", "b"]


def test_an_edit_that_changes_nothing_else_moves_no_task():
    before = spanwise.solve(TIGHT, schedules=600, seed=1)
    edited = replace(TIGHT, tasks=[*TIGHT.tasks, task("new", 1, 0, 0, 0, 0)])
    after = spanwise.solve(edited, "search", schedules=3, start=before.schedule)
    assert after.tasks[:-1] == before.tasks


def test_deadlines_that_cannot_be_met_give_the_closest_schedule():
    tasks = [task("a", 3, 1, deadline=3), task("b", 2, 1, deadline=4)]
    project = Project(tasks, [Resource("R", 1)])
    assert spanwise.solve(project, "greedy").status == "unknown"
    result = spanwise.solve(project, schedules=300)
    assert (result.status, result.late, result.gap) == ("infeasible", {"b": 1}, None)


@pytest.mark.parametrize("method", ["rk-res", "auto"])
def test_a_chain_of_twenty_thousand_tasks(method):
    ids = [str(number) for number in range(20_000)]
    links = [Link(*pair) for pair in pairwise(ids)]
    project = Project([task(id_, 2, 1) for id_ in reversed(ids)], [Resource("R", 1)], links)
    assert spanwise.solve(project, method).makespan == 40_000


def test_workers_share_the_budget_and_the_best():
    result = spanwise.solve(TIGHT, "search", schedules=600, workers=2)
    assert spanwise.check(TIGHT, result.schedule) == []
    assert 595 <= result.schedules <= 600


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "gredy"}, 'mean "greedy"'),
        ({"time_limit": float("nan")}, "time limit"),
        ({"schedules": 0}, "1 or more"),
        ({"workers": 0}, "1 or more"),
    ],
)
def test_bad_settings_are_input_errors(options, words):
    with pytest.raises(InputError, match=words):
        spanwise.solve(TIGHT, **options)
