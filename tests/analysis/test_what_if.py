from dataclasses import replace
from datetime import date

import pytest

import spanwise
from spanwise import Calendar, Mode, Period, Plan, Project, Resource
from spanwise.analysis.what_if import gain_over, what_would_help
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


@pytest.mark.parametrize(
    "crew",
    [
        Resource("Crew", 5, periods=[Period(0, 10, 0)]),
        Resource("Crew", 0, periods=[Period(10, 20, 1)]),
    ],
)
def test_one_more_does_not_staff_a_shutdown(crew):
    (gain,) = outcome(what_would_help(Project([task("a", 2, 1)], [crew]), None, 20)).gains
    assert (gain.makespan, gain.saved, gain.proved) == (12, 0, False)


def test_a_gain_is_proved_only_below_the_lower_bound():
    tasks = [task("a", 5, 1), task("b", 3, 1)]
    baseline, trial = (
        spanwise.solve(Project(tasks, [Resource("Crane", count)]), schedules=20) for count in (1, 2)
    )
    gains = [gain_over(replace(baseline, lower_bound=n), trial, "Crane") for n in (5, 6)]
    assert [(gain.saved, gain.proved) for gain in gains] == [(3, False), (3, True)]


def test_a_gain_within_the_gap_is_not_called_proved():
    project = spanwise.generate(90, resource_strength=0.15)
    found = outcome(what_would_help(project, None, schedules=20))
    within = [gain for gain in found.gains if gain.makespan >= found.baseline.lower_bound]
    assert any(gain.saved for gain in within) and not any(gain.proved for gain in within)


def test_gains_are_told_in_working_time():
    tasks = [task("a", 600, 1), task("b", 540, 1)]
    plan = Plan(tasks, [Resource("Ann", 1)], calendar=Calendar(date(2027, 3, 1)))
    assert outcome(what_would_help(plan.project(), None, 20)).gains[0].saved_text == "1 day 1 hour"
