from dataclasses import replace
from itertools import combinations

import pytest

import spanwise
from spanwise import Link, Mode, Project, Resource, Task
from spanwise.bounds.cutsets import search_cutsets
from spanwise.bounds.proving import Technique, prove
from spanwise.bounds.redundant import TaskSizes, covering_resource, redundant_resources
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from tests.support.brute_force import brute_force
from tests.support.generators import outcome
from tests.support.projects import random_dated_project, random_project, task
from tests.support.shared_data import DATA, known_bounds, needs_data
from tools.benchmarks.cpsat import solve_with_cpsat
from tools.benchmarks.tight_projects import FEATURES, tight_project


def proved_alone(project, techniques=tuple(Technique)):
    """The optimum that the proofs reach with no search to hide a false one; None if infeasible."""
    incumbent = Incumbent(Problem(project))
    for _ in prove(incumbent, techniques, eager=True):
        pass
    assert incumbent.infeasible_reason or incumbent.lower_bound == incumbent.upper_bound
    return incumbent.upper_bound


def test_tiny_dated_plans_agree_with_brute_force():
    for seed in range(40):
        project = random_dated_project(seed, 4, ("hours", "calendars", "choices", "lags", "fixed"))
        best = brute_force(project)
        assert proved_alone(project) == (best.makespan if best else None), seed


@pytest.mark.parametrize("feature", ["none", *FEATURES])
def test_every_feature_agrees_with_cpsat(feature):
    for seed in range(10):
        project = tight_project(seed, 8, [feature, FEATURES[seed]])
        oracle = solve_with_cpsat(project)
        assert oracle.status in ("optimal", "infeasible")
        assert proved_alone(project) == oracle.makespan, seed


@pytest.mark.parametrize("seed", range(10))
def test_each_technique_alone_finds_the_optimum_of_a_tight_classic_project(seed):
    project = spanwise.generate(14, resource_strength=0.15, seed=seed)
    optimum = solve_with_cpsat(project).makespan
    for techniques in ([], [Technique.ENERGY], Technique):
        assert proved_alone(project, list(techniques)) == optimum
    incumbent = Incumbent(problem := Problem(project))
    incumbent.offer(
        Decoder(Network(problem, [0] * problem.size)).serial(problem.order), [0] * problem.size, ""
    )
    sizes = TaskSizes(incumbent)
    steps = search_cutsets(incumbent, sizes, redundant_resources(sizes))
    while not incumbent.optimal:
        next(steps)
    assert incumbent.lower_bound == optimum


def test_redundant_resources_hold_for_every_set_that_can_run_together():
    sharper = 0
    for seed in range(40):
        incumbent = Incumbent(problem := Problem(replace(random_project(seed, 8), links=[])))
        sizes = TaskSizes(incumbent)
        found = redundant_resources(sizes)
        covering = outcome(covering_resource(incumbent, sizes, found))
        sharper += covering is not None
        loads = [each.load for each in (*found, covering) if each]
        real = [j for j in range(8) if sizes.durations[j]]
        for tasks in (each for size in range(1, 9) for each in combinations(real, size)):
            uses = map(
                sum, zip(*(problem.demands(problem.needs[j][0]) for j in tasks), strict=True)
            )
            if all(used <= most for used, most in zip(uses, problem.capacities, strict=True)):
                assert all(sum(load.weights[j] for j in tasks) <= load.capacity for load in loads)
    assert sharper > 8


@pytest.mark.parametrize("kind", ["FS", "SS"])
def test_a_milestone_above_capacity_is_feasible(kind):
    tasks = [task("a", 2, 1), task("gate", 0, 9), task("b", 3, 1), task("c", 4, 1)]
    project = Project(tasks, [Resource("R", 1)], [Link("a", "gate"), Link("gate", "b", kind)])
    assert proved_alone(project) == 9


@pytest.mark.parametrize(
    "link", [Link("a", "b", lag=500), Link("b", "a", "SS", -600, max_lag=-501)]
)
def test_the_horizon_leaves_room_for_lags(link):
    assert (
        proved_alone(Project([task("a", 1, 1), task("b", 1, 1)], [Resource("R", 1)], [link])) == 502
    )


def test_modes_forced_by_one_budget_may_not_overspend_another():
    tasks = [Task(id_, [Mode(1, [0, 2]), Mode(1, [1, 0])]) for id_ in "ab"]
    budgets = [Resource("First", 1, False), Resource("Second", 1, False)]
    assert proved_alone(Project(tasks, budgets)) is None


def test_long_durations_are_proved_too():
    project = spanwise.generate(14, resource_strength=0.15)
    tasks = [
        replace(t, modes=[Mode(t.modes[0].duration * 10**7, t.modes[0].demands)])
        for t in project.tasks
    ]
    assert proved_alone(replace(project, tasks=tasks)) == proved_alone(project) * 10**7


def test_a_proof_does_not_depend_on_how_many_idle_tasks_there_are():
    core = [task(id_, 2, 2) for id_ in "abc"]
    project = Project([*core, *(task(str(n), 1, 0) for n in range(1500))], [Resource("Crew", 3)])
    assert spanwise.solve(project, schedules=300).status == "optimal"


def test_the_result_says_what_gave_the_bound():
    project = Project([task(id_, 2, 2) for id_ in "abc"], [Resource("Crew", 3)])
    assert spanwise.solve(project, "greedy").bound_reason.startswith(
        'Even if idle capacity of "Crew"'
    )
    assert spanwise.solve(project).bound_reason.startswith("It cannot be done in 5: ")


@needs_data
@pytest.mark.parametrize("folder", ["psplib/j30", "psplib/j60", "psplib/j120", "rcpsp_max/ubo50"])
def test_claims_on_public_instances_lie_within_the_known_bounds(folder):
    bounds = known_bounds("psplib" if "psplib" in folder else folder)
    paths = [path for path in sorted((DATA / folder).glob("*_*"))[::7] if path.stem in bounds]
    assert len(paths) >= 8
    for path in paths:
        result, (lower, upper) = (
            spanwise.solve(spanwise.read(path), schedules=1000),
            bounds[path.stem],
        )
        assert result.lower_bound <= upper and result.makespan >= lower, path.stem
