"""Steps the engine's cutset search, which settles small and very tight classic projects soonest."""

from spanwise.bounds.redundant import Redundant, TaskSizes
from spanwise.bounds.refutation import BY_SEARCH, refute
from spanwise.engine.cutsets import CutsetSearch
from spanwise.scheduling.incumbent import Incumbent, Strand

# On larger projects it proves nothing that the learning search does not.
_MOST_TASKS = 45
_MOST_WORDS, _MOST_LOADS = 3_000_000, 2
_WORK_A_STEP, _WORK_A_UNIT = 250_000, 80


def search_cutsets(incumbent: Incumbent, sizes: TaskSizes, resources: list[Redundant]) -> Strand:
    """Both directions of time take turns, since either may be far the quicker. Ends when their
    memory is full."""
    problem = incumbent.problem
    if not problem.classic or problem.size > _MOST_TASKS:
        return
    engine, both = sizes.engine, sizes.engine.both
    if len(both.forward.packs[:]) != 1:
        return
    resources = sorted(resources, key=sizes.length, reverse=True)[:_MOST_LOADS]
    loads = [sizes.within_64_bits(each.load) for each in resources]
    searches = [
        (engine.sandbox.run(CutsetSearch, instance, loads, _MOST_WORDS), instance.mirrored)
        for instance in (both.forward, both.backward)
    ]
    while searches := [each for each in searches if not each[0].dead_ends.is_full()]:
        for search, mirrored in searches:
            if incumbent.upper_bound is None:
                return
            horizon = min(incumbent.upper_bound - 1, engine.horizon)
            if search.refutes(horizon, _WORK_A_STEP):
                refute(incumbent, horizon, BY_SEARCH)
            elif search.found:
                finishes = search.finishes[:]
                pairs = zip(finishes, sizes.durations, strict=True)
                starts = [
                    max(finishes) - end if mirrored else end - length for end, length in pairs
                ]
                passes = engine.load(starts, [0] * problem.size)
                passes.slide_left()
                incumbent.offer(passes.starts[:], [0] * problem.size, "exact search")
            yield _WORK_A_STEP // _WORK_A_UNIT
