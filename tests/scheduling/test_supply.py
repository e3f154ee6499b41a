from spanwise import Mode, Period, Progress, Project, Resource, Task
from spanwise.scheduling.supply import Supply
from tests.support.projects import task

CASH = Resource("Cash", 10, renewable=False)


def test_shares_become_whole_and_budgets_stand_apart():
    only = task("a", 2, 2.5, 0.75, 3)
    supply = Supply(Project([only], [CASH, Resource("Ann", 1), Resource("Crew", 3)]))
    assert (supply.scales, supply.capacities, supply.budgets) == ([4, 1], [4, 3], [20])
    assert supply.needs(only, only.modes[0]) == ((0, 3), (1, 3))
    assert supply.costs(only, only.modes[0]) == (5,)


def test_capacity_changes_at_each_period_even_if_two_touch():
    crew = Resource("Crew", 2, periods=[Period(3, 5, 4), Period(0, 3, 1), Period(5, 6, 4)])
    crane = Resource("Crane", 1, periods=[Period(4, 6, 0), Period(8, 9, 1)])
    supply = Supply(Project([], [crew, crane]))
    assert supply.capacity_steps == [(0, (1, 1)), (3, (4, 1)), (4, (4, 0)), (6, (2, 1))]
    assert supply.capacities == [4, 1]


def test_what_has_been_used_is_gone_but_nothing_falls_below_zero():
    done = Task("done", [Mode(1, [0, 0]), Mode(9, [4, 2])], progress=Progress(1, 4, mode=2))
    begun = task("begun", 5, 3, 2, progress=Progress(3, done=2))
    supply = Supply(Project([done, begun], [CASH, Resource("Crew", 3)]))
    assert supply.capacity_steps == [(0, (3,)), (1, (1,)), (3, (0,)), (4, (1,)), (5, (3,))]
    assert supply.budgets == [3]
    assert [supply.needs(each, each.modes[-1]) for each in (done, begun)] == [(), ((0, 2),)]
    assert supply.costs(begun, begun.modes[0]) == (0,)


def test_a_milestone_only_costs_and_a_level_of_effort_uses_nothing():
    tasks = [task("gate", 0, 4, 1), task("watch", 3, 4, 1, level_of_effort=True)]
    supply = Supply(Project(tasks, [CASH, Resource("Crew", 3)]))
    assert [supply.needs(each, each.modes[0]) for each in tasks] == [(), ()]
    assert [supply.costs(each, each.modes[0]) for each in tasks] == [(4,), (0,)]
