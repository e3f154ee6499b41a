"""One worker's run. The caller steps it; stopping is not stepping again."""

from collections.abc import Generator
from math import ceil, inf
from time import perf_counter
from typing import TYPE_CHECKING, NamedTuple

from spanwise.checker import check
from spanwise.errors import InputError
from spanwise.greedy.construction import GREEDY_ATTEMPTS, attempts_of, construct
from spanwise.greedy.modes import choose_modes
from spanwise.greedy.ranking import rank_resources
from spanwise.greedy.rules import Facts
from spanwise.greedy.weight_choice import GivenWeights, choose_weights
from spanwise.model import Project, Schedule
from spanwise.result import Result, Scarcity, Status
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import Network, earliest_finishes
from spanwise.scheduling.problem import Problem
from spanwise.solving.methods import ANYTIME_METHODS, DEFAULT_SECONDS, require_method
from spanwise.solving.warm_start import warm_start

if TYPE_CHECKING:
    from spanwise.greedy.custom import PriorityRule


class Progress(NamedTuple):
    seconds: float
    schedules: float
    lateness: int
    makespan: int | None
    lower_bound: int


class Run:
    """`start` is an earlier schedule to begin from; it need not fit the project any more."""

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
    ) -> None:
        require_method(method)
        self._weight_choice = choose_weights(method, weightings, weights, seed)
        began = perf_counter()
        self.project = project
        self.method, self.seed, self._fbi, self._start = method, seed, fbi, start
        self.incumbent = Incumbent(Problem(project))
        self._facts: Facts | None = None
        self._critical_path = self._bound_by_links()
        self._improving: Strand | None = self._improve()
        self._proving: Strand | None = self._prove() if method == "auto" else None
        self._proof_share = 0.0
        self._improving_effort = self._proving_effort = 0.0
        self._seconds = self._uncharged = perf_counter() - began

    @property
    def finished(self) -> bool:
        """Whether more steps could change nothing."""
        return self._improving is None or self.incumbent.optimal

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
        while not self.finished:
            # A run limited by schedules shares effort by counted work, and so is repeatable.
            self._step(by_clock=schedules is None)
            now = perf_counter()
            self._seconds = now - origin
            yield self.progress()
            if incumbent.passes + 1 > incumbent.pass_limit:
                return
            if now >= incumbent.clock_limit and incumbent.passes:
                return

    def progress(self) -> Progress:
        incumbent, best = self.incumbent, self.incumbent.best
        lateness, makespan = (best.lateness, best.makespan) if best else (0, None)
        return Progress(self._seconds, incumbent.passes, lateness, makespan, incumbent.lower_bound)

    def offer(self, schedule: Schedule, found_by: str) -> bool:
        """Take a schedule from elsewhere if it is valid, deadlines aside, and the best so far."""
        if any(violation.kind != "deadline" for violation in check(self.project, schedule)):
            return False
        rows = sorted(schedule.tasks, key=lambda row: self.project.positions[row.id])
        starts, modes = [row.start for row in rows], [row.mode - 1 for row in rows]
        return self.incumbent.offer(starts, modes, found_by)

    def result(self) -> Result:
        incumbent, best = self.incumbent, self.incumbent.best
        violations = check(self.project, best.schedule) if best and best.lateness else ()
        return Result(
            project=self.project,
            status=self._status(),
            schedule=best.schedule if best else None,
            lower_bound=incumbent.lower_bound,
            bound_reason=incumbent.infeasible_reason or incumbent.bound_reason,
            critical_path=self._critical_path,
            late={violation.tasks[0]: violation.amount for violation in violations},
            scarcity=self._scarcity(),
            method=getattr(self.method, "__name__", "custom")
            if callable(self.method)
            else self.method,
            found_by=best.found_by if best else None,
            schedules=ceil(incumbent.passes),
            seconds=self._seconds,
        )

    def _step(self, by_clock: bool) -> None:
        total = self._improving_effort + self._proving_effort
        proving = self.incumbent.passes > 1 and self._proving_effort <= self._proof_share * total
        strand = self._proving if proving and self._proving else self._improving
        assert strand is not None
        began = perf_counter()
        work = next(strand, None)
        effort = (perf_counter() - began) * 1e6 if by_clock else work or 0
        if strand is self._proving:
            self._proving_effort += effort
            self._proving = None if work is None else strand
        else:
            self._improving_effort += effort
            self._improving = None if work is None else strand

    def _improve(self) -> Strand:
        incumbent, method = self.incumbent, self.method
        modes = yield from choose_modes(incumbent)
        if modes is None:
            return
        self._facts = facts = Facts(Network(incumbent.problem, modes), self._weight_choice)
        self._bound_by_relaxation(facts)
        if self._start is not None:
            yield from warm_start(incumbent, facts, self._start)
            self.offer(self._start, "the previous schedule")
        if callable(method):
            from spanwise.greedy.custom import custom_attempt

            yield from construct(incumbent, facts, [custom_attempt(method)], self._fbi)
        elif method in ANYTIME_METHODS:
            # One greedy pass before the search is even imported, so the first schedule is early.
            yield from construct(incumbent, facts, GREEDY_ATTEMPTS[:1], fbi=False)
            from spanwise.search import search

            yield from search(incumbent, facts, self.seed)
        else:
            yield from construct(incumbent, facts, attempts_of(method, facts), self._fbi)

    def _prove(self) -> Strand:
        from spanwise.bounds import proof_share, prove

        for work in prove(self.incumbent):
            self._proof_share = proof_share(self.incumbent)
            yield work
            if self.incumbent.infeasible_reason:
                return

    def _bound_by_links(self) -> int:
        problem = self.incumbent.problem
        finishes = earliest_finishes(problem)
        length = max(finishes, default=0)
        self.incumbent.raise_bound(length, f"The longest chain of linked tasks takes {length}.")
        for task, due in problem.deadlines.items():
            if finishes[task] > due:
                self.incumbent.prove_infeasible(
                    f'Even with unlimited resources, "{self.project.tasks[task].label}" cannot '
                    f"finish before {finishes[task]}, and its deadline is {due}."
                )
        return length

    def _bound_by_relaxation(self, facts: Facts) -> None:
        problem, relaxation = self.incumbent.problem, facts.relaxation
        if relaxation.binding is not None and not problem.multi_mode:
            self.incumbent.raise_bound(
                relaxation.length,
                f'Even if idle capacity of "{problem.renewables[relaxation.binding].name}" could '
                f"be stored for later, the work would take {relaxation.length}.",
            )

    def _status(self) -> Status:
        if self.incumbent.upper_bound is not None:
            return "optimal" if self.incumbent.optimal else "feasible"
        return "infeasible" if self.incumbent.infeasible_reason else "unknown"

    def _scarcity(self) -> tuple[Scarcity, ...]:
        if self._facts is None:
            return ()
        leftovers, weightings = self._facts.relaxation.leftovers, self._facts.weightings
        resources = self.incumbent.problem.renewables
        return tuple(
            Scarcity(resources[k].name, leftovers[k], tuple(each[k] for each in weightings))
            for k in rank_resources(leftovers)
        )
