"""Raises the lower bound by refuting trial makespans, until one has a schedule or none is left."""

from spanwise.bounds.horizon import is_long_enough
from spanwise.engine.arrays import NEVER
from spanwise.engine.learning.solver import EXHAUSTED, FOUND, OPEN, REFUTED, Settings
from spanwise.model.words import length_text
from spanwise.scheduling.exact import WORK_A_STEP, WORK_A_UNIT, exact_model, guide, offer_found
from spanwise.scheduling.incumbent import Incumbent, Strand

NO_SCHEDULE = "No schedule keeps every rule: an exact search has ruled out every one."
SETTINGS = Settings()
TUNE = dict(climb=1, near=2, cheap=300)

_BY_PROPAGATION = "links and resources leave some task no time to run in"
_BY_SEARCH = "an exact search has ruled out every order of the tasks"


def find_a_schedule(incumbent: Incumbent) -> Strand:
    """Ends as soon as any schedule keeps every rule, or none can."""
    if exact_model(incumbent).usable and incumbent.upper_bound is None:
        yield from _Prover(incumbent).first_schedule()


def prove(incumbent: Incumbent) -> Strand:
    """Ends when the bound meets the best schedule, or there can be none."""
    model = exact_model(incumbent)
    for resource, limit in model.works.items():
        name = incumbent.problem.renewables[resource].name
        _record(
            incumbent, limit.least_makespan() - 1, f'"{name}" has more work than that, in any modes'
        )
    for limit in model.combined:
        _record(incumbent, limit.least_makespan() - 1, "no choice of modes leaves so little work")
    yield 10 * incumbent.problem.size
    if model.usable and not incumbent.optimal:
        prover = _Prover(incumbent)
        yield from prover.first_schedule()
        yield from prover.climb()


def _record(incumbent: Incumbent, refuted: int, why: str) -> None:
    if refuted >= incumbent.lower_bound:
        length = length_text(incumbent.problem.project, refuted)
        incumbent.raise_bound(refuted + 1, f"It cannot be done in {length}: {why}.")


class _Prover:
    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, model = incumbent, exact_model(incumbent)
        self._horizon = model.engine.horizon
        self._solver = model.solver(self._open().stop - 1, SETTINGS)
        self._analysis, self._propagation = self._solver.analysis, self._solver.propagation
        self._outcome = OPEN

    def first_schedule(self) -> Strand:
        incumbent, solver = self._incumbent, self._solver
        if incumbent.upper_bound is not None:
            return
        solver.reset(self._horizon)
        guide(solver, incumbent)
        while incumbent.upper_bound is None and not incumbent.infeasible_reason:
            yield self._step()
            if self._outcome == FOUND:
                offer_found(solver, incumbent, "exact search")
            elif self._outcome == REFUTED and is_long_enough(incumbent.problem, self._horizon):
                incumbent.prove_infeasible(NO_SCHEDULE)
            elif self._outcome != OPEN:
                return

    def climb(self) -> Strand:
        """Trials rise in longer steps while they are cheap. All that a trial learns is of use
        for shorter makespans only, so near the best schedule the trial goes straight there."""
        incumbent, solver, step = self._incumbent, self._solver, 1
        while incumbent.upper_bound is not None and (trials := self._open()):
            trial = trials.start + step - 1
            if trials.stop - trial <= TUNE["near"] * step or not TUNE["climb"]:
                trial = trials.stop - 1
            solver.reset(trial)
            known, conflicts = None, self._analysis.conflicts
            while trials := self._open():
                if trial < trials.start:
                    break
                if trial >= trials.stop:
                    trial = trials.stop - 1
                    solver.shorten(trial)
                if incumbent.best is not known:
                    known = incumbent.best
                    guide(solver, incumbent)
                work = self._step()
                if self._outcome == FOUND:
                    offer_found(solver, incumbent, "exact search")
                elif self._outcome == REFUTED:
                    searched = self._analysis.conflicts > conflicts
                    _record(incumbent, trial, _BY_SEARCH if searched else _BY_PROPAGATION)
                elif self._outcome == EXHAUSTED:
                    return
                yield work
            cheap = self._analysis.conflicts - conflicts < TUNE["cheap"]
            step = (
                2 * step
                if cheap and self._analysis.conflicts == conflicts
                else step
                if cheap
                else max(step // 2, 1 + trial // 200)
            )

    def _open(self) -> range:
        """The makespans whose refutation would be news."""
        upper = self._incumbent.upper_bound
        stop = self._horizon + 1 if upper is None else min(upper, self._horizon + 1)
        return range(self._incumbent.lower_bound, stop)

    def _step(self) -> int:
        before = self._propagation.work
        self._outcome = self._solver.search(self._incumbent.step(WORK_A_STEP), NEVER)
        return 1 + (self._propagation.work - before) // WORK_A_UNIT
