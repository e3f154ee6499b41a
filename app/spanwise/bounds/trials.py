"""Which makespan to try to refute next."""

from spanwise.engine.arrays import NEVER

# In conflicts: what any trial may take, and how many times the last refutation's cost besides.
_LEAST_PATIENCE, _PATIENCE, _MORE_FOR_THE_LAST = 100, 8, 5
_MOST_GROWTH = 3
# Where times are large, no step is finer than this share of the bound.
_FINEST_STEPS = 300


class Trials:
    """Steps lengthen while refutations come cheap. A trial that stands too long is lowered, which
    wastes nothing, and one at the bound itself is never given up."""

    def __init__(self) -> None:
        self._step, self._last_cost = 1, 0
        self._may_leap = True

    def choose(self, makespans: range) -> tuple[int, int]:
        """A trial, and the conflicts that it is worth."""
        finest = 1 + makespans.start // _FINEST_STEPS
        self._step = min(max(self._step, finest), len(makespans))
        if self._may_leap and len(makespans) - self._step < 2 * finest:
            self._step = len(makespans)
        patience = _LEAST_PATIENCE + _PATIENCE * self._last_cost
        if self._step == len(makespans):
            patience *= _MORE_FOR_THE_LAST
        return makespans[self._step - 1], patience if self._step > finest else NEVER

    def refuted(self, cost: int) -> None:
        if 2 * cost < _LEAST_PATIENCE:
            self._step *= 2
        elif cost < _MOST_GROWTH * self._last_cost:
            self._step += 1 + self._step // 4
        self._last_cost, self._may_leap = cost, True

    def stood(self) -> None:
        self._step, self._may_leap = self._step // 2, False
