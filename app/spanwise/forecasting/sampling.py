"""What a sample of runs says, and how sure that is. An error is half a 95% confidence interval."""

from collections.abc import Sequence
from math import ceil, floor, log10, sqrt

_DEVIATIONS, _BATCHES, _DEVIATIONS_OF_BATCHES = 1.96, 10, 2.26
_MOST_PLACES = 4


def place_of(percent: float, count: int) -> int:
    """Among so many values in order, the first that this share of them do not exceed."""
    return min(max(ceil(percent * count / 100), 1), count) - 1


def percentile(ordered: Sequence[int], percent: float) -> int:
    return ordered[place_of(percent, len(ordered))]


def percentile_error(ordered: Sequence[int], percent: float) -> float:
    reach = _DEVIATIONS * sqrt(percent * (100 - percent) / len(ordered))
    return (percentile(ordered, percent + reach) - percentile(ordered, percent - reach)) / 2


def mean_error(values: Sequence[int], deviations: float = _DEVIATIONS) -> float:
    count, total = len(values), sum(values)
    squares = count * sum(value * value for value in values) - total * total
    return deviations * sqrt(squares / max(count - 1, 1)) / count


def chance_error(runs: int) -> float:
    """At its largest, which is at an even chance."""
    return _DEVIATIONS / 2 / sqrt(runs)


def difference_error(first: Sequence[int], second: Sequence[int], percent: float) -> float:
    """Of a percentile's difference between paired runs, from how it varies over batches of them."""
    batches = min(_BATCHES, len(first))
    differences = [
        percentile(sorted(first[n::batches]), percent)
        - percentile(sorted(second[n::batches]), percent)
        for n in range(batches)
    ]
    return mean_error(differences, _DEVIATIONS_OF_BATCHES)


def rounded(value: float, error: float) -> float:
    """To the error's first digit, but at least to a whole number."""
    places = -floor(log10(error)) if error else _MOST_PLACES
    return round(value, min(max(places, 0), _MOST_PLACES)) + 0.0
