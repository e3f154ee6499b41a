"""Slow and obvious versions of what the solver does quickly, for classic projects."""

from itertools import count


def fits(problem, durations, demands, starts, task, start):
    return all(
        demands[task][k]
        + sum(demands[j][k] for j, s in starts.items() if s <= time < s + durations[j])
        <= most
        for time in range(start, start + durations[task])
        for k, most in enumerate(problem.capacities)
    )


def serial_finishes(problem, order, backward=False, modes=None):
    """In mirrored time for a backward pass."""
    modes = modes or [0] * problem.size
    durations = [each[m] for each, m in zip(problem.durations, modes, strict=True)]
    demands = [problem.demands(each[m]) for each, m in zip(problem.needs, modes, strict=True)]
    links, starts = problem.successors if backward else problem.predecessors, {}
    for task in order:
        ready = max((starts[other] + durations[other] for other in links[task]), default=0)
        starts[task] = next(
            s for s in count(ready) if fits(problem, durations, demands, starts, task, s)
        )
    return [starts[task] + durations[task] for task in range(problem.size)]
