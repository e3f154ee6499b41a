"""Choices of modes that are inherited, mutated, and repaired to stay within the budgets."""

from collections.abc import Callable, Sequence
from operator import getitem

from spanwise.greedy.modes import usable_modes
from spanwise.scheduling.packing import Packing
from spanwise.scheduling.problem import Problem

_REPAIR_STEPS, _SWAPS_TRIED = 12, 8


class ModeGenes:
    """`prices` rate each mode by the time and scarce work that it takes: less is better."""

    def __init__(
        self, problem: Problem, prices: list[list[int]], random: Callable[[], float]
    ) -> None:
        self.options = usable_modes(problem)
        self._problem, self._prices, self._random = problem, prices, random
        self._swaps = [
            (j, m) for j, modes in enumerate(self.options) if len(modes) > 1 for m in modes
        ]
        # Fields hold any total, so a packed difference can be read one budget at a time.
        most = [
            budget + sum(max(cost[k] for cost in costs) for costs in problem.costs)
            for k, budget in enumerate(problem.budgets)
        ]
        packing = Packing(most)
        self.guards = packing.guards
        self.costs = [[packing.need(cost) for cost in costs] for costs in problem.costs]
        self._whole = packing.free(problem.budgets)
        self._fields = [
            (guard, 2 * guard - unit, unit.bit_length() - 1)
            for k, each in enumerate(most)
            if (unit := packing.need([n == k for n in range(len(most))]))
            and (guard := unit << each.bit_length())
        ]

    def left(self, modes: Sequence[int]) -> int:
        """What is left of each budget, packed with guards."""
        return self._whole - sum(map(getitem, self.costs, modes))

    def inherit(
        self, father: Sequence[int], mother: Sequence[int], stretch: list[int]
    ) -> Sequence[int]:
        modes = list(father)
        for task in stretch:
            modes[task] = mother[task]
        return self._mutated(modes) or father

    def wander(self, modes: Sequence[int]) -> Sequence[int]:
        """A short walk through affordable choices that mostly goes towards lower prices."""
        total = sum(map(getitem, self._prices, modes))
        for _ in range(min(len(modes), 50)):
            if trial := self._mutated(list(modes)):
                price = sum(map(getitem, self._prices, trial))
                if price < total * (1 + 0.1 * self._random() / len(modes)):
                    modes, total = trial, price
        return modes

    def _mutated(self, modes: list[int]) -> list[int] | None:
        if not self._swaps:
            return None
        swaps, random, costs, prices = self._swaps, self._random, self.costs, self._prices
        changed, mode = swaps[int(len(swaps) * random())]
        modes[changed] = mode
        left = self.left(modes)
        for _ in range(_REPAIR_STEPS):
            if not (excess := self._excess(left)):
                return modes
            best = None
            for _ in range(_SWAPS_TRIED):
                task, mode = swaps[int(len(swaps) * random())]
                if task != changed and mode != (old := modes[task]):
                    after = left + costs[task][old] - costs[task][mode]
                    if (mended := excess - self._excess(after)) > 0:
                        price = (prices[task][mode] - prices[task][old]) / mended
                        if best is None or price < best[0]:
                            best = price, task, mode, after
            if best:
                _, task, modes[task], left = best
        return None if self._excess(left) else modes

    def _excess(self, left: int) -> int:
        excess = 0
        for guard, field, shift in self._fields:
            if not left & guard:
                excess += guard - (left & field) >> shift
        return excess
