"""Sets of generated instances on the grids of parameters that PSPLIB's sets were drawn from."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from spanwise.errors import InputError
from spanwise.generator import generate
from spanwise.model import Project

COMPLEXITIES = (1.5, 1.8, 2.1)
RESOURCE_FACTORS = (0.25, 0.5, 0.75, 1.0)
RESOURCE_STRENGTHS = {
    **dict.fromkeys((30, 60, 90), (0.2, 0.5, 0.7, 1.0)),
    120: (0.1, 0.2, 0.3, 0.4, 0.5),
}
_RESOURCES = 4
_MOST_A_SERIES = 10


def generated_set(tasks: int, per_series: int) -> Iterator[Project]:
    """Series are numbered as in PSPLIB. Instance 2 of series 13 with 60 tasks is named
    `generated60_13_2`, and its seed is 601302."""
    if tasks not in RESOURCE_STRENGTHS:
        raise InputError(f"PSPLIB's sets have 30, 60, 90 or 120 tasks, not {tasks}.")
    if not 1 <= per_series <= _MOST_A_SERIES:
        raise InputError(f"a series has 1 to {_MOST_A_SERIES} instances, not {per_series}.")
    grid = product(COMPLEXITIES, RESOURCE_FACTORS, RESOURCE_STRENGTHS[tasks])
    for series, (complexity, factor, strength) in enumerate(grid, start=1):
        for number in range(1, per_series + 1):
            seed = int(f"{tasks}{series:02}{number:02}")
            project = generate(tasks, _RESOURCES, complexity, factor, strength, seed)
            yield replace(project, name=f"generated{tasks}_{series}_{number}")
