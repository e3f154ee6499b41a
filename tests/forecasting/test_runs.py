"""Single runs: they keep the project's rules, and know nothing of the future."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

import spanwise
from spanwise import Link, Period, Placement, Project, Resource, Schedule, check
from spanwise.forecasting import policies
from spanwise.forecasting.player import Player
from spanwise.formats import ReadOptions, load_one
from spanwise.model.clock import worked
from spanwise.model.plan import subdivided
from spanwise.scheduling.problem import Problem
from tests.support.projects import FEATURES, random_dated_project, random_project, task
from tests.support.shared_data import DATA, needs_data


def with_links_to_finishes(project):
    links = [replace(link, kind=("FF", "FS", "SF")[n % 3]) for n, link in enumerate(project.links)]
    return replace(project, links=links)


@cache
def plans():
    projects = [random_dated_project(seed, 7) for seed in range(60)]
    projects += [random_project(seed, 9, FEATURES[: seed % 6]) for seed in range(40)]
    projects += [with_links_to_finishes(random_project(seed, 7)) for seed in range(15)]
    results = [spanwise.solve(project, "search", schedules=20) for project in projects]
    return [(result.project, result.schedule) for result in results if result.schedule]


def rehearsed(project, schedule):
    player = Player(Problem(project), schedule)
    policies.follow(player, policies.plan_order(player))
    player.simulation.rehearse()
    return player


def played(player, durations):
    player.simulation.play(durations)
    return [(each.start, each.finish) for each in player.simulation.tasks]


def drawn(player, random):
    return [
        random.randint(1, 3 * work * player.unit)
        if work and not task.has_passed(True)
        else work * player.unit
        for task, work in zip(player.tasks, player.work, strict=True)
    ]


def assert_as_planned(project, schedule):
    found = spanwise.forecast(project, schedule, estimates="given", runs=1)
    planned = {row.id: row.finish for row in schedule.tasks}
    assert found.mean == schedule.makespan
    assert all(each.percentiles[90] == planned[each.name] for each in found.tasks)


def test_with_no_spread_every_task_finishes_as_planned():
    assert len(plans()) > 70
    for project, schedule in plans():
        assert_as_planned(project, schedule)


@needs_data
def test_with_no_spread_real_plans_have_their_own_dates():
    # Reading all takes too long here: `python -m tools.benchmarks.forecasts plans` does that.
    files = [each for each in sorted(DATA.glob("plans/*/*")) if each.stat().st_size < 300_000]
    for file in files[::3]:
        project = load_one(file.read_bytes(), file.name, ReadOptions(projects=["all"])).project
        result = spanwise.solve(project, "search", schedules=5)
        sure = [
            replace(e, optimistic=None, likely=None, pessimistic=None) for e in result.project.tasks
        ]
        assert_as_planned(replace(result.project, tasks=sure), result.schedule)


def as_it_went(project, schedule, player, durations, spans):
    """The project in minutes with the drawn durations, and the run as its schedule."""
    finer, tasks, rows = subdivided(project, project.unit), [], []
    links = [
        replace(e, lag=project.lag(old) * project.unit, percent=0)
        for e, old in zip(finer.links, project.links, strict=True)
    ]
    for each, row, number in zip(finer.tasks, schedule.tasks, player.numbers, strict=True):
        (start, finish), mode = spans[number], each.modes[row.mode - 1]
        if not (each.has_passed(True) or each.level_of_effort):
            taken = worked(finer.clock(each, mode), start, finish)
            start, taken = (start, taken) if durations[number] else (finish, 0)
            engines = player.simulation.tasks[number]
            may_stall = len(engines.bounds) or engines.earliest_finish
            assert taken >= durations[number] if may_stall else taken == durations[number]
            mode = replace(mode, duration=taken + (each.progress.done if each.progress else 0))
        modes = [mode if m == row.mode else e for m, e in enumerate(each.modes, 1)]
        tasks.append(replace(each, modes=modes))
        rows.append(
            Placement(row.id, row.mode, each.progress.start if each.progress else start, finish)
        )
    # Leads and maximum lags have rules of their own.
    links = [replace(e, max_lag=None, enforced=e.enforced and e.lag >= 0) for e in links]
    return replace(finer, tasks=tasks, links=links), Schedule(rows)


def test_every_unbroken_run_passes_the_checker_with_its_drawn_durations():
    random, checked = Random(1), 0
    for project, schedule in plans():
        player = rehearsed(project, schedule)
        for policy in policies.candidates(player)[::2]:
            policies.follow(player, policy)
            spans = played(player, durations := drawn(player, random))
            if player.simulation.is_unbroken and player.simulation.keeps_checked_ties(player.ties):
                violations = check(*as_it_went(project, schedule, player, durations, spans))
                assert [each for each in violations if each.kind != "deadline"] == []
                checked += 1
    assert checked > 120


def test_a_draw_changes_no_start_before_its_task_could_have_ended():
    random, changed = Random(2), 0
    for project, schedule in plans():
        player = rehearsed(project, schedule)
        # A task that is shorter than its lead is the one exception.
        has_leads = any(arc.lag < 0 for arc in player.arcs)
        for policy in () if has_leads else policies.candidates(player):
            policies.follow(player, policy)
            durations, other = drawn(player, random), drawn(player, random)
            number = random.randrange(len(durations))
            first = played(player, durations)
            second = played(player, [*durations[:number], other[number], *durations[number + 1 :]])
            known_from = first[number][0] + min(durations[number], other[number])
            for (start, _), (other_start, _) in zip(first, second, strict=True):
                assert start == other_start or min(start, other_start) >= known_from
            changed += first != second
    assert changed > 150


def run_of(durations, tasks, resources=(), links=()):
    project = Project(tasks, resources, links, unit=1)
    player = rehearsed(project, spanwise.solve(project).schedule)
    spans = played(player, [durations[j] for j in player.problem.order])
    return [spans[number] for number in player.numbers]


@pytest.mark.parametrize(
    ("first", "expected"), [(10, (7, 12)), (20, (7, 22)), (8, (7, 12)), (4, (4, 9))]
)
def test_a_lead_starts_by_the_planned_duration_and_finishes_by_the_real_one(first, expected):
    tasks, lead = [task("A", 10), task("B", 5)], Link("A", "B", lag=-3)
    assert run_of([first, 5], tasks, links=[lead])[1] == expected


def test_a_task_that_waits_to_finish_gives_its_people_back():
    tasks = [task("A", 8, 0), task("B", 2, 1), task("C", 10, 1)]
    links = [Link("A", "B"), Link("B", "C", "FF")]
    spans = run_of([30, 2, 10], tasks, [Resource("Crew", 2)], links)
    assert spans == [(0, 30), (30, 32), (0, 32)]


def test_work_that_runs_into_a_shutdown_goes_on_after_it():
    crane = Resource("Crane", 1, periods=[Period(5, 8, 0)])
    assert run_of([7], [task("Lift", 4, 1)], [crane]) == [(0, 10)]


def test_a_resource_that_leaves_for_good_stays_for_late_work():
    crane = Resource("Crane", 0, periods=[Period(0, 9, 1)])
    spans = run_of([20, 4], [task("A", 4, 0), task("Lift", 4, 1)], [crane], [Link("A", "Lift")])
    assert spans[1] == (20, 24)
