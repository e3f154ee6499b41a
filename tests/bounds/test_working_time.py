from random import Random

import pytest

from spanwise import Link, Mode, Resource, Task, WorkingTime
from spanwise.bounds.working_time import bound_by_working_time
from spanwise.model import STANDARD_DAY
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import earliest_in_any_modes
from spanwise.scheduling.problem import Problem
from tests.model.march import dated, leave
from tests.support import brute_force
from tests.support.projects import task

# Away at times 1 and 2.
ANN = Resource("Ann", 1, calendar=leave(2, 3))
WORK = [task("a", 2, 1), task("b", 3, 1)]


def bound(project, known=0):
    run = Incumbent(Problem(project))
    run.raise_bound(known, "")
    bound_by_working_time(run, earliest_in_any_modes(run.problem))
    return run.lower_bound


def test_work_waits_for_its_resources_working_time():
    assert [bound(dated(WORK, [ANN]), known) for known in (0, 6, 7, 8)] == [7, 7, 7, 8]


def test_work_is_shared_among_the_units_rounded_up_and_counts_in_its_least_mode():
    crew = Resource("Crew", 3, calendar=leave(2, 3))
    either = Task("either", [Mode(2, [3]), Mode(4, [1])])
    assert [bound(dated([either, task("b", n, 1)], [crew]), 3) for n in (2, 3)] == [4, 5]


def test_late_work_counts_from_its_own_earliest_start():
    tasks = [task("early", 1, 1), task("a", 2, 1, release=9), task("b", 3, 1, release=10)]
    assert bound(dated(tasks, [ANN]), 13) == 14


@pytest.mark.parametrize(
    ("kind", "lag", "tail"),
    [("FS", 0, 10), ("FS", 2, 12), ("FS", -1, 9), ("FF", 2, 8), ("SS", 0, 0)],
)
def test_what_must_follow_the_work_is_added(kind, lag, tail):
    tasks = [
        task("aside", 1, 1),
        *WORK,
        task("next", 4, 0),
        Task("last", [Mode(8, [0]), Mode(6, [0])]),
    ]
    links = [Link("a", "next", kind, lag), Link("b", "next", kind, lag), Link("next", "last")]
    assert bound(dated(tasks, [ANN], links), 6 + tail) == max(7 + tail, 8)


def test_a_lead_that_a_pause_could_lengthen_adds_nothing():
    tasks = [*WORK, task("next", 4, 0, calendar=leave(31))]
    assert bound(dated(tasks, [ANN], [Link(id_, "next", lag=-1) for id_ in "ab"])) == 7


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"calendar": leave(1, 5)}, {"calendar": leave(1, 5)}, 10),
        ({"calendar": leave(1, 5)}, {}, 7),
        ({"calendar": leave(1)}, {"calendar": leave(1, 2)}, 8),
        ({"calendar": ANN.calendar}, {"calendar": ANN.calendar}, 7),
        ({"ignores_resource_calendars": True}, {"ignores_resource_calendars": True}, 5),
        ({"ignores_resource_calendars": True}, {}, 5),
        ({"ignores_resource_calendars": True, "calendar": leave(2, 4)}, {}, 7),
    ],
)
def test_work_counts_within_each_calendar_that_it_keeps_to(first, second, expected):
    assert bound(dated([task("a", 2, 1, **first), task("b", 3, 1, **second)], [ANN])) == expected


def test_elapsed_work_needs_no_working_time():
    tasks = [task("a", 8, 1), task("curing", 16, 1, elapsed=True)]
    assert bound(dated(tasks, [Resource("Kiln", 1)], unit=60)) == 17


