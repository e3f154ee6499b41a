"""Steps the engine's evolutionary search: paces its epochs, and trades schedules with the run."""

from math import inf
from time import perf_counter

from spanwise.engine.arrays import NEVER
from spanwise.engine.evolution.parameters import Parameters
from spanwise.engine.evolution.search import Evolution
from spanwise.greedy.rules import Facts
from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.incumbent import Incumbent, Solution, Strand
from spanwise.search.guidance import guidance

PARAMETERS = Parameters()
TUNE = dict(scale=0.175, power=0.625, most=400, epoch=25000, first=12, growth=10)

_PLACEMENTS_A_STEP, _PLACEMENTS_A_WORK_UNIT = 40_000, 16
_PASSES_A_STEP = 400
_SMALLEST_POPULATION = 4
_MOST_TASKS_HELD = 150_000
_ROOM_A_PARENT = 6
# A first guess at the speed, for sizing a population to a time limit.
_PLACEMENTS_A_SECOND = 8_000_000
_NEARLY_OVER = 0.8


def evolve(
    incumbent: Incumbent, facts: Facts, seed: int, eager: bool = False, whole_passes: bool = False
) -> Strand:
    """Never ends. An `eager` search begins with short epochs, since proofs need a good schedule
    early. With `whole_passes`, a pass that shares a prefix still counts as one."""
    search, size = _Search(incumbent, facts, seed, whole_passes), incumbent.problem.size
    passes = TUNE["first"] * size
    while eager and TUNE["growth"] * passes < search.passes_left():
        yield from search.epoch(passes)
        passes *= TUNE["growth"]
    while True:
        yield from search.epoch(TUNE["epoch"] * size)


class _Search:
    def __init__(self, incumbent: Incumbent, facts: Facts, seed: int, whole_passes: bool) -> None:
        self._incumbent, self._size = incumbent, incumbent.problem.size
        self._engine = engine = compiled(incumbent.problem)
        self._most = max(min(TUNE["most"], _MOST_TASKS_HELD // self._size), _SMALLEST_POPULATION)
        room, told = _ROOM_A_PARENT * self._most, guidance(facts, engine)
        self._evolution = engine.sandbox.run(
            Evolution, engine.both, told, PARAMETERS, room, seed % 2**60
        )
        self._evolution.whole_passes = whole_passes
        self._record = self._evolution.record
        self._known: Solution | None = None
        self._placements = 0
        self._limits = inf, inf
        self._timed_from = perf_counter(), 0

    def epoch(self, most_passes: int) -> Strand:
        """From a fresh population to a converged one, by the time that the run is to pause."""
        incumbent, evolution = self._incumbent, self._evolution
        first, progress = self._placements, 0.0
        self._take_incumbent()
        evolution.begin_epoch()
        if self._known:
            evolution.adopt_record()
        while progress < 1:
            if self._limits != (incumbent.pass_limit, incumbent.clock_limit):
                self._limits = incumbent.pass_limit, incumbent.clock_limit
                self._timed_from = perf_counter(), self._placements
                if progress > _NEARLY_OVER:
                    return
            done = self._placements - first
            left = max(min(self._placements_left(), most_passes * self._size - done), 1)
            passes = (done + left) / self._size
            population = int(TUNE["scale"] * passes ** TUNE["power"])
            evolution.largest_population = max(min(population, self._most), _SMALLEST_POPULATION)
            evolution.progress_a_placement = (1 - progress) / left
            if self._take_incumbent():
                evolution.adopt_record()
            yield self._advance()
            progress = evolution.progress

    def passes_left(self) -> float:
        return min(self._placements_left() / self._size, TUNE["epoch"] * self._size)

    def _placements_left(self) -> float:
        incumbent, now = self._incumbent, perf_counter()
        began, placements = self._timed_from
        # The first guess counts for as much as a hundredth of a second's measurement.
        speed = (self._placements - placements + 0.01 * _PLACEMENTS_A_SECOND) / (now - began + 0.01)
        by_passes = (incumbent.pass_limit - incumbent.passes) * self._size
        return min(by_passes, (incumbent.clock_limit - now) * speed)

    def _advance(self) -> int:
        incumbent, record, before = self._incumbent, self._record, self._placements
        allowed = min((incumbent.pass_limit - incumbent.passes) * self._size, NEVER)
        step = incumbent.step(
            min(_PLACEMENTS_A_STEP, _PASSES_A_STEP * self._size, max(before // 2, 20 * self._size))
        )
        self._evolution.advance(
            before + step, before + max(int(allowed + 0.001), self._size), incumbent.lower_bound
        )
        self._placements = self._evolution.placements
        incumbent.passes += (self._placements - before) / self._size
        if record.unreported:
            record.unreported = False
            if incumbent.offer(record.starts[:], self._engine.to_modes(record.modes[:]), "search"):
                self._known = incumbent.best
        return 1 + (self._placements - before) // _PLACEMENTS_A_WORK_UNIT

    def _take_incumbent(self) -> bool:
        """Whether there is a new best schedule from elsewhere: another worker's, or a proof's."""
        best, record = self._incumbent.best, self._record
        if best is None or best is self._known or best.makespan > self._engine.horizon:
            return False
        self._known = best
        record.starts[:], record.modes[:] = list(best.starts), self._engine.to_options(best.modes)
        record.lateness, record.makespan = best.lateness, best.makespan
        return True
