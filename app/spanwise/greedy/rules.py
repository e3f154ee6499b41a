"""Priority rules. Of the eligible tasks, the one with the least value goes first."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import fsum

from spanwise.greedy.ranking import Weights
from spanwise.greedy.relaxation import estimate_schedule, relax
from spanwise.greedy.weight_choice import WeightChoice
from spanwise.scheduling.network import Network


class Facts:
    """What rules may use, each worked out on first need."""

    def __init__(self, network: Network, choice: WeightChoice | None = None) -> None:
        self.network = network
        self.relaxation = relax(network)
        self.weightings = (choice or WeightChoice()).weightings(self.relaxation.leftovers)

    @cached_property
    def estimate(self) -> list[int]:
        return estimate_schedule(self.network, self.relaxation)

    @cached_property
    def latest_starts(self) -> list[int]:
        length, dues = self.relaxation.length, self.network.due_times.values()
        if not dues and not self.network.problem.start_deadlines:
            return self.relaxation.latest
        # A far horizon puts the tasks that lead to a pressing deadline before all others.
        horizon = max([length, *(due + length if due < length else due for due in dues)])
        return self.network.latest_starts(horizon)


Rule = Callable[[Facts], Sequence[object]]


def weighted_demand(network: Network, weights: Weights) -> list[float]:
    """v(j) = -sum of w[k] * r[j][k], rounded so that equal values tie on every platform."""
    return [-round(fsum(weights[k] * demand for k, demand in each), 9) for each in network.needs]


def ranked_resources(weighting: int) -> Rule:
    return lambda facts: weighted_demand(facts.network, facts.weightings[weighting])


def plain_resources(facts: Facts) -> list[int]:
    return [-sum(demand for _, demand in needs) for needs in facts.network.needs]


def estimated_start(facts: Facts) -> list[int]:
    return facts.estimate


def most_successors(facts: Facts) -> list[tuple[int, int]]:
    successors = facts.network.problem.successors
    return [(-len(after), start) for after, start in zip(successors, facts.estimate, strict=True)]


def latest_start(facts: Facts) -> list[int]:
    return facts.latest_starts


def latest_finish(facts: Facts) -> list[int]:
    return facts.network.finishes(facts.latest_starts)


def earliest_finish_last(facts: Facts) -> list[int]:
    """`latest_start` with time mirrored, for backward passes."""
    return [-finish for finish in facts.network.finishes(facts.network.earliest_starts)]


def earliest_start_last(facts: Facts) -> list[int]:
    """`latest_finish` with time mirrored, for backward passes."""
    return [-start for start in facts.network.earliest_starts]
