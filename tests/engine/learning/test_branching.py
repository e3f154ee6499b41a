from random import Random

from spanwise import Mode, Project, Task
from spanwise.engine.learning.trail import TRUE, negation
from tests.engine.learning.posing import intervals, posed
from tests.support.projects import task


def decisions(solver, choose):
    made = []
    while solver.propagation.propagate() and (literal := choose()) != TRUE:
        solver.trail.decide(literal)
        made.append(literal)
    return made


def test_literals_are_decided_in_order_of_activity_and_again_after_backtracking():
    for seed in range(5):
        solver, rng = posed(Project([task(str(n), 1) for n in range(12)]), 9), Random(seed)
        literals = [each.starts_by(3) for each in rng.sample(intervals(solver), 12)]
        bumps = [each for place, each in enumerate(literals) for _ in range(12 - place)]
        for literal in rng.sample(bumps, len(bumps)):
            solver.branching.bump(rng.choice([literal, negation(literal)]))
        assert solver.branching.count == 12
        assert decisions(solver, solver.branching.most_active) == literals
        solver.backtrack(4)
        assert decisions(solver, solver.branching.most_active) == literals[4:]


def test_a_recent_conflict_counts_for_more_however_long_the_search():
    solver = posed(Project([task("a", 1), task("b", 1)]), 9)
    literals = [each.starts_by(3) for each in intervals(solver)]
    for conflict in range(1200):
        solver.branching.bump(literals[conflict % 2])
        solver.branching.decay(0.5)
        assert solver.branching.most_active() == literals[conflict % 2]


def test_a_decision_takes_the_side_of_the_guide():
    solver = posed(Project([task("a", 1)]), 9)
    late = intervals(solver)[0].starts_from(4)
    solver.branching.bump(late)
    for start, expected in ((6, late), (4, late), (3, negation(late))):
        solver.starts[0] = start
        solver.follow_guide()
        assert solver.branching.most_active() == expected


def test_without_conflicts_the_earliest_and_then_most_urgent_task_takes_its_mode_and_starts():
    chooser = Task("chooser", [Mode(1)] * 3, release=1)
    tasks = [task("late", 1, release=2), chooser, task("urgent", 1, release=1, deadline=5)]
    solver = posed(Project(tasks), 9)
    solver.modes[1] = 1
    solver.follow_guide()
    late, chooser, urgent = intervals(solver)
    assert decisions(solver, solver.branching.earliest_task) == [
        urgent.starts_by(1),
        chooser.choices[1],
        chooser.starts_by(1),
        late.starts_by(2),
    ]


def test_activities_start_afresh_when_the_horizon_changes_which_values_share_a_slot():
    solver = posed(Project([task("a", 1), task("b", 1)]), 5000)
    old, new = (each.starts_by(3) for each in intervals(solver))
    solver.branching.bump(old)
    solver.reset(9)
    solver.branching.bump(new)
    assert decisions(solver, solver.branching.most_active) == [new]
