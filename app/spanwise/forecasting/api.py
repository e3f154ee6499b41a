"""`forecast`: pilot runs to choose a policy, fresh ones to report, and paired ones to compare."""

from collections.abc import Generator, Iterator
from random import Random
from typing import Any, TypeVar

from spanwise.checker import breaches
from spanwise.engine.arrays import NEVER
from spanwise.engine.simulation.activities import NOBODY
from spanwise.engine.simulation.tally import Tally, Trial
from spanwise.errors import InputError
from spanwise.forecasting import notes, policies
from spanwise.forecasting.estimates import TYPICAL, Overruns, spreads_of
from spanwise.forecasting.findings import TASK_PERCENTILES, Forecast, Outlook, Remedy
from spanwise.forecasting.player import Player
from spanwise.forecasting.sampling import difference_error, percentile, place_of
from spanwise.limits import MAX_RUNS
from spanwise.method_names import ESTIMATES
from spanwise.model import Project, Schedule
from spanwise.scheduling.problem import Problem
from spanwise.solving.api import solve
from spanwise.stepping import completed

Value = TypeVar("Value")
# Long work that yields the share of it that is done.
Steps = Generator[float, None, Value]

# Effort is counted in tasks played, and never by the clock.
_MAIN, _A_PILOT, _SEARCH, _A_REMEDY, _A_SLICE = 2_000_000, 40_000, 2_500_000, 400_000, 20_000
_LEAST_RUNS, _USUAL_RUNS, _LEAST_PAIRED_RUNS, _LEAST_PILOT_RUNS = 1_000, 10_000, 100, 8
_MOST_PILOT_RUNS, _MOST_SEARCH_RUNS, _MOST_TASKS_SEARCHED = 400, 20_000, 350
_MOST_KEPT_FINISHES, _PLANNING, _MOST_SCHEDULES = 4_000_000, 3_000_000, 25_000
_TASKS_TRIED, _RESOURCES_TRIED = 5, 3
_WORTH_LEAVING_THE_PLAN = 0.01
_PILOTS_END, _MAIN_END = 0.1, 0.5


def forecast(
    project: Project,
    schedule: Schedule | None = None,
    *,
    estimates: str | None = None,
    runs: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
) -> Forecast:
    """Plays a plan many times with drawn durations, with the people that it really has.

    The same project, schedule, estimates, runs and seed give the same forecast on every machine.

    - `schedule`: the plan, which may break no rule but deadlines. With none, the project is solved
      first: for `time_limit` seconds, or else repeatably, for a number of schedules.
    - `estimates`: `"given"` for the tasks' own ranges, `"typical"` for the spread of real projects,
      or the literature's `"u1"`, `"u2"`, `"exp"`, `"b1"` or `"b2"`. By default it is `"given"` if
      any unfinished task has a range, and otherwise `"typical"`.
    - `runs`: by default from 10,000 for small projects down to 1,000.
    """
    if schedule is None:
        effort = planning_schedules(project) if time_limit is None else None
        result = solve(project, time_limit=time_limit, schedules=effort, seed=seed)
        if result.schedule is None:
            raise InputError(f"there is no schedule to forecast: the status is {result.status}.")
        project, schedule = result.project, result.schedule
    return completed(forecast_steps(project, schedule, estimates, runs, seed))


