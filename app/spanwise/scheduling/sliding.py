"""Tasks slid right or left one at a time, while all others keep their places."""

from collections.abc import Sequence

from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.network import Network


def slide(network: Network, starts: Sequence[int], right: bool) -> list[int]:
    """Unlike a pass of FBI, this keeps the schedule valid after every move, whatever the project.

    No task slides past the makespan or its deadline.
    """
    decoder, horizon, durations = Decoder(network), network.makespan(starts), network.durations
    least, distances, profile = decoder.frame(right, horizon)
    times = decoder.mirror(starts, horizon) if right else list(starts)
    for time, duration, need in zip(times, durations, decoder.needs, strict=True):
        profile.take(time, time + duration, need)
    for task in network.problem.list_by(times, right):
        old, duration, need = times[task], durations[task], decoder.needs[task]
        linked = [times[other] + distance for other, distance in distances[task]]
        times[task] = min(max([least[task], *linked]), old)
        if need:
            profile.take(old, old + duration, -need)
            fit = profile.earliest(times[task], duration, need)
            assert fit is not None, "the task's own place is free"
            profile.take(fit, fit + duration, need)
            times[task] = fit
    return decoder.mirror(times, horizon) if right else times
