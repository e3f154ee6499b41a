"""One worker's run. The caller steps it; stopping is not stepping again."""

from collections.abc import Generator
from functools import partial
from math import ceil, inf
from time import perf_counter
from typing import TYPE_CHECKING, NamedTuple

from spanwise.bounds.first_bounds import bound_by_links
from spanwise.checker import check
from spanwise.engine.program import ENGINE
from spanwise.errors import OUT_OF_MEMORY, InputError
from spanwise.greedy.ranking import rank_resources
from spanwise.greedy.weight_choice import GivenWeights, choose_weights
from spanwise.model import Project, Schedule, carry
from spanwise.model.plan import subdivided
from spanwise.result import Result, Scarcity, Status
from spanwise.scheduling.granularity import claims_unit
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from spanwise.solving.methods import ANYTIME_METHODS, DEFAULT_SECONDS, require_method
from spanwise.solving.portfolio import Portfolio
from spanwise.wasm import Fault

if TYPE_CHECKING:
    from spanwise.greedy.custom import PriorityRule


class Progress(NamedTuple):
    seconds: float
    schedules: float
    lateness: int
    makespan: int | None
    lower_bound: int


class EngineError(RuntimeError):
    """A fault in the solver, or too little memory. `result` has the best schedule before it."""

    def __init__(self, cause: object, result: Result) -> None:
        kept = " The best schedule found before it is kept." if result.schedule else ""
        fault = f"The solver stopped at a fault of its own: {cause}."
        super().__init__((OUT_OF_MEMORY if isinstance(cause, MemoryError) else fault) + kept)
        self.result = result


