from random import Random

import pytest

from spanwise import Project
from spanwise.engine.learning.trail import negation, value_of, variable_of
from tests.engine.learning.posing import intervals, posed
from tests.support.projects import task

PROJECT = Project([task(id_, 1) for id_ in "abcde"])


def plain_propagation(lower, nogoods):
    """The lower bounds once every nogood has had its say; None if all of one holds."""
    for nogood in nogoods:
        rest = [each for each in nogood if lower[variable_of(each)] < value_of(each)]
        if not rest:
            return None
        variable, value = variable_of(negation(rest[0])), value_of(negation(rest[0]))
        if len(rest) == 1 and lower[variable] < value:
            return plain_propagation([*lower[:variable], value, *lower[variable + 1 :]], nogoods)
    return lower


def stored(nogoods):
    starts = nogoods.starts
    return [{*nogoods.literals[starts[n] : starts[n + 1]]} for n in range(nogoods.count)]


@pytest.mark.parametrize("horizon", [6, 6000], ids=["a slot a value", "shared slots"])
def test_watching_two_literals_infers_all_that_reading_every_nogood_does(horizon):
    inferences = 0
    for seed in range(12):
        rng, solver = Random(seed), posed(PROJECT, horizon)
        trail, nogoods = solver.trail, solver.propagation.nogoods
        assert solver.propagation.propagate()

        def literal(interval, rng=rng):
            return rng.choice([interval.starts_from, interval.starts_by])(rng.randint(1, 4))

        for _ in range(20):
            literals = list(map(literal, rng.sample(intervals(solver), rng.randint(2, 4))))
            nogoods.add(literals, len(literals), 1, rng.randrange(9))
        for step in range(60):
            if step == 30:
                solver.backtrack(0)
                nogoods.forget_half()
            if trail.is_false(decision := literal(rng.choice(intervals(solver)))):
                solver.backtrack(rng.randrange(trail.level))
                continue
            trail.decide(decision)
            asked = list(trail.lower)
            expected = plain_propagation(asked, stored(nogoods))
            assert (trail.lower if solver.propagation.propagate() else None) == expected, seed
            inferences += expected != asked
            if expected is None:
                solver.backtrack(trail.level - 1)
    assert inferences > 60


def test_the_half_that_is_stale_or_spans_many_levels_is_forgotten_with_all_that_is_settled():
    solver = posed(PROJECT, 9, most_nogoods=6)
    a, b, c, d, e = (each.starts_from(3) for each in intervals(solver))
    nogoods = solver.propagation.nogoods
    assert solver.propagation.propagate()
    for literals, levels, last_used in [
        ([a, b], 2, 0),
        ([a, b, d], 2, 700),
        ([a, c], 9, 900),
        ([a, e], 2, 800),
        ([a, b, c], 2, 10),
        ([b, c], 2, 600),
    ]:
        assert not nogoods.is_full()
        nogoods.add(literals, len(literals), levels, last_used)
    assert nogoods.is_full()
    solver.trail.post(d)
    solver.trail.post(negation(e))
    assert solver.propagation.propagate()
    nogoods.forget_half()
    assert stored(nogoods) == [{a, b}, {b, c}]


def test_a_reset_forgets_every_nogood():
    solver = posed(PROJECT, 9)
    a, b, c, d, _ = (each.starts_from(3) for each in intervals(solver))
    for literals in ([a, b], [a, c]):
        solver.propagation.nogoods.add(literals, 2, 1, 0)
    solver.reset(9)
    solver.propagation.nogoods.add([c, d], 2, 1, 0)
    solver.trail.post(a)
    assert solver.propagation.propagate() and not any(map(solver.trail.is_false, (b, c, d)))
