"""Reasons name the date, leave or calendar behind them, and are true of every kind of plan."""

from dataclasses import replace
from datetime import date

import pytest

from spanwise import Calendar, Link, Period, Progress, Project, Resource, SpecialDays, WorkingTime
from spanwise.analysis.explain import explain
from spanwise.checker import check
from spanwise.model import STANDARD_DAY
from spanwise.scheduling.drawn import as_drawn
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.reasons import critical_path_reason
from tests.support.brute_force import brute_force
from tests.support.projects import random_dated_project, task

MARCH = Calendar(date(2027, 3, 1))
SKIING = SpecialDays(date(2027, 3, 3), date(2027, 3, 5), "Skiing")
PEOPLE = [
    Resource("Ann", 1, calendar=WorkingTime(exceptions=[SKIING])),
    Resource("Bob", 1, calendar=WorkingTime([(), STANDARD_DAY, STANDARD_DAY, (), (), (), ()])),
]


def site(*tasks, links=(), calendar=MARCH, people=PEOPLE, **fields):
    return Project(tasks, people, links, "", calendar, **fields)


def a(duration, ann=0, bob=0, **fields):
    return task("A", duration, ann, bob, **fields)


WALLS, AFTER_WALLS = task("Walls", 2, 0, 0), [Link("Walls", "A")]
SHUT = replace(MARCH, exceptions=[replace(SKIING, name="Works holiday")])
AWAY = [Resource("Ann", 1, periods=[Period(0, 2, 0)]), PEOPLE[1]]


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (site(a(3, 1)), "starts with the project; pauses for Ann's leave (Skiing)"),
        (site(a(1, 0, 1)), "waits for the end of Bob's time off"),
        (
            site(a(1, 1), WALLS, links=AFTER_WALLS),
            "waits for Walls, and then for the end of Ann's leave (Skiing)",
        ),
        (
            site(a(1), WALLS, links=AFTER_WALLS, calendar=SHUT),
            "waits for Walls, and then for the end of the project's time off (Works holiday)",
        ),
        (site(a(1, 1), people=AWAY), "waits for Ann, not available until 2 Mar 2027"),
        (site(a(1), status_date=5), "may not start before the status date, 8 Mar 2027"),
        (site(a(1, start_on=5)), "must start on 8 Mar 2027"),
        (site(a(1, finish_on=5)), "must finish on 5 Mar 2027"),
        (site(a(1, release=5, manual=True)), "is placed by hand on 8 Mar 2027"),
        (site(a(1, progress=Progress(1, 3))), "finished on 3 Mar 2027"),
        (
            site(a(2, progress=Progress(1, done=1)), status_date=5),
            "started on 2 Mar 2027 and goes on from the status date, 8 Mar 2027",
        ),
        (
            site(a(1), replace(WALLS, release=5), links=[Link("A", "Walls", max_lag=2)]),
            "may be at most 2 days ahead of Walls",
        ),
    ],
)
def test_why_a_task_starts_when_it_does(project, reason):
    assert explain(project, brute_force(project)).tasks[0].reason == reason


def test_a_late_task_says_that_it_was_asked_to_be():
    project = site(a(1, as_late_as_possible=True), WALLS)
    found = explain(project, as_drawn(project)).tasks[0]
    assert (found.cause, found.moved) == ("late", 0)


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (Project([task("A", 3)]), "The longest chain of linked tasks takes 3."),
        (
            Project([task("A", 1, release=100)]),
            '"A" may not start before time 100, so it cannot finish before time 101.',
        ),
        (
            site(a(1, 1), WALLS, links=AFTER_WALLS),
            "The longest chain of linked tasks takes 6 days. That allows for Ann's leave (Skiing).",
        ),
        (
            site(a(1), WALLS, links=AFTER_WALLS, status_date=5),
            '"Walls" may not start before the status date, 8 Mar 2027, so the tasks linked to it '
            "cannot finish before 10 Mar 2027.",
        ),
    ],
)
def test_why_the_critical_path_is_so_long(project, reason):
    assert critical_path_reason(Problem(project)) == reason


@pytest.mark.parametrize("seed", range(60))
def test_a_task_waits_for_nothing_just_when_it_could_start_sooner(seed):
    project = random_dated_project(seed, 4)
    problem = Problem(project)
    assert critical_path_reason(problem).endswith(".")
    if (best := brute_force(project)) is None:
        return
    optimal, modes = problem.starts_and_modes(best)
    network = Network(problem, modes)
    for moved in range(problem.size):
        starts = list(optimal)
        starts[moved] = network.latest_start(moved, False, starts[moved] + 3)
        if check(project, schedule := problem.schedule(starts, modes)):
            continue
        for j, found in enumerate(explain(project, schedule).tasks):
            sooner = [*starts[:j], network.latest_start(j, False, starts[j] - 1), *starts[j + 1 :]]
            can = sooner[j] >= 0 and not check(project, problem.schedule(sooner, modes))
            assert can == (found.cause in ("free", "late")), found.reason
