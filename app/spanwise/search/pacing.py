"""How far an epoch of the search has come through the budget, in passes or by the clock."""

from math import inf, sqrt
from time import perf_counter

from spanwise.scheduling.incumbent import Incumbent

_SMALLEST, _LARGEST = 4, 160
# More passes than this for each task are better spent on a fresh start.
_MOST_PASSES_A_TASK = 2500
# A first guess at the speed, for sizing a population to a time limit.
_TASKS_A_SECOND = 350_000
_NEARLY_OVER = 0.8


class Epoch:
    """Runs from a fresh population to a converged one, by the time the run is to pause."""

    def __init__(self, incumbent: Incumbent, speed: float | None) -> None:
        """`speed` is in passes a second, if it is known."""
        self._incumbent = incumbent
        self._done = 0.0
        self._aim()
        speed = speed or _TASKS_A_SECOND / incumbent.problem.size
        self.passes = min(self._pass_span, max(self._clock_span, 0) * speed)
        root = sqrt(self.passes)
        self.largest = max(_SMALLEST, min(int(0.175 * root * sqrt(sqrt(root))), _LARGEST))

    def progress(self) -> float:
        """From 0 to 1. If the run was continued, what remains is spread over the new budget."""
        incumbent = self._incumbent
        if self._limits != (incumbent.pass_limit, incumbent.clock_limit):
            if self._done > _NEARLY_OVER:
                return 1
            self._aim()
        share = (incumbent.passes - self._first_pass) / self._pass_span
        if self._clock_span < inf:
            share = max(share, (perf_counter() - self._began) / max(self._clock_span, 1e-9))
        self._done = min(self._base + (1 - self._base) * share, 1)
        return self._done

    def size(self, progress: float) -> int:
        """The population shrinks, slowly at first, so that the search ends on its best."""
        smallest = max(3, self.largest // 7)
        rest = 1 - progress
        return smallest + round((self.largest - smallest) * sqrt(rest * sqrt(rest)))

    def _aim(self) -> None:
        incumbent = self._incumbent
        self._limits = incumbent.pass_limit, incumbent.clock_limit
        self._base, self._first_pass, self._began = self._done, incumbent.passes, perf_counter()
        most = _MOST_PASSES_A_TASK * incumbent.problem.size
        self._pass_span = max(min(incumbent.pass_limit - incumbent.passes, most), 1)
        self._clock_span = incumbent.clock_limit - self._began
