"""What would help: the time saved by one more unit of each resource."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, replace

from spanwise.analysis.screening import gains_at_once, likeliest_first
from spanwise.limits import MAX_AMOUNT
from spanwise.model import Amount, Project, Schedule
from spanwise.model.clock import worked
from spanwise.model.words import duration_text, late_span, span_text
from spanwise.result import Result
from spanwise.solving.run import Run
from spanwise.solving.warm_start import repair

_TASK_PLACEMENTS, _TASKS_IN_TRIALS, _FEWEST_TRIALS = 150_000, 15_000, 3


@dataclass(frozen=True, slots=True)
class Gain:
    """`rank` is the resource's place in the scarcity ranking, from 1; a budget has none.

    `lateness_saved` is in total time past deadlines. A `proved` gain beats the lower bound of the
    project as it is, so no luckier search could match it without the extra unit.
    """

    resource: str
    rank: int | None
    makespan: int | None
    saved: int
    lateness_saved: int
    proved: bool
    saved_text: str
    lateness_saved_text: str


@dataclass(frozen=True, slots=True)
class WhatIf:
    baseline: Result
    gains: tuple[Gain, ...]


def what_would_help(
    project: Project,
    schedule: Schedule | None,
    schedules: int | None = None,
    seed: int = 0,
    on_gain: Callable[[Gain], object] = lambda _: None,
) -> Generator[float, None, WhatIf]:
    """Yields the share done. Every trial, the baseline too, has the same start, seed and budget.

    In a large plan, only the likeliest resources get such a trial at once. The others get one round
    of FBI, and a trial if that gains. `on_gain` hears of each trial as it ends.
    """
    size, everyone = max(len(project.tasks), 1), range(len(project.resources))
    budget = schedules or max(20, min(2000, _TASK_PLACEMENTS // size))
    most = max(_TASKS_IN_TRIALS // size, _FEWEST_TRIALS)
    trials = _Trials(project, schedule, budget, seed, on_gain)
    plain, start = trials.plain, trials.plain.incumbent.best
    for share in trials.baseline():
        yield share / (min(len(everyone), 2 * most) + 1)
    if len(everyone) <= 2 * most or start is None:
        yield from trials.of(everyone, 1 / (len(everyone) + 1), 1)
    else:
        problem, renewable = (
            plain.incumbent.problem,
            [k for k in everyone if _is_renewable(project, k)],
        )
        likeliest = likeliest_first(problem, start.schedule)
        budgets = [k for k in everyone if not _is_renewable(project, k)]
        yield from trials.of([*(renewable[k] for k in likeliest[:most]), *budgets], 0.1, 0.45)
        rest, gainers = likeliest[most:], []
        for count, gains in enumerate(gains_at_once(problem, start.schedule, rest)):
            gainers += [renewable[rest[count]]] * gains
            yield 0.45 + 0.45 * count / len(rest)
        yield from trials.of(gainers, 0.9, 1)

    baseline = plain.result()
    gains_found = [
        gain_over(baseline, trials.outcomes.get(k, baseline), project.resources[k].name)
        for k in everyone
    ]
    gains_found.sort(key=lambda e: (-e.lateness_saved, -e.saved, e.rank or len(everyone)))
    return WhatIf(baseline, tuple(gains_found))


class _Trials:
    def __init__(
        self,
        project: Project,
        schedule: Schedule | None,
        budget: int,
        seed: int,
        on_gain: Callable[[Gain], object],
    ) -> None:
        self._project, self._schedule, self._budget, self._seed = project, schedule, budget, seed
        self._on_gain, self.plain = on_gain, self._begin(project)
        self.outcomes: dict[int, Result] = {}

    def baseline(self) -> Iterator[float]:
        return self._shares_done(self.plain)

    def of(
        self, positions: Sequence[int], done_before: float, done_after: float
    ) -> Iterator[float]:
        for number, position in enumerate(positions):
            run = self._begin(_with_one_more(self._project, position))
            for share in self._shares_done(run):
                yield done_before + (done_after - done_before) * (number + share) / len(positions)
            self.outcomes[position] = found = run.result()
            if (
                found.schedule and _cost(found) < _cost(self.plain.result())
            ) or not self.plain.incumbent.best:
                self._replay(found.schedule)
            name = self._project.resources[position].name
            self._on_gain(gain_over(self.plain.result(), found, name))

    def _begin(self, variant: Project) -> Run:
        run = Run(variant, seed=self._seed, keep_unit=True)
        # As a `start`, it would also have the run spend its time on keeping tasks in their places.
        if self._schedule:
            run.offer(self._schedule, "the previous schedule")
        return run

    def _shares_done(self, run: Run) -> Iterator[float]:
        return (progress.schedules / self._budget for progress in run.steps(schedules=self._budget))

    def _replay(self, schedule: Schedule | None) -> None:
        """If its order is as good without the extra unit, the gain was the search's luck."""
        if schedule and not self.plain.offer(schedule, "search"):
            repair(self.plain.incumbent, schedule, "search")


def _is_renewable(project: Project, position: int) -> bool:
    return project.resources[position].renewable


def gain_over(baseline: Result, trial: Result, resource: str) -> Gain:
    """What a trial with one more of the resource gains."""
    project, ranking = baseline.project, [each.resource for each in baseline.scarcity]
    rank = ranking.index(resource) + 1 if resource in ranking else None
    if baseline.makespan is None:
        nothing = duration_text(project, 0)
        return Gain(resource, rank, trial.makespan, 0, 0, False, nothing, nothing)
    # The baseline's schedule stays valid with more capacity, so a trial is never worse.
    best = min(baseline, trial if trial.schedule else baseline, key=_cost)
    (late_before, before), (lateness, makespan) = _cost(baseline), _cost(best)
    return Gain(
        resource=resource,
        rank=rank,
        makespan=makespan,
        saved=before - makespan,
        lateness_saved=late_before - lateness,
        proved=baseline.feasible and makespan < baseline.lower_bound,
        saved_text=span_text(project, makespan, before),
        lateness_saved_text=duration_text(project, _time_late(baseline) - _time_late(best)),
    )


def _with_one_more(project: Project, position: int) -> Project:
    """Where there is none of a renewable resource, the site is shut or the crane not yet hired."""
    old, most = project.resources[position], MAX_AMOUNT // project.scales[position]

    def more(capacity: Amount) -> Amount:
        shut = old.renewable and old.peak_capacity and not capacity
        return capacity if shut or capacity + 1 > most else capacity + 1

    periods = [replace(each, capacity=more(each.capacity)) for each in old.periods]
    return project.with_more_of(
        position, replace(old, capacity=more(old.capacity), periods=periods)
    )


def _cost(result: Result) -> tuple[int, int]:
    return sum(result.late.values()), result.makespan or 0


def _time_late(result: Result) -> int:
    """In the project's working time."""
    project, late = result.project, result.late
    spans = [late_span(project, row, late[row.id]) for row in result.tasks if row.id in late]
    return sum(worked(project.timing.usual_clock, *span) for span in spans)
