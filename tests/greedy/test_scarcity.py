from math import inf

import pytest

from spanwise import Project, Resource
from spanwise.greedy.rules import Facts
from spanwise.greedy.scarcity import loads, scarce_latest_start
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from tests.support.projects import task


def facts_of(*tasks):
    problem = Problem(Project(tasks, [Resource("Crane", 1), Resource("Crew", 100)]))
    return Facts(Network(problem, [0] * problem.size))


def test_a_share_of_the_busy_resource_outweighs_a_large_demand_on_the_idle_one():
    facts = facts_of(task("lift", 4, 1, 0), task("dig", 4, 0, 50), task("done", 0, 0, 0))
    assert loads(facts) == [1, 0.5]
    # The weights are 16/17 and 1/17, the mean duration is 4, and both latest starts are 0.
    expected = [-20 * 4 * 16 / 17, -20 * 4 * 0.5 / 17, -inf]
    assert scarce_latest_start(20, backward=False)(facts) == pytest.approx(expected)


def test_with_no_demands_it_is_latest_start():
    facts = facts_of(task("short", 1, 0, 0), task("long", 4, 0, 0))
    assert scarce_latest_start(20, backward=False)(facts) == [3, 0]
