"""A first choice of modes within the non-renewable budgets, or a proof that there is none."""

from collections.abc import Generator
from operator import add, le

from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem

OVER_BUDGET = "No choice of modes stays within the budgets."
_MOST_STATES = 200_000


def usable_modes(problem: Problem) -> list[list[int]]:
    """Each task's modes that fit the renewable capacities."""
    return [
        [mode for mode, demands in enumerate(modes) if all(map(le, demands, problem.capacities))]
        for modes in problem.demands
    ]


def choose_modes(incumbent: Incumbent) -> Generator[int, None, list[int] | None]:
    """Quick modes that the budgets allow; None if none were found."""
    problem = incumbent.problem
    options = usable_modes(problem)
    scales = [1 / max(budget, 1) for budget in problem.budgets]
    modes = [
        min(each, key=lambda m: sum(c * s for c, s in zip(costs[m], scales, strict=True)))
        for each, costs in zip(options, problem.costs, strict=True)
    ]
    if not all(map(le, spent(problem, modes), problem.budgets)):
        affordable = yield from _affordable_modes(incumbent, options)
        if affordable is None:
            return None
        modes = affordable
    _speed_up(problem, options, modes)
    return modes


def spent(problem: Problem, modes: list[int]) -> list[int]:
    chosen = [costs[mode] for costs, mode in zip(problem.costs, modes, strict=True)]
    return [sum(costs[k] for costs in chosen) for k in range(len(problem.budgets))]


def _affordable_modes(
    incumbent: Incumbent, options: list[list[int]]
) -> Generator[int, None, list[int] | None]:
    """Extend every undominated spending total task by task; exact unless totals are dropped."""
    problem = incumbent.problem
    least = [
        [min(costs[m][k] for m in each) for k in range(len(problem.budgets))]
        for each, costs in zip(options, problem.costs, strict=True)
    ]
    spare = [budget - sum(each[k] for each in least) for k, budget in enumerate(problem.budgets)]
    width, exact = max(_MOST_STATES // max(problem.size, 1), 8), True
    totals: list[tuple[int, ...]] = [(0,) * len(spare)]
    layers: list[list[tuple[int, int]]] = []
    for task, each in enumerate(options):
        reached: dict[tuple[int, ...], tuple[int, int]] = {}
        for mode in each:
            extra = [c - low for c, low in zip(problem.costs[task][mode], least[task], strict=True)]
            for parent, total in enumerate(totals):
                new = tuple(map(add, total, extra))
                if all(map(le, new, spare)):
                    reached.setdefault(new, (parent, mode))
        totals = _without_dominated(sorted(reached))
        if len(totals) > width:
            totals.sort(
                key=lambda t: sum((c / (s + 1)) ** 2 for c, s in zip(t, spare, strict=True))
            )
            totals, exact = totals[:width], False
        if not totals:
            if exact:
                incumbent.prove_infeasible(OVER_BUDGET)
            return None
        layers.append([reached[total] for total in totals])
        yield 3 * len(reached)
    modes, state = [], 0
    for layer in reversed(layers):
        state, mode = layer[state]
        modes.append(mode)
    return modes[::-1]


def _without_dominated(ordered: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    # Looking back one total is linear, and finds all that are dominated for up to two budgets.
    kept: list[tuple[int, ...]] = []
    for total in ordered:
        if not kept or not all(map(le, kept[-1], total)):
            kept.append(total)
    return kept


def _speed_up(problem: Problem, options: list[list[int]], modes: list[int]) -> None:
    """Spend what is left of the budgets on shorter modes, best value first."""
    left = [b - s for b, s in zip(problem.budgets, spent(problem, modes), strict=True)]

    def extra(task: int, mode: int) -> list[int]:
        costs = problem.costs[task]
        return [new - old for new, old in zip(costs[mode], costs[modes[task]], strict=True)]

    def saving(task: int, mode: int) -> int:
        return problem.durations[task][modes[task]] - problem.durations[task][mode]

    def price(swap: tuple[int, int]) -> float:
        shares = (amount / (spare + 1) for amount, spare in zip(extra(*swap), left, strict=True))
        return max(shares, default=0) / saving(*swap)

    swaps = [(task, m) for task, each in enumerate(options) for m in each if saving(task, m) > 0]
    for task, mode in sorted(swaps, key=price):
        if saving(task, mode) > 0 and all(map(le, amounts := extra(task, mode), left)):
            left = [spare - amount for spare, amount in zip(left, amounts, strict=True)]
            modes[task] = mode
