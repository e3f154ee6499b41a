"""Resources ranked by scarcity, and the paper's three ways to weigh them."""

from collections.abc import Sequence

Weights = tuple[float, ...]


def rank_resources(leftovers: Sequence[int]) -> list[int]:
    """The resources' positions, scarcest first."""
    return sorted(range(len(leftovers)), key=leftovers.__getitem__)


def weightings(leftovers: Sequence[int]) -> tuple[Weights, Weights, Weights]:
    """Evenly from 1 to 0.4, evenly from 1 to 0.7, and by leftover; each in resource order."""
    ranks = {resource: rank for rank, resource in enumerate(rank_resources(leftovers))}
    last = max(len(leftovers) - 1, 1)
    steep, gentle = (
        tuple(round(1 - drop * ranks[k] / last, 9) for k in range(len(leftovers)))
        for drop in (0.6, 0.3)
    )
    most = max(leftovers, default=0)
    # The paper prints a capacity as the divisor; the largest leftover keeps weights in [1, 2].
    by_leftover = tuple(2 - max(each, 0) / most if most > 0 else 1.0 for each in leftovers)
    return steep, gentle, by_leftover
