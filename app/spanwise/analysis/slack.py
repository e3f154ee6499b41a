"""How far each task can slip, given the resources, without delaying the finish or a deadline."""

from collections.abc import Sequence

from spanwise.scheduling.network import Network
from spanwise.scheduling.packing import Packing
from spanwise.scheduling.profile import Profile


def slacks(network: Network, starts: Sequence[int]) -> list[int]:
    """Slide tasks right one at a time, last first, while all others keep their places.

    The schedule stays valid after every move, so each slack can really be taken.
    """
    problem, durations = network.problem, network.durations
    horizon = network.makespan(starts)
    packing = Packing(problem.capacities)
    needs = [packing.need(demands) for demands in network.demands]
    # The profile runs backward from the horizon, so its earliest fit is the latest start.
    steps = [step for step in problem.capacity_steps if step[0] < max(horizon, 1)]
    ends = [time for time, _ in steps[1:]] + [horizon]
    mirrored = [(horizon - t, packing.free(step[1])) for t, step in zip(ends, steps, strict=True)]
    profile = Profile(mirrored[::-1], packing.guards)
    finishes = network.finishes(starts)
    for start, finish, need in zip(starts, finishes, needs, strict=True):
        profile.take(horizon - finish, horizon - start, need)

    latest = list(starts)
    for task in problem.list_by([-finish for finish in finishes], backward=True):
        duration, need = durations[task], needs[task]
        limits = [latest[after] - gap + duration for after, gap in network.distances_out[task]]
        due = max(problem.deadlines.get(task, horizon), finishes[task])
        finish = min([horizon, due, *limits])
        if need:
            profile.take(horizon - finishes[task], horizon - starts[task], -need)
            fit = profile.earliest(horizon - finish, duration, need)
            assert fit is not None, "the task's own place is free"
            profile.take(fit, fit + duration, need)
            finish = horizon - fit
        latest[task] = finish - duration
    return [late - start for late, start in zip(latest, starts, strict=True)]
