"""Raises the lower bound by refuting trial makespans, with ever dearer techniques."""

from collections.abc import Generator

from spanwise.bounds.conflicts import affordable, exhaust, least_work
from spanwise.bounds.core import Core
from spanwise.bounds.covering import covering_machine
from spanwise.bounds.cutsets import CutsetSearch
from spanwise.bounds.energy import Energy
from spanwise.bounds.redundant import machines
from spanwise.bounds.windows import Windows, narrow, shave
from spanwise.greedy.modes import OVER_BUDGET, usable_modes
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import longest_needed

# In tasks: proved outright as a rule; worth much of the effort; worth the dearer techniques.
_SMALL, _MEDIUM, _LARGE = 40, 70, 130
_EXHAUSTED = "an exact search has ruled out every order of the tasks"


def proof_share(incumbent: Incumbent) -> float:
    """The share of `auto`'s effort that proving should have had so far."""
    problem = incumbent.problem
    if problem.size > (_SMALL if problem.multi_mode else _MEDIUM):
        return 0.09
    if not problem.classic:
        return 0.5 if problem.size <= _SMALL else 0.25
    # The search finds such a project's best early on; what remains is the bound.
    return 0.7 if problem.size > _SMALL or incumbent.passes < 1500 else 0.85


def prove(incumbent: Incumbent) -> Strand:
    """Ends when it has nothing more to try."""
    options = affordable(incumbent.problem, usable_modes(incumbent.problem))
    if options is None:
        incumbent.prove_infeasible(OVER_BUDGET)
    else:
        yield from _Prover(incumbent, options).steps()


def _side_by_side(strands: list[Strand]) -> Strand:
    """Gives each the same work. Shaving suits loose projects, and the cutset search tight ones."""
    spent = dict.fromkeys(strands, 0)
    while spent:
        strand = min(spent, key=spent.__getitem__)
        if (work := next(strand, None)) is None:
            del spent[strand]
        else:
            spent[strand] += work
            yield work


class _Prover:
    def __init__(self, incumbent: Incumbent, options: list[list[int]]) -> None:
        self._incumbent, self._problem = incumbent, incumbent.problem
        self._options, self._longest = options, longest_needed(self._problem)
        self._core = Core(self._problem, self._options)

    def steps(self) -> Strand:
        problem, core, longest = self._problem, self._core, self._longest
        yield 10 * problem.size
        for k, resource in enumerate(problem.renewables if problem.multi_mode else ()):
            bound = -(-least_work(problem, self._options, k) // max(problem.capacities[k], 1))
            self._record(bound - 1, f'"{resource.name}" has more work than that, in any modes')
            yield problem.size
        found = yield from machines(core)
        energy = Energy(core, found, longest)
        yield from self._climb(energy, shaving=False)
        if (
            problem.size <= _MEDIUM
            and self._open()
            and (best := (yield from covering_machine(core, found)))
        ):
            found.append(best)
            energy = Energy(core, found, longest)
            yield from self._climb(energy, shaving=False)
        strands = [self._climb(energy, shaving=True)] if _SMALL < problem.size <= _LARGE else []
        if problem.classic and problem.size <= _LARGE:
            strands.append(self._search_classic(energy))
        yield from _side_by_side(strands)
        if not problem.classic and problem.size <= _MEDIUM and self._open():
            yield from exhaust(self._incumbent, self._options, longest)
            self._record(self._open().stop - 1, _EXHAUSTED)

    def _open(self) -> range:
        """The makespans whose refutation would be news."""
        incumbent = self._incumbent
        if incumbent.infeasible_reason:
            return range(0)
        upper = incumbent.upper_bound
        return range(incumbent.lower_bound, self._longest + 1 if upper is None else upper)

    def _climb(self, energy: Energy, shaving: bool) -> Strand:
        """Trials rise in doubling steps while they are refuted, and then bisect."""
        standing = self._longest + 1
        unmet = self._incumbent.upper_bound is None and self._open()
        if unmet and (why := (yield from self._refute(self._longest, energy, shaving))):
            self._record(self._longest, why)
        step = 1
        while (trials := self._open()) and trials.start < standing:
            middle = (trials.start + min(trials.stop, standing) - 1) // 2
            trial = min(trials.start + step - 1, middle)
            if why := (yield from self._refute(trial, energy, shaving)):
                self._record(trial, why)
                # A shaved trial that stands is the dearest of all, so those rise slowly.
                step = max(trial // 50, 1) if shaving else step * 2
            elif why is None:
                standing = trial

    def _refute(
        self, horizon: int, energy: Energy, shaving: bool
    ) -> Generator[int, None, str | None]:
        """What rules the makespan out, as the end of a sentence.

        None if it stands, and empty if it was settled elsewhere meanwhile.
        """
        windows = Windows.of(self._core, horizon)
        if not (yield from narrow(self._core, windows)):
            return "links and resources leave some task no time to run in"
        if shaving:
            steps = shave(self._core, windows)
            try:
                while horizon in self._open():
                    yield next(steps)
            except StopIteration as end:
                if not end.value:
                    return "wherever one task is put, another has no time left to run in"
            else:
                return ""
        machine = yield from energy.overloaded(windows)
        if machine is None:
            return None
        if machine.source is None:
            return "too few tasks can run side by side"
        return (
            f'"{self._problem.renewables[machine.source].name}" has too much work in some stretch'
        )

    def _search_classic(self, energy: Energy) -> Strand:
        """Both directions of time take turns, since either may be far the quicker."""
        core = self._core
        memory = 80_000 if core.size <= _SMALL else 4000
        searches = [CutsetSearch(energy, backward, memory) for backward in (False, True)]
        while trials := self._open():
            # A small project is likely to be proved outright; a larger one gains a step at a time.
            trial = trials[-1 if core.size <= _SMALL else len(trials) // 12]
            windows, starts = Windows.of(core, trial), None
            runs = (
                [each.run(windows) for each in searches]
                if (yield from narrow(core, windows))
                else []
            )
            try:
                while runs and trial in self._open():
                    for run in runs:
                        yield next(run)
            except StopIteration as end:
                runs, starts = [], end.value
            if starts:
                self._incumbent.offer(starts, [0] * core.size, "exact search")
            elif not runs:
                self._record(trial, _EXHAUSTED)

    def _record(self, refuted: int, why: str) -> None:
        if refuted >= self._longest and self._incumbent.upper_bound is None:
            self._incumbent.prove_infeasible(f"No schedule keeps every rule: {why}.")
        else:
            self._incumbent.raise_bound(refuted + 1, f"It cannot be done in {refuted}: {why}.")
