import pytest

from spanwise import Link, Mode, Period, Progress, Project, Resource, Task
from spanwise.scheduling.drawn import as_drawn, unlevelled, waive_broken_links
from tests.model.march import dated, leave
from tests.support.projects import task


def starts(project, modes=None):
    return [row.start for row in as_drawn(project, modes).tasks]


def after_five_days(**fields):
    return dated([task("a", 5), task("b", 2, **fields)], [], [Link("a", "b")])


@pytest.mark.parametrize(
    ("fields", "start"),
    [
        ({"deadline": 4}, 5),
        ({"start_by": 5}, 5),
        ({"start_by": 4}, 4),
        ({"start_by": 1, "release": 3}, 3),
        ({"finish_by": 4}, 2),
        ({"finish_by": 9, "start_by": 3}, 3),
        ({"finish_by": 4, "calendar": leave(3)}, 1),
        ({"start_on": 1}, 1),
        ({"finish_on": 4}, 2),
        ({"manual": True, "release": 3}, 3),
        ({"manual": True, "release": 2, "calendar": leave(3)}, 3),
    ],
)
def test_firm_dates_win_over_links_which_can_then_be_waived(fields, start):
    project = after_five_days(**fields)
    waived = waive_broken_links(project)
    assert starts(project) == starts(waived) == [0, start]
    assert waived.links[0].enforced == (start == 5)
    assert waive_broken_links(project, manual_only=True).links[0].enforced == (
        "manual" not in fields
    )


def test_only_the_links_that_are_broken_are_waived():
    links = [
        Link("a", "b", kind, lag)
        for kind, lag in (("SS", 2), ("SS", 3), ("FF", -1), ("FF", 0), ("SF", 4))
    ]
    project = dated([task("a", 5), task("b", 2, start_on=2)], [], links)
    assert [each.enforced for each in waive_broken_links(project).links] == [
        True,
        False,
        True,
        False,
        True,
    ]


def test_a_task_takes_its_shortest_mode_unless_told():
    project = Project([Task("a", [Mode(4), Mode(2), Mode(3)]), task("b", 1)], [], [Link("a", "b")])
    assert [starts(project, modes)[1] for modes in (None, [1, 1], [3, 1], [9, 1])] == [2, 4, 3, 2]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({}, [7, 9]),
        ({"free_float_only": True}, [2, 4]),
        ({"deadline": 6}, [4, 6]),
        ({"deadline": 1}, [0, 4]),
        ({"start_by": 3}, [3, 5]),
        ({"free_float_only": True, "start_by": 1}, [1, 4]),
        ({"free_float_only": True, "calendar": leave(4)}, [1, 4]),
    ],
)
def test_a_late_task_pushes_its_successor_unless_it_may_use_only_its_free_float(fields, expected):
    tasks = [task("late", 2, as_late_as_possible=True, **fields), task("next", 1, release=4)]
    assert starts(dated([*tasks, task("long", 10)], [], [Link("late", "next")]))[:2] == expected


def test_a_chain_of_tasks_that_use_their_free_float_closes_up_on_what_follows():
    free = {"as_late_as_possible": True, "free_float_only": True}
    tasks = [task("a", 1, **free), task("b", 2, **free), task("c", 1, release=6), task("long", 10)]
    tasks.append(task("alone", 1, **free))
    assert starts(Project(tasks, [], [Link("a", "b"), Link("b", "c")])) == [3, 4, 6, 0, 9]


def test_a_started_task_stays_where_it_was_and_its_rest_follows_the_status_date():
    project = Project([task("a", 4, manual=True, progress=Progress(1, done=1))], status_date=5)
    assert as_drawn(project).tasks[0][2:] == (1, 8)


def test_unlevelled_resources_serve_all_tasks_at_once_and_budgets_stay():
    resources = [
        Resource("Crew", 3, periods=[Period(0, 1, 0)]),
        Resource("Idle", 7),
        Resource("Cash", 1, False),
    ]
    tasks = [Task("a", [Mode(1, [1, 1, 4]), Mode(1, [3, 0, 0])]), task("b", 1, 1.5, 1, 0)]
    assert unlevelled(Project(tasks, resources)).resources == (
        Resource("Crew", 4.5),
        *resources[1:],
    )
