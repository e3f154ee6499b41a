from spanwise import Link, Project, Resource
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.sliding import as_late_as_asked, slacks
from tests.model.march import dated, leave
from tests.support.projects import task

CRANE = [Resource("Crane", 1)]
LATE = {"as_late_as_possible": True}


def test_slack_ends_at_the_finish_a_deadline_or_a_task_that_cannot_give_way():
    tasks = [task("long", 10, 0), task("due", 2, 0, deadline=5), task("a", 1, 1), task("b", 2, 1)]
    problem = Problem(Project([*tasks, task("fixed", 1, 1, start_on=5)], CRANE))
    assert slacks(problem, [0, 0, 0, 1, 5], [0] * 5) == [0, 3, 2, 2, 0]


def test_a_late_task_jumps_over_what_is_in_its_way_and_moves_nothing_else():
    tasks = [
        task("late", 2, 1, **LATE),
        task("lift", 3, 1),
        task("next", 1, 0),
        task("long", 12, 0),
    ]
    problem = Problem(Project(tasks, CRANE, [Link("late", "next")]))
    assert as_late_as_asked(problem, [0, 2, 9, 0], [0] * 4) == [7, 2, 9, 0]


def test_a_late_task_moves_again_once_another_has_made_room():
    tasks = [task("a", 1, **LATE), task("b", 1, **LATE), task("long", 8)]
    problem = Problem(Project(tasks, [], [Link("a", "b", max_lag=2)]))
    assert as_late_as_asked(problem, [0, 1, 0], [0] * 3) == [6, 7, 0]


def test_a_late_task_keeps_to_its_calendar_however_long_the_schedule():
    problem = Problem(dated([task("late", 2, calendar=leave(4, 5), **LATE), task("last", 1)]))
    assert [as_late_as_asked(problem, [0, end], [0, 0])[0] for end in (4, 5, 900)] == [1, 2, 899]


def test_an_empty_project_has_no_slacks():
    assert slacks(Problem(Project([])), [], []) == []
