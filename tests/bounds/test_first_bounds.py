import pytest

from spanwise import Link, Project, Resource, solve
from spanwise.bounds.first_bounds import bound_by_links
from spanwise.bounds.refutation import refute
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from tests.model.march import dated, leave
from tests.support.projects import task


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"deadline": 6}, None),
        ({"deadline": 5}, "cannot finish before time 6, and it has to by time 5."),
        ({"start_by": 4}, None),
        ({"start_by": 3}, "cannot start before time 4, and it has to by time 3."),
    ],
)
def test_the_critical_path_is_a_bound_and_may_rule_out_a_date(fields, words):
    run = Incumbent(
        Problem(Project([task("a", 3), task("b", 2, **fields)], [], [Link("a", "b", lag=1)]))
    )
    assert bound_by_links(run) == run.lower_bound == 6
    assert run.infeasible_reason == (words and f'Even with unlimited resources, "b" {words}')


def test_even_a_priority_rule_reports_the_bounds_by_work():
    tasks = [task(id_, 2, 2) for id_ in "abc"]
    assert solve(Project(tasks, [Resource("Crew", 3)]), "greedy").lower_bound == 4
    away = Resource("Crew", 2, calendar=leave(2, 4))
    assert solve(dated(tasks, [away]), "greedy").lower_bound == 9


def test_refuting_a_makespan_raises_the_bound_just_past_it():
    run = Incumbent(Problem(Project([])))
    for makespan, why in ((4, "first"), (5, "second"), (5, "again")):
        refute(run, makespan, why)
    assert (run.lower_bound, run.reason) == (6, "It cannot be done in 5: second.")
