"""The engine's serial and parallel schemes, for callers that think in orders and start times."""

from collections.abc import Sequence
from typing import Any

from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.network import Network


class Decoder:
    """Every pass gives starts in ordinary time, or None if it finds no schedule.

    A backward pass takes successors first and packs the tasks against `horizon`; its starts may
    lie before release times, or before 0.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        engine = compiled(network.problem)
        self._passes, self._modes = engine.passes, engine.to_options(network.modes)

    def serial(
        self, order: Sequence[int], backward: bool = False, horizon: int = 0
    ) -> list[int] | None:
        """Start each task in turn at the earliest time at which it fits, gaps included."""
        self._passes.modes[:], self._passes.order[:] = self._modes, list(order)
        return self._starts(self._passes.serial(backward, horizon))

    def parallel(
        self, priorities: Sequence[Any], backward: bool = False, horizon: int = 0
    ) -> list[int] | None:
        """Move through time, and at each time start the tasks that fit, least priority first."""
        order = sorted(range(len(priorities)), key=priorities.__getitem__)
        self._passes.modes[:], self._passes.order[:] = self._modes, order
        return self._starts(self._passes.parallel(backward, horizon))

    def justify(self, starts: Sequence[int], backward: bool) -> list[int] | None:
        """One pass of FBI: tasks move right in order of finish, or left in order of start."""
        self._passes.modes[:], self._passes.starts[:] = self._modes, list(starts)
        return self._starts(self._passes.justify(backward))

    def _starts(self, found: bool) -> list[int] | None:
        return self._passes.starts[:] if found else None
