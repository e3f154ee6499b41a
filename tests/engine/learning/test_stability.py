from itertools import product
from random import Random

from spanwise import Mode, Project, Resource, Task
from spanwise.engine.learning.solver import FOUND
from spanwise.engine.learning.stability import StabilitySearch
from spanwise.engine.learning.trail import TRUE
from tests.engine.learning.posing import posed

PEOPLE = [Resource("Ann", 1), Resource("Bob", 1)]
EITHER = [Mode(1, [1, 0]), Mode(1, [0, 1])]


def preferences_met(starts, modes, old_starts, old_modes):
    """In order of importance."""
    met = [old in (-1, mode) for mode, old in zip(modes, old_modes, strict=True)]
    for start, old in zip(starts, old_starts, strict=True):
        met += start >= old, start <= old
    return met


def test_each_preference_is_met_unless_those_before_it_rule_it_out():
    project = Project([Task(id_, EITHER) for id_ in "abcd"], PEOPLE)
    places = list(product(range(3), range(2)))
    schedules = [
        list(zip(*way, strict=True)) for way in product(places, repeat=4) if len({*way}) == 4
    ]
    for seed in range(25):
        rng, solver = Random(seed), posed(project, 3)
        old = rng.choices(range(4), k=4), rng.choices([-1, 0, 0, 0, 1], k=4)
        assert solver.search(10**9, 10**9) == FOUND
        search = StabilitySearch(solver, [0, 1, 2, 3], *old)
        search.begin(3)
        while not search.done:
            before = list(solver.starts), list(solver.modes)
            assert search.advance(30) or (solver.starts, solver.modes) == before
        best = max(preferences_met(*each, *old) for each in schedules)
        assert preferences_met(solver.starts, solver.modes, *old) == best, seed


def test_preferences_that_can_all_be_met_take_one_trial():
    solver = posed(Project([Task(id_, EITHER) for id_ in "abc"], PEOPLE), 9)
    search = StabilitySearch(solver, [2, 0, 1], [1, 4, 7], [1, 0, 1])
    solver.starts[:] = [8, 8, 8]
    search.begin(9)
    assert [search.advance(10**6), search.advance(10**6)] == [False, True]
    assert (solver.starts, solver.modes) == ([4, 7, 1], [0, 1, 1])
    assert all(map(solver.trail.holds, search.preferences)) and TRUE not in search.preferences
