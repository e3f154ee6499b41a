"""A_rk-res under each reading that the paper's text allows, one change at a time.

python -m tools.benchmarks.paper_readings FOLDER...
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import islice
from statistics import mean
from typing import NamedTuple

import spanwise
from spanwise.benchmark import paper
from spanwise.benchmark.instances import gather
from spanwise.benchmark.naming import label
from spanwise.benchmark.tables import Table, figure
from spanwise.greedy.ranking import Weights, rank_resources, weightings
from spanwise.greedy.relaxation import cumulative_use
from spanwise.greedy.rules import Facts, weighted_demand
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import fbi_passes
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem


def until_no_gain(decoder: Decoder, starts: list[int]) -> list[int]:
    return list(fbi_passes(decoder, starts))[-1][1]


def one_round(decoder: Decoder, starts: list[int]) -> list[int]:
    return list(islice(fbi_passes(decoder, starts), 2))[-1][1]


def through_ties(decoder: Decoder, starts: list[int]) -> list[int]:
    """Go on while the schedule changes at all, even if its makespan does not."""
    for _ in range(20):
        right = decoder.justify(starts, backward=True) or starts
        starts, before = decoder.justify(right, backward=False) or starts, starts
        if starts == before:
            break
    return starts


def by_parallel_passes(decoder: Decoder, starts: list[int]) -> list[int]:
    network = decoder.network
    while True:
        keys, length = [-finish for finish in network.finishes(starts)], network.makespan(starts)
        left = decoder.parallel(decoder.parallel(keys, True, length) or starts) or starts
        if network.makespan(left) >= length:
            return starts
        starts = left


def capacity_divisor(facts: Facts) -> Sequence[Weights]:
    leftovers = facts.relaxation.leftovers
    divisor = facts.network.problem.capacities[rank_resources(leftovers)[-1]]
    return *facts.weightings[:2], tuple(2 - leftover / divisor for leftover in leftovers)


def least_stock(facts: Facts) -> Sequence[Weights]:
    """Rank by the mean stock under the packed estimate, the one way that packing could matter."""
    stocks = [
        mean(
            time * capacity - used
            for time, used in cumulative_use(facts.network, facts.estimate, k)
        )
        for k, capacity in enumerate(facts.network.problem.capacities)
    ]
    return weightings([round(stock) for stock in stocks])


class Reading(NamedTuple):
    name: str
    ties: Callable[[Facts], Sequence[int]] = lambda facts: range(facts.network.problem.size)
    weights: Callable[[Facts], Sequence[Weights]] = lambda facts: facts.weightings
    improve: Callable[[Decoder, list[int]], list[int]] = until_no_gain
    parallel: bool = False


READINGS = (
    Reading("rk-res: ties by task number, FBI until no gain"),
    Reading("Ties by the packed estimate", ties=lambda facts: facts.estimate),
    Reading("Ties by the unpacked estimate", ties=lambda facts: facts.relaxation.latest),
    Reading("Ties by highest number", ties=lambda facts: range(facts.network.problem.size, 0, -1)),
    Reading("Third weighting divided by capacity, as printed", weights=capacity_divisor),
    Reading("Ranked by stock along the packed estimate", weights=least_stock),
    Reading("No FBI", improve=lambda _, starts: starts),
    Reading("One round of FBI", improve=one_round),
    Reading("FBI until the schedule is unchanged", improve=through_ties),
    Reading("FBI with parallel passes", improve=by_parallel_passes),
    Reading("Parallel scheme (not the text's)", parallel=True),
)


def makespan(reading: Reading, facts: Facts, decoder: Decoder) -> int:
    network, lengths = facts.network, []
    for weights in reading.weights(facts):
        keys = list(zip(weighted_demand(network, weights), reading.ties(facts), strict=True))
        order = network.problem.list_by(keys)
        starts = decoder.parallel(keys) if reading.parallel else decoder.serial(order)
        assert starts is not None
        lengths.append(network.makespan(reading.improve(decoder, starts)))
    return min(lengths)


def main() -> None:
    deviations: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    for instance in gather(sys.argv[1:], (), print):
        problem = Problem(spanwise.read(instance.file))
        network = Network(problem, [0] * problem.size)
        facts, decoder = Facts(network), Decoder(network)
        path = network.makespan(network.earliest_starts)
        for reading in READINGS:
            deviation = 100 * (makespan(reading, facts, decoder) / path - 1)
            deviations[reading.name, label(instance.file).set].append(deviation)
    sets = [name for name in paper.SET_SIZES if (READINGS[0].name, name) in deviations]
    rows = [["The paper", *(figure(paper.ALL_INSTANCES["rk-res"][name]) for name in sets)]]
    rows += [[r.name, *(figure(mean(deviations[r.name, name])) for name in sets)] for r in READINGS]
    print(Table("APD of A_rk-res", ["Reading", *sets], rows).markdown())


if __name__ == "__main__":
    main()
