"""Holds tasks in the order that a schedule gives them, but lets them shift in time."""

from spanwise.engine.arrays import NEVER
from spanwise.engine.learning.propagation import Propagation
from spanwise.engine.learning.trail import TRUE

_NOBODY = -1


class Chaining:
    """Each unit of a resource passes from task to task, and each handover becomes a precedence
    (Policella and others). The first `count` of `holders` have `amounts` of it to hand on."""

    propagation: Propagation
    starts: list[int]
    finishes: list[int]
    modes: list[int]
    holders: list[int]
    amounts: list[int]
    count: int

    def __init__(
        self, propagation: Propagation, starts: list[int], finishes: list[int], modes: list[int]
    ) -> None:
        self.propagation, self.starts, self.finishes, self.modes = (
            propagation,
            starts,
            finishes,
            modes,
        )
        self.holders, self.amounts, self.count = [0] * (len(starts) + 1), [0] * (len(starts) + 1), 0

    def chain(self, order: list[int], free: list[bool]) -> None:
        """`order` lists all tasks by start."""
        instance = self.propagation.both.forward
        for number in range(len(instance.packs)):
            pack, field = instance.packs[number], 0
            while pack.guards >> field:
                self.holders[0], self.amounts[0] = _NOBODY, pack.amount(pack.peak, field)
                self.count = 1
                for task in order:
                    mode = instance.tasks[task].modes[self.modes[task]]
                    demand = pack.amount(mode.amounts_in(number), field)
                    if demand and not free[task]:
                        self._hand_over(task, demand)
                field += pack.width + 1

    def _hand_over(self, task: int, demand: int) -> None:
        intervals, missing = self.propagation.variables.forward, demand
        while missing:
            place = self._best_giver(task)
            giver, amount = self.holders[place], min(self.amounts[place], missing)
            missing -= amount
            self.amounts[place] -= amount
            if self.amounts[place] == 0:
                self.count -= 1
                self.holders[place], self.amounts[place] = (
                    self.holders[self.count],
                    self.amounts[self.count],
                )
            if giver != _NOBODY and self.propagation.precedences.has_room():
                self.propagation.precedences.add_order(intervals[giver], intervals[task], TRUE)
        self.holders[self.count], self.amounts[self.count] = task, demand
        self.count += 1

    def _best_giver(self, task: int) -> int:
        """A predecessor, which costs no freedom; else the holder that finished last in time."""
        best, latest = 0, -NEVER
        for place in range(self.count):
            holder = self.holders[place]
            finish = -1 if holder == _NOBODY else self.finishes[holder]
            if finish <= self.starts[task]:
                for predecessor in self.propagation.both.forward.tasks[task].predecessors:
                    if predecessor == holder:
                        return place
                if finish > latest:
                    best, latest = place, finish
        return best
