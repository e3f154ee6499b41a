from itertools import accumulate

import pytest

from spanwise import Mode, Project, Resource, Task, check
from spanwise.engine.learning.neighbourhoods import Neighbourhoods
from spanwise.scheduling.problem import Problem
from tests.engine.learning.posing import posed

# Each task is slow with the whole crew, or quick with half of it.
PROJECT = Project(
    [Task(str(n), [Mode(3, [2]), Mode(1, [1])]) for n in range(8)], [Resource("Crew", 2)]
)


def from_the_slowest_schedule(plateau_chance, size):
    solver = posed(PROJECT, 24)
    solver.starts[:] = accumulate([3] * 7, initial=0)
    search = Neighbourhoods(solver, 10, plateau_chance, seed=1)
    search.sizes = [size] * len(search.sizes)
    search.adopt()
    return search


@pytest.mark.parametrize("plateau_chance", [0.0, 0.3])
def test_small_steps_lead_to_the_optimum_through_valid_schedules(plateau_chance):
    search, problem = from_the_slowest_schedule(plateau_chance, 3.0), Problem(PROJECT)
    for _ in range(60):
        before = search.makespan
        assert search.advance(300) == (search.makespan < before)
        schedule = problem.schedule(search.starts, search.modes)
        assert check(PROJECT, schedule) == [] and schedule.makespan == search.makespan <= before
        if search.makespan == 4:
            break
    assert search.makespan == 4


def test_only_the_free_tasks_change_their_modes_and_a_settled_neighbourhood_grows():
    search = from_the_slowest_schedule(0.0, 4.0)
    while search.makespan > 12:
        before, sizes = list(search.modes), list(search.sizes)
        assert search.advance(10**5)
        changed = [j for j in range(8) if search.modes[j] != before[j]]
        assert all(search.free[j] for j in changed) and not all(search.free)
        assert search.sizes[search.kind] > sizes[search.kind]