def planning_schedules(project: Project) -> int:
    """The effort for a plan that must not depend on the clock."""
    return min(_PLANNING // max(len(project.tasks), 1), _MOST_SCHEDULES)


def forecast_steps(
    project: Project,
    schedule: Schedule,
    estimates: str | None,
    runs: int | None,
    seed: int,
    overruns: Overruns = TYPICAL,
) -> Steps[Forecast]:
    if estimates is None:
        is_given = any(task.has_range and not task.has_passed(True) for task in project.tasks)
        estimates = "given" if is_given else "typical"
    if estimates not in ESTIMATES:
        raise InputError(f"{estimates!r:.40} are no estimates: use {', '.join(ESTIMATES)}.")
    if not project.tasks:
        raise InputError("the project has no tasks to forecast.")
    if runs is None:
        runs = min(max(_MAIN // len(project.tasks) // 1000 * 1000, _LEAST_RUNS), _USUAL_RUNS)
    if type(runs) is not int or not 1 <= runs <= MAX_RUNS:
        raise InputError(f"the runs must be a whole number from 1 to {MAX_RUNS:,}.")
    if breach := next(breaches(project, schedule), None):
        raise InputError(f"only a valid schedule can be forecast. {breach}")
    yield 0.0
    return (yield from _Study(project, schedule, estimates, runs, seed, overruns).steps())


class _Study:
    def __init__(
        self,
        project: Project,
        schedule: Schedule,
        estimates: str,
        runs: int,
        seed: int,
        overruns: Overruns,
    ) -> None:
        self.project, self.schedule = project, schedule
        self.estimates, self.runs, self.seed = estimates, runs, seed
        self.player = player = Player(Problem(project), schedule)
        spreads = spreads_of(player.tasks, player.work, project.unit, estimates, overruns)
        self.widths, self.slice = spreads.widths, max(_A_SLICE // player.size, 1)
        most_runs = max(runs, _MOST_PILOT_RUNS)
        self.trial = player.sandbox.run(Trial, player.simulation, spreads, most_runs)
        self.random = Random(f"forecast {seed}")
        self.main_seed = self.random.getrandbits(60)

    def steps(self) -> Steps[Forecast]:
        player, runs = self.player, self.runs
        policies.follow(player, policies.plan_order(player))
        held = player.simulation.rehearse()
        policy = yield from self._best_policy()
        policies.follow(player, policy)
        kept_runs = min(runs, _MOST_KEPT_FINISHES // player.size)
        tally = player.sandbox.run(Tally, self.trial, player.ties, kept_runs)
        self.trial.restart(self.main_seed, NOBODY)
        for done in self._played(tally, runs):
            yield _PILOTS_END + (_MAIN_END - _PILOTS_END) * done
        minutes = self.trial.makespans[:runs]
        outlooks = self._outlooks(tally, kept_runs)
        surer_tasks, more_resources = yield from self._remedies(tally, minutes)
        shares = tally.runs_keeping_ties / runs, tally.broken_runs / runs
        return Forecast(
            project=self.project,
            schedule=self.schedule,
            estimates=self.estimates,
            seed=self.seed,
            policy=policy.name,
            minutes=tuple(sorted(minutes)),
            tasks=tuple(
                outlooks[number]
                for task, number in zip(self.project.tasks, player.numbers, strict=True)
                if not task.level_of_effort
            ),
            projects=tuple(outlooks[len(player.numbers) :]),
            surer_tasks=tuple(surer_tasks),
            more_resources=tuple(more_resources),
            notes=(
                notes.source_note(self.project, self.estimates),
                *[policy.description] * any(player.needs),
                *notes.rule_notes(held, player.unkept_links, *shares),
                notes.LEFT_OUT,
            ),
        )

    def _played(self, runner: Any, runs: int) -> Iterator[float]:
        for done in range(0, runs, self.slice):
            runner.play(min(self.slice, runs - done))
            yield done / runs

    def _best_policy(self) -> Steps[policies.Policy]:
        """A team leaves the plan's order only for a real gain, and follows no searched list."""
        player, seed = self.player, self.random.getrandbits(60)
        if not (any(player.needs) and any(self.widths)):
            return policies.plan_order(player)
        runs = min(max(_A_PILOT // player.size, _LEAST_PILOT_RUNS), _MOST_PILOT_RUNS)
        scored = []
        for policy in policies.candidates(player):
            scored.append((policies.score(player, self.trial, policy, seed, runs), policy))
            yield 0.0
        least, best = min(scored, key=lambda pair: pair[0])
        if self.estimates in ("given", "typical"):
            as_planned, plan_order = scored[0]
            length = (self.schedule.makespan - self.project.first_time) * player.unit
            return best if as_planned - least > _WORTH_LEAVING_THE_PLAN * length else plan_order
        if best.firmness is not None or player.size > _MOST_TASKS_SEARCHED:
            return best
        effort = min(_SEARCH // player.size, _MOST_SEARCH_RUNS, _MOST_PILOT_RUNS * player.size)
        found = yield from policies.searched(player, self.trial, best, self.random, effort)
        return found if policies.score(player, self.trial, found, seed, runs) < least else best

    def _outlooks(self, tally: Any, kept_runs: int) -> list[Outlook]:
        player, unit, count = self.player, self.project.unit, len(TASK_PERCENTILES)
        times = tally.finishes_at([place_of(p, kept_runs) for p in TASK_PERCENTILES])[:]
        on_time, critical = tally.on_time[:], tally.critical_tasks[:]
        names = [*(task.id for task in player.tasks if task), *player.groups]
        return [
            Outlook(
                name,
                player.finishes[number],
                {p: times[count * number + n] / unit for n, p in enumerate(TASK_PERCENTILES)},
                on_time[number] / self.runs if min(player.latest[number]) < NEVER else None,
                critical[number] / self.runs,
            )
            for number, name in enumerate(names)
        ]

    def _remedies(self, tally: Any, minutes: list[int]) -> Steps[tuple[list[Remedy], list[Remedy]]]:
        """A task is worth trying if it is often critical and varies much."""
        player, problem, extras = self.player, self.player.problem, self.player.simulation.extras
        critical, waits = tally.critical_tasks[:], tally.critical_resources[:]
        stakes = [count * width for count, width in zip(critical, self.widths, strict=True)]
        tasks, resources = _largest(stakes, _TASKS_TRIED), _largest(waits, _RESOURCES_TRIED)
        usual = minutes[: max(_A_REMEDY // player.size, _LEAST_PAIRED_RUNS)]
        surer: list[Remedy] = []
        more: list[Remedy] = []

        def tried(name: str, count: int, sure: int) -> Steps[Remedy]:
            self.trial.restart(self.main_seed, sure)
            for done in self._played(self.trial, len(usual)):
                share = (len(surer) + len(more) + done) / (len(tasks) + len(resources))
                yield _MAIN_END + (1 - _MAIN_END) * share
            other, unit = self.trial.makespans[: len(usual)], self.project.unit
            saves = percentile(sorted(usual), 80) - percentile(sorted(other), 80)
            error = difference_error(usual, other, 80)
            return Remedy(name, count / self.runs, saves / unit, error / unit)

        for number in tasks:
            id_ = self.project.tasks[problem.order[number]].id
            surer.append((yield from tried(id_, critical[number], number)))
        for k in resources:
            extras[k] = problem.scales[k]
            more.append((yield from tried(problem.renewables[k].name, waits[k], NOBODY)))
            extras[k] = 0
        for remedies in (surer, more):
            remedies.sort(key=lambda remedy: -remedy.saves)
        return surer, more


def _largest(values: list[float], count: int) -> list[int]:
    """The positions of so many, leaving out zeros."""
    positions = sorted(range(len(values)), key=lambda position: -values[position])
    return [position for position in positions[:count] if values[position]]
