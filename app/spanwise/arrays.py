"""Projects from numpy arrays, and schedules as arrays. The solver itself never needs numpy."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spanwise.analysis.usage import usage_steps
from spanwise.errors import InputError
from spanwise.model import Link, Mode, Project, Resource, Schedule, Task

_MOST_CELLS = 10**8


def from_arrays(
    durations: ArrayLike,
    demands: ArrayLike,
    capacities: ArrayLike,
    links: ArrayLike = (),
    names: Sequence[str] | None = None,
) -> Project:
    """A project from numpy arrays, or nested lists, of whole numbers.

    Each task's id is its position, from "0", and the resources are named R1, R2 and so on.

    - `durations`: one for each task.
    - `demands`: a row for each task and a column for each resource.
    - `capacities`: one for each resource. All are renewable.
    - `links`: rows of two task positions. The first finishes before the second starts.
    - `names`: one for each task, to show in charts.
    """
    times = _whole(durations, "durations", (-1,))
    limits = _whole(capacities, "capacities", (-1,))
    rows = _whole(demands, "demands", (len(times), len(limits))) or [[]] * len(times)
    labels = [""] * len(times) if names is None else [str(name) for name in names]
    if len(labels) != len(times):
        raise InputError(f"there are {len(labels)} names for {len(times)} tasks.")
    return Project(
        [Task(str(j), [Mode(times[j], rows[j])], labels[j]) for j in range(len(times))],
        [Resource(f"R{k + 1}", capacity) for k, capacity in enumerate(limits)],
        [Link(str(first), str(second)) for first, second in _whole(links, "links", (-1, 2))],
    )


def start_array(schedule: Schedule) -> NDArray[np.int64]:
    return np.array([placement.start for placement in schedule.tasks], dtype=np.int64)


def usage_array(project: Project, schedule: Schedule) -> NDArray[Any]:
    shape = len(project.resources), schedule.makespan
    if shape[0] * shape[1] > _MOST_CELLS:
        raise InputError(f"a usage array of {shape[0]} by {shape[1]:,} is too large.")
    usage = np.zeros(shape, dtype=np.float64 if max(project.scales, default=1) > 1 else np.int64)
    for row, steps in zip(usage, usage_steps(project, schedule), strict=True):
        times, values = zip(*steps, strict=True)
        row[:] = np.repeat(values, np.diff(times, append=schedule.makespan))
    return usage


def _whole(values: ArrayLike, what: str, shape: tuple[int, ...]) -> list[Any]:
    """The values as nested lists of Python integers; -1 in `shape` allows any length."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a rectangular array of numbers.") from None
    if array.size == 0 and min(shape) <= 0:
        return []
    if array.ndim != len(shape) or any(
        n not in (-1, m) for n, m in zip(shape, array.shape, strict=True)
    ):
        wanted = " by ".join("any number" if n == -1 else str(n) for n in shape)
        raise InputError(f"{what} has the shape {array.shape}; it should be {wanted}.")
    wrong = np.argwhere((array != np.round(array)) | ~(np.abs(array) < 2**53))
    if len(wrong):
        place = tuple(wrong[0].tolist())
        raise InputError(f"{what}{list(place)} is {array[place]}, which is no usable whole number.")
    result: list[Any] = array.astype(np.int64).tolist()
    return result
