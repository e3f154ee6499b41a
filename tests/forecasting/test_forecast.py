"""Forecasts whose answers are known."""

from dataclasses import replace
from datetime import date
from math import log
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import spanwise
from spanwise import Calendar, InputError, Link, Placement, Progress, Project, Resource, Schedule
from spanwise.forecasting.estimates import TYPICAL
from tests.support.command import start_python
from tests.support.projects import task

DAY = 480


def ranged(id_, days, most, *demands, **fields):
    return task(id_, days, *demands, optimistic=days * DAY, pessimistic=most * DAY, **fields)


def forecast(*parts, estimates=None, runs=4000, **fields):
    return spanwise.forecast(Project(*parts, **fields), estimates=estimates, runs=runs)


def follows(found, cdf):
    return stats.kstest(np.array(found.minutes) / DAY, cdf).pvalue > 0.001


@pytest.mark.parametrize(
    ("estimates", "expected"),
    [
        ("u1", stats.uniform(90, 20)),
        ("u2", stats.uniform(0, 200)),
        ("exp", stats.expon(0, 100)),
        ("b1", stats.beta(50 - 1 / 3, 100 - 2 / 3, 50, 150)),
        ("b2", stats.beta(1 / 6, 1 / 3, 50, 150)),
        ("given", stats.triang(0.2, 80, 100)),
    ],
)
def test_each_distribution_is_scipys(estimates, expected):
    only = task("A", 100, optimistic=80 * DAY, pessimistic=180 * DAY)
    found = forecast([only], estimates=estimates, runs=20_000)
    for percent, time in found.percentiles.items():
        assert abs(time - expected.ppf(percent / 100)) <= 2 * found.error(percent) + 1 / DAY
    assert found.mean == pytest.approx(expected.mean(), abs=expected.std() / 40)


def test_typical_durations_have_a_shared_factor_and_their_own():
    median, below, above, own = TYPICAL
    random, size = np.random.default_rng(0), 50_000
    normal = stats.norm.rvs(size=size, random_state=random)
    shared = median * np.exp(normal * np.where(normal > 0, above, below))
    chain = 100 * shared * stats.lognorm.rvs(own, size=(4, size), random_state=random).sum(axis=0)
    found = forecast([task(e, 100) for e in "ABCD"], (), [*map(Link, "ABC", "BCD")])
    assert found.estimates == "typical" and "mostly construction" in found.notes[0]
    assert follows(found, chain)


@pytest.mark.parametrize(
    ("people", "links", "cdf"),
    [
        (2, [Link("A", "B")], stats.gamma(2, scale=10).cdf),
        (1, [], stats.gamma(2, scale=10).cdf),
        (2, [], lambda time: stats.expon(0, 10).cdf(time) ** 2),
    ],
)
def test_two_exponential_tasks_take_their_sum_or_their_maximum(people, links, cdf):
    tasks = [task("A", 10, 1), task("B", 10, 1)]
    assert follows(forecast(tasks, [Resource("Crew", people)], links, estimates="exp"), cdf)


def test_remedies_save_what_the_exact_answers_differ_by():
    found = forecast([task("A", 10, 1), task("B", 10, 1)], [Resource("Ann", 1)], estimates="exp")
    usual, (more,) = stats.gamma(2, scale=10).ppf(0.8), found.more_resources
    assert (more.name, more.critical) == ("Ann", 1)
    assert abs(more.saves - (usual + 10 * log(1 - 0.8**0.5))) < 2 * more.error < 3
    for sure in found.surer_tasks:
        assert abs(sure.saves - (usual - 10 + 10 * log(0.2))) < 2 * sure.error < 3
    assert len(found.surer_tasks) == 2


def test_both_sides_of_a_comparison_have_the_same_draws():
    tasks = [ranged("A", 10, 40, 1), task("B", 3, 1)]
    (more,) = forecast(tasks, [Resource("Ann", 1)]).more_resources
    assert (more.saves, more.error) == (3, 0)


def test_deadlines_groups_and_critical_tasks_have_their_chances():
    tasks = [ranged("A", 10, 30, deadline=20, group=["East"]), task("B", 15, group=["West"])]
    found = forecast([*tasks, task("Watch", 99, level_of_effort=True, group=["West"])])
    (a, b), (east, west) = found.tasks, found.projects
    assert a.on_time == pytest.approx(0.75, abs=0.02) and b.on_time is None
    assert a.critical == pytest.approx(0.75**2, abs=0.02) == 1 - b.critical
    assert (east.name, east.planned, west.planned, west.on_time) == ("East", 10, 15, 1)
    assert east.on_time < 0.01 and east.percentiles == a.percentiles
    assert a.percentiles[50] == pytest.approx(30 - 20 * 0.5**0.5, abs=0.3)


