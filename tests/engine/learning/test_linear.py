from collections import Counter
from itertools import product
from random import Random

from spanwise import Mode, Project, Task
from spanwise.scheduling.linear_limits import Limit
from tests.engine.learning.posing import intervals, modes_left, posed


def choosers(values):
    return Project([Task(str(j), [Mode(1)] * len(each)) for j, each in enumerate(values)])


def affordable_modes(values, options, most):
    ways = [
        way
        for way in product(*options)
        if sum(each[mode] for each, mode in zip(values, way, strict=True)) <= most
    ]
    return [sorted(set(modes)) for modes in zip(*ways, strict=True)] or None


def test_the_modes_left_are_those_of_some_affordable_choice():
    outcomes = Counter()
    for seed in range(120):
        rng = Random(seed)
        values = [[rng.randint(0, 6) for _ in range(rng.randint(1, 4))] for _ in range(3)]
        amount, slope = rng.randint(-2, 7), rng.randint(0, 2)
        solver = posed(choosers(values), 3, limits=[Limit(values, amount, slope)])
        options = [list(range(len(each))) for each in values]
        left = modes_left(solver)
        assert left == affordable_modes(values, options, amount + 3 * slope), seed
        outcomes[left and left == options] += 1
        for j, mode in [(j, m) for j, each in enumerate(left or ()) for m in each if each[1:]]:
            solver.trail.decide(intervals(solver)[j].choices[mode])
            chosen = [*left[:j], [mode], *left[j + 1 :]]
            assert modes_left(solver) == affordable_modes(values, chosen, amount + 3 * slope), seed
            solver.backtrack(0)
    assert len(outcomes) == 3 and min(outcomes.values()) > 5


def test_a_shorter_horizon_allows_less_work():
    values = [[2, 5, 6], [3, 4]]
    solver = posed(choosers(values), 5, limits=[Limit(values, 0, 2)])
    assert modes_left(solver) == [[0, 1, 2], [0, 1]]
    solver.shorten(4)
    assert modes_left(solver) == [[0, 1], [0, 1]]
    solver.shorten(2)
    assert modes_left(solver) is None
