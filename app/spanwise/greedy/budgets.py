"""Modes that stay within tight budgets, or a proof that there are none."""

from collections.abc import Generator
from itertools import count

from spanwise.engine.arrays import NEVER
from spanwise.engine.budgets import BudgetRepair
from spanwise.engine.learning.solver import FOUND, REFUTED, Settings
from spanwise.scheduling.compiled import Compiled
from spanwise.scheduling.exact import WORK_A_STEP, WORK_A_UNIT, new_solver
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.linear_limits import budget_limits

OVER_BUDGET = "No choice of modes stays within the budgets."
_MODES_LOOKED_AT_A_STEP = 150_000
_ROUNDS_OF_A_RULE = 200


def affordable_modes(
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
            incumbent.prove_infeasible(OVER_BUDGET, at_any_unit=True)
            return None
        yield 2 * WORK_A_STEP // WORK_A_UNIT
    return None
