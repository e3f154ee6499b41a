"""Paired comparisons between methods on the same instances."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations, product
from statistics import fmean

import numpy as np

from spanwise.benchmark.naming import natural_key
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


def compare(rows: Iterable[Row], first: str | None = None) -> list[Comparison]:
    """Every pair of variants, or the `first` against each other one.

    Seeds are averaged first, since the runs on one instance are not independent samples.
    """
    sets: defaultdict[str, defaultdict[str, defaultdict[str, list[float]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for row in rows:
        if row.deviation is not None:
            sets[row.set][row.variant][row.file].append(row.deviation)
    comparisons = []
    for set_, variants in sorted(sets.items(), key=lambda each: natural_key(each[0])):
        firsts = [variant for variant in variants if variant == first]
        pairs = combinations(variants, 2) if first is None else product(firsts, variants)
        for one, other in pairs:
            ours, theirs = variants[one], variants[other]
            gaps = [fmean(ours[f]) - fmean(theirs[f]) for f in ours if f in theirs]
            if gaps and one != other:
                wins, losses = sum(gap < -_TIE for gap in gaps), sum(gap > _TIE for gap in gaps)
                counts = wins, len(gaps) - wins - losses, losses
                difference = float(np.mean(gaps))
                comparisons.append(
                    Comparison(set_, one, other, *counts, difference, paired_interval(gaps))
                )
    return comparisons


def paired_interval(gaps: list[float]) -> tuple[float, float] | None:
    if len(gaps) < 2:
        return None
    rng, sample = np.random.default_rng(0), np.array(gaps)
    means = [rng.choice(sample, len(sample)).mean() for _ in range(_RESAMPLES)]
    low, high = np.percentile(means, [2.5, 97.5])
    return float(low), float(high)
