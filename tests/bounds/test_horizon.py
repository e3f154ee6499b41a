import pytest

from spanwise import (
    Link,
    Mode,
    Period,
    Project,
    Recurrence,
    Resource,
    SpecialDays,
    Task,
    WorkingTime,
)
from spanwise.bounds.horizon import is_long_enough
from spanwise.scheduling.problem import Problem
from tests.model.march import dated, march
from tests.support.projects import task

YEARLY = WorkingTime(
    exceptions=[SpecialDays(march(1).replace(month=12), repeat=Recurrence("year"))]
)


def first_long_enough(project):
    problem = Problem(project)
    return next((horizon for horizon in range(99) if is_long_enough(problem, horizon)), None)


def test_without_calendars_it_is_all_tasks_and_lags_in_a_row():
    tasks = [Task("a", [Mode(1), Mode(3)]), task("b", 2)]
    assert first_long_enough(Project(tasks, [], [Link("a", "b", lag=4)])) == 9


@pytest.mark.parametrize(
    ("fields", "periods", "link", "expected"),
    [
        ({}, [], Link("a", "b"), 10),
        ({"release": 7}, [], Link("a", "b"), 17),
        ({"deadline": 7}, [], Link("a", "b"), 17),
        ({}, [Period(3, 7, 0)], Link("a", "b"), 17),
        ({}, [], Link("a", "b", lag=4), 14),
        ({}, [], Link("a", "b", lag=-4), 15),
        ({}, [], Link("a", "b", max_lag=4), None),
    ],
)
def test_with_endless_holidays_it_is_twice_that_past_the_last_date(fields, periods, link, expected):
    tasks = [Task("a", [Mode(1, [1]), Mode(3, [1])], calendar=YEARLY, **fields), task("b", 2, 1)]
    assert first_long_enough(dated(tasks, [Resource("R", 1, periods=periods)], [link])) == expected
