"""Solving and slack against brute force, on small projects with every feature."""

from dataclasses import replace
from functools import cache

import pytest

import spanwise
from spanwise import Progress
from spanwise.analysis.explain import explain
from spanwise.model.clock import worked
from spanwise.scheduling.problem import Problem
from spanwise.solving.methods import METHODS
from tests.support.brute_force import Rules, brute_force, horizon
from tests.support.projects import random_dated_project

SEEDS = range(100, 170)


@cache
def case(seed):
    project = random_dated_project(seed, 2 + seed % 5)
    return project, brute_force(project), spanwise.solve(project, schedules=3000, seed=seed)


def assert_true_claims(result, best):
    if result.tasks or result.feasible:
        broken = {each.kind for each in spanwise.check(result.project, result.schedule)}
        assert broken == (set() if result.feasible else {"deadline"})
    if best is None:
        assert not result.feasible or result.makespan > horizon(result.project)
    else:
        assert result.status != "infeasible" and result.lower_bound <= best.makespan
        assert result.status != "optimal" or result.makespan == best.makespan


@pytest.mark.parametrize("seed", SEEDS)
def test_the_optimum_is_found_and_proved(seed):
    project, best, result = case(seed)
    assert_true_claims(result, best)
    # No search can rule out all time if holidays recur for ever.
    clocks = filter(None, (clock for each in Problem(project).clocks for clock in each))
    if best or all(clock.regular_from is not None for clock in clocks):
        assert result.status in ("infeasible", "optimal")


@pytest.mark.parametrize("seed", SEEDS)
def test_no_other_method_makes_a_false_claim(seed):
    project, best, _ = case(seed)
    try:
        result = spanwise.solve(project, METHODS[seed % len(METHODS)], schedules=30)
    except spanwise.InputError as error:
        assert "maximum lags" in error.cause
    else:
        assert_true_claims(result, best)


def can_finish_by(rules, modes, least, task, makespan):
    """With no task earlier than in `least`, and this one just then."""
    starts = rules.earliest(modes, least)
    if starts is None or starts[task] != least[task]:
        return False
    if rules.schedule(modes, starts).makespan > makespan:
        return False
    if (overload := rules.overload(modes, starts)) is None:
        return True
    time, movable = overload
    later = ((*starts[:j], time + 1, *starts[j + 1 :]) for j in movable if j != task)
    return any(can_finish_by(rules, modes, each, task, makespan) for each in later)


@pytest.mark.parametrize("with_calendars", [True, False])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_task_can_slip_by_any_amount_up_to_its_slack(seed, with_calendars):
    if with_calendars:
        project, best, _ = case(seed)
    else:
        project = random_dated_project(seed, 5, ["periods", "deadlines", *["lags", "max_lags"] * 3])
        best = brute_force(project)
    if best is None:
        return
    rules, problem = Rules(project), Problem(project)
    (starts, positions), modes = problem.starts_and_modes(best), [r.mode - 1 for r in best.tasks]
    for j, found in enumerate(explain(project, best).tasks):
        clock = problem.clocks[j][positions[j]]
        for start in range(starts[j], starts[j] + found.slack + 1):
            if clock is None or clock.next_working(start) == start:
                least = (*starts[:j], start, *starts[j + 1 :])
                assert can_finish_by(rules, modes, least, j, best.makespan), (found, start)


@pytest.mark.parametrize("seed", SEEDS)
def test_replanning_a_plan_that_went_as_planned_moves_nothing(seed):
    project, _, result = case(seed)
    if result.status != "optimal" or project.has_progress:
        return
    today = result.makespan // 2
    tasks = []
    for task, row in zip(project.tasks, result.tasks, strict=True):
        done = worked(project.clock(task, task.modes[row.mode - 1]), row.start, today)
        facts = {"finish": row.finish} if row.finish <= today else {"done": done}
        progress = Progress(row.start, mode=row.mode, **facts) if row.start < today else None
        tasks.append(replace(task, progress=progress))
    later = replace(project, tasks=tasks, status_date=max(today, project.status_date or 0))
    assert spanwise.check(later, result.schedule) == []
    again = spanwise.solve(later, schedules=300, start=result.schedule)
    # Links into what has happened no longer bind, so a late task may go later still.
    pairs = zip(tasks, again.tasks, result.tasks, strict=True)
    moved = [new for task, new, old in pairs if new != old and not task.as_late_as_possible]
    assert again.feasible and (again.makespan < result.makespan or not moved)
