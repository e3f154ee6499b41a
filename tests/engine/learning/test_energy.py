from functools import partial
from random import Random

from spanwise import Project
from tests.engine.learning.posing import (
    assert_narrows_plainly,
    intervals,
    posed,
    tasks_with_windows,
    windows,
)
from tests.support.projects import task


def overlap(each, start, first, last):
    return max(min(start + each.modes[0].duration, last) - max(start, first), 0)


def leaves_enough_supply(tasks, stretches, spans, j, start):
    spans = [*spans[:j], (start, start), *spans[j + 1 :]]
    return all(
        supply
        >= sum(
            weight * min(overlap(each, time, first, last) for time in span)
            for each, weight, span in zip(tasks, weights, spans, strict=True)
        )
        for weights, first, last, supply in stretches
    )


def windows_after_a_second_look(solver):
    """A stretch is looked at again only when its work changes, which may leave a push undone."""
    energy, before = solver.propagation.energy, ()
    while (found := windows(solver)) and found != before:
        before, energy.due = found, True
        for stretch in energy.stretches:
            stretch.due = True
    return found


def test_a_task_is_pushed_out_of_a_stretch_until_its_work_there_fits():
    tasks = [task("a", 2, deadline=6), task("b", 2, deadline=6), task("c", 4)]
    solver = posed(Project(tasks), 12)
    assert windows(solver)[2] == (0, 8)
    solver.propagation.energy.watch([1, 1, 1], 0, 6, 6)
    assert windows(solver) == [(0, 4), (0, 4), (4, 8)]


def test_work_that_a_decision_puts_in_a_stretch_pushes_others_out():
    solver = posed(Project([task("a", 4), task("b", 4, release=3, deadline=9)]), 12)
    assert solver.propagation.propagate()
    solver.propagation.energy.watch([1, 1], 6, 12, 5)
    assert windows(solver) == [(0, 8), (3, 5)]
    solver.trail.decide(intervals(solver)[1].starts_from(5))
    assert windows(solver) == [(0, 4), (5, 5)]


def test_windows_are_those_of_plain_energetic_reasoning():
    gains = 0
    for seed in range(150):
        rng = Random(seed)
        tasks = tasks_with_windows(rng, 5, 12)
        solver, stretches = posed(Project(tasks), 12), []
        assert solver.propagation.propagate()
        for _ in range(2):
            first, length = rng.randint(0, 6), rng.randint(1, 6)
            weights = [rng.randint(0, 3) for _ in tasks]
            stretches.append((weights, first, first + length, rng.randint(2 * length, 4 * length)))
            solver.propagation.energy.watch(*stretches[-1])
        allows = partial(leaves_enough_supply, tasks, stretches)
        gains += assert_narrows_plainly(solver, tasks, allows, rng, windows_after_a_second_look)
    assert gains > 40
