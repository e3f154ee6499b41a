"""What would help: the time saved by one more unit of each resource."""

from collections.abc import Generator
from dataclasses import dataclass, replace

from spanwise.limits import MAX_AMOUNT
from spanwise.model import Amount, Project, Schedule
from spanwise.model.clock import worked
from spanwise.model.words import duration_text, late_span, span_text
from spanwise.result import Result
from spanwise.solving.run import Run

_TASK_PLACEMENTS = 150_000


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
    project: Project, schedule: Schedule | None, schedules: int | None = None, seed: int = 0
) -> Generator[float, None, WhatIf]:
    """Yields the share done. Every trial, the baseline too, has the same start, seed and budget."""
    budget = schedules or max(20, min(2000, _TASK_PLACEMENTS // max(len(project.tasks), 1)))
    trials = len(project.resources) + 1

    def trial(number: int, variant: Project) -> Generator[float, None, Run]:
        run = Run(variant, seed=seed, keep_unit=True)
        # As a `start`, it would also have the run spend its time on keeping tasks in their places.
        if schedule:
            run.offer(schedule, "the previous schedule")
        for progress in run.steps(schedules=budget):
            yield (number + progress.schedules / budget) / trials
        return run

    plain = yield from trial(0, project)
    outcomes = []
    for position in range(len(project.resources)):
        found = (yield from trial(position + 1, _with_one_more(project, position))).result()
        if found.schedule:
            # If its order is as good without the extra unit, the gain was the search's luck.
            plain.offer(found.schedule, "search")
            again = Run(project, "greedy", start=found.schedule)
            for progress in again.steps(schedules=1):
                yield (position + 2) / trials
                if progress.schedules:
                    break
            if replayed := again.result().schedule:
                plain.offer(replayed, "search")
        outcomes.append(found)

    baseline = plain.result()
    gains = [
        gain_over(baseline, outcome, resource.name)
        for resource, outcome in zip(project.resources, outcomes, strict=True)
    ]
    gains.sort(key=lambda gain: (-gain.lateness_saved, -gain.saved, gain.rank or len(gains)))
    return WhatIf(baseline, tuple(gains))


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
    resources = list(project.resources)
    resources[position] = replace(old, capacity=more(old.capacity), periods=periods)
    return replace(project, resources=resources)


def _cost(result: Result) -> tuple[int, int]:
    return sum(result.late.values()), result.makespan or 0


def _time_late(result: Result) -> int:
    """In the project's working time."""
    project, late = result.project, result.late
    spans = [late_span(project, row, late[row.id]) for row in result.tasks if row.id in late]
    return sum(worked(project.timing.usual_clock, *span) for span in spans)
