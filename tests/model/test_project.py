from fractions import Fraction

import pytest

from spanwise import InputError, Link, Mode, Period, Placement, Progress, Project, Resource, Task
from tests.model.march import dated, leave
from tests.support.projects import task


@pytest.mark.parametrize(
    ("fields", "status_date", "earliest", "first_time"),
    [
        ({}, None, 5, 5),
        ({"release": 2}, None, 5, 5),
        ({"release": 7}, 6, 7, 5),
        ({"release": 7}, 8, 8, 5),
        ({"manual": True}, None, 0, 0),
        ({"release": 2, "manual": True}, None, 2, 2),
        ({"start_on": 0}, None, 0, 0),
        ({"start_on": 3}, None, 3, 3),
        ({"progress": Progress(1, 3)}, 8, 1, 1),
        ({"progress": Progress(0)}, None, 0, 0),
        ({"progress": Progress(1, done=2)}, None, 3, 1),
        ({"progress": Progress(1, done=2, resume=4)}, None, 4, 1),
        ({"progress": Progress(1, done=2, resume=4)}, 8, 8, 1),
    ],
)
def test_when_a_task_may_start_in_a_project_that_starts_at_5(
    fields, status_date, earliest, first_time
):
    project = Project([only := task("a", 4, **fields)], start=5, status_date=status_date)
    assert (project.earliest_start(only), project.first_time) == (earliest, first_time)


@pytest.mark.parametrize(
    ("progress", "spans", "percent"),
    [
        (None, [(1, 12)], 0),
        (Progress(1, 12, mode=2), [(1, 12)], 100),
        (Progress(1, done=2, mode=2), [(1, 5), (9, 12)], 40),
        (Progress(1, done=2, resume=4, mode=2), [(1, 4), (9, 12)], 40),
    ],
)
def test_a_started_task_holds_nothing_while_it_waits_to_go_on(progress, spans, percent):
    only = Task("a", [Mode(9), Mode(5), Mode(7)], calendar=leave(3, 4), progress=progress)
    assert dated([only]).booked_spans(Placement("a", 2, 1, 12)) == spans
    assert only.percent_complete == percent


def test_a_percentage_lag_is_of_the_mode_that_was_started_and_rounds_to_the_nearest():
    first = Task("a", [Mode(90), Mode(1000), Mode(30)], progress=Progress(0, mode=2))
    links = [Link("a", "b", lag=2, percent=percent) for percent in (50, -25, 0.16, 0.14)]
    project = Project([first, task("b", 1)], [], links)
    assert list(map(project.lag, links)) == [502, -248, 4, 3]


def test_a_period_holds_from_its_start_until_just_before_its_end():
    crew = Resource("Crew", 2, periods=[Period(3, 4, 5), Period(1, 3, 0)])
    assert [crew.capacity_at(time) for time in range(5)] == [2, 0, 0, 5, 2]
    assert crew.peak_capacity == 5


def test_changed_tasks_are_validated_and_scaled_as_in_a_new_project():
    links = [Link("a", "b"), Link("b", "a", "SS", -3)]
    project = Project([task("a", 1, 1), task("b", 1, 1)], [Resource("Crew", 1)], links)
    shared = project.with_tasks({1: task("b", 2, Fraction(1, 4))})
    assert shared.scales == [4] and shared.tasks == (project.tasks[0], task("b", 2, 0.25))
    with pytest.raises(InputError, match="needs 2") as caught:
        project.with_tasks({1: task("b", 1, 2)})
    assert caught.value.task == 1
    with pytest.raises(InputError, match="cycle"):
        project.with_tasks({0: task("a", 4, 1)})


def test_more_of_one_resource_leaves_the_others():
    project = Project([], [Resource(name, 1) for name in "ABCDE"])
    more = project.with_more_of(3, Resource("D", 2))
    assert [each.capacity for each in more.resources] == [1, 1, 1, 2, 1]


def test_the_part_that_is_done_kept_to_the_calendar_of_its_own_mode():
    people = [Resource("Ann", 1, calendar=leave(2, 3)), Resource("Bob", 1)]
    modes = [Mode(5, [1, 0]), Mode(5, [0, 1])]
    tasks = [Task(str(n), modes, progress=Progress(0, done=2, mode=n)) for n in (1, 2)]
    assert list(map(dated(tasks, people).done_until, tasks)) == [4, 2]
