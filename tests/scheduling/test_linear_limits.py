from itertools import product

from spanwise import Mode, Period, Project, Resource, Task, one_of
from spanwise.scheduling import linear_limits
from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.linear_limits import (
    Limit,
    budget_limits,
    busiest,
    combined_limit,
    engine_constraint,
    work_limits,
)
from spanwise.scheduling.problem import Problem

EITHER = [Task(id_, [Mode(4, [1, 0]), Mode(4, [0, 1])]) for id_ in "abcde"]


def allows(limit, modes, makespan=0):
    total = sum(values[mode] for values, mode in zip(limit.values, modes, strict=True))
    return total <= limit.amount + limit.slope * makespan


def test_the_least_makespan_is_rounded_up():
    assert [Limit([[5, 9], [4]], amount, 3).least_makespan() for amount in (0, -1, 2, 3)] == [
        3,
        4,
        3,
        2,
    ]
    assert Limit([[5]], 1).least_makespan() == 0


def test_the_sum_of_budgets_rules_out_what_neither_does_alone():
    def limits(first, second):
        problem = Problem(
            Project(EITHER, [Resource("A", first, False), Resource("B", second, False)])
        )
        return budget_limits(problem, compiled(problem))

    assert [each.least_total() > each.amount for each in limits(2, 2)] == [False, False, True]
    assert all(allows(each, [0, 0, 1, 1, 1]) for each in limits(2, 3))
    assert limits(5, 4) == [Limit([[0, 1]] * 5, 4)]


def test_the_work_limit_is_the_supply_up_to_the_bound_and_at_least_that_later():
    crew = Resource("Crew", 2, periods=[Period(1, 3, 5), Period(6, 8, 1), Period(9, 10, 3)])
    problem = Problem(Project([Task("a", [Mode(4, [2]), Mode(3, [1])])], [crew]))
    for bound in range(12):
        limit = work_limits(problem, compiled(problem), bound)[0]
        assert limit.values == [[8, 3]]
        assert limit.amount + limit.slope * bound == sum(map(crew.capacity_at, range(bound)))
        assert limit.slope == max(map(crew.capacity_at, range(max(bound - 1, 0), 13)))


def test_people_who_share_work_are_bounded_as_a_team():
    tasks = [Task(str(n), EITHER[0].modes) for n in range(25)]
    problem = Problem(Project(tasks, [Resource("Ann", 1), Resource("Bob", 1)]))
    limits = list(work_limits(problem, compiled(problem), 4).values())
    assert [each.least_makespan() for each in limits] == [0, 0]
    (team,) = combined_limit(limits, compiled(problem), 4)
    assert team.least_makespan() == 50 and allows(team, [n % 2 for n in range(25)], 52)


def test_a_limit_that_no_choice_can_break_is_not_watched():
    limits = [Limit([[1, most]], 1, 2) for most in (12, 9, 10)]
    assert busiest(limits, 4) == [limits[2], limits[0]]


def test_scaling_a_limit_down_to_64_bits_never_tightens_it():
    big = 2**70 + 12345
    for slope, modes in product([0, big // 7], product(range(2), repeat=2)):
        values = [[big, big - 1], [3 * big, 7]]
        amount = values[0][modes[0]] + values[1][modes[1]] - 5 * slope
        row = engine_constraint(Limit(values, amount, slope), 9)
        assert allows(Limit(row.values, row.limit, row.slope), modes, 5)
        assert 2**50 < sum(map(max, row.values)) + abs(row.limit) + 9 * row.slope < 2**60


def test_a_steep_limit_is_scaled_to_fit_at_the_horizon():
    row = engine_constraint(Limit([[1]], 1, 2**45), 2**30)
    assert 2**50 < row.limit + row.slope * 2**30 < 2**60


def test_if_there_is_room_for_one_work_limit_it_is_the_busiest_resources(monkeypatch):
    monkeypatch.setattr(linear_limits, "_MOST_ENTRIES", 1)
    resources = [Resource("A", 9), Resource("B", 3), Resource("C", 5)]
    problem = Problem(Project([Task("a", [Mode(1, [3, 2, 1]), Mode(2, [3, 2, 1])])], resources))
    assert list(work_limits(problem, compiled(problem), 1)) == [1]


def test_three_budgets_are_summed_as_two_are():
    tasks = [Task(id_, one_of(1, [[(0, 1), (1, 1), (2, 1)]], 3)) for id_ in "abcd"]
    problem = Problem(Project(tasks, [Resource(name, 1, False) for name in "ABC"]))
    *_, summed = budget_limits(problem, compiled(problem))
    assert summed.least_total() > summed.amount
