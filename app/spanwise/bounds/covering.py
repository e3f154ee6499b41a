"""The sharpest single machine, from the linear programme of Mingozzi and others (1998).

Let tasks be interrupted, and cover every duration with sets of tasks that can run together, in the
least total time. The duals are the machine's weights. Its capacity is then found in whole numbers
over all the sets, so rounding or an unfinished solve can weaken the machine but never falsify it.
"""

from collections.abc import Generator, Sequence
from math import fsum
from operator import add, mul

from spanwise.bounds.core import Core
from spanwise.bounds.redundant import Machine

_MOST_SETS, _MOST_PRICINGS, _COLUMNS_A_PRICING, _PIVOTS = 15_000, 40, 40, 20
_PULL, _NEAR_ENOUGH = 0.8, 1.01
_UNIT = 1 << 12

# Each set is an earlier one, by its position, and one more task. Position 0 is the empty set.
_Sets = list[tuple[int, int]]


def covering_machine(core: Core, known: Sequence[Machine]) -> Generator[int, None, Machine | None]:
    """None if it is no sharper than the known machines, or the sets are too many."""
    sets = (yield from _feasible_sets(core)) if known else None
    if not sets:
        return None
    basis = _Basis(core.durations)
    first = best = max(known, key=lambda machine: machine.load(core))
    chunk, pull = len(sets) // _COLUMNS_A_PRICING + 1, _PULL
    for _ in range(_MOST_PRICINGS):
        # Duals swing wildly early on, so sets are priced near the best weights so far.
        weights = tuple(
            max(round(_UNIT * (pull * weight / best.capacity + (1 - pull) * dual)), 0)
            for weight, dual in zip(best.weights, basis.duals, strict=True)
        )
        totals = [0]
        for parent, task in sets:
            totals.append(totals[parent] + weights[task])
        # The heaviest set of each chunk: the heaviest of all would be nearly the same sets.
        tops = [(max(totals[n : n + chunk]), n) for n in range(0, len(totals), chunk)]
        machine = Machine(weights, max(max(tops)[0], 1))
        best = max(best, machine, key=lambda each: each.load(core))
        yield len(sets) // 12
        if basis.length() <= best.load(core) * _NEAR_ENOUGH:
            break
        columns = [_members(sets, totals.index(top, n)) for top, n in tops]
        pivots = 0
        while pivots < _PIVOTS and basis.improve(columns):
            pivots += 1
            yield core.size**2 // 25
        # Few useful sets mean that the prices were too far from the duals.
        pull *= 0.95 if pivots > _PIVOTS // 3 else 0.6
    return None if best is first else best


def _feasible_sets(core: Core) -> Generator[int, None, _Sets | None]:
    needs, guards, followers = core.needs, core.packing.guards, core.followers
    tasks = [task for task in range(core.size) if core.durations[task]]
    beside = {
        task: {j for j in tasks if not (followers[task] >> j & 1 or followers[j] >> task & 1)}
        for task in tasks
    }
    sets: _Sets = []
    stack, reported = [(0, core.free, sorted(tasks, key=lambda j: -sum(core.demands[j])))], 0
    while stack:
        parent, free, candidates = stack.pop()
        for place, task in enumerate(candidates, 1):
            sets.append((parent, task))
            left, unlinked = free - needs[task], beside[task]
            more = [
                j
                for j in candidates[place:]
                if j in unlinked and (left - needs[j]) & guards == guards
            ]
            if more:
                stack.append((len(sets), left, more))
        if len(sets) > _MOST_SETS:
            return None
        if len(sets) > reported + 1000:
            yield len(sets) - reported
            reported = len(sets)
    return sets


def _members(sets: _Sets, position: int) -> list[int]:
    members = []
    while position:
        position, task = sets[position - 1]
        members.append(task)
    return members


class _Basis:
    """The revised simplex method, from the basis that runs each task alone."""

    def __init__(self, durations: list[int]) -> None:
        size, scale = len(durations), max(durations)
        self._durations = durations
        # Slightly unequal right-hand sides keep the method from stalling.
        self._values = [d / scale + 1e-7 * (1 + task) for task, d in enumerate(durations)]
        self._inverse = [[float(row == task) for row in range(size)] for task in range(size)]
        self.duals = [float(duration > 0) for duration in durations]

    def length(self) -> float:
        """Of the present cover: no machine's load can be greater."""
        return fsum(map(mul, self.duals, self._durations))

    def improve(self, columns: list[list[int]]) -> bool:
        """One pivot on the best of the columns, or on a surplus; False if none gains."""
        duals = self.duals
        gain, entering = 1e-6, None
        for column in columns:
            total = -1.0
            for task in column:
                total += duals[task]
            if total > gain:
                gain, entering = total, column
        if -min(duals) > gain:
            gain = -min(duals)
            direction = [-each for each in self._inverse[duals.index(-gain)]]
        elif entering:
            direction = self._inverse[entering[0]]
            for task in entering[1:]:
                direction = list(map(add, direction, self._inverse[task]))
        else:
            return False
        pairs = enumerate(zip(self._values, direction, strict=True))
        _, row = min(
            ((value / step, n) for n, (value, step) in pairs if step > 1e-7), default=(0, -1)
        )
        if row < 0:
            return False

        def eliminated(vector: list[float]) -> list[float]:
            factor = vector[row] / direction[row]
            result = [each - factor * step for each, step in zip(vector, direction, strict=True)]
            result[row] = factor
            return result

        self._values = eliminated(self._values)
        for task, vector in enumerate(self._inverse):
            if abs(vector[row]) > 1e-12:
                self._inverse[task] = eliminated(vector)
                duals[task] -= gain * self._inverse[task][row]
        return True
