"""How far each task can slip, by any amount up to that, if later tasks give way."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from spanwise.scheduling.network import Network
from spanwise.scheduling.sliding import slacks


def slack_of_each(network: Network, starts: Sequence[int]) -> list[int]:
    """Sliding tasks one at a time cannot move those that maximum lags tie together."""
    problem = network.problem
    alone = slacks(problem, starts, network.modes)
    # Across calendars, tied tasks may fit at a later time but not at one in between.
    if not problem.back_arcs or problem.has_clocks:
        return alone
    latest = _latest_in_the_same_order(network, starts)
    return [max(slack, late - s) for slack, late, s in zip(alone, latest, starts, strict=True)]


def _latest_in_the_same_order(network: Network, starts: Sequence[int]) -> list[int]:
    """Two tasks that follow each other on a resource still do, and none meets a new capacity.

    Tasks that are then at work together were so before, so no resource is overloaded.
    """
    problem, durations = network.problem, network.durations
    finishes, resources = network.finishes(starts), range(len(problem.capacities))
    used = [[k for k, _ in needs] for needs in network.needs]
    horizon, steps = max(finishes), problem.capacity_steps
    changes = [
        sorted([horizon, *(time for (_, old), (time, new) in pairwise(steps) if old[k] != new[k])])
        for k in resources
    ]
    latest = []
    for j, (start, finish) in enumerate(zip(starts, finishes, strict=True)):
        ends = [horizon, problem.deadlines.get(j, horizon)]
        ends += (changes[k][bisect_left(changes[k], finish)] for k in used[j])
        last = min(min(ends) - durations[j], problem.start_deadlines.get(j, horizon))
        latest.append(max(last, start))

    # Backwards through time, a start comes before a finish at the same time.
    events = [(start, True, j) for j, start in enumerate(starts)]
    events += [(finish, False, j) for j, finish in enumerate(finishes)]
    events.sort(reverse=True)
    before = None
    while latest != before:
        before, needed_from = list(latest), [horizon] * len(resources)
        for _, is_start, j in events:
            for k in used[j]:
                if is_start:
                    needed_from[k] = min(needed_from[k], latest[j])
                else:
                    latest[j] = min(latest[j], needed_from[k] - durations[j])
        latest = network.pulled_back(latest)
    return latest
