from datetime import date

import pytest

from spanwise import (
    Link,
    Mode,
    Project,
    Recurrence,
    Resource,
    SpecialDays,
    Task,
    WorkingTime,
    check,
)
from spanwise.engine.learning.solver import FOUND, Settings
from spanwise.model import STANDARD_DAY
from spanwise.scheduling.compiled import Compiled, compiled, usable_modes
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.drawn import as_drawn
from spanwise.scheduling.exact import new_solver
from spanwise.scheduling.fbi import cost, fbi_passes
from spanwise.scheduling.linear_limits import budget_limits
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from tests.model.march import dated, leave, march
from tests.support.projects import task


def decoder(project):
    return Decoder(Network(Problem(project), [0] * len(project.tasks)))


def test_modes_that_do_not_fit_are_unknown_to_the_engine():
    modes = [Mode(1, [3]), Mode(2, [2]), Mode(3, [1])]
    problem = Problem(Project([Task("a", modes), task("b", 1, 1)], [Resource("Crew", 2)]))
    assert usable_modes(problem) == [[1, 2], [0]]
    assert compiled(problem).to_options([2, 0]) == [1, 0]
    assert compiled(problem).to_modes([0, 0]) == [1, 0]


@pytest.mark.parametrize(
    "calendar",
    [
        leave(4, 9),
        WorkingTime((STANDARD_DAY,) * 2 + ((),) * 5),
        WorkingTime(exceptions=[SpecialDays(march(3), repeat=Recurrence("month"))]),
        WorkingTime(exceptions=[SpecialDays(march(3), date(2029, 1, 1))]),
        WorkingTime(exceptions=[SpecialDays(march(3)), SpecialDays(date(2090, 1, 2))]),
    ],
    ids=["leave", "two days a week", "monthly", "long leave", "far holiday"],
)
def test_the_engine_has_the_dates_that_the_model_has(calendar):
    tasks = [task("a", 3, calendar=calendar, release=1), task("b", 40, calendar=calendar)]
    tasks += [task("c", 2, finish_from=7), task("d", 1, calendar=calendar)]
    project = dated(tasks, [], [Link("a", "b", lag=2), Link("b", "d", "FF", 30)])
    assert decoder(project).serial(range(4)) == [row.start for row in as_drawn(project).tasks]


def test_the_horizon_holds_a_schedule_that_is_far_longer_than_any_simple_bound():
    people = [Resource("Mondays", 1, calendar=WorkingTime((STANDARD_DAY,) + ((),) * 6))]
    project = dated([task(str(n), 9, 0.6) for n in range(30)], people)
    found = decoder(project)
    schedule = found.network.problem.schedule(found.serial(range(30)), [0] * 30)
    assert check(project, schedule) == []
    assert schedule.makespan == 269 * 5 + 1 <= compiled(found.network.problem).horizon


def test_sliding_right_and_then_left_closes_a_gap():
    tasks = [task("a", 1, 1), task("b", 2, 2), task("c", 1, 1)]
    found = decoder(Project(tasks, [Resource("Crew", 2)]))
    passes = list(fbi_passes(found, [0, 1, 3]))
    assert [cost(found.network, best) for _, best in passes] == [(0, 4), (0, 3), (0, 3), (0, 3)]
    assert [starts for starts, _ in passes[:2]] == [[3, 1, 3], [2, 0, 2]]


def test_for_modes_alone_the_engine_knows_costs_but_nothing_of_time():
    tasks = [Task(id_, [Mode(3, [1, 5]), Mode(4, [1, 2])], release=7, deadline=9) for id_ in "ab"]
    resources = [Resource("Crane", 1), Resource("Cash", 4, renewable=False)]
    problem = Problem(Project(tasks, resources, [Link("a", "b", lag=1)]))
    engine = Compiled(problem, 0, modes_only=True)
    assert [each.predecessors[:] for each in engine.both.forward.tasks[:]] == [[], []]
    solver = new_solver(engine, [], budget_limits(problem, engine), 0, Settings())
    solver.reset(0)
    assert solver.search(10**6, 99) == FOUND and solver.modes[:] == [1, 1]
