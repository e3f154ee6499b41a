from dataclasses import replace
from itertools import combinations

import pytest

import spanwise
from spanwise import Link, Mode, Project, Resource, Task
from spanwise.bounds import prove
from spanwise.bounds.core import Core
from spanwise.bounds.covering import covering_machine
from spanwise.bounds.energy import Energy
from spanwise.bounds.redundant import machines
from spanwise.bounds.windows import Windows, narrow, shave
from spanwise.greedy.modes import usable_modes
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from tests.support.generators import outcome
from tests.support.plain_scheduling import brute_force_optimum
from tests.support.projects import FEATURES, random_project, task
from tests.support.shared_data import DATA, known_bounds, needs_data
from tools.benchmarks.cpsat import solve_with_cpsat

MIXES = [(), *((feature,) for feature in FEATURES), ("lags", "deadlines", "periods"), FEATURES]


def proved_alone(project):
    """The optimum that the proofs reach with no help from the search; None if infeasible."""
    incumbent = Incumbent(Problem(project))
    for _ in prove(incumbent):
        pass
    assert incumbent.infeasible_reason or incumbent.lower_bound == incumbent.upper_bound
    return incumbent.upper_bound


def test_tiny_projects_agree_with_brute_force():
    for seed in range(60):
        project = random_project(seed, 5)
        assert proved_alone(project) == brute_force_optimum(Problem(project)), seed


@pytest.mark.parametrize("features", MIXES, ids="+".join)
def test_every_feature_agrees_with_cpsat(features):
    for seed in range(50):
        project = random_project(seed, 8, features)
        oracle, result = solve_with_cpsat(project), spanwise.solve(project, schedules=2000)
        assert proved_alone(project) == oracle.makespan, seed
        assert result.status == oracle.status, seed
        assert not result.feasible or result.makespan == oracle.makespan, seed


@pytest.mark.parametrize("seed", range(12))
def test_tight_classic_projects_agree_with_cpsat(seed):
    project = spanwise.generate(14, resource_strength=0.15, seed=seed)
    assert proved_alone(project) == solve_with_cpsat(project).makespan


@pytest.mark.parametrize("features", MIXES, ids="+".join)
def test_shaving_and_energy_never_refute_the_optimum_but_often_one_less(features):
    refuted = 0
    for seed in range(40):
        project = random_project(seed, 9, features)
        if (optimum := solve_with_cpsat(project).makespan) is None:
            continue
        problem = Problem(project)
        core = Core(problem, usable_modes(problem))
        energy = Energy(core, outcome(machines(core)), optimum)
        stands = [
            outcome(narrow(core, windows))
            and outcome(shave(core, windows))
            and not outcome(energy.overloaded(windows))
            for windows in (Windows.of(core, optimum), Windows.of(core, optimum - 1))
        ]
        assert stands[0], seed
        refuted += not stands[1]
    assert refuted > 10


def test_derived_machines_hold_for_every_set_that_can_run_together():
    for seed in range(40):
        project = replace(random_project(seed, 8), links=[])
        core = Core(Problem(project), [[0]] * 8)
        found = outcome(machines(core))
        found += filter(None, [outcome(covering_machine(core, found))])
        real = [j for j in range(8) if core.durations[j]]
        for tasks in (each for size in range(1, 9) for each in combinations(real, size)):
            uses = map(sum, zip(*(core.demands[j] for j in tasks), strict=True))
            if all(used <= most for used, most in zip(uses, core.capacities, strict=True)):
                assert all(sum(m.weights[j] for j in tasks) <= m.capacity for m in found)


@pytest.mark.parametrize("features", [(), ("lags", "periods")])
def test_a_milestone_above_capacity_is_feasible(features):
    tasks = [task("a", 2, 1), task("gate", 0, 9), task("b", 3, 1), task("c", 4, 1)]
    links = [Link("a", "gate"), Link("gate", "b", "SS" if features else "FS")]
    project = Project(tasks, [Resource("R", 1)], links)
    result = spanwise.solve(project)
    assert (result.status, result.makespan, proved_alone(project)) == ("optimal", 9, 9)


def test_a_classic_project_over_its_budget_is_infeasible():
    assert proved_alone(Project([task("a", 1, 2)], [Resource("Cash", 1, False)])) is None


def test_modes_forced_by_one_budget_may_not_overspend_another():
    tasks = [Task(id_, [Mode(1, [0, 2]), Mode(1, [1, 0])]) for id_ in "ab"]
    budgets = [Resource("First", 1, False), Resource("Second", 1, False)]
    assert proved_alone(Project(tasks, budgets)) is None


def test_long_durations_are_proved_as_easily():
    project = spanwise.generate(14, resource_strength=0.15)
    tasks = [
        replace(t, modes=[Mode(t.modes[0].duration * 10**7, t.modes[0].demands)])
        for t in project.tasks
    ]
    assert proved_alone(replace(project, tasks=tasks)) == proved_alone(project) * 10**7


def test_the_result_says_what_gave_the_bound():
    project = Project([task(id_, 2, 2) for id_ in "abc"], [Resource("Crew", 3)])
    assert spanwise.solve(project, "greedy").bound_reason.startswith(
        'Even if idle capacity of "Crew"'
    )
    assert spanwise.solve(project).bound_reason.startswith("It cannot be done in 5: ")


@needs_data
@pytest.mark.parametrize(
    "folder", ["psplib/j30", "psplib/j60", "psplib/j90", "psplib/j120", "rg300"]
)
def test_bounds_on_every_public_instance_lie_within_the_known_ones(folder):
    bounds, paths = known_bounds(folder.partition("/")[0]), list((DATA / folder).glob("*_*"))
    assert len(paths) >= 48
    for path in paths:
        result, (lower, upper) = (
            spanwise.solve(spanwise.read(path), schedules=150),
            bounds[path.stem],
        )
        assert result.lower_bound <= upper and result.makespan >= lower, path.stem
