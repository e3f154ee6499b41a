from dataclasses import replace
from datetime import date
from itertools import pairwise

import pytest

import spanwise
from spanwise import Calendar, Link, Period, Placement, Project, Resource, Schedule
from spanwise.analysis.explain import explain
from tests.support.projects import FEATURES, random_project, task

SITE = Project(
    [
        task("w", 4, 0, name="Walls"),
        task("r", 8, 1, name="Roof"),
        task("s", 2, 1, name="Stairs"),
        task("g", 1, 0, name="Garden", release=2),
        task("t", 1, 1, name="Tank"),
        task("p", 1, 0, name="Paint"),
    ],
    [Resource("Crane", 1, periods=[Period(0, 2, 0)])],
    [Link("w", "r"), Link("w", "s")],
)
STARTS = {"w": 0, "r": 4, "s": 12, "g": 2, "t": 2, "p": 5}
SCHEDULE = Schedule(
    [Placement(t.id, 1, STARTS[t.id], STARTS[t.id] + t.modes[0].duration) for t in SITE.tasks]
)


def test_each_kind_of_wait_with_slack_and_move():
    analysis = explain(SITE, SCHEDULE)
    assert [(each.reason, each.slack, each.moved) for each in analysis.tasks] == [
        ("starts with the project", 0, 0),
        ("waits for Walls", 0, 0),
        ("waits for Crane, used by Roof until time 12", 0, 8),
        ("may not start before time 2", 11, 0),
        ("waits for Crane, limited to 0 until time 2", 1, 2),
        ("waits for nothing and could start earlier", 8, 5),
    ]
    assert analysis.chain == ("w", "r", "s")


def test_slack_does_not_jump_over_what_is_in_the_way():
    tasks = [task("a", 1, 1), task("b", 3, 1, release=1), task("z", 1, 0)]
    project = Project(tasks, [Resource("Crane", 1)], [Link("b", "z")])
    rows = [Placement("a", 1, 0, 1), Placement("b", 1, 1, 4), Placement("z", 1, 4, 5)]
    assert explain(project, Schedule(rows)).tasks[0].slack == 0


def test_tasks_tied_by_a_maximum_lag_slip_together():
    tasks = [task("pour", 1, 1), task("cover", 2, 0), task("next", 1, 1), task("long", 9, 0)]
    project = Project(tasks, [Resource("Crane", 1)], [Link("pour", "cover", max_lag=0)])
    rows = [("pour", 1, 0, 1), ("cover", 1, 1, 3), ("next", 1, 1, 2), ("long", 1, 0, 9)]
    found = explain(project, Schedule(map(Placement._make, rows))).tasks
    assert [each.slack for each in found] == [6, 6, 7, 0]


def test_reasons_use_dates_given_a_calendar():
    dated = replace(SITE, calendar=Calendar(date(2027, 3, 1)))
    assert explain(dated, SCHEDULE).tasks[2].reason.endswith("until 16 Mar 2027")


@pytest.mark.parametrize("features", [(), FEATURES])
def test_all_slack_can_be_taken_and_the_chain_reaches_the_finish(features):
    for seed in range(80):
        result = spanwise.solve(random_project(seed, 9, features), "greedy")
        if not result.feasible:
            continue
        analysis = explain(result.project, result.schedule)
        slipped = Schedule(
            [
                row._replace(start=row.start + each.slack, finish=row.finish + each.slack)
                for row, each in zip(result.tasks, analysis.tasks, strict=True)
            ]
        )
        assert spanwise.check(result.project, slipped) == []
        assert slipped.makespan == result.makespan
        assert all(each.slack >= 0 and each.cause != "free" for each in analysis.tasks)
        chain = [result.tasks[result.project.positions[id_]] for id_ in analysis.chain]
        assert chain[-1].finish == result.makespan
        if not features:
            assert chain[0].start == 0
            assert all(first.finish == second.start for first, second in pairwise(chain))
