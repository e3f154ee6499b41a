"""Real terms: the unit that a plan gets, the way back, and the dates that people see."""

import pickle
from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction
from random import Random

import pytest

import spanwise
from spanwise import Calendar, Link, Mode, Plan, Progress, Project, Resource, Task, check, stamp
from spanwise.model import (
    STANDARD_DAY,
    SpecialDays,
    WorkingTime,
    assignment_groups,
    carry,
    dates,
    one_of,
    share,
    to_stamps,
    with_status_date,
)
from spanwise.model.words import duration_text, length_text, minutes_text, time_text
from spanwise.scheduling.drawn import as_drawn, waive_broken_links
from tests.support.projects import FEATURES, random_dated_project, random_project, task

MARCH = Calendar(date(2027, 3, 1))
DAY = 480


def at(day, hour=0, month=3):
    return stamp(datetime(2027, month, day, hour))


def drawn(*tasks, resources=(), links=(), **fields):
    project = waive_broken_links(Plan(tasks, resources, links, "", MARCH, **fields).project())
    spans = dates(project, as_drawn(project))
    return [" to ".join(f"{each.day}.{each.month}. {each:%H}" for each in span) for span in spans]


@pytest.mark.parametrize(
    ("plan", "unit"),
    [
        (Plan([task("a", 3 * DAY, deadline=at(9))], calendar=MARCH), DAY),
        (Plan([task("a", 3 * DAY, deadline=at(3, 12))], calendar=MARCH), 240),
        (Plan([task("a", 90)], calendar=MARCH), 30),
        (Plan([task("a", DAY), task("b", DAY)], [], [Link("a", "b", percent=25)]), 120),
        (Plan([task("a", 1440, elapsed=True)], calendar=MARCH), 60),
        (Plan([task("a", 1200)], calendar=replace(MARCH, week=[[(420, 1020)]] * 7)), 600),
        (Plan([task("a", 2 * DAY)]), DAY),
    ],
)
def test_the_unit_is_the_coarsest_that_is_exact(plan, unit):
    assert plan.project().unit == unit


@pytest.mark.parametrize("seed", range(60))
def test_a_project_comes_back_from_real_terms(seed):
    classic = replace(random_project(seed, 5, FEATURES), calendar=MARCH if seed % 2 else None)
    assert Plan.of(classic).project() == classic
    project = random_dated_project(seed)
    schedule = as_drawn(project)
    again = Plan.of(project).project(to_stamps(project, schedule))
    assert dates(again, as_drawn(again)) == dates(project, schedule)
    assert Plan.of(Plan.of(again).project()) == Plan.of(again)
    assert as_drawn(pickle.loads(pickle.dumps(project))) == schedule


def test_an_edit_refines_the_unit_and_keeps_the_schedule_and_the_baseline():
    old = Project([task("a", 6), task("b", 2)], [], [Link("a", "b")], "", MARCH)
    schedule = as_drawn(old)
    plan = Plan.of(replace(old, baseline=schedule))
    new = replace(plan, tasks=[*plan.tasks, task("c", 45, elapsed=True)]).project()
    assert new.unit == 15
    assert dates(new, carry(schedule, old, new)) == dates(new, new.baseline) == dates(old, schedule)


def test_a_baseline_may_lie_before_the_start():
    old = Project([task("a", 6)], calendar=MARCH)
    plan = Plan.of(replace(old, baseline=as_drawn(old)))
    new = replace(plan, calendar=Calendar(date(2027, 3, 15))).project()
    assert dates(new, new.baseline) == dates(old, as_drawn(old))


def test_eight_hours_take_a_day_and_a_noon_deadline_is_at_noon():
    steps = [task(str(n), 60) for n in range(8)]
    assert drawn(*steps, links=[Link(str(n), str(n + 1)) for n in range(7)])[7].endswith("1.3. 17")
    for minutes, kinds in ((1200, []), (1201, ["deadline"])):
        project = Plan([task("a", minutes, deadline=at(3, 12))], calendar=MARCH).project()
        assert [each.kind for each in check(project, as_drawn(project))] == kinds


def test_a_task_pauses_over_leave_and_an_elapsed_lag_counts_weekends():
    leave = WorkingTime(exceptions=[SpecialDays(date(2027, 3, 3), date(2027, 3, 9))])
    assert drawn(
        task("a", 5 * DAY, 1),
        task("b", DAY, 0),
        resources=[Resource("Ann", 1, calendar=leave)],
        links=[Link("a", "b", lag=4 * 1440, elapsed=True)],
    ) == ["1.3. 08 to 12.3. 17", "17.3. 08 to 17.3. 17"]


def test_a_manual_task_stays_before_the_start_and_against_its_link():
    tasks = task("a", 2 * DAY), task("b", DAY, manual=True, release=at(1, month=2))
    assert drawn(*tasks, links=[Link("a", "b")]) == ["1.3. 08 to 2.3. 17", "1.2. 08 to 1.2. 17"]


def test_a_late_task_waits_for_its_successor():
    tasks = task("a", 5 * DAY), task("b", DAY, as_late_as_possible=True), task("c", DAY)
    assert drawn(*tasks, links=[Link("a", "c"), Link("b", "c")])[1] == "5.3. 08 to 5.3. 17"


