from spanwise import Project
from spanwise.engine.learning.trail import negation
from tests.engine.learning.posing import intervals, posed
from tests.support.projects import task


def solver_with_literals():
    solver = posed(Project([task(id_, 1) for id_ in "abcdefg"]), 9)
    assert solver.propagation.propagate()
    return solver, [each.starts_from(3) for each in intervals(solver)]


def learned(solver, nogoods, decisions):
    for nogood in nogoods:
        solver.propagation.nogoods.add(nogood, len(nogood), 1, 0)
    for literal in decisions:
        assert solver.propagation.propagate()
        solver.trail.decide(literal)
    assert not solver.propagation.propagate()
    analysis = solver.analysis
    analysis.analyse()
    return analysis.literals[: analysis.size], analysis.backjump_level, analysis.levels


def test_the_nogood_has_the_last_literal_that_all_paths_pass_and_skips_idle_levels():
    solver, (a, b, idle, decided, passed, f, _) = solver_with_literals()
    nogoods = [[decided, negation(passed)], [passed, a, negation(f)], [passed, b, f]]
    assert learned(solver, nogoods, [a, b, idle, decided]) == ([passed, b, a], 2, 3)


def test_a_literal_that_the_others_imply_is_left_out():
    solver, (a, between, implied, last, e, _, _) = solver_with_literals()
    nogoods = [[a, negation(between)], [between, negation(implied)]]
    nogoods += [[last, a, negation(e)], [last, implied, e]]
    assert learned(solver, nogoods, [a, last]) == ([last, a], 1, 2)


def test_a_literal_that_also_rests_on_another_decision_stays():
    solver, (other, a, inferred, last, e, _, _) = solver_with_literals()
    nogoods = [[other, a, negation(inferred)], [last, a, negation(e)], [last, inferred, e]]
    assert set(learned(solver, nogoods, [other, a, last])[0]) == {last, a, inferred}
