"""Each of the paper's four rules in words, and the working behind a task's priority."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from spanwise.analysis.walkthrough.steps import Figures, decimal, label, symbol
from spanwise.greedy.ranking import Weights, rank_resources
from spanwise.greedy.rules import Facts, weighted_demand


class Wording(NamedTuple):
    """`cells` gives a task's figures under `header`; the last of them is what the rule compares."""

    rule: str
    best: str
    header: list[str]
    cells: Callable[[int], list[str]]
    tie_break: Callable[[int], int] | None = None

    def figures(self, facts: Facts, tasks: Sequence[int], title: str) -> Figures:
        rows = [[label(facts.network.problem, task), *self.cells(task)] for task in tasks]
        return Figures([title, *self.header], rows)


def wording_of(method: str, facts: Facts, weights: Weights) -> Wording:
    network = facts.network
    if method == "rk-res":
        return _weighted(facts, weights)
    if method == "res":
        return Wording(
            "A task's priority is the sum of its demands. The greatest goes first.",
            "the greatest total demand",
            ["Demands", "Sum"],
            lambda task: [
                " + ".join(str(each) for each in network.demands[task] if each) or "none",
                str(sum(network.demands[task])),
            ],
        )
    if method == "time":
        return Wording(
            "A task's priority is its start in the estimate schedule. The earliest goes first.",
            "the earliest estimated start",
            ["Estimated start"],
            lambda task: [str(facts.estimate[task])],
        )
    successors = network.problem.successors
    return Wording(
        "A task's priority is its number of direct successors. The greatest goes first.",
        "the most successors",
        ["Successors", "Estimate", "Count"],
        lambda task: [
            ", ".join(symbol(network.problem, after) for after in successors[task]) or "none",
            str(facts.estimate[task]),
            str(len(successors[task])),
        ],
        tie_break=lambda task: facts.estimate[task],
    )


def _weighted(facts: Facts, weights: Weights) -> Wording:
    ranking = rank_resources(facts.relaxation.leftovers)
    values = weighted_demand(facts.network, weights)

    def cells(task: int) -> list[str]:
        demands = facts.network.demands[task]
        used = [k for k in ranking if demands[k]]
        terms = " + ".join(f"{decimal(weights[k])}×{demands[k]}" for k in used)
        rounded = any(float(decimal(weights[k])) != weights[k] for k in used)
        return [terms or "none", "≈" * rounded + decimal(abs(values[task]), 2 if rounded else 3)]

    return Wording(
        "A task's priority is the sum of weight × demand. The greatest goes first.",
        "the greatest weighted demand",
        ["Weight × demand", "Sum"],
        cells,
    )
