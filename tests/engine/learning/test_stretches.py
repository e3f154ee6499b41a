from collections import Counter
from random import Random

from spanwise import Project
from spanwise.engine.learning.stretches import Cumulative, Outage, StretchFinder
from tests.engine.learning.posing import posed, tasks_with_windows
from tests.support.projects import task


def finder(tasks, horizon, *loads):
    solver = posed(Project(tasks), horizon)
    assert solver.propagation.propagate()
    return StretchFinder(solver.propagation.energy, list(loads))


def spare(tasks, load, first, last):
    """By counting each unit of time."""
    times = set(range(first, last))
    lost = sum(o.weight for o in load.outages for time in times if o.start <= time < o.end)
    assert load.supply(first, last) == load.capacity * len(times) - lost
    work = sum(
        weight
        * min(len(times & {*range(s, s + t.modes[0].duration)}) for s in (t.release, t.start_by))
        for t, weight in zip(tasks, load.weights, strict=True)
    )
    return load.supply(first, last) - work


def test_an_overload_is_found_just_if_a_stretch_from_some_earliest_start_has_one():
    verdicts = Counter()
    for seed in range(100):
        rng = Random(seed)
        tasks, start = tasks_with_windows(rng, 5, 10), rng.randrange(11)
        outages = [Outage(start, start + rng.randint(1, 4), rng.randint(1, 3))]
        loads = [Cumulative([rng.randint(0, 3) for _ in tasks], 5, each) for each in ([], outages)]
        stretches = [(t.release, last) for t in tasks for last in range(t.release + 1, 11)]
        overloaded = [any(spare(tasks, load, *each) < 0 for each in stretches) for load in loads]
        expected = overloaded.index(True) if any(overloaded) else -1
        assert finder(tasks, 10, *loads).overloaded(10) == expected, seed
        verdicts[expected] += 1
    assert len(verdicts) == 3 and min(verdicts.values()) > 5


def watched(found, horizon):
    assert found.overloaded(horizon) == -1
    found.watch_tightest()
    stretches = found.energy.stretches[: found.energy.count]
    return [(each.weights[0], each.first, each.last, each.supply) for each in stretches]


def test_the_tightest_stretch_is_watched_with_those_a_few_tasks_further_in():
    tasks = [task(id_, 2, release=1) for id_ in "abc"]
    loose, tight = Cumulative([0] * 3, 9, []), Cumulative([2] * 3, 2, [])
    assert watched(finder(tasks, 7, loose, tight), 7) == [
        (2, 1, 7, 12),
        (2, 3, 7, 8),
        (2, 1, 5, 8),
        (2, 5, 7, 4),
        (2, 1, 3, 4),
    ]
    assert watched(finder(tasks, 7), 7) == []
