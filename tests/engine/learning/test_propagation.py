"""Each reason must be enough: given only that, a second solver has to infer the same.

This needs no list of all schedules, so it reaches larger projects than test_explanations.py.
"""

from collections import Counter
from random import Random

from spanwise import Project
from spanwise.engine.learning import trail as causes
from spanwise.engine.learning.solver import FOUND, Settings
from spanwise.engine.learning.trail import at_least, at_most
from spanwise.scheduling.exact import exact_model, new_solver
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from tests.engine.learning.posing import posed
from tests.support.projects import task
from tools.benchmarks.tight_projects import tight_project

FEATURES = [
    ["periods", "releases"],
    ["modes", "budgets"],
    ["people", "periods", "lags"],
    ["modes", "calendars", "lags"],
    ["max lags", "lags", "modes"],
]


def refutes(solver, literals):
    """Whether no schedule has them all. Propagation nearly always shows that by itself."""
    trail = solver.trail
    if any(map(trail.is_false, literals)):
        return True
    trail.decide(causes.TRUE)
    for literal in literals:
        trail.post(literal)
    refuted = not has_a_schedule(solver)
    solver.backtrack(0)
    return refuted


def has_a_schedule(solver):
    """By plain backtracking, which asks for no reasons."""
    if not solver.propagation.propagate():
        return False
    if (literal := solver.branching.earliest_task()) == causes.TRUE:
        return True
    for side in (literal, causes.negation(literal)):
        level = solver.trail.level
        solver.trail.decide(side)
        if has_a_schedule(solver):
            return True
        solver.backtrack(level)
    return False


def twin_solvers(project, with_pairs, spare_time):
    """For a horizon near the optimum; none if there is no schedule."""
    model = exact_model(Incumbent(problem := Problem(project)))
    engine, horizon = model.engine, None
    parts = engine, model.disjunctions.pairs(99) * with_pairs, model.budgets, engine.horizon
    first, second = (
        new_solver(*parts, Settings(most_nogoods=50)),
        new_solver(*parts, Settings(most_nogoods=50)),
    )
    first.reset(engine.horizon)
    while first.search(10**9, 50) == FOUND:
        horizon = max(problem.finishes(first.starts, engine.to_modes(first.modes)))
        first.shorten(horizon - 1)
    if horizon is None:
        return None
    for solver in (first, second):
        solver.reset(min(horizon + spare_time, engine.horizon))
        assert solver.propagation.propagate()
    return first, second


def explained_events(solver, first, rng):
    """For each event from the first, its cause and a set of literals that it says cannot hold."""
    trail = solver.trail
    for position in range(first, trail.size):
        event, start = trail.events[position], trail.reason_count
        most = max(min(event.new, trail.upper(event.variable) + 1), event.old + 1)
        value = rng.choice([event.old + 1, most])
        solver.propagation.explain(position, value, 0)
        reasons, trail.reason_count = trail.reasons[start : trail.reason_count], start
        assert all(trail.held_before(each, position) for each in reasons)
        yield event.cause, [*reasons, at_most(event.variable, value - 1)]


def audit(solver, judge, rng):
    """Makes random decisions, and gives the cause of each inference that the judge confirms."""
    trail = solver.trail
    for _ in range(16):
        if not (variables := [v for v, low in enumerate(trail.lower) if low < trail.upper(v)]):
            solver.backtrack(0)
            continue
        variable, first = rng.choice(variables), trail.size + 1
        trail.decide(
            at_least(variable, rng.randint(trail.lower[variable] + 1, trail.upper(variable)))
        )
        consistent = solver.propagation.propagate()
        for cause, literals in explained_events(solver, first, rng):
            assert refutes(judge, literals), cause
            yield cause
        if not consistent:
            solver.analysis.analyse()
            assert refutes(judge, solver.analysis.literals[: solver.analysis.size])
            yield causes.NOGOOD
            solver.backtrack(0)


def test_every_reason_and_every_nogood_is_enough(either_profile):
    seen = Counter()
    for seed in range(20) if either_profile == "dense" else range(20, 40):
        project = tight_project(seed, 6, FEATURES[seed % 5])
        if solvers := twin_solvers(project, seed % 2, seed % 3):
            seen.update(audit(*solvers, Random(seed)))
    assert set(seen) == set(range(causes.STORED, causes.ENERGY))


def test_the_reasons_of_energetic_reasoning_are_enough():
    seen = Counter()
    for seed in range(40):
        rng = Random(seed)
        project = Project([task(id_, rng.randint(2, 5)) for id_ in "abcd"])
        weights, first, length = rng.choices([1, 2, 3], k=4), rng.randint(1, 4), rng.randint(3, 7)
        solvers = posed(project, 11), posed(project, 11)
        for solver in solvers:
            assert solver.propagation.propagate()
            solver.propagation.energy.watch(weights, first, first + length, 3 * length)
        if all(solver.propagation.propagate() for solver in solvers):
            seen.update(audit(*solvers, rng))
    assert seen[causes.ENERGY] > 30
