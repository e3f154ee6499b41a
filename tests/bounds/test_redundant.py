from itertools import combinations_with_replacement

import pytest

from spanwise import Mode, Period, Project, Resource, Task
from spanwise.bounds.redundant import TaskSizes, covering_resource, redundant_resources
from spanwise.engine.learning.stretches import Cumulative, Outage
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from tests.support.generators import outcome
from tests.support.projects import task


def sizes_of(tasks, *resources):
    return TaskSizes(Incumbent(Problem(Project(tasks, resources))))


@pytest.mark.parametrize(
    ("demands", "capacity", "length"),
    [
        ([6] * 3, 10, 3),
        ([4] * 6, 10, 3),
        ([3] * 9, 11, 3),
        ([8, 8, 3, 3, 3, 1], 10, 3),
        ([5, 5, 6], 10, 2),
    ],
)
def test_rounding_counts_the_room_that_must_be_wasted(demands, capacity, length):
    sizes = sizes_of([task(str(n), 1, d) for n, d in enumerate(demands)], Resource("R", capacity))
    assert max(map(sizes.length, redundant_resources(sizes))) >= length - 0.1
    assert list(map(sizes.length, redundant_resources(sizes, False))) == [sum(demands) / capacity]


@pytest.mark.parametrize("capacity", range(2, 13))
def test_no_rounding_rules_out_tasks_that_fit_together(capacity):
    for demands in combinations_with_replacement(range(1, capacity + 1), 3):
        if sum(demands) == capacity:
            extra = [capacity // 2 + 1] * 2
            tasks = [task(str(n), 1, d) for n, d in enumerate([*demands, *extra])]
            for load, _ in redundant_resources(sizes_of(tasks, Resource("R", capacity))):
                assert sum(load.weights[:3]) <= load.capacity and max(load.weights) <= load.capacity


def test_the_busiest_resource_comes_first_with_its_outages():
    crane = Resource("Crane", 2, periods=[Period(1, 3, 0), Period(3, 4, 1)])
    sizes = sizes_of(
        [task("a", 3, 3, 0, 2), task("b", 1, 3, 0, 1)],
        Resource("Crew", 9),
        Resource("Idle", 1),
        crane,
    )
    (load, first), (_, second) = redundant_resources(sizes, rounding=False)
    assert (first, second, load.weights, load.capacity) == (2, 0, [2, 1], 2)
    assert [load.supply(time, time + 1) for time in range(5)] == [2, 0, 0, 1, 2]


def test_work_that_either_of_two_can_do_falls_on_the_team():
    tasks = [Task(id_, [Mode(4, [1, 0]), Mode(6, [0, 2]), Mode(1, [5, 0])]) for id_ in "abc"]
    sizes = sizes_of(tasks, Resource("Ann", 1), Resource("Pair", 2))
    assert list(map(sizes.length, redundant_resources(sizes))) == [6]


def test_a_huge_load_is_scaled_down_and_stays_true():
    sizes = sizes_of([task("a", 10**9, 1), task("b", 10**9, 1)], Resource("R", 1))
    weights = [2**50 + 2**24 - 1, 2**49 + 2**24 - 1]
    small = sizes.within_64_bits(Cumulative(weights, sum(weights), [Outage(0, 1, weights[1])]))
    assert 0 < small.capacity * sizes.engine.horizon < 2**58
    assert small.capacity - 1 <= sum(small.weights) <= small.capacity
    assert small.outages[0].weight == small.weights[1]


def test_covering_finds_that_tasks_which_clash_in_pairs_run_one_at_a_time():
    tasks = [task("a", 2, 1, 1, 0), task("b", 3, 0, 1, 1), task("c", 4, 1, 0, 1)]
    run = Incumbent(Problem(Project(tasks, [Resource(name, 1) for name in "ABC"])))
    known = redundant_resources(sizes := TaskSizes(run))
    assert max(map(sizes.length, known)) == 7
    found = outcome(covering_resource(run, sizes, known))
    assert 8.9 < sizes.length(found) <= 9
    assert outcome(covering_resource(run, sizes, [*known, found])) is None
