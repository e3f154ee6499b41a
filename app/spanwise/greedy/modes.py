"""A first choice of modes within the budgets."""

from collections.abc import Generator
from operator import le

from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem


def choose_modes(
    incumbent: Incumbent, persistent: bool = False
) -> Generator[int, None, list[int] | None]:
    """Quick modes that the budgets allow, and that find room; None if none were found.

    Unless it is `persistent`, the search gives up after a second or so.
    """
    problem = incumbent.problem
    options = compiled(problem).options
    scales = [1 / max(budget, 1) for budget in problem.budgets]
    modes = [
        min(each, key=lambda m: sum(c * s for c, s in zip(costs[m], scales, strict=True)))
        if len(each) > 1 and scales
        else each[0]
        for each, costs in zip(options, problem.costs, strict=True)
    ]
    if not is_affordable(problem, modes):
        # Imported late, so that an easy first schedule need not wait for the exact search.
        from spanwise.greedy.budgets import affordable_modes

        affordable = yield from affordable_modes(incumbent, modes, persistent)
        if affordable is None:
            return None
        modes = affordable
    if problem.multi_mode:
        _speed_up(problem, options, modes)
        if problem.varying_capacity:
            return _with_room(problem, modes)
    return modes


def is_affordable(problem: Problem, modes: list[int]) -> bool:
    return all(map(le, _spent(problem, modes), problem.budgets))


def _spent(problem: Problem, modes: list[int]) -> list[int]:
    chosen = [costs[mode] for costs, mode in zip(problem.costs, modes, strict=True)]
    return [sum(costs[k] for costs in chosen) for k in range(len(problem.budgets))]


def _with_room(problem: Problem, modes: list[int]) -> list[int]:
    """A mode may fit only while capacity is high. A trial pass moves the tasks that find no such
    time to other modes."""
    engine, network = compiled(problem), Network(problem, modes)
    passes = engine.load([0] * problem.size, modes)
    passes.order[:] = problem.list_by(network.latest_starts(engine.horizon))
    passes.serial_with_any_modes()
    return engine.to_modes(passes.modes[:])


def _speed_up(problem: Problem, options: list[list[int]], modes: list[int]) -> None:
    """Spend what is left of the budgets on shorter modes, best value first."""
    left = [b - s for b, s in zip(problem.budgets, _spent(problem, modes), strict=True)]

    def extra(task: int, mode: int) -> list[int]:
        costs = problem.costs[task]
        return [new - old for new, old in zip(costs[mode], costs[modes[task]], strict=True)]

    def saving(task: int, mode: int) -> int:
        return problem.durations[task][modes[task]] - problem.durations[task][mode]

    def price(swap: tuple[int, int]) -> float:
        shares = (amount / (spare + 1) for amount, spare in zip(extra(*swap), left, strict=True))
        return max(shares, default=0) / saving(*swap)

    choosing = [(task, each) for task, each in enumerate(options) if len(each) > 1]
    swaps = [(task, m) for task, each in choosing for m in each if saving(task, m) > 0]
    for task, mode in sorted(swaps, key=price):
        if saving(task, mode) > 0 and all(map(le, amounts := extra(task, mode), left)):
            left = [spare - amount for spare, amount in zip(left, amounts, strict=True)]
            modes[task] = mode
