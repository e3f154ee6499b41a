"""Whose calendar a task or a lag keeps to."""

import pytest

from spanwise import Link, Mode, Resource, SpecialDays, Task, WorkingTime
from spanwise.model import STANDARD_DAY
from spanwise.model.clock import worked
from tests.model.march import CALENDAR, dated, leave, march
from tests.support.projects import task

PEOPLE = [
    Resource("Ann", 1, calendar=leave(2)),
    Resource("Bob", 1, calendar=WorkingTime((STANDARD_DAY,) * 6 + ((),))),
    Resource("Cy", 1),
    Resource("Cash", 9, renewable=False),
]


def days_worked(project, clock):
    """Of the first week of March."""
    times = [
        time
        for time in range(project.calendar.time_before(march(8)))
        if worked(clock, time, time + 1)
    ]
    return sorted({project.calendar.day(time).day for time in times})


@pytest.mark.parametrize(
    ("demands", "fields", "days"),
    [
        ([0, 0, 0, 0], {}, [1, 2, 3, 4, 5]),
        ([1, 0, 0, 0], {}, [1, 3, 4, 5]),
        ([0, 1, 0, 0], {}, [1, 2, 3, 4, 5, 6]),
        ([0, 1, 0, 1], {}, [1, 2, 3, 4, 5, 6]),
        ([0, 1, 1, 0], {}, [1, 2, 3, 4, 5]),
        ([1, 1, 1, 0], {}, [1, 3, 4, 5]),
        ([1, 0, 0, 0], {"calendar": leave(4)}, [1, 3, 5]),
        ([1, 0, 0, 0], {"calendar": leave(4), "ignores_resource_calendars": True}, [1, 2, 3, 5]),
        ([1, 0, 0, 0], {"elapsed": True}, [1, 2, 3, 4, 5, 6, 7]),
    ],
)
def test_a_task_works_when_all_its_calendars_do(demands, fields, days):
    others = [task("ann's", 1, 1, 0, 0, 0), task("nobody's", 1, 0, 0, 0, 0)]
    project = dated([*others, only := task("a", 1, *demands, **fields)], PEOPLE, unit=60)
    assert days_worked(project, project.clock(only, only.modes[0])) == days


@pytest.mark.parametrize(
    ("whose", "first", "second", "days"),
    [
        ("successor", leave(2), leave(4), [1, 2, 3, 5]),
        ("predecessor", leave(2), leave(4), [1, 3, 4, 5]),
        ("project", leave(2), leave(4), [1, 2, 3, 4, 5]),
        ("successor", leave(2), None, [1, 2, 3, 4, 5]),
        ("predecessor", None, leave(4), [1, 2, 3, 4, 5]),
    ],
)
def test_a_lag_runs_on_the_calendar_that_its_link_names(whose, first, second, days):
    tasks = [task("a", 1, 1, 0, 0, 0, calendar=first), task("b", 1, 0, 1, 0, 0, calendar=second)]
    project = dated(tasks, PEOPLE, [link := Link("a", "b", lag=2, lag_calendar=whose)])
    assert days_worked(project, project.lag_clock(link)) == days


def test_an_elapsed_lag_and_a_milestone_keep_to_no_calendar():
    gate = Task("gate", [Mode(0)], calendar=leave(2))
    project = dated([task("a", 1), gate], [], [link := Link("a", "gate", elapsed=True)], unit=60)
    assert project.lag_clock(link) is project.clock(gate, gate.modes[0]) is None
    assert project.calendar.time_before(march(8)) == 7 * 24


@pytest.mark.parametrize(
    ("own", "days"),
    [
        (leave(2), 5),
        (WorkingTime((STANDARD_DAY,) * 2 + ((),) * 5), 5),
        (WorkingTime((STANDARD_DAY,) * 7), 7),
        (WorkingTime(exceptions=[SpecialDays(march(6), hours=STANDARD_DAY)]), 6),
    ],
)
def test_the_axis_has_each_day_on_which_anyone_works(own, days):
    assert CALENDAR.time_before(march(8)) == 5
    assert dated([task("a", 1, calendar=own)]).calendar.time_before(march(8)) == days
