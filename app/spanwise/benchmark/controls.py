"""Controls for `rk-res`: the same algorithm, but with weights that do not follow the ranking."""

from collections.abc import Callable, Sequence
from random import Random

from spanwise.greedy.ranking import Weights, weightings
from spanwise.greedy.relaxation import relax
from spanwise.greedy.weight_choice import project_random, random_weights
from spanwise.model import Project
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.solving.api import solve

# From the paper's three weightings, each listed scarcest resource first, to those to try instead.
Control = Callable[[Sequence[Weights], Random], list[Weights]]


def _reversed(papers: Sequence[Weights], _: Random) -> list[Weights]:
    return [weights[::-1] for weights in papers]


def _shuffled(papers: Sequence[Weights], random: Random) -> list[Weights]:
    ranks = sorted(range(len(papers[0])), key=lambda _: random.random())
    return [tuple(weights[rank] for rank in ranks) for weights in papers]


def _random(count: int) -> Control:
    return lambda papers, random: [random_weights(random, len(papers[0])) for _ in range(count)]


CONTROLS: dict[str, Control] = {
    "ranking reversed": _reversed,
    "ranking shuffled": _shuffled,
    "3 random weightings": _random(3),
    "10 random weightings": _random(10),
}
UNSEEDED_CONTROLS = ("ranking reversed",)


def control_weights(control: str, project: Project, seed: int) -> list[Weights]:
    """The `weights` with which `rk-res` becomes this control."""
    leftovers = _ranked_leftovers(project)
    return CONTROLS[control](weightings(leftovers), project_random(seed, leftovers))


def _ranked_leftovers(project: Project) -> list[int]:
    problem = Problem(project)
    if not problem.multi_mode:
        return sorted(relax(Network(problem, [0] * problem.size)).leftovers)
    # They depend on the modes that the solver picks.
    ranking = solve(project, "rk-res", schedules=1, fbi=False).scarcity
    return [int(resource.leftover) for resource in ranking]
