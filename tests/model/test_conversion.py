"""Between minutes and units, and from one unit to another."""

from dataclasses import replace
from datetime import datetime

import pytest

from spanwise import (
    Link,
    Mode,
    Period,
    Placement,
    Plan,
    Progress,
    Project,
    Resource,
    Schedule,
    Task,
)
from spanwise.model import carry, dates, with_status_date
from spanwise.model.plan import subdivided, with_planned_tasks
from tests.model.march import CALENDAR, HOUR, WORKDAY, at, dated, march
from tests.support.projects import task


def test_subdividing_multiplies_every_time_and_length():
    def scaled(n):
        tasks = [task("a", 2 * n, 1, release=n, deadline=9 * n), task("b", n, 1)]
        crew = Resource("Crew", 2, periods=[Period(n, 4 * n, 1)])
        links = [Link("a", "b", lag=-n, max_lag=2 * n)]
        return dated(tasks, [crew], links, unit=480 // n, status_date=2 * n)

    assert subdivided(scaled(1), 3) == scaled(3)


def test_a_period_that_holds_no_working_time_goes():
    periods = [Period(at(2), at(3), 0), Period(at(6), at(8), 0)]
    project = Plan([], [Resource("Crew", 1, periods=periods)], calendar=CALENDAR).project()
    assert project.resources[0].periods == (Period(1, 2, 0),)


def test_a_date_before_the_project_is_its_start_unless_a_task_is_fixed_there():
    calendar, early = replace(CALENDAR, start=march(8)), at(4, 9)
    project = Plan([Task("a", [Mode(WORKDAY)], release=early)], calendar=calendar).project()
    assert (project.start, project.tasks[0].release, project.unit) == (0, 0, WORKDAY)
    project = Plan([Task("a", [Mode(WORKDAY)], start_on=early)], calendar=calendar).project()
    assert (project.start, project.tasks[0].start_on, project.unit) == (16, 1, HOUR)
    assert Plan.of(project).calendar == calendar


@pytest.mark.parametrize(
    ("fields", "is_quick"),
    [
        ({"modes": [Mode(3 * HOUR)]}, True),
        ({"modes": [Mode(HOUR)], "deadline": at(3, 11)}, True),
        ({"modes": [Mode(30)]}, False),
        ({"modes": [Mode(4 * HOUR)]}, False),
        ({"release": at(2, 8, 30)}, False),
        ({"elapsed": True}, False),
        ({"start_on": at(2, 9)}, False),
    ],
)
def test_one_task_is_converted_alone_just_if_the_axis_and_the_unit_stay(fields, is_quick):
    plan = Plan([Task("a", [Mode(WORKDAY)]), Task("b", [Mode(HOUR)])], calendar=CALENDAR)
    edited = replace(plan.tasks[1], **fields)
    whole = replace(plan, tasks=[plan.tasks[0], edited]).project()
    assert with_planned_tasks(plan.project(), [edited]) == (whole if is_quick else None)


def test_a_status_date_is_a_time_a_day_or_none():
    project = dated([task("a", 1)], status_date=1)
    whens = [3, march(9), march(1).replace(month=2), None]
    assert [with_status_date(project, when).status_date for when in whens] == [3, 6, 0, None]


def test_a_schedule_is_carried_by_its_lengths_to_a_project_that_gains_dates():
    old, new = Project([task("a", 2)]), dated([task("a", 6)], unit=160)
    assert carry(Schedule([Placement("a", 1, 1, 3)]), old, new).tasks == (("a", 1, 3, 9),)


def test_the_unit_is_fine_enough_for_the_baseline_and_for_schedules_that_are_kept():
    plan = Plan([Task("a", [Mode(WORKDAY)])], calendar=CALENDAR)
    stamped = Schedule([Placement("a", 1, at(1, 10), at(2, 10))])
    assert plan.project(stamped).unit == replace(plan, baseline=stamped).project().unit == 2 * HOUR


def test_a_schedule_has_dates_only_with_a_calendar_and_until_the_year_9999():
    project, schedule = dated([task("a", 2)]), Schedule([Placement("a", 1, 4, 6)])
    assert dates(project, schedule) == [(datetime(2027, 3, 5, 8), datetime(2027, 3, 8, 17))]
    assert dates(project, Schedule([Placement("a", 1, 4, 10**7)])) is None
    assert dates(Project(project.tasks), schedule) is None


@pytest.mark.parametrize(
    ("times", "stamps"), [((5, 6), (at(8, 8), at(8, 17))), ((5, 5), (at(5, 17), at(5, 17)))]
)
def test_actual_work_starts_in_the_morning_unless_it_took_no_time(times, stamps):
    plan = Plan.of(dated([task("a", 1, progress=Progress(*times))]))
    assert plan.tasks[0].progress == Progress(*stamps)
