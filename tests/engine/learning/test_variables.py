import pytest

from spanwise import Mode, Project, Task
from tests.engine.learning.posing import intervals, posed
from tests.support.projects import task

PROJECT = Project(
    [task("fixed", 2), Task("two", [Mode(1), Mode(3)]), Task("three", [Mode(2), Mode(2), Mode(2)])]
)


def test_a_finish_is_a_variable_only_if_the_length_may_vary():
    solver = posed(PROJECT, 9, pairs=[0, 1])
    assert [each.start != each.finish for each in intervals(solver)] == [False, True, False]
    assert solver.propagation.variables.owners == [-1, 0, 1, 1, 2, 1, 2, 2, 2, -1]


@pytest.mark.parametrize("horizon", [3, 30, 1021, 1022, 2047, 10**6])
def test_no_two_variables_share_a_slot(horizon):
    solver = posed(PROJECT, horizon, pairs=[0, 1])
    variables, last = solver.propagation.variables, -1
    for variable in range(2, variables.count):
        most = horizon + 1 if variable < variables.first_choice else 1
        lowest, highest = (-most + (most == 1), 0) if variable & 1 else (0, most)
        assert last < variables.slot(variable, lowest) <= variables.slot(variable, highest)
        last = variables.slot(variable, highest)
    assert last < variables.slot_count
