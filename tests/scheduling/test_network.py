from datetime import date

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
from spanwise.model import STANDARD_DAY
from spanwise.scheduling.network import Network, earliest_in_any_modes, longest_needed
from spanwise.scheduling.problem import Problem
from tests.model.march import CALENDAR, dated, leave, march
from tests.support.projects import task


def network(project):
    return Network(Problem(project), [0] * len(project.tasks))


@pytest.mark.parametrize(("kind", "distance"), [("FS", 6), ("SS", 1), ("FF", 4), ("SF", -1)])
def test_each_kind_of_link_is_a_distance_between_starts(kind, distance):
    found = network(Project([task("a", 5, release=3), task("b", 2)], [], [Link("a", "b", kind, 1)]))
    assert found.distances_in == [[], [(0, distance)]]
    assert found.earliest == ([3, 3 + distance], [8, 5 + distance], True)
    assert found.latest_starts(20) == [min(15, 18 - distance), 18]


def test_a_link_that_a_pause_could_shorten_gives_no_distance():
    links = [
        Link("a", "b", "FF"),
        Link("a", "b", lag=-1),
        Link("a", "b", "SS", 1),
        Link("a", "b", max_lag=9),
    ]
    found = network(dated([task("a", 5), task("b", 2, calendar=leave(4))], [], links))
    assert found.distances_in[1] == [(0, 1), (0, 5)]


def test_maximum_lags_pull_along_a_whole_chain():
    tasks = [task("a", 1), task("b", 1, deadline=30), task("c", 1), task("d", 1, release=20)]
    found = network(Project(tasks, [], [Link(*pair, max_lag=2) for pair in ("ab", "bc", "cd")]))
    assert found.earliest == ([11, 14, 17, 20], [12, 15, 18, 21], True)
    assert found.latest_starts(99) == [28, 29, 32, 35]
    assert found.latest_starts(99, deadlines=False) == [95, 96, 97, 98]


def test_a_cycle_that_cannot_hold_in_these_modes_never_settles():
    links = [Link("a", "b"), Link("a", "b", "SS", max_lag=2)]
    problem = Problem(Project([Task("a", [Mode(3), Mode(2)]), task("b", 1)], [], links))
    assert [Network(problem, [mode, 0]).earliest.settled for mode in (0, 1)] == [False, True]
    assert earliest_in_any_modes(problem) == ([0, 2], [2, 3], True)


@pytest.mark.parametrize(
    ("finish_from", "span"), [(3, (1, 3)), (4, (2, 6)), (6, (2, 6)), (7, (5, 7))]
)
def test_a_finish_that_must_be_late_enough_may_reach_past_a_pause(finish_from, span):
    found = network(dated([task("a", 2, calendar=leave(4, 5), finish_from=finish_from)]))
    assert (*found.earliest.starts, *found.earliest.finishes) == span


def test_a_task_that_needs_a_period_is_due_when_the_last_that_suits_it_ends():
    crew = Resource("Crew", 1, periods=[Period(2, 5, 3), Period(7, 9, 2)])
    tasks = [
        task("one", 1, 1),
        task("two", 1, 2),
        task("three", 1, 3),
        task("due", 1, 2, deadline=4),
    ]
    assert network(Project(tasks, [crew])).due_times == {1: 9, 2: 5, 3: 4}


@pytest.mark.parametrize(
    ("first", "periods", "link", "optimum"),
    [
        (task("a", 3, 1), [], Link("a", "b", lag=7), 12),
        (task("a", 3, 1, release=20), [], Link("a", "b", "SS", -9), 23),
        (task("a", 3, 1, finish_from=20), [], Link("a", "b"), 22),
        (task("a", 3, 1), [Period(0, 30, 0)], Link("a", "b"), 35),
        (task("a", 3, 1), [], Link("b", "a", "SS", -60, max_lag=-50), 52),
        (task("a", 3, 1, calendar=leave(1, 31)), [], Link("a", "b"), 28),
    ],
)
def test_the_longest_needed_leaves_room_for_each_kind_of_wait(first, periods, link, optimum):
    project = dated([first, task("b", 2, 1)], [Resource("Crane", 1, periods=periods)], [link])
    assert optimum <= longest_needed(Problem(project)) <= 2 * optimum


def test_holidays_that_recur_for_ever_are_given_a_year_more_than_twice_the_time():
    week, yearly = (STANDARD_DAY,) * 4 + ((),) * 3, SpecialDays(march(2), repeat=Recurrence("year"))
    regular, endless = (
        longest_needed(Problem(dated([task("a", 3, calendar=WorkingTime(week, days))])))
        for days in ([], [yearly])
    )
    assert CALENDAR.time_before(date(2028, 3, 1)) <= endless - 2 * regular < 300
