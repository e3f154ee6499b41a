"""The checker and the compiled problem against brute force, on projects with every feature."""

from dataclasses import replace
from functools import cache
from operator import le
from random import Random

import pytest

from spanwise import check
from spanwise.scheduling.drawn import as_drawn, unlevelled, waive_broken_links
from spanwise.scheduling.network import Network, earliest_finishes, longest_needed
from spanwise.scheduling.problem import Problem
from tests.support.brute_force import Rules, brute_force
from tests.support.projects import random_dated_project

SEEDS = range(150)


@cache
def case(seed):
    project = random_dated_project(seed, 2 + seed % 4)
    return project, Rules(project), brute_force(project)


def fits_capacities(problem, network, starts):
    finishes = network.finishes(starts)
    for time in {*starts, *(time for time, _ in problem.capacity_steps)}:
        at_work = [
            d for d, s, f in zip(network.demands, starts, finishes, strict=True) if s <= time < f
        ]
        capacities = [each for since, each in problem.capacity_steps if since <= time][-1]
        if not all(map(le, map(sum, zip(*at_work, strict=True)), capacities)):
            return False
    costs = [each[mode] for each, mode in zip(problem.costs, network.modes, strict=True)]
    return all(map(le, map(sum, zip(*costs, strict=True)), problem.budgets))


def test_the_projects_are_a_fair_mix_of_feasible_and_not():
    assert 0.6 < sum(case(seed)[2] is not None for seed in SEEDS) / len(SEEDS) < 0.95


@pytest.mark.parametrize("seed", SEEDS)
def test_the_checker_and_the_problem_agree_with_brute_force_near_an_optimum(seed):
    project, rules, best = case(seed)
    if best is None:
        return
    problem, rng = Problem(project), Random(seed)
    assert check(project, best) == []
    assert max(earliest_finishes(problem)) <= best.makespan <= longest_needed(problem)
    optimal, modes = problem.starts_and_modes(best)
    assert problem.schedule(optimal, modes) == best
    network, chosen = Network(problem, modes), tuple(row.mode - 1 for row in best.tasks)
    assert all(map(le, optimal, network.latest_starts(best.makespan)))
    for _ in range(25):
        starts, j = list(optimal), rng.randrange(problem.size)
        starts[j] = max(0, starts[j] + rng.choice([-9, -3, -2, -1, 1, 1, 2, 5, 16]))
        if project.tasks[j].progress and network.clocks[j]:
            starts[j] = network.clocks[j].next_working(starts[j])
        in_time = rules.earliest(chosen, starts) == tuple(starts)
        in_room = not in_time or (rules.affordable(chosen) and not rules.overload(chosen, starts))
        assert (check(project, problem.schedule(starts, modes)) == []) == (in_time and in_room)
        assert not in_time or fits_capacities(problem, network, starts) == in_room


@pytest.mark.parametrize("seed", SEEDS)
def test_earliest_and_latest_starts_are_exact(seed):
    project, rules, _ = case(seed)
    problem = Problem(project)
    modes = [Random(seed).randrange(len(each)) for each in problem.durations]
    chosen = tuple(each[mode] - 1 for each, mode in zip(problem.mode_numbers, modes, strict=True))
    network, expected = Network(problem, modes), rules.earliest(chosen, [0] * problem.size)
    early, finishes, settled = network.earliest
    in_time = all(early[j] <= time for j, time in problem.start_deadlines.items())
    in_time &= all(finishes[j] <= time for j, time in problem.deadlines.items())
    in_time &= settled and max(finishes) <= rules.horizon
    assert (tuple(early) if in_time else None) == expected
    if expected is None or problem.varying_capacity:
        return
    for j, arcs in enumerate(network.distances_in):
        assert all(early[j] >= early[i] + distance for i, distance in arcs)
    horizon = max(finishes) + 3
    late = network.latest_starts(horizon)
    assert rules.earliest(chosen, late) == tuple(late) and network.makespan(late) <= horizon
    for j in range(problem.size):
        later = rules.earliest(chosen, [*early[:j], late[j] + 1, *early[j + 1 :]])
        assert later is None or network.makespan(later) > horizon


@pytest.mark.parametrize("seed", SEEDS)
def test_dates_as_drawn_are_the_earliest_but_for_late_tasks(seed):
    project, _, _ = case(seed)
    best = brute_force(project, levelled=False)
    if best is None or any(task.manual for task in project.tasks):
        return
    modes = [row.mode for row in best.tasks]
    drawn = as_drawn(project, modes)
    assert drawn.makespan == best.makespan and check(unlevelled(project), drawn) == []
    soon = replace(project, tasks=[replace(t, as_late_as_possible=False) for t in project.tasks])
    assert as_drawn(soon, modes) == best


@pytest.mark.parametrize("seed", range(60))
def test_once_broken_links_are_waived_the_dates_as_drawn_break_none(seed):
    project = random_dated_project(seed, 6, ["manual", "fixed", "deadlines", "lags", "calendars"])
    waived = waive_broken_links(project)
    assert "link" not in {each.kind for each in check(waived, as_drawn(waived))}
    broken = [each for each in check(project, as_drawn(project)) if each.kind == "link"]
    assert len(broken) == sum(a != b for a, b in zip(project.links, waived.links, strict=True))
