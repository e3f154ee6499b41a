from dataclasses import replace

import pytest

from spanwise import Mode, Plan, Progress, Task
from spanwise.model.windows import to_the_minute, whole_days_of
from tests.model.march import CALENDAR, HOUR, at, dated, march, planned
from tests.support.projects import task


def limits(project):
    """Such as {"start from": 8, "start by": 15}."""
    return {
        f"{'finish' if at_finish else 'start'} {'by' if latest else 'from'}": time
        for _, at_finish, latest, time in project.limits(project.tasks[0])
    }


# The unit is an hour, so Tuesday 2 March lasts from 8 to 16, and the weekend is at 40.
CASES = [
    ("release", at(2), {"start from": 8}),
    ("release", at(6), {"start from": 40}),
    ("start_on", at(2), {"start from": 8, "start by": 15}),
    ("start_on", at(2, 9), {"start from": 9, "start by": 9}),
    ("start_on", at(2, 12, 30), {"start from": 12, "start by": 11}),
    ("start_on", at(6), {"start from": 40, "start by": 39}),
    ("start_by", at(2), {"start by": 15}),
    ("start_by", at(2, 8), {"start by": 8}),
    ("start_by", at(2, 7, 59), {"start by": 7}),
    ("start_by", at(2, 17), {"start by": 15}),
    ("finish_on", at(2, 24), {"finish from": 9, "finish by": 16}),
    ("finish_on", at(2, 17), {"finish from": 16, "finish by": 16}),
    ("finish_on", at(6, 24), {"finish from": 41, "finish by": 40}),
    ("finish_from", at(2, 24), {"finish from": 9}),
    ("finish_from", at(2, 17, 1), {"finish from": 17}),
    ("finish_from", at(2, 8), {"finish from": 9}),
    ("finish_by", at(2, 24), {"finish by": 16}),
    ("deadline", at(7, 24), {"finish by": 40}),
    ("deadline", at(2, 10), {"finish by": 10}),
]


@pytest.mark.parametrize(("field", "stamp", "expected"), CASES)
def test_a_day_is_a_window_and_a_time_is_exact_also_after_a_round_trip(field, stamp, expected):
    project = planned(HOUR, **{field: stamp})
    assert limits(project) == expected
    plan = Plan.of(project)
    assert limits(plan.project()) == expected
    assert getattr(plan.tasks[0], field) // 1440 in (stamp // 1440, (stamp - 1) // 1440)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"start_on": at(2)}, {"start from": 1, "start by": 2}),
        ({"finish_on": at(2, 24)}, {"finish from": 2, "finish by": 2}),
        ({"start_on": at(2, 17)}, {"start from": 2, "start by": 2}),
    ],
)
def test_a_milestone_may_start_as_its_day_ends_but_not_finish_as_it_begins(fields, expected):
    assert limits(planned(0, **fields)) == expected


def test_midnight_can_be_marked_as_exact():
    whole = Task("a", [Mode(HOUR)], start_by=at(2), finish_from=at(1, 24), deadline=at(4, 24))
    assert whole_days_of(whole) == ["start_by", "finish_from"]
    assert whole_days_of(to_the_minute(whole, but_for=["start_by"])) == ["start_by"]
    exact = Plan([to_the_minute(whole)], calendar=CALENDAR).project()
    assert limits(exact) == {"start by": 7, "finish from": 9, "finish by": 32}
    assert limits(Plan.of(exact).project()) == limits(exact)


def test_a_day_that_is_set_to_another_time_stays_whole_only_if_that_begins_a_day():
    project = planned(HOUR, start_on=at(2))
    assert project.tasks[0].given_dates[0].day == march(2)
    for time, last in ((16, 23), (18, 18)):
        moved = replace(project, tasks=[replace(project.tasks[0], start_on=time)])
        assert limits(moved) == {"start from": time, "start by": last}


def test_dates_do_not_limit_what_has_happened_or_a_level_of_effort():
    fields = {"start_by": 1, "deadline": 9}
    assert limits(dated([task("a", 3, progress=Progress(2), **fields)])) == {"finish by": 9}
    assert limits(dated([task("a", 3, progress=Progress(2, 5), **fields)])) == {}
    assert limits(dated([task("a", 3, level_of_effort=True, **fields)])) == {}


def test_a_whole_day_runs_from_its_first_minute_to_its_last():
    project = planned(1, elapsed=True, start_by=at(2), finish_from=at(2, 24))
    assert limits(project) == {"start by": 2 * 1440 - 1, "finish from": 1440 + 1}