class Run:
    """`start` is an earlier schedule to begin from; it need not fit the project any more.

    Workers other than 0 help a leading one, and divide their effort to suit. With `whole_passes`,
    a pass that shares a prefix with another still counts as a whole schedule. If tasks fit only
    by starting between whole units, `project` becomes a finer one, unless it is to `keep_unit`.
    """

    def __init__(
        self,
        project: Project,
        method: "str | PriorityRule" = "auto",
        *,
        seed: int = 0,
        fbi: bool = True,
        start: Schedule | None = None,
        weightings: int | None = None,
        weights: GivenWeights | None = None,
        worker: int = 0,
        whole_passes: bool = False,
        keep_unit: bool = False,
    ) -> None:
        require_method(method)
        choice = choose_weights(method, weightings, weights, seed)
        # Like importing it, loading the engine happens once, and is not taken from the time limit.
        ENGINE.load()
        began = perf_counter()
        self.method, self.seed, self._fbi, self._choice = method, seed, fbi, choice
        self._worker, self._whole_passes, self._keep_unit = worker, whole_passes, keep_unit
        self._begin(Incumbent(Problem(project)), start)
        self._seconds = self._uncharged = perf_counter() - began

    def _begin(self, incumbent: Incumbent, start: Schedule | None) -> None:
        self.project, self.incumbent, self._start = incumbent.problem.project, incumbent, start
        self._critical_path = bound_by_links(incumbent)
        self._proved_in = claims_unit(incumbent.problem)
        if start is not None:
            self.offer(start, "the previous schedule")
        self._portfolio = portfolio = Portfolio(incumbent, start, self._choice, self._worker)
        portfolio.verdict.try_links()
        if self.method in ANYTIME_METHODS:
            proving, part = self.method == "auto", partial(Run, seed=self.seed, keep_unit=True)
            self._turns = portfolio.anytime(proving, self.seed, self._whole_passes, part)
        else:
            self._turns = portfolio.by_rules(self.method, self._fbi)

    def _move_to(self, finer: Incumbent) -> None:
        old = self.incumbent
        finer.passes, finer.pass_limit, finer.clock_limit = (
            old.passes,
            old.pass_limit,
            old.clock_limit,
        )
        self._begin(finer, self._start and carry(self._start, self.project, finer.problem.project))

    @property
    def finished(self) -> bool:
        """Whether more steps could change nothing."""
        return not self._turns.any_awake()

    def steps(
        self, time_limit: float | None = None, schedules: int | None = None
    ) -> Generator[Progress, None, None]:
        """Work for this many more seconds or passes, and at least until the first pass is done."""
        if time_limit is not None and not time_limit >= 0:
            raise InputError(f"the time limit must be 0 seconds or more, not {time_limit}.")
        if schedules is not None and schedules < 1:
            raise InputError(f"the number of schedules must be 1 or more, not {schedules}.")
        if time_limit is None and schedules is None and self.method in ANYTIME_METHODS:
            time_limit = DEFAULT_SECONDS
        incumbent = self.incumbent
        now = perf_counter()
        origin = now - self._seconds
        incumbent.clock_limit = inf if time_limit is None else now + time_limit - self._uncharged
        incumbent.pass_limit = inf if schedules is None else incumbent.passes + schedules
        self._uncharged = 0.0
        while True:
            incumbent = self.incumbent
            out_of_passes = incumbent.passes + 1 > incumbent.pass_limit
            try:
                # A run limited by schedules shares effort by counted work, and so is repeatable.
                if not self._turns.step(by_clock=schedules is None, only_closing=out_of_passes):
                    return
                is_over = incumbent.is_out_of_time() and incumbent.passes > 0
                is_over = is_over and not self._portfolio.is_preparing
                incumbent.settle(only_if_due=not is_over)
            except (Fault, MemoryError) as fault:
                raise EngineError(fault, self.result()) from fault
            finer = self._portfolio.verdict.finer
            if finer and finer.upper_bound is not None and not self._keep_unit:
                self._move_to(finer)
            self._seconds = perf_counter() - origin
            yield self.progress()
            if is_over:
                return

    def progress(self) -> Progress:
        incumbent, best = self.incumbent, self.incumbent.best
        lateness, makespan = (best.lateness, best.makespan) if best else (0, None)
        return Progress(self._seconds, incumbent.passes, lateness, makespan, incumbent.lower_bound)

    def offer(self, schedule: Schedule, found_by: str) -> bool:
        """Take a schedule from elsewhere if it is valid, deadlines aside, and the best so far."""
        return self.incumbent.take_if_valid(schedule, found_by)

    def hear(
        self, schedule: Schedule | None, lower_bound: int, reason: str, infeasible: bool, unit: int
    ) -> None:
        """Take in what another worker on the same project has found and proved, in its unit."""
        if schedule and unit < self.project.unit:
            finer = subdivided(self.project, self.project.unit // unit)
            self._move_to(Incumbent(Problem(finer), is_finest=True))
        self._portfolio.shares.in_a_team = True
        if unit != self.project.unit:
            return
        upper = self.incumbent.upper_bound
        if schedule and (upper is None or schedule.makespan < upper):
            self.offer(schedule, "search")
        if infeasible:
            self.incumbent.prove_infeasible(reason, at_any_unit=True)
        else:
            self.incumbent.raise_bound(lower_bound, reason)

    def result(self) -> Result:
        self.incumbent.settle()
        incumbent, best = self.incumbent, self.incumbent.best
        violations = check(self.project, best.schedule) if best and best.lateness else ()
        return Result(
            project=self.project,
            status=self._status(),
            schedule=best.schedule if best else None,
            lower_bound=incumbent.lower_bound,
            bound_reason=incumbent.reason,
            proved_in=None if incumbent.infeasible_in_minutes else self._proved_in,
            critical_path=self._critical_path,
            late={violation.tasks[0]: violation.amount for violation in violations},
            scarcity=self._scarcity(),
            method=getattr(self.method, "__name__", "custom")
            if callable(self.method)
            else self.method,
            found_by=best.found_by if best else None,
            schedules=ceil(round(incumbent.passes, 6)),
            seconds=self._seconds,
        )

    def _status(self) -> Status:
        if self.incumbent.upper_bound is not None:
            return "optimal" if self.incumbent.optimal else "feasible"
        return "infeasible" if self.incumbent.infeasible_in_minutes else "unknown"

    def _scarcity(self) -> tuple[Scarcity, ...]:
        if (facts := self._portfolio.facts) is None:
            return ()
        leftovers, weightings = facts.relaxation.leftovers, facts.weightings
        resources = self.incumbent.problem.renewables
        return tuple(
            Scarcity(resources[k].name, leftovers[k], tuple(each[k] for each in weightings))
            for k in rank_resources(leftovers)
        )
