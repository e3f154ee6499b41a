"""Three ways to use scarcity in a rule, each against itself with the scarcities shuffled.

python -m tools.benchmarks.scarcity_rules FOLDER...
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import accumulate
from random import Random
from statistics import mean

import spanwise
from spanwise.benchmark.comparison import paired_interval
from spanwise.benchmark.instances import gather
from spanwise.benchmark.naming import label, natural_key
from spanwise.benchmark.tables import Table, figure
from spanwise.greedy import rules
from spanwise.greedy.construction import GREEDY_ATTEMPTS, Attempt, construct
from spanwise.greedy.rules import Facts, Rule
from spanwise.greedy.scarcity import (
    PULLS,
    loads,
    scarce_latest_start,
    scarce_share,
    weights_by_load,
)
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem

# From each resource's load to the loads that a rule is told.
Disguise = Callable[[Sequence[float]], Sequence[float]]


def window_loads(facts: Facts) -> list[list[float]]:
    """Each task's mean loads between its earliest start and latest finish, with every task's work
    spread evenly over its own such window."""
    network = facts.network
    ends = network.finishes(facts.relaxation.latest)
    windows = list(zip(network.earliest_starts, ends, strict=True))
    totals = []
    for k, capacity in enumerate(network.problem.capacities):
        changes = [0.0] * (facts.relaxation.length + 1)
        for task, (start, end) in enumerate(windows):
            if work := network.durations[task] * network.demands[task][k]:
                changes[start] += work / (end - start) / capacity
                changes[end] -= work / (end - start) / capacity
        totals.append([0.0, *accumulate(accumulate(changes))])
    return [[(t[end] - t[start]) / max(end - start, 1) for t in totals] for start, end in windows]


def greatest_share(facts: Facts, each_loads: Sequence[Sequence[float]], told: Disguise) -> Rule:
    capacities = facts.network.problem.capacities
    values = [
        -round(scarce_share(needs, capacities, weights_by_load(told(own))), 9)
        for needs, own in zip(facts.network.needs, each_loads, strict=True)
    ]
    return lambda _: values


def four_ways(forward: Rule, backward: Rule) -> list[Attempt]:
    attempts = Attempt("", forward), Attempt("", backward, backward=True)
    return [each._replace(scheme=scheme) for each in attempts for scheme in ("serial", "parallel")]


def mixed(pull: float, told: Disguise) -> list[Attempt]:
    return four_ways(
        *(
            scarce_latest_start(pull, back, lambda facts: told(loads(facts)))
            for back in (False, True)
        )
    )


def best_of(facts: Facts, attempts: Sequence[Attempt]) -> int:
    incumbent = Incumbent(facts.network.problem)
    incumbent.raise_bound(facts.relaxation.length, "")
    for _ in construct(incumbent, facts, attempts):
        if incumbent.optimal:
            break
    assert incumbent.best is not None
    return incumbent.best.makespan


def makespans(facts: Facts, told: Disguise, other_rules: int) -> dict[str, int]:
    whole = greatest_share(facts, [loads(facts)] * facts.network.problem.size, told)
    windowed = greatest_share(facts, window_loads(facts), told)
    pulled = [best_of(facts, mixed(pull, told)) for pull in PULLS]
    return {
        "Share of capacity": best_of(facts, four_ways(whole, whole)),
        "Share, within the task's window": best_of(facts, four_ways(windowed, windowed)),
        "Share, mixed with latest start": pulled[0],
        "greedy": min(other_rules, *pulled),
    }


def shuffling(random: Random, count: int) -> Disguise:
    places = random.sample(range(count), count)
    return lambda true: [true[place] for place in places]


def deviations(facts: Facts, random: Random) -> dict[str, list[float]]:
    """By rule: % above the critical path, then the same with shuffled and with equal loads."""
    count = len(facts.network.problem.capacities)
    others = best_of(facts, [each for each in GREEDY_ATTEMPTS if "scarce" not in each.name])
    true = makespans(facts, lambda true: true, others)
    shuffled = makespans(facts, shuffling(random, count), others)
    equal = makespans(facts, lambda _: [1.0] * count, others)
    lengths: dict[str, list[float]] = {
        rule: [true[rule], shuffled[rule], equal[rule]] for rule in true
    }
    latest = four_ways(rules.latest_start, rules.earliest_finish_last)
    lengths["Latest start alone"] = [best_of(facts, latest)]
    lengths["greedy without the mixed rule"] = [others]
    path = facts.network.makespan(facts.network.earliest_starts)
    return {rule: [100 * (each / path - 1) for each in found] for rule, found in lengths.items()}


def cells(samples: list[list[float]]) -> list[str]:
    own, *controls = zip(*samples, strict=True)
    texts = [figure(mean(own))]
    for control in controls:
        gaps = [ours - theirs for ours, theirs in zip(own, control, strict=True)]
        low, high = paired_interval(gaps) or (gaps[0], gaps[0])
        texts.append(f"{mean(gaps):+.2f} ({low:+.2f} to {high:+.2f})")
    return texts if controls else [*texts, "", ""]


def main() -> None:
    random = Random(0)
    samples: defaultdict[tuple[str, str], list[list[float]]] = defaultdict(list)
    for instance in gather(sys.argv[1:], (), print):
        problem = Problem(spanwise.read(instance.file))
        facts = Facts(Network(problem, [0] * problem.size))
        for rule, found in deviations(facts, random).items():
            samples[rule, label(instance.file).set].append(found)
    keys = sorted(samples, key=lambda key: (key[0], natural_key(key[1])))
    header = ["Rule", "Set", "APD", "Against shuffled loads", "Against equal loads"]
    rows = [[*key, *cells(samples[key])] for key in keys]
    print(Table("Differences in APD, with 95% intervals", header, rows).markdown())


if __name__ == "__main__":
    main()
