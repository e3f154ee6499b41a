"""The project as the rules see it: one way to do each task, and whole amounts."""

from dataclasses import dataclass

from spanwise.analysis.walkthrough.steps import label, symbol
from spanwise.scheduling.network import Network


@dataclass(frozen=True, slots=True)
class Outline:
    """Lists follow the tasks' order, or the renewable resources'.

    A capacity is a list of times with the amount from then on, and a link a pair of tasks.
    """

    symbols: list[str]
    labels: list[str]
    durations: list[int]
    demands: list[tuple[int, ...]]
    links: list[tuple[int, int]]
    resources: list[str]
    capacities: list[list[tuple[int, int]]]


def outline_of(network: Network) -> Outline:
    problem = network.problem
    return Outline(
        [symbol(problem, task) for task in range(problem.size)],
        [label(problem, task) for task in range(problem.size)],
        list(network.durations),
        list(network.demands),
        [(task, after) for task, each in enumerate(problem.successors) for after in each],
        [resource.name for resource in problem.renewables],
        [
            [(time, amounts[k]) for time, amounts in problem.capacity_steps]
            for k in range(len(problem.renewables))
        ],
    )