def test_finished_work_is_fact_and_only_the_rest_varies():
    tasks = [
        ranged("A", 4, 9, progress=Progress(0, 6)),
        ranged("B", 4, 12, progress=Progress(6, done=3)),
    ]
    found = forecast(tasks, (), [Link("A", "B")], status_date=9)
    assert set(found.tasks[0].percentiles.values()) == {6}
    assert follows(found, stats.triang(0, 10, 2).cdf)


def test_a_fixed_day_is_kept_by_a_start_at_any_time_in_it():
    plan = "id,duration,predecessors,Must start on\nA,1 (1-3),,\nB,1,A,2027-03-02\n"
    plan += "project start,2027-03-01"
    project = spanwise.formats.load_one(plan.encode(), "plan.csv").project
    assert spanwise.forecast(project).tasks[1].on_time == pytest.approx(0.75, abs=0.02)


def test_maximum_lags_are_not_enforced_and_their_chance_is_said():
    tasks, links = (
        [task("A", 1), ranged("B", 1, 5), task("C", 1)],
        [Link("A", "C", max_lag=2), Link("B", "C")],
    )
    found = forecast(tasks, (), links, runs=100_000)
    assert "The chance that they all hold is 75%." in " ".join(found.notes)


def test_the_sentence_has_working_dates():
    found = forecast([ranged("A", 4, 14)], calendar=Calendar(date(2027, 3, 1)), runs=100_000)
    assert (
        found.summary
        == "Half the time you finish by 9 Mar 2027; four times in five by 12 Mar 2027."
    )


def test_a_tight_order_is_kept_only_while_durations_are_fairly_sure():
    plan = spanwise.solve(spanwise.generate(tasks=40, seed=3), "search", schedules=500)
    sure = [replace(e, pessimistic=e.modes[0].duration * (DAY + 9)) for e in plan.project.tasks]
    found = spanwise.forecast(replace(plan.project, tasks=sure), plan.schedule, runs=100)
    assert found.policy.startswith("plan-") and found.mean < 1.02 * plan.makespan
    unsure = spanwise.forecast(plan.project, plan.schedule, estimates="exp", runs=100)
    assert not unsure.policy.startswith("plan-")


def test_the_plans_order_is_not_left_for_a_trifle():
    tasks = [ranged("A", 1, 3, 0), task("B", 1, 1), task("C", 1, 1), task("D", 500, 0)]
    links, starts = [Link("A", "B"), Link("B", "D"), Link("C", "D")], (0, 1, 2, 3)
    rows = zip(tasks, starts, strict=True)
    plan = Schedule([Placement(e.id, 1, at, at + e.modes[0].duration) for e, at in rows])
    project = Project(tasks, [Resource("Ann", 1)], links)
    assert spanwise.forecast(project, plan, runs=10).policy == "plan-order"


def test_bad_requests_are_refused():
    project = Project([task("A", 1), task("B", 1)], (), [Link("A", "B")])
    together = Schedule([Placement("A", 1, 0, 1), Placement("B", 1, 0, 1)])
    for arguments, words in (
        ({"schedule": together}, "only a valid schedule"),
        ({"runs": 0}, "from 1 to"),
        ({"estimates": "pert"}, "use given, typical"),
    ):
        with pytest.raises(InputError, match=words):
            spanwise.forecast(project, **arguments)


def test_the_command_repeats_for_a_seed(spanwise_command):
    def run(*more):
        return spanwise_command("forecast", "plan.csv", "--start=2027-03-01", "--runs=500", *more)

    found = run("--json").json
    assert found == run("--json").json != run("--json", "--seed=1").json | {"seed": 0}
    assert found["makespan"] == 9 < found["percentiles"]["80"] < found["percentiles"]["90"]
    assert found["percentiles_at"]["80"].startswith("2027-03-1") and found["errors"]["80"] > 0
    assert run().out.startswith(found["summary"])
    Path("plan.csv").write_text("id,duration,predecessors\nA,1,B SS+1\nB,1,A SS+1")
    assert run().status == 2


def test_the_source_draws_what_its_translation_does_and_a_solve_loads_none_of_it():
    script = """import os, sys; os.environ["SPANWISE_ENGINE"] = "python"
import spanwise.cli
project = spanwise.generate(tasks=4, seed=1)
plan = spanwise.solve(project, schedules=10)
assert not [name for name in sys.modules if "forecasting" in name]
project = spanwise.Project(project.tasks[:3], [spanwise.Resource(str(k), 99) for k in range(4)])
print([spanwise.forecast(project, estimates=e, runs=20).minutes for e in ("typical", "b2")])"""
    with start_python("-c", script) as process:
        printed, errors = process.communicate()
    tasks = spanwise.generate(tasks=4, seed=1).tasks[:3]
    project = Project(tasks, [Resource(str(k), 99) for k in range(4)])
    here = [spanwise.forecast(project, estimates=e, runs=20).minutes for e in ("typical", "b2")]
    assert (printed.strip(), errors) == (str(here), "")
