import pytest

from spanwise import Link, Mode, Progress, Project, Resource, Task
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.reasons import critical_path_reason
from tests.model.march import dated, leave
from tests.support.projects import task

SO = ", so the tasks linked to it cannot finish before time "


@pytest.mark.parametrize(
    ("fields", "status_date", "reason"),
    [
        ({}, None, "The longest chain of linked tasks takes 5."),
        ({"release": 4}, None, f'"a" may not start before time 4{SO}9.'),
        ({"release": 4}, 6, f'"a" may not start before the status date, time 6{SO}11.'),
        ({"start_on": 4}, None, f'"a" must start at time 4{SO}9.'),
        ({"release": 4, "manual": True}, None, f'"a" is placed by hand at time 4{SO}9.'),
        ({"finish_from": 4}, None, f'"a" may not finish before time 4{SO}6.'),
        ({"progress": Progress(1, done=1)}, None, f'"a" started at time 1{SO}6.'),
        (
            {"progress": Progress(1, resume=4)},
            None,
            f'"a" started at time 1 and goes on from time 4{SO}9.',
        ),
        (
            {"progress": Progress(1)},
            4,
            f'"a" started at time 1 and goes on from the status date, time 4{SO}9.',
        ),
        (
            {"progress": Progress(1, 4)},
            None,
            '"b" follows work that has been done, so it cannot finish before time 6.',
        ),
        (
            {"progress": Progress(1, 4)},
            5,
            f'"short" may not start before the status date, time 5{SO}8.',
        ),
    ],
)
def test_the_date_that_the_critical_path_starts_from_is_named(fields, status_date, reason):
    tasks = [task("b", 2), task("short", 1), task("a", 3, **fields)]
    project = Project(tasks, [], [Link("short", "b"), Link("a", "b")], status_date=status_date)
    assert critical_path_reason(Problem(project)) == reason


@pytest.mark.parametrize("link", [Link("a", "b"), Link("a", "b", "FF", 2)])
def test_only_time_off_on_the_critical_path_is_named(link):
    tasks = [
        task("a", 3, calendar=leave(2, name="Audit")),
        task("b", 1, calendar=leave(1, name="Early")),
    ]
    tasks.append(task("aside", 2, calendar=leave(2, name="Aside")))
    reason = critical_path_reason(Problem(dated(tasks, [], [link])))
    assert reason.endswith("days. That allows for the time off in its own calendar (Audit).")


def test_time_off_is_not_named_for_a_task_whose_mode_is_open_or_that_is_done():
    chooser = Task("a", [Mode(3), Mode(4)], calendar=leave(2))
    for only in (chooser, task("a", 3, calendar=leave(2), progress=Progress(0, 4))):
        assert "time off" not in critical_path_reason(Problem(dated([only])))


def test_an_empty_project_takes_no_time():
    assert critical_path_reason(Problem(Project([]))).endswith("takes 0.")


def test_the_leave_that_is_named_is_of_whoever_started_the_task():
    people = [Resource(name, 1, calendar=leave(3)) for name in ("Ann", "Bob")]
    only = Task("a", [Mode(4, [1, 0]), Mode(4, [0, 1])], progress=Progress(0, mode=2))
    assert critical_path_reason(Problem(dated([only], people))).endswith("for Bob's leave.")
