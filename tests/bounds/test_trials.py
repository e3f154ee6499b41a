from spanwise.bounds.trials import Trials
from spanwise.engine.arrays import NEVER


def test_steps_lengthen_while_refutations_are_cheap_and_shorten_when_a_trial_stands():
    trials, bound, tried = Trials(), 10, []
    for _ in range(4):
        tried.append(trials.choose(range(bound, 99))[0])
        trials.refuted(0)
        bound = tried[-1] + 1
    for _ in range(5):
        tried.append(trials.choose(range(bound, 99))[0])
        trials.stood()
    assert tried == [10, 12, 16, 24, 40, 32, 28, 26, 25]


def test_only_a_trial_at_the_bound_itself_is_never_given_up():
    trials = Trials()
    trial, patience = trials.choose(range(10, 12))
    assert trial == 11 and 0 < patience < NEVER
    trials.stood()
    assert trials.choose(range(10, 12)) == (10, NEVER)


def test_steps_are_in_proportion_to_large_times():
    assert Trials().choose(range(3_000_000, 4_000_000)) == (3_010_000, NEVER)


def test_a_trial_leaps_to_the_last_makespan_only_if_that_is_the_next_but_one():
    assert [Trials().choose(range(10, upper))[0] for upper in (11, 12, 13)] == [10, 11, 10]
