"""Poses a small project to the learning search, and reads what that has inferred."""

from spanwise.engine.learning.solver import Settings
from spanwise.scheduling.compiled import Compiled
from spanwise.scheduling.exact import new_solver
from spanwise.scheduling.problem import Problem
from tests.support.projects import task


def posed(project, horizon, pairs=(), limits=(), most_nogoods=40):
    """A solver that has not propagated yet, with no pairs or linear limits but these."""
    engine = Compiled(Problem(project), horizon)
    solver = new_solver(
        engine, list(pairs), list(limits), horizon, Settings(most_nogoods=most_nogoods)
    )
    solver.reset(horizon)
    return solver


def intervals(solver):
    return solver.propagation.variables.forward


def windows(solver):
    """Each task's first and last start after propagation; None at a conflict."""
    if not solver.propagation.propagate():
        return None
    trail = solver.trail
    return [(trail.lower[each.start], trail.upper(each.start)) for each in intervals(solver)]


def modes_left(solver):
    if not solver.propagation.propagate():
        return None
    return [
        [mode for mode, choice in enumerate(each.choices) if not solver.trail.is_false(choice)]
        for each in intervals(solver)
    ]


def tasks_with_windows(rng, count, horizon, *most_demands):
    tasks = []
    for number in range(count):
        duration = rng.randint(1, 4)
        first = rng.randint(0, horizon - duration)
        last = min(first + rng.choice([0, 1, 2, 4, 9]), horizon - duration)
        demands = [rng.randint(0, most) for most in most_demands]
        tasks.append(task(str(number), duration, *demands, release=first, start_by=last))
    return tasks


def narrowed(spans, allows):
    """The plain way: cuts each window to the starts that are allowed, until none changes."""
    spans, before = list(spans), None
    while spans != before:
        before = list(spans)
        for j, (first, last) in enumerate(before):
            if not (starts := [s for s in range(first, last + 1) if allows(spans, j, s)]):
                return None
            spans[j] = starts[0], starts[-1]
    return spans


def assert_narrows_plainly(solver, tasks, allows, rng, windows=windows):
    """At the root, and after each of some decisions, some of which are then taken back.

    Gives the number of times that propagation did anything.
    """
    asked = [(each.release, each.start_by) for each in tasks]
    root = found = windows(solver)
    assert root == narrowed(asked, allows)
    gains = int(root != asked)
    for _ in range(6 if root else 0):
        if not (open_tasks := [j for j, (first, last) in enumerate(found or ()) if first < last]):
            solver.backtrack(0)
            found = windows(solver)
            assert found == root
            continue
        asked, j = list(found), rng.choice(open_tasks)
        (first, last), interval = found[j], intervals(solver)[j]
        cut = rng.randrange(first, last)
        halves = [
            ((first, cut), interval.starts_by(cut)),
            ((cut + 1, last), interval.starts_from(cut + 1)),
        ]
        asked[j], literal = rng.choice(halves)
        solver.trail.decide(literal)
        found = windows(solver)
        assert found == narrowed(asked, allows)
        gains += found != asked
    return gains
