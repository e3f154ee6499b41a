"""Raises the lower bound by refuting trial makespans, with ever dearer techniques."""

from collections.abc import Callable, Generator

from spanwise.bounds.conflicts import exhaust, least_work
from spanwise.bounds.core import Core
from spanwise.bounds.cutsets import CutsetSearch
from spanwise.bounds.energy import Energy
from spanwise.bounds.redundant import machines
from spanwise.bounds.windows import Windows, narrow
from spanwise.greedy.modes import usable_modes
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import longest_needed

# Gives what rules a makespan out, as the end of a sentence, or None if it stands.
Refuter = Callable[[int], Generator[int, None, str | None]]

_SMALL, _MEDIUM, _MOST_TASKS_SEARCHED, _MOST_TASKS_SHAVED = 40, 70, 130, 130
_EXHAUSTED = "an exact search has ruled out every order of the tasks"


def proof_share(incumbent: Incumbent) -> float:
    """The share of `auto`'s effort that proving should have had so far."""
    problem = incumbent.problem
    if problem.size > _MEDIUM:
        return 0.09
    if problem.size > _SMALL:
        return 0.09 if problem.multi_mode else 0.3
    # The search finds a small project's best early on; what remains is the proof.
    return 0.5 if incumbent.passes < 500 or problem.multi_mode else 0.85


def prove(incumbent: Incumbent) -> Strand:
    problem = incumbent.problem
    options, longest = usable_modes(problem), longest_needed(problem)
    core = Core(problem, options)
    yield 10 * problem.size
    for k, resource in enumerate(problem.renewables if problem.multi_mode else ()):
        bound = -(-least_work(problem, options, k) // max(problem.capacities[k], 1))
        _record(
            incumbent,
            bound - 1,
            longest,
            f'"{resource.name}" has more work than that, in any modes',
        )
        yield problem.size
    energy = Energy(core, (yield from machines(core)), longest)

    def by_windows(horizon: int) -> Generator[int, None, str | None]:
        windows = Windows.of(core, horizon)
        if not (yield from narrow(core, windows)):
            return "some task has no time left to run in, given its links and the resources"
        machine = yield from energy.overloaded(windows)
        if machine is None:
            return None
        if machine.source is None:
            return "tasks that cannot overlap do not fit one after another"
        return f'"{problem.renewables[machine.source].name}" has too much work in some stretch'

    yield from _raise_bound(incumbent, longest, by_windows)
    if problem.classic and problem.size <= _MOST_TASKS_SEARCHED:
        yield from _search_classic(incumbent, energy, longest)
    elif problem.size <= _MEDIUM:
        yield from exhaust(incumbent, options, longest)
        _record(incumbent, _highest_open(incumbent, longest), longest, _EXHAUSTED)


def _raise_bound(incumbent: Incumbent, longest: int, refute: Refuter) -> Strand:
    """Trials climb in doubling steps while they are refuted, then bisect."""
    step, standing = 1, longest + 1
    if incumbent.upper_bound is None and (why := (yield from refute(longest))):
        _record(incumbent, longest, longest, why)
    while (low := incumbent.lower_bound) <= (
        high := min(standing - 1, _highest_open(incumbent, longest))
    ):
        trial = min(low + step - 1, (low + high) // 2)
        if why := (yield from refute(trial)):
            _record(incumbent, trial, longest, why)
            step *= 2
        else:
            standing = trial


def _search_classic(incumbent: Incumbent, energy: Energy, longest: int) -> Strand:
    """Both directions of time take turns, since either may be far the quicker."""
    core = energy.core
    searches = [CutsetSearch(energy, backward) for backward in (False, True)]
    while (low := incumbent.lower_bound) <= (high := _highest_open(incumbent, longest)):
        # A small project is likely to be proved outright; a larger one gains a step at a time.
        trial = high if core.size <= _SMALL else low + (high - low) // 12
        windows, starts = Windows.of(core, trial), None
        runs = (
            [each.run(windows) for each in searches] if (yield from narrow(core, windows)) else []
        )
        try:
            while runs and trial <= _highest_open(incumbent, longest):
                for run in runs:
                    yield next(run)
        except StopIteration as end:
            runs, starts = [], end.value
        if starts:
            incumbent.offer(starts, [0] * core.size, "exact search")
        elif not runs:
            _record(incumbent, trial, longest, _EXHAUSTED)


def _highest_open(incumbent: Incumbent, longest: int) -> int:
    """The longest makespan whose refutation would be news."""
    if incumbent.infeasible_reason:
        return -1
    return longest if incumbent.upper_bound is None else incumbent.upper_bound - 1


def _record(incumbent: Incumbent, refuted: int, longest: int, why: str) -> None:
    if refuted >= longest and incumbent.upper_bound is None:
        incumbent.prove_infeasible(f"No schedule keeps every rule: {why}.")
    else:
        incumbent.raise_bound(refuted + 1, f"It cannot be done in {refuted}: {why}.")
