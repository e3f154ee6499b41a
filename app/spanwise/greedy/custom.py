"""A priority rule of the user's own: a function from one task's facts to a value."""

from collections.abc import Callable
from dataclasses import dataclass

from spanwise.greedy.construction import Attempt
from spanwise.greedy.rules import Facts


@dataclass(frozen=True, slots=True)
class TaskFacts:
    """What a priority rule of your own is told about one task.

    - `demands`, `capacities`, `leftovers`, `weights`: one for each renewable resource, in the
      project's order. The weights run from 1 for the scarcest to 0.4.
    - `predecessors`, `successors`: the ids of the tasks that it is linked with directly.
    - `earliest_start`, `latest_start`: its window if resources were unlimited.
    - `estimated_start`: its start in the relaxation's estimate schedule.
    """

    id: str
    duration: int
    demands: tuple[int, ...]
    capacities: tuple[int, ...]
    leftovers: tuple[int, ...]
    weights: tuple[float, ...]
    predecessors: tuple[str, ...]
    successors: tuple[str, ...]
    earliest_start: int
    latest_start: int
    estimated_start: int


PriorityRule = Callable[[TaskFacts], float | tuple[float, ...]]


def rule_name(rule: PriorityRule) -> str:
    return getattr(rule, "__name__", "custom")


def custom_attempt(rule: PriorityRule) -> Attempt:
    def priorities(facts: Facts) -> list[object]:
        network = facts.network
        problem = network.problem
        ids = [task.id for task in problem.project.tasks]
        latest = network.latest_starts(network.makespan(network.earliest_starts))
        return [
            rule(
                TaskFacts(
                    id=ids[task],
                    duration=network.durations[task],
                    demands=problem.demands(network.needs[task]),
                    capacities=tuple(problem.capacities),
                    leftovers=tuple(facts.relaxation.leftovers),
                    weights=facts.weightings[0],
                    predecessors=tuple(ids[other] for other in problem.predecessors[task]),
                    successors=tuple(ids[other] for other in problem.successors[task]),
                    earliest_start=network.earliest_starts[task],
                    latest_start=latest[task],
                    estimated_start=facts.estimate[task],
                )
            )
            for task in range(problem.size)
        ]

    return Attempt(rule_name(rule), priorities, needs_estimate=True)
