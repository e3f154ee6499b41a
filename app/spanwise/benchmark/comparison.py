"""Paired comparisons between methods on the same instances."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from spanwise.benchmark.rows import Row

_RESAMPLES = 2000
_TIE = 1e-9


@dataclass(frozen=True, slots=True)
class Comparison:
    """Wins are the first variant's. `difference` is its APD less the second's: below 0 is better.

    `interval` is a 95% bootstrap interval over instances; None for a single instance.
    """

    set: str
    first: str
    second: str
    wins: int
    ties: int
    losses: int
    difference: float
    interval: tuple[float, float] | None


def compare(rows: Iterable[Row]) -> list[Comparison]:
    """Seeds are averaged first, since the runs on one instance are not independent samples."""
    sets: defaultdict[str, defaultdict[str, defaultdict[str, list[float]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for row in rows:
        if row.deviation is not None:
            sets[row.set][row.variant][row.file].append(row.deviation)
    comparisons = []
    for set_, variants in sets.items():
        for (first, ours), (second, theirs) in combinations(variants.items(), 2):
            gaps = [float(np.mean(ours[f]) - np.mean(theirs[f])) for f in ours if f in theirs]
            if gaps:
                wins, losses = sum(gap < -_TIE for gap in gaps), sum(gap > _TIE for gap in gaps)
                counts = wins, len(gaps) - wins - losses, losses
                difference = float(np.mean(gaps))
                comparisons.append(
                    Comparison(set_, first, second, *counts, difference, paired_interval(gaps))
                )
    return comparisons


def paired_interval(gaps: list[float]) -> tuple[float, float] | None:
    if len(gaps) < 2:
        return None
    rng, sample = np.random.default_rng(0), np.array(gaps)
    means = [rng.choice(sample, len(sample)).mean() for _ in range(_RESAMPLES)]
    low, high = np.percentile(means, [2.5, 97.5])
    return float(low), float(high)
