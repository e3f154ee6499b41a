"""Raises the lower bound by refuting trial makespans, until one has a schedule or none is left."""

from copy import copy

from spanwise.bounds.horizon import is_long_enough
from spanwise.bounds.redundant import Redundant, Shapes, covering_resource, redundant_resources
from spanwise.engine.arrays import NEVER
from spanwise.engine.learning.stretches import StretchFinder
from spanwise.engine.learning.solver import EXHAUSTED, FOUND, OPEN, REFUTED, Settings
from spanwise.model.words import length_text
from spanwise.scheduling.compiled import compile_in_full
from spanwise.scheduling.network import longest_needed
from spanwise.scheduling.exact import WORK_A_STEP, WORK_A_UNIT, exact_model, guide, offer_found
from spanwise.scheduling.incumbent import Incumbent, Strand

NO_SCHEDULE = "No schedule keeps every rule: an exact search has ruled out every one."
SETTINGS = Settings()
TUNE = dict(
    climb=1,
    near=2,
    cheap=100,
    patience=4,
    last=3,
    grow=2,
    lp=1,
    energy=1,
    crowd=4.5,
    first=100,
    later=20000,
    reach=2.0,
    step=1.0,
    steps=4,
    most_loads=2,
)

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
                break
        if self._outcome == REFUTED and self._horizon < longest_needed(incumbent.problem):
            yield from self._look_further()

    def _look_further(self) -> Strand:
        incumbent = self._incumbent
        _record(incumbent, self._horizon, _BY_SEARCH)
        further = Incumbent(copy(incumbent.problem))
        compile_in_full(further.problem)
        yield from find_a_schedule(further)
        if further.best:
            incumbent.offer(further.best.starts, further.best.modes, further.best.found_by)
        elif further.infeasible_reason:
            incumbent.prove_infeasible(further.infeasible_reason)

    def climb(self) -> Strand:
        """Trials rise in longer steps while they are cheap. All that a trial learns is of use
        for shorter makespans only, so near the best schedule the trial goes straight there."""
        incumbent, step = self._incumbent, 1
        if incumbent.upper_bound is None:
            return
        shapes = Shapes(incumbent)
        resources = redundant_resources(shapes)
        self._use(shapes, resources)
        yield 20 * incumbent.problem.size
        covered, spent, last_cost, trial = not TUNE["lp"], 0, 0, -1
        while trials := self._open():
            finest = 1 + trials.start // 300
            wanted = trials.start + max(step, finest) - 1
            if (
                trials.stop - wanted <= TUNE["near"] * finest
                and step >= finest
                and trial < trials.start
            ):
                wanted = trials.stop - 1
            wanted = min(wanted, trials.stop - 1)
            if wanted > trial:
                self._solver.reset(wanted)
                cost = 0
            else:
                self._solver.shorten(wanted)
            trial = wanted
            patience = TUNE["patience"] * last_cost + TUNE["cheap"]
            if trial == trials.stop - 1:
                patience = patience * TUNE["last"]
            if trial < trials.start + finest:
                patience = NEVER
            crowded = (
                sum(shapes.durations) <= TUNE["crowd"] * trials.start
                or incumbent.problem.size <= 70
            )
            cover_at = NEVER if covered else TUNE["first"] if crowded else TUNE["later"]
            conflicts = self._analysis.conflicts
            yield from self._try(trial, min(patience, cover_at - conflicts))
            cost += self._analysis.conflicts - conflicts
            if self._outcome == EXHAUSTED:
                return
            if trial < incumbent.lower_bound:
                step = trial + 1 - trials.start
                if cost < TUNE["cheap"] // 2:
                    step *= 2
                elif cost < TUNE["grow"] * last_cost:
                    step += 1 + step // 4
                last_cost = cost
            elif self._analysis.conflicts >= cover_at:
                covered = True
                if found := (yield from covering_resource(incumbent, shapes, resources)):
                    self._use(shapes, [*resources, found])
            else:
                step = max((trial + 1 - trials.start) // 2, 1)

    def _use(self, shapes: Shapes, resources: list[Redundant]) -> None:
        loads = [shapes.within_64_bits(each.load) for each in resources]
        self._resources = resources
        self._stretches = shapes.engine.sandbox.run(StretchFinder, self._propagation.energy, loads)
        for k in "reach step steps most_loads".split():
            setattr(self._stretches, k, TUNE[k])

    def _try(self, trial: int, most_conflicts: int) -> Strand:
        """Until the trial, or a lower one if a schedule turns up, is settled here or elsewhere."""
        incumbent, solver = self._incumbent, self._solver
        self._outcome, known, first = OPEN, None, self._analysis.conflicts
        fresh = True
        while (trials := self._open()) and trial >= trials.start:
            if trial >= trials.stop:
                trial, fresh = trials.stop - 1, True
                solver.shorten(trial)
            if incumbent.best is not known:
                known = incumbent.best
                guide(solver, incumbent)
            if fresh and self._is_overloaded(trial):
                yield 4 * incumbent.problem.size
                return
            work, fresh = self._step(first + most_conflicts - self._analysis.conflicts), False
            conflicts = self._analysis.conflicts - first
            if self._outcome == FOUND:
                offer_found(solver, incumbent, "exact search")
            elif self._outcome == REFUTED:
                _record(incumbent, trial, _BY_SEARCH if conflicts else _BY_PROPAGATION)
            yield work
            if self._outcome == EXHAUSTED or conflicts >= most_conflicts:
                return

    def _is_overloaded(self, trial: int) -> bool:
        if not self._propagation.propagate() or not TUNE["energy"]:
            return False
        number = self._stretches.overloaded(trial)
        if number < 0:
            self._stretches.watch_tightest()
            return False
        why, resource = "too few tasks can run side by side", self._resources[number].resource
        if resource is not None:
            name = self._incumbent.problem.renewables[resource].name
            why = f'"{name}" has too much work in some stretch'
        _record(self._incumbent, trial, why)
        return True

    def _open(self) -> range:
        """The makespans whose refutation would be news."""
        upper = self._incumbent.upper_bound
        stop = self._horizon + 1 if upper is None else min(upper, self._horizon + 1)
        return range(self._incumbent.lower_bound, stop)

    def _step(self, most_conflicts: int = NEVER) -> int:
        before = self._propagation.work
        self._outcome = self._solver.search(self._incumbent.step(WORK_A_STEP), most_conflicts)
        return 1 + (self._propagation.work - before) // WORK_A_UNIT
