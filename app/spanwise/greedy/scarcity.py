"""Spanwise's variant of the paper's idea: latest start, brought forward by scarce demand.

The paper weighs raw demands by a resource's rank. Here a demand counts as its share of the
capacity, a resource is as scarce as it is busy, and the result only shifts the latest start.
"""

from collections.abc import Callable, Sequence
from math import fsum, inf

from spanwise.greedy.ranking import Weights
from spanwise.greedy.rules import Facts, Rule, earliest_finish_last, latest_start
from spanwise.scheduling.problem import Needs

# How many mean durations a task that takes all of the scarce capacity is brought forward. These
# and the exponent were chosen on generated projects; the first did best alone.
PULLS = (20, 10, 5, 40)
_LOAD_EXPONENT = 4


def loads(facts: Facts) -> list[float]:
    """The share of each resource's supply that the relaxed schedule uses."""
    network, length = facts.network, facts.relaxation.length
    works = [sum(network.durations[j] * demand for j, demand in users) for users in network.users]
    capacities = network.problem.capacities
    return [work / max(length * each, 1) for work, each in zip(works, capacities, strict=False)]


def weights_by_load(loads: Sequence[float]) -> Weights:
    """They add up to 1, and most of that goes to the busiest resources."""
    powers = [load**_LOAD_EXPONENT for load in loads]
    total = fsum(powers) or 1
    return tuple(power / total for power in powers)


def scarce_share(needs: Needs, capacities: Sequence[int], weights: Weights) -> float:
    """The weighted mean of the shares of capacity that a task takes."""
    return fsum(weights[k] * demand / capacities[k] for k, demand in needs)


def scarce_latest_start(
    pull: float, backward: bool, loads_of: Callable[[Facts], Sequence[float]] = loads
) -> Rule:
    """v(j) = latest start - pull * mean duration * scarce share. Milestones go first."""

    def priorities(facts: Facts) -> list[float]:
        network, weights = facts.network, weights_by_load(loads_of(facts))
        durations, capacities = network.durations, network.problem.capacities
        reach = pull * sum(durations) / max(sum(map(bool, durations)), 1)
        times = earliest_finish_last(facts) if backward else latest_start(facts)
        return [
            round(time - reach * scarce_share(needs, capacities, weights), 6) if length else -inf
            for time, length, needs in zip(times, durations, network.needs, strict=True)
        ]

    return priorities
