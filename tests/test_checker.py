from random import Random

import pytest

from spanwise import Link, Mode, Period, Placement, Project, Resource, Schedule, Task, check
from tests.support.projects import FEATURES, random_project, task


def placed(project, **starts):
    durations = {each.id: each.modes[0].duration for each in project.tasks}
    return Schedule([Placement(i, 1, s, s + durations.get(i, 0)) for i, s in starts.items()])


def test_each_broken_link_overload_and_missing_task_is_named():
    tasks = [task("a", 3, 2, name="Dig"), task("b", 2, 1, name="Pour"), task("c", 1, 0)]
    project = Project(tasks, [Resource("Crew", 2)], [Link("a", "b")])
    assert [str(each) for each in check(project, placed(project, a=0, b=2))] == [
        'Task "c" is not in the schedule.',
        'Task "Pour" starts at 2, but its FS link from "Dig" allows 3 at the earliest.',
        'Resource "Crew" is overloaded from 2 to 3: 3 needed, 2 available.',
    ]
    assert check(project, placed(project, a=0, b=3, c=0)) == []


@pytest.mark.parametrize(("kind", "earliest"), [("FS", 12), ("SS", 9), ("FF", 10), ("SF", 7)])
def test_each_link_kind_has_its_own_earliest_start(kind, earliest):
    project = Project([task("a", 3), task("b", 2)], [], [Link("a", "b", kind, -1)])
    assert check(project, placed(project, a=10, b=earliest)) == []
    assert [each.kind for each in check(project, placed(project, a=10, b=earliest - 1))] == ["link"]


@pytest.mark.parametrize(
    ("rows", "kinds"),
    [
        ([("a", 1, 2, 4)], []),
        ([("a", 1, 1, 3)], ["release"]),
        ([("a", 1, 4, 6)], ["deadline", "overload"]),
        ([("a", 1, 2, 3)], ["duration"]),
        ([("a", 2, 2, 3)], ["budget"]),
        ([("a", 3, 2, 4)], ["mode"]),
        ([("a", 1, 2, 4), ("a", 1, 2, 4), ("z", 1, 0, 0)], ["duplicate", "unknown"]),
    ],
)
def test_every_other_rule(rows, kinds):
    only = Task("a", [Mode(2, [1, 3]), Mode(1, [1, 4])], release=2, deadline=5)
    resources = [Resource("Crew", 1, periods=[Period(5, 9, 0)]), Resource("Cash", 3, False)]
    violations = check(Project([only], resources), Schedule([Placement(*row) for row in rows]))
    assert [each.kind for each in violations] == kinds


@pytest.mark.parametrize("seed", range(60))
def test_overloads_agree_with_summing_every_time_unit(seed):
    project, rng = random_project(seed, 8, FEATURES), Random(seed)
    schedule = placed(project, **{each.id: rng.randint(0, 10) for each in project.tasks})
    expected = {
        (resource.name, time)
        for k, resource in enumerate(project.resources)
        for time in range(20)
        if resource.renewable
        and resource.capacity_at(time)
        < sum(
            each.modes[0].demands[k]
            for each, row in zip(project.tasks, schedule.tasks, strict=True)
            if row.start <= time < row.finish
        )
    }
    overloads = [each for each in check(project, schedule) if each.kind == "overload"]
    assert {(v.resource, time) for v in overloads for time in range(v.start, v.end)} == expected