def test_the_bound_never_passes_the_optimum_and_often_meets_it(monkeypatch):
    monkeypatch.setattr(brute_force, "HORIZON_DAYS", 45)
    met = 0
    for seed in range(30):
        rng = Random(seed)
        calendars = [None, leave(2, 4), leave(5, 9), WorkingTime((STANDARD_DAY,) * 6 + ((),))]
        tasks = [
            task(
                id_,
                rng.randint(1, 3),
                rng.randint(0, 2),
                release=rng.randint(0, 2),
                calendar=rng.choice(calendars),
                ignores_resource_calendars=rng.random() < 0.3,
            )
            for id_ in "abcd"
        ]
        links = [
            Link(*pair, rng.choice(["FS", "SS", "FF", "SF"]), rng.randint(-2, 2))
            for pair in ("ad", "bd")
        ]
        project = dated(tasks, [Resource("Crew", 2, calendar=rng.choice(calendars))], links)
        optimum = brute_force.brute_force(project).makespan
        assert bound(project) <= optimum, seed
        met += bound(project) == optimum
    assert met >= 5


def test_a_task_that_shares_the_resource_still_waits_for_those_that_take_it_all():
    crew = Resource("Crew", 2, calendar=leave(2, 3))
    assert bound(dated([task("all", 3, 2), task("half", 4, 1), task("short", 1, 1)], [crew])) == 9


def test_a_resource_is_kept_while_its_task_pauses_for_someone_else():
    three_days = Resource("Bob", 1, calendar=WorkingTime((STANDARD_DAY,) * 3 + ((),) * 4))
    tasks = [task("together", 4, 1, 1), task("alone", 6, 1, 0)]
    assert bound(dated(tasks, [Resource("Ann", 1), three_days])) == 12


def test_the_bound_holds_for_people_who_work_together_on_different_days(monkeypatch):
    monkeypatch.setattr(brute_force, "HORIZON_DAYS", 60)
    weeks = [(STANDARD_DAY,) * 3 + ((),) * 4, ((),) + (STANDARD_DAY,) * 5 + ((),)]
    calendars = [None, leave(2, 4), leave(11, 12), *map(WorkingTime, weeks)]
    met = 0
    for seed in range(40):
        rng = Random(seed)
        people = [Resource(name, 2, calendar=rng.choice(calendars)) for name in ("Ann", "Bob")]
        tasks = [
            task(id_, rng.randint(1, 4), rng.randint(1, 2), rng.randint(0, 1)) for id_ in "abc"
        ]
        project = dated(tasks, people)
        optimum = brute_force.brute_force(project).makespan
        assert bound(project) <= optimum, seed
        met += bound(project) == optimum
    assert met >= 20


def test_tasks_that_take_the_whole_resource_leave_no_room_beside_the_longest_other():
    tasks = [task("all", 2, 3), task("all too", 1, 3), task("long", 4, 1), task("short", 1, 2)]
    assert bound(dated(tasks, [Resource("Crew", 3, calendar=leave(2, 3))])) == 2 + 3 + 4


def sharing_a_crane(durations, weeks, demands):
    """Each task also needs a person of its own, who works on these weekdays."""
    people = [
        Resource(str(n), 1, calendar=WorkingTime([STANDARD_DAY * (d in days) for d in range(7)]))
        for n, days in enumerate(weeks)
    ]
    tasks = [
        task(str(j), duration, demand, *(int(n == j) for n in range(len(people))))
        for j, (duration, demand) in enumerate(zip(durations, demands, strict=True))
    ]
    return dated(tasks, [Resource("Crane", 2), *people])


@pytest.mark.parametrize(("count", "demand"), [(4, 2), (8, 1)])
def test_a_pause_for_someone_else_holds_the_resource_and_gains_up_to_a_quarter(count, demand):
    # Two days of work take from Monday to Wednesday at best, so 8 days of the crane become 12.
    project = sharing_a_crane([2] * count, [(0, 2)] * count, [demand] * count)
    assert [bound(project, known) for known in (0, 9, 11)] == [10, 11, 12]


def test_counting_pauses_never_passes_the_optimum(monkeypatch):
    monkeypatch.setattr(brute_force, "HORIZON_DAYS", 60)
    for seed in range(20):
        rng = Random(seed)
        weeks = [[*rng.sample(range(6), 3), rng.randrange(5)] for _ in range(3)]
        project = sharing_a_crane(rng.choices([2, 3, 4], k=3), weeks, rng.choices([1, 2, 2], k=3))
        optimum = brute_force.brute_force(project).makespan
        assert bound(project, optimum - 1) <= optimum, seed
