from itertools import count, product

import pytest

from spanwise import Project, Resource
from spanwise.greedy.ranking import rank_resources, weightings
from spanwise.greedy.relaxation import estimate_schedule, relax
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from tests.support.projects import random_project, task


def network_of(project):
    return Network(Problem(project), [0] * len(project.tasks))


def allowed(network, starts):
    """The relaxation's own definition, one time unit after another."""
    if any(start < least for start, least in zip(starts, network.problem.releases, strict=True)):
        return False
    for task_, arcs in enumerate(network.distances_in):
        if any(starts[task_] < starts[other] + distance for other, distance in arcs):
            return False
    rows = list(zip(starts, network.durations, network.demands, strict=True))
    return all(
        sum(r[k] * min(max(time - s, 0), d) for s, d, r in rows) <= time * capacity
        for k, capacity in enumerate(network.problem.capacities)
        for time in range(network.makespan(starts) + 1)
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_length_equals_brute_force(seed):
    network = network_of(random_project(seed, 4, ("lags", "releases")[: seed % 3]))
    shortest = next(
        length
        for length in count()
        if any(
            allowed(network, starts)
            for starts in product(*(range(length - d + 1) for d in network.durations))
        )
    )
    assert relax(network).length == shortest


@pytest.mark.parametrize("seed", range(150))
def test_the_estimate_equals_moving_each_task_one_unit_at_a_time(seed):
    network = network_of(random_project(seed, 9, ("lags", "releases")[: seed % 3]))
    relaxation = relax(network)
    starts = list(relaxation.latest)
    for moved in network.problem.list_by(relaxation.latest):
        while allowed(network, [s - (j == moved) for j, s in enumerate(starts)]):
            starts[moved] -= 1
    assert estimate_schedule(network, relaxation) == starts
    assert network.makespan(starts) == relaxation.length


def test_leftovers_are_supply_less_use():
    resources = [Resource("Ample", 5), Resource("Scarce", 2)]
    relaxation = relax(network_of(Project([task("a", 3, 1, 2), task("b", 2, 4, 1)], resources)))
    assert (relaxation.length, relaxation.leftovers, relaxation.binding) == (4, [9, 0], 1)


def test_the_weightings_are_the_papers_for_four_resources():
    leftovers = [50, 0, 100, 25]
    assert rank_resources(leftovers) == [1, 3, 0, 2]
    assert weightings(leftovers) == ((0.6, 1, 0.4, 0.8), (0.8, 1, 0.7, 0.9), (1.5, 2, 1, 1.75))


@pytest.mark.parametrize(
    ("leftovers", "expected"),
    [
        ([], ((), (), ())),
        ([7], ((1,), (1,), (1,))),
        ([0, 0, 0], ((1, 0.7, 0.4), (1, 0.85, 0.7), (1, 1, 1))),
    ],
)
def test_weights_for_other_numbers_of_resources_and_no_leftover(leftovers, expected):
    assert weightings(leftovers) == expected
