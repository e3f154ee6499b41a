"""The paper's method on one project, as the steps that the solver really takes."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field

from spanwise.checker import check
from spanwise.errors import InputError
from spanwise.greedy.modes import choose_modes
from spanwise.greedy.ranking import rank_resources
from spanwise.greedy.relaxation import cumulative_use
from spanwise.greedy.rules import Facts, weighted_demand
from spanwise.model import Project
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import cost, fbi_passes
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem

MOST_TASKS = 500


@dataclass(frozen=True, slots=True)
class Step:
    """`starts` replaces the whole schedule; `placed` adds one (task, start) to the previous one.

    `eligible` lists (task, priority), best first. `curves` has each resource's cumulative use.
    """

    phase: str
    caption: str
    starts: list[int | None] | None = None
    placed: tuple[int, int] | None = None
    eligible: list[tuple[int, float]] = field(default_factory=list)
    curves: dict[str, list[tuple[int, int]]] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Walkthrough:
    """`ranking` lists (resource, leftover, weight), scarcest first."""

    modes: tuple[int, ...]
    ranking: list[tuple[str, int, float]]
    steps: list[Step]


@dataclass(frozen=True, slots=True)
class _Trial:
    weights: tuple[float, ...]
    priorities: list[float]
    order: list[int]
    starts: list[int]
    passes: list[tuple[list[int], list[int]]]

    @property
    def best(self) -> list[int]:
        return self.passes[-1][1] if self.passes else self.starts


def walk_through(project: Project) -> Generator[object, None, Walkthrough]:
    """Follows the weighting that wins, so the last step is `rk-res`'s schedule."""
    if not 0 < len(project.tasks) <= MOST_TASKS:
        raise InputError(f"the method is played on projects of 1 to {MOST_TASKS} tasks.")
    incumbent = Incumbent(Problem(project))
    modes = yield from choose_modes(incumbent)
    if modes is None:
        raise InputError("no choice of modes within the budgets was found.")
    network = Network(incumbent.problem, modes)
    facts, decoder = Facts(network), Decoder(network)
    trials = []
    for weights in facts.weightings:
        priorities = weighted_demand(network, weights)
        order = network.problem.list_by(priorities)
        if starts := decoder.serial(order):
            trials.append(
                _Trial(weights, priorities, order, starts, [*fbi_passes(decoder, starts)])
            )
        yield None
    if not trials:
        raise InputError("the paper's rule finds no place for a task that only fits in a period.")
    trial = min(trials, key=lambda each: cost(network, each.best))
    incumbent.offer(trial.best, modes, "rk-res")

    leftovers, resources = facts.relaxation.leftovers, network.problem.renewables
    ranking = [
        (resources[k].name, leftovers[k], trial.weights[k]) for k in rank_resources(leftovers)
    ]
    steps = [*_relaxing(facts, ranking), *_building(network, trial), *_improving(facts, trial)]
    return Walkthrough(tuple(mode + 1 for mode in modes), ranking, steps)


def _relaxing(facts: Facts, ranking: list[tuple[str, int, float]]) -> Iterator[Step]:
    network = facts.network
    problem, earliest = network.problem, network.earliest_starts
    violations = check(problem.project, problem.schedule(earliest, network.modes))
    names = [*dict.fromkeys(each.resource or "" for each in violations if each.kind == "overload")]
    listing = " and ".join(names) if len(names) <= 2 else f"{len(names)} resources"
    trouble = f"but it overloads {listing}" if names else "and nothing is overloaded"
    caption = f"With every task as early as its links allow, it takes {network.makespan(earliest)}"
    yield Step("Problem", f"{caption}, {trouble}.", [*earliest])

    curves = {
        resource.name: cumulative_use(network, facts.estimate, k)
        for k, resource in enumerate(problem.renewables)
    }
    caption = "Let idle capacity be stored: total use need only stay under the supply line."
    yield Step(
        "Relax",
        f"{caption} That takes {facts.relaxation.length}.",
        [*facts.estimate],
        curves=curves,
    )
    if ranking:
        (scarcest, leftover, weight), (amplest, _, least) = ranking[0], ranking[-1]
        caption = f"The less is left at the end, the scarcer: {scarcest} has only {leftover} left."
        yield Step("Rank", caption, curves=curves)
        caption = f"Scarce resources weigh more: {scarcest} {weight:.3g}"
        caption += f", down to {amplest} {least:.3g}." if len(ranking) > 1 else "."
        yield Step("Weigh", caption, curves=curves)


def _building(network: Network, trial: _Trial) -> Iterator[Step]:
    problem = network.problem
    caption = "Of the tasks whose predecessors are placed, take the heaviest weighted demand."
    yield Step("Build", caption, [None] * problem.size)
    placed: set[int] = set()
    for task in trial.order:
        eligible = [
            (other, trial.priorities[other])
            for other in range(problem.size)
            if other not in placed and placed.issuperset(problem.predecessors[other])
        ]
        eligible.sort(key=lambda pair: pair[1])
        placed.add(task)
        rank = f"the heaviest of {len(eligible)}" if len(eligible) > 1 else "the only one"
        label, start = problem.project.tasks[task].label, trial.starts[task]
        caption = f"Task “{label}” is {rank} eligible, and first fits at {start}."
        yield Step("Build", caption, placed=(task, start), eligible=eligible)


def _improving(facts: Facts, trial: _Trial) -> Iterator[Step]:
    network = facts.network
    length = first = network.makespan(trial.starts)
    for number, (starts, _) in enumerate(trial.passes):
        if number % 2 == 0:
            caption = "Slide every task as far right as it fits, the last to finish first."
        else:
            before, length = length, network.makespan(starts)
            outcome = f"{before} becomes {length}" if length < before else "nothing more is gained"
            caption = f"Slide every task back left, the first to start first: {outcome}."
        yield Step("Improve", caption, [*starts])
    lateness, last = cost(network, trial.best)
    verdict = f"the relaxation says at least {facts.relaxation.length}"
    if lateness or network.problem.multi_mode:
        verdict = "it misses deadlines" if lateness else "other modes may be shorter"
    yield Step("Result", f"Built at {first} and improved to {last}; {verdict}.", [*trial.best])
