from itertools import product

from spanwise.engine.learning.trail import (
    EDGE,
    NO_EVENT,
    TRUE,
    Trail,
    at_least,
    at_most,
    negation,
    value_of,
    variable_of,
)

X = 2


def trail_with_x_from_0_to_9(most_events=20):
    trail = Trail(4, most_events)
    trail.lower[X ^ 1] = -9
    return trail


def test_a_literal_keeps_its_variable_and_value_and_has_an_opposite():
    for variable, value in product([0, 1, 6, 2**22 - 1], [-(10**10), -1, 0, 7]):
        literal = at_least(variable, value)
        assert (variable_of(literal), value_of(literal)) == (variable, value)
        assert (
            negation(literal) == at_most(variable, value - 1) == at_least(variable ^ 1, 1 - value)
        )


def test_a_literal_is_true_false_or_open_by_the_bounds():
    trail = trail_with_x_from_0_to_9()
    literals = [at_least(X, value) for value in (0, 1, 9, 10)]
    assert list(map(trail.holds, literals)) == [True, False, False, False]
    assert list(map(trail.is_false, literals)) == [False, False, False, True]


def test_earlier_bounds_can_be_read_and_restored():
    trail = trail_with_x_from_0_to_9()
    for literal in (at_least(X, 2), at_most(X, 7), at_least(X, 5)):
        trail.decide(literal)
    assert [trail.event_of(X, value) for value in range(6)] == [NO_EVENT, 0, 0, 2, 2, 2]
    assert [trail.lower_before(X, position) for position in range(4)] == [0, 2, 2, 5]
    assert [trail.held_before(at_least(X, 3), position) for position in (2, 3)] == [False, True]
    assert not trail.held_before(at_least(X, 6), 3)
    trail.backtrack(1)
    assert (trail.lower[X], trail.upper(X), trail.level, trail.size) == (2, 9, 1, 1)


def test_a_variable_fails_only_with_no_value_left_and_then_nothing_is_recorded():
    trail = trail_with_x_from_0_to_9()
    trail.decide(at_least(X, 9))
    assert not trail.failed
    trail.post(at_most(X, 8))
    trail.raise_to(X, 12, EDGE, 0)
    assert (trail.failed, trail.exhausted, trail.size, trail.lower[X]) == (True, False, 2, 9)
    trail.backtrack(0)
    assert not trail.failed


def test_running_out_of_events_is_told_apart_from_a_conflict():
    trail = trail_with_x_from_0_to_9(most_events=4)
    for value in (1, 2, 3):
        trail.decide(at_least(X, value))
    assert not trail.failed
    trail.post(at_least(X, 4))
    assert trail.failed and trail.exhausted
    trail.backtrack(0)
    assert not trail.failed and not trail.exhausted


def test_running_out_of_reasons_matters_only_after_a_decision():
    trail = trail_with_x_from_0_to_9()
    for _ in range(len(trail.reasons) + 1):
        trail.because(TRUE)
    assert not trail.failed
    trail.decide(at_least(X, 1))
    trail.because(TRUE)
    assert trail.failed and trail.exhausted
