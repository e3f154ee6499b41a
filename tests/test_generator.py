from statistics import mean

import pytest

import spanwise
from spanwise.scheduling.problem import Problem


def test_a_seed_fixes_the_project():
    assert spanwise.generate(seed=4) == spanwise.generate(seed=4)
    assert spanwise.generate(seed=4).tasks != spanwise.generate(seed=5).tasks


@pytest.mark.parametrize(("complexity", "factor"), [(1.5, 0.25), (1.8, 0.6), (2.1, 1)])
def test_the_parameters_are_met_without_redundant_links(complexity, factor):
    project = spanwise.generate(120, 4, complexity, factor)
    assert len(project.links) / 122 == pytest.approx(complexity, abs=0.05)
    uses = [demand > 0 for task in project.tasks[1:-1] for demand in task.modes[0].demands]
    assert mean(uses) == pytest.approx(factor)
    ancestors = []
    for before in Problem(project).predecessors:
        indirect = set().union(*(ancestors[task] for task in before))
        assert indirect.isdisjoint(before)
        ancestors.append(indirect | set(before))
    assert len(ancestors[-1]) == 121


def test_strength_runs_from_the_largest_demand_to_no_conflict():
    tight = spanwise.generate(resource_strength=0)
    for k, resource in enumerate(tight.resources):
        assert resource.capacity == max(task.modes[0].demands[k] for task in tight.tasks)
    ample = spanwise.solve(spanwise.generate(resource_strength=1), "res")
    assert ample.makespan == ample.critical_path


def test_a_parameter_out_of_range_is_named():
    with pytest.raises(spanwise.InputError, match="resource factor"):
        spanwise.generate(resource_factor=2)
