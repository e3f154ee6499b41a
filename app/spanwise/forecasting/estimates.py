"""How far durations vary: by the plan's ranges, as in real projects, or as in the literature."""

from collections.abc import Sequence
from math import log, sqrt
from typing import NamedTuple

from spanwise.engine.simulation.draws import (
    BETA,
    EXPONENTIAL,
    LOG_NORMAL,
    TRIANGULAR,
    UNIFORM,
    SharedFactor,
    Spreads,
)
from spanwise.model import Task
from spanwise.model.ranges import Range


class Overruns(NamedTuple):
    """Real over planned duration: a factor that a project's tasks share, times each task's own.

    Both are log-normal, and the spreads are deviations of their logarithms.
    """

    shared_median: float
    shared_spread_below: float
    shared_spread_above: float
    own_spread: float


# Fitted by `python -m tools.benchmarks.overruns`.
TYPICAL = Overruns(
    shared_median=0.96, shared_spread_below=0.08, shared_spread_above=0.26, own_spread=0.28
)


class Spread(NamedTuple):
    """One task's entries in the engine's `Spreads`."""

    low: float
    width: float = 0.0
    shape: float = 0.0
    second_shape: float = 0.0


_FAMILIES = {
    "given": TRIANGULAR,
    "typical": LOG_NORMAL,
    "u1": UNIFORM,
    "u2": UNIFORM,
    "exp": EXPONENTIAL,
    "b1": BETA,
    "b2": BETA,
}


def spreads_of(
    tasks: Sequence[Task | None],
    work: Sequence[int],
    unit: int,
    estimates: str,
    overruns: Overruns = TYPICAL,
) -> Spreads:
    """`work` is what is left of each task in units. The draws are in minutes."""
    rows = []
    for task, units in zip(tasks, work, strict=True):
        minutes = float(units * unit)
        if task is None or not units or task.has_passed(finish=True):
            rows.append(Spread(minutes))
        elif estimates == "given":
            rows.append(_triangle(task, unit, minutes))
        elif estimates == "typical":
            rows.append(Spread(0.0, minutes, overruns.own_spread))
        else:
            low, width, *shapes = _in_the_literature(estimates, units)
            rows.append(Spread(low * unit, width * unit, *shapes))
    median, below, above, _ = overruns if estimates == "typical" else (1.0, 0.0, 0.0, 0.0)
    lows, widths, shapes, second_shapes = ([row[n] for row in rows] for n in range(4))
    shared = SharedFactor(log(median), below, above)
    return Spreads(_FAMILIES[estimates], lows, widths, shapes, second_shapes, shared)


def _triangle(task: Task, unit: int, minutes: float) -> Spread:
    """Another mode, or the work that is left, varies in the same proportion as the first mode."""
    whole = task.modes[0].duration * unit
    if not (task.has_range and whole):
        return Spread(minutes)
    low, likely, most = Range.of(task).filled(whole)
    width, share = most - low, minutes / whole
    if not width:
        return Spread(max(low * share, 1.0))
    return Spread(low * share, width * share, (likely - low) / width)


def _in_the_literature(name: str, mean: int) -> Spread:
    return {
        "u1": Spread(mean - sqrt(mean), 2 * sqrt(mean)),
        "u2": Spread(0.0, 2.0 * mean),
        "exp": Spread(0.0, float(mean)),
        "b1": Spread(mean / 2, 1.5 * mean, mean / 2 - 1 / 3, mean - 2 / 3),
        "b2": Spread(mean / 2, 1.5 * mean, 1 / 6, 1 / 3),
    }[name]
