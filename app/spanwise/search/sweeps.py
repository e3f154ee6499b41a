"""Steps the engine's local search for large plans, and trades schedules with the run."""

from itertools import accumulate
from math import inf

from spanwise.engine.large.queues import Loads
from spanwise.engine.large.sweeps import Sweeps
from spanwise.scheduling.compiled import Compiled, compiled, lists_of
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.problem import Problem

_PLACEMENTS_PER_STEP, _PLACEMENTS_PER_WORK_UNIT = 10_000, 2


def sweep(incumbent: Incumbent, seed: int) -> Strand:
    """Never ends. It needs a schedule, within the engine's horizon, to begin from."""
    problem, engine = incumbent.problem, compiled(incumbent.problem)
    sweeps = engine.sandbox.run(Sweeps, engine.both, _loads(problem, engine), seed % 2**60)
    passes, reached = sweeps.passes, (inf, inf)
    while True:
        if (best := incumbent.best) and (best.lateness, best.makespan) < reached:
            passes.starts[:], passes.modes[:] = list(best.starts), engine.to_options(best.modes)
            sweeps.adopt()
            reached = best.lateness, best.makespan
        before, allowed = (
            sweeps.placements,
            (incumbent.pass_limit - incumbent.passes) * problem.size,
        )
        has_ended = sweeps.advance(before + int(min(incumbent.step(_PLACEMENTS_PER_STEP), allowed)))
        placed = sweeps.placements - before
        incumbent.passes = min(incumbent.passes + placed / problem.size, incumbent.pass_limit)
        if has_ended and (cost := (passes.lateness(), passes.makespan())) < reached:
            reached = cost
            incumbent.propose(passes.starts[:], engine.to_modes(passes.modes[:]), cost, "search")
        yield 1 + placed // _PLACEMENTS_PER_WORK_UNIT


def _loads(problem: Problem, engine: Compiled) -> Loads:
    modes = [
        each[m] for each, usable in zip(problem.needs, engine.options, strict=True) for m in usable
    ]
    peaks, durations = problem.capacities, [each[0] for each in problem.durations if each[0]]
    return Loads(
        list(accumulate(map(len, engine.options), initial=0)),
        lists_of([k for k, _ in needs] for needs in modes),
        [demand / max(peaks[k], 1) for needs in modes for k, demand in needs],
        len(peaks),
        sum(durations) / len(durations) if durations else 1.0,
    )
