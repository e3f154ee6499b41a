"""A first choice of modes within the budgets, or a proof that there is none."""

from collections.abc import Generator
from itertools import count
from operator import le

from spanwise.engine.arrays import NEVER
from spanwise.engine.budgets import BudgetRepair
from spanwise.engine.learning.solver import FOUND, REFUTED, Settings
from spanwise.scheduling.compiled import Compiled, compiled
from spanwise.scheduling.exact import WORK_A_STEP, WORK_A_UNIT, new_solver
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.rows import budget_limits

OVER_BUDGET = "No choice of modes stays within the budgets."
_MODES_LOOKED_AT_A_STEP = 150_000
_ROUNDS_OF_A_RULE = 200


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
        if len(each) > 1
        else each[0]
        for each, costs in zip(options, problem.costs, strict=True)
    ]
    if not is_affordable(problem, modes):
        affordable = yield from _affordable_modes(incumbent, modes, persistent)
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


def _affordable_modes(
    incumbent: Incumbent, modes: list[int], persistent: bool
) -> Generator[int, None, list[int] | None]:
    """A local search and the exact search take turns. A round that fails counts as a schedule."""
    engine = Compiled(incumbent.problem, 0, modes_only=True)
    repair = engine.sandbox.run(BudgetRepair, engine.both.forward, engine.to_options(modes), 0)
    size = sum(map(len, engine.options))
    solver = None
    for _ in count() if persistent else range(_ROUNDS_OF_A_RULE):
        if incumbent.best:
            return list(incumbent.best.modes)
        if repair.advance(max(incumbent.step(_MODES_LOOKED_AT_A_STEP) // size, 1)):
            return engine.to_modes(repair.modes[:])
        if solver is None:
            solver = new_solver(engine, [], budget_limits(incumbent.problem, engine), 0, Settings())
            solver.reset(0)
        solver.modes[:] = repair.modes[:]
        outcome = solver.search(incumbent.step(WORK_A_STEP), NEVER)
        if outcome == FOUND:
            return engine.to_modes(solver.modes[:])
        incumbent.passes += 1
        if outcome == REFUTED:
            incumbent.prove_infeasible(OVER_BUDGET)
            return None
        yield 2 * WORK_A_STEP // WORK_A_UNIT
    return None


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

    swaps = [(task, m) for task, each in enumerate(options) for m in each if saving(task, m) > 0]
    for task, mode in sorted(swaps, key=price):
        if saving(task, mode) > 0 and all(map(le, amounts := extra(task, mode), left)):
            left = [spare - amount for spare, amount in zip(left, amounts, strict=True)]
            modes[task] = mode
