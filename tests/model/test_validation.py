import pytest

from spanwise import InputError, Link, Mode, Period, Project, Resource, Task, limits
from tests.support.projects import task

CREW = [Resource("Crew", 2)]


@pytest.mark.parametrize(
    ("tasks", "resources", "links", "words", "place"),
    [
        ([task("a", 1), task("a", 2)], [], [], 'id "a" is used twice', {"task": 1, "field": "id"}),
        ([task("a", -1)], [], [], "is negative", {"task": 0, "field": "duration"}),
        ([task("a", 1.5)], [], [], "whole number", {"field": "duration"}),
        ([task("a", True)], [], [], "whole number", {"field": "duration"}),
        ([task("a", 10**12)], [], [], "too large", {"field": "duration"}),
        ([task("a", 1, 3)], CREW, [], 'needs 3 of "Crew"', {"task": 0, "resource": 0}),
        ([task("a", 1)], CREW, [], "0 demands for 1 resources", {"field": "demands"}),
        ([Task("a", [])], [], [], "no duration", {"task": 0}),
        ([task("Walls", 1), task("b", 1)], [], [Link("Wals", "b")], 'mean "Walls"', {"link": 0}),
        ([task("a", 1)], [], [Link("a", "a")], 'cycle: "a" → "a"', {"link": 0}),
        ([task("a", 1), task("b", 1)], [], [Link("a", "b", "XX")], "no link kind", {"link": 0}),
        ([], CREW * 2, [], "listed twice", {"resource": 1}),
        ([], [Resource("R", 1, True, [Period(0, 4, 0), Period(3, 5, 2)])], [], "overlap", {}),
        ([], [Resource("R", 1, False, [Period(0, 4, 0)])], [], "is a budget", {}),
    ],
)
def test_a_bad_project_is_refused_with_cause_and_place(tasks, resources, links, words, place):
    with pytest.raises(InputError, match=words) as caught:
        Project(tasks, resources, links)
    assert {key: getattr(caught.value, key) for key in place} == place


def test_a_cycle_names_its_own_tasks_only():
    links = [Link("a", "b"), Link("b", "c"), Link("c", "d"), Link("d", "b")]
    with pytest.raises(InputError) as caught:
        Project([task(id_, 1) for id_ in "abcd"], [], links)
    assert [f'"{id_}"' in str(caught.value) for id_ in "abcd"] == [False, True, True, True]
    assert caught.value.link == 3


def test_demands_above_the_usual_capacity_that_can_still_run_are_accepted():
    hired = Resource("Crane", 0, periods=[Period(2, 5, 1)])
    tasks = [task("milestone", 0, 9), task("lift", 2, 1), Task("c", [Mode(1, [5]), Mode(9, [0])])]
    assert len(Project(tasks, [hired]).tasks) == 3


def test_too_many_tasks_are_refused():
    with pytest.raises(InputError, match="too many"):
        Project([task("a", 1)] * (limits.MAX_TASKS + 1))