def test_a_fixed_day_means_its_working_hours_but_does_not_slip_past_leave():
    late_riser = WorkingTime(
        [[(600, 1080)]] * 5 + [()] * 2, [SpecialDays(date(2027, 3, 9), name="Dentist")]
    )
    for day, kinds in ((8, []), (9, ["deadline"])):
        people = [Resource("Ann", 1, calendar=late_riser)]
        project = Plan([task("a", DAY, 1, start_on=at(day))], people, calendar=MARCH).project()
        assert [each.kind for each in check(project, as_drawn(project))] == kinds


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ({"release": at(8)}, "8.3. 08"),
        ({"release": at(5, 17), "manual": True}, "5.3. 17"),
        ({"finish_on": stamp(date(2027, 3, 5), end=True)}, "5.3. 17"),
        ({"finish_on": at(8, 8)}, "8.3. 08"),
        ({"release": at(6)}, "8.3. 08"),
        ({"start_on": at(6)}, "6.3. 00"),
        ({"start_on": at(4, 20)}, "4.3. 20"),
        ({"finish_from": at(6, 8)}, "8.3. 08"),
        ({"progress": Progress(at(6, 10))}, "6.3. 10"),
        ({}, "1.3. 08"),
    ],
)
def test_a_milestone_shows_on_its_own_day(fields, shown):
    assert (
        drawn(task("m", 0, **fields), task("n", 0), links=[Link("m", "n")])
        == [f"{shown} to {shown}"] * 2
    )


def test_progress_out_of_sequence_stands_and_the_rest_follows_the_status_date():
    assert drawn(
        task("a", 2 * DAY),
        task("b", 3 * DAY, progress=Progress(at(2), done=DAY)),
        task("c", DAY, progress=Progress(at(1), done=DAY)),
        links=[Link("a", "b"), Link("b", "c")],
        status_date=at(8),
    ) == ["8.3. 08 to 9.3. 17", "2.3. 08 to 9.3. 17", "1.3. 08 to 1.3. 17"]


def test_a_status_date_at_noon_refines_the_unit():
    project = Project([task("a", 2)], calendar=MARCH)
    assert with_status_date(project, date(2027, 3, 6)).status_date == 5
    result = spanwise.solve(project, schedules=5, status_date=datetime(2027, 3, 3, 12))
    assert result.dates() == {"a": (datetime(2027, 3, 3, 13), datetime(2027, 3, 5, 12))}


def test_shares_are_exact():
    tenths = Project([task(str(n), 1, 0.1) for n in range(10)], [Resource("Ann", 1)])
    assert check(tenths, as_drawn(tenths)) == []
    more = replace(tenths, tasks=[*tenths.tasks, task("x", 1, 0.0001)])
    assert "100.01% needed, 100% available" in check(more, as_drawn(more))[0].message
    assert (share(0.29999999999999993), 6 * share(1 / 6) <= 1) == (Fraction(3, 10), True)


@pytest.mark.parametrize("seed", range(60))
def test_groups_of_alternatives_come_back_from_their_modes(seed):
    rng = Random(seed)
    people = iter(rng.sample(range(9), 9))
    groups = [
        [(next(people), rng.choice([1, 2, Fraction(1, 2)])) for _ in range(size)]
        for size in sorted(rng.choices([1, 2, 3], k=3))
    ]
    found = assignment_groups(Task("a", one_of(4, groups, 9)))
    assert sorted(found) == sorted(groups)
    assert assignment_groups(Task("a", [*one_of(4, groups, 9), Mode(5, [0] * 9)])) is None


def test_people_read_days_hours_and_dates():
    assert [minutes_text(each, DAY) for each in (1200, 61, -DAY, 0)] == [
        "2 days 4 hours",
        "1 hour 1 minute",
        "-1 day",
        "0 days",
    ]
    weekends = WorkingTime([STANDARD_DAY] * 7)
    project = Plan([task("a", 240, calendar=weekends)], calendar=MARCH).project()
    assert [time_text(project, *each) for each in ((2,), (2, True), (3,), (3, True))] == [
        "2 Mar 2027",
        "1 Mar 2027",
        "2 Mar 2027 13:00",
        "2 Mar 2027 12:00",
    ]
    assert length_text(project, 15) == "5 days 4 hours"
    assert duration_text(Project([]), 15) == "15"


def test_an_open_milestone_that_was_due_before_the_status_date_is_late():
    due_on_friday = task("m", 0, deadline=stamp(date(2027, 3, 5), end=True))
    plan = Plan([due_on_friday], calendar=MARCH, status_date=at(8))
    result = spanwise.solve(plan.project(), schedules=50)
    assert (result.status, [*result.late]) == ("infeasible", ["m"])
    assert replace(plan, status_date=at(5)).project().unit == DAY


def test_work_that_began_in_the_evening_keeps_its_day():
    assert drawn(task("a", DAY, progress=Progress(at(1, 20)))) == ["1.3. 20 to 2.3. 17"]
