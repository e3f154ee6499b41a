import re

import numpy as np
import pytest

import spanwise
from spanwise import Project, Resource
from spanwise.method_names import plain_names
from spanwise.solving.methods import METHODS
from tests.support.projects import task

PROJECTS = [spanwise.generate(30, resource_strength=0.1, seed=seed) for seed in range(8)]


def ranked(project, **choice):
    return spanwise.solve(project, "rk-res", **choice)


def tried(result):
    return list(zip(*(resource.weights for resource in result.scarcity), strict=True))


def test_more_weightings_begin_with_the_papers_and_never_do_worse():
    gained = 0
    for project in PROJECTS:
        one, three, ten = (ranked(project, weightings=count) for count in (1, 3, 10))
        assert three.schedule == ranked(project).schedule
        assert tried(one) == [(1, 0.8, 0.6, 0.4)] and tried(ten)[:3] == tried(three)
        assert len(set(tried(ten))) == 10
        assert ten.makespan <= three.makespan <= one.makespan
        gained += ten.makespan < three.makespan
    assert gained


def test_the_seed_decides_the_further_weightings_and_they_can_be_given_back():
    first, again, other = (ranked(PROJECTS[0], weightings=9, seed=seed) for seed in (1, 1, 2))
    assert tried(first) == tried(again) != tried(other)
    assert ranked(PROJECTS[0], weights=np.array(tried(first))).schedule == first.schedule


def test_equal_weights_are_the_rule_by_total_demand():
    for project in PROJECTS:
        assert ranked(project, weights=[1] * 4).schedule == spanwise.solve(project, "res").schedule


@pytest.mark.parametrize(("weights", "first"), [((1, 0, 0), "gate"), ((0, 0, 1), "ample")])
def test_weights_are_listed_scarcest_first(weights, first):
    resources = [Resource("Ample", 50), Resource("Door", 2), Resource("Gate", 1)]
    project = Project([task("ample", 1, 9, 2, 0), task("gate", 5, 0, 1, 1)], resources)
    result = ranked(project, weights=weights, fbi=False)
    assert min(result.tasks, key=lambda row: row.start).id == first


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"weightings": 0}, "from 1 to"),
        ({"weightings": 2.5}, "from 1 to"),
        ({"weights": [1, 2]}, "needs 4, not 2"),
        ({"weights": [1, 1, 1, float("nan")]}, "not nan"),
        ({"weights": [1, 1, 1, -1]}, "not -1"),
        ({"weights": "1,1,1,1"}, "list of numbers"),
        ({"weights": [1] * 4, "weightings": 2}, "not both"),
        ({"method": "res", "weightings": 2}, 'for the method "rk-res"'),
    ],
)
def test_bad_choices_are_refused(choice, cause):
    with pytest.raises(spanwise.InputError, match=cause):
        spanwise.solve(PROJECTS[0], **{"method": "rk-res"} | choice)


def test_the_command_line_takes_both(spanwise_command):
    solve = "solve", "plan.csv", "--method", "rk-res", "--json"
    given = spanwise_command(*solve, "--weights", "1,0.5", "--weights", "0,2").json
    assert [each["weights"] for each in given["scarcity"]] == [[1, 0], [0.5, 2]]
    assert len(spanwise_command(*solve, "--weightings", 7).json["scarcity"][0]["weights"]) == 7
    assert re.search("no list of weights", spanwise_command(*solve, "--weights", "1;2").err)


def test_every_method_has_a_plain_name():
    assert sorted(plain_names()) == sorted(METHODS)
