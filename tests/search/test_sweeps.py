from collections import deque

import pytest

import spanwise
from spanwise.formats import load_one
from spanwise.scheduling import problem
from spanwise.scheduling.compiled import compiled
from spanwise.search.sweeps import sweep
from spanwise.solving import shares
from spanwise.solving.run import Run
from tests.support.projects import FEATURES, random_dated_project, random_project
from tools.benchmarks.company_plans import company_plan


@pytest.fixture
def all_are_large(monkeypatch):
    monkeypatch.setattr(problem, "_MOST_TASKS_BRED", 0)


def swept(project, passes):
    """The incumbent checks every schedule that the sweeps offer, and raises if one is invalid."""
    run = Run(project, "res", fbi=False)
    deque(run.steps(), maxlen=0)
    incumbent, first = run.incumbent, run.incumbent.best
    if first is None or first.makespan > compiled(incumbent.problem).horizon:
        return None
    incumbent.pass_limit = incumbent.passes + passes
    for _ in sweep(incumbent, 1):
        if incumbent.passes + 1 > incumbent.pass_limit:
            break
    return (first.lateness, first.makespan), (incumbent.best.lateness, incumbent.best.makespan)


def test_sweeps_keep_every_kind_of_rule_and_often_gain():
    projects = [random_project(seed, 40, FEATURES) for seed in range(40)]
    projects += [random_dated_project(seed, 30) for seed in range(60)]
    costs = list(filter(None, (swept(project, 300) for project in projects)))
    assert len(costs) > 50
    assert sum(after < before for before, after in costs) > len(costs) / 4


@pytest.mark.parametrize("shape", ["mixed", "projects"])
def test_sweeps_spread_the_work_over_those_who_could_do_it(shape, all_are_large):
    project = load_one(company_plan(shape, 300, 16).encode(), "plan.csv").project
    greedy = spanwise.solve(project, "greedy")
    result = spanwise.solve(project, "search", schedules=300)
    assert result.schedules == 300
    assert result.makespan < 0.9 * greedy.makespan


def test_the_compiled_sweeps_agree_with_their_source(all_are_large, monkeypatch):
    project = load_one(company_plan("mixed", 40, 5).encode(), "plan.csv").project
    found = spanwise.solve(project, "search", schedules=60)
    monkeypatch.setenv("SPANWISE_ENGINE", "python")
    assert found.found_by == "search"
    assert spanwise.solve(project, "search", schedules=60).schedule == found.schedule


def test_breeding_joins_sweeps_that_have_stalled_and_gets_further(all_are_large, monkeypatch):
    projects = [spanwise.generate(60, resource_strength=0.15, seed=seed) for seed in range(4)]

    def total():
        return sum(spanwise.solve(each, "search", schedules=6000).makespan for each in projects)

    together = total()
    monkeypatch.setattr(shares, "_PASSES_OF_A_LONG_STALL", 10**9)
    assert together < total()
