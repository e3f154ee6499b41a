"""Decoding for projects with lags, release times, deadlines or changing capacity."""

from collections.abc import Callable, Iterator
from operator import add, lt

from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import cost
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network, longest_needed
from spanwise.scheduling.sliding import slide
from spanwise.search.candidates import Candidate, Child

HOPELESS = 1 << 128
_MOST_SLIDES, _MOST_STRANDED = 5, 50


class GeneralPasses:
    """Candidates rank by the tasks that fit nowhere, then by lateness, then by makespan."""

    def __init__(self, incumbent: Incumbent, random: Callable[[], float]) -> None:
        self.incumbent, self._random = incumbent, random
        self._longest = longest_needed(incumbent.problem)
        self._decoder: Decoder | None = None
        self.lateness_weight = 2 * self._longest + 1
        self._stranded_weight = self.lateness_weight**2 * incumbent.problem.size

    def decode(self, children: list[Child], backward: bool) -> Iterator[Candidate]:
        return (self.begin(child, backward) for child in children)

    def begin(self, child: Child, backward: bool) -> Candidate:
        incumbent, problem = self.incumbent, self.incumbent.problem
        if self._decoder is None or self._decoder.network.modes != tuple(child.modes):
            self._decoder = Decoder(Network(problem, child.modes))
        network, horizon = self._decoder.network, self._horizon()
        starts, stranded = self._decoder.serial_attempt(
            child.order, backward, horizon, _MOST_STRANDED
        )
        incumbent.passes += 1
        finishes = [horizon - start for start in starts] if backward else network.finishes(starts)
        if stranded:
            candidate = Candidate(child, finishes, HOPELESS)
            candidate.fitness = stranded * self._stranded_weight
            return candidate
        if not backward:
            lateness, makespan = cost(network, starts)
            length = lateness * self.lateness_weight + makespan
            return Candidate(child, finishes, length)
        if not any(map(lt, starts, problem.releases)):
            # With lags, a task may have to start before its predecessor, which no forward pass
            # gives it room for. Sliding keeps this schedule's order where a pass would not.
            for _ in range(_MOST_SLIDES):
                starts, before = slide(network, starts, right=False), starts
                if starts == before:
                    break
            incumbent.offer(starts, child.modes, "search")
        return Candidate(child, finishes, max(map(add, finishes, problem.releases)))

    def _horizon(self) -> int:
        """What a backward pass packs against: if it fits, its schedule is the best so far."""
        incumbent = self.incumbent
        if incumbent.upper_bound is not None:
            return incumbent.upper_bound - 1
        least = min(incumbent.lower_bound, self._longest)
        return least + int((self._longest - least + 1) * self._random())
