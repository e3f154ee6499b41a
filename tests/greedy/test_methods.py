from statistics import mean

import pytest

import spanwise
from spanwise import Link, Period, Project, Resource
from spanwise.solving.methods import PAPER_METHODS
from tests.support.projects import FEATURES, random_project, task
from tests.support.shared_data import DATA, known_bounds, needs_data

METHODS = (*PAPER_METHODS, "greedy")


@pytest.mark.parametrize("method", METHODS)
def test_plain_projects_get_a_valid_schedule_that_fbi_never_lengthens(method):
    for seed in range(120):
        project = random_project(seed, seed % 14)
        plain, improved = (spanwise.solve(project, method, fbi=fbi) for fbi in (False, True))
        assert spanwise.check(project, plain.schedule) == []
        assert spanwise.check(project, improved.schedule) == []
        assert plain.critical_path <= plain.lower_bound <= improved.makespan <= plain.makespan


@pytest.mark.parametrize("method", METHODS)
def test_real_constraints_are_kept_and_missed_deadlines_never_called_feasible(method):
    results = [spanwise.solve(random_project(s, 8, FEATURES), method) for s in range(120)]
    assert {result.feasible for result in results} == {True, False}
    for result in filter(lambda each: each.schedule, results):
        violations = spanwise.check(result.project, result.schedule)
        assert {each.kind for each in violations} <= {"deadline"}
        assert {each.tasks[0]: each.amount for each in violations} == result.late
        assert result.feasible == (not violations)


@pytest.mark.parametrize(
    ("method", "first"), [("res", "bulky"), ("rk-res", "scarce"), ("net", "hub")]
)
def test_each_rule_starts_with_its_own_favourite(method, first):
    resources = [Resource("Gate", 1), Resource("Scarce", 4), Resource("Ample", 50)]
    tasks = [task("hub", 1, 1, 0, 0), task("bulky", 1, 1, 0, 5), task("scarce", 1, 1, 4, 0)]
    project = Project([*tasks, task("tail", 0, 0, 0, 0)], resources, [Link("hub", "tail")])
    result = spanwise.solve(project, method, fbi=False)
    assert min(result.tasks, key=lambda row: row.start).id == first


def test_work_for_a_hired_crane_goes_first():
    resources = [Resource("Crew", 2), Resource("Crane", 0, periods=[Period(2, 4, 1)])]
    tasks = [task("walls", 9, 2, 0), task("unload", 2, 1, 0), task("lift", 2, 1, 1)]
    project = Project(tasks, resources, [Link("unload", "lift")])
    result = spanwise.solve(project, "greedy", schedules=1)
    assert [row.start for row in result.tasks] == [4, 0, 2]


def test_a_rule_of_ones_own_sets_the_order():
    project = Project(
        [task(id_, d, 1) for id_, d in zip("abc", (2, 3, 1), strict=True)], [Resource("R", 1)]
    )

    def shortest_first(facts):
        return facts.duration

    result = spanwise.solve(project, shortest_first, fbi=False)
    assert [row.start for row in result.tasks] == [1, 3, 0]
    assert result.method == "shortest_first"


@needs_data
@pytest.mark.parametrize(("name", "most"), [("j30", 1.0), ("j60", 2.0), ("j120", 5.0)])
def test_greedy_is_near_the_best_known_on_the_first_of_each_psplib_series(name, most):
    bounds, excesses = known_bounds("psplib"), []
    for path in (DATA / "psplib" / name).glob("*_1.sm"):
        result = spanwise.solve(spanwise.read(path), "greedy")
        lower, upper = bounds[path.stem]
        assert spanwise.check(result.project, result.schedule) == []
        assert result.lower_bound <= upper and result.makespan >= lower
        excesses.append(100 * (result.makespan / upper - 1))
    assert len(excesses) >= 48
    assert mean(excesses) <= most
