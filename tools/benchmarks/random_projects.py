"""Seeded projects with any mix of the model's features, for tests and benchmarks."""

from collections.abc import Collection
from random import Random

from spanwise import Link, Mode, Period, Project, Resource, Task
from spanwise.model import LINK_KINDS

FEATURES = ("modes", "lags", "releases", "deadlines", "periods")


def random_project(seed: int, size: int = 6, features: Collection[str] = ()) -> Project:
    """Ids in any order; now and then no links, no resources, zero durations or zero demands."""
    rng = Random(seed)
    resources = [
        Resource(f"R{k}", rng.randint(1, 5), periods=_periods(rng, size, features))
        for k in range(rng.choice([0, 1, 1, 2, 2, 2, 3, 5]))
    ]
    capacities = [int(resource.peak_capacity) for resource in resources]
    budgets = rng.randint(0, 2) if "modes" in features else 0
    resources += [Resource(f"N{k}", rng.randint(size, 3 * size), False) for k in range(budgets)]

    def mode() -> Mode:
        duration = rng.choice([0, 1, 1, 2, 2, 3, 3, 4, 5])
        demands = [rng.randint(0, most + (0 if duration else 2)) for most in capacities]
        return Mode(duration, demands + [rng.randint(0, 4) for _ in range(budgets)])

    def sometimes(feature: str, chance: float) -> bool:
        return feature in features and rng.random() < chance

    ids = [f"t{number}" for number in rng.sample(range(100 + size), size)]
    tasks = [
        Task(
            id_,
            [mode() for _ in range(rng.randint(1, 3) if "modes" in features else 1)],
            release=rng.randint(1, size) if sometimes("releases", 0.3) else 0,
            deadline=rng.randint(size // 2 + 3, 3 * size + 3)
            if sometimes("deadlines", 0.3)
            else None,
        )
        for id_ in ids
    ]
    density = rng.choice([0, 1, 2, 3]) / max(size, 1)
    links = [
        Link(first, second, rng.choice(LINK_KINDS), rng.randint(-3, 3))
        if sometimes("lags", 0.6)
        else Link(first, second)
        for position, first in enumerate(ids)
        for second in ids[position + 1 :]
        if rng.random() < density
    ]
    rng.shuffle(tasks)
    return Project(tasks, resources, links)


def _periods(rng: Random, size: int, features: Collection[str]) -> list[Period]:
    if "periods" not in features:
        return []
    times = sorted(rng.sample(range(3 * size + 4), 2 * rng.randint(0, 2)))
    return [Period(a, b, rng.randint(0, 6)) for a, b in zip(times[::2], times[1::2], strict=True)]
