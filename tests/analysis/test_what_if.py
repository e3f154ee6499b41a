from dataclasses import replace

import spanwise
from spanwise import Mode, Project, Resource
from spanwise.analysis.what_if import what_would_help
from tests.support.generators import outcome
from tests.support.projects import task


def test_the_bottleneck_saves_time_and_the_rest_nothing():
    resources = [Resource("Crew", 9), Resource("Crane", 1)]
    project = Project([task("a", 5, 1, 1), task("b", 3, 1, 1)], resources)
    gains = outcome(what_would_help(project, None)).gains
    assert [(g.resource, g.rank, g.saved, g.proved) for g in gains] == [
        ("Crane", 1, 3, True),
        ("Crew", 2, 0, False),
    ]


def test_search_luck_is_not_sold_as_a_gain():
    tight = spanwise.generate(40, resource_strength=0.1)
    tasks = [
        replace(each, modes=[Mode(each.modes[0].duration, [*each.modes[0].demands, 1])])
        for each in tight.tasks
    ]
    project = replace(tight, tasks=tasks, resources=[*tight.resources, Resource("Ample", 63)])
    poor = spanwise.solve(project, "res", fbi=False).schedule
    for seed in range(3):
        found = outcome(what_would_help(project, poor, schedules=150, seed=seed))
        assert found.baseline.makespan < poor.makespan
        assert next(gain.saved for gain in found.gains if gain.resource == "Ample") == 0


def test_a_gain_against_deadlines_is_counted():
    project = Project([task(id_, 2, 1, deadline=2) for id_ in "ab"], [Resource("Crane", 1)])
    assert outcome(what_would_help(project, None, schedules=20)).gains[0].lateness_saved == 2
