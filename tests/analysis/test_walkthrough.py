import pytest

import spanwise
from spanwise.analysis.walkthrough import walk_through
from tests.support.generators import outcome


@pytest.mark.parametrize("seed", range(6))
def test_the_steps_are_those_of_the_papers_method(seed):
    project = spanwise.generate(20, resource_strength=0.1, seed=seed)
    story, result = outcome(walk_through(project)), spanwise.solve(project, "rk-res")
    phases = [*dict.fromkeys(step.phase for step in story.steps)]
    assert phases == ["Problem", "Relax", "Rank", "Weigh", "Build", "Improve", "Result"]
    assert story.steps[-1].starts[-1] == result.makespan
    assert [name for name, _, _ in story.ranking] == [each.resource for each in result.scarcity]
    placing = [step for step in story.steps if step.placed]
    assert sorted(step.placed[0] for step in placing) == list(range(22))
    assert all(step.placed[0] == step.eligible[0][0] for step in placing)
    for resource in project.resources:
        curve = story.steps[1].curves[resource.name]
        assert all(used <= time * resource.capacity for time, used in curve)


def test_a_project_too_large_to_watch_is_refused():
    with pytest.raises(spanwise.InputError, match="1 to 500 tasks"):
        outcome(walk_through(spanwise.generate(600)))
