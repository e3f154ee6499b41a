"""Clocks, dates and recurring days against a calendar of single minutes."""

import subprocess
import sys
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import accumulate, groupby, pairwise
from random import Random

import pytest

import spanwise
from spanwise import Calendar, InputError, Link, Mode, Plan, Project, Resource, Task, stamp
from spanwise.model import STANDARD_DAY, Recurrence, SpecialDays, WorkingTime, dates, moment
from spanwise.scheduling.drawn import as_drawn
from tests.support.command import ENVIRONMENT
from tests.support.minute_calendar import (
    axis_units,
    lag_minutes_on,
    recurring_days,
    task_minutes_on,
)
from tests.support.projects import random_dated_project, random_plan, task

MARCH = Calendar(date(2027, 3, 1))
TIMING = ["hours", "calendars", "recurring", "elapsed"]


@pytest.mark.parametrize("seed", range(25))
def test_clocks_agree_with_counting_also_past_their_listed_days(seed):
    project, rng = random_dated_project(seed, 2, TIMING[1:] if seed % 5 else TIMING), Random(seed)
    units = axis_units(project, 3 * 364)
    for each in project.tasks:
        if (clock := project.clock(each, each.modes[0])) is None:
            continue
        days = {day: task_minutes_on(day, project, each, each.modes[0]) for day, _ in units}
        works = [min(minutes) in days[day] for day, minutes in units]
        worked = list(accumulate(works, initial=0))
        for at in [0, *(rng.randrange(len(units) - 1500 * 60 // project.unit) for _ in range(20))]:
            amount = rng.randint(-4, 4)
            assert clock.worked(at) == worked[at]
            assert clock.next_working(at) == works.index(True, at)
            assert clock.after(at, amount) == worked.index(max(worked[at] + amount, 0))
            if worked[at] >= amount:
                assert clock.before(at, amount) == worked.index(worked[at] - amount + 1) - 1
            runs = [[*run] for on, run in groupby(range(at + 1), works.__getitem__) if not on]
            pauses = [(run[0], works.index(True, run[0])) for run in runs if run[0] < at]
            assert clock.pauses(at) == pauses
            moment_at = datetime.combine(units[at][0], time()) + timedelta(
                minutes=min(units[at][1])
            )
            assert moment(project.axis.start_of(at)) == moment_at
        if (since := clock.regular_from) is not None:
            assert works[since : -clock.period] == works[since + clock.period :]


def minute_by_minute(minutes_on, since, amount):
    """The stamps of the first working minutes from `since` on."""
    found, day = [], since // 1440
    while len(found) < amount:
        found += [
            at for m in sorted(minutes_on(date.fromordinal(day))) if (at := day * 1440 + m) >= since
        ]
        day += 1
    return found[:amount]


@pytest.mark.parametrize("seed", range(80))
def test_a_chain_of_odd_minutes_gets_the_dates_that_a_wall_calendar_gives(seed):
    rng = Random(seed)
    plan = random_plan(rng, 4, TIMING)
    tasks = [replace(t, modes=[Mode(rng.randint(1, 900), t.modes[0].demands)]) for t in plan.tasks]
    links = [
        Link(a.id, b.id, lag=rng.choice([0, 7, 500]), elapsed=b.elapsed) for a, b in pairwise(tasks)
    ]
    plan = replace(plan, tasks=tasks, links=links, start=stamp(plan.calendar.start) + 555)
    try:
        project = plan.project()
    except InputError as error:
        assert "no working time" in error.cause
        return
    expected, ready = [], plan.start
    for each, link in zip(tasks, [None, *links], strict=True):
        if link and link.lag:
            on = partial(lag_minutes_on, plan=plan, link=link, successor=each)
            ready = minute_by_minute(on, ready, link.lag)[-1] + 1
        on = partial(task_minutes_on, plan=plan, task=each, mode=each.modes[0])
        worked = minute_by_minute(on, ready, each.modes[0].duration)
        expected.append((moment(worked[0]), moment(ready := worked[-1] + 1)))
    assert dates(project, as_drawn(project)) == expected


@pytest.mark.parametrize("seed", range(120))
def test_recurring_days_agree_with_dateutil(seed):
    rng = Random(seed)
    first = date(2027, 1, 1) + timedelta(rng.randrange(365))
    repeat = Recurrence(
        rng.choice(["day", "week", "month", "year"]),
        rng.choice([1, 1, 2, 3]),
        rng.sample(range(1, 8), rng.choice([0, 1, 5])),
        day=rng.choice([None, 1, 29, 31]),
        nth=rng.choice([None, None, 1, 2, 5, -1]),
        month=rng.choice([None, 2, 12]),
    )
    until = date(2033, 6, 15)
    found = SpecialDays(first, repeat=repeat).days(range(1, until.toordinal() + 1))
    assert {date.fromordinal(day) for day, _ in found} == recurring_days(first, repeat, until)


def test_time_zones_and_daylight_saving_change_nothing():
    code = """if True:
        from datetime import date
        from spanwise import *
        night = Task("a", [Mode(48 * 60)], elapsed=True)
        for start in (date(2027, 3, 13), date(2027, 3, 27), date(2027, 10, 30)):
            plan = Plan([night], calendar=Calendar(start), start=stamp(start))
            print(solve(plan.project(), unlevelled=True).to_dict()["finish_at"])
    """
    for zone in ("UTC", "Europe/Berlin", "America/New_York"):
        out = subprocess.check_output([sys.executable, "-c", code], env=ENVIRONMENT | {"TZ": zone})
        assert out.decode().split() == [
            f"2027-{day}T00:00:00" for day in ("03-15", "03-29", "11-01")
        ]


def test_times_before_the_start_and_far_after_it_have_dates():
    calendar = Calendar(date(2027, 3, 1), holidays=[date(2027, 2, 26)])
    assert (calendar.day(-1), calendar.time_before(date(2027, 2, 22))) == (date(2027, 2, 25), -4)
    assert calendar.day(5 * 52 * 4000) == date(2027, 3, 1) + timedelta(weeks=52 * 4000)


def test_a_calendars_own_methods_count_in_its_projects_unit():
    project = Plan([task("a", 60)], calendar=MARCH).project()
    assert (project.calendar.day(8), project.calendar) == (date(2027, 3, 2), MARCH)
    assert MARCH.day(8) == date(2027, 3, 11)


NEVER = WorkingTime(((),) * 7)
WEEKENDS = WorkingTime(((),) * 5 + (STANDARD_DAY,) * 2)
ALWAYS_OFF = SpecialDays(date(2027, 6, 1), repeat=Recurrence("day"))


@pytest.mark.parametrize(
    ("own", "anns", "words"),
    [
        (NEVER, None, 'the calendar of task "a" has no working time'),
        (None, NEVER, 'that of "Ann" has no working time'),
        (None, WorkingTime(exceptions=[ALWAYS_OFF]), 'that of "Ann" has no working time'),
        (WEEKENDS, None, 'its own and that of "Ann" share no working time'),
    ],
)
def test_a_task_that_can_never_work_is_refused(own, anns, words):
    with pytest.raises(InputError, match=words) as caught:
        Project([task("a", 1, 1, calendar=own)], [Resource("Ann", 1, calendar=anns)], [], "", MARCH)
    assert caught.value.task == 0


def test_someone_who_never_works_is_just_not_picked():
    people = [Resource("Ann", 1, calendar=NEVER), Resource("Bob", 1)]
    either = Task("a", [Mode(1, [1, 0]), Mode(5, [0, 1])])
    result = spanwise.solve(Project([either], people, calendar=MARCH), schedules=20)
    assert (result.makespan, result.picked()) == (5, {"a": ["Bob"]})


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Calendar(MARCH.start, week=NEVER.week), "needs working weekdays"),
        (lambda: Calendar(MARCH.start, exceptions=[ALWAYS_OFF]), "no working time"),
        (lambda: SpecialDays(date(2027, 3, 5), date(2027, 3, 1), "Trip"), '"Trip" ends on 2027'),
        (lambda: SpecialDays(MARCH.start, hours=[(600, 480)]), "must end after they start"),
        (lambda: WorkingTime([STANDARD_DAY] * 5), "7 days"),
        (lambda: Recurrence("year", month=13), "month 13"),
        (lambda: Project([task("a", 1, elapsed=True)]), "Give the project a start date"),
        (lambda: Project([], calendar=MARCH, unit=100), "divides 480"),
    ],
)
def test_a_bad_calendar_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
