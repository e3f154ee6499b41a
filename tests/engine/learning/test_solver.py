from spanwise import Project, Resource, check
from spanwise.engine.learning.solver import EXHAUSTED, FOUND, OPEN, REFUTED, Settings, _luby
from spanwise.scheduling.exact import exact_model
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from tests.engine.learning.posing import intervals, posed, windows
from tests.support.brute_force import brute_force
from tests.support.projects import task
from tools.benchmarks.tight_projects import tight_project

FEATURES = [
    ["periods", "releases"],
    ["modes", "budgets", "deadlines"],
    ["people", "lags", "fixed dates"],
    ["max lags", "loops", "modes"],
]


def one_at_a_time(count):
    return Project([task(str(n), 2, 1) for n in range(count)], [Resource("Crane", 1)])


def shortest(project, settings):
    """Shortens the horizon after each schedule, until it is refuted."""
    model = exact_model(Incumbent(problem := Problem(project)))
    solver, makespan = model.solver(model.engine.horizon, settings), None
    solver.reset(model.engine.horizon)
    while (outcome := solver.search(10**9, 3000)) == FOUND:
        schedule = problem.schedule(solver.starts, model.engine.to_modes(solver.modes))
        assert check(project, schedule) == []
        assert schedule.makespan <= solver.propagation.horizon
        solver.shorten((makespan := schedule.makespan) - 1)
    assert outcome == REFUTED
    return makespan


def test_the_search_alone_finds_and_proves_the_optimum(either_profile):
    for seed in range(12) if either_profile == "dense" else range(12, 24):
        project = tight_project(seed, 4, FEATURES[seed % 4])
        best = brute_force(project)
        assert shortest(project, Settings(most_nogoods=50)) == (best.makespan if best else None), (
            seed
        )


def test_restarts_forgetting_and_minimising_change_no_answer():
    for seed in range(8):
        project = tight_project(seed, 9, FEATURES[seed % 4])
        forgetful, plain = (
            Settings(most_nogoods=12, conflicts_a_restart=2),
            Settings(most_nogoods=500, minimisation_depth=0),
        )
        assert shortest(project, forgetful) == shortest(project, plain), seed


def test_a_search_pauses_at_its_limit_of_conflicts_or_of_work_and_goes_on():
    solver = posed(one_at_a_time(5), 9)
    assert solver.search(10**9, 3) == OPEN and 3 <= solver.analysis.conflicts <= 5
    before = solver.propagation.work
    assert solver.search(40, 10**9) == OPEN and 40 <= solver.propagation.work - before < 140
    assert solver.search(10**9, 10**9) == REFUTED
    solver = posed(one_at_a_time(5), 10)
    assert solver.search(10**9, 10**9) == FOUND and sorted(solver.starts) == [0, 2, 4, 6, 8]


def test_a_watched_stretch_adds_little_to_the_counted_work():
    plain, watching = posed(one_at_a_time(5), 9), posed(one_at_a_time(5), 9)
    assert watching.propagation.propagate()
    watching.propagation.energy.watch([1] * 5, 0, 9, 99)
    assert plain.search(10**9, 20) == watching.search(10**9, 20) == OPEN
    assert plain.propagation.work <= watching.propagation.work < 1.5 * plain.propagation.work


def test_running_out_of_memory_is_no_proof():
    solver = posed(one_at_a_time(5), 10)
    del solver.trail.events[4:]
    solver.reset(10)
    assert solver.search(10**9, 10**9) == EXHAUSTED


def test_trying_a_literal_leaves_no_trace():
    solver = posed(one_at_a_time(2), 4)
    before, first = windows(solver), intervals(solver)[0]
    literals = [first.starts_from(0), first.starts_from(2), first.starts_from(3)]
    assert list(map(solver.is_consistent_with, literals)) == [True, True, False]
    assert windows(solver) == before


def test_restarts_follow_lubys_sequence():
    assert list(map(_luby, range(1, 16))) == [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]
