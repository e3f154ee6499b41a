from itertools import product
from random import Random

from spanwise import Link, Placement, Project, Resource, Schedule, check
from spanwise.engine.learning.chaining import Chaining
from spanwise.engine.learning.solver import FOUND
from tests.engine.learning.posing import posed, windows
from tests.support.projects import task


def handovers(solver, project, starts, free=()):
    """The pairs of tasks that chaining puts in order."""
    size, precedences = len(starts), solver.propagation.precedences
    finishes = [s + t.modes[0].duration for s, t in zip(starts, project.tasks, strict=True)]
    chaining = Chaining(solver.propagation, starts, finishes, [0] * size)
    chaining.chain(sorted(range(size), key=starts.__getitem__), [j in free for j in range(size)])
    owners = solver.propagation.variables.owners
    edges = precedences.edges[precedences.lasting : precedences.count : 2]
    return {(owners[each.source >> 1], owners[each.target >> 1]) for each in edges}


def test_held_tasks_keep_their_order_until_a_reset_and_a_free_one_need_not():
    project = Project([task(id_, 2, 1) for id_ in "abc"], [Resource("Crane", 1)])
    solver = posed(project, 20)
    assert handovers(solver, project, [4, 2, 0], free=[1]) == {(2, 0)}
    assert windows(solver) == [(2, 18), (0, 18), (0, 16)]
    solver.reset(20)
    assert windows(solver) == [(0, 18)] * 3


def test_a_unit_comes_from_a_predecessor_or_else_from_the_task_that_finished_last():
    tasks, crew = [task("a", 1, 1), task("b", 2, 1), task("c", 1, 1)], [Resource("Crew", 2)]
    for links, giver in (([], 1), ([Link("a", "c")], 0)):
        project = Project(tasks, crew, links)
        assert handovers(posed(project, 9), project, [0, 0, 2]) == {(giver, 2)}


def test_the_handovers_suit_the_schedule_and_alone_prevent_every_overload():
    for seed in range(12):
        rng = Random(seed)
        tasks = [task(id_, 1, rng.randint(1, 3), rng.randint(0, 2)) for id_ in "abcd"]
        project = Project(tasks, [Resource("A", 4), Resource("B", 2)])
        solver = posed(project, 4)
        assert solver.search(10**9, 10**9) == FOUND
        pairs = handovers(solver, project, solver.starts)
        assert all(solver.starts[i] < solver.starts[j] for i, j in pairs)
        for starts in product(range(3), repeat=4):
            if all(starts[i] < starts[j] for i, j in pairs):
                rows = [Placement(t.id, 1, s, s + 1) for t, s in zip(tasks, starts, strict=True)]
                assert check(project, Schedule(rows)) == [], seed
