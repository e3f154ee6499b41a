from itertools import islice
from statistics import mean

import pytest

import spanwise
from spanwise import Link, Mode, Period, Project, Resource, Task
from spanwise.search.neighbourhoods import search_neighbourhoods
from spanwise.solving.run import Run
from tests.support.projects import FEATURES, random_project, task
from tests.support.shared_data import DATA, known_bounds, needs_data
from tools.benchmarks.cpsat import solve_with_cpsat

TIGHT = spanwise.generate(60, resource_strength=0.1, resource_factor=1)


@pytest.mark.parametrize("features", [(), ("modes",), ("lags",), ("periods", "releases"), FEATURES])
def test_small_projects_agree_with_cpsat(features):
    distances = []
    for seed in range(40):
        project = random_project(seed, 9, features)
        oracle, result = solve_with_cpsat(project), spanwise.solve(project, "search", schedules=400)
        assert result.feasible == (oracle.status == "optimal"), seed
        if result.feasible:
            assert spanwise.check(project, result.schedule) == []
            distances.append(result.makespan / max(oracle.makespan, 1) - 1)
    assert min(distances) >= 0 and mean(distances) < 0.01


def test_the_search_beats_greedy_and_depends_on_its_seed():
    first, second = (spanwise.solve(TIGHT, "search", schedules=1000, seed=seed) for seed in (1, 2))
    assert max(first.makespan, second.makespan) < spanwise.solve(TIGHT, "greedy").makespan
    assert first.tasks != second.tasks


def test_partial_passes_count_by_their_share_unless_asked_otherwise():
    def best(whole_passes):
        runs = [Run(TIGHT, "search", seed=seed, whole_passes=whole_passes) for seed in range(3)]
        return [list(run.steps(schedules=300))[-1] for run in runs]

    assert all(progress.schedules == pytest.approx(300) for progress in best(True))
    assert any(progress.schedules % 1 > 0.01 for progress in best(False))


def test_neighbourhoods_shorten_a_schedule():
    incumbent = Run(TIGHT, start=spanwise.solve(TIGHT, "res").schedule).incumbent
    before = incumbent.upper_bound
    list(islice(search_neighbourhoods(incumbent, 0), 30))
    assert incumbent.upper_bound < before - 5


def test_a_task_may_start_before_its_predecessor():
    tasks = [task("first", 3, 1), task("second", 3, 1), task("tail", 10, 0)]
    links = [Link("first", "second", "SS", -5), Link("second", "tail")]
    result = spanwise.solve(Project(tasks, [Resource("R", 1)], links), "search", schedules=100)
    assert [row.start for row in result.tasks] == [3, 0, 3]


def test_a_hired_crane_is_kept_for_the_task_that_needs_it():
    crane = Resource("Crane", 1, periods=[Period(0, 4, 2)])
    tasks = [task("long", 9, 1), task("tail", 5, 0), task("heavy", 4, 2)]
    project = Project(tasks, [crane], [Link("long", "tail")])
    assert spanwise.solve(project, "search", schedules=200).makespan == 18


def test_modes_are_found_that_do_without_an_overbooked_crane():
    crane = Resource("Crane", 0, periods=[Period(0, 2, 1)])
    tasks = [Task(f"lift {n}", [Mode(1, [1]), Mode(50, [0])]) for n in range(20)]
    assert spanwise.solve(Project(tasks, [crane]), "search", schedules=1000).makespan == 50


@needs_data
@pytest.mark.parametrize("folder", ["j10mm", "MMLIB50"])
def test_multi_mode_instances_get_a_schedule(folder):
    for name, (lower, upper) in list(known_bounds(f"multimode/{folder}").items())[::4]:
        result = spanwise.solve(
            spanwise.read(DATA / "multimode" / folder / f"{name}.mm"), schedules=60
        )
        assert result.feasible and result.makespan >= lower and result.lower_bound <= upper, name


@needs_data
def test_the_infeasible_instances_are_proved_so():
    paths = list((DATA / "multimode" / "infeasible").glob("*.mm"))
    assert [spanwise.solve(spanwise.read(path)).status for path in paths] == ["infeasible"] * 5
